"""One panel with all its loads, ready to be proved with any steel."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.actions import Actions
from prumada.design.panels.bracing import braced_loads, design_bracing
from prumada.design.panels.proofs import Proof
from prumada.design.panels.result import Bracing
from prumada.design.panels.shape import PanelShape, materials_of
from prumada.design.panels.strip_checks import StripState
from prumada.design.panels.strip_loads import StripLoads, strip_loads
from prumada.language import msg
from prumada.model.project import Project
from prumada.standards.aci318.slender_walls import Materials, WallSection
from prumada.standards.aci318.walls import in_plane_shear
from prumada.standards.nbr6118.materials import bar_area


@dataclass(frozen=True, slots=True)
class StripSteel:
    """`count` bars in each layer."""

    count: int
    diameter_mm: float
    d: float
    tied: bool = False

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter_mm)


class Mesh(NamedTuple):
    """Evenly spaced bars, in each layer."""

    diameter_mm: float
    spacing: float

    @property
    def area_per_m(self) -> float:
        return bar_area(self.diameter_mm) / self.spacing


@dataclass(frozen=True)
class PanelCase:
    project: Project
    shape: PanelShape
    ultimate: Actions
    service: Actions

    @cached_property
    def materials(self) -> Materials:
        return materials_of(self.project)

    @cached_property
    def bracing(self) -> Bracing:
        assert self.project.wind is not None
        return design_bracing(self.shape, self.project.wind, self.project.tilt_up)

    @cached_property
    def loads(self) -> list[StripLoads]:
        return strip_loads(self.shape, self.ultimate, self.project.tilt_up.bearing_offset)

    @cached_property
    def service_loads(self) -> list[StripLoads]:
        return strip_loads(self.shape, self.service, self.project.tilt_up.bearing_offset)

    @cached_property
    def sheared(self) -> list[int]:
        """The strips whose concrete alone cannot carry the shear in their plane."""
        return [index for index, loads in enumerate(self.loads) if (loads.shear > self.shear_capacity(index, 0)).any()]

    def shear_capacity(self, index: int, steel_per_m: float) -> FloatArray:
        """(stations, combinations), in the plane."""
        loads, length, h = self.loads[index], self.shape.strips[index].width, self.shape.thickness
        stress = (loads.axial[1] - np.abs(loads.couple)) / (length * h)
        return in_plane_shear(self.materials, length=length, thickness=h, steel_per_m=steel_per_m, stress=stress)

    def label(self, index: int) -> str:
        strip = self.shape.strips[index]
        return f"x = {strip.start:.2f} … {strip.end:.2f} m"

    def state(self, index: int, steel: StripSteel) -> StripState:
        section = WallSection(self.shape.strips[index].width, self.shape.thickness, steel.d, steel.area, self.materials)
        return StripState(section, self.loads[index], self.label(index))

    def deflection(self, index: int, state: StripState) -> Proof:
        return StripState(state.section, self.service_loads[index], state.label).deflection()

    def steel_proofs(self, index: int, state: StripState) -> Iterator[Proof]:
        """All that a strip's vertical steel decides, the likeliest to fail first."""
        if state.is_stable:
            yield state.bending()
        yield state.stability()
        yield from state.limits()
        yield self.deflection(index, state)
        title = msg("Bending in the plane") if len(self.loads) == 1 else msg("Bending of the piers in the plane")
        yield state.in_plane_bending(self.shape.panel.layers, title)
        if (tension := state.tension(self.shape.panel.layers)).demand > 0:
            yield tension
        loads = braced_loads(self.shape, self.shape.strips[index], self.bracing)
        young = replace(state.section, materials=materials_of(self.project, early=True))
        braced = StripState(young.tension_controlled(loads.axial[0, loads.beam.middles[0], 0]), loads, state.label)
        cure = msg("Move the braces, or thicken the panel.")
        yield replace(braced.bending(), title=msg("Bending on the temporary braces"), cure=cure)
