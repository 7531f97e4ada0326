"""Edits of a whole floor: renumbering it, and copying it to other storeys."""

from collections.abc import Collection, Sequence
from itertools import chain, count
from typing import TypeVar

import shapely
from msgspec.structs import replace

from prumada.model import edits
from prumada.model.board_choices import Member
from prumada.model.edits import Element, Kind, Ref, ref_of
from prumada.model.project import Beam, Project, Slab
from prumada.model.record import Point
from prumada.model.steel import Deck, SteelBeam
from prumada.model.steel_geometry import bar_ends
from prumada.model.tilt_up import Panel

T = TypeVar("T")

_SAME_ROW = 0.6


def renumbered(project: Project, storey: int) -> Project:
    """The pillars, columns, panels and bars, and a storey's beams, slabs and decks, as drawings number them.

    That is row by row from the top left. Beams across the page come first, then those up it, from the left.
    Bars go from the bottom up.
    """
    plan = project.plan_of(storey)
    middles = bar_ends(project).mean(axis=1).round(3).tolist()
    rising = sorted(range(len(middles)), key=lambda index: (middles[index][2], -middles[index][1], middles[index][0]))
    orders: dict[Kind, Sequence[Element]] = {
        "pillar": by_rows(project.pillars, [pillar.at for pillar in project.pillars]),
        "beam": _beams_in_order(plan.beams),
        "slab": _floors_in_order(plan.slabs),
        "column": by_rows(project.columns, [column.at for column in project.columns]),
        "steel_beam": _beams_in_order(plan.steel_beams),
        "deck": _floors_in_order(plan.decks),
        "panel": _beams_in_order(project.panels),
        "bar": [project.bars[index] for index in rising],
    }
    renamed = {
        ref_of(each): replace(each, name=name)
        for kind, order in orders.items()
        for each, name in zip(order, edits.free_names(kind), strict=False)
    }

    def follow(members: tuple[Member, ...]) -> tuple[Member, ...]:
        return tuple(
            replace(each, name=new.name)
            if each.plan in ("", plan.name) and (new := renamed.get(Ref(each.kind, each.name)))
            else each
            for each in members
        )

    choices, changed = project.boards, edits.add(edits.remove(project, storey, renamed), storey, *renamed.values())
    return edits.with_board_choices(
        changed, left_out=follow(choices.left_out), worked=choices.worked and follow(choices.worked)
    )


def with_floor_copied(project: Project, source: int, targets: Collection[int]) -> Project:
    """The targets' beams, slabs and loads become a copy of the source's, to be edited apart from it.

    They keep their own drawings. Targets that shared a plan still do, but no longer with other storeys.
    """
    storeys, plans = list(project.storeys), {plan.name: plan for plan in project.plans}
    for old in dict.fromkeys(project.storeys[index].plan for index in sorted(targets)):
        users = {index for index, storey in enumerate(project.storeys) if storey.plan == old}
        chosen, name = sorted(users.intersection(targets)), old
        if len(chosen) < len(users):
            stem = storeys[chosen[0]].name
            name = next(each for each in chain([stem], (f"{stem} {n}" for n in count(2))) if each not in plans)
        plans[name] = replace(project.plan_of(source), name=name, underlay=plans[old].underlay)
        for index in chosen:
            storeys[index] = replace(storeys[index], plan=name)
    return replace(project, storeys=tuple(storeys), plans=tuple(plans.values()))


def _beams_in_order(beams: Sequence[Beam | SteelBeam | Panel]) -> list[Element]:
    across = [beam for beam in beams if _lies_across(beam)]
    upright = [beam for beam in beams if not _lies_across(beam)]
    return [
        *by_rows(across, [_middle(beam) for beam in across]),
        *by_rows(upright, [(y, -x) for x, y in map(_middle, upright)]),
    ]


def _floors_in_order(floors: Sequence[Slab | Deck]) -> list[Slab | Deck]:
    corners = [shapely.Polygon(floor.outline).bounds for floor in floors]
    return by_rows(floors, [(left, top) for left, _, _, top in corners])


def by_rows(elements: Sequence[T], places: Sequence[Point]) -> list[T]:
    """Row by row from the top, each from the left."""
    keys, row = {}, float("inf")
    for index in sorted(range(len(places)), key=lambda index: -places[index][1]):
        x, y = places[index]
        row = y if row - y > _SAME_ROW else row
        keys[index] = -row, x
    return [elements[index] for index in sorted(keys, key=keys.__getitem__)]


def _lies_across(beam: Beam | SteelBeam | Panel) -> bool:
    (x, y), (end_x, end_y) = beam.path[0], beam.path[-1]
    return abs(end_x - x) >= abs(end_y - y)


def _middle(beam: Beam | SteelBeam | Panel) -> Point:
    middle = shapely.LineString(beam.path).centroid
    return middle.x, middle.y
