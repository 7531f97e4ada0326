"""`prumada calc` for one steel member and for one composite beam."""

from typing import Any

import numpy as np

from prumada.checks import Check
from prumada.design.standing import Standing
from prumada.design.steel import service, strength
from prumada.design.steel.composite_beam import CompositeBeam
from prumada.design.steel.demands import BeamLoads, Forces, Piece, Slab, Span, peaks_of
from prumada.design.steel.member import during_construction, standing
from prumada.design.steel.studs import Connection
from prumada.design.steel.ultimate import Ultimate
from prumada.exchange.results_checks import check_data, finite
from prumada.model.json_input import convert
from prumada.model.profiles import IShape, Profile, profile_named, welded_name
from prumada.model.project import Occupancy
from prumada.model.ranges import require_force, require_range
from prumada.model.record import Record
from prumada.model.steel import Deck, Steel, SteelEdition
from prumada.model.steel_validation import require_i_shape, validate_steel_criteria
from prumada.model.validation import validate_fck
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import UNIT_WEIGHT, steel_properties
from prumada.standards.nbr6118.actions import LIVE_PSI
from prumada.standards.nbr8800 import actions, axial, basis, bending
from prumada.standards.nbr8800.composite import concrete_modulus, stud_resistance


class Plates(Record, frozen=True):
    d: float
    bf: float
    tf: float
    tw: float


class MemberInput(Record, frozen=True):
    """Forces are design values, with compression positive. `length` stands for any unbraced length not given."""

    profile: str | Plates
    length: float
    fy_mpa: float = 345.0
    fu_mpa: float | None = None
    steel_modulus_mpa: float = 200_000.0
    edition: SteelEdition = "2024"
    net_share: float = 0.75
    lx: float | None = None
    ly: float | None = None
    lz: float | None = None
    lb: float | None = None
    cb: float = 1.0
    cm: float = 1.0
    one_leg: bool = True
    n: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    vx: float = 0.0
    vy: float = 0.0


class StudsInput(Record, frozen=True):
    per_half_span: int
    diameter_mm: float = 19.0
    fu_mpa: float = 415.0
    rg_rp: float = 0.75


class CompositeInput(Record, frozen=True):
    """`deck` is the height of the ribs. Loads are characteristic, in kN/m; the profile's weight is added."""

    profile: str | Plates
    fck_mpa: float
    span: float
    width: float
    topping: float
    deck: float = 0.0
    fy_mpa: float = 345.0
    steel_modulus_mpa: float = 200_000.0
    concrete_modulus_mpa: float | None = None
    edition: SteelEdition = "2024"
    occupancy: Occupancy = "office"
    interaction: float = 1.0
    studs: StudsInput | None = None
    rib_spacing: float = 0.274
    ribs_across: bool = True
    propped: bool = False
    camber: float = 0.0
    slab_weight: float = 0.0
    construction: float = 0.0
    dead: float = 0.0
    live: float = 0.0


