"""The frame's segments as Timoshenko bars, with the end freedoms and the twelve modes of a lift.

A pinned end frees both bending moments and holds the twist, as a fork does.
"""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.lift_bars import MODES
from prumada.arrays import BoolArray, FloatArray

_AXIAL, _TWIST = 0, 1
_FIRST, _SECOND, _LEAN = slice(2, 4), slice(4, 6), slice(6, 8)


@dataclass(frozen=True)
class FrameBars:
    axes: FloatArray  # (segments, 3, 3)
    lengths: FloatArray
    bending: FloatArray  # (segments, 2) EI, along local x and then along local y
    modes: FloatArray  # (segments, modes, 12 freedoms)
    stiffness: FloatArray  # (segments, modes)
    geometric: FloatArray  # (segments, modes): the stiffness that a unit of compression takes away

    @classmethod
    def of(cls, axes: FloatArray, lengths: FloatArray, rigidities: FloatArray, fixed: BoolArray) -> "FrameBars":
        """`rigidities` is (segments, 6): EA, GJ, EI in the two planes, GAs in the two. `fixed` is (segments, 2)."""
        length, bending = lengths[:, None], rigidities[:, 2:4]
        shear_ratio = 12 * bending / (rigidities[:, 4:] * length**2)
        both, one = fixed[:, :1] & fixed[:, 1:], fixed.sum(axis=1)[:, None] == 1
        stiffness, geometric = np.zeros((2, len(lengths), MODES))
        stiffness[:, :2] = rigidities[:, :2] / length
        stiffness[:, _FIRST] = bending / length * (2 * both + 3 * one / (1 + shear_ratio / 4))
        stiffness[:, _SECOND] = bending / length * 6 * both / (1 + shear_ratio)
        # From the cubic shapes of single curvature, of a propped cantilever, and of double curvature.
        geometric[:, _FIRST] = length * (both / 6 + one / 5)
        geometric[:, _SECOND] = length * both / 10
        geometric[:, _LEAN] = length
        return cls(axes, lengths, bending, _modes(lengths, fixed), stiffness, geometric)

    def end_transforms(self) -> FloatArray:
        """(segments, 6, 6): an end's freedoms from the node's, on global axes."""
        transforms = np.zeros((len(self.lengths), 6, 6))
        transforms[:, :3, :3] = self.axes
        transforms[:, 3:, 3:] = self.axes[:, [1, 0, 2]] * [[1], [-1], [1]]
        return transforms

    def end_actions(self, mode_forces: FloatArray) -> FloatArray:
        """(segments, 2, 6, cases): what the nodes exert on each end."""
        return (self.modes.swapaxes(1, 2) @ mode_forces).reshape(len(self.lengths), 2, 6, mode_forces.shape[-1])

    def held_actions(self, simple: FloatArray, slopes: FloatArray) -> FloatArray:
        """The end actions with the nodes held, from what a simple span under the same loads has at its ends:
        its (segments, 2, 3, cases) reactions, and EI times its (segments, 2, 2 planes, cases) slopes.
        """
        free = np.zeros((*simple.shape[:2], 6, simple.shape[-1]))
        free[:, :, 3:5] = slopes / self.bending[:, None, :, None]
        deformations = self.modes @ free.reshape(len(free), 12, free.shape[-1])
        actions = self.end_actions(-self.stiffness[..., None] * deformations)
        actions[:, :, :3] += simple
        return actions


def section_forces(actions: FloatArray) -> FloatArray:
    """(segments, 2, 6, cases): n, vx, vy, t, mx and my, as in a lift. A positive mx compresses the side of +y."""
    return np.asarray(actions[:, :, [2, 0, 1, 5, 4, 3]] * np.outer([-1, 1], [-1, 1, 1, 1, 1, 1])[..., None])


def _modes(lengths: FloatArray, fixed: BoolArray) -> FloatArray:
    modes, unit = np.zeros((len(lengths), MODES, 12)), np.eye(12)
    modes[:, _AXIAL, [2, 8]] = modes[:, _TWIST, [5, 11]] = -1, 1
    both = fixed[:, :1] & fixed[:, 1:]
    for plane in range(2):
        lean = (unit[6 + plane] - unit[plane]) / lengths[:, None]
        start, end = fixed[:, :1] * (unit[3 + plane] - lean), fixed[:, 1:] * (unit[9 + plane] - lean)
        modes[:, _FIRST.start + plane] = (start - end) / np.where(both, np.sqrt(2), 1)
        modes[:, _SECOND.start + plane] = both * (start + end) / np.sqrt(2)
        modes[:, _LEAN.start + plane] = lean
    return modes
