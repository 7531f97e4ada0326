"""Changing and removing a roof. Its bars may have been edited, so they are replaced only when they must be."""

import math

from msgspec.structs import replace

from prumada.drafting.sheds.roof import with_roof
from prumada.language import ENGLISH, Language
from prumada.loads.shed_wind import require_enclosed, shed_winds
from prumada.model import edits
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame
from prumada.model.shed_validation import validate_roof
from prumada.model.tilt_up import Roof


def needs_new_bars(project: Project, roof: Roof) -> bool:
    """Whether anything but its loads differs from the roof that is there."""
    old = project.roof
    if old is None or not edits.roof_bars(project):
        return True
    moved = min(max(map(math.dist, old.ridge, ridge)) for ridge in (roof.ridge, roof.ridge[::-1]))
    reshaped = (old.eave, old.slope, old.framing) != (roof.eave, roof.slope, roof.framing)
    return reshaped or max(moved, abs(old.span - roof.span)) > JOIN_TOLERANCE


def with_roof_changed(project: Project, roof: Roof, afresh: bool = False, tr: Language = ENGLISH) -> Project:
    """With new bars if they are needed, or wanted `afresh`. Raises InputError."""
    validate_roof(roof)
    if project.roof and not (afresh or needs_new_bars(project, roof)):
        changed = replace(project, roof=replace(roof, ridge=project.roof.ridge, span=project.roof.span))
    else:
        changed = with_roof(project, roof, tr)
    require_tabled_shed(changed)
    return changed


def without_roof(project: Project) -> Project:
    return replace(edits.remove(project, 0, set(map(edits.ref_of, edits.roof_bars(project)))), roof=None)


def require_tabled_shed(project: Project) -> None:
    """Raises InputError unless it is closed and, under wind, within the tables of coefficients."""
    require_enclosed(project)
    if project.roof and project.wind:
        shed_winds(project, project.wind, ShedFrame.of(project, project.roof))
