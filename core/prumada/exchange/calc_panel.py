"""`prumada calc` for one strip of a slender wall panel, and for the pressure inside a shed."""

from typing import Any, Literal

import numpy as np

from prumada.exchange.results_checks import finite
from prumada.model.json_input import convert
from prumada.model.ranges import require_range
from prumada.model.record import Record
from prumada.standards.aci318 import slender_walls as clauses
from prumada.standards.aci318.slender_walls import Materials, WallSection
from prumada.standards.aci318.walls import in_plane_shear
from prumada.standards.nbr6118.materials import FYK, STEEL_MODULUS
from prumada.standards.nbr6123.sheds import internal_coefficient


class PanelInput(Record, frozen=True):
    """A simply supported strip. Loads are already factored for the `limit_state`, and `lateral_load` is in kN/m.

    `steel_area_cm2` is the layer in tension, and `horizontal_cm2_per_m` all the layers together.
    """

    fck_mpa: float
    width: float
    thickness: float
    span: float
    d: float
    steel_area_cm2: float
    midheight_load: float
    lateral_load: float
    top_load: float = 0.0
    eccentricity: float = 0.0
    limit_state: Literal["ultimate", "service"] = "ultimate"
    fy_mpa: float = FYK / 1000
    steel_modulus_mpa: float = STEEL_MODULUS / 1000
    concrete_modulus_mpa: float | None = None
    horizontal_cm2_per_m: float | None = None


class InternalPressureInput(Record, frozen=True):
    """Each opening is its area and its external coefficient."""

    openings: tuple[tuple[float, float], ...]


def calculate_panel(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, PanelInput)
    section, axial, span = _section(given), np.array(float(given.midheight_load)), given.span
    first_order = given.lateral_load * span**2 / 8 + given.top_load * given.eccentricity / 2
    layers = 2 if given.d > 0.6 * given.thickness else 1
    holds = {
        "thickness": given.thickness >= clauses.THINNEST,
        "slenderness": span / given.thickness <= clauses.MOST_SLENDERNESS[layers] + 1e-9,
    }
    found = {
        "first_order_moment": first_order,
        "cracking_moment": section.cracking_moment,
        "cracked_inertia_cm4": 1e8 * float(section.cracked_inertia(axial)),
    }
    if given.limit_state == "service":
        deflection = float(section.service_deflection(np.array(first_order), axial, span))
        limit = clauses.DEFLECTION_LIMIT * span
        found |= {"total_moment": first_order + given.midheight_load * deflection, "deflection": deflection}
        found["deflection_limit"], holds["deflection"] = limit, deflection <= limit
    else:
        share, resistance = (
            float(section.buckling_share(axial, span)),
            clauses.PHI_BENDING * float(section.nominal_moment(axial)),
        )
        found |= {
            "total_moment": first_order / (1 - share) if share < 1 else np.inf,
            "iterated_moment": section.iterated_moment(first_order, given.midheight_load, span),
            "resisting_moment": resistance,
            "axial_stress_mpa": given.midheight_load / (given.width * given.thickness) / 1000,
            "neutral_axis_ratio": float(section.neutral_axis(axial)) / given.d,
        }
        holds |= {
            "axial_stress": found["axial_stress_mpa"] <= clauses.MOST_AXIAL_STRESS * given.fck_mpa + 1e-9,
            "neutral_axis": found["neutral_axis_ratio"] <= clauses.TENSION_CONTROLLED,
            "cracking": resistance >= section.cracking_moment,
            "stability": share < 1,
            "bending": found["total_moment"] <= resistance,
        }
    if given.horizontal_cm2_per_m is not None:
        steel = given.horizontal_cm2_per_m / 1e4
        shear = in_plane_shear(section.materials, length=given.width, thickness=given.thickness, steel_per_m=steel)
        found["in_plane_shear"] = float(shear)
    broken = [name for name, held in holds.items() if not held]
    return {"passes": not broken, "broken": broken, **{key: finite(value) for key, value in found.items()}}


def calculate_internal_pressure(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, InternalPressureInput)
    require_range("internal-pressure", "len(openings)", len(given.openings), 1, 1000)
    for index, (area, coefficient) in enumerate(given.openings):
        require_range("internal-pressure", f"openings[{index}][0]", area, 1e-4, 1e5, "m²")
        require_range("internal-pressure", f"openings[{index}][1]", coefficient, -3, 2)
    return {"coefficient": internal_coefficient(given.openings)}


def _section(given: PanelInput) -> WallSection:
    for key, low, high, unit in (
        ("fck_mpa", 10, 90, "MPa"),
        ("fy_mpa", 200, 550, "MPa"),
        ("steel_modulus_mpa", 150e3, 220e3, "MPa"),
        ("concrete_modulus_mpa", 10e3, 60e3, "MPa"),
        ("width", 0.1, 20, "m"),
        ("thickness", 0.05, 1, "m"),
        ("span", 0.5, 50, "m"),
        ("d", 0.3 * given.thickness, given.thickness - 0.01, "m"),
        ("steel_area_cm2", 0.1, 2000, "cm²"),
        ("horizontal_cm2_per_m", 0, 200, "cm²/m"),
        ("midheight_load", 0, 1e5, "kN"),
        ("top_load", 0, given.midheight_load, "kN"),
        ("eccentricity", 0, 2, "m"),
        ("lateral_load", 0, 1e3, "kN/m"),
    ):
        if (value := getattr(given, key)) is not None:
            require_range("panel", key, value, low, high, unit)
    modulus = (
        1000 * given.concrete_modulus_mpa if given.concrete_modulus_mpa else clauses.concrete_modulus(given.fck_mpa)
    )
    materials = Materials(given.fck_mpa, modulus, 1000 * given.fy_mpa, 1000 * given.steel_modulus_mpa)
    return WallSection(given.width, given.thickness, given.d, given.steel_area_cm2 / 1e4, materials)
