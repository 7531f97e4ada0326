"""All the checks of one steel member with one profile."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from prumada.checks import Check
from prumada.design.standing import Standing
from prumada.design.steel import service
from prumada.design.steel.composite_beam import CompositeBeam
from prumada.design.steel.demands import Demand, Forces
from prumada.design.steel.result import DesignedSteel
from prumada.design.steel.strength import has_slender_web
from prumada.design.steel.ultimate import Ultimate
from prumada.language import Message, msg
from prumada.model.profiles import IShape, Profile
from prumada.model.steel import Steel
from prumada.standards.nbr8800.basis import Metal


class _Parts(NamedTuple):
    ultimate: Ultimate
    composite: CompositeBeam | None


def design_member(demand: Demand, steel: Steel, profile: Profile | None = None) -> DesignedSteel:
    """With the member's own profile, unless another is given to try under the same forces."""
    profile = profile or demand.member.profile
    ultimate, composite = parts = _parts(demand, steel, profile)
    checks = [
        *(composite.checks() if composite else ()),
        *ultimate.checks(),
        *_later_checks(demand, steel, profile, parts),
    ]
    # Strength first, and the limits on sizes last.
    found = standing(sorted(checks, key=lambda check: check.rule), ultimate.omission)
    notes = (*demand.notes, *(composite.notes() if composite else ()), *ultimate.notes(), *_camber_note(demand))
    return DesignedSteel(
        found.checks,
        found.status,
        found.reason,
        found.cure,
        demand.member,
        demand.index,
        demand.end_forces,
        composite.studs if composite else None,
        notes,
    )


def holds(demand: Demand, steel: Steel, profile: Profile, allowance: float = 1.0) -> bool:
    """Whether a profile would do, as far as a profile can help: torsion and the deck's own sizes are left out.

    The `allowance` is for forces that may yet move, so slenderness gets none.
    """
    if has_slender_web(profile, Metal.of(steel)):
        return False
    parts, limit = _parts(demand, steel, profile), allowance + 1e-9
    if parts.ultimate.utilisation > limit:
        return False
    if parts.composite and any(check.utilisation > limit for check in parts.composite.strength_checks()):
        return False
    later = _later_checks(demand, steel, profile, parts)
    return all(check.passes if check.rule else check.utilisation <= limit for check in later)


def during_construction(profile: Profile, steel: Steel, wet: Forces) -> Check:
    worst = max(Ultimate(profile, steel, wet).checks(), key=lambda check: check.utilisation)
    return replace(worst, title=msg("{title}, on the bare steel during construction", title=worst.title))


def standing(checks: Sequence[Check], omission: tuple[Message, Message] | None) -> Standing:
    if failed := [check for check in checks if not check.passes]:
        worst = max(failed, key=lambda check: check.utilisation)
        return Standing(tuple(checks), "fail", worst.shortfall, _cure(worst))
    return Standing(tuple(checks), "unchecked", *omission) if omission else Standing(tuple(checks), "pass", None, None)


def _parts(demand: Demand, steel: Steel, profile: Profile) -> _Parts:
    composite = None
    if demand.slab and demand.beam and isinstance(profile, IShape) and not has_slender_web(profile, Metal.of(steel)):
        composite = CompositeBeam(profile, demand.slab, steel, demand.beam)
    return _Parts(Ultimate(profile, steel, demand.forces, composite.resistance if composite else None), composite)


def _later_checks(demand: Demand, steel: Steel, profile: Profile, parts: _Parts) -> Iterator[Check]:
    metal = Metal.of(steel)
    yield from parts.ultimate.slenderness_checks(demand.member.kind == "bar")
    if demand.wet:
        yield during_construction(profile, steel, demand.wet)
    if demand.beam:
        yield from service.deflection_checks(
            service.sags_of(profile, metal, demand.beam, parts.composite), metal, demand.beam
        )
        if demand.beam.is_floor:
            yield service.frequency_check(
                service.vibrating_sag(profile, steel, demand.beam, demand.slab), demand.beside, steel
            )
    if demand.bar_sags:
        yield from service.bar_checks(profile, metal, demand.bar_sags)


def _camber_note(demand: Demand) -> Iterator[Message]:
    if demand.beam and demand.beam.camber:
        yield msg("Its camber of {camber:g} mm counts only up to the permanent sag.", camber=1000 * demand.beam.camber)


def _cure(check: Check) -> Message:
    if check.unit == "mm" and check.rule:
        return msg("Change the deck or the studs, or make the beam bare steel.")
    if check.unit in ("mm", "Hz"):
        return msg("Choose a deeper profile, or shorten the span.")
    return msg("Choose a stronger profile, or brace it at shorter intervals.")
