"""The members of a storey as tables. A value typed goes to every selected cell of its column."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDialog, QLabel, QTableWidget, QTableWidgetItem, QTabWidget, QVBoxLayout, QWidget

from prumada.drafting.changing import with_changed
from prumada.drafting.picking import bars_in
from prumada.findings import InputError
from prumada.model.edits import Element, Kind, elements_of, ref_of
from prumada.model.profiles import profile_named
from prumada.model.project import Pillar, Rectangle
from prumada_desktop.dialogs.prompts import tell
from prumada_desktop.forms.editors import CM, DEGREES, METRES, MM, PERCENT, Unit, format_number, parse_number
from prumada_desktop.forms.form import value_at, with_values
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.units import force_field


class _Column(NamedTuple):
    title: str
    path: str
    unit: Unit | None = None  # without one, it is text
    applies: Callable[[Any], bool] = lambda _: True

    def text(self, element: Element) -> str:
        value = value_at(element, self.path)
        return format_number(value * self.unit.scale) if self.unit else str(value)

    def value(self, text: str, element: str) -> float | str:
        """Raises ValueError or InputError."""
        if self.unit:
            return round(parse_number(text) / self.unit.scale, 9)
        return profile_named(text, element).name if self.path == "profile" else text.strip()


class MemberTables(QDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session = session
        self.tabs = QTabWidget()
        for kind, name, columns in _layouts():
            self.tabs.addTab(_MemberTable(session, kind, columns), name)
        for kind, name, columns in _steel_layouts() if session.project.has_steel or session.plan.decks else ():
            self.tabs.addTab(_MemberTable(session, kind, columns), name)
        if session.project.panels:
            self.tabs.insertTab(0, _MemberTable(session, "panel", _panel_columns()), tr("Panels"))
        tables = self.tabs.findChildren(_MemberTable)
        filled = [self.tabs.indexOf(table) for table in tables if table.rowCount()]
        self.tabs.setCurrentIndex(min(filled, default=0))
        note = tr(
            "Select several cells of a column and type to change them all. "
            "A pillar's sides and a column's profile are those of its first lift."
        )
        column = QVBoxLayout(self)
        column.addWidget(self.tabs)
        column.addWidget(QLabel(note, wordWrap=True))
        self.resize(720, 460)
        session.changed.connect(self._name)
        self._name()

    def _name(self) -> None:
        self.setWindowTitle(tr("Members of plan {plan}", plan=self._session.plan.name))


class _MemberTable(QTableWidget):
    def __init__(self, session: Session, kind: Kind, columns: Sequence[_Column]) -> None:
        super().__init__(0, len(columns))
        self._session, self._kind, self._columns = session, kind, columns
        self._elements: list[Element] = []
        self.setHorizontalHeaderLabels(
            [f"{each.title} ({each.unit.symbol})" if each.unit else each.title for each in columns]
        )
        self.itemChanged.connect(self._take)
        self.cellClicked.connect(self._select)
        session.changed.connect(self._refresh)
        self._refresh()
        self.resizeColumnsToContents()

    def _refresh(self) -> None:
        elements = elements_of(self._session.project, self._session.storey)
        self._elements = [each for ref, each in elements.items() if ref.kind == self._kind]
        if self._kind == "bar":
            self._elements = [bar for bar, _ in bars_in(self._session.project, self._session.storey)]
        with QSignalBlocker(self):
            self.setRowCount(len(self._elements))
            self.setVerticalHeaderLabels([each.name for each in self._elements])
            for row, element in enumerate(self._elements):
                for index, column in enumerate(self._columns):
                    self._show(row, index, column.text(element) if column.applies(element) else None)

    def _show(self, row: int, column: int, value: str | None) -> None:
        if (item := self.item(row, column)) is None:
            self.setItem(row, column, item := QTableWidgetItem())
        item.setText("—" if value is None else value)
        item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        editable = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
        item.setFlags(Qt.ItemFlag.NoItemFlags if value is None else editable)

    def _select(self) -> None:
        self._session.select(ref_of(self._elements[index.row()]) for index in self.selectedIndexes())

    def _take(self, item: QTableWidgetItem) -> None:
        session, column = self._session, self._columns[item.column()]
        rows = {item.row(), *(each.row() for each in self.selectedIndexes() if each.column() == item.column())}
        try:
            values = {column.path: column.value(item.text(), self._elements[item.row()].name)}
        except InputError as error:
            tell(self, tr(error.finding.message))
        except ValueError:
            hint = tr("Type a number, with a decimal comma or point.")
            tell(self, tr("“{text}” was not taken. {hint}", text=item.text(), hint=hint))
        else:
            changed = {ref_of(self._elements[row]): with_values(self._elements[row], values) for row in rows}
            session.edit(tr("edit properties"), with_changed(session.project, session.storey, changed))
        self._refresh()


def _layouts() -> list[tuple[Kind, str, list[_Column]]]:
    def is_rectangle(pillar: Pillar) -> bool:
        return isinstance(pillar.section, Rectangle)

    pillars = [
        _Column("b", "section.b", CM, is_rectangle),
        _Column("h", "section.h", CM, is_rectangle),
        _Column(tr("Angle"), "angle_deg", DEGREES),
        _Column("x", "at.0", METRES),
        _Column("y", "at.1", METRES),
    ]
    beams = [
        _Column(tr("Width"), "section.b", CM),
        _Column(tr("Depth"), "section.h", CM),
        _Column(tr("Wall load"), "wall_load", force_field("kN/m")),
        _Column(tr("Start fixity"), "start_fixity", PERCENT),
        _Column(tr("End fixity"), "end_fixity", PERCENT),
    ]
    slabs = [
        _Column(tr("Thickness"), "thickness", CM),
        _Column(tr("Finishes"), "finishes", force_field("kN/m²")),
        _Column(tr("Live load"), "live", force_field("kN/m²")),
    ]
    return [("pillar", tr("Pillars"), pillars), ("beam", tr("Beams"), beams), ("slab", tr("Slabs"), slabs)]


def _panel_columns() -> list[_Column]:
    return [
        _Column(tr("Thickness"), "thickness", CM),
        _Column(tr("Parapet"), "parapet", METRES),
        _Column(tr("Tie-down"), "tie_down", force_field("kN")),
    ]


def _steel_layouts() -> list[tuple[Kind, str, list[_Column]]]:
    named = [_Column(tr("Profile"), "profile"), _Column(tr("Group"), "group")]
    columns = [
        *named,
        _Column(tr("Angle"), "angle_deg", DEGREES),
        _Column("x", "at.0", METRES),
        _Column("y", "at.1", METRES),
    ]
    beams = [
        *named,
        _Column(tr("Wall load"), "wall_load", force_field("kN/m")),
        _Column(tr("Interaction"), "composite.interaction", PERCENT, lambda beam: beam.composite is not None),
        _Column(tr("Camber"), "camber", MM),
    ]
    decks = [
        _Column(tr("Span direction"), "angle_deg", DEGREES),
        _Column(tr("Topping"), "topping", CM),
        _Column(tr("Self-weight"), "weight", force_field("kN/m²")),
        _Column(tr("Finishes"), "finishes", force_field("kN/m²")),
        _Column(tr("Live load"), "live", force_field("kN/m²")),
    ]
    return [
        ("column", tr("Steel columns"), columns),
        ("steel_beam", tr("Steel beams"), beams),
        ("bar", tr("Steel bars"), [*named, _Column(tr("Roll"), "roll_deg", DEGREES)]),
        ("deck", tr("Decks"), decks),
    ]
