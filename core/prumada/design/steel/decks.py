"""A one-way floor against the figures of its maker's table."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from prumada.analysis.floors.decks import DeckStrips
from prumada.analysis.floors.layout import Layout
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.standing import Standing
from prumada.language import msg
from prumada.model.geometry import JOIN_TOLERANCE, segments_of
from prumada.model.profiles import profile_named
from prumada.model.project import AreaLoad, LineLoad
from prumada.model.steel import Deck, SteelEdition
from prumada.standards.nbr8800.basis import annex

_OVERHANG_SHARE = 0.25  # of the allowed span
_PLAIN_OVERHANG = 0.35  # from the support's axis: no more than an edge trim
_BEARING = 0.1  # the width of a point load, or of a wall
_SQUARE = 0.26  # sine of 15°


def design_deck(strips: DeckStrips, layout: Layout, edition: SteelEdition) -> Standing:
    deck, clause, checks = strips.deck, annex("deck", edition, "1"), []
    overhang = strips.longest_overhang
    source = msg("The limit is the maker's figure, as typed.")
    if deck.allowed_span is not None:
        checks.append(
            Check(clause, msg("Span of the deck"), strips.longest_span, deck.allowed_span, "m", (source,), True)
        )
        if overhang > JOIN_TOLERANCE:
            limit, step = _OVERHANG_SHARE * deck.allowed_span, f"L/4 = {deck.allowed_span:g}/4"
            checks.append(Check(clause, msg("Overhang of the deck"), overhang, limit, "m", (step,), True))
    if deck.allowed_load is not None:
        added = _added_load(strips, layout, deck.allowed_span or strips.longest_span)
        total = deck.finishes + deck.live + added
        sums = msg(
            "Finishes {finishes:g} + live {live:g} + drawn loads as uniform {added:.2f} = {total:.2f} kN/m²",
            finishes=deck.finishes,
            live=deck.live,
            added=added,
            total=total,
        )
        checks.insert(0, Check(clause, msg("Load on the deck"), total, deck.allowed_load, "kN/m²", (sums, source)))

    if failed := [check for check in checks if not check.passes]:
        cure = msg("Add beams under it or under its loads, or choose a stronger deck.")
        return Standing(tuple(checks), "fail", max(failed, key=lambda check: check.utilisation).shortfall, cure)
    if deck.allowed_span is None or deck.allowed_load is None:
        reason, cure = msg("The maker's figures are missing."), msg("Type its allowed span and its allowed load.")
    elif overhang > _PLAIN_OVERHANG:
        reason = msg("Its overhang of {length:.2f} m needs top bars, which are not designed.", length=overhang)
        cure = msg("Put a beam under its edge, or design those bars apart.")
    else:
        return Standing(tuple(checks), "pass", None, None)
    return Standing(tuple(checks), "unchecked", reason, cure)


def _added_load(strips: DeckStrips, layout: Layout, span: float) -> float:
    """The greatest sum of drawn loads that share a strip."""
    patches = list(_patches(strips, layout, max(span, _BEARING)))
    if not patches:
        return 0.0
    shapes, pressures = np.array([shape for shape, _ in patches], dtype=object), np.array([q for _, q in patches])
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(shapely.boundary(shapes)))))
    spots = shapely.point_on_surface(cells[shapely.area(cells) > 1e-6])
    return float((shapely.contains(shapes, spots[:, None]) @ pressures).max(initial=0))


def _patches(strips: DeckStrips, layout: Layout, span: float) -> Iterator[tuple[shapely.Geometry, float]]:
    """Each load as the uniform one that gives the span as much moment and shear, and where that one acts."""
    deck, plan = strips.deck, layout.plan
    if not plan.loads:
        return
    along = np.array([math.cos(math.radians(deck.angle_deg)), math.sin(math.radians(deck.angle_deg))])
    width = _spread(deck, span)
    corners = np.array([a * along * span / 2 + b * along[::-1] * [-1, 1] * width / 2 for a in (-1, 1) for b in (-1, 1)])
    supports = [
        *(
            shapely.LineString(ends).buffer(profile_named(beam.profile).width / 2 + JOIN_TOLERANCE, cap_style="flat")
            for beam, ends in zip(plan.steel_beams, layout.steel_spans, strict=True)
        ),
        *(shapely.LineString(beam.path).buffer(beam.section.b / 2, cap_style="flat") for beam in plan.beams),
        *(joint.shape for joint in layout.joints),
    ]
    clear = strips.shape.buffer(JOIN_TOLERANCE).difference(shapely.union_all(supports))

    def reach(points: FloatArray) -> shapely.Geometry:
        return shapely.MultiPoint((points[:, None] + corners).reshape(-1, 2)).convex_hull

    for load in plan.loads:
        size = max(load.dead + load.live, load.dead, 0)
        if isinstance(load, AreaLoad):
            if (covered := shapely.Polygon(load.outline).intersection(strips.shape).buffer(0)).area > 1e-6:
                yield covered, size
        elif isinstance(load, LineLoad):
            for start, end in segments_of(shapely.LineString(load.path)):
                if (part := shapely.LineString([start, end]).intersection(clear)).length > 10 * JOIN_TOLERANCE:
                    is_across = abs((end - start) @ along) < _SQUARE * math.dist(start, end)
                    yield reach(shapely.get_coordinates(part)), size * max(2 / span, 0 if is_across else 1 / width)
        elif clear.intersects(shapely.Point(load.at)):
            yield reach(np.array([load.at])), 2 * size / (span * width)


def _spread(deck: Deck, span: float) -> float:
    """The width that shares a concentrated load at mid-span, in shear. Annex N."""
    return min(_BEARING + 2 * deck.topping + span / 4, 2.7 * deck.topping / deck.thickness)
