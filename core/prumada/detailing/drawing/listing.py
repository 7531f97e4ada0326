"""A table of values that a board, the report and the workbook each set in their own way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from prumada.checks import Status
from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.drawing.stamps import STATUS_LAYERS
from prumada.detailing.drawing.tables import Row, Table

_WIDTH = 170.0  # what the narrowest sheet holds
_NEGLIGIBLE = 0.01  # round-off at a pin must not be rounded up to 1 kN


class Item(NamedTuple):
    cells: Sequence[str | float | None]
    status: Status = "pass"
    is_total: bool = False


@dataclass(frozen=True, slots=True)
class Listing:
    """Each column has its heading and its decimals, or None if it holds text."""

    title: str
    columns: Sequence[tuple[str, int | None]]
    items: Sequence[Item]

    @property
    def header(self) -> tuple[str, ...]:
        return tuple(heading for heading, _ in self.columns)

    @property
    def aligns(self) -> str:
        return "".join("l" if decimals is None else "r" for _, decimals in self.columns)

    def written(self, item: Item) -> tuple[str, ...]:
        return tuple(
            "" if cell is None else cell if isinstance(cell, str) else fixed(cell, decimals or 0)
            for cell, (_, decimals) in zip(item.cells, self.columns, strict=True)
        )

    def table(self, min_width: float = _WIDTH) -> Table:
        rows = [
            Row(self.written(item), item.is_total, None if item.status == "pass" else STATUS_LAYERS[item.status])
            for item in self.items
        ]
        return Table(self.title, self.header, self.aligns, rows, min_width=min_width, max_width=_WIDTH)


def rounded_force(forces: Sequence[float]) -> int | str:
    """The greatest, rounded up and not below zero, for someone who designs a connection; a dash if one is unknown."""
    return max(math.ceil(max(forces) - _NEGLIGIBLE), 0) if all(map(math.isfinite, forces)) else "—"
