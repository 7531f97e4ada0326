"""Every design point of a lift, and how cages stand up to them. Many lifts are checked in one batch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from prumada.arrays import FloatArray, IntArray
from prumada.design.pillars.cage import Cage, on_principal_axes
from prumada.design.pillars.local_effects import LocalEffects, chosen_method
from prumada.design.pillars.member import Member, resisting_outline
from prumada.design.pillars.stirrups import Shear
from prumada.design.pillars.strips import strip_demands, strip_section, strips_of
from prumada.sections.kernel import ReinforcedSection
from prumada.sections.resistance import resist

# The minimum envelope is an ellipse (NBR 6118, figure 15.2). These corners of a polygon drawn round it
# prove all of it, since the resistance contour is convex.
_ENVELOPE_STEP = np.pi / 48
_ENVELOPE_ANGLES = (np.arange(96) + 0.5) * _ENVELOPE_STEP
_ENVELOPE = np.column_stack([np.cos(_ENVELOPE_ANGLES), np.sin(_ENVELOPE_ANGLES)]) / np.cos(_ENVELOPE_STEP / 2)
BATCH_WORK = 8000  # about a tenth of a second


class Place(IntEnum):
    BASE = 0
    MIDDLE = 1
    TOP = 2
    MINIMUM = 3
    STRIP = 4


class DesignPoints:
    """Point i is of combination `case[i]` at `place[i]`; `detail[i]` is its station, corner or strip.

    `symmetric` promises cages that mirror about both axes, for which a quarter of the envelope is enough.
    """

    def __init__(self, member: Member, symmetric: bool) -> None:
        self.member = member
        self.effects = LocalEffects(member, chosen_method(member))
        self.shear = Shear(member)
        self.strips = strips_of(member)
        every = np.arange(len(member.combinations))
        heaviest = np.argmax(self.effects.n[every, 0], keepdims=True)
        corners = (len(_ENVELOPE) // 4 if symmetric else len(_ENVELOPE)) * bool(self.effects.minimum.any())
        groups = [
            (Place.BASE, every, 1),
            (Place.MIDDLE, every, self.effects.stations),
            (Place.TOP, every, 1),
            (Place.MINIMUM, heaviest, corners),
            (Place.STRIP, every, len(self.strips)),
        ]
        self.place: IntArray = np.concatenate([np.full(len(cases) * count, place) for place, cases, count in groups])
        self.case: IntArray = np.concatenate([np.tile(cases, count) for _, cases, count in groups])
        self.detail: IntArray = np.concatenate([np.arange(count).repeat(len(cases)) for _, cases, count in groups])
        self.all: IntArray = np.arange(len(self.place))
        self._fixed: FloatArray | None = None

    def demands(self, cages: Sequence[Cage], points: IntArray) -> FloatArray:
        """(cages, points, 3): n, mx and my on principal axes, or on a strip's own."""
        if not self.effects.depends_on_bars:
            return np.broadcast_to(self._fixed_demands(cages[0])[points], (len(cages), len(points), 3))
        return self._demands(cages, points)

    def minimum_axes(self, cages: Sequence[Cage]) -> FloatArray:
        """(cages, 2): the semi-axes of the minimum envelope with its second order."""
        sections = [on_principal_axes(cage, self.member.criteria.law) for cage in cages]
        moments = np.abs(self.effects.inner_moments(sections, self.effects.combinations + np.arange(4))).max(axis=2)
        return np.column_stack([moments[:, :2, 0].max(axis=1), moments[:, 2:, 1].max(axis=1)])

    def _fixed_demands(self, any_cage: Cage) -> FloatArray:
        if self._fixed is None:
            self._fixed = self._demands([any_cage], self.all)[0]
        return self._fixed

    @cached_property
    def _strip_demands(self) -> FloatArray:
        return np.array([strip_demands(self.member, strip) for strip in self.strips])

    def _demands(self, cages: Sequence[Cage], points: IntArray) -> FloatArray:
        effects, place, case, detail = (
            self.effects,
            self.place[points],
            self.case[points],
            self.detail[points],
        )
        demands = np.empty((len(cages), len(points), 3))
        demands[..., 0] = effects.n[case, 0]
        for end, rows in enumerate((place == Place.BASE, place == Place.TOP)):
            demands[:, rows, 0] = self.member.design_forces[end, 0, case[rows]]
            demands[:, rows, 1:] = effects.ends[end, case[rows]]
        if (rows := place == Place.MIDDLE).any():
            cases, slot = np.unique(case[rows], return_inverse=True)
            sections = [on_principal_axes(cage, self.member.criteria.law) for cage in cages]
            demands[:, rows, 1:] = effects.inner_moments(sections, cases)[:, slot, detail[rows]]
        if (rows := place == Place.MINIMUM).any():
            demands[:, rows, 1:] = self.minimum_axes(cages)[:, None] * _ENVELOPE[detail[rows]]
        if (rows := place == Place.STRIP).any():
            demands[:, rows] = self._strip_demands[detail[rows], case[rows]]
        return demands


