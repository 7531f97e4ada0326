"""Stiffening against drift, γz and buckling, with analyses alone: they cost far less than a design."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prumada.analysis.building import combine_cases
from prumada.analysis.linear import LinearAnalysis, analyse_cases
from prumada.analysis.stability import Stability
from prumada.analysis.steel_drift import steel_drift_checks
from prumada.analysis.structure import FloorCache
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.findings import Finding, UnstableStructureError
from prumada.language import Message, msg
from prumada.model.project import Project
from prumada.progress import Progress
from prumada.sections.properties import least_side
from prumada.sizing.energy import compliances, squared_forces
from prumada.sizing.ladders import SLACK, beam_ladders, rungs
from prumada.sizing.parts import Part, Size, bulk_of, sizes_of
from prumada.sizing.pillars import next_sections
from prumada.sizing.sizes import Sizes
from prumada.sizing.steel.drift import steel_energy
from prumada.standards.nbr6118 import stability as clauses
from prumada.standards.nbr6118.materials import secant_modulus

_MOST_ANALYSES = 30
_LARGEST_CUT = 0.35  # of the energy at one go: beyond that, the forces have moved
_AIM = 0.99
_WIDENING_COST = 4.0  # times its concrete, where widths are to be kept if they can
_LEAST_RETURN = 0.1  # share of the sway saved, per share of concrete added
_SWAY_BUCKLING = 0.3  # ΔM/M1 above which buckling is taken as of the whole building
_OTHER_STOREYS = 0.1  # their weight, when only some storeys drift too much


@dataclass(frozen=True)
class Excess:
    """The sway under a case is `ratio` times what it may be. `weights` say in which storeys that matters."""

    case: str
    ratio: float
    why: Message
    cracked: bool
    weights: FloatArray


def stiffened(sizes: Sizes, cache: FloorCache, progress: Progress) -> Sizes:
    """Thicker slabs load all that is under them, so they are kept only if they achieve their end."""
    stiff = sizes.copy()
    if not sizes.now:
        return stiff
    linear = _stiffen(stiff, cache, progress)
    thickened = any(part.kind == "slab" and size != sizes.now[part] for part, size in stiff.now.items())
    if not (thickened and excesses_of(linear, sizes.limits.gamma_z)):
        return stiff
    light = sizes.copy()
    light.slabs_stiffen = False
    return stiff if _buckling(_stiffen(light, cache, progress)) else light


def _stiffen(sizes: Sizes, cache: FloorCache, progress: Progress) -> LinearAnalysis:
    """Until the building is stiff enough, or nothing within the limits is worth its concrete."""
    for _ in range(_MOST_ANALYSES):
        linear = analyse_cases(sizes.project, cache, progress)
        before, excesses = dict(sizes.now), excesses_of(linear, sizes.limits.gamma_z)
        for excess in excesses:
            progress(1, msg("Stiffening the structure"))
            _cut(sizes, linear, excess)
        if sizes.now == before and (buckling := _buckling(linear)):
            worst = max(linear.stability, key=_second_order)
            if _second_order(worst) > _SWAY_BUCKLING:
                ratio, weights = _second_order(worst) / _SWAY_BUCKLING, np.ones(worst.storeys)
                _cut(sizes, linear, Excess(worst.case, ratio, buckling.message, True, weights))
            if sizes.now == before:
                _brace(sizes, buckling)
        if sizes.now == before:
            break
    return linear


def excesses_of(linear: LinearAnalysis, gamma_z: float) -> list[Excess]:
    """The worst along each line of the wind, worst first."""
    project, worst = linear.structure.project, dict[str, Excess]()
    of_steel = steel_drift_checks(linear)
    for stability in linear.stability:
        for excess in (
            *_drift(project, stability, of_steel.get(stability.case, ())),
            *_sway(project, stability, gamma_z),
        ):
            known = worst.setdefault(stability.direction.axis_name, excess)
            worst[stability.direction.axis_name] = max(known, excess, key=lambda each: each.ratio)
    return sorted(worst.values(), key=lambda each: -each.ratio)


def _drift(project: Project, stability: Stability, of_steel: Sequence[Check]) -> list[Excess]:
    allowed = clauses.STOREY_DRIFT * np.array([storey.height for storey in project.storeys])
    weights = np.ones(stability.storeys), np.where(stability.drift > allowed, 1, _OTHER_STOREYS)
    return [
        Excess(stability.case, check.utilisation, check.shortfall, False, each)
        for checks, own in ((stability.drift_checks, weights), (of_steel, weights[:1] * 2))
        for check, each in zip(checks, own, strict=False)
        if not check.passes
    ]


def _sway(project: Project, stability: Stability, limit: float) -> list[Excess]:
    """A project that leaves second order out, or amplifies by γz, must be stiff enough to do so."""
    method, weights = project.analysis.second_order, np.ones(stability.storeys)
    if stability.gamma_z_applies:
        bounds = {"none": clauses.GAMMA_Z_NON_SWAY, "gamma-z": clauses.GAMMA_Z_AMPLIFIABLE}
        limit = min(limit, bounds.get(method, math.inf))
        if stability.gamma_z > limit:
            why = msg("γz under {case} is above {limit:g}.", case=stability.case, limit=limit)
            return [Excess(stability.case, _second_order(stability) / (1 - 1 / limit), why, True, weights)]
    elif method == "none" and stability.sways:
        why = msg("α under {case} is above {limit:.1f}.", case=stability.case, limit=stability.alpha_limit)
        return [Excess(stability.case, (stability.alpha / stability.alpha_limit) ** 2, why, False, weights)]
    return []


def _second_order(stability: Stability) -> float:
    return stability.added_moment / stability.overturning_moment


def _buckling(linear: LinearAnalysis) -> Finding | None:
    try:
        analysis = combine_cases(linear)
        if analysis.objection:
            analysis.second_order_comparison()
    except UnstableStructureError as error:
        if error.finding.code != "buckling":
            raise
        return error.finding
    return None


def _brace(sizes: Sizes, buckling: Finding) -> None:
    """The pillar that leads a buckling of its own gains most in its weak direction."""
    if all(pillar.name != buckling.element for pillar in sizes.original.pillars):
        return
    storey = [each.name for each in sizes.original.storeys].index(buckling.storey or "")
    part = sizes.part("pillar", buckling.element, storey)
    if sizes.may_change(part) and (options := next_sections(sizes, part)):
        sizes.grow(part, min(options, key=lambda each: compliances(each)[1:].max()), buckling.message)


def _cut(sizes: Sizes, linear: LinearAnalysis, excess: Excess) -> None:
    """Take the steps that save most energy for their concrete.

    With the forces held, the saving is a lower bound: they can only move to where they strain the building less.
    """
    response = (linear.cracked if excess.cracked else linear.full).column(linear.cases.index(excess.case))
    cracked = 1 / linear.pillar_stiffness, 1 / clauses.BEAM_STIFFNESS, 1 / clauses.SLAB_STIFFNESS
    forces = squared_forces(sizes, response, excess.weights, cracked if excess.cracked else (1, 1, 1))
    analysed = sizes_of(linear.structure.project)
    total = sum(float(each @ compliances(analysed[part])) for part, each in forces.items())
    project = linear.structure.project
    in_steel = (
        steel_energy(response, excess.weights) * secant_modulus(project.pillar_fck_mpa(0)) if project.has_steel else 0
    )
    least = _LEAST_RETURN * (total + in_steel) / sizes.volume
    target = (total + in_steel) * max(_AIM / excess.ratio, 1 - _LARGEST_CUT) - in_steel
    heap: list[tuple[float, Part]] = []
    steps: dict[Part, tuple[Size, Size]] = {}

    def offer(part: Part) -> None:
        now, best = sizes.now[part], least
        for size in _next_sizes(sizes, part):
            cost = sizes.extents[part] * (bulk_of(size) - bulk_of(now)) * _penalty(sizes, now, size)
            worth = float(forces[part] @ (compliances(now) - compliances(size))) / cost
            if worth > best:
                best, steps[part] = worth, (now, size)
        if best > least:
            heapq.heappush(heap, (-best, part))

    for part in forces:
        offer(part)
    last = math.inf
    while heap:
        worth, part = heapq.heappop(heap)
        # Members that mirror each other are worth the same, and grow together.
        reached = sum(float(each @ compliances(sizes.now[key])) for key, each in forces.items()) <= target
        if reached and not math.isclose(worth, last, rel_tol=1e-3):
            return
        was, size = steps[part]
        if was == sizes.now[part] and size in _next_sizes(sizes, part):
            sizes.grow(part, size, excess.why)
            last = worth
        offer(part)


def _next_sizes(sizes: Sizes, part: Part) -> list[Size]:
    limits = sizes.limits
    if sizes.obstacle(part) or (part.kind == "slab" and not sizes.slabs_stiffen):
        return []
    if part.kind == "pillar":
        return [*next_sections(sizes, part)]
    if part.kind == "slab":
        return [*rungs(sizes.thickness(part), limits.slab_thickness, limits.slab_step)[1:2]]
    ladders = beam_ladders(sizes.rectangle(part), sizes.deepest(part)[0], limits)
    return [*(each for ladder in ladders[:1] for each in ladder[1:2]), *(ladder[0] for ladder in ladders[1:2])]


def _penalty(sizes: Sizes, old: Size, new: Size) -> float:
    if isinstance(old, float) or isinstance(new, float) or sizes.limits.widths == "free":
        return 1.0
    return _WIDENING_COST if least_side(new) > least_side(old) + SLACK else 1.0
