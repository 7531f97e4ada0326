"""The structure as IFC 4. Concrete is cut as the quantities count it, and steel runs between its joints."""

import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.plans.floor_outlines import distinct_floors, plans_in_use
from prumada.detailing.quantities import beam_bodies, slab_bodies
from prumada.exchange.ifc_model import IfcModel, require_ifcopenshell
from prumada.language import msg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import JOIN_TOLERANCE, lifts_of, section_label, slab_shape
from prumada.model.project import Circle, Plan
from prumada.model.steel import SteelBeam
from prumada.pipeline import Results
from prumada.progress import Progress, silent
from prumada.sections.properties import properties_of

__all__ = ["require_ifcopenshell", "structure_ifc"]

_BEARING = 0.15  # a floor drawn this short of a beam's axis still rests on it
_MEMBERS_PER_REPORT = 200


def structure_ifc(results: Results, name: str, progress: Progress = silent) -> bytes:
    project, levels = results.project, results.project.levels()
    model = IfcModel(results, name or "Prumada")
    for lift in lifts_of(project):
        place = lift.footprint
        profile = (
            model.circle(place.at, place.section.diameter / 2)
            if isinstance(place.section, Circle)
            else model.profile(place.shape)
        )
        volume, size = properties_of(place.section).area * lift.height, section_label(place.section)
        model.add("pillar", lift.pillar, size, lift.storey, [profile], lift.height, volume)
    for outlines, storeys in distinct_floors(project).items():
        bodies: list[tuple[MemberKind, str, str, BaseGeometry, float]] = []
        for beam, body in beam_bodies(outlines):
            bodies.append(("beam", beam.name, section_label(beam.section), body, beam.section.h))
        for slab, body in slab_bodies(outlines):
            bodies.append(("slab", slab.name, f"h={100 * slab.thickness:g}", body, slab.thickness))
        for deck in outlines.plan.decks:
            body = slab_shape(deck).difference(shapely.union(outlines.pillars, outlines.beams))
            bodies.append(("deck", deck.name, f"{deck.kind} h={100 * deck.thickness:g}", body, deck.thickness))
        for storey in storeys:
            progress(storey / len(levels), msg("Exporting storey {storey}", storey=project.storeys[storey].name))
            for kind, member, size, body, depth in bodies:
                parts = [part for part in shapely.get_parts(body) if part.area > JOIN_TOLERANCE**2]
                model.add(kind, member, size, storey, [model.profile(part) for part in parts], depth, body.area * depth)
    for panel in results.panels:
        model.add_panel(panel)
    _add_steel(model, results, progress)
    return model.content()


def _add_steel(model: IfcModel, results: Results, progress: Progress) -> None:
    project = results.project
    drops = {
        (plan.name, beam.name): _floor_over(plan, beam) for plan in plans_in_use(project) for beam in plan.steel_beams
    }
    for done, each in enumerate(results.steel.members):
        member, drop = each.member, 0.0
        if not done % _MEMBERS_PER_REPORT:
            progress(1, msg("Exporting the steel"))
        if member.kind == "steel_beam":
            drop = drops[project.storeys[member.storey].plan, member.name] + member.profile.depth / 2
        model.add_steel(each, drop)


def _floor_over(plan: Plan, beam: SteelBeam) -> float:
    """The thickness of the floor that a beam carries, which lies between it and the storey's level."""
    axis = shapely.LineString(beam.path)
    over = (
        each for each in plan.floors if slab_shape(each).buffer(_BEARING).intersection(axis).length > axis.length / 4
    )
    return max((each.thickness for each in over), default=0.0)
