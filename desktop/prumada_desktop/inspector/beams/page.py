"""The selected beam in full: its bars, its diagrams against their resistance, its checks and its calculation."""

import pyqtgraph as pg
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabBar

from prumada.design.beams import BeamDesign
from prumada.design.floors import DesignedBeam, FloorDesign
from prumada.model.edits import Ref, ref_of, update
from prumada.model.geometry import section_label
from prumada.model.own_beam_steel import OwnBeamSteel
from prumada.model.project import Beam
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.forms.editors import Choice
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.beams import charts
from prumada_desktop.inspector.beams.bar_editor import BeamSteelEditor
from prumada_desktop.inspector.check_text import verdict_html
from prumada_desktop.inspector.member_page import MemberPage
from prumada_desktop.layouts import column_of, control_row, side_by_side, stacked
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.verdicts import with_status

_MOMENT, _SHEAR, _TORSION, _DEFLECTION = range(4)


class BeamInspector(MemberPage):
    """Follows the session: the selected beam, in the storey shown."""

    follows = ("beam",)

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self._cut_of: tuple[str, int] | None = None
        self.beams = Choice({})
        self.beams.setMinimumWidth(170)
        self.beams.edited.connect(lambda name: self.choose(Ref("beam", name)))
        self.elevation, self.diagram = charts.AlongBeam(), charts.AlongBeam()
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
        self.editor = BeamSteelEditor()
        self.editor.edited.connect(self._edit_steel)
        self.tabs.addTab(self.checks, tr("Checks"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.tabs.addTab(self.editor, tr("Bars"))
        lower = side_by_side((self.tabs, 900), (column_of(self._section_title, self.section), 200), grows=0)
        self._details = stacked((self.elevation, 210), (column_of(self.diagrams, self.diagram), 200), (lower, 190))
        self.body.addLayout(control_row(("", self.beams, 0), ("", self.verdict, 1)))
        self.body.addWidget(self._details, 1)

    @property
    def beam(self) -> DesignedBeam | None:
        beams = self.floor.beams if self.floor else ()
        return self.followed_among({ref_of(each.design.beam): each for each in beams})

    def depends_on(self) -> object:
        drawn = self._drawn_beam()
        return self.session.storey, drawn and drawn.own_steel

    def refresh(self) -> None:
        floor, beam = self.floor, self.beam
        for widget in (self.beams, self._details):
            widget.setVisible(beam is not None)
        if not (floor and beam):
            steel = tr("This storey has only steel beams, which are on the Steel page.")
            self.verdict.setText(steel if self.session.plan.steel_beams else tr("This storey has no beams."))
            return
        design = beam.design
        self.beams.set_options(
            {each.design.beam.name: with_status(each.design.beam.name, each.status) for each in floor.beams}
        )
        self.beams.show_values([design.beam.name])
        self.verdict.setText(verdict_html(beam, _facts(floor, beam.design), (beam.reason, beam.cure)))
        self.show_checks(beam.checks)
        self._show_steel()
        charts.show_elevation(self.elevation, design)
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
            charts.show_section(self.section, self.beam.design, distance)

    def _show_diagram(self) -> None:
        if not (beam := self.beam):
            return
        if (index := self.diagrams.currentIndex()) == _DEFLECTION:
            charts.show_deflection(self.diagram, beam)
        else:
            shown = {_MOMENT: charts.show_moments, _SHEAR: charts.show_shears, _TORSION: charts.show_torques}
            shown[index](self.diagram, beam.design)

    def _edit_steel(self, steel: OwnBeamSteel | None) -> None:
        session, drawn = self.session, self._drawn_beam()
        if drawn:
            edited = update(session.project, session.storey, {Ref("beam", drawn.name): replace(drawn, own_steel=steel)})
            if session.edit(tr("edit bars"), edited):
                self.processor.refresh()
        self._show_steel()


def _facts(floor: FloorDesign, design: BeamDesign) -> list[str]:
    storeys = [floor.group.project.storeys[index].name for index in floor.group.storeys]
    return [
        f"{section_label(design.beam.section)} cm",
        tr("{mass:.0f} kg of steel", mass=design.steel_mass) + " ✎" * bool(design.beam.own_steel),
        ", ".join(storeys) if len(storeys) <= 3 else f"{storeys[0]} … {storeys[-1]}",
    ]
