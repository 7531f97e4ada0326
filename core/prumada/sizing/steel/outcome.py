"""What the sizing of steel changed, and what it leaves."""

from collections.abc import Iterator

from prumada.design.steel.member import design_member
from prumada.design.steel.result import DesignedSteel
from prumada.language import Message, msg
from prumada.model.profiles import Profile
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.sections.steel import steel_properties
from prumada.sizing.outcome import Change, Remaining, storeys_label
from prumada.sizing.steel.groups import Group, slot_of
from prumada.sizing.steel.ladders import by_weight
from prumada.sizing.steel.rounds import SteelSizer


def steel_changes(sizer: SteelSizer, project: Project) -> Iterator[Change]:
    """One for each group, and for each profile that its members had."""
    for group in sizer.groups:
        after = sizer.profiles.get(group)
        for before in dict.fromkeys(group.given.values()):
            if after and before != after:
                place, why = _place(project, group), _why(sizer, group, before, after, project)
                yield Change(group.kind, group.name, place, group.storeys[0], before.name, after.name, why, False)


def added_steel_kg(sizer: SteelSizer, results: Results) -> float:
    given = {slot: profile for group in sizer.groups for slot, profile in group.given.items()}
    return sum(
        each.mass_kg - each.member.length * steel_properties(given[slot_of(results.project, each.member)]).mass_kg_per_m
        for each in results.steel.members
    )


def steel_remaining(sizer: SteelSizer, results: Results) -> Iterator[Remaining]:
    """The worst member of each group that does not pass."""
    project, owner = results.project, {slot: group for group in sizer.groups for slot in group.given}
    troubled: dict[Group, list[DesignedSteel]] = {}
    for each in results.steel.members:
        if each.status != "pass":
            troubled.setdefault(owner[slot_of(project, each.member)], []).append(each)
    for group, members in troubled.items():
        worst = max(members, key=lambda each: (each.status == "fail", each.utilisation or 0))
        assert worst.reason and worst.cure
        if not group.ladder:
            limit = msg("It is not among the members chosen to change.")
        elif sizer.trial and group in sizer.trial.failing:
            limit = sizer.halted or msg("No profile of its family, within the limits, holds it.")
        else:
            limit = worst.cure
        member = worst.member
        yield Remaining(
            member.kind, member.name, _place(project, group), member.storey, worst.status, worst.reason, limit
        )


def _place(project: Project, group: Group) -> str:
    if group.kind == "steel_beam":
        return ", ".join(dict.fromkeys(project.storeys[index].plan for index in group.storeys))
    return storeys_label(project, group.storeys)


def _why(sizer: SteelSizer, group: Group, before: Profile, after: Profile, project: Project) -> Message:
    if by_weight(after) < by_weight(before):
        return msg("A lighter profile is enough.")
    demand = sizer.trial.first_to_fail(group, before) if sizer.trial else None
    if demand and (reason := design_member(demand, project.steel, before).reason):
        return msg("{name}: {reason}", name=demand.member.name, reason=reason)
    return msg("The building needs its stiffness, against drift, vibration or buckling.")
