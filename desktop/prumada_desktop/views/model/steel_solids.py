"""Steel members with their true profiles, and the decks and sheeting on them, standing still or deformed."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.frame.members import local_axes
from prumada.analysis.frame.shapes import frame_shapes
from prumada.analysis.response import Response
from prumada.arrays import FloatArray, IntArray
from prumada.model.edits import Ref
from prumada.model.geometry import slab_shape
from prumada.model.profiles import IShape, Profile, profile_named
from prumada.model.project import Plan, Project
from prumada.model.shed_geometry import ShedFrame
from prumada.model.steel import Deck
from prumada.model.steel_geometry import bar_ends, bar_storeys, column_lifts
from prumada.sections.steel import steel_outlines
from prumada_desktop.views.model.triangles import Layer, Part, at, bent_axes, cap, prism
from prumada_desktop.views.raster import barycentric

SHEETING = Ref("deck", "")  # drawn as a deck, though it is no element of the project

_SHEETING_RISE = 0.15  # above the purlins' axes
_DECK_DROP = 0.008  # so that pillars and concrete beams show through
_PIECES = (400, 8), (1500, 4), (math.inf, 2)  # of a bent member, up to so many members


class Deformation(NamedTuple):
    """A one-column response, with the (cases,) factors on `loads` that made it."""

    response: Response
    loads: BarLoads
    factors: FloatArray


class _Member(NamedTuple):
    ref: Ref
    storey: int
    profile: Profile
    ends: FloatArray
    roll: float = 0.0
    drop: float = 0.0  # the analysis has a beam's axis at the level, but it is drawn under its deck


def steel_parts(project: Project, deformation: Deformation | None, decks: bool) -> Iterator[Part]:
    columns, frame = list(_columns(project)), [*_beams(project), *_bars(project)]
    members = columns + frame
    pieces = next(count for most, count in _PIECES if len(members) <= most) if deformation else 1
    shares = np.linspace(0, 1, pieces + 1)
    ends = np.array([each.ends for each in members]).reshape(-1, 2, 3)
    motion = np.zeros((len(members), len(shares), 3))
    if deformation and members:
        response, structure = deformation.response, deformation.response.structure
        joints = response.joint_displacements[structure.lift_joints[structure.bars.is_steel], :, 0]
        motion[: len(columns)] = bent_axes(joints, np.diff(ends[: len(columns), :, 2])[:, 0], shares)
        motion[len(columns) :] = frame_shapes(*deformation, shares)
        ends[len(columns) :] = np.reshape([each.ends for each in structure.frame.members], (-1, 2, 3))
    axes = np.concatenate([ends[:, :1] + shares[:, None] * (ends[:, 1:] - ends[:, :1]), motion], axis=-1)
    yield from _sweeps(members, axes)
    if decks:
        storeys = np.array([each.storey if each.ref.kind == "steel_beam" else -1 for each in members])
        yield from _decks(project, deformation.response if deformation else None, axes, storeys)
    if decks and project.roof:
        purlins = axes[len(members) - len(project.bars) :][[bar.role == "purlin" for bar in project.bars]]
        corners = _sheeting(ShedFrame.of(project, project.roof), purlins.reshape(-1, 6) if deformation else None)
        yield Part(SHEETING, len(project.storeys) - 1, corners, Layer.DECK)


def _columns(project: Project) -> Iterator[_Member]:
    for lift in column_lifts(project):
        ends = np.array([(*lift.footprint.at, z) for z in (lift.bottom, lift.top)], dtype=float)
        profile, roll = profile_named(lift.profile), math.radians(lift.footprint.angle_deg)
        yield _Member(Ref("column", lift.pillar), lift.storey, profile, ends, roll)


def _beams(project: Project) -> Iterator[_Member]:
    covers = {plan.name: _covers(plan) for plan in project.plans}
    for storey, level in enumerate(project.levels()[1:]):
        plan = project.plan_of(storey)
        for beam, cover in zip(plan.steel_beams, covers[plan.name], strict=True):
            profile, ends = profile_named(beam.profile), np.array([(*point, level) for point in beam.path], dtype=float)
            drop = cover + _section(profile)[0][:, 1].max() + 2 * _DECK_DROP
            yield _Member(Ref("steel_beam", beam.name), storey, profile, ends, 0, drop)


def _covers(plan: Plan) -> list[float]:
    """The thickness of the deck over each steel beam."""
    middles = shapely.points(np.reshape([beam.path for beam in plan.steel_beams], (-1, 2, 2)).mean(axis=1))
    covers = np.zeros(len(plan.steel_beams))
    for deck in plan.decks:
        covers = np.maximum(covers, deck.thickness * shapely.dwithin(slab_shape(deck), middles, 0.15))
    return list(covers.tolist())


def _bars(project: Project) -> Iterator[_Member]:
    for bar, ends, storey in zip(project.bars, bar_ends(project), bar_storeys(project), strict=True):
        yield _Member(Ref("bar", bar.name), storey, profile_named(bar.profile), ends, math.radians(bar.roll_deg))


@lru_cache(maxsize=512)
def _section(profile: Profile) -> tuple[FloatArray, IntArray, IntArray]:
    """The outline's points, then its edges and the triangles of an end face, as places among them."""
    outlines = steel_outlines(profile)
    points, ring = np.concatenate(outlines), np.arange(len(outlines[0]))
    edges = np.concatenate([np.column_stack([ring, np.roll(ring, -1)]) + len(ring) * i for i in range(len(outlines))])
    faces = np.concatenate([cap(shapely.Polygon(outline)) for outline in outlines])
    return points, edges, np.asarray(KDTree(points).query(faces)[1])


