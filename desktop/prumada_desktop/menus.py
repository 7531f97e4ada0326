"""Where the commands are offered: the menus, the toolbars and the panels."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from prumada_desktop.commands import Commands
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import tr
from prumada_desktop.preferences import add_preferences
from prumada_desktop.recent import recent_files
from prumada_desktop.start_screen import EXAMPLES
from prumada_desktop.workspace import Workspace

_STEEL = ["column", "steel_beam", "secondary", "deck"]
_SHED = ["wall", "panel_openings", "roof"]
_PANELS = ["join_panels", "pick_rows"]
_LOADS = ["point_load", "line_load", "area_load"]
_DRAWING = ["select", "-", "pillar", "beam", "slab", "-", *_STEEL, "-", *_SHED, "-", "opening", *_LOADS, "axis"]
_BRACING = ["bar", "bracing", "outrigger", "belt"]
_MODIFYING = ["move", "copy", "array", "mirror", "rotate", "-", "split", "extend", "-", "delete"]
_SWITCHES = ["snapping", "ortho", "shows_ghost"]


def build_menus(window: QMainWindow, commands: Commands, files: FileCommands) -> None:
    bar, fill = window.menuBar(), commands.fill
    file_menu = bar.addMenu(tr("&File"))
    fill(file_menu, ["new", "open"])
    recent = file_menu.addMenu(tr("Recent"))
    recent.aboutToShow.connect(partial(_list_recent, recent, files))
    examples = file_menu.addMenu(tr("Examples"))
    for name, (title, _) in EXAMPLES.items():
        examples.addAction(title).triggered.connect(lambda _=False, name=name: files.open_example(name))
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
    add_preferences(view, window)


def build_toolbars(workspace: Workspace, commands: Commands) -> None:
    main, drawing, fill = QToolBar(movable=False), workspace.drawing_bar, commands.fill
    steps = ["project", "import", "propose", "-", "analyse", "size", "live", "-", "print"]
    fill(main, ["new", "open", "save", "-", "undo", "redo", "-", *steps])
    fill(drawing, [*_DRAWING, "-", *_SWITCHES])
    fill(workspace.modifying_bar, [*_MODIFYING, "-", "table", "measure", "fit"])
    changing = ["move", "copy", "mirror", "delete"]
    fill(
        workspace.elevation.bar,
        ["select", "-", *_BRACING, "-", *changing, "-", "measure", "snapping", "ortho", "fit"],
    )
    for bar, labelled in (
        (main, ("project", "import", "propose", "analyse", "size", "live", "print")),
        (drawing, ("pillar", "beam", "slab")),
        (workspace.elevation.bar, _BRACING),
        (workspace.modifying_bar, ()),
    ):
        bar.setIconSize(QSize(22, 22))
        for name in labelled:
            bar.widgetForAction(commands.actions[name]).setProperty(
                "toolButtonStyle", Qt.ToolButtonStyle.ToolButtonTextBesideIcon
            )
    tabs = QToolBar(movable=False)
    tabs.addWidget(workspace.tabs)
    main.setObjectName("commands")
    tabs.setObjectName("pages")
    workspace.addToolBar(main)
    workspace.addToolBarBreak()
    workspace.addToolBar(tabs)
    workspace.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
    actions = commands.actions
    workspace.layers.offer([actions[name] for name in ("import", "reload", "origin", "calibrate")])
    workspace.properties.offer_for_panels(actions[name] for name in ("panel_openings", *_PANELS))
    for line in (workspace.command_line, workspace.elevation.command_line):
        line.offer(action for name, action in actions.items() if name not in ("undo", "redo"))


def _list_recent(menu: QMenu, files: FileCommands) -> None:
    menu.clear()
    for path in recent_files():
        action = menu.addAction(str(path).replace("&", "&&"))
        action.triggered.connect(lambda _=False, path=path: files.open_path(path))
