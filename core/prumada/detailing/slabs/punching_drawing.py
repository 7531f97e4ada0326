"""The views of one connection: its plan, a section, and its pieces drawn out."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.detailing.bars.drawing import drawn_out_bar, drawn_out_stirrup
from prumada.detailing.bars.schedule import Callout
from prumada.detailing.bars.shapes import BarShape, trace
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, text_along
from prumada.detailing.drawing.figures import Box, Figure, column, disc, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, cm, lettered
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Primitive
from prumada.detailing.plans.view import polygon_fills
from prumada.detailing.slabs.connections import Arrangement, collapse_shape
from prumada.language import Language
from prumada.model.geometry import as_ring

_HEAD = 3  # a stud's head, in diameters
_PIECE_SCALE = 10
_STUB = 0.2  # of pillar shown in the section, each way
_WAYS = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)], dtype=float)


def connection_plan(arrangement: Arrangement, marks: Mapping[BarShape, int], scale: int) -> Figure:
    mm, window, steel = 1000 / scale, arrangement.window, arrangement.steel

    def paper(shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape.intersection(window), lambda points: mm * points)

    def lines(shape: BaseGeometry, layer: Layer) -> list[Primitive]:
        parts = shapely.get_parts(shapely.line_merge(paper(shape)))
        return [Line(layer, as_ring(shapely.get_coordinates(part))) for part in parts]

    pillar, concrete, labeller = arrangement.pillar, arrangement.concrete, Labeller()
    drawn = polygon_fills(paper(concrete), layers.CONCRETE_TINT) + polygon_fills(paper(pillar), layers.PILLAR_CONTINUES)
    drawn += [*lines(concrete.boundary, layers.CONCRETE), *lines(pillar.boundary, layers.CONCRETE_CUT)]
    box = Box(*paper(concrete.union(pillar)).bounds)
    tips: dict[tuple[int, int], list[FloatArray]] = {}
    for bar in arrangement.punching.collapse_bars:
        ends = arrangement.turned(bar.ends)
        drawn += lines(shapely.LineString(ends), layers.BAR_IN_PLACE)
        drawn += [Arc(layers.BAR_IN_PLACE, end, 0.45) for end in as_ring(mm * ends[list(bar.hooked)])]
        tips.setdefault((_axis_of(ends), marks[collapse_shape(bar)]), []).append(mm * ends.mean(axis=0))
    if steel:
        connection = arrangement.punching.result.connection
        for distance in _distances(arrangement)[1:]:
            pieces = arrangement.turned(connection.site.ring(distance, connection.depth).pieces)
            ring = shapely.line_merge(shapely.MultiLineString(pieces.round(6).tolist())).simplify(0.001)
            drawn += lines(ring, layers.STIRRUP_IN_PLACE)
        radius = max(mm * _HEAD * steel.diameter_mm / 2000, 0.5)
        drawn += [Fill(layers.STIRRUP, (disc(place, radius, 12),)) for place in as_ring(mm * arrangement.places)]
        drawn += _layer_chain(arrangement, box, scale, labeller)
    for (axis, mark), middles in tips.items():
        x, y = np.mean(middles, axis=0).tolist()
        label = text_along(f"{len(middles)} N{mark}", 0, layers.BAR_LABEL)
        centre = (x, box.top + 2.2) if axis else (box.right + label.box.width / 2 + 1, y)
        drawn += labeller.place(label, [centre])
    return Figure.of(drawn)


def connection_section(
    arrangement: Arrangement, marks: Mapping[BarShape, int], scale: int, lifts: tuple[bool, bool]
) -> Figure:
    """From the pillar's face outwards. `lifts` says whether the pillar stands below the slab, and above it."""
    mm, upright, labeller = 1000 / scale, arrangement.upright, Labeller()
    places = [mm * each for each in _distances(arrangement)]
    top, cover, stub = mm * arrangement.thickness, mm * arrangement.cover, mm * _STUB
    end = max(places[-1] + stub, 3 * stub)
    below, above = (stub / 2 * stands for stands in lifts)
    upper = (0 if above else -stub, top + above), (0, top), (end, top)
    lower = (end, 0), (0, 0), (0 if below else -stub, -below)
    drawn: list[Primitive] = [
        Fill(layers.CONCRETE_TINT, (((-stub, top + above), *upper, *lower, (-stub, -below)),)),
        Line(layers.CONCRETE_CUT, upper),
        Line(layers.CONCRETE_CUT, lower),
        *(Line(layers.BEYOND, ((-stub, y), (end, y))) for y in (cover + mm * 0.008, top - cover - mm * 0.008)),
    ]
    drawn += chain([(end, 0), (end, top)], scale, labeller, -3)
    if upright:
        for x in places[1:]:
            drawn += _upright(upright, mm).moved(x, cover).primitives
        drawn += chain([(x, top) for x in places], scale, labeller, stub / 2 + 2)
        drawn += _tag(f"N{marks[upright]}", (places[-1], top / 2), (places[-1] + 4, -3.5), labeller)
    if bars := arrangement.punching.collapse_bars:
        y = cover + mm * 0.03
        drawn.append(Line(layers.BAR, ((-stub, y), (end, y))))
        numbers = sorted({marks[collapse_shape(bar)] for bar in bars})
        drawn += _tag(", ".join(f"N{each}" for each in numbers), (-stub / 2, y), (-stub / 2, -stub / 2 - 3), labeller)
    return Figure.of(drawn)


