"""The drawing's layers, each to be ticked as walls, doors and windows, or pillars."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from prumada.drafting.proposal import Layers
from prumada.model.underlay import Underlay
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_COLUMNS = 1, 2, 3


class LayerTicks(QTableWidget):
    edited = Signal()

    def __init__(self, underlay: Underlay) -> None:
        super().__init__(0, 4)
        self._all = [layer.name for layer in underlay.layers if layer.lines or layer.curves]
        self.names: list[str] = []
        self.setHorizontalHeaderLabels([tr("Layer"), tr("Walls"), tr("Doors,\nwindows"), tr("Pillars")])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        # The layers of a bound reference differ only at the end of their names.
        self.setTextElideMode(Qt.TextElideMode.ElideLeft)
        self.show_layers(Layers())
        self.itemChanged.connect(lambda _: self.edited.emit())

    @property
    def layers(self) -> Layers:
        return Layers(*(frozenset(self._ticked_in(column)) for column in _COLUMNS))

    def show_layers(self, layers: Layers) -> None:
        """The ticked ones come first, where they are seen without scrolling."""
        kinds = layers.walls, layers.openings, layers.pillars
        self.names = sorted(self._all, key=lambda name: [name not in kind for kind in kinds])
        self.setRowCount(len(self.names))
        with QSignalBlocker(self):
            for row, name in enumerate(self.names):
                label = QTableWidgetItem(name)
                label.setToolTip(as_tip(name))
                label.setFlags(Qt.ItemFlag.ItemIsEnabled)
                self.setItem(row, 0, label)
                for column, kind in zip(_COLUMNS, kinds, strict=True):
                    tick = QTableWidgetItem()
                    tick.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsUserCheckable)
                    tick.setCheckState(_TICKED if name in kind else _CLEAR)
                    self.setItem(row, column, tick)

    def _ticked_in(self, column: int) -> list[str]:
        items = (self.item(row, column) for row in range(len(self.names)))
        return [name for name, item in zip(self.names, items, strict=True) if item and item.checkState() == _TICKED]
