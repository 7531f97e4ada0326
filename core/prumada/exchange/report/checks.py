"""A member's checks: a table of them all, then the steps of each."""

import math
from collections.abc import Sequence

from prumada.checks import Check, Status
from prumada.design.floors import DesignedBeam, DesignedSlab
from prumada.design.standing import Standing
from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.drawing.stamps import STAMPS
from prumada.exchange.report.document import Document
from prumada.language import Language, Message


def number(value: float, decimals: int) -> str:
    return fixed(value, decimals) if math.isfinite(value) else "∞" if value > 0 else "—"


def step_text(step: str | Message, tr: Language) -> str:
    """A plain step may hold a name with braces, so it is not taken for a template."""
    return step if isinstance(step, str) else tr(step)


def check_status(check: Check) -> Status:
    return "pass" if check.passes else "fail"


def percent(utilisation: float | None) -> str:
    """A failure never rounds down to 100%."""
    if utilisation is None:
        return "—"
    return f"{number(100 * (max(utilisation, 1.01) if utilisation > 1 + 1e-9 else utilisation), 0)}%"


def governing(checks: Sequence[Check], tr: Language) -> str:
    telling = [check for check in checks if not (check.rule and check.passes)]
    return tr(max(telling, key=lambda check: check.utilisation).title) if telling else "—"


def write_standing(document: Document, designed: Standing | DesignedBeam | DesignedSlab, tr: Language) -> None:
    """Its status and, unless it passes, why and what to do."""
    document.text(tr(STAMPS[designed.status]), designed.status, bold=True)
    for words in filter(None, (designed.reason, designed.cure)):
        document.text(tr(words), designed.status)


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
