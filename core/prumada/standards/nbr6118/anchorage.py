"""Bond, anchorage, hooks and laps of ribbed CA-50 bars (9.3 to 9.5 and 18.3.2.4.1)."""

from prumada.model.project import Edition
from prumada.standards.nbr6118.materials import FYD, design_tensile_strength

HOOK_FACTOR = 0.7  # α, 9.4.2.5
POOR_BOND = 0.7  # η2, 9.3.2.1
STOCK_LENGTH = 12.0


def is_good_bond(*, height: float, above_soffit: float) -> bool:
    """Of a horizontal bar in a member of that height. 9.3.1."""
    return above_soffit <= 0.3 if height < 0.6 else height - above_soffit >= 0.3


def bond_strength(diameter_mm: float, fck_mpa: float, edition: Edition, *, good_bond: bool = True) -> float:
    """fbd. 9.3.2.1."""
    position = 1.0 if good_bond else POOR_BOND
    return 2.25 * position * min(1.0, (132 - diameter_mm) / 100) * design_tensile_strength(fck_mpa, edition)


def basic_length(diameter_mm: float, fck_mpa: float, edition: Edition, *, good_bond: bool = True) -> float:
    """lb. 9.4.2.4."""
    bond = bond_strength(diameter_mm, fck_mpa, edition, good_bond=good_bond)
    return diameter_mm / 1000 * max(FYD / (4 * bond), 25)


def minimum_length(basic: float, diameter_mm: float) -> float:
    """lb,min. 9.4.2.5."""
    return max(0.3 * basic, diameter_mm / 100, 0.1)


def required_length(basic: float, diameter_mm: float, *, stress_ratio: float = 1.0, hooked: bool = False) -> float:
    """lb,nec, where `stress_ratio` is As,calc/As,ef. 9.4.2.5."""
    return max((HOOK_FACTOR if hooked else 1.0) * basic * stress_ratio, minimum_length(basic, diameter_mm))


def bend_radius(diameter_mm: float) -> float:
    """Inside a hook: half the pin of table 9.1."""
    return (2.5 if diameter_mm < 20 else 4.0) * diameter_mm / 1000


def hook_leg(diameter_mm: float) -> float:
    """Outside length of a right-angle hook's leg: the bend and a straight 8φ. 9.4.2.3."""
    return bend_radius(diameter_mm) + 9 * diameter_mm / 1000


def minimum_hooked_length(diameter_mm: float) -> float:
    """From the face of an end support: r + 5.5φ, and 6 cm. 18.3.2.4.1."""
    return max(bend_radius(diameter_mm) + 5.5 * diameter_mm / 1000, 0.06)


def tension_lap(basic: float, diameter_mm: float, *, stress_ratio: float = 1.0) -> float:
    """l0t with over half the bars lapped at one section, for which α0t = 2. 9.5.2.2 and table 9.4."""
    return max(2 * required_length(basic, diameter_mm, stress_ratio=stress_ratio), 0.015 * diameter_mm, 0.2)


def pillar_lap(basic: float, tension_ratio: float) -> float:
    """Of all the bars at one section. 9.5.2.3 in compression, at full stress; 9.5.2.2 in tension.

    `tension_ratio` is As,calc/As,ef of the bars in tension, for which α0t = 2 (table 9.4).
    """
    return max(basic, 2 * basic * tension_ratio, 0.2)
