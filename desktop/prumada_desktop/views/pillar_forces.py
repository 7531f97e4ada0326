"""Forces up one pillar, column or panel, with its first-order, classic and corrected moments side by side."""

from html import escape

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from prumada.analysis.building import SECOND_ORDER_NAMES, Analysis
from prumada.arrays import FloatArray
from prumada.findings import UnstableStructureError
from prumada.model.edits import Ref
from prumada.model.geometry import Lift
from prumada.model.project import SecondOrder
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Choice
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import control_row, stacked
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, force_cell
from prumada_desktop.units import force_text, force_unit
from prumada_desktop.views.loading import Loading, with_envelope
from prumada_desktop.wording import FORCE_NAMES

_MOMENTS = 4, 5
_COLOURS: dict[SecondOrder, str] = {
    "none": theme.FAINT,
    "p-delta": theme.SERIES[1],
    "corrected-p-delta": theme.SERIES[0],
}

Comparison = dict[SecondOrder, FloatArray]


class PillarForcesView(ResultPage):
    follows = "pillar", "column", "panel"

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self._compared: tuple[Analysis, Comparison, str] | None = None
        self.pillars, self.loading = Choice({}), with_envelope()
        self.pillars.edited.connect(self.choose)
        self.loading.edited.connect(self.update_page)
        self.charts = [Chart(force_text(name), "z (m)" if index == 0 else "") for index, name in enumerate(FORCE_NAMES)]
        self.table, self.note = Table(stretch_last=False), QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        plots = QWidget()
        row = QHBoxLayout(plots)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        for index, chart in enumerate(self.charts):
            row.addWidget(chart, 2 if index in _MOMENTS else 1)
        self.kind = QLabel(tr("Pillar"))
        self.body.addLayout(control_row(("", self.kind, 0), ("", self.pillars, 1), ("", self.loading, 4)))
        self.body.addWidget(self.note)
        self.body.addWidget(stacked((plots, 380), (self.table, 170)), 1)

    def depends_on(self) -> object:
        return self.loading.loading

    def refresh(self) -> None:
        analysis, known = self.processor.analysis, self._compared
        assert analysis
        refs = list(dict.fromkeys(map(_ref_of, analysis.linear.structure.lifts)))
        ref = self.followed if self.followed in refs else refs[0]
        self.pillars.set_options({each: each.name for each in refs})
        self.pillars.show_values([ref])
        self.kind.setText(tr("Panel") if ref.kind == "panel" else tr("Pillar"))
        self.loading.offer_loadings(analysis, concrete=ref.kind == "pillar")
        assert self.loading.loading
        loading = self.loading.loading if ref.kind == "pillar" else self.loading.loading.on_steel

        def work(_: object) -> tuple[tuple[Analysis, Comparison, str], FloatArray]:
            compared = known if known and known[0] is analysis else _compare(analysis)
            return compared, loading.response(analysis).lift_forces

        self.worker.start(work, lambda found: self._show(*found, ref, loading))

    def _show(self, compared: tuple[Analysis, Comparison, str], forces: FloatArray, ref: Ref, loading: Loading) -> None:
        self._compared = analysis, comparison, problem = compared
        lifts = analysis.linear.structure.lifts
        rows = [index for index, lift in enumerate(lifts) if _ref_of(lift) == ref]
        heights = np.array([(lifts[index].bottom, lifts[index].top) for index in rows]).ravel()
        columns = [
            index
            for index, each in enumerate(analysis.combinations)
            if loading.kind == "envelope" or each.name == loading.name
        ]
        is_ultimate = loading.kind in ("envelope", "ultimate")
        shown = {method: values[rows][..., columns] for method, values in comparison.items() if is_ultimate}
        forces = forces[rows]
        for index, chart in enumerate(self.charts):
            chart.start_upright(heights[-1], heights[0])
            if index in _MOMENTS and shown:
                for method, values in shown.items():
                    chart.line(_profile(values[:, :, index], heights), _COLOURS[method], width=1.5)
            else:
                chart.line(_profile(forces[:, :, index], heights), theme.INK, width=1.5)
        key = [f'<span style="color: {_COLOURS[method]}">━</span> {tr(SECOND_ORDER_NAMES[method])}' for method in shown]
        used = tr("Designed with: {method}.", method=tr(SECOND_ORDER_NAMES[analysis.method])) if is_ultimate else ""
        if loading.is_of_steel:
            used = tr("Combinations of NBR 8800, with P-delta at reduced stiffness.")
        if ref.kind == "panel":
            used += " " + tr(
                "Forces of the whole panel in the building's analysis: Vx and My act in its plane. Its bending under "
                "the wind between floors and roof, and its own second order, are on the Panels page."
            )
        self.note.setText(" &nbsp; ".join([*key, used, escape(problem) if is_ultimate else ""]))

        storeys = [analysis.project.storeys[lifts[index].storey].name for index in rows]
        self._show_table(storeys, forces, shown)

    def _show_table(self, storeys: list[str], forces: FloatArray, shown: Comparison) -> None:
        """Top first, with the largest in size of each force."""
        short = {"none": tr("first order"), "p-delta": tr("classic"), "corrected-p-delta": tr("corrected")}
        headers = [
            tr("Storey"),
            "",
            *map(force_text, FORCE_NAMES),
            *(f"{moment} {short[method]}" for moment in ("Mx", "My") for method in shown),
        ]
        table: list[list[Cell | str]] = []
        for row in reversed(range(len(storeys))):
            for end, place in ((1, tr("Top")), (0, tr("Base"))):
                columns_of_cases = [
                    *forces[row, end],
                    *(each[row, end, moment] for moment in _MOMENTS for each in shown.values()),
                ]
                table.append(
                    [storeys[row], place, *(force_cell(cases[np.abs(cases).argmax()]) for cases in columns_of_cases)]
                )
        self.table.show_rows(headers, table)


def _ref_of(lift: Lift) -> Ref:
    return Ref("panel" if lift.panel else "column" if lift.profile else "pillar", lift.pillar)


def _compare(analysis: Analysis) -> tuple[Analysis, Comparison, str]:
    if not analysis.project.pillars:
        return analysis, {}, ""
    try:
        return (
            analysis,
            {method: each.lift_forces for method, each in analysis.second_order_comparison().items()},
            "",
        )
    except UnstableStructureError as error:
        return analysis, {}, tr(error.finding.message)


def _profile(values: FloatArray, heights: FloatArray) -> FloatArray:
    """From (lifts, 2 ends, cases): the lowest and the highest value up the pillar, as one broken line."""
    cases = values.reshape(len(heights), -1).round(6) * force_unit().scale
    sides = [np.column_stack([side, heights]) for side in (cases.min(axis=1), cases.max(axis=1))]
    return np.concatenate([sides[0], np.full((1, 2), np.nan), sides[1]])
