"""The commands of a tilt-up shed, beyond its wall tool."""

from PySide6.QtWidgets import QWidget

from prumada.drafting.sheds.panel_edits import join_panels, with_suggested_rows
from prumada.model.tilt_up import Panel
from prumada_desktop.commands import Command
from prumada_desktop.dialogs.openings_dialog import OpeningsDialog
from prumada_desktop.dialogs.prompts import commit_typing, tell
from prumada_desktop.dialogs.roof_dialog import RoofDialog
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.workspace import Workspace


def shed_commands(session: Session, workspace: Workspace) -> dict[str, Command]:
    def has_panels() -> bool:
        return session.is_open and bool(session.project.panels)

    def selected() -> int:
        return sum(ref.kind == "panel" for ref in session.selection)

    def edit_roof() -> None:
        commit_typing()
        (dialog := RoofDialog(workspace, session)).accepted.connect(show_roof)
        dialog.open()

    def show_roof() -> None:
        session.show_storey(len(session.project.storeys) - 1)
        workspace.show_whole_plan()

    return {
        "panel_openings": Command(
            tr("Doors and windows…"), lambda: _edit_openings(workspace, session), "door", ("Shift+A",), has_panels
        ),
        "join_panels": Command(
            tr("Join panels"),
            lambda: session.attempt(tr("join panels"), lambda: join_panels(session.project, session.selection)),
            "table-merge-cells",
            ("J",),
            lambda: selected() > 1,
        ),
        "pick_rows": Command(
            tr("Suggest pick rows"),
            lambda: session.attempt(tr("pick rows"), lambda: with_suggested_rows(session.project, session.selection)),
            "crane",
            (),
            lambda: selected() > 0,
        ),
        "roof": Command(
            tr("Roof…"),
            edit_roof,
            "home-roof",
            ("Shift+T",),
            lambda: has_panels() or (session.is_open and session.project.roof is not None),
        ),
    }


def _edit_openings(parent: QWidget, session: Session) -> None:
    commit_typing()
    if panels := [each for each in session.selected if isinstance(each, Panel)]:
        OpeningsDialog(parent, session, panels).open()
    else:
        tell(parent, tr("Select the panels that get the doors or windows first."))
