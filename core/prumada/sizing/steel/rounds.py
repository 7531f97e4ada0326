"""Rounds of analysis in which each group of steel members takes the lightest profile that holds."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

from prumada.analysis.building import analyse
from prumada.analysis.structure import FloorCache
from prumada.arrays import FloatArray
from prumada.findings import Finding, PrumadaError
from prumada.language import Message, msg
from prumada.model.profiles import Profile
from prumada.model.project import Project
from prumada.progress import Progress, silent
from prumada.sections.steel import steel_properties
from prumada.sizing.limits import Limits
from prumada.sizing.steel.drift import Sway, stiffest_needed, sways_of
from prumada.sizing.steel.groups import Group, compliances, groups_of, with_profiles
from prumada.sizing.steel.ladders import by_weight
from prumada.sizing.steel.trial import Trial

_FREE_ROUNDS, _MOST_ROUNDS = 6, 16  # after the free ones, or in a cycle, profiles only grow
_MOST_BUCKLINGS = 16
_STIFFER = 2.0
_NEARLY = 1.1  # a lighter profile this close to holding may hold once the forces have moved
_MOST_RETRIES, _RETRIED_MEMBERS = 60, 6000  # analyses spent on those, and members in all of them together
_RETRIES_PER_GROUP = 6
_PACE = 0.85


class SteelSizer:
    """`profiles` has the groups that were given one. `trial` is the last analysis, made with those."""

    def __init__(self, project: Project, limits: Limits) -> None:
        self.groups = groups_of(project, limits)
        self.profiles: dict[Group, Profile] = {}
        self.trial: Trial | None = None
        self.halted: Message | None = None
        self.analyses = 0
        self._cache = FloorCache()
        self._project, self._first = project, 0  # of the present call of `settle`
        self._progress: Progress = silent
        self._standing: dict[Group, FloatArray] = {}  # the most compliance that did not buckle

    def applied(self, project: Project) -> Project:
        return with_profiles(project, self.profiles)

    def settle(self, project: Project, most_growth: float, progress: Progress) -> None:
        """Against drift, the steel may grow `most_growth` times. Raises if no profiles let it be analysed."""
        self._project, self._progress, self.halted, self.trial = project, progress, None, None
        self._first = self.analyses
        seen: list[dict[Group, Profile]] = []
        trial, rising = self._stood(self.profiles), False
        for done in range(_MOST_ROUNDS):
            seen.append(self.profiles)
            rising |= done >= _FREE_ROUNDS
            wanted = self._proposal(trial, most_growth, rising)
            if wanted in seen[:-1]:
                rising, wanted = True, self._proposal(trial, most_growth, True)
            if all(
                each.member.profile == profile for group, profile in wanted.items() for each in trial.demands[group]
            ):
                self.profiles = wanted
                self._shave(trial)
                return
            try:
                trial = self._stood(wanted)
            except PrumadaError as error:
                if rising:
                    self.halted = msg(
                        "With other profiles it could not be analysed. {reason}", reason=error.finding.message
                    )
                    return
                rising = True
        self.halted = msg("The rounds ran out. Apply, and size again.")

    def _now(self, profiles: Mapping[Group, Profile]) -> dict[Group, Profile]:
        return {group: profiles.get(group) or max(group.given.values(), key=by_weight) for group in self.groups}

    def _tick(self) -> None:
        count = self.analyses - self._first
        self._progress(1 - _PACE**count, msg("Choosing steel profiles: analysis {number}", number=self.analyses))

    def _analysed(self, profiles: Mapping[Group, Profile]) -> Trial:
        self.analyses += 1
        analysis = analyse(with_profiles(self._project, profiles), lambda *_: self._tick(), self._cache)
        return Trial(analysis, self.groups, lambda *_: self._tick())

    def _stood(self, profiles: dict[Group, Profile]) -> Trial:
        """The analysis with these profiles, or with stiffer ones where they buckle."""
        led: Counter[Group | None] = Counter()
        while True:
            try:
                trial = self._analysed(profiles)
                break
            except PrumadaError as error:
                stiffer = self._against(error.finding, profiles, led) if error.finding.code == "buckling" else {}
                if not stiffer or led.total() > _MOST_BUCKLINGS:
                    if self.trial is None:
                        self.profiles = profiles  # the concrete may yet make it stand
                    raise
                profiles = profiles | stiffer
                if self.trial:
                    # Checks under fixed forces chose what buckled, and would choose it again.
                    self._standing |= {group: compliances(each) * [np.inf, 1, 1] for group, each in stiffer.items()}
        self.profiles, self.trial = profiles, trial
        return trial

    def _against(
        self, buckling: Finding, profiles: Mapping[Group, Profile], led: Counter[Group | None]
    ) -> dict[Group, Profile]:
        """The leader's group first. If that does not do, it only leans on others, so all are stiffened."""
        storey = [each.name for each in self._project.storeys].index(buckling.storey or "")
        leaders = [
            group
            for group in self.groups
            if storey in group.storeys and any(slot.name == buckling.element for slot in group.given)
        ]
        if not leaders and self.analyses == led.total() + 1:
            return {}  # at first, a pillar that leads is left to the concrete's own sizing
        led[leader := next(iter(leaders), None)] += 1
        now = self._now(profiles)
        for groups in ([leaders] if led[leader] <= 3 else []) + [self.groups]:
            if stiffer := {group: each for group in groups if (each := _stiffer(group, now[group]))}:
                return stiffer
        return {}

    def _proposal(self, trial: Trial, most_growth: float, rising: bool) -> dict[Group, Profile]:
        now = self._now(self.profiles)
        usable = {
            group: (group.compliances <= self._standing.get(group, np.inf) * (1 + 1e-9)).all(axis=1)
            & (group.areas >= rising * steel_properties(now[group]).area)
            for group in self.groups
        }

        def lightest(group: Group) -> Profile | None:
            self._tick()
            allowed = (group.ladder[index] for index in np.flatnonzero(usable[group]).tolist())
            return next(trial.holding(group, allowed, together=True), None)

        chosen = {
            group: now[group] if rising and group not in trial.failing else lightest(group)
            for group in self.groups
            if group.ladder
        }
        wanted = {group: profile for group, profile in chosen.items() if profile}
        for sway in sorted(sways_of(trial), key=lambda each: -each.ratio):
            before = now | wanted
            needed = stiffest_needed(trial, sway, before, most_growth if sway.ratio > 1 else np.inf)
            # A drift that steel cannot cure is at least not made worse by the members that matter to it.
            needed = needed or stiffest_needed(trial, replace(sway, ratio=1 / _NEARLY), before, np.inf) or before
            for group in wanted:
                energy = float(sway.forces[group] @ compliances(needed[group]))
                if sway.ratio * _NEARLY > 1 or needed != before:
                    usable[group] &= group.compliances @ sway.forces[group] <= max(
                        energy * (1 + 1e-9), 1e-4 * sway.energy
                    )
                if needed[group] != before[group]:
                    wanted[group] = lightest(group) or before[group]
        return self.profiles | wanted

    def _shave(self, trial: Trial) -> None:
        """One group at a time, lighter profiles that nearly hold get an analysis of their own."""
        retries = min(_MOST_RETRIES, _RETRIED_MEMBERS // sum(map(len, trial.demands.values())))
        refused: set[tuple[Group, Profile]] = set()
        waiting = list(self.profiles)
        while waiting and retries:
            group, sways = waiting.pop(), sways_of(trial)
            for profile in islice(self._near_misses(trial, group, sways, refused), min(_RETRIES_PER_GROUP, retries)):
                retries -= 1
                refused.add((group, profile))
                try:
                    other = self._analysed(self.profiles | {group: profile})
                except PrumadaError:
                    continue
                if group not in other.failing and other.failing <= trial.failing and _errors(other) <= _errors(trial):
                    self.profiles, self.trial, trial = self.profiles | {group: profile}, other, other
                    waiting = [group, *(each for each in self.profiles if each is not group)]
                    break

    def _near_misses(
        self, trial: Trial, group: Group, sways: list[Sway], refused: set[tuple[Group, Profile]]
    ) -> Iterator[Profile]:
        now = self._now(self.profiles)
        usable = group.areas < steel_properties(now[group]).area - 1e-9
        for sway in sways:
            added = (group.compliances - compliances(now[group])) @ sway.forces[group]
            expected = sway.ratio * (1 + added / max(sway.energy + sway.rest, 1e-12))
            usable &= expected <= max(1 if sway.is_exact else _NEARLY, sway.ratio)
        lighter = (group.ladder[index] for index in np.flatnonzero(usable).tolist())
        return trial.holding(group, (each for each in lighter if (group, each) not in refused), allowance=_NEARLY)


def _stiffer(group: Group, profile: Profile) -> Profile | None:
    """Twice as stiff both ways, or else the stiffest of its family in the weak way."""
    now = compliances(profile)
    enough = np.flatnonzero((group.compliances <= now / [1, _STIFFER, _STIFFER]).all(axis=1))
    if len(enough):
        return group.ladder[int(enough[0])]
    weakest = group.compliances[:, 1:].max(axis=1)
    return group.ladder[int(weakest.argmin())] if (weakest < now[1:].max()).any() else None


def _errors(trial: Trial) -> set[tuple[str, str]]:
    return {(each.code, each.element) for each in trial.analysis.findings if each.severity == "error"}
