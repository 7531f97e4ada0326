"""A floor's beam diagrams and slab maps, with the four diagrams of the beam that is clicked."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QLabel, QSplitter, QVBoxLayout, QWidget

from prumada.analysis.building import Analysis
from prumada.analysis.floors.diagrams import AXIAL, MOMENT, SHEAR, TORSION, BeamDiagram, beam_diagram
from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.frame.diagrams import MX, VY, N, T, member_diagram
from prumada.model.edits import Ref, elements_of, ref_of
from prumada.model.geometry import segments_of, slab_shape
from prumada.model.project import Beam, Plan
from prumada.model.steel import SteelBeam
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.units import force_figure, force_text
from prumada_desktop.views.controls import Selector, control_row
from prumada_desktop.views.force_curves import extremes, show_force, sides
from prumada_desktop.views.loading import Loading, standards_note, with_envelope
from prumada_desktop.views.slab_map import SlabMap, slab_map

FORCES = {MOMENT: "M (kN·m)", SHEAR: "V (kN)", TORSION: "T (kN·m)", AXIAL: "N (kN)"}
_DIVERGING = ["#b2182b", "#ef8a62", "#fbfbfb", "#67a9cf", "#1b5a9e"]
if theme.DARK:
    _DIVERGING = ["#d9483b", "#7d3730", "#2b2f36", "#2b5578", "#3489d6"]
_LABELS = theme.ORANGE if theme.DARK else "#8a4b00"
_DIAGRAM_HEIGHT = 0.9
_MOST_LABELS = 40
_AS_IN_CONCRETE = np.array([1, -1, 1, 1])  # there, shear is positive where the sagging moment grows


@dataclass(frozen=True)
class _Floor:
    key: tuple[int, int, Loading]
    analysis: Analysis
    response: FloorResponse
    diagrams: dict[Ref, BeamDiagram]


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
        self.plan = Chart(equal_axes=True)
        self.plan.plot.showGrid(False, False)
        self.readout = QLabel(wordWrap=True)
        self.map: SlabMap | None = None
        self._floor: _Floor | None = None
        self._framed: object = None
        self._bar: Any = pg.ColorBarItem(
            colorMap=pg.ColorMap(None, _DIVERGING), interactive=False, colorMapMenu=False, width=14
        )
        self._image: Any = pg.ImageItem()
        self._bar.setImageItem(self._image, insert_in=self.plan.plot)
        self.plan.widget.scene().sigMouseMoved.connect(self._read)
        self.plan.widget.scene().sigMouseClicked.connect(lambda event: self._pick(event.scenePos()))

        self.diagrams = {force: Chart(y_label=force_text(name)) for force, name in FORCES.items()}
        self._beam_title = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        side = QWidget()
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._beam_title)
        for chart in self.diagrams.values():
            chart.plot.getAxis("left").setWidth(56)
            chart.plot.getViewBox().setDefaultPadding(0.12)
            column.addWidget(chart, 1)
        # Brazilian practice draws a moment on the side that it stretches.
        self.diagrams[MOMENT].plot.invertY(True)
        halves = QSplitter()
        halves.addWidget(self.plan)
        halves.addWidget(side)
        halves.setSizes([700, 400])
        self.body.addLayout(
            control_row(
                ("", self.loading, 3),
                (tr("Beams"), self.beams, 1),
                (tr("Slabs"), self.slabs, 2),
                ("", self.side, 1),
            )
        )
        self.body.addWidget(halves, 1)
        self.body.addWidget(self.readout)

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
        self.loading.offer(analysis)
        loading, value, lowest = self.loading.loading, self.slabs.value, self.side.value
        assert analysis and loading
        self.side.setVisible(loading.kind == "envelope" and value is not None)
        storey = min(self.session.storey, len(analysis.project.storeys) - 1)

        def work(_: object) -> tuple[_Floor, SlabMap | None]:
            floor, key = known, (id(analysis), storey, loading)
            if floor is None or floor.key != key:
                response = FloorResponse(loading.response(analysis), storey)
                beams = response.floor.layout.plan.beams
                diagrams = {ref_of(beam): beam_diagram(response, index) for index, beam in enumerate(beams)}
                diagrams |= _steel_diagrams(analysis, loading.on_steel, storey)
                floor = _Floor(key, analysis, response, diagrams)
            return floor, slab_map(floor.response, value, lowest) if value else None

        self.readout.setText(tr("Working…"))
        self.worker.start(work, lambda found: self._show(*found))

    def _show(self, floor: _Floor, found: SlabMap | None) -> None:
        self._floor, self.map, layout = floor, found, floor.response.floor.layout
        frame = self.plan.plot.viewRange()
        self.plan.clear()
        self._bar.setVisible(found is not None)
        if found:
            extreme = max(float(np.abs(found.triangles[..., 2]).max()), 1e-9)
            self._image.setImage(found.image, rect=found.rectangle, autoLevels=False)
            self._bar.setLevels((-extreme, extreme))
            self.plan.plot.addItem(self._image)
        self._draw_outlines(layout)
        if self.beams.value is not None:
            self._draw_diagrams([each for each in floor.diagrams.values() if len(each.points)], self.beams.value)
        if self._framed == layout.joints:
            self.plan.plot.setRange(xRange=frame[0], yRange=frame[1], padding=0)
        else:
            self.plan.plot.autoRange(padding=0.08)
        self._framed = layout.joints
        self._show_beam(floor)
        self._read(None)

    def _draw_outlines(self, layout: Layout) -> None:
        plan, paths = layout.plan, _paths(layout.plan)
        for shapes, colour, width in (
            ([slab_shape(slab) for slab in plan.floors], theme.FAINT, 1),
            ([*paths.values(), *(joint.shape for joint in layout.joints)], theme.INK, 1),
            ([path for ref, path in paths.items() if ref in self.session.selection], theme.SELECTED, 4),
        ):
            if shapes:
                self.plan.line(
                    np.concatenate([segments_of(shape) for shape in shapes]).reshape(-1, 2),
                    colour,
                    width=width,
                    pairs=True,
                )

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
                labels.append(
                    (
                        abs(value),
                        each.points[station]
                        + upwards[station] * (value * _DIAGRAM_HEIGHT / extreme + np.sign(value) * 0.2),
                        value,
                    )
                )
        self.plan.line(np.concatenate(lines), theme.SERIES[1], width=1)
        for size, (x, y), value in sorted(labels, key=lambda label: -label[0])[:_MOST_LABELS]:
            if size > 0.02 * extreme:
                self.plan.text(x, y, force_figure(value), _LABELS)

    def _show_beam(self, floor: _Floor) -> None:
        ref = next((ref for ref in (*self.session.selection, *floor.diagrams) if ref in floor.diagrams), None)
        self._beam_title.setText(
            tr("{name}, in metres from its start. Click a beam to change.", name=ref.name) if ref else ""
        )
        for force, chart in self.diagrams.items():
            if ref and len((diagram := floor.diagrams[ref]).points):
                show_force(chart, diagram.distances, diagram.forces[:, force])
            else:
                chart.clear()

    def _read(self, position: QPointF | None) -> None:
        text = tr("Sagging moments, downward deflections and compression are positive.")
        if self._floor and (standards := standards_note(self._floor.analysis, self._floor.key[2])):
            text = f"{text} {standards}"
        if self.map:
            values = self.map.triangles[..., 2]
            text = tr("From {low:.2f} to {high:.2f}.", low=values.min(), high=values.max()) + " " + text
            point = self.plan.plot.getViewBox().mapSceneToView(position) if position is not None else None
            if point is not None and (value := self.map.value_at(point.x(), point.y())) is not None:
                text = f"<b>{value:.2f}</b> @ ({point.x():.2f}, {point.y():.2f}) &nbsp; {text}"
        self.readout.setText(text)

    def _pick(self, position: QPointF) -> None:
        point = self.plan.plot.getViewBox().mapSceneToView(position)
        beams = _paths(self._floor.response.floor.layout.plan) if self._floor else {}
        gaps = {ref: path.distance(shapely.Point(point.x(), point.y())) for ref, path in beams.items()}
        if gaps and gaps[ref := min(gaps, key=gaps.__getitem__)] < 0.6:
            self.session.select([ref] if ref in elements_of(self.session.project, self.session.storey) else [])


def _steel_diagrams(analysis: Analysis, loading: Loading, storey: int) -> dict[Ref, BeamDiagram]:
    """In the form of a concrete beam's, though without deflections."""
    diagrams: dict[Ref, BeamDiagram] = {}
    if not analysis.project.plan_of(storey).steel_beams:
        return diagrams
    response, factors = loading.response(analysis), loading.factors(analysis)
    for index, member in enumerate(analysis.linear.structure.frame.members):
        if member.kind == "steel_beam" and member.storey == storey:
            along = member_diagram(response, analysis.linear.bar_loads, factors, index)
            directions = np.tile(member.axes[2, :2], (len(along.distances), 1))
            points = member.ends[0, :2] + along.distances[:, None] * directions
            forces = along.forces[:, [N, VY, T, MX]] * _AS_IN_CONCRETE[:, None]
            diagrams[ref_of(member.drawn)] = BeamDiagram(along.distances, points, directions, forces, np.empty((0, 0)))
    return diagrams


def _paths(plan: Plan) -> dict[Ref, shapely.LineString]:
    beams: tuple[Beam | SteelBeam, ...] = (*plan.beams, *plan.steel_beams)
    return {ref_of(beam): shapely.LineString(beam.path) for beam in beams}
