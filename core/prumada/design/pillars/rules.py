"""The size and detailing rules of NBR 6118 for a pillar's section and its longitudinal bars."""

from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial.distance import cdist, squareform

from prumada.checks import Check
from prumada.design.pillars.cage import SLACK, Cage
from prumada.design.pillars.local_effects import METHOD_CLAUSES, METHOD_NAMES
from prumada.design.pillars.member import Member
from prumada.design.pillars.strips import Strip
from prumada.language import msg
from prumada.model.geometry import section_outline
from prumada.model.project import Circle, LocalMethod
from prumada.sections.legs import reentrant_corners
from prumada.sections.properties import least_side
from prumada.standards.nbr6118 import pillars as clauses
from prumada.standards.nbr6118.durability import class_check, cover_check


def section_rules(member: Member, method: LocalMethod, strips: list[Strip]) -> list[Check]:
    """What no choice of bars can cure."""
    criteria, name = member.criteria, METHOD_NAMES[method]
    limit = member.slenderness_limit(method)
    title = msg("Slenderness for {method}", method=name)
    if not limit and member.symmetric_bars:
        title = msg("Section's shape for {method}", method=name)
    elif not limit:
        title = msg("Symmetry of the section and its bars for {method}", method=name)
    checks = [
        *clauses.size_checks(least_side=least_side(member.section), area=member.properties.area),
        Check(METHOD_CLAUSES[method], title, float(member.slenderness.max()), limit, "", rule=True),
    ]
    if strips:
        slenderness = max(strip.slenderness for strip in strips)
        title = msg("Slenderness of the wall's blades")
        checks.append(Check("15.9.3", title, slenderness, clauses.APPROXIMATE_METHOD_SLENDERNESS, "", rule=True))
    if criteria.exposure:
        checks.append(class_check(criteria.exposure, criteria.fck_mpa))
        checks.append(cover_check("pillar", criteria.exposure, criteria.cover))
    return checks


def steel_rules(member: Member, cage: Cage, lapping_area: float) -> list[Check]:
    area, n = member.properties.area, member.greatest_n
    least = clauses.minimum_steel(n, area)
    steps = (f"As,min = max(0.15·Nd/fyd, 0.004·Ac) = max(0.15·{n:.1f}/43.48, 0.004·{1e4 * area:.0f}) cm²",)
    at_lap = 100 * (cage.steel_area + lapping_area) / area
    return [
        Check("17.3.5.3.1", msg("Minimum steel"), 1e4 * least, 1e4 * cage.steel_area, "cm²", steps, rule=True),
        Check("17.3.5.3.2", msg("Steel at the lap"), at_lap, 100 * clauses.MAXIMUM_STEEL_RATIO, "%", rule=True),
        *placing_rules(cage),
    ]


@lru_cache(maxsize=8192)
def placing_rules(cage: Cage) -> tuple[Check, ...]:
    side, sizes = least_side(cage.section), 1000 * cage.diameters
    largest = float(sizes.max())
    # At a lap, each bar has another beside it.
    apart = squareform(cdist(cage.points, cage.points) - cage.diameters[:, None] - cage.diameters, checks=False)
    clear = float(apart.min(initial=side))
    wanted, found = (6, len(cage.bars)) if isinstance(cage.section, Circle) else _filled_corners(cage)
    cover = max(cage.cover, (largest - cage.stirrup_mm) / 1000)  # 7.4.7.5: a bar's diameter over the bar
    return (
        Check("7.4.7", msg("Cover"), 100 * cover, 100 * _least_cover(cage) + 1e-3, "cm", rule=True),
        Check("18.4.2.1", msg("Least bar diameter"), clauses.MINIMUM_BAR_MM, float(sizes.min()), "mm", rule=True),
        Check("18.4.2.1", msg("Greatest bar diameter"), largest, clauses.maximum_bar_mm(side), "mm", rule=True),
        Check(
            "9.5.2",
            msg("Greatest bar that may be lapped"),
            largest,
            clauses.LARGEST_LAPPED_MM,
            "mm",
            rule=True,
        ),
        Check("18.4.2.2", msg("Bars at the corners, or round a circle"), wanted, found, "", rule=True),
        Check("18.2.4", msg("Bars held by a stirrup"), len(cage.bars), int(cage.held.sum()), "", rule=True),
        Check(
            "18.4.2.2",
            msg("Clear spacing at the lap"),
            100 * clauses.minimum_clear_spacing(largest),
            100 * clear + 1e-4,
            "cm",
            rule=True,
        ),
        Check(
            "18.4.2.2",
            msg("Spacing of bars along a face"),
            100 * _widest_gap(cage) - 1e-4,
            100 * clauses.maximum_bar_spacing(side),
            "cm",
            rule=True,
        ),
    )


def _filled_corners(cage: Cage) -> tuple[int, int]:
    """Those of the stirrups, and the re-entrant ones of the section, where two stirrups cross."""
    filled = [bar is not None for bar in cage.corner_bars]
    inset = cage.cover + cage.stirrup_mm / 1000 + cage.diameters[:, None] / 2
    for vertex, mitre in reentrant_corners(cage.section):
        apart = np.hypot(*(vertex + inset * mitre - cage.points).T)
        filled.append(bool(apart.min() <= SLACK * np.hypot(*mitre)))
    return max(len(filled), 1), sum(filled)


def _least_cover(cage: Cage) -> float:
    """Over the stirrup that wraps the outermost bar; negative for a bar outside the concrete."""
    if isinstance(cage.section, Circle):
        depths = cage.section.diameter / 2 - np.hypot(*cage.points.T)
    else:
        shape, points = shapely.Polygon(section_outline(cage.section)), shapely.points(cage.points)
        depths = shapely.distance(shape.exterior, points) * np.where(shapely.contains(shape, points), 1, -1)
    return float((depths - cage.diameters / 2).min()) - cage.stirrup_mm / 1000


def _widest_gap(cage: Cage) -> float:
    if isinstance(cage.section, Circle):
        angles = np.sort(np.arctan2(*cage.points.T))
        return float(np.diff(angles, append=angles[0] + 2 * np.pi).max() * np.hypot(*cage.points.T).max())
    faces = shapely.LinearRing(section_outline(cage.section))
    widest = 0.0
    for side in cage.sides:
        middles = (side.distances[1:] + side.distances[:-1]) / 2
        points = side.start + middles[:, None] * (side.end - side.start) / side.length
        on_face = shapely.dwithin(faces, shapely.points(points), cage.cover + 1e-5)
        widest = max(widest, float(np.diff(side.distances)[on_face].max(initial=0)))
    return widest
