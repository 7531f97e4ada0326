"""Second order and drift, with a row for each horizontal action."""

import math

from prumada.analysis.building import Analysis
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, limit_cell, number
from prumada_desktop.wording import case_name


def show_stability(table: Table, analysis: Analysis) -> None:
    horizontal = analysis.linear.horizontal
    of_steel = analysis.steel.drift_checks if analysis.steel else {}
    rows: list[list[Cell | str]] = []
    for each, action in zip(analysis.linear.stability, horizontal.actions, strict=True):
        wind = horizontal.winds.get(each.case)
        drags = sorted({round(face.drag, 2) for face in wind.faces}) if wind else []
        lean = _lean_text(analysis, action.plumb)
        rows.append(
            [
                case_name(each.case),
                number(each.gamma_z, 3) if math.isfinite(each.gamma_z) else "∞",
                tr(each.gamma_z_verdict),
                _alpha_text(each.alpha, each.alpha_limit),
                tr(each.alpha_verdict),
                *([limit_cell(check) for check in each.drift_checks] or [Cell("—")] * 2),
                *map(limit_cell, of_steel.get(each.case, ())),
                "–".join(f"{drag:.2f}" for drag in dict.fromkeys(drags[:1] + drags[-1:])) or "—",
                lean if action.wind or not wind else tr("{lean}, in place of wind", lean=lean),
            ]
        )
    steel_limits = [tr("NBR 8800 sway (mm)"), tr("NBR 8800 drift (mm)")][: len(next(iter(of_steel.values()), ()))]
    headers = ["", "γz", "", "α", "", "H/1700 (mm)", "Hi/850 (mm)", *steel_limits, "Ca", tr("Out-of-plumb")]
    table.show_rows(headers, rows)


def show_shed_stability(table: Table, analysis: Analysis) -> None:
    """γz is given only where it is valid."""
    linear, rows = analysis.linear, []
    horizontal, of_steel = linear.horizontal, analysis.steel.drift_checks if analysis.steel else {}
    for each, action in zip(linear.stability, horizontal.actions, strict=True):
        row: dict[str, Cell | str] = {"": case_name(each.case, in_shed=True)}
        if wind := horizontal.shed.get(each.case):
            row["Ci"] = f"{wind.internal:+.2f}"
        for index, check in enumerate(of_steel.get(each.case, ())):
            sway = tr("Sway, {limit} (mm)", limit=limit_name(analysis, check.capacity))
            row[tr("NBR 8800 drift (mm)") if index else sway] = limit_cell(check)
        row |= zip(("H/1700 (mm)", "Hi/850 (mm)"), map(limit_cell, each.drift_checks), strict=False)
        if each.gamma_z_applies:
            row["γz"] = number(each.gamma_z, 3)
        row["α"] = f"{_alpha_text(each.alpha, each.alpha_limit)}, {tr(each.alpha_verdict)}"
        rows.append(row | {tr("Out-of-plumb"): _lean_text(analysis, action.plumb)})
    fullest = max(rows, key=len)
    headers = list(fullest)
    table.show_rows(headers, [[row.get(header, "—") for header in headers] for row in rows])


def limit_name(analysis: Analysis, limit_mm: float) -> str:
    return f"H/{1000 * analysis.project.levels()[-1] / limit_mm:.0f}"


def _lean_text(analysis: Analysis, plumb: str | None) -> str:
    return f"1/{1 / analysis.linear.horizontal.leans[plumb]:.0f}" if plumb else tr("negligible beside wind")


def _alpha_text(alpha: float, limit: float) -> str:
    """With a third decimal where two would hide that it is past the limit."""
    return f"{alpha:.{3 if limit < alpha < limit + 0.005 else 2}f} {'>' if alpha > limit else '≤'} {limit:.1f}"
