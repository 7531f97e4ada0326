"""A panel that tilts up about its foot on equalised slings, against its early tensile strength."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.proofs import Proof
from prumada.design.panels.result import Lifting
from prumada.design.panels.shape import SHALLOWEST_BAND, PanelShape, materials_of
from prumada.language import Message, msg
from prumada.model.project import Project
from prumada.standards.nbr6118.materials import UNIT_WEIGHT

EDGE_DISTANCE = 0.15  # of an insert from any edge

_ALLOWED_STRESS = 0.498  # times √f'c in MPa: 6·√f'c in psi, 80% of the modulus of rupture
_RESISTING_WIDTH = 15  # thicknesses, for bending across the panel at a row
_TILTS = np.radians(np.arange(0.0, 86.0, 2.5))
_SPREADS = sorted(np.linspace(0.5, 1.6, 45).tolist(), key=lambda scale: abs(scale - 1))
_CURE = msg("Add or move lifting points, lift at a higher strength, or thicken the panel.")


@dataclass(frozen=True)
class LiftingDesign:
    """Rows that cannot lift the panel give only a `refusal`: its reason and its cure."""

    lifting: Lifting | None
    proofs: tuple[Proof, ...] = ()
    refusal: tuple[Message, Message] | None = None


class Tilting(NamedTuple):
    """By tilt, for as long as the foot stays on the ground."""

    angles: FloatArray
    tension: FloatArray  # in the slings of one row
    normal: FloatArray  # (tilts, rows): the part of it square to the panel
    heights: FloatArray
    moments: FloatArray  # (tilts, heights)
    stresses: FloatArray


def allowed_stress_mpa(project: Project) -> float:
    return _ALLOWED_STRESS * math.sqrt(materials_of(project, early=True).fck_mpa)


def design_lifting(project: Project, shape: PanelShape, rows: tuple[float, ...]) -> LiftingDesign:
    heights = np.array(sorted(rows))
    columns = [insert_columns(shape, row) for row in heights.tolist()]
    placed = [each for each in columns if each is not None]
    for row, found in zip(heights.tolist(), columns, strict=True):
        if found is None:
            reason = msg(
                "A lifting point of the row at {row:g} m falls in an opening, or within 15 cm of an edge.", row=row
            )
            return LiftingDesign(None, refusal=(reason, msg("Move the row, or change the number of points across.")))
    if (tilting := tilt(shape, heights, project.tilt_up.bond_factor)) is None:
        reason = msg(
            "The lifting rows pull at {pull:.2f} m, not above the centre of gravity at {centre:.2f} m, "
            "so the panel would not stand up.",
            pull=float(heights.mean()),
            centre=shape.centre_of_gravity[1],
        )
        return LiftingDesign(None, refusal=(reason, msg("Raise the lifting rows.")))
    worst, place = np.unravel_index(tilting.stresses.argmax(), tilting.stresses.shape)
    limits = [heights[0] / 2, *((heights[1:] + heights[:-1]) / 2), shape.height]
    across, row = max(
        (_stress_across(shape, xs, (limits[index], limits[index + 1]), tilting.normal[:, index].max()), heights[index])
        for index, xs in enumerate(placed)
    )
    lifting = Lifting(
        inserts=tuple((x, z) for z, xs in zip(heights.tolist(), placed, strict=True) for x in xs.tolist()),
        insert_force=float(tilting.tension.max()) / shape.panel.picks_across,
        angle=abs(round(float(tilting.angles[worst]), 3)),
        stress_along_mpa=float(tilting.stresses[worst, place]) / 1000,
        stress_across_mpa=across / 1000,
        allowed_stress_mpa=allowed_stress_mpa(project),
        heights=tilting.heights,
        moments=tilting.moments[worst],
    )
    strength = f"0.498·√f'ci = 0.498·√{materials_of(project, early=True).fck_mpa:g}"
    where = f"θ = {math.degrees(lifting.angle):.0f}°; z = {tilting.heights[place]:.2f} m; "
    where += f"M = {lifting.moments[place]:.1f} kN·m"
    proofs = tuple(
        Proof("Dayton Superior", title, stress, lifting.allowed_stress_mpa, "MPa", (step, strength), cure=_CURE)
        for title, stress, step in (
            (msg("Lifting stress along the height"), lifting.stress_along_mpa, where),
            (msg("Lifting stress across the width"), lifting.stress_across_mpa, f"z = {row:.2f} m"),
        )
    )
    return LiftingDesign(lifting, proofs)


def insert_columns(shape: PanelShape, row: float) -> FloatArray | None:
    """Evenly spaced about the centre of gravity, as near as openings allow to where sagging equals hogging."""
    count = shape.panel.picks_across
    ideal = (np.arange(count) - (count - 1) / 2) * shape.width / (count - 1 + math.sqrt(0.5))
    for scale in _SPREADS if row <= shape.height - EDGE_DISTANCE + 1e-9 else ():
        xs = shape.centre_of_gravity[0] + scale * ideal
        inside = xs[0] >= EDGE_DISTANCE and xs[-1] <= shape.width - EDGE_DISTANCE
        if inside and not any(shape.in_opening(x, row, EDGE_DISTANCE) for x in xs.tolist()):
            return np.asarray(xs)
    return None


def sling_directions(rows: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The tilts, and (tilts, rows, along and square to the panel) unit vectors towards the hook.

    The slings run over sheaves, so they share one tension and keep their total length; flat, the outer ones stand at
    about 60°. The hook thus moves on a curve, and the panel's tilt is where that curve's normal is plumb.
    """
    spread, offsets = float(np.ptp(rows)), rows - rows.mean()
    if spread < 1e-6:
        return _TILTS, np.tile(np.column_stack([np.sin(_TILTS), np.cos(_TILTS)])[:, None], (1, len(rows), 1))
    total = np.hypot(offsets, spread * math.sqrt(3) / 2).sum()

    def towards(bearings: FloatArray) -> tuple[FloatArray, FloatArray]:
        ray, reach = np.column_stack([np.sin(bearings), np.cos(bearings)])[:, None], np.full(len(bearings), spread)
        for _ in range(5):
            slings = reach[:, None, None] * ray - np.outer(offsets, [1, 0])
            lengths = np.linalg.norm(slings, axis=2)
            units = slings / lengths[..., None]
            reach = reach - (lengths.sum(axis=1) - total) / (units * ray).sum(axis=(1, 2))
        return np.arctan2(*units.sum(axis=1).T), units

    bearings = np.linspace(-0.3, math.pi / 2, 80)
    return towards(np.interp(_TILTS, towards(bearings)[0], bearings))


