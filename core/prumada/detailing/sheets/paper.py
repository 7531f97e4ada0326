"""Which paper each board takes."""

from collections.abc import Iterator, Sequence

from prumada.detailing.sheets.packing import Detail, Furniture, Layout, Packer
from prumada.detailing.sheets.sheet import SHEETS
from prumada.model.board_choices import Paper, PaperChoice

_AUTOMATIC: tuple[Paper, ...] = ("A3", "A2", "A1")
_LEAST_FILL = 0.5


def papers_for(choice: PaperChoice) -> tuple[Paper, ...]:
    """Smallest first. Details are drawn to fit the last."""
    return _AUTOMATIC if choice == "auto" else (choice,)


def on_paper(details: Sequence[Detail], choice: PaperChoice, furniture: Furniture) -> Iterator[tuple[Paper, Layout]]:
    *smaller, largest = papers_for(choice)
    for layout in Packer(SHEETS[largest], furniture).pack(details):
        yield from _shrunk(largest, layout, smaller, furniture)


def _shrunk(paper: Paper, layout: Layout, smaller: Sequence[Paper], furniture: Furniture) -> list[tuple[Paper, Layout]]:
    """On the smallest sheet that holds it all or, if that is mostly blank, on several that take less paper."""
    if not smaller:
        return [(paper, layout)]
    *rest, following = smaller
    packer = Packer(SHEETS[following], furniture)
    if _used(layout) <= _area(following) and (whole := packer.together(layout.details)):
        return _shrunk(following, whole, rest, furniture)
    if _used(layout) < _LEAST_FILL * _area(paper) and all(map(packer.fits, layout.details)):
        parts = [part for each in packer.pack(layout.details) for part in _shrunk(following, each, rest, furniture)]
        if sum(_area(each) for each, _ in parts) < 0.9 * _area(paper):
            return parts
    return [(paper, layout)]


def _area(paper: Paper) -> float:
    return SHEETS[paper].width * SHEETS[paper].height


def _used(layout: Layout) -> float:
    figures = (*(detail.figure for detail in layout.details), *layout.furniture)
    return sum(figure.box.width * figure.box.height for figure in figures)
