"""Checks that know their own cure."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.standing import Standing, severity, worst_of_each
from prumada.language import Message, msg

THICKEN = msg("Thicken the panel.")
TWO_LAYERS = msg("Give the panel two layers of bars.")
MORE_STEEL = msg("Thicken the panel, give it two layers of bars, or prop it at another level.")
WIDEN = msg("Thicken the panel, or widen the strips beside its openings.")


@dataclass(frozen=True, slots=True)
class Proof(Check):
    """Where a `limit` of the slender-wall method is broken, the method's other figures mean nothing."""

    cure: Message = field(kw_only=True)
    limit: bool = field(default=False, kw_only=True)


def worst_place(demand: FloatArray, capacity: FloatArray | float) -> tuple[int, ...]:
    """The index of the highest utilisation. A capacity below zero is worse than any."""
    ratio = np.where(capacity < 0, np.inf, demand / np.maximum(capacity, 1e-12))
    return tuple(map(int, np.unravel_index(ratio.argmax(), ratio.shape)))


def standing(
    proofs: Iterable[Proof], refusal: tuple[Message, Message] | None, omission: tuple[Message, Message] | None
) -> Standing:
    """A `refusal` fails the panel and an `omission` leaves it unchecked; each is a reason and a cure."""
    checks = tuple(sorted(worst_of_each(proofs), key=lambda check: check.rule))
    if failed := [check for check in checks if not check.passes]:
        worst = max(failed, key=lambda check: (check.limit, severity(check)))
        reason = worst.shortfall
        if worst.limit:
            reason = msg("It lies outside the slender-wall method. {shortfall}", shortfall=reason)
        return Standing(checks, "fail", reason, worst.cure)
    if refusal:
        return Standing(checks, "fail", *refusal)
    return Standing(checks, "unchecked", *omission) if omission else Standing(checks, "pass", None, None)
