"""The finished set of boards: drafts with their moves, frames and title blocks."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from prumada.checks import Status
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.drafts import Draft, draft_boards
from prumada.detailing.drawing.primitives import Primitive
from prumada.detailing.drawing.stamps import fails_as_a_whole
from prumada.detailing.sheets.moves import Room, with_moves
from prumada.detailing.sheets.packing import Detail
from prumada.detailing.sheets.sheet import SHEETS, Caption, title_block
from prumada.language import Language, msg
from prumada.model.board_choices import Paper
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.progress import Progress, silent, within


@dataclass(frozen=True, slots=True)
class Board:
    """`primitives` is all there is to paint, in order. `details` are the drawings among them.

    A moved detail names its board by `key`, and must lie in its `room`.
    """

    number: int
    title: str
    width_mm: float
    height_mm: float
    primitives: tuple[Primitive, ...]
    status: Status
    details: tuple[Detail, ...]
    paper: Paper = "A4"
    key: str = ""
    room: Room | None = None
    lost_moves: bool = False


def make_boards(
    results: Results, options: BoardOptions | None = None, progress: Progress = silent, project: Project | None = None
) -> tuple[Board, ...]:
    """`project` gives the name, the title block and the choices, where they are newer than the results.

    Raises InputError if a detail fits the paper at no scale.
    """
    project = project or results.project
    options = options or BoardOptions.of(project.boards)
    drafts = draft_boards(results, options, within(progress, 0, 0.95))
    progress(1, msg("Filling in the title blocks"))
    return finish_boards(drafts, results, project, options.language)


def finish_boards(drafts: Sequence[Draft], results: Results, project: Project, tr: Language) -> tuple[Board, ...]:
    """Quick enough to repeat on every edit."""
    boards, seen = [], Counter[str]()
    for number, draft in enumerate(drafts, start=1):
        sheet, layout, key = SHEETS[draft.paper], draft.layout, f"{draft.paper} {draft.title}"
        seen[key] += 1
        key += f" #{seen[key]}" * (seen[key] > 1)
        room = Room(sheet.drawing_area, (sheet.title_box, *(figure.box for figure in layout.furniture)))
        moved = with_moves(layout.details, [move for move in project.boards.moves if move.board == key], room)
        details = moved or layout.details
        scales = sorted({scale for detail in details for scale in detail.scales})
        remark = _remark(results, draft.status, tr)
        caption = Caption(draft.title, scales, number, len(drafts), draft.status, remark, results.status)
        figures = [*(detail.figure for detail in details), *layout.furniture]
        primitives = (
            *(primitive for figure in figures for primitive in figure.primitives),
            *title_block(sheet, project, caption, tr),
            *sheet.border(),
        )
        content = sheet.width, sheet.height, primitives, draft.status, details
        boards.append(Board(number, draft.title, *content, draft.paper, key, room, lost_moves=moved is None))
    return tuple(boards)


def _remark(results: Results, status: Status, tr: Language) -> str:
    if any(finding.severity == "error" for finding in results.findings):
        if fails_as_a_whole(results):
            return tr("NOT FOR CONSTRUCTION: the structure as a whole fails. See the drawing list.")
        return tr("NOT FOR CONSTRUCTION: some members fail. See the drawing list.")
    if status != "pass":
        return tr("NOT FOR CONSTRUCTION until the stamped members are checked.")
    if results.status != "pass":
        return tr("Members on other boards are not checked. See the drawing list.")
    return tr("Subject to review by the engineer in charge.")
