"""Text sizes, the way numbers are written, and text set in lines."""

import math
from collections.abc import Iterable, Sequence

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Figure, flow, measured
from prumada.detailing.drawing.primitives import Align, Layer, Primitive, Text
from prumada.language import msg

SMALL = 2.0  # nothing on a board is smaller
NORMAL = 2.5
LARGE = 3.5
LINE_PITCH = 1.7  # of the text's height

UNITS_NOTE = msg("Dimensions in cm, levels in m, bar diameters in mm.")


def cm(length: float) -> str:
    return f"{round(100 * length, 1) + 0.0:g}"


def fixed(value: float, decimals: int = 1) -> str:
    """Never "-0.0"."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def level_text(level: float) -> str:
    decimals = 2 if abs(level - round(level, 2)) < 5e-4 else 3
    return f"{level:+.{decimals}f}" if level else "0.00"


def wrapped(text: str, width: float, height: float, bold: bool = False) -> list[str]:
    """Broken at spaces, and within any word that is longer than a line."""
    lines = [""]
    for word in text.split():
        joined = f"{lines[-1]} {word}".lstrip()
        if measured(joined, height, bold) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and measured(lines[-1] + letter, height, bold) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def shortened(text: str, width: float, height: float, bold: bool = False, lines: int = 1) -> list[str]:
    """At most `lines` lines, ending in an ellipsis if something was left out."""
    whole = wrapped(text, width, height, bold)
    if len(whole) <= lines:
        return whole
    return [*whole[: lines - 1], wrapped(whole[lines - 1], width - 2 * height, height, bold)[0] + "…"]


def lettered(
    lines: Sequence[str],
    height: float = SMALL,
    *,
    layer: Layer = layers.TEXT,
    align: Align = "left",
    bold: bool = False,
) -> Figure:
    """The first baseline passes through the origin."""
    return Figure.of(
        Text(layer, line, (0, -LINE_PITCH * height * row), height, align, bold=bold) for row, line in enumerate(lines)
    )


def paragraph(
    text: str,
    width: float = math.inf,
    height: float = SMALL,
    *,
    layer: Layer = layers.TEXT,
    bold: bool = False,
) -> Figure:
    return lettered(wrapped(text, width, height, bold), height, layer=layer, bold=bold)


def legend(symbols: Iterable[tuple[Iterable[Primitive], str]], width: float) -> Figure:
    """Each symbol beside its meaning."""
    return flow([flow([Figure.of(symbol), paragraph(words)], 1.5) for symbol, words in symbols], 4, width)
