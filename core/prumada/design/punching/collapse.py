"""Bottom bars through a pillar that hang the slab if it punches (NBR 6118, 19.5.4)."""

from dataclasses import dataclass

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.punching.connection import PunchingResult
from prumada.design.punching.contours import PillarSite
from prumada.language import msg
from prumada.standards.nbr6118 import punching as clauses
from prumada.standards.nbr6118.anchorage import basic_length
from prumada.standards.nbr6118.materials import bar_area

_SIZES_MM = 10.0, 12.5, 16.0, 20.0, 25.0
_SPACING = 0.06
_INSIDE_THE_CAGE = 0.06


@dataclass(frozen=True)
class CollapseBar:
    """On the pillar's axes. An end that stops at an edge of the slab is hooked, and its face does not count."""

    ends: FloatArray  # (2, 2)
    diameter_mm: float
    hooked: tuple[bool, bool]

    @property
    def length(self) -> float:
        return float(np.hypot(*(self.ends[1] - self.ends[0])))


def collapse_bars(result: PunchingResult, site: PillarSite, cover: float) -> tuple[tuple[CollapseBar, ...], Check]:
    """The thinnest bars that fit, anchored beyond the outermost contour."""
    connection = result.connection
    needed = clauses.collapse_steel(float(connection.forces[:, 0].max()))
    beyond = (result.steel.reach if result.steel else 0) + clauses.CONTROL_DISTANCE * connection.depth
    concrete = shapely.difference(site.slab, shapely.union_all(site.openings)).buffer(-cover, join_style="mitre")
    room = np.maximum(((site.sides[::-1] - 2 * _INSIDE_THE_CAGE) / _SPACING + 1e-6).astype(int) + 1, 2)
    for size in _SIZES_MM:
        reach = beyond + basic_length(size, connection.fck_mpa, connection.edition)
        for count in range(2, int(room.max()) + 1):
            bars = [bar for axis in (0, 1) for bar in _bars(site, concrete, axis, min(count, room[axis]), size, reach)]
            provided = sum(bar.hooked.count(False) for bar in bars) * bar_area(size)
            if provided >= needed:
                break
        if provided >= needed:
            break
    step = f"As,ccp ≥ 1.5·FSd/fyd = {1e4 * needed:.2f} cm²  (γf = 1.2)"
    return tuple(bars), Check(
        "19.5.4", msg("Steel against progressive collapse"), 1e4 * needed, 1e4 * provided, "cm²", (step,), rule=True
    )


def _bars(
    site: PillarSite, concrete: shapely.Geometry, axis: int, count: int, size_mm: float, reach: float
) -> list[CollapseBar]:
    along, across = np.eye(2)[axis], np.eye(2)[1 - axis]
    low, high = np.reshape(site.outline.bounds, (2, 2))
    width = max(min(site.sides[1 - axis] - 2 * _INSIDE_THE_CAGE, 2 * _SPACING * (count - 1)), _SPACING / 2)
    bars = []
    for offset in (low + high) @ across / 2 + np.linspace(-width / 2, width / 2, count):
        wanted = np.array([low[axis] - reach, high[axis] + reach])
        line = shapely.LineString(wanted[:, None] * along + offset * across)
        through = [part for part in shapely.get_parts(line.intersection(concrete)) if part.intersects(site.outline)]
        if through:
            found = np.sort(shapely.get_coordinates(through[0]) @ along)[[0, -1]]
            first, second = (np.abs(found - wanted) > 1e-6).tolist()
            if not (first and second):
                bars.append(CollapseBar(found[:, None] * along + offset * across, size_mm, (first, second)))
    return bars
