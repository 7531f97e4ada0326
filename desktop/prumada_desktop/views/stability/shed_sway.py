"""A shed's sway under each wind, and how it varies along the walls that the roof props."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QWidget

from prumada.analysis.building import Analysis
from prumada.standards.nbr6118.actions import WIND_PSI
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.views.stability.tables import limit_name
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
                chart.line(lines, theme.STATUS["fail"], limit_name(analysis, limit), 1, dashed=True, pairs=True)
