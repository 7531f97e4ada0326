"""The combinations of NBR 8800 on the building's load cases, always with P-delta at reduced stiffness."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.analysis.frame.members import SteelMember, column_members
from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.p_delta import p_delta_increment
from prumada.analysis.response import Response
from prumada.analysis.steel_drift import steel_drift_checks
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.findings import Finding
from prumada.language import Message, msg
from prumada.loads.combinations import Combination, factor_matrix, own_combinations, steel_combinations
from prumada.standards.nbr8800.actions import Sensitivity, sensitivity

SENSITIVITY_NAMES: dict[Sensitivity, Message] = {
    "small": msg("small displacement"),
    "medium": msg("medium displacement"),
    "large": msg("large displacement"),
}

_LEAST_SWAY = 0.1  # of a combination's largest: below it, a ratio is mostly noise


@dataclass(frozen=True)
class SteelAnalysis:
    """`sway_ratio` is the largest second-order over first-order sway of a storey."""

    linear: LinearAnalysis
    combinations: tuple[Combination, ...]
    ultimate: Response
    sway_ratio: float
    sensitivity: Sensitivity
    drift_checks: dict[str, tuple[Check, ...]]  # by wind case

    @cached_property
    def columns(self) -> dict[int, SteelMember]:
        """By the index of their lifts."""
        return column_members(self.linear.structure.project, self.linear.structure.lifts)

    @cached_property
    def factors(self) -> FloatArray:
        """(cases, combinations)."""
        return factor_matrix(self.combinations, self.linear.cases)

    @cached_property
    def column_forces(self) -> FloatArray:
        """(lifts, 2, 6, combinations)."""
        return self.linear.relieved(self.ultimate, self.combinations)

    @property
    def findings(self) -> list[Finding]:
        message = msg("Steel connections are not designed. The report lists the forces that they must carry.")
        findings = [Finding("info", "connections-not-designed", "steel", message)]
        structure = self.linear.structure
        if (
            not structure.project.roof
            and (structure.frame.network.points[:, 2] > structure.project.levels()[-1] + 0.01).any()
        ):
            message = msg("Bars above the top storey carry only their own weight: no sheeting, live load or wind.")
            findings.append(Finding("warning", "unloaded-bars", "steel", message))
        if self.sensitivity == "large":
            message = msg(
                "Second order multiplies the sway by {ratio:.2f}: a large-displacement structure, for which "
                "NBR 8800 asks a rigorous analysis. Notional loads were added to the wind. Consider stiffening it.",
                ratio=self.sway_ratio,
            )
            findings.append(Finding("warning", "large-displacement", "steel", message))
        worst: dict[str, tuple[str, Check]] = {}
        for case, checks in self.drift_checks.items():
            for check in (each for each in checks if not each.passes):
                if check.utilisation > worst.setdefault(check.title.template, (case, check))[1].utilisation:
                    worst[check.title.template] = case, check
        for case, check in worst.values():
            message = msg("Under {case}: {shortfall} Stiffen the structure.", case=case, shortfall=check.shortfall)
            findings.append(Finding("error", "steel-drift", case, message))
        return findings


def analyse_steel(linear: LinearAnalysis) -> SteelAnalysis:
    """Raises UnstableStructureError if a combination buckles."""
    combinations, ultimate, ratio = _second_order(linear, notional_with_wind=False)
    if sensitivity(ratio) == "large" and linear.structure.project.wind:
        combinations, ultimate, _ = _second_order(linear, notional_with_wind=True)
    return SteelAnalysis(linear, combinations, ultimate, ratio, sensitivity(ratio), steel_drift_checks(linear))


def _second_order(
    linear: LinearAnalysis, *, notional_with_wind: bool
) -> tuple[tuple[Combination, ...], Response, float]:
    project = linear.structure.project
    actions, patterns = linear.horizontal.wind_actions, linear.gravity.patterns
    combinations = steel_combinations(
        project.occupancy, actions, patterns, notional_with_wind=notional_with_wind, has_roof=bool(project.roof)
    )
    combinations += own_combinations(project.combinations, linear.cases, [each.name for each in combinations])
    factors = factor_matrix(combinations, linear.cases)
    first = linear.cracked.combined(factors)
    increment = p_delta_increment(linear.cracked_solver, first, [each.name for each in combinations])

    # The sway that gravity alone causes may cancel that of the horizontal loads, so the two count by their sizes.
    sideways = np.isin(linear.cases, list(linear.horizontal.forces))[:, None]
    by_case = linear.cracked.sway()[:, :2]
    pushed, leaning = (np.linalg.norm(by_case @ (factors * part), axis=1) for part in (sideways, ~sideways))
    counts = pushed > _LEAST_SWAY * pushed.max(axis=0)
    added = np.linalg.norm(increment.sway()[:, :2], axis=1)[counts] / (pushed + leaning)[counts]
    return tuple(combinations), first + increment, 1 + float(added.max(initial=0))
