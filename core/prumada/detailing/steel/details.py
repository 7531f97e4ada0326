"""The details of the steel boards: the drawings, and the lists that count what they show."""

from collections.abc import Collection

from prumada.design.steel.result import DesignedDeck, DesignedSteel
from prumada.detailing.drawing.listing import Listing
from prumada.detailing.drawing.stamps import status_of
from prumada.detailing.plans.grid import Grid
from prumada.detailing.sheets.packing import Detail, Packer
from prumada.detailing.steel.connections import connection_forces
from prumada.detailing.steel.elevation import elevation_details
from prumada.detailing.steel.framing_plan import bar_plan_details, framing_details, roof_plan_details
from prumada.detailing.steel.lists import column_schedule, composite_beams, member_notes, steel_list
from prumada.detailing.steel.members import chosen_steel, member_of
from prumada.detailing.steel.planes import planes_of
from prumada.detailing.steel.welded import welded_details
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.pipeline import Results
from prumada.progress import Progress


def steel_drawings(
    results: Results, grid: Grid, left_out: Collection[Member], packer: Packer, tr: Language, progress: Progress
) -> list[Detail]:
    progress(0, msg("Drawing the steel"))
    planes, flat_bars = planes_of(results, grid, left_out)
    details = framing_details(results, grid, left_out, packer, tr)
    details += roof_plan_details(results, grid, left_out, packer, tr)
    details += bar_plan_details(results, grid, flat_bars, packer, tr)
    for done, alike in enumerate(planes, start=1):
        progress(done / (len(planes) + 1), msg("Drawing the steel"))
        details += elevation_details(results.project, grid, alike, packer, tr)
    return details


def steel_tables(results: Results, left_out: Collection[Member], packer: Packer, tr: Language) -> list[Detail]:
    project, steel = results.project, chosen_steel(results, left_out)
    columns = [each for each in steel.members if each.member.kind == "column"]
    everything: list[DesignedSteel | DesignedDeck] = [*steel.members, *steel.decks]

    def tables(listing: Listing, subject: str, counted: Collection[DesignedSteel | DesignedDeck]) -> list[Detail]:
        parts = packer.split(listing.table()) if listing.items else []
        members = tuple(dict.fromkeys(member_of(project, each) for each in counted))
        return [Detail(part, (subject,), status_of(counted), members=members) for part in parts]

    details = tables(column_schedule(results, columns, tr), tr("column schedule"), columns)
    for listing in steel_list(steel, tr):
        details += tables(listing, tr("steel list"), everything)
    for assumed in (composite_beams, member_notes):
        details += tables(assumed(project, steel.members, tr), tr("steel list"), steel.members)
    details += tables(connection_forces(results, steel.members, tr), tr("connection forces"), steel.members)
    return details + welded_details(steel.members, tr)
