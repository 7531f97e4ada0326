"""What a profile resists, from its geometry and its unbraced lengths."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.language import Message, msg
from prumada.model.profiles import Angle, IShape, Profile
from prumada.sections.steel import SHEAR_MODULUS_RATIO, steel_properties
from prumada.standards.nbr8800 import axial, bending
from prumada.standards.nbr8800.basis import Metal, Resistance, flange_restraint

_cached = lru_cache(maxsize=8192)
_UNRESTRAINED_ANGLE = 0.8  # on the modulus of an angle that is free to bend sideways


class Lengths(NamedTuple):
    """Unbraced: for buckling about x, about y, by twisting, and lateral-torsional.

    With `top_held`, a deck holds the +y flange all along. With `one_leg`, a single angle is loaded at its ends only.
    """

    x: float
    y: float
    twist: float
    lateral: float
    top_held: bool = False
    one_leg: bool = False


def web_slenderness(shape: IShape) -> float:
    return (shape.d - 2 * (shape.tf + shape.fillet)) / shape.tw


def is_single_angle(profile: Profile) -> bool:
    return isinstance(profile, Angle) and not profile.double


def has_slender_web(profile: Profile, metal: Metal) -> bool:
    return isinstance(profile, IShape) and web_slenderness(profile) > bending.SLENDER_WEB * metal.root


@_cached
def compression(profile: Profile, metal: Metal, lengths: Lengths) -> Resistance:
    loads, steps = _buckling_loads(profile, metal, lengths)
    found = axial.compression(steel_properties(profile).area, _plates(profile), min(loads.values()), metal)
    listed = "; ".join(f"{name} = {load:.1f} kN" for name, load in loads.items())
    return Resistance(found.value, (*steps, listed, *found.steps))


@_cached
def slenderness(profile: Profile, lengths: Lengths, compressed: bool) -> Resistance:
    section = steel_properties(profile)
    pairs = [(lengths.x, section.inertia_x), (0 if lengths.top_held else lengths.y, section.inertia_y)]
    if is_single_angle(profile):
        length = max(lengths.x, lengths.y)
        equivalent = axial.one_leg_length(length, math.sqrt(section.inertia_x / section.area))
        pairs = [(length, section.least_inertia), (equivalent * compressed, section.inertia_x)]
    length, radius = max(((at, math.sqrt(i / section.area)) for at, i in pairs), key=lambda pair: pair[0] / pair[1])
    return Resistance(length / radius, (f"L/r = {100 * length:.1f}/{100 * radius:.2f} = {length / radius:.0f}",))


def stitch_spacing(angle: Angle, whole_slenderness: float, compressed: bool) -> float:
    """One angle of a pair may be half as slender as the pair in compression, and 300 in tension."""
    one = steel_properties(Angle("", angle.leg, angle.thickness))
    limit = whole_slenderness / 2 if compressed else axial.MOST_SLENDER_TIE
    return limit * math.sqrt(one.least_inertia / one.area)


def major_moments(profile: Profile, metal: Metal, length: float, cb: FloatArray) -> FloatArray:
    """MRd about x for each Cb. A `length` of zero stands for a compressed flange that is held all along."""
    if isinstance(profile, Angle):
        return np.full(cb.shape, _angle_moment(profile, metal, length, True).value)
    return np.minimum(bending.lateral_buckling(_twisting(profile), length, cb, metal), _local(profile, metal).value)


@_cached
def major_moment(profile: Profile, metal: Metal, length: float, cb: float) -> Resistance:
    if isinstance(profile, Angle):
        return _angle_moment(profile, metal, length, True)
    local, section, factor = _local(profile, metal), _twisting(profile), np.array([cb])
    if not length:
        return Resistance(local.value, (*local.steps, msg("The compressed flange is held all along.")))
    lateral = float(bending.lateral_buckling(section, length, factor, metal)[0])
    compact, slender = bending.lateral_limits(section, factor, metal)
    limits = f"λ = {length / section.radius_y:.1f}; λp = {compact:.1f}; λr = {slender[0]:.1f}"
    step = f"FLT: Lb = {length:.2f} m; Cb = {cb:.2f}; {limits}; MRd = {lateral:.1f} kN·m"
    return Resistance(min(local.value, lateral), (*local.steps, step))


@_cached
def minor_moment(profile: Profile, metal: Metal, length: float) -> Resistance:
    if isinstance(profile, Angle):
        return _angle_moment(profile, metal, length, False)
    section = steel_properties(profile)
    return bending.flange_buckling(*_flange(profile), section.elastic_y, section.plastic_y, metal)


@_cached
def shear(profile: Profile, metal: Metal, along_y: bool) -> Resistance:
    if isinstance(profile, Angle):
        area = steel_properties(profile).shear_area_y
        return bending.shear(area, profile.leg / profile.thickness, bending.OUTSTAND_KV, metal)
    if along_y:
        return bending.shear(profile.d * profile.tw, web_slenderness(profile), bending.web_kv(metal), metal)
    return bending.shear(2 * profile.bf * profile.tf, _flange(profile)[0], bending.OUTSTAND_KV, metal)


def twisting_stress(profile: Profile, torque: float) -> float:
    thickness = profile.thickness if isinstance(profile, Angle) else max(profile.tf, profile.tw)
    return torque * thickness / steel_properties(profile).torsion


def _buckling_loads(
    profile: Profile, metal: Metal, lengths: Lengths
) -> tuple[dict[str, float], tuple[str | Message, ...]]:
    """5.3.5."""
    section, e = steel_properties(profile), metal.modulus
    # Held at one flange, the section can only turn about that flange.
    pivot = profile.depth / 2 * lengths.top_held
    polar = (section.inertia_x + section.inertia_y) / section.area + section.shear_centre**2 + pivot**2
    warping = axial.euler_load(e * (section.warping + section.inertia_y * pivot**2), lengths.twist)
    twisting = (warping + SHEAR_MODULUS_RATIO * e * section.torsion) / polar
    offset_share = section.shear_centre**2 / polar
    about_x = axial.euler_load(e * section.inertia_x, lengths.x)
    if lengths.top_held:
        held = msg("The deck holds the top flange, about which the section may still twist.")
        return {"Nex": about_x, "Nez": twisting}, (f"Lx = {lengths.x:.2f} m; Lz = {lengths.twist:.2f} m", held)
    about_y = axial.euler_load(e * section.inertia_y, lengths.y)
    steps = (f"Lx = {lengths.x:.2f} m; Ly = {lengths.y:.2f} m; Lz = {lengths.twist:.2f} m",)
    if isinstance(profile, IShape):
        return {"Nex": about_x, "Ney": about_y, "Nez": twisting}, steps
    if profile.double:
        return {"Nex": about_x, "Neyz": axial.flexural_torsional_load(about_y, twisting, offset_share)}, steps
    length, radius = max(lengths.x, lengths.y), math.sqrt(section.inertia_x / section.area)
    equivalent = axial.one_leg_length(length, radius)
    loads = {"Nex1": axial.euler_load(e * section.inertia_x, equivalent)}
    if not lengths.one_leg:
        loads["Ne,min"] = axial.euler_load(e * section.least_inertia, length)
    if not lengths.one_leg or profile.leg / profile.thickness > axial.TWISTING_LEG * metal.root:
        major = axial.euler_load(e * (2 * section.inertia_x - section.least_inertia), length)
        loads["Neyz"] = axial.flexural_torsional_load(major, twisting, offset_share)
    return loads, (f"L = {length:.2f} m; L/rx1 = {length / radius:.1f}; Lx1,eq = {equivalent:.2f} m",)


def _plates(profile: Profile) -> list[axial.Plate]:
    if isinstance(profile, Angle):
        return [axial.Plate("leg", profile.leg, profile.thickness, 4 if profile.double else 2)]
    kc = _flange(profile)[1]
    return [
        axial.Plate("web", web_slenderness(profile) * profile.tw, profile.tw, 1),
        axial.Plate("welded-flange" if kc else "rolled-flange", profile.bf / 2, profile.tf, 4, kc or 1),
    ]


def _flange(shape: IShape) -> tuple[float, float | None]:
    return shape.bf / (2 * shape.tf), None if shape.rolled else flange_restraint(web_slenderness(shape))


@_cached
def _local(shape: IShape, metal: Metal) -> Resistance:
    section = steel_properties(shape)
    flange = bending.flange_buckling(*_flange(shape), section.elastic_x, section.plastic_x, metal)
    web = bending.web_buckling(web_slenderness(shape), section.elastic_x, section.plastic_x, metal)
    plastic = bending.plastic_moment(section.elastic_x, section.plastic_x, metal)
    step = f"Mpl = Zx·fy = {1e6 * section.plastic_x:.1f} cm³·{metal.fy / 1e3:g} MPa = {plastic:.1f} kN·m"
    return Resistance(min(flange.value, web.value), (step, *flange.steps, *web.steps))


@_cached
def _twisting(shape: IShape) -> bending.Twisting:
    s = steel_properties(shape)
    return bending.Twisting(
        math.sqrt(s.inertia_y / s.area), s.inertia_y, s.torsion, s.warping, s.elastic_x, s.plastic_x
    )


@_cached
def _angle_moment(angle: Angle, metal: Metal, length: float, about_x: bool) -> Resistance:
    section, length = steel_properties(angle), max(length, angle.leg)
    first_yield = metal.fy * (section.elastic_x if about_x else section.elastic_y)
    if not angle.double:
        first_yield *= _UNRESTRAINED_ANGLE
        critical = bending.single_angle_critical(angle.leg, angle.thickness, length, metal)
    elif about_x:
        critical = bending.double_angle_critical(angle.leg, section.inertia_y, section.torsion, length, metal)
    else:
        critical = 2 * bending.single_angle_critical(angle.leg, angle.thickness, length, metal)
    return bending.angle_bending(first_yield, critical, angle.leg / angle.thickness, metal)
