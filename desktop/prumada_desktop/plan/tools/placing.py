"""What the tools that add members share: their options, the bays, and the refusals."""

from typing import Any, TypeVar

import shapely
from msgspec.structs import replace

from prumada.drafting.bays import BayFinder
from prumada.drafting.placement import footprints_at
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model import edits
from prumada.model.geometry import slab_shape
from prumada.model.project import Project
from prumada.model.record import Record
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session

_Member = TypeVar("_Member", bound=Record)


def member_of(options: Any, kind: type[_Member]) -> _Member:
    """The member that a tool's options describe, without the fields that are only the tool's."""
    return kind(**{name: getattr(options, name) for name in kind.__struct_fields__})


class Bays:
    """Of the plan shown, found again only when it changes."""

    def __init__(self, session: Session, under_decks: bool = False) -> None:
        self._session, self._under_decks = session, under_decks
        self._found: tuple[Project, int, BayFinder] | None = None

    @property
    def finder(self) -> BayFinder:
        session = self._session
        if self._found is None or self._found[0] is not session.project or self._found[1] != session.storey:
            plan = replace(session.plan, decks=()) if self._under_decks else session.plan
            self._found = (
                session.project,
                session.storey,
                BayFinder(edits.with_plan(session.project, plan), session.storey),
            )
        return self._found[2]


def outline_prompt(points: int) -> str:
    if points < 2:
        return tr("Click the corners of the outline.")
    return tr("Click more corners, or press Enter to close. Two corners make a rectangle.")


def refuse(session: Session, message: Message) -> None:
    session.refused.emit(InputError("not-drawn", "", message))


def require_room_for_upright(session: Session, shape: shapely.Geometry) -> None:
    """Raises InputError where a pillar, a column or a panel stands."""
    for name, other in footprints_at(session.project, session.storey).items():
        if shapely.intersection(shape, other.shape).area > 1e-4:
            raise InputError("not-drawn", name, msg("Pillar {name} is there already.", name=name))


def require_room_for_floor(session: Session, shape: shapely.Geometry) -> None:
    """Raises InputError where there is a slab or a deck."""
    for other in session.plan.floors:
        if shapely.intersection(shape, slab_shape(other)).area > 0.01:
            raise InputError("not-drawn", other.name, msg("Slab {name} is there already.", name=other.name))
