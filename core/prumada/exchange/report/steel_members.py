"""The chapters on steel members and decks: a line per group, connection forces, the list, and worked checks."""

from collections.abc import Collection, Sequence

from prumada.checks import Status
from prumada.design.steel.result import DesignedDeck, DesignedSteel
from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.drawing.stamps import KIND_NAMES, STAMPS
from prumada.detailing.names import gathered
from prumada.detailing.steel.connections import FORCE_RULES, NOT_DESIGNED, connection_forces
from prumada.detailing.steel.lists import (
    LIST_RULES,
    all_steel_lists,
)
from prumada.detailing.steel.members import DECK_NAMES, member_of, profile_label, use_of
from prumada.detailing.steel.notes import net_section
from prumada.exchange.report.checks import governing, percent, write_checks, write_standing
from prumada.exchange.report.chosen import worked_steel, worst_of
from prumada.exchange.report.document import Document
from prumada.language import Language
from prumada.model.board_choices import Member
from prumada.model.steel import SteelBeam
from prumada.pipeline import Results
from prumada.sections.steel import steel_properties


def summary(document: Document, results: Results, tr: Language) -> None:
    steel = results.steel
    if steel.members:
        document.chapter(tr("Summary of the steel members"), room_mm=70)
        document.text(tr("A line per group and profile, at its most demanded member. Members are counted per storey."))
        for kind, own in gathered(steel.members, lambda each: each.member.kind).items():
            document.heading(tr(KIND_NAMES[kind]))
            _groups(document, results, own, tr)
    if steel.decks:
        document.chapter(tr("Decks"))
        _decks(document, results, tr)


def connections(document: Document, results: Results, tr: Language) -> None:
    if results.steel.members:
        document.chapter(tr("Connection forces"), room_mm=70)
        document.text(tr(NOT_DESIGNED), "unchecked", bold=True)
        document.text(f"{tr(FORCE_RULES)} {tr(net_section(results.project))}")
        document.listing(connection_forces(results, results.steel.members, tr))


def lists(document: Document, results: Results, tr: Language) -> None:
    if results.steel.members:
        document.chapter(tr("Steel list"), room_mm=70)
        document.text(tr(LIST_RULES))
        for listing in all_steel_lists(results, tr):
            document.listing(listing)


def calculations(document: Document, results: Results, chosen: Collection[Member], tr: Language) -> None:
    if listed := worked_steel(results, chosen):
        document.chapter(tr("Steel and deck calculations"), room_mm=100)
        document.text(tr("Each member is shown in the storey where it is most demanded."))
    for each in listed:
        if isinstance(each, DesignedDeck):
            name, size, storey = each.deck.name, tr(DECK_NAMES[each.deck.kind]), each.storey
        else:
            name, size, storey = each.member.name, profile_label(each.member.profile.name), each.member.storey
        document.heading(f"{name} {size}: {results.project.storeys[storey].name}", room_mm=80)
        write_standing(document, each, tr)
        if isinstance(each, DesignedSteel):
            document.table((), "ll", _data(each, tr))
            for note in each.notes:
                document.text(tr(note))
        if each.checks:
            write_checks(document, each.checks, tr)


def _groups(document: Document, results: Results, members: Sequence[DesignedSteel], tr: Language) -> None:
    project, rows, statuses = results.project, [], dict[int, Status]()
    groups = gathered(members, lambda each: (each.member.drawn.group or tr(use_of(each)), each.member.profile.name))
    for row, ((group, profile), own) in enumerate(groups.items()):
        worst = worst_of(own)
        statuses[row], standing = worst.status, tr(STAMPS[worst.status])
        if worst.status != "pass":
            standing += f" ({sum(each.status == worst.status for each in own)})"
        where = f"{worst.member.name}, {project.storeys[worst.member.storey].name}"
        check = governing(worst.checks, tr), percent(worst.utilisation)
        rows.append((group, profile_label(profile), str(len(own)), where, *check, standing))
    header = tr("Group"), tr("Profile"), tr("Qty"), tr("Worst"), tr("Governing check"), tr("Utilisation"), tr("Status")
    document.table(header, "llrllrl", rows, statuses)


def _decks(document: Document, results: Results, tr: Language) -> None:
    rows, statuses = [], dict[int, Status]()
    decks = gathered(results.steel.decks, lambda each: member_of(results.project, each))
    for row, (member, own) in enumerate(decks.items()):
        worst = worst_of(own)
        deck, statuses[row] = worst.deck, worst.status
        size = f"{tr(DECK_NAMES[deck.kind])} h={cm(deck.thickness)}"
        check = governing(worst.checks, tr), percent(worst.utilisation)
        rows.append((member.name, member.plan, size, *check, tr(STAMPS[worst.status])))
    header = tr("Name"), tr("Plan"), tr("Kind"), tr("Governing check"), tr("Utilisation"), tr("Status")
    document.table(header, "llllrl", rows, statuses)


def _data(designed: DesignedSteel, tr: Language) -> list[tuple[str, str]]:
    member, section = designed.member, steel_properties(designed.member.profile)
    figures = (
        f"A = {1e4 * section.area:.1f} cm²;  Ix = {1e8 * section.inertia_x:.0f} cm⁴;  "
        f"Iy = {1e8 * section.inertia_y:.0f} cm⁴;  Zx = {1e6 * section.plastic_x:.0f} cm³"
    )
    rows = [(tr("Section"), figures), (tr("Length (m)"), fixed(member.length, 2))]
    if member.kind != "column":
        rows.append((tr("Ends"), "; ".join(tr("Rigid") if each else tr("Pinned") for each in member.fixed)))
    if studs := designed.studs:
        size = f"{studs.count} ø{studs.diameter_mm:g}×{studs.length_mm:g} mm;  η = {studs.interaction:.2f}"
        rows.append((tr("Shear studs"), size))
    if isinstance(member.drawn, SteelBeam) and member.drawn.camber:
        rows.append((tr("Camber (cm)"), cm(member.drawn.camber)))
    return rows
