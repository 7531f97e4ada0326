"""The inspector on its own, for a pillar typed in by hand. Its files are those of `prumada calc`."""

from collections.abc import Callable
from html import escape
from pathlib import Path

import msgspec
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from prumada.design.pillars.single import design_lift, smallest_section
from prumada.design.pillars.verification import LiftDesign
from prumada.exchange.calc_pillar import PillarInput, pillar_member
from prumada.files import write_bytes
from prumada.findings import InputError, PrumadaError
from prumada.model.project import Rectangle, Section
from prumada.model.project_file import format_json
from prumada.model.record import Bar
from prumada_desktop.dialogs.prompts import ask_file, tell
from prumada_desktop.forms.editors import CM, PERCENT, PLAIN, Flag, Number, Unit, number_list
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.forms.project_fields import concrete_classes, editions, local_methods
from prumada_desktop.forms.section_editor import SectionEditor
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.pillars.lift_panel import LiftPanel
from prumada_desktop.worker import Worker


class Calculator(QWidget):
    def __init__(self, parent: QWidget, report: Callable[[BaseException], None]) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Pillar calculator"))
        start = PillarInput(fck_mpa=30, section=Rectangle(0.2, 0.4), n=1000, le_mx=2.8, le_my=2.8)
        self.inputs = Draft(start, _fields())
        self._section = start.section
        self.panel, self.worker = LiftPanel(), Worker(self)
        self.inputs.changed.connect(self._design)
        self.panel.bars_edited.connect(self._set_bars)
        self.worker.failed.connect(self._explain)
        self.panel.worker.failed.connect(report)
        save = QPushButton(tr("Save for “prumada calc”…"))
        save.clicked.connect(lambda: ask_file(self, tr("Save"), "JSON (*.json)", self._save, "pillar.json"))
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(self.inputs)
        scroll.setMinimumWidth(330)
        column = QVBoxLayout()
        column.addWidget(scroll)
        column.addWidget(save)
        layout = QHBoxLayout(self)
        layout.addLayout(column)
        layout.addWidget(self.panel, 1)
        self.resize(1240, 660)
        self._design()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.worker.stop()

    def _set_bars(self, bars: tuple[Bar, ...] | None) -> None:
        self.inputs.apply({"bars": bars})

    def _design(self) -> None:
        if self.inputs.record.section != self._section:
            self._section = self.inputs.record.section
            self.inputs.record = replace(self.inputs.record, bars=None)
        given = self.inputs.record

        def work(_: object) -> tuple[LiftDesign, Section | None]:
            design = design_lift(pillar_member(given), given.bars)
            return design, smallest_section(design.member) if design.status == "fail" and not given.bars else None

        def show(found: tuple[LiftDesign, Section | None]) -> None:
            self.panel.setEnabled(True)
            self.panel.show_design(found[0], given.bars is not None, larger=found[1])

        self.panel.verdict.setText(tr("Working…"))
        self.worker.start(work, show)

    def _explain(self, error: PrumadaError) -> None:
        self.panel.verdict.setText(escape(tr(error.finding.message)))
        self.panel.setEnabled(False)

    def _save(self, path: Path) -> None:
        try:
            write_bytes(path, format_json({"kind": "pillar", **msgspec.to_builtins(self.inputs.record)}).encode())
        except InputError as error:
            tell(self, tr(error.finding.message))


def _fields() -> list[Field | str]:
    moment = Unit("kN·m")
    signs = tr("First-order design moments. The same sign at both ends is single curvature.")
    return [
        Field("", "section", SectionEditor()),
        Field(tr("Concrete class"), "fck_mpa", concrete_classes()),
        Field(tr("Cover"), "cover", Number(CM)),
        Field("Nd", "n", Number(Unit("kN")), tr("Compression is positive.")),
        Field(tr("Mxd, top"), "top.0", Number(moment), signs),
        Field(tr("Mxd, base"), "bottom.0", Number(moment), signs),
        Field(tr("Myd, top"), "top.1", Number(moment), signs),
        Field(tr("Myd, base"), "bottom.1", Number(moment), signs),
        Field("le (Mx)", "le_mx", Number()),
        Field("le (My)", "le_my", Number()),
        Field("", "cantilever", Flag(tr("Cantilever (le is twice its height)"))),
        Field(tr("Method"), "method", local_methods()),
        Field(tr("Standard"), "edition", editions()),
        Field(tr("Bars allowed"), "bars_mm", number_list("mm")),
        Field(tr("Creep coefficient φ"), "creep", Number(PLAIN)),
        Field(
            tr("Lasting share"),
            "lasting_share",
            Number(PERCENT),
            tr("The quasi-permanent part of the design forces."),
        ),
    ]
