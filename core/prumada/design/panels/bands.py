"""The bands above and below openings, as simple spans between the strips: across the panel's plane and in it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.case import Mesh, PanelCase
from prumada.design.panels.proofs import Proof, worst_place
from prumada.design.panels.shape import Band
from prumada.language import Message, msg
from prumada.standards.aci318 import walls
from prumada.standards.aci318.slender_walls import PHI_BENDING, TENSION_CONTROLLED, WallSection
from prumada.standards.nbr6118.materials import UNIT_WEIGHT, bar_area

_CURE = msg("Leave more concrete above and below the openings, narrow them, or thicken the panel.")


@dataclass(frozen=True, slots=True)
class Trimmers:
    """The bars along each side of an opening, in all layers together."""

    count: int
    diameter_mm: float

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter_mm)


def mesh_proofs(case: PanelCase, mesh: Mesh) -> Iterator[Proof]:
    """On the horizontal bars alone: the wind, and with what it leaves of them, the moment that couples the piers."""
    shape, h = case.shape, case.shape.thickness
    d = (
        h - case.project.tilt_up.cover - mesh.diameter_mm / 2000
        if shape.panel.layers == 2
        else h / 2 - mesh.diameter_mm / 1000
    )
    for band in shape.bands:
        pressures = np.abs(case.ultimate.pressures(band.start, band.end)).max(axis=0)
        load, span = float(pressures.max()) * (band.high - band.low), band.end - band.start + h
        section = WallSection(band.top - band.bottom, h, d, mesh.area_per_m * (band.top - band.bottom), case.materials)
        # Steel beyond what leaves the section tension-controlled does not count.
        useful = min(1.0, TENSION_CONTROLLED * d / float(section.neutral_axis(np.zeros(()))))
        section = WallSection(section.width, h, d, useful * section.steel, case.materials)
        steps = case.ultimate.names[pressures.argmax()], _label(band), f"w = {load:.2f} kN/m; l = {span:.2f} m"
        moment = PHI_BENDING * float(section.nominal_moment(np.zeros(())))
        shear = float(walls.concrete_shear(case.materials, section.width * d))
        title = msg("Bands at openings: bending out of the plane")
        yield Proof("ACI 318 22.3", title, load * span**2 / 8, moment, "kN·m", steps, cure=_CURE)
        title = msg("Bands at openings: shear out of the plane")
        yield Proof("ACI 318 22.5.5.1", title, load * span / 2, shear, "kN", steps, cure=_CURE)
        if band.bottom > 0:
            spare = shape.panel.layers * section.steel * max(1 - load * span**2 / 8 / moment, 0)
            capacity = walls.in_plane_moment(
                case.materials, length=section.width, thickness=h, steel=spare, axial=np.zeros(())
            )
            moments = _coupling(case, band) * (band.end - band.start) / 2
            title, steps = (
                msg("Lintels: bending that couples the piers"),
                (case.ultimate.names[moments.argmax()], *steps[1:]),
            )
            yield Proof("ACI 318 11.5.2", title, float(moments.max()), float(capacity), "kN·m", steps[:2], cure=_CURE)


def lintel_proofs(case: PanelCase, trimmers: Trimmers, vertical: Mesh) -> Iterator[tuple[Proof, Proof]]:
    """Under what bears on a band: bending on the trimmers alone, and shear, with that which couples the piers."""
    shape, actions, h, given = case.shape, case.ultimate, case.shape.thickness, case.materials
    for band in (each for each in shape.bands if each.bottom > 0):
        span, depth = band.end - band.start + h, band.top - band.bottom
        # A band takes the levels up to the next one.
        ceiling = min(
            (b.bottom for b in shape.bands if b.start == band.start and b.bottom > band.bottom), default=np.inf
        )
        ours = (band.bottom <= np.array(shape.levels)) & (np.array(shape.levels) < ceiling)
        own = UNIT_WEIGHT * h * shape.area((band.start, band.end), (band.bottom, min(ceiling, shape.height)))
        even = own / (band.end - band.start) * actions.own_weight
        even = even + np.abs(actions.even_loads[:, ours]).sum(axis=1).max(axis=0) / shape.width
        over = ours[actions.point_levels] & (band.start < actions.point_xs) & (actions.point_xs < band.end)
        xs, loads = actions.point_xs[over] - band.start + h / 2, np.abs(actions.point_loads[:, over]).max(axis=0)

        moments = even * span**2 / 8 + (xs * (1 - xs / span)) @ loads
        shears = even * span / 2 + np.maximum(xs / span, 1 - xs / span) @ loads + _coupling(case, band)

        force = trimmers.area * given.fy
        block = force / (0.85 * given.fc * h)
        d = depth - case.project.tilt_up.cover - 0.05
        # A deep band arches, with a lever arm that its span limits.
        arm = min(d - block / 2, 0.6 * span) if block / given.beta1 <= TENSION_CONTROLLED * d else 0.0
        # A diagonal crack crosses no more bars than the span holds.
        steel = shape.panel.layers * vertical.area_per_m * (vertical.spacing <= d / 2) * min(1, (span - h) / depth)
        shear = walls.in_plane_shear(given, length=depth, thickness=h, steel_per_m=steel)
        (bent,), (sheared,) = worst_place(moments, 1.0), worst_place(shears, 1.0)
        steps = (
            actions.names[bent],
            _label(band),
            f"φMn = 0.9·As·fy·z; As = {1e4 * trimmers.area:.2f} cm²; z = {arm:.2f} m",
        )
        titles = msg("Lintels: bending in the plane"), msg("Lintels: shear in the plane")
        yield (
            Proof(
                "ACI 318 22.3", titles[0], float(moments[bent]), PHI_BENDING * force * arm, "kN·m", steps, cure=_CURE
            ),
            Proof(
                "ACI 318 11.5.4",
                titles[1],
                float(shears[sheared]),
                float(shear),
                "kN",
                (actions.names[sheared], _label(band)),
                cure=_CURE,
            ),
        )


def support_refusal(case: PanelCase) -> tuple[Message, Message] | None:
    actions = case.ultimate
    if not actions.held_at_top:
        return msg("No bar of the roof props its top."), msg("Generate the roof again, or draw a bar to the panel.")
    for x, level in zip(actions.point_xs.tolist(), actions.point_levels.tolist(), strict=True):
        if case.shape.in_opening(x, case.shape.levels[level] - 1e-6):
            reason = msg(
                "A beam bears in one of its openings, at x = {x:.2f} m and z = {z:.2f} m.",
                x=x,
                z=case.shape.levels[level],
            )
            return reason, msg("Move the opening or the beam.")
    return None


def _coupling(case: PanelCase, band: Band) -> FloatArray:
    """The upright shear across a band: how much the piers' couple changes from the opening below to that above."""
    beside = zip(case.shape.strips, case.loads, strict=True)
    couple = np.sum([loads.couple for strip, loads in beside if strip.middle < band.start], axis=0)
    first, last = (np.abs(case.loads[0].beam.heights - z).argmin() for z in (band.low, band.high))
    return np.asarray(np.abs(couple[first] - couple[last] * (band.top < case.shape.height)))


def _label(band: Band) -> str:
    return f"x = {band.start:.2f} … {band.end:.2f} m; z = {band.bottom:.2f} … {band.top:.2f} m"
