"""A read-only table that stays quick with thousands of rows, and copies to a spreadsheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from prumada.checks import STATUS_NAMES, Check, Status
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip
from prumada_desktop.units import force_figure

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    colour: str | None = None
    tip: str = ""
    icon: QIcon | None = None
    numeric: bool = False


def number(value: float | None, decimals: int = 1) -> Cell:
    return Cell("—" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}", numeric=True)


def force_cell(kilonewtons: float) -> Cell:
    return Cell(force_figure(kilonewtons), numeric=True)


def utilisation_text(utilisation: float | None) -> str:
    """A failure never rounds down to 100%."""
    if utilisation is None:
        return "—"
    if utilisation >= 10:
        return "> 999%"
    return f"{max(utilisation, 1.001):.1%}" if 1 + 1e-9 < utilisation < 1.01 else f"{utilisation:.0%}"


def verdict_cell(status: Status, utilisation: float | None, tip: str = "") -> Cell:
    text = tr(STATUS_NAMES[status])
    return Cell(text if utilisation is None else f"{utilisation_text(utilisation)}  {text}", theme.STATUS[status], tip)


def limit_cell(check: Check) -> Cell:
    sign, colour = ("≤", theme.STATUS["pass"]) if check.passes else (">", theme.STATUS["fail"])
    return Cell(f"{check.demand:.1f} {sign} {check.capacity:.1f}", colour, f"{tr(check.title)} ({check.clause})")


def share_cell(share: float) -> Cell:
    return Cell(f"{share:.1%}", numeric=True)


class _Model(QAbstractTableModel):
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[Cell | str]] = ()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _ALIGNMENT:
            first = self.rows[0][section] if self.rows else ""
            return _RIGHT if isinstance(first, Cell) and first.numeric else _LEFT
        return self.headers[section] if role == _DISPLAY else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        cell = self.rows[index.row()][index.column()]
        if role == _DISPLAY:
            return cell if isinstance(cell, str) else cell.text
        if isinstance(cell, str):
            return None
        if role == _FOREGROUND:
            return QColor(cell.colour) if cell.colour else None
        if role == _ALIGNMENT:
            return _RIGHT if cell.numeric else None
        return (as_tip(cell.tip) or None) if role == _TIP else cell.icon if role == _DECORATION else None


_DISPLAY, _FOREGROUND = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.ForegroundRole)
_ALIGNMENT, _TIP = int(Qt.ItemDataRole.TextAlignmentRole), int(Qt.ItemDataRole.ToolTipRole)
_DECORATION = int(Qt.ItemDataRole.DecorationRole)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class Table(QTableView):
    chosen = Signal(int)  # a row that the user clicked or moved to

    def __init__(self, stretch_last: bool = True, one_row: bool = False) -> None:
        """With `one_row`, only one can be selected at a time."""
        super().__init__()
        self._model = _Model(self)
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        if one_row:
            self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setStretchLastSection(stretch_last)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(20)
        self.clicked.connect(lambda index: self.chosen.emit(index.row()))

    @property
    def texts(self) -> list[list[str]]:
        return [[cell if isinstance(cell, str) else cell.text for cell in row] for row in self._model.rows]

    def show_rows(
        self, headers: Sequence[str], rows: Sequence[Sequence[Cell | str]], current: int | None = None
    ) -> None:
        scrolled = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.headers, self._model.rows = headers, rows
        self._model.endResetModel()
        # Measuring the longest text is far quicker than asking Qt to fit each column.
        for column, texts in enumerate(zip(headers, *self.texts, strict=True) if len(headers) > 1 else ()):
            longest = sorted(texts, key=len)[-3:]
            self.setColumnWidth(column, max(map(self.fontMetrics().horizontalAdvance, longest)) + 18)
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)
        if current is not None:
            self.selectRow(current)

    def fit_to_rows(self) -> None:
        """As tall as its rows, and as wide as its columns at least: the column that it stands in does the scrolling."""
        rows, frame = len(self._model.rows) * self.verticalHeader().defaultSectionSize(), 2 * self.frameWidth()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(rows + self.horizontalHeader().sizeHint().height() + frame)
        self.setMinimumWidth(sum(map(self.columnWidth, range(len(self._model.headers)))) + frame)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            texts, rows = self.texts, sorted(index.row() for index in self.selectionModel().selectedRows())
            lines = [self._model.headers, *(texts[row] for row in rows)]
            QApplication.clipboard().setText("\n".join("\t".join(line) for line in lines))
            return
        before = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != before:
            self.chosen.emit(self.currentIndex().row())
