"""A panel's concrete in elevation: sizes, openings, pick and brace points, centre of gravity and bearing levels."""

from collections.abc import Iterable

import numpy as np
import shapely

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, level_names, text_along
from prumada.detailing.drawing.figures import Box, Figure, box_of
from prumada.detailing.drawing.labels import Labeller, around
from prumada.detailing.drawing.lettering import legend
from prumada.detailing.drawing.primitives import Arc, Fill, Line, Primitive, Text
from prumada.detailing.plans.view import polygon_fills
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.record import Point
from prumada.model.shed_geometry import opening_shape, panel_face

_MARK = 1.3
_ROW = 7.0  # between dimension chains


def form_elevation(designed: DesignedPanel, scale: int, tr: Language) -> Figure:
    """The start of the panel's path is on the left."""
    mm, labeller, openings = 1000 / scale, Labeller(), designed.panel.openings
    width, height, inserts = designed.width, designed.height, designed.lifting.inserts if designed.lifting else ()
    drawn = concrete_outline(designed, mm, tinted=True)
    for opening in openings:
        drawn += opening_cross(Box(*(mm * edge for edge in opening_shape(opening).bounds)))
    named = _levels(designed, tr)
    drawn += [Line(layers.AXIS, ((0, mm * z), (mm * width, mm * z))) for z in named if 0 < z < height]
    drawn += level_names(list(named.values()), list(named), mm, mm * width)
    for text in (each for each in drawn if isinstance(each, Text)):
        labeller.reserve(box_of(text))
    points = [(_pick, each) for each in inserts] + [(_brace, each) for each in brace_points(designed)]
    for symbol, (x, z) in (*points, (_centre, designed.centre_of_gravity)):
        drawn += symbol((mm * x, mm * z))
        labeller.reserve(Box(mm * x, mm * z, mm * x, mm * z).grown(_MARK))

    def chained(stations: Iterable[float], axis: int, offset: float, line: float = 0.0) -> list[Primitive]:
        places = sorted({mm * round(at, 3) for at in (0, (width, height)[axis], *stations)})
        return chain([(line, at) if axis else (at, line) for at in places], scale, labeller, offset)

    across = [[at for each in openings for at in (each.x, each.x + each.width)]] if openings else []
    upward = [[at for each in openings for at in (each.sill, each.sill + each.height)]] if openings else []
    upward += [[z for _, z in inserts]] if inserts else []
    for row, stations in enumerate([*across, []], start=1):
        drawn += chained(stations, 0, -_ROW * row)
    for row, stations in enumerate([*upward, []], start=1):
        drawn += chained(stations, 1, _ROW * row)
    if inserts:
        drawn += chained((x for x, _ in inserts), 0, _ROW - 2, mm * height)
    x, z = (mm * each for each in designed.centre_of_gravity)
    label = text_along(tr("CG"), 0, layers.TEXT)
    return Figure.of(drawn + labeller.place(label, around(Box(x, z, x, z).grown(_MARK), label.box, 0.3), (x, z)))


def concrete_outline(designed: DesignedPanel, mm: float, *, tinted: bool = False) -> list[Primitive]:
    face = shapely.transform(panel_face(designed.panel, 0, designed.height), lambda points: mm * points)
    rings = shapely.get_rings(shapely.get_parts(face))
    lines = [Line(layers.PANEL, as_ring(shapely.get_coordinates(ring)[:-1]), closed=True) for ring in rings]
    return [*(polygon_fills(face, layers.CONCRETE_TINT) if tinted else ()), *lines]


def opening_cross(box: Box) -> list[Primitive]:
    return [Line(layers.OPENING, box.corners[start::2]) for start in (0, 1)]


def brace_points(designed: DesignedPanel) -> list[Point]:
    """Spread evenly over the concrete that there is at the braces' height."""
    if not (bracing := designed.bracing):
        return []
    level = shapely.LineString([(0, bracing.height), (designed.width, bracing.height)])
    solid = panel_face(designed.panel, 0, designed.height).intersection(level)
    shares = (np.arange(bracing.count) + 0.5) / bracing.count
    return [(at.x, at.y) for share in shares.tolist() for at in [solid.interpolate(share, normalized=True)]]


def panel_legend(width: float, tr: Language) -> Figure:
    symbols = (_pick, tr("Pick point")), (_brace, tr("Temporary brace")), (_centre, tr("Centre of gravity"))
    return legend([(symbol((0, 0)), words) for symbol, words in symbols], width)


def _levels(designed: DesignedPanel, tr: Language) -> dict[float, str]:
    named = {round(designed.height, 3): ""}
    if designed.bracing:
        named[round(designed.bracing.height, 3)] = tr("Temporary braces")
    for height in designed.props:
        places = (tr(each.place) for each in designed.connections if each.height == height)
        shared = named.get(round(height, 3), "")
        named[round(height, 3)] = "; ".join(filter(None, (next(places, ""), shared)))
    return dict(sorted(named.items()))


def _pick(at: Point) -> list[Primitive]:
    x, y = at
    cross = [Line(layers.INSERT, ((x - dx, y - dy), (x + dx, y + dy))) for dx, dy in ((_MARK, 0), (0, _MARK))]
    return [Arc(layers.INSERT, at, _MARK), *cross]


def _brace(at: Point) -> list[Primitive]:
    return [Fill(layers.INSERT, (Box(*at, *at).grown(0.7 * _MARK).corners,))]


def _centre(at: Point) -> list[Primitive]:
    quarter = np.array([(0, 0), *((np.cos(angle), np.sin(angle)) for angle in np.linspace(0, np.pi / 2, 6))])
    fills = [Fill(layers.TEXT, (as_ring(at + way * _MARK * quarter),)) for way in (1, -1)]
    return [Arc(layers.TEXT, at, _MARK), *fills]
