"""Bending (5.4.2 and annex D), shear (5.4.3), and both with axial force (5.5.1, annex C)."""

import math
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.standards.nbr8800.basis import GAMMA_YIELD, Metal, Resistance

COMPACT_WEB, SLENDER_WEB = 3.76, 5.70  # h/tw over √(E/fy)
RESIDUAL = 0.7  # (fy − σr)/fy
GREATEST_CB = 3.0
GREATEST_SHAPE_FACTOR = 1.5  # 5.4.2.2
OUTSTAND_KV = 1.2
_GREATEST_B1 = 100.0


class Twisting(NamedTuple):
    """What lateral-torsional buckling asks of a doubly symmetric I."""

    radius_y: float
    inertia_y: float
    torsion: float
    warping: float
    elastic: float
    plastic: float


def plastic_moment(elastic: float, plastic: float, metal: Metal) -> float:
    return min(plastic, GREATEST_SHAPE_FACTOR * elastic) * metal.fy


def local_buckling(
    name: str, slenderness: float, limits: tuple[float, float], moments: tuple[float, float, float]
) -> Resistance:
    """D.2.1, from λp and λr, and from Mpl, Mr and Mcr."""
    (compact, slender), (plastic, first_yield, critical) = limits, moments
    if slenderness <= compact:
        moment = plastic
    elif slenderness <= slender:
        moment = plastic - (plastic - first_yield) * (slenderness - compact) / (slender - compact)
    else:
        moment = critical
    value = moment / GAMMA_YIELD
    limit = f"λ = {slenderness:.1f}; λp = {compact:.1f}; λr = {slender:.1f}"
    return Resistance(value, (f"{name}: {limit}; MRd = {moment:.1f}/1.10 = {value:.1f} kN·m",))


def flange_buckling(slenderness: float, kc: float | None, elastic: float, plastic: float, metal: Metal) -> Resistance:
    """Table D.1, about either axis. A rolled shape has no `kc`."""
    reach, critical = (0.83, 0.69) if kc is None else (0.95 * math.sqrt(kc), 0.90 * kc)
    limits = 0.38 * metal.root, reach * metal.root / math.sqrt(RESIDUAL)
    moments = (
        plastic_moment(elastic, plastic, metal),
        RESIDUAL * metal.fy * elastic,
        critical * metal.modulus * elastic / slenderness**2,
    )
    return local_buckling("FLM", slenderness, limits, moments)


def web_buckling(slenderness: float, elastic: float, plastic: float, metal: Metal) -> Resistance:
    """Table D.1. A slender web is outside it, and gets no resistance."""
    limits = COMPACT_WEB * metal.root, SLENDER_WEB * metal.root
    return local_buckling("FLA", slenderness, limits, (plastic_moment(elastic, plastic, metal), metal.fy * elastic, 0))


def lateral_limits(section: Twisting, cb: FloatArray, metal: Metal) -> tuple[float, FloatArray]:
    """λp and λr. Cb enters λr in 2024 (D.2.8 a)."""
    cb = cb if metal.edition == "2024" else np.ones_like(cb)
    beta = RESIDUAL * metal.fy * section.elastic / (metal.modulus * section.torsion)
    scale = 1.38 * math.sqrt(section.inertia_y * section.torsion) / (section.radius_y * section.torsion * beta)
    warping = 27 * section.warping * beta**2 / section.inertia_y
    return 1.76 * metal.root, scale * cb * np.sqrt(1 + np.sqrt(1 + warping / cb**2))


def lateral_buckling(section: Twisting, length: float, cb: FloatArray, metal: Metal) -> FloatArray:
    """MRd for each Cb. D.2.1; in 2008 Cb multiplies the inelastic line."""
    plastic, slenderness = plastic_moment(section.elastic, section.plastic, metal), length / section.radius_y
    if slenderness <= 1.76 * metal.root:
        return np.full(cb.shape, plastic / GAMMA_YIELD)
    compact, slender = lateral_limits(section, cb, metal)
    lost = (plastic - RESIDUAL * metal.fy * section.elastic) * (slenderness - compact)
    line = (plastic - lost / np.maximum(slender - compact, 1e-9)) * (cb if metal.edition == "2008" else 1)
    arm = math.sqrt((section.warping + 0.039 * section.torsion * length**2) / section.inertia_y)
    critical = cb * (math.pi**2 * metal.modulus * section.inertia_y / length**2 * arm)
    moments: FloatArray = np.minimum(np.where(slenderness <= slender, line, critical), plastic) / GAMMA_YIELD
    return moments


