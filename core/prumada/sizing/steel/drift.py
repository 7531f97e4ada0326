"""Which steel to add against drift: under fixed forces, sway follows the strain energy."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from prumada.analysis.frame.diagrams import MX, MY, N
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.frame.members import column_members
from prumada.analysis.response import Response
from prumada.arrays import FloatArray
from prumada.model.profiles import Profile
from prumada.sections.steel import steel_properties
from prumada.sizing.energy import mean_square
from prumada.sizing.steel.groups import Group, compliances
from prumada.sizing.steel.trial import Trial

_AIM = 0.99
_FOCUS = 4  # a storey's weight is its share of the worst drift, to this power
_PRICES = np.geomspace(1e-3, 1e3, 400)  # of stiffness: shares of the steel, per share of the energy


@dataclass(frozen=True)
class Sway:
    """One limit, now used `ratio` times. A group's `forces` times its compliances are its energy."""

    ratio: float
    forces: dict[Group, FloatArray]
    energy: float  # of the steel, as analysed
    rest: float  # of the concrete and the foundations

    @property
    def allowed(self) -> float:
        """The energy that the steel may have."""
        return (self.energy + self.rest) / self.ratio * (_AIM if self.ratio > 1 else 1) - self.rest

    def energy_with(self, profiles: Mapping[Group, Profile]) -> float:
        return sum(float(each @ compliances(profiles[group])) for group, each in self.forces.items())


def sways_of(trial: Trial) -> list[Sway]:
    """Of the top and of the storeys, along each line of the wind."""
    linear, steel = trial.analysis.linear, trial.analysis.steel
    worst: dict[tuple[str, int], tuple[float, str, FloatArray]] = {}
    heights = np.array([storey.height for storey in trial.analysis.project.storeys])
    for stability in linear.stability:
        leaning = np.abs(stability.drift) / heights
        for checks in (stability.drift_checks, steel.drift_checks.get(stability.case, ()) if steel else ()):
            for which, check in enumerate(checks):
                key = stability.direction.axis_name, which
                if check.utilisation > worst.get(key, (0.0,))[0]:
                    weights = (leaning / max(leaning.max(), 1e-12)) ** (_FOCUS * which)
                    worst[key] = check.utilisation, stability.case, weights
    return [_sway(trial, *each) for each in worst.values()]


def stiffest_needed(
    trial: Trial, sway: Sway, profiles: Mapping[Group, Profile], most_growth: float
) -> dict[Group, Profile] | None:
    """The least steel, added to `profiles`, that meets the limit; None if `most_growth` times as much does not."""
    if sway.energy_with(profiles) <= sway.allowed * (1 + 1e-9):
        return dict(profiles)
    volume = sum(trial.lengths[group] * steel_properties(profile).area for group, profile in profiles.items())
    energy, added, picks = np.zeros(len(_PRICES)), np.zeros(len(_PRICES)), {}
    for group, profile in profiles.items():
        now, area = float(sway.forces[group] @ compliances(profile)), steel_properties(profile).area
        energies = np.append(now, group.compliances @ sway.forces[group])
        extras = trial.lengths[group] * np.append(0, np.maximum(group.areas - area, 0)) / volume
        picks[group] = np.argmin(extras + np.outer(_PRICES, energies) / (sway.energy + sway.rest), axis=1)
        energy, added = energy + energies[picks[group]], added + extras[picks[group]]
    enough = np.flatnonzero((energy <= sway.allowed) & (added <= most_growth - 1))
    if not len(enough):
        return None
    return {group: (profiles[group], *group.ladder)[picks[group][enough[0]]] for group in profiles}


def steel_energy(response: Response, weights: FloatArray) -> float:
    """Twice the strain energy of all the steel under a response's one case, with `weights` by storey."""
    structure = response.structure
    lifts, members = _squared_forces(response, weights)
    sections = [
        (lifts[index], each.profile) for index, each in column_members(structure.project, structure.lifts).items()
    ]
    sections += [(forces, each.profile) for forces, each in zip(members, structure.frame.members, strict=True)]
    modulus = 1000 * structure.project.steel.modulus_mpa
    return sum(float(forces @ compliances(profile)) for forces, profile in sections) / modulus


def _sway(trial: Trial, ratio: float, case: str, weights: FloatArray) -> Sway:
    linear = trial.analysis.linear
    response = linear.full.column(linear.cases.index(case))
    lifts, members = _squared_forces(response, weights)
    forces, energy = {}, 0.0
    for group, demands in trial.demands.items():
        own = [(lifts if each.member.kind == "column" else members)[each.index] for each in demands]
        forces[group] = np.sum(own, axis=0)
        energy += sum(float(a @ compliances(each.member.profile)) for a, each in zip(own, demands, strict=True))
    # All that the wind's work does not leave in the steel is in the rest.
    work = float(np.sum(linear.horizontal.forces[case] * response.joint_displacements[..., 0]))
    share = min(steel_energy(response, np.ones(len(weights))) / work, 1) if work > 0 else 1
    return Sway(ratio, forces, energy, energy * (1 / max(share, 1e-9) - 1))


def _squared_forces(response: Response, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The integrals of n², mx² and my² along each lift and each member of the frame."""
    structure, network = response.structure, response.structure.frame.network
    heights = np.array([lift.height for lift in structure.lifts]) * weights[structure.storey_of]
    storeys = np.array([member.storey for member in structure.frame.members], dtype=np.intp)
    segments = _mean_squares(section_forces(response.frame_actions)) * network.lengths[:, None]
    members = np.zeros((len(storeys), 3))
    np.add.at(members, network.member, segments)
    # A beam stiffens the storeys on both sides of it.
    beside = np.maximum(weights, np.append(weights[1:], 0))
    return _mean_squares(response.lift_forces) * heights[:, None], members * beside[storeys, None]


def _mean_squares(forces: FloatArray) -> FloatArray:
    return mean_square(*np.moveaxis(forces[..., 0][..., [N, MX, MY]], 1, 0))
