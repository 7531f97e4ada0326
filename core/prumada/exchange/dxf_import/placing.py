"""Expands blocks into the drawing's plane. All copies of a block are transformed together."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import BoolArray, FloatArray
from prumada.exchange.dxf_import.blocks import Block
from prumada.exchange.dxf_import.layers import INHERITING_LAYER, LayerStyle
from prumada.exchange.dxf_import.limits import MAX_COORDINATE
from prumada.exchange.dxf_import.references import Reference
from prumada.exchange.dxf_import.sketch import Sketch, lengths
from prumada.exchange.dxf_import.skipped import SkipLog
from prumada.language import msg
from prumada.progress import Progress


@dataclass(frozen=True, slots=True)
class _Setting:
    """What the references above a block impose on its contents."""

    host: LayerStyle | None = None
    annotation: bool = False
    clip: BaseGeometry | None = None

    def resolve(self, layer: LayerStyle) -> LayerStyle:
        """Layer 0 takes the host's layer. So does all under a frozen host, to be hidden and shown with it."""
        if self.host is not None and (layer.name == INHERITING_LAYER or self.host.frozen):
            return self.host
        return layer


def place_blocks(blocks: list[Block], log: SkipLog, progress: Progress) -> dict[LayerStyle, Sketch]:
    """`blocks` are in the order of `read_blocks`."""
    activity = msg("Placing blocks")
    drawing: defaultdict[LayerStyle, Sketch] = defaultdict(Sketch)
    pending: defaultdict[Block, dict[_Setting, list[FloatArray]]] = defaultdict(dict)
    pending[blocks[0]][_Setting()] = [np.eye(4)[None]]
    for index, block in enumerate(blocks):
        for setting, batches in pending.pop(block, {}).items():
            progress(index / len(blocks), activity)
            matrices = np.concatenate(batches)
            for layer, sketch in block.sketches.items():
                _place(sketch, matrices, setting, drawing[setting.resolve(layer)], log)
            for reference, child in block.children:
                for inner, batch in _descend(reference, matrices, setting):
                    progress(index / len(blocks), activity)
                    pending[child].setdefault(inner, []).append(batch)
    return {layer: sketch for layer, sketch in drawing.items() if sketch.size}


def _descend(reference: Reference, outer: FloatArray, setting: _Setting) -> Iterator[tuple[_Setting, FloatArray]]:
    matrices = (reference.matrices()[:, None] @ outer[None]).reshape(-1, 4, 4)
    inner = _Setting(setting.resolve(reference.layer), setting.annotation or reference.annotation, setting.clip)
    if reference.clip is None:
        yield inner, matrices
        return
    for matrix in matrices[:, None]:
        corners = _project(reference.clip[None], matrix)
        if not _in_range(corners).all():
            yield inner, matrix
            continue
        window = shapely.make_valid(shapely.Polygon(corners[0]))
        yield replace(inner, clip=window if inner.clip is None else window & inner.clip), matrix


def _place(source: Sketch, matrices: FloatArray, setting: _Setting, target: Sketch, log: SkipLog) -> None:
    for role in source.segments:
        segments = _project(source.joined(role), matrices)
        valid = _in_range(segments)
        if role in ("lines", "curves"):
            log.add_out_of_range(int((~valid).sum()))
        segments = segments[valid]
        segments = segments[lengths(segments) > 0]
        if setting.clip is not None:
            segments = _clipped(segments, setting.clip)
        target.add("curves" if setting.annotation and role == "lines" else role, segments)
    if source.texts:
        frames = _project(source.joined_frames(), matrices)
        shown = _in_range(frames)
        log.add_out_of_range(int((~shown).sum()))
        if setting.clip is not None:
            shown &= shapely.intersects_xy(setting.clip, frames[:, 0, 0], frames[:, 0, 1])
        target.add_labels(list(compress(source.texts * len(matrices), shown)), frames[shown])


def _project(
    items: FloatArray,  # (items, points, 3)
    matrices: FloatArray,  # (copies, 4, 4)
) -> FloatArray:  # (copies × items, points, 2)
    points = items.reshape(-1, 3) @ matrices[:, :3, :2] + matrices[:, 3:, :2]
    return points.reshape(-1, items.shape[1], 2)


def _in_range(items: FloatArray) -> BoolArray:
    return np.asarray((np.abs(items) <= MAX_COORDINATE).all(axis=(1, 2)))


def _clipped(segments: FloatArray, window: BaseGeometry) -> FloatArray:
    shapely.prepare(window)
    lines = np.asarray(shapely.linestrings(segments))
    inside = shapely.covers(window, lines)
    crossing = shapely.intersects(window, lines) & ~inside
    pieces = shapely.get_parts(shapely.intersection(lines[crossing], window))
    pieces = pieces[shapely.length(pieces) > 0]
    ends = [shapely.get_coordinates(shapely.get_point(pieces, end)) for end in (0, -1)]
    return np.concatenate([segments[inside], np.stack(ends, axis=1)])
