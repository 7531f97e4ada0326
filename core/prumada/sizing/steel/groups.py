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
from prumada.drafting.placement import storeys_with
from prumada.model.profiles import IShape, Profile, profile_named
from prumada.model.project import Project
from prumada.model.steel import Column
from prumada.model.steel_geometry import bar_storeys
from prumada.sections.steel import steel_properties
from prumada.sizing.limits import Chosen, Limits
from prumada.sizing.parts import runs_of
from prumada.sizing.steel.ladders import by_weight, family_of


class Slot(NamedTuple):
    """Where a project names a profile. `place` is a beam's plan, or the storey of a column's change."""

    kind: SteelKind
    name: str
    place: str = ""


class _Drawn(NamedTuple):
    slot: Slot
    group: str
    profile: str
    storeys: tuple[int, ...]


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
    found: dict[object, list[_Drawn]] = defaultdict(list)
    for each in _drawn(project):
        is_grouped = each.group and _may_change(each.slot, limits)
        run = each.slot.place if each.slot.kind == "column" else ""
        found[(each.group, run) if is_grouped else each.slot].append(each)
    groups = []
    for members in found.values():
        first, given = members[0], {each.slot: profile_named(each.profile) for each in members}
        storeys = tuple(sorted({storey for each in members for storey in each.storeys}))
        if _may_change(first.slot, limits):
            groups.append(
                Group(first.slot.kind, first.group or first.slot.name, storeys, given, _ladder(given, limits))
            )
        else:
            groups.append(Group(first.slot.kind, first.slot.name, storeys, given, ()))
    return groups


def slot_of(project: Project, member: SteelMember) -> Slot:
    if isinstance(member.drawn, Column):
        runs = runs_of(project, member.drawn)
        return Slot("column", member.name, next(source for source in runs if member.storey in runs[source]))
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


def _may_change(slot: Slot, limits: Limits) -> bool:
    plan = slot.place if slot.kind == "steel_beam" else ""
    return limits.only is None or Chosen(slot.kind, slot.name, plan) in limits.only


def _drawn(project: Project) -> Iterator[_Drawn]:
    for column in project.columns:
        profiles = {"": column.profile} | {change.storey: change.profile for change in column.changes}
        for source, storeys in runs_of(project, column).items():
            yield _Drawn(Slot("column", column.name, source), column.group, profiles[source], storeys)
    for plan in project.plans:
        if used := storeys_with(project, plan):
            for beam in plan.steel_beams:
                yield _Drawn(Slot("steel_beam", beam.name, plan.name), beam.group, beam.profile, used)
    for bar, storey in zip(project.bars, bar_storeys(project), strict=True):
        yield _Drawn(Slot("bar", bar.name), bar.group, bar.profile, (storey,))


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
