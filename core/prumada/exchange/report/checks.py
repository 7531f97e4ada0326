"""A member's checks: a table of them all, then the steps of each."""

from collections.abc import Sequence

from prumada.checks import Check
from prumada.detailing.drawing.stamps import STAMPS
from prumada.exchange.report.document import Document
from prumada.exchange.report.stability import check_status, number, step_text
from prumada.language import Language


def percent(utilisation: float | None) -> str:
    """A failure never rounds down to 100%."""
    if utilisation is None:
        return "—"
    return f"{number(100 * (max(utilisation, 1.01) if utilisation > 1 + 1e-9 else utilisation), 0)}%"


def governing(checks: Sequence[Check], tr: Language) -> str:
    telling = [check for check in checks if not (check.rule and check.passes)]
    return tr(max(telling, key=lambda check: check.utilisation).title) if telling else "—"


def write_checks(document: Document, checks: Sequence[Check], tr: Language) -> None:
    rows = [
        (
            check.clause,
            tr(check.title),
            number(check.demand, 2),
            number(check.capacity, 2),
            check.unit,
            "" if check.rule and check.passes else percent(check.utilisation),
            tr(STAMPS[check_status(check)]),
        )
        for check in checks
    ]
    header = tr("Clause"), tr("Check"), tr("Demand"), tr("Capacity"), tr("Unit"), tr("Utilisation"), tr("Status")
    document.table(header, "llrrlrl", rows, {row: check_status(check) for row, check in enumerate(checks)})
    for check in checks:
        if check.steps:
            document.steps(f"{tr(check.title)} ({check.clause})", [step_text(step, tr) for step in check.steps])
