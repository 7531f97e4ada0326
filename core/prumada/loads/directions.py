"""The directions in which horizontal actions are applied."""

import math
from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame


@dataclass(frozen=True, slots=True)
class Direction:
    """Along an axis from 0° up to 180°, or against it."""

    axis_deg: float
    sign: int

    @property
    def axis_name(self) -> str:
        return {0.0: "x", 90.0: "y"}.get(self.axis_deg, f"{self.axis_deg:g}")

    @property
    def name(self) -> str:
        return ("+" if self.sign > 0 else "-") + self.axis_name

    @property
    def vector(self) -> FloatArray:
        angle = math.radians(self.axis_deg)
        return np.asarray(self.sign * np.round([math.cos(angle), math.sin(angle)], 15))

    @property
    def across(self) -> FloatArray:
        """A quarter turn anticlockwise from the vector."""
        return self.vector[::-1] * [-1, 1]


def directions_of(project: Project) -> list[Direction]:
    """Along x, y and the wind's further angles; for a shed, along its ridge and across it."""
    if project.roof:
        ridge = math.degrees(ShedFrame.of(project, project.roof).angle)
        return [
            Direction(axis, sign)
            for axis in sorted(round(ridge + turn, 2) % 180 for turn in (0, 90))
            for sign in (1, -1)
        ]
    extra = project.wind.angles_deg if project.wind else ()
    axes = dict.fromkeys([0.0, 90.0, *(round(angle % 180, 2) % 180 for angle in extra)])
    return [Direction(axis, sign) for axis in axes for sign in (1, -1)]
