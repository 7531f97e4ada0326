"""The list of storeys, top first as in a section."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from prumada.model.edits import with_storeys
from prumada.model.project import Project, Storey
from prumada_desktop.forms.editors import Choice, format_number, parse_number
from prumada_desktop.forms.member_fields import CONCRETE_CLASSES
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button

NAME, HEIGHT, LEVEL, PLAN, PILLARS, FLOOR = range(6)


@dataclass
class _Row:
    name: str
    height: float
    plan: str
    pillar_fck_mpa: float | None
    floor_fck_mpa: float | None
    was: str | None  # its name when the dialog opened


class StoreyTable(QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self._rows = [
            _Row(each.name, each.height, each.plan, each.pillar_fck_mpa, each.floor_fck_mpa, each.name)
            for each in reversed(project.storeys)
        ]
        self._plans = [plan.name for plan in project.plans]
        self.table = QTableWidget(0, 6)
        self.table.setHorizontalHeaderLabels(
            [tr("Storey"), tr("Height (cm)"), tr("Level (m)"), tr("Plan"), tr("fck, pillars"), tr("fck, floor")]
        )
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.itemChanged.connect(self._take)
        buttons = QHBoxLayout()
        add_button(buttons, "add_above", tr("Add above"), lambda: self._add(above=True), "table-row-plus-before")
        add_button(buttons, "add_below", tr("Add below"), lambda: self._add(above=False), "table-row-plus-after")
        add_button(buttons, "remove", tr("Remove"), self._remove, "table-row-remove")
        buttons.addStretch()
        note = tr(
            "A plan holds the beams and slabs at a storey's top. Storeys with the same plan share them; "
            "type a new name to give a storey its own copy. The lowest storey rises from the foundations."
        )
        layout = QVBoxLayout(self)
        layout.addWidget(self.table)
        layout.addLayout(buttons)
        layout.addWidget(QLabel(note, wordWrap=True))
        self._show(0)

    def applied_to(self, project: Project) -> Project:
        """Raises InputError."""
        storeys = [
            Storey(row.name, row.height, row.plan, row.pillar_fck_mpa, row.floor_fck_mpa)
            for row in reversed(self._rows)
        ]
        return with_storeys(project, storeys, {row.was: row.name for row in self._rows if row.was})

    def _add(self, above: bool) -> None:
        index = max(self.table.currentRow(), 0)
        model = self._rows[index]
        stem = re.sub(r"\s*\d+$", "", model.name)
        names = (f"{stem} {number}" for number in range(2, len(self._rows) + 3))
        name = next(name for name in names if all(row.name != name for row in self._rows))
        self._rows.insert(index + (not above), replace(model, name=name, was=None))
        self._show(index + (not above))

    def _remove(self) -> None:
        if len(self._rows) > 1:
            index = max(self.table.currentRow(), 0)
            del self._rows[index]
            self._show(min(index, len(self._rows) - 1))

    def _take(self, item: QTableWidgetItem) -> None:
        row = self._rows[item.row()]
        if item.column() == NAME:
            row.name = item.text().strip()
        else:
            with suppress(ValueError):
                row.height = round(parse_number(item.text()) / 100, 6)
            self._show_heights()

    def _show(self, current: int) -> None:
        with QSignalBlocker(self.table):
            self.table.setRowCount(len(self._rows))
            plans = list(dict.fromkeys([*self._plans, *(row.plan for row in self._rows)]))
            for index, row in enumerate(self._rows):
                for column in (NAME, HEIGHT, LEVEL):
                    item = QTableWidgetItem(row.name)
                    if column == LEVEL:
                        item.setFlags(Qt.ItemFlag.NoItemFlags)
                    self.table.setItem(index, column, item)
                box = QComboBox(editable=True)
                box.addItems(plans)
                box.setCurrentText(row.plan)
                box.currentTextChanged.connect(lambda text, row=row: setattr(row, "plan", text.strip()))
                self.table.setCellWidget(index, PLAN, box)
                for column, key in ((PILLARS, "pillar_fck_mpa"), (FLOOR, "floor_fck_mpa")):
                    classes = Choice({None: tr("general"), **CONCRETE_CLASSES})
                    classes.show_values([getattr(row, key)])
                    classes.edited.connect(partial(setattr, row, key))
                    self.table.setCellWidget(index, column, classes)
        self._show_heights()
        self.table.setCurrentCell(current, NAME)

    def _show_heights(self) -> None:
        levels = list(accumulate(row.height for row in reversed(self._rows)))[::-1]
        with QSignalBlocker(self.table):
            for index, (row, level) in enumerate(zip(self._rows, levels, strict=True)):
                for column, text in ((HEIGHT, format_number(100 * row.height)), (LEVEL, f"{level:+.2f}")):
                    if item := self.table.item(index, column):
                        item.setText(text)
