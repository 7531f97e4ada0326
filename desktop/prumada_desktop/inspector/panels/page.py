"""Tilt-up panels: the list of them, and the chosen one's drawing, checks, strips, lifting and connections."""

from collections import Counter

from PySide6.QtWidgets import QLabel

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.panels.drawing import panel_figure
from prumada.model.edits import ref_of
from prumada.pipeline import Results
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.i18n import language, tr
from prumada_desktop.inspector.member_page import MemberPage
from prumada_desktop.inspector.panels.tabs import LiftingTab, StripsTab
from prumada_desktop.inspector.panels.text import connections_note, panel_verdict, show_connections
from prumada_desktop.layouts import column_of, side_by_side, stacked
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, verdict_cell
from prumada_desktop.verdicts import urgency

_SCALES = 50, 75, 100, 125
_LEGIBLE_MM = 135  # the lettering of a taller elevation is too small once it is fitted to the screen


class PanelInspector(MemberPage):
    """Follows the session's selection. Until a panel has been selected, it shows the worst."""

    follows = ("panel",)

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.design: DesignedPanel | None = None
        self._listed: Results | None = None
        self.panels, self.count = Table(one_row=True), QLabel(wordWrap=True)
        self.panels.chosen.connect(self._choose)
        self.drawing = DrawingView()
        self.strips, self.lifting = StripsTab(), LiftingTab()
        self.connections, self.disclaimer = Table(stretch_last=False), QLabel(wordWrap=True)
        self.tabs.addTab(stacked((self.checks, 430), (self.notes, 110)), tr("Checks"))
        self.tabs.addTab(self.drawing, tr("Drawing"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.strips, tr("Strips"))
        self.tabs.addTab(self.lifting, tr("Lifting and bracing"))
        self.tabs.addTab(column_of(self.disclaimer, self.connections, margin=6), tr("Connections"))
        chosen = column_of(self.verdict, self.tabs)
        self.body.addWidget(side_by_side((column_of(self.count, self.panels), 240), (chosen, 1110)))

    def absence(self) -> str:
        results = self.processor.results
        return "" if results and results.panels else tr("The project has no tilt-up panels.")

    def refresh(self) -> None:
        results = self.processor.results
        assert results
        if results is not self._listed:
            self._list(results)
        followed = (each for each in results.panels if ref_of(each.panel) == self.followed)
        self._show(results, next(followed, max(results.panels, key=urgency)))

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
        assert self._listed
        self.choose(ref_of(self._listed.panels[row].panel))

    def _show(self, results: Results, design: DesignedPanel) -> None:
        self.design = design
        self.panels.selectRow(next(row for row, each in enumerate(results.panels) if each is design))
        self.verdict.setText(panel_verdict(design))
        scale = next((each for each in _SCALES if 1000 * design.height / each <= _LEGIBLE_MM), _SCALES[-1])
        self.drawing.show_drawing(panel_figure(design, language(), scale).primitives)
        self.show_checks(design.checks, standard="", notes=design.notes)
        self.strips.show_design(design)
        self.lifting.show_design(results.project, design)
        self.disclaimer.setText(connections_note(design))
        show_connections(self.connections, design)
