"""The levels at which each steel column is held, and so how long it is between them."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from scipy.sparse import csr_array

from prumada.analysis.frame.members import SteelMember
from prumada.analysis.structure import Structure
from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.design.steel.lines import Y, segment_of
from prumada.design.steel.mechanisms import anchors, constraints, free_motions, is_still, rigid_in_plan
from prumada.design.steel.restraints import Restraints, Stretch, stretches_of


class ColumnLengths:
    def __init__(self, structure: Structure, restraints: Restraints) -> None:
        self._structure, self._frame, self._restraints = structure, structure.frame, restraints
        self._first_joint, self._count = len(structure.frame.network.points), len(restraints.lines.is_support)

    def of(self, columns: dict[int, SteelMember]) -> dict[int, tuple[Stretch, Stretch]]:
        """By lift, along its local x and y."""
        structure, found = self._structure, dict[int, tuple[Stretch, Stretch]]()
        motions, loose = self._joint_motions([]), self._decks_on_steel()
        drifts = self._joint_motions(loose) if loose and len(structure.floors) > 1 else motions
        for _, run in groupby(columns, key=lambda index: columns[index].name):
            lifts = list(run)
            joints = [int(structure.lift_joints[lifts[0], 0]), *structure.lift_joints[lifts, 1].tolist()]
            heights = [columns[index].length for index in lifts]
            both = []
            for direction in columns[lifts[0]].axes[:2]:
                # Below a braced level, a deck that only the columns hold bows with them. No notional load sees that.
                braced = is_still(direction @ drifts[joints])
                none_above = np.cumsum(braced[::-1])[::-1] == 0
                held = (braced | (none_above & is_still(direction @ motions[joints]))).tolist()
                held[0] |= not any(held)
                both.append(stretches_of(joints, heights, held))
            found |= dict(zip(lifts, zip(*both, strict=True), strict=True))
        return found

    def _decks_on_steel(self) -> list[IntArray]:
        """The bodies of each diaphragm that touches no concrete pillar or slab."""
        structure, frame, found = self._structure, self._frame, []
        for level, floor in enumerate(structure.floors, start=1):
            leaders, first = floor.layout.joint_leader, structure.joints_at(level).start
            for leader in np.unique(leaders[leaders >= 0]).tolist():
                own = np.flatnonzero(leaders == leader)
                if len(own) > 1 and not floor.layout.joint_is_cast[own].any():
                    nodes = frame.network.body[frame.diaphragm == first + leader]
                    found.append(np.union1d(nodes, self._first_joint + first + own))
        return found

    def _joint_motions(self, loose: Sequence[IntArray]) -> FloatArray:
        """With the `loose` diaphragms free to slide and turn, and the others still."""
        network = self._frame.network
        points = np.concatenate([network.points[:, :2], self._structure.joint_points[:, :2]])
        is_loose = np.zeros(self._count, dtype=bool)
        for bodies in loose:
            is_loose[bodies] = True
        still = anchors(self._count, network.body[(self._frame.diaphragm >= 0) & ~is_loose[network.body]], (0, 1))
        rigid = [rigid_in_plan(self._count, bodies, points[bodies]) for bodies in loose]
        parts = [
            self._restraints.holds.bars,
            *self._restraints.holds.bending,
            still,
            *rigid,
            *self._joint_holds(is_loose),
        ]
        return free_motions(parts)[self._first_joint :]

    def _joint_holds(self, is_loose: BoolArray) -> list[csr_array]:
        """Foundations, concrete, diaphragms, and the beams of moment frames, whose sway the analysis follows."""
        structure, lines, first = self._structure, self._restraints.lines, self._first_joint
        joints = [joint for level in structure.joints for joint in level]
        firm, bodies, directions = [], [], []
        for index, (joint, around) in enumerate(zip(joints, structure.surroundings, strict=True)):
            on_a_still_deck = around is not None and around.on_deck and not is_loose[first + index]
            if around is None or not joint.is_steel or around.slab_thickness or on_a_still_deck:
                firm.append(first + index)
                continue
            framed = [
                lines.outward[end, :2]
                for end in lines.at_body.get(first + index, ())
                if lines.is_i_shape[end]
                and not lines.pinned[end]
                and not self._restraints.stretches[Y][segment_of(end)].is_cantilever
            ]
            for x, y in (*around.directions, *framed):
                bodies.append(first + index)
                directions.append((x, y, 0.0))
        return [
            anchors(self._count, np.arange(first, self._count), (2,)),
            anchors(self._count, np.array(firm, dtype=np.intp), (0, 1)),
            constraints(self._count, np.array(bodies, dtype=np.intp)[:, None], np.array(directions).reshape(-1, 1, 3)),
        ]
