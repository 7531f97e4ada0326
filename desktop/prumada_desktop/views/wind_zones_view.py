"""The wind on a shed: its zones and their coefficients, the internal pressures, and what the two leave together."""

from collections.abc import Mapping, Sequence

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from prumada.detailing.plans.wind_zones import opened_text, wind_zones_figure
from prumada.loads.shed_wind import ShedWind, Zone
from prumada_desktop import theme
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import language, tr
from prumada_desktop.layouts import control_row, scrolling_column, side_by_side
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table
from prumada_desktop.units import force_decimals, force_text, force_unit
from prumada_desktop.wording import case_name

_FIGURE_MM = 125.0


class WindZonesView(ResultPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.direction = Selector({})
        self.direction.edited.connect(self.update_page)
        self.drawing, self.pressures = DrawingView(), Table(stretch_last=False)
        self.summary, self.notes = (QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText) for _ in range(2))
        halves = side_by_side((self.drawing, 740), (scrolling_column(self.summary, self.pressures, self.notes), 600))
        controls = control_row((tr("Wind"), self.direction, 1))
        controls.addStretch(6)
        self.body.addLayout(controls)
        self.body.addWidget(halves, 1)

    def absence(self) -> str:
        analysis = self.processor.analysis
        if analysis and analysis.linear.horizontal.shed:
            return ""
        if analysis and analysis.project.roof:
            return tr("The project has no wind. Give it one in Storeys and criteria.")
        return tr("Only a shed takes its wind by zones.")

    def depends_on(self) -> object:
        return self.direction.value

    def refresh(self) -> None:
        analysis = self.processor.analysis
        assert analysis
        winds = analysis.linear.horizontal.shed
        self.direction.offer({wind.direction.name: wind.direction.name for wind in winds.values()})
        cases = {case: wind for case, wind in winds.items() if wind.direction.name == self.direction.value}
        self.drawing.show_drawing(wind_zones_figure(cases, language(), _FIGURE_MM, columns=1).primitives)
        self.summary.setText(_summary(cases))
        _show_pressures(self.pressures, list(cases.values()))
        notes = [
            force_text(tr("Net pressures are q·(Ce − Ci), in kN/m², positive towards the inside.")),
            tr("Distances run from the windward wall. A parapet above the sheets has the roof's Ce in place of Ci."),
            *(tr(finding.message) for finding in analysis.findings if finding.code == "shed-wind-scope"),
        ]
        self.notes.setText("\n\n".join(notes))


def _summary(cases: Mapping[str, ShedWind]) -> str:
    pressure = f"{_pressure_text(next(iter(cases.values())).pressure)} {force_text('kN/m²')}"
    lines = [tr("q = {pressure}, the greatest over the shed's height.", pressure=pressure)]
    lines += [
        f"{case_name(case, in_shed=True)} = {wind.internal:+.2f}: {opened_text(wind, language())}."
        for case, wind in cases.items()
    ]
    return "\n\n".join(lines)


def _show_pressures(table: Table, winds: Sequence[ShedWind]) -> None:
    """Zones that mirror each other share a row."""
    zones = {_described(winds[0], zone): zone.coefficient for zone in winds[0].zones}
    rows: list[list[Cell | str]] = []
    for (surface, reach), external in zones.items():
        nets = [wind.pressure * (external - wind.internal) for wind in winds]
        cells = [Cell(_pressure_text(net, "+"), theme.SERIES[int(net > 0)], numeric=True) for net in nets]
        rows.append([surface, Cell(reach, numeric=True), Cell(f"{external:+.2f}", numeric=True), *cells])
    table.show_rows([tr("Zone"), "m", "Ce", *(f"Ci = {wind.internal:+.2f}" for wind in winds)], rows)
    table.fit_to_rows()


def _described(wind: ShedWind, zone: Zone) -> tuple[str, str]:
    """Its surface, and how far downwind it reaches."""
    heading = np.round(wind.direction.vector @ wind.shed.axes)
    if zone.side and (facing := heading[zone.side[0]] * zone.side[1]):
        return tr("Windward wall") if facing < 0 else tr("Leeward wall"), ""
    near, far = sorted(np.array([zone.low, zone.high]) @ heading + np.abs(heading) @ wind.shed.halves)
    return tr("Walls along the wind") if zone.side else tr("Roof"), f"{abs(near):.2f} – {far:.2f}"


def _pressure_text(pressure: float, sign: str = "") -> str:
    return f"{pressure * force_unit().scale:{sign}.{force_decimals() + 2}f}"