def moment_gradient(greatest: FloatArray, quarters: FloatArray) -> FloatArray:
    """Cb, from the sizes of the greatest moment and of the three at the quarter points. 5.4.2.3."""
    weighted = 2.5 * greatest + 3 * quarters[0] + 4 * quarters[1] + 3 * quarters[2]
    cb: FloatArray = np.minimum(np.maximum(12.5 * greatest / np.maximum(weighted, 1e-12), 1), GREATEST_CB)
    return cb


def angle_bending(first_yield: float, critical: float, leg_slenderness: float, metal: Metal) -> Resistance:
    """AISC 360-16, F10, held to first yield: NBR 8800 has no rule for the bending of one angle."""
    ratio, leg = first_yield / critical, leg_slenderness / metal.root
    lateral = 1.92 - 1.17 * math.sqrt(ratio) if ratio <= 1 else (0.92 - 0.17 / ratio) / ratio
    local = 2.43 - 1.72 * leg if leg <= 0.91 else 0.71 / leg**2
    value = min(1, lateral, local) * first_yield / GAMMA_YIELD
    shares = f"min(1; FLT {lateral:.2f}; FLM {local:.2f})"
    return Resistance(
        value, (f"MRd = {shares}·My/1.10 = {value:.2f} kN·m; My = {first_yield:.2f} kN·m (AISC 360, F10)",)
    )


def single_angle_critical(leg: float, thickness: float, length: float, metal: Metal) -> float:
    """Mcr about an axis along a leg, with the toe compressed and Cb = 1. AISC 360-16, F10-5a."""
    spread = math.sqrt(1 + 0.88 * (length * thickness / leg**2) ** 2) - 1
    return 0.58 * metal.modulus * leg**4 * thickness / length**2 * spread


def double_angle_critical(leg: float, inertia_y: float, torsion: float, length: float, metal: Metal) -> float:
    """Mcr in the plane of symmetry, with the toes of the paired legs compressed. Annex D."""
    b = -2.3 * leg / length * math.sqrt(inertia_y / torsion)
    return math.pi * metal.modulus * math.sqrt(0.385 * inertia_y * torsion) / length * (b + math.sqrt(1 + b**2))


def web_kv(metal: Metal) -> float:
    """Without stiffeners. 5.4.3.1.1."""
    return 5.34 if metal.edition == "2024" else 5.0


def shear(area: float, slenderness: float, kv: float, metal: Metal) -> Resistance:
    """5.4.3."""
    plastic, compact = 0.6 * area * metal.fy, 1.10 * math.sqrt(kv) * metal.root
    share = (
        min(compact / slenderness, 1) if slenderness <= compact * 1.37 / 1.10 else 1.24 * (compact / slenderness) ** 2
    )
    value = share * plastic / GAMMA_YIELD
    steps = (
        f"Vpl = 0.6·Aw·fy = 0.6·{1e4 * area:.2f} cm²·{metal.fy / 1e3:g} MPa = {plastic:.1f} kN",
        f"λ = {slenderness:.1f}; λp = {compact:.1f} (kv = {kv:g}); VRd = {share:.3f}·Vpl/1.10 = {value:.1f} kN",
    )
    return Resistance(value, steps)


def equivalent_moment(first: FloatArray, second: FloatArray) -> FloatArray:
    """Cm without loads between the ends, whose moments have one sign in single curvature. C.2.2."""
    cm: FloatArray = 0.6 + 0.4 * first * second / np.maximum(np.maximum(first**2, second**2), 1e-18)
    return cm


def amplification(cm: FloatArray | float, load_share: FloatArray) -> FloatArray:
    """B1 = Cm/(1 − NSd/Ne) ≥ 1. C.2.2."""
    b1: FloatArray = np.maximum(cm / np.maximum(1 - load_share, 1 / _GREATEST_B1), 1)
    return b1


def interaction(axial: FloatArray, bending: FloatArray) -> FloatArray:
    """From NSd/NRd and the sum of MSd/MRd. 5.5.1.2."""
    return np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)
