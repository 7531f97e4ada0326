"""The notes on the panels' boards."""

from prumada.detailing.drawing.lettering import UNITS_NOTE, cm
from prumada.language import Message, msg
from prumada.model.project import Project

PANELS_NOT_DESIGNED = msg(
    "The panels' connections, tie-downs, lifting inserts, rigging, temporary braces and joint seals are not designed."
)
PANEL_FORCE_RULES = msg(
    "Connection forces are for a whole panel: the greatest design values over its type, rounded up. They do not act "
    "together. The force on an insert includes the bond to the slab."
)


def panel_material(project: Project) -> Message:
    return msg(
        "Tilt-up panels by the slender-wall method of ACI 318. Concrete C{fck:g}, with at least {early:g} MPa when "
        "lifted. Steel CA-50. Cover {cover} cm.",
        fck=project.concrete.fck_mpa,
        early=project.tilt_up.lifting_fck_mpa,
        cover=cm(project.tilt_up.cover),
    )


def layout_notes(project: Project) -> list[Message]:
    braces = msg("Keep the temporary braces until the roof, its bracing and all the connections are complete.")
    return [panel_material(project), UNITS_NOTE, braces, PANELS_NOT_DESIGNED]


def type_notes(project: Project) -> list[Message]:
    counts = msg(
        "Callouts count one panel, and the schedule counts all those of its type. “2×15 N1” is 15 pieces in each of "
        "the two faces. C is the cut length. Horizontal bars lie outside the vertical ones. Ties close with 135° hooks."
    )
    picks = msg("Lift only by the pick points shown, with rigging that shares the load equally among them.")
    return [*layout_notes(project), counts, picks]
