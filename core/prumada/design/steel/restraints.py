"""Where the structure holds each steel member, and so how long it is between restraints.

A node holds a line only if something meets it there from that direction, and cannot move along with it.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from prumada.analysis.frame.members import SteelMember
from prumada.analysis.structure import Structure
from prumada.arrays import BoolArray, FloatArray
from prumada.design.steel.lines import lines_of
from prumada.design.steel.mechanisms import anchors, constraints, free_motions, is_still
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

    `loaded_ends` are the segments' ends that gravity pushes down instead of holding up.
    """

    def __init__(self, structure: Structure, loaded_ends: BoolArray) -> None:
        self._structure, self._frame, self._loaded = structure, structure.frame, loaded_ends
        frame, network = structure.frame, structure.frame.network
        self._first_joint, self._count = len(network.points), len(network.points) + len(structure.joint_points)
        self._lines = lines_of(frame)
        self._axes = np.repeat(frame.bars.axes, 2, axis=0)
        is_i_shape = np.array([isinstance(member.profile, IShape) for member in frame.members], dtype=bool)
        self._is_i_shape = np.repeat(is_i_shape[network.member], 2)
        along = frame.bars.axes[:, None, 2] * np.array([[1], [-1]])
        self._bars = [
            constraints(self._count, network.body[network.nodes], along),
            anchors(self._count, network.body[frame.diaphragm >= 0], (0, 1)),
        ]
        self._bending = self._bending_constraints()
        self.stretches: tuple[dict[int, Stretch], dict[int, Stretch]] = {}, {}
        self.line_ends: dict[int, tuple[int, int]] = {}
        self._measure_lines()

    def of_columns(self, columns: dict[int, SteelMember]) -> dict[int, tuple[Stretch, Stretch]]:
        """By lift, along its local x and y."""
        structure, found = self._structure, dict[int, tuple[Stretch, Stretch]]()
        holds = self._joint_holds()
        motions = free_motions([*self._bars, *self._bending, *holds])[self._first_joint :]
        for _, run in groupby(columns, key=lambda index: columns[index].name):
            lifts = list(run)
            joints = [int(structure.lift_joints[lifts[0], 0]), *structure.lift_joints[lifts, 1].tolist()]
            heights = [columns[index].length for index in lifts]
            both = []
            for direction in columns[lifts[0]].axes[:2]:
                held = is_still(direction @ motions[joints]).tolist()
                held[0] |= not any(held)
                both.append(_stretches(joints, heights, held))
            found |= dict(zip(lifts, zip(*both, strict=True), strict=True))
        return found

    def _bending_constraints(self) -> list[csr_array]:
        """An I is stiff in the plane of its web: its nodes stay in line, and level beside a fixed end."""
        lines, lengths = self._lines, np.repeat(self._frame.network.lengths, 2)
        stiff, bodies = self._is_i_shape & ~lines.pinned, np.array(lines.bodies, dtype=np.intp)
        pairs = [(a, b) for a, b in lines.partner.items() if a < b and stiff[a] and stiff[b]]
        first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        share = lengths[second] / (lengths[first] + lengths[second])
        weights = np.column_stack([share, -np.ones(len(share)), 1 - share])
        triples = bodies[np.column_stack([first ^ 1, first, second ^ 1])]
        roots = np.flatnonzero(stiff & (bodies >= self._first_joint))
        return [
            constraints(self._count, triples, weights[..., None] * self._axes[first, None, Y]),
            constraints(self._count, bodies[roots ^ 1, None], self._axes[roots, None, Y]),
        ]

    def _joint_holds(self) -> list[csr_array]:
        """Foundations, concrete, diaphragms, and the beams of moment frames, whose sway the analysis follows."""
        structure, lines, first = self._structure, self._lines, self._first_joint
        joints = [joint for level in structure.joints for joint in level]
        firm, bodies, directions = [], [], []
        for index, (joint, around) in enumerate(zip(joints, structure.surroundings, strict=True)):
            if around is None or not joint.is_steel or around.on_deck or around.slab_thickness:
                firm.append(first + index)
                continue
            framed = [
                lines.outward[end, :2]
                for end in lines.at_body.get(first + index, ())
                if self._is_i_shape[end] and not lines.pinned[end] and not self.stretches[Y][end // 2].is_cantilever
            ]
            for x, y in (*around.directions, *framed):
                bodies.append(first + index)
                directions.append((x, y, 0.0))
        return [
            anchors(self._count, np.arange(first, self._count), (2,)),
            anchors(self._count, np.array(firm, dtype=np.intp), (0, 1)),
            constraints(self._count, np.array(bodies, dtype=np.intp)[:, None], np.array(directions).reshape(-1, 1, 3)),
        ]

    def _measure_lines(self) -> None:
        lines, network = self._lines, self._frame.network
        truss = [*self._bars, anchors(self._count, np.arange(self._first_joint, self._count), (0, 1, 2))]
        # A member's own bending must not count as what holds it, so its strong direction is judged without any.
        self._pinned_motion = (self._axes[:, :2] @ free_motions(truss)[lines.bodies])[:, Y]
        self._still = is_still(self._axes[:, :2] @ free_motions([*truss, *self._bending])[lines.bodies])
        nodes, lengths = network.nodes.ravel().tolist(), network.lengths.tolist()
        for chain in lines.chains:
            ends, spans = [*chain, chain[-1] ^ 1], [lengths[end // 2] for end in chain]
            held = self._holds(chain, spans)
            for direction in (X, Y):
                own = [each[direction] for each in held]
                # The end of a line rests on what it meets, unless it is the tip of a cantilever.
                own[0], own[-1] = (
                    not self._is_tip(chain, own),
                    not self._is_tip([e ^ 1 for e in chain[::-1]], own[::-1]),
                )
                measured = _stretches([nodes[end] for end in ends], spans, own)
                self.stretches[direction].update(zip((end // 2 for end in chain), measured, strict=True))
            for end in filter(self._is_link, chain if len(chain) > 1 else ()):
                own_length = Stretch(round(lengths[end // 2], 6), (nodes[end], nodes[end ^ 1]), 1, False)
                self.stretches[X][end // 2] = self.stretches[Y][end // 2] = own_length
            self.line_ends |= dict.fromkeys((end // 2 for end in chain), (nodes[ends[0]], nodes[ends[-1]]))

    def _is_link(self, end: int) -> bool:
        """A pinned diagonal at a chord's end lengthens the chord's line, but itself bows only between its pins."""
        lines, drawn = self._lines, self._frame.members[self._frame.network.member[end // 2]].drawn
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
        lines, body = self._lines, self._lines.bodies[end]
        if body >= self._first_joint:
            return True, True
        others, axes = lines.at_body[body], self._axes[end]
        met = np.abs(lines.outward[others] @ axes[:2].T).max(axis=0) >= _ACROSS
        if self._frame.diaphragm[body] >= 0 and abs(axes[2, 2]) >= _ACROSS:
            met[:] = True  # a deck holds a bar that passes through it, but only the top flange of one that lies in it
        motion = self._pinned_motion[end]
        by_bars = is_still(motion) or (carried is not None and is_still(motion - carried))
        upright = met[Y] and (by_bars or (not self._is_i_shape[end] and self._still[end, Y]))
        if carried is not None and not lines.inner[end]:
            rests = any(lines.inner[other] and abs(self._axes[other, Y] @ axes[Y]) > _ALIKE for other in others)
            hinged = lines.pinned[end] or lines.pinned[lines.partner[end]]
            upright = upright or rests or (hinged and self._is_i_shape[end] and self._still[end, Y])
        return bool(met[X] and self._still[end, X]), bool(upright)

    def _is_tip(self, chain: Sequence[int], held: Sequence[bool]) -> bool:
        """Whether the first node of a line hangs on the line itself."""
        lines, end = self._lines, chain[0]
        if held[0] or (
            not self._loaded[end] and any(each in lines.partner for each in lines.at_body[lines.bodies[end]])
        ):
            return False
        root = next((index for index, each in enumerate(held) if each), None)
        if root is None:
            return len(lines.at_body[lines.bodies[end]]) == 1
        return not any(lines.pinned[each ^ 1] for each in chain[:root])


def _stretches(nodes: Sequence[int], spans: Sequence[float], held: Sequence[bool]) -> list[Stretch]:
    """One for each span between two nodes."""
    stops = sorted({0, len(spans), *(index for index, each in enumerate(held) if each)})
    found = []
    for start, end in pairwise(stops):
        ends = (nodes[start], nodes[end]) if held[start] else (nodes[end], nodes[start])
        stretch = Stretch(round(sum(spans[start:end]), 6), ends, end - start, not (held[start] and held[end]))
        found += [stretch] * (end - start)
    return found
