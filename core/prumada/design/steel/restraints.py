"""How long each steel beam and bar is between the nodes that hold it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prumada.analysis.structure import Structure
from prumada.arrays import BoolArray
from prumada.design.steel.holds import ACROSS, Holds
from prumada.design.steel.lines import Line, Lines, X, Y, far_end, segment_of
from prumada.graphs import components
from prumada.model.steel import SteelBar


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
    `line_ends` has the two nodes at which each segment's line ends.
    `loaded_ends` are the segments' ends that gravity pushes down instead of holding up.
    """

    def __init__(self, structure: Structure, loaded_ends: BoolArray) -> None:
        self._is_loaded = loaded_ends
        self.lines = Lines(structure.frame, _supports(structure, loaded_ends))
        self.holds = Holds(structure.frame, self.lines)
        self.stretches: tuple[dict[int, Stretch], dict[int, Stretch]] = {}, {}
        self.truss_spans: dict[int, Stretch] = {}
        self.line_ends: dict[int, tuple[int, int]] = {}
        for line in self.lines:
            self._measure(line)

    def _measure(self, line: Line) -> None:
        holds, nodes, count = self.holds.along(line), self.lines.nodes, len(line.entries)
        self.line_ends |= dict.fromkeys(line.segments, (nodes[line.first], nodes[line.last]))
        self.stretches[X].update(self._unbraced(line, [each.sideways for each in holds]))
        hinges = [at for at in range(1, count) if not holds[at].upright and self._is_hinge(line.entries[at])]
        for start, stop in pairwise([0, *hinges, count]):
            part, held = line.part(start, stop), [each.upright for each in holds[start : stop + 1]]
            self.stretches[Y].update(self._unbraced(part, held))
            self.truss_spans |= self._truss_spans(part, held)
        for at, end in enumerate(line.entries):
            if count > 1 and self._is_link(end):
                for stretches in self.stretches:
                    stretches.update(self._between(line.part(at, at + 1), [True, True]))

    def _between(self, line: Line, held: Sequence[bool]) -> dict[int, Stretch]:
        """By segment, with `held` by stop."""
        nodes = [self.lines.nodes[end] for end in line.stops]
        return dict(zip(line.segments, stretches_of(nodes, line.spans, held), strict=True))

    def _unbraced(self, line: Line, held: Sequence[bool]) -> dict[int, Stretch]:
        """The end of a line rests on what it meets, unless it is the tip of a cantilever."""
        first, last = self._starts_at_a_tip(line, held), self._starts_at_a_tip(line.backwards(), held[::-1])
        return self._between(line, [not first, *held[1:-1], not last])

    def _starts_at_a_tip(self, line: Line, held: Sequence[bool]) -> bool:
        """Whether its first node hangs on the line itself."""
        lines, meeting = self.lines, self.lines.meeting(line.first)
        if held[0] or (not self._is_loaded[line.first] and any(map(self._can_carry, meeting))):
            return False
        if not any(held):
            return len(meeting) == 1
        to_the_root = line.entries[: held.index(True)]
        return not any(lines.pinned[far_end(end)] for end in to_the_root)

    def _can_carry(self, end: int) -> bool:
        """Whether a line runs on through this end, and is more than a trim that hangs on the tips of others."""
        lines, line = self.lines, self.lines.line_of(end)
        if end not in lines.partner:
            return False
        if lines.member_of(end).kind == "steel_beam":
            return True

        def holds_up(own: int, other: int) -> bool:
            props = abs(lines.outward[other] @ lines.axes[own, Y]) >= ACROSS
            passes_under = lines.inner[other] and lines.line_of(other) is not line
            return bool(lines.on_support[own] or props or passes_under)

        return any(holds_up(own, other) for own in line.stops for other in lines.meeting(own))

    def _truss_spans(self, line: Line, held: Sequence[bool]) -> dict[int, Stretch]:
        """As if its own bars held it nowhere; only where that differs from its unbraced lengths."""
        rests = [held[at] and self.holds.rests_on_another(end) for at, end in enumerate(line.entries) if at]
        firm = [self._starts_firm(line, held[0]), *rests, self._starts_firm(line.backwards(), held[-1])]
        spans = self._between(line, firm) if any(firm) else {}
        return {segment: span for segment, span in spans.items() if span != self.stretches[Y][segment]}

    def _starts_firm(self, line: Line, is_held: bool) -> bool:
        """From a pillar or column, a line may reach out to a tip that only its own bars hold up."""
        lines = self.lines
        is_passed = any(end in lines.partner for end in lines.meeting(line.first))
        reaches_out = lines.on_support[line.last] and not lines.on_support[line.first] and not is_passed
        return not (reaches_out and is_held) and not self.stretches[Y][segment_of(line.first)].is_cantilever

    def _is_hinge(self, end: int) -> bool:
        """Between two I shapes, of which one rests on the tip of the other."""
        lines, pair = self.lines, [end, self.lines.partner[end]]
        return bool(lines.pinned[pair].any() and lines.is_i_shape[pair].all() and self.holds.is_still[pair, Y].all())

    def _is_link(self, end: int) -> bool:
        """A pinned diagonal at a chord's end lengthens the chord's line, but itself bows only between its pins."""
        lines, drawn = self.lines, self.lines.member_of(end).drawn
        if not isinstance(drawn, SteelBar) or drawn.role == "chord":
            return False
        return all(lines.pinned[each] and not lines.runs_straight(each) for each in (end, far_end(end)))


def _supports(structure: Structure, loaded_ends: BoolArray) -> BoolArray:
    """By body: the joints, but for those at which a pillar or column stands on steel, or hangs from it."""
    network, count = structure.frame.network, len(structure.joint_points)
    above_ground = structure.joints_at(1).start
    is_foot = np.arange(count) >= above_ground  # of a stack that starts in the air
    is_foot[structure.lift_joints[:, 1]] = False
    is_carried = np.isin(np.arange(count), network.joint[network.nodes].ravel()[loaded_ends])
    hangs = is_foot & ~is_carried
    hangs[above_ground:] &= ~np.concatenate([floor.layout.joint_is_cast for floor in structure.floors])
    stack = components(count, structure.lift_joints)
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
