"""Keeps members joined when others move: beams follow their supports, and slabs and loads follow both."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.ops import substring

from prumada.arrays import FloatArray
from prumada.drafting.bays import BayFinder
from prumada.drafting.following_bars import with_bars_following
from prumada.drafting.placement import extended, footprints_at, storeys_with
from prumada.drafting.transforms import Motion, takes_everything, transform
from prumada.model import edits
from prumada.model.edits import Ref, ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE, Footprint
from prumada.model.project import AreaLoad, Load, Plan, PointLoad, Project, Slab
from prumada.model.record import Point, Ring
from prumada.model.steel import Deck

_Floor = TypeVar("_Floor", Slab, Deck)

_FAR = 50.0
_STRAIGHT = JOIN_TOLERANCE / 20
_WELL_INSIDE = 0.03
_LEAST_SEGMENT = 10 * JOIN_TOLERANCE


class _Support(NamedTuple):
    old: Footprint
    new: Footprint

    @property
    def shift(self) -> FloatArray:
        return np.subtract(self.new.at, self.old.at)


def move(project: Project, storey: int, refs: Collection[Ref], by: Point) -> Project:
    if takes_everything(project, refs):
        return transform(project, storey, refs, Motion.shift(by))
    return followed(project, edits.move(project, storey, refs, by), storey, refs)


def followed(before: Project, after: Project, storey: int, edited: Collection[Ref]) -> Project:
    """`after`, with whatever was joined to the `edited` elements joined again, on every plan."""
    for plan, old in zip(after.plans, before.plans, strict=True):
        supports: dict[str, _Support] = {}
        users = storeys_with(after, plan)
        for index in users:
            were, are = footprints_at(before, index), footprints_at(after, index)
            supports = {name: _Support(were[name], are[name]) for name in were if name in are} | supports
        if plan != old or any(each.shift.any() for each in supports.values()):
            placed = edited if plan.name == after.storeys[storey].plan else ()
            after = edits.with_plan(after, _followed_plan(old, plan, list(supports.values()), placed))
            after = _with_bays_refilled(before, after, users[0], placed)
    return with_bars_following(before, after, edited) if after.bars else after


def _with_bays_refilled(before: Project, after: Project, storey: int, placed: Collection[Ref]) -> Project:
    """A slab that filled a bay is drawn anew in it, which also serves where beams now meet within a pillar."""
    old, plan = before.plan_of(storey), after.plan_of(storey)
    if not plan.slabs:
        return after
    were, are = (
        BayFinder(edits.with_plan(each, replace(each.plan_of(storey), slabs=())), storey) for each in (before, after)
    )
    slabs = []
    for was, slab in zip(old.slabs, plan.slabs, strict=True):
        bay = were.outline_at(_inside(was.outline)) if ref_of(slab) not in placed else None
        filled = bay and shapely.Polygon(bay).hausdorff_distance(shapely.Polygon(was.outline)) < JOIN_TOLERANCE
        refilled = are.outline_at(_inside(slab.outline)) if filled else None
        slabs.append(replace(slab, outline=refilled) if refilled and refilled != bay else slab)
    return edits.with_plan(after, replace(plan, slabs=tuple(slabs)))


def _inside(ring: Ring) -> Point:
    return tidy(shapely.Polygon(ring).point_on_surface().coords[0])


def _followed_plan(old: Plan, plan: Plan, supports: Sequence[_Support], placed: Collection[Ref]) -> Plan:
    were = {beam.name: beam.path for beam in old.spans}
    loose = [beam.name for beam in plan.spans if ref_of(beam) not in placed]
    paths = {beam.name: beam.path for beam in plan.spans}
    steel = {beam.name for beam in plan.steel_beams}
    paths |= {name: (_ends_on_pillars if name in steel else _on_pillars)(were[name], supports) for name in loose}
    # Each pass carries the change one beam further down a chain of beams on beams.
    for _ in loose:
        rejoined = {name: _on_carriers(name, were, paths, supports) for name in loose}
        if all(paths[name] == path for name, path in rejoined.items()):
            break
        paths |= rejoined
    warp = _Warp([(were[name], paths[name]) for name in were], supports)
    return replace(
        plan,
        beams=tuple(replace(beam, path=paths[beam.name]) for beam in plan.beams),
        slabs=tuple(slab if ref_of(slab) in placed else warp.slab(slab) for slab in plan.slabs),
        steel_beams=tuple(replace(beam, path=paths[beam.name]) for beam in plan.steel_beams),
        decks=tuple(deck if ref_of(deck) in placed else warp.slab(deck) for deck in plan.decks),
        loads=tuple(load if ref_of(load) in placed else warp.load(load) for load in plan.loads),
    )


def _ends_on_pillars(path: Ring, supports: Sequence[_Support]) -> Ring:
    """A steel beam is one straight span, whose ends go where their pillars go."""
    moved = [each for each in supports if each.shift.any()]
    ends = (
        next((end + each.shift for each in moved if each.old.shape.dwithin(shapely.Point(end), JOIN_TOLERANCE)), end)
        for end in path
    )
    return _sound_path(map(tidy, ends), path)


def _on_pillars(path: Ring, supports: Sequence[_Support]) -> Ring:
    """A beam stays straight while a pillar is still on its line; otherwise it bends at its pillars."""
    axis = shapely.LineString(path)
    met = [each for each in supports if axis.dwithin(each.old.shape, JOIN_TOLERANCE)]
    if not any(each.shift.any() for each in met):
        return path
    together = len(met) > 1 and all(np.allclose(each.shift, met[0].shift) for each in met)
    corners = [axis.project(shapely.Point(point)) for point in path]
    shifts: dict[float, FloatArray] = {}
    for support in met:
        within = [at for at in corners if axis.interpolate(at).dwithin(support.old.shape, JOIN_TOLERANCE)]
        at = within[0] if within else axis.project(shapely.Point(support.old.at))
        shifts[at] = support.shift
        if not together:
            ahead = shapely.get_coordinates(substring(axis, max(at - _LEAST_SEGMENT, 0), at + _LEAST_SEGMENT))
            along = (ahead[-1] - ahead[0]) / math.dist(ahead[-1], ahead[0])
            slide = along * (along @ support.shift)
            if support.new.shape.buffer(-_WELL_INSIDE).contains(shapely.Point(axis.interpolate(at).coords[0] + slide)):
                shifts[at] = slide
    for end in (corners[0], corners[-1]):
        shifts.setdefault(end, met[0].shift if together else np.zeros(2))
    stations, known = sorted({*corners, *shifts}), sorted(shifts)
    points = shapely.get_coordinates(shapely.line_interpolate_point(axis, stations))
    points += np.column_stack([np.interp(stations, known, [shifts[at][part] for at in known]) for part in (0, 1)])
    return _sound_path(points.tolist(), path)


def _on_carriers(name: str, were: Mapping[str, Ring], paths: Mapping[str, Ring], supports: Sequence[_Support]) -> Ring:
    """An end that rested on a beam which moved slides along its own line to meet it."""
    path = list(paths[name])
    for carrier in (other for other in were if other != name and were[other] != paths[other]):
        old, new = shapely.LineString(were[carrier]), shapely.LineString(paths[carrier])
        for end, inner in ((0, 1), (-1, -2)):
            tip = shapely.Point(were[name][end])
            if not tip.dwithin(old, JOIN_TOLERANCE) or new.dwithin(shapely.Point(path[end]), _STRAIGHT):
                continue
            if not any(tip.dwithin(each.old.shape, JOIN_TOLERANCE) for each in supports):
                line = extended((path[inner], path[end]), _FAR)
                path[end] = _nearest(line.intersection(new), path[end]) or path[end]
    return _sound_path(path, paths[name]) if tuple(path) != paths[name] else paths[name]


class _Warp:
    """Where points go that lay on the beams, or within the pillars."""

    def __init__(self, beams: Sequence[tuple[Ring, Ring]], supports: Sequence[_Support]) -> None:
        self._beams = beams
        self._old = np.array([shapely.LineString(old) for old, _ in beams], dtype=object)
        self._moved = {index for index, (old, new) in enumerate(beams) if old != new}
        self._supports = [each for each in supports if each.shift.any()]
        self._changed = shapely.GeometryCollection(
            [*self._old[list(self._moved)], *(each.old.shape for each in self._supports)]
        )

    def slab(self, slab: _Floor) -> _Floor:
        return replace(slab, outline=self._ring(slab.outline), openings=tuple(map(self._ring, slab.openings)))

    def load(self, load: Load) -> Load:
        if isinstance(load, PointLoad):
            return replace(load, at=self._point(load.at))
        if isinstance(load, AreaLoad):
            return replace(load, outline=self._ring(load.outline))
        return replace(load, path=_sound_path(points, load.path)) if (points := self._line(load.path)) else load

    def _ring(self, ring: Ring) -> Ring:
        """Left as it was if it would cross itself."""
        points = self._line((*ring, ring[0]))
        if not points:
            return ring
        line = shapely.LineString([*points, points[0]])
        warped = tuple(map(tidy, shapely.get_coordinates(line.simplify(_STRAIGHT))[:-1]))
        return warped if len(warped) > 2 and shapely.Polygon(warped).is_valid else ring

    def _line(self, points: Ring) -> list[Point]:
        """Empty if nothing that it touches moved."""
        if not self._changed.dwithin(shapely.LineString(points), JOIN_TOLERANCE):
            return []
        corners = {point for index in self._moved for point in self._beams[index][0]}
        result: list[Point] = []
        for start, end in pairwise(points):
            edge = shapely.LineString([start, end])
            within = [each for each in corners - {start, end} if edge.dwithin(shapely.Point(each), JOIN_TOLERANCE)]
            for first, second in pairwise([start, *sorted(within, key=lambda each: math.dist(start, each)), end]):
                result += self._edge(first, second)
        return result

    def _edge(self, start: Point, end: Point) -> list[Point]:
        """One that lay along a beam takes its new axis, kinks and all."""
        ends = [self._point(start), self._point(end)]
        if not (along := self._under(start) & self._under(end)):
            return ends
        axis = shapely.LineString(self._beams[min(along & self._moved or along)][1])
        first, last = (axis.project(shapely.Point(each)) for each in ends)
        return list(map(tidy, shapely.get_coordinates(substring(axis, first, last))))

    def _under(self, point: Point) -> set[int]:
        return set(np.flatnonzero(shapely.dwithin(self._old, shapely.Point(point), JOIN_TOLERANCE)).tolist())

    def _point(self, point: Point) -> Point:
        under, place = self._under(point), shapely.Point(point)
        if not under:
            held = (each for each in self._supports if place.dwithin(each.old.shape, JOIN_TOLERANCE))
            return next((tidy(point + each.shift) for each in held), point)
        if not under & self._moved:
            return point
        old, new = self._beams[min(under & self._moved)]
        ends = (new[end] for end in (0, -1) if math.dist(old[end], point) < JOIN_TOLERANCE)
        guess = next(ends, None) or _nearest(shapely.LineString(new), point) or point
        for pair in combinations(sorted(under), 2):
            first, second = (extended(self._beams[index][1], JOIN_TOLERANCE) for index in pair)
            if (crossing := first.intersection(second)).length == 0 and (found := _nearest(crossing, guess)):
                return found
        return guess


def _nearest(shape: shapely.Geometry, point: Point) -> Point | None:
    return None if shapely.is_empty(shape) else tidy(shapely.shortest_line(shape, shapely.Point(point)).coords[0])


def _sound_path(points: Iterable[Sequence[float]], otherwise: Ring) -> Ring:
    path = tuple(map(tidy, shapely.get_coordinates(shapely.LineString(list(points)).simplify(_STRAIGHT))))
    return path if all(math.dist(*pair) >= _LEAST_SEGMENT for pair in pairwise(path)) else otherwise
