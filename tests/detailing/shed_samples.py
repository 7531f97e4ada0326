"""A small shed for the tests of the boards and the exports, processed once."""

import math
from functools import cache

from msgspec.structs import replace

from prumada.drafting.sheds.roof import roof_over, with_roof
from prumada.model.tilt_up import PanelOpening, RoofFraming
from shed_builders import small_shed

DOOR = PanelOpening(0.7, 0, 1.3, 2.2, "door")
WINDOW = PanelOpening(0.8, 3, 1.2, 1.2)


@cache
def shed(angle_deg=0.0):
    """12 × 9 m, with 14 panels 6.5 m high and three trusses: a door in PA2 and a window in PA3."""
    project = small_shed(12.0, 9.0, openings={"PA2": (DOOR,), "PA3": (WINDOW,)})
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    panels = tuple(
        replace(each, path=tuple((x * cos - y * sin, x * sin + y * cos) for x, y in each.path))
        for each in project.panels
    )
    turned = replace(project, panels=panels)
    return with_roof(turned, replace(roof_over(turned), framing=RoofFraming(spacing=4.5)))
