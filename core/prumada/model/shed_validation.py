"""What a project's panels and roof satisfy."""

from itertools import combinations
from math import dist

from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.guards import bad_shape, require_coordinates, require_path
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.shed_geometry import narrowest_strip, opening_shape, panel_height, panel_width
from prumada.model.tilt_up import Panel, Roof, TiltUp

MAX_PANEL_HEIGHT = 50.0

_SHALLOWEST_LINTEL = 0.3
_HAIR = 1e-6


def validate_shed(project: Project) -> None:
    _validate_tilt_up(project.tilt_up)
    for panel in project.panels:
        validate_panel(project, panel)
    if project.roof:
        validate_roof(project.roof)


def _validate_tilt_up(criteria: TiltUp) -> None:
    require_range("tilt_up", "cover", criteria.cover, 0.015, 0.075, "m")
    require_range("tilt_up", "len(bars_mm)", len(criteria.bars_mm), 1, 20)
    for size in criteria.bars_mm:
        require_range("tilt_up", "bars_mm", size, 6.3, 32, "mm")
    require_range("tilt_up", "bearing_offset", criteria.bearing_offset, 0, 0.5, "m")
    require_range("tilt_up", "lifting_fck_mpa", criteria.lifting_fck_mpa, 10, 90, "MPa")
    require_range("tilt_up", "bond_factor", criteria.bond_factor, 1, 2)
    require_range("tilt_up", "brace_share", criteria.brace_share, 0.5, 0.95)
    require_range("tilt_up", "brace_angle_deg", criteria.brace_angle_deg, 30, 70)


def validate_panel(project: Project, panel: Panel) -> None:
    require_path(panel.name, panel.path)
    if len(panel.path) != 2:
        raise bad_shape(panel.name, "path", msg("must have two points: a panel is flat"))
    require_range(panel.name, "width", panel_width(panel), 0.6, 20, "m")
    require_range(panel.name, "thickness", panel.thickness, 0.08, 0.6, "m")
    require_range(panel.name, "parapet", panel.parapet, 0, 5, "m")
    require_range(panel.name, "height", panel_height(project, panel), 0.3, MAX_PANEL_HEIGHT, "m")
    require_range(panel.name, "tie_down", panel.tie_down, 0, 1e4, "kN")
    require_range(panel.name, "picks_across", panel.picks_across, 1, 4)
    require_range(panel.name, "len(pick_rows)", len(panel.pick_rows), 0, 8)
    for row in panel.pick_rows:
        require_range(panel.name, "pick_rows", row, 0.3, panel_height(project, panel), "m")
    require_range(panel.name, "len(openings)", len(panel.openings), 0, 100)
    _validate_openings(panel, project.levels()[-1])


def validate_roof(roof: Roof) -> None:
    require_coordinates("roof", "ridge", roof.ridge)
    require_range("roof", "ridge", dist(*roof.ridge), 4, 500, "m")
    require_range("roof", "span", roof.span, 4, 100, "m")
    require_range("roof", "eave", roof.eave, 0.2, 6, "m")
    require_range("roof", "slope", roof.slope, 0.01, 3)
    require_range("roof", "sheeting", roof.sheeting, 0.01, 5, "kN/m²")
    require_range("roof", "live", roof.live, 0.25, 10, "kN/m²")  # NBR 6120, 6.4
    require_range("roof", "permeability", roof.permeability, 0, 0.1)
    framing = roof.framing
    require_range("roof", "framing.spacing", framing.spacing, 2, 15, "m")
    require_range("roof", "framing.purlin_spacing", framing.purlin_spacing, 0.8, 6, "m")
    require_range("roof", "framing.sag_rods", framing.sag_rods, 0, 3)
    require_range("roof", "framing.tie_every", framing.tie_every, 1, 20)
    require_range("roof", "framing.edge_width", framing.edge_width, 0.8, 20, "m")


def _validate_openings(panel: Panel, roof_level: float) -> None:
    def refusal(number: int, code: str, cause: Message) -> InputError:
        message = msg("Opening {number} of panel {name} {cause}.", number=number, name=panel.name, cause=cause)
        return InputError(code, panel.name, message)

    width, least = panel_width(panel), narrowest_strip(panel)
    for number, opening in enumerate(panel.openings, start=1):
        for key in ("width", "height"):
            require_range(panel.name, f"openings.{key}", getattr(opening, key), 0.1, 20, "m")
        for key in ("x", "sill"):
            if getattr(opening, key) > MAX_PANEL_HEIGHT:
                require_range(panel.name, f"openings.{key}", getattr(opening, key), 0, MAX_PANEL_HEIGHT, "m")
        strip, head = min(opening.x, width - opening.x - opening.width), opening.sill + opening.height
        if not (strip >= -_HAIR and opening.sill >= 0 and head <= roof_level + panel.parapet + _HAIR):
            cause = msg(
                "lies outside it: the panel is {width:g} m by {height:g} m",
                width=width,
                height=roof_level + panel.parapet,
            )
            raise refusal(number, "opening-outside", cause)
        if strip < least - _HAIR:
            cause = msg(
                "leaves a strip of {strip:.0f} cm beside it, and one needs {least:.0f} cm to carry load",
                strip=100 * abs(strip),
                least=100 * least,
            )
            raise refusal(number, "strip-too-narrow", cause)
        if head > roof_level - _SHALLOWEST_LINTEL + _HAIR:
            raise refusal(number, "strip-too-narrow", msg("must stop 30 cm below the roof that bears on the panel"))
    for (first, one), (second, other) in combinations(enumerate(panel.openings, start=1), 2):
        if opening_shape(one).intersects(opening_shape(other)):
            raise refusal(second, "overlap", msg("meets opening {number}", number=first))
