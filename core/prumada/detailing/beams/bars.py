"""A beam's steel as it is cut and bent. Places are metres from where the concrete of the reach starts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from prumada.design.beams.member import Reach
from prumada.design.beams.placing import seats_of
from prumada.design.floors import FloorDesign
from prumada.detailing.bars.shapes import (
    STOCK_LENGTH,
    BarShape,
    Stirrup,
    bar_pin,
    closed_stirrup,
    cross_tie,
    rounded_up,
    stirrup_pin,
)
from prumada.detailing.drawing.figures import Box
from prumada.model.own_beam_steel import BeamBars, Face, Hook, ReachSteel, SkinBars
from prumada.standards.nbr6118.anchorage import hook_leg
from prumada.standards.nbr6118.beams import FRAME_BEND_RADIUS

_LONG_BAR = 5.0
_LENGTH_STEP = 0.05
_USUAL_BAR_MM = 10.0  # what an inner stirrup is sized to wrap


@dataclass(frozen=True, slots=True)
class TwoPinShape(BarShape):
    """A bar with two square hooks, the first bent on `pin` and the second on `last_pin`."""

    last_pin: float = 0.0

    @property
    def straights(self) -> list[float]:
        first, last = (pin / 2 + self.diameter_mm / 1000 for pin in (self.pin, self.last_pin))
        return [self.legs[0] - first, self.legs[1] - first - last, self.legs[2] - last]

    @property
    def length(self) -> float:
        return sum(self.straights) + math.pi / 4 * (self.pin + self.last_pin + self.diameter_mm / 500)


@dataclass(frozen=True, slots=True)
class Piece:
    """Like bars as they are cut. Skin bars have no `face`, and their `count` is that of one side.

    `offset` is from the face to their axis. They are set out by the distance from one `tip` to a `datum`,
    which is the face of a support. `run` is the length of the whole bar, and `lap` is shared with the piece before.
    """

    face: Face | None
    layer: int
    count: int
    diameter_mm: float
    start: float
    end: float
    hooks: tuple[Hook | None, Hook | None]
    offset: float
    tip: float
    datum: float
    run: float = 0.0
    lap: float = 0.0

    @property
    def sides(self) -> int:
        return 1 if self.face else 2

    @property
    def home(self) -> float:
        """The part of a split beam that has this place counts the bars."""
        return (self.start + self.end) / 2 if self.end - self.start > _LONG_BAR else self.tip

    def pin(self, hook: Hook) -> float:
        return FRAME_BEND_RADIUS * self.diameter_mm / 500 if hook.wide else bar_pin(self.diameter_mm)

    @property
    def shape(self) -> BarShape:
        """The same for a bar and its mirror image."""
        hooks = sorted(filter(None, self.hooks), key=lambda hook: (hook.wide, hook.leg), reverse=True)
        legs, pins = [hook.leg for hook in hooks], [self.pin(hook) for hook in hooks]
        legs.insert(1, round(self.end - self.start, 3))
        if len(set(pins)) == 2:
            return TwoPinShape(self.diameter_mm, tuple(legs), (90.0, 90.0), pins[0], last_pin=pins[1])
        return BarShape(self.diameter_mm, tuple(legs), (90.0,) * len(hooks), max(pins, default=0.0))


@dataclass(frozen=True, slots=True)
class Hoops:
    """`count` sets of stirrups from `start` to `end`. Hangers have no `spacing`."""

    start: float
    end: float
    count: int
    spacing: float | None
    diameter_mm: float
    legs: int

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def places(self) -> list[float]:
        return [self.start + (self.end - self.start) * (index + 0.5) / self.count for index in range(self.count)]


@dataclass(frozen=True, slots=True)
class BeamCage:
    """Equal for reaches whose steel is the same, wherever they lie on the plan."""

    length: float
    width: float
    height: float
    cover: float
    stirrup_mm: float
    pieces: tuple[Piece, ...]
    hoops: tuple[Hoops, ...]

    def stirrups(self, hoops: Hoops) -> tuple[Stirrup, ...]:
        """One set, placed across from the axis and up from the soffit."""
        return _stirrup_set(self.width, self.height, self.cover, hoops.diameter_mm, hoops.legs)

    def shapes(self) -> Iterator[tuple[BarShape, int]]:
        yield from ((piece.shape, piece.sides * piece.count) for piece in self.pieces)
        yield from ((stirrup.shape, hoops.count) for hoops in self.hoops for stirrup in self.stirrups(hoops))


def beam_steel_kg(floor: FloorDesign) -> float:
    """For one storey, without waste: the bars that the boards draw."""
    cages = (cage_of(each.reach, each.steel) for beam in floor.beams for each in beam.design.reaches)
    shapes = (pair for cage in cages for pair in cage.shapes())
    return sum(count * shape.mass_kg for shape, count in shapes)


def along(reach: Reach, distance: float) -> float:
    """From a distance along the drawn axis, to the millimetre."""
    return round(round(float(distance - reach.start), 4) + 1e-6, 3)


def cage_of(reach: Reach, steel: ReachSteel) -> BeamCage:
    pieces = []
    for bars, seat in zip(steel.bars, seats_of(reach, steel.bars, steel.stirrup_mm), strict=True):
        pieces += _pieces(reach, bars, round(seat.offset, 4))
    if steel.skin:
        pieces += [replace(piece, face=None) for piece in _pieces(reach, _as_bars(steel.skin), 0.0)]
    length, cover = along(reach, reach.end), reach.criteria.cover
    hoops = [
        Hoops(along(reach, zone.start), along(reach, zone.end), zone.count, zone.spacing, zone.diameter_mm, zone.legs)
        for zone in steel.stirrups
    ]
    for hanger in steel.hangers:
        at, half = along(reach, hanger.at), reach.height / 2
        start, end = round(max(at - half, cover), 3), round(min(at + half, length - cover), 3)
        hoops.append(Hoops(start, end, hanger.count, None, hanger.diameter_mm, hanger.legs))
    return BeamCage(length, reach.width, reach.height, cover, steel.stirrup_mm, tuple(pieces), tuple(hoops))


def leg_places(width: float, cover: float, diameter_mm: float, legs: int) -> list[float]:
    """Across from the axis, evenly apart: the centres of the bars that the legs of a set hold."""
    half = width / 2 - cover - (diameter_mm + _USUAL_BAR_MM / 2) / 1000
    return [half * (2 * leg / (legs - 1) - 1) for leg in range(legs)]


@lru_cache(maxsize=256)
def _stirrup_set(width: float, height: float, cover: float, diameter_mm: float, legs: int) -> tuple[Stirrup, ...]:
    """The outer stirrup, an inner one for each further pair of legs, and a tie for an odd leg."""
    # A section too small for its covers fails, and still has to be drawn.
    least = stirrup_pin(diameter_mm) + diameter_mm / 500
    half, top = max(width - 2 * cover, least) / 2, max(height - cover, cover + least)
    wrap = (diameter_mm + _USUAL_BAR_MM / 2) / 1000
    inner = leg_places(width, cover, diameter_mm, legs)[1:-1]
    stirrups = [closed_stirrup(Box(-half, cover, half, top).corners, diameter_mm)]
    for left, right in zip(inner[::2], inner[1::2], strict=False):
        side = max(rounded_up(right - left + 2 * wrap, 0.005), least)
        outline = Box(-side / 2, cover, side / 2, top).moved((left + right) / 2, 0)
        stirrups.append(closed_stirrup(outline.corners, diameter_mm))
    if len(inner) % 2:
        stirrups.append(cross_tie((inner[-1], cover + wrap), (inner[-1], top - wrap), _USUAL_BAR_MM, diameter_mm))
    return tuple(stirrups)


def _as_bars(skin: SkinBars) -> BeamBars:
    hook = Hook(rounded_up(hook_leg(skin.diameter_mm)))
    return BeamBars("bottom", 1, skin.count, skin.diameter_mm, skin.start, skin.end, hook, hook, skin.laps)


def _pieces(reach: Reach, bars: BeamBars, offset: float) -> list[Piece]:
    pieces: list[Piece] = []
    for cut in bars.pieces():
        piece = _set_out(reach, cut, offset, is_lapped=bool(bars.laps))
        pieces.append(replace(piece, lap=round(pieces[-1].end - piece.start, 3)) if pieces else piece)
    return [replace(piece, run=round(pieces[-1].end - pieces[0].start, 3)) for piece in pieces]


def _set_out(reach: Reach, bars: BeamBars, offset: float, *, is_lapped: bool) -> Piece:
    """A free end moves outwards to round the length, so a bar is never shorter than the one that was verified."""
    start, end = along(reach, bars.start), along(reach, bars.end)
    length, cover = along(reach, reach.end), reach.criteria.cover
    faces = [along(reach, face) for each in reach.supports for face in (each.start, each.end)] or [0.0, length]
    # The far face of an end support is no use to a fixer, who measures from within the span.
    faces = [face for face in faces if 0 < face < length] or faces
    # An end is held by the cover, or by the hooks that its own hook nests in.
    before, after = (along(reach, edge) for edge in reach.room_for(bars.face))
    low, high = before + cover, after - cover
    start_is_held = start < low + 0.01 or bool(bars.start_hook and bars.layer > 1)
    end_is_held = end > high - 0.01 or bool(bars.end_hook and bars.layer > 1)
    from_end = start_is_held and not end_is_held and not is_lapped
    datum = _datum(faces, *((end, start) if from_end else (start, end)), hogs=bars.face == "top" and not is_lapped)

    # A coarser step lets the bars at both ends of a beam share a mark.
    step = _LENGTH_STEP if start_is_held != end_is_held and not is_lapped else 0.01
    straight = rounded_up(round(bars.end - bars.start, 4), step)
    if bars.length + straight - (bars.end - bars.start) <= STOCK_LENGTH:
        if not end_is_held:
            end = round(min(start + straight, high), 3)
        elif not start_is_held:
            start = round(max(end - straight, low), 3)
    hooks, tip = (bars.start_hook, bars.end_hook), end if from_end else start
    return Piece(bars.face, bars.layer, bars.count, bars.diameter_mm, start, end, hooks, offset, tip, datum)


def _datum(faces: Sequence[float], tip: float, other_end: float, *, hogs: bool) -> float:
    """The nearest face. A top bar is measured from a support that it passes over."""
    passed = [face for face in faces if min(tip, other_end) <= face <= max(tip, other_end)]
    return min(passed if hogs and passed else faces, key=lambda face: round(abs(face - tip), 3))
