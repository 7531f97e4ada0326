"""Brings the wind on a block's outline to the joints of a level."""

import numpy as np
import shapely

from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.planar_graph import cross
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray, IntArray
from prumada.loads.directions import Direction
from prumada.loads.wind import Block, WindLoad
from prumada.model.geometry import JOIN_TOLERANCE

_STRIPS = 120


def wind_on_joints(structure: Structure, load: WindLoad, eccentricity: float) -> FloatArray:
    """(joints, 6, 2): the wind through the middle of each face, and the torque of its eccentricity (6.1.4)."""
    forces = np.zeros((len(structure.joint_points), 6, 2))
    known: dict[tuple[int, int], FloatArray] = {}
    for face in load.faces:
        floor = structure.floors[face.level - 1]
        key = id(floor), id(face.block.outline)
        if key not in known:
            known[key] = _unit_wind(floor, face.block, load.direction) * [1, eccentricity]
        forces[structure.joints_at(face.level)] += face.force * known[key]
    return forces


def _unit_wind(floor: Floor, block: Block, direction: Direction) -> FloatArray:
    """A unit force, and a torque equal to the face's width.

    Each strip of the windward and leeward faces goes to the nearest diaphragm or pillar outside one.
    """
    layout, along, across = floor.layout, direction.vector, direction.across
    points = layout.nodes[layout.joint_nodes]
    inside = np.flatnonzero(shapely.dwithin(block.outline, [joint.shape for joint in layout.joints], JOIN_TOLERANCE))
    bodies, first = np.unique(layout.rigid_body[layout.joint_nodes[inside]], return_index=True)
    joints = inside[first]

    corners = shapely.get_coordinates(block.outline)
    low, high = (corners @ across).min(), (corners @ across).max()
    width, middle = high - low, (low + high) / 2
    offsets = np.tile((np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5, 2)
    strips = np.column_stack([np.full(len(offsets), 1 / len(offsets)), -offsets / (offsets**2).sum()])
    if len(joints) == 1:
        shares = np.ones((1, len(offsets)))
    else:
        shares = _nearest_shares(floor, bodies, _facade_points(block, direction, middle + offsets[:_STRIPS] * width))

    # A diaphragm takes each strip where it acts; a lone pillar takes no torque, and a couple makes up for that.
    takes_torque = (layout.joint_leader[joints] >= 0) | (len(joints) == 1)
    levers = (points[joints] @ across)[:, None] - (middle + offsets * width)
    torques = (shares * levers) @ strips
    forces = np.zeros((len(points), 6, 2))
    forces[joints, :2] = along[:, None] * (shares @ strips)[:, None]
    forces[joints[takes_torque], 5] = torques[takes_torque]
    if not takes_torque.all():
        arms = points[joints] - points[joints].mean(axis=0)
        turned = arms[:, ::-1] * [-1, 1]
        forces[joints, :2] += turned[..., None] / cross(arms, turned).sum() * torques[~takes_torque].sum(axis=0)
    return forces


def _facade_points(block: Block, direction: Direction, positions: FloatArray) -> FloatArray:
    """Where lines along the wind, at these positions across it, enter the outline and then where they leave."""
    reach = shapely.get_coordinates(block.outline) @ direction.vector
    ends = np.array([reach.min() - 1, reach.max() + 1])[:, None] * direction.vector
    lines = shapely.linestrings(positions[:, None, None] * direction.across + ends)
    chords = shapely.intersection(lines, block.outline)
    return np.concatenate([shapely.get_coordinates(shapely.get_point(chords, end)) for end in (0, -1)])


def _nearest_shares(floor: Floor, bodies: IntArray, points: FloatArray) -> FloatArray:
    """(bodies, points): one for the nearest body, shared in a tie. A diaphragm reaches as far as its nodes."""
    layout = floor.layout
    shapes = [shapely.multipoints(layout.nodes[layout.rigid_body == body]) for body in bodies]
    distances = shapely.distance(np.array(shapes)[:, None], shapely.points(points))
    nearest = distances < distances.min(axis=0) + JOIN_TOLERANCE
    shares: FloatArray = nearest / nearest.sum(axis=0)
    return shares
