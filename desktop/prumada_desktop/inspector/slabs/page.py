"""The selected slab: its maps, bars, checks and calculation."""

from msgspec.structs import replace
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from prumada.design.floors import DesignedSlab, FloorDesign
from prumada.design.slabs.basis import basis_of
from prumada.model.edits import Ref, ref_of, update
from prumada.model.own_slab_steel import FACES
from prumada.model.project import Slab
from prumada_desktop.forms.editors import Choice, Number, Selector
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import (
    verdict_html,
)
from prumada_desktop.inspector.member_page import MemberPage
from prumada_desktop.inspector.slabs.bar_editor import SlabBarEditor, layer_options
from prumada_desktop.inspector.slabs.plan import UNITS, SlabPlan, design_map
from prumada_desktop.layouts import column_of, control_row, side_by_side
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.verdicts import with_status
from prumada_desktop.views.slab_map import SlabMap


class SlabInspector(MemberPage):
    """Follows the session: the selected slab, in the storey shown."""

    follows = ("slab",)
    slab_shown = Signal(object, object)  # FloorDesign and DesignedSlab

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self._mapped: tuple[FloorDesign, object, SlabMap | None] | None = None
        self.slabs = Choice({})
        self.slabs.box.setPlaceholderText("")
        self.slabs.setMinimumWidth(170)
        self.slabs.edited.connect(self._select)
        self.value = Selector(
            {
                "moment": tr("Design moment"),
                "required": tr("Steel required"),
                "provided": tr("Steel provided"),
                "nbr": tr("Long-term deflection, NBR"),
                "ceb": tr("Long-term deflection, CEB"),
            }
        )
        self.layer = Selector(layer_options())
        self.strip_width = Number(blank=tr("automatic"))
        self.strip_width.setObjectName("strip_width")
        self.strip_width.setToolTip(
            tr("Peaks at pillars and corners are averaged across this width, but never beyond the column strip.")
        )
        self.plan, self.bars = SlabPlan(), SlabBarEditor()
        self.value.edited.connect(self._draw)
        self.layer.edited.connect(self._draw)
        self.plan.picked.connect(self._select)
        self.strip_width.edited.connect(lambda width: self._edit(tr("change the strip width"), strip_width=width))
        self.bars.edited.connect(lambda steel: self._edit(tr("edit bars"), own_steel=steel))
        self.bars.chosen.connect(self._follow_row)

        choices = QWidget()
        choices.setLayout(
            row := control_row(("", self.value, 3), ("", self.layer, 2), (tr("Strip width"), self.strip_width, 2))
        )
        row.setContentsMargins(0, 0, 0, 0)
        halves = side_by_side(
            (column_of(choices, self.plan, self.plan.readout, roomy=1), 700), (self.bars, 440), grows=0
        )
        halves.setContentsMargins(4, 4, 4, 4)
        self.tabs.addTab(halves, tr("Maps and bars"))
        self.tabs.addTab(self.checks, tr("Checks"))
        self.tabs.addTab(self.calculation, tr("Calculation"))
        self.body.addLayout(control_row(("", self.slabs, 0), ("", self.verdict, 1)))
        self.body.addWidget(self.tabs, 1)

    @property
    def slab(self) -> DesignedSlab | None:
        slabs = self.floor.slabs if self.floor else ()
        return self.followed_among({ref_of(each.design.slab): each for each in slabs})

    def depends_on(self) -> object:
        return self.session.storey, self._drawn_slab()

    def refresh(self) -> None:
        floor, slab = self.floor, self.slab
        self.tabs.setVisible(slab is not None)
        self.slabs.setVisible(slab is not None)
        if not (floor and slab):
            decks = tr("This storey has only decks, which are on the Steel page.")
            self.verdict.setText(decks if self.session.plan.decks else tr("This storey has no slabs."))
            return
        self.slabs.set_options(
            {each.design.slab.name: with_status(each.design.slab.name, each.status) for each in floor.slabs}
        )
        self.slabs.show_values([slab.design.slab.name])
        facts = [f"h = {100 * slab.design.slab.thickness:g} cm"]
        facts += [tr("camber of {camber:.1f} cm", camber=100 * slab.camber)] if slab.camber else []
        self.verdict.setText(verdict_html(slab, facts, (slab.reason, slab.cure)))
        drawn = self._drawn_slab() or slab.design.slab
        self.strip_width.show_values([drawn.strip_width])
        self.bars.show_design(slab.design, drawn.own_steel)
        self.show_checks(slab.checks, basis=[basis_of(slab.design)])
        self._draw()
        self.slab_shown.emit(floor, slab)

    def _drawn_slab(self) -> Slab | None:
        """The slab as the project has it now, which may be newer than the results."""
        name = self.slab.design.slab.name if self.slab else None
        return next((slab for slab in self.session.plan.slabs if slab.name == name), None)

    def _select(self, name: str) -> None:
        self.choose(Ref("slab", name))

    def _follow_row(self) -> None:
        if row := self.bars.current:
            self.layer.select((FACES.index(row.face), row.direction))
        self._draw()

    def _draw(self) -> None:
        floor, slab, value, layer = self.floor, self.slab, self.value.value, self.layer.value
        if not (floor and slab):
            return
        shows_steel = value not in floor.deflections
        self.layer.setEnabled(shows_steel)

        def show(found: SlabMap | None) -> None:
            self._mapped = floor, (value, layer), found
            self.plan.show_floor(floor, slab.design, found, UNITS[value])
            if shows_steel:
                self.plan.draw_strips(slab.design, layer[1])
                self.plan.draw_bars(slab.design, layer, self.bars.marked)

        if self._mapped and self._mapped[0] is floor and self._mapped[1] == (value, layer):
            self.worker.cancel()
            show(self._mapped[2])
        else:
            self.worker.start(lambda _: design_map(floor, value, layer), show)

    def _edit(self, description: str, **fields: object) -> None:
        session, slab = self.session, self._drawn_slab()
        if slab is None:
            return
        changed = update(session.project, session.storey, {Ref("slab", slab.name): replace(slab, **fields)})
        if session.edit(description, changed):
            self.processor.refresh()
        else:
            self.refresh()
