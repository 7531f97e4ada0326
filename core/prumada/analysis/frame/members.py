"""Every steel member of a building, storey by storey, as it lies in space."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from prumada.analysis.floors.layout import Layout
from prumada.analysis.frame.flanges import Flange, flanges_of
from prumada.arrays import FloatArray
from prumada.model.geometry import Lift
from prumada.model.profiles import Profile, profile_named
from prumada.model.project import Project
from prumada.model.steel import Column, SteelBar, SteelBeam
from prumada.model.steel_geometry import bar_ends, bar_storeys

SteelKind = Literal["column", "steel_beam", "bar"]

_UPRIGHT = 1e-6


@dataclass(frozen=True, eq=False)
class SteelMember:
    """One lift of a column, a beam in one storey, or a bar. Local z runs from start to end."""

    kind: SteelKind
    drawn: Column | SteelBeam | SteelBar
    storey: int
    profile: Profile
    ends: FloatArray  # (2, 3)
    fixed: tuple[bool, bool]
    roll: float = 0.0
    flange: Flange | None = None

    @property
    def name(self) -> str:
        return self.drawn.name

    @cached_property
    def length(self) -> float:
        return math.dist(*self.ends.tolist())

    @cached_property
    def axes(self) -> FloatArray:
        """(3, 3): local x, y and z, as rows."""
        axes: FloatArray = local_axes(self.ends[None], np.array([self.roll]))[0]
        return axes


def column_members(project: Project, lifts: Sequence[Lift]) -> dict[int, SteelMember]:
    """By the index of each steel lift."""
    columns = {column.name: column for column in project.columns}
    return {
        index: SteelMember(
            "column",
            columns[lift.pillar],
            lift.storey,
            profile_named(lift.profile),
            np.array([(*lift.footprint.at, z) for z in (lift.bottom, lift.top)], dtype=float),
            (True, True),
            math.radians(lift.footprint.angle_deg),
        )
        for index, lift in enumerate(lifts)
        if lift.profile
    }


def frame_members(project: Project, layouts: Sequence[Layout]) -> list[SteelMember]:
    """The beams of each storey in the plan's order, then the bars."""
    members = []
    flanges = {key: flanges_of(layout) for key, layout in {id(each): each for each in layouts}.items()}
    for storey, (layout, level) in enumerate(zip(layouts, project.levels()[1:], strict=True)):
        spans = np.pad(layout.steel_spans, ((0, 0), (0, 0), (0, 1)), constant_values=level)
        for beam, ends, flange in zip(project.plan_of(storey).steel_beams, spans, flanges[id(layout)], strict=True):
            fixed = beam.start_fixed, beam.end_fixed
            members.append(SteelMember("steel_beam", beam, storey, profile_named(beam.profile), ends, fixed, 0, flange))
    for bar, ends, storey in zip(project.bars, bar_ends(project), bar_storeys(project), strict=True):
        fixed, roll = (bar.start_fixed, bar.end_fixed), math.radians(bar.roll_deg)
        members.append(SteelMember("bar", bar, storey, profile_named(bar.profile), ends, fixed, roll))
    return members


def local_axes(ends: FloatArray, roll: FloatArray) -> FloatArray:
    """(bars, 3, 3) from the (bars, 2, 3) ends. Before the roll, y points up, or along the plan's y if upright."""
    z = ends[:, 1] - ends[:, 0]
    z /= np.linalg.norm(z, axis=1)[:, None]
    x = np.cross(np.where(np.hypot(z[:, :1], z[:, 1:2]) < _UPRIGHT, [0, 1, 0], [0, 0, 1]), z)
    x /= np.linalg.norm(x, axis=1)[:, None]
    y, cos, sin = np.cross(z, x), np.cos(roll)[:, None], np.sin(roll)[:, None]
    return np.stack([cos * x + sin * y, cos * y - sin * x, z], axis=1)
