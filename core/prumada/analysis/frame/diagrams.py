"""Forces and displacements along a steel beam or bar, gathered from its segments."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.response import Response
from prumada.arrays import FloatArray, IntArray

N, VX, VY, T, MX, MY = range(6)
_INTERVALS = 12  # a multiple of four, for the quarter points of Cb
_HEAVY = 3.0  # times the usual point load on a segment: such a load gets a station of its own


@dataclass(frozen=True)
class MemberDiagram:
    """Stations repeat where segments meet, since forces may jump there. Compression is positive."""

    distances: FloatArray
    segment: IntArray  # of each station
    forces: FloatArray  # (stations, 6, columns): n, vx, vy, t, mx, my. In a beam, a positive mx sags.


def member_diagram(response: Response, loads: BarLoads, factors: FloatArray, member: int) -> MemberDiagram:
    """`factors` (cases, columns) are what make the response's columns from the cases of `loads`."""
    frame = response.structure.frame
    own = frame.network.segments_of(member)
    ends, start = section_forces(response.frame_actions[own]), 0.0
    distances, segments, forces = [], [], []
    for segment, (first, last) in enumerate(ends, start=own.start):
        length = float(frame.network.lengths[segment])
        shares, span = _within(loads, segment, length)
        forces.append(first + shares[:, None, None] * (last - first) + span @ factors)
        distances.append(start + length * shares)
        segments.append(np.full(len(shares), segment))
        start += length
    return MemberDiagram(np.concatenate(distances), np.concatenate(segments), np.concatenate(forces))


def bowing(distances: FloatArray, curvatures: FloatArray) -> FloatArray:
    """Offsets from the chord, for (stations, …) curvatures that vary linearly between stations. Sagging is negative."""
    steps = np.diff(distances).reshape(-1, *[1] * (curvatures.ndim - 1))
    turns = steps * (curvatures[:-1] + curvatures[1:]) / 2
    rises = steps * (np.cumsum(turns, axis=0) - turns) + steps**2 * (2 * curvatures[:-1] + curvatures[1:]) / 6
    offsets = np.concatenate([np.zeros_like(rises[:1]), np.cumsum(rises, axis=0)])
    shares = (distances - distances[0]) / (distances[-1] - distances[0])
    bow: FloatArray = offsets - shares.reshape(-1, *steps.shape[1:]) * offsets[-1]
    return bow


def _within(loads: BarLoads, segment: int, length: float) -> tuple[FloatArray, FloatArray]:
    """The stations' shares, and the (stations, 6, cases) forces beyond the straight line between the ends' own."""
    own, shares = loads.points_on(segment), np.linspace(0, 1, _INTERVALS + 1)
    at, sizes = loads.share[own], np.abs(loads.size[own]).sum(axis=1)
    if len(at):
        heavy = at if len(at) <= _INTERVALS else at[sizes > _HEAVY * np.median(sizes)]
        shares = np.union1d(shares, heavy)
    x = shares[:, None]
    points = loads.direction[own, :, None] * loads.size[own, None]
    passed = (at < x) | (x == 1)
    span = np.zeros((len(shares), 6, loads.size.shape[1]))
    span[:, [VX, VY, N]] = np.tensordot(passed - x, points, 1) * [[-1], [-1], [1]]
    moments = np.tensordot(np.minimum(x, at) - x * at, points[:, :2], 1) * length
    span[:, [MY, MX]] = -moments - (x * (1 - x) / 2)[..., None] * loads.uniform[segment, :2] * length**2
    return shares, span
