"""Every tilt-up panel of a building, type by type."""

from collections import defaultdict
from collections.abc import Hashable

from prumada.analysis.building import Analysis
from prumada.design.panels.actions import ActionReader
from prumada.design.panels.case import PanelCase
from prumada.design.panels.design import design_type, unloaded_panel
from prumada.design.panels.result import DesignedPanel
from prumada.design.panels.shape import PanelShape
from prumada.language import msg
from prumada.progress import Progress


def design_panels(analysis: Analysis, progress: Progress) -> tuple[DesignedPanel, ...]:
    """In the project's order."""
    project = analysis.project
    designed: list[DesignedPanel] = []
    alike: dict[Hashable, list[PanelShape]] = defaultdict(list)
    for shape in (PanelShape.of(project, panel) for panel in project.panels):
        alike[_type_key(shape)].append(shape)
    types = {f"T{number}": shapes for number, shapes in enumerate(alike.values(), start=1)}

    if analysis.steel and analysis.linear.horizontal.shed:
        ultimate, service = ActionReader.ultimate(analysis.steel), ActionReader.service(analysis.steel)
        for name, shapes in types.items():
            progress(len(designed) / len(project.panels), msg("Designing the panels of type {name}", name=name))
            designed += design_type(
                name, [PanelCase(project, each, ultimate.of(each), service.of(each)) for each in shapes]
            )
    else:
        omission = (
            msg("No wind acts on it, and wind is what a panel is designed for."),
            msg("Give the project its wind."),
        )
        designed = [unloaded_panel(name, project, each, omission) for name, shapes in types.items() for each in shapes]
    by_name = {each.panel.name: each for each in designed}
    return tuple(by_name[panel.name] for panel in project.panels)


def _type_key(shape: PanelShape) -> Hashable:
    """To the millimetre."""
    panel = shape.panel
    sizes = (shape.width, panel.thickness, panel.parapet, *sorted(panel.pick_rows))
    holes = sorted(map(tuple, shape.holes.reshape(-1, 4).round(3).tolist()))
    return tuple(round(size, 3) for size in sizes), tuple(holes), panel.layers, panel.picks_across
