"""The picture of an underlay shows its lines where the plan has them, however it was made."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from prumada.model.underlay import Underlay, UnderlayLayer, pack_segments
from prumada_desktop.plan import underlay_picture
from prumada_desktop.plan.viewport import View

# A hundred rows, a metre apart, of fifty dashes. A quarter turn makes them columns to the left of the origin.
DASHES = np.array([[(x, y), (x + 1, y)] for y in range(100) for x in range(0, 100, 2)], dtype=float)
UNDERLAY = Underlay("a", 1.0, layers=(UnderlayLayer("0", lines=pack_segments(DASHES)),), rotation_deg=90)


def test_a_picture_made_over_several_frames_ends_complete(qapp, monkeypatch):
    monkeypatch.setattr(underlay_picture, "_SECONDS_A_FRAME", 0)
    widget = QWidget()
    picture = underlay_picture.UnderlayPicture(widget, 1.0)

    def frame(view):
        image = QImage(view.width, view.height, QImage.Format.Format_ARGB32)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            picture.paint(painter, UNDERLAY, view)
        return image

    frame(View((500, 500), 6, 400, 400))
    near = View((-20, 20), 6, 400, 400)
    first = frame(near)
    assert first != [frame(near) for _ in range(30)][-1]
    frame(View((-30, 30), 6, 400, 400))
    view = View((-60.01, 50), 6, 400, 400)
    for _ in range(30):
        image = frame(view)
    for x in range(-90, -30, 7):
        for y in range(20, 80, 3):
            at = view.to_screen((x, y + 0.5))
            assert (image.pixelColor(int(at.x()), int(at.y())).alpha() > 0) == (y % 2 == 0)
