"""The deformed shape of every steel beam and bar at once, for drawing."""

import numpy as np

from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.frame.diagrams import MX, MY
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.response import Response
from prumada.arrays import FloatArray


def frame_shapes(response: Response, loads: BarLoads, factors: FloatArray, shares: FloatArray) -> FloatArray:
    """(members, shares, 3) displacements on global axes, of the one-column response that the (cases,) `factors` make.

    Between nodes they come from bending alone, as in a simple span under its end moments and its loads.
    """
    frame = response.structure.frame
    count, bars, network = len(frame.members), frame.bars, frame.network
    shapes = np.zeros((count, len(shares), 3))
    if not count:
        return shapes
    ends = response.node_displacements[network.nodes, :3, 0]
    moments = section_forces(response.frame_actions)[:, :, [MY, MX], 0]
    uniform, points = loads.uniform[:, :2] @ factors, loads.direction[:, :2] * (loads.size @ factors)[:, None]
    rigidity, owner = bars.bending * response.terms[0].stiffness.steel, network.member[loads.segment]
    for station, share in enumerate(shares.tolist()):
        segment, along = frame.locate(np.arange(count), np.full(count, share))
        s, length = along[:, None], bars.lengths[segment, None]
        bow = -s * (1 - s) * ((2 - s) * moments[segment, 0] + (1 + s) * moments[segment, 1]) * length**2 / 6
        bow += uniform[segment] * (s - 2 * s**3 + s**4) * length**4 / 24
        near, far = np.minimum(along[owner], loads.share), 1 - np.maximum(along[owner], loads.share)
        influence = (segment[owner] == loads.segment) * near * far * (1 - near**2 - far**2) / 6
        bow += np.column_stack([np.bincount(owner, influence * plane, count) for plane in points.T]) * length**3
        offsets = np.einsum("mp,mpx->mx", bow / rigidity[segment], bars.axes[segment, :2])
        shapes[:, station] = (1 - s) * ends[segment, 0] + s * ends[segment, 1] + offsets
    return shapes
