"""Each slab in its floor: what supports it, where it overhangs, and where its moments peak."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray, ShapeArray
from prumada.design.floor_group import FloorGroup
from prumada.design.joint_shares import slab_joints
from prumada.model.geometry import JOIN_TOLERANCE, beam_shape, lifts_of, slab_shape
from prumada.model.project import Concrete, PointLoad, Slab
from prumada.sections.properties import is_wall
from prumada.standards.nbr6118.durability import cover_of

PITCH = 0.25  # of the stations where steel is chosen and checked
HALF_SPACING = 0.1  # of the widest mesh allowed: a bar passes this near to every point
_TOUCH = 2 * JOIN_TOLERANCE
_SHARP_TURN = 0.4  # radians; a gentler corner is part of a curve
_CANTILEVER_SHARE = 0.45
_LEAST_OVERHANG = 0.3


@dataclass(frozen=True)
class Post:
    """A pillar at the floor's level."""

    shape: BaseGeometry
    supports: bool  # False for one that starts here
    has_beam: bool  # one too shallow to count is only part of a flat slab
    is_wall: bool
    span: float  # to the nearest other pillar

    @property
    def is_flat_support(self) -> bool:
        return self.supports and not self.has_beam and not self.is_wall


class FloorShapes:
    def __init__(self, group: FloorGroup) -> None:
        plan, joints = group.plan, group.layout.joints
        self.plan, self.concrete = plan, group.project.concrete
        self.cover = cover_of(self.concrete, "slab")
        self.is_roof = group.storeys == (len(group.project.storeys) - 1,)
        self.beams: ShapeArray = np.array([beam_shape(beam) for beam in plan.beams], dtype=object)
        axes = np.array([shapely.LineString(beam.path) for beam in plan.beams], dtype=object)
        depths = np.array([beam.section.h for beam in plan.beams])
        deep_from = {joint: around.deep_from for joint, around in slab_joints(group).items()}
        lifts = lifts_of(group.project)
        below = [{lift.footprint for lift in lifts if lift.storey == storey} for storey in group.storeys]
        centres = np.array([joint.at for joint in joints])
        gaps = np.linalg.norm(centres[:, None] - centres, axis=2) + np.diag(np.full(len(joints), np.inf))
        self.posts = [
            Post(
                shape=cast(BaseGeometry, joint.shape),
                supports=all(not footprints.isdisjoint(joint.footprints) for footprints in below),
                has_beam=bool(shapely.dwithin(axes[depths >= deep_from.get(index, 0)], joint.shape, _TOUCH).any()),
                is_wall=any(is_wall(footprint.section) for footprint in joint.footprints),
                span=float(gap.min()),
            )
            for index, (joint, gap) in enumerate(zip(joints, gaps, strict=True))
        ]
        self.solids = shapely.union_all([*self.beams, *(post.shape for post in self.posts)])
        self._shapes = [slab_shape(slab) for slab in plan.slabs]
        self.slabs = _welded(self._shapes)
        self.clear = self.slabs.difference(self.solids)
        self.re_entrant = _re_entrant_corners(self.slabs)
        self._hosts: dict[float, BaseGeometry] = {}

    def thicknesses_under(self, region: BaseGeometry) -> list[float]:
        touched = shapely.intersects(self._shapes, region)
        return [slab.thickness for slab, touches in zip(self.plan.slabs, touched, strict=True) if touches]

    def host(self, least_thickness: float = 0.0) -> BaseGeometry:
        """Where a bar may lie, inside the cover. A bottom bar cannot run on into a thinner slab."""
        if least_thickness not in self._hosts:
            slabs = [slab_shape(slab) for slab in self.plan.slabs if slab.thickness >= least_thickness]
            self._hosts[least_thickness] = _welded([*slabs, self.solids]).buffer(-self.cover, join_style="mitre")
        return self._hosts[least_thickness]


