"""Results looked up by the names and places that a drawing gives."""

import numpy as np
import shapely

from prumada.analysis.floors.response import FloorResponse
from prumada.loads.gravity import LIVE_CASE
from prumada.model.project import AreaLoad, Circle, LineLoad, Rectangle


def case(analysis, name):
    """The first-order response to one load case."""
    return analysis.linear.full.column(analysis.linear.cases.index(name))


def combination(analysis, name):
    return analysis.ultimate.column([each.name for each in analysis.combinations].index(name))


def lift_index(response, name, storey=0):
    return [(lift.pillar, lift.storey) for lift in response.structure.lifts].index((name, storey))


def reaction(response, name):
    """fx, fy, fz, mx, my, mz on plan axes."""
    return response.reactions[response.structure.supports.tolist().index(lift_index(response, name)), :, 0]


def pillar_forces(response, name, storey=0):
    """(bottom and top, [n, vx, vy, t, mx, my])."""
    return response.lift_forces[lift_index(response, name, storey), ..., 0]


def top_displacement(response, name, storey=0):
    """Of the lift's own centroid, which need not be its joint's."""
    structure, index = response.structure, lift_index(response, name, storey)
    joint = structure.lift_joints[index, 1]
    moved = response.joint_displacements[joint, :, 0].copy()
    moved[:3] += np.cross(moved[3:], [*(structure.centroids[index] - structure.joint_points[joint]), 0])
    return moved


def beam_forces(floor, name, point):
    """n, v, t and m of a FloorResponse's beam, at a point on its axis."""
    layout = floor.floor.layout
    beam = [each.name for each in layout.plan.beams].index(name)
    bars = np.flatnonzero((layout.bar_beam == beam) & ~layout.bar_buried)
    lines = shapely.linestrings(layout.nodes[layout.bar_nodes[bars]])
    nearest = shapely.distance(lines, shapely.Point(point)).argmin()
    bar, share = bars[nearest], lines[nearest].project(shapely.Point(point), normalized=True)
    forces = [1 - share, share] @ floor.bar_forces[bar, ..., 0]
    forces[3] += floor.bar_loads[bar, 0] * layout.bar_lengths[bar] ** 2 * share * (1 - share) / 2
    return forces


def beam_moment(response, name, point, storey=0):
    return beam_forces(FloorResponse(response, storey), name, point)[3]


def deflection(response, point, storey=0):
    """Downwards, of the node at a point."""
    floor = FloorResponse(response, storey)
    distances = np.hypot(*(floor.floor.layout.nodes - point).T)
    assert distances.min() < 1e-3
    return -floor.displacements[distances.argmin(), 2, 0]


def slab_field(analysis, name=LIVE_CASE):
    return FloorResponse(case(analysis, name), 0).slabs[0]


def resultant(forces, points):
    """The six sums about the origin, of (items, 6) forces at (items, 3) points."""
    forces = np.reshape(forces, (-1, 6))
    moments = forces[:, 3:] + np.cross(np.reshape(points, (-1, 3)), forces[:, :3])
    return np.concatenate([forces[:, :3].sum(axis=0), moments.sum(axis=0)])


def reaction_sums(response):
    structure = response.structure
    return resultant(response.reactions[..., 0], np.pad(structure.centroids[structure.supports], ((0, 0), (0, 1))))


def drawn_sums(project):
    """The six sums of self-weight, dead and live load, from the drawing alone."""
    items = {"self_weight": [], "dead": [], "live": []}

    def add(point, z, own=0.0, dead=0.0, live=0.0):
        for name, weight in zip(items, (own, dead, live), strict=True):
            items[name].append(([0, 0, -weight, 0, 0, 0], [*point, z]))

    for storey, z in enumerate(project.levels()[1:]):
        plan = project.plan_of(storey)
        for area, point in _pillar_areas(project, storey):
            add(point, z, own=25 * area * project.storeys[storey].height)
        for beam in plan.beams:
            axis = shapely.LineString(beam.path)
            weight = 25 * beam.section.b * beam.section.h
            add(axis.centroid.coords[0], z, weight * axis.length, beam.wall_load * axis.length)
        shapes = [drawn_shape(slab) for slab in plan.slabs]
        for slab, shape in zip(plan.slabs, shapes, strict=True):
            add(shape.centroid.coords[0], z, *shape.area * np.array([25 * slab.thickness, slab.finishes, slab.live]))
        for load in plan.loads:
            if isinstance(load, AreaLoad):
                shape = shapely.Polygon(load.outline) & shapely.union_all(shapes)
                add(shape.centroid.coords[0], z, 0, load.dead * shape.area, load.live * shape.area)
            elif isinstance(load, LineLoad):
                line = shapely.LineString(load.path)
                add(line.centroid.coords[0], z, 0, load.dead * line.length, load.live * line.length)
            else:
                add(load.at, z, 0, load.dead, load.live)
                items["dead"].append(([*load.horizontal, 0, *load.moment, 0], [*load.at, z]))
    return {name: resultant(*zip(*listed, strict=True)) for name, listed in items.items()}


def drawn_shape(slab):
    return shapely.Polygon(slab.outline) - shapely.union_all([shapely.Polygon(ring) for ring in slab.openings])


def assert_balances_drawing(analysis, tolerance=1e-6):
    for name, drawn in drawn_sums(analysis.project).items():
        error = np.abs(reaction_sums(case(analysis, name)) + drawn)
        assert error[:3].max() <= tolerance * max(np.abs(drawn[:3]).max(), 1), name
        assert error[3:].max() <= tolerance * max(np.abs(drawn).max(), 1), name


def assert_close(ours, expected, tolerance):
    """Within a share of the largest expected value."""
    np.testing.assert_allclose(ours, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def _pillar_areas(project, storey):
    names = [each.name for each in project.storeys[: storey + 1]]
    for pillar in project.pillars:
        if storey in project.storeys_of(pillar):
            section, point = pillar.section, pillar.at
            for change in pillar.changes:
                if change.storey in names:
                    section, point = change.section, np.add(pillar.at, change.shift)
            if isinstance(section, Rectangle):
                yield section.b * section.h, point
            elif isinstance(section, Circle):
                yield np.pi * section.diameter**2 / 4, point
            else:
                yield shapely.Polygon(section.outline).area, point
