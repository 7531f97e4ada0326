"""What can be seen to be wrong while drawing, with no analysis. Finding nothing proves nothing."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.arrays import FloatArray
from prumada.drafting.placement import footprints_at
from prumada.drafting.sheds.roof_edits import require_tabled_shed
from prumada.drafting.steel_checks import steel_findings
from prumada.findings import Finding, InputError
from prumada.graphs import touching_groups
from prumada.language import Message, msg
from prumada.model.drawing_checks import drawing_findings, overlaps
from prumada.model.geometry import JOIN_TOLERANCE, footprint_in, section_label, slab_shape
from prumada.model.project import Project, Slab
from prumada.model.steel_geometry import bar_ends
from prumada.progress import Progress, silent
from prumada.sections.properties import least_side, properties_of
from prumada.standards.nbr6118.beams import LEAST_WIDTH
from prumada.standards.nbr6118.durability import COVER_KINDS, durability_findings, nominal_cover
from prumada.standards.nbr6118.materials import MINIMUM_FCK_MPA
from prumada.standards.nbr6118.pillars import MINIMUM_AREA, MINIMUM_SIDE, is_large_enough
from prumada.standards.nbr6118.slabs import minimum_thickness

_ROUND_OFF = 1e-9


class Correction(NamedTuple):
    label: Message
    apply: Callable[[Project], Project]


def check_model(project: Project, progress: Progress = silent) -> list[Finding]:
    """Errors first."""
    findings = [*durability_findings(project), *overlaps(project), *_undersized(project)]
    seen, levels, ends = set(), project.levels(), bar_ends(project).reshape(-1, 3)
    for index, storey in enumerate(project.storeys):
        progress(index / len(project.storeys), msg("Checking the drawing"))
        for name, message in _unsupported(
            project, index, ends[np.abs(ends[:, 2] - levels[index + 1]) < JOIN_TOLERANCE]
        ):
            if message not in seen:
                seen.add(message)
                findings.append(Finding("error", "unsupported", name, message, storey.name))
    if not any(each.code == "overlap" for each in findings):
        named = {(each.element, each.storey) for each in findings if each.code == "unsupported"}
        findings += [each for each in steel_findings(project, progress) if (each.element, each.storey) not in named]
    return [*findings, *_shed_findings(project), *drawing_findings(project)]


def correction_for(project: Project, finding: Finding) -> Correction | None:
    exposure = project.concrete.exposure
    if finding.code == "concrete-too-poor":
        least = float(MINIMUM_FCK_MPA[exposure])
        return Correction(msg("Use C{fck:g}", fck=least), lambda old: _with_concrete_raised(old, least))
    for kind in COVER_KINDS:
        if (finding.code, finding.element) == ("cover-too-thin", f"{kind}_cover"):
            return Correction(
                msg("Use {cover:g} cm", cover=100 * nominal_cover(kind, exposure)),
                lambda old: replace(old, concrete=replace(old.concrete, **{finding.element: None})),
            )
    return None


def _shed_findings(project: Project) -> Iterator[Finding]:
    """That the roof is still to come is no fault of any one panel."""
    try:
        require_tabled_shed(project)
    except InputError as error:
        found = error.finding
        yield Finding("warning", found.code, "roof", found.message) if found.code == "incomplete-shed" else found


def _with_concrete_raised(project: Project, least: float) -> Project:
    storeys = tuple(
        replace(
            each,
            pillar_fck_mpa=each.pillar_fck_mpa and max(each.pillar_fck_mpa, least),
            floor_fck_mpa=each.floor_fck_mpa and max(each.floor_fck_mpa, least),
        )
        for each in project.storeys
    )
    concrete = replace(project.concrete, fck_mpa=max(project.concrete.fck_mpa, least))
    return replace(project, concrete=concrete, storeys=storeys)


def _undersized(project: Project) -> Iterator[Finding]:
    def finding(name: str, storey: int, size: str, least: Message) -> Finding:
        message = msg("{name} is {size} cm, below the minimum of {least}.", name=name, size=size, least=least)
        return Finding("error", "undersized", name, message, project.storeys[storey].name)

    for pillar in project.pillars:
        storeys = reversed(project.storeys_of(pillar))
        for section, storey in {footprint_in(project, pillar, index).section: index for index in storeys}.items():
            if not is_large_enough(least_side=least_side(section), area=properties_of(section).area):
                least = msg("{side:g} cm and {area:g} cm² (13.2.3)", side=100 * MINIMUM_SIDE, area=1e4 * MINIMUM_AREA)
                yield finding(pillar.name, storey, section_label(section), least)
    top = len(project.storeys) - 1
    for storey in {project.storeys[index].plan: index for index in range(top, -1, -1)}.values():
        plan = project.plan_of(storey)
        for beam in (beam for beam in plan.beams if beam.section.b < LEAST_WIDTH - _ROUND_OFF):
            least = msg("{width:g} cm wide (13.2.2)", width=100 * LEAST_WIDTH)
            yield finding(beam.name, storey, section_label(beam.section), least)
        axes = shapely.MultiLineString([beam.path for beam in plan.beams])
        for slab in plan.slabs:
            is_flat = not axes.dwithin(slab_shape(slab), JOIN_TOLERANCE) and _meets_a_pillar(project, storey, slab)
            thickness = minimum_thickness(is_flat=is_flat, overhangs=False, is_roof=storey == top)
            if slab.thickness < thickness - _ROUND_OFF:
                least = msg("{thickness:g} cm (13.2.4.1)", thickness=100 * thickness)
                yield finding(slab.name, storey, f"{100 * slab.thickness:g}", least)


def _meets_a_pillar(project: Project, storey: int, slab: Slab) -> bool:
    return any(each.shape.intersects(slab_shape(slab)) for each in footprints_at(project, storey).values())


def _unsupported(project: Project, storey: int, held: FloatArray) -> Iterator[tuple[str, Message]]:
    """What touches nothing that leads to a pillar below the floor, or to a point `held` by a bar."""
    plan, footprints = project.plan_of(storey), footprints_at(project, storey)
    below = [footprints[each.name].shape for each in project.stacks if storey in project.storeys_of(each)]
    below += [footprints[panel.name].shape for panel in project.panels]
    supports = [*below, *map(shapely.Point, held[:, :2])]
    starting = [each.name for each in project.stacks if project.storeys_of(each).start == storey + 1]
    shapes = [
        *supports,
        *(footprints[name].shape for name in starting),
        *(shapely.LineString(beam.path) for beam in plan.spans),
        *map(slab_shape, plan.floors),
    ]
    if not shapes:
        return
    parts = touching_groups(shapes, JOIN_TOLERANCE)
    adrift = ~np.isin(parts[len(supports) :], parts[: len(supports)])
    names = [*starting, *(beam.name for beam in plan.spans), *(floor.name for floor in plan.floors)]
    for index in np.flatnonzero(adrift).tolist():
        if index < len(starting):
            message = msg(
                "Pillar {name} starts in storey {storey} on nothing that reaches the foundations.",
                name=names[index],
                storey=project.storeys[storey + 1].name,
            )
        else:
            message = msg(
                "{name} of plan {plan} has no support: neither it nor anything joined to it reaches a pillar.",
                name=names[index],
                plan=plan.name,
            )
        yield names[index], message
