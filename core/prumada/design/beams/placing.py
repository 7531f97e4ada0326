"""Where bars lie in the section, and how much of each is anchored at every point along the beam."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.beams.demands import TOUCH, Demands
from prumada.design.beams.member import Reach
from prumada.model.own_beam_steel import BeamBars, Face, Hook, SkinBars
from prumada.standards.nbr6118 import anchorage, bending
from prumada.standards.nbr6118 import beams as clauses
from prumada.standards.nbr6118.materials import FYD, bar_area

OTHER_FACE: dict[Face, Face] = {"bottom": "top", "top": "bottom"}
# The gap for a poker among top bars (18.2.1), and the gap for the thinnest poker between a lone pair.
_POKER_GAP, _PAIR_GAP = 0.035, 0.03
_basic_length = lru_cache(maxsize=512)(anchorage.basic_length)


@dataclass(frozen=True, slots=True)
class Seat:
    """A bar's place: `offset` from its face to its axis, its lb there, and α if it is hooked."""

    diameter_mm: float
    offset: float
    basic: float
    good_bond: bool
    hook_factor: float
    longest_leg: float

    @property
    def least(self) -> float:
        """lb,min, which is also at least the 10φ of 18.3.2.3.1."""
        return anchorage.minimum_length(self.basic, self.diameter_mm)

    @property
    def wide_bend(self) -> float:
        """The outside radius."""
        return (clauses.FRAME_BEND_RADIUS + 1) * self.diameter_mm / 1000

    @property
    def bend_saving(self) -> float:
        """How much shorter a bar is round a wide bend than by its outside dimensions."""
        return 2 * self.wide_bend - math.pi / 2 * (self.wide_bend - self.diameter_mm / 2000)

    def anchored(self, room: FloatArray, hook: Hook | None) -> FloatArray:
        """The share of fyd that a bar takes `room` from its end: lb,nec of 9.4.2.5, solved for As,calc/As,ef."""
        share = np.where(room >= self.least - TOUCH, room / self.basic, 0.0)
        if hook and hook.wide and hook.leg >= self.wide_bend - TOUCH:
            length = room + hook.leg - self.bend_saving
            share = np.where(
                (room >= self.wide_bend - TOUCH) & (length >= self.least - TOUCH), length / self.basic, 0.0
            )
        elif hook and not hook.wide and hook.leg >= anchorage.hook_leg(self.diameter_mm) - TOUCH:
            share = np.where(room >= anchorage.minimum_hooked_length(self.diameter_mm), share / self.hook_factor, 0.0)
        return np.minimum(share, 1.0)

    def through_laps(self, laps: Sequence[tuple[float, float]], x: FloatArray) -> FloatArray:
        """The share of fyd that passes from one piece to the next. 9.5.2.2."""
        share, shortest = np.ones(len(x)), anchorage.tension_lap(self.basic, self.diameter_mm, stress_ratio=0)
        for start, end in laps:
            passed = (end - start + TOUCH) / (2 * self.basic) if end - start >= shortest - TOUCH else 0.0
            # Each piece also has to gather its force from its own end.
            gathered = np.maximum(x - start, end - x) / self.basic
            near = np.maximum(start - x, x - end) <= 0.03
            share = np.minimum(share, np.where(near, passed, np.maximum(gathered, passed)))
        return share


def seat_of(reach: Reach, face: Face, layer: int, diameter_mm: float, thickest_mm: float, stirrup_mm: float) -> Seat:
    """Layers are pitched for `thickest_mm`, the thickest bar alongside."""
    criteria, side = reach.criteria, reach.criteria.cover + stirrup_mm / 1000
    offset = side + (layer - 1) * layer_pitch(thickest_mm) + diameter_mm / 2000
    good = anchorage.is_good_bond(
        height=reach.height, above_soffit=offset if face == "bottom" else reach.height - offset
    )
    return Seat(
        diameter_mm=diameter_mm,
        offset=offset,
        basic=_basic_length(diameter_mm, criteria.fck_mpa, criteria.edition, good_bond=good),
        good_bond=good,
        # 9.4.2.5 asks for 3φ of cover across the hook, which a support flush with the beam does not add to.
        hook_factor=anchorage.HOOK_FACTOR if side >= 3 * diameter_mm / 1000 else 1.0,
        longest_leg=reach.height - offset + diameter_mm / 2000 - criteria.cover,
    )


def layer_pitch(thickest_mm: float) -> float:
    return thickest_mm / 1000 + clauses.vertical_gap(thickest_mm / 1000)


def seats_of(reach: Reach, bars: Sequence[BeamBars], stirrup_mm: float) -> list[Seat]:
    def thickest(own: BeamBars) -> float:
        return max(b.diameter_mm for b in bars if b.face == own.face and b.start < own.end and b.end > own.start)

    return [seat_of(reach, each.face, each.layer, each.diameter_mm, thickest(each), stirrup_mm) for each in bars]


def anchored_share(bars: BeamBars, seat: Seat, x: FloatArray) -> FloatArray:
    share = np.minimum(seat.anchored(x - bars.start, bars.start_hook), seat.anchored(bars.end - x, bars.end_hook))
    return np.minimum(share, seat.through_laps(bars.laps, x)) if bars.laps else share


def skin_seat(reach: Reach, diameter_mm: float, stirrup_mm: float) -> Seat:
    """In the bond of the top bars, which is never the better."""
    return seat_of(reach, "top", 1, diameter_mm, diameter_mm, stirrup_mm)


