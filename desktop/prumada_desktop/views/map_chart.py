"""A floor in plan under a coloured map, with a line of text that gives the value under the pointer."""

from collections.abc import Sequence
from html import escape
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtWidgets import QLabel

from prumada.model.record import Point
from prumada_desktop.charts import Chart
from prumada_desktop.views.slab_map import SlabMap


class MapChart(Chart):
    """Its owner gives the `readout` a place."""

    clicked = Signal(object)  # a point of the plan

    def __init__(self, colours: Sequence[str]) -> None:
        super().__init__(equal_axes=True)
        self.map: SlabMap | None = None
        self.readout = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self._unit = self._caption = ""
        self._image: Any = pg.ImageItem()
        self._scale: Any = pg.ColorBarItem(
            colorMap=pg.ColorMap(None, list(colours)), interactive=False, colorMapMenu=False, width=14
        )
        self._scale.setImageItem(self._image, insert_in=self.plot)
        self.plot.showGrid(False, False)
        self.widget.scene().sigMouseMoved.connect(self._read)
        self.widget.scene().sigMouseClicked.connect(lambda event: self.clicked.emit(self._on_plan(event.scenePos())))

    def show_map(self, found: SlabMap | None, levels: tuple[float, float], unit: str = "") -> None:
        """It clears the chart but keeps the view. `levels` are the values of the first and the last colour."""
        x_range, y_range = self.plot.viewRange()
        self.map, self._unit = found, unit
        self.clear()
        self._scale.setVisible(found is not None)
        if found:
            self._image.setImage(found.image, rect=found.rectangle, autoLevels=False)
            self._scale.setLevels(levels)
            self._scale.getAxis("left").setLabel(unit)
            self.plot.addItem(self._image)
        self.plot.setRange(xRange=x_range, yRange=y_range, padding=0)

    def say(self, caption: str) -> None:
        self._caption = escape(caption)
        self.readout.setText(self._caption)

    def _on_plan(self, position: QPointF) -> Point:
        point = self.plot.getViewBox().mapSceneToView(position)
        return point.x(), point.y()

    def _read(self, position: QPointF) -> None:
        x, y = self._on_plan(position)
        value, reading = self.map.value_at(x, y) if self.map else None, ""
        if value is not None:
            reading = f"<b>{f'{value:.2f} {self._unit}'.strip()}</b> @ ({x:.2f}, {y:.2f}) &nbsp; "
        self.readout.setText(reading + self._caption)
