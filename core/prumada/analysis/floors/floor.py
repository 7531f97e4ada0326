"""One floor, condensed onto its joints. Storeys that repeat a floor share one of these."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag
from scipy.sparse import coo_array, csc_array, csr_array

from prumada.analysis.condensation import Condensation, MechanismError
from prumada.analysis.floors.bars import Bars
from prumada.analysis.floors.beam_bars import beam_bars
from prumada.analysis.floors.freedoms import (
    IN_PLANE,
    OUT_OF_PLANE,
    Freedoms,
    in_plane_freedoms,
    out_of_plane_freedoms,
)
from prumada.analysis.floors.layout import Layout, lay_out
from prumada.analysis.floors.loads import floor_loads, moved
from prumada.analysis.floors.plates import Plates, flexural_rigidity
from prumada.analysis.joints import Joint
from prumada.analysis.stiffness import FULL, Stiffness, reduced
from prumada.arrays import FloatArray, IntArray
from prumada.findings import UnstableStructureError
from prumada.language import msg
from prumada.model.project import AnalysisOptions, Plan


@dataclass(frozen=True, slots=True)
class FloorKey:
    """All that a floor depends on."""

    plan: Plan
    joints: tuple[Joint, ...]
    modulus: float
    options: AnalysisOptions
    patterned: bool


@dataclass(frozen=True)
class PlateGroup:
    corners: IntArray
    slab: IntArray
    rigidity: FloatArray


class _Action:
    """The floor in its plane or out of it, at one stiffness."""

    def __init__(self, layout: Layout, freedoms: Freedoms, matrix: csc_array, loads: FloatArray) -> None:
        self.freedoms = freedoms
        try:
            self.condensation = Condensation(matrix, loads, 3 * freedoms.kept)
        except MechanismError as error:
            raise _mechanism(layout, np.flatnonzero(freedoms.body == error.freedom // 3)) from error

    def displacements(self, kept: FloatArray, factors: FloatArray) -> FloatArray:
        return self.freedoms.scatter(self.condensation.expand(kept, factors))


class Floor:
    """Its kept freedoms are three per joint out of plane, then three per diaphragm or lone joint in plane."""

    def __init__(self, key: FloorKey) -> None:
        self.layout = layout = lay_out(key.plan, key.joints, key.options)
        _require_supported(layout)
        self.bars = beam_bars(layout, key.modulus, key.options)
        self.loads = floor_loads(layout, key.patterned)
        rigidity = flexural_rigidity(key.modulus, np.array([slab.thickness for slab in key.plan.slabs]))
        self.plates = [
            PlateGroup(cells.corners[bends], cells.slab[bends], rigidity[cells.slab[bends]])
            for cells in layout.cells
            if (bends := ~cells.buried).any()
        ]
        self.out_of_plane, self.in_plane = out_of_plane_freedoms(layout), in_plane_freedoms(layout)
        self.size = 3 * (self.out_of_plane.kept + self.in_plane.kept)

        nodal = self.equivalent_loads()
        # Applied loads about the first joint, for the equilibrium check.
        self.resultant: FloatArray = moved(nodal, layout.nodes - key.joints[0].at).sum(axis=0)
        vertical = self.out_of_plane.gather(nodal[:, OUT_OF_PLANE])
        horizontal = self.in_plane.gather(nodal[:, IN_PLANE])
        slabs = self.out_of_plane.assemble(
            (group.corners, self.plates_of(group).stiffness(group.rigidity)) for group in self.plates
        )
        self._actions: dict[Stiffness, tuple[_Action, _Action]] = {}
        for stiffness in (FULL, reduced(key.options.modulus_factor)):
            grid = self._bar_matrix(self.out_of_plane, self.bars.out_of_plane, stiffness)
            frame = self._bar_matrix(self.in_plane, self.bars.in_plane, stiffness)
            self._actions[stiffness] = (
                _Action(layout, self.out_of_plane, grid + slabs * (stiffness.slab * stiffness.modulus), vertical),
                _Action(layout, self.in_plane, frame, horizontal),
            )

    def plates_of(self, group: PlateGroup) -> Plates:
        """Made anew when needed: they take more memory than time."""
        return Plates.of(self.layout.nodes[group.corners])

    def equivalent_loads(self) -> FloatArray:
        """(nodes, 6, columns): the nodal loads, with those on the bars brought to their ends."""
        layout, on_bars = self.layout, self.loads.on_bars
        held = self.bars.out_of_plane.deformations[:, :2].swapaxes(1, 2) @ self.bars.held_moments[..., None]
        held[:, [0, 3], 0] += layout.bar_lengths[:, None] / 2
        nodal = self.loads.nodal.copy()
        np.subtract.at(nodal[:, 2:5], layout.bar_nodes, held.reshape(-1, 2, 3, 1) * on_bars[:, None, None])
        return nodal

    def condensed_stiffness(self, stiffness: Stiffness) -> FloatArray:
        matrix: FloatArray = block_diag(*(action.condensation.stiffness for action in self._actions[stiffness]))
        return matrix

    def condensed_loads(self, stiffness: Stiffness) -> FloatArray:
        """(kept freedoms, columns)."""
        return np.concatenate([action.condensation.loads for action in self._actions[stiffness]])

    def joint_map(self) -> csr_array:
        """The six freedoms of each joint, from the kept freedoms."""
        nodes = self.layout.joint_nodes
        rows, columns, values = [], [], []
        for freedoms, places, end in (
            (self.out_of_plane, OUT_OF_PLANE, 3 * len(nodes)),
            (self.in_plane, IN_PLANE, self.size),
        ):
            joint, row, column = np.nonzero(freedoms.links[nodes])
            rows.append(6 * joint + np.array(places)[row])
            columns.append(end + 3 * (freedoms.body[nodes[joint]] - freedoms.bodies) + column)
            values.append(freedoms.links[nodes[joint], row, column])
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        return coo_array(entries, shape=(6 * len(nodes), self.size)).tocsr()

    def displacements(self, stiffness: Stiffness, kept: FloatArray, factors: FloatArray) -> FloatArray:
        """(nodes, 6, cases) from the (kept freedoms, cases) and the (columns, cases) factors on the loads."""
        vertical, horizontal = self._actions[stiffness]
        split = 3 * self.out_of_plane.kept
        result = np.empty((len(self.layout.nodes), 6, kept.shape[1]))
        result[:, OUT_OF_PLANE] = vertical.displacements(kept[:split], factors)
        result[:, IN_PLANE] = horizontal.displacements(kept[split:], factors)
        return result

    def _bar_matrix(self, freedoms: Freedoms, bars: Bars, stiffness: Stiffness) -> csc_array:
        deforms = bars.lengthwise > 0
        matrices = bars.stiffness(stiffness.beam * stiffness.modulus, stiffness.modulus)
        return freedoms.assemble([(self.layout.bar_nodes[deforms], matrices[deforms])])


def _require_supported(layout: Layout) -> None:
    adrift = np.flatnonzero(~np.isin(layout.part, layout.part[layout.joint_nodes]))
    if name := layout.member_at(adrift):
        message = msg(
            "{name} of plan {plan} has no support: neither it nor anything joined to it reaches a pillar.",
            name=name,
            plan=layout.plan.name,
        )
        raise UnstableStructureError("unsupported", name, message)


def _mechanism(layout: Layout, nodes: IntArray) -> UnstableStructureError:
    name = layout.member_at(nodes) or layout.plan.name
    x, y = layout.nodes[nodes[0]]
    message = msg(
        "{name} of plan {plan} is a mechanism: it moves freely at ({x:.2f}, {y:.2f}). Remove a hinge or add a support.",
        name=name,
        plan=layout.plan.name,
        x=x,
        y=y,
    )
    return UnstableStructureError("mechanism", name, message)
