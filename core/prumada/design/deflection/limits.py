"""Deflections against the limits of NBR 6118, table 13.3, with the camber that they call for."""

import math
from dataclasses import dataclass

from prumada.checks import Check
from prumada.design.deflection.cracking import DEFLECTION_METHODS
from prumada.design.deflection.follow import FloorDeflection
from prumada.design.standing import severity
from prumada.language import Message, msg
from prumada.standards.nbr6118 import service

_CAMBER_STEP = 0.005


@dataclass(frozen=True, slots=True)
class Sag:
    """Of one span or bay, from its supports. For a cantilever, `span` is twice its length."""

    place: Message
    span: float
    immediate: float
    long_term: float
    after_walls: float | None  # None where no wall stands
    live: float

    @property
    def camber(self) -> float:
        """What brings the sag within l/250, in steps of 5 mm and up to l/350."""
        excess = self.long_term - service.VISIBLE_DEFLECTION * self.span
        if not math.isfinite(excess):
            return 0.0
        most = math.floor(service.GREATEST_CAMBER * self.span / _CAMBER_STEP + 1e-9)
        return _CAMBER_STEP * max(min(math.ceil(excess / _CAMBER_STEP), most), 0)


def deflection_checks(sags: list[Sag], deflection: FloorDeflection) -> list[Check]:
    """The worst span for each limit."""
    method = DEFLECTION_METHODS[deflection.method]
    visible, vibration, walls = [], [], []
    for sag in sags:
        length = f"l = {sag.span:.2f} m"
        working = msg(
            "Quasi-permanent load: {immediate:.1f} mm at first and {long_term:.1f} mm in the end, "
            "less {camber:.0f} mm of camber.",
            immediate=1000 * sag.immediate,
            long_term=1000 * sag.long_term,
            camber=1000 * sag.camber,
        )
        title, limit = msg("Long-term deflection"), service.VISIBLE_DEFLECTION * sag.span
        visible.append(
            _check(title, sag.long_term - sag.camber, limit, (sag.place, method, working, f"l/250;  {length}"))
        )
        title, limit = msg("Deflection under live load"), service.VIBRATION_DEFLECTION * sag.span
        vibration.append(_check(title, sag.live, limit, (sag.place, f"l/350;  {length}")))
        if sag.after_walls is not None:
            limit = min(service.WALL_DEFLECTION * sag.span, service.WALL_DEFLECTION_MOST)
            steps = (
                sag.place,
                msg("The long-term deflection, less the first one under permanent load."),
                f"min(l/500, 10 mm);  {length}",
            )
            walls.append(_check(msg("Deflection after the walls"), sag.after_walls, limit, steps))
    return [max(checks, key=severity) for checks in (visible, vibration, walls) if checks]


def _check(title: Message, value: float, limit: float, steps: tuple[str | Message, ...]) -> Check:
    return Check("13.3", title, 1000 * max(value, 0), 1000 * limit, "mm", steps)
