"""Which steel to add against drift: under fixed forces, sway follows the strain energy or, in a shed, virtual work."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from prumada.analysis.frame.diagrams import MX, MY, N
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.frame.members import column_members
from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.response import Loading, Response
from prumada.arrays import FloatArray
from prumada.model.profiles import Profile
from prumada.sections.steel import steel_properties
from prumada.sizing.steel.groups import Group, compliances
from prumada.sizing.steel.trial import Trial

_AIM = 0.99
_FOCUS = 4  # a storey's weight is its share of the worst drift, to this power
_SHED_FOCUS = 8  # the same, of a joint of a shed
_PRICES = np.geomspace(1e-3, 1e3, 400)  # of stiffness: shares of the steel, per share of the energy


@dataclass(frozen=True)
class Sway:
    """One limit, now used `ratio` times. A group's `forces` times its compliances are its energy."""

    ratio: float
    forces: dict[Group, FloatArray]
    energy: float  # of the steel, as analysed
    rest: float  # of the concrete and the foundations
    is_exact: bool  # to first order; otherwise, it overstates what lighter profiles would add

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
    return _steel_work(response, response, weights)


def _steel_work(response: Response, probe: Response, weights: FloatArray) -> float:
    structure = response.structure
    lifts, members = _force_products(response, probe, weights)
    sections = [
        (lifts[index], each.profile) for index, each in column_members(structure.project, structure.lifts).items()
    ]
    sections += [(forces, each.profile) for forces, each in zip(members, structure.frame.members, strict=True)]
    modulus = 1000 * structure.project.steel.modulus_mpa
    return sum(float(forces @ compliances(profile)) for forces, profile in sections) / modulus


def _sway(trial: Trial, ratio: float, case: str, weights: FloatArray) -> Sway:
    linear, project = trial.analysis.linear, trial.analysis.project
    response = linear.full.column(linear.cases.index(case))
    load, probe = linear.horizontal.forces[case], response
    if project.panels:
        # Most of the wind's work on a shed lifts its roof, which is no sway. So it is probed with another load.
        load = _at_the_top(response, case, linear)
        probe = linear.cracked_solver.solve(Loading.of_joints(linear.structure, load[..., None]))
    lifts, members = _force_products(response, probe, weights)
    forces, energy = {}, 0.0
    for group, demands in trial.demands.items():
        own = [(lifts if each.member.kind == "column" else members)[each.index] for each in demands]
        forces[group] = np.maximum(np.sum(own, axis=0), 0)
        energy += sum(float(a @ compliances(each.member.profile)) for a, each in zip(own, demands, strict=True))
    # All that the load's work does not leave in the steel is in the rest.
    work = float(np.sum(load * response.joint_displacements[..., 0]))
    in_steel = _steel_work(response, probe, np.ones(len(weights)))
    share = min(in_steel / work, 1) if work > 0 else 1
    return Sway(ratio, forces, energy, energy * (1 / max(share, 1e-9) - 1), bool(project.panels))


def _at_the_top(response: Response, case: str, linear: LinearAnalysis) -> FloatArray:
    """(joints, 6): a load along the wind on the top joints that sway most."""
    structure, along = linear.structure, linear.horizontal.wind_directions[case].vector
    top = structure.lift_joints[structure.storey_of == len(structure.floors) - 1, 1]
    sway = response.joint_displacements[top, :2, 0] @ along
    load = np.zeros((len(structure.joint_points), 6))
    load[top, :2] = np.outer(np.sign(sway) * (np.abs(sway) / max(np.abs(sway).max(), 1e-12)) ** _SHED_FOCUS, along)
    return load


def _force_products(response: Response, probe: Response, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The integrals of one's n, mx and my times the other's, along each lift and each member of the frame."""
    structure, network = response.structure, response.structure.frame.network
    heights = np.array([lift.height for lift in structure.lifts]) * weights[structure.storey_of]
    storeys = np.array([member.storey for member in structure.frame.members], dtype=np.intp)
    segments = _mean_products(section_forces(response.frame_actions), section_forces(probe.frame_actions))
    members = np.zeros((len(storeys), 3))
    np.add.at(members, network.member, segments * network.lengths[:, None])
    # A beam stiffens the storeys on both sides of it.
    beside = np.maximum(weights, np.append(weights[1:], 0))
    return _mean_products(response.lift_forces, probe.lift_forces) * heights[:, None], members * beside[storeys, None]


def _mean_products(one: FloatArray, other: FloatArray) -> FloatArray:
    """(bars, 3) from two sets of (bars, 2 ends, 6, 1) forces that vary linearly."""
    first, second = (each[..., 0][..., [N, MX, MY]] for each in (one, other))
    products: FloatArray = ((first * second).sum(axis=1) + first.sum(axis=1) * second.sum(axis=1)) / 6
    return products
