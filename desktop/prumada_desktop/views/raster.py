"""Triangles to pixels without a graphics card: for slab maps, and for the 3D view where there is no OpenGL."""

from functools import reduce

import numpy as np

from prumada.arrays import FloatArray, IntArray

_FRAGMENTS_AT_ONCE = 1_000_000
# Nearness and owner share one integer, a fragment, so that a single maximum settles each pixel.
_OWNER_BITS = 26
NOTHING = np.iinfo(np.int64).min


def rasterise(triangles: FloatArray, width: int, height: int) -> IntArray:
    """(height, width): the nearest of the (triangles, 3, 3) at each pixel, or -1.

    A corner is (column, row, nearness), in pixels.
    """
    return owners(triangle_fragments(triangles, width, height))


def owners(fragments: IntArray) -> IntArray:
    return np.where(fragments == NOTHING, -1, fragments & (2**_OWNER_BITS - 1)).astype(np.intp)


def triangle_fragments(triangles: FloatArray, width: int, height: int, first: int = 0) -> IntArray:
    """(height, width), of which the greater is the nearer. Owners are numbered from `first`."""
    a, b, c = (np.clip(np.ceil(triangles[:, corner, :2] - 0.5), 0, [width, height]) for corner in range(3))
    low, high = np.minimum(np.minimum(a, b), c).astype(np.intp), np.maximum(np.maximum(a, b), c).astype(np.intp)
    # Most faces of a distant steel profile fall between the pixels' centres.
    kept = np.flatnonzero((low[:, 0] < high[:, 0]) & (low[:, 1] < high[:, 1]))
    triangles, top, bottom = triangles[kept], low[kept, 1], high[kept, 1]
    edges = triangles[:, 1:] - triangles[:, :1]
    normals = np.cross(edges[:, 0], edges[:, 1])
    owner, row = _runs(top, np.where(np.abs(normals[:, 2]) > 1e-9, bottom - top, 0))

    start, end = triangles[owner], np.roll(triangles, -1, axis=1)[owner]
    y = row[:, None] + 0.5
    crosses = (start[..., 1] <= y) != (end[..., 1] <= y)
    x = start[..., 0] + (y - start[..., 1]) * (end[..., 0] - start[..., 0]) / np.where(
        crosses, end[..., 1] - start[..., 1], 1
    )
    left = np.clip(np.ceil(reduce(np.minimum, np.where(crosses, x, np.inf).T) - 0.5), 0, width).astype(np.intp)
    right = np.clip(np.ceil(reduce(np.maximum, np.where(crosses, x, -np.inf).T) - 0.5), 0, width).astype(np.intp)
    counts = np.maximum(right - left, 0)
    slopes = -normals[owner, :2] / normals[owner, 2:]
    nearness = start[:, 0, 2] + slopes[:, 0] * (0.5 - start[:, 0, 0]) + slopes[:, 1] * (y[:, 0] - start[:, 0, 1])

    pixels = np.full(width * height, NOTHING)
    for spans in np.array_split(np.arange(len(counts)), counts.sum() // _FRAGMENTS_AT_ONCE + 1):
        span, column = _runs(left[spans], counts[spans])
        span = spans[span]
        depth = (64 * (nearness[span] + slopes[span, 0] * column)).astype(np.int64)
        np.maximum.at(pixels, row[span] * width + column, (depth << _OWNER_BITS) | (first + kept[owner[span]]))
    return pixels.reshape(height, width)


def line_fragments(lines: FloatArray, width: int, height: int, first: int = 0) -> IntArray:
    """The same for (lines, 2, 3), one pixel wide."""
    start, run = lines[:, 0], lines[:, 1] - lines[:, 0]
    # Only the part within the picture is stepped along, however far the view is zoomed in.
    bounds = (np.array([[0, 0], [width, height]])[:, None] - start[:, :2]) / np.where(run[:, :2], run[:, :2], 1e-12)
    enter, leave = np.maximum(bounds.min(axis=0).max(axis=1), 0), np.minimum(bounds.max(axis=0).min(axis=1), 1)
    steps = np.where(leave > enter, np.ceil(np.abs(run[:, :2]).max(axis=1) * (leave - enter)), 0).astype(np.intp)
    owner, step = _runs(np.zeros_like(steps), steps)
    share = enter[owner] + (step + 0.5) * ((leave - enter) / np.maximum(steps, 1))[owner]
    x, y, nearness = (start[owner, axis] + share * run[owner, axis] for axis in range(3))
    places = np.clip(y.astype(np.intp), 0, height - 1) * width + np.clip(x.astype(np.intp), 0, width - 1)
    pixels = np.full(width * height, NOTHING)
    np.maximum.at(pixels, places, ((64 * nearness).astype(np.int64) << _OWNER_BITS) | (first + owner))
    return pixels.reshape(height, width)


def barycentric(triangles: FloatArray, points: FloatArray) -> FloatArray:
    """(…, 3) weights of the corners of (…, 3, 2 or more) triangles at (…, 2) points."""
    arms = triangles[..., :2] - points[..., None, :]
    after, before = np.roll(arms, -1, axis=-2), np.roll(arms, 1, axis=-2)
    areas = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    total = areas.sum(axis=-1, keepdims=True)
    return np.asarray(np.divide(areas, total, out=np.full_like(areas, -1), where=np.abs(total) > 1e-14))


def nearest_at(triangles: FloatArray, x: float, y: float) -> int | None:
    """The nearest triangle that covers a point."""
    weights = barycentric(triangles, np.array([x, y]))
    covering = np.flatnonzero((weights >= -1e-9).all(axis=1))
    nearness = (weights[covering] * triangles[covering, :, -1]).sum(axis=1)
    return int(covering[nearness.argmax()]) if len(covering) else None


def as_triangles(cells: IntArray) -> IntArray:
    return cells if cells.shape[1] == 3 else np.concatenate([cells[:, :3], cells[:, [0, 2, 3]]])


def _runs(starts: IntArray, counts: IntArray) -> tuple[IntArray, IntArray]:
    """For every step of every run of integers: which run it is of, and its value."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) + (starts - (np.cumsum(counts) - counts))[run]
