"""A floor's beam diagrams and slab maps, with the four diagrams of the beam that is clicked."""

import numpy as np
import shapely
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from prumada.analysis.floors.diagrams import AXIAL, MOMENT, SHEAR, TORSION, BeamDiagram
from prumada.model.edits import Ref, ref_of
from prumada.model.geometry import slab_shape
from prumada.model.project import Beam, Plan
from prumada.model.record import Point
from prumada.model.steel import SteelBeam
from prumada_desktop import theme
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import control_row, side_by_side
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.units import force_figure, force_text
from prumada_desktop.views.floor_forces import FloorForces, floor_forces
from prumada_desktop.views.force_curves import extremes, force_chart, show_force, sides
from prumada_desktop.views.loading import standards_note, with_envelope
from prumada_desktop.views.map_chart import MapChart
from prumada_desktop.views.slab_map import SlabMap, slab_map

FORCES = {MOMENT: "M (kN·m)", SHEAR: "V (kN)", TORSION: "T (kN·m)", AXIAL: "N (kN)"}
_DIVERGING = ["#b2182b", "#ef8a62", "#fbfbfb", "#67a9cf", "#1b5a9e"]
if theme.DARK:
    _DIVERGING = ["#d9483b", "#7d3730", "#2b2f36", "#2b5578", "#3489d6"]
_LABELS = theme.ORANGE if theme.DARK else "#8a4b00"
_DIAGRAM_HEIGHT = 0.9
_MOST_LABELS = 40


