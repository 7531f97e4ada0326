"""The steel members that share a profile, and the project with other profiles."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from prumada.analysis.frame.members import SteelKind, SteelMember
from prumada.arrays import FloatArray
from prumada.model.profiles import IShape, Profile, profile_named
from prumada.model.project import Project
from prumada.model.steel import Column
from prumada.model.steel_geometry import bar_storeys
from prumada.sections.steel import steel_properties
from prumada.sizing.limits import Chosen, Limits
from prumada.sizing.parts import storeys_with
from prumada.sizing.steel.ladders import by_weight, family_of


class Slot(NamedTuple):
    """Where a project names a profile. `place` is a beam's plan, or the storey of a column's change."""

    kind: SteelKind
    name: str
    place: str = ""


@dataclass(frozen=True, eq=False)
class Group:
    """`given` has the profile that each of its members was drawn with. A locked group has an empty `ladder`."""

    kind: SteelKind
    name: str
    storeys: tuple[int, ...]
    given: dict[Slot, Profile]
    ladder: tuple[Profile, ...]

    @cached_property
    def areas(self) -> FloatArray:
        return np.array([steel_properties(each).area for each in self.ladder])

    @cached_property
    def compliances(self) -> FloatArray:
        """(ladder, 3)."""
        return np.array([compliances(each) for each in self.ladder]).reshape(-1, 3)


def compliances(profile: Profile) -> FloatArray:
    """To an axial force, to mx and to my."""
    section = steel_properties(profile)
    return np.array([1 / section.area, 1 / section.inertia_x, 1 / section.inertia_y])


def groups_of(project: Project, limits: Limits) -> list[Group]:
    """A member that may not change stands apart from its group."""
    found: dict[object, list[tuple[Slot, str, Profile, tuple[int, ...], bool]]] = defaultdict(list)
    for slot, group, profile, storeys in _slots(project):
        chosen = Chosen(slot.kind, slot.name, slot.place if slot.kind == "steel_beam" else "")
        free = limits.only is None or chosen in limits.only
        key = (group, slot.place if slot.kind == "column" else "") if group and free else slot
        found[key].append((slot, group if group and free else slot.name, profile_named(profile), storeys, free))
    groups = []
    for rows in found.values():
        (first, name, _, _, free), given = rows[0], {row[0]: row[2] for row in rows}
        spanned = tuple(sorted({storey for row in rows for storey in row[3]}))
        groups.append(Group(first.kind, name, spanned, given, _ladder(given, limits) if free else ()))
    return groups


def slot_of(project: Project, member: SteelMember) -> Slot:
    if isinstance(member.drawn, Column):
        return Slot("column", member.name, _source(project, member.drawn, member.storey))
    return Slot(member.kind, member.name, project.storeys[member.storey].plan if member.kind == "steel_beam" else "")


def with_profiles(project: Project, profiles: Mapping[Group, Profile]) -> Project:
    """A member that keeps its profile keeps its spelling too."""
    new = {slot: profile for group, profile in profiles.items() for slot in group.given}

    def named(slot: Slot, old: str) -> str:
        return new[slot].name if slot in new and new[slot] != profile_named(old) else old

    columns = tuple(
        replace(
            column,
            profile=named(Slot("column", column.name), column.profile),
            changes=tuple(
                replace(each, profile=named(Slot("column", column.name, each.storey), each.profile))
                for each in column.changes
            ),
        )
        for column in project.columns
    )
    plans = tuple(
        replace(
            plan,
            steel_beams=tuple(
                replace(beam, profile=named(Slot("steel_beam", beam.name, plan.name), beam.profile))
                for beam in plan.steel_beams
            ),
        )
        for plan in project.plans
    )
    bars = tuple(replace(bar, profile=named(Slot("bar", bar.name), bar.profile)) for bar in project.bars)
    return replace(project, columns=columns, plans=plans, bars=bars)


def _slots(project: Project) -> Iterator[tuple[Slot, str, str, tuple[int, ...]]]:
    """Each with its group, its profile and its storeys."""
    for column in project.columns:
        profiles = {"": column.profile} | {change.storey: change.profile for change in column.changes}
        runs: dict[str, list[int]] = defaultdict(list)
        for storey in project.storeys_of(column):
            runs[_source(project, column, storey)].append(storey)
        for source, storeys in runs.items():
            yield Slot("column", column.name, source), column.group, profiles[source], tuple(storeys)
    for plan in project.plans:
        if used := storeys_with(project, plan):
            for beam in plan.steel_beams:
                yield Slot("steel_beam", beam.name, plan.name), beam.group, beam.profile, used
    for bar, storey in zip(project.bars, bar_storeys(project), strict=True):
        yield Slot("bar", bar.name), bar.group, bar.profile, (storey,)


def _source(project: Project, column: Column, storey: int) -> str:
    changed = {change.storey for change in column.changes}
    return next((each.name for each in reversed(project.storeys[: storey + 1]) if each.name in changed), "")


def _ladder(given: Mapping[Slot, Profile], limits: Limits) -> tuple[Profile, ...]:
    """The family of the heaviest member, or of the heaviest I, with what was drawn in that family."""
    drawn = set(given.values())
    family = family_of(max(drawn, key=lambda each: (isinstance(each, IShape), by_weight(each), each.name)))
    ladder = sorted(
        {*family, *(each for each in drawn if family_of(each) is family)}, key=lambda p: (by_weight(p), p.name)
    )
    if any(slot.kind == "steel_beam" for slot in given):
        deepest = max(limits.beam_depth, *(each.depth for each in drawn))
        ladder = [each for each in ladder if each.depth <= deepest + 1e-9]
    if any(slot.kind == "column" for slot in given):
        deepest = max(limits.pillar_length, *(each.depth for each in drawn))
        widest = max(limits.pillar_width, *(each.width for each in drawn))
        ladder = [each for each in ladder if each in drawn or _suits_a_column(each, deepest, widest)]
    return tuple(ladder)


def _suits_a_column(profile: Profile, deepest: float, widest: float) -> bool:
    """A welded column keeps the proportions of the CS and CVS series."""
    if isinstance(profile, IShape) and not profile.rolled and profile.d > 1.5 * profile.bf + 1e-9:
        return False
    return profile.depth <= deepest + 1e-9 and profile.width <= widest + 1e-9
