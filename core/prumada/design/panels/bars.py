"""Where a panel's bars lie. The horizontal ones are outermost, in the plane of the ties."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from prumada.design.panels.bands import Trimmers
from prumada.design.panels.case import Mesh, StripSteel
from prumada.design.panels.result import BarRole, BarSet, Ties
from prumada.design.panels.shape import PanelShape, Strip, materials_of
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.standards.aci318 import walls
from prumada.standards.nbr6118.anchorage import STOCK_LENGTH, basic_length, tension_lap

_SHORTEST = 0.1
_WIDEST_TIE = 3.0


@dataclass(frozen=True)
class PanelSteel:
    """`vertical` fills what lies outside the strips."""

    strips: tuple[StripSteel, ...]
    horizontal: Mesh
    vertical: Mesh
    trimmers: Trimmers


@dataclass(frozen=True)
class Placer:
    project: Project
    shape: PanelShape

    @property
    def cover(self) -> float:
        return self.project.tilt_up.cover

    def inset(self, steel: StripSteel) -> float:
        """Of the outer bars' axes from a strip's edges."""
        return self.cover + (walls.TIE_MM + steel.diameter_mm / 2) / 1000

    def spacing(self, strip: Strip, steel: StripSteel) -> float:
        return (strip.width - 2 * self.inset(steel)) / (steel.count - 1)

    def ties(self, strip: Strip, steel: StripSteel) -> Ties | None:
        if not steel.tied:
            return None
        h, height = self.shape.thickness, self.shape.height
        spacing = math.floor(100 * walls.tie_spacing(steel.diameter_mm, min(h, strip.width)) + 1e-6) / 100
        alternate = self.spacing(strip, steel) - steel.diameter_mm / 1000 <= walls.TIED_REACH
        count, crossing = math.ceil((height - 2 * self.cover) / spacing) + 1, (steel.count - 2) // (1 + alternate)
        # A wide strip has several closed ties, which share a bar or more with the next.
        gaps, pitch, rim = steel.count - 1, self.spacing(strip, steel), 2 * (self.inset(steel) - self.cover)
        closed = math.ceil(gaps / max(math.floor((_WIDEST_TIE - rim) / pitch), 1))
        held = math.ceil(gaps / closed)
        starts = tuple((pitch * np.linspace(0, gaps - held, closed).round()).tolist())
        return Ties(walls.TIE_MM, spacing, count, held * pitch + rim, h - 2 * self.cover, crossing, starts)

    def strip_bars(self, strip: Strip, steel: StripSteel) -> BarSet:
        xs = np.linspace(strip.start + self.inset(steel), strip.end - self.inset(steel), steel.count).tolist()
        lines = [((x, self.cover), (x, self.shape.height - self.cover)) for x in xs]
        return next(self._sets("strip", steel.diameter_mm, lines, self.spacing(strip, steel)))

    def strip_mass_kg(self, strip: Strip, steel: StripSteel) -> float:
        ties = self.ties(strip, steel)
        return self.strip_bars(strip, steel).mass_kg + (ties.mass_kg if ties else 0)

    def all_bars(self, steel: PanelSteel) -> tuple[BarSet, ...]:
        shape, upright, level = self.shape, steel.vertical, steel.horizontal
        bars = [self.strip_bars(*each) for each in zip(shape.strips, steel.strips, strict=True)]
        xs: list[float] = []
        for (one, left), (other, right) in pairwise(zip(shape.strips, steel.strips, strict=True)):
            xs += _stops(one.end - self.inset(left), other.start + self.inset(right), upright.spacing)[1:-1]
        lines = [line for x in xs for line in self._cut(0, x, 0, shape.height)]
        bars += self._sets("vertical", upright.diameter_mm, lines, upright.spacing)
        edge = self.cover + level.diameter_mm / 2000
        lines = [
            line for z in _stops(edge, shape.height - edge, level.spacing) for line in self._cut(1, z, 0, shape.width)
        ]
        bars += self._sets("horizontal", level.diameter_mm, lines, level.spacing)
        bars += self._sets("opening", steel.trimmers.diameter_mm, self._round_openings(steel.trimmers), 0.0)
        return tuple(bars)

    def anchorage(self, trimmers: Trimmers) -> float:
        """Past an opening's corners (11.7.5.1)."""
        return max(0.6, walls.development_length(materials_of(self.project), trimmers.diameter_mm))

    def _round_openings(self, trimmers: Trimmers) -> Iterator[tuple[Point, Point]]:
        reach, sizes = self.anchorage(trimmers), (self.shape.width, self.shape.height)
        for hole in self.shape.holes.tolist():
            for axis, side, row in product((0, 1), (0, 1), trimmers.rows(self.shape.panel.layers, self.cover)):
                at = hole[axis][side] + (2 * side - 1) * row
                if self.cover < at < sizes[axis] - self.cover:
                    low, high = hole[1 - axis]
                    yield from self._cut(axis, at, max(low - reach, 0), min(high + reach, sizes[1 - axis]))

    def _cut(self, axis: int, at: float, start: float, end: float) -> Iterator[tuple[Point, Point]]:
        """A line on which coordinate `axis` is `at`, less the openings and the cover to every edge."""
        holes, cover = self.shape.holes, self.cover
        crossed = holes[(holes[:, axis, 0] - cover < at) & (at < holes[:, axis, 1] + cover), 1 - axis]
        reached, last = max(start, cover), min(end, (self.shape.height, self.shape.width)[axis] - cover)
        for low, high in (*sorted(crossed.tolist()), (math.inf, math.inf)):
            if (stop := min(low - cover, last)) - reached >= _SHORTEST:
                yield ((reached, at), (stop, at)) if axis else ((at, reached), (at, stop))
            reached = max(reached, high + cover)

    def _sets(
        self, role: BarRole, diameter_mm: float, lines: Iterable[tuple[Point, Point]], spacing: float
    ) -> Iterator[BarSet]:
        """One for each direction and length. Laps are the longer of ACI's and NBR 6118's."""
        alike: dict[tuple[bool, float], list[tuple[Point, Point]]] = defaultdict(list)
        for line in lines:
            alike[line[0][0] == line[1][0], round(math.dist(*line), 3)].append(line)
        concrete = self.project.concrete
        lap = tension_lap(basic_length(diameter_mm, concrete.fck_mpa, concrete.edition), diameter_mm)
        lap = math.ceil(20 * max(lap, walls.lap_length(materials_of(self.project), diameter_mm))) / 20
        for (_, length), own in alike.items():
            laps = max(math.ceil((length - STOCK_LENGTH) / (STOCK_LENGTH - lap)), 0)
            yield BarSet(role, diameter_mm, self.shape.panel.layers, tuple(own), spacing, laps, lap * (laps > 0))


def _stops(start: float, end: float, widest: float) -> Sequence[float]:
    stops: list[float] = np.linspace(start, end, math.ceil((end - start) / widest - 1e-9) + 1).tolist()
    return stops
