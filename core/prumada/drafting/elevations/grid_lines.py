"""The upright planes along which a building can be seen and braced."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from prumada.arrays import BoolArray, FloatArray
from prumada.model.edits import Element, roof_bars, tidy
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Axis, Beam, Pillar, Project
from prumada.model.record import Point
from prumada.model.steel import Column, SteelBar, SteelBeam
from prumada.model.tilt_up import Panel

IN_PLANE = 0.1  # what lies this near a line is on it
_ACROSS_FRAMES = "purlin", "sag-rod"


@dataclass(frozen=True)
class GridLine:
    """It is seen with `direction` to the right. Distances along it are x on a line along x, and y on one along y."""

    direction: Point
    offset: float  # from the plan's origin, to the left
    name: str = field(default="", compare=False)
    is_truss: bool = field(default=False, compare=False)

    @classmethod
    def through(cls, start: Point, end: Point, name: str = "") -> "GridLine":
        x, y = np.subtract(end, start) / math.dist(start, end)
        x, y = (x, y) if (x if abs(x) >= abs(y) else y) > 0 else (-x, -y)
        return cls((float(x), float(y)), float(x * start[1] - y * start[0]), name)

    @property
    def place(self) -> str:
        x, y = self.direction
        if abs(x * y) < 1e-6:
            return f"y = {self.offset + 0.0:.2f}" if abs(x) > abs(y) else f"x = {0.0 - self.offset:.2f}"
        return f"{math.degrees(math.atan2(y, x)):.1f}°"

    def along(self, points: FloatArray) -> FloatArray:
        return np.asarray(points[..., :2] @ self.direction)

    def holds(self, points: FloatArray) -> BoolArray:
        x, y = self.direction
        return np.asarray(np.abs(points[..., :2] @ (-y, x) - self.offset) <= IN_PLANE)

    def point(self, along: float) -> Point:
        x, y = self.direction
        return tidy((along * x - self.offset * y, along * y + self.offset * x))


def grid_lines(project: Project) -> list[GridLine]:
    """The axes drawn; a shed's walls and trusses; then the rows of pillars and columns, and other frames' planes."""
    lines = [GridLine.through(axis.path[0], axis.path[-1], axis.name) for axis in project.axes]
    lines += [each for each in _shed_lines(project) if each not in lines]
    found: list[GridLine] = []
    stacks = project.stacks
    centres = np.array([each.at for each in stacks]).reshape(-1, 2)
    for start, end, name in _candidates(project):
        if not any(line.holds(np.array([start, end])).all() for line in (*lines, *found)):
            line = GridLine.through(start, end)
            standing = np.flatnonzero(line.holds(centres))
            if len(standing) > 1:
                places = line.along(centres[standing])
                name = f"{stacks[standing[places.argmin()]].name}–{stacks[standing[places.argmax()]].name}"
            if name:
                found.append(GridLine(line.direction, line.offset, name))
    return lines + sorted(found, key=lambda line: (line.place[0] not in "xy", line.place[0], _across(line)))


def line_of(project: Project, element: Element) -> GridLine | None:
    """A line on which an element shows. Floors and loads show on none."""
    if isinstance(element, Pillar | Column):
        start = end = element.at
    elif isinstance(element, SteelBar):
        start, end = element.start.at, element.end.at
    elif isinstance(element, Beam | SteelBeam | Panel | Axis):
        start, end = element.path[:2]
    else:
        return None
    if known := next((line for line in grid_lines(project) if line.holds(np.array([start, end])).all()), None):
        return known
    return GridLine.through(
        start, end if math.dist(start, end) > JOIN_TOLERANCE else (end[0] + 1, end[1]), element.name
    )


def _shed_lines(project: Project) -> list[GridLine]:
    """A wall is named by its end panels. A truss is the plane of a sloping chord, and is numbered along the shed."""
    walls: list[GridLine] = []
    paths = np.array([panel.path for panel in project.panels]).reshape(-1, 2, 2)
    for panel, path in zip(project.panels, paths, strict=True):
        if not any(wall.holds(path).all() for wall in walls):
            line = GridLine.through(panel.path[0], panel.path[1])
            standing = np.flatnonzero(line.holds(paths).all(axis=1))
            order = standing[line.along(paths[standing, 0]).argsort()]
            names = dict.fromkeys(project.panels[index].name for index in order[[0, -1]])
            walls.append(GridLine(line.direction, line.offset, "–".join(names)))
    trusses: list[GridLine] = []
    for bar in roof_bars(project) if project.roof else ():
        start, end = bar.start.at, bar.end.at
        slopes = bar.role == "chord" and bar.start.rise != bar.end.rise and math.dist(start, end) > 2 * IN_PLANE
        if slopes and not any(each.holds(np.array([start, end])).all() for each in trusses):
            trusses.append(GridLine.through(start, end))
    numbered = enumerate(sorted(trusses, key=_across), start=1)
    return walls + [GridLine(each.direction, each.offset, str(number), is_truss=True) for number, each in numbered]


def _candidates(project: Project) -> Iterator[tuple[Point, Point, str]]:
    """One without a name counts only if two pillars or columns stand on it."""
    for x, y in (each.at for each in project.stacks):
        yield from (((x, y), (x + 5, y), ""), ((x, y), (x, y + 5), ""))
    for plan in project.plans:
        yield from ((beam.path[0], beam.path[1], "") for beam in plan.steel_beams)
    of_roof = {bar.name for bar in roof_bars(project)} if project.roof else set()
    framed = (bar for bar in reversed(project.bars) if bar.role not in _ACROSS_FRAMES and bar.name not in of_roof)
    bars = {(bar.start.at, bar.end.at): bar.name for bar in framed}
    yield from ((start, end, name) for (start, end), name in bars.items() if math.dist(start, end) > 2 * IN_PLANE)


def _across(line: GridLine) -> float:
    return line.offset if abs(line.direction[0]) >= abs(line.direction[1]) else -line.offset
