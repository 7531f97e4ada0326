"""The plan's tools, by name."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from prumada.model.edits import Ref
from prumada_desktop.plan.tools.aids import AxisTool, MeasureTool
from prumada_desktop.plan.tools.base import Tool
from prumada_desktop.plan.tools.loads import AreaLoadTool, LineLoadTool, PointLoadTool
from prumada_desktop.plan.tools.members import BeamTool, OpeningTool, PillarTool, SlabTool
from prumada_desktop.plan.tools.modifying import (
    ArrayTool,
    CopyTool,
    ExtendTool,
    MirrorTool,
    MoveTool,
    RotateTool,
    SplitTool,
)
from prumada_desktop.plan.tools.selecting import SelectTool
from prumada_desktop.plan.tools.steel import ColumnTool, DeckTool, SecondaryBeamsTool, SteelBeamTool
from prumada_desktop.plan.tools.underlay import CalibrateTool, OriginTool
from prumada_desktop.plan.tools.walls import WallTool
from prumada_desktop.session import Session


def plan_tools(
    session: Session, parent: QWidget, inspect: Callable[[Ref], None], show_whole_plan: Callable[[], None]
) -> dict[str, Tool]:
    return {
        "select": SelectTool(session, inspect),
        "move": MoveTool(session),
        "copy": CopyTool(session),
        "array": ArrayTool(session),
        "mirror": MirrorTool(session),
        "rotate": RotateTool(session),
        "split": SplitTool(session),
        "extend": ExtendTool(session),
        "axis": AxisTool(session),
        "measure": MeasureTool(session),
        "pillar": PillarTool(session),
        "beam": BeamTool(session),
        "slab": SlabTool(session),
        "column": ColumnTool(session),
        "steel_beam": SteelBeamTool(session),
        "secondary": SecondaryBeamsTool(session),
        "deck": DeckTool(session),
        "wall": WallTool(session),
        "opening": OpeningTool(session),
        "point_load": PointLoadTool(session),
        "line_load": LineLoadTool(session),
        "area_load": AreaLoadTool(session),
        "origin": OriginTool(session, show_whole_plan),
        "calibrate": CalibrateTool(session, parent, show_whole_plan),
    }
