"""Edits as pure functions from project to project. Undo keeps the previous value."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from msgspec.structs import replace

from prumada.findings import InputError
from prumada.language import msg
from prumada.model.board_choices import BoardChoices, MovedDetail
from prumada.model.project import (
    AreaLoad,
    Axis,
    Beam,
    LineLoad,
    Load,
    OwnBars,
    Pillar,
    Plan,
    PointLoad,
    Project,
    Slab,
    Storey,
    TitleBlock,
)
from prumada.model.record import Bar, Point, Ring
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.model.tilt_up import Panel
from prumada.model.underlay import Underlay

Element: TypeAlias = Pillar | Beam | Slab | Load | Axis | Column | SteelBeam | Deck | SteelBar | Panel
Kind = Literal["pillar", "beam", "slab", "load", "axis", "column", "steel_beam", "deck", "bar", "panel"]
_Stack = TypeVar("_Stack", Pillar, Column)

_PREFIXES: dict[Kind, str] = {
    "pillar": "P",
    "beam": "V",
    "slab": "L",
    "load": "C",
    "axis": "E",
    "column": "PM",
    "steel_beam": "VM",
    "deck": "D",
    "bar": "B",
    "panel": "PA",
}
_KINDS: dict[type, Kind] = {
    Pillar: "pillar",
    Beam: "beam",
    Slab: "slab",
    Axis: "axis",
    Column: "column",
    SteelBeam: "steel_beam",
    Deck: "deck",
    SteelBar: "bar",
    Panel: "panel",
}


class Ref(NamedTuple):
    """An element as seen from a storey: a pillar, a column, a bar, an axis, or something on that storey's plan."""

    kind: Kind
    name: str


def ref_of(element: Element) -> Ref:
    return Ref(_KINDS.get(type(element), "load"), element.name)


def elements_of(project: Project, storey: int) -> dict[Ref, Element]:
    """Every pillar, column, bar and axis, and what is on the storey's plan."""
    plan = project.plan_of(storey)
    elements: tuple[Element, ...] = (*project.pillars, *plan.beams, *plan.slabs, *plan.loads, *project.axes)
    elements += (*project.columns, *plan.steel_beams, *plan.decks, *project.bars, *project.panels)
    return {ref_of(element): element for element in elements}


def next_name(project: Project, storey: int, kind: Kind) -> str:
    return next(free_names(kind, elements_of(project, storey)))


def free_names(kind: Kind, taken: Iterable[Ref] = ()) -> Iterator[str]:
    """Numbered on from the highest taken."""
    prefix = _PREFIXES[kind]
    names = (ref.name for ref in taken if ref.kind == kind)
    numbers = (int(found[1]) for name in names if (found := re.fullmatch(prefix + r"(\d{1,9})", name)))
    return (f"{prefix}{number}" for number in count(max(numbers, default=0) + 1))


def add(project: Project, storey: int, *elements: Element) -> Project:
    return _with_elements(project, storey, [*elements_of(project, storey).values(), *elements])


def update(project: Project, storey: int, changed: Mapping[Ref, Element]) -> Project:
    elements = elements_of(project, storey)
    return _with_elements(project, storey, [changed.get(ref, element) for ref, element in elements.items()])


def remove(project: Project, storey: int, refs: Collection[Ref]) -> Project:
    kept = [element for ref, element in elements_of(project, storey).items() if ref not in refs]
    return _with_elements(project, storey, kept)


def move(project: Project, storey: int, refs: Iterable[Ref], by: Point) -> Project:
    elements = elements_of(project, storey)
    return update(project, storey, {ref: shifted(elements[ref], by) for ref in refs})


def roof_bars(project: Project) -> list[SteelBar]:
    """Those wholly at or above the top storey."""
    top = project.storeys[-1].name
    return [bar for bar in project.bars if all(end.storey == top and end.rise >= 0 for end in (bar.start, bar.end))]


