"""From the ticked layers to a project with a structure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.drafting.proposal.bays import Axis, Bays
from prumada.drafting.proposal.beams import SizedBeam, sized_beams
from prumada.drafting.proposal.drawing import Frame, frame_of, layer_segments, wall_faces
from prumada.drafting.proposal.drawn_pillars import Row, pillars_in, rows_of
from prumada.drafting.proposal.faces import THICKEST, THINNEST, pieces_of
from prumada.drafting.proposal.layers import Layers
from prumada.drafting.proposal.lines import lengths_of
from prumada.drafting.proposal.masonry import Masonry
from prumada.drafting.proposal.merging import Members, kept_pillars, merged
from prumada.drafting.proposal.openings import openings_of
from prumada.drafting.proposal.outline import outlines_of, walled_share
from prumada.drafting.proposal.pillars import new_pillars
from prumada.drafting.proposal.supports import sites_of
from prumada.drafting.proposal.ties import ties_for
from prumada.drafting.proposal.wall_loads import wall_loads
from prumada.drafting.proposal.walls import Wall, walls_of
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.geometry import Footprint
from prumada.model.project import Beam, Circle, LineLoad, Pillar, Project, Slab
from prumada.model.record import Record
from prumada.model.underlay import Underlay
from prumada.progress import Progress, silent
from prumada.standards.nbr6118.pillars import MINIMUM_AREA, MINIMUM_SIDE

NO_DRAWING = msg("This storey has no drawing. Import the architect's DXF first.")
SPANS = 3.0, 12.0
_MOST_LINES = 60_000
_LARGEST_FLOOR = 20_000.0  # m²
_THINNEST_SLAB, _SLAB_SPAN_OVER_DEPTH = 0.10, 38


class Options(Record, frozen=True):
    """With `replace`, what the plan has is removed. Pillars that other plans rest on always stay."""

    greatest_span: float = 6.0
    replace: bool = False
    skip_yards: bool = True
    fill_empty_plans: bool = True


@dataclass(frozen=True)
class Proposal:
    """`project` has the `added` members in it. `notes` say what the engineer should look at."""

    project: Project
    added: Members
    drawn_pillars: int
    notes: tuple[Message, ...]


def propose(
    project: Project, storey: int, layers: Layers, options: Options | None = None, progress: Progress = silent
) -> Proposal:
    """For the plan of one storey. Raises InputError, with the reason, when nothing can be proposed."""
    options = options or Options()
    underlay = _require_input(project, storey, layers, options)
    progress(0.0, msg("Looking for walls"))
    lines = wall_faces(*layer_segments(underlay, layers.walls))
    if len(lines) > _MOST_LINES:
        raise _nothing(msg("The wall layers have {count} lines. Untick some, or crop the drawing.", count=len(lines)))
    kept = kept_pillars(project, storey, options.replace)
    found = pillars_in(np.concatenate(layer_segments(underlay, layers.pillars)))
    found = [each for each in found if not any(each.shape.intersects(other.shape) for other in kept)]
    frame = frame_of(lines if len(lines) else _to_neighbours([*kept, *found]))
    drawn = [_squared(frame.local_footprint(each)) for each in (*kept, *found)]
    openings = openings_of(*map(frame.to_local, layer_segments(underlay, layers.openings)))
    pieces = pieces_of(frame.to_local(lines))
    progress(0.2, msg("Looking for walls"))
    rows, walls = rows_of(drawn, walls_of(pieces, openings) if pieces else [])
    outlines, yards = outlines_of(walls, rows, drawn, options.skip_yards)
    _require_floor(outlines, walls, drawn, layers)

    floor, masonry = shapely.union_all(outlines), Masonry(walls)
    framed_span = _framed_span(rows, drawn, floor)
    span = max(options.greatest_span, framed_span)
    clearance = max(1.25, span / 5)
    bays = Bays(walls, rows, drawn, options.greatest_span, clearance)
    for outline in outlines:
        bays.divide(outline, lambda: progress(0.4, msg("Laying out beams")))
    progress(0.7, msg("Placing pillars"))
    axes = bays.axes()
    axes += ties_for(drawn, axes, floor)
    sites = sites_of(axes, drawn, masonry, span, clearance, framed_span > 0)
    pillars = new_pillars(sites, axes, drawn, masonry, floor, len(project.storeys))
    shapes = [Footprint(each.section, each.at, each.angle_deg).shape for each in pillars]
    beams = sized_beams(axes, shapes + [each.shape for each in drawn], masonry)

    progress(0.9, msg("Weighing the walls"))
    height = project.storeys[min(storey + 1, len(project.storeys) - 1)].height
    on_beams, loads = wall_loads(walls, [(each.axis, each.section.h) for each in beams], floor, height, _THINNEST_SLAB)
    members = Members(
        (*(_as_drawn(each) for each in found), *(_on_plan(each, frame) for each in pillars)),
        tuple(_beam(beam, load, frame) for beam, load in zip(beams, on_beams, strict=True)),
        tuple(_slab(bay, frame) for bay in bays.bays),
        tuple(LineLoad("", frame.to_plan(axis.ends), load) for axis, load in loads),
    )
    result, added = merged(project, storey, members, frame, options.replace, options.fill_empty_plans)
    notes = [*_pillar_notes(added, members.pillars[len(found) :], shapes, masonry), *_loose_notes(drawn, axes)]
    if layers.pillars and not drawn:
        notes.append(msg("No closed outline of a pillar's size was found on the pillar layers."))
    if framed_span > options.greatest_span:
        notes.append(msg("The drawn pillars set the spans, which exceed the greatest span chosen."))
    if yards:
        notes.append(msg("{area:.0f} m² behind boundary walls were taken for yards and left out.", area=yards))
    elif walls and (share := walled_share(walls, outlines)) < 0.85:
        notes.append(msg("{share:.0f}% of the walls enclose nothing and were left out.", share=100 * (1 - share)))
    return Proposal(result, added, len(found), tuple(notes))


def _nothing(message: Message) -> InputError:
    return InputError("nothing-to-propose", "underlay", message)


def _require_input(project: Project, storey: int, layers: Layers, options: Options) -> Underlay:
    underlay = project.underlay_of(project.plan_of(storey))
    if underlay is None:
        raise _nothing(NO_DRAWING)
    if not (layers.walls or layers.pillars):
        raise _nothing(msg("Tick the layers that hold the walls or the pillars."))
    if not SPANS[0] <= options.greatest_span <= SPANS[1]:
        raise _nothing(msg("The greatest span must be from {least:g} to {most:g} m.", least=SPANS[0], most=SPANS[1]))
    return underlay


def _require_floor(
    outlines: Sequence[shapely.Polygon], walls: Sequence[Wall], drawn: Sequence[Footprint], layers: Layers
) -> None:
    if (area := sum(each.area for each in outlines)) > _LARGEST_FLOOR:
        raise _nothing(msg("The floor would have {area:.0f} m². Check the drawing's unit, or crop it.", area=area))
    if outlines:
        return
    if walls or drawn:
        raise _nothing(
            msg("The walls and pillars found enclose no room. Tick more layers, or check the drawing's unit.")
        )
    if not layers.walls:
        raise _nothing(msg("No closed outline of a pillar's size was found on the pillar layers."))
    raise _nothing(
        msg(
            "No walls were found: the ticked layers have no parallel lines {least:g} to {most:g} cm apart. "
            "Tick other layers, or check the drawing's unit.",
            least=round(100 * THINNEST),
            most=round(100 * THICKEST),
        )
    )


def _to_neighbours(pillars: Sequence[Footprint]) -> FloatArray:
    """With no walls, the steps from pillar to pillar tell how the building lies."""
    if len(pillars) < 2:
        return np.empty((0, 2, 2))
    centres = np.array([each.at for each in pillars])
    points = np.asarray(shapely.points(centres))
    steps = centres[shapely.STRtree(points).query_nearest(points, exclusive=True).T]
    return np.asarray(steps[lengths_of(steps) > 0])


def _squared(pillar: Footprint) -> Footprint:
    """A round pillar has no angle of its own, and takes the building's."""
    return Footprint(pillar.section, pillar.at, 0.0) if isinstance(pillar.section, Circle) else pillar


