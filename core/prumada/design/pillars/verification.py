"""A cage proved against every design point of its lift, and the verdict with its checks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check, Status, overall_utilisation
from prumada.design.pillars.cage import Cage, on_principal_axes
from prumada.design.pillars.demands import DesignPoints, Outcome, Place
from prumada.design.pillars.laps import Splice, end_third_levels, lap_for, own_starters
from prumada.design.pillars.local_effects import METHOD_CLAUSES
from prumada.design.pillars.member import Member, local_moments
from prumada.design.pillars.rules import placing_rules, section_rules, steel_rules
from prumada.language import Message, msg
from prumada.sections.properties import least_side
from prumada.standards.nbr6118 import pillars as clauses
from prumada.standards.nbr6118.materials import bar_area

PLACE_NAMES = {
    Place.BASE: msg("Bending at the base"),
    Place.MIDDLE: msg("Bending between the ends"),
    Place.TOP: msg("Bending at the top"),
    Place.MINIMUM: msg("Minimum-moment envelope"),
    Place.STRIP: msg("Strips of the wall"),
}
_PLACE_CLAUSES = {Place.MINIMUM: "15.3.2", Place.STRIP: "15.9.3"}


class Proof:
    def __init__(self, points: DesignPoints, cage: Cage, outcome: Outcome) -> None:
        self.points, self.cage = points, cage
        self.demands: FloatArray = outcome.demands[0]  # on principal axes
        self.resisting: FloatArray = outcome.resisting[0]
        self.utilisations: FloatArray = outcome.utilisation[0]
        self.holds = bool((self.utilisations <= 1).all())

    @property
    def is_buildable(self) -> bool:
        """The rules that turn on the layout, beyond those that it was generated to meet."""
        fits = self.lap(own_starters(self.cage)) <= self.points.member.height
        return fits and all(check.passes for check in placing_rules(self.cage))

    @cached_property
    def passes_alone(self) -> bool:
        """Every check, with starters of its own."""
        return self.holds and verify(self.points, self, reinforce([self], own_starters(self.cage))).status == "pass"

    @property
    def governing(self) -> int:
        return int(self.utilisations.argmax())

    def local_demands(self) -> FloatArray:
        """On local axes. Strips keep their own."""
        demands = self.demands.copy()
        whole = (self.points.place != Place.STRIP) & np.isfinite(demands).all(axis=1)
        demands[whole, 1:] = local_moments(self.cage.section, demands[whole, 1:])
        return demands

    def lap(self, splice: Splice) -> float:
        return lap_for(splice.largest_mm, self.points.member.criteria, self._tension_ratio)

    @cached_property
    def _tension_ratio(self) -> float:
        """Where the base cracks under compression, M/MRd bounds As,calc/As,ef from above."""
        member, place = self.points.member, self.points.place
        # In a cantilever or a double height, the lap may lie where second order peaks.
        unbraced = any(restraint.governing is not None for restraint in member.restraints)
        base = np.isin(place, (Place.BASE, Place.MIDDLE, Place.MINIMUM)) if unbraced else place == Place.BASE
        n, moments = self.demands[base, 0], np.abs(self.demands[base, 1:])
        reach = np.abs(on_principal_axes(self.cage, member.criteria.law).bar_points).max(axis=0)[::-1]
        pulled = moments @ (reach / member.inertias) > n / member.properties.area
        return float(np.where(n < 0, 1, np.minimum(self.utilisations[base], 1))[pulled].max(initial=0))

    @cached_property
    def strength_checks(self) -> list[Check]:
        points, member = self.points, self.points.member
        tension, compression = on_principal_axes(self.cage, member.criteria.law).axial_limits
        n = member.design_forces[:, 0]
        checks = [Check("17.2.2", msg("Axial compression"), max(float(n.max()), 0.0), compression, "kN")]
        if n.min() < 0:
            checks.append(Check("17.2.2", msg("Axial tension"), -float(n.min()), -tension, "kN"))
        if not all(check.passes for check in checks):
            return checks
        # Past the axial checks, what governs a place is its moment over the resisting one.
        sizes = np.hypot(*self.demands[:, 1:].T)
        ratios = np.divide(sizes, self.resisting, out=np.full(len(sizes), np.inf), where=self.resisting > 0)
        for place in Place:
            if (rows := np.flatnonzero(points.place == place)).size:
                checks.append(self._bending_check(int(rows[ratios[rows].argmax()])))
        return checks

    def _bending_check(self, point: int) -> Check:
        points, place = self.points, Place(self.points.place[point])
        n, mx, my = self.demands[point].tolist()
        combination = points.member.combinations[points.case[point]]
        if not math.isfinite(mx + my):
            cause = msg("No equilibrium exists under Nd = {n:.1f} kN: the lift buckles.", n=n)
            clause = METHOD_CLAUSES[points.effects.method]
            return Check(clause, msg("Local stability"), n, 0.0, "kN", (combination, cause))
        size, resisting = max(math.hypot(mx, my), 1e-9), float(self.resisting[point])
        steps = (
            combination,
            f"Nd = {n:.1f} kN;  Mxd = {mx:.2f} kN·m;  Myd = {my:.2f} kN·m",
            f"Md = √(Mxd² + Myd²) = {size:.2f} kN·m;  MRd = {resisting:.2f} kN·m",
        )
        return Check(_PLACE_CLAUSES.get(place, "17.2.2"), PLACE_NAMES[place], size, resisting, "kN·m", steps)


@dataclass(frozen=True)
class Reinforcement:
    """All the steel of a lift. Its bars start at its base, where `splice` and `lap` apply.

    Each end third of the lap holds at least `lap_stirrups` stirrups (NBR 6118, 9.5.2.4).
    """

    cage: Cage
    stirrup_spacing: float
    splice: Splice
    lap: float
    lap_stirrups: int = 0

    def stirrup_levels(self, height: float) -> list[float]:
        """Every stirrup with its ties, by its height above the base. A level given twice is a tied pair.

        The first lies below the base: 9.5.2.4.2 wants one beyond each end of the lap.
        """
        end = end_third_levels(self.lap_stirrups, self.lap, self.stirrup_spacing)
        beyond = clauses.STIRRUP_BEYOND_LAP * self.splice.largest_mm / 1000
        gaps = math.ceil(self.lap / 3 / self.stirrup_spacing - 1e-9)
        middle = [self.lap / 3 * (1 + gap / gaps) for gap in range(1, gaps)]
        levels = [-beyond, *end, *middle, *(self.lap - level for level in reversed(end))]
        if beyond + end[0] > self.stirrup_spacing:
            levels.append(self.lap + (beyond - end[0]) / 2)
        levels += np.arange(self.lap + beyond, height, self.stirrup_spacing).tolist()
        return [round(level, 4) for level in levels if level < height]


@dataclass(frozen=True)
class LiftDesign:
    """`reason` says why a lift fails or is unchecked. A failing lift shows its strongest layout."""

    points: DesignPoints
    proof: Proof | None
    steel: Reinforcement | None
    checks: tuple[Check, ...]
    status: Status
    reason: Message | None

    @property
    def member(self) -> Member:
        return self.points.member

    @property
    def utilisation(self) -> float | None:
        return overall_utilisation(self.checks)


def reinforce(proofs: Sequence[Proof], splice: Splice) -> Reinforcement:
    """Stirrups and lap for one cage, safe for every lift that it is proved on."""
    cage = proofs[0].cage
    if any(proof.lap(splice) > proof.points.member.height for proof in proofs):
        splice = own_starters(cage)
    spacing = min(proof.points.shear.spacing(cage) for proof in proofs)
    # A lap passes on no more than the force of the lift's own bar, however thick the one from below.
    lap_stirrups = clauses.lap_stirrups(1000 * float(cage.diameters.max()), cage.stirrup_mm)
    return Reinforcement(cage, spacing, splice, max(proof.lap(splice) for proof in proofs), lap_stirrups)


def verify(
    points: DesignPoints, proof: Proof | None, steel: Reinforcement | None, objection: Message | None = None
) -> LiftDesign:
    """`objection` is a reason from outside the lift why it cannot be said to pass."""
    member = points.member
    checks = section_rules(member, points.effects.method, points.strips)
    if proof and steel:
        checks += proof.strength_checks + points.shear.checks(steel.cage, steel.stirrup_spacing)
        checks += steel_rules(member, steel.cage, steel.splice.lapping_area)
        checks += _lap_rules(steel, member.height)
    else:
        checks.append(Check("18.4.2", msg("Layouts of the allowed bars that fit"), 1, 0, "", rule=True))

    if failed := [check for check in checks if not check.passes]:
        return LiftDesign(points, proof, steel, tuple(checks), "fail", failed[0].shortfall)
    reason = objection or _torsion_objection(member)
    return LiftDesign(points, proof, steel, tuple(checks), "unchecked" if reason else "pass", reason)


def _lap_rules(steel: Reinforcement, height: float) -> list[Check]:
    bar = 1e4 * bar_area(1000 * float(steel.cage.diameters.max()))
    legs = 1e4 * 2 * steel.lap_stirrups * bar_area(steel.cage.stirrup_mm)
    return [
        Check("9.5.2", msg("Lap within the lift"), 100 * steel.lap, 100 * height, "cm", rule=True),
        Check("9.5.2.4", msg("Stirrups at the lap"), bar, legs, "cm²", rule=True),
    ]


def _torsion_objection(member: Member) -> Message | None:
    """Torsion may be ignored below a quarter of the cracking torque (ACI 318-19, 22.7.4)."""
    area, forces = member.properties.area, member.design_forces
    root_mpa = math.sqrt(min(member.criteria.fck_mpa, 69))
    perimeter = 2 * (least_side(member.section) + area / least_side(member.section))
    boost = np.sqrt(np.maximum(1 + forces[:, 0].min(axis=0) / (330 * root_mpa * area), 0.01))
    thresholds, torques = 0.75 * 83 * root_mpa * area**2 / perimeter * boost, np.abs(forces[0, 3])
    worst = int(np.argmax(torques / thresholds))
    if torques[worst] <= thresholds[worst]:
        return None
    return msg(
        "Its torsion of {torque:.1f} kN·m is too large to ignore (above {limit:.1f}), and is not designed for.",
        torque=torques[worst],
        limit=thresholds[worst],
    )
