"""What lies on a grid line, as points of distance along it and height, and the way back from these to space."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.arrays import FloatArray
from prumada.drafting.elevations.grid_lines import GridLine
from prumada.drafting.refusal import not_drawn
from prumada.drafting.segments import distances_to, points_at, shares_along
from prumada.drafting.sheds.panel_edits import opening_footprint
from prumada.drafting.snapping import SnapTargets
from prumada.drafting.steel_placement import LONG_WALL
from prumada.language import msg
from prumada.model.edits import Ref, ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE, Footprint, Lift, section_label
from prumada.model.profiles import profile_named
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.steel import Spot, SteelBar
from prumada.model.steel_geometry import bar_ends, bar_storeys, every_lift, spot_at
from prumada.model.tilt_up import Panel

_PAST_THE_BUILDING = 1000.0


@dataclass(frozen=True, slots=True)
class Seen:
    """A member in one storey: a band of some `width` round its axis. `fixed` is given for steel beams and bars.

    A panel is one piece: its `outline`, less its openings, is whole in the top storey and empty in the others.
    """

    ref: Ref
    storey: int
    start: Point
    end: Point
    width: float
    section: str
    fixed: tuple[bool, bool] | None = None
    outline: shapely.Geometry | None = None

    @property
    def is_wall(self) -> bool:
        return self.ref.kind in ("pillar", "panel") and self.width > LONG_WALL

    def face(self, side: int) -> float:
        """Where bars meet an upright from the left (−1) or the right (1): the edge of a wall, or else the axis."""
        return self.start[0] + side * self.width / 2 * self.is_wall


class Elevation:
    def __init__(self, project: Project, line: GridLine) -> None:
        self.project, self.line, self.levels = project, line, project.levels()
        self._steel: list[FloatArray] = []  # the (2, 3) axes of the steel seen, which may lie a little off the line
        self.uprights = list(self._uprights())
        self.beams = list(self._beams())
        self.bars = list(self._bars())

    @property
    def members(self) -> list[Seen]:
        """In the order in which a click finds them."""
        return [*self.bars, *self.beams, *self.uprights]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        points = np.array([point for each in self.members for point in (each.start, each.end)] or [(0, 0), (10, 0)])
        half = max((each.width / 2 for each in self.uprights), default=0)
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        parapet = max((panel.parapet for panel in self.project.panels), default=0)
        return left - half, min(bottom, 0), right + half, max(top, self.levels[-1] + parapet)

    @cached_property
    def targets(self) -> SnapTargets:
        """Steel beams and bars, and where uprights meet the floors: a bar can end nowhere else on them."""
        nodes = {
            (each.face(side), end[1]) for each in self.uprights for side in (-1, 1) for end in (each.start, each.end)
        }
        return SnapTargets(self._carriers, sorted(nodes))

    def member_at(self, point: Point, reach: float) -> Seen | None:
        """Of those that the point is on or within reach of, the one whose axis is nearest."""
        members = self.members
        axes = np.array([(each.start, each.end) for each in members]).reshape(-1, 2, 2)
        gaps = distances_to(axes, point)
        hits = np.flatnonzero(gaps <= np.array([each.width / 2 for each in members]) + reach)
        return members[hits[gaps[hits].argmin()]] if len(hits) else None

    def storey_at(self, height: float) -> int | None:
        storey = int(np.searchsorted(self.levels, height)) - 1
        return storey if 0 <= storey < len(self.project.storeys) else None

    def carries(self, point: Point) -> bool:
        """Whether a steel beam or a bar passes there."""
        return bool((distances_to(self._carriers, point) <= JOIN_TOLERANCE).any())

    def spot(self, point: Point) -> Spot:
        """On the very axis of the steel that is seen there, and otherwise on the line."""
        flat = self._flat(self._axes)
        if len(hits := np.flatnonzero(distances_to(flat, point) <= JOIN_TOLERANCE / 2)):
            x, y, _ = points_at(self._axes, np.clip(shares_along(flat, point), 0, 1))[hits[0]]
            return spot_at(self.project, x, y, point[1])
        return spot_at(self.project, *self.line.point(point[0]), point[1])

    def placed(self, bar: SteelBar, start: Point, end: Point) -> SteelBar:
        """Raises InputError for an end below the ground, or on an upright between two floors."""
        for along, height in (start, end):
            if height < -JOIN_TOLERANCE:
                raise not_drawn(msg("A bar cannot end below the foundations."), bar.name)
            for each in self.uprights:
                between = each.start[1] + JOIN_TOLERANCE < height < each.end[1] - JOIN_TOLERANCE
                if between and abs(along - each.start[0]) <= each.width / 2 + JOIN_TOLERANCE:
                    message = msg(
                        "A bar cannot meet {pillar} between two floors. End it at a floor, or add a storey there.",
                        pillar=each.ref.name,
                    )
                    raise not_drawn(message, bar.name)
        return replace(bar, start=self.spot(start), end=self.spot(end))

    @cached_property
    def _axes(self) -> FloatArray:
        return np.array(self._steel).reshape(-1, 2, 3)

    @cached_property
    def _carriers(self) -> FloatArray:
        return np.array([(each.start, each.end) for each in self.members if each.fixed]).reshape(-1, 2, 2)

    def _flat(self, points: FloatArray) -> FloatArray:
        return np.stack([self.line.along(points), points[..., 2]], axis=-1)

    def _seen(self, ref: Ref, storey: int, ends: FloatArray, profile: str, fixed: tuple[bool, bool]) -> Seen:
        self._steel.append(ends)
        start, end = map(tidy, self._flat(ends))
        return Seen(ref, storey, start, end, profile_named(profile).depth, profile, fixed)

    def _uprights(self) -> Iterator[Seen]:
        cuts: dict[Footprint, list[tuple[float, float]]] = {}
        for lift in every_lift(self.project):
            footprint = lift.footprint
            if footprint not in cuts:
                cuts[footprint] = self._cut(footprint)
            for middle, width in cuts[footprint]:
                if lift.profile:
                    self._steel.append(np.array([(*footprint.at, lift.bottom), (*footprint.at, lift.top)]))
                ref, section = Ref("column" if lift.profile else "pillar", lift.pillar), lift.profile
                start, end = tidy((middle, lift.bottom)), tidy((middle, lift.top))
                if panel := lift.panel:
                    outline = self._concrete(lift, panel, middle, width)
                    yield Seen(
                        ref_of(panel), lift.storey, start, end, width, f"h={100 * panel.thickness:g}", None, outline
                    )
                else:
                    yield Seen(ref, lift.storey, start, end, width, section or section_label(footprint.section))

    def _concrete(self, lift: Lift, panel: Panel, middle: float, width: float) -> shapely.Geometry:
        if lift.storey < len(self.project.storeys) - 1:
            return shapely.Polygon()
        top = lift.top + panel.parapet
        holes = [
            shapely.box(at - wide / 2 - 1e-6, each.sill, at + wide / 2 + 1e-6, each.sill + each.height)
            for each in panel.openings
            for at, wide in self._cut(opening_footprint(panel, each))
        ]
        return shapely.box(middle - width / 2, 0, middle + width / 2, top).difference(shapely.union_all(holes))

    def _cut(self, footprint: Footprint) -> list[tuple[float, float]]:
        """The middle and the width of each part that the line passes through, or along the face of."""
        centre = float(self.line.along(np.array(footprint.at)))
        line = shapely.LineString([self.line.point(centre + way * _PAST_THE_BUILDING) for way in (-1, 1)])
        ribbon = line.buffer(JOIN_TOLERANCE / 10, cap_style="flat")
        parts = [part for part in shapely.get_parts(footprint.shape.intersection(ribbon)) if not part.is_empty]
        spans = (self.line.along(shapely.get_coordinates(part)) for part in parts)
        return [
            (centre if footprint.is_steel else float(span.min() + span.max()) / 2, float(np.ptp(span)))
            for span in spans
        ]

    def _beams(self) -> Iterator[Seen]:
        holds = self.line.holds
        steel = {
            plan.name: [beam for beam in plan.steel_beams if holds(np.array(beam.path)).all()]
            for plan in self.project.plans
        }
        for storey, level in enumerate(self.levels[1:]):
            plan = self.project.plan_of(storey)
            for beam in steel[plan.name]:
                ends = np.array([(*point, level) for point in beam.path])
                yield self._seen(ref_of(beam), storey, ends, beam.profile, (beam.start_fixed, beam.end_fixed))
            for cast in plan.beams:
                path, depth = np.array(cast.path), cast.section.h
                within, places = holds(path), self.line.along(path)
                for index in np.flatnonzero(within[:-1] & within[1:] & (np.abs(np.diff(places)) > JOIN_TOLERANCE)):
                    start, end = (tidy((place, level - depth / 2)) for place in places[index : index + 2])
                    yield Seen(ref_of(cast), storey, start, end, depth, section_label(cast.section))

    def _bars(self) -> Iterator[Seen]:
        ends, storeys = bar_ends(self.project), bar_storeys(self.project)
        lengths = np.hypot(*np.diff(self._flat(ends), axis=1)[:, 0].T)
        for index in np.flatnonzero(self.line.holds(ends).all(axis=1) & (lengths > JOIN_TOLERANCE)).tolist():
            bar = self.project.bars[index]
            yield self._seen(ref_of(bar), storeys[index], ends[index], bar.profile, (bar.start_fixed, bar.end_fixed))
