"""Generates, changes or removes the roof over the panels."""

import math

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from prumada.drafting.sheds.roof import roof_over
from prumada.drafting.sheds.roof_edits import needs_new_bars, with_roof_changed, without_roof
from prumada.findings import InputError
from prumada.model.edits import roof_bars
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame
from prumada.model.tilt_up import Roof
from prumada_desktop.dialogs.prompts import PreviewDialog, RefusalLabel
from prumada_desktop.dialogs.roof_preview import RoofPreview
from prumada_desktop.forms.form import Draft
from prumada_desktop.forms.shed_fields import roof_fields
from prumada_desktop.i18n import language, tr
from prumada_desktop.session import Session


class RoofDialog(PreviewDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Roof"))
        self._session, project = session, session.project
        self._draft = Draft(project.roof or Roof(((0.0, 0.0), (0.0, 0.0)), 0.0), roof_fields())
        self.sizes, self.effect = (QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText) for _ in range(2))
        self.afresh, self.refusal = QCheckBox(tr("Generate the bars again")), RefusalLabel()
        self.afresh.setToolTip(tr("After joining or splitting panels, so that each one is propped."))
        self.plan, self.section = RoofPreview(tr("Plan")), RoofPreview(tr("Cross-section"))
        left, right, row = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        self._draft.setFixedWidth(350)
        left.addWidget(self._draft)
        left.addWidget(self.afresh)
        left.addStretch()
        right.addWidget(self.sizes)
        right.addWidget(self.plan, 3)
        right.addWidget(self.section, 1)
        row.addLayout(left)
        row.addLayout(right, 1)
        self.body.addLayout(row, 1)
        self.body.addWidget(self.effect)
        self.body.addWidget(self.refusal)
        if project.roof:
            remove = self.buttons.addButton(tr("Remove the roof"), QDialogButtonBox.ButtonRole.ResetRole)
            remove.setObjectName("remove_roof")
            remove.setAutoDefault(False)
            remove.clicked.connect(self._remove)
        self._draft.changed.connect(self._preview)
        self.afresh.clicked.connect(self._preview)
        self._result: Project | None = None
        self._preview()
        self.resize(980, 620)

    def confirm(self) -> bool:
        return self._result is not None and self._session.edit(tr("roof"), self._result)

    def _remove(self) -> None:
        self._session.edit(tr("remove roof"), without_roof(self._session.project))
        self.reject()

    def _preview(self) -> None:
        project, self._result = self._session.project, None
        self.effect.clear()
        try:
            roof = roof_over(project, self._draft.record)
            self.sizes.setText(_sizes(project, roof))
            is_needed = needs_new_bars(project, roof)
            self.afresh.setVisible(not is_needed)
            self._result = with_roof_changed(project, roof, self.afresh.isChecked(), language())
        except InputError as error:
            self.refusal.show_error(error)
        else:
            self.refusal.show_error(None)
            self.effect.setText(_effect(project, self._result, is_needed or self.afresh.isChecked()))
        shown = self._result or replace(project, roof=None)
        self.plan.show_plan(shown)
        self.section.show_section(shown)


def _sizes(project: Project, roof: Roof) -> str:
    shed = ShedFrame.of(project, roof)
    return tr(
        "Span {span:.2f} m and length {length:.2f} m, from the panels. Pitch {pitch:.1f}°; "
        "trusses {depth:.2f} m deep at the ridge, bearing at {level:+.2f}.",
        span=roof.span,
        length=math.dist(*roof.ridge),
        pitch=math.degrees(math.atan(roof.slope)),
        depth=float(shed.surface(0)) - shed.level,
        level=shed.level,
    )


def _effect(before: Project, after: Project, is_generated: bool) -> str:
    old, new = len(roof_bars(before)), len(roof_bars(after))
    if not is_generated:
        return tr("The roof's {count} bars stay as they are.", count=old)
    if not old:
        return tr(
            "{count} steel bars will be added, with trial profiles. Size members (F6) then sizes them.", count=new
        )
    return tr(
        "{new} new bars will replace the {old} at or above the top storey. Each group keeps one profile; "
        "other changes made to those bars are lost.",
        new=new,
        old=old,
    )