def skin_bars(skin: SkinBars) -> BeamBars:
    """Those of one side, with their hooks."""
    hook = Hook(anchorage.hook_leg(skin.diameter_mm))
    return BeamBars("top", 1, skin.count, skin.diameter_mm, skin.start, skin.end, hook, hook, skin.laps)


def anchored_skin(reach: Reach, skin: SkinBars, stirrup_mm: float, x: FloatArray) -> FloatArray:
    """The area on one side."""
    share = anchored_share(skin_bars(skin), skin_seat(reach, skin.diameter_mm, stirrup_mm), x)
    return skin.count * bar_area(skin.diameter_mm) * share


def layer_width(face: Face, count: FloatArray, diameters: FloatArray, thickest: FloatArray) -> FloatArray:
    """What `count` bars whose diameters add up to `diameters` need between the stirrup's legs. 18.3.2.2."""
    gap = clauses.horizontal_gap(thickest)
    poker = np.maximum(np.where(count > 2, _POKER_GAP, _PAIR_GAP) - gap, 0) * (count > 1) if face == "top" else 0.0
    return np.asarray(diameters + np.maximum(count - 1, 0) * gap + poker)


def corner_of(reach: Reach, bars: Sequence[BeamBars], stirrup_mm: float) -> float:
    """c1, for the thickest bar."""
    thickest = max((each.diameter_mm for each in bars), default=10.0)
    return reach.criteria.cover + (stirrup_mm + thickest / 2) / 1000


class FaceSteel:
    """The bars of one face at the sections `x`.

    `anchored` is their area weighted by the share of fyd that each can take; `area` counts whole each that takes any.
    """

    def __init__(self, reach: Reach, bars: Sequence[BeamBars], face: Face, stirrup_mm: float, x: FloatArray) -> None:
        self.bars = [each for each in bars if each.face == face]
        self.seats = seats_of(reach, self.bars, stirrup_mm)
        shares = [anchored_share(each, seat, x) for each, seat in zip(self.bars, self.seats, strict=True)]
        self.shares = np.array(shares).reshape(-1, len(x))
        self.present = np.array([(x >= b.start - TOUCH) & (x <= b.end + TOUCH) for b in self.bars], dtype=bool)
        self.present = self.present.reshape(-1, len(x))
        self._areas = np.array([each.count * bar_area(each.diameter_mm) for each in self.bars])
        self._offsets = np.array([seat.offset for seat in self.seats])
        self._bare = min(reach.criteria.cover + stirrup_mm / 1000 + 0.005, reach.height / 2)
        self.anchored: FloatArray = self._areas @ self.shares
        self.area: FloatArray = self._areas @ (self.shares > 0)
        self.offset = self._centroid(self.shares)
        self.centroid = self._centroid(self.present * 1.0)
        self.depth: FloatArray = np.maximum(reach.height - self.offset, 0.01)

        sizes = np.array([each.diameter_mm for each in self.bars])[:, None]
        self.thickest_mm: FloatArray = (sizes * self.present).max(axis=0, initial=0)
        self.thinnest_mm: FloatArray = np.where(self.present, sizes, np.inf).min(axis=0, initial=np.inf)
        offsets = np.where(self.present, self._offsets[:, None], np.inf).min(axis=0, initial=np.inf)
        self.outermost: FloatArray = np.minimum(offsets, self.centroid)
        self.innermost: FloatArray = (self._offsets[:, None] * self.present).max(axis=0, initial=self._bare)

    def _centroid(self, weights: FloatArray) -> FloatArray:
        area = self._areas @ weights
        return np.where(area > 0, (self._areas * self._offsets) @ weights / np.maximum(area, 1e-12), self._bare)

    def label(self, index: int) -> str:
        """The bars that work at a section, such as 2 ø10 + 3 ø16."""
        counts: dict[float, int] = {}
        for bars, share in zip(self.bars, self.shares[:, index], strict=True):
            if share > 0:
                counts[bars.diameter_mm] = counts.get(bars.diameter_mm, 0) + bars.count
        return " + ".join(f"{count} ø{size:g}" for size, count in sorted(counts.items())) or "—"


def ductile_excess(demands: Demands, face: Face, steel: FaceSteel) -> FloatArray:
    """The force in a face's bars that concrete cannot balance within the limit on x/d, where that face is stretched."""
    block, flange = demands.reach.criteria.block, demands.flange(face)
    height = block.depth_factor * block.ductility * steel.depth
    area = demands.reach.width * height + flange["overhang"] * np.minimum(height, flange["flange_thickness"])
    excess = steel.anchored * FYD + demands.compression - block.stress * area
    return np.asarray(np.maximum(excess, 0) * (demands.moment[face] > 0))


def bending_resistance(
    demands: Demands, face: Face, faces: dict[Face, FaceSteel], reserved: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """MRd, and x with all the bars yielding. The other face's bars count only where ductility needs them."""
    reach, own, other = demands.reach, faces[face], faces[OTHER_FACE[face]]
    helping = other.anchored * (ductile_excess(demands, face, own) > 0)

    def resist(steel: FloatArray, n: FloatArray | float) -> bending.BendingResistance:
        return bending.resistance(
            reach.criteria.block,
            steel=steel,
            width=reach.width,
            depth=own.depth,
            compression_steel=helping,
            compression_depth=other.offset,
            n=n,
            **demands.flange(face),
        )

    # Within the limit on x/d compression only adds to the moment, and it may not be there when the moment is.
    moment = resist(np.maximum(own.anchored - reserved, 0), 0.0).moment
    return moment, resist(own.anchored, demands.compression).neutral_axis
