"""Geometry as arrays, on its way from entities to an underlay."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from prumada.arrays import FloatArray
from prumada.model.underlay import SEGMENTS_PER_LABEL

# Swings (radii of quarter circles, from the centre) and dimensions (measured lengths) are never drawn.
# They are kept as segments so that blocks scale them, and serve only to guess the unit.
Role: TypeAlias = Literal["lines", "curves", "swings", "dimensions"]


@dataclass
class Sketch:
    """What lies on one layer. Points are 3D inside a block, and 2D once placed in the drawing."""

    segments: dict[Role, list[FloatArray]] = field(default_factory=dict)  # each (segments, 2, axes)
    texts: list[str] = field(default_factory=list)
    # Each (labels, 3, axes): the two ends of the baseline, and the top of the first capital.
    frames: list[FloatArray] = field(default_factory=list)
    size: int = 0  # what it counts for towards the limit on segments

    def add(self, role: Role, segments: ArrayLike) -> None:
        array = np.asarray(segments, dtype=float)
        if len(array):
            self.segments.setdefault(role, []).append(array)
            self.size += len(array)

    def add_chain(self, role: Role, points: ArrayLike) -> None:
        array = np.asarray(points, dtype=float)
        self.add(role, np.stack([array[:-1], array[1:]], axis=1))

    def add_labels(self, texts: list[str], frames: ArrayLike) -> None:
        if texts:
            self.texts += texts
            self.size += SEGMENTS_PER_LABEL * len(texts)
            self.frames.append(np.asarray(frames, dtype=float))

    def joined(self, role: Role) -> FloatArray:
        parts = self.segments.get(role)
        return np.concatenate(parts) if parts else np.empty((0, 2, 2))

    def joined_frames(self) -> FloatArray:
        return np.concatenate(self.frames) if self.frames else np.empty((0, 3, 2))


def lengths(segments: FloatArray) -> FloatArray:
    """Of (segments, 2, 2)."""
    along = segments[:, 1] - segments[:, 0]
    return np.asarray(np.hypot(along[:, 0], along[:, 1]))
