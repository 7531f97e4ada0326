"""The forces in one floor under one loading, with steel beams in the form of concrete ones."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.building import Analysis
from prumada.analysis.floors.diagrams import BeamDiagram, beam_diagram
from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.frame.diagrams import MX, VY, N, T, member_diagram
from prumada.model.edits import Ref, ref_of
from prumada_desktop.views.loading import Loading

_AS_IN_CONCRETE = np.array([1, -1, 1, 1])  # there, shear is positive where the sagging moment grows


@dataclass(frozen=True)
class FloorForces:
    analysis: Analysis
    storey: int
    loading: Loading
    response: FloorResponse
    diagrams: dict[Ref, BeamDiagram]


def floor_forces(analysis: Analysis, storey: int, loading: Loading) -> FloorForces:
    response = FloorResponse(loading.response(analysis), storey)
    beams = response.floor.layout.plan.beams
    diagrams = {ref_of(beam): beam_diagram(response, index) for index, beam in enumerate(beams)}
    return FloorForces(
        analysis, storey, loading, response, diagrams | _steel_diagrams(analysis, loading.on_steel, storey)
    )


def _steel_diagrams(analysis: Analysis, loading: Loading, storey: int) -> dict[Ref, BeamDiagram]:
    """They have no deflections."""
    diagrams: dict[Ref, BeamDiagram] = {}
    if not analysis.project.plan_of(storey).steel_beams:
        return diagrams
    response, factors = loading.response(analysis), loading.factors(analysis)
    for index, member in enumerate(analysis.linear.structure.frame.members):
        if member.kind == "steel_beam" and member.storey == storey:
            along = member_diagram(response, analysis.linear.bar_loads, factors, index)
            directions = np.tile(member.axes[2, :2], (len(along.distances), 1))
            points = member.ends[0, :2] + along.distances[:, None] * directions
            forces = along.forces[:, [N, VY, T, MX]] * _AS_IN_CONCRETE[:, None]
            diagrams[ref_of(member.drawn)] = BeamDiagram(along.distances, points, directions, forces, np.empty((0, 0)))
    return diagrams
