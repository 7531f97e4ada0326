"""What the building does to a panel, read from the analysis. Out of its plane, inwards is positive."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from prumada.analysis.response import Response
from prumada.analysis.steel import SteelAnalysis
from prumada.arrays import FloatArray, IntArray
from prumada.design.panels.shape import PanelShape
from prumada.loads.combinations import Combination, factor_matrix
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES
from prumada.model.shed_geometry import panel_footprint
from prumada.standards.aci318.slender_walls import SERVICE_LIVE, SERVICE_WIND

GAMMA_PRECAST = 1.30  # NBR 8681, table 1

_NEGLIGIBLE = 1e-3


@dataclass(frozen=True)
class Actions:
    """By combination, the last axis. Levels count from the foot, and the panel's own weight is in none of the forces.

    Bearing loads come twice, with the wind's part and without it. `moments` are what a level adds to the moment below
    it, positive where the inner face is stretched; `overturning` is positive where it presses the end of the path.
    """

    names: tuple[str, ...]
    own_weight: FloatArray  # its factor
    pressures: Callable[[float, float], FloatArray]  # (body and parapet, combinations) between two x
    props: tuple[int, ...]  # levels
    point_xs: FloatArray
    point_levels: IntArray
    point_loads: FloatArray  # (2, points, combinations)
    even_loads: FloatArray  # (2, levels, combinations), over the whole width
    moments: FloatArray  # (levels, combinations)
    pushes: FloatArray  # (levels, combinations)
    moves: FloatArray  # (levels, combinations)
    shears: FloatArray  # (lifts, combinations), in the plane
    overturning: FloatArray  # (lifts, bottom and top, combinations), about the middle of the width
    held_at_top: bool = True
    touches: bool = False  # whether it shares a joint with another panel or a pillar

    @property
    def bearing(self) -> FloatArray:
        """(2, levels, combinations): all that bears at each level."""
        at_level = self.point_levels == np.arange(self.even_loads.shape[1])[:, None]
        return np.asarray(self.even_loads + at_level @ self.point_loads)


class ActionReader:
    """One set of combinations, for any panel."""

    def __init__(
        self, steel: SteelAnalysis, combinations: Sequence[Combination], response: Response, own_weight: FloatArray
    ) -> None:
        linear = steel.linear
        self._structure, self._winds = linear.structure, linear.horizontal.shed
        self._names, self._own_weight = tuple(each.name for each in combinations), own_weight
        self._wind_factors = factor_matrix(combinations, list(self._winds))
        factors = factor_matrix(combinations, linear.cases)
        wind = linear.cracked.combined(factors * np.isin(linear.cases, list(self._winds))[:, None])
        self._forces = np.stack([response.lift_forces, response.lift_forces - wind.lift_forces])
        whole, winds = (-linear.structure.frame.on_nodes(each.frame_actions)[2::6] for each in (response, wind))
        self._on_nodes = np.stack([whole, whole - winds])
        self._moves = response.joint_displacements[:, :2]

    @classmethod
    def ultimate(cls, steel: SteelAnalysis) -> "ActionReader":
        typed = {each.name for each in steel.linear.structure.project.combinations}
        given = [(each.name, each.factors.get("self_weight", 0.0)) for each in steel.combinations]
        own = [factor if name in typed else min(factor, GAMMA_PRECAST) for name, factor in given]
        return cls(steel, steel.combinations, steel.ultimate, np.array(own))

    @classmethod
    def service(cls, steel: SteelAnalysis) -> "ActionReader":
        linear, gravity = steel.linear, dict.fromkeys(PERMANENT_CASES, 1.0) | {LIVE_CASE: SERVICE_LIVE}
        combinations = [
            Combination(
                f"G + {SERVICE_LIVE}Q + {SERVICE_WIND}W{case.removeprefix('wind')}",
                "rare",
                gravity | {case: SERVICE_WIND},
            )
            for case in linear.horizontal.shed
        ]
        response = linear.full.combined(factor_matrix(combinations, linear.cases))
        return cls(steel, combinations, response, np.ones(len(combinations)))

    def of(self, shape: PanelShape) -> Actions:
        structure, panel, winds = self._structure, shape.panel, list(self._winds.values())
        lifts = [index for index, lift in enumerate(structure.lifts) if lift.panel and lift.pillar == panel.name]
        joints = np.append(structure.lift_joints[lifts, 0], structure.lift_joints[lifts[-1], 1])
        axes, side = panel_footprint(panel).axes, winds[0].shed.side_of(panel)
        assert side is not None
        inward = -side[1] * winds[0].shed.axes[:, side[0]]
        facing = np.sign(inward @ axes[:, 1])

        @cache
        def pressures(start: float, end: float) -> FloatArray:
            return np.asarray(np.array([wind.on_panel(panel, start, end) for wind in winds]).T @ self._wind_factors)

        # What each level brings is the jump in the lifts' forces. The foot brings nothing.
        forces = self._forces[:, lifts]
        jumps = np.zeros((2, len(joints), *forces.shape[-2:]))
        jumps[:, 1:] = forces[:, :, 1]
        jumps[:, 1:-1] -= forces[:, 1:, 0]

        network = structure.frame.network
        local = (network.points[:, :2] - panel.path[0]) @ axes
        on_it = (np.abs(local[:, 0] - shape.width / 2) <= shape.width / 2 + 0.005) & (
            np.abs(local[:, 1]) <= shape.thickness
        )
        nodes = np.flatnonzero(np.isin(network.joint, joints[1:]) & on_it)
        nodes = nodes[np.abs(self._on_nodes[:, nodes]).max(axis=(0, 2), initial=0) > _NEGLIGIBLE]
        levels, loads = network.level[nodes], self._on_nodes[:, nodes]

        # The analysis hands the wind on the panel to its joints; the strips take it themselves.
        body, parapet = shape.width * pressures(0.0, shape.width)
        moments, pushes = -facing * jumps[0, :, 4], facing * jumps[0, :, 2]
        moments[-1] += parapet * panel.parapet**2 / 2
        pushes[-1] -= parapet * panel.parapet
        pushes[1:] -= np.outer(np.convolve(np.diff(shape.levels), [0.5, 0.5])[1:], body)
        hinged = np.flatnonzero(np.isin(lifts, structure.hinged)).tolist()
        top = joints[-1] - structure.first_joint[-2]
        return Actions(
            names=self._names,
            own_weight=self._own_weight,
            pressures=pressures,
            props=(0, *hinged, len(lifts)),
            point_xs=np.clip(local[nodes, 0], 0, shape.width),
            point_levels=levels,
            point_loads=loads,
            even_loads=jumps[:, :, 0] - (levels == np.arange(len(joints))[:, None]) @ loads,
            moments=moments,
            pushes=pushes,
            moves=inward @ self._moves[joints],
            shears=forces[0, :, 1, 1],
            overturning=forces[0, :, :, 5],
            held_at_top=bool(joints[-1] in network.joint or structure.floors[-1].layout.joint_leader[top] >= 0),
            touches=int(np.isin(structure.lift_joints[:, 1], joints).sum()) > len(lifts),
        )
