"""A beam's cross-sections: where they are taken, and how the bars lie in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prumada.detailing.bars.shapes import Stirrup
from prumada.detailing.beams.bars import BeamCage, Piece, leg_places
from prumada.detailing.beams.setting import SetReach
from prumada.detailing.beams.window import Window
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Box, Figure, disc
from prumada.detailing.drawing.labels import Labeller, spread
from prumada.detailing.drawing.lettering import lettered
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.model.geometry import as_ring
from prumada.model.own_beam_steel import Face
from prumada.model.record import Bar

_LEAST_BAR_RADIUS = 0.45
_OFF_THE_FACE = 0.2  # m from a support to a section beside it
_OFF_A_LOAD = 0.65  # m that the label of its hangers takes
_LABEL_PITCH = 3.4


class BarLayer(NamedTuple):
    """The diameters in one layer, longest pair first. Skin bars have no `face`, and list one side."""

    face: Face | None
    number: int
    sizes_mm: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Arrangement:
    layers: tuple[BarLayer, ...]
    stirrups: tuple[Stirrup, ...]
    legs: int


def cuts_of(reach: SetReach, window: Window) -> dict[Arrangement, list[float]]:
    """The arrangements beside the supports and where each span is fullest, each with the places that have it."""
    cage, found = reach.cage, dict[Arrangement, list[float]]()
    edges = [0.0, *(face for each in reach.supports for face in (each.start, each.end)), cage.length]
    clear = [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if end - start > 0.01]
    for start, end in clear:
        if not window.owns((start + end) / 2):
            continue
        inset = min(_OFF_THE_FACE, (end - start) / 4)
        tried = [start + (end - start) * share for share in (0.42, 0.58, 0.5, 0.33, 0.67, 0.25, 0.75)]
        tried.sort(key=lambda at: any(abs(at - each.middle) < _OFF_A_LOAD for each in reach.carried))
        middle = max(tried, key=lambda at: sum(each.count for each in cage.pieces if _cuts(each, at, "bottom")))
        own: dict[Arrangement, float] = {}
        for at in (middle, start + inset, end - inset) if end - start > 1 else (middle,):
            own.setdefault(_arrangement(cage, at), at)
        for arrangement, at in sorted(own.items(), key=lambda pair: pair[1]):
            found.setdefault(arrangement, []).append(at)
    return found


def bars_in(cage: BeamCage, arrangement: Arrangement, at: float) -> Iterator[tuple[BarLayer, list[Bar]]]:
    """Across from the axis and up from the soffit."""
    side = cage.cover + cage.stirrup_mm / 1000
    for layer in arrangement.layers:
        if layer.face is None:
            size = layer.sizes_mm[0]
            levels = np.linspace(side + 0.005, cage.height - side - 0.005, len(layer.sizes_mm) + 2)[1:-1].tolist()
            yield layer, [(hand * (cage.width / 2 - side - size / 2000), y, size) for y in levels for hand in (-1, 1)]
            continue
        offsets = {each.diameter_mm: each.offset for each in cage.pieces if _cuts(each, at, layer.face, layer.number)}
        legs = arrangement.legs if len(layer.sizes_mm) >= arrangement.legs else 2
        across = _across(
            layer.sizes_mm, leg_places(cage.width, cage.cover, cage.stirrup_mm, legs), cage.width / 2 - side
        )
        ys = [offsets[size] if layer.face == "bottom" else cage.height - offsets[size] for size in layer.sizes_mm]
        yield layer, list(zip(across, ys, layer.sizes_mm, strict=True))


def section_figure(cage: BeamCage, arrangement: Arrangement, at: float, scale: int) -> Figure:
    mm, labeller = 1000 / scale, Labeller()
    box = Box(-mm * cage.width / 2, 0, mm * cage.width / 2, mm * cage.height)
    drawn: list[Primitive] = [Fill(layers.CONCRETE_TINT, (box.corners,)), Line(layers.CONCRETE_CUT, box.corners, True)]
    drawn += [Line(layers.STIRRUP, as_ring(mm * stirrup.centre_line)) for stirrup in arrangement.stirrups]
    tags = []
    for layer, bars in bars_in(cage, arrangement, at):
        for x, y, size in bars:
            drawn.append(Fill(layers.BAR, (disc((mm * x, mm * y), max(size / 2 / scale, _LEAST_BAR_RADIUS), 12),)))
        x, y, _ = max(bars, key=lambda bar: (round(bar[0], 4), -abs(bar[1] - cage.height / 2)))
        text = " + ".join(f"{count} ø{size:g}" for size, count in Counter(layer.sizes_mm).items())
        tags.append((mm * y, mm * x, text if layer.face else f"2×{text}"))
    tags.sort()
    for (y, x, text), level in zip(tags, spread([tag[0] for tag in tags], [_LABEL_PITCH] * len(tags)), strict=True):
        label = lettered([text], layer=layers.BAR_LABEL)
        drawn += labeller.place(label, [(box.right + 3 + label.box.width / 2, level)])
        drawn.append(Line(layers.LEADER, ((x, y), (box.right + 0.6, y), (box.right + 2.5, level))))
    drawn += chain([(box.left, 0), (box.left, box.top)], scale, labeller, 2.5)
    drawn += chain([(box.left, 0), (box.right, 0)], scale, labeller, -5)
    return Figure.of(drawn)


def _cuts(piece: Piece, at: float, face: Face | None, layer: int | None = None) -> bool:
    """Within a lap, only the first of the two pieces counts."""
    return piece.face == face and layer in (None, piece.layer) and piece.start + piece.lap < at <= piece.end


def _arrangement(cage: BeamCage, at: float) -> Arrangement:
    rows: dict[tuple[Face | None, int], list[float]] = {}
    for piece in sorted(cage.pieces, key=lambda piece: (piece.count < 2, -piece.run)):
        if _cuts(piece, at, piece.face):
            rows.setdefault((piece.face, piece.layer), []).extend([piece.diameter_mm] * piece.count)
    found = sorted(
        (BarLayer(*key, tuple(sizes)) for key, sizes in rows.items()), key=lambda row: (row.face or "", row[1])
    )
    zone = next((each for each in cage.hoops if each.spacing and each.start <= at <= each.end), None)
    return Arrangement(tuple(found), cage.stirrups(zone) if zone else (), zone.legs if zone else 2)


def _across(sizes_mm: Sequence[float], legs: Sequence[float], half: float) -> list[float]:
    """The first bars take the corners, the next the inner legs, and the rest share the gaps from the middle out."""
    places = [-half + sizes_mm[0] / 2000, *(half - size / 2000 for size in sizes_mm[1:2]), *legs[1:-1]]
    gaps = sorted(pairwise(sorted(places)), key=lambda gap: round(abs(sum(gap)), 3))
    each, odd = divmod(len(sizes_mm) - len(places), max(len(gaps), 1))
    # An even number left over goes to the outer gaps, to keep the layer symmetric.
    for index, (left, right) in enumerate(gaps if odd % 2 else gaps[::-1]):
        places += np.linspace(left, right, each + (index < odd) + 2)[1:-1].tolist()
    return places
