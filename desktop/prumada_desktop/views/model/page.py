"""The building in 3D: solid members coloured by utilisation, deformed or vibrating on request, picked with a click."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from prumada.analysis.building import Analysis
from prumada.analysis.dynamics.modes import DIRECTION_NAMES
from prumada.model.edits import Ref, structural_part
from prumada.pipeline import Results
from prumada.progress import Progress
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import control_row
from prumada_desktop.legend import paint_verdict_legend
from prumada_desktop.processor import Processor
from prumada_desktop.result_page import ResultPage
from prumada_desktop.session import Session
from prumada_desktop.tables import verdict_cell
from prumada_desktop.verdicts import OF_THE_BUILDING, verdicts_by_storey, verdicts_in
from prumada_desktop.views.loading import Loading, LoadingChoice
from prumada_desktop.views.model.renderers import (
    OpenGLRenderer,
    ProjectedRenderer,
    Renderer,
    has_opengl,
)
from prumada_desktop.views.model.shots import Picture
from prumada_desktop.views.model.solids import Solids, solids
from prumada_desktop.views.model.stage import Stage
from prumada_desktop.views.model.steel_solids import SHEETING, Deformation
from prumada_desktop.views.model.triangles import Layer

_PLAIN = {"pillar": "#8d959f", "beam": "#9db4cc", "slab": "#ead9b0", "deck": "#ead9b0"}
_PLAIN |= {"column": "#4f6f99", "steel_beam": "#6f93c2", "bar": "#a5683f", "panel": "#b9bcbf"}
_LIGHT = np.array([0.25, -0.5, 0.83])
_SHOWN_MOTION = 0.09  # of the building's radius


class _Legend(QWidget):
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_verdict_legend(painter, QRectF(self.rect()))


class ModelView(ResultPage):
    """It shows the project as it stands; results are laid on it only while they are current."""

    works_unanalysed = True

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session, processor)
        self.loading = LoadingChoice({None: tr("Not deformed")})
        self.slabs, self.opengl = QCheckBox(tr("Slabs")), QCheckBox("OpenGL")
        self.animate, self.panels = QCheckBox(tr("Animate")), QCheckBox(tr("Panels"))
        self._switches = self.animate, self.slabs, self.panels, self.opengl
        for switch in self._switches:
            switch.setChecked(True)
            switch.toggled.connect(self.update_page)
        self.loading.edited.connect(self.update_page)
        self.stage, self._legend = Stage(), _Legend()
        self._legend.setFixedHeight(26)
        self.note = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.stage.picked.connect(self._pick)
        self._renderers: dict[bool, Renderer] = {}
        self._built: tuple[object, Solids | None] = None, None
        self.body.addLayout(control_row(("", self.loading, 1), *(("", switch, 0) for switch in self._switches)))
        self.body.addWidget(self.stage, 1)
        self.body.addWidget(self._legend)
        self.body.addWidget(self.note)

    @property
    def members(self) -> list[tuple[Ref, int]]:
        return self._built[1].members if self._built[1] else []

    def depends_on(self) -> object:
        session, processor = self.session, self.processor
        choices = self.loading.loading, [switch.isChecked() for switch in self._switches]
        results = id(processor.current_analysis), id(processor.current_results)
        return structural_part(session.project), session.storey, session.selection, choices, results

    def refresh(self) -> None:
        self._choose_renderer()
        session, analysis, results = (
            self.session,
            self.processor.current_analysis,
            self.processor.current_results,
        )
        if analysis:
            self.loading.offer_loadings(analysis, modes=True)
        self.loading.setEnabled(analysis is not None)
        self._legend.setVisible(results is not None)
        loading, slabs = self.loading.loading if analysis else None, self.slabs.isChecked()
        mode = _mode_note(analysis, int(loading.name)) if analysis and loading and loading.kind == "mode" else ""
        self.animate.setVisible(bool(mode))
        project, known = structural_part(session.project), self._built
        panels = self.panels.isChecked()
        self.panels.setVisible(bool(project.panels))
        self.slabs.setText(tr("Roof and slabs") if project.roof else tr("Slabs"))
        selected = {(ref, None if ref.kind in OF_THE_BUILDING else session.storey) for ref in session.selection}

        def work(progress: Progress) -> tuple[tuple[object, Solids | None], Picture | None, float]:
            key, built = (project, loading, slabs, panels), known
            if known[0] != key:
                deformation = _deformation(analysis, loading) if loading and analysis else None
                built = key, solids(project, deformation, slabs, progress, panels)
            return (built, *_picture(built[1], results, selected)) if built[1] else (built, None, 0.0)

        self.worker.start(work, lambda found: self._show(*found, mode))

    def _choose_renderer(self) -> None:
        self.opengl.setVisible(has_opengl())
        accelerated = has_opengl() and self.opengl.isChecked()
        if accelerated not in self._renderers:
            self._renderers[accelerated] = OpenGLRenderer() if accelerated else ProjectedRenderer()
        if self.stage.renderer is not self._renderers[accelerated]:
            self.stage.use(self._renderers[accelerated])

    def _show(self, built: tuple[object, Solids | None], picture: Picture | None, largest: float, mode: str) -> None:
        self._built = built
        self.stage.show_picture(picture, swinging=bool(mode) and self.animate.isChecked())
        session, results = self.session, self.processor.current_results
        notes = [tr("Largest displacement: {value:.2f} mm, drawn enlarged.", value=1000 * largest)] if largest else []
        notes = [mode] if mode else notes
        if largest and session.project.panels:
            notes.append(tr("Panels are drawn straight from one storey to the next."))
        if len(session.selection) == 1 and (verdict := verdicts_in(results, session.storey).get(session.selection[0])):
            place = "" if verdict.kind == "panel" else f", {session.project.storeys[verdict.storey].name}"
            notes.append(f"{verdict.name}{place}: {verdict_cell(verdict.status, verdict.utilisation).text}.")
        self.note.setText("  ".join(notes) or tr("Drag to turn, right-drag to slide, and click a member to select it."))

    def _pick(self, index: int | None) -> None:
        if index is None:
            self.session.select([])
        elif not self.worker.busy:
            ref, storey = self.members[index]
            if ref != SHEETING:
                self.session.show_storey(storey)
            self.session.select([] if ref == SHEETING else [ref])


def _deformation(analysis: Analysis, loading: Loading) -> Deformation:
    return Deformation(loading.response(analysis), analysis.linear.bar_loads, loading.factors(analysis)[:, 0])


def _mode_note(analysis: Analysis, mode: int) -> str:
    period = float(analysis.modes.periods[mode])
    return tr(
        "Mode {number}, {direction}: period {period:.3f} s ({frequency:.3f} Hz). Size and pace are not to scale.",
        number=mode + 1,
        direction=DIRECTION_NAMES[analysis.modes.directions[mode]],
        period=period,
        frequency=1 / period,
    )


def _picture(built: Solids, results: Results | None, selected: set[tuple[Ref, int | None]]) -> tuple[Picture, float]:
    """With the largest displacement."""
    verdicts = verdicts_by_storey(results)
    names = []
    for ref, storey in built.members:
        verdict = verdicts.get((storey, ref))
        colour = theme.verdict_colour(verdict.status, verdict.utilisation) if verdict else _PLAIN[ref.kind]
        if ref.kind == "deck" and verdict and verdict.status == "pass":
            colour = _PLAIN["deck"]  # green would disguise the failing steel seen through it
        if ref.kind in ("slab", "deck"):
            colour = QColor(colour).lighter(118).name()
        names.append(theme.SELECTED if {(ref, storey), (ref, None)} & selected else colour)
    palette = {name: (QColor(name).redF(), QColor(name).greenF(), QColor(name).blueF()) for name in set(names)}

    largest = float(np.linalg.norm(built.motion, axis=2).max())
    motion = built.motion * (_SHOWN_MOTION * built.radius / largest if largest > 1e-9 else 0)
    corners = built.corners + motion
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    light = 0.62 + 0.45 * np.abs(normals @ _LIGHT) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    wires = slice(built.starts[Layer.WIRE], None)
    light[wires] = np.array([0.55 if ref.kind == "panel" else 0.9 for ref, _ in built.members])[built.member[wires]]
    colours = np.minimum(np.array([palette[name] for name in names])[built.member] * light[:, None], 1)
    return Picture(corners, motion, colours, built.member, built.starts, built.radius), largest
