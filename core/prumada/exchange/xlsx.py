"""Schedules, quantities and foundation loads as a workbook. Text stays text, and numbers are numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from prumada.detailing.bars.schedule import WASTE, lengths_by_size
from prumada.detailing.bars.shapes import grade_of, kg_per_metre
from prumada.detailing.boards import Board
from prumada.detailing.drawing.listing import Listing
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.foundation_loads import load_notes, load_tables
from prumada.detailing.panels.lists import panel_lists
from prumada.detailing.panels.notes import PANEL_FORCE_RULES, PANELS_NOT_DESIGNED
from prumada.detailing.panels.roof_reactions import REACTION_RULES, roof_reactions
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.detailing.quantity_table import quantity_header, quantity_rows, quantity_rules
from prumada.detailing.steel.connections import FORCE_RULES, NOT_DESIGNED, connection_forces, forces_by_end
from prumada.detailing.steel.lists import LIST_RULES, all_steel_lists
from prumada.language import Language, Message, msg
from prumada.pipeline import Results
from prumada.progress import Progress, silent

_WIDEST_COLUMN = 45


class _Row(NamedTuple):
    cells: Sequence[str | float | None]
    bold: bool = False


def workbook_xlsx(results: Results, boards: Sequence[Board], tr: Language, progress: Progress = silent) -> bytes:
    """The schedule and the summary are those of `boards`; the rest is of the whole structure."""
    reinforcement = {tr("Bar schedule"): _schedule(boards, tr), tr("Steel summary"): _summary(boards, tr)}
    sheets = {
        **(reinforcement if has_concrete(results.project) or results.panels else {}),
        **_panels(results, tr),
        **_steelwork(results, tr),
        tr("Quantities"): _quantities(results, tr),
        tr("Foundation loads"): _foundation_loads(results, tr),
    }
    output = BytesIO()
    with Workbook(output, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        for done, (name, rows) in enumerate(sheets.items()):
            progress(done / len(sheets), msg("Writing the file"))
            _add_sheet(book, name, list(rows))
    return output.getvalue()


def _add_sheet(book: Workbook, name: str, rows: Sequence[_Row]) -> None:
    sheet = book.add_worksheet(name)
    styles = {
        (bold, decimal): book.add_format({"bold": bold, "num_format": "0.00" if decimal else "General"})
        for bold in (False, True)
        for decimal in (False, True)
    }
    widths: dict[int, int] = {}
    for number, (cells, bold) in enumerate(rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                _write_text(sheet, number, column, cell, styles[bold, False])
                widths[column] = max(widths.get(column, 8), len(cell) if len(cells) > 1 else 0)
            elif cell is not None:
                sheet.write_number(number, column, cell, styles[bold, isinstance(cell, float)])
    for column, width in widths.items():
        sheet.set_column(column, column, min(width, _WIDEST_COLUMN) + 3)
    sheet.freeze_panes(1, 0)


def _write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    """Not by `write`, which would take a name such as "=P1" for a formula."""
    if text.startswith("<r>"):
        # XlsxWriter 3.2.0 would store it unescaped, as its own markup. In pieces, each is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _schedule(boards: Sequence[Board], tr: Language) -> Iterator[_Row]:
    place = tr("Board"), tr("Members"), tr("Status"), tr("Steel"), tr("Mark")
    yield _Row((*place, "ø (mm)", tr("Qty"), tr("Each (cm)"), tr("Total (cm)"), tr("Mass (kg)")), bold=True)
    for board in boards:
        for detail in board.details:
            counts: Counter[tuple[str, int, float, int]] = Counter()
            for bar in detail.bars:
                counts[bar.member, bar.mark, float(bar.shape.diameter_mm), bar.shape.cut_cm] += bar.quantity
            for (member, mark, size, cut), count in sorted(counts.items()):
                names = member, tr(STAMPS[detail.status]), grade_of(size), f"N{mark}"
                yield _Row(
                    (board.number, *names, size, count, cut, count * cut, count * cut / 100 * kg_per_metre(size))
                )


def _summary(boards: Sequence[Board], tr: Language) -> Iterator[_Row]:
    yield _Row((tr("Steel"), "ø (mm)", tr("Length (m)"), tr("Mass (kg)"), tr("+10% (kg)")), bold=True)
    total = 0.0
    bars = (bar for board in boards for detail in board.details for bar in detail.bars)
    for size, length in lengths_by_size(bars).items():
        mass = length * kg_per_metre(size)
        total += mass
        yield _Row((grade_of(size), float(size), length, mass, mass * (1 + WASTE)))
    yield _Row((tr("Total"), None, None, total, total * (1 + WASTE)), bold=True)


def _quantities(results: Results, tr: Language) -> Iterator[_Row]:
    yield _Row(quantity_header(results, tr), bold=True)
    for row in quantity_rows(results, tr):
        yield _Row((row.storey, row.members, *row.values), row.is_total)
    yield from (_Row(()), _Row((quantity_rules(results, tr),)))


def _foundation_loads(results: Results, tr: Language) -> Iterator[_Row]:
    yield _Row((tr("Foundation loads") + " (kN, kN·m)",), bold=True)
    for note in (*load_notes(results.project), results.analysis.objection):
        if note:
            yield _Row((tr(note),))
    yield _Row(())
    yield from _listed(load_tables(results.analysis, tr), (), tr)


def _steelwork(results: Results, tr: Language) -> dict[str, Iterator[_Row]]:
    project, steel = results.project, results.steel
    if not steel.members:
        return {}
    rules = NOT_DESIGNED, FORCE_RULES
    return {
        tr("Steel list"): _listed(all_steel_lists(results, tr), [LIST_RULES], tr),
        tr("Connection forces"): _listed([connection_forces(results, steel.members, tr)], rules, tr),
        tr("Forces at each end"): _listed([forces_by_end(project, steel.members, tr)], rules, tr),
    }


def _panels(results: Results, tr: Language) -> dict[str, Iterator[_Row]]:
    if not results.panels:
        return {}
    lists = [*panel_lists(results.panels, tr), roof_reactions(results.analysis.linear, tr)]
    return {tr("Panels"): _listed(lists, (PANELS_NOT_DESIGNED, PANEL_FORCE_RULES, REACTION_RULES), tr)}


def _listed(listings: Sequence[Listing], notes: Sequence[Message], tr: Language) -> Iterator[_Row]:
    for listing in (each for each in listings if each.items):
        yield from (_Row((listing.title,), bold=True), _Row(listing.header, bold=True))
        yield from (_Row(item.cells, item.is_total) for item in listing.items)
        yield _Row(())
    yield from (_Row((tr(note),)) for note in notes)
