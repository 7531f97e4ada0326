"""The elevation of each plane that has bars. Like planes are drawn once, and a large one in parts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from statistics import median

import numpy as np
import shapely

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, level_names
from prumada.detailing.drawing.figures import Box, Figure, box_of
from prumada.detailing.drawing.labels import Labeller, linework, spread
from prumada.detailing.drawing.lettering import level_text
from prumada.detailing.drawing.primitives import Line, Primitive, Text
from prumada.detailing.drawing.stamps import STATUS_LAYERS, status_of
from prumada.detailing.drawing.tables import Row, Table
from prumada.detailing.names import gathered, level_titles, mark_order, times
from prumada.detailing.plans.grid import Grid
from prumada.detailing.plans.view import BUBBLE, axis_bubble, polygon_fills
from prumada.detailing.sheets.packing import Detail, Packer, stamped
from prumada.detailing.steel.members import member_of, profile_label, verdict_of
from prumada.detailing.steel.planes import Placed, Plane
from prumada.detailing.steel.symbols import member_label, member_line, shown_part
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.project import Project
from prumada.model.record import Point

_LAYERS = {"column": layers.STEEL_COLUMN, "steel_beam": layers.STEEL_BEAM, "bar": layers.STEEL_BAR}
_USUAL_BAR = 35.0  # on paper, at least: room for a profile's name
_USUAL_ROOF_BAR = 25.0  # its planes are long and low, and read better whole
_SCALES = 25, 50, 75, 100, 200
_MOST_MARKS = 3  # on a member; with more like planes, a table gives them
_MARGIN = 4.0  # shown beyond a part
_ANNOTATIONS = 62.0  # the room round a part for its title, levels and dimensions
_LEAST_PART = 20.0
_NARROWEST_DIMENSION = 7.0

_Alike = tuple[Placed, ...]  # one member in each of the like planes


def elevation_details(
    project: Project, grid: Grid, planes: Sequence[Plane], packer: Packer, tr: Language
) -> list[Detail]:
    """Of like planes: whole at the first scale that fits and leaves room for labels, or else in parts."""
    elevation, extent = _Elevation(project, grid, planes, tr), planes[0].extent
    usual = median(math.dist(*each.ends) for each in planes[0].members if each.designed.member.kind == "bar")
    first, last = packer.elevation_scale or 50, 1000 * usual / (_USUAL_ROOF_BAR if planes[0].is_of_roof else _USUAL_BAR)
    marks = elevation.marks(packer)
    for scale in (first, *(each for each in _SCALES if first < each <= last)):
        mm = 1000 / scale
        could_fit = mm * extent.width < packer.width and mm * extent.height < packer.height
        if could_fit and packer.fits(whole := elevation.detail(extent, scale, (1, 1))):
            return [whole, *marks]
    for attempt in count():
        width, height = (0.85**attempt * (size - _ANNOTATIONS) for size in (packer.width, packer.height))
        windows = list(elevation.windows(width / mm, height / mm))
        details = [elevation.detail(each, scale, (part, len(windows))) for part, each in enumerate(windows, start=1)]
        if all(map(packer.fits, details)) or min(width, height) < _LEAST_PART:
            break
    return details + marks


@dataclass(frozen=True)
class _Elevation:
    project: Project
    grid: Grid
    planes: Sequence[Plane]
    tr: Language

    @property
    def _members(self) -> list[_Alike]:
        return list(zip(*(plane.members for plane in self.planes), strict=True))

    @property
    def _subject(self) -> str:
        return self.tr("elevation {planes}", planes=" = ".join(plane.name for plane in self.planes))

    def windows(self, width: float, height: float) -> Iterator[Box]:
        """Bottom up, cut at levels and columns where some are near. Each holds a member."""
        extent, members = self.planes[0].extent, self.planes[0].members
        columns = [each.ends[0][0] for each in members if each.designed.member.kind == "column"]
        for bottom, top in pairwise(_cuts(extent.bottom, extent.top, height, self.project.levels())):
            for left, right in pairwise(_cuts(extent.left, extent.right, width, columns)):
                window = Box(left, bottom, right, top)
                if any(each.is_chosen and _belongs(each, window) for each in members):
                    yield window

    def detail(self, window: Box, scale: int, part: tuple[int, int]) -> Detail:
        tr, names = self.tr, [plane.name for plane in self.planes]
        own = [alike for alike in self._members if alike[0].is_chosen and _belongs(alike[0], window)]
        figure = Figure.of(self._primitives(window, scale, own))
        title = tr("Elevation {planes}", planes=" = ".join(names)) + times(len(names))
        if part[1] > 1:
            title = tr("{title}, part {part} of {parts}", title=title, part=part[0], parts=part[1])
        lines = [tr("Scale 1:{scale}", scale=scale) + f"; {level_text(window.bottom)} … {level_text(window.top)}"]
        if len(names) > _MOST_MARKS:
            lines.append(tr("Marks are those of {plane}; a table gives the others.", plane=names[0]))
        elif len(names) > 1:
            lines.append(tr("Marks are in the order {planes}.", planes=" / ".join(names)))
        shown = [each.designed for alike in own for each in alike]
        figure = stamped(figure, title, lines, map(verdict_of, shown), tr)
        members = tuple(dict.fromkeys(member_of(self.project, each) for each in shown))
        return Detail(figure, (self._subject,), status_of(shown), (scale,), members=members)

    def marks(self, packer: Packer) -> list[Detail]:
        if len(self.planes) <= _MOST_MARKS:
            return []
        chosen = [alike for alike in self._members if alike[0].is_chosen]
        names = sorted(
            {tuple(each.designed.member.name for each in alike) for alike in chosen},
            key=lambda marks: mark_order(marks[0]),
        )
        rows = [Row((first, ", ".join(others))) for first, *others in names]
        header = self.planes[0].name, ", ".join(plane.name for plane in self.planes[1:])
        table = Table(self.tr("Marks in like planes"), header, "ll", rows, min_width=83)
        status = status_of(each.designed for alike in chosen for each in alike)
        return [Detail(part, (self._subject,), status) for part in table.figures(packer.height / 2)]

    def _primitives(self, window: Box, scale: int, own: Sequence[_Alike]) -> list[Primitive]:
        mm, plane = 1000 / scale, self.planes[0]
        box = Box(*(mm * edge for edge in window))
        shown = box.grown(_MARGIN)
        concrete = shapely.union_all([shapely.box(*Box(*(mm * edge for edge in each))) for each in plane.concrete])
        concrete = concrete.intersection(shapely.box(*shown))
        drawn = polygon_fills(concrete, layers.PANEL_CUT if plane.is_of_roof else layers.PILLAR_CONTINUES)
        lines: list[Primitive] = []
        for each in plane.members:
            kind, ends = each.designed.member.kind, mm * np.array(each.ends)
            layer = _LAYERS[kind] if each.is_chosen else layers.HIDDEN
            if kind != "column":
                lines += member_line(ends, each.fixed, layer, shown)
            elif (piece := shown_part(ends, shown)) is not None:
                lines.append(Line(layer, as_ring(piece)))
        labeller = Labeller(linework(lines))
        nodes = [end for alike in own if alike[0].designed.member.kind == "bar" for end in alike[0].ends]
        drawn += self._levels(window, shown, scale, [z for _, z in nodes], labeller)
        drawn += [*self._axes(window, shown, scale, [u for u, _ in nodes], labeller), *lines]
        # The longest labels first, while there is room for them.
        profiled = _profiled(own)
        for alike in sorted(own, key=lambda each: (each[0] not in profiled, each[0].designed.member.kind == "bar")):
            drawn += _label(alike, alike[0] in profiled, mm, shown, labeller)
        for x, y in _changes(plane.members):
            if window.left <= x <= window.right and window.bottom <= y < window.top:
                drawn.append(Line(layers.STEEL_COLUMN, ((mm * x - 3, mm * y + 3), (mm * x, mm * y + 3))))
        return drawn

    def _levels(self, window: Box, shown: Box, scale: int, nodes: list[float], labeller: Labeller) -> list[Primitive]:
        """Those of the storeys, and the lowest and highest of the bars' joints."""
        mm, names = 1000 / scale, level_titles(self.project, self.tr)
        named = dict.fromkeys((min(nodes, default=window.top), max(nodes, default=window.top)), "")
        if roof := self.project.roof:
            named[round(self.project.levels()[-1] + roof.eave, 3)] = self.tr("Eaves")
        named |= {round(z, 3): name for z, name in zip(self.project.levels(), names, strict=True)}
        named = {z: name for z, name in sorted(named.items()) if window.bottom - 0.001 <= z <= window.top + 0.001}
        drawn: list[Primitive] = [Line(layers.AXIS, ((shown.left, mm * z), (shown.right, mm * z))) for z in named]
        drawn += level_names(list(named.values()), list(named), mm, shown.right + 2)
        for text in (each for each in drawn if isinstance(each, Text)):
            labeller.reserve(box_of(text))
        if len(named) > 1:
            drawn += chain([(shown.left, mm * z) for z in named], scale, labeller, 4, witness=False)
        return drawn

    def _axes(self, window: Box, shown: Box, scale: int, nodes: list[float], labeller: Labeller) -> list[Primitive]:
        """Under the drawing: the axes that cross the plane, dimensioned with the bars' joints where there is room."""
        mm, axis, row = 1000 / scale, self.planes[0].axis, shown.bottom - 6
        crossing = {} if axis is None else self.grid.axes[axis]
        places = {name: mm * at for name, at in crossing.items() if window.left - 0.2 <= at <= window.right + 0.2}
        stations, drawn = list(places.values()), list[Primitive]()
        for name, at, aside in zip(places, stations, spread(stations, [2 * BUBBLE + 0.5] * len(places)), strict=True):
            centre = aside, row - 5 - BUBBLE
            drawn += [
                Line(layers.AXIS, ((at, shown.bottom), (at, row - 2))),
                Line(layers.LEADER, ((at, row - 2), (aside, row - 5))),
                *axis_bubble(name, centre, labeller),
            ]
        joints = [mm * u for u in sorted(set(nodes)) if window.left <= u <= window.right]
        if self.planes[0].is_of_roof:
            joints, stations = joints + stations, []  # a truss is set out by its own joints
        for at in joints:
            if all(abs(at - other) >= _NARROWEST_DIMENSION for other in stations):
                stations.append(at)
        if len(stations) > 1:
            drawn += chain([(at, row) for at in sorted(stations)], scale, labeller)
        return drawn


