"""How a designed member stands."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from prumada.checks import BEYOND_MEASURE, Check, Status, overall_utilisation
from prumada.language import Message

AnyCheck = TypeVar("AnyCheck", bound=Check)


@dataclass(frozen=True)
class Standing:
    """All that was checked of a member. `reason` says why it fails or is unchecked, and `cure` what to do."""

    checks: tuple[Check, ...]
    status: Status
    reason: Message | None
    cure: Message | None

    @cached_property
    def utilisation(self) -> float | None:
        return overall_utilisation(self.checks)


def severity(check: Check) -> float:
    """The utilisation, made finite so that checks can be ranked. One that is not a number is the worst."""
    return check.utilisation if check.utilisation < BEYOND_MEASURE**2 else BEYOND_MEASURE**2


def worst_of_each(checks: Iterable[AnyCheck]) -> list[AnyCheck]:
    """One of each title."""
    worst: dict[Message, AnyCheck] = {}
    for check in checks:
        if check.title not in worst or severity(check) > severity(worst[check.title]):
            worst[check.title] = check
    return list(worst.values())
