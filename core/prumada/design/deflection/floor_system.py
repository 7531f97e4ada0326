"""One floor alone on its pillars, solved with any stiffness in each bar and cell."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import block_diag, csc_array
from scipy.sparse.linalg import splu

from prumada.analysis.floors.freedoms import OUT_OF_PLANE
from prumada.arrays import FloatArray
from prumada.design.floor_group import FloorGroup
from prumada.design.joint_shares import held_up_by
from prumada.loads.gravity import DEAD, LIVE, LIVE_CASE, PERMANENT_CASES, SELF_WEIGHT
from prumada.model.geometry import rotation
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118.materials import POISSON, secant_modulus

_ELASTICITY = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]])
_HELD = 1e13


@dataclass(frozen=True)
class Softening:
    """Factors on the gross stiffness, and free curvatures (sagging positive). Cells have one per bar direction."""

    bars: FloatArray
    cells: FloatArray  # (cells, 2)
    others: float = 1.0  # on torsion and on the pillars
    bar_curvatures: FloatArray | float = 0.0
    cell_curvatures: FloatArray | float = 0.0


@dataclass(frozen=True)
class FloorState:
    """By case: the permanent load, each arrangement of live load, and last the free curvatures."""

    deflections: FloatArray  # (nodes, cases), downwards
    bar_moments: FloatArray  # (bars, start, middle and end, cases)
    bar_curvatures: FloatArray  # likewise
    cell_moments: FloatArray  # (cells, 3, cases), on the slab's bar axes


class FloorSystem:
    """Pillars do not shorten, and turn against 4·EI/h of each lift. One that starts here brings its load."""

    def __init__(self, group: FloorGroup, slab_axes: FloatArray) -> None:
        """`slab_axes` is (slabs, 2, 2). Cells are numbered through the floor's groups of plates."""
        self.floor = floor = group.floor
        self._modulus = secant_modulus(group.project.concrete.fck_mpa)
        inertias = [properties_of(beam.section).inertia_x for beam in group.plan.beams]
        self.bar_inertias: FloatArray = np.array(inertias)[floor.layout.bar_beam]
        self._operators, self._weights = [], []
        for plates_group in floor.plates:
            plates = floor.plates_of(plates_group)
            self._operators.append(_to_axes(slab_axes[plates_group.slab])[:, None] @ plates.curvatures)
            self._weights.append(plates.areas * plates_group.rigidity[:, None])
        self._cuts = np.cumsum([len(each.corners) for each in floor.plates])[:-1]

        linear = group.analysis.linear
        cases = [linear.cases.index(name) for name in (LIVE_CASE, *linear.gravity.patterns)]
        columns = np.zeros((linear.gravity.factors.shape[1], len(cases) + 2))
        columns[[SELF_WEIGHT, DEAD], 0] = 1
        columns[:, 1:-1] = linear.gravity.factors[group.storeys[0]][:, cases]
        columns[LIVE, 1] = 1
        self._bar_loads = floor.loads.on_bars @ columns
        self._nodal = floor.equivalent_loads()[:, OUT_OF_PLANE] @ columns
        self._springs, carried, swaying = _pillars(group)
        permanent = [linear.cases.index(name) for name in PERMANENT_CASES]
        self._nodal[floor.layout.joint_nodes, 1:, 0] += swaying[..., permanent].sum(axis=-1)
        self._nodal[floor.layout.joint_nodes, 1:, 1:-1] += swaying[..., cases]
        self._nodal[floor.layout.joint_nodes, 0, 0] -= carried[:, 0]
        self._nodal[floor.layout.joint_nodes, 0, 1:-1] -= carried[:, 1:]

    def solve(self, softening: Softening) -> FloorState:
        floor, layout, freedoms = self.floor, self.floor.layout, self.floor.out_of_plane
        bars, nodal = floor.bars.out_of_plane, self._nodal.copy()
        natural = bars.natural_stiffness(1, softening.others)
        natural[:, :2, :2] *= softening.bars[:, None, None]
        bends = ~layout.bar_buried
        elements = [(layout.bar_nodes[bends], (bars.deformations.swapaxes(1, 2) @ natural @ bars.deformations)[bends])]
        bowing = softening.bar_curvatures * bends
        turns = (bowing * layout.bar_lengths / 2)[:, None] * [-1, 1, 0]
        pushes = bars.deformations.swapaxes(1, 2) @ natural @ turns[..., None]
        np.add.at(nodal[..., -1], layout.bar_nodes, pushes.reshape(-1, 2, 3))

        roots = np.sqrt(np.column_stack([softening.cells, np.sqrt(softening.cells.prod(axis=1))]))
        laws = np.split(roots[:, :, None] * _ELASTICITY * roots[:, None], self._cuts)
        free = np.zeros((len(roots), 3))
        free[:, :2] = softening.cell_curvatures
        groups = list(zip(floor.plates, self._operators, self._weights, laws, np.split(free, self._cuts), strict=False))
        for group, operator, weights, law, curvatures in groups:
            count, corners = group.corners.shape
            moments = ((law[:, None] @ operator) * weights[..., None, None]).reshape(count, -1, 3 * corners)
            elements.append((group.corners, operator.reshape(moments.shape).swapaxes(1, 2) @ moments))
            pushes = np.tile(curvatures, corners)[:, None] @ moments
            np.add.at(nodal[..., -1], group.corners, pushes.reshape(count, corners, 3))

        inner = 3 * (freedoms.bodies - freedoms.kept)
        springs = block_diag([csc_array((inner, inner)), *(self._springs * softening.others)], format="csc")
        matrix = csc_array(freedoms.assemble(elements) + springs)
        factor = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
        motion = freedoms.scatter(factor.solve(freedoms.gather(nodal)))

        cases = motion.shape[-1]
        turned = (bars.deformations @ motion[layout.bar_nodes].reshape(-1, 6, cases))[:, :2]
        turned[..., -1] -= turns[:, :2]
        ends = natural[:, :2, :2] @ turned + floor.bars.held_moments[..., None] * self._bar_loads[:, None]
        ends[:, 0] *= -1  # sagging is positive at both ends
        middle = ends.mean(axis=1) + self._bar_loads * layout.bar_lengths[:, None] ** 2 / 8
        bar_moments = np.stack([ends[:, 0], middle, ends[:, 1]], axis=1)
        bar_curvatures = bar_moments * (bends / (softening.bars * self._modulus * self.bar_inertias))[:, None, None]
        bar_curvatures[..., -1] += bowing[:, None]
        cell_moments = [
            group.rigidity[:, None, None]
            * (law @ operator.mean(axis=1) @ motion[group.corners].reshape(len(law), -1, cases))
            for group, operator, _, law, _ in groups
        ]
        return FloorState(
            deflections=-motion[:, 0],
            bar_moments=bar_moments,
            bar_curvatures=bar_curvatures,
            cell_moments=np.concatenate([np.empty((0, 3, cases)), *cell_moments]),
        )


