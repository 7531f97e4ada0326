"""The chapters on the whole building: foundation loads and quantities."""

from collections.abc import Sequence

from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.drawing.listing import Item, Listing
from prumada.detailing.foundation_loads import (
    gravity_tables,
    horizontal_tables,
    load_notes,
    ultimate_tables,
)
from prumada.detailing.notes import FOUNDATIONS
from prumada.detailing.quantity_table import quantity_columns, quantity_header, quantity_rows, quantity_rules
from prumada.exchange.report.document import Document
from prumada.language import Language
from prumada.pipeline import Results

_MOST_HORIZONTAL_ROWS = 300  # about six pages


def foundation_loads(document: Document, results: Results, tr: Language) -> None:
    document.chapter(tr("Foundation loads"))
    document.text(" ".join(map(tr, (*load_notes(results.project), FOUNDATIONS))))
    if results.analysis.objection:
        document.text(tr(results.analysis.objection), "fail", bold=True)
    horizontal = horizontal_tables(results.analysis, tr)
    if sum(len(table.items) for table in horizontal) > _MOST_HORIZONTAL_ROWS:
        document.text(
            tr("Of the horizontal cases, only the totals are given here. The boards and the workbook have each base.")
        )
        horizontal = [_totals_of(horizontal, tr)]
    for table in (*gravity_tables(results.analysis, tr), *horizontal, *ultimate_tables(results.analysis, tr)):
        document.listing(table)


def _totals_of(tables: Sequence[Listing], tr: Language) -> Listing:
    """N, Hx and Hy, from the last row of each."""
    items = [Item((table.title, *table.items[-1].cells[1:4])) for table in tables]
    return Listing(tr("Totals of the horizontal cases"), ((tr("Load case"), None), *tables[0].columns[1:4]), items)


def quantities(document: Document, results: Results, tr: Language) -> None:
    document.chapter(tr("Quantities"))
    document.text(quantity_rules(results, tr))
    rows, decimals = quantity_rows(results, tr), quantity_columns(results, tr).values()
    if results.steel.members:
        # A line per storey; the workbook has each kind of member.
        rows = [row for row in rows if row.is_total or row.storey == rows[0].storey]
    cells = []
    for row in rows:
        values = zip(row.values, decimals, strict=True)
        cells.append((row.storey, row.members, *("—" if each is None else fixed(each, n) for each, n in values)))
    totals = [index for index, row in enumerate(rows) if row.is_total]
    document.table(quantity_header(results, tr), "ll" + "r" * len(decimals), cells, bold=totals)
