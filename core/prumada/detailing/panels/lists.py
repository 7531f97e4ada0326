"""The panel schedule, and the forces of lifting, bracing and connections, which others design for."""

from collections.abc import Sequence

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.drawing.lettering import cm, level_text
from prumada.detailing.drawing.listing import Item, Listing, rounded_force
from prumada.detailing.drawing.stamps import STAMPS, status_of
from prumada.detailing.names import gathered, mark_runs
from prumada.detailing.panels.bars import panel_steel_kg
from prumada.detailing.panels.drawing import panel_types
from prumada.language import Language


def panel_lists(panels: Sequence[DesignedPanel], tr: Language) -> list[Listing]:
    """Only those that have rows."""
    listed = (each(panels, tr) for each in (panel_schedule, lifting_list, bracing_list, connection_list))
    return [each for each in listed if each.items] if panels else []


def panel_schedule(panels: Sequence[DesignedPanel], tr: Language) -> Listing:
    items, steel_kg = [], 0.0
    for name, own in panel_types(panels).items():
        one, status = own[0], status_of(own)
        size, kg = "×".join(map(cm, (one.width, one.height, one.panel.thickness))), panel_steel_kg(one)
        names = name, mark_runs(each.panel.name for each in own), size
        items.append(Item((*names, len(own), one.volume, one.weight, kg, tr(STAMPS[status])), status))
        steel_kg += len(own) * kg
    volume, weight = sum(each.volume for each in panels), sum(each.weight for each in panels)
    items.append(Item((tr("All"), None, None, len(panels), volume, weight, steel_kg, None), is_total=True))
    texts = [(heading, None) for heading in (tr("Type"), tr("Panels"), tr("Size (cm)"))]
    numbers = (tr("Qty"), 0), (tr("Volume (m³)"), 2), (tr("Weight (kN)"), 1), (tr("Steel (kg)"), 0)
    return Listing(
        tr("Panel schedule: one panel of each type, and all together"), (*texts, *numbers, (tr("Status"), None)), items
    )


def lifting_list(panels: Sequence[DesignedPanel], tr: Language) -> Listing:
    """The worst panel of each type."""
    items = []
    for name, own in panel_types(panels).items():
        if lifts := [each.lifting for each in own if each.lifting]:
            along, across = max(each.stress_along_mpa for each in lifts), max(each.stress_across_mpa for each in lifts)
            allowed, force = lifts[0].allowed_stress_mpa, max(each.insert_force for each in lifts)
            cells = name, len(lifts[0].inserts), force, along, across, allowed
            items.append(Item(cells, "pass" if max(along, across) <= allowed else "fail"))
    stresses = [(f"{heading} (MPa)", 2) for heading in (tr("σ along"), tr("σ across"), tr("σ allowed"))]
    return Listing(tr("Lifting"), ((tr("Type"), None), (tr("Inserts"), 0), (tr("On one (kN)"), 1), *stresses), items)


def bracing_list(panels: Sequence[DesignedPanel], tr: Language) -> Listing:
    items = []
    for name, own in panel_types(panels).items():
        if braced := [each.bracing for each in own if each.bracing]:
            worst = max(braced, key=lambda each: each.brace_force)
            forces = worst.pressure, worst.brace_force, max(each.foot_force for each in braced)
            items.append(Item((name, worst.count, worst.height, worst.length, *forces)))
    sizes = (tr("Qty"), 0), (tr("Level (m)"), 2), (tr("Length (m)"), 2)
    loads = (tr("Wind (kN/m²)"), 2), (tr("On one (kN)"), 1), (tr("At the foot (kN)"), 1)
    return Listing(tr("Temporary braces, characteristic"), ((tr("Type"), None), *sizes, *loads), items)


def connection_list(panels: Sequence[DesignedPanel], tr: Language) -> Listing:
    """The greatest over the panels of a type, rounded up."""
    items = []
    for name, own in panel_types(panels).items():
        found = gathered((each for one in own for each in one.connections), lambda each: (each.height, tr(each.place)))
        for (height, place), alike in sorted(found.items()):
            forces = zip(*((each.down, each.up, each.across, each.along) for each in alike), strict=True)
            items.append(Item((name, place, level_text(height), *map(rounded_force, forces))))
    texts = [(heading, None) for heading in (tr("Type"), tr("Connection"), tr("Level (m)"))]
    numbers = [(each, 0) for each in (tr("Downward"), tr("Upward"), tr("Out of plane"), tr("In plane"))]
    return Listing(tr("Design forces on the panels' connections") + " (kN)", (*texts, *numbers), items)
