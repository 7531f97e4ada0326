"""Every bar of a pillar, lift by lift, in its shape and its place."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from prumada.design.pillars.cage import Cage
from prumada.design.pillars.laps import lap_for
from prumada.design.pillars.stacks import DesignedLift, PillarDesign
from prumada.design.pillars.verification import Reinforcement
from prumada.detailing.bars.shapes import (
    BarShape,
    Stirrup,
    bar_pin,
    closed_stirrup,
    cross_tie,
    ring_stirrup,
    rounded_up,
    square_hook,
    within_stock,
)
from prumada.model.geometry import section_outline
from prumada.model.project import Circle
from prumada.model.record import Point
from prumada.pipeline import Results

_RING_OVERLAP = 0.15
_LEAST_CRANK = 0.01  # a smaller offset is taken up by pushing the bar aside


@dataclass(frozen=True, slots=True)
class Upright:
    """A vertical bar at one place of the cage, from `start` above the lift's base. It bends `towards`."""

    shape: BarShape
    place: int
    start: float
    towards: Point = (0.0, 0.0)
    is_starter: bool = False

    @property
    def vertical_leg(self) -> int:
        """Only a starter has a foot before it."""
        return len(self.shape.turns_deg) if self.is_starter else 0


@dataclass(frozen=True, slots=True)
class LiftSteel:
    """One set of `stirrups`, cross-ties included, lies at each of `levels` above the lift's base."""

    uprights: tuple[Upright, ...] = ()
    stirrups: tuple[Stirrup, ...] = ()
    levels: tuple[float, ...] = ()
    spacing: float = 0.0
    lap: float = 0.0
    lap_stirrups: int = 0  # in each end third of the lap


def stirrups_of(cage: Cage, *, snug: bool = False) -> tuple[Stirrup, ...]:
    """Closed stirrups, then cross-ties. `snug` widens the bends to the bars, as a section shows them."""
    size, pin = cage.stirrup_mm, float(cage.diameters.max()) if snug else 0.0
    if isinstance(cage.section, Circle):
        outer = cage.section.diameter - 2 * cage.cover
        angles = np.degrees(np.arctan2(cage.points[:, 1], cage.points[:, 0]))
        onwards = (angles - angles[0]) % 360
        least = math.degrees(_RING_OVERLAP / (outer / 2))
        overlap = min(onwards[onwards >= least].tolist(), default=least)
        return (ring_stirrup(outer, size, float(angles[0]), overlap, pin),)
    ties = [
        cross_tie(*ends, (cage.bars[first][2] + cage.bars[second][2]) / 2, size, pin)
        for ends, (first, second) in zip(cage.ties, cage.tied_pairs, strict=True)
    ]
    return (*(closed_stirrup(hoop, size, pin) for hoop in cage.hoops), *ties)


def bearing_depth(results: Results, designed: DesignedLift) -> float | None:
    """The depth of the floor that a lift stands on; None on a foundation."""
    structure = results.analysis.linear.structure
    around = structure.surroundings[int(structure.lift_joints[designed.index, 0])]
    return max(float(around.depths.max(initial=0)), around.slab_thickness) if around else None


def steel_of(results: Results, pillar: PillarDesign) -> list[LiftSteel]:
    """Bottom up; empty for a lift in which no layout fits."""
    lifts = []
    for level, designed in enumerate(pillar.lifts):
        if not (steel := designed.design.steel):
            lifts.append(LiftSteel())
            continue
        starters = _starters(pillar, level, steel, bearing_depth(results, designed))
        height = round(designed.lift.height, 4)
        levels = tuple(round(z, 4) for z in steel.stirrup_levels(height))
        if level == 0:
            foot = min(bar.start for bar in starters)
            levels = _stations(foot, levels[0], steel.stirrup_spacing) + levels
        uprights = (*_main_bars(pillar, level, steel), *starters)
        lifts.append(
            LiftSteel(uprights, stirrups_of(steel.cage), levels, steel.stirrup_spacing, steel.lap, steel.lap_stirrups)
        )
    return lifts


