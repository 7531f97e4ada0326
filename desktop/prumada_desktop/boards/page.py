"""The boards as they will print, with what decides them, and the quantities."""

from collections.abc import Mapping
from functools import partial
from textwrap import shorten

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QAbstractPrintDialog, QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLabel, QTabWidget

from prumada.checks import STATUS_NAMES
from prumada.detailing.board_options import BoardOptions, members_of
from prumada.detailing.boards import Board, finish_boards
from prumada.detailing.drafts import Draft, draft_boards
from prumada.detailing.quantity_table import (
    QuantityRow,
    quantity_columns,
    quantity_header,
    quantity_rows,
    quantity_rules,
)
from prumada.exchange.outputs import Output
from prumada.exchange.report.chosen import worked_members
from prumada.findings import InputError
from prumada.model.board_choices import MovedDetail
from prumada.model.edits import with_board_choices, with_moved_detail, without_moves
from prumada.pipeline import Results
from prumada.progress import Progress
from prumada_desktop import theme
from prumada_desktop.boards.board_view import BoardView
from prumada_desktop.boards.member_tree import MemberTree
from prumada_desktop.boards.printing import print_on, set_paper
from prumada_desktop.boards.sheet_panel import SheetPanel
from prumada_desktop.dialogs.prompts import commit_typing
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import language, tr
from prumada_desktop.layouts import add_button, column_of, side_by_side, stacked
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.status_bar import StatusBar
from prumada_desktop.tables import Cell, Table, number

_TITLE_LETTERS = 34


