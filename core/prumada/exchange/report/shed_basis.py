"""The chapters on what a tilt-up shed is designed for: the panels' criteria, and the wind by zones."""

import math
from collections.abc import Mapping

from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.foundation_loads import case_title
from prumada.detailing.panels.notes import panel_material
from prumada.detailing.plans.wind_zones import opened_text, wind_zones_figure
from prumada.exchange.report.document import WIDTH_MM, Document
from prumada.language import Language, Message, msg
from prumada.loads.shed_wind import ShedWind
from prumada.model.project import Wind
from prumada.model.tilt_up import PanelModulus
from prumada.pipeline import Results
from prumada.standards.nbr6118.materials import UNIT_WEIGHT

_MODULI: dict[PanelModulus, Message] = {"aci": msg("Ec of ACI 318"), "nbr": msg("Ecs of NBR 6118")}


def criteria(document: Document, results: Results, tr: Language) -> None:
    project, tilt_up = results.project, results.project.tilt_up
    if not project.panels:
        return
    document.chapter(tr("Tilt-up panels: criteria and materials"), room_mm=80)
    document.text(tr(panel_material(project)))
    document.text(
        tr(
            "In the space frame, a panel is fixed at its foot in its own plane, pinned there out of it, and propped "
            "by the roof and by any floor that bears on it. Panels are not joined to each other. They are designed for "
            "the same ultimate combinations as the steel."
        )
    )
    rows = [
        (tr("Unit weight"), f"{UNIT_WEIGHT:g} kN/m³"),
        (tr("Modulus of the slender-wall method"), tr(_MODULI[tilt_up.modulus])),
        (tr("Bar sizes for panels"), ", ".join(f"ø{size:g}" for size in tilt_up.bars_mm)),
        (tr("Loads bear beyond the face by"), f"{cm(tilt_up.bearing_offset)} cm"),
        (tr("Factor on the weight for the bond to the casting slab"), f"{tilt_up.bond_factor:g}"),
        (
            tr("Height of the temporary braces, and their angle"),
            f"{tilt_up.brace_share:g}·H;  {tilt_up.brace_angle_deg:g}°",
        ),
    ]
    document.table((), "ll", rows)


def wind_by_zones(document: Document, data: Wind, winds: Mapping[str, ShedWind], tr: Language) -> None:
    shed = next(iter(winds.values())).shed
    document.text(
        tr(
            "Pressures by zones, to NBR 6123, for a closed shed with a gable roof: V0 = {v0:g} m/s, terrain category "
            "{category}, S3 = {s3:g}; a = {a:.2f} m, b = {b:.2f} m, θ = {pitch:.1f}°. q = 0.613·(V0·S1·S2·S3)² is the "
            "greatest over the height, and acts on all of it.",
            v0=data.v0,
            category=data.category,
            s3=data.s3,
            a=2 * float(shed.halves[0]),
            b=shed.roof.span,
            pitch=math.degrees(math.atan(shed.roof.slope)),
        )
    )
    document.text(
        tr(
            "Ci balances the flow through the openings and the roof, of which {share:g}% leaks. Each direction has two "
            "cases: the greatest and the least Ci over the ways to open and shut the doors and windows, or +0.2 and "
            "−0.3 if those are worse.",
            share=round(100 * shed.roof.permeability, 4),
        )
    )
    rows = [
        (
            tr(case_title(case)),
            each.profile.size_class,
            fixed(each.pressure, 3),
            fixed(each.internal, 2),
            opened_text(each, tr),
        )
        for case, each in winds.items()
    ]
    document.table((tr("Load case"), tr("Class"), "q (kN/m²)", "Ci", tr("Openings")), "llrrl", rows)
    document.picture(wind_zones_figure(winds, tr, WIDTH_MM))
