"""A panel's steel in elevation, with a callout for each set of bars, and in a horizontal section."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.design.panels.result import BAR_ROLE_NAMES, BarSet, DesignedPanel
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Box, Figure, disc
from prumada.detailing.drawing.labels import Labeller, spread
from prumada.detailing.drawing.lettering import LINE_PITCH, NORMAL, SMALL, cm
from prumada.detailing.drawing.primitives import Fill, Line, Primitive, Text
from prumada.detailing.panels.bars import PanelBars, pieces_along
from prumada.detailing.panels.form import concrete_outline
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.record import Point
from prumada.model.shed_geometry import panel_face

_ASIDE = 0.45  # on paper, between the pieces of a lap
_DOT = 0.45
_LEADER_RISE = 2.5  # so that a leader is not taken for a horizontal bar
_SHARES = np.linspace(0.12, 0.88, 15).tolist()

_Wanted = tuple[list[Point], str, str]  # where a leader may point, the callout, and its small print


def cut_height(designed: DesignedPanel) -> float:
    """Through the widest opening, where the strips are."""
    widest = max(designed.panel.openings, key=lambda each: each.width, default=None)
    return widest.sill + widest.height / 2 if widest else designed.height / 4


def steel_elevation(designed: DesignedPanel, bars: PanelBars, scale: int, tr: Language) -> Figure:
    mm, labeller, wanted = 1000 / scale, Labeller(), list[_Wanted]()
    drawn, laps = concrete_outline(designed, mm), set[float]()
    for strip, ties, _, callouts in bars.tied:
        middle, half = mm * (strip.start + strip.end) / 2, mm * ties.overall_width / 2
        pitch = min(ties.spacing, (designed.height - 2 * designed.cover) / max(ties.count - 1, 1))
        levels = (mm * (designed.height / 2 + pitch * (np.arange(ties.count) - (ties.count - 1) / 2))).tolist()
        drawn += [Line(layers.STIRRUP_IN_PLACE, ((middle - half, y), (middle + half, y))) for y in levels]
        names = tr("ties"), tr("cross-ties, {count} at each level", count=ties.cross_ties)
        targets = [(middle, y) for y in levels]
        wanted += [(targets, each.label, name) for each, name in zip(callouts, names, strict=False)]
    for each, by_length in bars.straight:
        layer = {"horizontal": layers.BAR_ACROSS, "opening": layers.BAR}.get(each.role, layers.BAR_IN_PLACE)
        pieces = []
        for line in range(len(each.lines)):
            for number, ends in enumerate(pieces_along(each, line)):
                pieces.append(ends)
                aside = (ends[1] - ends[0])[::-1] / math.dist(*ends) * _ASIDE * (number % 2)
                drawn.append(Line(layer, as_ring(mm * ends + aside)))
                if each.laps and _is_upright(each.lines[line]):
                    laps.update(round(z, 3) for z in ends[:, 1].tolist())
        words = tr(BAR_ROLE_NAMES[each.role]) if each.role == "opening" else ""
        if each.laps:
            made = {"bars": len(each.lines), "pieces": each.laps + 1, "lap": cm(each.lap)}
            words = tr("{bars} bars of {pieces} pieces, lapped {lap}", **made)
        for length, callout in by_length.items():
            lines = mm * np.array([ends for ends in pieces if math.isclose(math.dist(*ends), length)])
            wanted.append((_targets(lines), callout.label, words))
    y, right = mm * cut_height(designed), mm * designed.width
    drawn += [Line(layers.PILLAR, ((-5, y), (-1, y))), Text(layers.TEXT, "A", (-3, y + 1.2), NORMAL, "centre")]
    labeller.reserve(Box(-5, y, -1, y + 4.5))
    if laps:
        inner = sorted(laps)[1:-1]
        drawn += chain([(0, mm * z) for z in (0, *inner, designed.height)], scale, labeller, 10, step=0.01)
    edges = {mm * round(at, 3) for strip in designed.strips for at in (strip.start, strip.end)}
    drawn += chain([(x, 0) for x in sorted(edges | {0, mm * round(designed.width, 3)})], scale, labeller, -7)
    return Figure.of(drawn + _callouts(wanted, right + 2))


def steel_section(designed: DesignedPanel, bars: PanelBars, scale: int) -> Figure:
    mm, z, half, labeller = 1000 / scale, cut_height(designed), designed.panel.thickness / 2, Labeller()
    cut = panel_face(designed.panel, 0, designed.height).intersection(shapely.LineString([(0, z), (designed.width, z)]))
    spans = [(left, right) for left, _, right, _ in shapely.bounds(shapely.get_parts(cut)).tolist()]
    whole = Box(0, -mm * half, mm * designed.width, mm * half)
    drawn: list[Primitive] = [Line(layers.BEYOND, whole.corners, closed=True)]
    drawn += [Line(layers.PANEL, Box(mm * a, whole.bottom, mm * b, whole.top).corners, closed=True) for a, b in spans]
    arm = min((strip.d - half for strip in designed.strips), default=0.0)
    thickest = max((strip.diameter_mm for strip in designed.strips), default=0.0) / 1000
    for across in [each for each, _ in bars.straight if each.role == "horizontal"][:1]:
        for y in _faces(across, arm + (thickest + across.diameter_mm / 1000) / 2):
            ends = [(a + designed.cover, b - designed.cover) for a, b in spans]
            drawn += [Line(layers.BAR_ACROSS, ((mm * a, mm * y), (mm * b, mm * y))) for a, b in ends]
    for tied in bars.tied:
        middle = np.array([(tied.strip.start + tied.strip.end) / 2, 0])
        drawn += [Line(layers.STIRRUP_IN_PLACE, as_ring(mm * (each.centre_line + middle))) for each in tied.pieces]
    for each, _ in bars.straight:
        places = [a[0] for a, b in each.lines if _is_upright((a, b)) and min(a[1], b[1]) <= z <= max(a[1], b[1])]
        radius = max(mm * each.diameter_mm / 2000, 0.3)
        drawn += [Fill(layers.BAR, (disc((mm * x, mm * y), radius, 10),)) for x in places for y in _faces(each, arm)]
    drawn += chain([(0, whole.bottom), (0, whole.top)], scale, labeller, 5)
    edges = sorted({mm * round(at, 3) for span in spans for at in span})
    return Figure.of(drawn + chain([(x, whole.bottom) for x in edges], scale, labeller, -6))


def _faces(bars: BarSet, arm: float) -> tuple[float, ...]:
    return (arm, -arm) if bars.faces == 2 else (arm,)


def _is_upright(line: tuple[Point, Point]) -> bool:
    return math.isclose(line[0][0], line[1][0], abs_tol=1e-6)


def _targets(lines: FloatArray) -> list[Point]:
    """Along the middle bar of an upright set, or on each of the others."""
    if _is_upright(lines[0].tolist()):
        start, end = lines[len(lines) // 2]
        return list(as_ring(start + np.outer(_SHARES, end - start)))
    return list(as_ring(lines[:, 0] + 0.85 * (lines[:, 1] - lines[:, 0])))


def _callouts(wanted: Sequence[_Wanted], left: float) -> list[Primitive]:
    """In a column beside the panel. Those with the least choice pick their heights first."""
    chosen: list[tuple[Point, str, str]] = []
    for targets, label, words in sorted(wanted, key=lambda each: float(np.ptp([y for _, y in each[0]]))):
        taken = [at[1] for at, _, _ in chosen]
        middle = float(np.mean([y for _, y in targets]))
        at = max(targets, key=lambda at: (min([15.0, *(abs(at[1] - y) for y in taken)]), -abs(at[1] - middle)))
        chosen.append((at, label, words))
    chosen.sort(key=lambda each: each[0][1])
    sizes = [LINE_PITCH * (NORMAL + SMALL * bool(words)) for _, _, words in chosen]
    rows, drawn = spread([at[1] + _LEADER_RISE for at, _, _ in chosen], sizes), list[Primitive]()
    for (at, label, words), row, size in zip(chosen, rows, sizes, strict=True):
        y = row + size / 2 - 1.3 * NORMAL
        drawn += [
            Fill(layers.LEADER, (disc(at, _DOT, 10),)),
            Line(layers.LEADER, (at, (left + 4, y + NORMAL / 2), (left + 6, y + NORMAL / 2))),
            Text(layers.BAR_LABEL, label, (left + 7, y), NORMAL),
        ]
        drawn += [Text(layers.TEXT, words, (left + 7, y - LINE_PITCH * SMALL), SMALL)] if words else []
    return drawn
