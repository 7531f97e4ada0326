"""A small tilt-up shed for tests."""

from itertools import pairwise

from msgspec.structs import replace

from builders import building
from prumada.drafting.sheds.roof import roof_over, with_roof
from prumada.drafting.sheds.walls import panels_along
from prumada.model.edits import free_names
from prumada.model.project import Wind
from prumada.model.tilt_up import Panel


def walls(length, span, widest, like):
    """Anticlockwise from the origin, with mid-planes on the rectangle. The end walls take the corners."""
    inside, outside, names = like.thickness / 2 + 0.01, like.thickness / 2, free_names("panel")
    corners = [(inside, 0), (length - inside, 0), (length, -outside), (length, span + outside)]
    corners += [(length - inside, span), (inside, span), (0, span + outside), (0, -outside)]
    lines = list(pairwise(corners))[::2]
    return tuple(panel for start, end in lines for panel in panels_along(start, end, widest, 0.01, like, names))


def small_shed(length=18.0, span=12.0, height=6.0, openings=None, plans=(), roof=None, **options):
    """Panels of 18 cm and about 3 m: PA1… run along y = 0. `openings` are by panel, and `roof` the roof's fields."""
    like = Panel("", (), 0.18, parapet=0.5, pick_rows=(0.72 * (height + 0.5),))
    panels = [replace(each, openings=(openings or {}).get(each.name, ())) for each in walls(length, span, 3.1, like)]
    storeys = max(len(plans), 1)
    project = building([], *plans, height=height / storeys, **{"wind": Wind(35, "III")} | options)
    project = replace(project, panels=tuple(panels), occupancy="storage")
    return with_roof(project, replace(roof_over(project), **(roof or {})))
