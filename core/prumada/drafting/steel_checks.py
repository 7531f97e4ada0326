"""The analysis's own refusals of steel members and decks, met while drawing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace as with_fields
from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from prumada.analysis.floors.decks import DeckStrips
from prumada.analysis.floors.layout import lay_out
from prumada.analysis.floors.steel_spans import steel_spans
from prumada.analysis.frame.members import SteelMember
from prumada.analysis.frame.network import connect
from prumada.analysis.joints import Joint, joints_of
from prumada.arrays import FloatArray
from prumada.drafting.segments import distances_to
from prumada.findings import Finding, PrumadaError
from prumada.language import msg
from prumada.model.geometry import JOIN_TOLERANCE, Footprint, Lift
from prumada.model.profiles import profile_named
from prumada.model.project import AnalysisOptions, Plan, Project
from prumada.model.steel_geometry import bar_ends, bar_storeys, every_lift
from prumada.progress import Progress, silent

_MOST_OF_A_KIND = 6


def steel_findings(project: Project, progress: Progress = silent) -> list[Finding]:
    """Misplaced beams hide the faults that would be looked for next: loose ends, and decks without supports."""
    if not (project.bars or any(plan.steel_beams or plan.decks for plan in project.plans)):
        return []
    lifts = every_lift(project)
    joints = _joints_by_level(project, lifts)
    floors = [(project.plan_of(storey), own) for storey, own in enumerate(joints[1:])]
    if not all(joints):
        return []

    def on_each_floor(look: Callable[[Plan, tuple[Joint, ...]], Sequence[Finding]]) -> Iterator[Finding]:
        for storey, floor in zip(project.storeys, floors, strict=True):
            progress(0.9, msg("Checking the drawing"))
            yield from (with_fields(each, storey=storey.name) for each in look(*floor))

    found = list(on_each_floor(_misplaced_beams))
    if not found:
        found = [*on_each_floor(_unsupported_decks), *_loose_ends(project, joints, lifts, progress)]
    # A plan that repeats says the same in each storey: the lowest is kept.
    return list({each.message: each for each in reversed(found)}.values())[::-1]


def _joints_by_level(project: Project, lifts: Sequence[Lift]) -> list[tuple[Joint, ...]]:
    standing: list[list[Footprint]] = [[] for _ in range(len(project.storeys) + 1)]
    for lift in lifts:
        standing[lift.storey].append(lift.footprint)
    below = [[], *standing[:-1]]
    return [_joints(tuple(dict.fromkeys(under + over))) for under, over in zip(below, standing, strict=True)]


@lru_cache(maxsize=128)
def _joints(footprints: tuple[Footprint, ...]) -> tuple[Joint, ...]:
    return joints_of(footprints)[0] if footprints else ()


@lru_cache(maxsize=128)
def _spans(plan: Plan, joints: tuple[Joint, ...]) -> FloatArray:
    return steel_spans(plan, joints)


@lru_cache(maxsize=128)
def _misplaced_beams(plan: Plan, joints: tuple[Joint, ...]) -> tuple[Finding, ...]:
    found = []
    for _ in range(_MOST_OF_A_KIND):
        try:
            _spans(plan, joints)
            break
        except PrumadaError as error:
            found.append(error.finding)
            plan = replace(plan, steel_beams=tuple(each for each in plan.steel_beams if each.name != found[-1].element))
    return tuple(found)


@lru_cache(maxsize=128)
def _unsupported_decks(plan: Plan, joints: tuple[Joint, ...]) -> tuple[Finding, ...]:
    found, layout = [], None
    for deck in plan.decks:
        try:
            # Slabs and loads hold no deck up, and meshing them is slow.
            layout = layout or lay_out(replace(plan, slabs=(), loads=()), joints, AnalysisOptions())
            strips = DeckStrips(deck, layout)
            strips.bearings(strips.pieces(strips.shape)[0])
        except PrumadaError as error:
            found.append(error.finding)
    return tuple(found)


def _loose_ends(
    project: Project, joints: Sequence[tuple[Joint, ...]], lifts: Sequence[Lift], progress: Progress
) -> Iterator[Finding]:
    """Each member refused is taken away to find the next. One that only then comes loose is not named."""
    members: list[SteelMember] = list(_members(project, joints))
    gone: list[SteelMember] = []
    for _ in range(_MOST_OF_A_KIND):
        progress(0.95, msg("Checking the drawing"))
        try:
            connect(project, members, joints, lifts)
            return
        except PrumadaError as error:
            finding = error.finding
        storey = [each.name for each in project.storeys].index(finding.storey or project.storeys[0].name)
        plan = project.storeys[storey].plan
        refused = [
            each
            for each in members
            if each.name == finding.element and (each.kind == "bar" or project.storeys[each.storey].plan == plan)
        ]
        if not any(_ends_on(each, other) for each in refused for other in gone):
            yield finding
        gone += refused
        members = [each for each in members if each not in refused]


def _ends_on(member: SteelMember, other: SteelMember) -> bool:
    return any(distances_to(other.ends[None], end)[0] <= JOIN_TOLERANCE for end in member.ends)


def _members(project: Project, joints: Sequence[tuple[Joint, ...]]) -> Iterator[SteelMember]:
    for storey, level in enumerate(project.levels()[1:]):
        plan = project.plan_of(storey)
        spans = np.pad(_spans(plan, joints[storey + 1]), ((0, 0), (0, 0), (0, 1)), constant_values=level)
        for beam, ends in zip(plan.steel_beams, spans, strict=True):
            fixed = beam.start_fixed, beam.end_fixed
            yield SteelMember("steel_beam", beam, storey, profile_named(beam.profile), ends, fixed)
    for bar, ends, storey in zip(project.bars, bar_ends(project), bar_storeys(project), strict=True):
        yield SteelMember("bar", bar, storey, profile_named(bar.profile), ends, (bar.start_fixed, bar.end_fixed))
