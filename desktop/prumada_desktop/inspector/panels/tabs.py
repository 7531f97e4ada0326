"""A panel's strips and its lifting: figures beside a diagram of moments."""

import math

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from prumada.design.panels.lifting import tilt
from prumada.design.panels.result import DesignedPanel, Lifting
from prumada.design.panels.shape import PanelShape
from prumada.model.project import Project
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import (
    show_figures,
)
from prumada_desktop.inspector.panels.text import stage_rows, strip_name, strip_rows
from prumada_desktop.layouts import column_of
from prumada_desktop.tables import Table
from prumada_desktop.units import force_text, force_unit


class _Figures(QWidget):
    def __init__(self, *above_table: QWidget) -> None:
        super().__init__()
        self.table, self.chart = Table(), Chart(force_text("M (kN·m)"), "z (m)")
        self.note = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        charts = QWidget()
        self._charts = QHBoxLayout(charts)
        self._charts.setContentsMargins(0, 0, 0, 0)
        self._charts.addWidget(self.chart)
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 4, 4, 4)
        row.addWidget(column_of(*above_table, self.table), 4)
        row.addWidget(column_of(self.note, charts), 7)

    def _mark(self, heights: list[float], name: str) -> None:
        self.chart.dots(np.column_stack([np.zeros(len(heights)), heights]), theme.INK, name, "s", 8)


class StripsTab(_Figures):
    def __init__(self) -> None:
        strips = Selector({})
        super().__init__(strips)
        self.strips = strips
        self._design: DesignedPanel | None = None
        strips.edited.connect(self._show_strip)

    def show_design(self, design: DesignedPanel) -> None:
        self._design = design
        self.strips.offer({index: strip_name(index, each) for index, each in enumerate(design.strips)})
        if design.strips:
            self.strips.select(0)
        self._show_strip(0)

    def _show_strip(self, index: int) -> None:
        design = self._design
        assert design
        strip = design.strips[index] if design.strips else None
        show_figures(self.table, strip_rows(strip, design.panel.layers) if strip else [])
        self.chart.start_upright(design.height)
        self._mark(list(design.props), tr("Held out of plane"))
        if not (figures := strip.figures if strip else None):
            self.note.setText(tr("There are no moments to show. The verdict above says why."))
            return
        self.note.setText(
            tr(
                "Moments under {ultimate}, positive where the inner face is stretched. Δs under {service}.",
                ultimate=figures.combination,
                service=figures.service_combination,
            )
        )
        for moments, colour, name, dashed in (
            (figures.first_order_moments, theme.SERIES[1], tr("First order"), True),
            (figures.moments, theme.SERIES[0], tr("With P-delta"), False),
        ):
            points = np.column_stack([force_unit().scale * moments, figures.heights])
            self.chart.line(points, colour, name, dashed=dashed)


class LiftingTab(_Figures):
    def __init__(self) -> None:
        super().__init__()
        self.stresses = Chart(tr("Angle from flat (°)"), "σ (MPa)")
        self._charts.insertWidget(0, self.stresses)

    def show_design(self, project: Project, design: DesignedPanel) -> None:
        self.stresses.clear()
        show_figures(self.table, stage_rows(design))
        self.chart.start_upright(design.height)
        if not (lifting := design.lifting):
            self.note.setText(tr("The lifting of this panel was not checked."))
            return
        self.note.setText(
            tr(
                "Moments over the whole width at {angle:.0f}° from flat, the worst as it tilts up, positive where the "
                "face cast down is stretched. Inserts and braces are not designed.",
                angle=math.degrees(lifting.angle),
            )
        )
        points = np.column_stack([force_unit().scale * lifting.moments, lifting.heights])
        self.chart.line(points, theme.SERIES[0], tr("On the slings"))
        self._mark(sorted({z for _, z in lifting.inserts}), tr("Lifting inserts"))
        self._show_stresses(project, design, lifting)

    def _show_stresses(self, project: Project, design: DesignedPanel, lifting: Lifting) -> None:
        """The record keeps only the worst angle, so the design's own function traces the others."""
        shape, rows = PanelShape.of(project, design.panel), np.array(sorted(design.panel.pick_rows))
        if tilting := tilt(shape, rows, project.tilt_up.bond_factor):
            points = np.column_stack([np.degrees(tilting.angles), tilting.stresses.max(axis=1) / 1000])
            self.stresses.line(points, theme.SERIES[0], tr("Stress along the height"))
        limit = np.column_stack([[0, 90], [lifting.allowed_stress_mpa] * 2])
        self.stresses.line(np.array([[0, 0], [90, 0]]), theme.INK, width=1)
        self.stresses.line(limit, theme.STATUS["fail"], tr("Allowed stress"), 1, dashed=True)
        worst = np.array([[math.degrees(lifting.angle), lifting.stress_along_mpa]])
        self.stresses.dots(worst, theme.INK, tr("Worst point"), size=8)
