"""A beam's bars drawn out in rows, each under or over its true place."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.beams.bars import Piece
from prumada.detailing.beams.window import TEXT_REACH, Window, break_line, measure
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Figure, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, cm, lettered
from prumada.detailing.drawing.primitives import Line, Primitive
from prumada.language import Language
from prumada.model.record import Point, Ring

_ROW_GAP = 1.0
_SIDE_GAP = 2.0
_BAND = 4.0  # the height of a dimension with its text
_OVERRUN = 8.0  # of a bar that goes on past a split
_BEND_STEPS = 4


@dataclass(frozen=True)
class BarRows:
    """`datums` are the paper points at which the bars' positions are measured from a face."""

    figures: list[Figure]
    callouts: list[Callout]
    datums: list[Point]


def bar_rows(pieces: Sequence[Piece], window: Window, marks: Marks, edge: float, side: int, tr: Language) -> BarRows:
    """Stacked from the level `edge`: upwards if `side` is 1, and downwards if it is -1. Inner layers come first."""
    rows: list[list[tuple[Figure, Point | None]]] = []
    callouts, lowest, rank = [], 0, None
    longest = max((piece.run for piece in pieces), default=0.0)
    shown = [piece for piece in pieces if window.shows(piece.start, piece.end)]
    for piece in sorted(shown, key=lambda piece: _rank(piece, longest)):
        if _rank(piece, longest) != rank:
            lowest, rank = len(rows), _rank(piece, longest)
        if window.owns(piece.home):
            callouts.append(marks.callout(piece.shape, piece.count, piece.sides))
            figure, datum = _drawn_out(piece, callouts[-1], window, side, tr)
        else:
            figure, datum = _continued(piece, marks.number(piece.shape), window, side, tr)
        room = figure.box.grown(_SIDE_GAP)
        row = next((row for row in rows[lowest:] if not any(room.overlaps(other.box) for other, _ in row)), None)
        if row is None:
            rows.append(row := [])
        row.append((figure, datum))

    figures, datums = [], []
    for row in rows:
        reaches = [side * level for figure, _ in row for level in (figure.box.bottom, figure.box.top)]
        y = edge + side * (_ROW_GAP - min(reaches))
        figures += [figure.moved(0, y) for figure, _ in row]
        datums += [(datum[0], datum[1] + y) for _, datum in row if datum]
        edge = y + side * max(reaches)
    return BarRows(figures, callouts, datums)


def centre_line(piece: Piece, left: float, right: float, y: float, mm: float, side: int) -> Ring:
    """From `left` to `right` on paper, with its hooks turned away from `side`."""

    def end(hook_at: int, x: float, inwards: int) -> Iterator[Point]:
        if not (hook := piece.hooks[hook_at]):
            yield x, y
            return
        half = mm * piece.diameter_mm / 2000
        radius = min(mm * piece.pin(hook) / 2 + half, mm * hook.leg)
        yield x + inwards * half, y - side * (mm * hook.leg - half)
        for step in range(_BEND_STEPS + 1):
            angle = math.pi / 2 * step / _BEND_STEPS
            yield x + inwards * (half + radius * (1 - math.cos(angle))), y - side * radius * (1 - math.sin(angle))

    return (*end(0, left, 1), *reversed(list(end(1, right, -1))))


def _rank(piece: Piece, longest: float) -> tuple[bool, int, bool]:
    """Skin bars, then each layer's added bars, then those that run on."""
    return piece.face is not None, -piece.layer, piece.run > 0.9 * longest


