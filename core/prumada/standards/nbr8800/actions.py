"""Load factors (table 1), and the rules of the global analysis (4.10)."""

from typing import Literal

Sensitivity = Literal["small", "medium", "large"]

GAMMA_STEEL_WEIGHT = 1.25
GAMMA_FLOOR_WEIGHT = 1.40  # factory-made with additions on site; it covers cast concrete's 1.35 and precast's 1.30
GAMMA_BUILDING_ELEMENTS = 1.50
GAMMA_FAVOURABLE = 1.0
GAMMA_LIVE = 1.50
GAMMA_WIND = 1.40
ROOF_PSI = 0.8  # ψ0 of the live load on roofs, table 2

NOTIONAL_SHARE = 0.003  # of the design gravity load, for out-of-plumb
REDUCED_STIFFNESS = 0.8  # on EA and EI, for residual stresses

TOTAL_DRIFT = 1 / 400  # table B.1
SINGLE_STOREY_DRIFT = 1 / 300
STOREY_DRIFT = 1 / 500


def sensitivity(sway_ratio: float) -> Sensitivity:
    """By second-order over first-order sway. At reduced stiffness, the limits 1.1 and 1.4 become 1.13 and 1.55."""
    if sway_ratio <= 1.13:
        return "small"
    return "medium" if sway_ratio <= 1.55 else "large"
