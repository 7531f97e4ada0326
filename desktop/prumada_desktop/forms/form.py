"""A form over one or more frozen records, each field reaching its value by a path such as "section.b"."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from msgspec.structs import replace
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from prumada_desktop.forms.editors import Editor

T = TypeVar("T")


@dataclass(frozen=True)
class Field:
    """A field is hidden while its path runs through None, or while `when` is false of a record."""

    label: str
    path: str
    editor: Editor
    tip: str = ""
    when: Callable[[Any], bool] | None = None


def value_at(record: Any, path: str) -> Any:
    """Raises LookupError where the path runs through None."""
    for step in path.split("."):
        if record is None:
            raise LookupError(path)
        record = record[int(step)] if step.isdigit() else getattr(record, step)
    return record


def with_values(record: T, values: Mapping[str, object]) -> T:
    for path, value in values.items():
        record = _with_value(record, path.split("."), value)
    return record


def _with_value(record: Any, steps: list[str], value: object) -> Any:
    if not steps:
        return value
    new = _with_value(value_at(record, steps[0]), steps[1:], value)
    if steps[0].isdigit():
        return tuple(new if index == int(steps[0]) else item for index, item in enumerate(record))
    return replace(record, **{steps[0]: new})


class Form(QWidget):
    edited = Signal(object)  # values by path

    def __init__(self, fields: Sequence[Field | str]) -> None:
        """A plain string is a heading."""
        super().__init__()
        self._rows = QFormLayout(self)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)
        self._fields = [field for field in fields if isinstance(field, Field)]
        for field in fields:
            if isinstance(field, str):
                heading = QLabel(field, textFormat=Qt.TextFormat.PlainText)
                heading.setStyleSheet("font-weight: bold; margin-top: 6px")
                self._rows.addRow(heading)
                continue
            field.editor.setObjectName(field.path)
            field.editor.setToolTip(field.tip)
            field.editor.edited.connect(lambda value, path=field.path: self.edited.emit({path: value}))
            field.editor.preset_chosen.connect(self.edited)
            if field.label:
                self._rows.addRow(field.label, field.editor)
            else:
                self._rows.addRow(field.editor)

    def show_records(self, records: Sequence[Any]) -> None:
        for field in self._fields:
            try:
                values = [value_at(record, field.path) for record in records]
            except LookupError:
                values = []
            shown = bool(values) and (field.when is None or all(map(field.when, records)))
            self._rows.setRowVisible(field.editor, shown)
            if shown:
                field.editor.show_values(values)


class Draft(Form, Generic[T]):
    """A form that keeps the record which it edits."""

    changed = Signal()

    def __init__(self, record: T, fields: Sequence[Field | str]) -> None:
        super().__init__(fields)
        self.record = record
        self.show_records([record])
        self.edited.connect(self.apply)

    def apply(self, values: Mapping[str, object]) -> None:
        self.record = with_values(self.record, values)
        self.show_records([self.record])
        self.changed.emit()

    def cycle(self, path: str, values: Sequence[object]) -> None:
        """On to the next of the values, or round to the first."""
        self.apply({path: values[(values.index(value_at(self.record, path)) + 1) % len(values)]})
