"""Where on a plan each band shows its one bar, and the line that spans it, so that they keep off each other."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray
from prumada.detailing.drawing.dimensions import readable
from prumada.detailing.plans.view import PlanView
from prumada.detailing.slabs.bands import Band
from prumada.model.geometry import rotation
from prumada.model.record import Point

_BAR_LANE = 9.5  # mm of paper that a bar takes, with the text on both sides
_SPAN_LANE = 4.5
_CALLOUT = 36.0
_CRAMPED = 5.5  # between bars: any closer, and a callout might belong to either
_TOUCHING = 1.2
_OUTLINE_WEIGHT = 0.25
_SETTING_OUT = 30.0  # how far past a zone its line may run, to reach a face or an axis


class Strip:
    """A band on paper. `u` runs along its bars as their text reads, and `v` to the left of that."""

    def __init__(self, band: Band, view: PlanView) -> None:
        self.band = band
        turn = rotation(math.radians(view.grid.angle_deg))
        ends = view.mm * np.array([(bar.start, bar.end) for bar in band.bars]) @ turn
        run = ends[0, 1] - ends[0, 0]
        self.angle_deg = round(readable(math.degrees(math.atan2(run[1], run[0]))), 4)
        self.axes = rotation(math.radians(self.angle_deg))
        self.is_reversed = bool(run @ self.axes[:, 0] < 0)
        local = ends @ self.axes
        self.us: FloatArray = np.sort(local[..., 0], axis=1)  # (bars, 2)
        self.vs: FloatArray = local[:, 0, 1]
        half = view.mm * band.pitch / 2
        self.sides = float(self.vs.min() - half), float(self.vs.max() + half)

    @property
    def is_spanned(self) -> bool:
        """A lone bar of a mesh just keeps the step of its neighbours."""
        return len(self.vs) > 1 or self.band.role == "extra"

    def at(self, u: float, v: float) -> Point:
        x, y = (self.axes @ (u, v)).tolist()
        return x, y


@dataclass(frozen=True)
class Shown:
    """`bar` is the index of the one drawn, and `span_at` the u of the line across the band."""

    strip: Strip
    bar: int
    span_at: float


class _Lanes:
    """The lines already on the plan, by direction: (place across, start, end, weight)."""

    def __init__(self, outline: FloatArray) -> None:
        self._outline = outline
        self._lines: dict[int, list[list[float]]] = {}

    def take(self, angle_deg: float, place: float, start: float, end: float) -> None:
        self._along(angle_deg).append([place, start, end, 1.0])

    def costs(self, angle_deg: float, places: FloatArray, ends: FloatArray, lane: float) -> FloatArray:
        """How much each candidate line is in the way."""
        place, start, end, weight = np.array(self._along(angle_deg)).reshape(-1, 4).T
        shared = np.maximum(np.minimum(ends[:, 1:], end) - np.maximum(ends[:, :1], start), 0)
        gaps = np.abs(places[:, None] - place)
        nearness = np.maximum(1 - gaps / lane, 0) ** 2 + 2 * (gaps < _TOUCHING)
        return np.asarray((weight * nearness * np.minimum(shared + 10 * (shared > 0), _CALLOUT)).sum(axis=1))

    def _along(self, angle_deg: float) -> list[list[float]]:
        if (key := round(angle_deg)) not in self._lines:
            local = self._outline @ rotation(math.radians(angle_deg))
            parallel = local[np.abs(local[:, 0, 1] - local[:, 1, 1]) < 0.1]
            columns = parallel[:, 0, 1], np.sort(parallel[..., 0], axis=1), np.full(len(parallel), _OUTLINE_WEIGHT)
            self._lines[key] = np.column_stack(columns).tolist()
        return self._lines[key]


def shown_bands(bands: Sequence[Band], view: PlanView, outline: FloatArray) -> list[Shown]:
    """`outline` is the (segments, 2, 2) of the formwork on paper. Narrow bands have least choice, so choose first."""
    lanes = _Lanes(outline)
    strips = sorted((Strip(band, view) for band in bands), key=lambda strip: strip.sides[1] - strip.sides[0])
    bars = [_chosen_bar(strip, lanes) for strip in strips]
    return [Shown(strip, bar, _chosen_span(strip, lanes)) for strip, bar in zip(strips, bars, strict=True)]


def cramped_bands(shown: Sequence[Shown]) -> set[Band]:
    """Those whose bar runs close beside another for most of its length."""
    rows = [(each.strip.angle_deg, each.strip.vs[each.bar], *each.strip.us[each.bar]) for each in shown]
    angle, place, start, end = np.reshape(rows, (-1, 4)).T[..., None]
    shared = np.minimum(end, end.T) - np.maximum(start, start.T)
    beside = (np.abs(angle - angle.T) < 1) & (np.abs(place - place.T) < _CRAMPED) & (shared > (end - start) / 2)
    return {each.strip.band for each, count in zip(shown, beside.sum(axis=1), strict=True) if count > 1}


def _chosen_bar(strip: Strip, lanes: _Lanes) -> int:
    middles = strip.us.mean(axis=1, keepdims=True)
    halves = np.maximum(np.diff(strip.us), _CALLOUT) / 2
    ends = middles + halves * [-1, 1]
    costs = lanes.costs(strip.angle_deg, strip.vs, ends, _BAR_LANE)
    # A mesh leaves the middle of its slab to the slab's name.
    best = int((costs + _straying(strip.vs, *strip.sides, 0.3 if strip.band.role == "mesh" else 0.5)).argmin())
    lanes.take(strip.angle_deg, float(strip.vs[best]), *ends[best].tolist())
    return best


def _chosen_span(strip: Strip, lanes: _Lanes) -> float:
    low, high = float(strip.us[:, 0].max()), float(strip.us[:, 1].min())
    if not strip.is_spanned:
        return (low + high) / 2
    us = low + (high - low) * np.linspace(0.08, 0.92, 29)
    angle_deg = readable(strip.angle_deg + 90)
    # Read along the line across the band, either u or v runs backwards.
    sign = 1 if angle_deg > strip.angle_deg else -1
    beyond = _SETTING_OUT if strip.band.role == "extra" else 1.0
    start, end = (np.sort(sign * np.array(strip.sides)) + np.array([-beyond, beyond])).tolist()
    costs = lanes.costs(angle_deg, -sign * us, np.tile([start, end], (len(us), 1)), _SPAN_LANE)
    best = float(us[(costs + _straying(us, low, high, 0.85)).argmin()])
    lanes.take(angle_deg, -sign * best, start, end)
    return best


def _straying(places: FloatArray, low: float, high: float, share: float) -> FloatArray:
    return np.abs((places - low) / max(high - low, 1e-6) - share)
