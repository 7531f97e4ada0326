"""Properties of steel profiles, from their geometry."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.profiles import Angle, IShape, Profile
from prumada.sections.properties import second_moments
from prumada.standards.nbr6120 import GRAVITY

DENSITY = 7850.0  # kg/m³; NBR 8800, 4.5.2.9
UNIT_WEIGHT = DENSITY * GRAVITY / 1000
SHEAR_MODULUS_RATIO = 0.385  # G/E: 77,000 over 200,000 MPa


@dataclass(frozen=True, slots=True)
class SteelProperties:
    """On local axes through the centroid: x lies along the flanges of an I, and along a leg of an angle.

    `shear_centre` is its distance from the centroid, along the axis of symmetry.
    """

    area: float
    inertia_x: float
    inertia_y: float
    least_inertia: float
    torsion: float
    warping: float
    elastic_x: float  # the smaller of the two moduli
    elastic_y: float
    plastic_x: float
    plastic_y: float
    shear_area_x: float
    shear_area_y: float
    shear_centre: float = 0.0

    @property
    def mass_kg_per_m(self) -> float:
        return DENSITY * self.area


@lru_cache(maxsize=4096)
def steel_properties(profile: Profile) -> SteelProperties:
    return _of_i_shape(profile) if isinstance(profile, IShape) else _of_angle(profile)


def steel_outlines(profile: Profile) -> list[FloatArray]:
    """Anticlockwise about the centroid, without fillets: one outline, or two for a double angle."""
    if isinstance(profile, IShape):
        x, y, web, inner = profile.bf / 2, profile.d / 2, profile.tw / 2, profile.d / 2 - profile.tf
        half = np.array([(x, -y), (x, -inner), (web, -inner), (web, inner), (x, inner), (x, y)])
        return [np.concatenate([half, -half])]
    leg, t, heel = profile.leg, profile.thickness, _heel_distance(profile)
    one = np.array([(0, 0), (leg, 0), (leg, t), (t, t), (t, leg), (0, leg)]) - heel
    if not profile.double:
        return [one]
    one[:, 0] += heel + profile.gap / 2
    return [one, (one * [-1, 1])[::-1]]


def _of_i_shape(shape: IShape) -> SteelProperties:
    d, bf, tf, tw, r = shape.d, shape.bf, shape.tf, shape.tw, shape.fillet
    web = d - 2 * tf
    # The four fillets: each is a square less a quarter circle, with its centroid 0.2234·r from the corner.
    fillets, offset, own = (4 - math.pi) * r**2, 0.2234 * r, 0.0302 * r**4
    x, y = tw / 2 + offset, web / 2 - offset
    inertia_x = (bf * d**3 - (bf - tw) * web**3) / 12 + fillets * y**2 + own
    inertia_y = (2 * tf * bf**3 + web * tw**3) / 12 + fillets * x**2 + own
    return SteelProperties(
        area=2 * bf * tf + web * tw + fillets,
        inertia_x=inertia_x,
        inertia_y=inertia_y,
        least_inertia=min(inertia_x, inertia_y),
        torsion=_rolled_torsion(shape) if shape.rolled else (2 * bf * tf**3 + (d - tf) * tw**3) / 3,
        warping=inertia_y * (d - tf) ** 2 / 4,
        elastic_x=2 * inertia_x / d,
        elastic_y=2 * inertia_y / bf,
        plastic_x=bf * tf * (d - tf) + tw * web**2 / 4 + fillets * y,
        plastic_y=tf * bf**2 / 2 + web * tw**2 / 4 + fillets * x,
        shear_area_x=2 * bf * tf * 5 / 6,
        shear_area_y=d * tw,
    )


def _rolled_torsion(shape: IShape) -> float:
    """El Darwish and Johnston (1965), which counts the fillets and the flanges' ends."""
    tf, tw, r = shape.tf, shape.tw, shape.fillet
    bulb = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    share = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * (tw / tf) ** 2
    return (2 * shape.bf * tf**3 + (shape.d - 2 * tf) * tw**3) / 3 + 2 * share * bulb**4 - 0.42 * tf**4


def _heel_distance(angle: Angle) -> float:
    """From the back of either leg to the centroid of one angle."""
    leg, t = angle.leg, angle.thickness
    return (leg**2 + (leg - t) * t) / (2 * (2 * leg - t))


def _of_angle(angle: Angle) -> SteelProperties:
    leg, t, outlines = angle.leg, angle.thickness, steel_outlines(angle)
    count, area = len(outlines), len(outlines) * t * (2 * leg - t)
    moments = np.sum([second_moments(outline)[1] for outline in outlines], axis=0)
    reach_x, reach_y = np.abs(np.concatenate(outlines)).max(axis=0).tolist()
    # The plastic axis of one angle cuts its flat leg, where half the area lies.
    cut = t * (2 * leg - t) / (2 * leg)
    plastic = leg * (cut**2 + (t - cut) ** 2) / 2 + t * (leg - t) * ((leg + t) / 2 - cut)
    heel = _heel_distance(angle)
    return SteelProperties(
        area=area,
        inertia_x=float(moments[1, 1]),
        inertia_y=float(moments[0, 0]),
        least_inertia=float(np.linalg.eigvalsh(moments)[0]),
        torsion=area * t**2 / 3,
        warping=count * t**3 * (leg - t / 2) ** 3 / 18,
        elastic_x=float(moments[1, 1]) / reach_y,
        elastic_y=float(moments[0, 0]) / reach_x,
        plastic_x=count * plastic,
        plastic_y=area * (heel + angle.gap / 2) if angle.double else plastic,
        shear_area_x=count * leg * t,
        shear_area_y=count * leg * t,
        shear_centre=(heel - t / 2) * (1 if angle.double else math.sqrt(2)),
    )
