"""Where the pillars and panels stand on their foundations, and what they put on them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely

from prumada.checks import worst_status
from prumada.detailing.board_options import locations_name
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Box, Figure
from prumada.detailing.drawing.labels import Labeller, around
from prumada.detailing.drawing.lettering import NORMAL, fixed, lettered
from prumada.detailing.drawing.primitives import Layer, Line, Primitive
from prumada.detailing.drawing.stamps import member_statuses
from prumada.detailing.drawing.tables import Row, Table
from prumada.detailing.foundation_loads import load_tables, support_heading
from prumada.detailing.names import gathered
from prumada.detailing.plans.floor_symbols import column_outline
from prumada.detailing.plans.grid import Grid
from prumada.detailing.plans.view import PlanView, fitted_plan
from prumada.detailing.plans.wind_zones import wind_zones_figure
from prumada.detailing.sheets.packing import Detail, Packer, stamped, titled
from prumada.detailing.steel.members import profile_label
from prumada.language import Language
from prumada.model.geometry import Lift, section_label
from prumada.model.project import Polygon
from prumada.pipeline import Results

_FACE_CHAIN_OFFSET = 5.0
_TABLE_WIDTH = 83.0  # two stand side by side over the title block


def location_details(results: Results, grid: Grid, scale: int, packer: Packer, tr: Language) -> list[Detail]:
    structure = results.analysis.linear.structure
    lifts = [structure.lifts[index] for index in structure.supports]
    verdicts = [verdict for verdict in results.verdicts if verdict.kind in ("pillar", "column", "panel")]
    status = worst_status(verdict.status for verdict in verdicts)
    failing = {name for (_, name), each in member_statuses(verdicts).items() if each == "fail"}
    subject = tr(locations_name({verdict.kind for verdict in verdicts}))

    def plan(view: PlanView) -> Detail:
        figure, lines = Figure.of(_drawing(view, lifts, failing)), [tr("Scale 1:{scale}", scale=view.scale)]
        return Detail(stamped(figure, view.title(subject, tr), lines, verdicts, tr), (subject,), status, (view.scale,))

    tables = [(subject, _coordinates(lifts, grid, support_heading(results.project, tr), tr))]
    for loads in load_tables(results.analysis, tr):
        table = replace(loads.table(_TABLE_WIDTH), title=f"{loads.title} (kN, kN·m)")
        tables.append((tr("Foundation loads"), table))
    listed = [Detail(part, (name,), status) for name, table in tables for part in packer.split(table)]
    return fitted_plan(grid, scale, packer, plan) + _wind_zones(results, packer, tr) + listed


def _wind_zones(results: Results, packer: Packer, tr: Language) -> list[Detail]:
    """Of a shed: all the directions together or, on small paper, axis by axis."""
    winds, title = results.analysis.linear.horizontal.shed, tr("Wind zones")

    def detail(cases: Iterable[str]) -> Detail:
        figure = wind_zones_figure({case: winds[case] for case in cases}, tr)
        return Detail(titled(figure, title, [], [], figure.box.width), (title,), results.status)

    if winds and packer.fits(whole := detail(winds)):
        return [whole]
    return [detail(cases) for cases in gathered(winds, lambda case: winds[case].direction.axis_deg).values()]


def _coordinates(lifts: Sequence[Lift], grid: Grid, heading: str, tr: Language) -> Table:
    rows = []
    for lift in lifts:
        place = lift.footprint
        x, y = (fixed(100 * value) for value in place.at)
        angle = f"{round(place.angle_deg, 2):g}°"
        rows.append(Row((lift.pillar, _size(lift), grid.address(place.at), x, y, angle)))
    header = heading, tr("Section"), tr("Axes"), "X (cm)", "Y (cm)", tr("Angle")
    return Table(tr("Coordinates of the centroids"), header, "lllrrr", rows, min_width=_TABLE_WIDTH)


def _size(lift: Lift) -> str:
    return profile_label(lift.profile) if lift.profile else section_label(lift.footprint.section)


def _drawing(view: PlanView, lifts: Sequence[Lift], failing: set[str]) -> list[Primitive]:
    labeller = Labeller(view.axis_lines())
    drawn: list[Primitive] = []
    for lift in lifts:
        shape = view.pillar_shape(lift.footprint)
        if (shown := view.clipped(shape)).is_empty:
            continue
        if lift.profile:
            drawn += column_outline(view, lift.footprint, lift.profile, labeller)
            continue
        drawn += [*view.fills(shape, layers.PILLAR_CONTINUES), *view.lines(shape.boundary, layers.PILLAR)]
        x, y = shapely.get_coordinates(shape.centroid)[0].tolist()
        drawn += [Line(layers.LEADER, ((x - dx, y - dy), (x + dx, y + dy))) for dx, dy in ((1, 0), (0, 1))]
        labeller.reserve_shape(shown)
    drawn += view.axes(labeller)
    for lift in lifts:
        if isinstance(lift.footprint.section, Polygon):
            drawn += _faces_from_axes(view, Box(*view.pillar_shape(lift.footprint).bounds), labeller)
    for lift in lifts:
        layer = layers.FAILS if lift.pillar in failing else layers.TEXT
        if lift.panel:
            drawn += _panel_label(view, lift, layer, labeller)
        else:
            drawn += view.pillar_label(lift.pillar, lift.footprint, layer, labeller, [_size(lift)])
    return drawn


def _panel_label(view: PlanView, lift: Lift, layer: Layer, labeller: Labeller) -> list[Primitive]:
    """Beside its middle, on the inside. The table places it."""
    shape, whole = view.clipped(view.pillar_shape(lift.footprint)), view.grid.extent
    if shape.is_empty:
        return []
    label = lettered([lift.pillar], NORMAL, layer=layer, bold=True)
    middle = view.mm * whole.centre[0], view.mm * whole.centre[1]
    box = Box(*shape.bounds)
    sides = around(box, label.box)[4:]
    beside = sorted(sides[2:] if box.width > box.height else sides[:2], key=lambda at: math.dist(at, middle))
    return labeller.place(label, beside, box.centre)


def _faces_from_axes(view: PlanView, box: Box, labeller: Labeller) -> list[Primitive]:
    """Nobody on site can find a polygon's centroid, so its outer faces are dimensioned to the axes."""
    if not view.box.grown(0.01).holds(box):
        return []
    drawn = []
    for axis, offset in ((0, -_FACE_CHAIN_OFFSET), (1, _FACE_CHAIN_OFFSET)):
        nearest = sorted(view.places(axis).values(), key=lambda at: abs(at - box.centre[axis]))[:1]
        stations = sorted({round(at, 3) for at in (box[axis], box[axis + 2], *nearest)})
        points = [(box.left, at) if axis else (at, box.bottom) for at in stations]
        drawn += chain(points, view.scale, labeller, offset)
    return drawn
