"""Tilt-up panels with their openings and parapets, standing still or deformed."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from prumada.analysis.response import Response
from prumada.arrays import FloatArray
from prumada.model.edits import Ref
from prumada.model.geometry import Lift, rotation
from prumada.model.project import Project
from prumada.model.shed_geometry import panel_face, panel_lifts, panel_width
from prumada_desktop.views.model.triangles import Layer, Part, at, bent_axes, prism

_BANDS = 4  # of a bent lift
_PROUD = 0.06  # a line must stand off a face, or the face would hide it


def panel_parts(project: Project, response: Response | None) -> Iterator[Part]:
    """A parapet belongs to the top storey."""
    lifts = response.structure.lifts if response else panel_lifts(project)
    for index, lift in enumerate(lifts):
        if lift.panel is None:
            continue
        cuts = np.linspace(lift.bottom, lift.top, _BANDS + 1 if response else 2).tolist()
        if lift.storey == len(project.storeys) - 1 and lift.panel.parapet:
            cuts[len(cuts) - (not response) :] = [lift.top + lift.panel.parapet]
        width, half = panel_width(lift.panel), lift.panel.thickness / 2
        faces = [panel_face(lift.panel, *band) for band in pairwise(cuts)]
        solid = np.concatenate([np.empty((0, 3, 6)), *(prism(face, -half, half) for face in faces if face.area)])
        # A joint is too thin to show at scale, so a line marks it on either face.
        edges = np.array([[(x, low), (x, high), (x, high)] for x in (0, width) for low, high in pairwise(cuts)])
        joints = np.concatenate([at(edges, side * (half + _PROUD)) for side in (-1, 1)])
        axes = rotation(np.radians(lift.footprint.angle_deg))
        for corners, layer in ((solid, Layer.CONCRETE), (joints, Layer.WIRE)):
            on_plan = (corners[..., [0, 2]] - [width / 2, 0]) @ axes.T + lift.footprint.at
            corners[..., :3] = np.concatenate([on_plan, corners[..., 1:2]], axis=-1)
            if response:
                corners[..., 3:] = _motion(response, index, lift, corners[..., :3].reshape(-1, 3)).reshape(-1, 3, 3)
            yield Part(Ref("panel", lift.pillar), lift.storey, corners, layer)


def _motion(response: Response, index: int, lift: Lift, points: FloatArray) -> FloatArray:
    """Out of its plane a lift is drawn straight: its ends may be hinged, and the analysis loads it only there."""
    joints = response.structure.lift_joints[index]
    ends = response.joint_displacements[joints, :, 0]
    offsets = np.pad(lift.footprint.at - response.structure.joint_points[joints], ((0, 0), (0, 1)))
    ends[:, :3] += np.cross(ends[:, 3:], offsets)
    along = np.append(rotation(np.radians(lift.footprint.angle_deg))[:, 0], 0)
    lean = np.cross([0, 0, 1], ends[1, :3] - ends[0, :3]) @ along / lift.height
    ends[:, 3:] += np.outer(lean - ends[:, 3:] @ along, along)

    heights = np.minimum(points[:, 2], lift.top)
    shares = (heights - lift.bottom) / lift.height
    arms = np.column_stack([points[:, :2] - lift.footprint.at, points[:, 2] - heights])
    turns = ends[0, 3:] + shares[:, None] * (ends[1, 3:] - ends[0, 3:])
    return np.asarray(bent_axes(ends[None], np.array([lift.height]), shares)[0] + np.cross(turns, arms))
