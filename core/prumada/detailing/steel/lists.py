"""The steel list, the column schedule, and what the checks of members count on."""

import math
from collections.abc import Sequence
from itertools import groupby

from prumada.design.steel.result import DesignedDeck, DesignedSteel, SteelDesign
from prumada.detailing.drawing.listing import Item, Listing
from prumada.detailing.drawing.stamps import STAMPS, status_of
from prumada.detailing.names import gathered, mark_runs, short_marks, storey_spans
from prumada.detailing.steel.members import DECK_NAMES, chosen_steel, member_of, profile_label, use_of
from prumada.language import Language, msg
from prumada.model.geometry import slab_shape
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.sections.steel import steel_properties

LIST_RULES = msg(
    "Lengths are between the axes of the joints, not cut lengths, and a column counts once per storey. Masses "
    "leave out connections, base plates and waste."
)


def all_steel_lists(results: Results, tr: Language) -> list[Listing]:
    """Of the whole structure, for the report and the workbook."""
    steel = chosen_steel(results)
    assumed = (each(results.project, steel.members, tr) for each in (composite_beams, member_notes))
    return [*steel_list(steel, tr), column_schedule(results, steel.members, tr), *assumed]


def steel_list(steel: SteelDesign, tr: Language) -> list[Listing]:
    """By profile, by kind, the studs and the decks; only those that have rows."""
    members = steel.members
    lists = [_by_profile(members, tr), _by_kind(members, tr), _studs(members, tr)] if members else []
    return [each for each in (*lists, _decks(steel.decks, tr)) if each.items]


def column_schedule(results: Results, members: Sequence[DesignedSteel], tr: Language) -> Listing:
    """Like columns share their rows: one per run of storeys with a profile, top down."""
    stacks = gathered((each for each in members if each.member.kind == "column"), lambda each: each.member.name)

    def likeness(name: str) -> tuple[tuple[int, str], ...]:
        return tuple((each.member.storey, each.member.profile.name) for each in stacks[name])

    items = []
    for names in gathered(stacks, likeness).values():
        for profile, run in groupby(stacks[names[0]][::-1], lambda each: each.member.profile.name):
            lifts = list(run)
            storeys = sorted(each.member.storey for each in lifts)
            alike = [each for name in names for each in stacks[name] if each.member.storey in storeys]
            status = status_of(alike)
            standing = tr(STAMPS[status])
            if status != "pass":
                standing += ": " + mark_runs(each.member.name for each in alike if each.status == status)
            place = mark_runs(names), storey_spans(results, storeys, tr), profile_label(profile)
            amounts = len(names), sum(each.member.length for each in lifts), sum(each.mass_kg for each in alike)
            items.append(Item((*place, *amounts, standing), status))
    texts = [(heading, None) for heading in (tr("Steel columns"), tr("Storeys"), tr("Profile"))]
    numbers = (tr("Qty"), 0), (tr("Each (m)"), 2), (tr("Mass (kg)"), 0)
    return Listing(tr("Column schedule"), (*texts, *numbers, (tr("Status"), None)), items)


def composite_beams(project: Project, members: Sequence[DesignedSteel], tr: Language) -> Listing:
    """What the checks of each composite beam count on. Like beams of a plan share a row."""
    alike: dict[tuple[str, int, int, float], set[str]] = {}
    for each in members:
        if studs := each.studs:
            area = math.ceil(100 * studs.transverse_cm2_per_m - 1e-6) / 100
            key = member_of(project, each).plan, studs.count, studs.abreast, area
            alike.setdefault(key, set()).add(each.member.name)
    items = [Item((plan, marks, *needs)) for (plan, *needs), names in alike.items() for marks in short_marks(names)]
    texts = (tr("Plan"), None), (tr("Beams"), None)
    numbers = (tr("Studs"), 0), (tr("Most abreast"), 0), (tr("CA-50 across it (cm²/m)"), 2)
    return Listing(tr("Composite beams"), (*texts, *numbers), items)


def member_notes(project: Project, members: Sequence[DesignedSteel], tr: Language) -> Listing:
    """What the checks of the other members count on."""
    alike: dict[tuple[str, str], set[str]] = {}
    for each in members:
        for note in () if each.studs else each.notes:
            alike.setdefault((tr(note), member_of(project, each).plan), set()).add(each.member.name)
    items = [
        Item((f"{plan}: " * bool(plan) + marks, note))
        for (note, plan), names in alike.items()
        for marks in short_marks(names)
    ]
    return Listing(tr("Notes on members"), ((tr("Members"), None), (tr("Note"), None)), items)


def _amounts(members: Sequence[DesignedSteel]) -> tuple[int, float, float]:
    return len(members), sum(each.member.length for each in members), sum(each.mass_kg for each in members)


def _amount_columns(tr: Language) -> tuple[tuple[str, int], ...]:
    return (tr("Qty"), 0), (tr("Length (m)"), 2), (tr("Mass (kg)"), 0)


def _by_profile(members: Sequence[DesignedSteel], tr: Language) -> Listing:
    found = gathered(members, lambda each: each.member.profile)
    order = sorted(found, key=lambda each: (each.name.split()[0], each.depth, steel_properties(each).area))
    items = [
        Item((profile_label(each.name), steel_properties(each).mass_kg_per_m, *_amounts(found[each]))) for each in order
    ]
    items.append(Item((tr("Total"), None, *_amounts(members)), is_total=True))
    return Listing(tr("Steel list by profile"), ((tr("Profile"), None), ("kg/m", 1), *_amount_columns(tr)), items)


def _by_kind(members: Sequence[DesignedSteel], tr: Language) -> Listing:
    items = [Item((tr(use), *_amounts(own))) for use, own in gathered(members, use_of).items()]
    items.append(Item((tr("Total"), *_amounts(members)), is_total=True))
    return Listing(tr("Steel list by kind"), ((tr("Members"), None), *_amount_columns(tr)), items)


def _studs(members: Sequence[DesignedSteel], tr: Language) -> Listing:
    studs = gathered((each.studs for each in members if each.studs), lambda each: (each.diameter_mm, each.length_mm))
    items = [
        Item((f"ø{diameter:g}×{length:g}", len(own), sum(each.count for each in own)))
        for (diameter, length), own in sorted(studs.items())
    ]
    columns = (tr("Diameter × length (mm)"), None), (tr("Beams"), 0), (tr("Qty"), 0)
    return Listing(tr("Shear studs"), columns, items)


def _decks(decks: Sequence[DesignedDeck], tr: Language) -> Listing:
    found = gathered((each.deck for each in decks), lambda deck: (deck.kind, deck.rib_height, deck.topping))
    items = [
        Item((tr(DECK_NAMES[kind]), 100 * ribs, 100 * topping, sum(slab_shape(deck).area for deck in own)))
        for (kind, ribs, topping), own in found.items()
    ]
    columns = (tr("Kind"), None), (tr("Ribs (cm)"), 1), (tr("Topping (cm)"), 1), (tr("Area (m²)"), 1)
    return Listing(tr("Decks"), columns, items)
