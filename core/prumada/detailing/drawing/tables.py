"""Ruled tables, whose columns are as wide as what they hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Box, Figure, measured
from prumada.detailing.drawing.lettering import LINE_PITCH, SMALL, wrapped
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive, Text

_PADDING = 1.5
_LEADING = 0.8


@dataclass(frozen=True, slots=True)
class Row:
    """A row of one cell spans the table. `layer` colours the text."""

    cells: tuple[str, ...]
    bold: bool = False
    layer: Layer | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """`aligns` has "l" or "r" per column. The widest columns wrap to keep within `max_width`."""

    title: str
    header: tuple[str, ...]
    aligns: str
    rows: Sequence[Row]
    layer: Layer = layers.TABLE
    text_height: float = SMALL
    min_width: float = 0.0
    max_width: float = 170.0

    def figure(self) -> Figure:
        return self.figures(math.inf)[0]

    def figures(self, max_height: float) -> list[Figure]:
        """Split between rows, with the title and header on every part."""
        widths = self._widths()
        head = [Row((self.title,), bold=True), Row(self.header, bold=True)]
        room = max_height - sum(self._height(self._lines(row, widths)) for row in head)
        parts: list[list[Row]] = [[]]
        used = 0.0
        for row in self.rows:
            height = self._height(self._lines(row, widths))
            if parts[-1] and used + height > room:
                parts.append([])
                used = 0.0
            parts[-1].append(row)
            used += height
        return [self._drawn([*head, *part], widths) for part in parts]

    def _widths(self) -> list[float]:
        rows = [Row(self.header, bold=True), *(row for row in self.rows if len(row.cells) > 1)]
        widths = [
            max(measured(row.cells[index], self.text_height, row.bold) for row in rows) + 2 * _PADDING + 0.01
            for index in range(len(self.header))
        ]
        room = self.max_width
        for done, index in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
            widths[index] = min(widths[index], room / (len(widths) - done))
            room -= widths[index]
        return [width * max(self.min_width / sum(widths), 1) for width in widths]

    def _lines(self, row: Row, widths: Sequence[float]) -> list[list[str]]:
        spans = widths if len(row.cells) > 1 else [sum(widths)]
        return [
            wrapped(cell, span - 2 * _PADDING, self.text_height, row.bold)
            for cell, span in zip(row.cells, spans, strict=True)
        ]

    def _height(self, cells: Sequence[Sequence[str]]) -> float:
        return max(map(len, cells)) * LINE_PITCH * self.text_height + _LEADING

    def _drawn(self, rows: Sequence[Row], widths: Sequence[float]) -> Figure:
        edges, top, size = list(accumulate(widths, initial=0.0)), 0.0, self.text_height
        drawn: list[Primitive] = []
        rules: list[Primitive] = []
        for row in rows:
            cells = self._lines(row, widths)
            bottom, spans = top - self._height(cells), len(cells) == 1
            if spans:
                drawn.append(Fill(layers.CONCRETE_TINT, (Box(0, bottom, edges[-1], top).corners,)))
            else:
                rules += [Line(layers.LEADER, ((x, bottom), (x, top))) for x in edges[1:-1]]
            rules.append(Line(layers.LEADER, ((0, bottom), (edges[-1], bottom))))
            for index, lines in enumerate(cells):
                right = not spans and self.aligns[index] == "r"
                x = edges[index + 1] - _PADDING if right else edges[index] + _PADDING
                for count, line in enumerate(filter(None, lines)):
                    at = x, top - _LEADING / 2 - size * (1.35 + LINE_PITCH * count)
                    layer = row.layer or self.layer
                    drawn.append(Text(layer, line, at, size, "right" if right else "left", bold=row.bold))
            top = bottom
        box = Box(0, top, edges[-1], 0)
        return Figure((*drawn, *rules, Line(layers.TITLE_BLOCK, box.corners, closed=True)), box)
