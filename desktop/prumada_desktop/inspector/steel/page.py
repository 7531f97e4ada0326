"""Steel members and decks: the list of them, and the chosen one's section, checks, forces and connections."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabWidget, QTextBrowser

from prumada.design.steel.result import DesignedSteel
from prumada.model.edits import Ref, elements_of
from prumada.pipeline import Results
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.pillars.text import show_checks, step_of, steps_html
from prumada_desktop.inspector.steel import text as steel_text
from prumada_desktop.inspector.steel.forces import SteelForces
from prumada_desktop.inspector.steel.member_list import STEEL_KINDS, Entry, SteelList, entries_of
from prumada_desktop.inspector.steel.profile_trial import ProfileTrial
from prumada_desktop.inspector.steel.section import deck_drawing, member_drawing
from prumada_desktop.layouts import column_of, split
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Table


class SteelInspector(ResultPage):
    """Follows the session: the selected member, in the storey shown or the nearest one that it is in."""

    needs_design = True

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.entry: Entry | None = None
        self._ref: Ref | None = None
        self._listed: Results | None = None
        self._entries: list[Entry] = []
        self._choosing = False
        self.members, self.trial = SteelList(), ProfileTrial(session)
        self.members.chosen.connect(self._choose)
        self.trial.edited.connect(processor.refresh)
        session.opened.connect(self._forget)
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.section, self.properties = DrawingView(), Table()
        self.section.setMinimumSize(200, 120)
        self.properties.horizontalHeader().hide()
        self.checks, self.notes, self.calculation = Table(), QTextBrowser(), QTextBrowser()
        self.forces, self.end_forces = SteelForces(), Table(stretch_last=False)
        self.disclaimer = QLabel(
            tr(
                "Connections are not designed. They must carry these forces: the lowest and the highest of each over "
                "the ultimate combinations of NBR 8800, which do not act together. They are on the section's axes, "
                "with compression positive."
            ),
            wordWrap=True,
        )
        self.connections, self.tabs = column_of(self.disclaimer, self.end_forces, margin=6), QTabWidget()
        figure = split(Qt.Orientation.Horizontal, (self.section, 530), (self.properties, 310))
        summary = split(Qt.Orientation.Vertical, (figure, 200), (self.checks, 230), (self.notes, 80))
        self.tabs.addTab(summary, tr("Checks"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.forces, tr("Force diagrams"))
        self.tabs.addTab(self.connections, tr("Connections"))
        self.tabs.currentChanged.connect(self._show_forces)
        chosen = column_of(self.verdict, self.trial, self.tabs)
        self.body.addWidget(split(Qt.Orientation.Horizontal, (self.members, 490), (chosen, 860)))

    def absence(self) -> str:
        results = self.processor.results
        return "" if results and (results.steel.members or results.steel.decks) else tr("The project has no steel.")

    def depends_on(self) -> object:
        self._ref = next((ref for ref in self.session.selection if ref.kind in STEEL_KINDS), self._ref)
        return self._ref, self.session.storey

    def update_page(self) -> None:
        if not self._choosing:
            super().update_page()

    def refresh(self) -> None:
        results = self.processor.results
        assert results
        if results is not self._listed:
            self._listed, self._entries = results, entries_of(results)
            self.members.show_entries(self._entries)
        own = [each for each in self._entries if each.ref == self._ref]
        # With nothing selected, new results keep to the member that was showing.
        before = (self.entry.ref, self.entry.storey) if self.entry else None
        kept = (each for each in self._entries if (each.ref, each.storey) == before)
        first = next(kept, (self.members.listed or self._entries)[0])
        entry = min(own, key=lambda each: abs(each.storey - self.session.storey), default=first)
        self._show(results, entry)

    def _forget(self) -> None:
        self.entry = self._ref = None

    def _choose(self, entry: Entry) -> None:
        """The member may be gone from a project that is newer than the results."""
        session = self.session
        if entry.storey < len(session.project.storeys) and entry.ref in elements_of(session.project, entry.storey):
            self._choosing = True
            session.show_storey(entry.storey)
            session.select([entry.ref])
            self._choosing = False
            self.update_page()
        if self._listed:
            self._show(self._listed, entry)

    def _show(self, results: Results, entry: Entry) -> None:
        if entry is self.entry:
            return
        self.entry, design = entry, entry.design
        self.members.mark(entry)
        self.verdict.setText(steel_text.verdict_html(entry))
        show_checks(self.checks, design.checks)
        notes, standard = steel_text.notes_html(entry), f"NBR 8800:{results.project.steel.edition}"
        self.notes.setHtml(notes)
        self.notes.setVisible(bool(notes))
        self.trial.setVisible(is_member := isinstance(design, DesignedSteel))
        self.calculation.setHtml(steps_html(map(step_of, design.checks), standard if is_member else "") + notes)
        for page in (self.forces, self.connections):
            self.tabs.setTabEnabled(self.tabs.indexOf(page), is_member)
        if isinstance(design, DesignedSteel):
            composites = results.analysis.linear.structure.frame.composites
            composite = composites.get(design.index) if design.member.kind == "steel_beam" else None
            drawing, rows = (
                member_drawing(design.member, composite, design.studs),
                steel_text.member_rows(design, composite),
            )
            steel_text.show_end_forces(self.end_forces, design)
            self.trial.show_member(design.member, results.project.storeys[entry.storey].name)
        else:
            drawing, rows = deck_drawing(design.deck), steel_text.deck_rows(design.deck)
        self.section.show_drawing(drawing)
        self.properties.show_rows([tr("Property"), tr("Value"), tr("Unit")], rows)
        self._show_forces()

    def _show_forces(self) -> None:
        design = self.entry.design if self.entry else None
        if self._listed and isinstance(design, DesignedSteel) and self.tabs.currentWidget() is self.forces:
            self.forces.show_member(self._listed.analysis, design)
