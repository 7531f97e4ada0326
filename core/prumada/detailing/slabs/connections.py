"""The steel at a floor's pillars: studs or stirrups against punching, and bars against progressive collapse."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.design.floors import FloorDesign
from prumada.design.punching.collapse import CollapseBar
from prumada.design.punching.connection import ShearSteel
from prumada.design.punching.contours import PillarSite
from prumada.design.punching.floor import Punching
from prumada.detailing.bars.shapes import (
    STIRRUP_HOOK_DEG,
    BarShape,
    bar_pin,
    rounded_up,
    square_hook,
    stirrup_hook,
    stirrup_pin,
)
from prumada.model.geometry import areas_of, rotation

_LENGTH_STEP = 0.05
_MARGIN = 0.25  # of slab shown beyond the steel
_SYMMETRIES = [np.diag([x, y])[::order] for x in (1, -1) for y in (1, -1) for order in (1, -1)]


@dataclass(frozen=True, eq=False)
class Arrangement:
    """One connection as its detail shows it: on the pillar's axes, turned by `quarters` to lie as on the plans."""

    punching: Punching
    cover: float
    quarters: int = 0

    @property
    def steel(self) -> ShearSteel | None:
        return self.punching.own_steel

    @property
    def thickness(self) -> float:
        return self.punching.result.connection.thickness

    def turned(self, points: FloatArray) -> FloatArray:
        return np.asarray(points @ rotation(self.quarters * np.pi / 2).round().T)

    @cached_property
    def places(self) -> FloatArray:
        """Of every stud or stirrup."""
        return self.turned(np.concatenate([np.empty((0, 2)), *(self.steel.layers if self.steel else ())]))

    @cached_property
    def pillar(self) -> BaseGeometry:
        return shapely.transform(cast(BaseGeometry, self.punching.result.connection.site.outline), self.turned)

    @cached_property
    def window(self) -> BaseGeometry:
        """A pillar is shown whole, and a wall only near its end."""
        site = self.punching.result.connection.site
        held = shapely.get_coordinates(site.outline) if isinstance(site, PillarSite) else site.tips
        # The edge that a bar is hooked at tells which way round the detail lies.
        hooks = [bar.ends[list(bar.hooked)] for bar in self.punching.collapse_bars]
        points = np.concatenate([self.turned(np.concatenate([held, *hooks])), self.places])
        return shapely.MultiPoint([points.min(axis=0) - _MARGIN, points.max(axis=0) + _MARGIN]).envelope

    @cached_property
    def concrete(self) -> BaseGeometry:
        site = self.punching.result.connection.site
        holes = shapely.union_all(site.openings if isinstance(site, PillarSite) else [])
        return shapely.transform(areas_of(shapely.difference(site.slab, holes)), self.turned)

    @property
    def upright(self) -> BarShape | None:
        """A stud, or a stirrup of one leg, from cover to cover."""
        if not self.steel:
            return None
        size, height = self.steel.diameter_mm, rounded_up(self.thickness - 2 * self.cover, 0.005)
        if self.steel.kind == "studs":
            return BarShape(size, (height,))
        hook = stirrup_hook(size)
        return BarShape(size, (hook, height, hook), (STIRRUP_HOOK_DEG,) * 2, stirrup_pin(size))

    @property
    def pieces(self) -> Counter[BarShape]:
        pieces = Counter(map(collapse_shape, self.punching.collapse_bars))
        if upright := self.upright:
            pieces[upright] += len(self.places)
        return +pieces

    @property
    def likeness(self) -> Hashable:
        """Equal for connections that one detail serves, turned or mirrored."""
        shown = (each.intersection(self.window).simplify(0.005) for each in (self.pillar, self.concrete))
        pillar, concrete = map(shapely.get_coordinates, shown)
        middles = self.turned(np.reshape([bar.ends.mean(axis=0) for bar in self.punching.collapse_bars], (-1, 2)))
        # Round-off moves a place along its layer by a centimetre, so layers are compared by their counts.
        layers = self.steel and (self.steel.first, self.steel.spacing, tuple(map(len, self.steel.layers)))
        side = self.places.mean(axis=0, keepdims=True) if len(self.places) else self.places
        steps = (pillar, 0.01), (middles, 0.05), (concrete, 0.05), (side, 0.1)
        views = frozenset(tuple(_snapped(points @ way, step) for points, step in steps) for way in _SYMMETRIES)
        return self.thickness, frozenset(self.pieces.items()), layers, views


def _snapped(points: FloatArray, step: float) -> frozenset[tuple[int, ...]]:
    return frozenset(map(tuple, np.rint(points / step + 0.013).astype(int).tolist()))


def collapse_shape(bar: CollapseBar) -> BarShape:
    hooks = (square_hook(bar.diameter_mm),) * sum(bar.hooked)
    legs = (*hooks[:1], rounded_up(round(bar.length, 4), _LENGTH_STEP), *hooks[1:])
    return BarShape(bar.diameter_mm, legs, (90.0,) * len(hooks), bar_pin(bar.diameter_mm))


def arrangements_of(floor: FloorDesign, sheet_angle_deg: float = 0.0) -> list[Arrangement]:
    """Of the connections that have any steel."""
    found = []
    for each in floor.punching:
        quarters = round((each.footprint.angle_deg - sheet_angle_deg) / 90) % 4
        found.append(Arrangement(each, floor.slabs[0].design.cover, quarters))
    return [each for each in found if each.pieces]


def distinct_arrangements(floor: FloorDesign, sheet_angle_deg: float) -> list[list[Arrangement]]:
    groups: dict[Hashable, list[Arrangement]] = {}
    for each in arrangements_of(floor, sheet_angle_deg):
        groups.setdefault(each.likeness, []).append(each)
    return list(groups.values())
