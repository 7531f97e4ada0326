"""The frame's segments strung into lines, which buckle as one however many members they were drawn as.

Segment s has the ends 2s and 2s + 1. The ends that meet at one place share a body.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from prumada.analysis.frame.members import SteelMember
from prumada.analysis.frame.model import Frame
from prumada.arrays import BoolArray
from prumada.model.profiles import IShape

X, Y, Z = range(3)  # a segment's local axes
_STRAIGHT = 0.965  # cosine of 15°
_KINKED = 0.26  # of 75°: a ridge or a knee, where nothing straighter passes in its plane


def segment_of(end: int) -> int:
    return end // 2


def far_end(end: int) -> int:
    """The other end of the same segment."""
    return end ^ 1


class Line(NamedTuple):
    """`entries` has the end by which it enters each of its segments, and `spans` their lengths."""

    entries: list[int]
    spans: list[float]

    @property
    def segments(self) -> list[int]:
        return [segment_of(end) for end in self.entries]

    @property
    def first(self) -> int:
        return self.entries[0]

    @property
    def last(self) -> int:
        return far_end(self.entries[-1])

    @property
    def stops(self) -> list[int]:
        """An end at each of its nodes."""
        return [*self.entries, self.last]

    def backwards(self) -> "Line":
        return Line([far_end(end) for end in reversed(self.entries)], self.spans[::-1])

    def part(self, start: int, stop: int) -> "Line":
        """Between two of its stops."""
        return Line(self.entries[start:stop], self.spans[start:stop])


class Lines:
    """A line stops at the pillars and columns that hold it up. `is_support` is by body, and all else by end."""

    def __init__(self, frame: Frame, is_support: BoolArray) -> None:
        network, self._frame = frame.network, frame
        self.nodes: list[int] = network.nodes.ravel().tolist()
        self.bodies: list[int] = network.body[network.nodes].ravel().tolist()
        self.is_support, self.on_support = is_support, is_support[self.bodies]
        self.axes = np.repeat(frame.bars.axes, 2, axis=0)
        self.outward = (frame.bars.axes[:, None, Z] * np.array([[1], [-1]])).reshape(-1, 3)  # into the segment
        is_i_shape = np.array([isinstance(member.profile, IShape) for member in frame.members], dtype=bool)
        self.is_i_shape = np.repeat(is_i_shape[network.member], 2)

        of_members = np.column_stack([2 * network.first_segment[:-1], 2 * network.first_segment[1:] - 1]).ravel()
        self.inner = np.ones(len(self.bodies), dtype=bool)  # its member runs on past it
        self.inner[of_members] = False
        self.pinned = np.zeros(len(self.bodies), dtype=bool)
        self.pinned[of_members] = [not fixed for member in frame.members for fixed in member.fixed]

        self.at_body: dict[int, list[int]] = defaultdict(list)
        for end, body in enumerate(self.bodies):
            self.at_body[body].append(end)
        self.partner: dict[int, int] = {}  # the end that carries a line on from another
        for body, ends in self.at_body.items():
            if not is_support[body]:
                self.partner |= self._partners(ends)
        self._lines = list(self._strung(network.lengths.tolist()))
        self._by_segment = {segment: line for line in self._lines for segment in line.segments}

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines)

    def line_of(self, end: int) -> Line:
        return self._by_segment[segment_of(end)]

    def member_of(self, end: int) -> SteelMember:
        return self._frame.members[int(self._frame.network.member[segment_of(end)])]

    def meeting(self, end: int) -> list[int]:
        """All the ends at the same place, this one included."""
        return self.at_body[self.bodies[end]]

    def runs_straight(self, end: int) -> bool:
        return end in self.partner and self._straightness(end, self.partner[end]) >= _STRAIGHT

    def _straightness(self, end: int, other: int) -> float:
        """The cosine of the turn from one segment into the other."""
        return -float(self.outward[end] @ self.outward[other])

    def _partners(self, ends: list[int]) -> dict[int, int]:
        """At one body. A member carries on its own line; those that end there pair up, the straightest first."""
        partner = {end: end + (1 if end % 2 else -1) for end in ends if self.inner[end]}
        pairs = combinations((end for end in ends if not self.inner[end]), 2)
        for first, second in sorted(pairs, key=lambda pair: -self._straightness(*pair)):
            straightness = self._straightness(first, second)
            if straightness < _KINKED or first in partner or second in partner:
                continue
            # A purlin that passes square to a ridge does not cut the rafters' line.
            passing = self.outward[list(partner)]
            if straightness >= _STRAIGHT or (np.abs(passing @ self.outward[[first, second]].T) < _KINKED).all():
                partner |= {first: second, second: first}
        return partner

    def _strung(self, lengths: list[float]) -> Iterator[Line]:
        """Open lines first, from an end with no partner. What is left are rings, which are cut anywhere."""
        seen: set[int] = set()
        for start in sorted(range(len(self.bodies)), key=lambda end: end in self.partner):
            entries: list[int] = []
            end: int | None = start
            while end is not None and segment_of(end) not in seen:
                seen.add(segment_of(end))
                entries.append(end)
                end = self.partner.get(far_end(end))
            if entries:
                yield Line(entries, [lengths[segment_of(each)] for each in entries])
