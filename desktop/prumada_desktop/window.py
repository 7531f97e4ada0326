"""The main window: menus, toolbars and messages round the start screen or the workspace."""

import traceback
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QStackedWidget, QToolBar, QWidget

from prumada.findings import PrumadaError
from prumada_desktop.commands import Command, Commands
from prumada_desktop.dialogs.prompts import commit_typing, tell
from prumada_desktop.dialogs.proposal_dialog import propose_structure
from prumada_desktop.dialogs.sizing_dialog import size_members_dialog
from prumada_desktop.drawing_commands import drawing_commands
from prumada_desktop.file_commands import FileCommands, recent_files
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.pillars.calculator import Calculator
from prumada_desktop.office_template import save_template, template_path
from prumada_desktop.preferences import add_preferences
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.shed_commands import shed_commands
from prumada_desktop.start_screen import EXAMPLES, StartScreen
from prumada_desktop.status_bar import StatusBar
from prumada_desktop.worker import Worker
from prumada_desktop.workspace import Workspace

_STEEL = ["column", "steel_beam", "secondary", "deck"]
_SHED = ["wall", "panel_openings", "roof"]
_PANELS = ["join_panels", "pick_rows"]
_LOADS = ["point_load", "line_load", "area_load"]
_DRAWING = ["select", "-", "pillar", "beam", "slab", "-", *_STEEL, "-", *_SHED, "-", "opening", *_LOADS, "axis"]
_BRACING = ["bar", "bracing", "outrigger", "belt"]
_MODIFYING = ["move", "copy", "array", "mirror", "rotate", "-", "split", "extend", "-", "delete"]
_SWITCHES = ["snapping", "ortho", "shows_ghost"]
_MESSAGE_MS = 6000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = session = Session(self)
        self.processor = processor = Processor(session, self)
        self.files = FileCommands(self, session, processor)
        self.workspace = Workspace(session, processor, self.files)
        self.start = StartScreen(self.files, self._open_calculator)
        self.calculator: Calculator | None = None
        self._screens = QStackedWidget()
        self._screens.addWidget(self.start)
        self._screens.addWidget(self.workspace)
        self.setCentralWidget(self._screens)
        self.status = StatusBar([processor.worker, self.files.worker])
        self.setStatusBar(self.status)
        drawing = drawing_commands(session, self.workspace) | shed_commands(session, self.workspace)
        self.commands = Commands(self, self._file_commands() | drawing)
        self._build_menus()
        self._build_toolbars()
        self._leaving = False
        self.setAcceptDrops(True)
        self.resize(QSize(1366, 768).boundedTo(self.screen().availableSize()))

        self._report_failures_in(self)
        self.workspace.pages.built.connect(self._report_failures_in)
        processor.failed.connect(self._show_fault)
        for failure in (processor.failed, self.files.failed):
            failure.connect(self.report)
        for change in (
            session.changed,
            session.selection_changed,
            session.history.cleanChanged,
            session.history.indexChanged,
        ):
            change.connect(self._refresh)
        for change in (processor.changed, self.workspace.changed, self.files.saved):
            change.connect(self._refresh)
        session.refused.connect(self.report)
        processor.finished.connect(self._announce_results)
        self.files.revised.connect(self.workspace.show_revision)
        self.files.imported.connect(self.workspace.show_whole_plan)
        self.files.saved.connect(
            lambda: self.status.showMessage(tr("Saved {path}", path=str(session.path)), _MESSAGE_MS)
        )
        self.files.printed.connect(self._announce_boards)
        self.workspace.canvas.pointed.connect(self.status.show_place)
        seen = self.workspace.elevation.canvas
        seen.pointed.connect(lambda found: self.status.place.setText(seen.place_text(found.point)))
        self._refresh()

    def report(self, error: BaseException) -> None:
        if isinstance(error, PrumadaError):
            tell(self, tr(error.finding.message))
            return
        text = tr(
            "Prumada met an unexpected error: {error}\nThe project is still open, and can be saved.",
            error=repr(error),
        )
        tell(self, text, QMessageBox.Icon.Critical, "".join(traceback.format_exception(error)))

    def offer_recovery(self) -> None:
        """Offer the unsaved work of any window that crashed."""

    def closeEvent(self, event: QCloseEvent) -> None:
        commit_typing()
        if not (self._leaving or self.session.history.isClean()):
            event.ignore()
            self.files.leave_project(self._leave)
            return
        self.workspace.remember_panels()
        self.processor.stop()
        for worker in self.findChildren(Worker):
            worker.stop()
        if self.calculator:
            self.calculator.close()
        self.session.history.blockSignals(True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open_path(Path(event.mimeData().urls()[0].toLocalFile()))

    def _file_commands(self) -> dict[str, Command]:
        files, session, processor, history = self.files, self.session, self.processor, self.session.history

        def is_open() -> bool:
            return session.is_open

        return {
            "new": Command(tr("New project…"), files.new, "file-plus-outline", ("Ctrl+N",)),
            "open": Command(tr("Open…"), files.open, "folder-open-outline", ("Ctrl+O",)),
            "save": Command(tr("Save"), files.save, "content-save-outline", ("Ctrl+S",), is_open),
            "save_as": Command(tr("Save as…"), files.save_as, "", ("Ctrl+Shift+S",), is_open),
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
                lambda: propose_structure(self, session),
                "auto-fix",
                ("F2",),
                lambda: session.is_open and session.underlay is not None,
            ),
            "size": Command(
                tr("Size members…"), lambda: size_members_dialog(self, session, processor), "resize", ("F6",), is_open
            ),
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

    def _build_menus(self) -> None:
        bar, fill = self.menuBar(), self.commands.fill
        file_menu = bar.addMenu(tr("&File"))
        fill(file_menu, ["new", "open"])
        recent = file_menu.addMenu(tr("Recent"))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        examples = file_menu.addMenu(tr("Examples"))
        for name, (title, _) in EXAMPLES.items():
            examples.addAction(title).triggered.connect(lambda _=False, name=name: self.files.open_example(name))
        fill(file_menu, ["-", "save", "save_as", "-", "import", "reload", "-", "print", "-", "quit"])
        whole_floor = ["table", "renumber", "copy_floor"]
        fill(
            bar.addMenu(tr("&Edit")),
            ["undo", "redo", "-", "select_all", "select_group", "-", *_MODIFYING, "-", *_PANELS, "-", *whole_floor],
        )
        fill(bar.addMenu(tr("&Draw")), ["propose", "-", *_DRAWING, "-", *_BRACING, "-", "origin", "calibrate"])
        fill(bar.addMenu(tr("&Project")), ["project", "template", "-", "analyse", "live", "size", "-", "calculator"])
        view = bar.addMenu(tr("&View"))
        fill(view, ["measure", *_SWITCHES, "fit", "-", "reset_panels", "-"])
        add_preferences(view, self)

    def _build_toolbars(self) -> None:
        main, drawing, fill = QToolBar(movable=False), self.workspace.drawing_bar, self.commands.fill
        steps = ["project", "import", "propose", "-", "analyse", "size", "live", "-", "print"]
        fill(main, ["new", "open", "save", "-", "undo", "redo", "-", *steps])
        fill(drawing, [*_DRAWING, "-", *_SWITCHES])
        fill(self.workspace.modifying_bar, [*_MODIFYING, "-", "table", "measure", "fit"])
        changing = ["move", "copy", "mirror", "delete"]
        fill(
            self.workspace.elevation.bar,
            ["select", "-", *_BRACING, "-", *changing, "-", "measure", "snapping", "ortho", "fit"],
        )
        for bar, labelled in (
            (main, ("project", "import", "propose", "analyse", "size", "live", "print")),
            (drawing, ("pillar", "beam", "slab")),
            (self.workspace.elevation.bar, _BRACING),
            (self.workspace.modifying_bar, ()),
        ):
            bar.setIconSize(QSize(22, 22))
            for name in labelled:
                bar.widgetForAction(self.commands.actions[name]).setProperty(
                    "toolButtonStyle", Qt.ToolButtonStyle.ToolButtonTextBesideIcon
                )
        tabs = QToolBar(movable=False)
        tabs.addWidget(self.workspace.tabs)
        main.setObjectName("commands")
        tabs.setObjectName("pages")
        self.workspace.addToolBar(main)
        self.workspace.addToolBarBreak()
        self.workspace.addToolBar(tabs)
        self.workspace.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        actions = self.commands.actions
        self.workspace.layers.offer([actions[name] for name in ("import", "reload", "origin", "calibrate")])
        self.workspace.properties.offer_for_panels(actions[name] for name in ("panel_openings", *_PANELS))
        for line in (self.workspace.command_line, self.workspace.elevation.command_line):
            line.offer(action for name, action in actions.items() if name not in ("undo", "redo"))

    def _refresh(self) -> None:
        session, history = self.session, self.session.history
        self._screens.setCurrentWidget(self.workspace if session.is_open else self.start)
        name = session.path.name if session.path else session.project.name
        self.setWindowTitle(f"{name}[*] — Prumada" if session.is_open else "Prumada[*]")
        self.setWindowModified(not history.isClean())
        self.commands.refresh()
        self.commands.actions["undo"].setText(f"{tr('Undo')} {history.undoText()}".strip())
        self.commands.actions["redo"].setText(f"{tr('Redo')} {history.redoText()}".strip())
        self.workspace.command_line.show_prompt()
        self.workspace.elevation.command_line.show_prompt()

    def _analyse(self) -> None:
        commit_typing()
        self.processor.run()

    def _report_failures_in(self, holder: QWidget) -> None:
        for worker in holder.findChildren(Worker):
            if worker is not self.processor.worker:
                worker.failed.connect(self.report)

    def _show_fault(self, error: BaseException) -> None:
        if isinstance(error, PrumadaError):
            self.workspace.locate(error.finding)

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

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in recent_files():
            menu.addAction(str(path).replace("&", "&&")).triggered.connect(
                lambda _=False, path=path: self.files.open_path(path)
            )

    def _open_calculator(self) -> None:
        self.calculator = self.calculator or Calculator(self, self.report)
        self.calculator.show()
        self.calculator.raise_()

    def _leave(self) -> None:
        self._leaving = True
        self.close()
