"""Sets a lift's bars by count and size, or hands them back to the automatic design."""

import numpy as np
from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QSpinBox, QWidget

from prumada.design.pillars.cage import Cage
from prumada.design.pillars.layouts import counts_for_spacing, place_bars
from prumada.design.pillars.stirrups import stirrup_size
from prumada.model.project import Circle, Polygon, Rectangle
from prumada_desktop.forms.editors import Choice
from prumada_desktop.i18n import tr

_SIZES_MM = 10.0, 12.5, 16.0, 20.0, 25.0, 32.0, 40.0


class BarEditor(QWidget):
    bars_edited = Signal(object)  # the bars, or None for automatic

    def __init__(self) -> None:
        super().__init__()
        self._cage: Cage | None = None
        self._size_mm = _SIZES_MM[0]
        self.counts = [QSpinBox(minimum=2, maximum=200) for _ in range(2)]
        self._labels = [QLabel(), QLabel()]
        self.bar_size = Choice({size: f"ø{size:g}" for size in _SIZES_MM})
        self.automatic = QPushButton(tr("Automatic"), autoDefault=False)
        self.automatic.setToolTip(tr("Discard your bars for this lift, and design it again."))
        self.automatic.clicked.connect(lambda: self.bars_edited.emit(None))
        self.bar_size.edited.connect(self._resize)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for column, (label, count) in enumerate(zip(self._labels, self.counts, strict=True)):
            grid.addWidget(label, 0, 2 * column)
            grid.addWidget(count, 0, 2 * column + 1)
            count.setKeyboardTracking(False)
            count.valueChanged.connect(self._place)
        grid.addWidget(self.bar_size, 1, 0, 1, 2)
        grid.addWidget(self.automatic, 1, 2, 1, 2)

    def show_cage(self, cage: Cage | None, is_own: bool) -> None:
        self._cage = cage
        self.setEnabled(cage is not None)
        self.automatic.setEnabled(is_own)
        if cage is None:
            return
        self._size_mm = max(size for _, _, size in cage.bars)
        self.bar_size.show_values([self._size_mm])
        if isinstance(cage.section, Rectangle):
            on_face = cage.points < cage.points.min(axis=0) + 0.01
            shown = {tr("Along b"): int(on_face[:, 1].sum()), tr("Along h"): int(on_face[:, 0].sum())}
        elif isinstance(cage.section, Circle):
            shown = {tr("Bars"): len(cage.bars)}
        else:
            gaps = [float(np.diff(side.distances).max(initial=0)) for side in cage.sides]
            shown = {tr("Spacing (cm)"): int(np.ceil(100 * max(gaps, default=0.2) - 1e-6))}
        for index, (label, count) in enumerate(zip(self._labels, self.counts, strict=True)):
            label.setVisible(index < len(shown))
            count.setVisible(index < len(shown))
        for label, count, (text, value) in zip(self._labels, self.counts, shown.items(), strict=False):
            label.setText(text)
            with QSignalBlocker(count):
                count.setValue(value)

    def _resize(self, size_mm: float) -> None:
        self._size_mm = size_mm
        self._place()

    def _place(self) -> None:
        if cage := self._cage:
            stirrup_mm = stirrup_size(cage.section, self._size_mm, 0, 0)
            fit = cage.section, cage.cover, max(cage.stirrup_mm, stirrup_mm), self._size_mm
            counts = tuple(count.value() for count in self.counts)
            if isinstance(cage.section, Polygon):
                counts = counts_for_spacing(*fit, counts[0] / 100)
            self.bars_edited.emit(place_bars(*fit, counts))