def _to_axes(axes: FloatArray) -> FloatArray:
    """(cells, 3, 3): curvatures (xx, yy, 2·xy) from the plan's axes to those given."""
    (a, c), (b, d) = axes[:, 0].T, axes[:, 1].T
    rows = [[a * a, b * b, a * b], [c * c, d * d, c * d], [2 * a * c, 2 * b * d, a * d + b * c]]
    return np.moveaxis(np.array(rows), 2, 0)


def _pillars(group: FloorGroup) -> tuple[FloatArray, FloatArray, FloatArray]:
    """(joints, 3, 3) springs, each from its weakest storey, and the (joints, 2) permanent and live loads carried.

    Last come the (joints, 2, cases) moments by which the lifts fall short of those springs in the whole structure,
    because they sway or their far ends turn.
    """
    linear = group.analysis.linear
    structure, count = linear.structure, len(group.layout.joints)
    permanent = [linear.cases.index(name) for name in PERMANENT_CASES]
    springs, carried = np.zeros((len(group.storeys), count, 3, 3)), np.zeros((len(group.storeys), count, 2))
    for row, storey in enumerate(group.storeys):
        first = structure.joints_at(storey + 1).start
        for lift in np.flatnonzero((structure.storey_of == storey) | (structure.storey_of == storey + 1)).tolist():
            below = int(structure.storey_of[lift] == storey)
            joint, axes = structure.lift_joints[lift, below] - first, rotation(structure.bars.angles[lift])
            turning = 4 * structure.bars.bending[lift, ::-1] / structure.lifts[lift].height
            springs[row, joint, 1:, 1:] += axes @ np.diag(turning) @ axes.T
            springs[row, joint, 0, 0] += _HELD * below
            if not below:
                n = linear.full.lift_forces[lift, 0, 0]
                carried[row, joint] += n[permanent].sum(), n[linear.cases.index(LIVE_CASE)]
    weakest = np.trace(springs, axis1=2, axis2=3).argmin(axis=0)
    kept, swaying = springs[weakest, np.arange(count)], np.zeros((count, 2, len(linear.cases)))
    for joint, storey in enumerate(np.array(group.storeys)[weakest].tolist()):
        turns = linear.full.joint_displacements[structure.joints_at(storey + 1).start + joint, 3:5]
        swaying[joint] = held_up_by(linear.full, storey, joint)[3:5] + kept[joint, 1:, 1:] @ turns
    return kept, (carried * (springs[..., :1, 0] == 0)).max(axis=0), swaying
