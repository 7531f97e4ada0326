"""Changing panels: joining, splitting and lengthening them, their openings and their pick rows."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.analysis.floors.planar_graph import cross
from prumada.arrays import FloatArray
from prumada.design.panels.lifting import insert_columns
from prumada.design.panels.shape import PanelShape
from prumada.drafting.refusal import not_drawn
from prumada.drafting.sheds.pick_points import suggested_rows
from prumada.findings import InputError
from prumada.language import msg
from prumada.model import edits
from prumada.model.edits import Ref, ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE, Footprint
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.record import Point, Ring
from prumada.model.shed_geometry import narrowest_strip, panel_footprint, panel_width
from prumada.model.shed_validation import validate_panel
from prumada.model.tilt_up import OpeningKind, Panel, PanelOpening

USUAL_JOINT, WIDEST_JOINT = 0.02, 0.05
_NARROWEST_JOINT = 0.005  # panels that touch would be analysed as one body
NARROWEST_PANEL = 0.6
SQUARE_CORNER = 0.1  # the cosine within which two walls make a butt joint
_FARTHEST_WALL = 20.0


def require_joint(joint: float) -> None:
    require_range("wall", "joint", 100 * joint, 100 * _NARROWEST_JOINT, 100 * WIDEST_JOINT, "cm")


def direction_of(panel: Panel) -> FloatArray:
    run: FloatArray = np.subtract(panel.path[1], panel.path[0])
    return run / float(np.hypot(*run))


def place_along(panel: Panel, point: Point) -> float:
    return float(np.subtract(point, panel.path[0]) @ direction_of(panel))


def point_along(panel: Panel, x: float) -> Point:
    return tidy(panel.path[0] + x * direction_of(panel))


def opening_footprint(panel: Panel, opening: PanelOpening) -> Footprint:
    path = point_along(panel, opening.x), point_along(panel, opening.x + opening.width)
    return panel_footprint(replace(panel, path=path))


def with_path(panel: Panel, path: Ring) -> Panel:
    """Its openings stay where they were."""
    shift = place_along(panel, path[0])
    openings = tuple(replace(each, x=round(each.x - shift, 6)) for each in panel.openings)
    return replace(panel, path=path, openings=openings)


def with_end_moved(panel: Panel, end: int, outward: float) -> Panel:
    start, stop = (0.0, panel_width(panel) + outward) if end else (-outward, panel_width(panel))
    return with_path(panel, (point_along(panel, start), point_along(panel, stop)))


def with_suggested_rows(project: Project, refs: Iterable[Ref]) -> Project:
    """Raises InputError if one of the panels is not valid."""
    chosen, panels = set(refs), []
    for panel in project.panels:
        if ref_of(panel) in chosen:
            validate_panel(project, replace(panel, pick_rows=()))
            panel = replace(panel, pick_rows=suggested_rows(project, panel))
        panels.append(panel)
    return replace(project, panels=tuple(panels))


def pick_points(project: Project, panel: Panel) -> list[Point]:
    """On its face. A panel that is not valid has none, and nor has a row with no room for its inserts."""
    try:
        validate_panel(project, panel)
    except InputError:
        return []
    shape = PanelShape.of(project, panel)
    rows = ((row, insert_columns(shape, row)) for row in panel.pick_rows)
    return [(x, row) for row, xs in rows if xs is not None for x in xs.tolist()]


def usual_opening(project: Project, panel: Panel, kind: OpeningKind) -> PanelOpening:
    """In the middle of the panel, and above the openings that are there if there is room."""
    width, height, sill = (1.0, 2.2, 0.0) if kind == "door" else (1.2, 1.2, 1.0)
    width = round(max(min(width, panel_width(panel) - 2 * narrowest_strip(panel) - 0.02), 0.1), 2)
    above = max((each.sill + each.height + 1 for each in panel.openings), default=0.0)
    if kind == "window" and above + height < project.levels()[-1]:
        sill = max(sill, round(above, 2))
    return PanelOpening(round((panel_width(panel) - width) / 2, 2), sill, width, height, kind)


def join_panels(project: Project, refs: Iterable[Ref]) -> Project:
    """Into one, with the name of the first along the wall and the greatest thickness. Raises InputError."""
    chosen = set(refs)
    panels = [each for each in project.panels if ref_of(each) in chosen]
    if len(panels) < 2:
        raise not_drawn(msg("Select two or more neighbouring panels of one wall to join them."))
    axis = panels[0]
    panels = sorted((_facing_as(each, axis) for each in panels), key=lambda each: place_along(axis, each.path[0]))
    for one, other in pairwise(panels):
        aside = np.abs(cross(np.subtract(other.path, one.path[0]), direction_of(one))).max()
        if aside > 5 * JOIN_TOLERANCE or place_along(one, other.path[0]) - panel_width(one) > WIDEST_JOINT + 1e-6:
            raise not_drawn(msg("{one} and {other} are not neighbours in one line.", one=one.name, other=other.name))
    path = panels[0].path[0], panels[-1].path[1]
    whole = replace(
        panels[0],
        path=path,
        openings=tuple(opening for each in panels for opening in with_path(each, path).openings),
        **{key: max(getattr(each, key) for each in panels) for key in ("thickness", "parapet", "layers")},
    )
    after = edits.remove(edits.update(project, 0, {ref_of(whole): whole}), 0, set(map(ref_of, panels[1:])))
    return with_suggested_rows(with_corners_kept(project, after), [ref_of(whole)])


def split_panel(project: Project, panel: Panel, at: Point) -> Project:
    """With a joint like its others, centred on the point. Raises InputError."""
    x, half = place_along(panel, at), _joint_beside(project, panel) / 2
    if min(x, panel_width(panel) - x) - half < NARROWEST_PANEL:
        raise not_drawn(msg("Splitting {name} there would leave a panel under 60 cm wide.", name=panel.name))
    if any(each.x - half < x < each.x + each.width + half for each in panel.openings):
        raise not_drawn(msg("The joint would run through an opening of {name}.", name=panel.name))
    left, right = (
        with_path(replace(panel, openings=tuple(each for each in panel.openings if (each.x < x) == is_left)), path)
        for is_left, path in (
            (True, (panel.path[0], point_along(panel, x - half))),
            (False, (point_along(panel, x + half), panel.path[1])),
        )
    )
    right = replace(right, name=edits.next_name(project, 0, "panel"))
    after = edits.add(edits.update(project, 0, {ref_of(panel): left}), 0, right)
    return with_suggested_rows(after, map(ref_of, (left, right)))


def extend_panel(project: Project, panel: Panel, near: Point) -> Project:
    """The end nearer to a point goes on to a joint from the next panel. Raises InputError if there is none."""
    width = panel_width(panel)
    end = int(place_along(panel, near) > width / 2)
    ray = shapely.LineString([panel.path[end], point_along(panel, width + _FARTHEST_WALL if end else -_FARTHEST_WALL)])
    met = (ray.intersection(panel_footprint(each).shape) for each in project.panels if each.name != panel.name)
    gap = min((part.distance(shapely.Point(panel.path[end])) for part in met if not part.is_empty), default=0.0)
    if gap <= WIDEST_JOINT:
        raise not_drawn(msg("No gap to another panel lies ahead of that end of {name}.", name=panel.name))
    return edits.update(project, 0, {ref_of(panel): with_end_moved(panel, end, gap - _joint_beside(project, panel))})


def with_corners_kept(before: Project, after: Project) -> Project:
    """Where a panel's thickness changed, the one that makes a corner with it keeps their joint and stays flush."""
    were, panels = {each.name: each for each in before.panels}, list(after.panels)
    for changed in after.panels:
        old = were.get(changed.name, changed)
        if old.thickness == changed.thickness or len(changed.path) != 2 or not panel_width(changed):
            continue
        for index, panel in enumerate(panels):
            if (
                panel.name not in were
                or panel is changed
                or abs(direction_of(panel) @ direction_of(old)) > SQUARE_CORNER
            ):
                continue
            if panel_footprint(were[panel.name]).shape.dwithin(panel_footprint(old).shape, WIDEST_JOINT):
                line, width = place_along(panel, old.path[0]), panel_width(panel)
                for end, beyond in enumerate((line, width - line)):
                    if abs(beyond) <= old.thickness / 2 + WIDEST_JOINT:
                        outward = float(np.sign(beyond)) * (changed.thickness - old.thickness) / 2
                        panels[index] = with_end_moved(panel, end, outward)
    return replace(after, panels=tuple(panels))


