"""Stirrup size and spacing: the detailing rules, shear, and the transverse steel of walls."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.member import Member, principal_moments
from prumada.language import msg
from prumada.model.geometry import rotation, section_outline, segments_of
from prumada.model.project import Circle, Polygon, Rectangle, Section
from prumada.model.record import Point
from prumada.sections.legs import legs_of
from prumada.sections.properties import is_wall, least_side
from prumada.standards.nbr6118 import pillars as clauses
from prumada.standards.nbr6118 import shear
from prumada.standards.nbr6118.actions import GAMMA_G
from prumada.standards.nbr6118.materials import bar_area, lower_tensile_strength

SIZES_MM = (5.0, 6.3, 8.0, 10.0, 12.5)
_COMFORTABLE_SPACING = 0.08  # closer than this, the next size up is better
LEAST_STIRRUP_SPACING = 0.05  # a poker must still pass
_STEEL_ALLOWANCE = 0.025  # from the cover to the bars' centres, enough for ø25 in the thickest stirrup
_LEG_SPAN = 0.6  # of the depth, beyond which a cross-tie also works in shear

ThinnerStirrup: TypeAlias = tuple[float, int, int]  # its size, and the ties that it needs along x and y


def stirrup_size(section: Section, bar_mm: float, steel_area: float, shear_demand: float) -> float:
    demand = max(shear_demand, _wall_demand(section, steel_area))
    sizes = [size for size in SIZES_MM if size >= clauses.minimum_stirrup_mm(bar_mm)]
    return next((size for size in sizes if bar_area(size) >= demand * _COMFORTABLE_SPACING), sizes[-1])


def _wall_demand(section: Section, steel_area: float) -> float:
    """Per face and metre, a quarter of the vertical steel. NBR 6118, 18.5."""
    if not is_wall(section):
        return 0.0
    return clauses.WALL_TRANSVERSE_RATIO * steel_area / _wall_faces(section)


@lru_cache(maxsize=1024)
def _wall_faces(section: Section) -> float:
    """The length of the faces that share a wall's bars."""
    shape = shapely.Polygon(section_outline(section))
    return float(min(2 * shape.area / least_side(section), shape.length))


@dataclass(frozen=True)
class _Web:
    """What resists shear along one of the stirrups' axes, and each combination's call on it."""

    axis: str
    direction: Point  # on local axes
    width: float
    depth: float
    legs: float  # of the closed stirrups
    likely_ties: int  # before the bars are known
    force: FloatArray
    concrete: FloatArray
    strut: float
    least_steel: float  # Asw/s; zero where 17.4.1.1.2 c waives it

    def legs_of(self, cage: Cage) -> float:
        """With the cross-ties that span the web."""
        return self.legs + _ties_across(cage, self.direction, self.depth)

    @cached_property
    def demand(self) -> float:
        """Asw/s."""
        per_area = shear.stirrup_resistance(area_per_metre=1, depth=self.depth)
        return max(float((self.force - self.concrete).max()) / per_area, self.least_steel)


