"""The notes on the steel boards."""

from prumada.detailing.steel.connections import FORCE_RULES, NOT_DESIGNED
from prumada.detailing.steel.lists import LIST_RULES
from prumada.language import Message, msg
from prumada.model.project import Project

DECK_NOTE = msg(
    "On a deck, h is its ribs plus its topping, g its own weight plus finishes, and q the live load. Its gauge or "
    "units, its least mesh and any props of its own follow the maker's table."
)


def steel_material(project: Project) -> Message:
    steel = project.steel
    return msg(
        "NBR 8800:{edition}. Structural steel with fy = {fy:g} MPa and fu = {fu:g} MPa.",
        edition=steel.edition,
        fy=steel.fy_mpa,
        fu=steel.fu_mpa,
    )


def net_section(project: Project) -> Message:
    return msg(
        "Connections in tension must keep an effective net area of {share:g}% of the gross area.",
        share=round(100 * project.steel.net_share, 1),
    )


def drawing_notes(project: Project) -> list[Message]:
    """For plans and elevations."""
    plans = [project.plan_of(storey) for storey in range(len(project.storeys))]
    notes = [
        steel_material(project),
        msg("Dimensions in cm, to the axes; levels in m; profiles, studs and cambers (cf) in mm."),
        msg(
            "PS is a welded I: depth × width × flange × web. A plan draws a column as in its lowest storey; the "
            "column schedule gives its changes, which a tick marks in an elevation. There, a member without a profile "
            "has that of the storey below."
        ),
    ]
    if project.roof:
        notes.append(msg("The roof is drawn on the axes of its bars. Its bracing props the panels: remove none of it."))
    if any(beam.composite for plan in plans for beam in plan.steel_beams):
        studs = msg(
            "“24 ø19” is the studs of a composite beam, spread evenly over its span, with fu = {fu:g} MPa. A beam "
            "shows the most that any of its storeys needs. The table of composite beams gives the bars across it.",
            fu=project.steel.stud_fu_mpa,
        )
        notes.append(studs)
    if any(beam.composite and beam.composite.propped for plan in plans for beam in plan.steel_beams):
        notes.append(msg("A propped beam stays on its props until the concrete reaches 75% of fck."))
    if strengths := {project.floor_fck_mpa(storey) for storey, plan in enumerate(plans) if plan.decks}:
        classes = ", ".join(f"C{fck_mpa:g}" for fck_mpa in sorted(strengths))
        notes += [DECK_NOTE, msg("Concrete of the toppings: {classes}.", classes=classes)]
    return [*notes, NOT_DESIGNED]


def list_notes(project: Project) -> list[Message]:
    return [steel_material(project), LIST_RULES, NOT_DESIGNED, FORCE_RULES, net_section(project)]