def _profiled(members: Sequence[_Alike]) -> set[Placed]:
    """Those labelled with their profile: every bar, and a beam or column unless it repeats the one below."""
    found: set[Placed] = set()
    for own in gathered((each[0] for each in members), lambda each: each.designed.member.drawn).values():
        upwards = sorted(own, key=lambda each: each.designed.member.storey)
        found.add(upwards[0])
        for below, above in pairwise(upwards):
            lower, upper = below.designed.member, above.designed.member
            if (lower.storey + 1, lower.profile) != (upper.storey, upper.profile):
                found.add(above)
    return found


def _changes(members: Sequence[Placed]) -> Iterator[Point]:
    """Where a column takes another profile."""
    lifts = sorted((each for each in members if each.designed.member.kind == "column"), key=lambda each: each.ends)
    for below, above in pairwise(lifts):
        if below.ends[1] == above.ends[0] and below.designed.member.profile != above.designed.member.profile:
            yield above.ends[0]


def _label(alike: _Alike, with_profile: bool, mm: float, shown: Box, labeller: Labeller) -> list[Primitive]:
    """A column that repeats the lift below is named only if it does not pass."""
    member, status = alike[0].designed.member, status_of(each.designed for each in alike)
    ends = shown_part(mm * np.array(alike[0].ends), shown)
    if ends is None or (member.kind == "column" and status == "pass" and not with_profile):
        return []
    marks = " / ".join(each.designed.member.name for each in (alike if len(alike) <= _MOST_MARKS else alike[:1]))
    return member_label(ends, marks, profile_label(member.profile.name) * with_profile, STATUS_LAYERS[status], labeller)


def _belongs(placed: Placed, window: Box) -> bool:
    middle = Box.around(placed.ends).centre
    return window.grown(0.002).holds(Box(*middle, *middle))


def _cuts(low: float, high: float, longest: float, preferred: Sequence[float]) -> list[float]:
    cuts = np.linspace(low, high, max(math.ceil((high - low) / longest), 1) + 1).tolist()
    reach = (cuts[1] - cuts[0]) / 3
    nearest = [min(preferred, key=lambda at: abs(at - cut), default=cut) for cut in cuts[1:-1]]
    inner = [near if abs(near - cut) < reach else cut for near, cut in zip(nearest, cuts[1:-1], strict=True)]
    return [low, *inner, high]
