"""The beams whose axial force a rigid diaphragm would hide, and how their nodes slide past it.

A line of beams with an inclined bar in its plane is the chord of a truss. It follows the diaphragm sideways, but
lengthwise only at its concrete pillars or, with none, at its middle.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prumada.analysis.floors.planar_graph import cross
from prumada.analysis.frame.members import SteelMember
from prumada.analysis.frame.network import Network
from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.graphs import components
from prumada.model.geometry import JOIN_TOLERANCE

_IN_LINE = 0.26  # sine of 15°
_PARALLEL = 0.02


@dataclass(frozen=True)
class Slips:
    """Each row moves one body of the network along a `direction` on the plan, per unit of its `freedom`."""

    is_chord: BoolArray  # by member
    body: IntArray
    freedom: IntArray
    direction: FloatArray

    @property
    def count(self) -> int:
        return int(self.freedom.max(initial=-1)) + 1


def slips_of(members: Sequence[SteelMember], network: Network, diaphragm: IntArray, cast_in: BoolArray) -> Slips:
    """By node: the `diaphragm` that it follows or -1, and whether it is `cast_in` with concrete that cannot slide."""
    runs = np.diff(network.points[network.nodes], axis=1)[:, 0]
    plan_lengths = np.hypot(*runs[:, :2].T)
    headings = runs[:, :2] / np.maximum(plan_lengths, 1e-12)[:, None]
    level = np.abs(runs[:, 2]) <= JOIN_TOLERANCE
    is_bar = np.array([member.kind == "bar" for member in members], dtype=bool)[network.member]

    # Every pair of segments that meet at a body and lie in one upright plane.
    first, second = _meeting(network.body[network.nodes])
    in_plane = np.abs(cross(headings[first], headings[second])) < _IN_LINE
    in_plane &= level[first] & (plan_lengths[second] > JOIN_TOLERANCE)
    first, second = first[in_plane], second[in_plane]
    line = components(len(runs), np.column_stack([first, second])[level[second]])
    is_chord = level & np.isin(line, np.concatenate([line[first[~level[second]]], line[level & is_bar]]))

    rows: list[tuple[int, int, FloatArray]] = []
    freedom = 0
    slides: dict[int, list[FloatArray]] = {}
    chords = np.flatnonzero(is_chord)
    chords = chords[np.argsort(line[chords], kind="stable")]
    for segments in np.split(chords, np.flatnonzero(np.diff(line[chords])) + 1):
        nodes, own = network.nodes[segments].ravel(), np.repeat(segments, 2)
        for floor in np.unique(diaphragm[nodes][diaphragm[nodes] >= 0]).tolist():
            held = np.flatnonzero(diaphragm[nodes] == floor)
            held = held[np.unique(network.body[nodes[held]], return_index=True)[1]]
            along = headings[own[held]] * np.sign(headings[own[held]] @ headings[segments[0]] + 1e-12)[:, None]
            places = network.points[nodes[held], :2] @ headings[segments[0]]
            for shares in _slides(places, cast_in[nodes[held]]):
                moved = [(int(network.body[nodes[held[at]]]), sign * along[at]) for at, sign in shares]
                if all(_is_new(slides.setdefault(body, []), direction) for body, direction in moved):
                    for body, direction in moved:
                        slides[body].append(direction)
                        rows.append((body, freedom, direction))
                    freedom += 1
    return Slips(
        is_chord=np.bincount(network.member, is_chord) > 0,
        body=np.array([row[0] for row in rows], dtype=np.intp),
        freedom=np.array([row[1] for row in rows], dtype=np.intp),
        direction=np.array([row[2] for row in rows]).reshape(-1, 2),
    )


def _meeting(bodies: IntArray) -> tuple[IntArray, IntArray]:
    """The ordered pairs of segments that share one of their (segments, 2) bodies."""
    order = np.argsort(bodies.ravel(), kind="stable")
    _, starts, sizes = np.unique(bodies.ravel()[order], return_index=True, return_counts=True)
    counts = np.repeat(sizes, sizes)
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.repeat(order, counts) // 2, order[np.repeat(np.repeat(starts, sizes), counts) + steps] // 2


def _slides(places: FloatArray, cast_in: BoolArray) -> list[list[tuple[int, float]]]:
    """For each freedom of a line, the bodies that it moves and which way."""
    if cast_in.any():
        return [[(index, 1.0)] for index in np.flatnonzero(~cast_in).tolist()]
    offsets = np.abs(places - (places.min() + places.max()) / 2)
    middle = np.flatnonzero(offsets < offsets.min() + JOIN_TOLERANCE).tolist()
    slides = [[(index, 1.0)] for index in range(len(places)) if index not in middle]
    # Two bodies as near the middle move apart equally, which keeps a symmetric frame symmetric.
    return [*slides, [(middle[0], 1.0), (middle[1], -1.0)]] if len(middle) > 1 else slides


def _is_new(earlier: Sequence[FloatArray], direction: FloatArray) -> bool:
    """A body has only two ways to slide."""
    return len(earlier) < 2 and all(abs(cross(each, direction)) > _PARALLEL for each in earlier)
