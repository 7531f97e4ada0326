"""The commands that draw on the plan or the elevation, or change what is there."""

from functools import partial

from prumada.drafting.organising import renumbered
from prumada.drafting.picking import with_their_groups
from prumada_desktop.commands import Command
from prumada_desktop.dialogs.copy_floor_dialog import CopyFloorDialog
from prumada_desktop.dialogs.member_table import MemberTables
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.workspace import Workspace


def drawing_commands(session: Session, workspace: Workspace) -> dict[str, Command]:
    canvas = workspace.canvas

    def on_plan() -> bool:
        return session.is_open and workspace.on_plan

    def is_drawing() -> bool:
        return session.is_open and (workspace.on_plan or workspace.on_elevation)

    def tool(name: str, text: str, picture: str, *keys: str, needs_underlay: bool = False) -> tuple[str, Command]:
        return name, Command(
            text,
            partial(workspace.use_tool, name),
            picture,
            keys,
            lambda: session.is_open and (session.underlay is not None or not needs_underlay),
            lambda: is_drawing() and workspace.active_canvas.tool is workspace.active_tools.get(name),
        )

    def switch(attribute: str, text: str, picture: str, key: str) -> tuple[str, Command]:
        canvases = [each for each in (canvas, workspace.elevation.canvas) if hasattr(each, attribute)]

        def is_on() -> bool:
            return bool(getattr(canvas, attribute))

        def toggle() -> None:
            state = not is_on()
            for each in canvases:
                setattr(each, attribute, state)

        return attribute, Command(text, toggle, picture, (key,), is_drawing if len(canvases) > 1 else on_plan, is_on)

    tools_and_switches = [
        tool("select", tr("Select"), "cursor-default-outline", "S"),
        tool("pillar", tr("Pillar"), "pillar", "P"),
        tool("beam", tr("Beam"), "minus-thick", "V"),
        tool("slab", tr("Slab"), "texture-box", "L"),
        tool("column", tr("Steel column"), "alpha-h-box-outline", "Shift+P"),
        tool("steel_beam", tr("Steel beam"), "ray-start-end", "Shift+V"),
        tool("secondary", tr("Secondary beams"), "view-sequential-outline", "N"),
        tool("deck", tr("Deck"), "square-wave", "Shift+L"),
        tool("wall", tr("Tilt-up wall"), "view-column-outline", "W"),
        tool("bar", tr("Bar"), "vector-line", "B"),
        tool("bracing", tr("Bracing"), "alpha-x-box-outline", "Shift+B"),
        tool("outrigger", tr("Outrigger"), "arrow-expand-horizontal"),
        tool("belt", tr("Belt"), "triangle-wave"),
        tool("opening", tr("Opening"), "close-box-outline", "A"),
        tool("point_load", tr("Point load"), "arrow-collapse-down"),
        tool("line_load", tr("Line load"), "wall"),
        tool("area_load", tr("Area load"), "dots-square"),
        tool("axis", tr("Axis"), "pound", "X"),
        tool("measure", tr("Measure"), "tape-measure", "D"),
        tool("move", tr("Move"), "cursor-move", "M"),
        tool("copy", tr("Copy"), "content-copy", "C"),
        tool("array", tr("Array"), "view-grid-outline", "Shift+C"),
        tool("mirror", tr("Mirror"), "flip-horizontal", "E"),
        tool("rotate", tr("Rotate"), "rotate-left", "G"),
        tool("split", tr("Split a beam or panel"), "content-cut", "Q"),
        tool("extend", tr("Extend a beam or panel"), "arrow-collapse-right", "T"),
        tool("origin", tr("Set the drawing's origin"), "axis-arrow", "O", needs_underlay=True),
        tool("calibrate", tr("Scale by two points"), "ruler", needs_underlay=True),
        switch("snapping", tr("Snap"), "magnet", "F3"),
        switch("ortho", tr("Ortho"), "angle-right", "F8"),
        switch("shows_ghost", tr("Floor below"), "layers-outline", "F7"),
    ]
    return dict(tools_and_switches) | {
        "fit": Command(
            tr("Zoom to fit"),
            lambda: workspace.active_canvas.zoom_to_fit(),
            "fit-to-screen-outline",
            ("F",),
            is_drawing,
        ),
        "select_all": Command(tr("Select all"), workspace.select_all, "", ("Ctrl+A",), is_drawing),
        "select_group": Command(
            tr("Select the whole group"),
            lambda: session.select(with_their_groups(session.project, session.storey, session.selection)),
            "",
            ("Ctrl+G",),
            lambda: is_drawing() and bool(session.selection),
        ),
        "delete": Command(
            tr("Delete"),
            workspace.delete_selection,
            "delete-outline",
            ("Del",),
            lambda: is_drawing() and bool(session.selection),
        ),
        "table": Command(
            tr("Table of members…"), lambda: MemberTables(workspace, session).show(), "table-edit", ("Ctrl+T",), on_plan
        ),
        "renumber": Command(tr("Renumber"), partial(_renumber, session), "sort-numeric-ascending", (), on_plan),
        "copy_floor": Command(
            tr("Copy floor…"),
            lambda: CopyFloorDialog(workspace, session).open(),
            "layers-plus",
            (),
            lambda: on_plan() and len(session.project.storeys) > 1,
        ),
    }


def _renumber(session: Session) -> None:
    session.select([])
    session.edit(tr("renumber"), renumbered(session.project, session.storey))
