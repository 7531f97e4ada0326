"""Where the structure holds each steel member, and so how long it is between restraints.

A node holds a line only if something meets it there from that direction, and cannot move along with it.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from prumada.analysis.structure import Structure
from prumada.arrays import BoolArray, FloatArray
from prumada.design.steel.lines import lines_of
from prumada.design.steel.mechanisms import anchors, constraints, free_motions, is_still
from prumada.graphs import components
from prumada.model.profiles import IShape
from prumada.model.steel import SteelBar

_ACROSS = 0.26  # sine of 15°: a member more nearly square to a direction gives no hold along it
_ALIKE = 0.7
X, Y = range(2)


class Stretch(NamedTuple):
    """Between two restraints, or from the one at `ends[0]` to a free tip. `pieces` counts its segments or lifts."""

    length: float
    ends: tuple[int, int]
    pieces: int
    is_cantilever: bool

    @property
    def effective(self) -> float:
        return self.length * (2 if self.is_cantilever else 1)


class Restraints:
    """`stretches[X][segment]` is unbraced along local x, and against twist; `stretches[Y]` along local y.

    `truss_spans` has the segments that bars prop: from support to support of the truss that they form.
    `loaded_ends` are the segments' ends that gravity pushes down instead of holding up.
    """

    def __init__(self, structure: Structure, loaded_ends: BoolArray) -> None:
        self._frame, self._loaded = structure.frame, loaded_ends
        frame, network = structure.frame, structure.frame.network
        self.count = len(network.points) + len(structure.joint_points)
        self._is_support = _supports(structure, loaded_ends)
        self.lines = lines_of(frame, self._is_support)
        self._axes = np.repeat(frame.bars.axes, 2, axis=0)
        is_i_shape = np.array([isinstance(member.profile, IShape) for member in frame.members], dtype=bool)
        self.is_i_shape = np.repeat(is_i_shape[network.member], 2)
        along = frame.bars.axes[:, None, 2] * np.array([[1], [-1]])
        self.bars = constraints(self.count, network.body[network.nodes], along)
        self.bending = self._bending_constraints()
        self.stretches: tuple[dict[int, Stretch], dict[int, Stretch]] = {}, {}
        self.truss_spans: dict[int, Stretch] = {}
        self.line_ends: dict[int, tuple[int, int]] = {}
        self._measure_lines()

    def _bending_constraints(self) -> list[csr_array]:
        """An I is stiff in the plane of its web: its nodes stay in line, and level beside a fixed end."""
        lines, lengths = self.lines, np.repeat(self._frame.network.lengths, 2)
        stiff, bodies = self.is_i_shape & ~lines.pinned, np.array(lines.bodies, dtype=np.intp)
        pairs = [(a, b) for a, b in lines.partner.items() if a < b and stiff[a] and stiff[b]]
        first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        share = lengths[second] / (lengths[first] + lengths[second])
        weights = np.column_stack([share, -np.ones(len(share)), 1 - share])
        triples = bodies[np.column_stack([first ^ 1, first, second ^ 1])]
        roots = np.flatnonzero(stiff & self._is_support[bodies])
        return [
            constraints(self.count, triples, weights[..., None] * self._axes[first, None, Y]),
            constraints(self.count, bodies[roots ^ 1, None], self._axes[roots, None, Y]),
        ]

    def _measure_lines(self) -> None:
        lines, network = self.lines, self._frame.network
        floors = anchors(self.count, network.body[self._frame.diaphragm >= 0], (0, 1))
        truss = [self.bars, floors, anchors(self.count, np.flatnonzero(self._is_support), (0, 1, 2))]
        # A member's own bending must not count as what holds it, so its strong direction is judged without any.
        self._pinned_motion = (self._axes[:, :2] @ free_motions(truss)[lines.bodies])[:, Y]
        self._still = is_still(self._axes[:, :2] @ free_motions([*truss, *self.bending])[lines.bodies])
        nodes, lengths = network.nodes.ravel().tolist(), network.lengths.tolist()
        for chain in lines.chains:
            ends, spans = [*chain, chain[-1] ^ 1], [lengths[end // 2] for end in chain]
            held = self._holds(chain, spans)
            sideways, upright = ([each[direction] for each in held] for direction in (X, Y))
            self.stretches[X].update(self._measured(chain, spans, sideways))
            # At a hinge between I shapes, one rests on the tip of the other.
            hinges = [at for at in range(1, len(chain)) if not upright[at] and self._is_hinge(chain[at])]
            for start, stop in pairwise([0, *hinges, len(chain)]):
                part = chain[start:stop], spans[start:stop], upright[start : stop + 1]
                self.stretches[Y].update(self._measured(*part))
                self.truss_spans |= self._truss_spans(*part)
            for end in filter(self._is_link, chain if len(chain) > 1 else ()):
                own_length = Stretch(round(lengths[end // 2], 6), (nodes[end], nodes[end ^ 1]), 1, False)
                self.stretches[X][end // 2] = self.stretches[Y][end // 2] = own_length
            self.line_ends |= dict.fromkeys((end // 2 for end in chain), (nodes[ends[0]], nodes[ends[-1]]))

    def _measured(self, chain: Sequence[int], spans: Sequence[float], held: Sequence[bool]) -> dict[int, Stretch]:
        """By segment. The end of a line rests on what it meets, unless it is the tip of a cantilever."""
        backwards = [end ^ 1 for end in chain[::-1]]
        held = [not self._is_tip(chain, held), *held[1:-1], not self._is_tip(backwards, held[::-1])]
        return self._by_segment(chain, spans, held)

    def _truss_spans(self, chain: Sequence[int], spans: Sequence[float], held: Sequence[bool]) -> dict[int, Stretch]:
        lines, upright, ends = self.lines, self.stretches[Y], (chain[0], chain[-1] ^ 1)
        firm = [False, *(held[at] and self._rests(chain[at]) for at in range(1, len(chain))), False]
        for at, end, other in ((0, *ends), (-1, *ends[::-1])):
            body = lines.bodies[end]
            # From a pillar or column, a line may reach out to a tip that only its own bars hold up.
            is_tip = (
                self._is_support[lines.bodies[other]]
                and not self._is_support[body]
                and not any(each in lines.partner for each in lines.at_body[body])
            )
            firm[at] = not (is_tip and held[at]) and not upright[end // 2].is_cantilever
        found = self._by_segment(chain, spans, firm) if any(firm) else {}
        return {segment: each for segment, each in found.items() if each != upright[segment]}

    def _by_segment(self, chain: Sequence[int], spans: Sequence[float], held: Sequence[bool]) -> dict[int, Stretch]:
        nodes = self._frame.network.nodes.ravel()[[*chain, chain[-1] ^ 1]].tolist()
        return dict(zip((end // 2 for end in chain), stretches_of(nodes, spans, held), strict=True))

    def _rests(self, end: int) -> bool:
        """Whether another member passes through this node, to bend under it."""
        lines, up = self.lines, self._axes[end, Y]
        others = set(lines.at_body[lines.bodies[end]]) - {end, lines.partner.get(end)}
        return any(lines.inner[other] and abs(self._axes[other, Y] @ up) > _ALIKE for other in others)

    def _is_hinge(self, end: int) -> bool:
        lines, pair = self.lines, [end, self.lines.partner[end]]
        return bool(lines.pinned[pair].any() and self.is_i_shape[pair].all() and self._still[pair, Y].all())

    def _is_link(self, end: int) -> bool:
        """A pinned diagonal at a chord's end lengthens the chord's line, but itself bows only between its pins."""
        lines, drawn = self.lines, self._frame.members[self._frame.network.member[end // 2]].drawn
        if not isinstance(drawn, SteelBar) or drawn.role == "chord":
            return False
        return all(lines.pinned[each] and not lines.runs_straight(each) for each in (end, end ^ 1))

    def _holds(self, chain: Sequence[int], spans: Sequence[float]) -> list[tuple[bool, bool]]:
        """At each node of a line, along local x and y."""
        first, last, total = chain[0], chain[-1] ^ 1, sum(spans)
        held, passed = [self._hold(first, None)], 0.0
        for (before, after), span in zip(pairwise(chain), spans, strict=False):
            passed += span
            # A truss may ride up and down on the beams that carry it, and still hold its own chords.
            carried = self._pinned_motion[first] + passed / total * (
                self._pinned_motion[last] - self._pinned_motion[first]
            )
            (x, y), (next_x, next_y) = self._hold(before ^ 1, carried), self._hold(after, carried)
            x, y = x and next_x, y and next_y
            is_rolled = abs(self._axes[before, X] @ self._axes[after, Y]) > _ALIKE
            held.append((x and y, x and y) if is_rolled else (x, y))
        return [*held, self._hold(last, None)]

    def _hold(self, end: int, carried: FloatArray | None) -> tuple[bool, bool]:
        lines, body = self.lines, self.lines.bodies[end]
        if self._is_support[body]:
            return True, True
        others, axes = lines.at_body[body], self._axes[end]
        met = np.abs(lines.outward[others] @ axes[:2].T).max(axis=0) >= _ACROSS
        if self._frame.diaphragm[self._frame.network.nodes.flat[end]] >= 0 and abs(axes[2, 2]) >= _ACROSS:
            met[:] = True  # a deck holds a bar that passes through it, but only the top flange of one that lies in it
        motion = self._pinned_motion[end]
        by_bars = is_still(motion) or (carried is not None and is_still(motion - carried))
        upright = met[Y] and (by_bars or (not self.is_i_shape[end] and self._still[end, Y]))
        if carried is not None and not lines.inner[end]:
            upright = upright or self._rests(end)
        return bool(met[X] and self._still[end, X]), bool(upright)

    def _is_tip(self, chain: Sequence[int], held: Sequence[bool]) -> bool:
        """Whether the first node of a line hangs on the line itself."""
        lines, end = self.lines, chain[0]
        if held[0] or (not self._loaded[end] and any(map(self._can_carry, lines.at_body[lines.bodies[end]]))):
            return False
        root = next((index for index, each in enumerate(held) if each), None)
        if root is None:
            return len(lines.at_body[lines.bodies[end]]) == 1
        return not any(lines.pinned[each ^ 1] for each in chain[:root])

    def _can_carry(self, end: int) -> bool:
        """Whether a line runs on through this end, and is more than a trim that hangs on the tips of others."""
        lines = self.lines
        if end not in lines.partner:
            return False
        if self._frame.members[self._frame.network.member[end // 2]].kind == "steel_beam":
            return True
        chain = lines.chain_of[end // 2]
        return any(
            self._is_support[lines.bodies[own]]
            or abs(lines.outward[other] @ self._axes[own, Y]) >= _ACROSS
            or (lines.inner[other] and lines.chain_of[other // 2] is not chain)
            for own in (*chain, chain[-1] ^ 1)
            for other in lines.at_body[lines.bodies[own]]
        )


def _supports(structure: Structure, loaded_ends: BoolArray) -> BoolArray:
    """By body: the joints, but for those at which a pillar or column stands on steel, or hangs from it."""
    network = structure.frame.network
    is_foot = np.arange(len(structure.joint_points)) >= structure.joints_at(1).start
    is_foot[structure.lift_joints[:, 1]] = False
    is_carried = np.isin(np.arange(len(is_foot)), network.joint[network.nodes].ravel()[loaded_ends])
    is_cast = np.concatenate([floor.layout.joint_is_cast for floor in structure.floors])
    hangs = is_foot & ~is_carried
    hangs[structure.joints_at(1).start :] &= ~is_cast
    stack = components(len(is_foot), structure.lift_joints)
    is_load = is_carried & (is_foot | np.isin(stack, stack[hangs]))
    return np.concatenate([np.zeros(len(network.points), dtype=bool), ~is_load])


def stretches_of(nodes: Sequence[int], spans: Sequence[float], held: Sequence[bool]) -> list[Stretch]:
    """One for each span between two nodes."""
    stops = sorted({0, len(spans), *(index for index, each in enumerate(held) if each)})
    found = []
    for start, end in pairwise(stops):
        ends = (nodes[start], nodes[end]) if held[start] else (nodes[end], nodes[start])
        stretch = Stretch(round(sum(spans[start:end]), 6), ends, end - start, not (held[start] and held[end]))
        found += [stretch] * (end - start)
    return found