class Shear:
    """A lift's shear by model I."""

    def __init__(self, member: Member) -> None:
        self._member = member
        criteria, forces, area = member.criteria, member.design_forces, member.properties.area
        moments = np.abs(principal_moments(member.section, forces[:, 4:].swapaxes(1, 2)))
        stress = (moments * member.depths / (2 * member.inertias)).sum(axis=2) - forces[:, 0] / area
        cracked = stress.max() > lower_tensile_strength(criteria.fck_mpa, criteria.edition)
        n = forces[:, 0].min(axis=0)
        axes = rotation(_stirrup_angle(member.section))
        shears, bendings = (np.einsum("ij,eic->jec", axes, forces[:, rows]) for rows in ([1, 2], [5, 4]))
        shears = np.maximum(np.abs(shears).max(axis=1), np.abs(bendings[:, 1] - bendings[:, 0]) / member.height)
        bendings = np.abs(bendings).max(axis=1)
        if isinstance(member.section, Circle):
            # A circle has no axes of its own: the same concrete and hoop resist the resultant.
            shears[:], bendings[:] = np.hypot(*shears), np.hypot(*bendings)
        self._webs = []
        for axis, name in enumerate("xy"):
            width, size, count, legs = _web_sizes(member.section, axis)
            depth = max(size - criteria.cover - _STEEL_ALLOWANCE, size / 2)
            force = shears[axis]
            # Any other section takes a lower bound on its kern.
            kern = size / 6 if isinstance(member.section, Rectangle) else min(member.inertias / member.depths) / area
            factor = shear.axial_factor(n=n, decompression=n / GAMMA_G * kern, moment=bendings[axis])
            strength = {"fck_mpa": criteria.fck_mpa, "width": width}
            concrete = factor * shear.concrete_resistance(edition=criteria.edition, depth=depth, **strength)
            needs_least = cracked or (force > concrete).any()
            least = shear.minimum_stirrups(edition=criteria.edition, **strength) if needs_least else 0.0
            strut = shear.strut_resistance(depth=depth, **strength)
            gaps = (width - 2 * (criteria.cover + _STEEL_ALLOWANCE)) / clauses.maximum_bar_spacing(
                least_side(member.section)
            )
            ties = max(math.ceil(gaps) - 1, 0) if count == 1 else 0
            self._webs.append(
                _Web(
                    name,
                    (axes[0, axis], axes[1, axis]),
                    width,
                    depth,
                    legs,
                    ties,
                    force,
                    concrete,
                    strut,
                    least,
                )
            )

    @property
    def leg_demand(self) -> float:
        """Rounded up to what a stirrup size gives, so that like lifts share their layouts."""
        demand = max(web.demand / (web.legs + web.likely_ties) for web in self._webs)
        steps = [bar_area(size) / _COMFORTABLE_SPACING * (1 - 1e-9) for size in SIZES_MM]
        return next((step for step in steps if step >= demand), steps[-1])

    @property
    def thinner_stirrups(self) -> tuple[ThinnerStirrup, ...]:
        """The sizes under `leg_demand` that would serve a rectangle with enough cross-ties."""
        member = self._member
        # A tie across a very thin pillar is too short to count as a leg.
        if not isinstance(member.section, Rectangle) or any(
            web.depth - member.criteria.cover - _STEEL_ALLOWANCE <= _LEG_SPAN * web.depth for web in self._webs
        ):
            return ()
        thinner = []
        for size in SIZES_MM:
            if (leg := bar_area(size) / _COMFORTABLE_SPACING) < self.leg_demand:
                along_x, along_y = (math.ceil(max(web.demand / leg - web.legs, 0)) for web in self._webs)
                thinner.append((size, along_x, along_y))
        return tuple(thinner)

    def spacing(self, cage: Cage) -> float:
        """The widest, in whole centimetres, that meets every rule."""
        demands = [web.demand / web.legs_of(cage) for web in self._webs if web.demand]
        demand = max([_wall_demand(cage.section, cage.steel_area), *demands])
        limit = min(self._spacing_limit(cage), bar_area(cage.stirrup_mm) / demand if demand else math.inf)
        return max(math.floor(100 * limit + 1e-6) / 100, LEAST_STIRRUP_SPACING)

    def checks(self, cage: Cage, spacing: float) -> list[Check]:
        leg = bar_area(cage.stirrup_mm) / spacing
        least_size = clauses.minimum_stirrup_mm(1000 * float(cage.diameters.max()))
        checks = [
            Check("18.4.3", msg("Stirrup diameter"), least_size, cage.stirrup_mm, "mm", rule=True),
            Check(
                "18.4.3",
                msg("Stirrup spacing"),
                100 * spacing,
                100 * self._spacing_limit(cage),
                "cm",
                rule=True,
            ),
        ]
        for web in self._webs:
            provided = web.legs_of(cage) * leg
            steel = shear.stirrup_resistance(area_per_metre=provided, depth=web.depth)
            capacity = np.minimum(web.concrete + steel, web.strut)
            worst = int(np.argmax(web.force / capacity))
            steps = (
                self._member.combinations[worst],
                f"bw = {100 * web.width:.1f} cm;  d = {100 * web.depth:.1f} cm;  VRd2 = {web.strut:.1f} kN",
                f"VRd3 = Vc + Vsw = {web.concrete[worst]:.1f} + {steel:.1f} kN",
            )
            title = msg("Shear along {axis}", axis=web.axis)
            checks.append(Check("17.4.2.2", title, float(web.force[worst]), float(capacity[worst]), "kN", steps))
            if web.least_steel:
                title = msg("Minimum stirrups along {axis}", axis=web.axis)
                checks.append(Check("17.4.1.1", title, 1e4 * web.least_steel, 1e4 * provided, "cm²/m", rule=True))
        if wall := _wall_demand(cage.section, cage.steel_area):
            checks.append(Check("18.5", msg("Transverse steel of the wall"), 1e4 * wall, 1e4 * leg, "cm²/m", rule=True))
        return checks

    def _spacing_limit(self, cage: Cage) -> float:
        thinnest_mm = 1000 * float(cage.diameters.min())
        limits = [clauses.maximum_stirrup_spacing(least_side(cage.section), thinnest_mm, self._member.criteria.fck_mpa)]
        limits += [
            float(shear.stirrup_spacing(strut_share=web.force.max() / web.strut, depth=web.depth))
            for web in self._webs
            if (web.force > web.concrete).any()
        ]
        return min(limits)


