"""A pillar's stack in elevation: concrete, floors, levels, bars and laps."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prumada.design.pillars.stacks import DesignedLift, PillarDesign
from prumada.detailing.bars.shapes import trace
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, level_mark
from prumada.detailing.drawing.figures import Box
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import SMALL, lettered, level_text, shortened
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.names import storey_span
from prumada.detailing.pillars.bars import LiftSteel, Upright, bearing_depth, steel_of
from prumada.language import Language
from prumada.model.geometry import as_ring, section_outline
from prumada.pipeline import Results

_FLOOR_STUB = 3.5
_LAP_SHIFT = 0.5  # a lapping bar is drawn this far beside its partner, or the lap would not show
_NAME_WIDTH = 30.0


@dataclass(frozen=True)
class Run:
    """Successive lifts that one drawing serves. `level` is the first one's place in the stack."""

    level: int
    lifts: tuple[DesignedLift, ...]
    steel: LiftSteel

    @property
    def height(self) -> float:
        return self.lifts[0].lift.height


def stack_drawing(results: Results, pillar: PillarDesign, scale: float, tr: Language) -> tuple[Primitive, ...]:
    """Level z is drawn at y = 1000·z/scale mm, and the lowest lift's axis at x = 0."""
    steel = steel_of(results, pillar)
    runs = [Run(level, (designed,), steel[level]) for level, designed in enumerate(pillar.lifts)]
    return Elevation(results, pillar, scale, tr).drawing(runs)


def runs_of(results: Results, pillar: PillarDesign) -> list[Run]:
    runs: list[Run] = []
    previous = None
    for level, (designed, steel) in enumerate(zip(pillar.lifts, steel_of(results, pillar), strict=True)):
        lift, design = designed.lift, designed.design
        bars = design.steel and design.steel.cage.bars
        likeness = lift.footprint, round(lift.height, 4), designed.floor_depth, design.status, bars, steel
        if likeness == previous:
            runs[-1] = Run(runs[-1].level, (*runs[-1].lifts, designed), steel)
        else:
            runs.append(Run(level, (designed,), steel))
        previous = likeness
    return runs


