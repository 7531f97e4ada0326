"""The upright planes that hold bars, found from the bars themselves, and what else lies in them."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from prumada.arrays import BoolArray, FloatArray
from prumada.design.steel.result import DesignedSteel
from prumada.detailing.drawing.figures import Box
from prumada.detailing.names import gathered
from prumada.detailing.plans.floor_outlines import distinct_floors
from prumada.detailing.plans.grid import Grid, offset_text
from prumada.detailing.steel.members import member_of
from prumada.detailing.steel.roof import roof_layers
from prumada.model.board_choices import Member
from prumada.model.geometry import beam_shape, rotation
from prumada.model.project import Project
from prumada.model.record import Point, Ring
from prumada.model.shed_geometry import panel_footprint, panel_height
from prumada.pipeline import Results

_IN_PLANE = 0.02
_BESIDE_PLANE = 0.15  # columns and beams this close to a plane are drawn in it
_STEEP = 0.5  # rise over run; a flatter bar may belong to a roof or a floor
_PANEL_STUB = 0.5
_LONGEST_GAP = 2  # storeys without bars that an elevation still draws


@dataclass(frozen=True, eq=False)
class Placed:
    """`ends` are (along the plane, height), in ascending order; `fixed` follows them."""

    designed: DesignedSteel
    ends: Ring
    fixed: tuple[bool, ...]
    is_chosen: bool

    @property
    def likeness(self) -> tuple[str, Ring, tuple[bool, ...], str, bool]:
        member = self.designed.member
        return member.kind, self.ends, self.fixed, member.profile.name, self.is_chosen


@dataclass(frozen=True, eq=False)
class Plane:
    """A run of storeys in one plane. `axis` is that of the grid which it follows, if any."""

    name: str
    axis: int | None
    extent: Box
    members: tuple[Placed, ...]  # in the order of their likeness
    concrete: tuple[Box, ...]
    is_of_roof: bool = False


def planes_of(
    results: Results, grid: Grid, left_out: Collection[Member]
) -> tuple[list[list[Plane]], list[DesignedSteel]]:
    """The planes, with like ones together, and the chosen bars that lie in none of them and in no plan of a roof."""
    project, members = results.project, results.steel.members
    is_bar = np.array([each.member.kind == "bar" for each in members], dtype=bool)
    if not is_bar.any():
        return [], []
    chosen = np.array([member_of(project, each) not in left_out for each in members])
    ends = np.array([each.member.ends for each in members])
    in_plan = np.logical_or(*roof_layers(project, ends))
    ends[..., :2] = ends[..., :2] @ rotation(math.radians(grid.angle_deg))
    heights = np.array([project.storeys[each.member.storey].height for each in members])
    if project.roof:
        # Within a roof, what a brace crosses is its depth at the eaves.
        heights[ends[..., 2].min(axis=1) > project.levels()[-1] - _IN_PLANE] = project.roof.eave
    planes, flat = list[Plane](), is_bar & chosen & ~in_plan
    for along, offset in _lines(ends[is_bar], heights[is_bar], in_plan[is_bar]):
        held = np.flatnonzero(_distances(ends, along, offset) < np.where(is_bar, _IN_PLANE, _BESIDE_PLANE))
        flat[held] = False
        points = np.stack([ends[held, :, :2] @ along, ends[held, :, 2]], axis=-1).round(3) + 0.0
        placed = [
            _placed(members[index], own, bool(chosen[index])) for index, own in zip(held, points.tolist(), strict=True)
        ]
        planes += _storey_runs(project, grid, along, offset, sorted(placed, key=lambda each: each.likeness))
    planes.sort(key=lambda plane: (plane.axis is None, plane.axis))

    def likeness(plane: Plane) -> object:
        # Like trusses share a drawing whatever panels they bear on.
        setting = () if plane.is_of_roof else (plane.extent, plane.concrete)
        return plane.axis, setting, tuple(each.likeness for each in plane.members)

    return list(gathered(planes, likeness).values()), [members[index] for index in np.flatnonzero(flat)]


def _distances(ends: FloatArray, along: FloatArray, offset: float) -> FloatArray:
    """From a line on the plan to the farther end of each member."""
    distances: FloatArray = np.abs(ends[..., :2] @ (along[::-1] * [-1, 1]) - offset).max(axis=1)
    return distances


def _lines(bars: FloatArray, storey_heights: FloatArray, in_plan: BoolArray) -> list[tuple[FloatArray, float]]:
    """On the turned plan, by direction and offset: those of braced bays and trusses, then of stray upright bars.

    Bars that a roof's plans show, `in_plan`, make no plane by themselves.
    """
    runs = bars[:, 1] - bars[:, 0]
    lengths, rises = np.hypot(runs[:, 0], runs[:, 1]), np.abs(runs[:, 2])
    upright = lengths < _IN_PLANE
    steep = ~upright & ((rises >= _STEEP * lengths) | (rises > 0.9 * storey_heights))
    seen, drawn, lines = np.zeros(len(bars), dtype=bool), np.zeros(len(bars), dtype=bool), []
    for index in np.argsort(-lengths, kind="stable").tolist():
        if (drawn if upright[index] else seen)[index]:
            continue
        along = np.array([1.0, 0.0]) if upright[index] else runs[index, :2] / lengths[index]
        along *= 1 if along @ [1, 0.99] > 0 else -1
        offset = float(bars[index, 0, :2] @ (along[::-1] * [-1, 1]))
        held = _distances(bars, along, offset) < _IN_PLANE
        seen |= held
        sloping = runs[held & ~upright]
        slopes = np.unique((sloping[:, 2] / (sloping[:, :2] @ along)).round(2))
        # Three slopes make triangles, however shallow the truss.
        own = held & ~upright & ~in_plan
        if upright[index] or steep[own].any() or (len(slopes) > 2 and own.any()):
            drawn |= held
            lines.append((along, offset))
    return sorted(lines, key=lambda line: line[1] * (-1 if abs(line[0][1]) > abs(line[0][0]) else 1))


def _placed(designed: DesignedSteel, ends: Sequence[Sequence[float]], is_chosen: bool) -> Placed:
    (first, first_fixed), (last, last_fixed) = sorted(zip(ends, designed.member.fixed, strict=True))
    return Placed(designed, ((first[0], first[1]), (last[0], last[1])), (first_fixed, last_fixed), is_chosen)


def _storey_runs(
    project: Project, grid: Grid, along: FloatArray, offset: float, placed: Sequence[Placed]
) -> Iterator[Plane]:
    bars = [Box.around(each.ends) for each in placed if each.is_chosen and each.designed.member.kind == "bar"]
    axis = next((index for index in (0, 1) if abs(along[1 - index]) < 1e-4), None)
    origin = offset * along[::-1] * [-1, 1]
    concrete = _concrete(project, grid, origin, along)
    levels = [round(level, 3) for level in project.levels()]
    bands = _bands(levels, bars)
    is_of_roof = bool(project.roof and bars) and min(bar.bottom for bar in bars) >= levels[-1]
    if is_of_roof:
        # A roof truss is drawn on the tops of its panels, without the walls below.
        bands = [(levels[-1] - _PANEL_STUB, max(bar.top for bar in bars))]
        low, high = bands[0]
        tops = (box for box in concrete if box.top >= levels[-1])
        concrete = [Box(box.left, max(box.bottom, low), box.right, min(box.top, high)) for box in tops]
    for bottom, top in bands:

        def in_band(box: Box, bottom: float = bottom, top: float = top) -> bool:
            return bottom <= box.centre[1] <= top

        members = tuple(each for each in placed if in_band(Box.around(each.ends)))
        cut = tuple(filter(in_band, concrete))
        stations = [u for each in members for u, _ in each.ends] + [u for box in cut for u in (box.left, box.right)]
        extent = Box(min(stations), bottom, max(stations), top)
        yield Plane(_name(grid, axis, origin, along, extent), axis, extent, members, cut, is_of_roof)


def _bands(levels: Sequence[float], bars: Sequence[Box]) -> list[Point]:
    """The heights to draw: whole storeys, with long runs that have no bars left out."""
    if not bars:
        return []
    stops = sorted({*levels, min(0, *(bar.bottom for bar in bars)), max(levels[-1], *(bar.top for bar in bars))})
    runs: list[list[int]] = []
    for bar in sorted(bars, key=lambda bar: bar.bottom):
        high = max(int(np.searchsorted(stops, bar.top)), 1)
        low = min(int(np.searchsorted(stops, bar.bottom, "right")) - 1, high - 1)
        if runs and low - runs[-1][1] <= _LONGEST_GAP:
            runs[-1][1] = max(runs[-1][1], high)
        else:
            runs.append([low, high])
    runs[0][0] *= runs[0][0] > _LONGEST_GAP
    if len(stops) - 1 - runs[-1][1] <= _LONGEST_GAP:
        runs[-1][1] = len(stops) - 1
    return [(stops[low], stops[high]) for low, high in runs]


def _concrete(project: Project, grid: Grid, origin: FloatArray, along: FloatArray) -> list[Box]:
    """The pillars, beams and panels that a plane cuts."""
    reach = float(np.abs(grid.extent).sum()) + 1
    line, levels, boxes = shapely.LineString([origin - reach * along, origin + reach * along]), project.levels(), []
    for floor, storeys in distinct_floors(project).items():
        bodies: list[tuple[shapely.Polygon, float | None]] = [(each.shape, None) for _, each in floor.below]
        for shape, depth in bodies + [(beam_shape(beam), beam.section.h) for beam in floor.plan.beams]:
            for part in shapely.get_parts(grid.turned(shape).intersection(line)):
                if part.length:
                    stations = shapely.get_coordinates(part) @ along
                    for storey in storeys:
                        top = levels[storey + 1]
                        edges = stations.min(), top - depth if depth else levels[storey], stations.max(), top
                        boxes.append(Box(*(round(float(edge), 3) for edge in edges)))
    for panel in project.panels:
        if (part := grid.turned(panel_footprint(panel).shape).intersection(line)).length:
            stations = (shapely.get_coordinates(part) @ along).round(3).tolist()
            boxes.append(Box(min(stations), 0, max(stations), round(panel_height(project, panel), 3)))
    return sorted(boxes)


def _name(grid: Grid, axis: int | None, origin: FloatArray, along: FloatArray, extent: Box) -> str:
    """Its axis, with any offset in cm; or else where its two ends are."""
    back = rotation(math.radians(grid.angle_deg)).T
    ends = [(float(x), float(y)) for x, y in (origin + np.outer([extent.left, extent.right], along)) @ back]
    if axis is None:
        return " → ".join(f"({grid.address(end)})" for end in ends)
    return offset_text(*grid.offsets(ends[0])[1 - axis])
