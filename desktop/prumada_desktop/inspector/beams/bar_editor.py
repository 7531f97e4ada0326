"""A beam's steel as a table that the engineer types into. Lengths are shown in centimetres."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from msgspec.structs import replace
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QTableWidget, QTableWidgetItem, QToolTip, QVBoxLayout, QWidget

from prumada.design.beams import BeamDesign
from prumada.detailing.drawing.lettering import cm
from prumada.model.own_beam_steel import BeamBars, Hanger, Hook, OwnBeamSteel, ReachSteel, SkinBars, StirrupZone
from prumada_desktop.forms.editors import parse_number
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button
from prumada_desktop.plain_text import as_tip

Item: TypeAlias = BeamBars | StirrupZone | Hanger | SkinBars
_FIELDS = ("count", "diameter_mm", "layer", "start", "end", "start_hook", "end_hook", "laps", "spacing", "legs")
_IN_CENTIMETRES = ("start", "end", "at", "spacing")
_WHOLE = ("count", "layer", "legs")
_WIDE = "*"


@dataclass(frozen=True)
class _Row:
    reach: int
    item: Item


class BeamSteelEditor(QWidget):
    edited = Signal(object)  # OwnBeamSteel, or None for automatic steel

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[_Row] = []
        self._reaches: list[tuple[float, float]] = []
        self.table = QTableWidget(0, len(_FIELDS) + 1)
        headers = [
            tr("Steel"),
            tr("No."),
            "ø",
            tr("Layer"),
            tr("From (cm)"),
            tr("To (cm)"),
            tr("First hook"),
            tr("Last hook"),
            tr("Laps"),
            tr("Spacing (cm)"),
            tr("Legs"),
        ]
        self.table.setHorizontalHeaderLabels(headers)
        self.table.setToolTip(
            tr("Lengths in cm. A hook is its leg, with * for a wide bend. Laps are written 500:620 1400:1520.")
        )
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.table.horizontalHeader().setMinimumSectionSize(28)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.itemChanged.connect(self._take_cell)
        buttons = QHBoxLayout()
        add_button(buttons, "copy_row", tr("Copy row"), lambda: self._repeat_row(2))
        add_button(buttons, "remove_row", tr("Remove row"), lambda: self._repeat_row(0))
        self.add_skin = add_button(buttons, "add_side_bars", tr("Add side bars"), self._add_skin)
        buttons.addStretch()
        self.automatic = add_button(
            buttons, "automatic_beam_bars", tr("Back to automatic"), lambda: self.edited.emit(None)
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table, 1)
        layout.addLayout(buttons)

    def show_steel(self, design: BeamDesign, own: OwnBeamSteel | None) -> None:
        """`own` is the project's, which may be newer than the design. An edit confirms it for the present axis."""
        self._reaches = [each.reach.drawn for each in design.reaches]
        self._rows = [
            _Row(index, item)
            for index, steel in enumerate((own or design.steel).reaches[: len(self._reaches)])
            for item in _items(steel)
        ]
        self.automatic.setEnabled(own is not None)
        self.add_skin.setEnabled(bool(self._reaches) and not any(isinstance(row.item, SkinBars) for row in self._rows))
        self._fill()

    def _fill(self) -> None:
        self.table.blockSignals(True)
        self.table.setRowCount(len(self._rows))
        for index, row in enumerate(self._rows):
            fields = [None, *(_field_of(row.item, field) for field in _FIELDS)]
            for column, field in enumerate(fields):
                cell = self.table.item(index, column)
                if cell is None:
                    self.table.setItem(index, column, cell := QTableWidgetItem())
                cell.setText(_text(field, getattr(row.item, field)) if field else "" if column else _kind(row.item))
                flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
                cell.setFlags(flags | Qt.ItemFlag.ItemIsEditable if field else flags)
        self.table.resizeColumnsToContents()
        self.table.blockSignals(False)

    def _take_cell(self, cell: QTableWidgetItem) -> None:
        row = self._rows[cell.row()]
        field = _field_of(row.item, _FIELDS[cell.column() - 1])
        try:
            item = replace(row.item, **{field: _value(field, cell.text())}) if field else row.item
        except ValueError:
            hint = tr("Type a number, with a decimal comma or point.") if field != "laps" else self.table.toolTip()
            refusal = tr("“{text}” was not taken. {hint}", text=cell.text(), hint=hint)
            QToolTip.showText(self.mapToGlobal(self.table.visualItemRect(cell).bottomLeft()), as_tip(refusal))
            self._fill()
            return
        self._emit([*self._rows[: cell.row()], _Row(row.reach, item), *self._rows[cell.row() + 1 :]])

    def _repeat_row(self, times: int) -> None:
        if 0 <= (index := self.table.currentRow()) < len(self._rows):
            self._emit([*self._rows[:index], *[self._rows[index]] * times, *self._rows[index + 1 :]])

    def _add_skin(self) -> None:
        added = [_Row(index, SkinBars(1, 6.3, start, end)) for index, (start, end) in enumerate(self._reaches)]
        self._emit([*self._rows, *added])

    def _emit(self, rows: list[_Row]) -> None:
        reaches = []
        for index, (start, end) in enumerate(self._reaches):
            items = [row.item for row in rows if row.reach == index]
            reaches.append(
                ReachSteel(
                    start,
                    end,
                    tuple(item for item in items if isinstance(item, BeamBars)),
                    tuple(item for item in items if isinstance(item, StirrupZone)),
                    tuple(item for item in items if isinstance(item, Hanger)),
                    next((item for item in items if isinstance(item, SkinBars)), None),
                )
            )
        self.edited.emit(OwnBeamSteel(tuple(reaches)))


def _items(steel: ReachSteel) -> list[Item]:
    return [*steel.bars, *steel.stirrups, *steel.hangers, *([steel.skin] if steel.skin else [])]


def _kind(item: Item) -> str:
    if isinstance(item, BeamBars):
        return tr("Top bars") if item.face == "top" else tr("Bottom bars")
    return {StirrupZone: tr("Stirrups"), Hanger: tr("Hanger"), SkinBars: tr("Side bars")}[type(item)]


def _field_of(item: Item, column: str) -> str | None:
    field = "at" if column == "start" and isinstance(item, Hanger) else column
    return field if field in item.__struct_fields__ else None


def _text(field: str, value: Any) -> str:
    if field.endswith("hook"):
        return cm(value.leg) + _WIDE * value.wide if value else ""
    if field == "laps":
        return " ".join(f"{cm(start)}:{cm(end)}" for start, end in value)
    return cm(value) if field in _IN_CENTIMETRES else f"{value:g}"


def _value(field: str, text: str) -> object:
    """Raises ValueError."""
    text = text.strip()
    if field.endswith("hook"):
        leg = parse_number(text.rstrip(_WIDE) or "0") / 100
        return Hook(leg, text.endswith(_WIDE)) if leg else None
    if field == "laps":
        pairs = (lap.split(":") for lap in text.split())
        return tuple((parse_number(start) / 100, parse_number(end) / 100) for start, end in pairs)
    if field in _WHOLE:
        return int(text)
    return parse_number(text) / (100 if field in _IN_CENTIMETRES else 1)
