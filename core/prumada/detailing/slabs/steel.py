"""The marks and the weight of a floor's slab steel."""

from collections import Counter
from collections.abc import Sequence

from prumada.design.floors import FloorDesign
from prumada.detailing.bars.schedule import Callout
from prumada.detailing.bars.shapes import BarShape
from prumada.detailing.slabs.bands import bands_of
from prumada.detailing.slabs.connections import arrangements_of


class FloorMarks:
    """Numbers the bars of one floor from N1. Bars of varying length share a mark, with a callout for each length."""

    def __init__(self) -> None:
        self._numbers: dict[frozenset[BarShape], int] = {}

    def callouts(
        self, member: str, copies: int, shapes: Sequence[BarShape], spacing: float | None = None
    ) -> tuple[Callout, ...]:
        mark = self._numbers.setdefault(frozenset(shapes), len(self._numbers) + 1)
        spacing = spacing if len(shapes) > 1 else None
        return tuple(
            Callout(member, copies, mark, shape, count, 1, spacing) for shape, count in Counter(shapes).items()
        )


def band_label(callouts: Sequence[Callout]) -> str:
    """As in "24 N3 ø8 c/15 C=412" or "9 N4 ø8 c/15 C=var"."""
    if len(callouts) == 1:
        return callouts[0].label
    _, *middle, _ = callouts[0].label.split()
    return " ".join([str(sum(each.count for each in callouts)), *middle, "C=var"])


def slab_steel_kg(floor: FloorDesign) -> float:
    """Of one storey, as cut: the very bars, studs and stirrups that the boards draw."""
    pieces = Counter(shape for band in bands_of(floor) for shape in band.shapes)
    for arrangement in arrangements_of(floor):
        pieces += arrangement.pieces
    return sum(count * shape.mass_kg for shape, count in pieces.items())
