"""The least steel over each stack of lifts.

The cheapest path through the layouts not yet known to fail is proposed, and then tested. A layout that fails
leaves its worst design points behind as witnesses, on which its rivals are screened cheaply; only a layout
that survives them is proved on every point. The search ends when the cheapest path is wholly proved, so
nothing much lighter was passed over. All stacks advance together, to keep the batches large.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count

import numpy as np

from prumada.arrays import FloatArray, IntArray
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.demands import (
    BATCH_WORK,
    DesignPoints,
    Outcome,
    Place,
    Trial,
    in_batches,
    run_trials,
)
from prumada.design.pillars.laps import Junction, lap_for, splice
from prumada.design.pillars.layouts import layout_table, layouts_of
from prumada.design.pillars.verification import Proof
from prumada.language import msg
from prumada.progress import Progress, silent
from prumada.standards.nbr6118 import pillars as clauses
from prumada.standards.nbr6118.materials import FYD

# Between layouts of nearly equal weight, fewer bars are cheaper to fix: this is the most that may cost.
_PREFERENCE_FOR_FEW_BARS = 0.015
_LABOUR_PER_BAR = 1e-5  # in a stack, fixing one more bar costs as much as this area of steel
_MOST_CONTENDERS = 400  # the lightest layouts of a lift, for the choice over a stack
# A tall wall has countless paths of nearly one cost. After so many turns, each further one allows this much more.
_EXACT_TURNS, _NEAR_ENOUGH = 10, 0.002


class LiftSearch:
    """The layouts of one lift, or the engineer's own cage. `keep_strongest` gives a quick verdict."""

    def __init__(self, points: DesignPoints, own: Cage | None = None, keep_strongest: int | None = None) -> None:
        self.points, self.own = points, own
        member = points.member
        criteria = member.criteria
        options = (
            member.section,
            criteria.cover,
            criteria.bars_mm,
            points.shear.leg_demand,
            points.shear.thinner_stirrups,
        )
        strongest = slice(-(keep_strongest or 0), None)
        self._layouts = [] if own else layouts_of(*options)[strongest]
        self.proofs: dict[int, Proof] = {}
        table = (
            np.array([[own.steel_area, len(own.bars), 1000 * own.diameters.max(), 0]])
            if own
            else layout_table(*options)[strongest]
        )
        self.areas, self.bar_counts, self.sizes_mm, transverse = table.T
        sizes, size_of = np.unique(self.sizes_mm, return_inverse=True)
        self.laps = np.array([lap_for(size, criteria, 0) for size in sizes.tolist()])[size_of]
        bias = 1 + _PREFERENCE_FOR_FEW_BARS * self.bar_counts / (self.bar_counts + 20)
        # A lift alone is judged by its bars; in a stack, by all its steel, laps and stirrups included.
        self.cost_alone: FloatArray = self.areas * bias
        self.cost_in_stack: FloatArray = self.cost_alone * (member.height + self.laps)
        self.cost_in_stack += (transverse + _LABOUR_PER_BAR * self.bar_counts) * member.height
        # A separate starter adds its anchorage below the floor, and the labour of fixing it.
        self.starter_length: FloatArray = 2 * self.laps

        area, n = member.properties.area, member.greatest_n
        self.alive = (self.areas >= clauses.minimum_steel(n, area) * (1 - 1e-9)) & (
            criteria.law.peak * area + FYD * self.areas > n
        )
        # Out of a method's range nothing can pass, so there is nothing to search for.
        if own or not member.permits(points.effects.method):
            self.alive[:] = False
        self._witnesses: list[int] = []
        self._screened = np.zeros(len(self.areas), dtype=np.intp)
        self._window = 6

    def cage(self, index: int) -> Cage:
        return self.own or self._layouts[index].cage

    @property
    def options(self) -> IntArray:
        """Where nothing holds, the strongest layout stands, to show by how much it fails."""
        return np.flatnonzero(self.alive) if self.alive.any() else np.arange(len(self.areas))[-1:]

    def next_trial(self, pick: int) -> tuple[Trial, IntArray]:
        if self.alive[pick] and not self._witnesses:
            self._witnesses = _likely_worst(self.points, self.cage(pick))
        if not self.alive[pick] or self._screened[pick] == len(self._witnesses):
            return Trial(self.points, [self.cage(pick)], self.points.all), np.array([pick])
        waiting = np.flatnonzero(self.alive & (self._screened < len(self._witnesses)))
        witnesses = np.array(self._witnesses[self._screened[waiting].min() :])
        affordable = int(BATCH_WORK / Trial(self.points, [self.cage(pick)], witnesses).work)
        rivals = np.union1d(waiting[: min(self._window, affordable)], [pick])
        self._window = min(2 * self._window, 96)
        return Trial(self.points, [self.cage(index) for index in rivals], witnesses), rivals

    def learn(self, trial: Trial, tried: IntArray, outcome: Outcome) -> None:
        if trial.points is not self.points.all:
            self.alive[tried] &= (outcome.utilisation <= 1).all(axis=1)
            self._screened[tried] = len(self._witnesses)
            return
        pick = int(tried[0])
        proof = self.proofs[pick] = Proof(self.points, trial.cages[0], outcome)
        if not proof.holds:
            self._witnesses.append(int(outcome.utilisation.argmax()))
        if not (proof.holds and proof.is_buildable):
            self.alive[pick] = False


