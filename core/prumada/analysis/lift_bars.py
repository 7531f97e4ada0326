"""The lifts as vertical Timoshenko beam-columns with rigid ends.

Each end has (u1, u2, w, s1, s2, twist) on the section's principal axes, s being the slope du/dz. A lift has
twelve modes with a diagonal stiffness: shortening, twist, and five per bending plane. Two of the five are
single and double curvature; the other three (the leans of the flexible part and of the rigid ends) resist
nothing, and matter only under axial force.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prumada.arrays import BoolArray, FloatArray
from prumada.model.geometry import Lift
from prumada.model.profiles import profile_named
from prumada.model.project import Project
from prumada.model.shed_geometry import panel_face, solid_strips
from prumada.model.tilt_up import Panel
from prumada.sections.properties import properties_of
from prumada.sections.steel import SHEAR_MODULUS_RATIO, steel_properties
from prumada.sections.steel import UNIT_WEIGHT as STEEL_UNIT_WEIGHT
from prumada.standards.nbr6118.materials import POISSON, UNIT_WEIGHT, secant_modulus

MODES = 12
_AXIAL, _TWIST = 0, 1
_SINGLE, _DOUBLE, _LEANS = slice(2, 4), slice(4, 6), slice(6, 12)


@dataclass(frozen=True)
class LiftBars:
    is_steel: BoolArray
    angles: FloatArray  # (lifts,) of the first principal axis on the plan
    principal_angles: FloatArray  # (lifts,) of that axis from local x
    weights: FloatArray
    axial: FloatArray  # EA/L
    twisting: FloatArray  # GJ/L
    bending: FloatArray  # (lifts, 2 planes) EI
    shear_ratio: FloatArray  # (lifts, 2) 12·EI/(GAs·L²)
    lengths: FloatArray  # (lifts, 3, 2): the flexible part, the bottom rigid end, the top one
    modes: FloatArray  # (lifts, modes, 12 freedoms)

    @classmethod
    def of(cls, lifts: Sequence[Lift], rigid_ends: FloatArray, project: Project) -> "LiftBars":
        """`rigid_ends` is (lifts, 2 ends, 2 planes)."""
        table = np.array([_rigidities(project, lift) for lift in lifts])
        principal, weight, axial, twisting = table[:, :4].T
        bending, shear = table[:, 4:6], table[:, 6:]
        height = np.array([lift.height for lift in lifts])
        flexible = height[:, None] - rigid_ends.sum(axis=1)
        return cls(
            is_steel=np.array([lift.profile is not None for lift in lifts]),
            angles=np.radians([lift.footprint.angle_deg for lift in lifts]) + principal,
            principal_angles=principal,
            weights=weight * height,
            axial=axial / height,
            twisting=twisting / height,
            bending=bending,
            shear_ratio=project.analysis.shear_deformation * 12 * bending / (shear * flexible**2),
            lengths=np.concatenate([flexible[:, None], rigid_ends], axis=1),
            modes=_modes(flexible, rigid_ends),
        )

    def stiffness(self, *, flexure: float, modulus: float, axial: float, steel: float = 1.0) -> FloatArray:
        """(lifts, modes), with factors on the concrete's EI, E and EA, and on the steel's E."""
        stiffness = np.zeros((len(self.axial), MODES))
        stiffness[:, _AXIAL], stiffness[:, _TWIST] = self.axial, self.twisting
        stiffness[:, _SINGLE] = 2 * self.bending / self.lengths[:, 0]
        stiffness[:, _DOUBLE] = 3 * stiffness[:, _SINGLE] / (1 + self.shear_ratio)
        concrete = np.full(MODES, flexure)
        concrete[[_AXIAL, _TWIST]] = axial, 1
        return stiffness * np.where(self.is_steel[:, None], steel, modulus * concrete)

    def softening(self, n: FloatArray, flexure: FloatArray) -> tuple[FloatArray, BoolArray]:
        """What (lifts, cases) compression adds to the (lifts, modes, cases) stiffness, and which lifts buckle
        even between clamped ends. `flexure` is the whole factor on the EI of each.

        These are the exact stability functions, with Engesser's allowance for shear.
        """
        length, ratio = self.lengths[:, 0, :, None], self.shear_ratio[..., None]
        bending = (flexure[:, None] * self.bending)[..., None]
        load = n[:, None] * length**2 / (4 * bending)
        buckled = load * (1 + np.pi**2 * ratio / 3) >= np.pi**2
        load = np.where(buckled, 0, load)
        half_angle_squared = load / (1 - load * ratio / 3)
        curve = _cotangent_term(half_angle_squared)
        change = np.zeros((len(n), MODES, n.shape[1]))
        change[:, _SINGLE] = -2 * bending / length * half_angle_squared * curve
        change[:, _DOUBLE] = 2 * bending / length * (1 / (curve + ratio / 3) - 3 / (1 + ratio))
        change[:, _LEANS] = -self.lengths.reshape(-1, 6, 1) * n[:, None]
        return change, buckled[:, 0] | buckled[:, 1]

    def end_transforms(self, arms: FloatArray) -> FloatArray:
        """(lifts, 2, 6, 6): an end's freedoms from those of a point on plan axes, the (lifts, 2, 2) arms away."""
        cos, sin = (np.repeat(values[:, None], 2, axis=1) for values in (np.cos(self.angles), np.sin(self.angles)))
        x, y, zero, one = arms[..., 0], arms[..., 1], np.zeros_like(cos), np.ones_like(cos)
        rows = [
            [cos, sin, zero, zero, zero, x * sin - y * cos],
            [-sin, cos, zero, zero, zero, x * cos + y * sin],
            [zero, zero, one, y, -x, zero],
            [zero, zero, zero, -sin, cos, zero],
            [zero, zero, zero, -cos, -sin, zero],
            [zero, zero, zero, zero, zero, one],
        ]
        return np.array(rows).transpose(2, 3, 0, 1)

    def end_actions(self, mode_forces: FloatArray, weights: FloatArray | None = None) -> FloatArray:
        """(lifts, 2, 6, cases): what the joints exert on each end, given the (lifts, cases) weights that act."""
        actions = (self.modes.swapaxes(1, 2) @ mode_forces).reshape(len(self.axial), 2, 6, -1)
        if weights is not None:
            actions[:, :, 2] += weights[:, None] / 2
        return actions

    def section_forces(self, actions: FloatArray) -> FloatArray:
        """(lifts, 2, 6, cases) on local axes: n, vx, vy, t, mx, my, with compression positive."""
        u1, u2, w, s1, s2, twist = np.moveaxis(actions * np.array([-1.0, 1.0])[:, None, None], 2, 0)
        cos, sin = (values[:, None, None] for values in (np.cos(self.principal_angles), np.sin(self.principal_angles)))
        forces = [
            -w,
            u1 * cos - u2 * sin,
            u1 * sin + u2 * cos,
            twist,
            s1 * sin + s2 * cos,
            s1 * cos - s2 * sin,
        ]
        return np.stack(forces, axis=2)


