"""The beams and slabs of every floor: strength, then punching and deflection with the steel that resulted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import get_args

from prumada.analysis.building import Analysis
from prumada.checks import Check, Status
from prumada.design.beams import BeamDesign, BeamForces, design_beams
from prumada.design.deflection.beam_sags import BeamDeflection, beam_deflection
from prumada.design.deflection.follow import CrackingFloor, FloorDeflection
from prumada.design.deflection.limits import deflection_checks
from prumada.design.deflection.slab_sags import SlabSag, slab_sags
from prumada.design.floor_group import FloorGroup, floor_groups
from prumada.design.punching.floor import Punching, design_punching
from prumada.design.punching.floor_forces import PunchingForces
from prumada.design.slabs import SlabDesign, SlabForces, design_slabs
from prumada.design.standing import Standing, severity
from prumada.design.unchecked_joints import doubts_at_joints
from prumada.language import Message, msg
from prumada.model.project import DeflectionMethod
from prumada.progress import Progress, within


@dataclass(frozen=True)
class DesignedBeam(Standing):
    design: BeamDesign
    deflection: BeamDeflection


@dataclass(frozen=True)
class DesignedSlab(Standing):
    design: SlabDesign
    punching: tuple[Punching, ...]
    sags: tuple[SlabSag, ...]

    @property
    def camber(self) -> float:
        """The largest that any of its bays needs."""
        return max((each.sag.camber for each in self.sags), default=0.0)


@dataclass(frozen=True)
class FloorDesign:
    """Beams and slabs are in the plan's order. They are checked by the project's method of deflection."""

    group: FloorGroup
    beams: tuple[DesignedBeam, ...]
    slabs: tuple[DesignedSlab, ...]
    punching: tuple[Punching, ...]
    deflections: dict[DeflectionMethod, FloorDeflection]


def design_floors(analysis: Analysis, progress: Progress) -> tuple[FloorDesign, ...]:
    groups = floor_groups(analysis)
    return tuple(
        _design_floor(group, within(progress, done / len(groups), (done + 1) / len(groups)))
        for done, group in enumerate(groups)
    )


def _design_floor(group: FloorGroup, progress: Progress) -> FloorDesign:
    if not (group.plan.beams or group.plan.slabs):
        return FloorDesign(group, (), (), (), {})
    on_beams, on_slabs, on_supports = BeamForces(group), SlabForces(group), PunchingForces(group)
    for done, forces in enumerate(group.forces()):
        name = group.project.storeys[forces.storey].name
        progress(0.4 * done / len(group.storeys), msg("Gathering the forces of storey {storey}", storey=name))
        on_beams.add(forces)
        on_slabs.add(forces)
        on_supports.add(forces)
    beams = design_beams(on_beams, within(progress, 0.4, 0.55))
    slabs = design_slabs(on_slabs, within(progress, 0.55, 0.7))
    punching = design_punching(on_supports, slabs, within(progress, 0.7, 0.8))

    floor = CrackingFloor(group, beams, slabs)
    deflections = {
        method: floor.deflection(method, within(progress, 0.8 + 0.1 * done, 0.9 + 0.1 * done))
        for done, method in enumerate(get_args(DeflectionMethod))
    }
    deflection = deflections[group.project.design.deflection_method]
    doubt = group.analysis.objection
    if not deflection.settled:
        doubt = doubt or msg("The deflection of its floor did not settle as it cracked. Stiffen the floor.")

    beam_doubts, slab_doubts = doubts_at_joints(group)
    designed_beams = []
    for index, beam in enumerate(beams):
        line = beam_deflection(group.layout, index, beam, deflection)
        later = [(check, None, _DEEPER_BEAM) for check in deflection_checks(line.sags, deflection)]
        designed_beams.append(DesignedBeam(*_standing(beam, later, doubt or beam_doubts.get(index)), beam, line))
    designed_slabs = []
    for index, (slab, sags) in enumerate(zip(slabs, slab_sags(group, beams, slabs, deflection), strict=True)):
        own = tuple(each for each in punching if index in each.slabs)
        later = [(check, None, _THICKER_SLAB) for check in deflection_checks([each.sag for each in sags], deflection)]
        own_doubt = doubt or slab_doubts.get(index) or (None if sags or _is_stocky(slab) else _NO_SAG)
        standing = _standing(slab, [*_worst_punching(own), *later], own_doubt)
        designed_slabs.append(DesignedSlab(*standing, slab, own, tuple(sags)))
    return FloorDesign(group, tuple(designed_beams), tuple(designed_slabs), punching, deflections)


def _is_stocky(design: SlabDesign) -> bool:
    """Nowhere wider than ten times its thickness: too stiff to come near any limit."""
    return bool(design.panel.shape.buffer(-5 * design.slab.thickness).is_empty)


_NO_SAG = msg("Its mesh has no node between the supports, so its deflection is not checked. Lower the mesh size.")
_DEEPER_BEAM = msg("Deepen the beam, or shorten its span.")
_THICKER_SLAB = msg("Thicken the slab, or shorten its span with a beam.")

# A check made after the member's own, where it applies, and what would cure it.
_Later = tuple[Check, str | None, Message | None]


def _worst_punching(punching: Sequence[Punching]) -> list[_Later]:
    """Each kind of check once, at the pillar where it is worst."""
    worst: dict[Message, _Later] = {}
    for each in punching:
        for check in each.checks:
            if check.title not in worst or severity(check) > severity(worst[check.title][0]):
                worst[check.title] = check, each.pillar, each.cure
    return list(worst.values())


def _standing(
    design: BeamDesign | SlabDesign, later: Sequence[_Later], doubt: Message | None
) -> tuple[tuple[Check, ...], Status, Message | None, Message | None]:
    added = [
        (replace(check, title=msg("{title} ({pillar})", title=check.title, pillar=pillar)) if pillar else check, cure)
        for check, pillar, cure in later
    ]
    checks = (*design.checks, *(check for check, _ in added))
    if design.status == "fail":
        return checks, "fail", design.reason, design.cure
    for check, cure in added:
        if not check.passes:
            return checks, "fail", check.shortfall, cure
    if design.status == "unchecked" or doubt:
        return checks, "unchecked", design.reason or doubt, design.cure
    return checks, "pass", None, None