def _framed_span(rows: Sequence[Row], drawn: Sequence[Footprint], floor: BaseGeometry) -> float:
    """The long spans of a frame of drawn pillars, or zero where they are too few to carry the building."""
    ties = [end - start for row in rows for start, end in row.ties]
    hull = shapely.convex_hull(shapely.multipoints([each.at for each in drawn])) if drawn else shapely.Polygon()
    if len(ties) < 4 or hull.intersection(floor).area < 0.7 * floor.area:
        return 0.0
    return 1.1 * float(np.percentile(ties, 85))


def _as_drawn(pillar: Footprint) -> Pillar:
    return Pillar(
        "", (round(pillar.at[0], 4), round(pillar.at[1], 4)), pillar.section, round(pillar.angle_deg, 2) + 0.0
    )


def _on_plan(pillar: Pillar, frame: Frame) -> Pillar:
    angle = round(pillar.angle_deg + math.degrees(frame.angle), 4) + 0.0
    return replace(pillar, at=frame.to_plan(np.array([pillar.at]))[0], angle_deg=angle)


def _beam(beam: SizedBeam, wall_load: float, frame: Frame) -> Beam:
    fixity = 0.0 if beam.hinged else 1.0
    return Beam("", frame.to_plan(beam.axis.ends), beam.section, wall_load, fixity, fixity)


