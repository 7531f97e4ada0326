"""`prumada calc` for punching at one pillar."""

from typing import Any, Literal

import numpy as np
import shapely

from prumada.design.punching.collapse import collapse_bars
from prumada.design.punching.connection import Connection, design_connection
from prumada.design.punching.contours import PillarSite
from prumada.exchange.results_checks import check_data, finite
from prumada.exchange.results_file import shear_steel_data
from prumada.language import msg
from prumada.model.geometry import section_outline
from prumada.model.guards import MAX_OPENINGS
from prumada.model.json_input import convert
from prumada.model.project import Edition, Polygon, PunchingSteel, Section
from prumada.model.ranges import require_at_most, require_range
from prumada.model.record import Record, Ring
from prumada.model.validation import validate_fck, validate_section
from prumada.standards.nbr6118.punching import strut_resistance

_SLAB_REACH = 30.0
_TO_THE_STEEL = 0.035


class PunchingInput(Record, frozen=True):
    """An edge pillar has the slab's edge flush with its −x face; a corner pillar, with its −y face too."""

    fck_mpa: float
    section: Section
    d: float
    steel_ratio: float
    n: float
    mx: float = 0.0
    my: float = 0.0
    edition: Edition = "2026"
    position: Literal["interior", "edge", "corner"] = "interior"
    h: float | None = None
    openings: tuple[Ring, ...] = ()
    steel: PunchingSteel = "studs"


def calculate_punching(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, PunchingInput)
    thickness = given.d + _TO_THE_STEEL if given.h is None else given.h
    validate_fck("punching", given.fck_mpa)
    validate_section("punching", given.section)
    require_range("punching", "d", given.d, 0.04, 2, "m")
    require_range("punching", "h", thickness, given.d, 3, "m")
    require_range("punching", "steel_ratio", given.steel_ratio, 0.0005, 0.04)
    require_range("punching", "n", given.n, 0, 1e6, "kN")
    for key, moment in (("mx", given.mx), ("my", given.my)):
        require_range("punching", key, moment, -1e6, 1e6, "kN·m")
    require_at_most("punching", msg("the openings"), len(given.openings), MAX_OPENINGS)
    for opening in given.openings:
        validate_section("punching: openings", Polygon(opening))

    outline = shapely.Polygon(shapely.get_coordinates(shapely.Polygon(section_outline(given.section)).convex_hull))
    left, bottom, _, _ = outline.bounds
    slab = shapely.box(
        -_SLAB_REACH if given.position == "interior" else left,
        bottom if given.position == "corner" else -_SLAB_REACH,
        _SLAB_REACH,
        _SLAB_REACH,
    )
    site = PillarSite(outline, slab, tuple(map(shapely.Polygon, given.openings)))
    forces = np.array([[given.n, given.my, given.mx]], dtype=float)
    connection = Connection(
        site,
        given.fck_mpa,
        given.edition,
        thickness,
        given.d,
        lambda _: given.steel_ratio,
        forces,
        ("FSd, MSd",),
        given.steel,
    )
    result = design_connection(connection)
    stress, resistance = connection.stress(connection.control)[0], connection.concrete_resistance()
    collapse = collapse_bars(result, site, _TO_THE_STEEL)[1]
    return {
        "passes": result.passes and collapse.passes,
        "perimeter": connection.control.perimeter,
        "stress_mpa": finite(stress / 1000),
        "concrete_resistance_mpa": resistance / 1000,
        "face_stress_mpa": finite(result.checks[0].demand),
        "strut_resistance_mpa": strut_resistance(given.fck_mpa) / 1000,
        "needs_reinforcement": bool(stress > resistance),
        "reinforcement": shear_steel_data(result.steel),
        "collapse_steel_cm2": collapse.demand,
        "checks": [check_data(check) for check in (*result.checks, collapse)],
    }
