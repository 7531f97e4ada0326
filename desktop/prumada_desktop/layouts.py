"""Rows, columns, splitters and buttons, made alike."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLabel, QPushButton, QScrollArea, QSplitter, QVBoxLayout, QWidget

from prumada_desktop.theme import icon


def column_of(*widgets: QWidget, margin: int = 0, roomy: int = -1) -> QWidget:
    """The one at `roomy` takes the spare room."""
    return _holder(QVBoxLayout(), [(widget, int(widget is widgets[roomy])) for widget in widgets], margin)


def row_of(*widgets: QWidget) -> QWidget:
    """They share the width equally."""
    return _holder(QHBoxLayout(), [(widget, 1) for widget in widgets], 0)


def scrolling_column(*widgets: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(column_of(*widgets, QWidget()))
    return area


def side_by_side(*parts: tuple[QWidget, int], grows: int | None = None) -> QSplitter:
    """Each part is a widget and its share. With `grows`, shares are pixels, and that part alone follows the window."""
    splitter = QSplitter(childrenCollapsible=False)
    for widget, _ in parts:
        splitter.addWidget(widget)
    if grows is not None:
        splitter.setStretchFactor(grows, 1)
    splitter.setSizes([share if grows is not None else 10 * share for _, share in parts])
    return splitter


def stacked(*parts: tuple[QWidget, int], grows: int | None = None) -> QSplitter:
    splitter = side_by_side(*parts, grows=grows)
    splitter.setOrientation(Qt.Orientation.Vertical)
    return splitter


def control_row(*controls: tuple[str, QWidget, int]) -> QHBoxLayout:
    """Each is a label, a widget and its share of the width."""
    row = QHBoxLayout()
    for label, widget, stretch in controls:
        if label:
            row.addWidget(QLabel(label))
        row.addWidget(widget, stretch)
    return row


def add_button(row: QBoxLayout, name: str, text: str, run: Callable[[], object], picture: str = "") -> QPushButton:
    """In a dialog, Enter does not press it."""
    button = QPushButton(text, autoDefault=False)
    button.setObjectName(name)
    if picture:
        button.setIcon(icon(picture))
    button.clicked.connect(lambda: run())
    row.addWidget(button)
    return button


def _holder(layout: QBoxLayout, parts: list[tuple[QWidget, int]], margin: int) -> QWidget:
    holder = QWidget()
    holder.setLayout(layout)
    layout.setContentsMargins(margin, margin, margin, margin)
    for widget, stretch in parts:
        layout.addWidget(widget, stretch)
    return holder
