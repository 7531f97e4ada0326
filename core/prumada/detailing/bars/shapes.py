"""Bent bars: their hooks and pins (NBR 6118, 9.4.2.3 and 9.4.6.1), cut lengths and centre lines.

A leg is measured on the outside: to where the outer faces meet at a bend of up to 90°, and to the back of
the curve at a sharper one. The cut length follows the centre line.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.geometry import rotation
from prumada.model.record import Point, Ring
from prumada.standards.nbr6118.materials import STEEL_DENSITY_KG_M3, bar_area

STOCK_LENGTH = 12.0
STIRRUP_HOOK_DEG = 135.0
_ARC_STEP_DEG = 11.25


def grade_of(diameter_mm: float) -> str:
    return "CA-60" if diameter_mm <= 5 else "CA-50"


def kg_per_metre(diameter_mm: float) -> float:
    return STEEL_DENSITY_KG_M3 * bar_area(diameter_mm)


def rounded_up(length: float, step: float = 0.01) -> float:
    return round(math.ceil(length / step - 1e-6) * step, 4)


def bar_pin(diameter_mm: float) -> float:
    """Inner diameter of a bend in a longitudinal bar. 9.4.2.3, table 9.1."""
    if grade_of(diameter_mm) == "CA-60":
        return 6 * diameter_mm / 1000
    return (5 if diameter_mm < 20 else 8) * diameter_mm / 1000


def stirrup_pin(diameter_mm: float) -> float:
    """Inner diameter of a bend in a stirrup. 9.4.6.1, table 9.2."""
    return (3 if diameter_mm <= 10 else 5 if diameter_mm < 20 else 8) * diameter_mm / 1000


def square_hook(diameter_mm: float) -> float:
    """The leg of a 90° hook: the bend, then 8ø straight. 9.4.2.3 c."""
    return rounded_up(bar_pin(diameter_mm) / 2 + 9 * diameter_mm / 1000)


def stirrup_hook(diameter_mm: float) -> float:
    """The leg of a 135° hook: the bend, then 5ø straight and at least 5 cm. 9.4.6.1 a."""
    diameter = diameter_mm / 1000
    return rounded_up(stirrup_pin(diameter_mm) / 2 + diameter + max(5 * diameter, 0.05))


@dataclass(frozen=True, slots=True)
class BarShape:
    """A turn, positive to the left, lies between each two legs.

    With a `ring_diameter`, the longest leg curls round a circle of that outer diameter.
    """

    diameter_mm: float
    legs: tuple[float, ...]
    turns_deg: tuple[float, ...] = ()
    pin: float = 0.0
    ring_diameter: float | None = None

    @property
    def bend_radius(self) -> float:
        """Of the centre line."""
        return (self.pin + self.diameter_mm / 1000) / 2

    @property
    def longest_leg(self) -> int:
        return self.legs.index(max(self.legs))

    @property
    def straights(self) -> list[float]:
        """What is left of each leg between its bends."""
        outer = self.pin / 2 + self.diameter_mm / 1000
        setbacks = [0.0, *(_setback(outer, turn) for turn in self.turns_deg), 0.0]
        return [leg - sum(ends) for leg, ends in zip(self.legs, pairwise(setbacks), strict=True)]

    @property
    def length(self) -> float:
        return sum(self.straights) + self.bend_radius * math.radians(sum(map(abs, self.turns_deg)))

    @property
    def cut_cm(self) -> int:
        """Rounded up, ignoring the first millimetre."""
        return math.ceil(100 * self.length - 0.1)

    @property
    def mass_kg(self) -> float:
        """By its cut length, as the schedules weigh it."""
        return self.cut_cm / 100 * kg_per_metre(self.diameter_mm)


def _setback(outer_radius: float, turn_deg: float) -> float:
    return outer_radius * math.tan(math.radians(min(abs(turn_deg), 90)) / 2)


@dataclass(frozen=True)
class Trace:
    """A bar's centre line."""

    points: FloatArray  # (points, 2)
    straights: FloatArray  # (legs, start and end, 2)


def trace(shape: BarShape, leg: int, start: Point, heading_deg: float) -> Trace:
    """Laid so that the straight part of one leg leaves `start` along a heading."""
    points, straights, headings = _walk(shape)
    turn = rotation(math.radians(heading_deg - headings[leg])).T
    origin = straights[leg, 0]
    return Trace((points - origin) @ turn + start, (straights - origin) @ turn + start)


@lru_cache(maxsize=4096)
def _walk(shape: BarShape) -> tuple[FloatArray, FloatArray, list[float]]:
    points: list[Point] = [(0.0, 0.0)]
    straights, headings, heading = [], [], 0.0

    def advance(distance: float, towards_deg: float) -> None:
        (x, y), angle = points[-1], math.radians(towards_deg)
        points.append((x + distance * math.cos(angle), y + distance * math.sin(angle)))

    def curl(radius: float, heading: float, turn_deg: float) -> float:
        steps = max(math.ceil(abs(turn_deg) / _ARC_STEP_DEG), 1)
        step = turn_deg / steps
        for done in range(steps):
            advance(2 * radius * math.sin(math.radians(abs(step)) / 2), heading + (done + 0.5) * step)
        return heading + turn_deg

    for leg, straight in enumerate(shape.straights):
        start = points[-1]
        headings.append(heading)
        if shape.ring_diameter and leg == shape.longest_leg:
            radius = (shape.ring_diameter - shape.diameter_mm / 1000) / 2
            heading = curl(radius, heading, math.degrees(straight / radius))
        else:
            advance(straight, heading)
        straights.append((start, points[-1]))
        if leg < len(shape.turns_deg):
            heading = curl(shape.bend_radius, heading, shape.turns_deg[leg])
    return np.array(points), np.array(straights), headings


