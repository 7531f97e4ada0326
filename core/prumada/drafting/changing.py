"""What a change of properties brings with it."""

from collections.abc import Mapping

from msgspec.structs import replace

from prumada.drafting.following import followed
from prumada.drafting.placement import keeping_held
from prumada.model import edits
from prumada.model.edits import Element, Ref
from prumada.model.foundation import Foundation
from prumada.model.project import Pillar, Project


def with_changed(project: Project, storey: int, changed: Mapping[Ref, Element]) -> Project:
    """A resized pillar keeps its held part in place, and a moved one takes its beams and slabs along."""
    elements = edits.elements_of(project, storey)
    settled, moved = dict(changed), []
    for ref, new in changed.items():
        if isinstance(old := elements[ref], Pillar) and isinstance(new, Pillar):
            moved += [ref] if new.at != old.at else []
            foundation = new.foundation if new.foundation.kind == "springs" else Foundation(new.foundation.kind)
            settled[ref] = keeping_held(old, replace(new, foundation=foundation))
    after = edits.update(project, storey, settled)
    return followed(project, after, storey, moved) if moved else after
