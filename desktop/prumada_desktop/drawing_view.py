"""Paints drawing primitives with Qt."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QImage, QPainter, QPainterPath, QPaintEvent, QPen

from prumada.detailing.drawing.font import CAP_HEIGHT, font_file, text_width
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Picture, Primitive, Text
from prumada_desktop import theme
from prumada_desktop.plan.viewport import Bounds, View, Viewport, polygon

_FONT_PIXELS = 100
_LEAST_TEXT_PIXELS = 2.5
_SHARE_BEFORE = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Painting:
    """Primitives made ready to paint, on the screen or on a printer."""

    def __init__(self, primitives: Sequence[Primitive]) -> None:
        self._painted = [(each, None if isinstance(each, Text | Picture) else _path(each)) for each in primitives]

    def paint(self, painter: QPainter, view: View, least_text_pixels: float = _LEAST_TEXT_PIXELS) -> None:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.setTransform(view.transform)
        left, bottom, right, top = view.bounds
        window = QRectF(left - 1, bottom - 1, right - left + 2, top - bottom + 2)
        pens: dict[Layer, QPen] = {}
        for primitive, path in self._painted:
            if isinstance(primitive, Text):
                if primitive.height * view.scale >= least_text_pixels:
                    _paint_text(painter, view, primitive)
            elif isinstance(primitive, Picture):
                _paint_picture(painter, view, primitive)
            elif path is None or not window.intersects(path.controlPointRect().adjusted(-1, -1, 1, 1)):
                continue
            elif isinstance(primitive, Fill):
                painter.fillPath(path, QColor(primitive.layer.colour))
            else:
                if primitive.layer not in pens:
                    pens[primitive.layer] = _pen(primitive.layer, view.scale)
                painter.strokePath(path, pens[primitive.layer])
        painter.resetTransform()

    def bounds(self) -> Bounds:
        box = QRectF()
        for primitive, path in self._painted:
            if isinstance(primitive, Text):
                width = text_width(primitive.text, primitive.height, primitive.bold)
                before = width * _SHARE_BEFORE[primitive.align]
                x, y = primitive.at
                upright = QRectF(x - primitive.height, y - before, primitive.height, width)
                box |= upright if primitive.angle_deg else QRectF(x - before, y, width, primitive.height)
            elif path is not None:
                box |= path.boundingRect()
        return box.left(), box.top(), box.right(), box.bottom()


class DrawingView(Viewport):
    def __init__(self) -> None:
        super().__init__()
        self.primitives: Sequence[Primitive] = ()
        self._painting = Painting(())

    def show_drawing(self, primitives: Sequence[Primitive], refit: bool = True) -> None:
        self.primitives, self._painting = primitives, Painting(primitives)
        if refit and primitives:
            self.fit(self.bounds())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.SHEET)
            self._painting.paint(painter, self.view)
            self.paint_over(painter)

    def paint_over(self, painter: QPainter) -> None:
        """In pixels, over the drawing."""

    def bounds(self) -> Bounds:
        return self._painting.bounds()


def _path(primitive: Line | Arc | Fill) -> QPainterPath:
    path = QPainterPath()
    if isinstance(primitive, Arc):
        (x, y), radius = primitive.centre, primitive.radius
        box = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        # Qt measures angles with y down.
        path.arcMoveTo(box, -primitive.start_deg)
        path.arcTo(box, -primitive.start_deg, -primitive.sweep_deg)
        return path
    for ring in primitive.rings if isinstance(primitive, Fill) else (primitive.points,):
        path.addPolygon(polygon(np.array(ring)))
        if isinstance(primitive, Fill) or primitive.closed:
            path.closeSubpath()
    return path


def _pen(layer: Layer, scale: float) -> QPen:
    width = max(layer.weight_mm * scale, 0.7)
    pen = QPen(QColor(layer.colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin)
    pen.setCosmetic(True)
    if layer.dashes:
        pen.setDashPattern([max(length * scale / max(width, 1), 1) for length in layer.dashes])
    return pen


def _paint_picture(painter: QPainter, view: View, picture: Picture) -> None:
    x, y = picture.at
    target = QRectF(view.to_screen((x, y + picture.height)), view.to_screen((x + picture.width, y)))
    image = QImage.fromData(picture.png)
    if 1 <= target.width() < image.width():
        # The painter's own smoothing leaves a much reduced image ragged.
        image = image.scaledToWidth(round(2 * target.width()), Qt.TransformationMode.SmoothTransformation)
    painter.save()
    painter.resetTransform()
    painter.drawImage(target, image)
    painter.restore()


def _paint_text(painter: QPainter, view: View, text: Text) -> None:
    pixels, at = text.height * view.scale, view.to_screen(text.at)
    width = text_width(text.text, pixels, text.bold)
    if not (-width < at.x() < view.width + width and -width < at.y() < view.height + width):
        return
    painter.save()
    painter.resetTransform()
    painter.translate(at)
    painter.rotate(-text.angle_deg)
    painter.translate(-width * _SHARE_BEFORE[text.align], 0)
    size = pixels / CAP_HEIGHT / _FONT_PIXELS
    painter.scale(size, size)
    painter.setFont(_font(text.bold))
    painter.setPen(text.layer.colour)
    painter.drawText(QPointF(0, 0), text.text)
    painter.restore()


@cache
def _font(bold: bool) -> QFont:
    families = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(font_file(bold))))
    font = QFont(families[-1] if families else "")
    font.setPixelSize(_FONT_PIXELS)
    font.setBold(bold)
    font.setStretch(QFont.Stretch.SemiCondensed)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
