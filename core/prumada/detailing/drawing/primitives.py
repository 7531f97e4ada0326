"""The one drawing: primitives on named layers. The screen, the PDF and the DXF only paint them.

Coordinates are millimetres on paper, with y up. Angles are degrees, anticlockwise.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from prumada.model.record import Point, Ring

Align = Literal["left", "centre", "right"]


@dataclass(frozen=True, slots=True)
class Layer:
    """`dashes` alternates drawn and skipped lengths; empty is a solid line."""

    name: str
    weight_mm: float
    colour: str = "#000000"
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Line:
    layer: Layer
    points: Ring
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Arc:
    """A sweep of 360 is a circle."""

    layer: Layer
    centre: Point
    radius: float
    start_deg: float = 0.0
    sweep_deg: float = 360.0


@dataclass(frozen=True, slots=True)
class Fill:
    """Solid in the layer's colour, with no outline. Rings after the first are holes."""

    layer: Layer
    rings: tuple[Ring, ...]


@dataclass(frozen=True, slots=True)
class Text:
    """One line in DejaVu Sans Condensed. `at` is on the baseline, and `height` is that of a capital."""

    layer: Layer
    text: str
    at: Point
    height: float
    align: Align = "left"
    angle_deg: float = 0.0
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Picture:
    """A PNG, upright, with its bottom left corner `at`."""

    layer: Layer
    png: bytes
    at: Point
    width: float
    height: float


Primitive: TypeAlias = Line | Arc | Fill | Text | Picture
