"""A band on its plan: one bar with its hooks folded flat, the line that spans the band, and what places both."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import disc
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive
from prumada.detailing.slabs.bands import hook_legs, straight_of
from prumada.detailing.slabs.lanes import Shown
from prumada.language import Language
from prumada.model.record import Point

_LEAST_HOOK = 1.6  # on paper, or it would not be seen
_BELOW = 1.4  # from a bar to the dimension under it
_TEXT = 2.0  # from a line to the middle of small text beside it
_EDGE_INSET = 0.08  # m: an edge bar lies within this of the edge, and its text stays beyond
_NARROW = 10.0
_AT_FACE = 0.03  # m
_ROOMY_LENGTH = 55.0  # of a bar on paper, for a callout of the normal size
_SLIDES = (0.5, 0.35, 0.65, 0.18, 0.82, 0.02, 0.98)


class BandDrawing:
    """`faces` and `axes` are (segments, 2, 2) on paper: what bars may be set out from."""

    def __init__(self, shown: Shown, scale: int, faces: FloatArray, axes: FloatArray, tr: Language) -> None:
        self._shown, self._strip, self._mm, self._tr = shown, shown.strip, 1000 / scale, tr
        strip = self._strip
        self._band, self._bar = strip.band, strip.band.bars[shown.bar]
        self._faces, self._axes = faces @ strip.axes, axes @ strip.axes
        self._ends: list[float] = strip.us[shown.bar].tolist()
        self._v = float(strip.vs[shown.bar])
        if self._band.role == "edge" and self._band.lap:
            self._v -= 0.4  # so that the lap shows
        hooks = [hook_legs(hook, self._bar.diameter_mm) for hook in self._bar.hooks]
        self._hooks = hooks[::-1] if strip.is_reversed else hooks
        self._up = 1 if self._band.face == "bottom" else -1
        self._height = NORMAL if self._ends[1] - self._ends[0] > _ROOMY_LENGTH else SMALL
        self._clearance = self._mm * _EDGE_INSET if self._band.role == "edge" else 0.0
        self._sides = self._band_sides()
        self._along, self._across = self._setting_out(), self._span_stations()

    def lines(self) -> list[Primitive]:
        strip, at = self._strip, self._strip.at
        first, last = (self._hook_points(end) for end in (0, 1))
        drawn: list[Primitive] = [Line(layers.BAR, tuple(at(*point) for point in (*first[::-1], *last)))]
        if self._along:
            v = self._v - _BELOW
            drawn.append(Line(layers.DIMENSION, tuple(at(u, v) for u in self._along)))
            drawn += [line for u in self._along for line in self._tick(u, v)]
        return drawn + (self._span() if strip.is_spanned else [])

    def callout(self, text: str, labeller: Labeller, outline: shapely.STRtree) -> list[Primitive]:
        """On the bar, and off the thin lines of `outline` where it can be."""
        strip, (start, end) = self._strip, self._ends
        label = text_along(text, strip.angle_deg, layers.BAR_LABEL, self._height)
        size = text_along(text, 0, layers.BAR_LABEL, self._height).box.width
        free = max(end - start - size - 2, 0.5 * min(size, end - start))
        us = [(start + end) / 2 + (share - 0.5) * free for share in _SLIDES]
        lift = 0.8 * self._height + 0.45 + self._clearance
        lines = shapely.linestrings([[strip.at(u + side * size / 2, self._v + lift) for side in (-1, 1)] for u in us])
        crossings = np.bincount(outline.query(lines, predicate="intersects")[0], minlength=len(us))
        us = [us[index] for index in np.argsort(crossings, kind="stable")]
        centres = [strip.at(u, self._v + side * lift) for side in (1, -1) for u in us]
        # On a short bar, the hooks leave room only past them.
        beyond = max((self._mm * legs[0] for legs in self._hooks if legs), default=0)
        centres += [strip.at(u, self._v + self._up * (lift + max(beyond, _LEAST_HOOK))) for u in us if beyond]
        return labeller.place(label, centres, strip.at((start + end) / 2, self._v))

    def sizes(self, labeller: Labeller) -> list[Primitive]:
        """The legs of the bar, and the dimensions along and across it."""
        drawn = [each for end in (0, 1) for each in self._hook_sizes(end, labeller)]
        tr, words = self._tr, ""
        if self._band.role == "edge":
            words = tr("1 top + 1 bottom")
        elif any(self._hooks):
            words = "var" if self._band.varies else cm(straight_of(self._bar))
        if words:
            (start, end), aside = self._ends, _TEXT + self._clearance
            drawn += self._beside(words, start, end, (-aside, aside, -2 * _TEXT - 1.4), labeller, layers.BAR_LABEL)
        if self._along:
            start, end = self._along
            length = self._whole_cm(end - start)
            text = tr("lap {length}", length=length) if self._band.lap else length
            drawn += self._beside(text, start, end, (-_BELOW - _TEXT, _TEXT), labeller, layers.DIMENSION)
        at, u = self._strip.at, self._shown.span_at
        for low, high in pairwise(self._across):
            label = text_along(self._whole_cm(high - low), self._strip.angle_deg + 90, layers.DIMENSION)
            vs = _slid(low, high, max(label.box.width, label.box.height))
            centres = [at(u + side * (_TEXT - 0.2), v) for v in vs for side in (-1, 1)]
            drawn += labeller.place(label, centres, at(u, (low + high) / 2))
        return drawn

    def _whole_cm(self, on_paper: float) -> str:
        return str(round(100 * on_paper / self._mm + 1e-3))

    def _beside(
        self, text: str, start: float, end: float, lifts: Sequence[float], labeller: Labeller, layer: Layer
    ) -> list[Primitive]:
        at, label = self._strip.at, text_along(text, self._strip.angle_deg, layer)
        us = _slid(start, end, max(label.box.width, label.box.height))
        centres = [at(u, self._v + lift) for lift in lifts for u in us]
        return labeller.place(label, centres, at((start + end) / 2, self._v))

    def _hook_points(self, end: int) -> list[Point]:
        """From the end of the straight part outwards."""
        u, sizes = self._ends[end], [max(self._mm * leg, _LEAST_HOOK) for leg in self._hooks[end]]
        points = [(u, self._v)]
        if sizes:
            points.append((u, self._v + self._up * sizes[0]))
        if len(sizes) > 1:
            points.append((u + (1 - 2 * end) * sizes[1], points[-1][1]))
        return points

    def _hook_sizes(self, end: int, labeller: Labeller) -> list[Primitive]:
        at, outwards, drawn = self._strip.at, 2 * end - 1, list[Primitive]()
        legs = zip(self._hooks[end], pairwise(self._hook_points(end)), strict=True)
        for index, (size, ((u0, v0), (u1, v1))) in enumerate(legs):
            u, v = (u0 + u1) / 2, (v0 + v1) / 2
            label = text_along(cm(size), self._strip.angle_deg + 90 * (index == 0), layers.BAR_LABEL)
            if index == 0:
                places = [(u + outwards * _TEXT, v + self._up * slide) for slide in (0, 1, -1, 2, -2)]
            else:
                places = [(u - outwards * slide, v + self._up * _TEXT) for slide in (0, 1, 2)]
                places.append((u1 - outwards * 2.2, v + self._up * 0.5))
            drawn += labeller.place(label, [at(*place) for place in places], at(u, v))
        return drawn

    def _setting_out(self) -> tuple[float, ...]:
        """The lap, or from an end to a face or an axis. An end at the concrete's edge needs neither."""
        start, end = self._ends
        if lap := self._mm * self._band.lap:
            return (end - lap, end) if self._strip.is_reversed else (start, start + lap)
        if any(self._hooks):
            return ()
        faces, axes = (_crossings(each, 1, self._v) for each in (self._faces, self._axes))
        gaps = [gap for u in faces for gap in (start - u, u - end)]
        if any(0 <= gap < self._clearance for gap in gaps):
            return ()
        within = [[u for u in each if start + 0.3 < u < end - 0.3] for each in (faces, axes)]
        references = within[0] or within[1] or [*faces, *axes]
        pairs = [tuple(sorted((tip, u))) for tip in (start, end) for u in references]
        nearest = min(pairs, key=lambda pair: round(pair[1] - pair[0], 3), default=())
        return nearest if nearest and nearest[1] - nearest[0] > 0.1 else ()

    def _band_sides(self) -> tuple[float, float]:
        """Half a step past the outer bars, or at a face that comes sooner."""
        (low, high), vs = self._strip.sides, self._strip.vs
        faces = _crossings(self._faces, 0, self._shown.span_at)
        return max([low, *(v for v in faces if v < vs.min())]), min([high, *(v for v in faces if v > vs.max())])

    def _span_stations(self) -> list[float]:
        """Those to dimension across the band: none if it fills the room between two faces, or is a sliver by one."""
        if not self._strip.is_spanned:
            return []
        sides = self._sides
        faces, axes = (_crossings(each, 0, self._shown.span_at) for each in (self._faces, self._axes))
        at_faces = sum(any(abs(v - side) < self._mm * _AT_FACE for v in faces) for side in sides)
        # The count and the spacing say enough about the width of a narrow band.
        is_narrow = sides[1] - sides[0] < _NARROW
        if at_faces or self._band.role == "mesh" or not (faces or axes):
            return [] if at_faces == 2 or is_narrow else list(sides)

        def distance(v: float) -> tuple[float, bool, float]:
            return round(max(sides[0] - v, v - sides[1], 0), 2), v not in faces, min(abs(v - side) for side in sides)

        reference = min([*faces, *axes], key=distance)
        if distance(reference)[2] < 0.2:
            return [] if is_narrow else list(sides)
        if is_narrow:
            return sorted([reference, min(sides, key=lambda side: abs(side - reference))])
        return sorted([*sides, reference])

    def _span(self) -> list[Primitive]:
        at, u, (low, high) = self._strip.at, self._shown.span_at, self._sides
        stations = sorted({*self._across, low, high})
        drawn: list[Primitive] = [Line(layers.DIMENSION, (at(u, stations[0]), at(u, stations[-1])))]
        head = min(1.8, (high - low) / 3)
        for tip, back in ((low, low + head), (high, high - head)):
            drawn.append(Fill(layers.DIMENSION, ((at(u, tip), at(u - 0.45, back), at(u + 0.45, back)),)))
            drawn.append(Line(layers.DIMENSION, (at(u - 0.9, tip), at(u + 0.9, tip))))
        drawn += [line for v in stations if v not in (low, high) for line in self._tick(u, v)]
        return [*drawn, Fill(layers.BAR, (disc(at(u, self._v), 0.65, 12),))]

    def _tick(self, u: float, v: float) -> list[Primitive]:
        at = self._strip.at
        return [Line(layers.CONCRETE, (at(u - 0.55, v - 0.55), at(u + 0.55, v + 0.55)))]


def _slid(start: float, end: float, size: float) -> list[float]:
    """Centres for a text along a length, or beyond its ends if it is too short."""
    if end - start > size + 2:
        return [start + size / 2 + share * (end - start - size) for share in _SLIDES]
    return [(start + end) / 2, start - size / 2 - 0.6, end + size / 2 + 0.6]


def _crossings(segments: FloatArray, axis: int, level: float) -> list[float]:
    """Where segments cross the line on which one coordinate has this level."""
    before, after = (segments[..., axis] - level).T
    crosses = (before * after <= 0) & (np.abs(before - after) > 1e-3)
    first, last = segments[crosses, :, 1 - axis].T
    return [float(each) for each in first + (last - first) * before[crosses] / (before - after)[crosses]]
