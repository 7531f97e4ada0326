"""pyqtgraph plots, set up alike."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from prumada.arrays import FloatArray
from prumada_desktop import theme

_KEYS = {None: "━", "o": "●", "t1": "▲", "t": "▼", "s": "■"}


class Chart(QWidget):
    """A plot with its key underneath, where it covers nothing."""

    def __init__(self, x_label: str = "", y_label: str = "", equal_axes: bool = False) -> None:
        super().__init__()
        self.widget: Any = pg.PlotWidget(enableMenu=False)
        self.plot: Any = self.widget.getPlotItem()
        self.plot.showGrid(x=True, y=True, alpha=0.12)
        self.plot.setAspectLocked(equal_axes)
        for side in ("bottom", "left"):
            self.plot.getAxis(side).enableAutoSIPrefix(False)
        self.set_labels(x_label, y_label)
        self.key = QLabel(wordWrap=True, margin=3, textFormat=Qt.TextFormat.RichText)
        self.key.setStyleSheet(f"background: {theme.PAPER}; color: {theme.INK}; font-size: 11px")
        self.key.hide()
        self.series: dict[str, FloatArray] = {}
        self._entries: list[str] = []
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.widget, 1)
        layout.addWidget(self.key)

    def set_labels(self, x_label: str, y_label: str) -> None:
        for side, label in (("bottom", x_label), ("left", y_label)):
            if label:
                self.plot.setLabel(side, label)

    def clear(self) -> None:
        self.plot.clear()
        self.plot.enableAutoRange()
        self.series, self._entries = {}, []
        self.key.hide()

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

    def _name(self, name: str, points: FloatArray, colour: str, sign: str) -> None:
        if name:
            self.series[name] = points
            label = name.replace("&", "&amp;").replace("<", "&lt;").replace(" ", "&nbsp;")
            self._entries.append(f'<span style="color: {colour}">{sign}</span>&nbsp;{label}')
            self.key.setText(" &nbsp; ".join(self._entries))
            self.key.show()
