"""Steel members and decks: the list of them, and the chosen one's section, checks, forces and connections."""

from PySide6.QtWidgets import QLabel

from prumada.design.steel.result import DesignedSteel
from prumada.model.edits import elements_of
from prumada.pipeline import Results
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import show_figures
from prumada_desktop.inspector.member_page import MemberPage
from prumada_desktop.inspector.steel.forces import SteelForces
from prumada_desktop.inspector.steel.member_list import Entry, SteelList, entries_of
from prumada_desktop.inspector.steel.profile_trial import ProfileTrial
from prumada_desktop.inspector.steel.section import deck_drawing, member_drawing
from prumada_desktop.inspector.steel.text import deck_rows, entry_verdict, member_rows, show_end_forces
from prumada_desktop.layouts import column_of, side_by_side, stacked
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.tables import Table
from prumada_desktop.verdicts import STEEL_KINDS


class SteelInspector(MemberPage):
    """Follows the session: the selected member, in the storey shown or the nearest one that it is in."""

    follows = STEEL_KINDS

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.entry: Entry | None = None
        self._listed: Results | None = None
        self._entries: list[Entry] = []
        self._choosing = False
        self.members, self.trial = SteelList(), ProfileTrial(session)
        self.members.chosen.connect(self._choose)
        self.trial.edited.connect(processor.refresh)
        self.section, self.properties = DrawingView(), Table()
        self.section.setMinimumSize(200, 120)
        self.forces, self.end_forces = SteelForces(), Table(stretch_last=False)
        self.disclaimer = QLabel(
            tr(
                "Connections are not designed. They must carry these forces: the lowest and the highest of each over "
                "the ultimate combinations of NBR 8800, which do not act together. They are on the section's axes, "
                "with compression positive."
            ),
            wordWrap=True,
        )
        self.connections = column_of(self.disclaimer, self.end_forces, margin=6)
        figure = side_by_side((self.section, 530), (self.properties, 310))
        summary = stacked((figure, 200), (self.checks, 230), (self.notes, 80))
        self.tabs.addTab(summary, tr("Checks"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.forces, tr("Force diagrams"))
        self.tabs.addTab(self.connections, tr("Connections"))
        self.tabs.currentChanged.connect(self._show_forces)
        chosen = column_of(self.verdict, self.trial, self.tabs)
        self.body.addWidget(side_by_side((self.members, 490), (chosen, 860)))

    def absence(self) -> str:
        results = self.processor.results
        return "" if results and (results.steel.members or results.steel.decks) else tr("The project has no steel.")

    def depends_on(self) -> object:
        return self.session.storey

    def update_page(self) -> None:
        if not self._choosing:
            super().update_page()

    def refresh(self) -> None:
        results = self.processor.results
        assert results
        if results is not self._listed:
            self._listed, self._entries = results, entries_of(results)
            self.members.show_entries(self._entries)
        own = [each for each in self._entries if each.ref == self.followed]
        # With nothing selected, new results keep to the member that was showing.
        before = (self.entry.ref, self.entry.storey) if self.entry else None
        kept = (each for each in self._entries if (each.ref, each.storey) == before)
        first = next(kept, (self.members.listed or self._entries)[0])
        entry = min(own, key=lambda each: abs(each.storey - self.session.storey), default=first)
        self._show(results, entry)

    def forget(self) -> None:
        super().forget()
        self.entry = None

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
        self.verdict.setText(entry_verdict(entry))
        self.trial.setVisible(is_member := isinstance(design, DesignedSteel))
        for page in (self.forces, self.connections):
            self.tabs.setTabEnabled(self.tabs.indexOf(page), is_member)
        if isinstance(design, DesignedSteel):
            composites = results.analysis.linear.structure.frame.composites
            composite = composites.get(design.index) if design.member.kind == "steel_beam" else None
            self.show_checks(design.checks, f"NBR 8800:{results.project.steel.edition}", notes=design.notes)
            self.section.show_drawing(member_drawing(design.member, composite, design.studs))
            show_figures(self.properties, member_rows(design, composite))
            show_end_forces(self.end_forces, design)
            self.trial.show_member(design.member, results.project.storeys[entry.storey].name)
        else:
            self.show_checks(design.checks, standard="")
            self.section.show_drawing(deck_drawing(design.deck))
            show_figures(self.properties, deck_rows(design.deck))
        self._show_forces()

    def _show_forces(self) -> None:
        design = self.entry.design if self.entry else None
        if self._listed and isinstance(design, DesignedSteel) and self.tabs.currentWidget() is self.forces:
            self.forces.show_member(self._listed.analysis, design)
