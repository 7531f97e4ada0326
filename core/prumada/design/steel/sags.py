"""How far a steel beam or bar sags, span by span, in a form that does not depend on its profile."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from prumada.analysis.frame.diagrams import MX, MY, bowing
from prumada.analysis.frame.members import SteelMember
from prumada.analysis.frame.model import Frame
from prumada.arrays import FloatArray
from prumada.design.steel.demands import BarSag, Span
from prumada.design.steel.lines import X, Y
from prumada.design.steel.restraints import Restraints, Stretch
from prumada.language import msg
from prumada.model.steel import SteelBar
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import service

_LEVEL = 0.26  # sine of 15°: an axis nearer to level than this takes little of the weight
_SHORTEST_TRUSS = 0.1
_MAY_BE_CHORDS = ("brace", "outrigger", "belt")


def runs(stations: dict[int, slice], stretches: Mapping[int, Stretch]) -> Iterator[tuple[Stretch, list[int], slice]]:
    """A member's segments and stations, stretch by stretch."""
    for stretch, run in groupby(stations, key=stretches.get):
        if stretch is not None:
            segments = list(run)
            yield stretch, segments, slice(stations[segments[0]].start, stations[segments[-1]].stop)


@dataclass(frozen=True)
class MemberSags:
    """From first-order results, whose columns are the same in `moved` and in `forces`."""

    frame: Frame
    restraints: Restraints
    moved: FloatArray  # (nodes, 3, columns)
    distances: FloatArray
    stations: dict[int, slice]  # by segment
    forces: FloatArray  # (stations, 6, columns)

    def of_beam(self, columns: slice) -> tuple[Span, ...]:
        """Between the bars that prop it too, and as a part of the truss that it forms with them."""
        kinds = self.restraints.stretches[Y], self.restraints.truss_spans
        return tuple(self._span(Y, *run, columns) for stretches in kinds for run in runs(self.stations, stretches))

    def of_bar(self, member: SteelMember, rare: slice, modulus: float) -> tuple[BarSag, ...]:
        """The winds' columns follow the `rare` ones."""
        assert isinstance(member.drawn, SteelBar)
        role = member.drawn.role
        if role == "purlin":
            return tuple(self._of_purlin(float(member.axes[Y, 2]), rare))
        found = list(self._of_carrier(member, rare))
        is_propped = any(segment in self.restraints.truss_spans for segment in self.stations)
        if role == "chord" or (role in _MAY_BE_CHORDS and is_propped and abs(member.axes[2, 2]) < _LEVEL):
            found += self._of_truss(modulus * steel_properties(member.profile).area, rare)
        return tuple(found)

    def _of_purlin(self, upward: float, rare: slice) -> Iterator[BarSag]:
        """Its top is the side that faces up, however it was drawn. On a wall it has none: the wind acts both ways."""
        for length, sags in self._bar_spans(Y):
            if abs(upward) < _LEVEL:
                sag = float(np.abs(sags[:, rare.start :]).max())
                yield BarSag(msg("Deflection"), length, service.PURLIN_UP, sag, "inertia_x")
                continue
            sags = np.sign(upward) * sags
            down, up = float(sags[:, rare].max()), -float(sags[:, rare.stop :].min(initial=0))
            yield BarSag(msg("Deflection"), length, service.PURLIN_DOWN, down, "inertia_x")
            yield BarSag(msg("Deflection under uplift"), length, service.PURLIN_UP, up, "inertia_x")
        for length, sags in self._bar_spans(X):
            sag = float(np.abs(sags[:, rare]).max())
            yield BarSag(msg("Sideways deflection"), length, service.PURLIN_DOWN, sag, "inertia_y")

    def _of_carrier(self, member: SteelMember, rare: slice) -> Iterator[BarSag]:
        """Of a cantilever, or of a bar that carries others in bending."""
        for direction, through in ((Y, "inertia_x"), (X, "inertia_y")):
            own = [self.restraints.stretches[direction][segment] for segment in self.stations]
            bears = direction == Y or abs(member.axes[X, 2]) >= _LEVEL
            if bears and any(stretch.pieces > 1 or stretch.is_cantilever for stretch in own):
                for length, sags in self._bar_spans(direction):
                    sag = float(np.abs(sags[:, rare]).max())
                    yield BarSag(msg("Deflection"), length, service.ROOF_BEAM, sag, through)

    def _of_truss(self, rigidity: float, rare: slice) -> Iterator[BarSag]:
        """From the line between its ends; and of one end below the other, which is how a cantilever sags."""
        network, ends = self.frame.network, self.restraints.line_ends[next(iter(self.stations))]
        length = float(np.hypot(*np.diff(network.points[list(ends), :2], axis=0)[0]))
        if length > _SHORTEST_TRUSS:
            bow = self._offsets(network.nodes[list(self.stations)].ravel().tolist(), ends, False)
            for span, offsets in ((length, bow), (2 * length, self._offsets(ends[1:], ends, True))):
                sag = rigidity * float(np.abs(offsets[:, 2, rare]).max())
                yield BarSag(msg("Deflection of the truss"), span, service.ROOF_BEAM, sag, "area")

    def _bar_spans(self, direction: int) -> Iterator[tuple[float, FloatArray]]:
        """Lengths and sags. A tip that the span behind swings against its own load does not sag."""
        for stretch, segments, run in runs(self.stations, self.restraints.stretches[direction]):
            length, sags, _ = self._span(direction, stretch, segments, run, slice(None))
            hogging = -self.forces[run, MX if direction == Y else MY].sum(axis=0)
            yield length, sags * (sags * hogging >= 0) if stretch.is_cantilever else sags

    def _span(self, direction: int, stretch: Stretch, segments: list[int], run: slice, columns: slice) -> Span:
        """Sags are measured from the line between the supports, or from the level of a cantilever's root."""
        network, bars, distances = self.frame.network, self.frame.bars, self.distances[run]
        share = (distances - distances[0]) / (distances[-1] - distances[0])
        sags = -bowing(distances, self.forces[run, MX if direction == Y else MY, columns])
        if not stretch.is_cantilever and stretch.pieces == len(segments):
            return Span(stretch.length, sags, 4 * share * (1 - share))
        nodes = [int(network.nodes[segments[0], 0]), int(network.nodes[segments[-1], 1])]
        offsets = self._offsets(nodes, stretch.ends, stretch.is_cantilever)[..., columns]
        first, last = -bars.bending[segments[0], direction] * (bars.axes[segments[0], direction] @ offsets)
        arch = (share if nodes[0] == stretch.ends[0] else 1 - share) ** 2 * stretch.is_cantilever
        return Span(stretch.effective, sags + first + share[:, None] * (last - first), arch)

    def _offsets(self, nodes: Sequence[int], ends: tuple[int, int], from_root: bool) -> FloatArray:
        """(nodes, 3, columns)."""
        points, (first, last) = self.frame.network.points, self.moved[list(ends)]
        chord = points[ends[1]] - points[ends[0]]
        share = (points[list(nodes)] - points[ends[0]]) @ chord / max(chord @ chord, 1e-12) * (not from_root)
        offsets: FloatArray = self.moved[list(nodes)] - first - share[:, None, None] * (last - first)
        return offsets