class Elevation:
    """Seen square to the local axis along which the stack changes most or, failing that, is widest."""

    def __init__(self, results: Results, pillar: PillarDesign, scale: float, tr: Language) -> None:
        self._results, self._pillar, self._scale, self._tr = results, pillar, scale, tr
        self._mm = 1000 / scale
        shifts = np.cumsum([(0.0, 0.0), *(junction.shift for junction in pillar.junctions)], axis=0)
        outlines = [
            np.array(section_outline(each.lift.footprint.section)) + shift
            for each, shift in zip(pillar.lifts, shifts, strict=True)
        ]
        faces = np.array([[outline.min(axis=0), outline.max(axis=0)] for outline in outlines])
        changes, widths = np.ptp(faces, axis=0).sum(axis=0).round(4), np.ptp(faces, axis=(0, 1)).round(4)
        self.axis = max((0, 1), key=lambda axis: (changes[axis], widths[axis]))
        self._centres: list[float] = (self._mm * shifts[:, self.axis]).tolist()
        self._edges: list[list[float]] = [
            np.unique((self._mm * outline[:, self.axis]).round(4)).tolist() for outline in outlines
        ]
        self._left = min(edges[0] for edges in self._edges) - _FLOOR_STUB
        self._right = max(edges[-1] for edges in self._edges) + _FLOOR_STUB

    def bases(self, runs: Sequence[Run]) -> list[float]:
        """The y of each run's base, then of the last one's top."""
        heights = [runs[0].lifts[0].lift.bottom, *(run.height for run in runs)]
        return [self._mm * level for level in np.cumsum(heights).tolist()]

    def drawing(self, runs: Sequence[Run]) -> tuple[Primitive, ...]:
        bases, labeller = self.bases(runs), Labeller()
        drawn = self._support(runs[0], bases[0])
        for run, base in zip(runs, bases, strict=False):
            drawn += self._concrete(run, base)
        for run, base in zip(runs, bases, strict=False):
            drawn += self._steel(run, base)
            drawn += self._dimensions(run, base, labeller)
        return (*drawn, *self._levels(runs, bases, labeller))

    def _support(self, run: Run, base: float) -> list[Primitive]:
        """What the lowest lift drawn stands on, with any bars that come up from it."""
        designed = run.lifts[0]
        depth = bearing_depth(self._results, designed) or run.steel.lap + 0.1
        box = Box(self._left, base - self._mm * depth, self._right, base)
        drawn: list[Primitive] = [Line(layers.HIDDEN, box.corners, closed=True)]
        if steel := designed.design.steel:
            lapped = [place for place, below in enumerate(steel.splice.partners) if below is not None]
            for x in {round(self._beside(run, place), 2) for place in lapped}:
                drawn.append(Line(layers.HIDDEN, ((x, box.bottom), (x, base + self._mm * steel.lap))))
        return drawn

    def _concrete(self, run: Run, base: float) -> list[Primitive]:
        edges, top = self._edges[run.level], base + self._mm * run.height
        left, right, soffit = edges[0], edges[-1], top - self._mm * run.lifts[0].floor_depth
        drawn: list[Primitive] = [Fill(layers.CONCRETE_TINT, (Box(left, base, right, top).corners,))]
        if soffit == top:
            return [*drawn, Line(layers.CONCRETE, Box(left, base, right, top).corners, closed=True)]
        return [
            *drawn,
            Fill(layers.CONCRETE_TINT, (Box(self._left, soffit, self._right, top).corners,)),
            Line(layers.CONCRETE, ((left, base), (left, soffit), (self._left, soffit))),
            Line(layers.CONCRETE, ((right, base), (right, soffit), (self._right, soffit))),
            Line(layers.CONCRETE, ((self._left, top), (self._right, top))),
        ]

    def _bar_x(self, run: Run, place: int) -> float:
        steel = run.lifts[0].design.steel
        return self._centres[run.level] + (self._mm * steel.cage.bars[place][self.axis] if steel else 0.0)

    def _beside(self, run: Run, place: int) -> float:
        x = self._bar_x(run, place)
        return x + (_LAP_SHIFT if x <= self._centres[run.level] else -_LAP_SHIFT)

    def _steel(self, run: Run, base: float) -> list[Primitive]:
        if not run.steel.uprights:
            return []
        across = np.concatenate([stirrup.centre_line[:, self.axis] for stirrup in run.steel.stirrups])
        left, right = (self._centres[run.level] + self._mm * float(x) for x in (across.min(), across.max()))
        drawn: list[Primitive] = [
            Line(layers.STIRRUP_IN_PLACE, ((left, base + self._mm * z), (right, base + self._mm * z)))
            for z in run.steel.levels
        ]
        # Bars behind each other are drawn once.
        return [*drawn, *dict.fromkeys(self._upright(run, bar, base) for bar in run.steel.uprights)]

    def _upright(self, run: Run, bar: Upright, base: float) -> Line:
        points = self._mm * trace(bar.shape, bar.vertical_leg, (0, 0), 90).points
        points[:, 1] += base + self._mm * bar.start - points[:, 1].min()
        x, beside = self._bar_x(run, bar.place), self._beside(run, bar.place)
        points[:, 0] = points[:, 0] * bar.towards[self.axis] + (beside if bar.is_starter else x)
        top = base + self._mm * run.height
        if not bar.is_starter and not bar.shape.turns_deg and points[-1, 1] > top:
            joint = max(top - self._mm * max(run.lifts[0].floor_depth, 0.1), points[0, 1])
            points = np.array([points[0], (x, joint), (beside, top), (beside, points[-1, 1])])
        return Line(layers.BAR_IN_PLACE, as_ring(points.round(3)))

    def _dimensions(self, run: Run, base: float, labeller: Labeller) -> list[Primitive]:
        """Clear height and floor depth on the left; the lap and the starters' embedment on the right."""
        top = base + self._mm * run.height
        heights = sorted({base, top - self._mm * run.lifts[0].floor_depth, top})
        drawn = chain([(self._left, y) for y in heights], self._scale, labeller, 2.5)
        if len(heights) > 2:
            drawn += chain([(self._left, base), (self._left, top)], self._scale, labeller, 7.5)
        if run.steel.uprights:
            lowest = min(bar.start for bar in run.steel.uprights)
            ends = [(self._right, base + self._mm * z) for z in sorted({lowest, 0.0, run.steel.lap})]
            drawn += chain(ends, self._scale, labeller, -5)
        for lap in sorted(_laps_within(run.steel)):
            drawn += chain([(self._right, base + self._mm * z) for z in lap], self._scale, labeller, -5)
        return drawn

    def _levels(self, runs: Sequence[Run], bases: Sequence[float], labeller: Labeller) -> list[Primitive]:
        tr, lowest = self._tr, runs[0].lifts[0].lift
        below = self._results.project.storeys[lowest.storey - 1].name if lowest.storey else tr("Foundation")
        names = [(below, level_text(lowest.bottom))]
        for run in runs:
            lifts = [each.lift for each in run.lifts]
            levels = dict.fromkeys(level_text(lifts[end].top) for end in (0, -1))
            names.append((storey_span(self._results, [lift.storey for lift in lifts], tr), " … ".join(levels)))
        drawn: list[Primitive] = []
        x = self._left - 14
        for (name, level), y in zip(names, bases, strict=True):
            label = lettered([*shortened(name, _NAME_WIDTH, SMALL, lines=3), level], align="right")
            drawn += [Line(layers.LEADER, ((x - 2 - label.box.width, y), (x + 5, y))), level_mark((x, y))]
            centre = x - 2 - label.box.width / 2, y + 0.2 + label.box.height / 2
            drawn += labeller.place(label, [centre], (x, y))
        return drawn


def _laps_within(steel: LiftSteel) -> set[tuple[float, float]]:
    """Where the pieces of a bar too long for the stock lap each other."""
    return {
        (upper.start, lower.start + lower.shape.legs[0]) for lower, upper in pairwise(steel.uprights) if upper.start > 0
    }
