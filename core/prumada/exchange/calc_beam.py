"""One section of a beam in bending and shear, for `prumada calc`."""

from typing import Any

import numpy as np

from prumada.checks import Check
from prumada.language import msg
from prumada.model.json_input import convert
from prumada.model.project import Edition
from prumada.model.ranges import require_force, require_range
from prumada.model.record import Record
from prumada.model.validation import validate_fck
from prumada.standards.nbr6118 import bending
from prumada.standards.nbr6118.beams import LEAST_WIDTH, web_shear
from prumada.standards.nbr6118.shear import minimum_stirrups

_NEAREST_TO_FACE = 0.015  # no cover leaves the centre of a bar nearer


class BeamInput(Record, frozen=True):
    """Forces are design values. `flange` is its whole width and its thickness; a negative `md` ignores it."""

    fck_mpa: float
    b: float
    h: float
    d: float
    md: float = 0.0
    vd: float = 0.0
    d_compression: float | None = None
    flange: tuple[float, float] | None = None
    strut_angle_deg: float | None = None
    edition: Edition = "2026"


def calculate_beam(fields: dict[str, Any]) -> dict[str, Any]:
    """The steel that the forces need, and beside it the minimum. Raises InputError."""
    given = convert(fields, BeamInput)
    _validate(given)
    block = bending.stress_block(given.fck_mpa, given.edition)
    width, thickness = given.flange if given.flange and given.md >= 0 else (given.b, 0.0)
    steel = bending.required_steel(
        block,
        moment=abs(given.md),
        width=given.b,
        depth=given.d,
        compression_depth=given.h - given.d if given.d_compression is None else given.d_compression,
        overhang=width - given.b,
        flange_thickness=thickness,
    )
    web = web_shear(
        shear=np.array(abs(given.vd)),
        depth=np.array(given.d),
        width=given.b,
        fck_mpa=given.fck_mpa,
        edition=given.edition,
        angle_deg=given.strut_angle_deg,
    )
    area = given.b * given.h + (width - given.b) * thickness
    total = 1e4 * float(steel.tension + steel.compression)
    checks = [
        Check("17.4.2", msg("Shear in the struts"), abs(given.vd), float(web.strut), "kN"),
        Check("17.3.5.2.4", msg("Maximum steel"), total, 1e4 * bending.MAXIMUM_STEEL_RATIO * area, "cm²"),
        Check("13.2.2", msg("Least width"), 100 * LEAST_WIDTH, 100 * given.b, "cm", rule=True),
    ]
    least_stirrups = minimum_stirrups(fck_mpa=given.fck_mpa, edition=given.edition, width=given.b)
    return {
        "passes": all(check.passes for check in checks),
        "failures": [str(check.shortfall) for check in checks if not check.passes],
        "steel_area_cm2": 1e4 * float(steel.tension),
        "compression_steel_cm2": 1e4 * float(steel.compression),
        "minimum_steel_cm2": 1e4 * bending.minimum_ratio(given.fck_mpa) * area,
        "neutral_axis": float(steel.neutral_axis),
        "strut_resistance": float(web.strut),
        "concrete_shear": float(web.concrete),
        "stirrups_cm2_per_m": 1e4 * max(float((abs(given.vd) - web.concrete) / web.per_stirrups), least_stirrups),
        "minimum_stirrups_cm2_per_m": 1e4 * least_stirrups,
    }


def _validate(given: BeamInput) -> None:
    validate_fck("beam", given.fck_mpa)
    require_range("beam", "b", given.b, 0.05, 10, "m")
    require_range("beam", "h", given.h, 0.05, 10, "m")
    require_range("beam", "d", given.d, given.h / 2 + 0.001, given.h - _NEAREST_TO_FACE, "m")
    for key, value in (("md", given.md), ("vd", given.vd)):
        require_force("beam", key, value)
    if given.d_compression is not None:
        require_range("beam", "d_compression", given.d_compression, _NEAREST_TO_FACE, given.h / 2, "m")
    if given.flange:
        require_range("beam", "flange", given.flange[0], given.b, 20, "m")
        require_range("beam", "flange", given.flange[1], 0.01, given.h, "m")
    if given.strut_angle_deg is not None:
        require_range("beam", "strut_angle_deg", given.strut_angle_deg, 30, 45)
