"""The selected pillar's reinforcement: in brief beside the plan, and in full on its own page."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import QLabel, QPushButton

from prumada.design.pillars import curves
from prumada.design.pillars.single import design_lift
from prumada.design.pillars.stacks import DesignedLift, PillarDesign
from prumada.design.pillars.verification import LiftDesign, verify
from prumada.detailing.drawing.primitives import Primitive
from prumada.detailing.pillars.elevation import stack_drawing
from prumada.model.edits import Ref, with_own_bars
from prumada.model.record import Bar
from prumada_desktop import theme
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.forms.editors import Choice
from prumada_desktop.i18n import language, tr
from prumada_desktop.inspector.pillars.charts import EnvelopeChart
from prumada_desktop.inspector.pillars.lift_panel import LiftPanel
from prumada_desktop.inspector.pillars.section_view import SectionView
from prumada_desktop.inspector.pillars.text import lift_cells, lift_verdict
from prumada_desktop.layouts import column_of, side_by_side, stacked
from prumada_desktop.plain_text import as_caption
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import Table
from prumada_desktop.verdicts import STEEL_KINDS, with_status
from prumada_desktop.worker import Worker

_ELEVATION_SCALE = 100
_LIFTS_IN_VIEW = 3


class _PillarPage(ResultPage):
    """Follows the session: the selected pillar, and its lift in the storey shown."""

    needs_design = True
    follows = ("pillar",)

    def __init__(self, session: Session, processor: Processor, columns: int | None) -> None:
        super().__init__(session, processor)
        self._columns = columns
        self.lifts = Table(one_row=True)
        self.lifts.chosen.connect(self._pick_row)

    @property
    def pillar(self) -> PillarDesign | None:
        pillars = self.processor.results.pillars if self.processor.results else ()
        return self.followed_among({Ref("pillar", each.name): each for each in pillars})

    @property
    def lift(self) -> DesignedLift | None:
        lifts = self.pillar.lifts if self.pillar else ()
        return min(lifts, key=lambda each: abs(each.lift.storey - self.session.storey), default=None)

    def depends_on(self) -> object:
        return self.session.storey

    def absence(self) -> str:
        if self.pillar:
            return ""
        if self.session.project.panels:
            return tr("The project has no concrete pillars. Its walls are on the Panels page.")
        return tr("The project has no concrete pillars. Its columns are on the Steel page.")

    def refresh(self) -> None:
        results, pillar, shown = self.processor.results, self.pillar, self.lift
        if results and pillar and shown:
            lifts = pillar.lifts[::-1]
            rows = [
                {
                    tr("Storey"): results.project.storeys[each.lift.storey].name,
                    **lift_cells(each.design, each.has_own_bars),
                }
                for each in lifts
            ]
            current = next(row for row, each in enumerate(lifts) if each is shown)
            self.lifts.show_rows(
                list(rows[0])[: self._columns], [list(row.values())[: self._columns] for row in rows], current
            )
            self.show_lift(pillar, shown)

    def _pick_row(self, row: int) -> None:
        if self.pillar:
            self.session.show_storey(self.pillar.lifts[-1 - row].lift.storey)

    def show_lift(self, pillar: PillarDesign, lift: DesignedLift) -> None:
        raise NotImplementedError


class PillarSummary(_PillarPage):
    opened = Signal()

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor, columns=4)
        self._title = QPushButton(theme.icon("magnify-scan"), "")
        self._title.clicked.connect(self.opened)
        self.verdict = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.section, self.envelope = SectionView(editable=False), EnvelopeChart()
        self.lifts.setFixedHeight(6 * self.lifts.verticalHeader().defaultSectionSize() + 8)
        self.section.setMinimumHeight(100)
        for widget, stretch in (
            (self._title, 0),
            (self.lifts, 0),
            (self.verdict, 0),
            (self.section, 2),
            (self.envelope, 5),
        ):
            self.body.addWidget(widget, stretch)

    def absence(self) -> str:
        selection = self.session.selection
        if selection and all(ref.kind in STEEL_KINDS for ref in selection):
            return tr("{name} is checked on the Steel page.", name=selection[0].name)
        if selection and all(ref.kind == "panel" for ref in selection):
            return tr("{name} is checked on the Panels page.", name=selection[0].name)
        return super().absence()

    def show_lift(self, pillar: PillarDesign, lift: DesignedLift) -> None:
        proof = lift.design.proof
        self._title.setText(as_caption(tr("Open {name} in the inspector", name=pillar.name)))
        self.verdict.setText(lift_verdict(lift.design, lift.larger_section))
        self.section.show_cage(proof.cage if proof else None)
        self.envelope.clear()
        self.worker.cancel()
        if proof:
            self.worker.start(
                lambda _: curves.envelope(proof, curves.governing_combination(proof)),
                self.envelope.show_envelope,
            )


class _Elevation(DrawingView):
    clicked_at = Signal(float)  # a level

    def __init__(self) -> None:
        super().__init__()
        self.span = 0.0, 0.0
        self.setMinimumWidth(170)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked_at.emit(self.view.to_world(event.position())[1] * _ELEVATION_SCALE / 1000)

    def show_span(self, pillar: PillarDesign, shown: DesignedLift) -> None:
        """Mark a lift. In a tall stack, zoom to it and its neighbours."""
        self.span = bottom, top = (
            1000 * shown.lift.bottom / _ELEVATION_SCALE,
            1000 * shown.lift.top / _ELEVATION_SCALE,
        )
        if self.primitives and len(pillar.lifts) > 2 * _LIFTS_IN_VIEW:
            left, _, right, _ = self.bounds()
            self.fit((left, bottom - 2 * (top - bottom), right, top + 2 * (top - bottom)))
        self.update()

    def paint_over(self, painter: QPainter) -> None:
        bottom, top = (self.view.to_screen((0, y)).y() for y in self.span)
        painter.fillRect(QRectF(QPointF(0, top), QPointF(self.width(), bottom)), theme.translucent(theme.SELECTED, 30))


class PillarInspector(_PillarPage):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor, columns=None)
        self.pillars = Choice({})
        self.pillars.edited.connect(lambda name: self.choose(Ref("pillar", name)))
        self._group = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.elevation, self.panel = _Elevation(), LiftPanel()
        self._drawn: PillarDesign | None = None
        self._checker = Worker(self)
        self.elevation.clicked_at.connect(self._pick_level)
        self.panel.bars_edited.connect(self._edit_bars)

        stack = column_of(self.pillars, self._group, self.elevation)
        rows = stacked((self.lifts, 135), (self.panel, 420), grows=1)
        self.body.addWidget(side_by_side((stack, 230), (rows, 900), grows=1))

    def show_lift(self, pillar: PillarDesign, lift: DesignedLift) -> None:
        results = self.processor.results
        assert results
        self._checker.cancel()
        self.pillars.set_options({each.name: with_status(each.name, each.status) for each in results.pillars})
        self.pillars.show_values([pillar.name])
        others = ", ".join(name for name in pillar.group if name != pillar.name)
        self._group.setText(tr("Same bars as {names}.", names=others))
        self._group.setVisible(bool(others))
        self.panel.show_design(lift.design, lift.has_own_bars, lift.position, lift.larger_section)
        if pillar is self._drawn:
            self.elevation.show_span(pillar, lift)
            return

        def show(primitives: Sequence[Primitive]) -> None:
            self._drawn = pillar
            self.elevation.show_drawing(primitives)
            self.elevation.show_span(pillar, lift)

        self.worker.start(lambda _: stack_drawing(results, pillar, _ELEVATION_SCALE, language()), show)

    def _pick_level(self, level: float) -> None:
        for each in self.pillar.lifts if self.pillar else ():
            if each.lift.bottom <= level < each.lift.top:
                self.session.show_storey(each.lift.storey)

    def _edit_bars(self, bars: tuple[Bar, ...] | None) -> None:
        """The lift is checked at once on its own; the whole stack follows, for the laps and the boards."""
        session, results, pillar, lift = self.session, self.processor.results, self.pillar, self.lift
        if not (results and pillar and lift):
            return
        storeys = [storey.name for storey in session.project.storeys]
        storey = results.project.storeys[lift.lift.storey].name
        if storey not in storeys or all(each.name != pillar.name for each in session.project.pillars):
            return
        if not session.edit(tr("edit bars"), with_own_bars(session.project, pillar.name, storeys.index(storey), bars)):
            return

        def check(_: object) -> LiftDesign:
            alone = design_lift(lift.design.member, bars)
            return verify(alone.points, alone.proof, alone.steel, results.analysis.objection)

        self._checker.start(check, lambda design: self.panel.show_design(design, bars is not None, lift.position))
        self.processor.refresh()
