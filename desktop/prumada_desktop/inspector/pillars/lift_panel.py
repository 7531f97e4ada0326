"""One lift: its section and bars, and why they hold."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel, QTabWidget, QTextBrowser, QVBoxLayout, QWidget

from prumada.design.pillars import curves
from prumada.design.pillars.verification import LiftDesign, Proof
from prumada.design.pillars.worked import worked_steps
from prumada.language import Message
from prumada.model.project import Section
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import (
    show_checks,
    steps_html,
)
from prumada_desktop.inspector.pillars import charts
from prumada_desktop.inspector.pillars.bar_editor import BarEditor
from prumada_desktop.inspector.pillars.section_view import SectionView
from prumada_desktop.inspector.pillars.text import lift_verdict, show_methods
from prumada_desktop.layouts import column_of, row_of, side_by_side
from prumada_desktop.tables import Table, utilisation_text
from prumada_desktop.worker import Worker


class LiftPanel(QWidget):
    bars_edited = Signal(object)  # the bars, or None for automatic

    def __init__(self) -> None:
        super().__init__()
        self.design: LiftDesign | None = None
        self._position: Message | None = None
        self.worker = Worker(self)
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.section, self.editor = SectionView(editable=True), BarEditor()
        self.section.setToolTip(tr("Drag a bar to move it."))
        self.section.bars_edited.connect(self.bars_edited)
        self.editor.bars_edited.connect(self.bars_edited)
        self.combinations = Selector({})
        self.combinations.edited.connect(self._fill_tab)

        self.envelope, self.interaction, self.strains = (
            charts.EnvelopeChart(),
            charts.InteractionChart(),
            charts.StrainChart(),
        )
        self.curvatures = [charts.CurvatureChart(moment) for moment in ("Mx", "My")]
        self.methods, self.checks, self.calculation = Table(stretch_last=False), Table(), QTextBrowser()
        self.methods.setToolTip(tr("Moments in kN·m, for this combination and for the minimum envelope."))
        self.tabs = QTabWidget()
        for page, name in (
            (self.envelope, "Mx-My"),
            (self.interaction, "N-M"),
            (row_of(*self.curvatures), "M-1/r"),
            (self.strains, tr("Strains")),
            (self.methods, tr("Methods")),
            (self.calculation, tr("Calculation")),
            (self.checks, tr("Checks")),
        ):
            self.tabs.addTab(page, name)
        self.tabs.currentChanged.connect(self._fill_tab)

        bars, proofs = column_of(self.section, self.editor, roomy=0), column_of(self.combinations, self.tabs)
        halves = side_by_side((bars, 250), (proofs, 600), grows=1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.verdict)
        layout.addWidget(halves, 1)

    def show_design(
        self, design: LiftDesign, is_own: bool, position: Message | None = None, larger: Section | None = None
    ) -> None:
        self.design, self._position, proof = design, position, design.proof
        self.verdict.setText(lift_verdict(design, larger))
        self.section.show_cage(proof.cage if proof else None)
        self.editor.show_cage(proof.cage if proof else None, is_own)
        show_checks(self.checks, design.checks)
        names = design.member.combinations
        worst = np.zeros(len(names))
        if proof:
            np.maximum.at(worst, proof.points.case, proof.utilisations)
        order = np.argsort(-worst, kind="stable").tolist()
        self.combinations.offer(
            {index: f"{utilisation_text(worst[index] if proof else None)}   {names[index]}" for index in order}
        )
        self.combinations.setVisible(len(names) > 1)
        self.combinations.select(order[0])
        self._fill_tab()

    def _fill_tab(self) -> None:
        """Only the tab that shows is worked out, off the window's thread."""
        design, combination, page = self.design, self.combinations.value, self.tabs.currentWidget()
        self.worker.cancel()
        for chart in (self.envelope, self.interaction, self.strains, *self.curvatures):
            chart.clear()
        self.methods.show_rows([], [])
        self.calculation.clear()
        if design is None or page is self.checks:
            return
        if page is self.calculation:
            position = self._position
            self.worker.start(
                lambda _: steps_html(worked_steps(design, combination, position)),
                self.calculation.setHtml,
            )
        elif proof := design.proof:
            work, show = self._job(design, proof, combination, page)
            self.worker.start(lambda _: work(), show)

    def _job(
        self, design: LiftDesign, proof: Proof, combination: int, page: QWidget
    ) -> tuple[Callable[[], Any], Callable[[Any], None]]:
        point = curves.worst_point(proof, combination)
        if page is self.envelope:
            return lambda: curves.envelope(proof, combination), self.envelope.show_envelope
        if page is self.strains:
            return lambda: curves.strain_plane(proof, point), lambda plane: self.strains.show_plane(proof.cage, plane)
        if page is self.methods:
            return lambda: curves.compare_methods(proof, combination), lambda found: show_methods(
                self.methods, design, found
            )
        if page is self.interaction:
            demand = proof.demands[point]
            along = demand[1:] if np.isfinite(demand).all() and demand[1:].any() else np.ones(2)
            return (
                lambda: [curves.interaction_curve(proof, direction) for direction in (*np.eye(2), along)],
                lambda found: self.interaction.show_curves(found, demand),
            )

        def show(found: list[curves.MomentCurvature]) -> None:
            for chart, each in zip(self.curvatures, found, strict=True):
                chart.show_curves(each)

        return lambda: [curves.moment_curvature(proof, combination, axis) for axis in range(2)], show