def _drawn_out(piece: Piece, callout: Callout, window: Window, side: int, tr: Language) -> tuple[Figure, Point | None]:
    """About y = 0: the callout on the outer side; the legs and the position on the side of the beam."""
    mm, labeller = window.mm, Labeller()
    left, right = window.x(piece.start), window.x(piece.end)
    middle = (left + right) / 2
    drawn: list[Primitive] = []
    # Past a split the bar is foreshortened, so that its whole shape is in one place.
    if left - mm * piece.start > _OVERRUN:
        drawn.append(break_line(layers.LEADER, left - _OVERRUN / 2, 0, 1.2, upright=True))
    if mm * piece.end - right > _OVERRUN:
        drawn.append(break_line(layers.LEADER, right + _OVERRUN / 2, 0, 1.2, upright=True))
    left, right = max(mm * piece.start, left - _OVERRUN), min(mm * piece.end, right + _OVERRUN)
    drawn.append(Line(layers.BAR, centre_line(piece, left, right, 0, mm, side)))

    label = _label(piece, callout, tr)
    drawn += labeller.place(label, [(middle, side * (label.box.height / 2 + 0.4))])
    for hook, x in zip(piece.hooks, (left - TEXT_REACH, right + TEXT_REACH), strict=True):
        if hook:
            leg = text_along(cm(hook.leg) + "*" * hook.wide, 90, layers.DIMENSION)
            drawn += labeller.place(leg, [(x, -side * max(mm * hook.leg, leg.box.height) / 2)])

    if any(piece.hooks):
        length = text_along(cm(piece.end - piece.start), 0, layers.DIMENSION)
        drawn += labeller.place(length, [(middle, -side * TEXT_REACH)])
    position, datum = _position(piece, window, side, labeller, tr, middle if any(piece.hooks) else math.inf)
    return Figure.of([*drawn, *position]), datum


def _position(
    piece: Piece, window: Window, side: int, labeller: Labeller, tr: Language, clear_of: float = math.inf
) -> tuple[list[Primitive], Point | None]:
    """The lap and the distance from a face, if the tip is in the window. They keep off the text at `clear_of`."""
    if not window.owns(piece.tip):
        return [], None
    mm, drawn = window.mm, list[Primitive]()
    measures = [(cm(round(abs(piece.tip - piece.datum), 2)), mm * piece.tip, mm * piece.datum)]
    if piece.lap:
        words = tr("lap {length}", length=cm(round(piece.lap, 2)))
        measures.insert(0, (words, mm * piece.start, mm * (piece.start + piece.lap)))
    ends = measures[0][1:]
    first = int(min(ends) - 10 < clear_of < max(ends) + 10)
    for band, (text, start, end) in enumerate(measures, start=first):
        y = -side * (_BAND * band + (_BAND + 0.2 if side > 0 else 1.6))
        drawn += measure(text, start, end, y, labeller)
        # A witness to the face would cross the text of the lap.
        witnessed = [start, end] if band == first and mm * piece.start <= end <= mm * piece.end else [start]
        drawn += [Line(layers.DIMENSION, ((x, -side * 0.6), (x, y - side))) for x in witnessed]
    return drawn, (mm * piece.datum, y + side)


def _label(piece: Piece, callout: Callout, tr: Language) -> Figure:
    remarks = [tr("layer {layer}", layer=piece.layer)] if piece.layer > 1 else []
    remarks += [] if piece.face else [tr("skin")]
    pins = {piece.pin(hook) for hook in piece.hooks if hook and hook.wide}
    remarks += [tr("*pin {size} cm", size=math.ceil(100 * pin - 1e-6)) for pin in pins]
    label = lettered([callout.label], NORMAL, layer=layers.BAR_LABEL)
    if not remarks:
        return label
    return together([label, lettered([f"({'; '.join(remarks)})"]).moved(label.box.right + 1.2, 0)])


def _continued(piece: Piece, mark: int, window: Window, side: int, tr: Language) -> tuple[Figure, Point | None]:
    """A bar that is counted in another part of the beam."""
    left, right, labeller = window.x(piece.start), window.x(piece.end), Labeller()
    label = lettered([tr("N{mark} (in another part)", mark=mark)])
    drawn = labeller.place(label, [((left + right) / 2, side * TEXT_REACH)])
    position, datum = _position(piece, window, side, labeller, tr)
    return Figure.of([Line(layers.HIDDEN, ((left, 0), (right, 0))), *drawn, *position]), datum
