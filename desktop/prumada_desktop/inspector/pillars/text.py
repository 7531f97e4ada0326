"""A lift's design in words and tables."""

from collections.abc import Iterable, Sequence
from html import escape

from prumada.checks import STATUS_NAMES, Check, figure
from prumada.design.pillars.curves import MethodResult
from prumada.design.pillars.local_effects import METHOD_NAMES
from prumada.design.pillars.verification import LiftDesign
from prumada.design.pillars.worked import Step
from prumada.language import Message
from prumada.model.geometry import section_label
from prumada.model.project import Section
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, number, utilisation_text, verdict_cell


def verdict_html(design: LiftDesign, larger: Section | None) -> str:
    parts = [f'<b style="color: {theme.STATUS[design.status]}">{tr(STATUS_NAMES[design.status]).upper()}</b>']
    parts.append(tr("utilisation {value}", value=escape(utilisation_text(design.utilisation))))
    if design.steel:
        parts.append(f"<b>{design.steel.cage.label}</b>, {stirrup_label(design)}")
    if design.reason:
        parts.append(escape(tr(design.reason)))
    if larger:
        parts.append(tr("A section of {section} holds these forces.", section=section_label(larger)))
    return " &nbsp;·&nbsp; ".join(parts)


def stirrup_label(design: LiftDesign) -> str:
    steel = design.steel
    return f"ø{steel.cage.stirrup_mm:g} c/{round(100 * steel.stirrup_spacing, 1):g}" if steel else "—"


def lift_cells(design: LiftDesign, is_own: bool) -> dict[str, Cell | str]:
    """By column heading."""
    member, cage = design.member, design.steel.cage if design.steel else None
    return {
        tr("Section"): section_label(member.section),
        tr("Bars"): (cage.label if cage else "—") + " ✎" * is_own,
        tr("Utilisation"): verdict_cell(design.status, design.utilisation, tr(design.reason) if design.reason else ""),
        tr("Stirrups"): stirrup_label(design),
        "ρ (%)": number(100 * cage.steel_area / member.properties.area if cage else None, 2),
        "λ (Mx)": number(member.slenderness[0]),
        "λ (My)": number(member.slenderness[1]),
        "ν": number(member.greatest_n / member.squash, 2),
        tr("Method"): tr(METHOD_NAMES[design.points.effects.method]),
    }


def line_text(line: str | Message) -> str:
    return tr(line) if isinstance(line, Message) else line


def step_of(check: Check) -> Step:
    outcome = f"{figure(check.demand)} {'≤' if check.passes else '>'} {figure(check.capacity)} {check.unit}"
    return Step(check.clause, check.title, (*check.steps, outcome))


def steps_html(steps: Iterable[Step], standard: str = "NBR 6118") -> str:
    """`standard` goes before each clause that names none."""
    return "".join(
        f"<p><b>{number}. {escape(tr(step.title))}</b> "
        f'<span style="color: {theme.FAINT}">{escape(_cited(step.clause, standard))}</span></p>'
        + "".join(f'<p style="margin: 2px 0 2px 14px">{escape(line_text(line))}</p>' for line in step.lines)
        for number, step in enumerate(steps, 1)
    )


def _cited(clause: str, standard: str) -> str:
    return clause if "NBR" in clause or "ACI" in clause else ", ".join(filter(None, (standard, clause)))


def show_checks(table: Table, checks: Sequence[Check]) -> None:
    """Failures first, then strength, then the rules."""
    rows = []
    for check in sorted(checks, key=lambda check: (check.passes, check.rule)):
        tip = "\n".join(map(line_text, check.steps))
        verdict = verdict_cell("pass" if check.passes else "fail", None if check.rule else check.utilisation, tip)
        sign = "≤" if check.passes else ">"
        values = f"{figure(check.demand)} {sign} {figure(check.capacity)} {check.unit}"
        rows.append([Cell(tr(check.title), tip=tip), verdict, Cell(values, tip=tip), Cell(check.clause)])
    table.show_rows([tr("Check"), tr("Verdict"), tr("Demand and limit"), tr("Clause")], rows)


def show_methods(table: Table, design: LiftDesign, results: Sequence[MethodResult]) -> None:
    """One column a method, with the one that the design used marked."""
    headers = [
        "",
        *(
            tr(METHOD_NAMES[each.method]).replace(" ", "\n", 1) + " ✓" * (each.method == design.points.effects.method)
            for each in results
        ),
    ]
    rows: list[list[Cell | str]] = [
        [name] for name in ("Mxd,tot", "Myd,tot", "Mxd,tot,min", "Myd,tot,min", tr("Utilisation"))
    ]
    for each in results:
        if each.total is None or each.minimum_total is None:
            cells = [number(None)] * 4 + [Cell(tr("not permitted"), theme.FAINT, numeric=True)]
        else:
            cells = [number(value, 2) for value in (*each.total, *each.minimum_total)]
            colour = theme.STATUS["pass" if (each.utilisation or 0) <= 1 else "fail"]
            cells.append(Cell(utilisation_text(each.utilisation), colour, numeric=True))
        for row, cell in zip(rows, cells, strict=True):
            row.append(cell)
    table.show_rows(headers, rows)
