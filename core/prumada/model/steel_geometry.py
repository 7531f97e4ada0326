"""Where steel members and decks lie."""

from functools import lru_cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.geometry import Footprint, Lift, lifts_of
from prumada.model.profiles import profile_named
from prumada.model.project import Project, Rectangle
from prumada.model.shed_geometry import panel_lifts
from prumada.model.steel import Column, Spot, SteelBar


def profile_in(project: Project, column: Column, storey: int) -> str:
    """A column's profile in a storey, after the changes at or below it."""
    changes = {change.storey: change.profile for change in column.changes}
    below = (changes[each.name] for each in reversed(project.storeys[: storey + 1]) if each.name in changes)
    return next(below, column.profile) if changes else column.profile


@lru_cache(maxsize=4096)
def column_footprint(column: Column, profile: str) -> Footprint:
    """The rectangle round the profile."""
    shape = profile_named(profile, column.name)
    return Footprint(Rectangle(shape.width, shape.depth), column.at, column.angle_deg, is_steel=True)


def column_lifts(project: Project) -> tuple[Lift, ...]:
    """Column by column and bottom up."""
    levels = project.levels()
    return tuple(
        Lift(column.name, storey, column_footprint(column, profile), levels[storey], levels[storey + 1], profile)
        for column in project.columns
        for storey in project.storeys_of(column)
        for profile in [profile_in(project, column, storey)]
    )


def every_lift(project: Project) -> tuple[Lift, ...]:
    """Of the concrete pillars, then of the steel columns, then of the panels."""
    return (*lifts_of(project), *column_lifts(project), *panel_lifts(project))


def bar_ends(project: Project, bars: tuple[SteelBar, ...] | None = None) -> FloatArray:
    """(bars, 2, 3) in space, of the project's bars unless others are given."""
    heights: dict[str | None, float] = {None: 0.0}
    heights.update(zip((storey.name for storey in project.storeys), project.levels()[1:], strict=True))
    spots = (spot for bar in (project.bars if bars is None else bars) for spot in (bar.start, bar.end))
    return np.array([(*spot.at, heights[spot.storey] + spot.rise) for spot in spots], dtype=float).reshape(-1, 2, 3)


def bar_storeys(project: Project) -> list[int]:
    """The storey under which each bar is listed: the one that holds its middle, or else the top one."""
    middles = bar_ends(project)[:, :, 2].mean(axis=1)
    storeys = np.searchsorted(project.levels(), middles - 1e-6) - 1
    return [int(storey) for storey in np.clip(storeys, 0, len(project.storeys) - 1)]


def spot_at(project: Project, x: float, y: float, z: float) -> Spot:
    """Tied to the nearest level, so that it follows that level when storeys change height."""
    levels = project.levels()
    level = int(np.abs(np.array(levels) - z).argmin())
    at = round(float(x), 6) + 0.0, round(float(y), 6) + 0.0
    return Spot(at, project.storeys[level - 1].name if level else None, round(float(z) - levels[level], 6) + 0.0)
