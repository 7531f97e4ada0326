"""Chooses the bars of a floor: meshes slab by slab, and top zones for all the slabs that they cross."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
import shapely

from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.design.slabs.bars import BarSet, basic_anchorage, lay_bars, layer_start, shift_in
from prumada.design.slabs.demands import TOP, USUAL_OFFSET, Demands
from prumada.design.slabs.panels import PITCH, Panel, turned
from prumada.design.slabs.rectangles import covering_boxes
from prumada.design.slabs.sections import LEAST_DEPTH, SlabSection, Steel, SteelTally, depth_of
from prumada.language import msg
from prumada.model.own_slab_steel import FACES, Extent
from prumada.progress import Progress
from prumada.standards.nbr6118.materials import bar_area
from prumada.standards.nbr6118.slabs import greatest_diameter_mm, greatest_spacing

_SPACINGS = (0.2, 0.175, 0.15, 0.125, 0.1, 0.075)
_CLOSE_SPACING = 0.1  # closer bars are a last resort
_LIGHTEST = bar_area(6.3) / _SPACINGS[0]
_EVEN_ENOUGH = 1.35  # a peak no higher than this over the usual need gets no bars of its own
_TOP_MESH_SHARE = 0.55  # of a slab that needs top bars, above which it gets a top mesh
_MARGIN = 1.03  # for the little by which a moment can rise between stations
_GOVERNING = 6
_REPAIRS = 3
_STEP = 0.05


class Chooser:
    """For slabs whose bars are parallel, or, on the bottom face, for one slab. New bars are added to `laid`."""

    def __init__(
        self,
        members: Sequence[tuple[Panel, Demands]],
        face: int,
        origin: FloatArray,
        diameters_mm: Sequence[float],
        laid: list[BarSet],
    ) -> None:
        self.panels = [panel for panel, _ in members]
        self.face, self.origin, self.diameters_mm, self.laid = face, origin, diameters_mm, laid
        demands, first = [each for _, each in members], self.panels[0]
        counts = [len(each.points) for each in demands]
        self.slices = [slice(*ends) for ends in pairwise(accumulate(counts, initial=0))]
        self.member = np.repeat(np.arange(len(counts)), counts)
        self.thickness = np.array([panel.thickness for panel in self.panels])[self.member]
        self.is_free = np.array([panel.slab.own_steel is None for panel in self.panels])[self.member]
        points = np.concatenate([each.points for each in demands])
        probes = np.concatenate([each.probes for each in demands])
        self.local, self.local_probes = points @ first.axes - origin, probes @ first.axes - origin
        self.moment = _MARGIN * np.concatenate([np.maximum(each.ultimate, each.fallback)[:, face] for each in demands])
        self.frequent = np.concatenate([each.frequent[:, face] for each in demands])
        self.minimum = np.concatenate([each.minimum[:, face] for each in demands])
        self.is_main = np.concatenate([each.is_main[:, face] for each in demands])
        self.in_strip = np.concatenate([each.in_strip for each in demands])
        self.section = SlabSection(first.concrete)
        self.cover = first.cover
        self.tally = SteelTally(points, probes, first.cover + USUAL_OFFSET)

    def run(self, progress: Progress) -> None:
        """The direction with the greater moment takes the outer layer."""
        greatest = self.moment.max(axis=0)
        outer = int(greatest[1] > 1.001 * greatest[0])
        for done, direction in enumerate((outer, 1 - outer)):
            progress(done / 2, msg("Choosing the slabs' bars"))
            for member, panel in enumerate(self.panels):
                if panel.slab.own_steel:
                    self._lay_own(panel, direction)
                else:
                    self._lay_mesh(member, direction)
            if self.face == TOP:
                self._lay_zones(direction, self.is_main[:, direction], spare_peaks=True)
            self._lay_zones(direction, self._lacking(direction) > _LIGHTEST)
            for _ in range(_REPAIRS):
                progress(done / 2, msg("Choosing the slabs' bars"))
                if not self._lay_zones(direction, self.is_free):
                    break

    def _lay_own(self, panel: Panel, direction: int) -> None:
        x, y = (np.array(panel.slab.outline[0]) @ panel.axes).tolist()
        for bars in panel.slab.own_steel.bars if panel.slab.own_steel else ():
            if bars.face == FACES[self.face] and bars.direction == direction:
                own = bars.extent
                extent = (own[0] + x, own[1] + y, own[2] + x, own[3] + y) if own else None
                self._lay(panel, direction, (bars.diameter_mm, bars.spacing), extent)

    def _lay_mesh(self, member: int, direction: int) -> None:
        panel, lacking = self.panels[member], self._lacking(direction)
        stations = np.flatnonzero(self.member == member)
        plain = stations[~self.in_strip[stations, direction]]
        plain = plain if len(plain) else stations
        greatest = float(lacking[plain].max())
        if self.face == TOP:
            # A cantilever's top bars are never lapped at its root.
            overhangs_beams = not panel.is_flat and not panel.overhang.is_empty
            if panel.is_cantilever or overhangs_beams or (lacking[plain] > 0).mean() < _TOP_MESH_SHARE:
                return
            level = float(np.quantile(lacking[plain], 0.7))
        else:
            # At least half the span's steel reaches the supports, as k of 19.4.1 asks.
            level = max(float(np.quantile(lacking[plain], 0.7)), 0.55 * greatest, _LIGHTEST)
            level = greatest if greatest <= _EVEN_ENOUGH * level else level
        start = layer_start(panel, FACES[self.face], direction, None, self.laid)
        served = plain[lacking[plain] <= level]
        self._lay(panel, direction, self._size(direction, served, lacking, start, panel.thickness, level), None)

    def _lay_zones(self, direction: int, among: BoolArray, spare_peaks: bool = False) -> bool:
        """Says whether any of these stations lacked steel. With `spare_peaks`, local peaks are left for later."""
        lacking = self._lacking(direction)
        wanted = np.flatnonzero(among & (lacking > 0))
        if not len(wanted):
            return False
        along, across = self.local[wanted, direction], self.local_probes[wanted, 1 - direction]
        first, face = self.panels[0], FACES[self.face]
        thickest = float(self.thickness[wanted].max())
        overrun = shift_in(first, thickest) + basic_anchorage(first, face, 8, thickest)
        weights = np.minimum(lacking[wanted], np.quantile(lacking[wanted], 0.9) if spare_peaks else np.inf)
        for u0, v0, u1, v1 in covering_boxes(along, across, weights / _LIGHTEST, overrun).tolist():
            inside = wanted[(along >= u0) & (along <= u1) & (across > v0 - 1e-4) & (across < v1 + 1e-4)]
            lacking[inside] = self._lacking(direction, inside)
            if not len(inside := inside[lacking[inside] > 0]):
                continue
            panel = self.panels[int(np.bincount(self.member[inside], lacking[inside]).argmax())]
            if spare_peaks:
                inside = self._without_peaks(inside, direction, lacking)
            widest = self._extent(panel, direction, (u0, v0, u1, v1), max(self.diameters_mm))
            start = layer_start(panel, face, direction, widest, self.laid)
            size = self._size(direction, inside, lacking, start, self._thinnest_under(panel, widest))
            self._lay(panel, direction, size, self._extent(panel, direction, (u0, v0, u1, v1), size[0]))
        return True

    def _without_peaks(self, stations: IntArray, direction: int, lacking: FloatArray) -> IntArray:
        rows = np.unique(np.floor(self.local[stations, 1 - direction] / PITCH + 1e-6), return_inverse=True)[1]
        highest = np.zeros(rows.max() + 1)
        np.maximum.at(highest, rows, lacking[stations])
        level = max(float(np.quantile(highest, 0.6)), _LIGHTEST)
        return stations if highest.max() <= _EVEN_ENOUGH * level else stations[lacking[stations] <= level]

    def _extent(self, panel: Panel, direction: int, box: Extent, diameter_mm: float) -> Extent:
        """The box run on by al and lb, and by the pitch that `BarSet.effective` sets aside."""
        thickest = max(each.thickness for each in panel.floor.plan.slabs) if self.face == TOP else panel.thickness
        overrun = shift_in(panel, thickest) + basic_anchorage(panel, FACES[self.face], diameter_mm, thickest)
        low = [np.floor((box[0] - overrun - PITCH) / _STEP + 1e-6) * _STEP, box[1]]
        high = [np.ceil((box[2] + overrun + PITCH) / _STEP - 1e-6) * _STEP, box[3]]
        corners = np.array([low, high])[:, [direction, 1 - direction]] + self.origin
        x0, y0, x1, y1 = corners.ravel().tolist()
        return x0, y0, x1, y1

    def _thinnest_under(self, panel: Panel, extent: Extent) -> float:
        crossed = panel.floor.thicknesses_under(turned(shapely.box(*extent), panel.axes.T)) if self.face == TOP else []
        return min([panel.thickness, *crossed])

    def _lay(self, panel: Panel, direction: int, size: tuple[float, float], extent: Extent | None) -> None:
        bars = lay_bars(panel, FACES[self.face], direction, size, extent, self.laid)
        self.laid.append(bars)
        self.tally.add([bars], self.slices[self.panels.index(panel)] if bars.is_mesh else slice(None))

    def _lacking(self, direction: int, stations: IntArray | slice = slice(None)) -> FloatArray:
        """About how much more steel each station needs; nothing where it has enough."""
        steel = self.tally.layer(self.face, direction, stations)
        return np.where(self.is_free[stations], np.maximum(self._needed(direction, stations, steel) - steel.area, 0), 0)

    def _needed(self, direction: int, stations: IntArray | slice, steel: Steel) -> FloatArray:
        thickness = self.thickness[stations]
        needed = self.section.required(self.moment[stations, direction], depth_of(steel, thickness))
        width = self.section.cracking(self.frequent[stations, direction], steel, thickness)[0]
        for_cracks = steel.area * np.sqrt(np.minimum(width / self.section.crack_limit_mm, 4))
        return np.asarray(np.maximum(np.maximum(needed, for_cracks), self.minimum[stations, direction]))

    def _size(
        self, direction: int, stations: IntArray, lacking: FloatArray, start: float, thinnest: float, least: float = 0
    ) -> tuple[float, float]:
        """The lightest diameter and spacing that satisfy these stations; failing that, the heaviest."""
        largest = min(greatest_diameter_mm(thinnest), round(1000 * self.cover, 6))
        allowed = [each for each in self.diameters_mm if each <= largest]
        spacings = {min(spacing, greatest_spacing(thinnest)) for spacing in _SPACINGS}
        sizes = sorted(
            ((diameter, spacing) for diameter in allowed or [min(self.diameters_mm)] for spacing in spacings),
            key=lambda size: (size[1] < _CLOSE_SPACING, bar_area(size[0]) / size[1] * (1 + 0.01 / size[1])),
        )
        diameter, spacing = np.array(sizes).T[..., None]
        area = np.array([[bar_area(size) / pitch] for size, pitch in sizes])
        rankings = lacking, self.moment[:, direction], self.frequent[:, direction]
        worst = np.concatenate([stations[np.argsort(values[stations])[-_GOVERNING:]] for values in rankings])
        old = self.tally.layer(self.face, direction, worst)
        total = old.area + area
        offset = np.minimum(start + diameter / 2000, thinnest - LEAST_DEPTH)
        steel = Steel(
            area=total,
            offset=(old.area * old.offset + area * offset) / total,
            diameter_mm=np.maximum(old.diameter_mm, diameter),
            count=old.count + 1 / spacing,
            blocked=old.blocked + diameter / 1000 / spacing,
        )
        enough = (self._needed(direction, worst, steel) <= total).all(axis=1) & (area[:, 0] >= least * (1 - 1e-9))
        return sizes[int(enough.argmax() if enough.any() else area.argmax())]
