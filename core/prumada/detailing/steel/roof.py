"""What the steel drawings need to know of a shed's roof: which bars lie in its two plans, and how it slopes."""

import numpy as np
import shapely

from prumada.arrays import BoolArray, FloatArray
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Figure, flow
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, level_text
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.plans.view import PlanView
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame

_ON_SURFACE = 0.05
_ARROW = 6.0  # half its length
_ALONG_THE_RIDGE = np.linspace(0, 0.9, 37).tolist()


def roof_layers(project: Project, ends: FloatArray) -> tuple[BoolArray, BoolArray]:
    """Of (bars, 2, 3) ends: those that lie under the sheeting, and those that lie at the bottom chords."""
    if not project.roof:
        return np.zeros(len(ends), dtype=bool), np.zeros(len(ends), dtype=bool)
    shed, heights = ShedFrame.of(project, project.roof), ends[..., 2]
    upper = (np.abs(heights - shed.surface(shed.local(ends[..., :2])[..., 1])) < _ON_SURFACE).all(axis=1)
    lower = (np.abs(heights - shed.level) < _ON_SURFACE).all(axis=1)
    return np.asarray(upper), np.asarray(lower & ~upper)


def sheeting_text(shed: ShedFrame, tr: Language) -> str:
    return tr(
        "Eaves at {eaves} m and ridge at {ridge} m. Sheeting {sheeting:g} kN/m²; live load {live:g} kN/m². The sheets "
        "and their fixings are not designed.",
        eaves=level_text(float(shed.surface(shed.halves[1]))),
        ridge=level_text(float(shed.surface(0))),
        sheeting=shed.roof.sheeting,
        live=shed.roof.live,
    )


def slope_arrows(shed: ShedFrame, view: PlanView, labeller: Labeller) -> list[Primitive]:
    """Down each slope, as near its middle as there is room."""
    drawn: list[Primitive] = []
    for way in (-1, 1):
        local = shed.halves * np.array([(u, way * v) for u in _ALONG_THE_RIDGE for v in (0.5, 0.6, 0.4, 0.7, 0.3)])
        places = view.points_on_paper(shed.on_plan(local))
        down = (places[1] - places[0]) / np.hypot(*(places[1] - places[0]))
        side, tip = 0.8 * down[::-1] * [-1, 1], _ARROW * down
        head = as_ring(tip + np.array([(0, 0), side - 2.5 * down, -side - 2.5 * down]))
        arrow = Figure.of([Line(layers.DECK, as_ring(np.array([-tip, tip]))), Fill(layers.DECK, (head,))])
        words = text_along(f"i={round(100 * shed.roof.slope, 1):g}%", 90 * (abs(down[1]) > 0.5), layers.TEXT, NORMAL)
        if shown := as_ring(places[shapely.contains_xy(shapely.box(*view.box), *places.T)]):
            drawn += labeller.place(flow([words, arrow], 0.5), shown)
    return drawn
