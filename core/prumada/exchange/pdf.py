"""Boards as a vector PDF with searchable text. It only paints their primitives."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfgen.canvas import Canvas

from prumada.detailing.boards import Board
from prumada.detailing.drawing.font import CAP_HEIGHT, font
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Picture, Primitive, Text
from prumada.language import msg
from prumada.model.record import Ring
from prumada.progress import Progress, silent

_ROUND = 1


def font_name(bold: bool) -> str:
    """Of the drawings' typeface, made known to reportlab."""
    registerFont(font(bold))
    return str(font(bold).fontName)


def boards_pdf(boards: Sequence[Board], progress: Progress = silent) -> bytes:
    output = BytesIO()
    canvas = Canvas(output, invariant=True, pageCompression=True)
    canvas.setCreator("Prumada")
    # A viewer that shrinks pages to fit the printer would falsify every scale.
    canvas.setViewerPreference("PrintScaling", "None")
    for done, board in enumerate(boards):
        progress(done / len(boards), msg("Printing board {number}", number=board.number))
        canvas.setPageSize((board.width_mm * mm, board.height_mm * mm))
        canvas.bookmarkPage(str(done))
        canvas.addOutlineEntry(f"{board.number}. {board.title}", str(done))
        paint(canvas, board.primitives)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def paint(canvas: Canvas, primitives: Iterable[Primitive]) -> None:
    """In millimetres from the canvas's origin."""
    fonts = {bold: font_name(bold) for bold in (False, True)}
    canvas.saveState()
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    layer = None
    for primitive in primitives:
        if primitive.layer != layer:
            layer = primitive.layer
            _take_pen(canvas, layer)
        match primitive:
            case Line(_, points, closed):
                canvas.addLiteral(f"{_path(points)} {'s' if closed else 'S'}")
            case Fill(_, rings):
                canvas.addLiteral(" ".join(f"{_path(ring)} h" for ring in rings) + " f*")
            case Arc(_, (x, y), radius, start_deg, sweep_deg):
                corners = (mm * edge for edge in (x - radius, y - radius, x + radius, y + radius))
                left, bottom, right, top = corners
                canvas.arc(left, bottom, right, top, start_deg, sweep_deg)
            case Text():
                _write(canvas, primitive, fonts[primitive.bold])
            case Picture(_, png, (x, y), width, height):
                canvas.drawImage(ImageReader(BytesIO(png)), x * mm, y * mm, width * mm, height * mm, mask="auto")
    canvas.restoreState()


def _take_pen(canvas: Canvas, layer: Layer) -> None:
    canvas.setLineWidth(layer.weight_mm * mm)
    canvas.setStrokeColor(layer.colour)
    canvas.setFillColor(layer.colour)
    canvas.setDash([length * mm for length in layer.dashes])


def _path(points: Ring) -> str:
    """Written directly, which is several times faster than through a path object."""
    return " ".join(f"{x * mm:.2f} {y * mm:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))


def _write(canvas: Canvas, text: Text, name: str) -> None:
    draw = {"left": canvas.drawString, "centre": canvas.drawCentredString, "right": canvas.drawRightString}
    canvas.setFont(name, text.height / CAP_HEIGHT * mm)
    x, y = text.at[0] * mm, text.at[1] * mm
    if not text.angle_deg:
        draw[text.align](x, y, text.text)
        return
    canvas.saveState()
    canvas.translate(x, y)
    canvas.rotate(text.angle_deg)
    draw[text.align](0, 0, text.text)
    canvas.restoreState()
