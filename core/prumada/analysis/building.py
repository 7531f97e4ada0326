"""The analysis of a whole building: load cases, combinations and global second order."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.analysis.dynamics.findings import dynamic_findings
from prumada.analysis.dynamics.modes import Modes
from prumada.analysis.linear import LinearAnalysis, analyse_cases
from prumada.analysis.p_delta import p_delta_increment, stable_softening
from prumada.analysis.response import Response
from prumada.analysis.steel import SteelAnalysis, analyse_steel
from prumada.analysis.structure import FloorCache
from prumada.arrays import FloatArray
from prumada.findings import Finding, UnstableStructureError
from prumada.language import Message, msg
from prumada.loads.combinations import (
    Combination,
    factor_matrix,
    own_combinations,
    service_combinations,
    ultimate_combinations,
)
from prumada.loads.shed_wind import require_enclosed
from prumada.model.drawing_checks import drawing_findings, require_analysable
from prumada.model.project import Project, SecondOrder
from prumada.progress import Progress, silent, within
from prumada.standards.nbr6118 import stability as clauses
from prumada.standards.nbr6118.durability import durability_findings

SECOND_ORDER_NAMES: dict[SecondOrder, Message] = {
    "corrected-p-delta": msg("corrected P-delta"),
    "p-delta": msg("classic P-delta"),
    "gamma-z": msg("0.95γz on the horizontal actions"),
    "none": msg("none (first order only)"),
}


@dataclass(frozen=True)
class Analysis:
    """`objection` says why the ultimate forces may not be designed for, when that is so."""

    linear: LinearAnalysis
    combinations: tuple[Combination, ...]
    service: tuple[Combination, ...]
    method: SecondOrder
    ultimate: Response
    increment: Response | None  # what P-delta adds
    objection: Message | None
    findings: tuple[Finding, ...]
    steel: SteelAnalysis | None = None

    @property
    def project(self) -> Project:
        return self.linear.structure.project

    @property
    def modes(self) -> Modes:
        return self.linear.modes

    def first_order(self, combinations: tuple[Combination, ...]) -> Response:
        """At full stiffness."""
        return self.linear.full.combined(factor_matrix(combinations, self.linear.cases))

    @cached_property
    def pillar_forces(self) -> FloatArray:
        """(lifts, 2, 6, combinations): the ultimate forces, with any live-load reduction taken off n alone."""
        return self.linear.relieved(self.ultimate, self.combinations)

    def second_order_comparison(self) -> dict[SecondOrder, Response]:
        """The ultimate combinations at first order and by both kinds of P-delta. Raises if they buckle."""
        factors = factor_matrix(self.combinations, self.linear.cases)
        full, cracked = self.linear.full.combined(factors), self.linear.cracked.combined(factors)
        names = [combination.name for combination in self.combinations]
        increment = self.increment or p_delta_increment(self.linear.cracked_solver, cracked, names)
        return {"none": full, "p-delta": cracked + increment, "corrected-p-delta": full + increment}


def analyse(project: Project, progress: Progress = silent, cache: FloorCache | None = None) -> Analysis:
    """Raises InputError or UnstableStructureError."""
    require_analysable(project)
    require_enclosed(project)
    linear = analyse_cases(project, cache or FloorCache(), within(progress, 0, 0.8))
    progress(0.8, msg("Combining the cases"))
    return combine_cases(linear)


def combine_cases(linear: LinearAnalysis) -> Analysis:
    project = linear.structure.project
    combinations = ultimate_combinations(project.occupancy, linear.horizontal.actions, linear.gravity.patterns)
    combinations += own_combinations(project.combinations, linear.cases, [each.name for each in combinations])
    names = [combination.name for combination in combinations]
    factors = factor_matrix(combinations, linear.cases)

    method = project.analysis.second_order
    if method == "gamma-z" and not linear.stability[0].gamma_z_applies:
        method = "corrected-p-delta"
    increment = None
    if method == "none":
        ultimate = linear.full.combined(factors)
    elif method == "gamma-z":
        ultimate = linear.full.combined(factors * _amplification(linear)[:, None])
    else:
        cracked = linear.cracked.combined(factors)
        increment = p_delta_increment(linear.cracked_solver, cracked, names)
        ultimate = (cracked if method == "p-delta" else linear.full.combined(factors)) + increment

    objection = _objection(linear, method)
    if not (objection or increment):
        objection = _buckling(linear, factors, names)
    findings = [*durability_findings(project), *drawing_findings(project), *_findings(linear, method)]
    findings += dynamic_findings(linear)
    if objection:
        findings.insert(0, Finding("error", "second-order-refused", "analysis", objection))
    service = tuple(service_combinations(project.occupancy, linear.horizontal.wind_directions))
    steel = analyse_steel(linear) if project.has_steel else None
    findings += steel.findings if steel else ()
    return Analysis(
        linear, tuple(combinations), service, method, ultimate, increment, objection, tuple(findings), steel
    )


def _amplification(linear: LinearAnalysis) -> FloatArray:
    """Per case, 0.95·γz of its direction; the torsion shared by two directions takes the larger."""
    factors = dict.fromkeys(linear.cases, 1.0)
    for action, stability in zip(linear.horizontal.actions, linear.stability, strict=True):
        factor = clauses.horizontal_amplification(min(stability.gamma_z, clauses.GAMMA_Z_AMPLIFIABLE))
        for case in filter(None, (action.wind, action.torsion, action.plumb)):
            factors[case] = max(factors[case], factor)
    return np.array(list(factors.values()))


def _objection(linear: LinearAnalysis, method: SecondOrder) -> Message | None:
    worst = max(linear.stability, key=lambda stability: (stability.sways, stability.gamma_z))
    if method == "gamma-z" and worst.gamma_z > clauses.GAMMA_Z_AMPLIFIABLE:
        return msg(
            "γz is {gamma_z:.3f} under {case}; 0.95γz is allowed only up to 1.3. "
            "Stiffen the structure or choose P-delta.",
            gamma_z=worst.gamma_z,
            case=worst.case,
        )
    if method == "none" and worst.sways:
        return msg(
            "The structure sways under {case} (γz = {gamma_z:.3f}, α = {alpha:.2f}), so global second order "
            "cannot be left out. Choose P-delta.",
            case=worst.case,
            gamma_z=worst.gamma_z,
            alpha=worst.alpha,
        )
    return None


def _buckling(linear: LinearAnalysis, factors: FloatArray, names: list[str]) -> Message | None:
    """γz and α average over the building, so they miss a part of it that buckles alone, or a twisting mode."""
    try:
        stable_softening(linear.cracked_solver, linear.cracked.combined(factors), names)
    except UnstableStructureError as error:
        return error.finding.message
    return None


def _findings(linear: LinearAnalysis, method: SecondOrder) -> list[Finding]:
    project = linear.structure.project
    findings = []
    for stability in linear.stability:
        if stability.direction.sign < 0:
            continue  # the opposite direction mirrors it
        for check in stability.drift_checks:
            if not check.passes:
                message = msg(
                    "{title} under frequent {case} is {demand:.1f} mm, above the limit of {limit:.1f} mm. "
                    "Stiffen the structure.",
                    title=check.title,
                    case=stability.case,
                    demand=check.demand,
                    limit=check.capacity,
                )
                findings.append(Finding("error", "drift", stability.case, message))
        if method != "gamma-z" and stability.gamma_z_applies and stability.gamma_z > clauses.GAMMA_Z_AMPLIFIABLE:
            message = msg(
                "γz is {gamma_z:.3f} under {case}: the structure is very flexible. Consider stiffening it.",
                gamma_z=stability.gamma_z,
                case=stability.case,
            )
            findings.append(Finding("warning", "flexible", stability.case, message))
    if method != project.analysis.second_order:
        message = msg("γz is not valid under four storeys, so corrected P-delta was used instead of 0.95γz.")
        findings.append(Finding("info", "gamma-z-not-valid", "analysis", message))
    if project.pillars and linear.pillar_stiffness != clauses.PILLAR_STIFFNESS:
        message = msg(
            "Under four storeys, with lightly loaded pillars, NBR 6118 (15.7.3) leaves the reduced stiffness "
            "to the engineer. Pillars were taken at {factor:g}·EI for second order.",
            factor=linear.pillar_stiffness,
        )
        findings.append(Finding("info", "low-building-stiffness", "analysis", message))
    if linear.horizontal.shed:
        message = msg(
            "The shed takes the static pressures of its zones. The higher local suctions at edges and corners are not "
            "applied: check the sheets, their fixings and the purlins there. Nor are drag, torsion or a "
            "dynamic response."
        )
        findings.append(Finding("info", "shed-wind-scope", "wind", message))
    if not project.wind:
        message = msg("The project has no wind: only out-of-plumb acts sideways. NBR 6118 (11.4.1.2) requires wind.")
        findings.append(Finding("warning", "no-wind", "wind", message))
    elif not all(load.on_chart for load in linear.horizontal.winds.values()):
        message = msg(
            "The building's proportions lie beyond the drag charts, so Ca was read at their edge. "
            "Confirm it, or type the drag coefficients."
        )
        findings.append(Finding("warning", "drag-off-chart", "wind", message))
    if any(load.turbulence_refused for load in linear.horizontal.winds.values()):
        message = msg(
            "High turbulence applies only up to 80 m, and where the depth exceeds a third of the width "
            "(NBR 6123, 6.1.3.1). Elsewhere Ca was read for low turbulence."
        )
        findings.append(Finding("warning", "low-turbulence-used", "wind", message))
    return findings
