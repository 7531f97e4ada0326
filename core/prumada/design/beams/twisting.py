"""Which beams must be designed for their torque (17.5.1.2).

The floor is solved under gravity with its pillars held, as it is and with next to no torsional stiffness.
A beam that merely follows its neighbours twists about as much both times; one that holds them up twists far more.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.freedoms import OUT_OF_PLANE
from prumada.arrays import FloatArray, IntArray
from prumada.loads.gravity import DEAD, LIVE, SELF_WEIGHT

_SOFTENING = 0.01
_TWIST_GROWTH = 3.0


class Twists:
    def __init__(self, floor: Floor, tick: Callable[[], None]) -> None:
        layout, freedoms, bars = floor.layout, floor.out_of_plane, floor.bars.out_of_plane
        # (as it is and softened, bars): the greater rotation about its axis of a bar's two ends.
        self._rotations: FloatArray = np.zeros((2, len(layout.bar_nodes)))
        inner = 3 * (freedoms.bodies - freedoms.kept)
        if not inner:
            return
        slabs = freedoms.assemble(
            (group.corners, floor.plates_of(group).stiffness(group.rigidity)) for group in floor.plates
        )
        nodal = floor.equivalent_loads()[:, OUT_OF_PLANE][..., [SELF_WEIGHT, DEAD, LIVE]].sum(axis=-1, keepdims=True)
        loads, deforms = freedoms.gather(nodal), bars.lengthwise > 0
        directions = layout.bar_runs / layout.bar_lengths[:, None]
        for row, factor in enumerate((1.0, _SOFTENING)):
            tick()
            grid = freedoms.assemble([(layout.bar_nodes[deforms], bars.stiffness(1.0, factor)[deforms])])
            matrix = csc_array((slabs + grid)[:inner, :inner])
            solver = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
            displacements = np.zeros(loads.shape)
            displacements[:inner] = solver.solve(loads[:inner])
            turns = freedoms.scatter(displacements)[layout.bar_nodes, 1:, 0]
            self._rotations[row] = np.abs((turns * directions[:, None]).sum(axis=-1)).max(axis=1)

    def holds_by_torsion(self, bars: IntArray) -> bool:
        """Of the bars between one pillar and the next. True if the solution is not a number."""
        stiff, soft = self._rotations[:, bars].max(axis=1)
        return not soft <= _TWIST_GROWTH * stiff + 1e-9
