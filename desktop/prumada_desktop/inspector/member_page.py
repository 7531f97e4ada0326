"""What the inspectors of beams, slabs, steel and panels share."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabWidget, QTextBrowser

from prumada.checks import Check
from prumada.design.pillars.worked import Step
from prumada.language import Message
from prumada_desktop.inspector.check_text import notes_html, show_checks, steps_html, steps_of
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Table


class MemberPage(ResultPage):
    """Each inspector lays these widgets out in its own way."""

    needs_design = True

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.tabs, self.checks, self.calculation = QTabWidget(), Table(), QTextBrowser()
        self.notes = QTextBrowser(self)
        self.notes.hide()

    def show_checks(
        self,
        checks: Sequence[Check],
        standard: str = "NBR 6118",
        basis: Sequence[Step] = (),
        notes: Sequence[Message] = (),
    ) -> None:
        """The calculation opens with the `basis`. Only a page that gives `self.notes` a place may have `notes`."""
        show_checks(self.checks, checks)
        self.notes.setHtml(assumed := notes_html(notes))
        self.notes.setVisible(bool(notes))
        self.calculation.setHtml(steps_html([*basis, *steps_of(checks)], standard) + assumed)
