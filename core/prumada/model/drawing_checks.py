"""Faults in how members are drawn against each other: overlaps stop the analysis, near misses warn."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from prumada.findings import Finding, InputError
from prumada.language import Message, msg
from prumada.model.geometry import (
    JOIN_TOLERANCE,
    Footprint,
    beam_shape,
    footprint_in,
    segments_of,
    slab_shape,
)
from prumada.model.limits import require_meshable
from prumada.model.names import excerpt, is_garbled
from prumada.model.project import AreaLoad, Plan, Polygon, Project
from prumada.model.shed_geometry import panel_footprint
from prumada.model.steel_geometry import column_footprint, profile_in
from prumada.model.unit_checks import require_metres, unusual_loads
from prumada.model.validation import validate

NEAR_MISS = 0.10
_OVERLAP_AREA = 1e-4
_LONGEST_CROSSING = 5  # widths of the beam that is crossed

Placed = tuple[tuple[str, Footprint], ...]


def require_analysable(project: Project) -> None:
    """Raise InputError if the project is invalid, unfinished, too large to mesh, or has members that overlap."""
    validate(project)
    require_metres(project)
    require_meshable(project)
    for index, storey in enumerate(project.storeys):
        if not _pillars_in(project, index):
            message = msg("Storey {storey} has no pillars. Draw some, or remove the storey.", storey=storey.name)
            raise InputError("no-pillars", storey.name, message, storey.name)
    for overlap in overlaps(project):
        raise InputError(overlap.code, overlap.element, overlap.message, overlap.storey)


def overlaps(project: Project) -> Iterator[Finding]:
    """Each pair once, at the lowest storey where it applies."""
    seen = set()
    for index, storey in enumerate(project.storeys):
        pairs = [("", pair) for pair in _overlapping_pillars(_pillars_in(project, index))]
        pairs += [(storey.plan, pair) for pair in _overlapping_members(project.plan_of(index))]
        for first, second in (pair for plan, pair in pairs if (plan, pair) not in seen):
            message = msg(
                "{first} and {second} overlap in storey {storey}. Move or delete one of them.",
                first=first,
                second=second,
                storey=storey.name,
            )
            yield Finding("error", "overlap", second, message, storey.name)
        seen.update(pairs)


def drawing_findings(project: Project) -> list[Finding]:
    """Warnings, each given once, at the lowest storey where it applies."""
    findings: dict[Message, Finding] = {}
    for index, storey in enumerate(project.storeys):
        pillars = tuple(dict.fromkeys(_pillars_in(project, index) + _pillars_in(project, index + 1)))
        for code, element, message in _plan_warnings(project.plan_of(index), pillars):
            findings.setdefault(message, Finding("warning", code, element, message, storey.name))
    for pillar in project.pillars:
        if isinstance(pillar.section, Polygon):
            offset = shapely.Polygon(pillar.section.outline).centroid.distance(shapely.Point(0, 0))
            if offset > 10 * JOIN_TOLERANCE:
                message = msg(
                    "The outline of {name} has its centroid {offset:.0f} cm from its origin. "
                    "It is placed with the centroid on “at”: check its position.",
                    name=pillar.name,
                    offset=100 * offset,
                )
                findings[message] = Finding("warning", "outline-off-centre", pillar.name, message)
    return [*findings.values(), *_touching_panels(project), *unusual_loads(project), *_garbled_names(project)]


def _garbled_names(project: Project) -> Iterator[Finding]:
    names = [project.name, project.title_block.client, project.title_block.engineer]
    names += [each.name for named in (project.storeys, project.plans, project.stacks) for each in named]
    if name := next(filter(is_garbled, names), None):
        message = msg("“{name}” looks garbled. Correct it, and save the file as UTF-8.", name=excerpt(name))
        yield Finding("warning", "garbled-text", name, message)


def _touching_panels(project: Project) -> Iterator[Finding]:
    tree = shapely.STRtree([panel_footprint(panel).shape for panel in project.panels])
    pairs = tree.query(tree.geometries, "dwithin", 2 * JOIN_TOLERANCE).T.tolist() if project.panels else []
    for first, second in (
        (project.panels[one].name, project.panels[other].name) for one, other in pairs if one < other
    ):
        message = msg(
            "Panels {first} and {second} have no joint between them, so they are analysed as one body. "
            "Leave a joint, or join them into one panel.",
            first=first,
            second=second,
        )
        yield Finding("warning", "panels-touch", second, message)


def _pillars_in(project: Project, storey: int) -> Placed:
    pillars = [each for each in project.pillars if storey in project.storeys_of(each)]
    columns = [each for each in project.columns if storey in project.storeys_of(each)]
    return (
        *((pillar.name, footprint_in(project, pillar, storey)) for pillar in pillars),
        *((column.name, column_footprint(column, profile_in(project, column, storey))) for column in columns),
        *((panel.name, panel_footprint(panel)) for panel in project.panels if storey < len(project.storeys)),
    )


@lru_cache(maxsize=256)
def _overlapping_pillars(pillars: Placed) -> list[tuple[str, str]]:
    return _overlapping([name for name, _ in pillars], [footprint.shape for _, footprint in pillars])


@lru_cache(maxsize=256)
def _overlapping_members(plan: Plan) -> list[tuple[str, str]]:
    floors, spans = plan.floors, plan.spans
    slabs = [shapely.buffer(slab_shape(slab), -JOIN_TOLERANCE) for slab in floors]
    # Thin ribbons round the axes overlap by more than a speck only where beams run along each other.
    beams = [shapely.LineString(beam.path).buffer(JOIN_TOLERANCE, cap_style="flat") for beam in spans]
    return _overlapping([slab.name for slab in floors], slabs) + _overlapping([beam.name for beam in spans], beams)


def _overlapping(names: Sequence[str], shapes: Sequence[shapely.Geometry]) -> list[tuple[str, str]]:
    tree = shapely.STRtree(shapes)
    first, second = tree.query(tree.geometries, predicate="intersects")
    first, second = first[first < second], second[first < second]
    areas = shapely.area(shapely.intersection(tree.geometries[first], tree.geometries[second]))
    return [(names[first[pair]], names[second[pair]]) for pair in np.flatnonzero(areas > _OVERLAP_AREA)]


@lru_cache(maxsize=256)
def _plan_warnings(plan: Plan, pillars: Placed) -> tuple[tuple[str, str, Message], ...]:
    warnings = []
    for name, other, gap in dict.fromkeys(_near_misses(plan, pillars)):
        message = msg(
            "{name} of plan {plan} misses {other} by {gap:.1f} cm, so they are not joined. "
            "If they should be, make them meet.",
            name=name,
            plan=plan.name,
            other=other,
            gap=100 * gap,
        )
        warnings.append(("near-miss", name, message))
    for name, other in _beams_side_by_side(plan):
        message = msg(
            "{name} of plan {plan} runs inside {other}. Both are counted in full: move or delete one of them.",
            name=name,
            plan=plan.name,
            other=other,
        )
        warnings.append(("beams-overlap", name, message))
    for load in plan.loads:
        if isinstance(load, AreaLoad):
            outline = shapely.Polygon(load.outline)
            lost = outline.difference(shapely.union_all(list(map(slab_shape, plan.floors)))).area
            if lost > 0.01 * outline.area:
                message = msg(
                    "{area:.2f} m² of load {name} of plan {plan} has no slab under it and is not applied.",
                    area=lost,
                    name=load.name,
                    plan=plan.name,
                )
                warnings.append(("load-off-slab", load.name, message))
    return tuple(warnings)


def _beams_side_by_side(plan: Plan) -> list[tuple[str, str]]:
    """Pairs in which the axis of one stays within the other for longer than any crossing would."""
    axes = np.array([shapely.LineString(beam.path) for beam in plan.beams], dtype=object)
    bodies = shapely.STRtree([beam_shape(beam) for beam in plan.beams])
    inner, outer = bodies.query(axes, predicate="intersects")
    lengths = shapely.length(shapely.intersection(axes[inner], bodies.geometries[outer]))
    widths = np.array([beam.section.b for beam in plan.beams])
    along = (inner != outer) & (lengths > _LONGEST_CROSSING * widths[outer])
    pairs = np.unique(np.sort(np.column_stack([inner, outer])[along], axis=1), axis=0)
    return [(plan.beams[second].name, plan.beams[first].name) for first, second in pairs.tolist()]


def _near_misses(plan: Plan, pillars: Placed) -> Iterator[tuple[str, str, float]]:
    axes = np.array([shapely.LineString(beam.path) for beam in plan.beams], dtype=object)
    shapes = np.array([footprint.shape for _, footprint in pillars], dtype=object)
    slabs = np.array([slab_shape(slab) for slab in plan.slabs], dtype=object)
    reach = np.array([beam.section.b / 2 + NEAR_MISS for beam in plan.beams])
    to_pillar = shapely.distance(axes[:, None], shapes)

    bodies = np.array([beam_shape(beam) for beam in plan.beams], dtype=object)
    ends = np.array([shapely.multipoints([beam.path[0], beam.path[-1]]) for beam in plan.beams], dtype=object)
    for row, pillar in np.argwhere((to_pillar > JOIN_TOLERANCE) & (to_pillar < reach[:, None])).tolist():
        if shapely.intersects(bodies[row], shapes[pillar]) or shapely.dwithin(ends[row], shapes[pillar], NEAR_MISS):
            yield plan.beams[row].name, pillars[pillar][0], round(to_pillar[row, pillar], 3)

    for index, beam in enumerate(plan.beams):
        for end in map(shapely.Point, (beam.path[0], beam.path[-1])):
            gaps = np.where(np.arange(len(axes)) == index, np.inf, shapely.distance(end, axes))
            nearest = int(np.argmin(gaps))
            if JOIN_TOLERANCE < gaps[nearest] < reach[nearest] and not (
                shapely.dwithin(end, shapes, JOIN_TOLERANCE).any() or axes[index].intersects(axes[nearest])
            ):
                yield beam.name, plan.beams[nearest].name, round(gaps[nearest], 3)

    # An edge that runs beside a beam or another slab, with nothing between them.
    names = [beam.name for beam in plan.beams] + [slab.name for slab in plan.slabs]
    neighbours, limits = (
        np.concatenate([axes, slabs]),
        np.concatenate([reach, np.full(len(slabs), NEAR_MISS)]),
    )
    tree = shapely.STRtree(neighbours)
    for index, slab in enumerate(plan.slabs):
        nearby = np.sort(tree.query(shapely.Polygon(slab.outline), "dwithin", limits.max()))
        edges = segments_of(shapely.Polygon(slab.outline))
        edges = edges[np.hypot(*(edges[:, 1] - edges[:, 0]).T) > 6 * NEAR_MISS]
        probes = shapely.points(np.einsum("pe,sek->spk", [[0.7, 0.3], [0.3, 0.7]], edges))
        gaps = np.full((len(edges), len(neighbours)), np.inf)
        gaps[:, nearby] = shapely.distance(np.asarray(probes)[..., None], neighbours[nearby]).max(axis=1)
        gaps[:, len(axes) + index] = np.inf
        for near in gaps:
            nearest = int(np.argmin(near))
            covered = nearest < len(axes) and shapely.intersection(axes[nearest], slabs[index]).length > 3 * NEAR_MISS
            if JOIN_TOLERANCE < near[nearest] < limits[nearest] and not covered:
                yield slab.name, names[nearest], round(near[nearest], 3)
