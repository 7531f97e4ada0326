"""What each pillar, column or panel brings to its foundation."""

import math

import numpy as np
from PySide6.QtWidgets import QLabel

from prumada.analysis.building import Analysis
from prumada.arrays import FloatArray
from prumada.model.geometry import Lift, segments_of
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import control_row, side_by_side
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table, force_cell
from prumada_desktop.units import force_decimals, force_text, force_unit
from prumada_desktop.views.loading import Loading, standards_note, with_envelope

_MOST_LABELS = 80
_MOST_PANEL_LABELS = 130  # they stand in rows, square to their walls


class FoundationsView(ResultPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.loading = with_envelope()
        self.loading.edited.connect(self.update_page)
        self.table, self.plan = Table(stretch_last=False), Chart("x (m)", "y (m)", equal_axes=True)
        note = tr(
            "Reactions on the plan's axes, in kN and kN·m: Fz is positive when the pillar presses down. "
            "An envelope gives the largest size of each force, and these do not act together."
        )
        self.body.addLayout(control_row(("", self.loading, 1)))
        self.body.addWidget(side_by_side((self.table, 600), (self.plan, 500)), 1)
        self._signs, self.note = force_text(note), QLabel(wordWrap=True)
        self.body.addWidget(self.note)

    def depends_on(self) -> object:
        return self.loading.loading

    def refresh(self) -> None:
        analysis = self.processor.analysis
        assert analysis
        self.loading.offer_loadings(analysis)
        loading = self.loading.loading
        assert loading
        notes = [self._signs, standards_note(analysis, loading)]
        if analysis.project.panels:
            notes.append(tr("A panel's reactions are for its whole length, about the middle of its base."))
        self.note.setText(" ".join(filter(None, notes)))
        self.worker.start(lambda _: _reactions(analysis, loading), lambda found: self._show(analysis, found))

    def _show(self, analysis: Analysis, reactions: FloatArray) -> None:
        structure = analysis.linear.structure
        lifts = [structure.lifts[index] for index in structure.supports]
        several = reactions.shape[-1] > 1
        vertical = np.column_stack([reactions[:, 2].max(axis=1), reactions[:, 2].min(axis=1)])[:, : 1 + several]
        others = reactions[:, [0, 1, 3, 4, 5]]
        others = np.abs(others).max(axis=2) if several else others[..., 0]
        rows: list[list[Cell | str]] = [
            [lift.pillar, *map(force_cell, (*down, *rest))]
            for lift, down, rest in zip(lifts, vertical, others, strict=True)
        ]
        if not several:
            totals = reactions[:, [2, 0, 1], 0].sum(axis=0)
            rows.append([tr("Total"), *map(force_cell, totals), "", "", ""])
        downs = [tr("Fz, most"), tr("Fz, least")] if several else ["Fz"]
        panels = sum(lift.panel is not None for lift in lifts)
        heading = tr("Pillar") if not panels else tr("Panel") if panels == len(lifts) else tr("Pillar or panel")
        self.table.show_rows([heading, *downs, "Fx", "Fy", "Mx", "My", "Mz"], rows)

        self._show_plan(lifts, vertical)

    def _show_plan(self, lifts: list[Lift], vertical: FloatArray) -> None:
        """`vertical` is (supports, 1 or 2): Fz, or its greatest and its least."""
        panels = any(lift.panel for lift in lifts)
        self.plan.clear()
        outlines = np.concatenate([segments_of(lift.footprint.shape) for lift in lifts])
        self.plan.line(outlines.reshape(-1, 2), theme.INK, width=1.5, pairs=True)
        middle = outlines.mean(axis=(0, 1))
        self.plan.plot.getViewBox().setDefaultPadding(0.2 if panels else 0.12)
        for lift, down in zip(lifts[: _MOST_PANEL_LABELS if panels else _MOST_LABELS], vertical, strict=False):
            colour = theme.STATUS["fail"] if down.min() < 0 else theme.ACCENT
            label = f"{lift.pillar}: {down[0] * force_unit().scale:.{force_decimals() - 1}f}"
            if lift.panel:
                x, y = lift.footprint.at
                self.plan.text(x, y, label, colour, *_outwards(lift, middle))
            else:
                pose = ((1, 0.5), 90) if panels else ((0.5, 0), 0)  # a shed's plan is large, and its columns close
                self.plan.text(lift.footprint.at[0], lift.footprint.shape.bounds[1], label, colour, *pose)


def _outwards(lift: Lift, middle: FloatArray) -> tuple[tuple[float, float], float]:
    """The anchor and the angle of a label that stands square to a panel, outside the shed, and reads upright."""
    angle_deg = 90 - (-lift.footprint.angle_deg + 1e-6) % 180
    reading = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return (0 if (lift.footprint.at - middle) @ reading > 0 else 1, 0.5), angle_deg


def _reactions(analysis: Analysis, loading: Loading) -> FloatArray:
    """(supports, 6, columns). The shorter list of combinations is padded with repeats, which envelopes ignore."""
    reactions, structure = loading.response(analysis).reactions, analysis.linear.structure
    if not analysis.steel or loading.on_steel == loading:
        return reactions
    both = reactions, loading.on_steel.response(analysis).reactions
    columns = np.arange(max(each.shape[-1] for each in both))
    concrete, steel = (each.take(columns, axis=-1, mode="wrap") for each in both)
    of_pillars = np.array([structure.lifts[index].is_pillar for index in structure.supports])
    return np.where(of_pillars[:, None, None], concrete, steel)
