"""The main window: menus, toolbars and messages round the start screen or the workspace."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent, QGuiApplication, QSessionManager
from PySide6.QtWidgets import QMainWindow, QMessageBox, QStackedWidget

from prumada.findings import PrumadaError
from prumada_desktop.autosave import Autosave
from prumada_desktop.commands import Command, Commands
from prumada_desktop.crashes import Reporter
from prumada_desktop.dialogs.prompts import commit_typing, tell
from prumada_desktop.drawing_commands import drawing_commands
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import tr
from prumada_desktop.menus import build_menus, build_toolbars
from prumada_desktop.office_template import save_template, template_path
from prumada_desktop.processor import Processor
from prumada_desktop.recovery import offer_recovery
from prumada_desktop.session import Session
from prumada_desktop.shed_commands import shed_commands
from prumada_desktop.start_screen import StartScreen
from prumada_desktop.status_bar import StatusBar
from prumada_desktop.worker import Worker
from prumada_desktop.workspace import Workspace

if TYPE_CHECKING:
    from prumada_desktop.inspector.pillars.calculator import Calculator

_MESSAGE_MS = 6000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self._reporter = Reporter(self)
        self.session = session = Session(self)
        self.processor = processor = Processor(session, self)
        self.files = FileCommands(self, session, processor)
        self.autosave = Autosave(session, self)
        self.workspace = Workspace(session, processor, self.files)
        self.start = StartScreen(self.files, self._open_calculator)
        self.calculator: Calculator | None = None
        self._screens = QStackedWidget()
        self._screens.addWidget(self.start)
        self._screens.addWidget(self.workspace)
        self.setCentralWidget(self._screens)
        self.status = StatusBar([processor.worker, self.files.reader, self.files.worker])
        self.setStatusBar(self.status)
        drawing = drawing_commands(session, self.workspace) | shed_commands(session, self.workspace)
        self.commands = Commands(self, self._file_commands() | drawing)
        build_menus(self, self.commands, self.files)
        build_toolbars(self.workspace, self.commands)
        self._leaving = False
        self.setAcceptDrops(True)
        self.resize(QSize(1366, 768).boundedTo(self.screen().availableSize()))

        self.autosave.failed.connect(self._warn_of_autosave)
        if isinstance(application := QGuiApplication.instance(), QGuiApplication):
            application.commitDataRequest.connect(self.hold_logout, Qt.ConnectionType.DirectConnection)
        processor.failed.connect(lambda error: self.workspace.locate(error.finding))
        for failure in (processor.failed, self.files.failed):
            failure.connect(self.report)
        for change in (
            session.changed,
            session.selection_changed,
            session.history.cleanChanged,
            session.history.indexChanged,
        ):
            change.connect(self._refresh)
        for change in (processor.changed, self.workspace.changed, self.files.saver.saved):
            change.connect(self._refresh)
        session.refused.connect(self.report)
        processor.finished.connect(self._announce_results)
        self.files.revised.connect(self.workspace.show_revision)
        self.files.imported.connect(self.workspace.show_whole_plan)
        self.files.saver.saved.connect(
            lambda: self.status.showMessage(tr("Saved {path}", path=str(session.path)), _MESSAGE_MS)
        )
        self.files.printed.connect(self._announce_boards)
        self.workspace.canvas.pointed.connect(self.status.show_place)
        seen = self.workspace.elevation.canvas
        seen.pointed.connect(lambda found: self.status.place.setText(seen.place_text(found.point)))
        self._refresh()

    def report(self, error: BaseException) -> None:
        self._reporter.report(error)

    def offer_recovery(self) -> None:
        """Offer the unsaved work of any window that crashed."""
        offer_recovery(self, self.session, self.files, self.autosave)

    def hold_logout(self, manager: QSessionManager) -> None:
        """The system may end the session all the same, so the copy is written first."""
        commit_typing()
        if self.session.has_unsaved_work and not self._leaving:
            self.autosave.keep()
            self.autosave.wait()
            if manager.allowsInteraction():
                manager.cancel()
                self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()  # so that not even an error below closes the window on unsaved work
        commit_typing()
        if self.session.has_unsaved_work and not self._leaving:
            self.files.saver.leave_project(self._leave)
            return
        event.accept()
        self.autosave.close()
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.retire()
        for worker in workers:
            worker.stop()
        self.workspace.remember_panels()
        if self.calculator:
            self.calculator.close()
        self.session.history.blockSignals(True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if files := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.files.open_path(Path(files[0]))

    def _file_commands(self) -> dict[str, Command]:
        files, session, processor, history = self.files, self.session, self.processor, self.session.history

        def is_open() -> bool:
            return session.is_open

        return {
            "new": Command(tr("New project…"), files.new, "file-plus-outline", ("Ctrl+N",)),
            "open": Command(tr("Open…"), files.open, "folder-open-outline", ("Ctrl+O",)),
            "save": Command(tr("Save"), files.saver.save, "content-save-outline", ("Ctrl+S",), is_open),
            "save_as": Command(tr("Save as…"), files.saver.save_as, "", ("Ctrl+Shift+S",), is_open),
            "import": Command(tr("Import DXF…"), files.import_drawing, "file-import-outline", ("Ctrl+I",), is_open),
            "reload": Command(
                tr("Reload the drawing…"),
                files.reload_drawing,
                "file-refresh-outline",
                (),
                lambda: session.is_open and session.underlay is not None,
            ),
            "print": Command(tr("Print boards…"), files.print_boards, "printer-outline", ("Ctrl+P",), is_open),
            "quit": Command(tr("Quit"), self.close, "", ("Ctrl+Q",)),
            "undo": Command(tr("Undo"), history.undo, "undo", ("Ctrl+Z",), history.canUndo),
            "redo": Command(tr("Redo"), history.redo, "redo", ("Ctrl+Y", "Ctrl+Shift+Z"), history.canRedo),
            "project": Command(
                tr("Storeys and criteria…"),
                files.edit_project,
                "office-building-cog-outline",
                ("F4",),
                is_open,
            ),
            "template": Command(tr("Save criteria as the office's template"), self._save_template, "", (), is_open),
            "propose": Command(
                tr("Propose structure…"),
                self._propose,
                "auto-fix",
                ("F2",),
                lambda: session.is_open and session.underlay is not None,
            ),
            "size": Command(tr("Size members…"), self._size, "resize", ("F6",), is_open),
            "reset_panels": Command(tr("Reset the panels"), self.workspace.reset_panels, "", (), is_open),
            "analyse": Command(tr("Analyse"), self._analyse, "play", ("F5",), is_open),
            "live": Command(
                tr("Live results"),
                lambda: processor.set_live(not processor.live),
                "autorenew",
                ("Shift+F5",),
                is_open,
                lambda: processor.live,
            ),
            "calculator": Command(tr("Pillar calculator"), self._open_calculator, "calculator"),
        }

    def _refresh(self) -> None:
        session, history = self.session, self.session.history
        self._screens.setCurrentWidget(self.workspace if session.is_open else self.start)
        name = session.path.name if session.path else session.project.name
        self.setWindowTitle(f"{name}[*] — Prumada" if session.is_open else "Prumada[*]")
        self.setWindowModified(session.has_unsaved_work)
        self.commands.refresh()
        self.commands.actions["undo"].setText(f"{tr('Undo')} {history.undoText()}".strip())
        self.commands.actions["redo"].setText(f"{tr('Redo')} {history.redoText()}".strip())
        self.workspace.command_line.show_prompt()
        self.workspace.elevation.command_line.show_prompt()

    def _propose(self) -> None:
        from prumada_desktop.dialogs.proposal_dialog import propose_structure

        propose_structure(self, self.session)

    def _size(self) -> None:
        from prumada_desktop.dialogs.sizing_dialog import size_members_dialog

        size_members_dialog(self, self.session, self.processor)

    def _analyse(self) -> None:
        commit_typing()
        self.processor.run()

    def _warn_of_autosave(self, error: Exception) -> None:
        if isinstance(error, PrumadaError):
            text = tr("Autosave is not working, so save your work often. {problem}", problem=error.finding.message)
            tell(self, text)
        else:
            self.report(error)

    def _save_template(self) -> None:
        try:
            save_template(self.session.project)
        except PrumadaError as error:
            self.report(error)
        else:
            self.status.showMessage(tr("New projects will start from {path}", path=str(template_path())), _MESSAGE_MS)

    def _announce_results(self) -> None:
        statuses = [verdict.status for verdict in self.processor.results.verdicts] if self.processor.results else []
        counts = {status: statuses.count(status) for status in ("pass", "fail", "unchecked")}
        text = tr(
            "Members, storey by storey: {passing} pass, {failing} fail, {unchecked} not checked. "
            "Double-click one to see its checks.",
            passing=counts["pass"],
            failing=counts["fail"],
            unchecked=counts["unchecked"],
        )
        self.status.showMessage(text, 2 * _MESSAGE_MS)

    def _announce_boards(self, path: Path) -> None:
        box = tell(self, tr("The boards are saved in {path}", path=str(path)), QMessageBox.Icon.Information)
        opener = box.addButton(QMessageBox.StandardButton.Open)
        opener.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path)))

    def _open_calculator(self) -> None:
        from prumada_desktop.inspector.pillars.calculator import Calculator

        self.calculator = self.calculator or Calculator(self, self.report)
        self.calculator.show()
        self.calculator.raise_()

    def _leave(self) -> None:
        self._leaving = True
        self.close()