def upright_piece(callout: Callout, tr: Language) -> Figure:
    shape, mm = callout.shape, 1000 / _PIECE_SCALE
    if shape.turns_deg:
        piece, words = drawn_out_stirrup(callout, _PIECE_SCALE, 90), tr("Stirrup, 1:{scale}", scale=_PIECE_SCALE)
    else:
        height = Figure.of(chain([(0, 0), (0, mm * shape.length)], _PIECE_SCALE, Labeller(), -6))
        label = lettered([callout.label], NORMAL, layer=layers.BAR_LABEL)
        piece = column([together([_upright(shape, mm), height]), label], 1, centred=True)
        words = tr("Stud with heads of ø{head:g}, 1:{scale}", head=_HEAD * shape.diameter_mm, scale=_PIECE_SCALE)
    return column([piece, lettered([words])], 0.6, centred=True)


def collapse_groups(arrangement: Arrangement) -> list[tuple[BarShape, list[FloatArray]]]:
    """Like bars that lie side by side, with their ends as the plan shows them."""
    groups: dict[tuple[BarShape, int, int], list[FloatArray]] = {}
    for bar in arrangement.punching.collapse_bars:
        ends = arrangement.turned(bar.ends)
        axis = _axis_of(ends)
        # The hooked end comes first, as in the bar's shape.
        ends = ends[::-1] if bar.hooked[1] or (not bar.hooked[0] and ends[0, axis] > ends[1, axis]) else ends
        groups.setdefault((collapse_shape(bar), axis, round(100 * ends[0, axis])), []).append(ends)
    return [(shape, ends) for (shape, _, _), ends in groups.items()]


def collapse_piece(
    arrangement: Arrangement, callout: Callout, bars: Sequence[FloatArray], scale: int, tr: Language
) -> Figure:
    """Drawn out, over a chain from its ends to the pillar's faces."""
    shape, axis, mm = callout.shape, _axis_of(bars[0]), 1000 / scale
    leg = min(len(shape.legs) - 1, 1)
    piece = drawn_out_bar(callout, scale, leg, 0)
    first, last = bars[0][:, axis].tolist()
    faces = [(face - first) * (1 if last > first else -1) for face in arrangement.pillar.bounds[axis::2]]
    length, setback = shape.legs[leg], (shape.legs[leg] - shape.straights[leg]) / max(len(shape.turns_deg), 1)
    # What rounding added goes to the straight ends.
    near = round(min(faces) + (0 if shape.turns_deg else (length - abs(last - first)) / 2) + 1e-4, 2)
    far = near + abs(faces[1] - faces[0])
    stations = sorted({0.0, length, *(at for at in (near, far) if 0.005 < at < length)})
    y = piece.box.bottom - 4
    pillar = Box(mm * (max(near, 0) - setback), y - 1.5, mm * (far - setback), y)
    sizes = chain([(mm * (each - setback), y) for each in stations], scale, Labeller())
    words = tr("Vertical on the plan") if axis else tr("Horizontal on the plan")
    if len(bars) > 1:
        pitch = float(np.ptp([ends[0, 1 - axis] for ends in bars])) / (len(bars) - 1)
        words = tr("{direction}, {pitch} cm apart", direction=words, pitch=cm(round(pitch, 2)))
    body = together([Figure.of([Fill(layers.PILLAR_CONTINUES, (pillar.corners,)), *sizes]), piece])
    return column([body, lettered([f"{words}; 1:{scale}"])], 0.6, centred=True)


def _axis_of(ends: FloatArray) -> int:
    return int(np.abs(ends[1] - ends[0]).argmax())


def _distances(arrangement: Arrangement) -> list[float]:
    """Of the face, then of each layer."""
    steel = arrangement.steel
    return [0.0, *(steel.first + steel.spacing * layer for layer in range(len(steel.layers)))] if steel else [0.0]


def _layer_chain(arrangement: Arrangement, box: Box, scale: int, labeller: Labeller) -> list[Primitive]:
    """Below or left of the plan, from the face that has the most steel in front of it."""
    mm = 1000 / scale
    corners = shapely.get_coordinates(arrangement.pillar.intersection(arrangement.window))
    faces = (corners @ _WAYS.T).max(axis=0)
    best = int(((arrangement.places @ _WAYS.T).max(axis=0) - faces).round(1).argmax())
    axis, sign = best // 2, _WAYS[best].sum()
    stations = sorted(float(mm * sign * (faces[best] + each)) for each in _distances(arrangement))
    points = [(box.left - 4, each) if axis else (each, box.bottom - 5) for each in stations]
    middle = mm * float(arrangement.places[(arrangement.places @ _WAYS[best]).argmax(), 1 - axis])
    feet = [(middle, each) if axis else (each, middle) for each in stations]
    witnesses = [Line(layers.BEYOND, ends) for ends in zip(points, feet, strict=True)]
    return [*witnesses, *chain(points, scale, labeller)]


def _upright(shape: BarShape, mm: float) -> Figure:
    """Standing on the origin."""
    if shape.turns_deg:
        points = mm * trace(shape, 1, (0, 0), 90).points
        return Figure.of([Line(layers.STIRRUP, as_ring(points - (0, points[:, 1].min())))])
    radius, height = mm * shape.diameter_mm / 2000, mm * shape.length
    head, depth = _HEAD * radius, max(radius, 0.3)
    boxes = Box(-radius, 0, radius, height), Box(-head, 0, head, depth), Box(-head, height - depth, head, height)
    return Figure.of(Fill(layers.STIRRUP, (box.corners,)) for box in boxes)


def _tag(text: str, on: tuple[float, float], at: tuple[float, float], labeller: Labeller) -> list[Primitive]:
    leader = Line(layers.LEADER, (on, (at[0], at[1] + 1.6)))
    return [leader, *labeller.place(text_along(text, 0, layers.BAR_LABEL), [at])]
