"""Edits the doors, windows and pick rows of the selected panels, on the elevation of the first."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QListWidget, QVBoxLayout, QWidget

from prumada.drafting.sheds.panel_edits import usual_opening, with_suggested_rows
from prumada.findings import InputError
from prumada.model import edits
from prumada.model.project import Project
from prumada.model.shed_validation import validate_panel
from prumada.model.tilt_up import OpeningKind, Panel, PanelOpening
from prumada_desktop.dialogs.prompts import PreviewDialog, RefusalLabel
from prumada_desktop.elevation.panel_face import PanelFace
from prumada_desktop.forms.form import Form, with_values
from prumada_desktop.forms.shed_fields import lifting_fields, opening_fields, opening_kinds
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker


class OpeningsDialog(PreviewDialog):
    """What is typed stays as typed, right or wrong; the project takes it only when every panel can.

    The search for pick rows is slow on a tall panel, so it runs on the worker, and its rows show when they are found.
    """

    def __init__(self, parent: QWidget, session: Session, panels: Sequence[Panel]) -> None:
        super().__init__(parent, tr("Doors and windows of {name}", name=panels[0].name))
        self._session, self._panels, self.panel = session, panels, panels[0]
        self._current = 0 if self.panel.openings else -1
        self.face, self.list = PanelFace(session.project, self.panel), QListWidget()
        self._form, self._lifting, self.refusal = Form(opening_fields()), Form(lifting_fields()), RefusalLabel()
        self.suggests = QCheckBox(tr("Suggest the pick rows for these openings"))
        self._worker, self._rows_are_judged = Worker(self), False
        self.finished.connect(self._worker.stop)
        self.list.setMinimumSize(350, 60)
        side = QVBoxLayout()
        side.addLayout(self._button_row())
        side.addWidget(self.list, 1)
        for widget in (self._form, self.suggests, self._lifting):
            side.addWidget(widget)
        row = QHBoxLayout()
        row.addWidget(self.face, 1)
        row.addLayout(side)
        self.body.addLayout(row, 1)
        self.body.addWidget(QLabel(self._note(), wordWrap=True, textFormat=Qt.TextFormat.PlainText))
        self.body.addWidget(self.refusal)

        self.list.currentRowChanged.connect(self._choose)
        self.face.chosen.connect(self._choose)
        self.face.moved.connect(self._replace)
        self.face.dropped.connect(self._update)
        self.face.deleted.connect(self._remove)
        self._form.edited.connect(self._edit_opening)
        self._lifting.edited.connect(self._edit_lifting)
        self.suggests.clicked.connect(self._set_suggesting)
        self._update()
        self.resize(940, 600)

    def confirm(self) -> bool:
        if not self._rows_are_judged:
            self._set_suggesting(_has_suggested_rows(self._session.project, self._panels))
        if (project := self._check()) is None:
            return False
        refs = map(edits.ref_of, self._panels if self.suggests.isChecked() else ())
        return self._session.attempt(tr("edit openings"), lambda: with_suggested_rows(project, refs))

    def _button_row(self) -> QHBoxLayout:
        row = QHBoxLayout()
        add_button(row, "add_door", tr("Door"), partial(self._add, "door"), "plus")
        add_button(row, "add_window", tr("Window"), partial(self._add, "window"), "plus")
        add_button(row, "remove", tr("Remove"), self._remove, "minus")
        return row

    def _note(self) -> str:
        x, y = self.panel.path[0]
        text = tr("Drag an opening or one of its edges. The left edge is at ({x:.2f}, {y:.2f}) on the plan.", x=x, y=y)
        if len(self._panels) > 1:
            text += " " + tr("These openings replace those of all {count} panels selected.", count=len(self._panels))
        return text

    def _set_suggesting(self, suggesting: bool) -> None:
        self._rows_are_judged = True
        self.suggests.setChecked(suggesting)
        self._check()  # not `_update`: the worker may answer while a field is being typed in

    def _add(self, kind: OpeningKind) -> None:
        self._current = len(self.panel.openings)
        opening = usual_opening(self._session.project, self.panel, kind)
        self.panel = replace(self.panel, openings=(*self.panel.openings, opening))
        self._update()

    def _remove(self) -> None:
        kept = tuple(each for index, each in enumerate(self.panel.openings) if index != self._current)
        self.panel, self._current = replace(self.panel, openings=kept), min(self._current, len(kept) - 1)
        self._update()

    def _choose(self, index: int) -> None:
        self._current = index
        self._show()

    def _replace(self, opening: PanelOpening) -> None:
        self.panel = with_values(self.panel, {f"openings.{self._current}": opening})
        self._show()

    def _edit_opening(self, values: Mapping[str, object]) -> None:
        if self._current >= 0:
            self._replace(with_values(self.panel.openings[self._current], values))
            self._update()

    def _edit_lifting(self, values: Mapping[str, object]) -> None:
        self.panel = with_values(self.panel, values)
        if "pick_rows" in values:
            self._set_suggesting(False)
        self._update()

    def _update(self) -> None:
        self._check()
        self._show()

    def _check(self) -> Project | None:
        """The project with these openings, or else the reason on show."""
        try:
            project = self._applied()
        except InputError as error:
            project = None
            self.refusal.show_error(error)
        else:
            self.refusal.show_error(None)
        self._find_rows(project)
        return project

    def _find_rows(self, project: Project | None) -> None:
        self._worker.cancel()
        if not self._rows_are_judged:
            opened = self._session.project
            self._worker.start(lambda _: _has_suggested_rows(opened, self._panels), self._set_suggesting)
        elif project and self.suggests.isChecked():
            self._worker.start(lambda _: with_suggested_rows(project, map(edits.ref_of, self._panels)), self._take_rows)

    def _take_rows(self, project: Project) -> None:
        rows = next(each.pick_rows for each in project.panels if each.name == self.panel.name)
        self.panel = replace(self.panel, pick_rows=rows)
        self._lifting.show_records([self.panel])
        self.face.show_panel(self.panel, self._current)

    def _applied(self) -> Project:
        """The other panels keep their own lifting points, unless these were changed."""
        first, project = self._panels[0], self._session.project
        keys = [key for key in ("pick_rows", "picks_across") if getattr(self.panel, key) != getattr(first, key)]
        values = {key: getattr(self.panel, key) for key in ("openings", *keys)}
        changed = {edits.ref_of(each): replace(each, **values) for each in self._panels}
        project = edits.update(project, 0, changed)
        for panel in changed.values():
            validate_panel(project, replace(panel, pick_rows=()) if self.suggests.isChecked() else panel)
        return project

    def _show(self) -> None:
        openings, kinds = self.panel.openings, opening_kinds()
        texts = [f"{at}. {kinds[each.kind]}  {each.width:g} × {each.height:g} m" for at, each in enumerate(openings, 1)]
        with QSignalBlocker(self.list):
            while self.list.count() > len(texts):
                self.list.takeItem(len(texts))
            self.list.addItems(texts[self.list.count() :])
            for row, text in enumerate(texts):
                self.list.item(row).setText(text)
            self.list.setCurrentRow(self._current)
        self._form.show_records(openings[self._current :][:1] if self._current >= 0 else [])
        self._lifting.show_records([self.panel])
        self.face.show_panel(self.panel, self._current)


def _has_suggested_rows(project: Project, panels: Sequence[Panel]) -> bool:
    """Rows of the user's own are kept until they ask otherwise."""
    with suppress(InputError):
        return with_suggested_rows(project, [edits.ref_of(each) for each in panels if each.pick_rows]) == project
    return False
