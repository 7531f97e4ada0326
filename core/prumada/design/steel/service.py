"""Deflection and vibration (NBR 8800, annexes B and I)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.steel.composite_beam import CompositeBeam, elastic_section
from prumada.design.steel.demands import BarSag, BeamLoads, Slab, Span
from prumada.design.steel.strength import is_single_angle
from prumada.design.steel.studs import connection_for, full_force
from prumada.language import Message, msg
from prumada.model.profiles import IShape, Profile
from prumada.model.steel import Steel
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import service as limits
from prumada.standards.nbr8800.basis import Metal, annex


class Sags(NamedTuple):
    """Of one span, in mm, where each sum is greatest. `parts` are δ1, δ2, δ3 and the camber δ0 that counts."""

    length: float
    total: float
    parts: list[float]
    variable: float  # δ2 + δ3 under the whole live load
    after_walls: float  # the same with the dead load that follows the slab


def sags_of(profile: Profile, metal: Metal, loads: BeamLoads, composite: CompositeBeam | None) -> list[Sags]:
    bare = steel_properties(profile).inertia_x
    inertias = (composite.short.inertia, composite.long.inertia) if composite else (bare, bare)
    alone, short, long = (1000 / (metal.modulus * inertia) for inertia in (bare, *inertias))
    propped, creep, psi = bool(composite and composite.slab.propped), long - short, loads.lasting_share
    # Rows: self-weight, dead, live. Columns: δ1, δ2, δ3 lasting, δ3 whole, the dead load at once.
    flexibility = np.array(
        [
            [short if propped else alone, creep * propped, 0, 0, 0],
            [short, creep, 0, 0, short],
            [0, 0, psi * long, short + psi * creep, 0],
        ]
    )
    shrinkage = 1000 * composite.shrinkage_sag if composite else 0.0
    return [_sags(span, (span.sags @ flexibility).T, shrinkage, 1000 * loads.camber) for span in loads.spans]


def _sags(span: Span, parts: FloatArray, shrinkage: float, camber: float) -> Sags:
    first, later, lasting, whole, dead = parts
    later = later + shrinkage * span.arch
    raised = np.minimum(camber * span.arch, np.maximum(first, 0))  # B.3.2
    total = np.abs(first + later + lasting - raised)
    at, variable = int(total.argmax()), later + whole
    shown = [float(each[at]) for each in (first, later, lasting, raised)]
    return Sags(
        span.length, float(total[at]), shown, float(np.abs(variable).max()), float(np.abs(variable + dead).max())
    )


def deflection_checks(sags: Sequence[Sags], metal: Metal, loads: BeamLoads) -> Iterator[Check]:
    table, ratio = annex("deflection", metal.edition, "3"), limits.FLOOR_BEAM
    worst = max(sags, key=lambda each: each.total / each.length)
    first, later, lasting, raised = worst.parts
    steps = (
        f"G + {loads.lasting_share:g}·Q",
        f"δmax = δ1 + δ2 + δ3 − δ0 = {first:.1f} + {later:.1f} + {lasting:.1f} − {raised:.1f} mm",
        _limit_step(worst.length, ratio),
    )
    yield Check(table, msg("Deflection"), worst.total, 1000 * worst.length / ratio, "mm", steps)
    worst = max(sags, key=lambda each: each.variable / each.length)
    formula = (f"δ2 + δ3 = {worst.variable:.1f} mm", _limit_step(worst.length, ratio))
    title = msg("Deflection from live load and creep")
    yield Check(table, title, worst.variable, 1000 * worst.length / ratio, "mm", formula)
    if loads.has_wall:
        sag, why = max(each.after_walls for each in sags), msg("All that follows the weight of the structure itself.")
        yield Check(table, msg("Deflection under a wall"), sag, 1000 * limits.UNDER_MASONRY, "mm", (why,))


def vibrating_sag(profile: Profile, steel: Steel, loads: BeamLoads, slab: Slab | None) -> float:
    """Under the mass that vibrates: G + 0.1·Q on the dynamic section in 2024, the frequent combination in 2008."""
    metal, inertia = Metal.of(steel), steel_properties(profile).inertia_x
    if slab and isinstance(profile, IShape):
        modulus, degree = limits.DYNAMIC_MODULUS, 1.0
        if metal.edition == "2008":
            force = connection_for(profile, slab, steel, slab.interaction, 0.0).force
            modulus, degree = slab.modulus, min(force / full_force(profile, slab, metal), 1.0)
        inertia = elastic_section(profile, slab, metal.modulus / modulus, degree).inertia
    mass = np.array([1, 1, limits.VIBRATING_LIVE_SHARE if metal.edition == "2024" else loads.frequent_share])
    return max(float(np.abs(span.sags @ mass).max()) for span in loads.spans) / (metal.modulus * inertia)


def frequency_check(own: float, beside: float, steel: Steel) -> Check:
    frequency = limits.floor_frequency_hz(own + beside)
    steps: tuple[str | Message, ...] = (
        f"f0 = 18/√δ = 18/√({1000 * own:.2f} + {1000 * beside:.2f}) = {frequency:.2f} Hz",
    )
    if beside:
        steps += (msg("The second term is the sag of the beams that carry it, or that it carries."),)
    clause = annex("vibration", steel.edition, "2.2" if steel.edition == "2024" else "3.2")
    return Check(clause, msg("Least frequency of the floor"), steel.least_floor_frequency_hz, frequency, "Hz", steps)


def bar_checks(profile: Profile, metal: Metal, sags: Sequence[BarSag]) -> list[Check]:
    """The worst span for each kind of deflection."""
    section, worst = steel_properties(profile), dict[Message, Check]()
    # One angle bends about its principal axes, so it gives more than its inertia along a leg says.
    least, is_single = section.least_inertia, is_single_angle(profile)
    skew = section.inertia_x**2 / (least * (2 * section.inertia_x - least)) if is_single else 1.0
    for each in sags:
        sag = 1000 * each.sag / (metal.modulus * getattr(section, each.through))
        sag *= 1.0 if each.through == "area" else skew
        steps = (_limit_step(each.length, each.ratio),)
        check = Check(
            annex("deflection", metal.edition, "3"), each.title, sag, 1000 * each.length / each.ratio, "mm", steps
        )
        if sag > 1e-3 and check.utilisation >= worst.get(each.title, check).utilisation:
            worst[each.title] = check
    return list(worst.values())


def _limit_step(length: float, ratio: int) -> str:
    return f"L/{ratio} = {1000 * length:.0f}/{ratio} = {1000 * length / ratio:.1f} mm"
