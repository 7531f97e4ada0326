"""Designing or checking one lift on its own, and finding a section for one that fails."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

import numpy as np
import shapely

from prumada.design.pillars.cage import Cage
from prumada.design.pillars.demands import DesignPoints
from prumada.design.pillars.laps import lap_for, own_starters
from prumada.design.pillars.local_effects import chosen_method
from prumada.design.pillars.member import Member
from prumada.design.pillars.rules import placing_rules, section_rules
from prumada.design.pillars.search import LiftSearch, StackSearch, search
from prumada.design.pillars.stirrups import SIZES_MM, stirrup_size
from prumada.design.pillars.strips import strips_of
from prumada.design.pillars.verification import LiftDesign, Proof, reinforce, verify
from prumada.model.geometry import as_ring, section_outline
from prumada.model.project import Circle, Polygon, Rectangle, Section
from prumada.model.record import Bar
from prumada.progress import Progress, silent, within
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118.durability import cover_check
from prumada.standards.nbr6118.materials import FYD, MINIMUM_FCK_MPA
from prumada.standards.nbr6118.pillars import MAXIMUM_STEEL_RATIO, MINIMUM_BAR_MM, minimum_stirrup_mm

S = TypeVar("S", bound=Section)

_GROWTH_STEP = 0.05
_GROWTH_STEPS = 20


def lift_search(member: Member, bars: tuple[Bar, ...] | None) -> LiftSearch:
    symmetric_bars = not bars or Cage(member.section, member.criteria.cover, SIZES_MM[0], bars).is_symmetric
    if member.symmetric_bars != symmetric_bars:
        member = replace(member, symmetric_bars=symmetric_bars)
    points = DesignPoints(member, symmetric=not bars and not isinstance(member.section, Polygon))
    return LiftSearch(points, _own_cage(points, bars) if bars else None)


def design_lift(member: Member, bars: tuple[Bar, ...] | None = None) -> LiftDesign:
    """With `bars`, checks them; without, finds the least steel."""
    lift = lift_search(member, bars)
    return _alone(lift.points, search([StackSearch([lift], [])])[0][0])


def smallest_section(member: Member, progress: Progress = silent) -> Section | None:
    """The least enlargement, in steps of 5 cm, that holds the same forces."""
    criteria = member.criteria
    if criteria.exposure and criteria.fck_mpa < MINIMUM_FCK_MPA[criteria.exposure]:
        return None
    if criteria.exposure and not cover_check("pillar", criteria.exposure, criteria.cover).passes:
        return None
    if lap_for(max(min(criteria.bars_mm), MINIMUM_BAR_MM), criteria, 0) > member.height:
        return None
    member, best = replace(member, symmetric_bars=True), None

    @cache
    def holds(section: Section) -> bool:
        return _holds(replace(member, section=section), progress)

    every = _enlargements(member.section)
    largest = every[-1][-1]
    for index, series in enumerate(every):
        if index == 1 and best is None and not (_might_hold(replace(member, section=largest)) and holds(largest)):
            break
        smaller = [each for each in series if best is None or properties_of(each).area < properties_of(best).area]
        lawful = [each for each in smaller if _might_hold(replace(member, section=each))]
        # After the first series, most hold nowhere, and their largest section shows it in one trial.
        if lawful and (not index or holds(lawful[-1])):
            best = first_that_holds(lawful, holds) or best
    return best


def first_that_holds(sections: Sequence[S], holds: Callable[[S], bool]) -> S | None:
    """Strides double until one holds, and the last stride is then halved down."""
    low, stride = 0, 1
    while low < len(sections):
        high = min(low + stride, len(sections)) - 1
        if holds(sections[high]):
            return sections[bisect_left(sections, True, low, high, key=holds)]
        low, stride = high + 1, 2 * stride
    return None


def _might_hold(member: Member) -> bool:
    """False where no choice of bars could save the section."""
    steel_stress, area = FYD * MAXIMUM_STEEL_RATIO / 2, member.properties.area
    n, moments = member.forces[:, 0], np.hypot(member.forces[:, 4], member.forces[:, 5])
    squash = area * (member.criteria.law.peak + steel_stress)
    reach = np.hypot(*np.transpose(section_outline(member.section))).max()
    if n.max() >= squash or -n.min() >= area * steel_stress or moments.max() >= squash * reach:
        return False
    return all(check.passes for check in section_rules(member, chosen_method(member), strips_of(member)))


def _holds(member: Member, progress: Progress) -> bool:
    lift = LiftSearch(DesignPoints(member, not isinstance(member.section, Polygon)), keep_strongest=8)
    ((proof,),) = search([StackSearch([lift], [])], within(progress, 0, 0))
    return _alone(lift.points, proof).status != "fail"


def _alone(points: DesignPoints, proof: Proof | None) -> LiftDesign:
    return verify(points, proof, reinforce([proof], own_starters(proof.cage)) if proof else None)


def _own_cage(points: DesignPoints, bars: tuple[Bar, ...]) -> Cage:
    """With the stirrup that the design would choose, or a thinner one if only that fits round the bars."""
    member, largest = points.member, max(diameter for _, _, diameter in bars)
    area = Cage(member.section, member.criteria.cover, SIZES_MM[0], bars).steel_area
    wanted = stirrup_size(member.section, largest, area, points.shear.leg_demand)
    sizes = [size for size in reversed(SIZES_MM) if minimum_stirrup_mm(largest) <= size <= wanted]
    cages = [Cage(member.section, member.criteria.cover, size, bars) for size in sizes]
    return min(cages, key=lambda cage: sum(not check.passes for check in placing_rules(cage)))


def _enlargements(section: Section) -> list[list[Section]]:
    """In series that each grow one way."""
    steps = [_GROWTH_STEP * step for step in range(_GROWTH_STEPS + 1)]
    if isinstance(section, Rectangle):
        return [
            [
                Rectangle(round(section.b + wider, 3), round(section.h + deeper, 3))
                for deeper in steps
                if wider or deeper
            ]
            for wider in steps[:11]
        ]
    if isinstance(section, Circle):
        return [[Circle(round(section.diameter + step, 3)) for step in steps[1:]]]
    shapes = (shapely.Polygon(section_outline(section)).buffer(step / 2, join_style="mitre") for step in steps[1:7])
    return [[Polygon(as_ring(shapely.get_coordinates(shape.exterior)[:-1].round(4))) for shape in shapes]]
