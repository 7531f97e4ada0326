"""`prumada calc` for one concrete section and for one lift of a pillar."""

from typing import Any

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.design.pillars.demands import Place
from prumada.design.pillars.member import Criteria, Member, Restraint, principal_moments
from prumada.design.pillars.single import design_lift, smallest_section
from prumada.exchange.results_checks import finite
from prumada.exchange.results_file import lift_data
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.geometry import section_label, section_outline
from prumada.model.json_input import convert
from prumada.model.project import (
    DesignOptions,
    Edition,
    LocalMethod,
    Polygon,
    Section,
)
from prumada.model.ranges import require_force, require_range, with_likely_unit
from prumada.model.record import Bar, Point, Record, Ring
from prumada.model.validation import (
    validate_bar_sizes,
    validate_bars,
    validate_fck,
    validate_section,
)
from prumada.sections.kernel import ReinforcedSection
from prumada.sections.properties import properties_of
from prumada.sections.resistance import resist_one
from prumada.standards.nbr6118.materials import stress_law

_SKEW = 0.02  # radians between local and principal axes that no longer count as the same


class SectionInput(Record, frozen=True):
    fck_mpa: float
    outline: Ring
    bars: tuple[Bar, ...]
    n: float
    mx: float = 0.0
    my: float = 0.0
    edition: Edition = "2026"


class PillarInput(Record, frozen=True):
    """Forces are design values. `lasting_share` is the quasi-permanent part of them, for creep."""

    fck_mpa: float
    section: Section
    n: float
    le_mx: float
    le_my: float
    cover: float = 0.03
    top: Point = (0.0, 0.0)
    bottom: Point = (0.0, 0.0)
    edition: Edition = "2026"
    method: LocalMethod = "auto"
    bars: tuple[Bar, ...] | None = None
    bars_mm: tuple[float, ...] = DesignOptions().pillar_bars_mm
    creep: float = DesignOptions().creep
    lasting_share: float = 0.7
    cantilever: bool = False


def pillar_member(given: PillarInput) -> Member:
    """Raises InputError."""
    validate_fck("pillar", given.fck_mpa)
    validate_section("pillar", given.section)
    require_range("pillar", "cover", given.cover, 0.015, 0.1, "m")
    require_range("pillar", "creep", given.creep, 0, 6)
    require_range("pillar", "lasting_share", given.lasting_share, 0, 1)
    validate_bar_sizes("pillar", "bars_mm", given.bars_mm)
    for key, length in (("le_mx", given.le_mx), ("le_my", given.le_my)):
        require_range("pillar", key, length, 0.1, 60, "m")
    for key, values in (("n", [given.n]), ("top", given.top), ("bottom", given.bottom)):
        for value in values:
            require_force("pillar", key, value)
    if given.bars is not None:
        validate_bars("pillar", given.bars)

    lengths, ends = np.array([given.le_mx, given.le_my]), np.array([given.bottom, given.top], dtype=float)
    vy, vx = (ends[1] - ends[0]) / (lengths / 2 if given.cantilever else lengths)
    forces = np.array([[given.n, vx, vy, 0, *moments] for moments in ends])
    # The lengths are given on local axes. A section buckles on its principal ones, which may mix the two.
    if abs(properties_of(given.section).principal_angle) > _SKEW:
        lengths[:] = lengths.max()
    principal = principal_moments(given.section, ends)

    def restraint(length: float, moments: FloatArray) -> Restraint:
        if given.cantilever:
            return Restraint(length / 2, length / 2, True, moments[[np.abs(moments).argmax()]])
        return Restraint(length, length)

    restraints = restraint(float(lengths[0]), principal[:, 0]), restraint(float(lengths[1]), principal[:, 1])
    return Member(
        section=given.section,
        height=max(each.axis_length for each in restraints),
        criteria=Criteria(given.fck_mpa, given.edition, given.cover, None, given.method, given.bars_mm, given.creep),
        restraints=restraints,
        combinations=("Nd, Md",),
        forces=forces[..., None],
        lasting=given.lasting_share * forces,
    )


def calculate_section(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, SectionInput)
    validate_fck("section", given.fck_mpa)
    validate_section("section", Polygon(given.outline))
    validate_bars("section", given.bars)
    for key, value in (("n", given.n), ("mx", given.mx), ("my", given.my)):
        require_force("section", key, value)
    outline = Polygon(given.outline)
    if stray := _stray_bar(outline, given.bars):
        raise InputError("bar-outside", "bars", stray)
    law = stress_law(given.fck_mpa, given.edition)
    section = ReinforcedSection(section_outline(outline), _about_centroid(outline, given.bars), law)
    found = resist_one(section, np.array([[given.n, given.mx, given.my]]))
    return {
        "resisting_moment": float(found.moment[0]),
        "utilisation": float(found.utilisation[0]),
        "passes": bool(found.utilisation[0] <= 1),
        "axial_limits": list(section.axial_limits),
    }


def calculate_pillar(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, PillarInput)
    member = pillar_member(given)
    design = design_lift(member, given.bars and _about_centroid(given.section, given.bars))
    totals: list[float | None] = [None, None]
    if design.proof:
        moments = np.abs(design.proof.demands[design.points.place < Place.MINIMUM, 1:]).max(axis=0)
        totals = list(map(finite, np.maximum(moments, design.points.minimum_axes([design.proof.cage])[0])))
    larger = smallest_section(member) if design.status == "fail" and not given.bars else None
    data = lift_data(design)
    if design.status == "fail" and (stray := _stray_bar(given.section, given.bars or ())):
        data["reason"] = f"{data['reason']} {stray}"
    # Bars come back in the frame that the outline was given in, so that they can be handed in again.
    x, y = _centroid(given.section)
    data["outline"] = [[px + x, py + y] for px, py in data["outline"]]
    data["bars"] = [[px + x, py + y, size] for px, py, size in data["bars"]]
    return {
        "passes": design.status == "pass",
        "total_mx": totals[0],
        "total_my": totals[1],
        "larger_section": larger and section_label(larger),
        **data,
    }


def _stray_bar(section: Section, bars: tuple[Bar, ...]) -> Message | None:
    """About the first bar outside the concrete. One that is far outside may be in another unit."""
    shape = shapely.Polygon(section.outline if isinstance(section, Polygon) else section_outline(section))
    reach = float(np.abs(shape.bounds).max())
    for index, (x, y, _) in enumerate(bars):
        if not shapely.contains_xy(shape, x, y):
            message = msg("bars[{index}] at ({x:g}, {y:g}) lies outside the outline.", index=index, x=x, y=y)
            farthest = max(x, y, key=abs)
            return with_likely_unit(message, farthest, -reach, reach, "m") if abs(farthest) > 5 * reach else message
    return None


def _centroid(section: Section) -> Point:
    if not isinstance(section, Polygon):
        return 0.0, 0.0
    centroid = shapely.Polygon(section.outline).centroid
    return centroid.x, centroid.y


def _about_centroid(section: Section, bars: tuple[Bar, ...]) -> tuple[Bar, ...]:
    x, y = _centroid(section)
    return tuple((px - x, py - y, size) for px, py, size in bars)
