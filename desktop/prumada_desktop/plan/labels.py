"""Members' names on a plan or an elevation, and the marks at their ends."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRect
from PySide6.QtGui import QColor, QFont, QPainter, QPolygonF, QRegion, QTransform

from prumada.model.edits import Ref
from prumada.model.record import Point, Ring
from prumada_desktop import theme
from prumada_desktop.plan.viewport import View, pen
from prumada_desktop.tables import utilisation_text

if TYPE_CHECKING:
    from prumada.pipeline import Verdict

PANEL_SCALE = 6  # a shed is seen from further off, and its panels are named wherever there is room
LABEL_SCALE = 14  # pixels per metre below which labels would only clutter
_UPRIGHTS = "pillar", "column"


@dataclass(frozen=True, slots=True)
class Label:
    """With `room`, the detail shows whenever it fits in that length; without, only at a close zoom."""

    detail: str
    at: Point
    angle_deg: float = 0.0
    centred: bool = True
    colour: str = theme.INK
    room: float | None = None
    below: bool = False


@dataclass(frozen=True, slots=True)
class EndMark:
    """A ring for a pin, or a wedge for a fixed end, `clear` of the end on the way to the other."""

    at: Point
    other: Point
    clear: float
    fixed: bool


def profile_label(profile: str) -> str:
    return profile.replace(" x ", "×")


def beside(path: Ring, distance: float, share: float | None = None) -> tuple[Point, float]:
    """A place above a line, clear of a support at its middle, and the angle that reads from below or the right."""
    start, end = sorted(path[:2], key=lambda point: (round(point[0], 2), point[1]))
    run = np.subtract(end, start)
    share = share or (0.3 if np.hypot(*run) > 5 else 0.55)
    x, y = start + run * share + run[::-1] * [-1, 1] / np.hypot(*run) * distance
    return (x, y), math.degrees(math.atan2(run[1], run[0]))


def paint_labels(painter: QPainter, view: View, labels: Iterable[tuple[Ref, Label, Verdict | None]]) -> None:
    """A label that would cover an earlier one is shortened, or left for a closer zoom."""
    if view.scale < PANEL_SCALE:
        return
    font = QFont(painter.font())
    font.setPixelSize(11 if view.scale < 45 else 12)
    left, bottom, right, top = view.bounds
    taken = QRegion()
    for ref, label, verdict in labels:
        if view.scale < LABEL_SCALE and ref.kind != "panel":
            continue
        if not (left - 2 < label.at[0] < right + 2 and bottom - 1 < label.at[1] < top + 1):
            continue
        name = ref.name
        if verdict and verdict.utilisation is not None:
            name += f" {utilisation_text(verdict.utilisation)}"
        font.setBold(ref.kind in _UPRIGHTS)
        painter.setFont(font)
        painter.setPen(theme.RED if verdict and verdict.status == "fail" else label.colour)
        anchor, metrics = view.to_screen(label.at), painter.fontMetrics()
        placing = QTransform.fromTranslate(anchor.x(), anchor.y()).rotate(-label.angle_deg)
        full = name + ("  " if label.centred or ref.kind not in _UPRIGHTS else "\n") + label.detail
        if label.room is None:
            texts = [full, name] if view.scale > 2 * LABEL_SCALE else [name]
        else:
            fitting = ((full, 0.8), (name, 1.0), (ref.name, 2.0 if ref.kind == "panel" else 0.0))
            texts = [
                text for text, share in fitting if metrics.horizontalAdvance(text) < share * label.room * view.scale
            ]
        for text in texts:
            box = QRect(QPoint(2, 0), metrics.size(0, text))
            if label.centred:
                box.moveBottomLeft(QPoint(-box.width() // 2, box.height() if label.below else 0))
            if not taken.intersects(covered := placing.mapRect(box)):
                taken += covered
                painter.setTransform(placing)
                painter.drawText(box, text)
                break
    painter.resetTransform()


def paint_end_marks(painter: QPainter, view: View, marks: Iterable[EndMark]) -> None:
    if view.scale < LABEL_SCALE:
        return
    size = min(view.scale / 9, 4.0)
    left, bottom, right, top = view.bounds
    painter.save()
    painter.setPen(pen(theme.INK))
    for mark in (each for each in marks if left < each.at[0] < right and bottom < each.at[1] < top):
        tip, length = view.to_screen(mark.at), view.scale * math.dist(mark.at, mark.other)
        along = (view.to_screen(mark.other) - tip) / length
        centre = tip + along * min(view.scale * mark.clear + size + 2, length / 3)
        painter.setBrush(QColor(theme.INK if mark.fixed else theme.PAPER))
        if mark.fixed:
            base, aside = centre - along * size, QPointF(-along.y(), along.x()) * (size + 2)
            painter.drawPolygon(QPolygonF([base + aside, base - aside, centre + along * (size + 2)]))
        else:
            painter.drawEllipse(centre, size, size)
    painter.restore()


def fault_pen_width(view: View) -> float:
    """Of the red halo round a member that has an error."""
    return min(max(view.scale / 2, 7.0), 14.0)
