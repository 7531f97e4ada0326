"""Bar marks, the bar schedule and the steel summary."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from prumada.detailing.bars.shapes import BarShape, grade_of, kg_per_metre
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Figure, column, together
from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.drawing.tables import Row, Table
from prumada.detailing.names import times
from prumada.language import Language

WASTE = 0.10
_HEAD_ROWS = 2
_WIDTH = 84.0  # the schedule and the summary stand side by side over the title block


@dataclass(frozen=True, slots=True)
class Callout:
    """Bars of one mark where they are drawn out: `count` in each of `repeats` places of `copies` members."""

    member: str
    copies: int
    mark: int
    shape: BarShape
    count: int
    repeats: int = 1
    spacing: float | None = None

    @property
    def quantity(self) -> int:
        return self.copies * self.repeats * self.count

    @property
    def label(self) -> str:
        """As in "10 N1 ø12.5 C=327" or "3×20 N2 ø5 c/15 C=87"."""
        count = f"{self.repeats}×{self.count}" if self.repeats > 1 else str(self.count)
        spacing = f" c/{cm(self.spacing)}" if self.spacing else ""
        return f"{count} N{self.mark} ø{self.shape.diameter_mm:g}{spacing} C={self.shape.cut_cm}"


class Marks:
    """Numbers the shapes of one member from N1, as they are first asked for."""

    def __init__(self, member: str, copies: int) -> None:
        self._member, self._copies = member, copies
        self._numbers: dict[BarShape, int] = {}

    def number(self, shape: BarShape) -> int:
        # A bar walked from its other end is the same bar.
        reverse = replace(shape, legs=shape.legs[::-1], turns_deg=shape.turns_deg[::-1])
        return self._numbers.get(reverse) or self._numbers.setdefault(shape, len(self._numbers) + 1)

    def callout(self, shape: BarShape, count: int, repeats: int = 1, spacing: float | None = None) -> Callout:
        return Callout(self._member, self._copies, self.number(shape), shape, count, repeats, spacing)


def lengths_by_size(callouts: Iterable[Callout]) -> dict[float, float]:
    """Metres of each diameter, thinnest first."""
    lengths_cm: dict[float, int] = {}
    for callout in callouts:
        size = callout.shape.diameter_mm
        lengths_cm[size] = lengths_cm.get(size, 0) + callout.quantity * callout.shape.cut_cm
    return {size: lengths_cm[size] / 100 for size in sorted(lengths_cm)}


def schedule_figures(callouts: Sequence[Callout], tr: Language) -> list[Figure]:
    """Two columns of like height, the summary ending the second. Marks restart, so a member is never split."""
    if not callouts:
        return []
    summary = steel_summary(callouts, tr("Steel summary"), tr)
    marks = dict.fromkeys((callout.member, callout.mark) for callout in callouts)
    rows = {member: count + 1 for member, count in Counter(member for member, _ in marks).items()}
    above = list(accumulate(rows.values()))
    total = above[-1] + len(summary.rows) + 2 * _HEAD_ROWS
    count = min(range(len(above)), key=lambda index: max(above[index], total - above[index])) + 1
    first = set(list(rows)[:count])
    left = bar_schedule([each for each in callouts if each.member in first], tr).figure()
    rest = [each for each in callouts if each.member not in first]
    right = column([*([bar_schedule(rest, tr).figure()] if rest else []), summary.figure()], 3)
    return [together([left.moved(0, -left.box.bottom), right.moved(left.box.right + 3, -right.box.bottom)])]


def bar_schedule(callouts: Sequence[Callout], tr: Language) -> Table:
    rows = []
    for member, copies in dict.fromkeys((callout.member, callout.copies) for callout in callouts):
        rows.append(Row((member + times(copies),), bold=True))
        quantities: Counter[tuple[int, float, int]] = Counter()
        for callout in callouts:
            if callout.member == member:
                quantities[callout.mark, callout.shape.diameter_mm, callout.shape.cut_cm] += callout.quantity
        for (mark, size, cut), quantity in sorted(quantities.items()):
            rows.append(Row((grade_of(size), f"N{mark}", f"{size:g}", *map(str, (quantity, cut, quantity * cut)))))
    header = tr("Steel"), tr("Mark"), "ø (mm)", tr("Qty"), tr("Each (cm)"), tr("Total (cm)")
    return Table(tr("Bar schedule"), header, "llrrrr", rows, layers.SCHEDULE, min_width=_WIDTH, max_width=_WIDTH)


def steel_summary(callouts: Sequence[Callout], title: str, tr: Language) -> Table:
    def masses(kg: float) -> tuple[str, str]:
        return fixed(kg), fixed(kg * (1 + WASTE))

    rows, by_grade = [], dict[str, float]()
    for size, length in lengths_by_size(callouts).items():
        grade, kg = grade_of(size), length * kg_per_metre(size)
        by_grade[grade] = by_grade.get(grade, 0) + kg
        rows.append(Row((grade, f"{size:g}", fixed(length, 2), *masses(kg))))
    for grade, kg in sorted(by_grade.items()):
        rows.append(Row((grade, "", "", *masses(kg)), bold=True))
    rows.append(Row((tr("Total"), "", "", *masses(sum(by_grade.values()))), bold=True))
    header = tr("Steel"), "ø (mm)", tr("Length (m)"), tr("Mass (kg)"), tr("+10% (kg)")
    return Table(title, header, "lrrrr", rows, min_width=_WIDTH, max_width=_WIDTH)
