"""How a designed member stands."""

from dataclasses import dataclass
from functools import cached_property

from prumada.checks import Check, Status, overall_utilisation
from prumada.language import Message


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
