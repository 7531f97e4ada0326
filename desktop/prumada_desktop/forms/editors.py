"""Editors of one value. Each reports only a change that the user made, so reopening a form alters nothing."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QLineEdit, QMenu, QToolTip, QWidget

from prumada.model.record import Ring
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip
from prumada_desktop.theme import icon

# A menu: each label leads to a submenu, or to the values that it sets, by path.
Presets: TypeAlias = Mapping[str, "Presets | Preset"]


@dataclass(frozen=True)
class Preset:
    values: Mapping[str, object]


@dataclass(frozen=True)
class Unit:
    """`scale` turns the model's value into the one shown."""

    symbol: str = ""
    scale: float = 1.0


PLAIN, PERCENT, DEGREES = Unit(), Unit("%", 100), Unit("°")
METRES, CM, MM = Unit("m"), Unit("cm", 100), Unit("mm", 1000)
MPA = Unit("MPa")


def parse_number(text: str) -> float:
    """With a decimal comma or point. Raises ValueError."""
    value = float(text.strip().replace(",", ".").replace("−", "-"))
    if not math.isfinite(value):
        raise ValueError(text)
    return value


def format_number(value: float) -> str:
    return f"{round(value, 4) + 0.0:.10g}"


class Editor(QWidget):
    edited = Signal(object)
    preset_chosen = Signal(object)

    def __init__(self, *widgets: QWidget) -> None:
        super().__init__()
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        for widget in widgets:
            self.row.addWidget(widget)
        if widgets:
            self.setFocusProxy(widgets[0])

    def show_values(self, values: Sequence[Any]) -> None:
        """One value for each record being edited; they may differ."""
        raise NotImplementedError

    def explain(self, refusal: str) -> None:
        QToolTip.showText(self.mapToGlobal(QPoint(0, 0)), as_tip(refusal))


class Typed(Editor):
    """A line of text, read by `parse` and written by `write`."""

    def __init__(
        self, parse: Callable[[str], object], write: Callable[[Any], str], hint: str = "", unit: str = ""
    ) -> None:
        self.line = QLineEdit()
        super().__init__(self.line)
        if unit:
            self.row.addWidget(QLabel(unit))
        self._parse, self._write, self._hint = parse, write, hint
        self._shown = self.placeholder = ""
        self.line.setMinimumWidth(44)
        self.line.editingFinished.connect(self.commit)

    def show_values(self, values: Sequence[Any]) -> None:
        texts = {self._write(value) for value in values}
        self._shown = texts.pop() if len(texts) == 1 else ""
        self.line.setPlaceholderText(tr("various") if len(texts) > 1 else self.placeholder)
        self.line.setText(self._shown)
        self.line.setCursorPosition(0)

    def commit(self) -> None:
        text = self.line.text()
        if text == self._shown:
            return
        try:
            value = self._parse(text)
        except ValueError:
            self.line.setText(self._shown)
            self.explain(tr("“{text}” was not taken. {hint}", text=text, hint=self._hint))
            return
        self._shown = text
        self.edited.emit(value)


class Number(Typed):
    """With `blank`, the field may be left empty, which stands for None and is described by that text."""

    def __init__(
        self, unit: Unit = METRES, blank: str | None = None, presets: Callable[[], Presets] | None = None
    ) -> None:
        super().__init__(
            lambda text: None if blank and not text.strip() else round(parse_number(text) / unit.scale, 9),
            lambda value: "" if value is None else format_number(value * unit.scale),
            tr("Type a number, with a decimal comma or point."),
            unit.symbol,
        )
        self.placeholder = blank or ""
        if presets:
            action = self.line.addAction(icon("format-list-bulleted"), QLineEdit.ActionPosition.TrailingPosition)
            action.setToolTip(tr("Pick a usual value"))
            action.triggered.connect(lambda: self._offer(presets()))

    def _offer(self, presets: Presets) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._fill(menu, presets)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def _fill(self, menu: QMenu, presets: Presets) -> None:
        for label, entry in presets.items():
            if isinstance(entry, Preset):
                menu.addAction(label).triggered.connect(
                    lambda _=False, chosen=entry: self.preset_chosen.emit(chosen.values)
                )
            else:
                self._fill(menu.addMenu(label), entry)


def text_line() -> Typed:
    return Typed(str.strip, str)


def number_list(unit: str) -> Typed:
    return Typed(
        lambda text: tuple(parse_number(part) for part in re.split(r"[;\s]+|,\s", text.strip()) if part),
        lambda values: "; ".join(map(format_number, values)),
        tr("Type numbers separated by semicolons."),
        unit,
    )


def point_list(unit: Unit) -> Typed:
    def parse(text: str) -> Ring:
        pairs = [
            [parse_number(value) / unit.scale for value in part.split()] for part in text.split(";") if part.strip()
        ]
        return tuple((round(x, 9), round(y, 9)) for x, y in pairs)

    return Typed(
        parse,
        lambda ring: "; ".join(" ".join(format_number(value * unit.scale) for value in point) for point in ring),
        tr("Type each point as x and y with a space between, and a semicolon between points."),
        unit.symbol,
    )


class _Combo(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form must not change what the pointer passes over."""
        event.ignore()


class Choice(Editor):
    def __init__(self, options: Mapping[Any, str]) -> None:
        self.box = _Combo()
        super().__init__(self.box)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.setMinimumContentsLength(8)
        self.box.setPlaceholderText(tr("various"))
        self._values: list[Any] = []
        self.set_options(options)
        self.box.activated.connect(lambda index: self.edited.emit(self._values[index]))

    def set_options(self, options: Mapping[Any, str]) -> None:
        self._values = list(options)
        self.box.clear()
        self.box.addItems(list(options.values()))
        self.box.view().setMinimumWidth(self.box.view().sizeHintForColumn(0) + 24)

    def show_values(self, values: Sequence[Any]) -> None:
        if values[0] not in self._values:
            self._values.append(values[0])
            self.box.addItem(str(values[0]))
        self.box.setCurrentIndex(self._values.index(values[0]) if len(set(values)) == 1 else -1)


class Selector(Choice):
    """A choice that remembers its value."""

    def __init__(self, options: Mapping[Any, str]) -> None:
        super().__init__({})
        self.value: Any = next(iter(options), None)
        self._offered: list[tuple[Any, str]] = []
        self.offer(options)
        self.edited.connect(self.select)

    def offer(self, options: Mapping[Any, str]) -> None:
        """It keeps its value if that is among them, and otherwise takes the first."""
        if list(options.items()) != self._offered:
            self._offered = list(options.items())
            self.set_options(options)
        if options:
            self.select(self.value if self.value in options else next(iter(options)))

    def select(self, value: Any) -> None:
        self.value = value
        self.show_values([value])


class Flag(Editor):
    """Ticked, it gives `on`; unticked, `off`."""

    def __init__(self, text: str, on: object = True, off: object = False) -> None:
        self.box = QCheckBox(text)
        super().__init__(self.box)
        self._off = off
        self.box.clicked.connect(lambda ticked: self.edited.emit(on if ticked else off))

    def show_values(self, values: Sequence[Any]) -> None:
        self.box.setChecked(all(value != self._off for value in values))
