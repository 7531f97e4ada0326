"""What the roof puts on the top of each panel."""

import numpy as np

from prumada.analysis.linear import LinearAnalysis
from prumada.detailing.drawing.listing import Item, Listing
from prumada.detailing.names import mark_runs
from prumada.language import Language, msg
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES
from prumada.model.geometry import rotation

REACTION_RULES = msg(
    "Characteristic and of first order, for all the steel that ends on a panel at the top storey. N is positive "
    "downwards. The wind's columns are each the extreme of its cases, and do not act together."
)


def roof_reactions(linear: LinearAnalysis, tr: Language) -> Listing:
    """Panels whose figures are alike share a row."""
    structure, rows = linear.structure, dict[tuple[float, ...], list[str]]()
    permanent = [linear.cases.index(case) for case in PERMANENT_CASES]
    winds = [linear.cases.index(case) for case in linear.horizontal.shed]
    for lift, joint in zip(structure.lifts, structure.lift_joints[:, 1].tolist(), strict=True):
        if lift.panel and lift.storey == len(structure.floors) - 1:
            forces = linear.full.frame_on_joints[joint]
            along, across = np.abs(rotation(np.radians(lift.footprint.angle_deg)).T @ forces[:2, winds])
            down = -forces[2]
            gravity = down[permanent].sum(), down[linear.cases.index(LIVE_CASE)]
            wind = (down[winds].min(), down[winds].max(), across.max(), along.max()) if winds else (0, 0, 0, 0)
            rows.setdefault(tuple(round(float(each), 1) + 0.0 for each in (*gravity, *wind)), []).append(lift.pillar)
    upright = tr("N, permanent"), tr("N, live"), tr("N, least wind"), tr("N, greatest wind")
    columns = [(heading, 1) for heading in (*upright, tr("Out of plane"), tr("In plane"))]
    items = [Item((mark_runs(names), *values)) for values, names in rows.items()]
    return Listing(tr("Roof reactions") + " (kN)", ((tr("Panels"), None), *columns), items)