@dataclass(frozen=True)
class Trial:
    """A request to check some cages at some of a lift's points."""

    lift: DesignPoints
    cages: Sequence[Cage]
    points: IntArray

    @property
    def work(self) -> float:
        """Roughly, in section checks of a rectangle with few bars."""
        effects, cage = self.lift.effects, self.cages[-1]
        checks = len(self.points)
        if effects.depends_on_bars:
            cases = len(np.unique(self.lift.case[self.points])) + 4
            checks += cases * (50 if effects.method == "general" else 6)
        edges = len(resisting_outline(cage.section)) * (1 if self.lift.member.criteria.fck_mpa <= 50 else 2)
        return len(self.cages) * (checks + 5) * (0.4 + edges / 10 + len(cage.bars) / 60)


@dataclass(frozen=True)
class Outcome:
    """Arrays by cage and point. An unstable point has infinite moments."""

    demands: FloatArray
    resisting: FloatArray
    utilisation: FloatArray


def in_batches(trials: Sequence[Trial]) -> Iterator[slice]:
    """Runs of trials short enough to report progress between them."""
    start, work = 0, 0.0
    for index, trial in enumerate(trials):
        more = trial.work
        if work and work + more > BATCH_WORK:
            yield slice(start, index)
            start, work = index, 0.0
        work += more
    if trials:
        yield slice(start, len(trials))


def run_trials(trials: Sequence[Trial]) -> list[Outcome]:
    if not trials:
        return []
    sections: dict[int, tuple[int, ReinforcedSection]] = {}
    owners, demands = [], []
    for trial in trials:
        lift, law = trial.lift, trial.lift.member.criteria.law
        part = np.where(lift.place[trial.points] == Place.STRIP, lift.detail[trial.points] + 1, 0)
        parts, slot = np.unique(part, return_inverse=True)
        numbers = []
        for cage in trial.cages:
            for index in parts.tolist():
                section = strip_section(cage, lift.strips[index - 1], law) if index else on_principal_axes(cage, law)
                numbers.append(sections.setdefault(id(section), (len(sections), section))[0])
        owners.append(np.reshape(numbers, (len(trial.cages), -1))[:, slot].ravel())
        demands.append(lift.demands(trial.cages, trial.points))

    rows = np.concatenate([each.reshape(-1, 3) for each in demands])
    found = resist([section for _, section in sections.values()], np.concatenate(owners), rows)
    cuts = np.cumsum([len(owner) for owner in owners])[:-1]
    return [
        Outcome(each, moments.reshape(each.shape[:2]), ratios.reshape(each.shape[:2]))
        for each, moments, ratios in zip(
            demands, np.split(found.moment, cuts), np.split(found.utilisation, cuts), strict=True
        )
    ]
