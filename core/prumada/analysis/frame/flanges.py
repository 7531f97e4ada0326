"""The deck over each steel beam, and how wide a flange it offers (NBR 8800, annex L)."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from prumada.analysis.floors.layout import Layout
from prumada.arrays import FloatArray
from prumada.model.geometry import JOIN_TOLERANCE, segments_of, slab_shape
from prumada.model.steel import Deck

_SAMPLES = np.array([0.21, 0.36, 0.51, 0.66, 0.79])  # of the span; off the round fractions where beams land
_ALONG_RIBS = 0.985  # cosine of 10°
_SIDE_BY_SIDE = 0.7  # of 45°
_HAIR = 2 * JOIN_TOLERANCE


@dataclass(frozen=True, slots=True)
class Flange:
    """`deck` is the one with the least topping. Ribs that are not along the beam on both sides count as across it."""

    deck: Deck
    width: float
    ribs_across: bool


def flanges_of(layout: Layout) -> list[Flange | None]:
    """None for a beam that decks do not cover from end to end."""
    decks, spans = layout.plan.decks, layout.steel_spans
    if not decks:
        return [None] * len(spans)
    shapes = np.array([slab_shape(deck).buffer(_HAIR, join_style="mitre") for deck in decks], dtype=object)
    floor = shapely.union_all(shapes)
    cover = shapely.union_all([floor, *(joint.shape for joint in layout.joints)])
    edges = segments_of(floor)
    neighbours = np.concatenate([spans, layout.nodes[layout.bar_nodes]])
    runs = neighbours[:, 1] - neighbours[:, 0]
    directions = runs / np.linalg.norm(runs, axis=1)[:, None]
    axes = np.asarray(shapely.linestrings(spans))
    over = shapely.length(shapely.intersection(axes[:, None], shapes)) > 10 * _HAIR
    covered = (shapely.length(shapely.difference(axes, cover)) < _HAIR) & over.any(axis=1)

    flanges: list[Flange | None] = [None] * len(spans)
    for beam in np.flatnonzero(covered).tolist():
        along, start, length = directions[beam], spans[beam, 0], float(np.linalg.norm(runs[beam]))
        local = np.array([along, along[::-1] * [-1, 1]]).T
        beside = (np.abs(directions @ along) > _SIDE_BY_SIDE) & (np.arange(len(runs)) != beam)
        outline = (edges - start) @ local
        # An opening may lie between two of the usual places.
        middles = outline[..., 0].mean(axis=1)
        places = np.append(length * _SAMPLES, middles[np.abs(middles / length - 0.5) < _SAMPLES[-1] - 0.5] + _HAIR)
        to_beam = _gaps((neighbours[beside] - start) @ local, places)
        to_edge = _gaps(outline, places) - _HAIR
        sides = np.minimum(np.minimum(to_beam / 2, np.maximum(to_edge, 0)), length / 8)
        own = [decks[index] for index in np.flatnonzero(over[beam])]
        angles = [math.radians(deck.angle_deg) for deck in own]
        parallel = all(abs(along @ [math.cos(angle), math.sin(angle)]) > _ALONG_RIBS for angle in angles)
        weakest = min(own, key=lambda deck: (deck.kind == "steel-deck", deck.topping))
        flanges[beam] = Flange(weakest, round(float(sides.sum(axis=0).min()), 6), not parallel)
    return flanges


def _gaps(segments: FloatArray, places: FloatArray) -> FloatArray:
    """(2 sides, places): the distance to the nearest segment, square to the local x axis."""
    (start, end), (first, second) = segments[..., 0].T, segments[..., 1].T
    met = (start <= places[:, None]) != (end <= places[:, None])
    share = np.divide(places[:, None] - start, end - start, out=np.zeros(met.shape), where=met)
    offsets = first + share * (second - first)
    return np.array(
        [np.min(side * offsets, axis=1, where=met & (side * offsets > 0), initial=np.inf) for side in (1, -1)]
    )
