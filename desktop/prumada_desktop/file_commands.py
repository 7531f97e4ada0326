"""Starting, opening, importing, printing and exporting. A failure leaves the open project as it was."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial, reduce
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QDialog, QMessageBox, QWidget

from prumada.files import write_files
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.edits import structural_part, with_underlay
from prumada.model.project import Project
from prumada.model.project_file import BACKUP_SUFFIX, fingerprint, load_project
from prumada.model.underlay import Underlay
from prumada.progress import Progress, within
from prumada_data import EXAMPLES
from prumada_desktop.dialogs.prompts import ask_file, commit_typing, tell
from prumada_desktop.forms.project_fields import USUAL_WIND
from prumada_desktop.i18n import tr
from prumada_desktop.office_template import with_template
from prumada_desktop.plan.canvas import PlanCanvas
from prumada_desktop.processor import Processor
from prumada_desktop.recent import remember_file
from prumada_desktop.saving import Saver
from prumada_desktop.session import Session, blank_project
from prumada_desktop.worker import Worker

if TYPE_CHECKING:
    from prumada.exchange.dxf_import import DxfImport
    from prumada.exchange.dxf_import.revision import Revision
    from prumada.exchange.outputs import Output
    from prumada.pipeline import Results
    from prumada_desktop.dialogs.print_dialog import PrintRequest
    from prumada_desktop.plan.revision_overlay import RevisionOverlay

_DRAWINGS = ".dxf", ".dwg"
_DRAWING_PATTERNS = " (*.dxf *.DXF *.dwg *.DWG)"


class FileCommands(QObject):
    failed = Signal(object)
    imported = Signal()
    revised = Signal(object)  # an overlay for the plan, or None to remove it
    printed = Signal(object)  # the path of the boards

    def __init__(self, window: QWidget, session: Session, processor: Processor) -> None:
        super().__init__(window)
        self._window, self._session, self._processor = window, session, processor
        self._with_report = False
        self._revision: RevisionOverlay | None = None
        self.saver = Saver(window, session)
        self.reader = Worker(self)
        self.worker = Worker(self, in_turn=True)  # for whatever is written or printed, none of which may be dropped
        session.opened.connect(self.reader.cancel)

    def new(self, then: Callable[[], None] | None = None) -> None:
        from prumada_desktop.dialogs.project_dialog import ProjectDialog

        def start(project: Project) -> None:
            self._session.open(project, None, unsaved=True)
            if then:
                then()

        def ask() -> None:
            self.reader.cancel()
            draft, problem = replace(blank_project(), wind=USUAL_WIND), None
            try:
                draft = with_template(draft)
            except InputError as error:
                problem = error.finding.message
            (dialog := ProjectDialog(self._window, tr("New project"), draft, start)).open()
            if problem:
                tell(dialog, tr("The office's template was not used. {problem}", problem=problem))

        self.saver.leave_project(ask)

    def edit_project(self) -> None:
        from prumada_desktop.dialogs.project_dialog import ProjectDialog

        session = self._session

        def take(project: Project) -> None:
            rows_moved = project.panels != session.project.panels
            if session.edit(tr("edit project"), project) and rows_moved:
                text = tr(
                    "The panels changed height, and their pick rows moved in proportion. "
                    "To place them afresh, select the panels and use Suggest pick rows."
                )
                tell(self._window, text, QMessageBox.Icon.Information)

        ProjectDialog(self._window, tr("Project"), session.project, take).open()

    def open(self) -> None:
        kinds = f"{tr('Projects and drawings')} (*.prumada *.dxf *.DXF);;{tr('Backups')} (*{BACKUP_SUFFIX})"
        ask_file(self._window, tr("Open"), kinds, self.open_path)

    def open_path(self, path: Path) -> None:
        if path.suffix.lower() not in _DRAWINGS:
            self._open_project(path, keep_path=path.suffix.lower() != BACKUP_SUFFIX)
        elif self._session.is_open:
            self._import(path)
        else:
            self._read_drawing(path, lambda drawing: self.new(lambda: self._confirm_drawing(drawing)))

    def open_example(self, name: str) -> None:
        self._open_project(EXAMPLES / f"{name}.prumada", keep_path=False)

    def load(self, path: Path, take: Callable[[Project, str | None], None]) -> None:
        """Read a project and its fingerprint, for `take` to open, once any unsaved work has been asked about."""

        def read() -> None:
            left = self._session.project

            def deliver(found: tuple[str | None, Project]) -> None:
                commit_typing()
                if self._session.project is left:
                    self._close_dialogs()
                    take(found[1], found[0])
                else:  # edited while the file was being read
                    self.load(path, take)

            # The fingerprint comes first, so that a change between the two is noticed at the next save.
            self.reader.start(lambda _: (fingerprint(path), load_project(path)), deliver)

        self.saver.leave_project(read)

    def import_drawing(self) -> None:
        ask_file(self._window, tr("Import a DXF"), tr("Drawings") + _DRAWING_PATTERNS, self._import)

    def reload_drawing(self) -> None:
        """The plan's drawing, and every other storey cut from the same file."""
        if underlay := self._session.underlay:
            title = tr("Choose the revision of {name}", name=underlay.name)
            ask_file(self._window, title, tr("Drawings") + _DRAWING_PATTERNS, partial(self._reload, underlay))

    def dismiss_revision(self) -> None:
        if overlay := self._revision:
            self._revision = None
            self.revised.emit(None)
            overlay.close_for_good()

    def print_boards(self) -> None:
        from prumada_desktop.dialogs.print_dialog import PrintDialog, PrintRequest

        def choose_file(request: PrintRequest) -> None:
            self._with_report = request.report
            name = f"{self._session.project.name}.pdf"
            ask_file(
                self._window,
                tr("Save the boards"),
                "PDF (*.pdf)",
                lambda path: self._print(request, path),
                name,
            )

        commit_typing()
        project = self._session.project
        PrintDialog(
            self._window, PrintRequest(project.title_block, project.boards, self._with_report), choose_file
        ).open()

    def export(self, output: Output) -> None:
        from prumada.exchange.ifc import require_ifcopenshell
        from prumada.exchange.outputs import FILE_NAMES

        def write(path: Path) -> None:
            text = tr("Saved {path}", path=str(path))
            self._write({output: path}, lambda: tell(self._window, text, QMessageBox.Icon.Information))

        commit_typing()
        if output == "ifc":
            try:
                require_ifcopenshell()
            except InputError as error:
                self.failed.emit(error)
                return
        stem, suffix = self._session.project.name or "Prumada", Path(FILE_NAMES[output]).suffix
        name = self._report_name(stem) if output == "report" else stem + suffix
        if output == "dxf":
            # The architect's drawing is likely to bear the project's own name.
            name = tr("{project} - boards.dxf", project=stem)
        ask_file(self._window, tr("Save as"), f"{suffix[1:].upper()} (*{suffix})", write, name)

    def _close_dialogs(self) -> None:
        """One opened while a file was being read would put the old project's content into the new one."""
        for dialog in self._window.findChildren(QDialog):
            if dialog.isVisible() and not isinstance(dialog, QMessageBox):
                dialog.reject()

    def _open_project(self, path: Path, keep_path: bool) -> None:
        """An example or a backup does not keep its path, so that saving asks for another."""

        def take(project: Project, found: str | None) -> None:
            if keep_path:
                self._session.open(project, path.absolute(), found)
                remember_file(path)
            else:
                self._session.open(project, None)

        self.load(path, take)

    def _import(self, path: Path) -> None:
        self._read_drawing(path, self._confirm_drawing)

    def _read_drawing(self, path: Path, then: Callable[[DxfImport], None]) -> None:
        from prumada.exchange.dxf_import import import_dxf

        self.reader.start(lambda progress: import_dxf(path, progress), then)

    def _confirm_drawing(self, drawing: DxfImport) -> None:
        from prumada_desktop.dialogs.import_dialog import ImportDialog

        dialog = ImportDialog(self._window, drawing, self._session)
        dialog.imported.connect(self.imported)
        dialog.open()

    def _reload(self, underlay: Underlay, path: Path) -> None:
        from prumada.exchange.dxf_import import import_dxf
        from prumada.exchange.dxf_import.revision import cut_from_same_drawing, revise
        from prumada_desktop.plan.revision_overlay import RevisionOverlay

        old = cut_from_same_drawing(self._session.project, underlay)

        def work(progress: Progress) -> tuple[list[Revision], DxfImport]:
            drawing = import_dxf(path, within(progress, 0, 0.9))
            return [revise(each, drawing.underlay) for each in old], drawing

        def take(found: tuple[list[Revision], DxfImport]) -> None:
            (revisions, drawing), session = found, self._session
            if any(each not in session.project.underlays for each in old):
                tell(self._window, tr("The drawing was changed while its revision was being read. Reload it again."))
                return
            project = reduce(with_underlay, (each.underlay for each in revisions), session.project)
            if session.edit(tr("reload drawing"), project):
                self.dismiss_revision()
                plan = self._window.findChild(PlanCanvas) or self._window
                self._revision = RevisionOverlay(plan, session, revisions, drawing.skipped)
                self._revision.dismissed.connect(self.dismiss_revision)
                self.revised.emit(self._revision)

        self.reader.start(work, take)

    def _print(self, request: PrintRequest, path: Path) -> None:
        session = self._session
        session.edit(
            tr("edit boards"), replace(session.project, title_block=request.title_block, boards=request.boards)
        )
        paths: dict[Output, Path] = {"boards": path}
        if request.report:
            paths["report"] = path.with_name(self._report_name(path.stem))
        self._write(paths, lambda: self.printed.emit(path))

    def _report_name(self, stem: str) -> str:
        from prumada.detailing.board_options import LANGUAGES

        return LANGUAGES[self._session.project.boards.language](msg("{boards} - report.pdf", boards=stem))

    def _write(self, paths: Mapping[Output, Path], then: Callable[[], object]) -> None:
        """Results that are outdated are worked out first."""
        from prumada.exchange.outputs import make_outputs
        from prumada.pipeline import process

        project, known = self._session.project, self._processor.current_results

        def work(progress: Progress) -> Results:
            start = 0.0 if known else 0.5
            results = known or process(structural_part(project), within(progress, 0, start))
            made = make_outputs(list(paths), results, project, within(progress, start, 1))
            progress(1, msg("Writing the files"))  # the last chance to cancel
            write_files({paths[output]: content for output, content in made.items()})
            return results

        def done(results: Results) -> None:
            self._processor.adopt(results)
            then()

        self.worker.start(work, done)
