"""What holds a joint sideways, and how deep those members are."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.planar_graph import cross
from prumada.arrays import FloatArray

_ALONG = 0.965  # cosine of 15°
_OBLIQUE = 0.7  # of 45°
_CROSSED = 0.5  # sine of 30°


@dataclass(frozen=True)
class Surroundings:
    """The members of a floor at one joint. Beams that only hang from it are left out."""

    directions: FloatArray  # (beam ends, 2), away from the joint
    depths: FloatArray
    slab_thickness: float  # zero without a slab
    on_deck: bool = False

    def beam_depth(self, direction: FloatArray) -> float:
        """Of the shallowest beam that runs roughly this way, or zero."""
        depths = self.depths[np.abs(self.directions @ direction) >= _OBLIQUE]
        return float(depths.min()) if len(depths) else 0.0

    def depth(self, direction: FloatArray) -> float:
        return max(self.beam_depth(direction), self.slab_thickness)

    def holds(self, direction: FloatArray) -> bool:
        """A slab, a deck or two crossing beams hold every way; one beam holds only along itself."""
        return bool(
            self.slab_thickness
            or self.on_deck
            or (np.abs(self.directions @ direction) >= _ALONG).any()
            or (np.abs(cross(self.directions[:, None], self.directions)) >= _CROSSED).any()
        )


def surroundings_of(layout: Layout) -> list[Surroundings]:
    plan, ends = layout.plan, layout.owner[layout.bar_nodes]
    thickness = np.full(len(layout.joints) + 1, np.inf)  # the extra slot takes the nodes that have no owner
    for cells in layout.cells:
        slabs = np.array([slab.thickness for slab in plan.slabs])[cells.slab[~cells.buried]]
        np.minimum.at(thickness, layout.owner[cells.corners[~cells.buried]], slabs[:, None])

    # A beam spans if it is attached in two places: pillars, or nodes shared with other beams.
    place = np.where(ends >= 0, layout.joint_nodes[ends], layout.bar_nodes)
    places, beams = np.unique(np.stack([place.ravel(), np.repeat(layout.bar_beam, 2)]), axis=1)
    attached = (np.bincount(places, minlength=1)[places] > 1) | (layout.owner[places] >= 0)
    spans = np.bincount(beams[attached], minlength=len(plan.beams)) > 1

    bar, end = np.nonzero((ends >= 0) & (~layout.bar_buried & spans[layout.bar_beam])[:, None])
    directions = layout.bar_runs[bar] * ((1 - 2 * end) / layout.bar_lengths[bar])[:, None]
    depths = np.array([beam.section.h for beam in plan.beams])[layout.bar_beam[bar]]
    on_deck = np.isin(layout.joint_nodes, [node for _, nodes in layout.decks for node in nodes]).tolist()
    return [
        Surroundings(directions[own], depths[own], float(np.nan_to_num(thickness[joint], posinf=0)), on_deck[joint])
        for joint in range(len(layout.joints))
        for own in [ends[bar, end] == joint]
    ]
