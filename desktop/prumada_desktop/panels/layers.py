"""The layers of the plan's underlay. A hidden one is neither drawn nor snapped to."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction, QIcon, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QToolButton, QVBoxLayout, QWidget

from prumada.model.edits import with_underlay
from prumada.model.underlay import Underlay
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip
from prumada_desktop.plan.underlay_picture import layer_colour
from prumada_desktop.session import Session
from prumada_desktop.theme import icon


class LayerList(QWidget):
    edited = Signal(object)  # the underlay, with other layers visible

    def __init__(self) -> None:
        super().__init__()
        self._shown: Underlay | None = None
        self.layers = QListWidget()
        self.layers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.layers.itemChanged.connect(lambda: self._set_visible(self._is_ticked))
        self._buttons = QHBoxLayout()
        self._buttons.setSpacing(0)
        self._buttons.addStretch()
        for text, picture, visible in (
            (tr("Show all layers"), "eye", True),
            (tr("Hide all layers"), "eye-off", False),
        ):
            action = QAction(icon(picture), text, self)
            action.triggered.connect(lambda _=False, visible=visible: self._set_visible(lambda _: visible))
            self._buttons.addWidget(_button(action))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._buttons)
        layout.addWidget(self.layers)

    def offer(self, actions: Sequence[QAction]) -> None:
        for index, action in enumerate(actions):
            self._buttons.insertWidget(index, _button(action))

    def _is_ticked(self, index: int) -> bool:
        return self.layers.item(index).checkState() == Qt.CheckState.Checked

    def _set_visible(self, is_visible: Callable[[int], bool]) -> None:
        if underlay := self._shown:
            layers = tuple(replace(layer, visible=is_visible(index)) for index, layer in enumerate(underlay.layers))
            self.edited.emit(replace(underlay, layers=layers))

    def show_layers(self, underlay: Underlay | None) -> None:
        if underlay is self._shown:
            return
        self._shown, layers = underlay, underlay.layers if underlay else ()
        with QSignalBlocker(self.layers):
            # Items are reused, because this may run within one's own change signal.
            while self.layers.count() > len(layers):
                self.layers.takeItem(len(layers))
            for index, layer in enumerate(layers):
                if index == self.layers.count():
                    self.layers.addItem(QListWidgetItem())
                swatch = QPixmap(10, 10)
                swatch.fill(layer_colour(layer))
                item = self.layers.item(index)
                item.setText(layer.name)
                item.setToolTip(as_tip(layer.name))
                item.setIcon(QIcon(swatch))
                item.setCheckState(Qt.CheckState.Checked if layer.visible else Qt.CheckState.Unchecked)


class LayersPanel(LayerList):
    def __init__(self, session: Session) -> None:
        super().__init__()
        session.changed.connect(lambda: self.show_layers(session.underlay))
        self.edited.connect(
            lambda underlay: session.edit(tr("show or hide layers"), with_underlay(session.project, underlay))
        )


def _button(action: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    return button
