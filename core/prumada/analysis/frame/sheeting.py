"""The roof's sheeting, as strips down the slope that rest on the purlins."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from prumada.analysis.floors.strips import Strips, UnsupportedStripError
from prumada.analysis.frame.members import SteelMember
from prumada.arrays import FloatArray, IntArray
from prumada.findings import UnstableStructureError
from prumada.language import msg
from prumada.loads.gravity import BAY_CLASSES, COLUMNS, DEAD, LIVE, ROOF_LIVE
from prumada.model.shed_geometry import ShedFrame
from prumada.model.steel import SteelBar

_UNDER_THE_SHEETS = 0.5


class PurlinPoints(NamedTuple):
    member: IntArray
    share: FloatArray  # of its length
    area: FloatArray  # on the plan


class Sheeting:
    def __init__(self, shed: ShedFrame, members: Sequence[SteelMember]) -> None:
        self.shed = shed
        purlins = [
            i for i, each in enumerate(members) if isinstance(each.drawn, SteelBar) and each.drawn.role == "purlin"
        ]
        ends = np.array([members[index].ends for index in purlins]).reshape(-1, 2, 3)
        in_roof = np.abs(shed.surface(shed.local(ends[..., :2])[..., 1]) - ends[..., 2]).max(axis=1) < _UNDER_THE_SHEETS
        self._purlins, self._lines = np.array(purlins, dtype=np.intp)[in_roof], ends[in_roof, :, :2]
        self.strips = Strips(shed.rectangle(-shed.halves, shed.halves), shed.angle + math.pi / 2, self._lines)

    def under(self, shape: shapely.Geometry) -> PurlinPoints:
        """Where a part of the roof bears. Raises UnstableStructureError where it has no purlins."""
        points, areas = self.strips.pieces(shape)
        try:
            found = self.strips.bearings(points)
        except UnsupportedStripError as error:
            x, y = error.point
            message = msg(
                "The roof's sheets lack two purlins under them at ({x:.2f}, {y:.2f}). Generate the roof again, "
                "or draw purlins there.",
                x=x,
                y=y,
            )
            raise UnstableStructureError("unsupported", "roof", message) from error
        return self._points(found.line, found.points, areas[found.load] * found.share)

    def nearest(self, points: FloatArray, areas: FloatArray) -> PurlinPoints:
        tree = shapely.STRtree(np.asarray(shapely.linestrings(self._lines)))
        return self._points(np.asarray(tree.nearest(shapely.points(points)), dtype=np.intp), points, areas)

    def gravity(self) -> tuple[PurlinPoints, FloatArray]:
        """With the (points, columns) weights there. Every pattern of live load has the roof's in full."""
        roof, found, pressure = self.shed.roof, self.under(self.strips.shape), np.zeros(COLUMNS)
        pressure[[DEAD, LIVE, ROOF_LIVE]] = roof.sheeting * math.hypot(1, roof.slope), roof.live, roof.live
        pressure[list(BAY_CLASSES)] = roof.live / 2
        return found, np.outer(found.area, pressure)

    def _points(self, line: IntArray, points: FloatArray, areas: FloatArray) -> PurlinPoints:
        start, run = self._lines[line, 0], self._lines[line, 1] - self._lines[line, 0]
        share = np.clip(((points - start) * run).sum(axis=1) / (run**2).sum(axis=1), 0, 1)
        return PurlinPoints(self._purlins[line], share, areas)
