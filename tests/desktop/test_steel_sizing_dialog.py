from PySide6.QtWidgets import QDialogButtonBox

from prumada_desktop.dialogs.sizing_dialog import SizingDialog, size_members_dialog
from steel_frames import lone_beam


def test_steel_profiles_are_reviewed_and_applied(user):
    user.open(lone_beam(wall_load=15.0))
    size_members_dialog(user.window, user.session, user.processor)
    dialog = user.dialog(SizingDialog)
    user.press("start_sizing", dialog)
    user.settle()
    rows = {row[0]: row for row in dialog.review.changes.texts}
    assert rows["V"][1:3] == ["Beam", "W 410 x 38.8"]
    assert "Bending about x" in rows["V"][4]
    assert rows["PM1"][4] == "A lighter profile is enough."
    # Two columns of 3 m at 117.7 kg/m, and 6 m of beam at 39.5.
    assert "The steel goes from 0.94 to" in dialog.review.summary.text()
    dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).click()
    assert user.session.project.plans[0].steel_beams[0].profile == rows["V"][3]
