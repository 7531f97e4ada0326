"""pyqtgraph plots, set up alike."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import Qt
from PySide6.QtGui import QRegion, QShowEvent
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from prumada.arrays import FloatArray
from prumada.model.geometry import segments_of
from prumada_desktop import theme

_KEYS = {None: "━", "o": "●", "t1": "▲", "t": "▼", "s": "■"}


class Chart(QWidget):
    """A plot with its key underneath, where it covers nothing. Plots are slow to make, so each waits until it is used.

    `axis_pixels` fixes the width of the y axis, so that charts above one another line up.
    """

    def __init__(
        self,
        x_label: str = "",
        y_label: str = "",
        equal_axes: bool = False,
        axis_pixels: int | None = None,
        padding: float | None = None,
        y_down: bool = False,
    ) -> None:
        super().__init__()
        self._labels, self._equal_axes, self._y_down = (x_label, y_label), equal_axes, y_down
        self._axis_pixels, self._padding = axis_pixels, padding
        self._widget: Any = None
        self.key = QLabel(wordWrap=True, margin=3, textFormat=Qt.TextFormat.RichText)
        self.key.setStyleSheet(f"background: {theme.PAPER}; color: {theme.INK}; font-size: 11px")
        self.key.hide()
        self.series: dict[str, FloatArray] = {}
        self._entries: list[str] = []
        self._crowded: list[Any] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.key)

    @property
    def widget(self) -> Any:
        if self._widget is None:
            self._build()
        return self._widget

    @property
    def plot(self) -> Any:
        return self.widget.getPlotItem()

    def showEvent(self, event: QShowEvent) -> None:
        self.widget.show()

    def set_labels(self, x_label: str, y_label: str) -> None:
        for side, label in (("bottom", x_label), ("left", y_label)):
            if label:
                self.plot.setLabel(side, label)

    def clear(self) -> None:
        self.series, self._entries, self._crowded = {}, [], []
        self.key.hide()
        if self._widget is not None:
            self.plot.clear()
            self.plot.enableAutoRange()

    def start_upright(self, top: float, bottom: float = 0.0) -> None:
        """Clear it for a diagram by height, and draw its line of zero."""
        self.clear()
        self.line(np.array([[0, bottom], [0, top]]), theme.INK, width=1)

    def line(
        self,
        points: FloatArray,
        colour: str,
        name: str = "",
        width: float = 2,
        dashed: bool = False,
        pairs: bool = False,
    ) -> None:
        """Through (points, 2), broken at NaN; with `pairs`, as separate segments."""
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        pen = pg.mkPen(colour, width=width, style=style)
        self.plot.addItem(pg.PlotCurveItem(*points.T, pen=pen, connect="pairs" if pairs else "finite"))
        self._name(name, points, colour, "╌" if dashed else _KEYS[None])

    def outline(
        self, shapes: Sequence[shapely.Geometry], colour: str, name: str = "", width: float = 1, dashed: bool = False
    ) -> None:
        if shapes:
            points = np.concatenate([segments_of(shape) for shape in shapes]).reshape(-1, 2)
            self.line(points, colour, name, width, dashed, pairs=True)

    def dots(self, points: FloatArray, colour: str, name: str = "", symbol: str = "o", size: int = 10) -> None:
        self.plot.addItem(pg.ScatterPlotItem(*points.T, symbol=symbol, size=size, brush=colour, pen=None))
        self._name(name, points, colour, _KEYS[symbol])

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = theme.INK,
        anchor: tuple[float, float] = (0.5, 0.5),
        angle_deg: float = 0,
    ) -> None:
        item = pg.TextItem(text, color=colour, anchor=anchor, angle=angle_deg)
        item.setPos(x, y)
        self.plot.addItem(item, ignoreBounds=True)

    def crowded_texts(self, texts: Iterable[tuple[float, float, str]], colour: str) -> None:
        """Each is an x, a y and a text. One that would cover an earlier one waits for a closer zoom."""
        for x, y, text in texts:
            self._crowded.append(item := pg.TextItem(text, color=colour, anchor=(0.5, 0.5)))
            item.setPos(x, y)
            self.plot.addItem(item, ignoreBounds=True)
        self._thin_out()

    def _thin_out(self) -> None:
        taken = QRegion()
        for item in self._crowded:
            box = item.textItem.boundingRect().adjusted(2, 3, -2, -3)  # less the margin that Qt leaves round a text
            box.moveCenter(self.plot.getViewBox().mapViewToScene(item.pos()))
            item.setVisible(is_clear := not taken.intersects(box.toRect()))
            if is_clear:
                taken += box.toRect()

    def _build(self) -> None:
        self._widget = pg.PlotWidget(enableMenu=False)
        plot = self.plot
        plot.showGrid(x=True, y=True, alpha=0.12)
        plot.setAspectLocked(self._equal_axes)
        plot.invertY(self._y_down)
        for side in ("bottom", "left"):
            plot.getAxis(side).enableAutoSIPrefix(False)
        plot.getAxis("left").setWidth(self._axis_pixels)
        if self._padding is not None:
            plot.getViewBox().setDefaultPadding(self._padding)
        plot.getViewBox().sigTransformChanged.connect(self._thin_out)
        self.set_labels(*self._labels)
        self._column.insertWidget(0, self._widget, 1)

    def _name(self, name: str, points: FloatArray, colour: str, sign: str) -> None:
        if name:
            self.series[name] = points
            label = escape(name).replace(" ", "&nbsp;")
            self._entries.append(f'<span style="color: {colour}">{sign}</span>&nbsp;{label}')
            self.key.setText(" &nbsp; ".join(self._entries))
            self.key.show()