def _slab(bay: shapely.Polygon, frame: Frame) -> Slab:
    span = 2 * shapely.maximum_inscribed_circle(bay, 0.01).length
    thickness = max(_THINNEST_SLAB, math.ceil(100 * span / _SLAB_SPAN_OVER_DEPTH - 0.1) / 100)
    return Slab("", frame.to_plan(shapely.get_coordinates(shapely.orient_polygons(bay))[:-1]), thickness)


def _pillar_notes(
    added: Members, proposed: Sequence[Pillar], shapes: Sequence[shapely.Polygon], masonry: Masonry
) -> Iterator[Message]:
    local = {pillar.at: shape for pillar, shape in zip(proposed, shapes, strict=True)}
    blocking, exposed, small = [], [], []
    for pillar in added.pillars:
        if (shape := local.get(pillar.at)) is None:
            shape = Footprint(pillar.section, pillar.at, 0.0).shape
            if shape.area < MINIMUM_AREA - 1e-6 or shapely.minimum_clearance(shape.envelope) < MINIMUM_SIDE - 1e-6:
                small.append(pillar.name)
        elif shape.intersection(masonry.openings).area > 0.1 * shape.area:
            blocking.append(pillar.name)
        elif shape.intersection(masonry.solid).area < 0.5 * shape.area:
            exposed.append(pillar.name)
    if blocking:
        yield msg("In a door or window, for want of a wall nearby: {names}.", names=_listed(blocking))
    if exposed:
        yield msg("Outside the walls, for want of one nearby: {names}.", names=_listed(exposed))
    if small:
        yield msg("Drawn smaller than 14 cm or 360 cm², and kept so: {names}.", names=_listed(small))


def _loose_notes(drawn: Sequence[Footprint], axes: Sequence[Axis]) -> Iterator[Message]:
    beams = shapely.MultiLineString([axis.ends for axis in axes])
    if count := sum(not beams.intersects(each.shape) for each in drawn):
        yield msg("Drawn pillars that no beam could reach: {count}.", count=count)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:8]) + (f" … ({len(names)})" if len(names) > 8 else "")
