"""Wind on a shed, zone by zone, with the worst internal pressures that its openings allow (NBR 6123)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.loads.directions import Direction, directions_of
from prumada.model.project import Project, Wind
from prumada.model.shed_geometry import ShedFrame, panel_height, panel_width
from prumada.model.tilt_up import Panel
from prumada.standards.nbr6123 import sheds
from prumada.standards.nbr6123.pressure import WindProfile, size_class

SIDES = ((0, -1), (0, 1), (1, -1), (1, 1))
SUCTION = "_suction"  # ends the name of the case with the least internal pressure

_JOINT = 0.05  # a narrower gap between panels is sealed
_MOST_OPEN = 0.3  # of a wall: beyond it the building is not a closed one


class Zone(NamedTuple):
    """A rectangle on the shed's axes. That of a wall is a line, and has the `side` that it faces."""

    low: FloatArray
    high: FloatArray
    coefficient: float
    side: tuple[int, int] | None = None


class Leak(NamedTuple):
    name: str  # of the panel that holds it; empty for the roof and for gaps
    area: float
    coefficient: float
    can_shut: bool = False


@dataclass(frozen=True)
class ShedWind:
    """One case. `pressure` is q at the highest point, and `opened` are the panels whose openings give `internal`."""

    direction: Direction
    shed: ShedFrame
    profile: WindProfile
    pressure: float
    zones: tuple[Zone, ...]
    internal: float
    opened: tuple[str, ...]

    def on_panel(self, panel: Panel, start: float = 0.0, end: float | None = None) -> tuple[float, float]:
        """The net pressures towards the inside, on a panel's body and on its parapet, between two of its x."""
        side, ends = _placed(self.shed, panel, start, panel_width(panel) if end is None else end)
        outside = self.on_wall(side, ends)
        exposed = panel.parapet > self.shed.surface(ends[:, 1]).min() - self.shed.level
        behind = _mean([zone for zone in self.zones if not zone.side], ends) if exposed else self.internal
        return self.pressure * (outside - self.internal), self.pressure * (outside - behind)

    def on_wall(self, side: tuple[int, int], ends: FloatArray) -> float:
        """The mean external coefficient between two points of a wall, on the shed's axes."""
        return _mean([zone for zone in self.zones if zone.side == side], ends)


def shed_winds(project: Project, wind: Wind, shed: ShedFrame) -> dict[str, ShedWind]:
    """By case: two for each direction. Raises InputError for a shed that the tables do not cover."""
    height = max(float(shed.surface(shed.halves[1])), *(panel_height(project, panel) for panel in project.panels))
    _require_tabled(shed, height)
    top, cases = max(height, float(shed.surface(0))), {}
    for direction in directions_of(project):
        heading = direction.vector @ shed.axes
        axis = int(np.abs(heading).argmax())
        zones = tuple(_zones(shed, height, axis, 1 if heading[axis] > 0 else -1))
        profile = WindProfile(wind, size_class(max(top, 2 * shed.halves[1 - axis])))
        # On a hill the pressure may peak below the top.
        pressure = max(profile.pressure(z) for z in np.linspace(0, top, 9).tolist())
        leaks = list(_leaks(project, shed, zones))
        for suffix, sign in (("", 1), (SUCTION, -1)):
            worst = _worst_internal(leaks, sign)
            cases[f"wind{direction.name}{suffix}"] = ShedWind(direction, shed, profile, pressure, zones, *worst)
    return cases


def require_enclosed(project: Project) -> None:
    """Raise InputError unless panels and a roof come together, and make a closed rectangle."""
    if not (project.roof and project.panels):
        if project.roof or project.panels:
            message = msg("A shed needs both: panels round it, and a roof to prop them. Add what is missing.")
            raise InputError("incomplete-shed", project.panels[0].name if project.panels else "roof", message)
        return
    shed = ShedFrame.of(project, project.roof)
    for panel in project.panels:
        if shed.side_of(panel) is None:
            raise _off_tables(panel.name, msg("panel {name} is on none of the roof's four edges", name=panel.name))
    for side in SIDES:
        if sum(high - low for low, high in _gaps(project, shed, side)) > _MOST_OPEN * 2 * shed.halves[1 - side[0]]:
            raise _off_tables("roof", msg("over 30% of one wall has no panels, so it is not a closed building"))


def _require_tabled(shed: ShedFrame, height: float) -> None:
    (a, b), pitch = (2 * shed.halves).tolist(), math.degrees(math.atan(shed.roof.slope))
    if a < b - 1e-6:
        raise _off_tables("roof", msg("its ridge runs along the short side"))
    for name, value, most in (
        ("a/b", a / b, sheds.MOST_LENGTH_RATIO),
        ("h/b", height / b, sheds.MOST_HEIGHT_RATIO),
        ("θ (°)", pitch, sheds.STEEPEST_DEG),
    ):
        if value > most + 1e-9:
            raise _off_tables("roof", msg("{name} is {value:.2f}, above {most:g}", name=name, value=value, most=most))


def _off_tables(element: str, cause: Message) -> InputError:
    message = msg("The shed lies outside the pressure tables of NBR 6123: {cause}.", cause=cause)
    return InputError("shed-off-tables", element, message)


