"""A beam's elevation, sections and diagrams. All but the sections share one axis of distance."""

import math
from collections.abc import Sequence

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.beams import BeamDesign
from prumada.design.beams.placing import seats_of
from prumada.design.beams.section import section_at
from prumada.design.beams.verification import ReachDesign
from prumada.design.floors import DesignedBeam
from prumada.model.own_beam_steel import FACES, BeamBars
from prumada_desktop import theme
from prumada_desktop.charts import Chart
from prumada_desktop.i18n import tr

_BARS, _STIRRUPS, _RESISTANCE = theme.ACCENT, theme.SERIES[1], theme.SERIES[2]
_GAP = (math.nan, math.nan)
_AXIS_PIXELS = 52
_ROW, _HOOK = 0.62, 0.25  # in depths of the beam


class AlongBeam(Chart):
    def __init__(self) -> None:
        super().__init__(axis_pixels=_AXIS_PIXELS)
        self.plot.setMouseEnabled(y=False)
        self.plot.hideButtons()

    def start(self, design: BeamDesign, y_label: str) -> None:
        self.clear()
        self.set_labels("", y_label)
        self.plot.disableAutoRange(axis="x")
        if design.reaches:
            self.line(
                np.array([(design.reaches[0].reach.start, 0), (design.reaches[-1].reach.end, 0)]), theme.FAINT, width=1
            )

    def curves(
        self, parts: Sequence[tuple[FloatArray, FloatArray]], colour: str, name: str, dashed: bool = False
    ) -> None:
        if parts:
            points = np.vstack([row for x, y in parts for row in (np.column_stack([x, y]), _GAP)])
            self.line(points, colour, name, 1 if dashed else 2, dashed)


def _by_stretch(each: ReachDesign, values: FloatArray) -> list[tuple[FloatArray, FloatArray]]:
    masks = [each.demands.between(*stretch) for stretch in each.reach.stretches]
    return [(each.demands.x[inside], values[inside]) for inside in masks]


def show_moments(chart: AlongBeam, design: BeamDesign) -> None:
    """Drawn on the side in tension."""
    chart.start(design, "M (kN·m)")
    chart.plot.invertY(True)
    plain, shifted, resisted = [], [], []
    for each in design.reaches:
        envelope = each.reach.envelope
        plain += [(envelope.distances, envelope.sagging), (envelope.distances, -envelope.hogging)]
        for face, sign in zip(FACES, (1, -1), strict=True):
            shifted += _by_stretch(each, np.where(each.demands.bends, sign * each.demands.moment[face], np.nan))
            resisted += _by_stretch(each, sign * each.moment_resistance[face])
    chart.curves(plain, _BARS, tr("Envelope"))
    chart.curves(shifted, theme.INK, tr("Shifted by al"), dashed=True)
    chart.curves(resisted, _RESISTANCE, tr("Resistance of the bars as cut"))


def show_shears(chart: AlongBeam, design: BeamDesign) -> None:
    chart.start(design, "|V| (kN)")
    chart.plot.invertY(False)
    chart.curves([part for r in design.reaches for part in _by_stretch(r, r.demands.shear)], _BARS, tr("Envelope"))
    resisted = [part for each in design.reaches for part in _by_stretch(each, each.shear_resistance)]
    chart.curves(resisted, _RESISTANCE, tr("Resistance of the stirrups and struts"))


def show_torques(chart: AlongBeam, design: BeamDesign) -> None:
    chart.start(design, "|T| (kN·m)")
    chart.plot.invertY(False)
    twisted = [each for each in design.reaches if each.demands.torque.any()]
    chart.curves([part for each in twisted for part in _by_stretch(each, each.demands.torque)], _BARS, tr("Envelope"))
    resisted = [part for each in twisted for part in _by_stretch(each, each.torsion_resistance)]
    chart.curves(resisted, _RESISTANCE, tr("Resistance of the stirrups and struts"))


def show_deflection(chart: AlongBeam, beam: DesignedBeam) -> None:
    chart.start(beam.design, "δ (mm)")
    chart.plot.invertY(True)
    if deflection := beam.deflection:
        chart.curves([(deflection.distances, 1000 * deflection.immediate)], theme.INK, tr("Immediate"), dashed=True)
        chart.curves([(deflection.distances, 1000 * deflection.long_term)], theme.ACCENT, tr("Long-term"))
        for span, camber in zip(beam.design.spans, np.asarray(deflection.cambers).tolist(), strict=False):
            if camber:
                label = tr("camber {camber:.0f} mm", camber=1000 * camber)
                chart.text((span.start + span.end) / 2, 0, label, anchor=(0.5, 0))


def show_elevation(chart: AlongBeam, design: BeamDesign) -> None:
    """The beam, one unit deep, with its bars drawn out above and below it as on a board."""
    chart.clear()
    chart.plot.showGrid(x=False, y=False)
    chart.plot.getAxis("left").setTicks([])
    chart.plot.hideAxis("bottom")
    if not design.reaches:
        return
    length = design.reaches[-1].reach.end - design.reaches[0].reach.start
    rows = {face: _rows([bars for bars in design.bars if bars.face == face], 0.012 * length) for face in FACES}
    for each in design.reaches:
        _draw_cage(chart, each, length)
    for face, base, way in zip(FACES, (-1.35, 1.75), (-1, 1), strict=True):
        for row, listed in enumerate(rows[face]):
            for bars in listed:
                level = base + way * _ROW * row
                for place, piece in enumerate(bars.pieces()):
                    chart.line(_bar_points(piece, level - 0.08 * (place % 2), -way * _HOOK, -way * _HOOK), _BARS)
                    label = f"{piece.count} ø{piece.diameter_mm:g}" + f" ({piece.layer}ª)" * (piece.layer > 1)
                    if piece.end - piece.start > 0.12 * length:
                        label += f"  C={100 * piece.length:.0f}"
                    chart.text((piece.start + piece.end) / 2, level, label, anchor=(0.5, 0.85))
    low, high = -1.1 - _ROW * len(rows["bottom"]), 1.75 + _ROW * len(rows["top"])
    chart.plot.setYRange(low, high, padding=0)
    chart.plot.setXRange(design.reaches[0].reach.start, design.reaches[-1].reach.end, padding=0.02)


