"""A slab's meshes and zones in a table. Changing any of them makes them all the engineer's own."""

from msgspec.structs import replace
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from prumada.design.slabs import SlabDesign
from prumada.design.slabs.bars import BarSet
from prumada.design.slabs.verification import LAYER_NAMES
from prumada.model.own_slab_steel import FACES, Extent, OwnSlabBars, OwnSlabSteel
from prumada_desktop.forms.editors import CM, Choice, Number, Typed, format_number, parse_number
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button
from prumada_desktop.tables import Cell, Table, number

_DIAMETERS_MM = (5.0, 6.3, 8.0, 10.0, 12.5, 16.0, 20.0, 25.0)


def layer_options() -> dict[tuple[int, int], str]:
    return {(face, direction): tr(LAYER_NAMES[face][direction]) for face in range(2) for direction in range(2)}


class SlabBarEditor(QWidget):
    edited = Signal(object)  # an OwnSlabSteel, or None to go back to automatic
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[OwnSlabBars] = []
        self._laid: dict[OwnSlabBars, BarSet] = {}
        self._row = 0
        self._name = ""
        self.table = Table(one_row=True)
        self.table.chosen.connect(self._choose)
        self.summary = QLabel(wordWrap=True)
        self.layer = Choice(layer_options())
        self.diameter = Choice({each: f"ø{each:g}" for each in _DIAMETERS_MM})
        self.spacing = Number(CM)
        hint = tr("x and y of two opposite corners, along the bars' axes from the slab's first corner.")
        self.region = Typed(_parse_extent, _extent_text, hint, "m")
        self.region.placeholder = tr("whole slab")
        self.region.setToolTip(hint)
        self.spacing.setObjectName("slab_bar_spacing")
        self.region.setObjectName("slab_bar_extent")
        self.layer.edited.connect(lambda layer: self._change(face=FACES[layer[0]], direction=layer[1]))
        self.diameter.edited.connect(lambda value: self._change(diameter_mm=value))
        self.spacing.edited.connect(lambda value: self._change(spacing=value))
        self.region.edited.connect(lambda value: self._change(extent=value))

        fields = QGridLayout()
        for place, widget in enumerate((self.layer, self.diameter, QLabel("c/"), self.spacing)):
            fields.addWidget(widget, 0, place)
        fields.addWidget(QLabel(tr("Extent (x; y; x; y)")), 1, 0)
        fields.addWidget(self.region, 1, 1, 1, 3)
        buttons = QHBoxLayout()
        add_button(buttons, "add_slab_bars", tr("Add bars"), self._add)
        self._remove = add_button(buttons, "remove_slab_bars", tr("Remove bars"), self._remove_row)
        self._automatic = add_button(
            buttons, "automatic_slab_bars", tr("Automatic bars"), lambda: self.edited.emit(None)
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.table, 1)
        column.addLayout(fields)
        column.addLayout(buttons)
        column.addWidget(self.summary)

    @property
    def current(self) -> OwnSlabBars | None:
        return self._rows[self._row] if self._rows else None

    @property
    def marked(self) -> BarSet | None:
        return self._laid.get(self.current) if self.current else None

    def show_design(self, design: SlabDesign, own: OwnSlabSteel | None) -> None:
        """`own` is what the project holds now, which the design may not have caught up with."""
        self._rows = list((own or design.as_own_steel()).bars)
        self._laid = {design.own_bars(bars): bars for bars in design.bar_sets}
        self._row = max(min(self._row, len(self._rows) - 1), 0) if design.slab.name == self._name else 0
        self._name = design.slab.name
        headers = [tr("Bar layer"), tr("Bars"), tr("Where"), "cm²/m", "d (cm)", "kg"]
        self.table.show_rows(headers, [self._cells(design, row) for row in self._rows], self._row)
        self._automatic.setEnabled(own is not None)
        edges = [bar for edge in design.edge_bars for bar in edge.bars]
        lines = [tr("Your own bars: checked, never changed.")] if own else []
        if edges:
            length = 2 * sum(bar.length for bar in edges)
            lines.append(
                tr(
                    "Free edges and openings: 2 ø{diameter:g}, {length:.1f} m in all.",
                    diameter=edges[0].diameter_mm,
                    length=length,
                )
            )
        lines.append(
            tr(
                "Cover {cover:g} cm; {mass:.0f} kg of steel per floor.",
                cover=100 * design.cover,
                mass=design.steel_mass,
            )
        )
        self.summary.setText(" ".join(lines))
        self._show_current()

    def _cells(self, design: SlabDesign, row: OwnSlabBars) -> list[Cell | str]:
        laid = self._laid.get(row)
        where = tr("whole slab") if row.extent is None else tr("zone")
        if laid and laid.owner != design.slab.name:
            where = tr("zone of {name}", name=laid.owner)
        return [
            tr(LAYER_NAMES[FACES.index(row.face)][row.direction]),
            f"ø{row.diameter_mm:g} c/{format_number(100 * row.spacing)}",
            Cell(where, tip=_extent_text(row.extent)),
            number(1e4 * laid.area if laid else None, 2),
            number(100 * (design.slab.thickness - laid.offset) if laid else None),
            number(laid.mass if laid else None, 0),
        ]

    def _choose(self, row: int) -> None:
        self._row = row
        self._show_current()
        self.chosen.emit()

    def _show_current(self) -> None:
        for widget in (self.layer, self.diameter, self.spacing, self.region, self._remove):
            widget.setEnabled(self.current is not None)
        if row := self.current:
            self.layer.show_values([(FACES.index(row.face), row.direction)])
            self.diameter.show_values([row.diameter_mm])
            self.spacing.show_values([row.spacing])
            self.region.show_values([row.extent])

    def _change(self, **fields: object) -> None:
        self._emit([replace(row, **fields) if index == self._row else row for index, row in enumerate(self._rows)])

    def _add(self) -> None:
        added, self._row = self.current or OwnSlabBars("bottom", 0, 8.0, 0.15), len(self._rows)
        self._emit([*self._rows, added])

    def _remove_row(self) -> None:
        self._emit(self._rows[: self._row] + self._rows[self._row + 1 :])

    def _emit(self, rows: list[OwnSlabBars]) -> None:
        self.edited.emit(OwnSlabSteel(tuple(rows)))


def _parse_extent(text: str) -> Extent | None:
    if not text.strip():
        return None
    x0, y0, x1, y1 = map(parse_number, text.replace(";", " ").split())
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _extent_text(extent: Extent | None) -> str:
    return "; ".join(format_number(round(value, 3)) for value in extent or ())
