"""The building as solid members made of triangles, standing still or deformed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.response import Response
from prumada.arrays import FloatArray, IntArray
from prumada.language import msg
from prumada.model.edits import Ref
from prumada.model.geometry import beam_shape, lifts_of, slab_shape
from prumada.model.project import Project
from prumada.progress import Progress
from prumada_desktop.views.model.panel_solids import panel_parts
from prumada_desktop.views.model.steel_solids import Deformation, steel_parts
from prumada_desktop.views.model.triangles import Layer, Part, at, bent_axes, cap, prism, strip
from prumada_desktop.views.raster import as_triangles

_LIFT_SEGMENTS = 6
# Pillars show through beams, and beams through slabs, where their faces would coincide.
_BEAM_DROP, _SLAB_DROP = 0.004, 0.008


@dataclass(frozen=True)
class Solids:
    """Corners are measured from `middle`, to keep their precision far from the origin."""

    corners: FloatArray  # (triangles, 3, 3), layer by layer
    motion: FloatArray  # (triangles, 3, 3)
    member: IntArray  # (triangles,) into `members`
    members: list[tuple[Ref, int]]
    starts: tuple[int, ...]  # the first triangle of each layer, and one past the last
    middle: FloatArray
    radius: float


def solids(
    project: Project, deformation: Deformation | None, slabs: bool, progress: Progress, panels: bool = True
) -> Solids | None:
    """With a `deformation` of this project, members are cut finely enough to bend.

    Decks and the roof's sheeting go with the `slabs`.
    """
    response = deformation.response if deformation else None
    parts = [*_pillars(project, response), *(panel_parts(project, response) if panels else ())]
    for storey, level in enumerate(project.levels()[1:]):
        progress(storey / len(project.storeys), msg("Building the 3D view"))
        floor = (
            _bent_floor(FloorResponse(response, storey), storey, level) if response else _floor(project, storey, level)
        )
        parts += [part for part in floor if slabs or part.ref.kind != "slab"]
    parts += steel_parts(project, deformation, slabs)
    if not parts:
        return None
    parts.sort(key=lambda part: part.layer)
    places: dict[tuple[Ref, int], int] = {}
    owners = [places.setdefault((part.ref, part.storey), len(places)) for part in parts]
    corners, sizes = np.concatenate([part.corners for part in parts]), [len(part.corners) for part in parts]
    low, high = (np.array([bound(corners[..., axis]) for axis in range(3)]) for bound in (np.min, np.max))
    layers = np.repeat([int(part.layer) for part in parts], sizes)
    return Solids(
        corners=corners[..., :3] - (low + high) / 2,
        motion=corners[..., 3:].copy(),
        member=np.repeat(owners, sizes),
        members=list(places),
        starts=tuple(np.searchsorted(layers, np.arange(len(Layer) + 1)).tolist()),
        middle=(low + high) / 2,
        radius=float(np.linalg.norm(high - low) / 2),
    )


def _pillars(project: Project, response: Response | None) -> Iterator[Part]:
    caps: dict[object, FloatArray] = {}
    shares = np.linspace(0, 1, _LIFT_SEGMENTS + 1 if response else 2)
    for index, lift in enumerate(lifts_of(project)):
        shape = lift.footprint.shape
        if lift.footprint not in caps:
            caps[lift.footprint] = cap(shape)
        ring, face = shapely.get_coordinates(shape.exterior), caps[lift.footprint]
        points = np.concatenate([ring, face.reshape(-1, 2)])
        corners = np.array([at(points, lift.bottom + share * lift.height) for share in shares])
        if response:
            joints = response.structure.lift_joints[index]
            ends = response.joint_displacements[joints, :, 0]
            # Sections stay plane, so a wall's edges rise and fall as it bends, and swing as it twists.
            arms = np.pad(points - response.structure.joint_points[joints, None], ((0, 0), (0, 0), (0, 1)))
            bottom, top = np.cross(ends[:, None, 3:], arms)
            axis = bent_axes(ends[None], np.array([lift.height]), shares)[0]
            corners[..., 3:] = axis[:, None] + bottom + shares[:, None, None] * (top - bottom)
        sides = strip(corners[:-1, : len(ring)], corners[1:, : len(ring)])
        lid = corners[-1, len(ring) :].reshape(-1, 3, 6)
        yield Part(Ref("pillar", lift.pillar), lift.storey, np.concatenate([sides, lid]))


def _floor(project: Project, storey: int, level: float) -> Iterator[Part]:
    plan = project.plan_of(storey)
    for beam in plan.beams:
        narrowed = beam_shape(beam).buffer(-_BEAM_DROP, join_style="mitre")
        yield Part(Ref("beam", beam.name), storey, prism(narrowed, level - beam.section.h, level - _BEAM_DROP))
    for slab in plan.slabs:
        yield Part(
            Ref("slab", slab.name),
            storey,
            prism(slab_shape(slab), level - slab.thickness, level - _SLAB_DROP),
        )


def _bent_floor(response: FloorResponse, storey: int, level: float) -> Iterator[Part]:
    layout = response.floor.layout
    nodes = at(layout.nodes, level - _SLAB_DROP, response.displacements[:, :3, 0])
    for index, beam in enumerate(layout.plan.beams):
        bars = np.flatnonzero(layout.bar_beam == index)
        across = np.zeros((len(bars), 1, 6))
        across[:, 0, :2] = (
            layout.bar_runs[bars, ::-1] * [-1, 1] / layout.bar_lengths[bars, None] * (beam.section.b / 2 - _BEAM_DROP)
        )
        top, depth = nodes[layout.bar_nodes[bars]] + np.eye(6)[2] * _BEAM_DROP, np.eye(6)[2] * beam.section.h
        edges = [top - across, top + across, top + across - depth, top - across - depth, top - across]
        yield Part(Ref("beam", beam.name), storey, np.concatenate([strip(*pair) for pair in pairwise(edges)]))
    for index, slab in enumerate(layout.plan.slabs):
        cells = [as_triangles(group.corners[group.slab == index]) for group in layout.cells]
        yield Part(Ref("slab", slab.name), storey, nodes[np.concatenate([np.empty((0, 3), np.intp), *cells])])