def _draw_cage(chart: AlongBeam, each: ReachDesign, length: float) -> None:
    reach, steel = each.reach, each.steel
    chart.line(_box(reach.start, 0, reach.end, 1), theme.INK, width=1)
    for support in reach.supports:
        chart.line(_box(support.start, -0.25 * (support.kind == "pillar"), support.end, 1), theme.FAINT, width=1)
        chart.text(support.axis, 1, support.name, theme.FAINT, (0.5, 0.9))
    places = [
        zone.start + (np.arange(zone.count) + 0.5) * (zone.end - zone.start) / zone.count for zone in steel.stirrups
    ]
    if places:
        chart.line(_uprights(np.concatenate(places)), _STIRRUPS, width=1, pairs=True)
    for zone in steel.stirrups:
        chart.line(
            np.array([(zone.start, -0.1), (zone.start, -0.2), (zone.end, -0.2), (zone.end, -0.1)]), _STIRRUPS, width=1
        )
        label = f"{zone.count} ø{zone.diameter_mm:g} c/{100 * zone.spacing:g}" + f" ({zone.legs}R)" * (zone.legs > 2)
        share = (zone.end - zone.start) / length
        if share > 0.035:
            chart.text(
                (zone.start + zone.end) / 2,
                -0.2,
                label if share > 0.09 else f"c/{100 * zone.spacing:g}",
                _STIRRUPS,
                (0.5, 0.1),
            )
    for hanger in steel.hangers:
        chart.line(_uprights(hanger.at + np.linspace(-0.4, 0.4, hanger.count) * reach.height), theme.LOAD, pairs=True)
        chart.text(hanger.at, 1, f"+{hanger.count} ø{hanger.diameter_mm:g}", theme.LOAD, (0.5, 0.9))
    for bars, seat in zip(steel.bars, seats_of(reach, steel.bars, steel.stirrup_mm), strict=True):
        way = 1 if bars.face == "bottom" else -1
        first, last = (way * hook.leg / reach.height if hook else 0 for hook in (bars.start_hook, bars.end_hook))
        chart.line(_bar_points(bars, (way < 0) + way * seat.offset / reach.height, first, last), _BARS, width=1)
    if skin := steel.skin:
        chart.text(
            skin.start + 0.25 * (skin.end - skin.start), 1, f"2×{skin.count} ø{skin.diameter_mm:g}", _BARS, (0.5, 0.9)
        )
        for level in np.linspace(0.1, 0.9, skin.count + 2)[1:-1]:
            chart.line(np.array([(skin.start, level), (skin.end, level)]), _BARS, width=1, dashed=True)


def show_section(chart: Chart, design: BeamDesign, distance: float) -> None:
    """In centimetres."""
    chart.clear()
    if not design.reaches:
        return
    each = next((each for each in design.reaches if distance <= each.reach.drawn[1]), design.reaches[-1])
    cut = section_at(each.reach, each.steel, distance)
    half, height, cover = 50 * each.reach.width, 100 * each.reach.height, 100 * each.reach.criteria.cover
    chart.line(_box(-half, 0, half, height), theme.INK)
    if cut.stirrups:
        inset = cover + cut.stirrups.diameter_mm / 20
        chart.line(_box(inset - half, inset, half - inset, height - inset), _STIRRUPS)
        for leg in np.linspace(inset - half, half - inset, cut.stirrups.legs)[1:-1]:
            chart.line(np.array([(leg, inset), (leg, height - inset)]), _STIRRUPS)
    turn = np.linspace(0, 2 * np.pi, 13)
    for x, y, size in cut.bars:
        chart.line(
            np.column_stack([100 * x + size / 20 * np.cos(turn), 100 * y + size / 20 * np.sin(turn)]), _BARS, width=3
        )
    chart.text(0, 0, cut.labels["bottom"], anchor=(0.5, 0))
    chart.text(0, height, cut.labels["top"], anchor=(0.5, 1))
    chart.plot.setRange(xRange=(-half, half), yRange=(-0.15 * height, 1.15 * height))


def _rows(bars: list[BeamBars], clearance: float) -> list[list[BeamBars]]:
    """Rows in which no two bars, nor their labels, overlap. The longest come first."""
    rows: list[list[BeamBars]] = []
    for each in sorted(bars, key=lambda each: each.start - each.end):
        for row in rows:
            if all(each.start > other.end + clearance or each.end < other.start - clearance for other in row):
                row.append(each)
                break
        else:
            rows.append([each])
    return rows


def _bar_points(bars: BeamBars, level: float, first: float, last: float) -> FloatArray:
    points = [(bars.start, level + first)] * bool(bars.start_hook) + [(bars.start, level), (bars.end, level)]
    return np.array(points + [(bars.end, level + last)] * bool(bars.end_hook))


def _box(left: float, bottom: float, right: float, top: float) -> FloatArray:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def _uprights(places: FloatArray) -> FloatArray:
    return np.column_stack([np.repeat(places, 2), np.tile([0.07, 0.93], len(places))])
