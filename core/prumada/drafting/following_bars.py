"""Keeps bars on the pillars, columns and steel beams that they ended on, when those move."""

from collections.abc import Callable, Collection
from functools import cache

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.drafting.placement import footprints_at
from prumada.model.edits import Ref, ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE, Footprint
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.steel import Spot

_TOUCH = 2 * JOIN_TOLERANCE


def with_bars_following(
    before: Project, after: Project, placed: Collection[Ref], turn: Callable[[Point], Point] | None = None
) -> Project:
    """An end on a beam keeps its share of the span, so the point of a V stays in the middle.

    With `turn`, the `placed` uprights were turned or mirrored by it, and an end on their faces goes the same way.
    """
    kept = set(placed)
    turned = {ref.name for ref in kept if ref.kind in ("pillar", "column", "panel")}
    index_of: dict[str | None, int] = {storey.name: index for index, storey in enumerate(after.storeys)} | {None: -1}

    @cache
    def moved(storey: int) -> tuple[list[tuple[str, Footprint, Footprint]], list[list[shapely.LineString]]]:
        were, are = footprints_at(before, storey), footprints_at(after, storey)
        pillars = [(name, were[name], are[name]) for name in were if name in are]
        if storey < 0:
            return pillars, []
        beams = zip(before.plan_of(storey).steel_beams, after.plan_of(storey).steel_beams, strict=True)
        return pillars, [[shapely.LineString(each.path) for each in pair] for pair in beams if pair[0] != pair[1]]

    @cache
    def followed(at: Point, storey: int) -> Point:
        (pillars, beams), point = moved(storey), shapely.Point(at)
        for hit in np.flatnonzero(shapely.dwithin(point, [was.shape for _, was, _ in pillars], _TOUCH)):
            name, was, now = pillars[hit]
            return turn(at) if turn and name in turned else tidy(at + np.subtract(now.at, was.at))
        for old, new in beams:
            if old.dwithin(point, JOIN_TOLERANCE):
                return tidy(new.interpolate(old.project(point, normalized=True), normalized=True).coords[0])
        return at

    def spot(old: Spot) -> Spot:
        return old if old.rise else replace(old, at=followed(old.at, index_of[old.storey]))

    bars = (
        bar if ref_of(bar) in kept else replace(bar, start=spot(bar.start), end=spot(bar.end)) for bar in after.bars
    )
    return replace(after, bars=tuple(bars))
