"""Boards as one DXF, in millimetres of paper. It only paints their primitives."""

from collections.abc import Sequence
from io import StringIO

from ezdxf import colors, units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.lldxf.const import BOUNDARY_PATH_DEFAULT, BOUNDARY_PATH_EXTERNAL, VALID_DXF_LINEWEIGHTS

from prumada.detailing.boards import Board
from prumada.detailing.drawing.font import font_file
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Primitive, Text
from prumada.language import msg
from prumada.model.record import Ring
from prumada.progress import Progress, silent

GAP_MM = 50.0
_STYLES = {False: "prumada", True: "prumada-bold"}
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_INK = "#000000", "#303030"  # drawn in CAD's own foreground, which shows on a dark screen too
_VIEWPORTS = "viewports"


def boards_dxf(boards: Sequence[Board], progress: Progress = silent) -> bytes:
    """The boards lie side by side in model space, and each has a layout that plots it at 1:1."""
    document = new("R2010", units=units.MM)
    document.header["$LWDISPLAY"] = 1
    for bold, style in _STYLES.items():
        document.styles.add(style, font=font_file(bold).name)
    document.layers.add(_VIEWPORTS, plot=False)
    model, left = document.modelspace(), 0.0
    for done, board in enumerate(boards):
        progress(0.7 * done / len(boards), msg("Exporting board {number}", number=board.number))
        for layer in dict.fromkeys(primitive.layer for primitive in board.primitives):
            _declare(document, layer)
        for primitive in board.primitives:
            _add(model, primitive, left)
        _add_layout(document, board, left)
        left += board.width_mm + GAP_MM
    if boards:
        document.layouts.delete("Layout1")
        document.set_modelspace_vport(1.1 * boards[0].height_mm, (boards[0].width_mm / 2, boards[0].height_mm / 2))
    progress(0.7, msg("Writing the file"))
    output = StringIO()
    document.write(output)
    return document.encode(output.getvalue())


def _declare(document: Drawing, layer: Layer) -> None:
    if layer.name in document.layers:
        return
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * layer.weight_mm))
    entry = document.layers.add(layer.name, lineweight=weight)
    if layer.colour not in _INK:
        entry.rgb = colors.RGB.from_hex(layer.colour)
    if layer.dashes:
        pattern = [-length if index % 2 else length for index, length in enumerate(layer.dashes)]
        document.linetypes.add(layer.name, [sum(layer.dashes), *pattern])
        entry.dxf.linetype = layer.name


def _add(model: Modelspace, primitive: Primitive, left: float) -> None:
    """A picture is left out: a DXF can only point to an image in another file."""

    def placed(points: Ring) -> Ring:
        return tuple((round(x + left, 4), round(y, 4)) for x, y in points)

    on_layer = {"layer": primitive.layer.name}
    match primitive:
        case Line(_, (start, end), _):
            start, end = placed((start, end))
            model.add_line(start, end, dxfattribs=on_layer)
        case Line(_, points, closed):
            model.add_lwpolyline(placed(points), "xy", close=closed, dxfattribs=on_layer)
        case Arc(_, (x, y), radius, _, sweep_deg) if abs(sweep_deg) >= 360:
            model.add_circle((x + left, y), radius, dxfattribs=on_layer)
        case Arc(_, (x, y), radius, start_deg, sweep_deg):
            first, last = sorted((start_deg, start_deg + sweep_deg))
            model.add_arc((x + left, y), radius, first, last, dxfattribs=on_layer)
        case Fill(_, rings):
            hatch = model.add_hatch(colors.BYLAYER, dxfattribs=on_layer)
            for index, ring in enumerate(rings):
                flags = BOUNDARY_PATH_DEFAULT if index else BOUNDARY_PATH_EXTERNAL
                hatch.paths.add_polyline_path(placed(ring), flags=flags)
        case Text(_, words, at, height, align, angle_deg, bold):
            attributes = on_layer | {"style": _STYLES[bold]}
            text = model.add_text(_literal(words), height=height, rotation=angle_deg, dxfattribs=attributes)
            text.set_placement(placed((at,))[0], align=_ALIGNMENTS[align])


def _literal(words: str) -> str:
    """CAD reads "%%" and "^" as the start of a code."""
    words = words.replace("^", "^ ")
    return words.replace("%", "%%%") if "%%" in words else words


def _add_layout(document: Drawing, board: Board, left: float) -> None:
    width, height = size = board.width_mm, board.height_mm
    layout = document.layouts.new(f"{board.number:02} {board.paper}")
    layout.page_setup(size, margins=(0, 0, 0, 0), units="mm", scale=(1, 1))
    centre = width / 2, height / 2
    layout.add_viewport(centre, size, (left + width / 2, height / 2), height, dxfattribs={"layer": _VIEWPORTS})