def calculate_steel_member(fields: dict[str, Any]) -> dict[str, Any]:
    given, name = convert(fields, MemberInput), "steel-member"
    # Without fu, that of the usual steel of this yield strength: A36 or A572 grade 50.
    fu = given.fu_mpa if given.fu_mpa is not None else 450.0 if given.fy_mpa >= 345 else 400.0
    steel = Steel(given.fy_mpa, fu, given.steel_modulus_mpa, given.edition, given.net_share)
    validate_steel_criteria(steel)
    profile, metal = _profile(name, given.profile), basis.Metal.of(steel)
    require_range(name, "length", given.length, 0.05, 60, "m")
    lx, ly, lz, lb = (given.length if each is None else each for each in (given.lx, given.ly, given.lz, given.lb))
    for key, length in (("lx", lx), ("ly", ly), ("lz", lz), ("lb", lb)):
        require_range(name, key, length, 0 if key == "lb" else 0.05, 120, "m")
    require_range(name, "cb", given.cb, 1, bending.GREATEST_CB)
    require_range(name, "cm", given.cm, 0.2, 1)
    for key in ("n", "mx", "my", "vx", "vy"):
        require_force(name, key, getattr(given, key))

    lengths = strength.Lengths(lx, ly, lz, lb, one_leg=given.one_leg)
    forces = np.array([given.n, given.vx, given.vy, 0, given.mx, given.my], dtype=float)[None, :, None]
    piece = Piece((lx, ly), lengths, peaks_of(forces), np.array([given.cb]), (given.cm, given.cm))
    ultimate = Ultimate(profile, steel, Forces(("NSd, MSd, VSd",), (piece,), is_strut=given.n > 0))
    section, slender = steel_properties(profile), strength.has_slender_web(profile, metal)
    tension = axial.gross_yield(section.area, metal), axial.net_rupture(section.area, steel.net_share, metal)
    return {
        **_outcome(standing([*ultimate.checks(), *ultimate.slenderness_checks(given.n < 0)], ultimate.omission)),
        "profile": profile.name,
        "area_cm2": 1e4 * section.area,
        "mass_kg_per_m": section.mass_kg_per_m,
        "tension_resistance": min(each.value for each in tension),
        "compression_resistance": strength.compression(profile, metal, lengths).value,
        "resisting_mx": None if slender else strength.major_moment(profile, metal, lb, given.cb).value,
        "resisting_my": strength.minor_moment(profile, metal, lb).value,
        "resisting_vx": strength.shear(profile, metal, False).value,
        "resisting_vy": strength.shear(profile, metal, True).value,
        "notes": [str(note) for note in ultimate.notes()],
    }


def calculate_composite_beam(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, CompositeInput)
    shape, steel = _validated(given)
    metal, span = basis.Metal.of(steel), given.span
    modulus = 1000 * given.concrete_modulus_mpa if given.concrete_modulus_mpa else concrete_modulus(given.fck_mpa)
    deck = Deck("", (), rib_height=given.deck, rib_spacing=given.rib_spacing, topping=given.topping)
    slab = Slab(deck, given.width, given.ribs_across, given.fck_mpa, modulus, given.interaction, given.propped, span)
    own = UNIT_WEIGHT * steel_properties(shape).area
    factored = actions.GAMMA_STEEL_WEIGHT * own + actions.GAMMA_FLOOR_WEIGHT * given.slab_weight
    factored += actions.GAMMA_BUILDING_ELEMENTS * given.dead + actions.GAMMA_LIVE * given.live
    uniform, moment, psi = (
        np.array([[own + given.slab_weight, given.dead, given.live]]),
        span**2 / 8,
        LIVE_PSI[given.occupancy],
    )
    loads = BeamLoads(
        spans=(Span(span, uniform * 5 * span**4 / 384, np.ones(1)),),
        moments=uniform * moment,
        ultimate=np.array([factored * moment]),
        critical=((span / 2, factored * moment),),
        lasting_share=psi.quasi_permanent,
        frequent_share=psi.frequent,
        camber=given.camber,
    )
    connection = None
    if studs := given.studs:
        stud = stud_resistance(studs.diameter_mm / 1000, 1000 * studs.fu_mpa, studs.rg_rp, given.fck_mpa, modulus)
        connection = Connection(studs.per_half_span, 1, stud)
    beam = CompositeBeam(shape, slab, steel, loads, connection)
    ultimate = Ultimate(shape, steel, _simple_span(span, factored, True, "Fd"), beam.resistance)
    sags, sag = service.sags_of(shape, metal, loads, beam), service.vibrating_sag(shape, steel, loads, slab)
    checks: list[Check] = [*beam.checks(), *ultimate.checks(), *service.deflection_checks(sags, metal, loads)]
    checks.append(frequency := service.frequency_check(sag, 0, steel))
    if not given.propped:
        wet = basis.GAMMA_WET_STEEL * own + basis.GAMMA_WET_FLOOR * given.slab_weight
        wet += basis.GAMMA_WET_LIVE * given.construction
        checks.append(
            during_construction(shape, steel, _simple_span(span, wet, given.ribs_across and given.deck > 0, "Fd"))
        )

    # The stiffness is that of the degree asked for, which whole studs may exceed.
    degree = beam.degree if given.studs else min(given.interaction, beam.degree)
    section = CompositeSection(shape, given.width, given.deck, given.topping, metal.modulus / modulus)
    inertia = section.effective_inertia(degree)
    return {
        **_outcome(standing(checks, ultimate.omission)),
        "transformed_inertia_cm4": 1e8 * section.transformed_inertia,
        "effective_inertia_cm4": 1e8 * inertia,
        "live_deflection": 5 * given.live * span**4 / (384 * metal.modulus * inertia),
        "deflection": sags[0].total / 1000,
        "frequency_hz": frequency.capacity,
        "stud_resistance": beam.connection.stud.value,
        "studs_per_half_span": beam.connection.count_per_half,
        "interaction": beam.degree,
        "least_interaction": beam.least_degree,
        "design_moment": factored * moment,
        "resisting_moment": None if strength.has_slender_web(shape, metal) else beam.resistance,
        "transverse_steel_cm2_per_m": beam.studs.transverse_cm2_per_m,
    }


