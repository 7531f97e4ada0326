"""A page of results, which says so whenever they no longer match the project."""

from collections.abc import Mapping
from typing import ClassVar, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from prumada.design.floors import FloorDesign
from prumada.model.edits import Kind, Ref, elements_of
from prumada_desktop.i18n import tr
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker

_Design = TypeVar("_Design")


class ResultPage(QWidget):
    """It refreshes only while it shows, and only when `depends_on` gives something new.

    `followed` is the member of the kinds in `follows` that was last selected.
    """

    needs_design: ClassVar[bool] = False
    works_unanalysed: ClassVar[bool] = False
    follows: ClassVar[tuple[Kind, ...]] = ()

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__()
        self.session, self.processor = session, processor
        self.worker = Worker(self)
        self.banner = QLabel(wordWrap=True, margin=5)
        self.banner.setStyleSheet("background: #ffe9a8; color: #5c4400; font-weight: bold")
        self._empty = QLabel(alignment=Qt.AlignmentFlag.AlignCenter, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self._content = QWidget()
        self.body = QVBoxLayout(self._content)
        self.body.setContentsMargins(4, 4, 4, 4)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(self._empty, 1)
        layout.addWidget(self._content, 1)
        self._shown: tuple[object, object] | None = None
        self.followed: Ref | None = None
        session.opened.connect(self.forget)
        for signal in (processor.changed, session.changed, session.selection_changed):
            signal.connect(self.update_page)

    @property
    def floor(self) -> FloorDesign | None:
        results = self.processor.results
        return results.floor_of(min(self.session.storey, len(results.project.storeys) - 1)) if results else None

    def depends_on(self) -> object:
        """What the page shows, beyond the results themselves and the member followed."""
        return None

    def absence(self) -> str:
        """Why these results give the page nothing to show, if that is so."""
        return ""

    def refresh(self) -> None:
        raise NotImplementedError

    def followed_among(self, members: Mapping[Ref, _Design]) -> _Design | None:
        """Or else the first of them."""
        return (
            members[self.followed] if self.followed and self.followed in members else next(iter(members.values()), None)
        )

    def choose(self, ref: Ref) -> None:
        """Follow a member of the results, and select it unless it is gone from a project that is newer."""
        session, self.followed = self.session, ref
        session.select([ref] if ref in elements_of(session.project, session.storey) else [])
        self.update_page()

    def forget(self) -> None:
        """Another project was opened."""
        self.followed = None

    def showEvent(self, event: QShowEvent) -> None:
        self.update_page()

    def update_page(self) -> None:
        if not self.isVisible():
            return
        processor = self.processor
        self.followed = next((ref for ref in self.session.selection if ref.kind in self.follows), self.followed)
        latest = processor.results if self.needs_design else processor.analysis
        current = processor.current_results if self.needs_design else processor.current_analysis
        busy = processor.worker.busy
        self.banner.setVisible(latest is not None and current is None and not self.works_unanalysed)
        self.banner.setText(
            tr("Outdated: updating…") if busy else tr("Outdated: the project has changed. Press Analyse (F5).")
        )
        absence = self.absence() if latest else ""
        waiting = tr("Working…") if busy else tr("There are no results yet. Press Analyse (F5).")
        self._empty.setText(absence or waiting)
        has_content = (latest is not None or self.works_unanalysed) and not absence
        self._empty.setVisible(not has_content)
        self._content.setVisible(has_content)
        key = self.followed, self.depends_on()
        if has_content and (self._shown is None or self._shown[0] is not latest or self._shown[1] != key):
            self._shown = latest, key
            self.refresh()
