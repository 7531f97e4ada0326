"""Horizontal Timoshenko bars.

A floor is flat, so its two actions are independent: out of its plane a node has (w, rx, ry), and in its
plane (u, v, rz). In either, a bar has three deformations: the rotation of each end from the chord, and twist
(out of plane) or elongation (in plane). Their forces are the two end moments, and torque or tension.
"""

from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray


@dataclass(frozen=True)
class Bars:
    deformations: FloatArray  # (bars, 3, 6) per unit freedom of the two nodes
    flexure: FloatArray  # (bars, 2, 2)
    lengthwise: FloatArray  # (bars,) GJ/L or EA/L

    def natural_stiffness(self, flexure_factor: float, lengthwise_factor: float) -> FloatArray:
        stiffness = np.zeros((len(self.lengthwise), 3, 3))
        stiffness[:, :2, :2] = flexure_factor * self.flexure
        stiffness[:, 2, 2] = lengthwise_factor * self.lengthwise
        return stiffness

    def stiffness(self, flexure_factor: float, lengthwise_factor: float) -> FloatArray:
        """(bars, 6, 6)."""
        natural = self.natural_stiffness(flexure_factor, lengthwise_factor)
        return self.deformations.swapaxes(1, 2) @ natural @ self.deformations


def flexure_stiffness(
    lengths: FloatArray, bending: FloatArray, shear: FloatArray, springs: FloatArray | float = 0.0
) -> FloatArray:
    """(bars, 2, 2) from EI, GAs and the (bars, 2) flexibility of the end springs: 0 rigid, infinite hinged."""
    sliding = 1 / (shear * lengths)
    own, mutual = lengths / (3 * bending) + sliding, sliding - lengths / (6 * bending)
    first, second = (own[:, None] / (own[:, None] + springs + np.zeros(2))).T
    coupling = -mutual * first * second
    determinant = own**2 + mutual * coupling
    return np.asarray(np.moveaxis(np.array([[own * first, coupling], [coupling, own * second]]) / determinant, 2, 0))


def out_of_plane_deformations(runs: FloatArray) -> FloatArray:
    lengths = np.hypot(*runs.T)
    (tx, ty), chord, zero = runs.T / lengths, 1 / lengths, np.zeros(len(runs))
    rows = [
        [chord, ty, -tx, -chord, zero, zero],
        [chord, zero, zero, -chord, ty, -tx],
        [zero, -tx, -ty, zero, tx, ty],
    ]
    return np.moveaxis(np.array(rows), 2, 0)


def in_plane_deformations(runs: FloatArray) -> FloatArray:
    lengths = np.hypot(*runs.T)
    (tx, ty), zero, one = runs.T / lengths, np.zeros(len(runs)), np.ones(len(runs))
    nx, ny = -ty / lengths, tx / lengths
    rows = [[nx, ny, one, -nx, -ny, zero], [nx, ny, zero, -nx, -ny, one], [-tx, -ty, zero, tx, ty, zero]]
    return np.moveaxis(np.array(rows), 2, 0)


def held_end_moments(flexure: FloatArray, lengths: FloatArray, bending: FloatArray) -> FloatArray:
    """(bars, 2): end moments under a unit downward uniform load with the nodes held, releases included."""
    free_rotation = lengths**3 / (24 * bending)
    return (flexure[:, :, 0] - flexure[:, :, 1]) * free_rotation[:, None]
