"""The floor below, faint, to draw this one by."""

import numpy as np
import shapely
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from prumada.drafting.picking import shapes_of
from prumada.drafting.snapping import SnapTargets
from prumada.model.geometry import segments_of
from prumada.model.project import Project
from prumada_desktop import theme
from prumada_desktop.plan.steel_items import SOLID_KINDS
from prumada_desktop.plan.viewport import View, pen, segments_path


class Ghost:
    def __init__(self, project: Project, storey: int) -> None:
        shapes = [shape for ref, shape in shapes_of(project, storey).items() if ref.kind in SOLID_KINDS]
        shapes += [shapely.Polygon(slab.outline) for slab in project.plan_of(storey).floors]
        self._path = segments_path(np.concatenate([np.empty((0, 2, 2)), *map(segments_of, shapes)]))
        self.targets = SnapTargets.of_structure(project, storey)

    def paint(self, painter: QPainter, view: View) -> None:
        painter.strokePath(view.transform.map(self._path), pen(theme.GHOST, 1, Qt.PenStyle.DashLine))
