"""Details, and how they pack themselves onto sheets."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from prumada.checks import Status
from prumada.detailing.bars.schedule import Callout
from prumada.detailing.drawing.figures import Box, Figure, column, flow
from prumada.detailing.drawing.lettering import LARGE, NORMAL, SMALL, lettered, paragraph, shortened
from prumada.detailing.drawing.stamps import verdict_stamps
from prumada.detailing.drawing.tables import Table
from prumada.detailing.sheets.sheet import EDGE, Sheet
from prumada.findings import InputError
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.pipeline import Verdict

CAPTION_WIDTH = 120.0  # the least that a title and its small print may take


@dataclass(frozen=True, slots=True)
class Detail:
    """A figure in one piece. `subjects` go into its board's title, and `bars` into its schedule.

    `members` are those whose steel it shows, by which the engineer leaves it out. Details of one `floor` keep to
    their own boards.
    """

    figure: Figure
    subjects: tuple[str, ...]
    status: Status
    scales: tuple[int, ...] = ()
    bars: tuple[Callout, ...] = ()
    members: tuple[Member, ...] = ()
    floor: str = ""


Furniture = Callable[[Sequence[Detail]], Sequence[Figure]]


@dataclass(frozen=True, slots=True)
class Layout:
    """The details of one sheet, in their places, and what they bring with them."""

    details: tuple[Detail, ...]
    furniture: tuple[Figure, ...]


def titled(figure: Figure, title: str, lines: Sequence[str], stamps: Sequence[Figure], width: float) -> Figure:
    """A drawing under its title, its lines of small print and its stamps, all within `width`."""
    head = [lettered(shortened(title, width, LARGE, True, lines=12), LARGE, bold=True)]
    head += [paragraph(line, width, NORMAL if index == 0 else SMALL) for index, line in enumerate(lines)]
    return column([column(head, 0.6), *([flow(stamps, 3, width)] if stamps else []), figure], 3)


def stamped(figure: Figure, title: str, lines: Sequence[str], verdicts: Iterable[Verdict], tr: Language) -> Figure:
    """A view of many members under its title, with stamps for those that do not pass."""
    width = max(figure.box.width, CAPTION_WIDTH)
    return titled(figure, title, lines, verdict_stamps(verdicts, width, tr), width)


class Packer:
    """`furniture` gives the notes and schedules that some details need, to stand by the title block.

    `elevation_scale` is the one that the engineer asked for, if any, to be tried before others; so is `plan_scale`.
    """

    def __init__(
        self, sheet: Sheet, furniture: Furniture, elevation_scale: int | None = None, plan_scale: int = 50
    ) -> None:
        self.elevation_scale, self.plan_scale = elevation_scale, plan_scale
        self._sheet, self._furniture = sheet, furniture
        self._area = sheet.drawing_area
        self._gap = min(max(self._area.width / 50, 4.0), 14.0)

    @property
    def width(self) -> float:
        return self._area.width

    @property
    def height(self) -> float:
        """Of the room above the title block."""
        return self._area.top - self._sheet.title_box.top - self._gap

    def split(self, table: Table) -> list[Figure]:
        """In parts that fit over the title block and the notes."""
        return table.figures(self.height - sum(figure.box.height + EDGE for figure in self._furniture([])))

    def fits(self, detail: Detail) -> bool:
        return self._places([detail]) is not None

    def first_fitting(self, options: Iterable[Detail], name: str) -> Detail:
        """Raises InputError if none does."""
        for detail in options:
            if self.fits(detail):
                return detail
        raise too_large(name)

    def pack(self, details: Sequence[Detail]) -> Iterator[Layout]:
        """In order; a new sheet starts when the next detail finds no room."""
        start = 0
        while start < len(details):
            end, found = start, None
            while end < len(details) and (places := self._places(details[start : end + 1])):
                end, found = end + 1, places
            if not found:
                raise too_large(", ".join(details[start].subjects))
            yield _layout(details[start:end], found)
            start = end

    def together(self, details: Sequence[Detail]) -> Layout | None:
        """All on one sheet, if they fit."""
        places = self._places(details)
        return _layout(details, places) if places else None

    def _places(self, details: Sequence[Detail]) -> list[tuple[Figure, Box]] | None:
        """For the furniture, then the details."""
        furniture = self._furniture(details)
        taken, places = [self._sheet.title_box.grown(EDGE)], []
        for index, figure in enumerate([*furniture, *(detail.figure for detail in details)]):
            is_furniture = index < len(furniture)
            spots = self._spots(figure.box, taken, is_furniture)
            box = next((spot for spot in spots if self._is_free(spot, taken)), None)
            if box is None:
                return None
            taken.append(box.grown(EDGE if is_furniture else self._gap))
            places.append((figure, box))
        return places

    def _spots(self, size: Box, taken: Sequence[Box], from_title_block: bool) -> Iterator[Box]:
        area = self._area
        if from_title_block:
            rights = sorted({area.right, *(box.left for box in taken)}, reverse=True)
            bottoms = sorted({area.bottom, *(box.top for box in taken)})
            return (Box(x - size.width, y, x, y + size.height) for x, y in product(rights, bottoms))
        tops = sorted({area.top, *(box.bottom for box in taken)}, reverse=True)
        lefts = sorted({area.left, *(box.right for box in taken)})
        return (Box(x, y - size.height, x + size.width, y) for y, x in product(tops, lefts))

    def _is_free(self, spot: Box, taken: Sequence[Box]) -> bool:
        return self._area.holds(spot) and not any(spot.overlaps(box) for box in taken)


def _layout(details: Sequence[Detail], places: Sequence[tuple[Figure, Box]]) -> Layout:
    figures = [figure.hung_at(box.left, box.top) for figure, box in places]
    count = len(figures) - len(details)
    placed = zip(details, figures[count:], strict=True)
    return Layout(tuple(replace(detail, figure=figure) for detail, figure in placed), tuple(figures[:count]))


def too_large(name: str) -> InputError:
    message = msg("The drawing of {name} does not fit this paper at any scale. Choose a larger one.", name=name)
    return InputError("paper-too-small", name, message)
