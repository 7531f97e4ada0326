"""The bands above and below openings, as simple spans between the strips: across the panel's plane and in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.case import Mesh, PanelCase
from prumada.design.panels.proofs import Proof
from prumada.design.panels.shape import Band
from prumada.language import Message, msg
from prumada.standards.aci318 import walls
from prumada.standards.aci318.slender_walls import PHI_BENDING, TENSION_CONTROLLED, WallSection
from prumada.standards.nbr6118.materials import UNIT_WEIGHT, bar_area

_CURE = msg("Leave more concrete above and below the openings, narrow them, or thicken the panel.")
_FIRST_ROW, _ROW_PITCH = 0.05, 0.07  # of the trimmers, inside the cover


@dataclass(frozen=True, slots=True)
class Trimmers:
    """The bars along each side of an opening, in all layers together."""

    count: int
    diameter_mm: float

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter_mm)

    def rows(self, layers: int, cover: float) -> list[float]:
        """How far each lies from the opening."""
        return [cover + _FIRST_ROW + row * _ROW_PITCH for row in range(self.count // layers)]


class _Lintel(NamedTuple):
    """A band above an opening with its loads, by combination. Those that bear come with the wind's part and without."""

    span: float
    own: FloatArray  # its weight per metre
    even: FloatArray  # (2, levels, combinations), per metre
    xs: FloatArray
    points: FloatArray  # (2, xs, combinations)

    @classmethod
    def of(cls, case: PanelCase, band: Band) -> "_Lintel":
        shape, actions, h, clear = case.shape, case.ultimate, case.shape.thickness, band.end - band.start
        # A band takes the levels up to the next one.
        above = (each.bottom for each in shape.bands if each.start == band.start and each.bottom > band.bottom)
        ceiling, levels = min(above, default=np.inf), np.array(shape.levels)
        ours = (band.bottom <= levels) & (levels < ceiling)
        own = UNIT_WEIGHT * h * shape.area((band.start, band.end), (band.bottom, min(ceiling, shape.height))) / clear
        over = ours[actions.point_levels] & (band.start < actions.point_xs) & (actions.point_xs < band.end)
        even, xs = actions.even_loads[:, ours] / shape.width, actions.point_xs[over] - band.start + h / 2
        return cls(clear + h, own * actions.own_weight, even, xs, actions.point_loads[:, over])

    def downwards(self) -> tuple[FloatArray, FloatArray]:
        """Moments and shears, with every load taken downwards and its peaks added."""
        span, xs, points = self.span, self.xs, np.abs(self.points).max(axis=0)
        even = self.own + np.abs(self.even).sum(axis=1).max(axis=0)
        shears = even * span / 2 + np.maximum(xs / span, 1 - xs / span) @ points
        return even * span**2 / 8 + (xs * (1 - xs / span)) @ points, shears

    def uplift(self) -> FloatArray:
        """The moments that stretch its top, against its own weight."""
        span, at = self.span, np.append(self.xs, self.span / 2)[:, None]
        even = np.maximum(-self.even, 0).sum(axis=1).max(axis=0) - self.own
        influence = np.minimum(at, self.xs) * (1 - np.maximum(at, self.xs) / span)
        moments = even * at * (span - at) / 2 + influence @ np.maximum(-self.points, 0).max(axis=0)
        return np.asarray(moments.max(axis=0, initial=0))


