"""Previews a drawing at its size in metres, and takes its unit, rotation, crop, origin, layers and plans."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from prumada.exchange.dxf_import import UNITS, DxfImport
from prumada.exchange.dxf_import.revision import placed_like
from prumada.exchange.dxf_import.stacking import laid_under, squaring_rotation
from prumada.exchange.dxf_import.units import PAPER_SCALES, unit_name
from prumada.language import Message, msg
from prumada.model.record import Point, Ring
from prumada.model.underlay import Underlay
from prumada_desktop.dialogs.import_draft import ImportDraft, overview
from prumada_desktop.dialogs.import_lists import PlanList, SkippedList
from prumada_desktop.dialogs.import_preview import ImportPreview, Step
from prumada_desktop.dialogs.prompts import Dialog, ask_length, commit_typing, tell
from prumada_desktop.forms.editors import DEGREES, Choice, Number
from prumada_desktop.i18n import tr
from prumada_desktop.panels.layers import LayerList
from prumada_desktop.plan.underlay_picture import underlay_bounds
from prumada_desktop.session import Session
from prumada_desktop.theme import icon

# The button of each step, its icon, and what it asks for.
_STEPS: dict[Step, tuple[Message, str, Message]] = {
    "calibrate": (msg("Calibrate"), "ruler", msg("Click two points of the drawing whose true distance you know.")),
    "square": (
        msg("Straighten"),
        "angle-acute",
        msg("Click two points along a wall, to turn it onto the nearer axis."),
    ),
    "crop": (msg("Crop"), "crop", msg("Drag a box around the storey to keep.")),
    "origin": (
        msg("Origin"),
        "axis-arrow",
        msg("Click the point of the drawing that is to be the origin, the same on every storey."),
    ),
    "align": (msg("Align"), "vector-combine", msg("Click a point of the drawing, then the same point of the ghost.")),
}
_SIDE_WIDTH = 320


class ImportDialog(Dialog):
    """Each region imported is one edit of the session."""

    imported = Signal()

    def __init__(self, parent: QWidget, drawing: DxfImport, session: Session) -> None:
        super().__init__(parent, tr("Import {name}", name=drawing.underlay.name), tr("Import"))
        self._session, whole = session, drawing.underlay
        earlier = next((each for each in session.project.underlays if each.source == whole.source), None)
        self._draft = ImportDraft(placed_like(whole, earlier) if earlier else whole)
        self._done: set[str] = set()
        self.preview = ImportPreview(self._draft.whole)
        self.preview.picked.connect(self._use_points)
        self.preview.progressed.connect(self._prompt)
        self.prompt = _note("")
        self.prompt.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        left = QVBoxLayout()
        left.addLayout(self._toolbar())
        left.addWidget(self.preview, 1)
        left.addWidget(self.prompt)
        columns = QHBoxLayout()
        columns.addLayout(left, 1)
        columns.addWidget(self._side(drawing))
        self.body.addLayout(columns)
        self._another = self.buttons.addButton(tr("Import and crop another"), QDialogButtonBox.ButtonRole.ActionRole)
        self._another.setObjectName("another")
        self._another.clicked.connect(self._import_and_go_on)

        bare = [plan.name for plan in session.project.plans if not plan.underlay]
        self._offer_plans(bare if earlier and session.underlay and bare else [session.plan.name, *bare])
        self._place()
        room = self.screen().availableGeometry()
        self.resize(min(1240, room.width() - 40), min(820, room.height() - 70))

    def _toolbar(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setSpacing(2)

        def add(name: str, text: str, picture: str, act: Callable[[], None], tip: str = "") -> QToolButton:
            """With a tip, its text is shown too."""
            button = QToolButton(autoRaise=True)
            button.setObjectName(name)
            button.setText(text)
            button.setToolTip(tip or text)
            button.setIcon(icon(picture))
            if tip:
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.clicked.connect(lambda: act())
            row.addWidget(button)
            return button

        self._steps = {
            step: add(step, tr(text), picture, partial(self._toggle, step), tr(tip))
            for step, (text, picture, tip) in _STEPS.items()
        }
        for button in self._steps.values():
            button.setCheckable(True)
        row.addStretch()
        self._uncrop = add("uncrop", tr("Remove the crop"), "selection-remove", self._remove_crop)
        add("fit", tr("Fit the plan"), "fit-to-screen-outline", self._fit)
        add("everything", tr("Whole file"), "arrow-expand-all", self._show_all, tr("Show everything, however far"))
        return row

    def _side(self, drawing: DxfImport) -> QWidget:
        self.unit, self.rotation, self.ghost = Choice({}), Number(DEGREES), Choice({})
        self.unit.edited.connect(self._rescale)
        self.rotation.setObjectName("rotation")
        self.rotation.setToolTip(tr("Anticlockwise"))
        self.rotation.edited.connect(self._rotate)
        self.unit.box.setMaxVisibleItems(16)
        self.ghost.edited.connect(self._set_ghost)
        self.size_label = _note("")
        self.size_label.setStyleSheet("font-weight: bold")
        self.plans = PlanList()
        self.plans.itemChanged.connect(self._enable)
        self.layers = LayerList()
        self.layers.edited.connect(self._show_layers)
        self.skipped = SkippedList(drawing.skipped)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.layers, tr("Layers"))
        self.tabs.addTab(self.skipped, tr("Skipped ({count})", count=sum(each.count for each in drawing.skipped)))
        self._guess, self._reason = drawing.underlay.metres_per_unit, _note(tr(drawing.unit_reason))
        rows = QFormLayout()
        rows.addRow(tr("Drawn in"), self.unit)
        rows.addRow(self._reason)
        rows.addRow(tr("Size"), self.size_label)
        rows.addRow(tr("Rotation"), self.rotation)
        rows.addRow(tr("Ghost"), self.ghost)
        rows.addRow(tr("Under plans"), self.plans)
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(rows)
        column.addWidget(self.tabs, 1)
        return side

    def confirm(self) -> bool:
        project = laid_under(self._session.project, self._draft.underlay, self.plans.ticked)
        if laid := self._session.edit(tr("import drawing"), project):
            self.imported.emit()
        return laid

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Escape leaves a step before it leaves the dialog, and Enter in a field only takes its value."""
        if event.key() == Qt.Key.Key_Escape and self.preview.step:
            self.preview.begin(None)
        elif event.key() == Qt.Key.Key_Escape or QApplication.focusWidget() is not self.rotation.line:
            super().keyPressEvent(event)

    def _import_and_go_on(self) -> None:
        commit_typing()
        if not self.confirm():
            return
        names, ticked = self.plans.names, self.plans.ticked
        self._done |= set(ticked[:1] if ticked == names else ticked)
        self._offer_plans([name for name in names if name not in self._done][:1], ghost=ticked[0])
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Close"))
        self._draft.start_another()
        self._refresh()
        self.preview.fit(overview(self._draft.whole))
        self.preview.begin("crop")

    def _offer_plans(self, ticked: list[str], ghost: str | None = None) -> None:
        """The ghost starts as the nearest storey that has a drawing, or else some structure."""
        project, here = self._session.project, self._session.storey
        self.plans.offer(project, ticked)
        nearest = sorted(range(len(project.storeys)), key=lambda storey: -abs(storey - here))
        storeys = {project.plan_of(storey): storey for storey in nearest}
        placed = {storey: plan for plan, storey in storeys.items() if plan.underlay or plan.beams or project.pillars}
        self.ghost.set_options({None: tr("No ghost")} | {storey: placed[storey].name for storey in sorted(placed)})
        best = min(
            placed,
            key=lambda storey: (placed[storey].name != ghost, not placed[storey].underlay, abs(storey - here)),
            default=None,
        )
        self.ghost.show_values([best])
        self.preview.show_ghost(project, best)

    def _toggle(self, step: Step) -> None:
        self.preview.begin(None if step == self.preview.step else step)

    def _use_points(self, points: Ring) -> None:
        step, draft, first, last = self.preview.step, self._draft, points[0], points[-1]
        if step == "calibrate":
            measured, scale = math.dist(first, last), draft.whole.metres_per_unit
            title, label = tr("Scale by two points"), tr("True distance")
            ask_length(self, title, label, measured, lambda length: self._rescale(scale * length / measured))
        elif step == "square":
            self._rotate(squaring_rotation(draft.whole, first, last))
        elif step == "crop":
            self._crop(first, last)
        else:
            draft.set_origin(first if step == "origin" else (first[0] - last[0], first[1] - last[1]))
            self._refresh()

    def _rescale(self, metres_per_unit: float) -> None:
        if self._draft.rescale(metres_per_unit):
            self._place()
        else:
            tell(self, tr("That distance gives no possible scale. Type it in metres, greater than zero."))

    def _rotate(self, rotation_deg: float) -> None:
        self._draft.rotate(rotation_deg)
        self._place()

    def _crop(self, corner: Point, opposite: Point) -> None:
        if self._draft.crop(corner, opposite):
            self._place()
        else:
            tell(self, tr("There are no lines in that box."))

    def _remove_crop(self) -> None:
        self._draft.uncrop()
        self._place()

    def _set_ghost(self, storey: int | None) -> None:
        self.preview.show_ghost(self._session.project, storey)
        self.preview.begin(None)
        self._place()

    def _show_layers(self, whole: Underlay) -> None:
        self._draft.show_layers(whole)
        self._refresh()

    def _place(self) -> None:
        self._draft.suggest_origin(self.preview.ghost)
        self._refresh()
        self._fit()

    def _fit(self) -> None:
        self.preview.fit(underlay_bounds(self._draft.underlay))

    def _show_all(self) -> None:
        self.preview.fit(underlay_bounds(self._draft.whole, everything=True))

    def _refresh(self) -> None:
        whole = self._draft.whole
        self.preview.show_underlay(whole)
        self.layers.show_layers(whole)
        units = (*(metres for _, metres in UNITS + PAPER_SCALES), self._guess, whole.metres_per_unit)
        self.unit.set_options({metres: tr(unit_name(metres)) for metres in units})
        self.unit.show_values([whole.metres_per_unit])
        self._reason.setEnabled(whole.metres_per_unit == self._guess)
        self.rotation.show_values([whole.rotation_deg])
        left, bottom, right, top = underlay_bounds(self._draft.underlay)
        self.size_label.setText(f"{right - left:.2f} × {top - bottom:.2f} m")
        self._enable()
        self._prompt()

    def _enable(self) -> None:
        is_cropped, several = self._draft.whole.crop is not None, len(self.plans.names) > 1
        # Importing the whole file after one of its storeys would only be a slip.
        ready = bool(self.plans.ticked) and (is_cropped or not self._done)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(ready)
        self._another.setEnabled(ready and is_cropped and several)
        self._another.setToolTip(
            tr("Crop a storey, import it, and stay here to crop the next.")
            if several
            else tr("All storeys share one plan. Give them their own in “Storeys and criteria”.")
        )
        self._uncrop.setEnabled(is_cropped)
        self._steps["align"].setEnabled(self.ghost.box.currentIndex() > 0)

    def _prompt(self) -> None:
        current = self.preview.step
        for step, button in self._steps.items():
            button.setChecked(step == current)
        if current:
            self.prompt.setText(tr(_STEPS[current][2]))
        elif self._draft.is_matched:
            self.prompt.setText(tr("Its lines were matched to the ghost. If they are off, use Align or Origin."))
        else:
            self.prompt.setText(tr("Check the size. The wheel zooms, and the middle or right button pans."))


def _note(text: str) -> QLabel:
    return QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
