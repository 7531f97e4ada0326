"""A shed's sway under each wind, and how it varies along the walls that the roof props."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QWidget

from prumada.analysis.building import Analysis
from prumada.standards.nbr6118.actions import WIND_PSI
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, number
from prumada_desktop.views.stability.dynamics import limit_cell
from prumada_desktop.wording import case_name


class ShedSway(QWidget):
    """A chart for each axis of the wind, with a dot for the top of each panel."""

    def __init__(self) -> None:
        super().__init__()
        self.charts = Chart(), Chart()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for chart in self.charts:
            row.addWidget(chart)

    def show_analysis(self, analysis: Analysis) -> None:
        linear, project = analysis.linear, analysis.project
        structure, winds = linear.structure, linear.horizontal.wind_directions
        checks = analysis.steel.drift_checks if analysis.steel else {}
        is_rare = project.steel.drift_wind == "rare"
        tops = [i for i, lift in enumerate(structure.lifts) if lift.panel and lift.storey == len(project.storeys) - 1]
        moved = linear.full.joint_displacements[structure.lift_joints[tops, 1], :2]
        moved = 1000 * moved * (1 if is_rare else WIND_PSI.frequent)
        for chart in self.charts:
            chart.clear()
            chart.setVisible(bool(checks))
        for chart, axis in zip(self.charts, dict.fromkeys(each.axis_name for each in winds.values()), strict=False):
            chart.set_labels(
                tr("Top of each panel, across the wind (m)"),
                tr("Sway, rare wind (mm)") if is_rare else tr("Sway, frequent wind (mm)"),
            )
            cases = [case for case in checks if winds[case].axis_name == axis]
            for case, colour, symbol in zip(cases, theme.SERIES, ("o", "s", "t1", "t"), strict=False):
                forward = winds[case].vector * winds[case].sign
                places = structure.centroids[tops] @ (forward[::-1] * [-1, 1])
                places -= places.min()
                sways = moved[..., linear.cases.index(case)] @ forward
                chart.dots(np.column_stack([places, sways]), colour, case_name(case, in_shed=True), symbol, 6)
            if cases:
                limit, far = checks[cases[0]][0].capacity, places.max()
                lines = np.array([[0, limit], [far, limit], [0, -limit], [far, -limit]])
                chart.line(lines, theme.STATUS["fail"], _limit_name(analysis, limit), 1, dashed=True, pairs=True)


def show_shed_stability(table: Table, analysis: Analysis) -> None:
    """A row for each horizontal action. γz is given only where it is valid."""
    linear, rows = analysis.linear, []
    horizontal, of_steel = linear.horizontal, analysis.steel.drift_checks if analysis.steel else {}
    for each, action in zip(linear.stability, horizontal.actions, strict=True):
        row: dict[str, Cell | str] = {"": case_name(each.case, in_shed=True)}
        if wind := horizontal.shed.get(each.case):
            row["Ci"] = f"{wind.internal:+.2f}"
        for index, check in enumerate(of_steel.get(each.case, ())):
            sway = tr("Sway, {limit} (mm)", limit=_limit_name(analysis, check.capacity))
            row[tr("NBR 8800 drift (mm)") if index else sway] = limit_cell(check)
        row |= zip(("H/1700 (mm)", "Hi/850 (mm)"), map(limit_cell, each.drift_checks), strict=False)
        if each.gamma_z_applies:
            row["γz"] = number(each.gamma_z, 3)
        sign = ">" if each.alpha > each.alpha_limit else "≤"
        row["α"] = f"{each.alpha:.2f} {sign} {each.alpha_limit:.1f}, {tr(each.alpha_verdict)}"
        lean = f"1/{1 / horizontal.leans[action.plumb]:.0f}" if action.plumb else tr("negligible beside wind")
        rows.append(row | {tr("Out-of-plumb"): lean})
    fullest = max(rows, key=len)
    headers = list(fullest)
    table.show_rows(headers, [[row.get(header, "—") for header in headers] for row in rows])


def _limit_name(analysis: Analysis, limit_mm: float) -> str:
    return f"H/{1000 * analysis.project.levels()[-1] / limit_mm:.0f}"