def mesh_proofs(case: PanelCase, mesh: Mesh) -> Iterator[Proof]:
    """On the horizontal bars alone: the wind, and with what it leaves of them, uplift and the piers' coupling."""
    shape, names, h, size = case.shape, case.ultimate.names, case.shape.thickness, mesh.diameter_mm / 1000
    d = h - case.project.tilt_up.cover - size / 2 if shape.panel.layers == 2 else h / 2 - size
    for band in shape.bands:
        pressures, depth = np.abs(case.ultimate.pressures(band.start, band.end)).max(axis=0), band.top - band.bottom
        load, span = float(pressures.max()) * (band.high - band.low), band.end - band.start + h
        section = WallSection(depth, h, d, mesh.area_per_m * depth, case.materials).tension_controlled()
        steps = names[pressures.argmax()], _label(band), f"w = {load:.2f} kN/m; l = {span:.2f} m"
        moment = PHI_BENDING * float(section.nominal_moment(np.zeros(())))
        shear = float(walls.concrete_shear(case.materials, depth * d))
        title = msg("Bands at openings: bending out of the plane")
        yield Proof("ACI 318 22.3", title, load * span**2 / 8, moment, "kN·m", steps, cure=_CURE)
        title = msg("Bands at openings: shear out of the plane")
        yield Proof("ACI 318 22.5.5.1", title, load * span / 2, shear, "kN", steps, cure=_CURE)
        if band.bottom > 0:
            spare = shape.panel.layers * section.steel * max(1 - load * span**2 / 8 / moment, 0)
            capacity = walls.in_plane_moment(case.materials, length=depth, thickness=h, steel=spare, axial=np.zeros(()))
            moments = _coupling(case, band) * (band.end - band.start) / 2 + _Lintel.of(case, band).uplift()
            title, where = msg("Lintels: bending by uplift and by the piers"), (names[moments.argmax()], _label(band))
            yield Proof("ACI 318 11.5.2", title, float(moments.max()), float(capacity), "kN·m", where, cure=_CURE)


def lintel_bending(case: PanelCase, trimmers: Trimmers) -> Iterator[Proof]:
    """Under what bears on each, on the trimmers alone."""
    title, h, given = msg("Lintels: bending in the plane"), case.shape.thickness, case.materials
    force = trimmers.area * given.fy
    block = force / (0.85 * given.fc * h)
    for band in (each for each in case.shape.bands if each.bottom > 0):
        lintel, d = _Lintel.of(case, band), _depth(case, band, trimmers)
        moments = lintel.downwards()[0]
        # A deep band arches, with a lever arm that its span limits.
        arm = min(d - block / 2, 0.6 * lintel.span) if block / given.beta1 <= TENSION_CONTROLLED * d else 0.0
        working = f"φMn = 0.9·As·fy·z; As = {1e4 * trimmers.area:.2f} cm²; z = {arm:.2f} m"
        steps = case.ultimate.names[moments.argmax()], _label(band), working
        yield Proof("ACI 318 22.3", title, float(moments.max()), PHI_BENDING * force * arm, "kN·m", steps, cure=_CURE)


def lintel_shear(case: PanelCase, trimmers: Trimmers, vertical: Mesh) -> Iterator[Proof]:
    """Under what bears on each, with the shear that couples the piers."""
    title, shape = msg("Lintels: shear in the plane"), case.shape
    for band in (each for each in shape.bands if each.bottom > 0):
        shears, depth = _Lintel.of(case, band).downwards()[1] + _coupling(case, band), band.top - band.bottom
        d = _depth(case, band, trimmers)
        # A diagonal crack crosses no more bars than the span holds.
        crossing = min(1, (band.end - band.start) / depth) * (vertical.spacing <= d / 2)
        capacity = walls.in_plane_shear(
            case.materials,
            length=max(min(depth, d / walls.SHEAR_DEPTH), 0),
            thickness=shape.thickness,
            steel_per_m=shape.panel.layers * vertical.area_per_m * crossing,
        )
        steps = case.ultimate.names[shears.argmax()], _label(band)
        yield Proof("ACI 318 11.5.4", title, float(shears.max()), float(capacity), "kN", steps, cure=_CURE)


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


def _depth(case: PanelCase, band: Band, trimmers: Trimmers) -> float:
    """d, to the centroid of the trimmers."""
    return band.top - band.bottom - float(np.mean(trimmers.rows(case.shape.panel.layers, case.project.tilt_up.cover)))


def _label(band: Band) -> str:
    return f"x = {band.start:.2f} … {band.end:.2f} m; z = {band.bottom:.2f} … {band.top:.2f} m"
