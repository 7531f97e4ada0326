"""Giving a steel member, or its group, another profile."""

from msgspec.structs import replace

from prumada.model.project import Project
from prumada.model.steel import Column, SteelBar, SteelBeam


def tier_of(project: Project, column: Column, storey: int) -> list[int]:
    """The column's storeys that no change of profile parts from this one; none if it does not stand there."""
    changed, spanned = {change.storey for change in column.changes}, project.storeys_of(column)
    tiers: list[list[int]] = []
    for index in spanned:
        if not tiers or project.storeys[index].name in changed:
            tiers.append([])
        tiers[-1].append(index)
    return next((tier for tier in tiers if storey in tier), [])


def with_profile(
    project: Project, member: Column | SteelBeam | SteelBar, storey: int, profile: str, *, whole_group: bool
) -> Project:
    """A beam changes in every storey that shares its plan, and a column in the tier that holds `storey`."""

    def changes(each: Column | SteelBeam | SteelBar, within_reach: bool = True) -> bool:
        if whole_group and member.group:
            return each.group == member.group
        return within_reach and type(each) is type(member) and each.name == member.name

    plans = tuple(
        replace(
            plan,
            steel_beams=tuple(
                replace(beam, profile=profile) if changes(beam, plan.name == project.storeys[storey].plan) else beam
                for beam in plan.steel_beams
            ),
        )
        for plan in project.plans
    )
    columns = tuple(_in_tier(project, each, storey, profile) if changes(each) else each for each in project.columns)
    bars = tuple(replace(bar, profile=profile) if changes(bar) else bar for bar in project.bars)
    return replace(project, plans=plans, columns=columns, bars=bars)


def _in_tier(project: Project, column: Column, storey: int, profile: str) -> Column:
    if storey not in project.storeys_of(column):
        return column
    changed = {change.storey for change in column.changes}
    start = next((each.name for each in reversed(project.storeys[: storey + 1]) if each.name in changed), None)
    if start is None:
        return replace(column, profile=profile)
    changes = tuple(replace(each, profile=profile) if each.storey == start else each for each in column.changes)
    return replace(column, changes=changes)
