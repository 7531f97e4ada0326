"""Punching at the pillars of one slab: contours, steel, and the calculation."""

from collections.abc import Sequence
from html import escape

import numpy as np
import shapely
from PySide6.QtWidgets import QSplitter, QTextBrowser

from prumada.arrays import FloatArray
from prumada.checks import overall_utilisation
from prumada.design.punching.contours import PillarSite
from prumada.design.punching.floor import Punching
from prumada.model.geometry import segments_of
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import (
    steps_html,
    steps_of,
)
from prumada_desktop.layouts import stacked
from prumada_desktop.tables import Cell, Table, verdict_cell


class PunchingPanel(QSplitter):
    def __init__(self) -> None:
        super().__init__(childrenCollapsible=False)
        self._punching: Sequence[Punching] = ()
        self.table, self.plan, self.calculation = (
            Table(one_row=True),
            Chart("x (m)", "y (m)", equal_axes=True),
            QTextBrowser(),
        )
        self.table.chosen.connect(self._show)
        self.addWidget(self.plan)
        self.addWidget(stacked((self.table, 160), (self.calculation, 300)))
        self.setSizes([420, 560])

    def show_punching(self, punching: Sequence[Punching]) -> None:
        """The worst first."""
        self._punching = sorted(punching, key=lambda each: -(overall_utilisation(each.checks) or 0))
        rows: list[list[Cell | str]] = [
            [
                each.pillar,
                tr(each.position),
                verdict_cell(
                    "pass" if all(check.passes for check in each.checks) else "fail", overall_utilisation(each.checks)
                ),
                _steel_text(each),
            ]
            for each in self._punching
        ]
        self.table.show_rows([tr("Pillar"), "", tr("Utilisation"), tr("Punching steel")], rows, 0 if rows else None)
        self.plan.clear()
        self.calculation.setPlainText(tr("No pillar carries this slab directly, so it has no punching."))
        if rows:
            self._show(0)

    def _show(self, row: int) -> None:
        punching, plan = self._punching[row], self.plan
        result = punching.result

        def draw(pieces: FloatArray, colour: str, name: str = "", width: float = 2) -> None:
            if len(pieces):
                plan.line(punching.on_plan(pieces).reshape(-1, 2), colour, name, width, pairs=True)

        plan.clear()
        site = result.connection.site
        near = shapely.MultiPoint(
            np.concatenate([np.zeros((0, 2)), *(each.pieces[:, 0] for each in result.contours.values())])
        )
        window = shapely.envelope(site.outline if near.is_empty else near).buffer(0.4, join_style="mitre")
        openings = site.openings if isinstance(site, PillarSite) else ()
        edges = shapely.union_all([shapely.boundary(each) for each in (site.slab, *openings)])
        draw(segments_of(edges.intersection(window)), theme.FAINT, tr("Edge of the slab"))
        draw(np.array([bar.ends for bar in punching.collapse_bars]), "#c9b28a", _collapse_text(punching), 1)
        draw(segments_of(shapely.boundary(site.outline).intersection(window)), theme.INK)
        for (name, contour), colour in zip(result.contours.items(), theme.SERIES, strict=False):
            draw(contour.pieces[~contour.counted], "#d5d9de")
            draw(contour.pieces[contour.counted], colour, f"{name}: u = {contour.perimeter:.2f} m")
        if result.steel:
            plan.dots(punching.on_plan(np.concatenate(result.steel.layers)), theme.INK, _steel_text(punching), size=6)

        cure = f"<p><b>{escape(tr(punching.cure))}</b></p>" if punching.cure else ""
        self.calculation.setHtml(cure + steps_html(steps_of(punching.checks)))


def _steel_text(punching: Punching) -> str:
    steel = punching.result.steel
    if steel is None:
        return "—"
    kind = tr("Studs") if steel.kind == "studs" else tr("Stirrups")
    return f"{kind}: {len(steel.layers)} × {len(steel.layers[0])} ø{steel.diameter_mm:g} c/{100 * steel.spacing:.0f}"


def _collapse_text(punching: Punching) -> str:
    bars = punching.collapse_bars
    return tr("Against collapse: {count} ø{size:g}", count=len(bars), size=bars[0].diameter_mm) if bars else ""
