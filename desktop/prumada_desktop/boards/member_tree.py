"""Ticks for the kinds of board, for the members drawn, and for those whose steps the report gives."""

from collections.abc import Collection

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from prumada.detailing.board_options import board_kinds, board_name, can_be_left_out
from prumada.detailing.drawing.stamps import KIND_NAMES
from prumada.model.board_choices import BoardChoices, BoardKind, Member
from prumada_desktop.i18n import tr

DRAWN, WORKED = 1, 2
_TICKS = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


class MemberTree(QTreeWidget):
    edited = Signal(object)  # values of BoardChoices, by name

    def __init__(self) -> None:
        super().__init__()
        self.kinds: dict[BoardKind, QTreeWidgetItem] = {}
        self.members: dict[Member, QTreeWidgetItem] = {}
        self.setHeaderLabels([tr("Name"), tr("Boards"), tr("Steps")])
        self.headerItem().setToolTip(WORKED, tr("The report gives the full calculation of the members ticked here."))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setUniformRowHeights(True)
        self.setIndentation(14)
        # A heading's tick changes each of its members in turn, and that is one edit.
        self._column, self._timer = DRAWN, QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._announce)
        self.itemChanged.connect(self._note_change)

    def show_choices(self, members: list[Member], choices: BoardChoices, worked: Collection[Member]) -> None:
        self.blockSignals(True)
        if members != list(self.members) or not self.kinds:
            self._fill(members)
        for kind, item in self.kinds.items():
            item.setCheckState(DRAWN, _TICKS[kind not in choices.skipped])
        left_out = set(choices.left_out)
        for member, item in self.members.items():
            if can_be_left_out(member, self.kinds):
                item.setCheckState(DRAWN, _TICKS[member not in left_out])
            item.setCheckState(WORKED, _TICKS[member in worked])
        self.blockSignals(False)

    def _fill(self, members: list[Member]) -> None:
        self.clear()
        boards = self._heading(tr("Kinds of board"))
        self.kinds = {kind: QTreeWidgetItem(boards, [tr(board_name(kind, members))]) for kind in board_kinds(members)}
        boards.setExpanded(True)
        headings: dict[str, QTreeWidgetItem] = {}
        self.members = {}
        for member in members:
            title = tr(KIND_NAMES[member.kind]) + f": {member.plan}" * bool(member.plan)
            if title not in headings:
                headings[title] = self._heading(title)
                headings[title].setExpanded(member.kind in ("pillar", "column", "panel"))
            self.members[member] = QTreeWidgetItem(headings[title], [member.name])

    def _heading(self, title: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self, [title])
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsAutoTristate)
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        return item

    def _note_change(self, _: QTreeWidgetItem, column: int) -> None:
        self._column = column
        self._timer.start()

    def _announce(self) -> None:
        def ticked(item: QTreeWidgetItem) -> bool:
            return item.checkState(self._column) == Qt.CheckState.Checked

        if self._column == WORKED:
            self.edited.emit({"worked": tuple(member for member, item in self.members.items() if ticked(item))})
            return
        left_out = tuple(
            member for member, item in self.members.items() if can_be_left_out(member, self.kinds) and not ticked(item)
        )
        skipped = tuple(kind for kind, item in self.kinds.items() if not ticked(item))
        self.edited.emit({"skipped": skipped, "left_out": left_out})
