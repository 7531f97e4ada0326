"""Boards on a printer, at their true scale."""

from collections.abc import Sequence

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from prumada.detailing.boards import Board
from prumada.findings import InputError
from prumada.language import msg
from prumada.progress import Progress
from prumada_desktop.drawing_view import Painting
from prumada_desktop.plan.viewport import View

_MM_PER_INCH = 25.4


def set_paper(printer: QPrinter, board: Board) -> None:
    """The sheet brings its own margins, so it is laid on the whole page."""
    orientations = QPageLayout.Orientation
    orientation = orientations.Landscape if board.width_mm > board.height_mm else orientations.Portrait
    printer.setFullPage(True)
    printer.setPageLayout(QPageLayout(_page_size(board), orientation, QMarginsF()))


def print_on(printer: QPrinter, boards: Sequence[Board], progress: Progress) -> None:
    """Raises InputError rather than shrink a board, which would falsify its scales."""
    _require_papers(printer, boards)
    set_paper(printer, boards[0])
    painter = QPainter()
    if not painter.begin(printer):
        raise _refusal(printer)
    try:
        for done, board in enumerate(boards):
            progress(done / len(boards), msg("Printing board {number}", number=board.number))
            if done:
                set_paper(printer, board)
                if not printer.newPage():
                    raise _refusal(printer)
            scale, size = printer.resolution() / _MM_PER_INCH, (board.width_mm, board.height_mm)
            view = View((size[0] / 2, size[1] / 2), scale, round(scale * size[0]), round(scale * size[1]))
            Painting(board.primitives).paint(painter, view)
    except BaseException:
        printer.abort()  # or part of the set would be printed as if it were the whole
        raise
    finally:
        is_sent = painter.end()
    if not is_sent:
        raise _refusal(printer)


def _refusal(printer: QPrinter) -> InputError:
    return InputError("printer-failed", printer.printerName(), msg("The printer did not accept the job."))


def _page_size(board: Board) -> QPageSize:
    return QPageSize(QPageSize.PageSizeId[board.paper])


def _require_papers(printer: QPrinter, boards: Sequence[Board]) -> None:
    if printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
        return
    device = QPrinterInfo(printer)
    sizes = [size.sizePoints() for size in device.supportedPageSizes()]
    if device.supportsCustomPageSizes():
        sizes.append(device.maximumPhysicalPageSize().sizePoints())
    for board in boards:
        needed = _page_size(board).sizePoints()
        if sizes and not any(each.width() >= needed.width() and each.height() >= needed.height() for each in sizes):
            message = msg(
                "Board {number} is {paper}, which this printer does not take. Shrinking it would falsify its "
                "scales: choose a smaller paper for the boards, or another printer.",
                number=board.number,
                paper=board.paper,
            )
            raise InputError("paper-not-supported", board.paper, message)
