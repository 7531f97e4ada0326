"""Notes set in a column, those that all boards share, and those of the plans."""

from collections.abc import Sequence
from itertools import groupby

from prumada.detailing.drawing.figures import Figure, column, together
from prumada.detailing.drawing.lettering import NORMAL, SMALL, UNITS_NOTE, cm, lettered, paragraph
from prumada.detailing.foundation_loads import load_notes
from prumada.detailing.panels.notes import PANELS_NOT_DESIGNED, panel_material
from prumada.detailing.plans.floor_outlines import has_concrete, plans_in_use
from prumada.detailing.steel.connections import NOT_DESIGNED
from prumada.detailing.steel.notes import DECK_NOTE, steel_material
from prumada.language import Language, Message, msg
from prumada.model.project import Project
from prumada.standards.nbr6118.durability import COVER_KINDS, cover_of, nominal_cover
from prumada.standards.nbr6118.materials import AGGREGATE_SIZE, secant_modulus

WIDTH = 171.0

REVIEW = msg("A qualified engineer must review and sign this work before anything is built from it.")
FOUNDATIONS = msg("Foundations are not designed.")
_STEEL_UNITS = msg("Dimensions in cm, levels in m, steel profiles in mm.")
_OFFSETS = msg("“B+5 / 2-10” places a centroid 5 cm to the right of axis B and 10 cm below axis 2.")


def notes_figure(notes: Sequence[Message], tr: Language, size: float = SMALL) -> Figure:
    items = [
        together([lettered([f"{number}."], size), paragraph(tr(note), WIDTH - 2 * size, size).moved(2 * size, 0)])
        for number, note in enumerate(notes, start=1)
    ]
    return column([lettered([tr("Notes")], NORMAL, bold=True), *items], 0.3 * size)


def material_notes(project: Project) -> list[Message]:
    concrete = project.concrete
    covers = {kind: cover_of(concrete, kind) for kind in COVER_KINDS}
    strict = msg("These covers need strict control of sizes on site (NBR 6118, 7.4.7.4).")
    return [
        msg(
            "NBR 6118:{edition}. Aggregate up to {aggregate:g} mm. Steel CA-50; ø5 is CA-60.",
            edition=concrete.edition,
            aggregate=1000 * AGGREGATE_SIZE,
        ),
        *concrete_notes(project),
        msg(
            "Exposure class {exposure}. Covers: pillars {pillar} cm, beams {beam} cm, slabs {slab} cm.",
            exposure=concrete.exposure,
            **{kind: cm(cover) for kind, cover in covers.items()},
        ),
        *([strict] if any(cover < nominal_cover(kind, concrete.exposure) for kind, cover in covers.items()) else []),
        UNITS_NOTE,
    ]


def concrete_notes(project: Project) -> list[Message]:
    """One for the building, or one for each run of storeys with the same classes."""

    def name(fck_mpa: float) -> str:
        return f"C{fck_mpa:g} (Ecs = {secant_modulus(fck_mpa) / 1e6:.0f} GPa)"

    classes = [(project.pillar_fck_mpa(each), project.floor_fck_mpa(each)) for each in range(len(project.storeys))]
    if len({fck_mpa for pair in classes for fck_mpa in pair}) == 1:
        return [msg("Concrete {name}.", name=name(classes[0][0]))]
    notes = []
    for (pillars, floor), run in groupby(range(len(classes)), classes.__getitem__):
        first, *others = (project.storeys[index].name for index in run)
        notes.append(
            msg(
                "Concrete of {storeys}: pillars {pillars}; beams and slabs {floor}.",
                storeys=f"{first} … {others[-1]}" if others else first,
                pillars=name(pillars),
                floor=name(floor),
            )
        )
    # The joint is not checked with the floor's concrete, so it must get the pillar's.
    joints = msg("Where a pillar meets a floor, cast the joint and 60 cm round it in the strongest concrete there.")
    return [*notes, joints]


def general_notes(project: Project) -> list[Message]:
    concrete = material_notes(project) if has_concrete(project) else []
    steel = [steel_material(project), NOT_DESIGNED] if project.has_steel else []
    panels = [panel_material(project), PANELS_NOT_DESIGNED] if project.panels else []
    return [*concrete, *panels, *steel, FOUNDATIONS, REVIEW]


def location_notes(project: Project) -> list[Message]:
    return [_STEEL_UNITS if project.columns else UNITS_NOTE, _OFFSETS, *load_notes(project), FOUNDATIONS]


def formwork_notes(project: Project) -> list[Message]:
    sizes = msg("Beams are width × depth, flush with the top of the slab. Brackets give a polygon's overall size.")
    camber = msg("Build the cambers shown, falling to zero at the supports: the checks of deflection count on them.")
    plans = plans_in_use(project)
    floors = [sizes, camber] if any(plan.beams or plan.slabs for plan in plans) else []
    decks = [DECK_NOTE] if any(plan.decks for plan in plans) else []
    inserts = msg("The steel boards show what bears on the concrete. Its inserts and anchors are not designed.")
    return [*material_notes(project), *floors, *decks, *([inserts] if project.has_steel else []), _OFFSETS]