def _rigidities(project: Project, lift: Lift) -> tuple[float, ...]:
    """The principal angle and the weight per metre; then EA, GJ, EI in the two planes, and GAs in the two."""
    if lift.profile:
        steel, modulus = steel_properties(profile_named(lift.profile)), 1000 * project.steel.modulus_mpa
        shear = SHEAR_MODULUS_RATIO * modulus
        bending = modulus * steel.inertia_y, modulus * steel.inertia_x
        shearing = shear * steel.shear_area_x, shear * steel.shear_area_y
        return 0.0, STEEL_UNIT_WEIGHT * steel.area, modulus * steel.area, shear * steel.torsion, *bending, *shearing
    if lift.panel:
        return _panel_rigidities(project, lift, lift.panel)
    section, modulus = properties_of(lift.footprint.section), secant_modulus(project.pillar_fck_mpa(lift.storey))
    shear = modulus / (2 * (1 + POISSON))
    bending, shearing = (modulus * section.inertia_y, modulus * section.inertia_x), (shear * section.shear_area,) * 2
    weight = UNIT_WEIGHT * section.area
    return section.principal_angle, weight, modulus * section.area, shear * section.torsion, *bending, *shearing


def _panel_rigidities(project: Project, lift: Lift, panel: Panel) -> tuple[float, ...]:
    """Of the strips beside its openings. In its plane they also bend between sill and head, which acts as shear."""
    modulus, h = secant_modulus(project.concrete.fck_mpa), panel.thickness
    shear, strips = modulus / (2 * (1 + POISSON)), np.array(solid_strips(panel, lift.bottom, lift.top))
    widths, middles = np.diff(strips)[:, 0], strips.mean(axis=1)
    area, own = h * widths.sum(), h * (widths**3).sum() / 12
    in_plane = own + h * widths @ (middles - np.average(middles, weights=widths)) ** 2
    piers = [each.height for each in panel.openings if each.sill < lift.top and each.sill + each.height > lift.bottom]
    racking = 1.2 / (shear * area) + max(piers, default=0) ** 2 / (12 * modulus * own)
    top = lift.top + panel.parapet * (lift.storey == len(project.storeys) - 1)
    weight = UNIT_WEIGHT * h * panel_face(panel, lift.bottom, top).area / lift.height
    bending = modulus * in_plane, modulus * area * h**2 / 12
    return 0.0, weight, modulus * area, shear * area * h**2 / 3, *bending, 1 / racking, shear * area / 1.2


def _modes(flexible: FloatArray, rigid_ends: FloatArray) -> FloatArray:
    modes = np.zeros((len(flexible), MODES, 12))
    modes[:, _AXIAL, [2, 8]] = modes[:, _TWIST, [5, 11]] = -1, 1
    for plane in range(2):
        bottom, top = np.eye(12)[3 + plane], np.eye(12)[9 + plane]
        lean = np.eye(12)[6 + plane] - np.eye(12)[plane]
        lean = (lean - rigid_ends[:, :, plane] @ np.array([bottom, top])) / flexible[:, plane, None]
        modes[:, _SINGLE.start + plane] = (bottom - top) / np.sqrt(2)
        modes[:, _DOUBLE.start + plane] = (bottom + top - 2 * lean) / np.sqrt(2)
        for place, mode in enumerate((lean, bottom, top)):
            modes[:, _LEANS.start + 2 * place + plane] = mode
    return modes


def _cotangent_term(squared: FloatArray) -> FloatArray:
    """(1 − α·cot α)/α² from α², which is negative in tension."""
    result = 1 / 3 + squared * (1 / 45 + squared * (2 / 945 + squared * (1 / 4725 + squared * 2 / 93555)))
    large = np.abs(squared) > 0.25
    values = squared[large]
    alpha = np.sqrt(np.abs(values))
    result[large] = (1 - alpha / np.where(values > 0, np.tan(alpha), np.tanh(alpha))) / values
    return result