def stirrup_pieces(designed: DesignedLift, steel: LiftSteel) -> list[tuple[BarShape, float]]:
    """What is cut for one level of stirrups and ties, each with its heading in degrees."""
    criteria = designed.design.member.criteria
    return [
        (piece, stirrup.heading_deg)
        for stirrup in steel.stirrups
        for piece in within_stock(stirrup.shape, lap_for(stirrup.shape.diameter_mm, criteria, 1.0))
    ]


def _stations(bottom: float, top: float, spacing: float) -> tuple[float, ...]:
    """Down from the stirrup at `top`, for as long as the starters go on."""
    return tuple(round(top - spacing * gap, 4) for gap in range(math.floor((top - bottom) / spacing), 0, -1))


def _inwards(cage: Cage, place: int) -> Point:
    reach = float(np.hypot(*cage.points[place]))
    x, y = (-cage.points[place] / reach).round(3).tolist() if reach else (1.0, 0.0)
    return x, y


def _main_bars(pillar: PillarDesign, level: int, steel: Reinforcement) -> list[Upright]:
    """A bar that laps one above runs on by the lap, bent over if need be; any other ends in a hook."""
    designed, cage = pillar.lifts[level], steel.cage
    above = pillar.lifts[level + 1].design.steel if level + 1 < len(pillar.lifts) else None
    height, bars = designed.lift.height, []
    for place, (x, y, size) in enumerate(cage.bars):
        towards = (0.0, 0.0)
        if above and place in above.splice.partners:
            junction = pillar.junctions[level]
            upper_x, upper_y, upper_size = above.cage.bars[above.splice.partners.index(place)]
            dx, dy = upper_x + junction.shift[0] - x, upper_y + junction.shift[1] - y
            apart = math.hypot(dx, dy)
            offset = apart - (size + upper_size) / 2000
            if offset < _LEAST_CRANK:
                shape = BarShape(size, (rounded_up(height + above.lap),))
            else:
                towards = round(dx / apart, 3), round(dy / apart, 3)
                shape = _cranked(size, height, junction.depth, round(offset, 2), above.lap)
        else:
            towards = _inwards(cage, place)
            rise = -rounded_up(cage.cover - height)
            shape = BarShape(size, (rise, square_hook(size)), (-90.0,), bar_pin(size))
        # A splice within the lift is not verified, so it takes the lap of a bar in full tension.
        start, lap = 0.0, lap_for(size, designed.design.member.criteria, 1.0)
        for piece in within_stock(shape, lap):
            bars.append(Upright(piece, place, round(start, 3), towards))
            start += piece.legs[0] - lap
    return bars


def _cranked(size: float, height: float, depth: float, offset: float, lap: float) -> BarShape:
    """The offset bend lies within the floor's depth."""
    turn = round(math.degrees(math.atan2(offset, depth)), 2)
    legs = rounded_up(height - depth), round(math.hypot(depth, offset), 2), lap
    return BarShape(size, legs, (-turn, turn), bar_pin(size))


def _starters(pillar: PillarDesign, level: int, steel: Reinforcement, bearing: float | None) -> list[Upright]:
    """Straight into the lift below where there is concrete for it; otherwise with a foot in the support."""
    cage, starters = steel.cage, []
    for place, (x, y, size) in enumerate(cage.bars):
        if steel.splice.partners[place] is not None:
            continue
        if level and _stands_on_pillar(pillar, level, (x, y), cage.cover):
            starters.append(Upright(BarShape(size, (2 * steel.lap,)), place, -steel.lap, is_starter=True))
            continue
        embedded = round(bearing - cage.cover, 2) if bearing else steel.lap
        legs = square_hook(size), round(embedded + steel.lap, 2)
        shape = BarShape(size, legs, (-90.0,), bar_pin(size))
        x, y = _inwards(cage, place)
        starters.append(Upright(shape, place, -embedded, (x, y) if bearing else (-x, -y), is_starter=True))
    return starters


def _stands_on_pillar(pillar: PillarDesign, level: int, point: Point, cover: float) -> bool:
    below = shapely.Polygon(section_outline(pillar.lifts[level - 1].lift.footprint.section))
    return below.buffer(-cover).intersects(shapely.Point(np.add(point, pillar.junctions[level - 1].shift)))
