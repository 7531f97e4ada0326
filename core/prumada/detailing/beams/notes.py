"""The notes on the boards of beams."""

from prumada.detailing.notes import material_notes
from prumada.language import Message, msg
from prumada.model.project import Project


def beam_notes(project: Project) -> list[Message]:
    return [
        *material_notes(project),
        msg(
            "Legs are outer sizes; C is the cut length, less the bends. Pins: 5ø for bars (8ø from ø20), "
            "15ø at a leg marked *, and 3ø for stirrups (5ø above ø10), which close with 135° hooks."
        ),
        msg(
            "Each bar is dimensioned from the face of a support. Bars lie in the outer layer unless marked, the "
            "longest pair in the corners. Leave 2 cm and at least ø between layers, and a gap for the poker "
            "among top bars."
        ),
        msg("“+4 N5 in 50” adds 4 hanger stirrups within 50 cm. Skin bars go on both sides, hooked across the beam."),
        msg("Where like beams share a drawing, their supports are listed in the order of the title."),
        msg("cf is the camber, in cm. Bars follow a turn of the beam on the plan, seen going from left to right."),
    ]
