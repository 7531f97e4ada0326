"""Composite beams and their studs (annex L)."""

import math

from prumada.model.steel import SteelEdition
from prumada.standards.nbr6118.materials import FYD, GAMMA_C, design_strength
from prumada.standards.nbr8800.basis import Metal, Resistance

GAMMA_STUD = 1.25
CREEP_RATIO = 3.0  # on the modular ratio, under lasting loads; L.1.2.1
SHRINKAGE = 2e-4  # commentary to AISC 360-16, I3

# With a steel deck. L.2.6.1 and L.4.
HIGHEST_RIB, THINNEST_TOPPING, THICKEST_STUD = 0.075, 0.05, 0.019
STUD_PROJECTION, STUD_COVER, STUD_EDGE = 0.04, 0.01, 0.025
STUD_LENGTH_DIAMETERS, STUD_PITCH_DIAMETERS, STUD_GAUGE_DIAMETERS = 4, 6, 4
STUD_OVER_FLANGE = 2.5  # d/tf, unless it stands over the web


def concrete_modulus(fck_mpa: float) -> float:
    """Ec = 0.85·5600·√fck. 4.6.3.1."""
    return 4760e3 * math.sqrt(fck_mpa)


def block_stress(fck_mpa: float, edition: SteelEdition) -> float:
    """0.85·ηc·fcd; 2008 has no ηc."""
    return 0.85 * _brittleness(fck_mpa, edition) * design_strength(fck_mpa)


def elastic_slab_limit(fck_mpa: float, edition: SteelEdition) -> float:
    """Over a semi-compact web. L.2.3.1.2."""
    return block_stress(fck_mpa, edition) if edition == "2024" else design_strength(fck_mpa)


def stud_factors(
    *, across: bool, abreast: int, rib_width: float, rib_height: float, diameter: float, edition: SteelEdition
) -> tuple[float, float]:
    """Rg and Rp, for studs in the middle of a rib. L.4.2.1.2 and L.4.2.1.3."""
    if rib_height == 0:
        return 1.0, 1.0 if edition == "2008" else 0.75
    if across:
        return (1.0, 0.85, 0.70)[min(abreast, 3) - 1], 0.75 if (rib_width - diameter) / 2 >= 0.05 else 0.60
    return 1.0 if rib_width >= 1.5 * rib_height else 0.85, 0.75


def stud_resistance(diameter: float, fu: float, rg_rp: float, fck_mpa: float, modulus: float) -> Resistance:
    """L.4.2.1.1."""
    area = math.pi * diameter**2 / 4
    concrete, steel = 0.5 * area * math.sqrt(1000 * fck_mpa * modulus), rg_rp * area * fu
    value = min(concrete, steel) / GAMMA_STUD
    numbers = f"min({concrete:.1f}; {rg_rp:.3f}·{area * fu:.1f})/1.25"
    return Resistance(value, (f"QRd = min(0.5·Acs·√(fck·Ec); Rg·Rp·Acs·fucs)/1.25 = {numbers} = {value:.1f} kN",))


def widest_stud_spacing(slab_thickness: float) -> float:
    """L.4.3.3."""
    return min(8 * slab_thickness, 0.915)


def least_interaction(span: float, usage: float, propped: bool, metal: Metal) -> float:
    """For equal flanges; `usage` is MSd/MRd. L.2.3.1.1.2."""
    if span > 25:
        return 1.0
    if metal.edition == "2008":
        return max(1 - metal.root**2 / 578 * (0.75 - 0.03 * span), 0.4)
    basic, cr = 1 - metal.root**2 / 580 * (0.75 - 0.03 * span), min(max(usage, 0.7), 1)
    return min(max((1 if propped else 0.85) * cr**2 * basic, 0.4 * cr), 1.0)


def greatest_shear_flow(topping: float, fck_mpa: float, edition: SteelEdition) -> float:
    """On one plane through the topping, in kN/m, without help from the sheet. L.1.3.4."""
    return 0.2 * _brittleness(fck_mpa, edition) * design_strength(fck_mpa) * topping


def transverse_steel(flow: float, topping: float, fck_mpa: float) -> float:
    """CA-50 across one plane, in m²/m: at least 0.2% of it, and 150 mm²/m. L.1.3.4."""
    concrete = 0.6 * topping * 210 * math.cbrt(min(fck_mpa, 50) ** 2) / GAMMA_C
    return max((flow - concrete) / FYD, 0.002 * topping, 150e-6)


def _brittleness(fck_mpa: float, edition: SteelEdition) -> float:
    return min(math.cbrt(40 / fck_mpa), 1.0) if edition == "2024" else 1.0
