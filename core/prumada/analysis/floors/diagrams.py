"""Forces along a drawn beam, gathered from its analysis bars."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.floors.response import FloorResponse
from prumada.arrays import FloatArray

AXIAL, SHEAR, TORSION, MOMENT = range(4)
_STATION_SPACING = 0.125


@dataclass(frozen=True)
class BeamDiagram:
    """Stations repeat where bars meet, since forces may jump there. There are none inside a pillar."""

    distances: FloatArray  # along the drawn axis
    points: FloatArray  # (stations, 2)
    directions: FloatArray  # (stations, 2)
    forces: FloatArray  # (stations, 4, cases): n, v, t and m
    deflections: FloatArray  # (stations, cases), downwards, straight between nodes


def beam_diagram(response: FloorResponse, beam: int) -> BeamDiagram:
    layout = response.floor.layout
    own = np.flatnonzero(layout.bar_beam == beam)
    drawn = layout.bar_lengths[own] - layout.bar_insets[own].sum(axis=1)
    starts = (np.cumsum(drawn) - drawn - layout.bar_insets[own, 0])[~layout.bar_buried[own]]
    bars = own[~layout.bar_buried[own]]

    steps = np.ceil(layout.bar_lengths[bars] / _STATION_SPACING - 1e-6).astype(np.intp)
    bar = np.repeat(bars, steps + 1)
    share = np.concatenate([np.empty(0), *(np.linspace(0, 1, count + 1) for count in steps.tolist())])
    lengths = layout.bar_lengths[bar]
    ends = response.bar_forces[bar]
    forces = ends[:, 0] + share[:, None, None] * (ends[:, 1] - ends[:, 0])
    forces[:, MOMENT] += response.bar_loads[bar] * (lengths**2 * share * (1 - share) / 2)[:, None]
    sags = -response.displacements[layout.bar_nodes[bar], 2]
    return BeamDiagram(
        distances=np.repeat(starts, steps + 1) + share * lengths,
        points=layout.nodes[layout.bar_nodes[bar, 0]] + share[:, None] * layout.bar_runs[bar],
        directions=layout.bar_runs[bar] / lengths[:, None],
        forces=forces,
        deflections=sags[:, 0] + share[:, None] * (sags[:, 1] - sags[:, 0]),
    )
