"""The selected beam in full: its bars, its diagrams against their resistance, its checks and its calculation."""

from html import escape

import numpy as np
import pyqtgraph as pg
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSplitter, QTabBar, QTabWidget, QTextBrowser, QVBoxLayout, QWidget

from prumada.checks import STATUS_NAMES
from prumada.design.floors import DesignedBeam, FloorDesign
from prumada.model.edits import Ref, update
from prumada.model.geometry import section_label
from prumada.model.own_beam_steel import OwnBeamSteel
from prumada.model.project import Beam
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Choice
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.beams import charts as beam_charts
from prumada_desktop.inspector.beams.bar_editor import BeamSteelEditor
from prumada_desktop.inspector.pillars.text import show_checks, step_of, steps_html
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Table, utilisation_text

_MOMENT, _SHEAR, _TORSION, _DEFLECTION = range(4)


class BeamInspector(ResultPage):
    """Follows the session: the selected beam, in the storey shown."""

    needs_design = True

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self._name = ""
        self._cut_of: tuple[str, int] | None = None
        self.beams = Choice({})
        self.beams.setMinimumWidth(170)
        self.beams.edited.connect(lambda name: session.select([Ref("beam", name)]))
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.elevation, self.diagram = beam_charts.AlongBeam(), beam_charts.AlongBeam()
        self.diagram.plot.setXLink(self.elevation.plot)
        self.cut = pg.InfiniteLine(movable=True, pen=pg.mkPen(theme.SELECTED, width=2))
        self.cut.setToolTip(tr("Drag to move the section."))
        self.cut.sigPositionChanged.connect(self._show_section)
        self.section, self._section_title = Chart(equal_axes=True), QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.section.plot.showGrid(x=False, y=False)
        for side in ("left", "bottom"):
            self.section.plot.hideAxis(side)
        self.diagrams = QTabBar(expanding=False)
        for name in (tr("Moment"), tr("Shear"), tr("Torsion"), tr("Deflection")):
            self.diagrams.addTab(name)
        self.diagrams.currentChanged.connect(self._show_diagram)
        self.checks, self.calculation, self.editor = Table(), QTextBrowser(), BeamSteelEditor()
        self.editor.edited.connect(self._edit_steel)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.checks, tr("Checks"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.editor, tr("Bars"))
        self._lay_out()

    def _lay_out(self) -> None:
        heading = QHBoxLayout()
        heading.addWidget(self.beams)
        heading.addWidget(self.verdict, 1)
        lower = QSplitter(childrenCollapsible=False)
        lower.addWidget(self.tabs)
        lower.addWidget(_column(self._section_title, self.section))
        lower.setStretchFactor(0, 1)
        lower.setSizes([900, 200])
        rows = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for widget in (self.elevation, _column(self.diagrams, self.diagram), lower):
            rows.addWidget(widget)
        rows.setSizes([2100, 2000, 1900])
        self.body.addLayout(heading)
        self.body.addWidget(rows, 1)

    @property
    def beam(self) -> DesignedBeam | None:
        beams = self.floor.beams if self.floor else ()
        return next((each for each in beams if each.design.beam.name == self._name), beams[0] if beams else None)

    def depends_on(self) -> object:
        self._name = next((ref.name for ref in self.session.selection if ref.kind == "beam"), self._name)
        drawn = self._drawn_beam()
        return self._name, self.session.storey, drawn and drawn.own_steel

    def refresh(self) -> None:
        floor, beam = self.floor, self.beam
        for widget in (
            self.beams,
            self.elevation,
            self.diagrams,
            self.diagram,
            self.section,
            self._section_title,
            self.tabs,
        ):
            widget.setVisible(beam is not None)
        if not (floor and beam):
            steel = tr("This storey has only steel beams, which are on the Steel page.")
            self.verdict.setText(steel if self.session.plan.steel_beams else tr("This storey has no beams."))
            return
        design = beam.design
        names = {each.design.beam.name: tr(STATUS_NAMES[each.status]) for each in floor.beams}
        self.beams.set_options({name: f"{name}  ({status})" for name, status in names.items()})
        self.beams.show_values([design.beam.name])
        self.verdict.setText(_verdict_html(floor, beam))
        show_checks(self.checks, beam.checks)
        self.calculation.setHtml(steps_html(map(step_of, beam.checks)))
        self._show_steel()
        beam_charts.show_elevation(self.elevation, design)
        self.elevation.plot.addItem(self.cut, ignoreBounds=True)
        if design.reaches and self._cut_of != (key := (design.beam.name, floor.group.storeys[0])):
            self._cut_of, envelope = key, design.reaches[0].reach.envelope
            self.cut.setValue(float(envelope.distances[envelope.sagging.argmax()]))
        self.diagrams.setTabEnabled(_TORSION, any(each.demands.torque.any() for each in design.reaches))
        self._show_section()
        self._show_diagram()

    def _drawn_beam(self) -> Beam | None:
        """The shown beam as the project has it now."""
        name = self.beam.design.beam.name if self.beam else None
        return next((each for each in self.session.plan.beams if each.name == name), None)

    def _show_steel(self) -> None:
        drawn = self._drawn_beam()
        self.editor.setEnabled(drawn is not None)
        if self.beam:
            self.editor.show_steel(self.beam.design, drawn.own_steel if drawn else None)

    def _show_section(self) -> None:
        if self.beam:
            distance = float(self.cut.value())
            self._section_title.setText(tr("Section at {distance:.2f} m", distance=distance))
            beam_charts.show_section(self.section, self.beam.design, distance)

    def _show_diagram(self) -> None:
        if not (beam := self.beam):
            return
        shown = {_MOMENT: beam_charts.show_moments, _SHEAR: beam_charts.show_shears, _TORSION: beam_charts.show_torques}
        if (index := self.diagrams.currentIndex()) != _DEFLECTION:
            shown[index](self.diagram, beam.design)
            return
        chart = self.diagram
        chart.start(beam.design, "δ (mm)")
        chart.plot.invertY(True)
        if deflection := beam.deflection:
            chart.curves([(deflection.distances, 1000 * deflection.immediate)], theme.INK, tr("Immediate"), dashed=True)
            chart.curves([(deflection.distances, 1000 * deflection.long_term)], theme.ACCENT, tr("Long-term"))
            for span, camber in zip(beam.design.spans, np.asarray(deflection.cambers).tolist(), strict=False):
                if camber:
                    label = tr("camber {camber:.0f} mm", camber=1000 * camber)
                    chart.text((span.start + span.end) / 2, 0, label, anchor=(0.5, 0))

    def _edit_steel(self, steel: OwnBeamSteel | None) -> None:
        session, drawn = self.session, self._drawn_beam()
        if drawn:
            edited = update(session.project, session.storey, {Ref("beam", drawn.name): replace(drawn, own_steel=steel)})
            if session.edit(tr("edit bars"), edited):
                self.processor.refresh()
        self._show_steel()


def _column(top: QWidget, main: QWidget) -> QWidget:
    widget = QWidget()
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addWidget(top)
    layout.addWidget(main, 1)
    return widget


def _verdict_html(floor: FloorDesign, beam: DesignedBeam) -> str:
    design, storeys = beam.design, [floor.group.project.storeys[index].name for index in floor.group.storeys]
    parts = [
        tr("utilisation {value}", value=utilisation_text(beam.utilisation)),
        f"{section_label(design.beam.section)} cm",
        tr("{mass:.0f} kg of steel", mass=design.steel_mass) + " ✎" * bool(design.beam.own_steel),
        ", ".join(storeys) if len(storeys) <= 3 else f"{storeys[0]} … {storeys[-1]}",
        *(tr(message) for message in (beam.reason, beam.cure) if message),
    ]
    status = f'<b style="color: {theme.STATUS[beam.status]}">{tr(STATUS_NAMES[beam.status]).upper()}</b>'
    return " &nbsp;·&nbsp; ".join([status, *map(escape, parts)])
