"""Discrete Kirchhoff plates: DKT (Batoz, Bathe and Ho, 1980) and DKQ (Batoz and Ben Tahar, 1982).

Each corner has (w, rx, ry) on global axes. The slope field is linear between corners, plus one parabola per
side, sized so that w is cubic along that side.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.standards.nbr6118.materials import POISSON

_ELASTICITY = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]])


@dataclass(frozen=True)
class _Rule:
    """Shape functions at the integration points, of which there is one near each corner."""

    weight: float
    values: FloatArray  # (points, corners)
    gradients: FloatArray  # (points, 2, corners)
    side_gradients: FloatArray  # (points, 2, sides)


@cache
def _rule(corners: int) -> _Rule:
    if corners == 3:
        values = np.full((3, 3), 1 / 6) + np.eye(3) / 2
        gradients = np.tile(np.array([[-1.0, 1, 0], [-1, 0, 1]]), (3, 1, 1))
        following = np.roll(values, -1, axis=1)[:, None]
        sides = 4 * (gradients * following + values[:, None] * np.roll(gradients, -1, axis=2))
        return _Rule(1 / 6, values, gradients, sides)
    xi, eta = np.array([[-1.0, 1, 1, -1], [-1, -1, 1, 1]])
    x, y = xi[:, None] / np.sqrt(3), eta[:, None] / np.sqrt(3)
    gradients = np.stack([xi * (1 + y * eta), eta * (1 + x * xi)], axis=1) / 4
    by_x = np.hstack([-x * (1 - y), (1 - y**2) / 2, -x * (1 + y), -(1 - y**2) / 2])
    by_y = np.hstack([-(1 - x**2) / 2, -y * (1 + x), (1 - x**2) / 2, -y * (1 - x)])
    return _Rule(1.0, (1 + x * xi) * (1 + y * eta) / 4, gradients, np.stack([by_x, by_y], axis=1))


def flexural_rigidity(modulus: float, thickness: FloatArray) -> FloatArray:
    return modulus * thickness**3 / (12 * (1 - POISSON**2))


def corner_areas(corners: FloatArray) -> FloatArray:
    """(cells, corners): the share of a uniform load that each corner takes, with its resultant in place."""
    rule = _rule(corners.shape[1])
    return _jacobians(rule, corners)[1] * rule.weight @ rule.values


@dataclass(frozen=True)
class Plates:
    """Cells with one number of corners, at unit rigidity."""

    curvatures: FloatArray  # (cells, points, 3, 3·corners): w,xx, w,yy and 2·w,xy per unit freedom
    areas: FloatArray  # (cells, points)

    @classmethod
    def of(cls, corners: FloatArray) -> "Plates":
        """From (cells, 3 or 4, 2) anticlockwise coordinates."""
        cells, count, _ = corners.shape
        rule = _rule(count)
        jacobian, determinant = _jacobians(rule, corners)
        adjugate = jacobian[..., ::-1, ::-1].swapaxes(-1, -2) * np.array([[1, -1], [-1, 1]])
        inverse = adjugate / determinant[..., None, None]
        gradients, side_gradients = inverse @ rule.gradients, inverse @ rule.side_gradients

        runs = np.roll(corners, -1, axis=1) - corners
        lengths = np.linalg.norm(runs, axis=2)
        tx, ty = np.moveaxis(runs, 2, 0) / lengths
        # Height of each side's parabola per freedom; the slope along a side is rx·ty − ry·tx.
        heights = np.zeros((cells, count, count, 3))
        side = np.arange(count)
        heights[:, side, side] = np.stack([-1.5 / lengths, -0.75 * ty, 0.75 * tx], axis=-1)
        heights[:, side, (side + 1) % count] = np.stack([1.5 / lengths, -0.75 * ty, 0.75 * tx], axis=-1)

        by_x, by_y, tx, ty = side_gradients[:, :, 0], side_gradients[:, :, 1], tx[:, None], ty[:, None]
        per_side = np.stack([by_x * tx, by_y * ty, by_y * tx + by_x * ty], axis=2)
        curvatures = per_side.reshape(cells, -1, count) @ heights.reshape(cells, count, -1)
        curvatures = curvatures.reshape(cells, count, 3, 3 * count)
        curvatures[:, :, 0, 2::3] -= gradients[:, :, 0]
        curvatures[:, :, 1, 1::3] += gradients[:, :, 1]
        curvatures[:, :, 2, 1::3] += gradients[:, :, 0]
        curvatures[:, :, 2, 2::3] -= gradients[:, :, 1]
        return cls(curvatures, determinant * rule.weight)

    def stiffness(self, rigidity: FloatArray) -> FloatArray:
        """(cells, 3·corners, 3·corners)."""
        cells, points, _, freedoms = self.curvatures.shape
        moments = (_ELASTICITY @ self.curvatures) * (self.areas * rigidity[:, None])[..., None, None]
        flat = cells, 3 * points, freedoms
        return np.asarray(self.curvatures.reshape(flat).swapaxes(1, 2) @ moments.reshape(flat))

    def corner_moments(self, rigidity: FloatArray, displacements: FloatArray) -> FloatArray:
        """(cells, corners, 3, cases) from (cells, 3·corners, cases): mx, my and mxy per metre, sagging positive."""
        cells, points, _, freedoms = self.curvatures.shape
        at_points = (_ELASTICITY @ self.curvatures).reshape(cells, 3 * points, freedoms) @ displacements
        at_corners = np.linalg.inv(_rule(points).values) @ at_points.reshape(cells, points, 3 * displacements.shape[-1])
        return np.asarray(at_corners.reshape(cells, points, 3, displacements.shape[-1]) * rigidity[:, None, None, None])


def _jacobians(rule: _Rule, corners: FloatArray) -> tuple[FloatArray, FloatArray]:
    jacobian = rule.gradients @ (corners - corners[:, :1])[:, None]
    return jacobian, jacobian[..., 0, 0] * jacobian[..., 1, 1] - jacobian[..., 0, 1] * jacobian[..., 1, 0]