def _validated(given: CompositeInput) -> tuple[IShape, Steel]:
    name, studs = "composite-beam", given.studs or StudsInput(1)
    steel = Steel(
        given.fy_mpa,
        450,
        given.steel_modulus_mpa,
        given.edition,
        stud_diameter_mm=studs.diameter_mm,
        stud_fu_mpa=studs.fu_mpa,
    )
    validate_steel_criteria(steel)
    shape = require_i_shape(name, _profile(name, given.profile))
    validate_fck(name, given.fck_mpa)
    require_range(name, "span", given.span, 0.5, 60, "m")
    require_range(name, "width", given.width, 0.05, given.span / 4, "m")
    require_range(name, "deck", given.deck, 0, 0.6, "m")
    require_range(name, "topping", given.topping, 0.03, 0.4, "m")
    require_range(name, "rib_spacing", given.rib_spacing, 0.1, 1.5, "m")
    require_range(name, "interaction", given.interaction, 0.2, 1)
    require_range(name, "camber", given.camber, 0, 0.2, "m")
    require_range(name, "studs.per_half_span", studs.per_half_span, 1, 2000)
    require_range(name, "studs.rg_rp", studs.rg_rp, 0.3, 1)
    if given.concrete_modulus_mpa is not None:
        require_range(name, "concrete_modulus_mpa", given.concrete_modulus_mpa, 10_000, 60_000, "MPa")
    for key in ("slab_weight", "construction", "dead", "live"):
        require_range(name, key, getattr(given, key), 0, 1000, "kN/m")
    return shape, steel


def _simple_span(span: float, load: float, top_held: bool, name: str) -> Forces:
    forces = np.array([0, 0, load * span / 2, 0, load * span**2 / 8, 0])[None, :, None]
    cb = bending.moment_gradient(np.ones(1), np.array([[0.75], [1], [0.75]]))
    return Forces(
        (name,), (Piece((span, span), strength.Lengths(span, span, span, span, top_held), peaks_of(forces), cb),)
    )


def _profile(element: str, given: str | Plates) -> Profile:
    if isinstance(given, str):
        return profile_named(given, element)
    for key in ("d", "bf", "tf", "tw"):
        require_range(element, f"profile.{key}", getattr(given, key), 0.001, 3, "m")
    return profile_named(welded_name(given.d, given.bf, given.tf, given.tw), element)


def _outcome(found: Standing) -> dict[str, Any]:
    return {
        "passes": found.status == "pass",
        "status": found.status,
        "reason": found.reason and str(found.reason),
        "utilisation": finite(found.utilisation),
        "checks": [check_data(check) for check in found.checks],
    }
