"""The open project with its history, and what the user is looking at."""

from collections.abc import Callable, Iterable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from prumada.findings import InputError
from prumada.model.edits import Element, Ref, elements_of
from prumada.model.project import Plan, Project, Storey
from prumada.model.underlay import Underlay
from prumada.model.validation import validate
from prumada_desktop.i18n import tr


class Session(QObject):
    opened = Signal()
    changed = Signal()  # the project, or the storey shown
    selection_changed = Signal()
    refused = Signal(object)  # the InputError of an edit that was not made

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = blank_project()
        self.path: Path | None = None
        self.fingerprint: str | None = None  # of the file at `path`, as it was opened or last saved
        self.is_open = False
        self.storey = 0
        self.selection: tuple[Ref, ...] = ()
        self.history = QUndoStack(self)

    @property
    def plan(self) -> Plan:
        return self.project.plan_of(self.storey)

    @property
    def underlay(self) -> Underlay | None:
        return self.project.underlay_of(self.plan)

    @property
    def selected(self) -> list[Element]:
        elements = elements_of(self.project, self.storey)
        return [elements[ref] for ref in self.selection]

    @property
    def has_unsaved_work(self) -> bool:
        return not self.history.isClean()

    def open(
        self, project: Project, path: Path | None, fingerprint: str | None = None, *, unsaved: bool = False
    ) -> None:
        self.history.clear()
        self.path, self.fingerprint, self.selection, self.is_open = path, fingerprint, (), True
        self.storey = next((index for index in range(len(project.storeys)) if project.plan_of(index).floors), 0)
        self.project = project
        if unsaved:
            self.history.resetClean()
        self.opened.emit()
        self.changed.emit()
        self.selection_changed.emit()

    def edit(self, description: str, project: Project) -> bool:
        """Make `project` the current one as a step that can be undone, unless it is invalid."""
        try:
            validate(project)
        except InputError as error:
            self.refused.emit(error)
            return False
        if project != self.project:
            self.history.push(_Edit(self, description, project))
        return True

    def attempt(self, description: str, change: Callable[[], Project]) -> bool:
        """As `edit`, for a change that may itself raise InputError."""
        try:
            project = change()
        except InputError as error:
            self.refused.emit(error)
            return False
        return self.edit(description, project)

    def show_storey(self, storey: int) -> None:
        if storey != self.storey:
            self.restore(self.project, storey)

    def select(self, refs: Iterable[Ref]) -> None:
        selection = tuple(dict.fromkeys(refs))
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def restore(self, project: Project, storey: int) -> None:
        self.project, self.storey = project, min(storey, len(project.storeys) - 1)
        before, elements = self.selection, elements_of(project, self.storey)
        self.selection = tuple(ref for ref in before if ref in elements)
        self.changed.emit()
        if self.selection != before:
            self.selection_changed.emit()


class _Edit(QUndoCommand):
    """Undoing also returns to the storey where the edit was made, so that it is seen."""

    def __init__(self, session: Session, description: str, project: Project) -> None:
        super().__init__(description)
        self._session, self._storey = session, session.storey
        self._before, self._after = session.project, project

    def redo(self) -> None:
        self._session.restore(self._after, self._storey)

    def undo(self) -> None:
        self._session.restore(self._before, self._storey)


def blank_project() -> Project:
    plan = tr("Typical")
    return Project(
        name=tr("New building"),
        storeys=(Storey(tr("Floor {number}", number=1), 2.8, plan),),
        plans=(Plan(plan),),
    )
