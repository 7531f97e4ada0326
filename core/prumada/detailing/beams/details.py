"""The details of a floor's beams: elevation, bars drawn out, sections and stirrups. Like beams share one."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from prumada.design.floors import DesignedBeam, FloorDesign
from prumada.detailing.bars.drawing import drawn_out_stirrup
from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.bars.shapes import BarShape
from prumada.detailing.beams.bars import BeamCage, Piece
from prumada.detailing.beams.elevation import BeamElevation
from prumada.detailing.beams.section import Arrangement, cuts_of, section_figure
from prumada.detailing.beams.setting import FloorSetting, SetReach
from prumada.detailing.beams.window import Window
from prumada.detailing.drawing.figures import Figure, flow, together
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm, lettered, shortened
from prumada.detailing.drawing.stamps import STAMPS, STATUS_LAYERS, stamp
from prumada.detailing.names import letters, storey_spans, times
from prumada.detailing.sheets.packing import Detail, Packer, titled
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.pipeline import Results
from prumada.progress import Progress

_SCALES = (50, 75, 100, 125, 200, 250, 500)
_SECTION_SCALES = (20, 25, 50, 100)
_SECTION_SIZE = 50.0  # the most paper that a section's longer side takes
_PAST_A_SPLIT = 0.15  # m of the next span that a part shows
_LEAST_WIDTH = 100.0
_TITLE_HEIGHT = 20.0
_SCHEDULES_WIDTH = 190.0
_GAP = 6.0


def beam_details(results: Results, packer: Packer, tr: Language, progress: Progress) -> list[Detail]:
    details: list[Detail] = []
    floors = [floor for floor in results.floors if floor.beams]
    for index, floor in enumerate(floors):
        for done, members in enumerate(groups := _like_beams(floor)):
            name = members[0][0].design.beam.name
            progress((index + done / len(groups)) / len(floors), msg("Drawing beam {name}", name=name))
            details += _Group(results, floor, members, packer, tr).details()
    return details


_SetBeam = tuple[DesignedBeam, tuple[SetReach, ...]]


def _like_beams(floor: FloorDesign) -> list[list[_SetBeam]]:
    setting, groups = FloorSetting(floor), dict[object, list[_SetBeam]]()
    for beam in floor.beams:
        reaches = tuple(setting.reaches(beam))
        groups.setdefault((reaches, beam.design.beam.section, beam.status), []).append((beam, reaches))
    return list(groups.values())


class _Group:
    def __init__(
        self, results: Results, floor: FloorDesign, members: Sequence[_SetBeam], packer: Packer, tr: Language
    ) -> None:
        self._packer, self._tr = packer, tr
        self._beam, self._reaches = members[0]
        self._named = {beam.design.beam.name: reaches for beam, reaches in members}
        self._members = tuple(Member("beam", name, floor.group.plan.name) for name in self._named)
        self._storeys = storey_spans(results, floor.group.storeys, tr)
        self._floors, self._title = len(floor.group.storeys), " = ".join(self._named)
        self._copies = self._floors * len(members)
        self._marks = Marks(f"{self._title} – {self._storeys}", self._copies)
        asked = packer.elevation_scale or _SCALES[0]
        self._scales = (asked, *(scale for scale in _SCALES if scale > asked))
        for reach in self._reaches:
            self._number(reach.cage)

    def details(self) -> Iterator[Detail]:
        tr = self._tr
        if not self._reaches:
            yield self._finished(lettered([tr("No reinforcement is drawn.")]), "", (), ())
        for index in range(len(self._reaches)):
            yield from self._parts(index)

    def _number(self, cage: BeamCage) -> None:
        """Top bars, bottom bars and skin from left to right, then stirrups, however the beam comes to be split."""
        order = {"top": 0, "bottom": 1, None: 2}
        for piece in sorted(cage.pieces, key=lambda piece: (order[piece.face], piece.layer, piece.start, -piece.end)):
            self._marks.number(piece.shape)
        for shape, _ in cage.shapes():
            self._marks.number(shape)

    def _parts(self, index: int) -> Iterator[Detail]:
        """Whole if it fits, even one scale down; otherwise as many spans at a time as do, and a lone span smaller."""
        reach = self._reaches[index]
        inner = [each for each in reach.supports if each.start > 0.5 and each.end < reach.cage.length - 0.5]
        starts = [(0.0, -math.inf), *((each.start - _PAST_A_SPLIT, each.middle) for each in inner)]
        ends = [*((each.end + _PAST_A_SPLIT, each.middle) for each in inner), (reach.cage.length, math.inf)]

        def window(first: int, last: int, scale: int) -> Window:
            return Window(scale, starts[first][0], ends[last][0], starts[first][1], ends[last][1])

        first = 0
        while first < len(starts):
            tries = [(last, self._scales[0]) for last in reversed(range(first, len(ends)))]
            if not first and len(ends) > 1 and not self._packer.elevation_scale:
                tries.insert(1, (len(ends) - 1, self._scales[1]))
            for last, scale in (*tries, *((first, scale) for scale in self._scales[1:3])):
                if detail := self._joined(index, window(first, last, scale)):
                    yield detail
                    break
            else:
                yield from self._apart(index, [window(first, first, scale) for scale in self._scales])
            first = last + 1

    def _joined(self, index: int, window: Window) -> Detail | None:
        """The sections go beside the elevation or under it, whichever takes less paper."""
        room = self._packer.width
        if window.mm * (window.end - window.start) > room:
            return None
        elevation, bars = self._elevation(index, window, self._reaches[index].cage.pieces)
        panels, stirrups = self._panels(index, window)
        bodies = [elevation]
        if panels:
            box, under = elevation.box, flow(panels, _GAP, min(max(elevation.box.width, _LEAST_WIDTH), room))
            beside = flow(panels, _GAP, room - box.width - _GAP)
            bodies = [
                together([elevation, beside.hung_at(box.right + _GAP, beside.box.height / 2)]),
                together([elevation, under.hung_at(box.left, box.bottom - _GAP / 2)]),
            ]
            bodies.sort(key=self._cost)
        name, scales = self._part_name(index, window), (window.scale, *[self._section_scale] * bool(panels))
        options = (self._finished(body, name, scales, (*bars, *stirrups)) for body in bodies if body.box.width <= room)
        return next(filter(self._packer.fits, options), None)

    def _cost(self, body: Figure) -> tuple[bool, float]:
        """A detail too wide to stand beside the schedules leaves most of a sheet blank."""
        is_too_wide = body.box.width > self._packer.width - _SCHEDULES_WIDTH
        return is_too_wide, body.box.width * (body.box.height + _TITLE_HEIGHT)

    def _apart(self, index: int, windows: Sequence[Window]) -> Iterator[Detail]:
        """The elevation and the sections of a span that is too large for one sheet."""
        window, name = windows[0], self._part_name(index, windows[0])
        shown = [piece for piece in self._reaches[index].cage.pieces if window.shows(piece.start, piece.end)]
        yield from self._elevations(index, windows, sorted(shown, key=lambda piece: piece.face != "top"), name)
        panels, stirrups = self._panels(index, window)
        if panels:
            body = flow(panels, _GAP, self._packer.width)
            yield self._finished(body, name, (self._section_scale,), stirrups, has_elevation=False)

    def _elevations(
        self, index: int, windows: Sequence[Window], pieces: Sequence[Piece], name: str
    ) -> Iterator[Detail]:
        """A smaller scale does not lower the rows of bars, so the elevation is repeated with some of them in each."""
        narrow = [each for each in windows if each.mm * (each.end - each.start) < self._packer.width] or windows
        is_last_resort = len(pieces) < 2
        views = (
            (each.scale, *self._elevation(index, each, pieces)) for each in narrow[: None if is_last_resort else 2]
        )
        options = (self._finished(figure, name, (scale,), bars) for scale, figure, bars in views)
        if is_last_resort:
            yield self._packer.first_fitting(options, self._title)
        elif detail := next(filter(self._packer.fits, options), None):
            yield detail
        else:
            on_top = sum(piece.face == "top" for piece in pieces)
            half = on_top if 0 < on_top < len(pieces) else len(pieces) // 2
            name = self._part_name(index, windows[0], has_all_bars=False)
            for some in (pieces[:half], pieces[half:]):
                yield from self._elevations(index, windows, some, name)

    def _cuts(self, index: int, window: Window) -> list[tuple[str, Arrangement, list[float]]]:
        cuts = cuts_of(self._reaches[index], window)
        return [(letters(place), arrangement, places) for place, (arrangement, places) in enumerate(cuts.items())]

    def _elevation(self, index: int, window: Window, pieces: Sequence[Piece]) -> tuple[Figure, list[Callout]]:
        alike = {name: reaches[index] for name, reaches in self._named.items()}
        cuts = [(letter, at) for letter, _, places in self._cuts(index, window) for at in places]
        return BeamElevation(alike, window, self._marks, self._tr).drawing(cuts, pieces)

    @property
    def _section_scale(self) -> int:
        section = self._beam.design.beam.section
        size = 1000 * max(section.b, section.h)
        return next((scale for scale in _SECTION_SCALES if size / scale <= _SECTION_SIZE), _SECTION_SCALES[-1])

    def _panels(self, index: int, window: Window) -> tuple[list[Figure], list[Callout]]:
        """Each section under its name, then each stirrup with its count in the window."""
        tr, cage, scale, panels = self._tr, self._reaches[index].cage, self._section_scale, []
        for letter, arrangement, places in self._cuts(index, window):
            name = lettered([tr("Section {letter}", letter=letter)], NORMAL, bold=True)
            section = section_figure(cage, arrangement, places[0], scale)
            panels.append(together([section, name.hung_at(section.box.left, 1000 * cage.height / scale + 7)]))
        counts, headings = Counter[BarShape](), {}
        for hoops in cage.hoops:
            for stirrup in cage.stirrups(hoops) if window.owns(hoops.middle) else ():
                counts[stirrup.shape] += hoops.count
                headings[stirrup.shape] = stirrup.heading_deg
        callouts = [self._marks.callout(shape, total) for shape, total in counts.items()]
        return panels + [drawn_out_stirrup(each, scale, headings[each.shape]) for each in callouts], callouts

    def _part_name(self, index: int, window: Window, *, has_all_bars: bool = True) -> str:
        tr, reach, names = self._tr, self._reaches[index], []
        if len(self._reaches) > 1:
            names.append(tr("reach {number} of {count}", number=index + 1, count=len(self._reaches)))
        splits = {each.middle: each.name for each in reach.supports}
        first, last = splits.get(window.first), splits.get(window.last)
        if first and last:
            names.append(tr("{first} to {last}", first=first, last=last))
        elif first or last:
            names.append(tr("from {support}", support=first) if first else tr("up to {support}", support=last))
        return ", ".join(names if has_all_bars else [*names, tr("some of the bars")])

    def _finished(
        self, body: Figure, part: str, scales: tuple[int, ...], bars: Sequence[Callout], *, has_elevation: bool = True
    ) -> Detail:
        tr, beam, section = self._tr, self._beam, self._beam.design.beam.section
        width = min(max(body.box.width, _LEAST_WIDTH), self._packer.width)
        title = f"{self._title} ({cm(section.b)}×{cm(section.h)})" + f" – {part}" * bool(part)
        small = [tr("Elevation 1:{scale}.", scale=scales[0])] if scales and has_elevation else []
        small += [tr("Sections 1:{scale}.", scale=scales[-1])] if len(scales) > has_elevation else []
        if self._copies > 1:
            small.append(tr("Counts are for one beam; the schedule counts all {count}.", count=self._copies))
        lines = [self._storeys + times(self._floors), *[" ".join(small)] * bool(small)]
        stamps = []
        if beam.status != "pass":
            stamps.append(stamp(tr(STAMPS[beam.status]), beam.status, width))
            if beam.reason:
                reason = shortened(tr(beam.reason), width, SMALL, lines=4)
                stamps.append(lettered(reason, layer=STATUS_LAYERS[beam.status]))
        figure = titled(body, title, lines, stamps, width)
        return Detail(figure, tuple(self._named), beam.status, scales, tuple(bars), self._members, self._storeys)
