"""Tilt-up panels: the list of them, and the chosen one's drawing, checks, strips, lifting and connections."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabWidget, QTextBrowser

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.panels.drawing import panel_figure
from prumada.model.edits import Ref, elements_of
from prumada.pipeline import Results
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.i18n import language, tr
from prumada_desktop.inspector.panels import text as panel_text
from prumada_desktop.inspector.panels.tabs import LiftingTab, StripsTab
from prumada_desktop.inspector.pillars.text import show_checks, step_of, steps_html
from prumada_desktop.layouts import column_of, split
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, verdict_cell

_SCALES = 50, 75, 100, 125
_LEGIBLE_MM = 135  # the lettering of a taller elevation is too small once it is fitted to the screen


class PanelInspector(ResultPage):
    """Follows the session's selection. Until a panel has been selected, it shows the worst."""

    needs_design = True

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.design: DesignedPanel | None = None
        self._name = ""
        self._listed: Results | None = None
        self.panels, self.count = Table(), QLabel(wordWrap=True)
        self.panels.setSelectionMode(Table.SelectionMode.SingleSelection)
        self.panels.chosen.connect(self._choose)
        session.opened.connect(self._forget)
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.drawing = DrawingView()
        self.checks, self.notes, self.calculation = Table(), QTextBrowser(), QTextBrowser()
        self.strips, self.lifting = StripsTab(), LiftingTab()
        self.connections, self.disclaimer = Table(stretch_last=False), QLabel(wordWrap=True)
        self.tabs = QTabWidget()
        self.tabs.addTab(split(Qt.Orientation.Vertical, (self.checks, 430), (self.notes, 110)), tr("Checks"))
        self.tabs.addTab(self.drawing, tr("Drawing"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.strips, tr("Strips"))
        self.tabs.addTab(self.lifting, tr("Lifting and bracing"))
        self.tabs.addTab(column_of(self.disclaimer, self.connections, margin=6), tr("Connections"))
        chosen = column_of(self.verdict, self.tabs)
        self.body.addWidget(split(Qt.Orientation.Horizontal, (column_of(self.count, self.panels), 240), (chosen, 1110)))

    def absence(self) -> str:
        results = self.processor.results
        return "" if results and results.panels else tr("The project has no tilt-up panels.")

    def depends_on(self) -> object:
        self._name = next((ref.name for ref in self.session.selection if ref.kind == "panel"), self._name)
        return self._name

    def refresh(self) -> None:
        results = self.processor.results
        assert results
        if results is not self._listed:
            self._list(results)
        worst = max(
            results.panels, key=lambda each: (each.status == "fail", each.status != "pass", each.utilisation or 0)
        )
        self._show(results, next((each for each in results.panels if each.panel.name == self._name), worst))

    def _forget(self) -> None:
        self._name = ""

    def _list(self, results: Results) -> None:
        self._listed, panels = results, results.panels
        rows: list[list[Cell | str]] = [
            [each.panel.name, each.type_name, verdict_cell(each.status, each.utilisation)] for each in panels
        ]
        self.panels.show_rows([tr("Panel"), tr("Type"), tr("Verdict")], rows)
        statuses = Counter(each.status for each in panels)
        lines = (
            tr("Panels: {count}; types: {types}", count=len(panels), types=len({each.type_name for each in panels})),
            tr("Failing: {failing}; not checked: {others}", failing=statuses["fail"], others=statuses["unchecked"]),
        )
        self.count.setText("\n".join(lines))

    def _choose(self, row: int) -> None:
        """The panel may be gone from a project that is newer than the results."""
        assert self._listed
        session, ref = self.session, Ref("panel", self._listed.panels[row].panel.name)
        self._name = ref.name
        session.select([ref] if ref in elements_of(session.project, session.storey) else [])
        self.update_page()

    def _show(self, results: Results, design: DesignedPanel) -> None:
        self.design = design
        self.panels.selectRow(next(row for row, each in enumerate(results.panels) if each is design))
        self.verdict.setText(panel_text.verdict_html(design))
        scale = next((each for each in _SCALES if 1000 * design.height / each <= _LEGIBLE_MM), _SCALES[-1])
        self.drawing.show_drawing(panel_figure(design, language(), scale).primitives)
        show_checks(self.checks, design.checks)
        notes = panel_text.notes_html(design.notes)
        self.notes.setHtml(notes)
        self.notes.setVisible(bool(notes))
        self.calculation.setHtml(steps_html(map(step_of, design.checks), "") + notes)
        self.strips.show_design(design)
        self.lifting.show_design(results.project, design)
        self.disclaimer.setText(panel_text.connections_note(design))
        panel_text.show_connections(self.connections, design)
