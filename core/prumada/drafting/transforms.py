"""Turning, mirroring and copying elements."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import cast

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.arrays import FloatArray
from prumada.drafting.following_bars import with_bars_following
from prumada.drafting.picking import outline_of
from prumada.model import edits
from prumada.model.edits import Element, Ref, tidy
from prumada.model.geometry import JOIN_TOLERANCE, rotation
from prumada.model.project import AreaLoad, Beam, Held, Pillar, PointLoad, Polygon, Project, Section, Slab
from prumada.model.record import Point, Ring
from prumada.model.steel import Column, Deck, SteelBar
from prumada.model.steel_geometry import bar_ends

_ON_A_PLAN = "beams", "slabs", "loads", "steel_beams", "decks"
_OPPOSITES = ({"left": "right", "right": "left"}, {"top": "bottom", "bottom": "top"})


@dataclass(frozen=True)
class Motion:
    """A point goes to `matrix @ point + offset`, keeping all distances."""

    matrix: FloatArray
    offset: FloatArray

    @classmethod
    def shift(cls, by: Point) -> "Motion":
        return cls(np.eye(2), np.array(by))

    @classmethod
    def turn(cls, centre: Point, angle_deg: float) -> "Motion":
        return cls._about(centre, rotation(math.radians(angle_deg)))

    @classmethod
    def mirror(cls, start: Point, end: Point) -> "Motion":
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        return cls._about(start, rotation(2 * angle) @ np.diag([1.0, -1.0]))

    @classmethod
    def _about(cls, fixed: Point, matrix: FloatArray) -> "Motion":
        return cls(matrix, np.array(fixed) - matrix @ fixed)

    @property
    def mirrors(self) -> bool:
        return bool(np.linalg.det(self.matrix) < 0)

    def point(self, point: Point) -> Point:
        return tidy(self.matrix @ point + self.offset)

    def vector(self, vector: Point) -> Point:
        return tidy(self.matrix @ vector)

    def ring(self, points: Ring) -> Ring:
        return tuple(map(self.point, points))

    def direction_deg(self, angle_deg: float) -> float:
        """Of a line, which is the same turned half round."""
        x, y = self.matrix @ rotation(math.radians(angle_deg))[:, 0]
        return round(math.degrees(math.atan2(y, x)), 6) % 180


def carried(element: Element, motion: Motion) -> Element:
    if isinstance(element, Column):
        return replace(element, at=motion.point(element.at), angle_deg=motion.direction_deg(element.angle_deg))
    if isinstance(element, SteelBar):
        return _carried_bar(element, motion)
    if isinstance(element, Deck):
        element = replace(element, angle_deg=motion.direction_deg(element.angle_deg))
    if isinstance(element, Pillar):
        return _carried_pillar(element, motion)
    if isinstance(element, PointLoad):
        # A moment is an axial vector, which a mirror also reverses.
        moment = tidy(np.multiply(motion.vector(element.moment), -1 if motion.mirrors else 1))
        return replace(
            element, at=motion.point(element.at), horizontal=motion.vector(element.horizontal), moment=moment
        )
    if isinstance(element, Slab | Deck):
        return replace(
            element, outline=motion.ring(element.outline), openings=tuple(map(motion.ring, element.openings))
        )
    if isinstance(element, AreaLoad):
        return replace(element, outline=motion.ring(element.outline))
    return replace(element, path=motion.ring(element.path))


def transform(project: Project, storey: int, refs: Collection[Ref], motion: Motion) -> Project:
    """Bars that were not chosen stay on what they ended on."""
    is_whole, elements = takes_everything(project, refs), edits.elements_of(project, storey)
    chosen = [ref for ref in elements if ref.kind != "axis" or ref in refs] if is_whole else refs
    after = edits.update(project, storey, {ref: _carried_in(project, elements[ref], motion) for ref in chosen})
    if not is_whole:
        return with_bars_following(project, after, refs, motion.point)
    for plan in project.plans:
        parts = {key: tuple(carried(each, motion) for each in getattr(plan, key)) for key in _ON_A_PLAN}
        after = edits.with_plan(after, replace(plan, **parts))
    return replace(after, roof=project.roof and replace(project.roof, ridge=motion.ring(project.roof.ridge)))


def takes_everything(project: Project, refs: Collection[Ref]) -> bool:
    """All the panels of a roofed shed, or all the uprights of another building, take every plan and bar along."""
    if project.panels:
        return project.roof is not None and set(map(edits.ref_of, project.panels)) <= set(refs)
    return len(project.stacks) > 1 and set(map(edits.ref_of, project.stacks)) <= set(refs)


def copy(project: Project, storey: int, refs: Collection[Ref], motions: Iterable[Motion]) -> Project:
    """A copy for each motion, with a new name and automatic steel.

    One that would lie on its like is left out, so that bays copied side by side share their pillars and beams.
    """
    elements = edits.elements_of(project, storey)
    names = {ref.kind: edits.free_names(ref.kind, elements) for ref in refs}
    places = {_place(each) for each in elements.values()}
    copies = []
    for motion in motions:
        for ref in refs:
            new = _with_automatic_steel(_carried_in(project, elements[ref], motion))
            if (place := _place(new)) not in places:
                places.add(place)
                copies.append(replace(new, name=next(names[ref.kind])))
    return edits.add(project, storey, *copies)


def array(step: Point, along: int, across: int = 1, row_spacing: float = 0.0) -> list[Motion]:
    """To the other places of `along` by `across`. Rows lie to the left of the step."""
    run = np.array(step)
    aside = run[::-1] * [-1, 1] / np.hypot(*run) * row_spacing
    return [Motion.shift(tidy(column * run + row * aside)) for row, column in np.ndindex(across, along)][1:]


def _carried_in(project: Project, element: Element, motion: Motion) -> Element:
    """An upright bar that is drawn downwards rolls the other way on the plan."""
    if isinstance(element, SteelBar) and element.start.at == element.end.at:
        start, end = bar_ends(project, (element,))[0, :, 2]
        if end < start:
            turned = _carried_bar(replace(element, roll_deg=-element.roll_deg), motion)
            return replace(turned, roll_deg=-turned.roll_deg % 180)
    return carried(element, motion)


def _place(element: Element) -> object:
    if isinstance(element, SteelBar):
        spots = element.start, element.end
        return frozenset((spot.storey, *(round(at / JOIN_TOLERANCE) for at in (*spot.at, spot.rise))) for spot in spots)
    corners = shapely.get_coordinates(outline_of(element)) / JOIN_TOLERANCE
    span = (element.first, element.last) if isinstance(element, Pillar | Column) else None
    return type(element), span, frozenset(map(tuple, corners.round().tolist()))


def _with_automatic_steel(element: Element) -> Element:
    if isinstance(element, Pillar):
        return replace(element, own_bars=())
    return replace(element, own_steel=None) if isinstance(element, Beam | Slab) else element


def _carried_bar(bar: SteelBar, motion: Motion) -> SteelBar:
    """Only an upright bar's roll is measured on the plan, if it is drawn upwards."""
    start, end = (replace(spot, at=motion.point(spot.at)) for spot in (bar.start, bar.end))
    if bar.start.at == bar.end.at:
        return replace(bar, start=start, end=end, roll_deg=motion.direction_deg(bar.roll_deg))
    return replace(bar, start=start, end=end, roll_deg=0.0 - bar.roll_deg if motion.mirrors else bar.roll_deg)


def _carried_pillar(pillar: Pillar, motion: Motion) -> Pillar:
    axes = motion.matrix @ rotation(math.radians(pillar.angle_deg))
    signs, held = np.ones(2), pillar.held
    if motion.mirrors:
        # Either local axis may be reversed; this choice leaves the smaller angle.
        reversed_axis = 0 if axes[0, 0] < 0 else 1
        signs[reversed_axis] = -1
        held = cast(Held, "-".join(_OPPOSITES[reversed_axis].get(part, part) for part in held.split("-")))

    def flipped(section: Section) -> Section:
        if not isinstance(section, Polygon):
            return section
        return Polygon(tuple(tidy(signs * point) for point in section.outline))

    x, y = signs[0] * axes[:, 0]
    return replace(
        pillar,
        at=motion.point(pillar.at),
        angle_deg=round(math.degrees(math.atan2(y, x)), 6) + 0.0,
        section=flipped(pillar.section),
        held=held,
        changes=tuple(
            replace(change, section=flipped(change.section), shift=motion.vector(change.shift))
            for change in pillar.changes
        ),
        own_bars=tuple(
            replace(own, bars=tuple((*tidy(signs * bar[:2]), bar[2]) for bar in own.bars)) for own in pillar.own_bars
        ),
    )
