"""The engineer's own ultimate combinations: one row each, with a factor per load case."""

from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from prumada.findings import InputError
from prumada.language import msg
from prumada.loads.directions import directions_of
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES, ROOF_CASE
from prumada.loads.shed_wind import SUCTION
from prumada.model.project import OwnCombination, Project
from prumada_desktop.forms.editors import format_number, parse_number
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button
from prumada_desktop.wording import case_name


class CombinationTable(QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        winds = [f"wind{direction.name}" for direction in directions_of(project)] if project.wind else []
        if project.roof:
            winds = [wind + suffix for wind in winds for suffix in ("", SUCTION)]
        live = [LIVE_CASE, ROOF_CASE] if project.roof else [LIVE_CASE]
        used = [case for combination in project.combinations for case, _ in combination.factors]
        self._cases = list(dict.fromkeys([*PERMANENT_CASES, *live, *winds, *used]))
        self.table = QTableWidget(0, 1 + len(self._cases))
        names = (case_name(case, in_shed=project.roof is not None) for case in self._cases)
        self.table.setHorizontalHeaderLabels([tr("Name"), *(name.replace(", ", ",\n") for name in names)])
        self.table.verticalHeader().hide()
        self.table.resizeColumnsToContents()
        self.table.setColumnWidth(0, 110)
        for combination in project.combinations:
            self._append(combination)
        buttons = QHBoxLayout()
        add_button(buttons, "add_combination", tr("Add"), self._add, "plus")
        add_button(
            buttons, "remove_combination", tr("Remove"), lambda: self.table.removeRow(self.table.currentRow()), "minus"
        )
        buttons.addStretch()
        layout = QVBoxLayout(self)
        note = tr("The combinations of NBR 6118 are always made. Those listed here are designed for as well.")
        if project.roof:
            note += " " + tr("The live load already includes the roof's: a factor on the roof's is added to it.")
        layout.addWidget(QLabel(note, wordWrap=True))
        layout.addWidget(self.table)
        layout.addLayout(buttons)

    def combinations(self) -> tuple[OwnCombination, ...]:
        """Raises InputError."""
        combinations = []
        for row in range(self.table.rowCount()):
            items = (self.table.item(row, column) for column in range(self.table.columnCount()))
            name, *texts = (item.text().strip() if item else "" for item in items)
            try:
                factors = [(case, parse_number(text)) for case, text in zip(self._cases, texts, strict=True) if text]
            except ValueError as error:
                message = msg("Combination “{name}” has a factor that is not a number.", name=name)
                raise InputError("wrong-value", name, message) from error
            combinations.append(OwnCombination(name, tuple(factors)))
        return tuple(combinations)

    def _add(self) -> None:
        self._append(OwnCombination(f"C{self.table.rowCount() + 1}", tuple((case, 1.4) for case in PERMANENT_CASES)))

    def _append(self, combination: OwnCombination) -> None:
        row = self.table.rowCount()
        self.table.insertRow(row)
        self.table.setItem(row, 0, QTableWidgetItem(combination.name))
        for case, factor in combination.factors:
            self.table.setItem(row, 1 + self._cases.index(case), QTableWidgetItem(format_number(factor)))
