"""Storeys that share one floor. Its beams and slabs are designed once, for the worst of them all."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from prumada.analysis.building import Analysis
from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.response import FloorResponse
from prumada.loads.combinations import Combination
from prumada.model.project import Plan, Project


@dataclass(frozen=True)
class StoreyForces:
    """One storey's floor under every ultimate combination, and under `FloorGroup.frequent`."""

    storey: int
    ultimate: FloorResponse
    frequent: FloorResponse


@dataclass(frozen=True, eq=False)
class FloorGroup:
    analysis: Analysis
    floor: Floor
    storeys: tuple[int, ...]

    @cached_property
    def project(self) -> Project:
        """With this floor's concrete in place of the building's."""
        project = self.analysis.project
        return replace(project, concrete=replace(project.concrete, fck_mpa=project.floor_fck_mpa(self.storeys[0])))

    @property
    def plan(self) -> Plan:
        return self.project.plan_of(self.storeys[0])

    @property
    def layout(self) -> Layout:
        return self.floor.layout

    @property
    def frequent(self) -> tuple[Combination, ...]:
        return tuple(each for each in self.analysis.service if each.kind == "frequent")

    def forces(self) -> Iterator[StoreyForces]:
        """Made one storey at a time, and too large to keep: take what is needed from each."""
        frequent = self.analysis.first_order(self.frequent)
        for storey in self.storeys:
            yield StoreyForces(storey, FloorResponse(self.analysis.ultimate, storey), FloorResponse(frequent, storey))


def floor_groups(analysis: Analysis) -> list[FloorGroup]:
    """Bottom up."""
    storeys: dict[tuple[str, Floor], list[int]] = {}
    for storey, floor in enumerate(analysis.linear.structure.floors):
        storeys.setdefault((analysis.project.storeys[storey].plan, floor), []).append(storey)
    return [FloorGroup(analysis, floor, tuple(listed)) for (_, floor), listed in storeys.items()]
