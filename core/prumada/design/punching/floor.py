"""Punching at every support of a floor, with the flexural steel that its slabs were given."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from prumada.analysis.building import Analysis
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.punching.collapse import CollapseBar, collapse_bars
from prumada.design.punching.connection import (
    Connection,
    PunchingResult,
    ShearSteel,
    design_connection,
    least_steel,
    thickness_that_holds,
    verify_connection,
)
from prumada.design.punching.contours import Contour, PillarSite, Site, WallEndSite
from prumada.design.punching.floor_forces import PunchingForces, Support
from prumada.design.slabs import SlabDesign
from prumada.language import Message, msg
from prumada.model.geometry import JOIN_TOLERANCE, Footprint, beam_shape, segments_of, slab_shape
from prumada.model.project import Beam
from prumada.progress import Progress
from prumada.standards.nbr6118.materials import STEEL_DENSITY_KG_M3, bar_area

_NEGLIGIBLE_FORCE = 1.0
_BAND = 3.0  # ρ is averaged to 3·d on each side of the pillar. 19.5.3.2
_USUAL_DEPTH = 0.8  # of the thickness
_HOOK = 8  # diameters


@dataclass(frozen=True)
class Punching:
    """At one pillar or wall's end. Its geometry is on the axes of `footprint`.

    With `shares_steel`, it is the downward check of upright steel that the upward one there already counts.
    """

    pillar: str
    footprint: Footprint
    slabs: tuple[int, ...]
    position: Message
    result: PunchingResult
    collapse_bars: tuple[CollapseBar, ...]
    checks: tuple[Check, ...]
    cure: Message | None
    shares_steel: bool = False

    @property
    def own_steel(self) -> ShearSteel | None:
        return None if self.shares_steel else self.result.steel

    def on_plan(self, points: FloatArray) -> FloatArray:
        return np.asarray(points @ self.footprint.axes.T + self.footprint.at)

    @property
    def steel_mass(self) -> float:
        """In kg, of the upright steel and the bars against collapse."""
        volume = sum(
            bar_area(bar.diameter_mm) * (bar.length + sum(bar.hooked) * _HOOK * bar.diameter_mm / 1000)
            for bar in self.collapse_bars
        )
        if steel := self.own_steel:
            volume += sum(map(len, steel.layers)) * bar_area(steel.diameter_mm) * self.result.connection.depth
        return STEEL_DENSITY_KG_M3 * volume


def design_punching(forces: PunchingForces, slabs: Sequence[SlabDesign], progress: Progress) -> tuple[Punching, ...]:
    floor, found = _Floor(forces, slabs), []
    for done, support in enumerate(forces.supports):
        progress(done / len(forces.supports), msg("Checking punching"))
        found += floor.punching(support)
    return tuple(found)


class _Floor:
    def __init__(self, forces: PunchingForces, slabs: Sequence[SlabDesign]) -> None:
        self._group, self._slabs = forces.group, slabs
        self._shapes = [slab_shape(design.slab) for design in slabs]
        self._braces = bool(forces.supports) and _slabs_brace(forces.group.analysis)

    @cached_property
    def _concrete(self) -> shapely.Geometry:
        """Slabs and pillars as one piece, with the hairline gaps between them closed."""
        shapes = [*self._shapes, *(joint.shape for joint in self._group.layout.joints)]
        grown = shapely.union_all(shapely.buffer(shapes, JOIN_TOLERANCE, join_style="mitre"))
        return grown.buffer(-JOIN_TOLERANCE, join_style="mitre")

    def punching(self, support: Support) -> list[Punching]:
        """Upwards, then downwards: a pillar that starts on the slab punches it so, and wind may at a wall's end."""
        footprints = self._group.layout.joints[support.joint].footprints
        ways = {1: footprints[0], -1: footprints[-1]}
        results = {
            sign: design_connection(connection)
            for sign, footprint in ways.items()
            if (connection := self._connection(support, footprint, sign))
        }
        shared = ways[1] == ways[-1] and sum(each.steel is not None for each in results.values()) == 2
        if shared:
            steel = least_steel([each.connection for each in results.values()])
            results = {sign: verify_connection(each.connection, steel) for sign, each in results.items()}
        return [self._record(support, ways[sign], sign, each, shared and sign < 0) for sign, each in results.items()]

    def _connection(self, support: Support, footprint: Footprint, sign: int) -> Connection | None:
        group, project = self._group, self._group.project
        joint = group.layout.joints[support.joint]
        forces = sign * np.concatenate(list(support.forces.values()))
        pushing = forces[:, 0] > _NEGLIGIBLE_FORCE
        if not pushing.any():
            return None
        arm = np.subtract(footprint.at, joint.at)
        forces[:, 1:] = (forces[:, 1:] - forces[:, :1] * arm) @ footprint.axes
        names = [
            f"{project.storeys[storey].name}: {each.name}"
            for storey in support.forces
            for each in group.analysis.combinations
        ]
        site = self._site(support, footprint)
        face = 1 if sign > 0 else 0
        band = site.outline.envelope if isinstance(site, PillarSite) else shapely.MultiPoint(site.tips)
        over_pillar = _samples(band.buffer(_BAND * _USUAL_DEPTH * support.thickness, join_style="mitre"), site.outline)
        ratio, depth = self._steel(over_pillar, footprint, face)
        if not depth and isinstance(site, WallEndSite):
            return None  # no slab lies round this end of the wall
        depth = depth or _USUAL_DEPTH * support.thickness

        known: dict[bytes, float] = {}

        def steel_ratio(outer: Contour | None) -> float:
            if outer is None or not len(outer.pieces):
                return ratio
            points = outer.pieces[::10, 0]
            if (key := points.tobytes()) not in known:
                known[key] = min(ratio, self._steel(points, footprint, face)[0])
            return known[key]

        return Connection(
            site=site,
            fck_mpa=project.concrete.fck_mpa,
            edition=project.concrete.edition,
            thickness=support.thickness,
            depth=depth,
            steel_ratio=steel_ratio,
            forces=forces[pushing],
            cases=tuple(name for name, kept in zip(names, pushing, strict=True) if kept),
            steel_kind=project.design.punching_steel,
            braces_building=self._braces and isinstance(site, PillarSite) and not support.deep_beams,
        )

    def _record(
        self, support: Support, footprint: Footprint, sign: int, result: PunchingResult, shares_steel: bool
    ) -> Punching:
        joint, site = self._group.layout.joints[support.joint], result.connection.site
        touched = tuple(np.flatnonzero(shapely.dwithin(joint.shape, self._shapes, 2 * JOIN_TOLERANCE)).tolist())
        bars: tuple[CollapseBar, ...] = ()
        checks = result.checks
        if isinstance(site, PillarSite) and sign > 0 and not support.deep_beams:
            bars, check = collapse_bars(result, site, self._slabs[touched[0]].cover)
            checks += (check,)
        name, position = self._pillar_name(support, footprint), _position(result, sign)
        return Punching(name, footprint, touched, position, result, bars, checks, _cure(result, checks), shares_steel)

    def _site(self, support: Support, footprint: Footprint) -> Site:
        def local(shape: shapely.Geometry) -> shapely.Geometry:
            return shapely.transform(shape, lambda points: (points - footprint.at) @ footprint.axes)

        layout = self._group.layout
        concrete, joint = local(self._concrete), layout.joints[support.joint]
        if support.tips is not None:
            return WallEndSite(
                local(joint.shape), concrete, (support.tips - footprint.at) @ footprint.axes, support.reach
            )
        # Pillars that stand side by side punch as one; of a changing section, only the bearing part counts.
        bearing = [
            each.shape
            for each in joint.footprints
            if each is footprint or each.shape.intersection(footprint.shape).area < 1e-4
        ]
        pillar = shapely.union_all(bearing)
        heads = [_head(layout.plan.beams[beam], pillar) for beam in support.deep_beams]
        outline = shapely.convex_hull(local(shapely.union_all([pillar, *heads])))
        assert isinstance(outline, shapely.Polygon)
        parts = shapely.get_parts(concrete)
        return PillarSite(
            outline=outline,
            slab=shapely.union_all([outline, *(shapely.Polygon(part.exterior) for part in parts)]),
            openings=tuple(shapely.Polygon(ring) for part in parts for ring in part.interiors),
            beams=local(shapely.union_all([beam_shape(layout.plan.beams[beam]) for beam in support.deep_beams])),
        )

    def _steel(self, points: FloatArray, footprint: Footprint, face: int) -> tuple[float, float]:
        """ρ = √(ρx·ρy), averaged over local points, and the mean d of the thinnest slab there; zeros off the slabs."""
        on_plan = points @ footprint.axes.T + footprint.at
        ratios, depths = [], []
        for design, shape in zip(self._slabs, self._shapes, strict=True):
            if (inside := shapely.contains_xy(shape, *on_plan.T)).any():
                areas, depth = (values[:, face] for values in design.steel_at(on_plan[inside]))
                ratios.append(areas / depth)
                depths.append(float(depth.mean()))
        if not ratios:
            return 0.0, 0.0
        return math.sqrt(float(np.concatenate(ratios).mean(axis=0).prod())), min(depths)

    def _pillar_name(self, support: Support, footprint: Footprint) -> str:
        structure, storey = self._group.analysis.linear.structure, self._group.storeys[0]
        lifts = np.flatnonzero(
            (structure.lift_joints == structure.joints_at(storey + 1).start + support.joint).any(axis=1)
        )
        return next(structure.lifts[index].pillar for index in lifts if structure.lifts[index].footprint == footprint)


