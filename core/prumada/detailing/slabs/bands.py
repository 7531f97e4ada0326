"""A floor's slab bars, gathered into the bands that a plan shows by one bar each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.design.floors import FloorDesign
from prumada.design.slabs.bars import BarSet, Hook, SlabBar
from prumada.detailing.bars.shapes import STOCK_LENGTH, BarShape, bar_pin, rounded_up
from prumada.model.own_slab_steel import Face

Role: TypeAlias = Literal["mesh", "extra", "edge"]

_SAME_PLACE = 0.005
_FEW = 3  # more like bars than this make a band of their own
_MOST_WASTE = 0.03  # of a band's steel, spent on cutting its bars alike
_LEAST_STEPS = 3
_MOST_LENGTHS = 12  # in one band, so that its rows of the schedule fit any sheet
_LEAST_SHARED = 0.2  # of the bars' length, for the line that spans the band to cross them all


@dataclass(frozen=True, eq=False)
class Band:
    """Neighbouring bars with the same hooks, `pitch` apart. `lap` is how far they start within the pieces before.

    An edge's band is one bar, laid at both faces.
    """

    slab: str
    face: Face
    role: Role
    bars: tuple[SlabBar, ...]
    spacing: float | None = None
    pitch: float = 0.0
    lap: float = 0.0

    @cached_property
    def shapes(self) -> tuple[BarShape, ...]:
        """One for each piece of steel."""
        return tuple(map(shape_of, self.bars)) * (2 if self.role == "edge" else 1)

    @property
    def varies(self) -> bool:
        return len(set(self.shapes)) > 1


def bands_of(floor: FloorDesign) -> list[Band]:
    """Every bar once: the bottom steel, the edges, then the top steel."""
    bands: list[Band] = []
    for design in (slab.design for slab in floor.slabs):
        name = design.slab.name
        for bars in (each for each in design.bar_sets if each.owner == name):
            bands += _bands_in(bars, design.panel.floor.host(design.slab.thickness if bars.face == "bottom" else 0.0))
        for edge in design.edge_bars:
            laps = _laps(edge.bars)
            bands += [Band(name, "bottom", "edge", (bar,), lap=lap) for bar, lap in zip(edge.bars, laps, strict=True)]
    return sorted(bands, key=lambda band: (band.face == "top", band.role == "edge"))


def shape_of(bar: SlabBar) -> BarShape:
    return _shape(bar.diameter_mm, straight_of(bar), *bar.hooks)


def straight_of(bar: SlabBar) -> float:
    return rounded_up(round(math.dist(bar.start, bar.end), 4))


def hook_legs(hook: Hook, diameter_mm: float) -> tuple[float, ...]:
    """Outwards from the bar. A leg too short to be bent round the pin is lengthened."""
    if not (hook.leg or hook.back):
        return ()
    bend = bar_pin(diameter_mm) / 2 + diameter_mm / 1000
    leg = rounded_up(max(hook.leg, 2 * bend), 0.005)
    return (leg, rounded_up(max(hook.back, 2 * bend))) if hook.back else (leg,)


@lru_cache(maxsize=4096)
def _shape(diameter_mm: float, straight: float, first: Hook, last: Hook) -> BarShape:
    legs = (*hook_legs(first, diameter_mm)[::-1], straight, *hook_legs(last, diameter_mm))
    # A bar walked from its other end is the same bar.
    return BarShape(diameter_mm, min(legs, legs[::-1]), (90.0,) * (len(legs) - 1), bar_pin(diameter_mm))


def _laps(bars: Sequence[SlabBar]) -> list[float]:
    """How far each starts within the one before it, on the same line."""
    laps = [0.0] * len(bars)
    for index in range(1, len(bars)):
        before, start = bars[index - 1], bars[index].start
        overlap = math.dist(start, before.end)
        if math.dist(before.start, start) + overlap < math.dist(before.start, before.end) + 1e-7:
            laps[index] = overlap
    return laps


class _Laid(NamedTuple):
    bar: SlabBar
    line: int
    start: float
    end: float
    lap: float


def _bands_in(bars: BarSet, host: BaseGeometry) -> Iterator[Band]:
    if not bars.bars:
        return
    lines = bars.runs.lines
    pitch = float(lines[1] - lines[0]) if len(lines) > 1 else bars.spacing
    ends = np.array([(bar.start, bar.end) for bar in bars.bars]) @ bars.axes
    numbers = np.rint((ends[:, 0, 1 - bars.direction] - lines[0]) / pitch).astype(int).tolist()
    along = ends[..., bars.direction].tolist()
    laid = [
        _Laid(bar, line, start, end, lap)
        for bar, line, (start, end), lap in zip(bars.bars, numbers, along, _laps(bars.bars), strict=True)
    ]
    groups = _alike(laid)
    for group in _tapered(groups if any(each.lap for each in laid) else _evened(groups, host)):
        pieces = tuple(each.bar for each in group)
        yield Band(
            bars.owner, bars.face, "mesh" if bars.is_mesh else "extra", pieces, bars.spacing, pitch, group[0].lap
        )


def _alike(laid: Sequence[_Laid]) -> list[list[_Laid]]:
    """Equal bars that start level with each other, on successive lines."""
    groups: list[list[_Laid]] = []
    for each in laid:
        for group in reversed(groups):
            first = group[0]
            is_next = group[-1].line == each.line - 1 and abs(first.start - each.start) < _SAME_PLACE
            if is_next and first.bar.hooks == each.bar.hooks and shape_of(first.bar) == shape_of(each.bar):
                group.append(each)
                break
        else:
            groups.append([each])
    return groups


def _evened(groups: Sequence[list[_Laid]], host: BaseGeometry) -> list[list[_Laid]]:
    """Neighbours that differ a little at a straight end are cut alike, to the longer length."""
    evened: list[list[_Laid]] = []
    for group in groups:
        for index, before in enumerate(evened):
            if before[-1].line == group[0].line - 1 and (joined := _stretched([*before, *group], host)):
                evened[index] = joined
                break
        else:
            evened.append(group)
    return evened


def _stretched(laid: Sequence[_Laid], host: BaseGeometry) -> list[_Laid]:
    """Nothing if that would move a hook, waste steel, or leave the concrete that may `host` them."""
    start, end, hooks = min(each.start for each in laid), max(each.end for each in laid), laid[0].bar.hooks
    stretches = np.array([(each.start - start, end - each.end) for each in laid])
    if (
        any(each.bar.hooks != hooks for each in laid)
        or (stretches[:, [any(hook) for hook in hooks]] > 1e-4).any()
        or stretches.sum() > _MOST_WASTE * len(laid) * (end - start)
        or end - start + sum(map(sum, hooks)) > STOCK_LENGTH
    ):
        return []
    ends = np.array([(each.bar.start, each.bar.end) for each in laid])
    along = (ends[0, 1] - ends[0, 0]) / (laid[0].end - laid[0].start)
    ends += (stretches * [-1, 1])[..., None] * along
    if not shapely.covers(host, shapely.linestrings(ends + np.outer([1e-4, -1e-4], along))).all():
        return []
    return [
        each._replace(bar=replace(each.bar, start=tuple(first), end=tuple(last)), start=start, end=end)
        for each, (first, last) in zip(laid, ends.tolist(), strict=True)
    ]


def _tapered(groups: Sequence[list[_Laid]]) -> Iterator[list[_Laid]]:
    """Joins the small groups that step along a slanting or curved edge."""
    chains: list[list[list[_Laid]]] = []
    for group in groups:
        if chain := next((each for each in chains if _continues(each, group)), None):
            chain.append(group)
        else:
            chains.append([group])
    for chain in chains:
        yield from [[each for group in chain for each in group]] if len(chain) >= _LEAST_STEPS else chain


def _continues(chain: Sequence[list[_Laid]], group: list[_Laid]) -> bool:
    last, first = chain[-1][-1], group[0]
    if last.line != first.line - 1 or max(len(group), len(chain[-1])) > _FEW or len(chain) >= _MOST_LENGTHS:
        return False
    heads = [first, *(each[0] for each in chain)]
    shared = min(each.end for each in heads) - max(each.start for each in heads)
    return last.bar.hooks == first.bar.hooks and abs(last.lap - first.lap) < _SAME_PLACE and shared > _LEAST_SHARED
