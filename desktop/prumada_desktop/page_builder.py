"""Builds the pages of results. Each is imported only here, so that the window does not wait for any of them."""

from PySide6.QtWidgets import QWidget

from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import tr
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session


def build_page(name: str, session: Session, processor: Processor, files: FileCommands) -> QWidget:
    match name:
        case "model":
            from prumada_desktop.views.model.page import ModelView

            return ModelView(session, processor)
        case "inspector":
            from prumada_desktop.inspector.pillars.pages import PillarInspector

            return PillarInspector(session, processor)
        case "beams":
            from prumada_desktop.inspector.beams.page import BeamInspector

            return BeamInspector(session, processor)
        case "slabs":
            return _slab_page(session, processor)
        case "steel":
            from prumada_desktop.inspector.steel.page import SteelInspector

            return SteelInspector(session, processor)
        case "panels":
            from prumada_desktop.inspector.panels.page import PanelInspector

            return PanelInspector(session, processor)
        case "wind":
            from prumada_desktop.views.wind_zones_view import WindZonesView

            return WindZonesView(session, processor)
        case "floors":
            from prumada_desktop.views.floor_view import FloorView

            return FloorView(session, processor)
        case "pillar_forces":
            from prumada_desktop.views.pillar_forces import PillarForcesView

            return PillarForcesView(session, processor)
        case "stability":
            from prumada_desktop.views.stability.page import StabilityView

            return StabilityView(session, processor)
        case "foundations":
            from prumada_desktop.views.foundations_view import FoundationsView

            return FoundationsView(session, processor)
        case "boards":
            from prumada_desktop.boards.page import BoardsPage

            return BoardsPage(session, processor, files)
    raise KeyError(name)


def _slab_page(session: Session, processor: Processor) -> QWidget:
    from prumada_desktop.inspector.slabs.page import SlabInspector
    from prumada_desktop.inspector.slabs.punching import PunchingPanel

    page, punching = SlabInspector(session, processor), PunchingPanel()
    page.tabs.addTab(punching, tr("Punching"))
    page.slab_shown.connect(lambda _, slab: punching.show_punching(slab.punching))
    return page
