"""What a project's steel members and decks satisfy."""

import numpy as np

from prumada.language import msg
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.guards import (
    MAX_MEMBER_LENGTH,
    bad_shape,
    require_coordinates,
    require_floor_shape,
    require_path,
    require_stack,
)
from prumada.model.names import require_known, require_plain_text, require_unique
from prumada.model.profiles import IShape, Profile, profile_named
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.steel import Deck, Steel, SteelBeam
from prumada.model.steel_geometry import bar_ends


def validate_steel(project: Project) -> None:
    validate_steel_criteria(project.steel)
    for column in project.columns:
        require_stack(project, column)
        for profile in (column.profile, *(change.profile for change in column.changes)):
            require_i_shape(column.name, profile_named(profile, column.name))
    for plan in project.plans:
        for beam in plan.steel_beams:
            _validate_beam(f"{beam.name} ({plan.name})", beam)
        for deck in plan.decks:
            _validate_deck(f"{deck.name} ({plan.name})", deck)
    _validate_bars(project)
    beams = (beam for plan in project.plans for beam in plan.steel_beams)
    for group in {member.group for members in (project.columns, project.bars, beams) for member in members}:
        require_plain_text("group", group)


def validate_steel_criteria(steel: Steel) -> None:
    require_range("steel", "fy_mpa", steel.fy_mpa, 200, 450, "MPa")  # NBR 8800, 4.5.2.2.1
    require_range("steel", "fu_mpa", steel.fu_mpa, steel.fy_mpa, 700, "MPa")
    require_range("steel", "modulus_mpa", steel.modulus_mpa, 190_000, 215_000, "MPa")
    require_range("steel", "net_share", steel.net_share, 0.3, 1)
    require_range("steel", "stud_diameter_mm", steel.stud_diameter_mm, 12, 25, "mm")
    require_range("steel", "stud_fu_mpa", steel.stud_fu_mpa, 300, 550, "MPa")
    require_range("steel", "construction_live", steel.construction_live, 0, 10, "kN/m²")
    require_range("steel", "least_floor_frequency_hz", steel.least_floor_frequency_hz, 3, 12, "Hz")


def require_i_shape(element: str, profile: Profile) -> IShape:
    if not isinstance(profile, IShape):
        raise bad_shape(element, "profile", msg("must be an I shape: only bars can be angles"))
    return profile


def _validate_beam(element: str, beam: SteelBeam) -> None:
    require_i_shape(element, profile_named(beam.profile, element))
    require_path(element, beam.path)
    if len(beam.path) != 2:
        raise bad_shape(element, "path", msg("must have two points: a steel beam is one straight span"))
    require_range(element, "wall_load", beam.wall_load, 0, 1000, "kN/m")
    require_range(element, "camber", beam.camber, 0, 0.2, "m")
    if beam.composite:
        require_range(element, "composite.interaction", beam.composite.interaction, 0.2, 1)


def _validate_deck(element: str, deck: Deck) -> None:
    require_floor_shape(element, deck.outline, deck.openings)
    require_range(element, "angle_deg", deck.angle_deg, -720, 720)
    require_range(element, "rib_height", deck.rib_height, 0, 0.6, "m")
    require_range(element, "rib_spacing", deck.rib_spacing, 0.1, 1.5, "m")
    require_range(element, "topping", deck.topping, 0.03, 0.4, "m")
    require_range(element, "weight", deck.weight, 0.5, 20, "kN/m²")
    require_range(element, "finishes", deck.finishes, 0, 100, "kN/m²")
    require_range(element, "live", deck.live, 0, 100, "kN/m²")
    if deck.allowed_span is not None:
        require_range(element, "allowed_span", deck.allowed_span, 0.5, 20, "m")
    if deck.allowed_load is not None:
        require_range(element, "allowed_load", deck.allowed_load, 0.5, 100, "kN/m²")


def _validate_bars(project: Project) -> None:
    require_unique("bars", (bar.name for bar in project.bars))
    storeys = [storey.name for storey in project.storeys]
    for bar in project.bars:
        profile_named(bar.profile, bar.name)
        require_range(bar.name, "roll_deg", bar.roll_deg, -360, 360)
        for key, spot in (("start", bar.start), ("end", bar.end)):
            require_coordinates(bar.name, f"{key}.at", (spot.at,))
            require_known(bar.name, f"{key}.storey", spot.storey, storeys)
            require_range(bar.name, f"{key}.rise", spot.rise, -30, 30, "m")
    ends = bar_ends(project)
    for bar, length in zip(project.bars, np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).tolist(), strict=True):
        require_range(bar.name, "length", length, 50 * JOIN_TOLERANCE, MAX_MEMBER_LENGTH, "m")
