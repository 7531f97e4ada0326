"""Paints an underlay. A picture too heavy for one frame is made over several, while the last one stands in."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice

import numpy as np
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QPainterPath, QTransform
from PySide6.QtWidgets import QWidget

from prumada.arrays import FloatArray
from prumada.model.underlay import Label, Underlay, UnderlayLayer
from prumada_desktop import theme
from prumada_desktop.plan.strokes import strokes_of
from prumada_desktop.plan.viewport import Bounds, View, draw_label, pen

_SECONDS_A_FRAME = 0.012
_SMOOTH_SEGMENTS = 30_000
_WIDE_SEGMENTS = 3000  # only lines one pixel wide take Qt's fast path
_READABLE_PIXELS = 5, 300
_MOST_LABELS = 600


def layer_colour(layer: UnderlayLayer) -> QColor:
    """CAD colours that would not show on the paper are darkened or, in the dark theme, lightened."""
    colour = QColor(layer.colour)
    brightness = 0.3 * colour.redF() + 0.59 * colour.greenF() + 0.11 * colour.blueF()
    if not theme.DARK:
        return colour.darker(max(100, round(230 * brightness)))
    white = max(0.0, 0.55 - brightness) / max(1 - brightness, 0.45)
    red, green, blue = (part + white * (1 - part) for part in (colour.redF(), colour.greenF(), colour.blueF()))
    return QColor.fromRgbF(red, green, blue)


@dataclass(frozen=True)
class _Picture:
    view: View
    image: QImage
    steps: Iterator[Callable[[QPainter], None]]  # those still to be painted

    def advance(self, seconds: float) -> bool:
        """Whether it is finished."""
        deadline = time.perf_counter() + seconds
        with QPainter(self.image) as painter:
            for step in self.steps:
                step(painter)
                if time.perf_counter() > deadline:
                    return False
        return True


class UnderlayPicture:
    """`width` is that of the lines, in pixels. The background is left as it is."""

    def __init__(
        self,
        widget: QWidget,
        opacity: float,
        colour_of: Callable[[UnderlayLayer], QColor] = layer_colour,
        width: float = 1.0,
    ) -> None:
        self._widget, self._opacity, self._colour_of, self._width = widget, opacity, colour_of, width
        self._subject: tuple[Underlay, bool, float] | None = None
        self._shown: _Picture | None = None
        self._next: _Picture | None = None
        self._again = QTimer(widget, singleShot=True, interval=0)
        self._again.timeout.connect(widget.update)

    def paint(self, painter: QPainter, underlay: Underlay, view: View) -> None:
        subject = underlay, theme.DARK, self._widget.devicePixelRatioF()
        if self._shown is None or subject != self._subject:
            self._subject, self._shown, self._next = subject, self._start(underlay, view), None
            self._shown.advance(np.inf)
        elif self._shown.view != view:
            # A picture once begun is finished, or none would ever be while the view keeps moving.
            self._next = self._next or self._start(underlay, view)
            if self._next.advance(_SECONDS_A_FRAME):
                self._shown, self._next = self._next, None
        painter.save()
        if self._shown.view == view:
            self._next = None
            self._again.stop()
        else:
            painter.setTransform(self._shown.view.transform.inverted()[0] * view.transform)
            self._again.start()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setOpacity(self._opacity)
        painter.drawImage(0, 0, self._shown.image)
        painter.restore()

    def _start(self, underlay: Underlay, view: View) -> _Picture:
        ratio = self._widget.devicePixelRatioF()
        image = QImage(
            max(1, round(view.width * ratio)),
            max(1, round(view.height * ratio)),
            QImage.Format.Format_ARGB32_Premultiplied,
        )
        image.setDevicePixelRatio(ratio)
        image.fill(Qt.GlobalColor.transparent)
        return _Picture(view, image, self._steps(underlay, view))

    def _steps(self, underlay: Underlay, view: View) -> Iterator[Callable[[QPainter], None]]:
        left, bottom, right, top = view.bounds
        corners = np.array([underlay.to_drawing((x, y)) for x in (left, right) for y in (bottom, top)])
        low, high = corners.min(axis=0), corners.max(axis=0)
        layers = [layer for layer in underlay.layers if layer.visible]
        strokes = [strokes_of(layer.lines, layer.curves) for layer in layers]
        batches = [each.touching(low, high) for each in strokes]
        count = int(sum(each.sizes[rows].sum() for each, rows in zip(strokes, batches, strict=True)))
        transform = _to_plan(underlay) * view.transform

        def stroke(painter: QPainter, path: QPainterPath, colour: QColor) -> None:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, count < _SMOOTH_SEGMENTS)
            painter.setTransform(transform)
            painter.strokePath(path, pen(colour, self._width if count < _WIDE_SEGMENTS else 1))

        for layer, each, rows in zip(layers, strokes, batches, strict=True):
            colour = self._colour_of(layer)
            yield from (partial(stroke, path=each.path(row), colour=colour) for row in rows)
        yield from islice(self._label_steps(underlay, layers, view), _MOST_LABELS)

    def _label_steps(
        self, underlay: Underlay, layers: list[UnderlayLayer], view: View
    ) -> Iterator[Callable[[QPainter], None]]:
        transform, pixels = _to_plan(underlay) * view.transform, underlay.metres_per_unit * view.scale

        def write(painter: QPainter, label: Label, colour: QColor) -> None:
            font = QFont()
            font.setPixelSize(round(1.2 * label.height * pixels))
            painter.resetTransform()
            painter.setFont(font)
            painter.setPen(colour)
            draw_label(painter, transform.map(QPointF(*label.at)), label.text, label.angle_deg + underlay.rotation_deg)

        for layer in (layer for layer in layers if layer.labels):
            anchors, heights, letters = _label_arrays(layer.labels)
            reach = (heights * letters * underlay.metres_per_unit)[:, None]
            at = underlay.to_plan(anchors)
            shown = ((at + reach > view.bounds[:2]) & (at - reach < view.bounds[2:])).all(axis=1)
            shown &= (heights * pixels >= _READABLE_PIXELS[0]) & (heights * pixels <= _READABLE_PIXELS[1])
            colour = self._colour_of(layer)
            yield from (partial(write, label=layer.labels[row], colour=colour) for row in np.flatnonzero(shown))


@lru_cache(maxsize=8)
def underlay_bounds(underlay: Underlay, everything: bool = False) -> Bounds:
    """In plan metres: of all that is visible in a cropped underlay, and otherwise of its main cluster."""
    drawn = [layer for layer in underlay.layers if layer.lines or layer.curves]
    layers = [layer for layer in drawn if layer.visible] or drawn
    if not layers:
        return 0.0, 0.0, 1.0, 1.0
    points = np.concatenate([strokes_of(layer.lines, layer.curves).segments for layer in layers]).reshape(-1, 2)
    if underlay.crop is None and not everything:
        left, bottom, right, top = _cluster(tuple(layers))
        x, y = points.T
        points = points[(x >= left) & (x <= right) & (y >= bottom) & (y <= top)]
    x, y = underlay.to_plan(points).T
    return float(x.min()), float(y.min()), float(x.max()), float(y.max())


@lru_cache(maxsize=8)
def _cluster(layers: tuple[UnderlayLayer, ...]) -> Bounds:
    from prumada.exchange.dxf_import import main_bounds

    return main_bounds(Underlay("", 1.0, layers=layers))


@lru_cache(maxsize=1024)
def _label_arrays(labels: tuple[Label, ...]) -> tuple[FloatArray, FloatArray, FloatArray]:
    rows = np.array([(*label.at, label.height, len(label.text)) for label in labels])
    return rows[:, :2], rows[:, 2], rows[:, 3]


def _to_plan(underlay: Underlay) -> QTransform:
    (xx, xy), (yx, yy) = (underlay.axes * underlay.metres_per_unit).tolist()
    x, y = underlay.to_plan(np.zeros(2)).tolist()
    return QTransform(xx, xy, yx, yy, x, y)
