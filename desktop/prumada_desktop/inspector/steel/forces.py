"""The six forces along a steel member, under a case, a combination or the envelope."""

import numpy as np
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from prumada.analysis.building import Analysis
from prumada.analysis.frame.diagrams import MX, MY, VX, VY, N, T, member_diagram
from prumada.analysis.response import Response
from prumada.arrays import FloatArray
from prumada.design.steel.result import DesignedSteel
from prumada_desktop.i18n import tr
from prumada_desktop.views.force_curves import force_chart, show_force
from prumada_desktop.views.loading import Loading, with_envelope
from prumada_desktop.wording import FORCE_NAMES

_PLACES = {MX: (1, 0), VY: (2, 0), N: (3, 0), MY: (1, 1), VX: (2, 1), T: (3, 1)}


class SteelForces(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Analysis, DesignedSteel] | None = None
        self._solved: tuple[Analysis, Loading, Response] | None = None
        self.loading = with_envelope()
        self.loading.edited.connect(self._draw)
        self.charts = [force_chart(name, is_bending=force == MX) for force, name in enumerate(FORCE_NAMES)]
        note = tr("In metres from the start or the base, on the section's axes. Compression and sagging are positive.")
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 4, 4, 4)
        grid.setSpacing(2)
        grid.addWidget(self.loading, 0, 0, 1, 2)
        for force, (row, column) in _PLACES.items():
            grid.addWidget(self.charts[force], row, column)
            grid.setRowStretch(row, 1)
        grid.addWidget(QLabel(note, wordWrap=True), 4, 0, 1, 2)

    def show_member(self, analysis: Analysis, design: DesignedSteel) -> None:
        self._shown = analysis, design
        self.loading.offer_loadings(analysis, concrete=False)
        self._draw()

    def _draw(self) -> None:
        if self._shown and self.loading.loading:
            distances, forces = self._along(*self._shown, self.loading.loading.on_steel)
            for force, chart in enumerate(self.charts):
                show_force(chart, distances, forces[:, force])

    def _along(self, analysis: Analysis, design: DesignedSteel, loading: Loading) -> tuple[FloatArray, FloatArray]:
        """Distances, and (stations, 6, columns) forces."""
        if not (self._solved and self._solved[0] is analysis and self._solved[1] == loading):
            self._solved = analysis, loading, loading.response(analysis)
        response = self._solved[2]
        if design.member.kind != "column":
            diagram = member_diagram(response, analysis.linear.bar_loads, loading.factors(analysis), design.index)
            return diagram.distances, diagram.forces
        forces = response.lift_forces[design.index]
        if analysis.steel and loading.is_of_steel:
            # As checked: with any live-load reduction.
            columns = [loading.name in ("", each.name) for each in analysis.steel.combinations]
            forces = analysis.steel.column_forces[design.index][..., columns]
        return np.array([0, design.member.length]), forces
