"""What the design of a tilt-up panel gives. Points are in elevation: x along its path, z above its foot."""

import math
from dataclasses import dataclass
from typing import Literal

from prumada.arrays import FloatArray
from prumada.design.standing import Standing
from prumada.language import Message, msg
from prumada.model.record import Point
from prumada.model.tilt_up import Panel
from prumada.standards.nbr6118.anchorage import STOCK_LENGTH
from prumada.standards.nbr6118.materials import STEEL_DENSITY_KG_M3, bar_area

BarRole = Literal["strip", "vertical", "horizontal", "opening"]

BAR_ROLE_NAMES: dict[BarRole, Message] = {
    "strip": msg("Vertical, in the design strips"),
    "vertical": msg("Vertical, outside the strips"),
    "horizontal": msg("Horizontal"),
    "opening": msg("Round the openings"),
}

_SHORTEST_PIECE = 3  # laps


@dataclass(frozen=True, slots=True)
class BarSet:
    """Straight bars of one size and length: one along each of `lines`, in each of `faces` layers.

    A bar longer than the stock is made of `laps` + 1 pieces, which overlap by `lap`: stock lengths, and an odd one.
    Every other bar is laid end for end, so that laps are staggered, and away from mid-height where the length allows.
    """

    role: BarRole
    diameter_mm: float
    faces: int
    lines: tuple[tuple[Point, Point], ...]
    spacing: float = 0.0  # none round openings
    laps: int = 0
    lap: float = 0.0

    @property
    def pieces(self) -> int:
        return len(self.lines) * self.faces * (self.laps + 1)

    @property
    def piece_lengths(self) -> tuple[float, ...]:
        """Of one bar. The last is the odd one, which is never a mere stub."""
        total = math.dist(*self.lines[0]) + self.laps * self.lap
        odd = max(total - self.laps * STOCK_LENGTH, min(_SHORTEST_PIECE * self.lap, total / (self.laps + 1)))
        return *((total - odd) / self.laps for _ in range(self.laps)), odd

    @property
    def mass_kg(self) -> float:
        return _mass_kg(self.diameter_mm, len(self.lines) * self.faces * sum(self.piece_lengths))


@dataclass(frozen=True, slots=True)
class Ties:
    """Closed ties of `width` by `depth` round a strip's bars, at `count` levels, with `cross_ties` more at each.

    A level has a closed tie at each of `starts`, which are measured from the first.
    """

    diameter_mm: float
    spacing: float
    count: int
    width: float
    depth: float
    cross_ties: int = 0
    starts: tuple[float, ...] = (0.0,)

    @property
    def overall_width(self) -> float:
        return self.starts[-1] + self.width

    @property
    def length(self) -> float:
        return 2 * (self.width + self.depth) + self._hooks

    @property
    def cross_length(self) -> float:
        return self.depth + self._hooks

    @property
    def mass_kg(self) -> float:
        each = len(self.starts) * self.length + self.cross_ties * self.cross_length
        return _mass_kg(self.diameter_mm, self.count * each)

    @property
    def _hooks(self) -> float:
        return 2 * max(0.075, 0.006 * self.diameter_mm)


@dataclass(frozen=True)
class StripFigures:
    """A strip where its bending governs, `height` above the foot. Moments are sizes, for the whole strip.

    The diagram is that combination's, positive where the inner face is stretched.
    """

    combination: str
    height: float
    span: float
    axial: float  # Pu
    first_order_moment: float  # Mua
    direct_moment: float  # Mu by the magnifier
    iterated_moment: float  # Mu by iteration
    resisting_moment: float  # φMn
    cracking_moment: float
    cracked_inertia: float  # m⁴
    service_combination: str
    deflection: float  # Δs
    deflection_limit: float
    heights: FloatArray
    first_order_moments: FloatArray
    moments: FloatArray


@dataclass(frozen=True)
class DesignedStrip:
    """A full-height band from `start` to `end` that carries the width `tributary`, with `count` bars in each layer."""

    start: float
    end: float
    tributary: tuple[float, float]
    count: int
    diameter_mm: float
    d: float
    ties: Ties | None
    figures: StripFigures | None  # none where the forces are unknown, or the strip buckles


@dataclass(frozen=True)
class Lifting:
    """The panel on its slings, at the `angle` from flat that bends it most. Forces include the bond to the slab.

    `moments` are along the height, over the whole width, positive where the face that was cast down is stretched.
    """

    inserts: tuple[Point, ...]
    insert_force: float  # the greatest on one
    angle: float
    stress_along_mpa: float
    stress_across_mpa: float
    allowed_stress_mpa: float
    heights: FloatArray
    moments: FloatArray


@dataclass(frozen=True, slots=True)
class Bracing:
    """The panel on its temporary braces, under the characteristic wind of the construction stage."""

    pressure: float  # kN/m², with the force coefficient
    height: float  # where the braces hold it
    count: int
    length: float
    brace_force: float  # along one, pushing or pulling
    foot_force: float  # across the panel's foot
    moment: float  # the greatest in the panel, over its whole width


@dataclass(frozen=True, slots=True)
class Connection:
    """Ultimate forces that a connection must carry, for the whole panel; each is its own worst case."""

    place: Message
    height: float
    down: float
    up: float
    across: float  # out of the panel's plane
    along: float


@dataclass(frozen=True)
class DesignedPanel(Standing):
    """Panels of one `type_name` have the same shape and steel. `bars` holds all of it but the strips' ties.

    `props` are the heights at which it is held out of its plane, the foot included. `needed_tie_down` is the design
    tension that overturning asks of the anchor at each bottom corner.
    """

    panel: Panel
    type_name: str
    width: float
    height: float
    cover: float
    volume: float
    weight: float
    centre_of_gravity: Point
    props: tuple[float, ...]
    strips: tuple[DesignedStrip, ...] = ()
    bars: tuple[BarSet, ...] = ()
    lifting: Lifting | None = None
    bracing: Bracing | None = None
    connections: tuple[Connection, ...] = ()
    needed_tie_down: float = 0.0
    notes: tuple[Message, ...] = ()

    @property
    def steel_kg(self) -> float:
        ties = sum(strip.ties.mass_kg for strip in self.strips if strip.ties)
        return ties + sum(each.mass_kg for each in self.bars)


def _mass_kg(diameter_mm: float, length: float) -> float:
    return STEEL_DENSITY_KG_M3 * bar_area(diameter_mm) * length