class Panel:
    def __init__(self, floor: FloorShapes, slab: Slab, axes: FloatArray) -> None:
        self.floor, self.slab, self.axes = floor, slab, axes
        self.shape = slab_shape(slab)
        self.thickness, self.cover = slab.thickness, floor.cover
        self.concrete: Concrete = floor.concrete
        self.posts = [post for post in floor.posts if shapely.dwithin(post.shape, self.shape, _TOUCH)]
        self.beams = shapely.union_all(floor.beams[shapely.intersects(floor.beams, self.shape)])
        self.solids = shapely.union_all([self.beams, *(post.shape for post in self.posts)])
        # Shrinking and growing again drops the hairs that round-off leaves along flush faces.
        clear = self.shape.difference(self.solids).buffer(-1e-4, join_style="mitre")
        self.clear = clear.buffer(1e-4, join_style="mitre")
        self.is_flat = any(post.is_flat_support for post in self.posts)
        self.point_loads = [
            load
            for load in floor.plan.loads
            if isinstance(load, PointLoad) and shapely.intersects_xy(self.clear, *load.at)
        ]

    @cached_property
    def held(self) -> BaseGeometry:
        """The convex hull of the supports."""
        supports = shapely.union_all([self.beams, *(post.shape for post in self.posts if post.supports)])
        return supports.intersection(self.shape.buffer(10 * _TOUCH)).convex_hull

    @cached_property
    def overhang(self) -> BaseGeometry:
        if self.held.is_empty:
            return self.clear
        parts = shapely.get_parts(self.clear.difference(self.held))
        return shapely.union_all(parts[~shapely.covers(self.held.buffer(_LEAST_OVERHANG), parts)])

    @cached_property
    def is_cantilever(self) -> bool:
        """One pillar at the root of a balcony leaves the hull thin, so most of the slab still lies outside it."""
        if self.clear.is_empty:
            return False
        beamless_share = 2 * _CANTILEVER_SHARE if self.is_flat else _CANTILEVER_SHARE
        return bool(self.overhang.area > beamless_share * self.clear.area)

    @cached_property
    def sides(self) -> FloatArray:
        """Overall sizes along the two bar axes."""
        return np.asarray(np.ptp(np.array(self.slab.outline) @ self.axes, axis=0))

    @cached_property
    def peak_points(self) -> FloatArray:
        """Besides pillars: re-entrant corners, point loads, and beams that end in the slab."""
        ends = np.array([beam.path[end] for beam in self.floor.plan.beams for end in (0, -1)]).reshape(-1, 2)
        inside = shapely.contains_xy(self.shape.buffer(-_TOUCH), *ends.T)
        loads = np.array([load.at for load in self.point_loads]).reshape(-1, 2)
        points = np.concatenate([self.floor.re_entrant, _re_entrant_corners(self.shape), ends[inside], loads])
        points = points[np.unique(points.round(2), axis=0, return_index=True)[1]]
        marks = shapely.points(points)
        in_post = shapely.dwithin(shapely.union_all([post.shape for post in self.posts]), marks, _TOUCH)
        return np.asarray(points[shapely.dwithin(self.shape, marks, _TOUCH) & ~in_post])

    @cached_property
    def _core(self) -> BaseGeometry:
        core: BaseGeometry = self.shape.buffer(-(self.cover + HALF_SPACING + _TOUCH), join_style="mitre")
        if core.is_empty:
            core = self.shape.intersection(self.floor.host(self.thickness).buffer(-_TOUCH))
        return self.shape if core.is_empty else core

    def probes(self, points: FloatArray) -> FloatArray:
        """A point at the slab's edge is served by the first bars in from it: these are where to look for them."""
        probes = points.copy()
        outside = ~shapely.intersects_xy(self._core, *points.T)
        probes[outside] = nearest_on(self._core, points[outside])
        return probes


def nearest_on(shape: BaseGeometry, points: FloatArray) -> FloatArray:
    return shapely.get_coordinates(shapely.shortest_line(shape, shapely.points(points)))[::2]


def turned(shape: BaseGeometry, axes: FloatArray) -> BaseGeometry:
    """From the plan to these axes; their transpose turns it back."""
    return shapely.transform(shape, lambda points: points @ axes)


def _welded(shapes: Sequence[shapely.Geometry]) -> BaseGeometry:
    """The union, without the cracks left by edges that meet only within the tolerance."""
    grown = shapely.buffer(np.array(shapes, dtype=object), _TOUCH, join_style="mitre")
    return shapely.union_all(grown).buffer(-_TOUCH, join_style="mitre").simplify(JOIN_TOLERANCE / 10)


def _re_entrant_corners(shape: BaseGeometry) -> FloatArray:
    corners = [np.empty((0, 2))]
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape.simplify(JOIN_TOLERANCE)))):
        points = shapely.get_coordinates(ring)
        runs = np.diff(points, axis=0) @ np.array([1, 1j])
        corners.append(points[:-1][np.angle(runs * np.roll(runs, 1).conj()) < -_SHARP_TURN])
    return np.concatenate(corners)
