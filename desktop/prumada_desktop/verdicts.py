"""Which verdict a member shows in a storey, and how verdicts are ranked and written."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from prumada.checks import STATUS_NAMES, Status
from prumada.model.edits import Kind, Ref
from prumada_desktop.i18n import tr

if TYPE_CHECKING:
    from prumada.pipeline import Results, Verdict

# Any other kind belongs to a plan, so its name may be another member's in another storey.
OF_THE_BUILDING = "pillar", "column", "panel", "bar"
STEEL_KINDS: tuple[Kind, ...] = "column", "steel_beam", "bar", "deck"
_IN_ONE_PIECE = "bar", "panel"
_RANKS: dict[Status, int] = {"pass": 0, "unchecked": 1, "fail": 2}


class Judged(Protocol):
    @property
    def status(self) -> Status: ...

    @property
    def utilisation(self) -> float | None: ...


def verdicts_in(results: Results | None, storey: int) -> dict[Ref, Verdict]:
    """A bar or a panel has one verdict, whichever storey it is listed under."""
    verdicts = results.verdicts if results else ()
    return {Ref(each.kind, each.name): each for each in verdicts if each.storey == storey or each.kind in _IN_ONE_PIECE}


def verdicts_by_storey(results: Results | None) -> dict[tuple[int, Ref], Verdict]:
    """A panel's is given for every storey."""
    if results is None:
        return {}
    return {
        (storey, Ref(each.kind, each.name)): each
        for each in results.verdicts
        for storey in (range(len(results.project.storeys)) if each.kind == "panel" else [each.storey])
    }


def urgency(member: Judged) -> tuple[int, float]:
    """The greater is the worse."""
    return _RANKS[member.status], member.utilisation or 0


def with_status(name: str, status: Status) -> str:
    return f"{name}  ({tr(STATUS_NAMES[status])})"
