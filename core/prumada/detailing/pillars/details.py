"""The detail of a group of pillars: elevation, bars drawn out, and a section with its stirrups per run."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prumada.checks import Status, worst_status
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.stacks import PillarDesign
from prumada.detailing.bars.drawing import drawn_out_bar, drawn_out_stirrup
from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.drawing.dimensions import axes_arrows
from prumada.detailing.drawing.figures import Figure, column, flow, together
from prumada.detailing.drawing.labels import Labeller, spread
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm, lettered, paragraph, shortened
from prumada.detailing.drawing.stamps import STAMPS, STATUS_LAYERS, stamp
from prumada.detailing.names import gathered, storey_span, times
from prumada.detailing.pillars.bars import bearing_depth, stirrup_pieces
from prumada.detailing.pillars.elevation import Elevation, Run, runs_of
from prumada.detailing.pillars.section import concrete_outline, marked_section, section_dimensions
from prumada.detailing.sheets.packing import Detail, Packer, titled
from prumada.detailing.sheets.sheet import SCALES
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.model.geometry import section_label, section_outline
from prumada.pipeline import Results
from prumada.progress import Progress

_ROOMY_SCALE = 25  # for a low building
_ROOMY_SHARE = 0.7  # of the sheet's height: taller elevations would leave most of it blank
_ELEVATION_SCALES = (50, 75, 100, 200, 500)
_JOINED_SCALES = 3  # past so many of those, elevation and section are better apart
_SECTION_SIZE = 75.0  # the most paper that a section's longer side takes beside an elevation at 1:25
_WALL_SCALE = 25  # a wall takes more paper than that, to keep its bars legible
_SMALLEST_SECTION_SCALE = 50
_TIE_SCALE = 10  # for a stirrup or tie too small to read at its section's scale
_LEAST_TIE_SIZE = 6.0
_PANEL_WIDTH = 170.0
_LEAST_PANEL_WIDTH = 60.0
_GAP = 5.0


@dataclass(frozen=True)
class _View:
    """An elevation, with its caption and the mid-height of each run, or the panel of one run's section."""

    figure: Figure
    scale: int
    bars: list[Callout]
    caption: str = ""
    middles: tuple[float, ...] = ()


def pillar_details(results: Results, packer: Packer, tr: Language, progress: Progress) -> list[Detail]:
    details: list[Detail] = []
    # The starters end within what a pillar stands on, so a group is split where that differs in depth.
    groups = gathered(results.pillars, lambda pillar: (pillar.group, bearing_depth(results, pillar.lifts[0])))
    for done, members in enumerate(groups.values()):
        progress(done / len(groups), msg("Drawing pillar {name}", name=members[0].name))
        details += _Group(results, members, packer, tr).details()
    return details


