"""What the web of a reach asks of its stirrups and side bars, once the main bars are known."""

import math
from collections.abc import Sequence

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.beams.demands import Demands
from prumada.design.beams.placing import OTHER_FACE, FaceSteel, ductile_excess
from prumada.model.own_beam_steel import BeamBars, Face
from prumada.standards.nbr6118 import beams as clauses
from prumada.standards.nbr6118.materials import bar_area
from prumada.standards.nbr6118.shear import minimum_stirrups, stirrup_spacing
from prumada.standards.nbr6118.torsion import GREATEST_BAR_SPACING


class Web:
    """Areas of stirrups are per metre: `for_shear` and `minimum` of all legs, `for_torsion` of one outer leg."""

    def __init__(self, demands: Demands, depth: FloatArray, corner: float) -> None:
        reach, criteria = demands.reach, demands.reach.criteria
        self.demands, self.depth, self.corner = demands, depth, corner
        self.shear, self.tube = demands.web(depth), demands.tube(corner)
        self.strut_share = demands.shear / self.shear.strut
        self.for_shear = np.maximum(demands.shear - self.shear.concrete, 0) / self.shear.per_stirrups
        self.for_torsion = demands.torque * self.tube.stirrups_per_torque
        self.minimum = minimum_stirrups(fck_mpa=criteria.fck_mpa, edition=criteria.edition, width=reach.width)
        self.greatest_spacing = stirrup_spacing(strut_share=self.strut_share, depth=depth)
        across = clauses.leg_spacing(strut_share=self.strut_share, depth=depth)
        self.greatest_leg_spacing = np.where(demands.torque > 0, np.minimum(across, GREATEST_BAR_SPACING), across)
        self.for_laps = np.zeros(len(depth))

    @classmethod
    def around(cls, demands: Demands, faces: dict[Face, FaceSteel], corner: float) -> "Web":
        """d is the lesser of the two faces'. Stirrups also hold compressed bars and tie laps together."""
        depth = demands.reach.height - np.maximum(faces["bottom"].centroid, faces["top"].centroid)
        web = cls(demands, np.maximum(depth, 0.01), corner)
        for face, steel in faces.items():
            held = clauses.BUCKLING_SPACING * faces[OTHER_FACE[face]].thinnest_mm / 1000
            compressed = ductile_excess(demands, face, steel) > 0
            web.greatest_spacing = np.minimum(web.greatest_spacing, np.where(compressed, held, np.inf))
            web._tie_laps(steel.bars)
        return web

    def _tie_laps(self, bars: Sequence[BeamBars]) -> None:
        """9.5.2.4.1: the outer thirds of a lap hold as much steel across as one lapped bar."""
        for each in bars:
            for start, end in each.laps:
                under = self.demands.between(start - 0.05, end + 0.05)
                across = bar_area(each.diameter_mm) / max(2 / 3 * (end - start), 0.01)
                self.for_laps[under] = np.maximum(self.for_laps[under], across)
                self.greatest_spacing[under] = np.minimum(self.greatest_spacing[under], clauses.LAP_STIRRUP_SPACING)

    def per_leg(self, legs: int) -> FloatArray:
        """The area that an outer leg needs per metre. 17.7.2.3."""
        return np.maximum(np.maximum(self.for_shear / legs + self.for_torsion, self.minimum / legs), self.for_laps)

    @property
    def side_steel(self) -> FloatArray:
        """The bars on each side for torsion, with the minimum of 17.5.1.2."""
        torque, tube = self.demands.torque, self.tube
        least = self.minimum / self.demands.reach.width * tube.wall
        return (
            np.where(torque > 0, np.maximum(torque * tube.bars_per_torque, least), 0) * tube.height * self.demands.bends
        )

    @property
    def side_spacing(self) -> float:
        """The greatest between bars up the side. 18.3.4 and 18.3.5."""
        reach = self.demands.reach
        if clauses.skin_steel(width=reach.width, height=reach.height):
            return min(clauses.SKIN_SPACING, float(self.depth.min()) / 3)
        return GREATEST_BAR_SPACING if self.demands.torque.any() else math.inf