class StackSearch:
    """One pillar, bottom up. `junctions[i]` lies between lifts i and i + 1."""

    def __init__(self, lifts: Sequence[LiftSearch], junctions: Sequence[Junction]) -> None:
        self.lifts, self.junctions = lifts, junctions
        # Starter areas found by matching the bars; any other pair of layouts is estimated from below.
        self._starters: list[dict[tuple[int, int], float]] = [{} for _ in junctions]

    def cheapest(self, report: Callable[[], None]) -> list[int | None]:
        """A layout for each lift, or None for a section that no layout fits."""
        options = self._contenders()
        steps = [self._steps(level, options) for level in range(len(self.lifts))]
        best: tuple[float, list[int | None]] = np.inf, []
        for turn in count():
            report()
            places = _shortest_path(steps)
            path = list(zip(steps, [0, *places], places, strict=False))
            least = sum(step[below, above] for step, below, above in path)
            picks = [int(each[place]) if len(each) else None for each, place in zip(options, places, strict=True)]
            for level, junction in enumerate(self.junctions):
                below, above = picks[level : level + 2]
                if below is not None and above is not None and (below, above) not in self._starters[level]:
                    lower, upper = self.lifts[level : level + 2]
                    area = splice(lower.cage(below), upper.cage(above), junction).starter_area
                    self._starters[level][below, above] = area
                    cost = upper.cost_in_stack[above] + area * upper.starter_length[above]
                    steps[level + 1][places[level], places[level + 1]] = cost
            total = sum(step[below, above] for step, below, above in path)
            if total <= best[0]:
                best = total, picks
            if best[0] <= least * (1 + _NEAR_ENOUGH * max(turn - _EXACT_TURNS, 0)) + 1e-12:
                break
        return best[1]

    def _contenders(self) -> list[IntArray]:
        """Without the layouts so heavy that no saving in starters, below and above, could pay for them."""
        contenders, saving_above = [], 0.0
        for lift in reversed(self.lifts):
            options = lift.options
            if len(options) and self.junctions:
                costs, starters = lift.cost_in_stack[options], (lift.areas * lift.starter_length)[options]
                kept = costs <= (costs + starters).min() + saving_above
                options, saving_above = options[kept], float(starters[kept].max())
            contenders.append(options[:_MOST_CONTENDERS] if self.junctions else options)
        return contenders[::-1]

    def _steps(self, level: int, options: Sequence[IntArray]) -> FloatArray:
        """(layouts below, layouts of the lift): what each costs on top of each."""
        lower, upper, above = self.lifts[level - 1], self.lifts[level], options[level]
        below = options[level - 1] if level else np.empty(0, dtype=np.intp)
        steps = np.zeros((max(len(below), 1), max(len(above), 1)))
        if len(above):
            steps += (upper.cost_in_stack if self.junctions else upper.cost_alone)[above]
        if len(above) and len(below):
            spare = np.minimum(lower.bar_counts[below, None] / upper.bar_counts[above], 1)
            areas = upper.areas[above] * (1 - spare * (lower.sizes_mm[below, None] >= upper.sizes_mm[above]))
            rows, columns = ({each: place for place, each in enumerate(side.tolist())} for side in (below, above))
            for (first, second), area in self._starters[level - 1].items():
                if first in rows and second in columns:
                    areas[rows[first], columns[second]] = area
            steps += areas * upper.starter_length[above]
        return steps


def _shortest_path(steps: Sequence[FloatArray]) -> list[int]:
    totals = [np.zeros(1)]
    for step in steps:
        totals.append((step + totals[-1][:, None]).min(axis=0))
    path = [int(totals[-1].argmin())]
    for step, total in zip(steps[:0:-1], totals[-2:0:-1], strict=True):
        path.append(int((step[:, path[-1]] + total).argmin()))
    return path[::-1]


def search(stacks: Sequence[StackSearch], progress: Progress = silent) -> list[list[Proof | None]]:
    picks: dict[int, list[int | None]] = {}
    unsettled = list(range(len(stacks)))
    for turn in count():
        asked, waiting = [], []
        for index in unsettled:
            picks[index] = stacks[index].cheapest(partial(progress, 1 - 0.75**turn, msg("Designing the pillars")))
            unproved = [
                (lift, *lift.next_trial(pick))
                for lift, pick in zip(stacks[index].lifts, picks[index], strict=True)
                if pick is not None and pick not in lift.proofs
            ]
            asked += unproved
            waiting += [index] * bool(unproved)
        if not asked:
            break
        for span in in_batches([trial for _, trial, _ in asked]):
            progress(1 - 0.75 ** (turn + span.start / len(asked)), msg("Designing the pillars"))
            batch = asked[span]
            for (lift, trial, tried), outcome in zip(batch, run_trials([each[1] for each in batch]), strict=True):
                lift.learn(trial, tried, outcome)
        unsettled = waiting
    return [
        [None if pick is None else lift.proofs[pick] for lift, pick in zip(stack.lifts, picks[index], strict=True)]
        for index, stack in enumerate(stacks)
    ]


def _likely_worst(points: DesignPoints, cage: Cage) -> list[int]:
    """The points of greatest elastic compression and tension."""
    member = points.member
    whole = np.flatnonzero(points.place != Place.STRIP)
    demands = points.demands([cage], whole)[0]
    bending = np.hypot(*(demands[:, 1:] * member.depths / (2 * member.inertias)).T)
    axial = demands[:, 0] / member.properties.area
    return list({int(whole[np.argmax(bending + sign * axial)]) for sign in (1, -1)})
