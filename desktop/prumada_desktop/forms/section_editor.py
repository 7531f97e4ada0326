"""Edits a pillar's section: its shape, and the sizes that the shape has."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtWidgets import QFormLayout, QWidget

from prumada.drafting.shapes import LETTERS, LetterShape, letter_shape
from prumada.findings import InputError
from prumada.model.geometry import section_outline
from prumada.model.project import Circle, Polygon, Rectangle, Section
from prumada.model.validation import validate_section
from prumada_desktop.forms.editors import CM, Choice, Editor, Number, point_list
from prumada_desktop.i18n import tr


class SectionEditor(Editor):
    def __init__(self) -> None:
        body = QWidget()
        super().__init__(body)
        self._rows = QFormLayout(body)
        self._rows.setContentsMargins(0, 0, 0, 0)
        shapes = {"rectangle": tr("Rectangle"), "circle": tr("Circle")} | {str(each): each for each in LETTERS}
        self._parts: dict[str, Editor] = {}
        for key, label, editor in (
            ("shape", tr("Shape"), Choice({**shapes, "polygon": tr("Polygon")})),
            ("b", "b (x)", Number(CM)),
            ("h", "h (y)", Number(CM)),
            ("diameter", tr("Diameter"), Number(CM)),
            ("thickness", tr("Walls"), Number(CM)),
            ("outline", tr("Corners"), point_list(CM)),
        ):
            editor.setObjectName(key)
            editor.edited.connect(lambda value, key=key: self._change(key, value))
            self._rows.addRow(label, editor)
            self._parts[key] = editor
        self._sections: Sequence[Section] = ()
        self._as_polygon = False

    def show_values(self, values: Sequence[Any]) -> None:
        self._sections = values
        described = [self._describe(section) for section in values]
        for key, editor in self._parts.items():
            shown = all(key in each for each in described)
            self._rows.setRowVisible(editor, shown)
            if shown:
                editor.show_values([each[key] for each in described])

    def _describe(self, section: Section) -> dict[str, Any]:
        if isinstance(section, Rectangle):
            return {"shape": "rectangle", "b": section.b, "h": section.h}
        if isinstance(section, Circle):
            return {"shape": "circle", "diameter": section.diameter}
        if not self._as_polygon and (shape := letter_shape(section)):
            return {"shape": shape.letter, "b": shape.b, "h": shape.h, "thickness": shape.thickness}
        return {"shape": "polygon", "outline": section.outline}

    def _change(self, key: str, value: Any) -> None:
        """With several pillars selected, the first one's section, as changed, goes to them all."""
        old = self._sections[0]
        sizes = {**self._describe(old), key: value}
        if key == "shape":
            self._as_polygon = value == "polygon"
            b, h = np.ptp(section_outline(old), axis=0).round(3).tolist()
            if value in LETTERS:
                b, h = max(b, 1.0 if value == "U" else 0.6), max(h, 0.6)
            sizes = {
                "shape": value,
                "b": b,
                "h": h,
                "diameter": max(b, h),
                "thickness": 0.2,
                "outline": section_outline(old),
            }
        try:
            section = _section(sizes)
            validate_section(tr("Section"), section)
        except InputError as error:
            self.show_values(self._sections)
            self.explain(tr(error.finding.message))
            return
        self.edited.emit(section)


def _section(sizes: dict[str, Any]) -> Section:
    shape = sizes["shape"]
    if shape == "rectangle":
        return Rectangle(sizes["b"], sizes["h"])
    if shape == "circle":
        return Circle(sizes["diameter"])
    if shape == "polygon":
        return Polygon(sizes["outline"])
    return LetterShape(shape, sizes["b"], sizes["h"], sizes["thickness"]).section()
