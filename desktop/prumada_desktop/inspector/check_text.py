"""Any member's verdict, checks, calculation and figures, in words and tables."""

from collections.abc import Iterable, Sequence
from html import escape

from prumada.checks import STATUS_NAMES, Check, figure
from prumada.design.pillars.worked import Step
from prumada.language import Message
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, utilisation_text, verdict_cell
from prumada_desktop.verdicts import Judged

FigureRow = tuple[str, Cell, str]  # a name, a value and its unit


def verdict_html(member: Judged, facts: Iterable[str], advice: Iterable[Message | None], name: str = "") -> str:
    """One line of facts, and under it any reason and cure."""
    parts = [f"<b>{escape(name)}</b>"] if name else []
    parts.append(f'<b style="color: {theme.STATUS[member.status]}">{tr(STATUS_NAMES[member.status]).upper()}</b>')
    parts += map(escape, (tr("utilisation {value}", value=utilisation_text(member.utilisation)), *facts))
    lines = " &nbsp;·&nbsp; ".join(parts), escape(" ".join(tr(each) for each in advice if each))
    return "<br>".join(filter(None, lines))


def notes_html(notes: Iterable[Message]) -> str:
    return "".join(f'<p style="margin: 2px 0">• {escape(tr(note))}</p>' for note in notes)


def steps_of(checks: Iterable[Check]) -> list[Step]:
    return [Step(check.clause, check.title, (*check.steps, _comparison(check))) for check in checks]


def steps_html(steps: Iterable[Step], standard: str = "NBR 6118") -> str:
    """`standard` goes before each clause that names none."""
    return "".join(
        f"<p><b>{number}. {escape(tr(step.title))}</b> "
        f'<span style="color: {theme.FAINT}">{escape(_cited(step.clause, standard))}</span></p>'
        + "".join(f'<p style="margin: 2px 0 2px 14px">{escape(_line_text(line))}</p>' for line in step.lines)
        for number, step in enumerate(steps, 1)
    )


def show_checks(table: Table, checks: Sequence[Check]) -> None:
    """Failures first, then strength, then the rules."""
    rows = []
    for check in sorted(checks, key=lambda check: (check.passes, check.rule)):
        tip = "\n".join(map(_line_text, check.steps))
        verdict = verdict_cell("pass" if check.passes else "fail", None if check.rule else check.utilisation, tip)
        rows.append([Cell(tr(check.title), tip=tip), verdict, Cell(_comparison(check), tip=tip), Cell(check.clause)])
    table.show_rows([tr("Check"), tr("Verdict"), tr("Demand and limit"), tr("Clause")], rows)


def figure_row(name: str, value: float | None, unit: str = "") -> FigureRow:
    return name, Cell("—" if value is None else figure(value), numeric=True), unit


def show_figures(table: Table, rows: Sequence[FigureRow]) -> None:
    table.horizontalHeader().hide()
    table.show_rows(["", "", ""], rows)


def _comparison(check: Check) -> str:
    return f"{figure(check.demand)} {'≤' if check.passes else '>'} {figure(check.capacity)} {check.unit}"


def _line_text(line: str | Message) -> str:
    return tr(line) if isinstance(line, Message) else line


def _cited(clause: str, standard: str) -> str:
    return clause if "NBR" in clause or "ACI" in clause else ", ".join(filter(None, (standard, clause)))