def _sweeps(members: list[_Member], axes: FloatArray) -> Iterator[Part]:
    """Each profile along its (members, stations, 6) axis. Those of one profile are made together."""
    by_profile: dict[Profile, list[int]] = {}
    for index, member in enumerate(members):
        by_profile.setdefault(member.profile, []).append(index)
    turned = local_axes(axes[:, [0, -1], :3], np.array([each.roll for each in members]))
    lowered = axes - np.outer([each.drop for each in members], np.eye(6)[2])[:, None]
    stations = np.arange(axes.shape[1])
    for profile, own in by_profile.items():
        points, edges, faces = _section(profile)
        # The wire runs inside the steel: at the centre of an I, and in the heel of an angle.
        core = [0, 0] if isinstance(profile, IShape) else (points[0] + points[3]) / 2
        offsets = np.pad(np.vstack([points, core]) @ turned[own, :2], ((0, 0), (0, 0), (0, 3)))
        corners = (lowered[own, :, None] + offsets[:, None]).reshape(len(own), -1, 6)
        step = len(points) + 1
        a, b = (edges + step * stations[:-1, None, None]).reshape(-1, 2).T
        sides = [np.column_stack([a, b, b + step]), np.column_stack([a, b + step, a + step])]
        solids = corners[:, np.concatenate([*sides, faces, faces + step * stations[-1]])]
        wires = corners[:, step * (stations[:-1, None] + [1, 2, 2]) - 1]
        for index, solid, wire in zip(own, solids, wires, strict=True):
            yield Part(members[index].ref, members[index].storey, solid, Layer.STEEL)
            yield Part(members[index].ref, members[index].storey, wire, Layer.WIRE)


def _decks(project: Project, response: Response | None, axes: FloatArray, storeys: IntArray) -> Iterator[Part]:
    """`storeys` is that of each steel beam among the `axes`."""
    flat: dict[Deck, FloatArray] = {}
    draped: dict[tuple[Deck, bytes], tuple[FloatArray, IntArray, FloatArray]] = {}
    for storey, level in enumerate(project.levels()[1:]):
        decks = project.plan_of(storey).decks
        if response and decks:
            floor = FloorResponse(response, storey)
            nodes = at(floor.floor.layout.nodes, level, floor.displacements[:, :3, 0])
            supports = np.concatenate([axes[storeys == storey].reshape(-1, 6), nodes])
        for deck in decks:
            if response:
                if (key := (deck, supports[:, :2].tobytes())) not in draped:
                    draped[key] = _draped(slab_shape(deck), supports[:, :2])
                faces, nearest, weights = draped[key]
                corners = at(faces, -_DECK_DROP, (weights[..., None] * supports[nearest, 3:]).sum(axis=2))
            else:
                if deck not in flat:
                    flat[deck] = prism(slab_shape(deck), -deck.thickness, -_DECK_DROP)
                corners = flat[deck]
            yield Part(Ref("deck", deck.name), storey, corners + level * np.eye(6)[2], Layer.DECK)


def _sheeting(shed: ShedFrame, purlins: FloatArray | None) -> FloatArray:
    """Both slopes, which follow the (points, 6) on the purlins if those have moved."""
    slopes = []
    for side in (-1, 1):
        slope = shed.rectangle(shed.halves * [-1, 0], shed.halves * [1, side])
        if purlins is None or not len(purlins):
            slopes.append(at(cap(slope), 0))
        else:
            faces, nearest, weights = _draped(slope, purlins[:, :2])
            slopes.append(at(faces, 0, (weights[..., None] * purlins[nearest, 3:]).sum(axis=2)))
    corners = np.concatenate(slopes)
    corners[..., 2] = shed.surface(shed.local(corners[..., :2])[..., 1]) + _SHEETING_RISE
    return corners


def _draped(shape: shapely.Geometry, supports: FloatArray) -> tuple[FloatArray, IntArray, FloatArray]:
    """(triangles, 3, 2) over a deck, with the three supports that each corner follows, and their weights."""
    points = np.concatenate([supports, shapely.get_coordinates(shape)]).round(4)
    points = np.unique(points, axis=0)
    support = np.asarray(KDTree(supports).query(points)[1])
    cells = Delaunay(points - points[0]).simplices
    clipped, cell = shapely.get_parts(shapely.intersection(shapely.polygons(points[cells]), shape), return_index=True)
    kept = shapely.area(clipped) > 1e-6
    faces, part = shapely.get_parts(shapely.constrained_delaunay_triangles(clipped[kept]), return_index=True)
    corners, around = shapely.get_coordinates(faces).reshape(-1, 4, 2)[:, :3], cells[cell[kept][part], None]
    return corners, support[around], barycentric(points[around], corners)
