"""Natural periods and mode shapes, the mean and fluctuating wind, and the occupants' comfort."""

from itertools import cycle

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel

from prumada.analysis.building import Analysis
from prumada.analysis.dynamics.findings import COMFORT_SCOPE, beyond_the_model, comfort_omissions
from prumada.analysis.dynamics.modes import DIRECTION_NAMES
from prumada.loads.dynamic_wind import ORIGIN_NAMES, DynamicLoad
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import scrolling_column
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, limit_cell, number, share_cell
from prumada_desktop.units import force_text, force_unit
from prumada_desktop.wording import case_name

_WIND_SCOPES = "static-wind-only", "shed-wind-scope"


class DynamicsView(ResultPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.periods, self.comfort = Table(stretch_last=False), Table(stretch_last=False)
        self.notes = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText, alignment=Qt.AlignmentFlag.AlignTop)
        self.shape = Chart(tr("Mode shape"), "z (m)")
        self.wind = Chart(force_text(tr("Wind pressure (kN/m²)")))
        row = QHBoxLayout()
        row.addWidget(scrolling_column(self.periods, self.comfort, self.notes), 2)
        row.addWidget(self.shape, 1)
        row.addWidget(self.wind, 1)
        self.body.addLayout(row)
        self.periods.chosen.connect(self._show_shape)

    def refresh(self) -> None:
        analysis = self.processor.analysis
        assert analysis
        modes, winds = analysis.modes, analysis.linear.horizontal.winds.items()
        rows: list[list[Cell | str]] = [
            [
                str(index + 1),
                tr(DIRECTION_NAMES[modes.directions[index]]),
                number(period, 3),
                number(1 / period, 3),
                *map(share_cell, modes.shares[index]),
            ]
            for index, period in enumerate(modes.periods)
        ]
        headers = tr("Mode"), tr("Motion"), "T (s)", "f (Hz)", tr("Mass, x"), tr("Mass, y"), tr("Inertia, twist")
        self.periods.show_rows(headers, rows, current=0)
        self.periods.fit_to_rows()
        self._show_shape(0)
        loads = {case: load.dynamic for case, load in winds if load.dynamic and load.direction.sign > 0}
        self._show_comfort(analysis, loads)
        self._show_wind(analysis, loads)

    def _show_shape(self, mode: int) -> None:
        analysis = self.processor.analysis
        assert analysis
        levels, shape = analysis.project.levels(), analysis.modes.by_height()[..., mode]
        self.shape.start_upright(levels[-1])
        self.shape.set_labels(tr("Shape of mode {number}", number=mode + 1), "")
        for values, name, colour in zip(shape.T, DIRECTION_NAMES.values(), theme.SERIES, strict=False):
            self.shape.line(np.column_stack([np.append(0, values), levels]), colour, tr(name))

    def _show_comfort(self, analysis: Analysis, loads: dict[str, DynamicLoad]) -> None:
        linear, rows = analysis.linear, []
        for case, load in loads.items():
            row: list[Cell | str] = [case_name(case), number(load.amplification, 3), *["—"] * 3]
            for each in (each for each in linear.comfort if each.case == case):
                row[2:] = *map(limit_cell, each.checks), tr(each.perception)
            rows.append(row)
        headers = "", "ξ", tr("a, 1 year (cm/s²)"), tr("a, 10 years (cm/s²)"), tr("Chang's scale")
        self.comfort.show_rows(headers, rows)
        self.comfort.setVisible(bool(rows))
        self.comfort.fit_to_rows()
        notes = [tr(finding.message) for finding in analysis.findings if finding.code in _WIND_SCOPES]
        if loads:
            notes.append(tr("ξ: {origin}.", origin=ORIGIN_NAMES[next(iter(loads.values())).origin]))
            notes.append(tr("The forces applied give each storey the greater of its dynamic and static shears."))
            notes += map(tr, [*beyond_the_model(linear), COMFORT_SCOPE])
        if loads or not notes:  # the warning on static wind has said it already
            notes += map(tr, comfort_omissions(linear))
        if analysis.project.panels:
            notes.append(tr("Modes that move almost no mass belong to a few panels or bars. The 3D page shows them."))
        notes.append(tr("Mass: {mass:.0f} t.", mass=analysis.modes.masses.total))
        self.notes.setText("\n".join(notes))

    def _show_wind(self, analysis: Analysis, loads: dict[str, DynamicLoad]) -> None:
        levels, scale = analysis.project.levels(), force_unit().scale
        self.wind.setVisible(bool(loads))
        if loads:
            self.wind.start_upright(levels[-1])
        for index, ((case, load), colour) in enumerate(zip(loads.items(), cycle(theme.SERIES))):
            total = load.mean_pressures + load.fluctuating_pressures
            curves = [(total, colour, f"{tr('Mean + fluctuating')}, {case_name(case)}", False)]
            if not index:
                curves[:0] = [(load.mean_pressures, theme.INK, tr("Mean"), False)]
                curves[:0] = [(load.static_pressures, theme.FAINT, tr("Static"), True)]
            for pressures, pen, name, dashed in curves:
                self.wind.line(np.column_stack([scale * pressures, levels[1:]]), pen, name, dashed=dashed)
