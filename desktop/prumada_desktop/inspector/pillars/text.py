"""A lift's design in words and tables."""

from collections.abc import Sequence

from prumada.design.pillars.curves import MethodResult
from prumada.design.pillars.local_effects import METHOD_NAMES
from prumada.design.pillars.verification import LiftDesign
from prumada.language import msg
from prumada.model.geometry import section_label
from prumada.model.project import Section
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import verdict_html
from prumada_desktop.tables import Cell, Table, number, utilisation_text, verdict_cell


def lift_verdict(design: LiftDesign, larger: Section | None) -> str:
    facts = [f"{design.steel.cage.label}, {stirrup_label(design)}"] if design.steel else []
    cure = msg("A section of {section} holds these forces.", section=section_label(larger)) if larger else None
    return verdict_html(design, facts, (design.reason, cure))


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
