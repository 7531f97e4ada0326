"""The notes on the boards of slabs."""

from prumada.detailing.notes import material_notes
from prumada.language import Message, msg
from prumada.model.project import Project


def slab_notes(project: Project) -> list[Message]:
    return [
        *material_notes(project),
        msg(
            "One bar stands for its band: spread them evenly between the arrows of the line with the dot. "
            "A straight bar is set out from a face or an axis; a hooked end lies one cover from the concrete's edge."
        ),
        msg(
            "Legs are outer sizes; C is the cut length, less the bends. Pins: 5ø (8ø from ø20). Hooks are drawn flat, "
            "and turn towards the other face; lean those that would break the cover."
        ),
        msg(
            "The bars along the double arrow under a slab's name lie nearest the face. "
            "Edge bars lie inside the hooks. Chairs, and bars that only tie the top steel, are not scheduled."
        ),
    ]
