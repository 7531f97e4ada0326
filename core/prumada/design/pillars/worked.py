"""A lift's calculation as an engineer would write it by hand. It only sets out what the design recorded."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prumada.design.pillars.cage import on_principal_axes
from prumada.design.pillars.curves import points_of, worst_point
from prumada.design.pillars.demands import Place
from prumada.design.pillars.local_effects import METHOD_CLAUSES, METHOD_NAMES, SEGMENTS
from prumada.design.pillars.verification import PLACE_NAMES, LiftDesign, Proof
from prumada.language import Message, msg
from prumada.model.geometry import section_label
from prumada.standards.nbr6118 import anchorage, materials

Lines = Iterator[str | Message]
_MOMENTS = "Mx", "My"


@dataclass(frozen=True, slots=True)
class Step:
    clause: str
    title: Message
    lines: tuple[str | Message, ...]


def worked_steps(design: LiftDesign, combination: int, position: Message | None = None) -> list[Step]:
    """`position` is the interior, edge or corner classification, where the lift is in a building."""
    method = design.points.effects.method
    steps = [
        Step("8.2.10, 12.3", msg("Section and materials"), tuple(_materials(design, position))),
        Step("13.2.3, 15.8.1", msg("Design forces"), tuple(_forces(design, combination))),
    ]
    for axis, name in enumerate(_MOMENTS):
        lines = tuple(_slenderness(design, combination, axis))
        steps.append(Step("15.6, 11.3.3.4, 15.8.2", msg("Slenderness for {moment}", moment=name), lines))
    if proof := design.proof:
        title = msg("Local second order: {method}", method=METHOD_NAMES[method])
        steps += [
            Step(METHOD_CLAUSES[method], title, tuple(_second_order(proof, combination))),
            Step("15.3.2", PLACE_NAMES[Place.MINIMUM], tuple(_minimum_envelope(proof))),
            Step("17.2.2", msg("Resistance"), tuple(_resistance(proof, combination))),
            Step("17.2.2", msg("To check against a design chart"), tuple(_chart_values(proof, combination))),
        ]
        if design.points.strips:
            steps.append(Step("15.9.3", PLACE_NAMES[Place.STRIP], tuple(_strips(proof, combination))))
    if design.steel:
        steps.append(Step("17.3.5.3, 18.4, 9.5.2", msg("Detailing"), tuple(_detailing(design))))
    return steps


def _materials(design: LiftDesign, position: Message | None) -> Lines:
    member, criteria = design.member, design.member.criteria
    label = section_label(member.section)
    yield f"{label} cm;  Ac = {1e4 * member.properties.area:.0f} cm²;  c = {100 * criteria.cover:g} cm"
    if position:
        yield msg("By its place in the floor: {position}.", position=position)
    if angle := member.properties.principal_angle:
        yield msg(
            "Moments below are on the principal axes, {angle:.1f}° from the section's own.",
            angle=math.degrees(angle),
        )
    fcd, eta = (
        materials.design_strength(criteria.fck_mpa) / 1000,
        materials.brittleness(criteria.fck_mpa, criteria.edition),
    )
    yield f"fcd = fck/γc = {criteria.fck_mpa:g}/1.4 = {fcd:.2f} MPa;  fyd = 500/1.15 = {materials.FYD / 1000:.1f} MPa"
    law = criteria.law
    yield (
        f"0.85·ηc·fcd = 0.85·{eta:.3f}·{fcd:.2f} = {law.peak / 1000:.2f} MPa;  "
        f"εc2 = {1000 * law.peak_strain:.2f}‰;  εcu = {1000 * law.ultimate_strain:.2f}‰"
    )


def _forces(design: LiftDesign, combination: int) -> Lines:
    member, effects = design.member, design.points.effects
    yield member.combinations[combination]
    if member.load_factor > 1:
        yield msg(
            "The forces include γn·γn1 = {factor:.3f}, for a thin or very slender pillar.",
            factor=member.load_factor,
        )
    for end, place in ((1, msg("Top")), (0, msg("Base"))):
        n, (mx, my) = member.design_forces[end, 0, combination], effects.ends[end, combination]
        yield msg(
            "{place}: {values}",
            place=place,
            values=f"Nd = {n:.1f} kN;  Mxd = {mx:.2f} kN·m;  Myd = {my:.2f} kN·m",
        )
    n = effects.n[combination, 0]
    yield f"ν = Nd/(Ac·fcd) = {n:.1f}/{member.squash:.1f} = {n / member.squash:.3f}"


def _slenderness(design: LiftDesign, case: int, axis: int) -> Lines:
    member, effects = design.member, design.points.effects
    restraint, h, length = member.restraints[axis], member.depths[axis], member.effective_lengths[axis]
    if restraint.free_end:
        yield msg("One end is free in this direction: le = 2·l = {length:.2f} m", length=length)
    elif restraint.clear_length == restraint.axis_length:
        yield f"le = l = {length:.2f} m"
    else:
        yield (
            f"le = min(l0 + h, l) = "
            f"min({restraint.clear_length:.2f} + {h:.2f}, {restraint.axis_length:.2f}) = {length:.2f} m"
        )
    slenderness = member.slenderness[axis]
    yield f"λ = le/i = {length:.2f}/{length / slenderness:.4f} = {slenderness:.1f}"
    n = effects.driving[case, axis]
    if n <= 0:
        yield msg("In tension there is no second order.")
        return
    if n > effects.n[case, 0]:
        yield msg("The greatest compression along the unbraced length bends it: Nd = {n:.1f} kN", n=n)
    yield f"ea = θ1·le/2 = {100 * effects.accidental[axis]:.2f} cm"
    yield (
        f"M1d,min = Nd·max(0.015 + 0.03·h, ea) = {n:.1f}·{effects.least_eccentricity[axis]:.4f} = "
        f"{effects.minimum[case, axis]:.2f} kN·m"
    )
    larger, smaller, alpha_b = (
        effects.larger[case, axis],
        effects.smaller[case, axis],
        effects.alpha_b[case, axis],
    )
    if restraint.governing is not None:
        yield msg(
            "The largest moment of the unbraced length acts all along it: MA = {moment:.2f} kN·m, αb = 1",
            moment=larger,
        )
    elif abs(larger) < effects.minimum[case, axis]:
        yield f"MA = {abs(larger):.2f} kN·m < M1d,min  →  αb = 1"
    else:
        yield f"αb = max(0.6 + 0.4·MB/MA, 0.4) = max(0.6 + 0.4·({smaller:.2f})/({larger:.2f}), 0.4) = {alpha_b:.3f}"
    limit = effects.limit[case, axis]
    yield (
        f"λ1 = (25 + 12.5·e1/h)/αb = "
        f"(25 + 12.5·{abs(larger) / n:.4f}/{h:.2f})/{alpha_b:.3f}  →  {limit:.1f}  (35 ≤ λ1 ≤ 90)"
    )
    if effects.needed[case, axis]:
        yield msg("λ > λ1: local second order is added.")
    else:
        yield msg("λ ≤ λ1: local second order may be ignored.")
    if effects.creep[axis]:
        yield msg("λ > 90, so creep is added (15.8.4), with φ = {creep:g}:", creep=member.criteria.creep)
        yield f"ecc = (Msg/Nsg + ea)·[e^(φ·Nsg/(Ne − Nsg)) − 1] = {100 * effects.creep[axis]:.2f} cm"


def _second_order(proof: Proof, case: int) -> Lines:
    effects, member = proof.points.effects, proof.points.member
    if not effects.needed[case].any():
        yield msg("Not needed in this combination: the moments vary straight from end to end.")
        return
    rows = points_of(proof.points, case)
    totals = np.abs(proof.demands[rows[proof.points.place[rows] == Place.MIDDLE], 1:]).max(axis=0)
    for axis in range(2):
        yield from _amplified(proof, case, axis, float(totals[axis]))
    if effects.method == "general":
        yield msg("Both directions are solved together, on {count} segments, with γf3 = 1.1.", count=SEGMENTS)
    elif member.permits(effects.method):
        yield msg("The two totals are taken to act together (15.8.3.3.5).")


def _amplified(proof: Proof, case: int, axis: int, total: float) -> Lines:
    effects, member, name = proof.points.effects, proof.points.member, _MOMENTS[axis]
    n, moment, alpha_b = effects.driving[case, axis], abs(effects.larger[case, axis]), effects.alpha_b[case, axis]
    h, length, nu = member.depths[axis], member.effective_lengths[axis], effects.n[case, 0] / member.squash
    result = f"{total:.2f} kN·m"
    if not math.isfinite(total):
        yield msg("{moment}: no equilibrium exists; the lift buckles.", moment=name)
    elif not effects.needed[case, axis]:
        yield f"{name}d,tot = {result}"
    elif effects.method == "curvature":
        curvature = effects.curvature[case, axis]
        yield f"1/r = 0.005/[h·max(ν + 0.5, 1)] = 0.005/[{h:.2f}·{max(nu + 0.5, 1):.3f}] = {curvature:.5f} /m"
        yield (
            f"{name}d,tot = max(αb·MA + Nd·le²/10·(1/r), MA) = "
            f"max({alpha_b:.3f}·{moment:.2f} + {n:.1f}·{length:.2f}²/10·{curvature:.5f}, {moment:.2f}) = {result}"
        )
    elif effects.method == "kappa":
        ratio = 32 * (1 + 5 * total / (h * n))
        yield f"κ/ν = 32·[1 + 5·Md,tot/(h·Nd)] = 32·[1 + 5·{total:.2f}/({h:.2f}·{n:.1f})] = {ratio:.2f}"
        yield (
            f"{name}d,tot = max(αb·MA/[1 − λ²/(120·κ/ν)], MA) = "
            f"max({alpha_b:.3f}·{moment:.2f}/"
            f"[1 − {member.slenderness[axis]:.1f}²/(120·{ratio:.2f})], {moment:.2f}) = {result}"
        )
    elif effects.method == "diagram":
        section = on_principal_axes(proof.cage, member.criteria.law)
        stiffness = effects.secant_stiffness([section], np.zeros(1, dtype=np.intp), np.array([case]))[0, axis]
        yield (
            f"(EI)sec = (MRd/γf3)/(1/r) = {stiffness:.0f} kN·m²;  "
            f"κ = (EI)sec/(Ac·h²·fcd) = {stiffness / (member.squash * h**2):.1f}"
        )
        yield (
            f"{name}d,tot = max([αb·MA + Nd·(ea + ecc)]/[1 − Nd·le²/(10·(EI)sec)], MA) = "
            f"max([{alpha_b:.3f}·{moment:.2f} + {n * effects.bow[case, axis]:.2f}]/"
            f"[1 − {n:.1f}·{length:.2f}²/(10·{stiffness:.0f})], {moment:.2f}) = {result}"
        )
    else:
        yield f"{name}d,tot = max[M1d(z) + Nd·(ea + ecc)·sin(πz/le) + Nd·w(z)] = {result}"


def _minimum_envelope(proof: Proof) -> Lines:
    points, effects = proof.points, proof.points.effects
    rows = np.flatnonzero(points.place == Place.MINIMUM)
    if not len(rows):
        yield msg("In tension there is no minimum moment.")
        return
    yield msg("Under the greatest axial force of all combinations, Nd = {n:.1f} kN:", n=points.member.greatest_n)
    for axis, total in enumerate(points.minimum_axes([proof.cage])[0].tolist()):
        case = effects.combinations + 2 * axis
        yield f"{_MOMENTS[axis]}1d,min = {effects.minimum[case, axis]:.2f} kN·m"
        yield from _amplified(proof, case, axis, total)
    yield msg(
        "Worst point of the ellipse: {values}",
        values=_point(proof, int(rows[proof.utilisations[rows].argmax()])),
    )


def _resistance(proof: Proof, combination: int) -> Lines:
    rows = points_of(proof.points, combination)
    for place in (Place.TOP, Place.MIDDLE, Place.BASE):
        own = rows[proof.points.place[rows] == place]
        yield msg(
            "{place}: {values}",
            place=PLACE_NAMES[place],
            values=_point(proof, int(own[proof.utilisations[own].argmax()])),
        )


def _point(proof: Proof, point: int) -> str:
    (n, mx, my), resisting = proof.demands[point], proof.resisting[point]
    ratio = f";  Md/MRd = {math.hypot(mx, my) / resisting:.3f}" if resisting else ""
    return f"Nd = {n:.1f} kN;  Mxd = {mx:.2f};  Myd = {my:.2f};  MRd = {resisting:.2f} kN·m{ratio}"


def _chart_values(proof: Proof, combination: int) -> Lines:
    member, cage = proof.points.member, proof.cage
    n, *moments = proof.demands[worst_point(proof, combination)]
    yield f"ν = Nd/(Ac·fcd) = {n / member.squash:.3f}"
    edges = member.depths / 2 - np.abs(on_principal_axes(cage, member.criteria.law).bar_points).max(axis=0)[::-1]
    for name, moment, h, edge in zip("xy", moments, member.depths, edges, strict=True):
        yield (
            f"μ{name} = M{name}d/(Ac·h·fcd) = {abs(moment):.2f}/({member.squash:.1f}·{h:.2f}) = "
            f"{abs(moment) / (member.squash * h):.3f};  d′/h = {edge / h:.2f}"
        )
    steel = cage.steel_area * materials.FYD
    yield f"ω = As·fyd/(Ac·fcd) = {steel:.1f}/{member.squash:.1f} = {steel / member.squash:.3f}"


def _strips(proof: Proof, combination: int) -> Lines:
    points = proof.points
    for point in np.flatnonzero((points.place == Place.STRIP) & (points.case == combination)).tolist():
        strip = points.strips[points.detail[point]]
        yield (
            f"{100 * strip.width:.0f}×{100 * strip.thickness:.0f} cm;  λ = {strip.slenderness:.1f};  "
            f"{_point(proof, point)}"
        )


def _detailing(design: LiftDesign) -> Lines:
    assert design.steel
    steel, cage, criteria = design.steel, design.steel.cage, design.member.criteria
    yield (
        f"{cage.label};  As = {1e4 * cage.steel_area:.2f} cm²;  "
        f"ρ = {cage.steel_area / design.member.properties.area:.2%}"
    )
    yield msg(
        "Stirrups ø{size:g} every {spacing:g} cm; cross-ties in each set: {ties}.",
        size=cage.stirrup_mm,
        spacing=round(100 * steel.stirrup_spacing, 1),
        ties=len(cage.ties),
    )
    if steel.lap_stirrups:
        yield msg("Each end third of the lap has {count} stirrups (9.5.2.4).", count=steel.lap_stirrups)
    basic = anchorage.basic_length(steel.splice.largest_mm, criteria.fck_mpa, criteria.edition)
    yield msg(
        "lb = (ø/4)·fyd/fbd = {basic:.0f} cm for ø{size:g}. The lap at the base is {lap:.0f} cm: lb in compression, "
        "and up to 2·lb as the bars work in tension.",
        basic=100 * basic,
        size=steel.splice.largest_mm,
        lap=100 * steel.lap,
    )
