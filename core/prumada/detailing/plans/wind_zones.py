"""The wind on a shed: a plan of its zones for each direction, with their sizes and coefficients."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import axes_arrows, chain, text_along
from prumada.detailing.drawing.figures import Box, Figure, column, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, fixed, paragraph
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.names import gathered, mark_runs
from prumada.language import Language, msg
from prumada.loads.shed_wind import ShedWind, Zone
from prumada.model.geometry import as_ring

ZONES_NOTE = msg(
    "Plans of the roof, with the walls as bands round it; sizes in cm. Each zone has its external coefficient Ce, "
    "positive onto the surface. The net pressure is q·(Ce − Ci). NBR 6123."
)
_BAND = 4.5  # of a wall, on paper
_ARROW = 6.0
_MARGINS = 2 * _BAND + _ARROW + 18  # round a plan: its walls, arrow and dimensions
_TALLEST = 50.0
_GAP = 6.0


def wind_zones_figure(winds: Mapping[str, ShedWind], tr: Language, width: float = 170.0, columns: int = 2) -> Figure:
    """Of one or more cases, with a plan per direction, in `columns` that together are `width` mm wide."""
    cell, plans = (width - (columns - 1) * _GAP) / columns, gathered(winds.values(), lambda wind: wind.direction)
    cells = [_direction(cases, cell, tr) for cases in plans.values()]
    rows = [
        together([each.hung_at(index * (cell + _GAP), 0) for index, each in enumerate(cells[start : start + columns])])
        for start in range(0, len(cells), columns)
    ]
    arrows = axes_arrows(("X", "Y"), -math.degrees(next(iter(winds.values())).shed.angle))
    note = paragraph(tr(ZONES_NOTE), width - arrows.box.width - 3)
    return column([*rows, together([arrows.hung_at(0, 0), note.hung_at(arrows.box.width + 3, -2)])], _GAP)


def opened_text(wind: ShedWind, tr: Language) -> str:
    """What gives a case its internal coefficient."""
    return tr("open in {panels}", panels=mark_runs(wind.opened)) if wind.opened else tr("no door or window open")


def _direction(cases: Sequence[ShedWind], width: float, tr: Language) -> Figure:
    wind = cases[0]
    title = tr("Wind {direction}", direction=wind.direction.name.upper()) + f":  q = {wind.pressure:.3f} kN/m²"
    inside = [paragraph(f"Ci = {_signed(each.internal)}: {opened_text(each, tr)}", width) for each in cases]
    return column([paragraph(title, width, NORMAL, bold=True), *inside, _plan(wind, width)], 1)


def _signed(coefficient: float) -> str:
    return "+" * (round(coefficient, 2) > 0) + fixed(coefficient, 2)


def _plan(wind: ShedWind, width: float) -> Figure:
    """On the shed's own axes, with the ridge across the sheet."""
    halves, labeller = wind.shed.halves, Labeller()
    mm = float(min(max(width - _MARGINS, 20) / halves[0], _TALLEST / halves[1])) / 2
    boxes = [_on_paper(zone, mm) for zone in wind.zones]
    pairs = list(zip(wind.zones, boxes, strict=True))
    drawn: list[Primitive] = [
        Fill(layers.PRESSURE if zone.coefficient > 0 else layers.SUCTION, (box.corners,)) for zone, box in pairs
    ]
    drawn += [Line(layers.CONCRETE if zone.side else layers.BEYOND, box.corners, closed=True) for zone, box in pairs]
    x, y = (mm * halves).tolist()
    drawn.append(Line(layers.HIDDEN, ((-x, 0), (x, 0))))
    for zone, box in pairs:
        label = text_along(_signed(zone.coefficient), 0, layers.TEXT)
        if box.width < label.box.width + 0.5 and box.height > box.width:
            label = text_along(_signed(zone.coefficient), 90, layers.TEXT)
        drawn += labeller.place(label, [box.centre])
    heading = np.round(wind.direction.vector @ wind.shed.axes)
    tip, side = -heading * (mm * halves + _BAND + 1), heading[::-1] * [-1, 1]
    drawn.append(Line(layers.PILLAR, as_ring(np.array([tip - 2 * heading, tip - _ARROW * heading]))))
    drawn.append(Fill(layers.PILLAR, (as_ring(tip + np.array([(0, 0), side - 3 * heading, -side - 3 * heading])),)))
    # The chains lie on the sides that the arrow leaves free.
    for axis in (0, 1):
        edges = sorted({round(mm * float(each[axis]), 4) for zone in wind.zones for each in (zone.low, zone.high)})
        way = 1 if heading[1 - axis] > 0 else -1
        line = way * ((x if axis else y) + _BAND + 5)
        drawn += chain([(line, at) if axis else (at, line) for at in edges], 1000 / mm, labeller, step=0.01)
    return Figure.of(drawn)


def _on_paper(zone: Zone, mm: float) -> Box:
    low, high = mm * zone.low, mm * zone.high
    if zone.side:
        axis, sign = zone.side
        (high if sign > 0 else low)[axis] += sign * _BAND
    return Box(*low.tolist(), *high.tolist())