def _head(beam: Beam, pillar: shapely.Geometry) -> shapely.Geometry:
    """The length of a deep beam that lies over a pillar. Where it is the wider, the slab bears on its sides."""
    legs = segments_of(shapely.LineString(beam.path))
    legs = legs[np.hypot(*(legs[:, 1] - legs[:, 0]).T) > JOIN_TOLERANCE]
    start, end = legs[shapely.distance(shapely.linestrings(legs), pillar).argmin()]
    across = np.array([start[1] - end[1], end[0] - start[0]]) * beam.section.b / math.dist(start, end)
    corners = shapely.get_coordinates(pillar)
    return beam_shape(beam).intersection(
        shapely.MultiPoint(np.vstack([corners - across, corners + across])).convex_hull
    )


def _samples(band: shapely.Geometry, pillar: shapely.Geometry) -> FloatArray:
    left, bottom, right, top = shapely.bounds(band).tolist()
    shares = (np.arange(14) + 0.5) / 14
    xs, ys = left + shares * (right - left), bottom + shares * (top - bottom)
    points = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    return np.asarray(points[~shapely.contains_xy(pillar, *points.T)])


def _slabs_brace(analysis: Analysis) -> bool:
    """Whether flat slabs make most joints, and frame action takes over half of the overturning in some direction."""
    linear = analysis.linear
    joints = [each for each in linear.structure.surroundings if each and each.slab_thickness]
    if 2 * sum(not len(each.depths) for each in joints) < len(joints):
        return False
    for stability in linear.stability:
        case = linear.cases.index(stability.case)
        axis = stability.direction.across
        at_bases = abs(float(linear.full.reactions[:, 3:5, case].sum(axis=0) @ axis))
        if at_bases < abs(float(linear.applied[3:5, case] @ axis)) / 2:
            return True
    return False


def _position(result: PunchingResult, sign: int) -> Message:
    if isinstance(result.connection.site, WallEndSite):
        return msg("end of a wall") if sign > 0 else msg("end of a wall, pressing down")
    if sign < 0:
        return msg("pillar that presses down")
    edges = sum(map(abs, result.connection.control.open_sides))
    return (msg("interior pillar"), msg("edge pillar"), msg("corner pillar"))[edges]


def _cure(result: PunchingResult, checks: Sequence[Check]) -> Message | None:
    if all(check.passes for check in checks):
        return None
    if result.contours["C"].perimeter < JOIN_TOLERANCE:
        return msg("The slab only touches this pillar. Draw it over the pillar, or carry it there on beams.")
    if not result.passes and (thickness := thickness_that_holds(result.connection)):
        return msg(
            "A slab {thickness:.0f} cm thick resists this punching force; so may a larger pillar.",
            thickness=100 * thickness,
        )
    return msg("Enlarge the pillar, keep openings away from it, or carry the slab there on beams.")
