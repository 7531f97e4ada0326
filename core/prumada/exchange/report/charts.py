"""Charts of a quantity over the building's height, drawn with the boards' primitives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Box, Figure, column, disc, flow
from prumada.detailing.drawing.lettering import NORMAL, SMALL, paragraph
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive, Text

_PLOT = Box(0, 0, 64, 56)
_GRID = Layer("chart-grid", 0.1, "#d0d0d0")
_LIMIT = Layer("chart-limit", 0.3, layers.FAILS.colour, (1.5, 1.0))
# Dashes as well as colours, for a report printed in grey.
_PENS = (
    Layer("chart-series", 0.4, "#12357a"),
    Layer("chart-series", 0.4, "#0f8050", (2.5, 1.0)),
    Layer("chart-series", 0.4, "#7a3f9d", (0.3, 0.9)),
    Layer("chart-series", 0.4, "#606060", (2.5, 0.9, 0.3, 0.9)),
)


@dataclass(frozen=True, slots=True)
class Series:
    name: str
    values: Sequence[float]
    is_limit: bool = False


def profile_chart(title: str, heights_name: str, heights: Sequence[float], series: Sequence[Series]) -> Figure:
    """Each series has a value, not below zero, per height."""
    xs, ys = _ticks(max(value for each in series for value in each.values)), _ticks(max(heights))
    per_x, per_y = _PLOT.width / xs[-1], _PLOT.height / ys[-1]
    drawn: list[Primitive] = []
    for x in xs:
        drawn.append(Line(_GRID, ((per_x * x, 0), (per_x * x, _PLOT.top))))
        drawn.append(Text(layers.TEXT, f"{x:g}", (per_x * x, -3.5), SMALL, "centre"))
    for y in ys:
        drawn.append(Line(_GRID, ((0, per_y * y), (_PLOT.right, per_y * y))))
        drawn.append(Text(layers.TEXT, f"{y:g}", (-1.5, per_y * y - 1), SMALL, "right"))
    drawn.append(Line(layers.LEADER, _PLOT.corners, closed=True))
    drawn += text_along(heights_name, 90, layers.TEXT).centred_at(-9, _PLOT.centre[1]).primitives
    keys = []
    for index, each in enumerate(series):
        pen = _LIMIT if each.is_limit else _PENS[index % len(_PENS)]
        points = tuple((per_x * x, per_y * y) for x, y in zip(each.values, heights, strict=True))
        drawn.append(Line(pen, points))
        drawn += [Fill(pen, (disc(point, 0.5, 10),)) for point in points if not each.is_limit]
        keys.append(flow([Figure.of([Line(pen, ((0, 0), (6, 0)))]), paragraph(each.name)], 1.5))
    width = _PLOT.width + 12
    return column([paragraph(title, width, NORMAL, bold=True), Figure.of(drawn), flow(keys, 4, width)], 2, centred=True)


def _ticks(largest: float) -> list[float]:
    """From zero to past `largest`, in at most five round steps."""
    largest = max(largest, 1e-3)
    unit = 10.0 ** math.floor(math.log10(largest / 5))
    step = next(unit * factor for factor in (1, 2, 5, 10) if 5 * unit * factor >= largest * (1 - 1e-9))
    return [round(step * count, 9) for count in range(math.ceil(largest / step - 1e-9) + 1)]
