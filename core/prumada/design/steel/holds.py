"""Which nodes hold a line: those where something meets it from that direction, and cannot move along with it."""

from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from prumada.analysis.frame.model import Frame
from prumada.arrays import FloatArray
from prumada.design.steel.lines import Line, Lines, X, Y, Z, far_end
from prumada.design.steel.mechanisms import anchors, constraints, free_motions, is_still

ACROSS = 0.26  # sine of 15°: a member more nearly square to a direction gives no hold along it
_ALIKE = 0.7  # cosine of 45°


class Hold(NamedTuple):
    """Along a segment's local x, and its local y."""

    sideways: bool
    upright: bool


class Holds:
    """As constraints on the bodies, `bars` keeps each segment's length and `bending` keeps the I shapes straight."""

    def __init__(self, frame: Frame, lines: Lines) -> None:
        network, count = frame.network, len(lines.is_support)
        self._lines, self._in_floor = lines, frame.diaphragm[lines.nodes] >= 0
        self.bars = constraints(count, network.body[network.nodes], lines.outward.reshape(-1, 2, 3))
        self.bending = _bending_constraints(lines, np.repeat(network.lengths, 2))
        floors = anchors(count, network.body[frame.diaphragm >= 0], (0, 1))
        truss = [self.bars, floors, anchors(count, np.flatnonzero(lines.is_support), (0, 1, 2))]
        # A member's own bending must not count as what holds it, so its strong direction is judged without any.
        self._rise_in_truss = (lines.axes[:, :Z] @ free_motions(truss)[lines.bodies])[:, Y]
        # (ends, local x and y), with the I shapes' help.
        self.is_still = is_still(lines.axes[:, :Z] @ free_motions([*truss, *self.bending])[lines.bodies])

    def along(self, line: Line) -> list[Hold]:
        """At each of its stops."""
        axes, length = self._lines.axes, sum(line.spans)
        start, end = self._rise_in_truss[line.first], self._rise_in_truss[line.last]
        holds = [self._at(line.first)]
        for (before, after), passed in zip(pairwise(line.entries), accumulate(line.spans), strict=False):
            # A truss may ride up and down on the beams that carry it, and still hold its own chords.
            ride = start + passed / length * (end - start)
            behind, ahead = self._at(far_end(before), ride), self._at(after, ride)
            hold = Hold(behind.sideways and ahead.sideways, behind.upright and ahead.upright)
            is_rolled = abs(axes[before, X] @ axes[after, Y]) > _ALIKE  # one's x is the other's y
            holds.append(Hold(all(hold), all(hold)) if is_rolled else hold)
        return [*holds, self._at(line.last)]

    def rests_on_another(self, end: int) -> bool:
        """Whether another member passes through its node, to bend under it."""
        lines = self._lines
        others = set(lines.meeting(end)) - {end, lines.partner.get(end)}
        return any(lines.inner[other] and abs(lines.axes[other, Y] @ lines.axes[end, Y]) > _ALIKE for other in others)

    def _at(self, end: int, ride: FloatArray | None = None) -> Hold:
        """Between a line's two ends, `ride` is how far these alone would lift it here."""
        lines, axes = self._lines, self._lines.axes[end]
        if lines.on_support[end]:
            return Hold(True, True)
        is_met = np.abs(lines.outward[lines.meeting(end)] @ axes[:Z].T).max(axis=0) >= ACROSS
        if self._in_floor[end] and abs(axes[Z, 2]) >= ACROSS:
            # A deck holds a bar that passes through it, but only the top flange of one that lies in it.
            is_met[:] = True
        rise, is_between = self._rise_in_truss[end], ride is not None
        by_bars = is_still(rise) or (ride is not None and is_still(rise - ride))
        by_beams = not lines.is_i_shape[end] and self.is_still[end, Y]
        is_seated = is_between and not lines.inner[end] and self.rests_on_another(end)
        return Hold(bool(is_met[X] and self.is_still[end, X]), bool((is_met[Y] and (by_bars or by_beams)) or is_seated))


def _bending_constraints(lines: Lines, lengths: FloatArray) -> list[csr_array]:
    """An I is stiff in the plane of its web: its nodes stay in line, and level beside a fixed end."""
    count, stiff = len(lines.is_support), lines.is_i_shape & ~lines.pinned
    bodies = np.array(lines.bodies, dtype=np.intp)
    far_bodies = bodies.reshape(-1, 2)[:, ::-1].ravel()
    pairs = [(one, other) for one, other in lines.partner.items() if one < other and stiff[one] and stiff[other]]
    first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    share = lengths[second] / (lengths[first] + lengths[second])
    weights = np.column_stack([share, -np.ones(len(share)), 1 - share])
    in_line = np.column_stack([far_bodies[first], bodies[first], far_bodies[second]])
    roots = np.flatnonzero(stiff & lines.on_support)
    return [
        constraints(count, in_line, weights[..., None] * lines.axes[first, None, Y]),
        constraints(count, far_bodies[roots, None], lines.axes[roots, None, Y]),
    ]
