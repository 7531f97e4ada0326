"""The slab details of each floor design: plans of the bottom and the top steel, then the steel at its pillars."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import worst_status
from prumada.design.floors import FloorDesign
from prumada.detailing.bars.schedule import Callout
from prumada.detailing.drawing.figures import Box, Figure, column
from prumada.detailing.drawing.lettering import paragraph
from prumada.detailing.names import storey_spans, times
from prumada.detailing.plans.floor_outlines import FloorOutlines, floors_by_storey
from prumada.detailing.plans.grid import Grid, grid_of
from prumada.detailing.plans.view import PlanView
from prumada.detailing.sheets.packing import CAPTION_WIDTH, Detail, Packer, stamped, too_large
from prumada.detailing.sheets.sheet import SCALES
from prumada.detailing.slabs.bands import Band, bands_of
from prumada.detailing.slabs.connections import distinct_arrangements
from prumada.detailing.slabs.plan import SlabFloor, SlabPlan
from prumada.detailing.slabs.punching_details import PunchingDetail
from prumada.detailing.slabs.steel import FloorMarks, band_label
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.model.geometry import rotation
from prumada.model.own_slab_steel import FACES, Face
from prumada.pipeline import Results
from prumada.progress import Progress

_LEGIBLE_SCALE = 100  # past it, a plan is split if that helps
_SURROUND = 38.0, 55.0  # the least paper that the axes and the title add to a plan
_PAPER_PER_BAND = 2400.0  # mm², for both directions to share a plan
_LEAST_PAPER_PER_BAND = 450.0
# How many crowded bands, and what share, split a plan: by direction, into mesh and extra bars, and by size of band.
_CROWDED = (1, 0.1), (2, 0.2), (6, 0.3)
_FEW_BARS = 3
_LOCAL_SHARE = 0.4  # of the plan: bars that keep within it are shown on that piece alone
_KNOT_REACH, _KNOT_BANDS, _KNOT_SHARE = 3.0, 3, 0.1
_SMALL_PIECE, _ENLARGED_SCALE = 9.0, 25
_MARGIN = 0.8  # m shown round the bars of a part
_WORTH_SPLITTING = 0.8  # of the longer side

_Groups = list[list[Band]]
_Part = tuple[list[Band], PlanView, Figure]


def slab_details(results: Results, packer: Packer, tr: Language, progress: Progress) -> list[Detail]:
    grid = grid_of(results.project)
    outlines = floors_by_storey(results.project)
    floors = [floor for floor in results.floors if floor.slabs]
    details: list[Detail] = []
    for done, floor in enumerate(floors):
        progress(done / len(floors), msg("Drawing the slabs of {plan}", plan=floor.group.plan.name))
        details += _Floor(results, floor, outlines[floor.group.storeys[0]], grid, packer, tr).details()
    return details


class _Floor:
    def __init__(
        self, results: Results, floor: FloorDesign, outlines: FloorOutlines, grid: Grid, packer: Packer, tr: Language
    ) -> None:
        self._design, self._grid, self._packer, self._tr = floor, grid, packer, tr
        storeys = floor.group.storeys
        self._storeys, self._copies = storey_spans(results, storeys, tr), len(storeys)
        self._verdicts = [each for each in results.verdicts if each.kind == "slab" and each.storey in storeys]
        marks, member = FloorMarks(), tr("Slabs: {storeys}", storeys=self._storeys)
        self._callouts = {
            band: marks.callouts(member, self._copies, band.shapes, band.spacing) for band in bands_of(floor)
        }
        groups = {f"PU{n}": each for n, each in enumerate(distinct_arrangements(floor, grid.angle_deg), start=1)}
        self._floor = SlabFloor(floor, outlines, [(tag, each.punching) for tag in groups for each in groups[tag]])
        self._punching = [PunchingDetail(self._floor, self._storeys, *each, marks, tr) for each in groups.items()]

    def details(self) -> Iterator[Detail]:
        for face in FACES:
            bands = [band for band in self._callouts if band.face == face]
            # A floor with no steel at all still gets a plan, to carry its stamp.
            if bands or face == "bottom":
                drawn = list(self._plans(face, bands, self._grid.extent))
                for number, (shown, view, figure) in enumerate(drawn, start=1):
                    yield self._finished(face, shown, replace(view, part=(number, len(drawn))), figure)
        for each in self._punching:
            yield from each.details(self._packer)

    def _plans(self, face: Face, bands: list[Band], window: Box) -> Iterator[_Part]:
        """Each band is on one plan, whole. Plans are split by what they show, or by place, until they can be read."""
        asked = self._packer.plan_scale
        if window != self._grid.extent and max(window.width, window.height) < _SMALL_PIECE:
            asked = min(asked, _ENLARGED_SCALE)
        for scale in (asked, *(each for each in SCALES if each > asked)):
            # The longest title that the part may get.
            view = PlanView(self._grid, scale, window, (99, 99))
            if not self._has_room(view, bands):
                continue
            if scale > max(_LEGIBLE_SCALE, asked) and (parts := self._smaller_parts(bands, window)):
                yield from (each for part in parts for each in self._plans(face, part, self._window(part)))
                return
            figure, groups = self._drawn_or_split(face, bands, view)
            if figure and not self._packer.fits(self._finished(face, bands, view, figure)):
                continue
            if figure:
                yield bands, view, figure
            for group in groups:
                own = self._window(group)
                is_local = own.width * own.height < _LOCAL_SHARE * window.width * window.height
                yield from self._plans(face, group, own if is_local else window)
            return
        if len(bands) < 2:
            raise too_large(self._storeys)
        for part in _split(bands, self._is_upright) or self._halves(bands):
            yield from self._plans(face, part, self._window(part))

    def _has_room(self, view: PlanView, bands: Sequence[Band]) -> bool:
        """Whether the plan may fit beside the schedule of these bands, before the trouble of drawing it."""
        blank = Figure((), Box(0, 0, view.box.width + _SURROUND[0], view.box.height + _SURROUND[1]))
        return self._packer.fits(Detail(blank, (), "pass", bars=self._bars(bands)))

    def _drawn_or_split(self, face: Face, bands: list[Band], view: PlanView) -> tuple[Figure | None, _Groups]:
        """The cheaper signs of crowding are tried first."""

        def verdicts(crowded: Collection[Band]) -> list[bool]:
            return [len(crowded) > max(least, share * len(bands)) for least, share in _CROWDED]

        paper = view.box.width * view.box.height / max(len(bands), 1)
        if groups := self._thinned(bands, paper < _PAPER_PER_BAND, paper < _LEAST_PAPER_PER_BAND):
            return None, groups
        plan = SlabPlan(self._floor, view, face, bands)
        if groups := self._thinned(bands, *verdicts(plan.cramped)[:2]):
            return None, groups
        crowded = plan.letter({band: band_label(self._callouts[band]) for band in bands}, self._tr)
        by_way, by_role, by_turns = verdicts(crowded)
        groups = self._thinned(bands, by_way, by_role) or self._knot_apart(bands, crowded, view)
        if by_turns and not groups:
            groups = _split(bands, lambda band: len(band.bars) <= _FEW_BARS) or [bands[::2], bands[1::2]]
        return None if groups else plan.figure(), groups

    def _thinned(self, bands: list[Band], by_way: bool, by_role: bool) -> _Groups:
        if by_way and (groups := _split(bands, self._is_upright)):
            return groups
        if not by_role:
            return []
        return _split(bands, lambda band: band.role == "extra") or _split(bands, lambda band: band.role == "edge")

    def _knot_apart(self, bands: list[Band], crowded: list[Band], view: PlanView) -> _Groups:
        """Where many short bands crowd together, those go to an enlarged piece of the plan."""
        least = max(_KNOT_BANDS, _KNOT_SHARE * len(bands))
        if len(crowded) < least or max(view.window.width, view.window.height) < _SMALL_PIECE:
            return []
        middles = np.array([self._points(band).mean(axis=0) for band in crowded])
        near = np.abs(middles[:, None] - middles).max(axis=2) < _KNOT_REACH
        centre = middles[near[near.sum(axis=1).argmax()]].mean(axis=0)
        groups = _split(bands, lambda band: bool(np.abs(self._points(band) - centre).max() < _KNOT_REACH))
        return groups if groups and len(set(groups[1]) & set(crowded)) >= least else []

    def _smaller_parts(self, bands: list[Band], window: Box) -> _Groups:
        """Halves, if they take less of the plan, or if it is the schedule that leaves too little room."""
        parts = self._halves(bands) if len(bands) > 1 else []
        if self._has_room(PlanView(self._grid, _LEGIBLE_SCALE, window), bands[:1]):
            return _split(bands, self._is_upright) or parts
        limit = _WORTH_SPLITTING * max(window.width, window.height)
        return parts if all(max(box.width, box.height) < limit for box in map(self._window, parts)) else []

    def _halves(self, bands: list[Band]) -> _Groups:
        middles = np.array([self._points(band).mean(axis=0) for band in bands])
        order = np.argsort(middles[:, np.ptp(middles, axis=0).argmax()], kind="stable")
        return [[bands[index] for index in sorted(half)] for half in np.array_split(order, 2)]

    def _window(self, bands: Sequence[Band]) -> Box:
        """Round the bands, and out to an axis each way, to set them out from."""
        points, whole = np.concatenate([self._points(band) for band in bands]), self._grid.extent
        middle = points.mean(axis=0)
        axes = (np.array(list(each.values())) for each in self._grid.axes)
        nearest = [places[np.abs(places - at).argmin()] for places, at in zip(axes, middle, strict=True)]
        points = np.vstack([points, nearest])
        low = np.maximum(points.min(axis=0) - _MARGIN, whole[:2])
        high = np.minimum(points.max(axis=0) + _MARGIN, whole[2:])
        return Box(*low.tolist(), *high.tolist())

    def _points(self, band: Band) -> FloatArray:
        """The ends of its bars, on the turned plan."""
        ends = np.array([end for bar in band.bars for end in (bar.start, bar.end)])
        return np.asarray(ends @ rotation(math.radians(self._grid.angle_deg)))

    def _is_upright(self, band: Band) -> bool:
        (x0, y0), (x1, y1) = band.bars[0].start, band.bars[0].end
        return abs(math.sin(math.atan2(y1 - y0, x1 - x0) - math.radians(self._grid.angle_deg))) > 0.71

    def _bars(self, bands: Sequence[Band]) -> tuple[Callout, ...]:
        return tuple(callout for band in bands for callout in self._callouts[band])

    def _title(self, face: Face, view: PlanView) -> str:
        tr = self._tr
        title = view.title(tr("Bottom steel") if face == "bottom" else tr("Top steel"), tr)
        return f"{title}: {self._storeys}" + times(self._copies)

    def _contents(self, bands: Sequence[Band]) -> list[str]:
        """What sets a part apart from the others."""
        tr, words = self._tr, []
        if len(ways := {self._is_upright(band) for band in bands}) == 1:
            words.append(tr("vertical bars") if True in ways else tr("horizontal bars"))
        names = {"mesh": tr("base mesh"), "extra": tr("extra bars"), "edge": tr("edge bars")}
        roles = {band.role for band in bands}
        if len(roles) == 1 or "extra" not in roles:
            words += [name for role, name in names.items() if role in roles]
        return words

    def _finished(self, face: Face, bands: Sequence[Band], view: PlanView, figure: Figure) -> Detail:
        tr, width = self._tr, max(figure.box.width, CAPTION_WIDTH)
        lines = [tr("Scale 1:{scale}", scale=view.scale)]
        if self._copies > 1:
            lines.append(tr("Counts are for one floor; the schedule counts all {count}.", count=self._copies))
        if view.part[1] > 1:
            lines[0] = "; ".join([lines[0], *self._contents(bands)])
            lines.append(tr("Each bar is on one part only: place those of all the parts."))
        if not bands:
            lines.append(tr("No bars were designed for this face."))
        lengths = dict.fromkeys(self._lengths(band) for band in bands if band.varies)
        body = column([figure, *(paragraph(each, width) for each in lengths)], 0.8) if lengths else figure
        figure = stamped(body, self._title(face, view), lines, self._verdicts, tr)
        subject = tr("{storeys} (bottom)", storeys=self._storeys)
        if face == "top":
            subject = tr("{storeys} (top)", storeys=self._storeys)
        members = tuple(
            Member("slab", each.name, self._design.group.plan.name) for each in self._design.group.plan.slabs
        )
        status = worst_status(slab.status for slab in self._design.slabs)
        return Detail(figure, (subject,), status, (view.scale,), self._bars(bands), members)

    def _lengths(self, band: Band) -> str:
        tr, callouts = self._tr, self._callouts[band]
        listed = ", ".join(f"{each.count}×" * (each.count > 1) + str(each.shape.cut_cm) for each in callouts)
        return tr("N{mark}, cut lengths across the band: {lengths}", mark=callouts[0].mark, lengths=listed)


def _split(bands: list[Band], test: Callable[[Band], bool]) -> _Groups:
    """Nothing, if all the bands fall on one side."""
    groups = [[band for band in bands if test(band) == side] for side in (False, True)]
    return groups if all(groups) else []
