"""Edits a steel profile by its name, from the rolled list or by its plates, and shows its properties."""

import math
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QGridLayout, QLabel, QWidget

from prumada.findings import InputError
from prumada.model.profiles import Angle, IShape, Profile, profile_named, rolled_profiles, welded_name
from prumada.sections.steel import steel_properties
from prumada_desktop import theme
from prumada_desktop.forms.editors import Choice, Editor, Number, Unit, format_number, text_line
from prumada_desktop.i18n import tr

_IN_MM = Unit("", 1000)
_USUAL_ANGLE = {"leg": 0.0762, "thickness": 0.00635, "gap": 0.008}


class ProfileEditor(Editor):
    def __init__(self, angles: bool = False) -> None:
        body = QWidget()
        super().__init__(body)
        self._rows = QFormLayout(body)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._angles = angles
        kinds = {"rolled": tr("Rolled W or HP"), "welded": tr("Welded I")}
        kinds |= {"L": tr("Single angle"), "2L": tr("Double angle")} if angles else {}
        self._parts: dict[str, Editor] = {
            "name": text_line(),
            "kind": Choice(kinds),
            "rolled": Choice({name: name for name in rolled_profiles()}),
        }
        for label, editor in zip((tr("Profile"), tr("Kind"), tr("Size")), self._parts.values(), strict=True):
            self._rows.addRow(label, editor)
        self._sizes, self._titles = QWidget(), {}
        grid = QGridLayout(self._sizes)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        titles = {key: key for key in ("d", "bf", "tf", "tw")} | {"leg": tr("Leg"), "thickness": "t", "gap": tr("Gap")}
        for column, (key, title) in enumerate(titles.items()):
            self._titles[key], self._parts[key] = QLabel(f"{title} (mm)"), Number(_IN_MM)
            grid.addWidget(self._titles[key], 0, column)
            grid.addWidget(self._parts[key], 1, column)
        self.summary = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self._rows.addRow(self._sizes)
        self._rows.addRow(self.summary)
        for key, editor in self._parts.items():
            editor.setObjectName(f"profile_{key}")
            editor.edited.connect(lambda value, key=key: self._change(key, value))
        self._names: Sequence[str] = ()

    def show_values(self, values: Sequence[Any]) -> None:
        self._names = values
        profiles = list(dict.fromkeys(map(profile_named, values)))
        described = list(map(_describe, profiles))
        shown = {key for key in self._parts if all(key in each for each in described)}
        for key, editor in self._parts.items():
            if key in self._titles:
                editor.setVisible(key in shown)
                self._titles[key].setVisible(key in shown)
            else:
                self._rows.setRowVisible(editor, key in shown)
            if key in shown:
                editor.show_values([each[key] for each in described])
        self._rows.setRowVisible(self._sizes, not shown.isdisjoint(self._titles))
        self._say(_summary(profiles[0]) if len(profiles) == 1 else "", theme.STATUS["unchecked"])

    def _say(self, text: str, colour: str) -> None:
        self.summary.setText(text)
        self.summary.setStyleSheet(f"color: {colour}")
        self._rows.setRowVisible(self.summary, bool(text))

    def _change(self, key: str, value: Any) -> None:
        """With several members selected, the first one's profile, as changed, goes to them all."""
        old = profile_named(self._names[0])
        try:
            name = value if key in ("name", "rolled") else _name(_sizes_of(old) | _describe(old) | {key: value})
            if key == "kind" and value == "rolled":
                name = min(rolled_profiles().values(), key=lambda each: _unlikeness(old, each)).name
            profile = profile_named(name, tr("Profile"))
        except InputError as error:
            problem = tr(error.finding.message)
        else:
            if self._angles or isinstance(profile, IShape):
                self.edited.emit(profile.name)
                return
            problem = tr("Columns and beams are I shapes: only bars can be angles.")
        self.show_values(self._names)
        self._say(problem, theme.RED)


def _describe(profile: Profile) -> dict[str, Any]:
    if isinstance(profile, Angle):
        sizes = {"name": profile.name, "kind": "L", "leg": profile.leg, "thickness": profile.thickness}
        return sizes | ({"kind": "2L", "gap": profile.gap} if profile.double else {})
    if profile.rolled:
        return {"name": profile.name, "kind": "rolled", "rolled": profile.name}
    return {"name": profile.name, "kind": "welded", **_plates(profile)}


def _plates(shape: IShape) -> dict[str, float]:
    return {"d": shape.d, "bf": shape.bf, "tf": shape.tf, "tw": shape.tw}


def _sizes_of(profile: Profile) -> dict[str, Any]:
    """To start from when the kind changes."""
    return _USUAL_ANGLE | _plates(profile if isinstance(profile, IShape) else rolled_profiles()["W 150 x 22.5"])


def _name(sizes: dict[str, Any]) -> str:
    if sizes["kind"] in ("L", "2L"):
        keys = ("leg", "thickness", "gap")[: 2 + (sizes["kind"] == "2L")]
        return f"{sizes['kind']} " + " x ".join(format_number(1000 * sizes[key]) for key in keys)
    return welded_name(sizes["d"], sizes["bf"], sizes["tf"], sizes["tw"])


def _unlikeness(first: Profile, second: Profile) -> float:
    areas = steel_properties(first).area / steel_properties(second).area
    return abs(math.log(first.depth / second.depth)) + abs(math.log(areas))


def _summary(profile: Profile) -> str:
    each = steel_properties(profile)
    figures = (
        f"{each.mass_kg_per_m:.1f} kg/m",
        f"A {1e4 * each.area:.1f} cm²",
        f"Ix {1e8 * each.inertia_x:.0f} cm⁴",
        f"Iy {1e8 * each.inertia_y:.0f} cm⁴",
        f"Zx {1e6 * each.plastic_x:.0f} cm³",
        f"rmin {100 * math.sqrt(each.least_inertia / each.area):.2f} cm",
    )
    return "; ".join(figure.replace(" ", "\N{NO-BREAK SPACE}") for figure in figures)
