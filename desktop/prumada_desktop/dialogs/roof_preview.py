"""The roof that would be generated, in plan and in section."""

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent

from prumada.drafting.picking import shapes_of
from prumada.model.edits import roof_bars
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame, panel_height
from prumada.model.steel_geometry import bar_ends
from prumada_desktop import theme
from prumada_desktop.plan.shed_items import PANEL, ShedItems
from prumada_desktop.plan.steel_items import BAR, STEEL
from prumada_desktop.plan.viewport import Bounds, Viewport, pen, segments_path, shape_path

_SHOWN_BELOW = 1.5  # of the walls, under the trusses


class RoofPreview(Viewport):
    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title
        self.strokes: list[tuple[QPainterPath, str, float, bool]] = []  # each with its colour, width and dashing
        self.setMinimumSize(420, 120)

    def show_plan(self, project: Project) -> None:
        top = len(project.storeys) - 1
        shed = ShedItems(project, top, shapes_of(project, top))
        items = (*shed.bars.values(), *shed.panels.values())
        ends = [end for panel in project.panels for end in panel.path] or [(0, 0), (1, 1)]
        strokes = [(each.path, each.colour, min(each.weight, 2), each.dashed) for each in items]
        self._take(strokes, shapely.MultiPoint(ends).bounds)

    def show_section(self, project: Project) -> None:
        """Across the ridge: the trusses as lines, and the purlins as dots."""
        if not (project.roof and project.panels and (bars := roof_bars(project))):
            self._take([], (0, 0, 1, 1))
            return
        shed, ends = ShedFrame.of(project, project.roof), bar_ends(project, tuple(bars))
        local = shed.local(ends[..., :2])
        flat = np.stack([local[..., 1], ends[..., 2]], axis=-1)
        roles = np.array([bar.role for bar in bars])
        in_truss = (np.ptp(local[..., 0], axis=1) < 0.01) & np.isin(roles, ("chord", "web", "post"))
        purlins = shapely.MultiPoint(np.unique(flat[roles == "purlin", 0].round(3), axis=0))
        half, bottom = float(shed.halves[1]), shed.level - _SHOWN_BELOW
        top, thick = max((panel_height(project, each), each.thickness / 2) for each in project.panels)
        walls = shapely.MultiPolygon([shapely.box(v - thick, bottom, v + thick, top) for v in (-half, half)])
        strokes = [
            (shape_path(walls), PANEL, 2.0, False),
            (segments_path(flat[in_truss]), BAR, 1.5, False),
            (shape_path(purlins.buffer(half / 150)), STEEL, 2.0, False),
        ]
        self._take(strokes, (-half, bottom, half, max(top, float(shed.surface(0)))))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.PAPER)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.FAINT)
            painter.drawText(QPointF(6, 14), self._title)
            painter.setTransform(self.view.transform)
            for path, colour, width, dashed in self.strokes:
                painter.strokePath(path, pen(colour, width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine))

    def _take(self, strokes: list[tuple[QPainterPath, str, float, bool]], bounds: Bounds) -> None:
        self.strokes = strokes
        self.fit(bounds)
