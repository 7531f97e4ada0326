"""The frame's segments strung into lines, which buckle as one however many members they were drawn as."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from prumada.analysis.frame.model import Frame
from prumada.arrays import BoolArray, FloatArray

_STRAIGHT = 0.965  # cosine of 15°
_KINKED = 0.26  # of 75°: a ridge or a knee, where nothing straighter passes in its plane


@dataclass(frozen=True)
class Lines:
    """Segment s has the ends 2s and 2s + 1. Lines stop at the pillars and columns that hold them up."""

    chains: list[list[int]]  # the end by which each line enters each of its segments
    partner: dict[int, int]  # the end that carries a line on from another
    at_body: dict[int, list[int]]
    bodies: list[int]  # by end
    outward: FloatArray  # (ends, 3): from the node into the segment
    inner: BoolArray  # by end: its member runs on past it
    pinned: BoolArray

    @cached_property
    def chain_of(self) -> dict[int, list[int]]:
        """By segment."""
        return {end // 2: chain for chain in self.chains for end in chain}

    def runs_straight(self, end: int) -> bool:
        return end in self.partner and -float(self.outward[end] @ self.outward[self.partner[end]]) >= _STRAIGHT


def lines_of(frame: Frame, is_support: BoolArray) -> Lines:
    """`is_support` is by body."""
    network = frame.network
    bodies = network.body[network.nodes].ravel().tolist()
    outward = (frame.bars.axes[:, None, 2] * np.array([[1], [-1]])).reshape(-1, 3)
    outer = np.column_stack([2 * network.first_segment[:-1], 2 * network.first_segment[1:] - 1]).ravel()
    inner, pinned = np.ones(len(bodies), dtype=bool), np.zeros(len(bodies), dtype=bool)
    inner[outer], pinned[outer] = False, [not fixed for member in frame.members for fixed in member.fixed]
    at_body: dict[int, list[int]] = defaultdict(list)
    for end, body in enumerate(bodies):
        at_body[body].append(end)

    partner: dict[int, int] = {}
    for body, ends in at_body.items():
        if is_support[body]:
            continue
        partner |= {end: end + (1 if end % 2 else -1) for end in ends if inner[end]}
        loose = [end for end in ends if not inner[end]]
        for against, first, second in sorted((float(outward[a] @ outward[b]), a, b) for a, b in combinations(loose, 2)):
            if -against < _KINKED or first in partner or second in partner:
                continue
            # A purlin that passes square to a ridge does not cut the rafters' line.
            passing = outward[[end for end in ends if end in partner]]
            if -against >= _STRAIGHT or (np.abs(passing @ outward[[first, second]].T) < _KINKED).all():
                partner |= {first: second, second: first}
    return Lines(_chains(len(bodies), partner), partner, at_body, bodies, outward, inner, pinned)


def _chains(count: int, partner: dict[int, int]) -> list[list[int]]:
    """Open lines first; what is left are rings, which are cut anywhere."""
    seen: set[int] = set()
    chains = []
    for start in sorted(range(count), key=partner.__contains__):
        chain, end = [], start
        while end >= 0 and end // 2 not in seen:
            seen.add(end // 2)
            chain.append(end)
            end = partner.get(end ^ 1, -1)
        if chain:
            chains.append(chain)
    return chains
