"""Which elements lie under a point or within a box."""

from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.drafting.placement import footprints_at, span_shape
from prumada.model.edits import Element, Ref, elements_of, ref_of, roof_bars
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Axis, Beam, LineLoad, Pillar, PointLoad, Project, Slab
from prumada.model.record import Point
from prumada.model.shed_geometry import panel_footprint
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.model.steel_geometry import bar_ends
from prumada.model.tilt_up import Panel

IN_A_TRUSS = "web", "post"
_BESIDE = 0.45


def shapes_of(project: Project, storey: int) -> dict[Ref, shapely.Geometry]:
    """What shows on a storey's plan, in the order in which a click finds it."""
    plan = project.plan_of(storey)
    panels = {panel.name for panel in project.panels}
    shapes: dict[Ref, shapely.Geometry] = {
        Ref("panel" if name in panels else "column" if footprint.is_steel else "pillar", name): footprint.shape
        for name, footprint in footprints_at(project, storey).items()
    }
    over: tuple[Element, ...] = (*plan.loads, *plan.spans)
    under: tuple[Element, ...] = (*project.axes, *plan.floors)
    shapes |= {ref_of(each): outline_of(each) for each in over}
    lanes: Counter[frozenset[Point]] = Counter()
    of_roof = {bar.name for bar in roof_bars(project)} if project.roof else set()
    roof = []
    for bar, ends in bars_in(project, storey):
        if bar.name in of_roof:
            roof.append(bar)
            continue
        lanes[line := frozenset((bar.start.at, bar.end.at))] += 1
        shapes[ref_of(bar)] = _bar_symbol(ends, lanes[line])
    # A truss is seen from above: a click finds its top chord, and its other bars are picked on its elevation.
    roof.sort(key=lambda bar: (bar.role in IN_A_TRUSS, bar.role != "chord", -bar.start.rise - bar.end.rise))
    return shapes | {ref_of(each): outline_of(each) for each in (*roof, *under)}


def bars_in(project: Project, storey: int) -> list[tuple[SteelBar, FloatArray]]:
    """With their ends: those between the storey's plan and the floor below it. The top storey also has the roof's."""
    levels, ends = project.levels(), bar_ends(project)
    low, high = np.sort(ends[..., 2]).T
    bottom = levels[storey] if storey else -np.inf
    top = levels[storey + 1] if storey + 1 < len(project.storeys) else np.inf
    within = (high > bottom + JOIN_TOLERANCE) & ((low < top - JOIN_TOLERANCE) | (high < top + JOIN_TOLERANCE))
    return [(project.bars[index], ends[index]) for index in np.flatnonzero(within).tolist()]


def outline_of(element: Element) -> shapely.Geometry:
    """An area load is only its edge, so that the slab under it can still be picked."""
    if isinstance(element, Pillar | Column | PointLoad):
        return shapely.Point(element.at)
    if isinstance(element, Beam | SteelBeam):
        return span_shape(element)
    if isinstance(element, LineLoad | Axis):
        return shapely.LineString(element.path)
    if isinstance(element, Panel):
        return panel_footprint(element).shape
    if isinstance(element, SteelBar):
        start, end = element.start.at, element.end.at
        return shapely.Point(start) if start == end else shapely.LineString([start, end])
    return shapely.Polygon(element.outline) if isinstance(element, Slab | Deck) else shapely.LinearRing(element.outline)


def pick(shapes: Mapping[Ref, shapely.Geometry], point: Point, reach: float) -> Ref | None:
    near = shapely.dwithin(shapely.Point(point), list(shapes.values()), reach)
    return next((ref for ref, hit in zip(shapes, near, strict=True) if hit), None)


def pick_box(shapes: Mapping[Ref, shapely.Geometry], start: Point, end: Point) -> list[Ref]:
    """As in CAD: dragged rightwards, what lies wholly inside; leftwards, whatever it touches."""
    box = shapely.MultiPoint([start, end]).envelope
    test = box.covers if end[0] >= start[0] else box.intersects
    return [ref for ref, shape in shapes.items() if test(shape)]


def with_their_groups(project: Project, storey: int, refs: Iterable[Ref]) -> list[Ref]:
    """And the steel members that share a group with one of them: this plan's beams, and bars of every storey."""
    chosen, elements = list(refs), elements_of(project, storey)
    groups = {ref: each.group for ref, each in elements.items() if isinstance(each, Column | SteelBeam | SteelBar)}
    wanted = {groups.get(ref, "") for ref in chosen} - {""}
    return list(dict.fromkeys([*chosen, *(ref for ref, group in groups.items() if group in wanted)]))


def _bar_symbol(ends: FloatArray, lane: int) -> shapely.Geometry:
    """A sloping bar would hide under the beam above it, so it swerves to the side away from the beam's name."""
    start, end = np.array(sorted(ends[:, :2].tolist(), key=lambda point: (round(point[0], 2), point[1])))
    length = float(np.hypot(*(end - start)))
    if length < JOIN_TOLERANCE:
        return shapely.Point(start).buffer(lane * _BESIDE / 4).exterior
    if np.ptp(ends[:, 2]) < JOIN_TOLERANCE and lane == 1:
        return shapely.LineString([start, end])
    step = (end - start) * min(_BESIDE / length, 0.25)
    aside = step[::-1] * [1, -1] * (0.3 + 0.7 * lane)
    return shapely.LineString([start, start + step + aside, end - step + aside, end])
