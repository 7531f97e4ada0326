"""A deck on the steel beams, concrete beams and walls of its floor."""

import math

import numpy as np
import shapely

from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.strips import Bearings, Strips, UnsupportedStripError
from prumada.arrays import FloatArray
from prumada.findings import UnstableStructureError
from prumada.language import msg
from prumada.model.geometry import segments_of, slab_shape
from prumada.model.steel import Deck

STEEL, CONCRETE, JOINT = range(3)
_BRIDGED = 0.025  # half the widest joint between two panels


class DeckStrips(Strips):
    """By line, `kind` is STEEL, CONCRETE or JOINT, and `support` the steel beam, the concrete bar or the joint."""

    def __init__(self, deck: Deck, layout: Layout) -> None:
        self.deck, self._plan = deck, layout.plan.name
        outlines = [_stretched(segments_of(joint.shape), _BRIDGED * (not joint.is_steel)) for joint in layout.joints]
        bars = np.flatnonzero(~layout.bar_buried)
        joints = np.repeat(np.arange(len(outlines)), [len(outline) for outline in outlines])
        supports = np.arange(len(layout.steel_spans)), bars, joints
        self.kind = np.repeat([STEEL, CONCRETE, JOINT], [len(each) for each in supports])
        self.support = np.concatenate(supports)
        lines = np.concatenate([layout.steel_spans, layout.nodes[layout.bar_nodes[bars]], *outlines])
        super().__init__(
            slab_shape(deck), math.radians(deck.angle_deg), lines, np.where(self.kind == JOINT, self.support, -1)
        )

        points = self.pieces(self.shape)[0]
        in_air = ~shapely.contains_xy(shapely.union_all([joint.shape for joint in layout.joints]), *points.T)
        found = self.bearings(points)
        self.longest_span = float(found.spans.max(where=in_air, initial=0))
        self.longest_overhang = float(found.overhangs.max(where=in_air, initial=0))

    def bearings(self, points: FloatArray) -> Bearings:
        try:
            return super().bearings(points)
        except UnsupportedStripError as error:
            message = msg(
                "Deck {name} of plan {plan} lacks two supports along its span at ({x:.2f}, {y:.2f}). "
                "Add a beam there, or turn the span.",
                name=self.deck.name,
                plan=self._plan,
                x=error.point[0],
                y=error.point[1],
            )
            raise UnstableStructureError("unsupported", self.deck.name, message) from error


def _stretched(segments: FloatArray, by: float) -> FloatArray:
    runs = np.diff(segments, axis=1)
    return np.asarray(segments + runs / np.linalg.norm(runs, axis=2, keepdims=True) * [[-by], [by]])