class BoardsPage(ResultPage):
    """Drawing is slow and runs on the worker; moves and the title block are laid over what was drawn."""

    needs_design = True

    def __init__(self, session: Session, processor: Processor, files: FileCommands) -> None:
        super().__init__(session, processor)
        self._files = files
        self.boards: tuple[Board, ...] = ()
        self._asked: tuple[Results, BoardOptions] | None = None
        self._drafts: tuple[Draft, ...] = ()
        self._current = 0
        self.list, self.view, self.quantities = Table(), BoardView(), Table(stretch_last=False)
        self.sheet, self.tree = SheetPanel(session), MemberTree()
        self.status = StatusBar([self.worker])
        self.status.setSizeGripEnabled(False)
        self.views, self.choices = QTabWidget(documentMode=True), QTabWidget(documentMode=True)
        self._rules = QLabel(wordWrap=True)
        self._lay_out()
        # Or the row of buttons would widen the window on the pages that have panels beside them.
        self.setMinimumWidth(500)

        self.list.chosen.connect(self._show_board)
        self.view.moved.connect(self._move)
        self.view.refused.connect(lambda: self._say(tr("The detail stays: it would overlap something else."), True))
        self.tree.edited.connect(self._choose)
        self.worker.busy_changed.connect(self._enable)
        processor.changed.connect(self._enable)

    def depends_on(self) -> object:
        project = self.session.project
        return project.name, project.title_block, project.boards

    def refresh(self) -> None:
        results, choices = self.processor.results, self.session.project.boards
        assert results
        self.sheet.refresh()
        self.tree.show_choices(members_of(self.session.project), choices, set(worked_members(results, choices)))
        if self._asked is None or self._asked[0] is not results or self._asked[1] != BoardOptions.of(choices):
            self._draw()
        elif self._drafts:
            self._finish()

    def print_on(self, printer: QPrinter) -> None:
        """The boards in the printer's range."""
        boards = self.boards
        if printer.printRange() == QPrinter.PrintRange.CurrentPage:
            boards = boards[self._current : self._current + 1]
        elif printer.printRange() == QPrinter.PrintRange.PageRange:
            boards = tuple(board for board in boards if printer.pageRanges().contains(board.number))
        if boards:
            sent = tr("Boards sent to the printer: {count}.", count=len(boards))
            self._files.worker.start(partial(print_on, printer, boards), lambda _: self._say(sent))

    def _lay_out(self) -> None:
        row = QHBoxLayout()
        saving: list[tuple[Output, str, str]] = [
            ("boards", tr("Save PDF…"), "file-pdf-box"),
            ("report", tr("Report…"), "file-document-outline"),
            ("dxf", "DXF…", "vector-polyline"),
            ("xlsx", "XLSX…", "table"),
            ("ifc", "IFC…", "cube-outline"),
        ]
        self._print = add_button(row, "print_boards", tr("Print…"), self._ask_printer, "printer-outline")
        for output, text, picture in saving:
            add_button(row, f"save_{output}", text, partial(self._files.export, output), picture)
        row.addStretch()
        self._redraw = add_button(row, "draw_boards", tr("Draw the boards"), self._draw, "refresh")
        self._reset = add_button(row, "reset_moves", tr("Reset moves"), self._reset_moves, "restore")
        add_button(row, "fit_board", tr("Zoom to fit"), self.view.zoom_to_fit, "fit-to-screen-outline")
        amounts = column_of(self.quantities, self._rules, margin=9, roomy=0)
        self.views.addTab(self.view, tr("Preview"))
        self.views.addTab(amounts, tr("Quantities"))
        self.choices.addTab(self.sheet, tr("Sheet"))
        self.choices.addTab(self.tree, tr("Members"))
        side = stacked((self.list, 230), (self.choices, 340))
        halves = side_by_side((side, 420), (self.views, 930), grows=1)
        self.body.addLayout(row)
        self.body.addWidget(halves, 1)
        self.body.addWidget(self.status)

    def _draw(self) -> None:
        """Boards of other choices go at once, so that they are never printed by mistake."""
        results, options = self.processor.results, BoardOptions.of(self.session.project.boards)
        assert results
        self._asked, self._drafts, self.boards = (results, options), (), ()
        self.list.show_rows([], [])
        self.quantities.show_rows([], [])
        self.view.show_board(None)
        self._say("")
        tongue = language()

        def work(progress: Progress) -> tuple[tuple[Draft, ...] | InputError, list[QuantityRow]]:
            rows = quantity_rows(results, tongue)
            try:
                return draft_boards(results, options, progress), rows
            except InputError as error:
                return error, rows

        self.worker.start(work, lambda found: self._take(*found))

    def _take(self, drafts: tuple[Draft, ...] | InputError, rows: list[QuantityRow]) -> None:
        assert self._asked
        results, cells = self._asked[0], list[list[Cell | str]]()
        decimals = quantity_columns(results, language()).values()
        for row in rows:
            colour, values = theme.ACCENT if row.is_total else None, map(number, row.values, decimals)
            names = Cell(row.storey, colour), Cell(row.members, colour)
            cells.append([*names, *(Cell(each.text, colour, numeric=True) for each in values)])
        self.quantities.show_rows(quantity_header(results, language()), cells)
        self._rules.setText(quantity_rules(results, language()))
        if isinstance(drafts, InputError):
            self._say(tr(drafts.finding.message), True)
        else:
            self._drafts = drafts
            self._finish()

    def _finish(self) -> None:
        assert self._asked
        results, options = self._asked
        self.boards = finish_boards(self._drafts, results, self.session.project, options.language)
        rows: list[list[Cell | str]] = [
            [
                number(board.number, 0),
                board.paper,
                Cell(tr(STATUS_NAMES[board.status]), theme.STATUS[board.status]),
                Cell(shorten(board.title, _TITLE_LETTERS, placeholder=" …"), tip=board.title),
            ]
            for board in self.boards
        ]
        current = min(self._current, len(self.boards) - 1)
        self.list.show_rows(["#", tr("Paper"), tr("Status"), tr("Content")], rows, current)
        self._show_board(current)

    def _show_board(self, index: int) -> None:
        self._current, board = index, self.boards[index]
        self.view.show_board(board)
        if board.lost_moves:
            self._say(tr("The moves on this board no longer fit its details, which are back in their places."), True)
        else:
            self._say(tr("Drag a detail to move it, or double-click to zoom. The wheel zooms; the right button pans."))
        self._enable()

    def _say(self, text: str, is_alert: bool = False) -> None:
        self.status.prompt.setTextFormat(Qt.TextFormat.PlainText)
        self.status.prompt.setStyleSheet(f"color: {theme.STATUS['fail']}; font-weight: bold" if is_alert else "")
        self.status.prompt.setText(text)

    def _enable(self) -> None:
        board, moves = self.view.board, self.session.project.boards.moves
        self._print.setEnabled(bool(self.boards and self.processor.current_results))
        self._reset.setEnabled(bool(board and any(move.board == board.key for move in moves)))
        self._redraw.setVisible(not (self.boards or self.worker.busy))

    def _choose(self, values: Mapping[str, object]) -> None:
        self.session.edit(tr("edit boards"), with_board_choices(self.session.project, **values))

    def _move(self, move: MovedDetail) -> None:
        project = self.session.project
        if self.boards[self._current].lost_moves:
            project = without_moves(project, move.board)
        self.session.edit(tr("move detail"), with_moved_detail(project, move))

    def _reset_moves(self) -> None:
        self.session.edit(tr("reset moves"), without_moves(self.session.project, self.boards[self._current].key))

    def _ask_printer(self) -> None:
        commit_typing()
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self.session.project.name)
        set_paper(printer, self.boards[self._current])
        dialog = QPrintDialog(printer, self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setMinMax(1, len(self.boards))
        dialog.setOption(QAbstractPrintDialog.PrintDialogOption.PrintCurrentPage)
        dialog.finished.connect(lambda accepted: self.print_on(printer) if accepted else None)
        QDialog.open(dialog)