def shifted(element: Element, by: Point) -> Element:
    def along(points: Ring) -> Ring:
        return tuple(tidy((x + by[0], y + by[1])) for x, y in points)

    if isinstance(element, Pillar | Column | PointLoad):
        return replace(element, at=along((element.at,))[0])
    if isinstance(element, SteelBar):
        start, end = along((element.start.at, element.end.at))
        return replace(element, start=replace(element.start, at=start), end=replace(element.end, at=end))
    if isinstance(element, Beam | SteelBeam | Panel | LineLoad | Axis):
        return replace(element, path=along(element.path))
    if isinstance(element, AreaLoad):
        return replace(element, outline=along(element.outline))
    return replace(element, outline=along(element.outline), openings=tuple(map(along, element.openings)))


def tidy(point: Iterable[float]) -> Point:
    """Rounded to a micrometre, so that the file stays readable."""
    x, y = (round(float(value), 6) + 0.0 for value in point)
    return x, y


def with_plan(project: Project, plan: Plan) -> Project:
    return replace(project, plans=tuple(plan if each.name == plan.name else each for each in project.plans))


def with_storeys(project: Project, storeys: Sequence[Storey], renamed: Mapping[str, str]) -> Project:
    """`renamed` maps the old name of each storey that stays to its new one.

    A plan named for the first time starts as a copy of the one that its storey had or, for a new storey, of the
    one below. One that falls out of use is kept if anything is drawn on it. A roof stays on the top storey, and the
    panels' pick rows keep their share of the height.
    """
    plans = {plan.name: plan for plan in project.plans}
    had = {renamed[storey.name]: plans[storey.plan] for storey in project.storeys if storey.name in renamed}
    below = project.plan_of(0)
    for storey in storeys:
        below = plans.setdefault(storey.plan, replace(had.get(storey.name, below), name=storey.plan))
    used = {storey.plan for storey in storeys}
    kept = tuple(
        plan for plan in plans.values() if plan.name in used or plan != Plan(plan.name, underlay=plan.underlay)
    )
    pillars = tuple(_in_renamed_storeys(project, pillar, renamed) for pillar in project.pillars)
    columns = tuple(_in_renamed_storeys(project, column, renamed) for column in project.columns)
    of_roof = {bar.name for bar in roof_bars(project)} if project.roof else set()
    to_top = {project.storeys[-1].name: storeys[-1].name} if of_roof else {}
    bars = tuple(_on_renamed_levels(bar, to_top if bar.name in of_roof else renamed) for bar in project.bars)
    after = replace(project, storeys=tuple(storeys), plans=kept, pillars=pillars, columns=columns, bars=bars)
    return replace(after, panels=tuple(_up_to(each, project.levels()[-1], after.levels()[-1]) for each in after.panels))


def with_underlay(project: Project, underlay: Underlay, plans: Collection[str] = ()) -> Project:
    """Add an underlay, or replace the one of its name, and lay it under `plans` too."""
    changed = tuple(replace(plan, underlay=underlay.name) if plan.name in plans else plan for plan in project.plans)
    underlays = {each.name: each for each in (*project.underlays, underlay)}
    used = {plan.underlay for plan in changed}
    return replace(project, plans=changed, underlays=tuple(each for each in underlays.values() if each.name in used))


def with_own_bars(project: Project, pillar: str, storey: int, bars: tuple[Bar, ...] | None) -> Project:
    """Without `bars`, the lift goes back to automatic design."""
    name = project.storeys[storey].name
    old = next(each for each in project.pillars if each.name == pillar)
    others = tuple(each for each in old.own_bars if each.storey != name)
    new = replace(old, own_bars=(*others, OwnBars(name, bars)) if bars else others)
    return update(project, storey, {ref_of(old): new})


def structural_part(project: Project) -> Project:
    """What results depend on: not the underlays and axes, nor the name, the title block or the choices of boards."""
    plans = tuple(replace(plan, underlay=None) for plan in project.plans)
    return replace(
        project, name="", title_block=TitleBlock(), boards=BoardChoices(), axes=(), underlays=(), plans=plans
    )


