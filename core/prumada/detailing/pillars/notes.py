"""The notes on the boards of pillars."""

from prumada.detailing.notes import material_notes
from prumada.language import Message, msg
from prumada.model.project import Project


def pillar_notes(project: Project) -> list[Message]:
    return [
        *material_notes(project),
        msg(
            "Legs are outer sizes; C is the cut length, less the bends; e is the offset of a bent bar. "
            "Pins: 5ø for bars (8ø from ø20), 3ø for stirrups (5ø above ø10). "
            "Hooks to NBR 6118, 9.4.2.3 and 9.4.6.1."
        ),
        msg(
            "Stirrups and cross-ties close with 135° hooks and continue through beams and slabs. A top "
            "hook turns into the pillar or, where it does not fit, into the beam or slab."
        ),
        msg("Stirrup counts include those at laps, paired if crowded, and one 4ø past each end (9.5.2.4)."),
        msg("In a section, “N1+N2” is a bar with its starter. “3×4 N1” is 4 bars in each of 3 like lifts."),
        msg(
            "Foundations are not designed. The starters' anchorage in them, and in any beam or slab that "
            "carries a pillar, is to be confirmed."
        ),
    ]
