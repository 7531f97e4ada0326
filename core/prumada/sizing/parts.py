"""The parts of a project that have a size, and the project with other sizes."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, TypeAlias

import shapely
from msgspec.structs import replace

from prumada.drafting.placement import keeping_held, storeys_with
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import section_label, slab_shape
from prumada.model.project import Beam, Pillar, Project, Rectangle, Section, Slab
from prumada.model.steel import Column
from prumada.sections.properties import properties_of

Size: TypeAlias = Section | float  # a slab's is its thickness


class Part(NamedTuple):
    """A beam or slab in the `storeys` that share its plan, or a pillar in those that share one of its sections."""

    kind: MemberKind
    name: str
    storeys: tuple[int, ...]


def size_label(size: Size | str) -> str:
    """In centimetres; a steel profile goes by its name."""
    if isinstance(size, str):
        return size
    return f"{round(100 * size, 1):g}" if isinstance(size, float | int) else section_label(size)


def sizes_of(project: Project) -> dict[Part, Size]:
    """A pillar's parts come bottom up."""
    sizes: dict[Part, Size] = {}
    for pillar in project.pillars:
        changed = {change.storey: change.section for change in pillar.changes}
        for part, source in _runs(project, pillar).items():
            sizes[part] = changed.get(source, pillar.section)
    for plan in project.plans:
        if storeys := storeys_with(project, plan):
            sizes |= {Part("beam", beam.name, storeys): beam.section for beam in plan.beams}
            sizes |= {Part("slab", slab.name, storeys): float(slab.thickness) for slab in plan.slabs}
    return sizes


def bulk_of(size: Size) -> float:
    """Its volume, once multiplied by the part's extent."""
    return size if isinstance(size, float) else properties_of(size).area


def extents_of(project: Project) -> dict[Part, float]:
    """The length of each pillar and beam, and the area of each slab, over all its storeys."""
    extents = {
        part: sum(project.storeys[index].height for index in part.storeys)
        for part in sizes_of(project)
        if part.kind == "pillar"
    }
    for plan in project.plans:
        if storeys := storeys_with(project, plan):
            for beam in plan.beams:
                extents[Part("beam", beam.name, storeys)] = len(storeys) * shapely.LineString(beam.path).length
            for slab in plan.slabs:
                extents[Part("slab", slab.name, storeys)] = len(storeys) * float(shapely.area(slab_shape(slab)))
    return extents


def with_own_bars(project: Project) -> set[Part]:
    found = set()
    for pillar in project.pillars:
        names = {own.storey for own in pillar.own_bars}
        found |= {part for part in _runs(project, pillar) if names & _names(project, part)}
    for plan in project.plans:
        storeys = storeys_with(project, plan)
        found |= {Part("beam", beam.name, storeys) for beam in plan.beams if beam.own_steel}
        found |= {Part("slab", slab.name, storeys) for slab in plan.slabs if slab.own_steel}
    return found


def resized(project: Project, sizes: Mapping[Part, Size], released: Collection[Part]) -> Project:
    """The `released` parts go back to automatic bars."""

    def beam_of(beam: Beam, part: Part) -> Beam:
        section = sizes.get(part, beam.section)
        assert isinstance(section, Rectangle)
        return replace(beam, section=section, own_steel=None if part in released else beam.own_steel)

    def slab_of(slab: Slab, part: Part) -> Slab:
        thickness = sizes.get(part, slab.thickness)
        return replace(slab, thickness=thickness, own_steel=None if part in released else slab.own_steel)

    plans = tuple(
        replace(
            plan,
            beams=tuple(beam_of(beam, Part("beam", beam.name, storeys)) for beam in plan.beams),
            slabs=tuple(slab_of(slab, Part("slab", slab.name, storeys)) for slab in plan.slabs),
        )
        for plan in project.plans
        for storeys in [storeys_with(project, plan)]
    )
    pillars = tuple(resized_pillar(project, pillar, sizes, released) for pillar in project.pillars)
    return replace(project, pillars=pillars, plans=plans)


def resized_pillar(
    project: Project, pillar: Pillar, sizes: Mapping[Part, Size], released: Collection[Part] = ()
) -> Pillar:
    runs = _runs(project, pillar)
    sections = {source: sizes[part] for part, source in runs.items() if part in sizes}
    automatic = {name for part in runs if part in released for name in _names(project, part)}
    new = replace(
        pillar,
        section=sections.get("", pillar.section),
        changes=tuple(replace(each, section=sections.get(each.storey, each.section)) for each in pillar.changes),
        own_bars=tuple(own for own in pillar.own_bars if own.storey not in automatic),
    )
    return pillar if new == pillar else keeping_held(pillar, new)


def runs_of(project: Project, stack: Pillar | Column) -> dict[str, tuple[int, ...]]:
    """The storeys that share each of its sections, by the storey of the change that gives it; "" for the first."""
    changed, spanned = {change.storey for change in stack.changes}, project.storeys_of(stack)
    runs: dict[str, tuple[int, ...]] = {}
    source = ""
    for index, storey in enumerate(project.storeys):
        source = storey.name if storey.name in changed else source
        if index in spanned:
            runs[source] = (*runs.get(source, ()), index)
    return runs


def _runs(project: Project, pillar: Pillar) -> dict[Part, str]:
    return {Part("pillar", pillar.name, storeys): source for source, storeys in runs_of(project, pillar).items()}


def _names(project: Project, part: Part) -> set[str]:
    return {project.storeys[index].name for index in part.storeys}
