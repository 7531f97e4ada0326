"""The sheet: sizes, margins, fold marks and the title block, in the manner of NBR 16752."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from prumada.checks import Status
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Box, measured
from prumada.detailing.drawing.lettering import LARGE, NORMAL, SMALL, lettered, shortened
from prumada.detailing.drawing.primitives import Layer, Line, Picture, Primitive, Text
from prumada.detailing.drawing.stamps import STAMPS, STATUS_LAYERS
from prumada.language import Language
from prumada.model.board_choices import Paper
from prumada.model.logo import read_logo
from prumada.model.project import Project

SCALES = (5, 10, 20, 25, 50, 75, 100, 125, 200, 250, 500, 1000, 2000)
EDGE = 4.0  # kept clear inside the frame
_BINDING_MARGIN = 20.0
_MARGIN = 10.0
_TITLE_WIDTH = 180.0
_TITLE_ROWS = (11.0, 13.0, 10.0, 10.0)
_LOGO_WIDTH = 40.0
_LOGO_ROWS = 2
_FOLDED_HEIGHT = 297


@dataclass(frozen=True, slots=True)
class Sheet:
    """`panels` are the widths between folds from the right, so that the title block ends on top."""

    width: float
    height: float
    panels: tuple[float, ...]

    @property
    def frame(self) -> Box:
        return Box(_BINDING_MARGIN, _MARGIN, self.width - _MARGIN, self.height - _MARGIN)

    @property
    def drawing_area(self) -> Box:
        return self.frame.grown(-EDGE)

    @property
    def title_box(self) -> Box:
        frame = self.frame
        return Box(frame.right - _TITLE_WIDTH, frame.bottom, frame.right, frame.bottom + sum(_TITLE_ROWS))

    def border(self) -> list[Primitive]:
        drawn: list[Primitive] = [Line(layers.FRAME, self.frame.corners, closed=True)]
        for x in (self.width - run for run in accumulate(self.panels)):
            drawn += [Line(layers.FOLD, ((x, y), (x, y + _MARGIN / 2))) for y in (0, self.height - _MARGIN / 2)]
        for y in range(_FOLDED_HEIGHT, int(self.height), _FOLDED_HEIGHT):
            drawn += [Line(layers.FOLD, ((x, y), (x + _MARGIN / 2, y))) for x in (0, self.width - _MARGIN / 2)]
        return drawn


SHEETS: dict[Paper, Sheet] = {
    "A0": Sheet(1189, 841, (190, 190, 190, 190, 109.5, 109.5)),
    "A1": Sheet(841, 594, (190, 190, 125.5, 125.5)),
    "A2": Sheet(594, 420, (192, 192)),
    "A3": Sheet(420, 297, (190, 105)),
    "A4": Sheet(210, 297, ()),
}


@dataclass(frozen=True, slots=True)
class Caption:
    """What the title block says of one board. `remark` sets it against the status of the whole project."""

    title: str
    scales: Sequence[int]
    number: int
    total: int
    status: Status
    remark: str
    remark_status: Status


def title_block(sheet: Sheet, project: Project, caption: Caption, tr: Language) -> list[Primitive]:
    fields, box = project.title_block, sheet.title_box
    scales = ", ".join(f"1:{scale}" for scale in caption.scales) or "—"
    plain, alert = layers.TEXT, STATUS_LAYERS[caption.status]
    inset = _LOGO_WIDTH if fields.logo else 0.0
    rows: list[list[tuple[str, str, float, float, Layer]]] = [
        [
            (tr("Project"), project.name, 110 - inset / 2, LARGE, plain),
            (tr("Client"), fields.client, 70 - inset / 2, NORMAL, plain),
        ],
        [
            (tr("Content"), caption.title, 152 - inset, LARGE, plain),
            (tr("Board"), f"{caption.number}/{caption.total}", 28, LARGE, plain),
        ],
        [
            (tr("Engineer in charge"), fields.engineer, 110, NORMAL, plain),
            (tr("Scale"), scales, 42, NORMAL, plain),
            (tr("Revision"), fields.revision, 28, NORMAL, plain),
        ],
        [
            (tr("Status"), tr(STAMPS[caption.status]), 48, LARGE, alert),
            (tr("Remark"), caption.remark, 132, NORMAL, STATUS_LAYERS[caption.remark_status]),
        ],
    ]
    drawn: list[Primitive] = [Line(layers.FRAME, box.corners, closed=True)]
    top = box.top
    if fields.logo:
        drawn += _logo(Box(box.left, top - sum(_TITLE_ROWS[:_LOGO_ROWS]), box.left + inset, top), fields.logo)
    for row, (cells, height) in enumerate(zip(rows, _TITLE_ROWS, strict=True)):
        left = box.left + inset * (row < _LOGO_ROWS)
        for name, value, width, size, layer in cells:
            drawn += _field(Box(left, top - height, left + width, top), name, value, size, layer)
            left += width
        top -= height
    return drawn


def _logo(box: Box, stored: str) -> list[Primitive]:
    logo, room, (x, y) = read_logo(stored), box.grown(-1.5), box.centre
    pixel = min(room.width / logo.width, room.height / logo.height)
    width, height = pixel * logo.width, pixel * logo.height
    picture = Picture(layers.TITLE_BLOCK, logo.png, (x - width / 2, y - height / 2), width, height)
    return [picture, Line(layers.TITLE_BLOCK, box.corners, closed=True)]


def _field(box: Box, name: str, value: str, size: float, layer: Layer) -> list[Primitive]:
    """A long value is set smaller, then on two lines if there is room, and at last cut short."""
    width, bold = box.width - 3, size == LARGE
    size = next((each for each in (size, NORMAL) if measured(value, each, bold) <= width), SMALL)
    lines = shortened(value, width, size, bold, lines=2 if box.height >= _TITLE_ROWS[0] else 1)
    drawn: list[Primitive] = [
        Line(layers.TITLE_BLOCK, box.corners, closed=True),
        Text(layers.DIMENSION, name, (box.left + 1.5, box.top - 3), SMALL),
    ]
    if lines[0]:
        words = lettered(lines, size, layer=layer, bold=bold)
        drawn += words.hung_at(box.left + 1.5, (box.top - 3.6 + box.bottom + words.box.height) / 2).primitives
    return drawn