class _Group:
    def __init__(self, results: Results, members: Sequence[PillarDesign], packer: Packer, tr: Language) -> None:
        self._results, self._members, self._packer, self._tr = results, members, packer, tr
        self._names = tuple(member.name for member in members)
        self._title = " = ".join(self._names)
        self._marks = Marks(self._title, len(members))
        self._runs = runs_of(results, members[0])
        outlines = [np.array(section_outline(each.lift.footprint.section)) for each in members[0].lifts]
        self._size_mm: list[float] = (1000 * np.max([np.ptp(each, axis=0) for each in outlines], axis=0)).tolist()
        self._panel_width = max(_PANEL_WIDTH, self._size_mm[0] / _WALL_SCALE + 100)
        self._panels: dict[tuple[int, int, float], _View] = {}

    def details(self) -> Iterator[Detail]:
        """The whole stack if it fits; otherwise as many runs at a time as do."""
        runs, packer = self._runs, self._packer
        asked = packer.elevation_scale
        joined = _ELEVATION_SCALES[:_JOINED_SCALES]
        scales = (asked, *(each for each in joined if each > asked)) if asked else joined
        is_low = 1000 * self._results.project.levels()[-1] / _ROOMY_SCALE <= _ROOMY_SHARE * packer.height
        whole = self._detail(runs, _ROOMY_SCALE if is_low and not asked else scales[0])
        if whole.scales[1] <= _SMALLEST_SECTION_SCALE and packer.fits(whole):
            yield whole
            return
        start = 0
        while start < len(runs):
            end = start + 1
            options = (self._detail(runs[start:end], scale) for scale in scales)
            legible = (each for each in options if each.scales[1] <= _SMALLEST_SECTION_SCALE)
            if detail := next(filter(packer.fits, legible), None):
                scale = detail.scales[0]
                while end < len(runs) and packer.fits(longer := self._detail(runs[start : end + 1], scale)):
                    detail, end = longer, end + 1
                yield detail
            else:
                yield from self._apart(runs[start])
            start = end

    def _detail(self, runs: Sequence[Run], scale: int) -> Detail:
        view = self._elevation(runs, scale)
        room = 10 * ((self._packer.width - view.figure.box.width - _GAP) // 10)
        width = min(room if room >= _LEAST_PANEL_WIDTH else self._packer.width, self._panel_width)
        panels = [self._panel(run, scale, width) for run in runs]
        middles = spread(view.middles, [panel.figure.box.height + _GAP for panel in panels])
        sections = together(
            [
                panel.figure.hung_at(view.figure.box.right + _GAP, y + panel.figure.box.height / 2)
                for panel, y in zip(panels, middles, strict=True)
            ]
        )
        body = together([view.figure, sections]) if room >= width else column([view.figure, sections], _GAP)
        return self._finished(runs, body, [view, *panels])

    def _apart(self, run: Run) -> Iterator[Detail]:
        """The elevation and the section of a run that is too large for one sheet."""
        width = min(self._packer.width, self._panel_width)
        for views in (
            (self._elevation([run], scale) for scale in _ELEVATION_SCALES),
            (self._panel(run, scale, width) for scale in _ELEVATION_SCALES),
        ):
            options = (self._finished([run], view.figure, [view]) for view in views)
            yield self._packer.first_fitting(options, self._title)

    def _elevation(self, runs: Sequence[Run], scale: int) -> _View:
        tr = self._tr
        elevation = Elevation(self._results, self._members[0], scale, tr)
        stack, bases = Figure.of(elevation.drawing(runs)), elevation.bases(runs)
        figures, bars = self._bars_beside(stack, runs, bases, scale)
        figure = together([stack, *figures])
        if figure.box.width > self._packer.width:
            figure = flow([stack, *figures], _GAP, self._packer.width)
        caption = tr("Elevation 1:{scale}, showing the side along {axis}", scale=scale, axis="xy"[elevation.axis])
        return _View(figure, scale, bars, caption, tuple((low + high) / 2 for low, high in pairwise(bases)))

    def _finished(self, runs: Sequence[Run], body: Figure, views: Sequence[_View]) -> Detail:
        tr = self._tr
        lines = [views[0].caption or tr("Section and stirrups"), self._orientation()]
        if len(self._names) > 1:
            lines.append(tr("Counts are for one pillar; the schedule counts all {count}.", count=len(self._names)))
        title, width = self._title, max(body.box.width, 100)
        if len(runs) < len(self._runs):
            title += f" ({self._span(runs)})"
        # Every part of a stack carries the stamp of the whole.
        overall, shown = (
            worst_status(member.status for member in self._members),
            worst_status(map(self._status, runs)),
        )
        stamps = [] if overall == "pass" else [stamp(self._standing(overall, shown), overall, width)]
        scales, bars = tuple(view.scale for view in views), tuple(bar for view in views for bar in view.bars)
        members = tuple(Member("pillar", name) for name in self._names)
        return Detail(titled(body, title, lines, stamps, width), self._names, overall, scales, bars, members)

    def _standing(self, overall: Status, shown: Status) -> str:
        tr = self._tr
        if overall == shown:
            return tr(STAMPS[overall])
        return tr("{status} in another lift", status=STAMPS[overall])

    def _span(self, runs: Sequence[Run]) -> str:
        return storey_span(self._results, [each.lift.storey for run in runs for each in run.lifts], self._tr)

    def _status(self, run: Run) -> Status:
        levels = range(run.level, run.level + len(run.lifts))
        return worst_status(member.lifts[level].design.status for member in self._members for level in levels)

    def _orientation(self) -> str:
        tr = self._tr
        by_angle: dict[str, list[str]] = {}
        for member in self._members:
            by_angle.setdefault(f"{round(member.lifts[0].lift.footprint.angle_deg, 2):g}°", []).append(member.name)
        angles = [angle + f" ({', '.join(names)})" * (len(by_angle) > 1) for angle, names in by_angle.items()]
        return tr("Angle from the plan's X to the section's x: {angles}.", angles="; ".join(angles))

    def _bars_beside(
        self, stack: Figure, runs: Sequence[Run], bases: Sequence[float], scale: int
    ) -> tuple[list[Figure], list[Callout]]:
        """Each at its true level, as close to the stack as the others let it."""
        figures: list[Figure] = []
        callouts = []
        for run, base in zip(runs, bases, strict=False):
            counts = Counter((bar.shape, bar.start, bar.vertical_leg) for bar in run.steel.uprights)
            for (shape, start, leg), count in counts.items():
                callouts.append(self._marks.callout(shape, count, len(run.lifts)))
                figure = drawn_out_bar(callouts[-1], scale, leg, 90)
                figure = figure.moved(stack.box.right + _GAP - figure.box.left, base + 1000 * start / scale)
                while in_the_way := [each.box for each in figures if each.box.grown(1).overlaps(figure.box)]:
                    figure = figure.moved(max(box.right for box in in_the_way) + 2 - figure.box.left, 0)
                figures.append(figure)
        return figures, callouts

    def _panel(self, run: Run, elevation_scale: int, width: float) -> _View:
        key = run.level, elevation_scale, width
        if key not in self._panels:
            self._panels[key] = self._drawn_panel(run, elevation_scale, width)
        return self._panels[key]

    def _drawn_panel(self, run: Run, elevation_scale: int, width: float) -> _View:
        tr, design, section = self._tr, run.lifts[0].design, run.lifts[0].lift.footprint.section
        across, up = self._size_mm
        size = _SECTION_SIZE * (_ROOMY_SCALE / elevation_scale) ** 0.5
        scale = next(
            each
            for each in SCALES[1:]
            if across / each <= width - 25 and max(across, up) / each <= size * (4 if each >= _WALL_SCALE else 1)
        )
        title = self._span([run]) + times(len(run.lifts))
        head = [lettered(shortened(title, width, NORMAL, True, lines=2), NORMAL, bold=True)]
        line = tr("Section {size}, 1:{scale}", size=section_label(section), scale=scale)
        bars: list[Callout] = []
        if design.steel:
            drawing, unmarked = self._section(run, design.steel.cage, scale)
            head.append(paragraph(f"{line}; {design.steel.cage.label}; {unmarked}", width))
            if count := run.steel.lap_stirrups:
                words = tr(
                    "At the lap: at least {count} stirrups in the first and last {third} cm",
                    count=count,
                    third=cm(round(run.steel.lap / 3, 2)),
                )
                head.append(paragraph(words, width))
            stirrups, bars = self._stirrups(run, scale)
        else:
            drawing = Figure.of([*concrete_outline(section, scale), *section_dimensions(section, scale, Labeller())])
            head.append(paragraph(f"{line}; {tr('no reinforcement fits')}", width))
            stirrups = []
        arrows = axes_arrows(("x", "y"), length=4)
        drawing = together([drawing, arrows.hung_at(drawing.box.right + 1, drawing.box.bottom + arrows.box.height)])
        head += self._objections(run, width)
        return _View(column([column(head, 0.8), flow([drawing, *stirrups], _GAP, width)], 1.5), scale, bars)

    def _objections(self, run: Run, width: float) -> list[Figure]:
        tr, status = self._tr, self._status(run)
        if status == "pass":
            return []
        lifts = (each for member in self._members for each in member.lifts[run.level :][: len(run.lifts)])
        reason = next(each.design.reason for each in lifts if each.design.status == status)
        lines = shortened(tr(reason) if reason else "", min(width, 100), SMALL, lines=4)
        return [stamp(tr(STAMPS[status]), status, width), lettered(lines, layer=STATUS_LAYERS[status])]

    def _section(self, run: Run, cage: Cage, scale: int) -> tuple[Figure, str]:
        """The commonest marks are given in words, and the others by leaders."""
        tr = self._tr
        numbers: dict[int, dict[int, None]] = {}
        for bar in run.steel.uprights:
            numbers.setdefault(bar.place, {})[self._marks.number(bar.shape)] = None
        tags = {place: "+".join(f"N{number}" for number in listed) for place, listed in numbers.items()}
        usual = Counter(tags.values()).most_common(1)[0][0]
        others = {place: tag for place, tag in tags.items() if tag != usual}
        words = tr("unmarked bars are {marks}", marks=usual) if others else tr("bars {marks}", marks=usual)
        return Figure.of(marked_section(cage, scale, others)), words

    def _stirrups(self, run: Run, scale: int) -> tuple[list[Figure], list[Callout]]:
        tr, pieces = self._tr, stirrup_pieces(run.lifts[0], run.steel)
        per_set = Counter(self._marks.number(piece) for piece, _ in pieces)
        figures, callouts = [], []
        for piece, heading in pieces:
            if count := per_set.pop(self._marks.number(piece), 0):
                total = count * len(run.steel.levels)
                callouts.append(self._marks.callout(piece, total, len(run.lifts), run.steel.spacing))
                own_scale = _TIE_SCALE if 1000 * max(piece.legs) / scale < _LEAST_TIE_SIZE else scale
                remarks = [tr("{count} per level", count=count)] * (count > 1)
                remarks += [f"1:{own_scale}"] * (own_scale != scale)
                parts = [drawn_out_stirrup(callouts[-1], own_scale, heading)]
                parts += [paragraph("; ".join(remarks))] if remarks else []
                figures.append(column(parts, 0.4, centred=True))
        return figures, callouts