def require_clear_of_joints(panels: Sequence[Panel], ends: Iterable[Point]) -> None:
    """Raises InputError for a beam's end that has no one panel to bear on."""
    shapes = [panel_footprint(each).shape for each in panels]
    for end in ends if panels else ():
        near = np.flatnonzero(shapely.dwithin(shapely.Point(end), shapes, WIDEST_JOINT))
        if len(near) > 1:
            message = msg(
                "A beam would end in the joint between {one} and {other}. Bring it onto a panel, or join the two.",
                one=panels[near[0]].name,
                other=panels[near[1]].name,
            )
            raise not_drawn(message)


def _facing_as(panel: Panel, other: Panel) -> Panel:
    if direction_of(panel) @ direction_of(other) >= 0:
        return panel
    openings = tuple(replace(each, x=round(panel_width(panel) - each.x - each.width, 6)) for each in panel.openings)
    return replace(panel, path=panel.path[::-1], openings=openings)


def _joint_beside(project: Project, panel: Panel) -> float:
    shape = panel_footprint(panel).shape
    gaps = (round(shape.distance(panel_footprint(each).shape), 4) for each in project.panels)
    return min((gap for gap in gaps if _NARROWEST_JOINT <= gap <= WIDEST_JOINT), default=USUAL_JOINT)
