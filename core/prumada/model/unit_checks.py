"""Values that lie within their ranges, but make sense only in another unit."""

from collections.abc import Iterator

import numpy as np
import shapely

from prumada.findings import Finding, InputError
from prumada.language import msg
from prumada.model.guards import extent
from prumada.model.project import Project
from prumada.model.ranges import with_likely_unit

_WIDEST_SPACING = 100.0
_USUAL_SPACING = 1.0, 30.0
_HEAVIEST_FLOOR_LOAD = 50.0
_HEAVIEST_WALL = 200.0


def require_metres(project: Project) -> None:
    """Refuses a plan that joins pillars a hundred metres apart. Two such corners may well be the first drawn."""
    places = shapely.STRtree([shapely.Point(at) for at in {stack.at for stack in project.stacks}])
    if len(places.geometries) < 2:
        return
    _, gaps = places.query_nearest(places.geometries, return_distance=True, exclusive=True, all_matches=False)
    spacing = float(np.median(gaps))
    shapes = [beam.path for plan in project.plans for beam in plan.spans]
    shapes += [floor.outline for plan in project.plans for floor in plan.floors]
    if spacing >= _WIDEST_SPACING and any(extent(shape) >= _WIDEST_SPACING for shape in shapes):
        message = msg("pillars: “at” puts them about {spacing:g} m apart. Coordinates must be in m.", spacing=spacing)
        raise InputError("wrong-unit", "pillars", with_likely_unit(message, spacing, *_USUAL_SPACING, "m"))


def unusual_loads(project: Project) -> Iterator[Finding]:
    for plan in project.plans:
        loads = [(beam.name, "wall_load", beam.wall_load, _HEAVIEST_WALL, "kN/m") for beam in plan.spans]
        for floor in plan.floors:
            loads.append((floor.name, "finishes", floor.finishes, _HEAVIEST_FLOOR_LOAD, "kN/m²"))
            loads.append((floor.name, "live", floor.live, _HEAVIEST_FLOOR_LOAD, "kN/m²"))
        for name, key, value, heaviest, unit in loads:
            if value >= heaviest:
                message = msg(
                    "{name} ({plan}): {key} is {value:g} {unit}, which is unusually heavy.",
                    name=name,
                    plan=plan.name,
                    key=key,
                    value=value,
                    unit=unit,
                )
                yield Finding("warning", "unusual-load", name, with_likely_unit(message, value, 0.3, heaviest, unit))
