"""Where a point falls on straight segments, which are (segments, 2 ends, coordinates)."""

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.record import Point


def shares_along(segments: FloatArray, point: FloatArray | Point) -> FloatArray:
    """Of the foot of the perpendicular: 0 at each segment's start, and 1 at its end."""
    runs = segments[:, 1] - segments[:, 0]
    return np.asarray(((point - segments[:, 0]) * runs).sum(axis=1) / np.maximum((runs**2).sum(axis=1), 1e-18))


def points_at(segments: FloatArray, shares: FloatArray) -> FloatArray:
    return np.asarray(segments[:, 0] + shares[:, None] * (segments[:, 1] - segments[:, 0]))


def nearest_points(segments: FloatArray, point: FloatArray | Point) -> FloatArray:
    return points_at(segments, np.clip(shares_along(segments, point), 0, 1))


def distances_to(segments: FloatArray, point: FloatArray | Point) -> FloatArray:
    return np.asarray(np.linalg.norm(nearest_points(segments, point) - point, axis=1))


def perpendicular_feet(segments: FloatArray, point: FloatArray | Point) -> FloatArray:
    """Only those that fall within their segments."""
    shares = shares_along(segments, point)
    return points_at(segments, shares)[(shares > -1e-9) & (shares < 1 + 1e-9)]
