"""A panel's concrete, and how it divides into design strips and the bands that span between them."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.shed_geometry import narrowest_strip, panel_face, panel_width, solid_strips
from prumada.model.tilt_up import Panel
from prumada.standards.aci318.slender_walls import WIDEST_JAMB, Materials, concrete_modulus
from prumada.standards.nbr6118.materials import FYK, STEEL_MODULUS, UNIT_WEIGHT, initial_modulus

SHALLOWEST_BAND = 0.3


class Strip(NamedTuple):
    """`pier` is the whole run of concrete that it is part of."""

    start: float
    end: float
    tributary: tuple[float, float]
    pier: tuple[float, float]

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def carried(self) -> float:
        return self.tributary[1] - self.tributary[0]


class Band(NamedTuple):
    """Concrete above or below openings. It takes the wind from `low` to `high`, the middles of those openings."""

    start: float
    end: float
    bottom: float
    top: float
    low: float
    high: float


@dataclass(frozen=True)
class PanelShape:
    """`levels` start with the foot and end with the roof."""

    panel: Panel
    levels: tuple[float, ...]

    @classmethod
    def of(cls, project: Project, panel: Panel) -> "PanelShape":
        return cls(panel, tuple(project.levels()))

    @cached_property
    def width(self) -> float:
        return panel_width(self.panel)

    @property
    def height(self) -> float:
        return self.levels[-1] + self.panel.parapet

    @property
    def thickness(self) -> float:
        return self.panel.thickness

    @cached_property
    def holes(self) -> FloatArray:
        """(openings, x and z, low and high)."""
        sides = [((o.x, o.x + o.width), (o.sill, o.sill + o.height)) for o in self.panel.openings]
        return np.array(sides, dtype=float).reshape(-1, 2, 2)

    @cached_property
    def volume(self) -> float:
        return self.thickness * float(self.area((0, self.width), (0, self.height)))

    @property
    def weight(self) -> float:
        return UNIT_WEIGHT * self.volume

    @cached_property
    def centre_of_gravity(self) -> Point:
        centre = panel_face(self.panel, 0, self.height).centroid
        return centre.x, centre.y

    def area(
        self, xs: tuple[FloatArray | float, FloatArray | float], zs: tuple[FloatArray | float, FloatArray | float]
    ) -> FloatArray:
        """Of the concrete within rectangles of the elevation."""
        area = (xs[1] - xs[0]) * (zs[1] - zs[0])
        for (left, right), (sill, head) in self.holes:
            across = np.clip(xs[1], left, right) - np.clip(xs[0], left, right)
            area = area - across * (np.clip(zs[1], sill, head) - np.clip(zs[0], sill, head))
        return np.asarray(area)

    def in_opening(self, x: float, z: float, margin: float = 0.0) -> bool:
        point = np.array([x, z])
        inside = (self.holes[..., 0] - margin < point - 1e-9) & (point + 1e-9 < self.holes[..., 1] + margin)
        return bool(inside.all(axis=1).any())

    @cached_property
    def piers(self) -> list[tuple[float, float]]:
        return solid_strips(self.panel)

    @cached_property
    def strips(self) -> tuple[Strip, ...]:
        """Beside an opening a strip is at most 12h wide. What that leaves of a pier is a strip too, unless a sliver."""
        widest, found = WIDEST_JAMB * self.thickness, []
        for index, (start, end) in enumerate(self.piers):
            after, before = index > 0, index < len(self.piers) - 1
            jamb = min(widest, (end - start) / max(after + before, 1))
            low, high = start + jamb * after, end - jamb * before
            spans = [(start, low)] * after + [(low, high)] * (
                high - low >= narrowest_strip(self.panel) or not (after or before)
            )
            spans += [(high, end)] * before
            if end - start <= widest:
                spans = [(start, end)]
            found += [(span, (start, end)) for span in spans]
        limits = [0.0, *((one[1] + other[0]) / 2 for (one, _), (other, _) in pairwise(found)), self.width]
        return tuple(Strip(*span, own, pier) for (span, pier), own in zip(found, pairwise(limits), strict=True))

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """Gap by gap and bottom up. A transom too shallow to span counts as part of its openings."""
        bands = []
        for (_, start), (end, _) in pairwise(self.piers):
            within = (self.holes[:, 0, 0] >= start - 1e-9) & (self.holes[:, 0, 1] <= end + 1e-9)
            solid, reached = [], 0.0
            for sill, head in sorted(self.holes[within, 1].tolist()):
                if sill - reached >= SHALLOWEST_BAND - 1e-6:
                    solid.append((reached, sill))
                reached = max(reached, head)
            solid.append((reached, self.height))
            limits = [solid[0][0] / 2, *((one[1] + other[0]) / 2 for one, other in pairwise(solid)), self.height]
            bands += [Band(start, end, *own, *wind) for own, wind in zip(solid, pairwise(limits), strict=True)]
        return tuple(bands)


def materials_of(project: Project, *, early: bool = False) -> Materials:
    """With `early`, on the day of lifting."""
    fck = min(project.concrete.fck_mpa, project.tilt_up.lifting_fck_mpa) if early else project.concrete.fck_mpa
    modulus = concrete_modulus(fck) if project.tilt_up.modulus == "aci" else initial_modulus(fck)
    return Materials(fck, modulus, FYK, STEEL_MODULUS)
