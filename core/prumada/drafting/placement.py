"""Pillars placed by a corner or face, and beams placed by an axis or face and fitted to their supports."""

from collections.abc import Sequence
from typing import Literal, TypeVar

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.arrays import FloatArray
from prumada.model import edits
from prumada.model.geometry import JOIN_TOLERANCE, Footprint, beam_shape, footprint_in, section_outline
from prumada.model.profiles import profile_named
from prumada.model.project import Beam, Held, Pillar, Plan, Project, Section
from prumada.model.record import Point, Ring
from prumada.model.shed_geometry import panel_footprint
from prumada.model.steel import SteelBeam
from prumada.model.steel_geometry import column_footprint, profile_in
from prumada.sections.properties import is_convex, is_wall

PLASTER = 0.015
BeamSide = Literal["axis", "left", "right"]

Span = TypeVar("Span", bound=Beam | SteelBeam)

_FITTING_REACH = 0.25


def held_offset(section: Section, angle_deg: float, held: Held, plaster: float = 0.0) -> FloatArray:
    """From the centroid to the held corner or face, or to the plaster over it, on plan axes."""
    outline = np.array(section_outline(section))
    low, high = outline.min(axis=0) - plaster, outline.max(axis=0) + plaster
    local = np.zeros(2)
    for axis, (before, after) in enumerate((("left", "right"), ("bottom", "top"))):
        if held != "centre":
            local[axis] = low[axis] if before in held else high[axis] if after in held else (low + high)[axis] / 2
    return Footprint(section, (0, 0), angle_deg).axes @ local


def placed_pillar(template: Pillar, point: Point, plaster: float) -> Pillar:
    """With its held corner or face `plaster` inside the point."""
    offset = held_offset(template.section, template.angle_deg, template.held, plaster)
    return replace(template, at=edits.tidy(point - offset))


def keeping_held(old: Pillar, new: Pillar) -> Pillar:
    """`new` with its held part where it was, after a change of section or angle, in every storey."""

    def offset(pillar: Pillar, section: Section) -> FloatArray:
        return held_offset(section, pillar.angle_deg, new.held)

    drift = offset(old, old.section) - offset(new, new.section)
    before = {change.storey: change for change in old.changes}
    changes = tuple(
        replace(
            change,
            shift=edits.tidy(change.shift + offset(old, was.section) - offset(new, change.section) - drift),
        )
        if (was := before.get(change.storey))
        else change
        for change in new.changes
    )
    return replace(new, at=edits.tidy(new.at + drift), changes=changes)


def beam_axis(start: Point, end: Point, width: float, side: BeamSide, plaster: float) -> Ring:
    """The axis of a beam that lies on, to the left of, or to the right of the line drawn."""
    run = np.subtract(end, start)
    if side == "axis" or not run.any():
        return start, end
    offset = run[::-1] * [-1, 1] / np.hypot(*run) * (width / 2 + plaster) * (1 if side == "left" else -1)
    return edits.tidy(start + offset), edits.tidy(end + offset)


def span_width(beam: Beam | SteelBeam) -> float:
    return beam.section.b if isinstance(beam, Beam) else profile_named(beam.profile, beam.name).width


def span_shape(beam: Beam | SteelBeam) -> shapely.Polygon:
    if isinstance(beam, Beam):
        return beam_shape(beam)
    return shapely.LineString(beam.path).buffer(span_width(beam) / 2, cap_style="flat")


def storeys_with(project: Project, plan: Plan) -> tuple[int, ...]:
    return tuple(index for index, storey in enumerate(project.storeys) if storey.plan == plan.name)


def footprints_at(project: Project, storey: int) -> dict[str, Footprint]:
    """Of the pillars, columns and panels that meet a storey's plan, from below or else from above."""
    return {
        stack.name: footprint_in(project, stack, lift)
        if isinstance(stack, Pillar)
        else column_footprint(stack, profile_in(project, stack, lift))
        for stack in project.stacks
        for storeys in [project.storeys_of(stack)]
        if storeys.start - 1 <= storey < storeys.stop
        for lift in [max(storey, storeys.start)]
    } | {panel.name: panel_footprint(panel) for panel in project.panels}


def add_beam(project: Project, storey: int, beam: Beam) -> Project:
    """Add a beam with its ends fitted to what they nearly reach, and fit the loose ends that nearly reach it."""
    pillars, others = list(footprints_at(project, storey).values()), project.plan_of(storey).beams
    beam = fitted(beam, pillars, others)
    supports = [footprint.shape for footprint in pillars]
    changed = {}
    for other in others:
        rest = [shapely.LineString(each.path) for each in others if each is not other]
        loose = [
            not shapely.dwithin(shapely.Point(other.path[end]), supports + rest, JOIN_TOLERANCE).any()
            for end in (0, -1)
        ]
        changed[edits.ref_of(other)] = fitted(other, [], [beam], loose)
    return edits.add(edits.update(project, storey, changed), storey, beam)


def fitted(
    beam: Span, pillars: Sequence[Footprint], others: Sequence[Beam | SteelBeam], ends: Sequence[bool] = (True, True)
) -> Span:
    """Each end slides along the axis to the middle of a pillar, or else to another beam's axis."""
    path = list(beam.path)
    for (end, inner), wanted in zip(((0, 1), (-1, -2)), ends, strict=True):
        tip, length = np.array(path[end]), float(np.hypot(*np.subtract(path[end], path[inner])))
        if wanted and length > 2 * _FITTING_REACH:
            outward = (tip - path[inner]) / length
            slides = _slides_to_pillars(tip, outward, pillars) or _slides_to_beams(tip, outward, others)
            if slides and (slide := min(slides, key=abs)) > -length / 2:
                path[end] = edits.tidy(tip + slide * outward)
    return replace(beam, path=tuple(path))


def _slides_to_pillars(tip: FloatArray, outward: FloatArray, pillars: Sequence[Footprint]) -> list[float]:
    near = shapely.LineString([tip - _FITTING_REACH * outward, tip + _FITTING_REACH * outward])
    slides = []
    for pillar in pillars:
        chord = (shapely.get_coordinates(near.intersection(pillar.shape)) - tip) @ outward
        if len(chord):
            centre = float((pillar.at - tip) @ outward)
            compact = is_convex(pillar.section) and not is_wall(pillar.section)
            if compact and pillar.shape.intersects(shapely.Point(tip + centre * outward)):
                slides.append(centre)
            else:
                slides.append(float(chord.min() + chord.max()) / 2)
    return slides


def _slides_to_beams(tip: FloatArray, outward: FloatArray, others: Sequence[Beam | SteelBeam]) -> list[float]:
    slides = []
    for other in others:
        reach = span_width(other) / 2 + _FITTING_REACH / 2
        near = shapely.LineString([tip - reach * outward, tip + reach * outward])
        crossing = near.intersection(extended(other.path, _FITTING_REACH))
        if isinstance(crossing, shapely.Point) and not crossing.is_empty:
            slides.append(float((shapely.get_coordinates(crossing)[0] - tip) @ outward))
    return slides


def extended(path: Ring, by: float) -> shapely.LineString:
    """A path made longer at both ends."""
    points = np.array(path, dtype=float)
    runs = points[[0, -1]] - points[[1, -2]]
    points[[0, -1]] += by * runs / np.hypot(*runs.T)[:, None]
    return shapely.LineString(points)
