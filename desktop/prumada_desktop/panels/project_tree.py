"""What is on the storey shown, by kind, with each member's verdict. It shares the plan's selection."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from prumada.drafting.picking import shapes_of
from prumada.model.edits import Kind, Ref
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.tables import verdict_cell
from prumada_desktop.verdicts import verdicts_in


class ProjectTree(QTreeWidget):
    opened = Signal(object)  # the Ref of a member that was double-clicked

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(columnCount=2)
        self._session, self._processor = session, processor
        self.members: dict[Ref, QTreeWidgetItem] = {}
        self._names: dict[Kind, str] = {
            "pillar": tr("Pillars"),
            "beam": tr("Beams"),
            "slab": tr("Slabs"),
            "panel": tr("Panels"),
            "column": tr("Steel columns"),
            "steel_beam": tr("Steel beams"),
            "bar": tr("Steel bars"),
            "deck": tr("Decks"),
            "load": tr("Loads"),
            "axis": tr("Axes"),
        }
        self._groups = {kind: QTreeWidgetItem(self) for kind in self._names}
        for group in self._groups.values():
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setIndentation(12)
        self.setColumnWidth(0, 135)
        self.setColumnWidth(1, 50)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.itemSelectionChanged.connect(lambda: session.select(self._selected()))
        self.itemDoubleClicked.connect(self._open)
        for change in (session.changed, processor.changed):
            change.connect(self._refresh)
        session.selection_changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _open(self) -> None:
        if selected := self._selected():
            self.opened.emit(selected[0])

    def _selected(self) -> list[Ref]:
        return [ref for ref, item in self.members.items() if item.isSelected()]

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        session = self._session
        verdicts = verdicts_in(self._processor.current_results, session.storey)
        with QSignalBlocker(self):
            for group in self._groups.values():
                group.takeChildren()
            self.members = {}
            for ref in shapes_of(session.project, session.storey):
                item = self.members[ref] = QTreeWidgetItem(self._groups[ref.kind], [ref.name])
                if verdict := verdicts.get(ref):
                    item.setText(1, verdict_cell(verdict.status, verdict.utilisation).text)
                    item.setForeground(1, QColor(theme.STATUS[verdict.status]))
        for kind, group in self._groups.items():
            group.setText(0, f"{self._names[kind]} ({group.childCount()})")
            group.setHidden(not group.childCount())
        self._follow()

    def _follow(self) -> None:
        with QSignalBlocker(self):
            for ref, item in self.members.items():
                item.setSelected(ref in self._session.selection)
