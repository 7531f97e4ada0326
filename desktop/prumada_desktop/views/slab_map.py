"""A value over the slabs of a floor, as an image and at any point."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from prumada.analysis.floors.response import FloorResponse
from prumada.arrays import FloatArray
from prumada_desktop.units import force_unit
from prumada_desktop.views.raster import as_triangles, barycentric, nearest_at, rasterise

SlabValue = Literal["deflection", "mx", "my", "mxy"]
_PIXELS = 700


@dataclass(frozen=True)
class SlabMap:
    triangles: FloatArray  # (triangles, 3, 3): x, y and the value
    image: FloatArray  # rows run up the plan; NaN off the slabs
    rectangle: tuple[float, float, float, float]  # x, y, width and height

    @property
    def extremes(self) -> tuple[float, float]:
        return float(self.triangles[..., 2].min()), float(self.triangles[..., 2].max())

    def value_at(self, x: float, y: float) -> float | None:
        index = nearest_at(self.triangles, x, y)
        if index is None:
            return None
        return float(barycentric(self.triangles[index], np.array([x, y])) @ self.triangles[index, :, 2])


def slab_map(response: FloorResponse, value: SlabValue, lowest: bool) -> SlabMap | None:
    """Deflections in mm, moments in the chosen unit. Of several cases, the highest is shown, or the `lowest`."""
    parts = []
    for field in response.slabs:
        if value == "deflection":
            cases = 1000 * field.deflections
        else:
            cases = field.moments[:, ("mx", "my", "mxy").index(value)] * force_unit().scale
        corners = np.column_stack(
            [response.floor.layout.nodes[field.nodes], (cases.min if lowest else cases.max)(axis=1)]
        )
        parts += [corners[as_triangles(cells)] for cells in field.cells if len(cells)]
    return map_of(parts)


def map_of(parts: Sequence[FloatArray]) -> SlabMap | None:
    """From arrays of (triangles, 3, 3): x, y and the value at each corner."""
    triangles = np.concatenate([np.empty((0, 3, 3)), *parts])
    if not len(triangles):
        return None
    low, size = triangles[..., :2].min(axis=(0, 1)), np.ptp(triangles[..., :2], axis=(0, 1))
    width, height = np.ceil(_PIXELS * size / size.max()).astype(int).tolist()
    in_pixels = np.zeros_like(triangles)
    in_pixels[..., :2] = (triangles[..., :2] - low) / size * [width, height]
    owner = rasterise(in_pixels, width, height)
    rows, columns = np.nonzero(owner >= 0)
    covering = owner[rows, columns]
    weights = barycentric(in_pixels[covering], np.column_stack([columns, rows]).astype(np.float64) + 0.5)
    image = np.full(owner.shape, np.nan)
    image[rows, columns] = (weights * triangles[covering, :, 2]).sum(axis=1)
    return SlabMap(triangles, image, (low[0], low[1], size[0], size[1]))
