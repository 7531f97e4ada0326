"""The alternative method for slender walls out of their plane (11.8). Axial loads are positive in compression."""

import math
from dataclasses import dataclass, replace

import numpy as np

from prumada.arrays import FloatArray

PHI_BENDING = 0.9
MOST_AXIAL_STRESS = 0.06  # of f'c, 11.8.1.1(d)
TENSION_CONTROLLED = 0.375  # c/d, 11.8.1.1(b)
DEFLECTION_LIMIT = 1 / 150  # 11.8.1.1(e)
SERVICE_LIVE, SERVICE_WIND = 0.5, 0.7  # R11.8.4.1
SPREAD = 0.5  # of a concentrated load, sideways per unit of depth, 11.8.2.2
WIDEST_JAMB = 12  # thicknesses, ACI 551.2R
THINNEST = 0.14
MOST_SLENDERNESS = {1: 50, 2: 60}  # l/h, by layers of bars

_STIFFNESS_REDUCTION = 0.75
_MOST_ITERATIONS = 25_000


def concrete_modulus(fck_mpa: float) -> float:
    """19.2.2.1."""
    return 4700e3 * math.sqrt(fck_mpa)


@dataclass(frozen=True, slots=True)
class Materials:
    fck_mpa: float
    modulus: float
    fy: float
    steel_modulus: float

    @property
    def fc(self) -> float:
        return 1000 * self.fck_mpa

    @property
    def beta1(self) -> float:
        """Table 22.2.2.4.3."""
        return min(max(0.85 - 0.05 * (self.fck_mpa - 28) / 7, 0.65), 0.85)


@dataclass(frozen=True, slots=True)
class WallSection:
    """`steel` is the area of the layer in tension, at the depth `d`."""

    width: float
    thickness: float
    d: float
    steel: float
    materials: Materials

    @property
    def gross_inertia(self) -> float:
        return self.width * self.thickness**3 / 12

    @property
    def cracking_moment(self) -> float:
        """19.2.3.1 and 24.2.3.5."""
        return 623 * math.sqrt(self.materials.fck_mpa) * self.gross_inertia / (self.thickness / 2)

    def effective_steel(self, axial: FloatArray) -> FloatArray:
        """Ase. R11.8.3.1. It is negative under a tension that the steel cannot carry."""
        return self.steel + axial * (self.thickness / (2 * self.d * self.materials.fy))

    def neutral_axis(self, axial: FloatArray) -> FloatArray:
        given = self.materials
        return self.effective_steel(axial) * (given.fy / (0.85 * given.fc * self.width * given.beta1))

    def nominal_moment(self, axial: FloatArray) -> FloatArray:
        force = self.effective_steel(axial) * self.materials.fy
        return force * (self.d - force / (2 * 0.85 * self.materials.fc * self.width))

    def cracked_inertia(self, axial: FloatArray) -> FloatArray:
        """11.8.3.1c."""
        c, ratio = (
            np.clip(self.neutral_axis(axial), 1e-6, self.d),
            self.materials.steel_modulus / self.materials.modulus,
        )
        return np.asarray(
            ratio * np.maximum(self.effective_steel(axial), 0) * (self.d - c) ** 2 + self.width * c**3 / 3
        )

    def tension_controlled(self, axial: float = 0.0) -> "WallSection":
        """Without the steel that would take c/d past 0.375, where φ = 0.9 no longer holds (21.2.2)."""
        given = self.materials
        most = 0.85 * given.fc * self.width * given.beta1 * TENSION_CONTROLLED * self.d / given.fy
        excess = max(float(self.effective_steel(np.array(axial))) - most, 0)
        return replace(self, steel=max(self.steel - excess, 0))

    def toppling_share(self, weight: FloatArray, overhang: float, back_span: FloatArray) -> FloatArray:
        """An overhang's weight over that which topples it. Dunkerley's sum of two ways to do so: as Greenhill's
        column, at 7.84·EI/a², and as a rigid bar on the 3·EI/l of the span behind it.
        """
        stiffness = _STIFFNESS_REDUCTION * self.materials.modulus * self.cracked_inertia(weight)
        return np.asarray(np.maximum(weight, 0) * (overhang**2 / 7.84 + overhang * back_span / 6) / stiffness)

    def buckling_share(self, axial: FloatArray, span: FloatArray | float) -> FloatArray:
        """5·Pu·l²/(0.75·48·Ec·Icr): the magnifier of 11.8.3.1d is one over what this leaves of one."""
        stiffness = _STIFFNESS_REDUCTION * self.materials.modulus * self.cracked_inertia(axial)
        return np.asarray(np.maximum(axial, 0) * _deflection(1.0, span, stiffness))

    def iterated_moment(self, first_order: float, axial: float, span: float) -> float:
        """Mu = Mua + Pu·Δu until it settles (11.8.3.1a and b); infinite if it does not."""
        stiffness = _STIFFNESS_REDUCTION * self.materials.modulus * float(self.cracked_inertia(np.array(axial)))
        moment = first_order
        for _ in range(_MOST_ITERATIONS):
            last, moment = moment, first_order + max(axial, 0) * float(_deflection(moment, span, stiffness))
            if moment - last <= 1e-9 * first_order:
                return moment
        return math.inf

    def service_deflection(self, first_order: FloatArray, axial: FloatArray, span: FloatArray | float) -> FloatArray:
        """Δs of table 11.8.4.1 under Ma = Msa + Ps·Δs (11.8.4.2); infinite where that grows without end.

        Both branches are straight, so each gives the limit of the iteration at once.
        """
        modulus, load, knee = self.materials.modulus, np.maximum(axial, 0), 2 / 3 * self.cracking_moment
        whole, nominal = _deflection(1.0, span, modulus * self.gross_inertia), self.nominal_moment(axial)
        last = _deflection(nominal, span, modulus * self.cracked_inertia(axial))
        with np.errstate(divide="ignore", invalid="ignore"):
            slope = np.maximum((last - knee * whole) / (nominal - knee), whole)
            uncracked = first_order * whole / (1 - load * whole)
            cracked = (knee * whole + (first_order - knee) * slope) / (1 - load * slope)
        cracked = np.where((nominal > knee) & (load * slope < 1), cracked, np.inf)
        return np.where(first_order + load * knee * whole <= knee, uncracked, cracked)


def _deflection(
    moment: FloatArray | float, span: FloatArray | float, stiffness: FloatArray | float
) -> FloatArray | float:
    return 5 * moment * span**2 / (48 * stiffness)
