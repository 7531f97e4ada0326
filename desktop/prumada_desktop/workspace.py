"""The pages and panels round an open project, and how they lead to one another."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QDockWidget,
    QGridLayout,
    QMainWindow,
    QTabWidget,
    QToolBar,
    QWidget,
)

from prumada.drafting.locating import place_of
from prumada.findings import Finding
from prumada.model import edits
from prumada.model.edits import Ref
from prumada_desktop.elevation.page import ElevationPage
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import settings, tr
from prumada_desktop.page_builder import build_page
from prumada_desktop.pages import Page, Pages
from prumada_desktop.panels.findings import FindingsPanel
from prumada_desktop.panels.layers import LayersPanel
from prumada_desktop.panels.project_tree import ProjectTree
from prumada_desktop.panels.properties import PropertiesPanel
from prumada_desktop.panels.storeys import StoreysPanel
from prumada_desktop.plan.canvas import PlanCanvas
from prumada_desktop.plan.command_line import CommandLine
from prumada_desktop.plan.tool_canvas import Overlay, ToolCanvas
from prumada_desktop.plan.tools.base import Tool
from prumada_desktop.plan.tools.toolbox import plan_tools
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session

if TYPE_CHECKING:
    from prumada_desktop.boards.page import BoardsPage
    from prumada_desktop.inspector.beams.page import BeamInspector
    from prumada_desktop.inspector.panels.page import PanelInspector
    from prumada_desktop.inspector.pillars.pages import PillarInspector, PillarSummary
    from prumada_desktop.inspector.slabs.page import SlabInspector
    from prumada_desktop.inspector.steel.page import SteelInspector
    from prumada_desktop.views.floor_view import FloorView
    from prumada_desktop.views.foundations_view import FoundationsView
    from prumada_desktop.views.model.page import ModelView
    from prumada_desktop.views.pillar_forces import PillarForcesView
    from prumada_desktop.views.stability.page import StabilityView
    from prumada_desktop.views.wind_zones_view import WindZonesView

Area = Qt.DockWidgetArea
_INSPECTORS = {"pillar": "inspector", "beam": "beams", "slab": "slabs", "panel": "panels"}
_INSPECTORS |= dict.fromkeys(("column", "steel_beam", "bar", "deck"), "steel")


class Workspace(QMainWindow):
    changed = Signal()  # the page or the tool

    model: "Page[ModelView]" = Page()
    inspector: "Page[PillarInspector]" = Page()
    beams: "Page[BeamInspector]" = Page()
    slabs: "Page[SlabInspector]" = Page()
    steel: "Page[SteelInspector]" = Page()
    panels: "Page[PanelInspector]" = Page()
    wind: "Page[WindZonesView]" = Page()
    floors: "Page[FloorView]" = Page()
    pillar_forces: "Page[PillarForcesView]" = Page()
    stability: "Page[StabilityView]" = Page()
    foundations: "Page[FoundationsView]" = Page()
    boards: "Page[BoardsPage]" = Page()

    def __init__(self, session: Session, processor: Processor, files: FileCommands) -> None:
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self._session, self._processor = session, processor
        self.canvas = PlanCanvas(session, processor)
        self.elevation = ElevationPage(session, processor, self.inspect)
        self.plan, self.drawing_bar = QWidget(), QToolBar()
        self.modifying_bar = QToolBar(orientation=Qt.Orientation.Vertical)
        self.command_line = CommandLine(self.canvas)
        grid = QGridLayout(self.plan)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.drawing_bar, 0, 0, 1, 2)
        grid.addWidget(self.modifying_bar, 1, 0)
        grid.addWidget(self.canvas, 1, 1)
        grid.addWidget(self.command_line, 2, 0, 1, 2)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(1, 1)
        titles = {
            "model": "3D",
            "inspector": tr("Pillars"),
            "beams": tr("Beams"),
            "slabs": tr("Slabs"),
            "steel": tr("Steel"),
            "panels": tr("Panels"),
            "wind": tr("Wind"),
            "floors": tr("Floor forces"),
            "pillar_forces": tr("Pillar forces"),
            "stability": tr("Stability"),
            "foundations": tr("Foundations"),
            "boards": tr("Boards"),
        }
        self.pages = Pages(
            {"plan": (tr("Plan"), lambda: self.plan), "elevation": (tr("Elevation"), lambda: self.elevation)}
            | {name: (title, partial(build_page, name, session, processor, files)) for name, title in titles.items()}
        )
        self.pages.named("elevation")
        self.tabs = self.pages.tabs
        self.setCentralWidget(self.pages)

        self.storeys, self.layers = StoreysPanel(session), LayersPanel(session)
        self.properties = PropertiesPanel(session)
        self.findings = FindingsPanel(session, processor)
        self.tree = ProjectTree(session, processor)
        self.side = QTabWidget(documentMode=True)
        self.side.addTab(self.properties, tr("Properties"))
        self.side.setMinimumWidth(330)
        self.storeys.setMinimumWidth(220)
        self.setCorner(Qt.Corner.BottomRightCorner, Area.RightDockWidgetArea)
        self.setCorner(Qt.Corner.BottomLeftCorner, Area.LeftDockWidgetArea)
        # Each panel with the pages that it serves.
        left, drawn = Area.LeftDockWidgetArea, ("plan", "elevation", "model")
        self._docks = {
            self._dock("storeys", tr("Storeys"), self.storeys, left): ("plan", "model", "floors"),
            self._dock("layers", tr("Drawing layers"), self.layers, left): ("plan",),
            self._dock("members", tr("Members"), self.tree, left): ("plan", "model"),
            self._dock("selection", tr("Selection"), self.side, Area.RightDockWidgetArea): drawn,
            self._dock("findings", tr("Findings"), self.findings, Area.BottomDockWidgetArea): (*drawn, "stability"),
        }
        self._first_layout: QByteArray | None = None
        self._plan_layout: QByteArray | None = None  # while another page shows

        self.tools = plan_tools(session, self, self.inspect, self.show_whole_plan)
        for canvas in (self.canvas, self.elevation.canvas):
            canvas.tool_changed.connect(self.changed)
            canvas.escaped.connect(self._escape)
            self.findings.faults_changed.connect(canvas.show_faults)
        self.pages.currentChanged.connect(self._follow_page)
        self.pages.currentChanged.connect(self._show_docks)
        self.tree.opened.connect(self.inspect)
        self.findings.located.connect(self.locate)
        session.changed.connect(self._show_tabs)
        session.opened.connect(self.show_whole_plan)
        session.selection_changed.connect(self._follow_selection)
        processor.finished.connect(self._show_results)

    @cached_property
    def summary(self) -> "PillarSummary":
        """Made with the first project, since the start screen does not wait for the design's modules."""
        from prumada_desktop.inspector.pillars.pages import PillarSummary

        summary = PillarSummary(self._session, self._processor)
        summary.opened.connect(lambda: self.pages.open("inspector"))
        self.side.addTab(summary, tr("Reinforcement"))
        return summary

    @property
    def on_plan(self) -> bool:
        return self.pages.currentWidget() is self.plan

    @property
    def on_elevation(self) -> bool:
        return self.pages.currentWidget() is self.elevation

    @property
    def active_canvas(self) -> ToolCanvas:
        return self.elevation.canvas if self.on_elevation else self.canvas

    @property
    def active_tools(self) -> dict[str, Tool]:
        return self.elevation.tools if self.on_elevation else self.tools

    def showEvent(self, event: QShowEvent) -> None:
        if self._first_layout is None:
            storeys, layers, tree, side, findings = self._docks
            self.tabifyDockWidget(layers, tree)
            layers.raise_()
            self.resizeDocks([storeys, side], [215, 345], Qt.Orientation.Horizontal)
            self.resizeDocks([storeys, layers, findings], [220, 360, 80], Qt.Orientation.Vertical)
            self._first_layout = self.saveState()
            if isinstance(saved := settings().value("panels"), QByteArray):
                self.restoreState(saved)
                self._show_docks()

    def remember_panels(self) -> None:
        if self._first_layout is not None:
            settings().setValue("panels", self._plan_layout or self.saveState())

    def reset_panels(self) -> None:
        if self._first_layout is not None:
            self.pages.setCurrentWidget(self.plan)
            self.restoreState(self._first_layout)
            self._show_docks()

    def use_tool(self, name: str) -> None:
        """On the elevation if it shows and has the tool, or if the plan has not."""
        on_elevation = name in self.elevation.tools and (self.on_elevation or name not in self.tools)
        self.pages.setCurrentWidget(self.elevation if on_elevation else self.plan)
        tool = self.active_tools[name]
        self.active_canvas.set_tool(tool)
        self.active_canvas.setFocus()
        self.properties.show_options(tool.options)
        if tool.options:
            self._session.select(self._session.selection if tool.keeps_selection else [])
            self.side.setCurrentWidget(self.properties)

    def show_whole_plan(self) -> None:
        self.pages.setCurrentWidget(self.plan)
        self.use_tool("select")
        self.canvas.zoom_to_fit()

    def show_revision(self, overlay: Overlay | None) -> None:
        self.canvas.set_overlay("revision", overlay)
        if overlay:
            self.pages.setCurrentWidget(self.plan)

    def inspect(self, ref: Ref) -> None:
        self._session.select([ref])
        if ref.kind in _INSPECTORS and self._processor.results:
            self.pages.open(_INSPECTORS[ref.kind])

    def select_all(self) -> None:
        self.use_tool("select")
        self._session.select(self.active_canvas.picture.shapes)

    def delete_selection(self) -> None:
        session = self._session
        session.edit(tr("delete"), edits.remove(session.project, session.storey, set(session.selection)))

    def locate(self, finding: Finding) -> None:
        """Select the member that a finding is about: a bar on its elevation, and any other on its plan."""
        session = self._session
        if not (place := place_of(session.project, finding)):
            return
        storey, ref = place
        session.show_storey(storey)
        session.select([ref])
        self.pages.setCurrentWidget(self.elevation if ref.kind == "bar" else self.plan)
        self.use_tool("select")
        if ref.kind == "bar":
            self.elevation.follow_selection()
            self.elevation.canvas.zoom_to_member(ref, storey)
        elif ref in self.canvas.picture.shapes:
            self.canvas.zoom_to([self.canvas.picture.shapes[ref]], margin=4)

    def _follow_page(self) -> None:
        if self.on_plan or self.on_elevation:
            self.properties.show_options(self.active_canvas.tool.options)

    def _show_tabs(self) -> None:
        """A building with steel or panels loses the pages of the concrete members that it has none of."""
        project = self._session.project
        has_steel = project.has_steel or any(plan.decks for plan in project.plans)
        is_concrete = not (has_steel or project.panels)
        self.side.setTabVisible(self.side.indexOf(self.summary), is_concrete or bool(project.pillars))
        self.pages.offer("steel", has_steel)
        self.pages.offer("panels", bool(project.panels))
        self.pages.offer("wind", bool(project.panels))
        self.pages.offer("inspector", is_concrete or bool(project.pillars))
        self.pages.offer("beams", is_concrete or any(plan.beams for plan in project.plans))
        self.pages.offer("slabs", is_concrete or any(plan.slabs for plan in project.plans))

    def _dock(self, name: str, title: str, widget: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        dock = QDockWidget(title, self, features=QDockWidget.DockWidgetFeature.DockWidgetMovable)
        dock.setObjectName(name)
        dock.setWidget(widget)
        self.addDockWidget(area, dock)
        return dock

    def _show_docks(self) -> None:
        # Panels that were hidden come back at their least size, unless the layout is put back.
        if not self.on_plan:
            self._plan_layout = self._plan_layout or self.saveState()
        elif self._plan_layout:
            self.restoreState(self._plan_layout)
            self._plan_layout = None
        for dock, pages in self._docks.items():
            dock.setVisible(self.pages.current_name in pages)
        self.changed.emit()

    def _escape(self) -> None:
        if self.active_canvas.tool is self.active_tools["select"]:
            self._session.select([])
        self.use_tool("select")

    def _show_results(self) -> None:
        if self.on_plan or self.on_elevation:
            self.use_tool("select")
        self._follow_selection()

    def _follow_selection(self) -> None:
        """One pillar shows its steel while results are current, unless they renew themselves as it is edited."""
        selection, processor = self._session.selection, self._processor
        if len(selection) == 1 and selection[0].kind == "pillar":
            if processor.current_results and not processor.live and not self.active_canvas.tool.options:
                self.side.setCurrentWidget(self.summary)
        else:
            self.side.setCurrentWidget(self.properties)
