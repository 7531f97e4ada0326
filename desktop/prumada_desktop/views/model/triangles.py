"""Surfaces as triangles. A corner has six numbers: its place, then its motion."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.model.edits import Ref
from prumada.model.geometry import segments_of


class Layer(IntEnum):
    """Decks are see-through. A wire is a triangle with two corners alike: the line that keeps a thin member in view."""

    STEEL = 0
    CONCRETE = 1
    DECK = 2
    WIRE = 3


class Part(NamedTuple):
    ref: Ref
    storey: int
    corners: FloatArray  # (triangles, 3, 6)
    layer: Layer = Layer.CONCRETE


def bent_axes(ends: FloatArray, heights: FloatArray, shares: FloatArray) -> FloatArray:
    """(lifts, shares, 3): the cubics through the (lifts, 2, 6) displacements and rotations of their joints."""
    s, height = shares[:, None], heights[:, None, None]
    chord = ends[:, 1:, :3] - ends[:, :1, :3]
    slopes = (ends[..., [4, 3, 2]] * [1, -1, 0] * height - chord) * [1, 1, 0]
    return np.asarray(ends[:, :1, :3] + s * chord + s * (1 - s) * ((1 - s) * slopes[:, :1] - s * slopes[:, 1:]))


def prism(shape: shapely.Geometry, bottom: float, top: float) -> FloatArray:
    edges, face = segments_of(shape), cap(shape)
    return np.concatenate([strip(at(edges, bottom), at(edges, top)), at(face, top), at(face, bottom)])


def cap(shape: shapely.Geometry) -> FloatArray:
    return shapely.get_coordinates(shapely.constrained_delaunay_triangles(shape)).reshape(-1, 4, 2)[:, :3]


def at(points: FloatArray, level: float, motion: FloatArray | float = 0.0) -> FloatArray:
    corners = np.empty((*points.shape[:-1], 6))
    corners[..., :2], corners[..., 2], corners[..., 3:] = points, level, motion
    return corners


def strip(first: FloatArray, second: FloatArray) -> FloatArray:
    """The triangles between two lines of (…, points, 6) corners."""
    a, b, c, d = first[..., :-1, :], first[..., 1:, :], second[..., 1:, :], second[..., :-1, :]
    return np.concatenate([np.stack(corners, axis=-2).reshape(-1, 3, 6) for corners in ((a, b, c), (a, c, d))])
