"""The outrigger study: the simplified model on figures that may be edited, beside the whole building."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from prumada.analysis.building import Analysis
from prumada.analysis.outriggers.figures import AXES, derive_figures
from prumada.analysis.outriggers.model import (
    COUNTS,
    OutriggerModel,
    at_best_levels,
    efficiency_by_flexibility,
    efficiency_by_level,
    solve_outriggers,
    validate_outriggers,
)
from prumada.analysis.outriggers.study import Variant, as_drawn, compare_variants, has_outriggers_or_belts
from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Number, Selector, Unit, number_list
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import scrolling_column
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, number, share_cell
from prumada_desktop.units import force_field, force_text, force_unit

_FLEXIBILITIES = 0.0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1.0
_MILLION = 1e6


class OutriggerView(ResultPage):
    """Typed figures are a trial: they last until the next analysis, and do not change the project."""

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.variants: tuple[Variant, ...] = ()
        self._analysis: Analysis | None = None
        self._notes: list[str] = []
        self.axis = Selector({axis: tr("Along {axis}", axis=axis.axis_name) for axis in AXES})
        self.figures = Draft(OutriggerModel(1, 1, 1, 1, 1, 1), _fields())
        self.comparison, self.best = Table(stretch_last=False), Table(stretch_last=False)
        self.notes = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.chart, self._key = Chart(), QLabel(tr("Solid: sway. Dashed: moment."), wordWrap=True)
        self.shown = Selector(
            {
                "level": tr("Efficiency by level"),
                "flexibility": tr("Efficiency by the arms' flexibility"),
                "sway": tr("Sway of the building"),
            }
        )
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._button = QPushButton()
        self._button.setObjectName("compare_outriggers")
        reset = QPushButton(tr("Take from the building"))
        reset.setObjectName("derive_outriggers")
        self._lay_out(reset)

        self.axis.edited.connect(self._derive)
        reset.clicked.connect(self._derive)
        self.figures.changed.connect(self._show)
        self.shown.edited.connect(self._show)
        self._button.clicked.connect(self._start_or_cancel)
        self.worker.progressed.connect(lambda fraction, _: self._bar.setValue(round(1000 * fraction)))
        self.worker.busy_changed.connect(self._show_running)
        session.opened.connect(self.worker.cancel)

    def refresh(self) -> None:
        self._analysis = analysis = self.processor.analysis
        assert analysis
        self.worker.cancel()
        self.variants = (as_drawn(analysis.linear),)
        drawn = [axis for axis in AXES if self.variants[0].axes[axis].levels]
        if drawn and self.axis.value not in drawn:
            self.axis.select(drawn[0])
        self._derive()
        self._compare()
        self._show_running()

    def _lay_out(self, reset: QPushButton) -> None:
        self._running = QWidget()
        running, right, row = QHBoxLayout(self._running), QVBoxLayout(), QHBoxLayout()
        running.setContentsMargins(0, 0, 0, 0)
        running.addWidget(self._bar, 1)
        running.addWidget(self._button)
        left = scrolling_column(self.axis, self.figures, reset)
        left.setFixedWidth(250)
        right.addWidget(self.shown)
        right.addWidget(self.chart, 1)
        right.addWidget(self._key)
        row.addWidget(left)
        row.addWidget(scrolling_column(self._running, self.comparison, self.best, self.notes), 2)
        row.addLayout(right, 1)
        self.body.addLayout(row)

    def _derive(self) -> None:
        assert self._analysis
        derived = derive_figures(self._analysis.linear, self.axis.value)
        self._notes = [tr(note) for note in derived.notes]
        self.figures.record = derived.model
        self.figures.apply({})

    def _start_or_cancel(self) -> None:
        if self.worker.busy:
            self.worker.cancel()
        else:
            self._compare()

    def _compare(self) -> None:
        analysis = self._analysis
        if analysis and has_outriggers_or_belts(analysis.project):
            self._bar.setValue(0)
            self.worker.start(lambda progress: compare_variants(analysis.linear, progress), self._take)

    def _take(self, variants: tuple[Variant, ...]) -> None:
        self.variants = variants
        self._show()

    def _show_running(self) -> None:
        busy = self.worker.busy
        pending = self._analysis and has_outriggers_or_belts(self._analysis.project) and len(self.variants) == 1
        self._running.setVisible(bool(pending))
        self._bar.setVisible(busy)
        self._button.setText(tr("Cancel") if busy else tr("Analyse without outriggers and belts"))

    def _show(self) -> None:
        typed, model = self.figures.record, None
        notes = [f"{tr(each.name)}: {tr(each.failure)}" for each in self.variants if each.failure]
        try:
            validate_outriggers(typed)
        except InputError as error:
            notes.insert(0, tr(error.finding.message))
        else:
            model = replace(typed, levels=tuple(sorted(typed.levels, reverse=True)))
            notes += [*self._notes, f"k = {model.composite_share:.3f}; ω = {model.flexibility:.3f}."]
        notes.append(tr("First order, characteristic forces. Moments are summed over the whole building."))
        self.notes.setText("\n".join(notes))
        self._show_comparison(model)
        self._show_best(model)
        self._show_chart(model)

    def _show_comparison(self, model: OutriggerModel | None) -> None:
        rows: list[list[Cell | str]] = []
        for variant in self.variants:
            if each := variant.axes.get(self.axis.value):
                rows.append(_row(tr(variant.name), each.top_sway, each.core_moment, each.moments, each.period))
            else:
                rows.append([tr(variant.name), Cell(tr("unstable"), theme.STATUS["fail"], numeric=True), "", "", ""])
        if model:
            found = solve_outriggers(model)
            rows.append(_row(tr("Simplified model"), found.top_sway, found.base_moment, found.moments, None))
        moments = force_text(tr("Walls' base M (kN·m)")), force_text(tr("Outrigger M (kN·m)"))
        self.comparison.show_rows(("", tr("Top sway (mm)"), *moments, "T (s)"), rows)
        self.comparison.fit_to_rows()

    def _show_best(self, model: OutriggerModel | None) -> None:
        options: dict[str, OutriggerModel] = {}
        if model:
            options[tr("At these levels")] = model
            options |= {tr("Best for {count}", count=count): at_best_levels(model, count) for count in COUNTS}
        rows: list[list[Cell | str]] = [
            [
                name,
                "; ".join(f"{level:.1f}" for level in found.levels),
                number(1000 * found.top_sway),
                *map(share_cell, (found.sway_efficiency, found.moment_efficiency)),
            ]
            for name, found in zip(options, map(solve_outriggers, options.values()), strict=True)
        ]
        headers = "", tr("Levels (m)"), tr("Top sway (mm)"), tr("Sway efficiency"), tr("Moment efficiency")
        self.best.show_rows(headers, rows)
        self.best.fit_to_rows()

    def _show_chart(self, model: OutriggerModel | None) -> None:
        chart, efficiency = self.chart, tr("Efficiency (%)")
        chart.clear()
        self._key.setVisible(self.shown.value != "sway")
        if self.shown.value == "sway" and self._analysis:
            chart.set_labels(tr("Sway (mm)"), "z (m)")
            for variant, colour in zip(self.variants, cycle(theme.SERIES)):
                if each := variant.axes.get(self.axis.value):
                    points = np.column_stack([1000 * np.append(0, each.sway), self._analysis.project.levels()])
                    chart.line(points, colour, tr(variant.name))
        elif self.shown.value == "flexibility":
            chart.set_labels(efficiency, "ω")
            for count, colour in zip(COUNTS, theme.SERIES, strict=False):
                name = tr("Best for {count}", count=count)
                self._curves(efficiency_by_flexibility(count, _FLEXIBILITIES), _FLEXIBILITIES, colour, name)
        elif model:
            chart.set_labels(efficiency, "z (m)")
            heights = np.linspace(0, model.height, 101).tolist()
            for (index, level), colour in zip(enumerate(model.levels), cycle(theme.SERIES)):
                name = tr("Moving the one at {level:g} m", level=round(level, 1))
                self._curves(efficiency_by_level(model, index, heights), heights, colour, name)
                chart.dots(np.array([[100 * solve_outriggers(model).sway_efficiency, level]]), colour)

    def _curves(self, efficiencies: FloatArray, ordinates: Sequence[float], colour: str, name: str) -> None:
        sway, moment = (np.column_stack([100 * each, ordinates]) for each in efficiencies.T)
        self.chart.line(sway, colour, name)
        self.chart.line(moment, colour, width=1, dashed=True)


def _row(
    name: str, sway: float, base: float | None, moments: Sequence[float], period: float | None
) -> list[Cell | str]:
    scale = force_unit().scale
    at_levels = "; ".join(f"{scale * moment:.0f}" for moment in moments) or "—"
    return [
        name,
        number(1000 * sway),
        number(None if base is None else scale * base, 0),
        Cell(at_levels, tip=tr("From the highest outrigger down"), numeric=True),
        number(period, 2),
    ]


def _fields() -> list[Field]:
    def millions(symbol: str) -> Number:
        return Number(Unit(f"10⁶ {force_text(symbol)}", force_unit().scale / _MILLION))

    return [
        Field("H", "height", Number(), tr("Height of the building")),
        Field("w", "load", Number(force_field("kN/m")), tr("The uniform load with the same overturning moment")),
        Field("EI", "core_ei", millions("kN·m²"), tr("Bending stiffness of the core")),
        Field("EA", "column_ea", millions("kN"), tr("Axial stiffness of the columns on one side")),
        Field("d", "span", Number(), tr("Distance between the two lines of columns")),
        Field("EIo", "outrigger_ei", millions("kN·m²"), tr("Bending stiffness of the outriggers of one level")),
        Field("z", "levels", number_list("m"), tr("Heights of the outriggers, with semicolons between them")),
    ]