class FloorView(ResultPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.loading = with_envelope()
        self.beams = Selector({**{force: force_text(name) for force, name in FORCES.items()}, None: tr("Nothing")})
        values = {
            "deflection": tr("Deflection (mm)"),
            **{name: force_text(f"{name} (kN·m/m)") for name in ("mx", "my", "mxy")},
        }
        self.slabs = Selector({None: tr("Nothing"), **values})
        self.side = Selector({False: tr("Highest"), True: tr("Lowest")})
        for choice in (self.loading, self.beams, self.slabs, self.side):
            choice.edited.connect(self.update_page)
        self.plan = MapChart(_DIVERGING)
        self.plan.clicked.connect(self._pick)
        self._floor: FloorForces | None = None
        self._framed: object = None
        self.diagrams = {force: force_chart(name, is_bending=force == MOMENT) for force, name in FORCES.items()}
        self._beam_title = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        side = QWidget()
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._beam_title)
        for chart in self.diagrams.values():
            column.addWidget(chart, 1)
        self.body.addLayout(
            control_row(
                ("", self.loading, 3),
                (tr("Beams"), self.beams, 1),
                (tr("Slabs"), self.slabs, 2),
                ("", self.side, 1),
            )
        )
        self.body.addWidget(side_by_side((self.plan, 700), (side, 400)), 1)
        self.body.addWidget(self.plan.readout)

    def absence(self) -> str:
        analysis = self.processor.analysis
        if not (analysis and analysis.project.roof):
            return ""
        plan = analysis.project.plan_of(min(self.session.storey, len(analysis.project.storeys) - 1))
        if plan.beams or plan.steel_beams or plan.floors:
            return ""
        return tr("This storey has no floor. The forces in the roof's bars are on the Steel page.")

    def depends_on(self) -> object:
        choices = self.loading.loading, self.beams.value, self.slabs.value, self.side.value
        return self.session.storey, self.session.selection, choices

    def refresh(self) -> None:
        analysis, known = self.processor.analysis, self._floor
        assert analysis
        self.loading.offer_loadings(analysis)
        loading, value, lowest = self.loading.loading, self.slabs.value, self.side.value
        assert loading
        self.side.setVisible(loading.kind == "envelope" and value is not None)
        storey = min(self.session.storey, len(analysis.project.storeys) - 1)

        def work(_: object) -> tuple[FloorForces, SlabMap | None]:
            is_known = known and known.analysis is analysis and (known.storey, known.loading) == (storey, loading)
            floor = known if known and is_known else floor_forces(analysis, storey, loading)
            return floor, slab_map(floor.response, value, lowest) if value else None

        self.plan.say(tr("Working…"))
        self.worker.start(work, lambda found: self._show(*found))

    def _show(self, floor: FloorForces, found: SlabMap | None) -> None:
        self._floor, layout = floor, floor.response.floor.layout
        low, high = found.extremes if found else (0.0, 0.0)
        extreme = max(-low, high, 1e-9)
        self.plan.show_map(found, (-extreme, extreme))
        paths = _paths(layout.plan)
        self.plan.outline([slab_shape(slab) for slab in layout.plan.floors], theme.FAINT)
        self.plan.outline([*paths.values(), *(joint.shape for joint in layout.joints)], theme.INK)
        self.plan.outline(
            [path for ref, path in paths.items() if ref in self.session.selection], theme.SELECTED, width=4
        )
        if self.beams.value is not None:
            self._draw_diagrams([each for each in floor.diagrams.values() if len(each.points)], self.beams.value)
        if self._framed != layout.joints:
            self._framed = layout.joints
            self.plan.plot.autoRange(padding=0.08)
        self._show_beam(floor)
        notes = (
            tr("From {low:.2f} to {high:.2f}.", low=low, high=high) if found else "",
            tr("Sagging moments, downward deflections and compression are positive."),
            standards_note(floor.analysis, floor.loading),
        )
        self.plan.say(" ".join(filter(None, notes)))

    def _draw_diagrams(self, diagrams: list[BeamDiagram], force: int) -> None:
        extreme = max((float(np.abs(each.forces[:, force]).max()) for each in diagrams), default=0)
        if extreme < 1e-6:
            return
        lines, labels = [], []
        for each in diagrams:
            # Sagging is drawn below a beam or to its right, whichever way the beam was drawn.
            backwards = np.where(each.directions @ [1, 1e-3] < 0, -1, 1)[:, None]
            upwards = backwards * each.directions[:, ::-1] * [-1, 1] * (-1 if force == MOMENT else 1)
            for values in sides(each.forces[:, force]):
                tips = each.points + upwards * values[:, None] * _DIAGRAM_HEIGHT / extreme
                lines += [each.points[:1], tips, each.points[-1:], np.full((1, 2), np.nan)]
            for station, value in extremes(each.forces[:, force]):
                x, y = each.points[station] + upwards[station] * (
                    value * _DIAGRAM_HEIGHT / extreme + np.sign(value) * 0.2
                )
                labels += [(x, y, value)] if abs(value) > 0.02 * extreme else []
        self.plan.line(np.concatenate(lines), theme.SERIES[1], width=1)
        greatest = sorted(labels, key=lambda label: -abs(label[2]))[:_MOST_LABELS]
        self.plan.crowded_texts([(x, y, force_figure(value)) for x, y, value in greatest], _LABELS)

    def _show_beam(self, floor: FloorForces) -> None:
        ref = next((ref for ref in (*self.session.selection, *floor.diagrams) if ref in floor.diagrams), None)
        self._beam_title.setText(
            tr("{name}, in metres from its start. Click a beam to change.", name=ref.name) if ref else ""
        )
        for force, chart in self.diagrams.items():
            if ref and len((diagram := floor.diagrams[ref]).points):
                show_force(chart, diagram.distances, diagram.forces[:, force])
            else:
                chart.clear()

    def _pick(self, point: Point) -> None:
        beams = _paths(self._floor.response.floor.layout.plan) if self._floor else {}
        gaps = {ref: path.distance(shapely.Point(point)) for ref, path in beams.items()}
        if gaps and gaps[ref := min(gaps, key=gaps.__getitem__)] < 0.6:
            self.choose(ref)


def _paths(plan: Plan) -> dict[Ref, shapely.LineString]:
    beams: tuple[Beam | SteelBeam, ...] = (*plan.beams, *plan.steel_beams)
    return {ref_of(beam): shapely.LineString(beam.path) for beam in beams}
