"""Whose steps the report gives in full."""

from collections.abc import Collection, Iterable
from typing import TypeVar

from prumada.checks import Status
from prumada.design.standing import Standing
from prumada.design.steel.result import DesignedDeck, DesignedSteel
from prumada.detailing.names import gathered
from prumada.detailing.steel.members import member_of, use_of
from prumada.model.board_choices import BoardChoices, Member
from prumada.pipeline import Results

_RANKS: dict[Status, int] = {"pass": 0, "unchecked": 1, "fail": 2}

Designed = TypeVar("Designed", bound=Standing)


def severity(status: Status, utilisation: float | None) -> tuple[int, float]:
    return _RANKS[status], utilisation or 0.0


def worked_members(results: Results, choices: BoardChoices) -> tuple[Member, ...]:
    """Those chosen or else the most demanded.

    That is a panel of each type, a pillar of each group, a beam, a slab and a deck of each plan, and a steel
    member of each group; steel members without a group go by their use and plan.
    """
    if choices.worked is not None:
        return choices.worked
    groups: dict[Member, object] = {Member("pillar", pillar.name): pillar.group for pillar in results.pillars}
    for each in results.steel.members:
        groups[member_of(results.project, each)] = each.member.drawn.group or use_of(each)
    groups |= {Member("panel", each.panel.name): each.type_name for each in results.panels}
    worst: dict[object, tuple[tuple[int, float], Member]] = {}
    for verdict in results.verdicts:
        plan = (
            "" if verdict.kind in ("pillar", "column", "bar", "panel") else results.project.storeys[verdict.storey].plan
        )
        member, rank = Member(verdict.kind, verdict.name, plan), severity(verdict.status, verdict.utilisation)
        among = verdict.kind, plan, groups.get(member)
        if among not in worst or rank > worst[among][0]:
            worst[among] = rank, member
    return tuple(member for _, member in worst.values())


def worked_steel(results: Results, chosen: Collection[Member]) -> list[DesignedSteel | DesignedDeck]:
    """Each of the chosen steel members and decks, in the storey where it is worst."""
    everything: list[DesignedSteel | DesignedDeck] = [*results.steel.members, *results.steel.decks]
    found = gathered(everything, lambda each: member_of(results.project, each))
    return [worst_of(own) for member, own in found.items() if member in chosen]


def worst_of(members: Iterable[Designed]) -> Designed:
    return max(members, key=lambda each: severity(each.status, each.utilisation))
