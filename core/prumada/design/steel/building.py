"""Every steel member and deck of a building."""

from collections import defaultdict
from dataclasses import replace

from prumada.analysis.building import Analysis
from prumada.analysis.frame.model import Frame
from prumada.analysis.frame.network import Network
from prumada.design.standing import Standing
from prumada.design.steel.decks import design_deck
from prumada.design.steel.demands import Demand
from prumada.design.steel.gather import Gatherer
from prumada.design.steel.member import design_member
from prumada.design.steel.result import DesignedDeck, DesignedSteel, SteelDesign
from prumada.design.steel.service import vibrating_sag
from prumada.language import msg
from prumada.model.steel import Steel
from prumada.progress import Progress, within

_REPORT_EVERY = 200


def design_steel(analysis: Analysis, progress: Progress) -> SteelDesign:
    demands, members = demands_of(analysis, within(progress, 0, 0.5)), []
    for done, demand in enumerate(demands):
        if done % _REPORT_EVERY == 0:
            progress(0.5 + 0.5 * done / len(demands), msg("Checking the steel members"))
        members.append(design_member(demand, analysis.project.steel))
    if analysis.project.analysis.rigid_chords:
        members = [_with_hidden_force(each, analysis.linear.structure.frame) for each in members]
    return SteelDesign(tuple(members), _decks(analysis))


def demands_of(analysis: Analysis, progress: Progress) -> list[Demand]:
    """Of the columns' lifts, then of the frame's members."""
    if analysis.steel is None:
        return []
    gatherer, frame, demands = Gatherer(analysis, analysis.steel), analysis.linear.structure.frame, []
    for index in range(len(frame.members)):
        if index % _REPORT_EVERY == 0:
            progress(index / len(frame.members), msg("Checking the steel members"))
        demands.append(gatherer.of_frame(index))
    return [*gatherer.columns(), *_vibrating_together(demands, frame.network, analysis.project.steel)]


def _with_hidden_force(designed: DesignedSteel, frame: Frame) -> DesignedSteel:
    if designed.status != "pass" or designed.member.kind == "column" or not frame.slips.is_chord[designed.index]:
        return designed
    if (frame.diaphragm[frame.network.nodes_of(designed.index)] >= 0).sum() < 2:
        return designed
    reason = msg("It is the chord of a truss, and the rigid floor hides its axial force.")
    return replace(designed, status="unchecked", reason=reason, cure=msg("Turn off the rigid chords."))


def _vibrating_together(demands: list[Demand], network: Network, steel: Steel) -> list[Demand]:
    """Each floor beam with the softest chain of beams under it, and the softest on it (Dunkerley)."""
    sags = {
        each.index: vibrating_sag(each.member.profile, steel, each.beam, each.slab)
        for each in demands
        if each.beam and each.beam.is_floor
    }
    nodes = {index: network.nodes_of(index).tolist() for index in sags}
    passing = {node: index for index, own in nodes.items() for node in own[1:-1]}
    for index, own in nodes.items():
        # A cantilever carries what ends at its tip.
        fixed = demands[index].member.fixed
        for root, tip in ((0, -1), (-1, 0)):
            if fixed[root] and not fixed[tip] and network.joint[own[tip]] < 0:
                passing.setdefault(own[tip], index)
    below: dict[int, set[int]] = defaultdict(set)
    above: dict[int, set[int]] = defaultdict(set)
    for index, own in nodes.items():
        for carrier in {passing.get(own[0], index), passing.get(own[-1], index)} - {index}:
            below[index].add(carrier)
            above[carrier].add(index)

    def chain(index: int, links: dict[int, set[int]], seen: frozenset[int]) -> float:
        return max((sags[each] + chain(each, links, seen | {each}) for each in links[index] - seen), default=0.0)

    return [
        replace(each, beside=sum(chain(each.index, links, frozenset({each.index})) for links in (below, above)))
        if each.index in sags
        else each
        for each in demands
    ]


def _decks(analysis: Analysis) -> tuple[DesignedDeck, ...]:
    known: dict[int, Standing] = {}
    designed = []
    for storey, floor in enumerate(analysis.linear.structure.floors):
        for strips in floor.loads.decks:
            if id(strips) not in known:
                known[id(strips)] = design_deck(strips, floor.layout, analysis.project.steel.edition)
            each = known[id(strips)]
            designed.append(DesignedDeck(each.checks, each.status, each.reason, each.cure, strips.deck, storey))
    return tuple(designed)
