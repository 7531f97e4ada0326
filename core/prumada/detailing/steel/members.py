"""How drawings name steel members, and which of them a set of boards shows."""

from collections.abc import Collection
from dataclasses import replace

from prumada.design.steel.result import DesignedDeck, DesignedSteel, SteelDesign, Studs
from prumada.detailing.names import gathered
from prumada.detailing.plans.floor_outlines import FloorOutlines, distinct_floors
from prumada.language import Message, msg
from prumada.model.board_choices import Member
from prumada.model.project import Project
from prumada.model.steel import DeckKind, Role, SteelBar
from prumada.pipeline import Results, Verdict

DECK_NAMES: dict[DeckKind, Message] = {"steel-deck": msg("Steel deck"), "precast": msg("Precast floor")}
_ROLE_NAMES: dict[Role, Message] = {
    "brace": msg("Braces"),
    "outrigger": msg("Outriggers"),
    "belt": msg("Belt trusses"),
    "chord": msg("Chords"),
    "web": msg("Web diagonals"),
    "post": msg("Posts"),
    "purlin": msg("Purlins"),
    "sag-rod": msg("Sag rods"),
}


def profile_label(name: str) -> str:
    return name.replace(" x ", "×")


def use_of(designed: DesignedSteel) -> Message:
    """What a member is for: its kind, or the role of a bar."""
    drawn = designed.member.drawn
    if isinstance(drawn, SteelBar):
        return _ROLE_NAMES[drawn.role]
    return msg("Steel columns") if designed.member.kind == "column" else msg("Steel beams")


def verdict_of(designed: DesignedSteel | DesignedDeck) -> Verdict:
    standing = designed.status, designed.utilisation, designed.reason
    if isinstance(designed, DesignedDeck):
        return Verdict("deck", designed.deck.name, designed.storey, *standing)
    return Verdict(designed.member.kind, designed.member.name, designed.member.storey, *standing)


def member_of(project: Project, designed: DesignedSteel | DesignedDeck) -> Member:
    if isinstance(designed, DesignedDeck):
        return Member("deck", designed.deck.name, project.storeys[designed.storey].plan)
    member = designed.member
    return Member(member.kind, member.name, project.storeys[member.storey].plan if member.kind == "steel_beam" else "")


def framed_floors(project: Project) -> list[tuple[FloorOutlines, list[int]]]:
    """Storeys share a framing plan though their columns change profile, or stop above them."""
    floors = distinct_floors(project)
    framed = (floor for floor in floors if floor.plan.steel_beams or floor.plan.decks)
    alike = gathered(framed, lambda floor: (floor.plan, floor.below, floor.columns, floor.starting_columns))
    return [(own[0], sorted(storey for floor in own for storey in floors[floor])) for own in alike.values()]


def chosen_steel(results: Results, left_out: Collection[Member] = ()) -> SteelDesign:
    """As it is drawn and built: a beam has the most studs that any storey of its framing plan needs."""
    project, steel = results.project, results.steel
    lowest = {storey: storeys[0] for _, storeys in framed_floors(project) for storey in storeys}
    most: dict[tuple[int, str], Studs] = {}
    for each in steel.members:
        if each.studs:
            key = lowest[each.member.storey], each.member.name
            most[key] = _covering(most.get(key, each.studs), each.studs)
    members = (
        replace(each, studs=most.get((lowest[each.member.storey], each.member.name)))
        if each.member.kind == "steel_beam"
        else each
        for each in steel.members
        if member_of(project, each) not in left_out
    )
    return SteelDesign(tuple(members), tuple(each for each in steel.decks if member_of(project, each) not in left_out))


def _covering(one: Studs, other: Studs) -> Studs:
    return replace(
        max(one, other, key=lambda studs: studs.count),
        abreast=max(one.abreast, other.abreast),
        transverse_cm2_per_m=max(one.transverse_cm2_per_m, other.transverse_cm2_per_m),
    )
