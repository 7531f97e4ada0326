"""Tension (5.2) and compression (5.3)."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from prumada.standards.nbr8800.basis import GAMMA_RUPTURE, GAMMA_YIELD, Metal, Resistance

MOST_SLENDER_TIE = 300.0  # 5.2.8
MOST_SLENDER_STRUT = 200.0
TWISTING_LEG = 0.71  # b/t over √(E/fy): a thinner angle may twist however it is joined. AISC 360-16, E4 and E5

PlateKind = Literal["web", "rolled-flange", "welded-flange", "leg"]
# (b/t)lim over √(kc·E/fy). Table 4.
_LIMITS: dict[PlateKind, float] = {"web": 1.49, "rolled-flange": 0.56, "welded-flange": 0.64, "leg": 0.45}
# Qs of 2008, F.2: the line's intercept and slope, where it ends, and the elastic coefficient.
_OUTSTANDS: dict[PlateKind, tuple[float, float, float, float]] = {
    "rolled-flange": (1.415, 0.74, 1.03, 0.69),
    "welded-flange": (1.415, 0.65, 1.17, 0.90),
    "leg": (1.340, 0.76, 0.91, 0.53),
}


class Plate(NamedTuple):
    """A flat part of a section."""

    kind: PlateKind
    width: float
    thickness: float
    count_in_section: int
    kc: float = 1.0

    def slenderness(self, metal: Metal) -> float:
        """b/t over √(kc·E/fy)."""
        return self.width / self.thickness / (metal.root * math.sqrt(self.kc))

    @property
    def area(self) -> float:
        return self.count_in_section * self.width * self.thickness


def gross_yield(area: float, metal: Metal) -> Resistance:
    """5.2.2 a."""
    value = area * metal.fyd
    return Resistance(
        value, (f"Nt,Rd = Ag·fy/1.10 = {1e4 * area:.2f} cm²·{metal.fy / 1e3:g} MPa/1.10 = {value:.1f} kN",)
    )


def net_rupture(area: float, net_share: float, metal: Metal) -> Resistance:
    """5.2.2 b."""
    value = net_share * area * metal.fu / GAMMA_RUPTURE
    numbers = f"{net_share:g}·{1e4 * area:.2f} cm²·{metal.fu / 1e3:g} MPa/1.35"
    return Resistance(value, (f"Nt,Rd = Ae·fu/1.35 = {numbers} = {value:.1f} kN",))


def euler_load(rigidity: float, length: float) -> float:
    return math.pi**2 * rigidity / length**2


def flexural_torsional_load(flexural: float, torsional: float, offset_share: float) -> float:
    """Neyz of a section with one axis of symmetry; `offset_share` is (y0/r0)². 5.3.5.2."""
    total, rest = flexural + torsional, 1 - offset_share
    return total / (2 * rest) * (1 - math.sqrt(1 - 4 * flexural * torsional * rest / total**2))


def one_leg_length(length: float, radius: float) -> float:
    """Of an equal angle joined by one leg, alone or in a plane truss. `radius` is about the axis along that leg."""
    return 72 * radius + 0.75 * length if length <= 80 * radius else 32 * radius + 1.25 * length


def reduction(slenderness: float) -> float:
    """χ from λ0. 5.3.3."""
    return float(0.658 ** (slenderness**2)) if slenderness <= 1.5 else 0.877 / slenderness**2


def compression(area: float, plates: Sequence[Plate], buckling_load: float, metal: Metal) -> Resistance:
    """5.3.2: with an effective area in 2024, and with Q in 2008."""
    squash = area * metal.fy
    slenderness = math.sqrt(squash / buckling_load)
    chi = reduction(slenderness)
    if metal.edition == "2024":
        effective = area - sum(plate.area * (1 - _effective_share(plate, chi, metal)) for plate in plates)
        value = chi * effective * metal.fyd
        steps = (
            f"λ0 = √(Ag·fy/Ne) = √({squash:.1f}/{buckling_load:.1f}) = {slenderness:.3f}; χ = {chi:.3f}",
            f"Ag = {1e4 * area:.2f} cm²; Aef = {1e4 * effective:.2f} cm²",
            f"Nc,Rd = χ·Aef·fy/1.10 = {chi:.3f}·{effective * metal.fy:.1f}/1.10 = {value:.1f} kN",
        )
        return Resistance(value, steps)
    outstands = min(_outstand_factor(plate, metal) for plate in plates if plate.kind != "web")
    webs = 1 - sum(plate.area * (1 - _web_share(plate, chi, metal)) for plate in plates if plate.kind == "web") / area
    q = outstands * webs
    slenderness *= math.sqrt(q)
    chi = reduction(slenderness)
    value = chi * q * squash / GAMMA_YIELD
    steps = (
        f"Q = Qs·Qa = {outstands:.3f}·{webs:.3f} = {q:.3f}",
        f"λ0 = √(Q·Ag·fy/Ne) = √({q:.3f}·{squash:.1f}/{buckling_load:.1f}) = {slenderness:.3f}; χ = {chi:.3f}",
        f"Nc,Rd = χ·Q·Ag·fy/1.10 = {chi:.3f}·{q:.3f}·{squash:.1f}/1.10 = {value:.1f} kN",
    )
    return Resistance(value, steps)


def _effective_share(plate: Plate, chi: float, metal: Metal) -> float:
    """bef/b. 5.3.4.2 and table 5."""
    spare = _LIMITS[plate.kind] / (plate.slenderness(metal) * math.sqrt(chi))
    if spare >= 1:
        return 1.0
    c1, c2 = (0.18, 1.31) if plate.kind == "web" else (0.22, 1.49)
    return min(c2 * spare * (1 - c1 * c2 * spare), 1.0)


def _outstand_factor(plate: Plate, metal: Metal) -> float:
    slenderness, (intercept, slope, end, elastic) = plate.slenderness(metal), _OUTSTANDS[plate.kind]
    if slenderness <= _LIMITS[plate.kind]:
        return 1.0
    return min(intercept - slope * slenderness, 1.0) if slenderness <= end else elastic / slenderness**2


def _web_share(plate: Plate, chi: float, metal: Metal) -> float:
    """bef/b at the stress χ·fy. 2008, F.3."""
    slenderness = plate.slenderness(metal) * math.sqrt(chi)
    return 1.0 if slenderness <= _LIMITS["web"] else min(1.92 / slenderness * (1 - 0.34 / slenderness), 1.0)
