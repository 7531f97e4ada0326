"""Loads between the nodes of the frame, by case: uniform on whole segments, or at points along them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array

from prumada.arrays import FloatArray, IntArray


@dataclass(frozen=True)
class BarLoads:
    """On local axes. The point loads are sorted by segment."""

    uniform: FloatArray  # (segments, 3, cases), per metre
    segment: IntArray  # (points,)
    share: FloatArray  # of the segment's length
    direction: FloatArray  # (points, 3)
    size: FloatArray  # (points, cases)

    @classmethod
    def of(
        cls, uniform: FloatArray, segment: IntArray, share: FloatArray, direction: FloatArray, size: FloatArray
    ) -> "BarLoads":
        """From point loads in any order."""
        order = np.argsort(segment, kind="stable") if (np.diff(segment) < 0).any() else slice(None)
        return cls(uniform, segment[order], share[order], direction[order], size[order])

    @classmethod
    def none(cls, segments: int, cases: int) -> "BarLoads":
        empty = np.empty(0)
        return cls(np.zeros((segments, 3, cases)), empty.astype(np.intp), empty, np.empty((0, 3)), np.empty((0, cases)))

    @classmethod
    def side_by_side(cls, parts: Sequence["BarLoads"]) -> "BarLoads":
        """The cases of several sets, as one."""
        bounds = np.cumsum([0, *(part.uniform.shape[-1] for part in parts)]).tolist()
        sizes = [np.pad(part.size, ((0, 0), (bounds[i], bounds[-1] - bounds[i + 1]))) for i, part in enumerate(parts)]
        return cls.of(
            np.concatenate([part.uniform for part in parts], axis=-1),
            np.concatenate([part.segment for part in parts]),
            np.concatenate([part.share for part in parts]),
            np.concatenate([part.direction for part in parts]),
            np.concatenate(sizes),
        )

    @cached_property
    def _first_point(self) -> IntArray:
        return np.searchsorted(self.segment, np.arange(len(self.uniform) + 1))

    def points_on(self, segment: int) -> slice:
        return slice(*self._first_point[segment : segment + 2].tolist())

    def simple_spans(self, lengths: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Each segment as a simple span: the (segments, 2, 3, cases) reactions, and EI times the end slopes."""
        count, a, length = len(lengths), self.share, lengths[:, None, None, None]
        bulge = a * (1 - a) / 6
        shapes = np.column_stack([1 - a, a, bulge * (2 - a), -bulge * (1 + a)])
        sums = np.zeros((count, 4, 3, self.size.shape[1]))
        rows, columns = (4 * self.segment[:, None] + np.arange(4)).ravel(), np.repeat(np.arange(len(a)), 4)
        for axis in np.flatnonzero(np.abs(self.direction).max(axis=0, initial=0) > 1e-12).tolist():
            values = (shapes * self.direction[:, axis, None]).ravel()
            influence = coo_array((values, (rows, columns)), shape=(4 * count, len(a)))
            sums[:, :, axis] = (influence @ self.size).reshape(count, 4, -1)
        sums += np.array([1 / 2, 1 / 2, 1 / 24, -1 / 24])[:, None, None] * self.uniform[:, None] * length
        return -sums[:, :2], sums[:, 2:, :2] * length**2