@dataclass(frozen=True, slots=True)
class Stirrup:
    """A shape in its place in a section. Leg 0 is a hook; `start` and `heading_deg` lay leg 1."""

    shape: BarShape
    start: Point
    heading_deg: float

    @property
    def centre_line(self) -> FloatArray:
        return trace(self.shape, 1, self.start, self.heading_deg).points


def _stirrup_sizes(diameter_mm: float, least_pin: float) -> tuple[float, float, float]:
    """Its pin, its diameter and the leg of its hooks."""
    return max(stirrup_pin(diameter_mm), least_pin), diameter_mm / 1000, stirrup_hook(diameter_mm)


def closed_stirrup(outer: Ring, diameter_mm: float, least_pin: float = 0.0) -> Stirrup:
    """Round a convex anticlockwise outline, with both hooks at its squarest corner."""
    corners = np.array(outer)
    runs = np.roll(corners, -1, axis=0) - corners
    headings = np.degrees(np.arctan2(runs[:, 1], runs[:, 0]))
    turns = ((headings - np.roll(headings, 1)) % 360).round(3)
    first = min(range(len(outer)), key=lambda i: (abs(turns[i] - 90), round(outer[i][0] - outer[i][1], 6)))
    corners, runs, headings, turns = (np.roll(each, -first, axis=0) for each in (corners, runs, headings, turns))

    pin, diameter, hook = _stirrup_sizes(diameter_mm, least_pin)
    radius = pin / 2 + diameter
    to_corner = radius * np.tan(np.radians(turns) / 2)
    bends = (STIRRUP_HOOK_DEG, *turns[1:].tolist(), STIRRUP_HOOK_DEG)
    setbacks = np.array([_setback(radius, bend) for bend in bends])
    sides = np.hypot(*runs.T) - to_corner - np.roll(to_corner, -1) + setbacks[:-1] + setbacks[1:]
    x, y = corners[0] + rotation(math.radians(headings[0])) @ [to_corner[0], diameter / 2]
    shape = BarShape(diameter_mm, (hook, *sides.round(3).tolist(), hook), bends, pin)
    return Stirrup(shape, (float(x), float(y)), float(headings[0]))


def ring_stirrup(
    outer_diameter: float, diameter_mm: float, start_deg: float, overlap_deg: float, least_pin: float = 0.0
) -> Stirrup:
    """About the origin: a full turn and an overlap, from one hook to the other."""
    pin, diameter, hook = _stirrup_sizes(diameter_mm, least_pin)
    radius, start = (outer_diameter - diameter) / 2, math.radians(start_deg)
    curled = round(radius * math.radians(360 + overlap_deg) + pin + 2 * diameter, 2)
    shape = BarShape(diameter_mm, (hook, curled, hook), (STIRRUP_HOOK_DEG,) * 2, pin, round(outer_diameter, 3))
    return Stirrup(shape, (radius * math.cos(start), radius * math.sin(start)), start_deg + 90)


def cross_tie(first: Point, second: Point, bar_mm: float, diameter_mm: float, least_pin: float = 0.0) -> Stirrup:
    """Hooked round the two bars with these centres. 18.2.4."""
    pin, diameter, hook = _stirrup_sizes(diameter_mm, least_pin)
    span = round(math.dist(first, second) + bar_mm / 1000 + 2 * diameter, 3)
    heading = math.atan2(second[1] - first[1], second[0] - first[0])
    x, y = first + rotation(heading) @ [(pin - bar_mm / 1000) / 2, -(pin + diameter) / 2]
    shape = BarShape(diameter_mm, (hook, span, hook), (STIRRUP_HOOK_DEG,) * 2, pin)
    return Stirrup(shape, (float(x), float(y)), math.degrees(heading))


def within_stock(shape: BarShape, lap: float) -> list[BarShape]:
    """The bar itself or, if it is longer than the mill's, pieces of about equal length that lap by `lap`."""
    if shape.length <= STOCK_LENGTH:
        return [shape]
    pieces = math.ceil((shape.length - lap) / (STOCK_LENGTH - 0.01 - lap))
    wanted = (shape.length + (pieces - 1) * lap) / pieces
    cuts = []
    for leg, size in enumerate(shape.legs):
        whole = replace(shape, legs=shape.legs[: leg + 1], turns_deg=shape.turns_deg[:leg])
        bends = size - shape.straights[leg]
        kept = round(min(max(size - whole.length + wanted, lap + bends + 0.01), size - bends), 2)
        head = replace(whole, legs=(*shape.legs[:leg], kept))
        if kept > lap and head.length <= STOCK_LENGTH:
            tail = (round(size - kept + lap, 3), *shape.legs[leg + 1 :])
            cuts.append((head, replace(shape, legs=tail, turns_deg=shape.turns_deg[leg:])))
    head, rest = min(cuts, key=lambda cut: abs(cut[0].length - wanted))
    return [head, *within_stock(rest, lap)]