@lru_cache(maxsize=8192)
def _ties_across(cage: Cage, direction: Point, depth: float) -> int:
    runs = np.diff(np.reshape(cage.ties, (-1, 2, 2)), axis=1)[:, 0]
    along = np.abs(runs @ direction)
    return int(((along > 0.98 * np.hypot(*runs.T)) & (along > _LEG_SPAN * depth)).sum())


@lru_cache(maxsize=1024)
def _stirrup_angle(section: Section) -> float:
    """The least turn that lays a local axis along a polygon's longest side."""
    if not isinstance(section, Polygon):
        return 0.0
    runs = np.diff(segments_of(shapely.Polygon(section_outline(section))), axis=1)[:, 0]
    x, y = runs[np.hypot(*runs.T).round(6).argmax()]
    return math.remainder(math.atan2(y, x), math.pi / 2)


@lru_cache(maxsize=1024)
def _web_sizes(section: Section, axis: int) -> tuple[float, float, int, float]:
    """Width, overall depth, the section's legs (none for a circle), and the stirrup legs that work.

    A circle counts as a square of 0.8·D. In a polygon, only the longest separate legs along the axis count.
    """
    if isinstance(section, Circle):
        return 0.8 * section.diameter, 0.8 * section.diameter, 0, math.pi / 2
    axes = rotation(_stirrup_angle(section))
    sizes = {leg: np.ptp(shapely.get_coordinates(leg) @ axes, axis=0) for leg in legs_of(section)}
    longest = max(size[axis] for size in sizes.values())
    chosen: list[shapely.Polygon] = []
    for leg in sorted(sizes, key=lambda leg: -sizes[leg][axis]):
        if sizes[leg][axis] >= 0.8 * longest and not any(leg.intersects(other) for other in chosen):
            chosen.append(leg)
    fullness = {leg: leg.area / sizes[leg].prod() for leg in chosen}
    width = sum(leg.area / sizes[leg][axis] * fullness[leg] for leg in chosen)
    depth = min(sizes[leg][axis] for leg in chosen)
    return float(width), float(depth), len(sizes), float(2 * sum(fullness.values()))