def _zones(shed: ShedFrame, height: float, axis: int, sign: int) -> Iterator[Zone]:
    """For a wind that blows along one of the shed's axes, the way of `sign`."""
    (a, b), halves = (2 * shed.halves).tolist(), shed.halves
    pitch = math.degrees(math.atan(shed.roof.slope))
    found = sheds.external_coefficients(a=a, b=b, h=height, pitch_deg=pitch, along=axis == 0)

    def zone(downwind: Sequence[float], across: Sequence[float], value: float, side: tuple[int, int] | None) -> Zone:
        corners = np.column_stack([sign * (np.array(downwind) - halves[axis]), across])[:, :: 1 - 2 * axis]
        return Zone(corners.min(axis=0), corners.max(axis=0), value, side)

    half, length = halves[1 - axis], 2 * halves[axis]
    yield zone((0, 0), (-half, half), found.front, (axis, -sign))
    yield zone((length, length), (-half, half), found.back, (axis, sign))
    for start, (end, value) in zip((0, *(end for end, _ in found.sides)), found.sides, strict=False):
        yield from (zone((start, end), (way * half,) * 2, value, (1 - axis, way)) for way in (-1, 1))
    # Each slope has its own zones, since each has its own normal.
    slopes = ((-half, 0), (0, half)) if axis == 0 else ((-half, half),)
    for start, (end, value) in zip((0, *(end for end, _ in found.roof)), found.roof, strict=False):
        yield from (zone((start, end), across, value, None) for across in slopes)


def _placed(shed: ShedFrame, panel: Panel, start: float, end: float) -> tuple[tuple[int, int], FloatArray]:
    """A panel's side, and two of its x as points on the edge of the roof."""
    side, (first, last) = shed.side_of(panel), shed.local(np.array(panel.path, dtype=float))
    assert side is not None
    ends = np.clip(first + np.outer([start, end], last - first) / panel_width(panel), -shed.halves, shed.halves)
    ends[:, side[0]] = side[1] * shed.halves[side[0]]
    return side, ends


def _mean(zones: Sequence[Zone], ends: FloatArray) -> float:
    """Along a line that runs with one of the shed's axes."""
    low, high = ends.min(axis=0) - 1e-7, ends.max(axis=0) + 1e-7
    shares = [
        np.maximum(np.minimum(zone.high + 1e-7, high) - np.maximum(zone.low - 1e-7, low), 0).prod() for zone in zones
    ]
    return float(np.average([zone.coefficient for zone in zones], weights=shares))


def _gaps(project: Project, shed: ShedFrame, side: tuple[int, int]) -> list[tuple[float, float]]:
    """The stretches of a wall with no panel. The corners belong to the panels of either wall."""
    along, own = 1 - side[0], [panel for panel in project.panels if shed.side_of(panel) == side]
    half = shed.halves[along] - max(panel.thickness for panel in project.panels) / 2
    spans = sorted(sorted(shed.local(np.array(panel.path, dtype=float))[:, along].tolist()) for panel in own)
    starts, ends = [-half, *(high for _, high in spans)], [*(low for low, _ in spans), half]
    return [(start, end) for start, end in zip(starts, ends, strict=True) if end - start > _JOINT]


def _leaks(project: Project, shed: ShedFrame, zones: Sequence[Zone]) -> Iterator[Leak]:
    walls = {side: [zone for zone in zones if zone.side == side] for side in SIDES}
    for zone in zones:
        if zone.side is None and shed.roof.permeability:
            yield Leak("", shed.roof.permeability * float((zone.high - zone.low).prod()), zone.coefficient)
    for side in SIDES:
        for gap in _gaps(project, shed, side):
            ends = np.column_stack([[side[1] * shed.halves[side[0]]] * 2, gap])[:, :: 1 - 2 * side[0]]
            yield Leak("", (gap[1] - gap[0]) * shed.level, _mean(walls[side], ends))
    for panel in project.panels:
        for opening in (each for each in panel.openings if each.state != "shut"):
            side, ends = _placed(shed, panel, opening.x, opening.x + opening.width)
            yield Leak(panel.name, opening.width * opening.height, _mean(walls[side], ends), opening.state == "either")


def _worst_internal(leaks: Sequence[Leak], sign: int) -> tuple[float, tuple[str, ...]]:
    """The greatest `sign`·Ci over every way to open and shut, and the panels that are then open.

    Opening one draws Ci towards its own coefficient, so the extreme has open exactly those beyond it.
    """
    worst: tuple[float, tuple[str, ...]] = sheds.CLOSED_INTERNAL[sign > 0], ()
    for limit in (math.inf, *sorted({sign * leak.coefficient for leak in leaks if leak.can_shut}, reverse=True)):
        if opened := [leak for leak in leaks if not leak.can_shut or sign * leak.coefficient >= limit]:
            internal = sheds.internal_coefficient([(leak.area, leak.coefficient) for leak in opened])
            if sign * internal > sign * worst[0] + 1e-9:
                worst = internal, tuple(dict.fromkeys(leak.name for leak in opened if leak.name))
    return worst
