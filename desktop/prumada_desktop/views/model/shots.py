"""Coloured triangles as one camera sees them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import chain

import numpy as np

from prumada.arrays import FloatArray, IntArray
from prumada.language import msg
from prumada.progress import Progress, silent
from prumada_desktop.views.model.triangles import Layer
from prumada_desktop.views.raster import NOTHING, line_fragments, owners, triangle_fragments

_MOST_MOVING_STEEL = 30_000  # triangles
_PICK_PIXELS = 3
_TRIANGLES_AT_ONCE = 30_000  # between chances to cancel


@dataclass(frozen=True, slots=True)
class Camera:
    """A parallel projection. `reach` is the distance that half the widget's shorter side spans."""

    azimuth_deg: float = -55.0
    elevation_deg: float = 22.0
    reach: float = 10.0
    shift: tuple[float, float] = (0.0, 0.0)

    def matrix(self, width: int, height: int) -> FloatArray:
        """(3, 4), from a place to column, row and nearness in pixels."""
        azimuth, elevation = math.radians(self.azimuth_deg), math.radians(self.elevation_deg)
        towards = np.array(
            [
                math.cos(azimuth) * math.cos(elevation),
                math.sin(azimuth) * math.cos(elevation),
                math.sin(elevation),
            ]
        )
        right = np.array([-math.sin(azimuth), math.cos(azimuth), 0])
        scale = min(width, height) / (2 * self.reach)
        offset = [width / 2 + scale * self.shift[0], height / 2 + scale * self.shift[1], 0]
        return np.column_stack([scale * np.array([right, np.cross(right, towards), towards]), offset])

    def project(self, corners: FloatArray, width: int, height: int) -> FloatArray:
        matrix = self.matrix(width, height)
        return np.asarray((corners.reshape(-1, 3) @ matrix[:, :3].T + matrix[:, 3]).reshape(corners.shape))

    def turned(self, right: float, down: float) -> "Camera":
        elevation = min(max(self.elevation_deg + down, -89), 89)
        return replace(self, azimuth_deg=self.azimuth_deg - right, elevation_deg=elevation)


@dataclass(frozen=True)
class Picture:
    """`corners` have moved by `motion` already. At a `swing` from -1 to 1, they move by that share of it."""

    corners: FloatArray  # (triangles, 3, 3), layer by layer
    motion: FloatArray
    colours: FloatArray  # (triangles, 3), lit already
    member: IntArray
    starts: tuple[int, ...]  # the first triangle of each layer, and one past the last
    radius: float

    @property
    def is_heavy(self) -> bool:
        """Then, while it moves, steel members are shown by their wires alone."""
        return self.starts[Layer.STEEL + 1] > _MOST_MOVING_STEEL

    def span(self, layer: Layer) -> slice:
        return slice(*self.starts[layer : layer + 2])

    def layer(self, layer: Layer, swing: float = 1.0) -> FloatArray:
        own = self.span(layer)
        return self.corners[own] if swing == 1 else self.corners[own] + (swing - 1) * self.motion[own]


@dataclass(frozen=True, slots=True)
class Shot:
    """One frame. While it is `moving`, speed counts for more than finish."""

    picture: Picture
    camera: Camera
    moving: bool = False
    swing: float = 1.0

    def layer(self, layer: Layer) -> FloatArray:
        if layer == Layer.STEEL and self.moving and self.picture.is_heavy:
            return np.empty((0, 3, 3))
        return self.picture.layer(layer, self.swing)

    def member_at(self, x: float, y: float, width: int, height: int) -> int | None:
        """What shows through a deck is picked before the deck, and a thin member from a little way off."""
        size = 2 * _PICK_PIXELS + 1
        owner, deck = self.owners(width, height, (x - size / 2, y - size / 2, size))
        if owner[_PICK_PIXELS, _PICK_PIXELS] < 0:
            owner = np.where(owner >= self.picture.starts[Layer.WIRE], owner, -1)
        rows, columns = np.nonzero(owner >= 0)
        gaps = np.hypot(rows - _PICK_PIXELS, columns - _PICK_PIXELS)
        hit = owner[rows, columns][gaps.argmin()] if len(gaps) else deck[_PICK_PIXELS, _PICK_PIXELS]
        return None if hit < 0 else int(self.picture.member[hit])

    def owners(
        self, width: int, height: int, window: tuple[float, float, int] | None = None, progress: Progress = silent
    ) -> tuple[IntArray, IntArray]:
        """At each pixel, the nearest opaque triangle and any deck's before it, or -1.

        A `window` is the corner and the size of a square to keep to.
        """
        size, starts = (window[2], window[2]) if window else (width, height), self.picture.starts

        def fragments(layer: Layer) -> Iterator[IntArray]:
            corners, fill = self.layer(layer), line_fragments if layer == Layer.WIRE else triangle_fragments
            for first in range(0, len(corners), _TRIANGLES_AT_ONCE):
                progress(0, msg("Building the 3D view"))
                projected = self.camera.project(corners[first : first + _TRIANGLES_AT_ONCE], width, height)
                if window:
                    projected[..., :2] -= window[:2]
                yield fill(projected, *size, starts[layer] + first)

        nothing = np.full(size[::-1], NOTHING)
        opaque = reduce(np.maximum, chain(*map(fragments, (Layer.STEEL, Layer.CONCRETE, Layer.WIRE))), nothing)
        decks = reduce(np.maximum, fragments(Layer.DECK), nothing)
        return owners(opaque), np.where(decks > opaque, owners(decks), -1)
