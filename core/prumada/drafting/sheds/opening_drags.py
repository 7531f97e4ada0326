"""Dragging a panel's opening, whole or by its edges."""

from typing import NamedTuple

from msgspec.structs import replace

from prumada.model.record import Point
from prumada.model.tilt_up import PanelOpening

_STEP = 0.05
_SMALLEST = 0.1


class Hold(NamedTuple):
    """The edges held: −1 for the left or the bottom, and 1 for the others. With neither, the whole opening."""

    across: int
    up: int


def hold_at(opening: PanelOpening, at: Point, reach: float) -> Hold | None:
    edges = []
    for place, size in ((at[0] - opening.x, opening.width), (at[1] - opening.sill, opening.height)):
        if not -reach <= place <= size + reach:
            return None
        inner = min(reach, size / 4)
        edges.append((place > size - inner) - (place < inner))
    return Hold(*edges)


def dragged(opening: PanelOpening, hold: Hold, by: Point) -> PanelOpening:
    """In steps of 5 cm. A door that stands on the base slides along it."""
    is_whole = hold == (0, 0)
    rise = 0.0 if is_whole and opening.kind == "door" and not opening.sill else by[1]
    x, width = _stretch(opening.x, opening.width, by[0], hold.across, is_whole)
    sill, height = _stretch(opening.sill, opening.height, rise, hold.up, is_whole)
    return replace(opening, x=x, width=width, sill=sill, height=height)


def _stretch(start: float, size: float, by: float, edge: int, is_whole: bool) -> tuple[float, float]:
    by = round(by / _STEP) * _STEP
    if is_whole:
        start = max(start + by, 0.0)
    elif edge < 0:
        by = min(max(by, -start), size - _SMALLEST)
        start, size = start + by, size - by
    elif edge > 0:
        size = max(size + by, _SMALLEST)
    return round(start, 6), round(size, 6)
