"""Global stability: γz, α and drift, and sway, drift and wind by height. Its other tabs go on from there."""

from itertools import cycle

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QTabWidget, QVBoxLayout, QWidget

from prumada.analysis.building import SECOND_ORDER_NAMES, Analysis
from prumada.analysis.steel import SENSITIVITY_NAMES
from prumada.standards.nbr6118.stability import STOREY_DRIFT
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Table
from prumada_desktop.units import force_decimals, force_text, force_unit
from prumada_desktop.views.stability.dynamics import DynamicsView
from prumada_desktop.views.stability.outriggers import OutriggerView
from prumada_desktop.views.stability.shed_sway import ShedSway
from prumada_desktop.views.stability.tables import show_shed_stability, show_stability
from prumada_desktop.wording import case_name


class StabilityView(ResultPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.summary = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.table = Table()
        self.sway = Chart(tr("Sway under frequent wind (mm)"), "z (m)")
        self.drift = Chart(tr("Storey drift (mm)"))
        self.forces = Chart(force_text(tr("Force at each level (kN)")))
        charts = QHBoxLayout()
        self.shed_sway = ShedSway()
        for chart in (self.sway, self.drift, self.forces, self.shed_sway):
            charts.addWidget(chart)
        overall = QWidget()
        layout = QVBoxLayout(overall)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addWidget(self.summary)
        layout.addWidget(self.table)
        layout.addLayout(charts, 1)
        self.dynamics, self.outriggers = DynamicsView(session, processor), OutriggerView(session, processor)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(overall, tr("Second order and drift"))
        for page, name in ((self.dynamics, tr("Periods, wind and comfort")), (self.outriggers, tr("Outriggers"))):
            page.banner.setFixedHeight(0)  # this page's own banner already speaks for them
            self.tabs.addTab(page, name)
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.tabs)

    def refresh(self) -> None:
        analysis = self.processor.analysis
        assert analysis
        summary = tr(
            "Global second order: {method}. {count} ultimate combinations. Reactions balance the loads to {error:.0e}.",
            method=tr(SECOND_ORDER_NAMES[analysis.method]),
            count=len(analysis.combinations),
            error=analysis.linear.imbalance,
        )
        if steel := analysis.steel:
            summary += " " + tr(
                "NBR 8800: second order multiplies the sway by {ratio:.2f} ({sensitivity}).",
                ratio=steel.sway_ratio,
                sensitivity=SENSITIVITY_NAMES[steel.sensitivity],
            )
        self.summary.setText(f"{summary} {tr(analysis.objection)}" if analysis.objection else summary)
        is_shed = bool(analysis.project.panels)
        for chart in (self.sway, self.drift, self.forces):
            chart.setVisible(not is_shed)
        self.shed_sway.setVisible(is_shed)
        self.tabs.setTabText(1, tr("Periods") if is_shed else tr("Periods, wind and comfort"))
        self.tabs.setTabVisible(self.tabs.indexOf(self.outriggers), not is_shed)
        if is_shed:
            show_shed_stability(self.table, analysis)
            self.shed_sway.show_analysis(analysis)
        else:
            show_stability(self.table, analysis)
            self._show_charts(analysis)
        rows = self.table.model().rowCount() + 1
        self.table.setFixedHeight(rows * self.table.verticalHeader().defaultSectionSize() + 24)

    def _show_charts(self, analysis: Analysis) -> None:
        linear, levels = analysis.linear, np.array(analysis.project.levels())
        steps = np.repeat(levels, 2)[1:-1]
        for chart in (self.sway, self.drift, self.forces):
            chart.start_upright(levels[-1])
        forward = [each for each in linear.stability if each.direction.sign > 0]
        for each, colour in zip(forward, cycle(theme.SERIES)):
            name = case_name(each.case)
            pushes = linear.horizontal.forces[each.case][:, :2] @ each.direction.vector * force_unit().scale
            by_level = np.column_stack([np.bincount(linear.structure.joint_level, pushes), levels])[1:]
            self.forces.line(
                by_level, colour, f"{name}: {by_level[:, 0].sum():.{force_decimals()}f} {force_unit().symbol}"
            )
            self.forces.dots(by_level, colour, size=6)
            if each.case in linear.horizontal.winds:
                self.sway.line(np.column_stack([1000 * np.append(0, each.sway), levels]), colour, name)
                self.drift.line(np.column_stack([1000 * np.repeat(each.drift, 2), steps]), colour, name)
        if checks := forward[0].drift_checks:
            red = theme.STATUS["fail"]
            self.sway.line(np.column_stack([[checks[0].capacity] * 2, levels[[0, -1]]]), red, "H/1700", 1, dashed=True)
            limits = 1000 * STOREY_DRIFT * np.repeat(np.diff(levels), 2)
            self.drift.line(np.column_stack([limits, steps]), red, "Hi/850", 1, dashed=True)
