"""The framing plan of each distinct floor, those of a roof, and plans of the bars that no elevation shows."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.design.steel.result import DesignedDeck, DesignedSteel
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Figure
from prumada.detailing.drawing.labels import Labeller, linework
from prumada.detailing.drawing.lettering import level_text
from prumada.detailing.drawing.primitives import Primitive
from prumada.detailing.drawing.stamps import STATUS_LAYERS, status_of
from prumada.detailing.names import gathered, storey_spans, times
from prumada.detailing.plans.face_chains import face_chains
from prumada.detailing.plans.floor_outlines import FloorOutlines, floors_by_storey, panel_walls
from prumada.detailing.plans.floor_symbols import column_outline, cut_marks, deck_label, opening_marks
from prumada.detailing.plans.grid import Grid
from prumada.detailing.plans.view import PlanView, fitted_plan
from prumada.detailing.sheets.packing import Detail, Packer, stamped
from prumada.detailing.steel.members import framed_floors, member_of, profile_label, verdict_of
from prumada.detailing.steel.roof import roof_layers, sheeting_text, slope_arrows
from prumada.detailing.steel.symbols import member_label, member_line, shown_part
from prumada.language import Language
from prumada.model.board_choices import Member
from prumada.model.geometry import slab_shape
from prumada.model.shed_geometry import ShedFrame
from prumada.model.steel import Column, SteelBeam
from prumada.model.steel_geometry import column_footprint
from prumada.pipeline import Results

_MOST_LEVELS = 12  # named one by one under the title
_SHORTEST_LABELLED = 15.0  # of a beam that the window cuts; the next part shows the rest


def framing_details(
    results: Results, grid: Grid, left_out: Collection[Member], packer: Packer, tr: Language
) -> list[Detail]:
    project, details = results.project, []
    for floor, storeys in framed_floors(project):
        members = [
            each
            for each in results.steel.members
            if each.member.kind != "bar"
            and each.member.storey - (each.member.kind == "column" and each.member.name in floor.starting_columns)
            in storeys
        ]
        decks = [each for each in results.steel.decks if each.storey in storeys]
        levels = [f"{project.storeys[each].name}: {level_text(project.levels()[each + 1])}" for each in storeys]
        named = "; ".join(levels if len(levels) <= _MOST_LEVELS else [*levels[:2], "…", levels[-1]])
        subject = storey_spans(results, storeys, tr)
        title = tr("Framing plan: {storeys}", storeys=subject) + times(len(storeys))
        plan = _Framing(results, floor, members, decks, left_out, tr)
        if any(each.kind != "column" for each in plan.chosen):
            caption = tr("plan {storeys}", storeys=subject), title, tr("Top of the floor (m): {levels}", levels=named)
            details += fitted_plan(grid, packer.plan_scale, packer, partial(plan.detail, *caption))
    return details


def roof_plan_details(
    results: Results, grid: Grid, left_out: Collection[Member], packer: Packer, tr: Language
) -> list[Detail]:
    """Of a shed: the bars under the sheeting, and those at the level of the bottom chords."""
    project, details = results.project, []
    bars = [each for each in results.steel.members if each.member.kind == "bar"]
    if not (project.roof and bars):
        return []
    shed = ShedFrame.of(project, project.roof)
    floor = floors_by_storey(project)[len(project.storeys) - 1]
    level = tr("Level of the axes (m): {levels}", levels=level_text(shed.level))
    captions = (
        (tr("roof plan"), tr("Roof plan"), sheeting_text(shed, tr)),
        (tr("bottom chords"), tr("Plan at the bottom chords"), level),
    )
    held = roof_layers(project, np.array([each.member.ends for each in bars]))
    for caption, own, slopes in zip(captions, held, (shed, None), strict=True):
        plan = _Framing(results, floor, list(compress(bars, own)), [], left_out, tr, slopes=slopes)
        if plan.chosen:
            details += fitted_plan(grid, packer.plan_scale, packer, partial(plan.detail, *caption))
    return details


def bar_plan_details(
    results: Results, grid: Grid, bars: Sequence[DesignedSteel], packer: Packer, tr: Language
) -> list[Detail]:
    """Of bars that lie flat or nearly so, storey by storey."""
    project, details = results.project, []
    floors = floors_by_storey(project)
    for storey, own in sorted(gathered(bars, lambda each: each.member.storey).items()):
        heights = [float(z) for each in own for z in each.member.ends[:, 2]]
        levels = " … ".join(dict.fromkeys(map(level_text, (min(heights), max(heights)))))
        drawn = {id(each) for each in own}
        others = [each for each in results.steel.members if each.member.storey == storey and id(each) not in drawn]
        title = tr("Bars in plan: {storey}", storey=project.storeys[storey].name)
        plan = _Framing(results, floors[storey], own, [], (), tr, context=others)
        caption = tr("bars in plan"), title, tr("Level of the axes (m): {levels}", levels=levels)
        details += fitted_plan(grid, packer.plan_scale, packer, partial(plan.detail, *caption))
    return details


class _Framing:
    """Each drawn member stands for itself in every storey of the plan, and shows the worst of them.

    The `context` is only outlined, and a roof gets arrows down its `slopes`.
    """

    def __init__(
        self,
        results: Results,
        floor: FloorOutlines,
        members: Sequence[DesignedSteel],
        decks: Sequence[DesignedDeck],
        left_out: Collection[Member],
        tr: Language,
        context: Sequence[DesignedSteel] = (),
        slopes: ShedFrame | None = None,
    ) -> None:
        key = partial(member_of, results.project)
        self._floor, self._tr, self._slopes, self._walls = floor, tr, slopes, panel_walls(results.project)
        columns = [each for each in context if each.member.kind == "column"]
        self._members, self._decks = gathered([*members, *columns], key), gathered(decks, key)
        self._context = [shapely.LineString(each.member.ends[:, :2]) for each in context]
        shown: list[DesignedSteel | DesignedDeck] = [*members, *decks]
        self._shown = [each for each in shown if key(each) not in left_out]
        self.chosen = dict.fromkeys(map(key, self._shown))

    def detail(self, subject: str, title: str, levels: str, view: PlanView) -> Detail:
        tr, figure = self._tr, Figure.of(self._primitives(view))
        lines = [tr("Scale 1:{scale}", scale=view.scale), levels]
        figure = stamped(figure, view.title(title, tr), lines, map(verdict_of, self._shown), tr)
        return Detail(figure, (subject,), status_of(self._shown), (view.scale,), members=tuple(self.chosen))

    def _primitives(self, view: PlanView) -> list[Primitive]:
        floor, labeller = self._floor, Labeller(view.axis_lines())
        concrete = view.on_paper(shapely.union(floor.pillars, floor.beams))
        decks = [view.on_paper(slab_shape(own[0].deck)) for own in self._decks.values()]
        edges = [view.on_paper(slab_shape(slab)).boundary for slab in floor.plan.floors]
        columns = {
            key: (column_footprint(column, own[0].member.profile.name), own)
            for key, own in self._members.items()
            if isinstance(column := own[0].member.drawn, Column)
        }
        supports = shapely.union_all(
            [view.on_paper(floor.pillars)]
            + [view.pillar_shape(place) for key, (place, _) in columns.items() if key.name in floor.columns]
        )
        axes = {
            key: view.on_paper(shapely.LineString(own[0].member.ends[:, :2]))
            for key, own in self._members.items()
            if key not in columns
        }

        drawn = [fill for deck in decks for fill in view.fills(deck, layers.DECK_TINT)]
        drawn += view.fills(concrete, layers.PILLAR_CONTINUES)
        drawn += view.fills(view.on_paper(self._walls), layers.PANEL_CUT)  # with no outline to cross the labels
        lines = [] if concrete.is_empty else view.lines(concrete.boundary, layers.CONCRETE)
        lines += view.lines(shapely.union_all(edges).difference(supports), layers.BEYOND) if edges else []
        lines += [
            line for axis in self._context if axis.length for line in view.lines(view.on_paper(axis), layers.BEYOND)
        ]
        lines += opening_marks(view, floor.plan.floors, concrete)
        drawn += [*lines, *view.axes(labeller), *cut_marks(view, labeller)]
        for key, axis in axes.items():
            layer = layers.STEEL_BAR if key.kind == "bar" else layers.STEEL_BEAM
            ends = _clear_of(axis, supports)
            fixed = self._members[key][0].member.fixed
            line = member_line(ends, fixed, layer if key in self.chosen else layers.HIDDEN, view.box)
            drawn, lines = drawn + line, lines + line
        labeller.avoid(linework(lines))
        for place, own in columns.values():
            drawn += column_outline(view, place, own[0].member.profile.name, labeller)
        for _, place in floor.below:
            if not (shape := view.clipped(view.pillar_shape(place))).is_empty:
                labeller.reserve_shape(shape)
        chains = face_chains(view, shapely.union_all([*axes.values(), *edges]), supports, labeller, off_axes=True)
        labeller.avoid(linework(chains))

        for key, axis in axes.items():
            drawn += self._span_label(key, axis, view, labeller) if key in self.chosen else []
        for key, (place, own) in columns.items():
            profiles = {each.member.profile.name for each in own}
            size = [profile_label(*profiles)] if len(profiles) == 1 and key in self.chosen else []
            size += [self._tr("starts here")] if key.name in floor.starting_columns else []
            layer = STATUS_LAYERS[status_of(own)] if key in self.chosen else layers.TEXT
            drawn += view.pillar_label(key.name, place, layer, labeller, size)
        for name, place in floor.below:
            drawn += view.pillar_label(name, place, layers.TEXT, labeller)
        solid = shapely.union_all([concrete, *(axis.buffer(0.5) for axis in axes.values())])
        for key, same in self._decks.items():
            if key in self.chosen:
                deck, layer = same[0].deck, STATUS_LAYERS[status_of(same)]
                drawn += deck_label(view, deck, solid, self._propping(slab_shape(deck)), layer, labeller, self._tr)
        return drawn + chains + (slope_arrows(self._slopes, view, labeller) if self._slopes else [])

    def _span_label(self, key: Member, axis: BaseGeometry, view: PlanView, labeller: Labeller) -> list[Primitive]:
        own, shown = self._members[key], shown_part(shapely.get_coordinates(axis), view.box)
        if shown is None or np.hypot(*(shown[1] - shown[0])) < min(_SHORTEST_LABELLED, 0.49 * axis.length):
            return []
        member = own[0].member
        over = [member.name]
        if studs := max((each.studs for each in own if each.studs), key=lambda each: each.count, default=None):
            over.append(f"{studs.count} ø{studs.diameter_mm:g}")
        if isinstance(beam := member.drawn, SteelBeam):
            over += [f"cf={round(1000 * beam.camber, 1):g}"] if beam.camber else []
            over += [self._tr("propped")] if beam.composite and beam.composite.propped else []
        return member_label(
            shown, "; ".join(over), profile_label(member.profile.name), STATUS_LAYERS[status_of(own)], labeller
        )

    def _propping(self, deck: BaseGeometry) -> str:
        """Of the steel beams under a deck."""
        beams = [each for each in self._floor.plan.steel_beams if deck.dwithin(shapely.LineString(each.path), 0.01)]
        if any(each.composite and each.composite.propped for each in beams):
            return self._tr("Prop the beams so marked")
        return self._tr("Beams not propped") if beams else ""


def _clear_of(axis: BaseGeometry, supports: BaseGeometry) -> FloatArray:
    """The ends of a member on paper, at the faces of the columns and walls that it ends in."""
    ends, free = shapely.get_coordinates(axis), shapely.get_coordinates(axis.difference(supports))
    if not len(free):
        return ends
    along = free @ (ends[1] - ends[0])
    return free[[along.argmin(), along.argmax()]]
