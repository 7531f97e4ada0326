"""A beam's deflected line, and each span's sag from its own supports."""

from dataclasses import dataclass

import numpy as np
import shapely

from prumada.analysis.floors.layout import Layout
from prumada.arrays import FloatArray
from prumada.design.beams import BeamDesign
from prumada.design.deflection.follow import FloorDeflection, Shape
from prumada.design.deflection.limits import Sag
from prumada.language import msg
from prumada.model.project import LineLoad

_SHARES = np.linspace(0, 1, 11)
_SHORTEST_SPAN = 2.0  # depths: anything shorter is a block, which only follows its support as that turns


@dataclass(frozen=True)
class BeamDeflection:
    """Downwards along the drawn axis. There is a sag, and so a camber, for each span."""

    distances: FloatArray
    immediate: FloatArray
    long_term: FloatArray
    sags: list[Sag]

    @property
    def cambers(self) -> tuple[float, ...]:
        return tuple(sag.camber for sag in self.sags)


def beam_deflection(layout: Layout, index: int, design: BeamDesign, deflection: FloorDeflection) -> BeamDeflection:
    bars = np.flatnonzero(layout.bar_beam == index)
    lengths, insets = layout.bar_lengths[bars, None], layout.bar_insets[bars]
    drawn = lengths - insets.sum(axis=1, keepdims=True)
    distances = (np.cumsum(drawn)[:, None] - drawn + drawn * _SHARES).ravel()
    s = ((insets[:, :1] + drawn * _SHARES) / lengths)[..., None]

    def line(shape: Shape) -> FloatArray:
        """(stations, arrangements): the chord between the nodes, and what a parabola of curvature adds to it."""
        ends = shape.nodes[layout.bar_nodes[bars]]
        start, middle, end = np.split(shape.bar_curvatures[bars] * lengths[..., None] ** 2, 3, axis=1)
        bow = s * (1 - s) * (start * (2 - s) + end * (1 + s) + (2 * middle - start - end) * (1 + s - s**2)) / 6
        return np.asarray((ends[:, :1] * (1 - s) + ends[:, 1:] * s + bow).reshape(len(distances), -1))

    lines = [
        line(shape) for shape in (deflection.at_first, deflection.lasting, deflection.after_walls, deflection.live)
    ]
    body = shapely.LineString(design.beam.path).buffer(design.beam.section.b / 2)
    walls = [
        shapely.LineString(load.path) for load in layout.plan.loads if isinstance(load, LineLoad) and not load.live
    ]
    has_wall = design.beam.wall_load > 0 or any(wall.intersection(body).length > 0.5 for wall in walls)
    flexible = ~layout.bar_buried[bars]
    faces = np.column_stack([np.cumsum(drawn) - drawn[:, 0], np.cumsum(drawn)])[flexible]
    nodes = faces + insets[flexible] * [-1, 1]
    sags = []
    for number, span in enumerate(design.spans, 1):
        # The span ends where the beam stops bending, which in a wall is far short of the axis. 14.6.2.4.
        inside = nodes[(faces.mean(axis=1) > span.start) & (faces.mean(axis=1) < span.end)]
        start, end = (float(inside.min()), float(inside.max())) if len(inside) else (span.start, span.end)
        held_at_end = False
        if span.is_cantilever:
            gaps = [min(abs(each.axis - at) for each in design.supports) for at in (span.start, span.end)]
            held_at_end = gaps[1] < gaps[0]
            start, end = (span.start, end) if held_at_end else (start, span.end)
        first, last = (int(np.abs(distances - at).argmin()) for at in (start, end))
        along = distances[first : last + 1, None] - distances[first]
        # The slab may prop the end of a cantilever, which then sags as a span does.
        chords = [(end - start, along / max(along[-1, 0], 1e-6))]
        chords += [(2 * (end - start), np.full_like(along, held_at_end))] * span.is_cantilever
        found = []
        for length, share in chords[::-1]:
            early, late, after, live = (
                float((each[first : last + 1] - each[first] * (1 - share) - each[last] * share).max()) for each in lines
            )
            place, judged = msg("Span {number}", number=number), max(length, _SHORTEST_SPAN * design.beam.section.h)
            found.append(Sag(place, judged, early, late, after if has_wall else None, live))
        sags.append(max(found, key=lambda sag: sag.long_term / sag.span))
    return BeamDeflection(distances, lines[0].max(axis=1), lines[1].max(axis=1), sags)
