"""Where panels and the roof lie."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.model.geometry import Footprint, Lift, rotation
from prumada.model.project import Project, Rectangle
from prumada.model.tilt_up import Panel, PanelOpening, Roof


def panel_width(panel: Panel) -> float:
    return round(math.dist(*panel.path), 6)


def panel_height(project: Project, panel: Panel) -> float:
    return project.levels()[-1] + panel.parapet


def panel_footprint(panel: Panel) -> Footprint:
    """Local x runs along the path."""
    (x0, y0), (x1, y1) = panel.path
    section = Rectangle(panel_width(panel), panel.thickness)
    return Footprint(section, ((x0 + x1) / 2, (y0 + y1) / 2), math.degrees(math.atan2(y1 - y0, x1 - x0)))


def panel_lifts(project: Project) -> tuple[Lift, ...]:
    """Panel by panel and bottom up."""
    levels = project.levels()
    return tuple(
        Lift(panel.name, storey, footprint, levels[storey], levels[storey + 1], panel=panel)
        for panel in project.panels
        for footprint in [panel_footprint(panel)]
        for storey in range(len(project.storeys))
    )


def opening_shape(opening: PanelOpening) -> shapely.Polygon:
    return shapely.box(opening.x, opening.sill, opening.x + opening.width, opening.sill + opening.height)


def panel_face(panel: Panel, bottom: float, top: float) -> BaseGeometry:
    """The concrete between two heights, in elevation, with x along the path."""
    whole = shapely.box(0, bottom, panel_width(panel), top)
    return whole.difference(shapely.union_all([opening_shape(opening) for opening in panel.openings]))


def narrowest_strip(panel: Panel) -> float:
    """Concrete beside an opening carries load only from this width, which leaves room for bars and ties."""
    return max(0.3, 1.5 * panel.thickness)


def solid_strips(panel: Panel, bottom: float = 0.0, top: float = math.inf) -> list[tuple[float, float]]:
    """Where upright bands start and end that no opening cuts between two heights. Mere mullions are left out."""
    cuts = sorted((o.x, o.x + o.width) for o in panel.openings if o.sill < top and o.sill + o.height > bottom)
    strips, reached = [], 0.0
    for start, end in (*cuts, (panel_width(panel), 0.0)):
        if start - reached >= narrowest_strip(panel) - 1e-6 or not cuts:
            strips.append((reached, start))
        reached = max(reached, end)
    return strips


@dataclass(frozen=True)
class ShedFrame:
    """The shed's own axes: u along the ridge and v across it, from the middle of the plan."""

    roof: Roof
    level: float  # of the top storey

    @classmethod
    def of(cls, project: Project, roof: Roof) -> "ShedFrame":
        return cls(roof, project.levels()[-1])

    @property
    def halves(self) -> FloatArray:
        """Half the length and half the span."""
        return np.array([math.dist(*self.roof.ridge) / 2, self.roof.span / 2])

    @property
    def angle(self) -> float:
        (x0, y0), (x1, y1) = self.roof.ridge
        return math.atan2(y1 - y0, x1 - x0)

    @property
    def axes(self) -> FloatArray:
        return rotation(self.angle)

    def local(self, points: FloatArray) -> FloatArray:
        return np.asarray((points - np.mean(self.roof.ridge, axis=0)) @ self.axes)

    def on_plan(self, local: FloatArray) -> FloatArray:
        return np.asarray(local @ self.axes.T + np.mean(self.roof.ridge, axis=0))

    def rectangle(self, low: FloatArray, high: FloatArray) -> shapely.Polygon:
        """On the plan, from two of its corners on the shed's axes."""
        return shapely.Polygon(self.on_plan(np.array([low, (high[0], low[1]), high, (low[0], high[1])])))

    def surface(self, v: FloatArray | float) -> FloatArray:
        """The height of the sheeting above the foundations."""
        return np.asarray(self.level + self.roof.eave + self.roof.slope * (self.roof.span / 2 - np.abs(v)))

    def side_of(self, panel: Panel) -> tuple[int, int] | None:
        """The axis that a panel faces and which way, or None if it stands on none of the four walls."""
        ends = self.local(np.array(panel.path, dtype=float))
        for axis in (0, 1):
            sign = 1 if ends[0, axis] > 0 else -1
            on_line = np.abs(sign * ends[:, axis] - self.halves[axis]).max() <= panel.thickness / 2
            if on_line and np.abs(ends[:, 1 - axis]).max() <= self.halves[1 - axis] + 0.5:
                return axis, sign
        return None