def tilt(shape: PanelShape, rows: FloatArray, bond_factor: float) -> Tilting | None:
    """None if the foot would rise first. The inserts are in the upper face, and the pivot is the lower edge."""
    angles, units = sling_directions(rows)
    h, (sin, cos) = shape.thickness, (np.sin(angles), np.cos(angles))
    along, square = units[..., 0], units[..., 1]
    factor = np.where(np.arange(len(angles)) == 0, bond_factor, 1.0)
    tension = shape.weight * (shape.centre_of_gravity[1] * cos - h / 2 * sin) / (square * rows - along * h).sum(axis=1)
    grounded = np.logical_and.accumulate(
        (tension > 0) & (tension * np.linalg.norm(units.sum(axis=1), axis=1) < shape.weight)
    )
    if not grounded[0]:
        return None

    breaks = np.concatenate([rows, shape.holes[:, 1].ravel()])
    heights = np.unique(
        np.clip([*np.linspace(0, shape.height, 81), *(breaks - 1e-6), *(breaks + 1e-6)], 0, shape.height)
    )
    pieces = shape.area((0, shape.width), (heights[:-1], heights[1:]))
    above, first = (
        np.append(np.cumsum(each[::-1])[::-1], 0) for each in (pieces, pieces * (heights[1:] + heights[:-1]) / 2)
    )
    arms = rows[:, None] - heights
    slung = square @ np.maximum(arms, 0) - along @ (arms > 0) * h / 2
    moments = tension[:, None] * slung - UNIT_WEIGHT * h * np.outer(cos, first - above * heights)
    pulls = tension[:, None] * (along @ (arms > 0)) - UNIT_WEIGHT * h * np.outer(sin, above)
    widths = pieces / np.diff(heights)
    net = np.minimum(np.append(widths, np.inf), np.append(np.inf, widths))
    # The slings' squeeze is local, so only tension counts.
    stresses = factor[:, None] * (6 * np.abs(moments) / h + np.maximum(pulls, 0)) / (net * h)
    tension, moments = factor * tension, factor[:, None] * moments
    normal = tension[:, None] * square
    return Tilting(
        angles[grounded], tension[grounded], normal[grounded], heights, moments[grounded], stresses[grounded]
    )


def _stress_across(shape: PanelShape, inserts: FloatArray, between: tuple[float, float], force: float) -> float:
    """A row's inserts carry the concrete `between` two heights, as a beam across the panel."""
    xs = np.unique(np.round([*np.linspace(0, shape.width, 61), *inserts, *shape.holes[:, 0].ravel()], 6))
    pieces, middles = shape.area((xs[:-1], xs[1:]), between), (xs[1:] + xs[:-1]) / 2
    offsets = middles - np.average(middles, weights=pieces)
    skew = inserts.mean() - np.average(middles, weights=pieces)
    loads = force * pieces * (1 / pieces.sum() + skew * offsets / (pieces @ offsets**2))
    moments = np.maximum(xs[:, None] - inserts, 0).mean(axis=1) * force - np.maximum(xs[:, None] - middles, 0) @ loads
    depths = np.clip(pieces / np.diff(xs), SHALLOWEST_BAND, _RESISTING_WIDTH * shape.thickness)
    return float((6 * np.maximum(np.abs(moments[1:]), np.abs(moments[:-1])) / (depths * shape.thickness**2)).max())
