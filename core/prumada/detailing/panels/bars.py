"""The bars of a panel as shapes to be cut, and where their pieces lie."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.result import BarSet, DesignedPanel, DesignedStrip, Ties
from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.bars.shapes import BarShape, Stirrup, closed_stirrup, cross_tie, rounded_up
from prumada.detailing.drawing.figures import Box


class TiedStrip(NamedTuple):
    """`pieces` are the closed tie and any cross-ties, in the section, about the middle of the strip."""

    strip: DesignedStrip
    ties: Ties
    pieces: list[Stirrup]
    callouts: list[Callout]


class PanelBars(NamedTuple):
    straight: list[tuple[BarSet, Callout]]
    tied: list[TiedStrip]

    @property
    def callouts(self) -> tuple[Callout, ...]:
        return *(each for _, each in self.straight), *(each for strip in self.tied for each in strip.callouts)


def panel_bars(designed: DesignedPanel, copies: int = 1) -> PanelBars:
    """A callout repeats for each face, and counts every piece of a lapped bar."""
    marks, straight = Marks(designed.type_name, copies), []
    for each in designed.bars:
        shape = BarShape(each.diameter_mm, (rounded_up(each.piece_length - 0.001),))
        straight.append((each, marks.callout(shape, each.pieces // each.faces, each.faces, each.spacing or None)))
    return PanelBars(straight, [_tied(each, each.ties, marks) for each in designed.strips if each.ties])


def panel_steel_kg(designed: DesignedPanel) -> float:
    """By cut lengths, as the schedules weigh it."""
    callouts = panel_bars(designed).callouts
    return sum(each.quantity * each.shape.mass_kg for each in callouts)


def pieces_along(bars: BarSet, line: int) -> Iterator[FloatArray]:
    """The (2, 2) ends of each piece of one bar."""
    start, end = np.array(bars.lines[line], dtype=float)
    along = (end - start) / math.dist(*bars.lines[line])
    for piece in range(bars.laps + 1):
        first = piece * (bars.piece_length - bars.lap)
        yield start + np.outer([first, first + bars.piece_length], along)


def _tied(strip: DesignedStrip, ties: Ties, marks: Marks) -> TiedStrip:
    x, y = ties.width / 2, ties.depth / 2
    pieces = [closed_stirrup(Box(-x, -y, x, y).corners, ties.diameter_mm)]
    callouts = [marks.callout(pieces[0].shape, ties.count, 1, ties.spacing)]
    if ties.cross_ties:
        inset = (ties.diameter_mm + strip.diameter_mm / 2) / 1000
        bars = np.linspace(inset - x, x - inset, strip.count)
        held = np.linspace(0, strip.count - 1, ties.cross_ties + 2)[1:-1].round().astype(int)
        pieces += [
            cross_tie((at, inset - y), (at, y - inset), strip.diameter_mm, ties.diameter_mm)
            for at in bars[held].tolist()
        ]
        callouts.append(marks.callout(pieces[1].shape, ties.count, ties.cross_ties, ties.spacing))
    return TiedStrip(strip, ties, pieces, callouts)
