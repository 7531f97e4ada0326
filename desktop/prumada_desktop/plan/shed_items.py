"""How tilt-up panels and the roof look on a plan."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter

from prumada.drafting.picking import IN_A_TRUSS
from prumada.drafting.sheds.panel_edits import opening_footprint
from prumada.model.edits import Ref, ref_of, roof_bars, tidy
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame, panel_width
from prumada.model.steel import SteelBar
from prumada.model.tilt_up import Panel
from prumada_desktop import theme
from prumada_desktop.plan.labels import Label, beside, profile_label
from prumada_desktop.plan.steel_items import BAR, STEEL, Item
from prumada_desktop.plan.viewport import View, pen, segments_path, shape_path
from prumada_desktop.verdicts import urgency

if TYPE_CHECKING:
    from prumada.pipeline import Verdict

PANEL = "#7d8792"
_POST_RADIUS = 0.06
_ON_A_WALL = 0.1
_TICK_PIXELS = 3
_JOINTS_SHOW = 120  # pixels per metre


class ShedItems:
    """A storey's plan shows the openings that reach into that storey. The top one also shows the roof."""

    def __init__(self, project: Project, storey: int, shapes: Mapping[Ref, shapely.Geometry]) -> None:
        middle = np.mean([panel.path for panel in project.panels] or [((0.0, 0.0),)], axis=(0, 1))
        self.panels = {
            ref_of(panel): Item(shape_path(shapes[ref_of(panel)]), PANEL, _outside_label(panel, tidy(middle)))
            for panel in project.panels
        }
        self._paths = np.array([panel.path for panel in project.panels]).reshape(-1, 2, 2)
        self._halves = np.array([panel.thickness / 2 for panel in project.panels])
        bottom, top = project.levels()[storey : storey + 2]
        self._openings = [
            (opening.kind, shape_path(opening_footprint(panel, opening).shape))
            for panel in project.panels
            for opening in panel.openings
            if opening.sill < top and opening.sill + opening.height > bottom
        ]
        roof = project.roof if storey == len(project.storeys) - 1 else None
        self._shed = ShedFrame.of(project, roof) if roof else None
        bars = {ref_of(bar): bar for bar in (roof_bars(project) if roof else ())}
        self.bars = {ref: _bar_item(bars[ref]) for ref in reversed(list(shapes)) if ref in bars}
        walls = shapely.MultiLineString([panel.path for panel in project.panels]).buffer(_ON_A_WALL)
        self._in_the_open = [ref for ref, item in self.bars.items() if not (item.dashed or walls.covers(shapes[ref]))]

    def paint_sheeting(self, painter: QPainter) -> None:
        """On the plan's axes."""
        if shed := self._shed:
            outline = shape_path(shed.rectangle(-shed.halves, shed.halves))
            painter.fillPath(outline, theme.translucent(STEEL, 16))
            painter.strokePath(outline, pen(theme.FAINT, 1, Qt.PenStyle.DashLine))
            ridge = shed.on_plan(np.array([[-1, 0], [1, 0]]) * shed.halves[0])
            painter.strokePath(shape_path(shapely.LineString(ridge)), pen(theme.INK, 1, Qt.PenStyle.DashDotLine))

    def paint_worst_bars(self, painter: QPainter, verdicts: Mapping[Ref, Verdict]) -> None:
        """On the plan's axes. The bars of a truss lie on one another, and the worst must not hide under the rest."""
        judged = [(verdicts[ref], self.bars[ref]) for ref in self._in_the_open if ref in verdicts]
        for verdict, item in sorted(judged, key=lambda pair: urgency(pair[0])):
            painter.strokePath(item.path, pen(theme.verdict_colour(verdict.status, verdict.utilisation), item.weight))
        for ref, item in self.bars.items():
            if ref in verdicts and verdicts[ref].status == "fail":
                painter.strokePath(item.path, pen(theme.RED, 3))

    def paint_openings(self, painter: QPainter) -> None:
        """On the plan's axes. A door is a gap, and a window a gap with glass."""
        for kind, path in self._openings:
            painter.fillPath(path, QColor(theme.PAPER))
            if kind == "window":
                painter.fillPath(path, theme.translucent(theme.SELECTED, 70))
            painter.strokePath(path, pen(theme.FAINT if kind == "door" else theme.ACCENT))

    def paint_joints(self, painter: QPainter, view: View) -> None:
        """On the plan's axes. A joint is too fine to see, so a tick crosses each end of a panel."""
        if self.panels and view.scale < _JOINTS_SHOW:
            runs = self._paths[:, 1] - self._paths[:, 0]
            reach = (self._halves + _TICK_PIXELS / view.scale) / np.hypot(*runs.T)
            across = (runs[:, ::-1] * [-1, 1] * reach[:, None])[:, None]
            ticks = np.stack([self._paths - across, self._paths + across], axis=2)
            painter.strokePath(segments_path(ticks.reshape(-1, 2, 2)), pen(theme.INK))

    def paint_slopes(self, painter: QPainter, view: View) -> None:
        """An arrow down each side, in pixels."""
        if not (shed := self._shed):
            return
        for way in (-1, 1):
            places = shed.on_plan(np.array([[0, way * shed.halves[1] / 2], [0, way * shed.halves[1]]]))
            at, eave = (view.to_screen(tidy(each)) for each in places)
            down = (eave - at) / math.hypot((eave - at).x(), (eave - at).y())
            aside, tip = QPointF(-down.y(), down.x()), at + down * 34
            painter.setPen(pen(theme.INK, 1.5))
            painter.drawPolyline([at + down * 14, tip, tip - down * 7 + aside * 4, tip, tip - down * 7 - aside * 4])
            text = f" {100 * shed.roof.slope:g}% "
            box = painter.fontMetrics().boundingRect(text).adjusted(-3, 0, 3, 0)
            box.moveCenter(at.toPoint())
            painter.fillRect(box, theme.translucent(theme.PAPER, 230))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _outside_label(panel: Panel, middle: tuple[float, float]) -> Label:
    (above, angle), (below, _) = (beside(panel.path, way * (panel.thickness / 2 + 0.03), 0.5) for way in (1, -1))
    is_below = math.dist(below, middle) > math.dist(above, middle)
    detail, room = f"h={100 * panel.thickness:g}", 1.1 * panel_width(panel)
    return Label(detail, below if is_below else above, angle, room=room, below=is_below)


def _bar_item(bar: SteelBar) -> Item:
    """Trusses are bold, purlins fine and bracing dashed. Their names wait for a close zoom."""
    path, length = (bar.start.at, bar.end.at), math.dist(bar.start.at, bar.end.at)
    if length < JOIN_TOLERANCE:
        dot = shapely.Point(bar.start.at).buffer(_POST_RADIUS, quad_segs=2)
        return Item(shape_path(dot), BAR, Label("", bar.start.at, room=0), weight=1)
    colour = STEEL if bar.role in ("purlin", "sag-rod") else BAR
    room = 0 if bar.role in IN_A_TRUSS else min(length, 4) / 7
    label = Label(profile_label(bar.profile), *beside(path, 0), colour=colour, room=room)
    is_dashed = bar.role in ("brace", "sag-rod")
    return Item(shape_path(shapely.LineString(path)), colour, label, is_dashed, 2.5 if bar.role == "chord" else 1)
