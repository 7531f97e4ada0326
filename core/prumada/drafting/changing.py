"""What a change of properties brings with it."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from prumada.drafting.following import followed
from prumada.drafting.placement import keeping_held
from prumada.drafting.sheds.panel_edits import with_corners_kept
from prumada.model import edits
from prumada.model.edits import Element, Ref
from prumada.model.foundation import Foundation
from prumada.model.project import Pillar, Project
from prumada.model.steel import Column, Deck, ProfileChange
from prumada.model.steel_geometry import profile_in


def with_changed(project: Project, storey: int, changed: Mapping[Ref, Element]) -> Project:
    """A resized pillar keeps its held part in place, and a moved one takes its beams and slabs along."""
    elements = edits.elements_of(project, storey)
    settled, moved = dict(changed), []
    for ref, new in changed.items():
        if isinstance(old := elements[ref], Pillar) and isinstance(new, Pillar):
            moved += [ref] if new.at != old.at else []
            settled[ref] = keeping_held(old, replace(new, foundation=_without_idle_springs(new.foundation)))
        elif isinstance(old, Column) and isinstance(new, Column):
            moved += [ref] if new.at != old.at else []
            settled[ref] = replace(new, foundation=_without_idle_springs(new.foundation))
    after = with_corners_kept(project, edits.update(project, storey, settled))
    return followed(project, after, storey, moved) if moved else after


def with_quarter_turn(project: Project, storey: int, refs: Iterable[Ref]) -> Project:
    """Of the steel columns and the decks' spans among them."""
    elements = edits.elements_of(project, storey)
    turning = (each for ref in refs if isinstance(each := elements[ref], Column | Deck))
    return edits.update(project, storey, {edits.ref_of(each): quarter_turned(each) for each in turning})


def quarter_turned(element: Column | Deck) -> Column | Deck:
    return replace(element, angle_deg=(element.angle_deg + 90) % 180)


def with_profile_change(project: Project, column: Column, storey: int, wanted: bool) -> Column:
    """With or without a change at a storey. A new one starts as the profile that is there."""
    order = [each.name for each in project.storeys]
    changes = [change for change in column.changes if change.storey != order[storey]]
    changes += [ProfileChange(order[storey], profile_in(project, column, storey))] if wanted else []
    return replace(column, changes=tuple(sorted(changes, key=lambda change: order.index(change.storey))))


def _without_idle_springs(foundation: Foundation) -> Foundation:
    return foundation if foundation.kind == "springs" else Foundation(foundation.kind)
