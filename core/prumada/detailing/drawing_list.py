"""The first board: the list of drawings, what was checked, the findings and the steel of the whole set."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from prumada.checks import Status
from prumada.detailing.bars.schedule import Callout, steel_summary
from prumada.detailing.drawing.lettering import NORMAL, SMALL, shortened
from prumada.detailing.drawing.stamps import KIND_NAMES, STAMPS, STATUS_LAYERS
from prumada.detailing.drawing.tables import Row, Table
from prumada.detailing.sheets.packing import Detail, Packer
from prumada.findings import Severity
from prumada.language import Language, Message, msg
from prumada.model.board_choices import Member, Paper
from prumada.pipeline import Results

SEVERITY_NAMES: dict[Severity, Message] = {
    "error": msg("Error"),
    "warning": msg("Warning"),
    "info": msg("Note"),
}
SEVERITY_STATUS: dict[Severity, Status] = {"error": "fail", "warning": "unchecked", "info": "pass"}
_MOST_FINDINGS = 25
_NAMES_PER_ROW = 40  # a table is split only between rows


class Entry(NamedTuple):
    title: str
    status: Status
    paper: Paper


class Omissions(NamedTuple):
    """The kinds of board, and the members, that the engineer left out of the set."""

    kinds: Sequence[Message]
    members: Sequence[Member]


def list_details(
    results: Results,
    boards: Sequence[Entry],
    omissions: Omissions,
    bars: Sequence[Callout],
    packer: Packer,
    tr: Language,
) -> list[Detail]:
    roomy = packer.width > 500
    size, width = (NORMAL, 240.0) if roomy else (SMALL, 170.0)

    def table(title: str, header: tuple[str, ...], aligns: str, rows: list[Row]) -> Table:
        return Table(title, header, aligns, rows, text_height=size, min_width=width, max_width=width)

    listed = [
        Row(
            (str(number), " ".join(shortened(title, width, size, lines=4)), tr(STAMPS[status]), paper),
            layer=STATUS_LAYERS[status],
        )
        for number, (title, status, paper) in enumerate(boards, start=1)
    ]
    tables = [
        table(tr("Drawing list"), (tr("Board"), tr("Content"), tr("Status"), tr("Paper")), "llll", listed),
        table(
            tr("Members, counted per storey"),
            standing_header(tr),
            "lrrr",
            list(map(Row, standing_rows(results, tr))),
        ),
    ]
    if left_out := _left_out(omissions, tr):
        tables.insert(1, table(tr("Left out of this set"), (tr("Kind"), tr("Members")), "ll", left_out))
    if results.findings:
        tables.append(table(tr("Findings"), (tr("Kind"), tr("Description")), "ll", _findings(results, tr)))
    if bars:
        summary = steel_summary(bars, tr("Steel summary of all the boards"), tr)
        tables.append(table(summary.title, summary.header, summary.aligns, list(summary.rows)))
    parts = (part for each in tables for part in packer.split(each))
    return [Detail(part, (tr("Drawing list"),), results.status) for part in parts]


def standing_header(tr: Language) -> tuple[str, ...]:
    return (tr("Members"), *(tr(name) for name in STAMPS.values()))


def standing_rows(results: Results, tr: Language) -> list[tuple[str, ...]]:
    counts = Counter((verdict.kind, verdict.status) for verdict in results.verdicts)
    present = {kind for kind, _ in counts}
    return [
        (tr(name), *(str(counts[kind, status]) for status in STAMPS))
        for kind, name in KIND_NAMES.items()
        if kind in present
    ]


def _left_out(omissions: Omissions, tr: Language) -> list[Row]:
    rows = [Row((tr(kind), tr("All of these boards"))) for kind in omissions.kinds]
    names: dict[str, list[str]] = {}
    for member in omissions.members:
        heading = tr(KIND_NAMES[member.kind]) + f" ({member.plan})" * bool(member.plan)
        names.setdefault(heading, []).append(member.name)
    for heading, listed in names.items():
        starts = range(0, len(listed), _NAMES_PER_ROW)
        rows += [Row((heading, ", ".join(listed[start : start + _NAMES_PER_ROW]))) for start in starts]
    return rows


def _findings(results: Results, tr: Language) -> list[Row]:
    rows = [
        Row(
            (tr(SEVERITY_NAMES[each.severity]), tr(each.message)),
            layer=STATUS_LAYERS[SEVERITY_STATUS[each.severity]],
        )
        for each in results.findings[:_MOST_FINDINGS]
    ]
    if (more := len(results.findings) - len(rows)) > 0:
        rows.append(Row((tr("The report lists {count} more.", count=more),)))
    return rows
