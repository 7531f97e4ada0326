"""The bars of a panel as shapes to be cut, and where their pieces lie."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.result import BarSet, DesignedPanel, DesignedStrip, Ties
from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.bars.shapes import BarShape, Stirrup, closed_stirrup, cross_tie, rounded_up
from prumada.detailing.drawing.figures import Box


class TiedStrip(NamedTuple):
    """`pieces` are a closed tie, any cross-ties, then the other closed ties: in section, about the strip's middle."""

    strip: DesignedStrip
    ties: Ties
    pieces: list[Stirrup]
    callouts: list[Callout]


class PanelBars(NamedTuple):
    """A set of straight bars has a callout for each length of piece."""

    straight: list[tuple[BarSet, dict[float, Callout]]]
    tied: list[TiedStrip]

    @property
    def callouts(self) -> tuple[Callout, ...]:
        straight = (each for _, by_length in self.straight for each in by_length.values())
        return *straight, *(each for strip in self.tied for each in strip.callouts)


def panel_bars(designed: DesignedPanel, copies: int = 1) -> PanelBars:
    """A callout repeats for each face."""
    marks = Marks(designed.type_name, copies)

    def callouts(bars: BarSet) -> Iterator[tuple[float, Callout]]:
        for length, count in Counter(bars.piece_lengths).items():
            shape = BarShape(bars.diameter_mm, (rounded_up(length - 0.001),))
            yield length, marks.callout(shape, count * len(bars.lines), bars.faces, bars.spacing or None)

    straight = [(each, dict(callouts(each))) for each in designed.bars]
    return PanelBars(straight, [_tied(each, each.ties, marks) for each in designed.strips if each.ties])


def panel_steel_kg(designed: DesignedPanel) -> float:
    """By cut lengths, as the schedules weigh it."""
    callouts = panel_bars(designed).callouts
    return sum(each.quantity * each.shape.mass_kg for each in callouts)


def pieces_along(bars: BarSet, line: int) -> Iterator[FloatArray]:
    """The (2, 2) ends of each piece of one bar. Every other bar is laid end for end."""
    start, end = np.array(bars.lines[line], dtype=float)
    along = (end - start) / math.dist(*bars.lines[line])
    first = 0.0
    for length in bars.piece_lengths[:: -1 if line % 2 else 1]:
        yield start + np.outer([first, first + length], along)
        first += length - bars.lap


def _tied(strip: DesignedStrip, ties: Ties, marks: Marks) -> TiedStrip:
    x, y = ties.overall_width / 2, ties.depth / 2
    closed = [closed_stirrup(Box(at - x, -y, at - x + ties.width, y).corners, ties.diameter_mm) for at in ties.starts]
    pieces, callouts = closed[:1], [marks.callout(closed[0].shape, ties.count, len(closed), ties.spacing)]
    if ties.cross_ties:
        inset = (ties.diameter_mm + strip.diameter_mm / 2) / 1000
        bars = np.linspace(inset - x, x - inset, strip.count)
        held = np.linspace(0, strip.count - 1, ties.cross_ties + 2)[1:-1].round().astype(int)
        pieces += [
            cross_tie((at, inset - y), (at, y - inset), strip.diameter_mm, ties.diameter_mm)
            for at in bars[held].tolist()
        ]
        callouts.append(marks.callout(pieces[1].shape, ties.count, ties.cross_ties, ties.spacing))
    return TiedStrip(strip, ties, pieces + closed[1:], callouts)