def with_board_choices(project: Project, **changes: object) -> Project:
    return replace(project, boards=replace(project.boards, **changes))


def with_moved_detail(project: Project, move: MovedDetail) -> Project:
    others = (each for each in project.boards.moves if (each.board, each.index) != (move.board, move.index))
    return with_board_choices(project, moves=(*others, move))


def without_moves(project: Project, board: str) -> Project:
    return with_board_choices(project, moves=tuple(each for each in project.boards.moves if each.board != board))


def _with_elements(project: Project, storey: int, elements: Sequence[Element]) -> Project:
    plan = replace(
        project.plan_of(storey),
        beams=tuple(each for each in elements if isinstance(each, Beam)),
        slabs=tuple(each for each in elements if isinstance(each, Slab)),
        loads=tuple(each for each in elements if isinstance(each, PointLoad | LineLoad | AreaLoad)),
        steel_beams=tuple(each for each in elements if isinstance(each, SteelBeam)),
        decks=tuple(each for each in elements if isinstance(each, Deck)),
    )
    return replace(
        with_plan(project, plan),
        pillars=tuple(each for each in elements if isinstance(each, Pillar)),
        columns=tuple(each for each in elements if isinstance(each, Column)),
        bars=tuple(each for each in elements if isinstance(each, SteelBar)),
        panels=tuple(each for each in elements if isinstance(each, Panel)),
        axes=tuple(each for each in elements if isinstance(each, Axis)),
    )


def _up_to(panel: Panel, old_level: float, level: float) -> Panel:
    if abs(level - old_level) < 1e-6 or level <= 0:
        return panel
    if (head := max((each.sill + each.height for each in panel.openings), default=0.0)) > level:
        message = msg(
            "The storeys would reach {level:g} m, and panel {name} has an opening up to {head:g} m. Change it first.",
            level=level,
            name=panel.name,
            head=head,
        )
        raise InputError("opening-outside", panel.name, message)
    height = level + panel.parapet
    rows = (min(max(round(row * height / (old_level + panel.parapet), 2), 0.3), height) for row in panel.pick_rows)
    return replace(panel, pick_rows=tuple(rows))


def _in_renamed_storeys(project: Project, pillar: _Stack, renamed: Mapping[str, str]) -> _Stack:
    """What pointed at a removed storey moves to the pillar's nearest one that stays."""
    if isinstance(pillar, Pillar) and pillar.own_bars:
        own_bars = tuple(replace(own, storey=renamed[own.storey]) for own in pillar.own_bars if own.storey in renamed)
        pillar = replace(pillar, own_bars=own_bars)
    if pillar.first is pillar.last is None and not pillar.changes:
        return pillar
    spanned = [project.storeys[index].name for index in project.storeys_of(pillar)]
    staying = [name for name in spanned if name in renamed]
    if not staying:
        message = msg("Pillar {name} stands only in storeys that would be removed. Delete it first.", name=pillar.name)
        raise InputError("empty-pillar", pillar.name, message)
    order = [storey.name for storey in project.storeys]
    changes = {}
    for change in sorted(pillar.changes, key=lambda change: order.index(change.storey)):
        if target := next((name for name in order[order.index(change.storey) :] if name in renamed), None):
            changes[target] = replace(change, storey=renamed[target])
    return replace(
        pillar,
        first=pillar.first and renamed[staying[0]],
        last=pillar.last and renamed[staying[-1]],
        changes=tuple(changes.values()),
    )


def _on_renamed_levels(bar: SteelBar, renamed: Mapping[str, str]) -> SteelBar:
    if any(spot.storey and spot.storey not in renamed for spot in (bar.start, bar.end)):
        message = msg("Bar {name} ends in a storey that would be removed. Delete it first.", name=bar.name)
        raise InputError("unknown-name", bar.name, message)
    start, end = (replace(spot, storey=spot.storey and renamed[spot.storey]) for spot in (bar.start, bar.end))
    return replace(bar, start=start, end=end)
