"""Names the proposed members and puts them into the project, beside or in place of what it has."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from prumada.drafting.organising import by_rows
from prumada.drafting.placement import span_shape
from prumada.drafting.proposal.drawing import Frame
from prumada.model.edits import Kind, add, elements_of, free_names, with_plan
from prumada.model.geometry import Footprint, footprint_in
from prumada.model.project import Beam, LineLoad, Pillar, Plan, Project, Slab
from prumada.model.record import Point
from prumada.model.steel_geometry import every_lift

Member = TypeVar("Member", Pillar, Beam, Slab, LineLoad)


@dataclass(frozen=True)
class Members:
    pillars: tuple[Pillar, ...]
    beams: tuple[Beam, ...]
    slabs: tuple[Slab, ...]
    loads: tuple[LineLoad, ...]


def kept_pillars(project: Project, storey: int, replacing: bool) -> list[Footprint]:
    """Those of the project that stay and stand under this storey's plan."""
    pillars = _cleared(project, storey).pillars if replacing else project.pillars
    return [footprint_in(project, each, storey) for each in pillars if storey in project.storeys_of(each)]


def merged(
    project: Project, storey: int, members: Members, frame: Frame, replacing: bool, fill_empty_plans: bool
) -> tuple[Project, Members]:
    """The project, and what was added to it. Whatever would lie on a member that stays is left out."""
    if replacing:
        project = _cleared(project, storey)
    plan = project.plan_of(storey)
    standing = shapely.union_all([lift.footprint.shape for lift in every_lift(project)])
    beams = shapely.union_all([span_shape(each).buffer(0.1) for each in plan.spans])
    slabs = shapely.union_all([shapely.Polygon(each.outline).buffer(-0.002) for each in plan.floors])
    loads = shapely.union_all(
        [shapely.LineString(each.path).buffer(0.1) for each in plan.loads if isinstance(each, LineLoad)]
    )
    pillars = [
        each
        for each in members.pillars
        if not Footprint(each.section, each.at, each.angle_deg).shape.intersects(standing)
    ]

    def named(kind: Kind, elements: Sequence[Member]) -> tuple[Member, ...]:
        names = free_names(kind, elements_of(project, storey))
        return tuple(replace(each, name=next(names)) for each in _in_reading_order(elements, frame))

    added = Members(
        named("pillar", pillars),
        named("beam", [each for each in members.beams if not _runs_in(each, beams)]),
        named("slab", [each for each in members.slabs if not shapely.Polygon(each.outline).intersects(slabs)]),
        named("load", [each for each in members.loads if not _runs_in(each, loads)]),
    )
    project = add(project, storey, *added.pillars, *added.beams, *added.slabs, *added.loads)
    if fill_empty_plans:
        plan = project.plan_of(storey)
        for other in _other_plans(project, storey):
            if _is_empty(other) and other.underlay in (None, plan.underlay):
                project = with_plan(project, replace(other, beams=plan.beams, slabs=plan.slabs, loads=plan.loads))
    return project, added


def _cleared(project: Project, storey: int) -> Project:
    """Pillars run through every storey, so they go only when nothing else may rest on them."""
    cleared = with_plan(project, replace(project.plan_of(storey), beams=(), slabs=(), loads=()))
    is_rested_on = project.bars or not all(map(_is_empty, (cleared.plan_of(storey), *_other_plans(project, storey))))
    return cleared if is_rested_on else replace(cleared, pillars=())


def _other_plans(project: Project, storey: int) -> list[Plan]:
    used = {each.plan for each in project.storeys} - {project.storeys[storey].plan}
    return [plan for plan in project.plans if plan.name in used]


def _is_empty(plan: Plan) -> bool:
    return not (plan.spans or plan.floors or plan.loads)


def _runs_in(member: Beam | LineLoad, shape: BaseGeometry) -> bool:
    """For longer than a crossing would."""
    return any(part.length > 0.6 for part in shapely.get_parts(shapely.LineString(member.path).intersection(shape)))


def _in_reading_order(members: Sequence[Member], frame: Frame) -> list[Member]:
    """In rows from the top, each from the left. Beams across the sheet come first, then the others from the left."""
    across: dict[int, Point] = {}
    upright: dict[int, Point] = {}
    for index, each in enumerate(members):
        ring = (each.at,) if isinstance(each, Pillar) else each.outline if isinstance(each, Slab) else each.path
        points = frame.to_local(np.array(ring))
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        if isinstance(each, Beam) and top - bottom > right - left:
            upright[index] = bottom, -left
        else:
            across[index] = left, top
    return [members[index] for places in (across, upright) for index in by_rows(list(places), list(places.values()))]
