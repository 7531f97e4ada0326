"""The analysis bars of a floor's beams, with their sections and end releases."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.floors.bars import (
    Bars,
    flexure_stiffness,
    held_end_moments,
    in_plane_deformations,
    out_of_plane_deformations,
)
from prumada.analysis.floors.layout import Layout
from prumada.arrays import FloatArray, IntArray
from prumada.model.project import AnalysisOptions
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118.materials import POISSON

# With no torsional stiffness at all, a beam's free nodes would spin about its axis.
_LEAST_TORSION = 1e-6
# A beam that runs no further than this past a pillar's face or a beam's axis is meant to end there.
_LONGEST_OVERSHOOT = 0.3


@dataclass(frozen=True)
class BeamBars:
    """Bars that cannot deform (buried in a pillar, or in plane within a diaphragm) have zero stiffness."""

    out_of_plane: Bars
    in_plane: Bars
    held_moments: FloatArray  # (bars, 2) per unit downward load


def beam_bars(layout: Layout, modulus: float, options: AnalysisOptions) -> BeamBars:
    sections = [properties_of(beam.section) for beam in layout.plan.beams]
    table = np.array([(s.area, s.inertia_x, s.inertia_y, s.torsion, s.shear_area) for s in sections])
    area, strong, weak, torsion, shear_area = table.reshape(-1, 5)[layout.bar_beam].T
    shear_modulus = modulus / (2 * (1 + POISSON))
    shear = shear_modulus * shear_area if options.shear_deformation else np.full(len(area), np.inf)
    lengths = layout.bar_lengths

    bends = ~layout.bar_buried
    springs = _end_springs(layout) / (modulus * strong[:, None])
    flexure = flexure_stiffness(lengths, modulus * strong, shear, springs) * bends[:, None, None]
    twisting = max(options.beam_torsion, _LEAST_TORSION) * shear_modulus * torsion / lengths * bends

    first, second = layout.rigid_body[layout.bar_nodes].T
    stretches = first != second
    lateral = flexure_stiffness(lengths, modulus * weak, shear) * stretches[:, None, None]
    return BeamBars(
        out_of_plane=Bars(out_of_plane_deformations(layout.bar_runs), flexure, twisting),
        in_plane=Bars(in_plane_deformations(layout.bar_runs), lateral, modulus * area / lengths * stretches),
        held_moments=held_end_moments(flexure, lengths, modulus * strong),
    )


def _end_springs(layout: Layout) -> FloatArray:
    """(bars, 2): EI times each end's flexibility, L·(1 − p)/(3·p) for fixity p (Monforton and Wu, 1963).

    L is the end span: from that end to the next pillar, or to the beam's other end.
    """
    springs = np.zeros(layout.bar_nodes.shape)
    for index, beam in enumerate(layout.plan.beams):
        for end, fixity in enumerate((beam.start_fixity, beam.end_fixity)):
            if fixity == 1:
                continue
            bars = _from_support(layout, index, end)
            if not len(bars):
                continue
            reaches_pillar = np.flatnonzero(layout.owner[layout.bar_nodes[bars, 1 - end]] >= 0)
            span = layout.bar_lengths[bars[: reaches_pillar[0] + 1] if len(reaches_pillar) else bars].sum()
            springs[bars[0], end] = span * (1 - fixity) / (3 * fixity) if fixity else np.inf
    return springs


def _from_support(layout: Layout, beam: int, end: int) -> IntArray:
    """A beam's flexible bars in order from one end, less any that merely overshoot the support there."""
    own = layout.bar_beam == beam
    bars = np.flatnonzero(own)[:: 1 - 2 * end]
    near = layout.bar_nodes[bars, end]
    supported = (layout.owner[near] >= 0) | np.isin(near, layout.bar_nodes[~own])
    first = int(np.argmax(supported)) if supported.any() else 0
    if (layout.bar_lengths - layout.bar_insets.sum(axis=1))[bars[:first]].sum() <= _LONGEST_OVERSHOOT:
        bars = bars[first:]
    return bars[~layout.bar_buried[bars]]
