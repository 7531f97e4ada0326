"""A beam's elevation: its concrete and neighbours, the steel in place, the stirrup zones and the spans.

On paper, the top of the beam is at y = 0.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from prumada.detailing.bars.schedule import Callout, Marks
from prumada.detailing.beams.bar_rows import bar_rows, centre_line
from prumada.detailing.beams.bars import Hoops, Piece
from prumada.detailing.beams.setting import Neighbour, SetReach
from prumada.detailing.beams.window import TEXT_REACH, Window, break_line, measure
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Box, Figure, box_of, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm, lettered, shortened, wrapped
from prumada.detailing.drawing.primitives import Fill, Line, Primitive, Text
from prumada.language import Language
from prumada.model.record import Point

_STUB = 3.0  # of a pillar, past the beam
_ZONE_DROP = 5.0
_NAME_WIDTH = 30.0


class BeamElevation:
    """`alike` are the same reach of each beam that shares the drawing, by the beam's name."""

    def __init__(self, alike: Mapping[str, SetReach], window: Window, marks: Marks, tr: Language) -> None:
        self._alike, self._window, self._marks, self._tr = alike, window, marks, tr
        self._reach = next(iter(alike.values()))
        self._cage, self._labeller = self._reach.cage, Labeller()
        self._soffit = -window.mm * self._cage.height
        self._supports = [each for each in self._reach.supports if window.shows(each.start, each.end)]
        self._hoops = [each for each in self._cage.hoops if window.owns(each.middle)]

    def drawing(self, cuts: Sequence[tuple[str, float]], pieces: Sequence[Piece]) -> tuple[Figure, list[Callout]]:
        """With the `pieces` drawn out above and below, and a letter at each of the `cuts`."""
        window = self._window
        drawn = [*self._concrete(), *self._beams_in_line(), *self._steel(), *self._support_names(), *self._zones()]
        drawn += [*self._carried_names(), *self._hangers(), *self._cuts(cuts), *self._remarks()]
        body = Figure.of(drawn)
        body = together([body, Figure.of(self._spans(body.box.bottom - 4.5))])
        top, rest = ([piece for piece in pieces if (piece.face == "top") == is_top] for is_top in (True, False))
        above = bar_rows(top, window, self._marks, body.box.top + 1, 1, self._tr)
        below = bar_rows(rest, window, self._marks, body.box.bottom - 1, -1, self._tr)
        whole = together([body, *above.figures, *below.figures])
        texts = [box_of(each) for each in whole.primitives if isinstance(each, Text)]
        guides = (*_guides(above.datums, 0.0, texts), *_guides(below.datums, self._soffit, texts))
        return Figure((*guides, *whole.primitives), whole.box), [*above.callouts, *below.callouts]

    def _concrete(self) -> Iterator[Primitive]:
        window, reach, soffit, x = self._window, self._reach, self._soffit, self._window.x
        left, right = x(0), x(self._cage.length)
        below = [each for each in self._supports if each.kind == "pillar"]
        above = [each for each in reach.standing if window.shows(each.start, each.end)]
        for pillars, level, stub in ((below, soffit, soffit - _STUB), (above, 0.0, _STUB)):
            edges = [left, *(x(face) for each in pillars for face in (each.start, each.end)), right]
            runs = zip(edges[::2], edges[1::2], strict=True)
            yield from (Line(layers.BEAM, ((start, level), (end, level))) for start, end in runs if end > start)
            for each in pillars:
                start, end = x(each.start), x(each.end)
                self._labeller.reserve(Box(start, min(level, stub), end, max(level, stub)))
                yield Fill(layers.CONCRETE_TINT, (Box(start, level, end, stub).corners,))
                for face in (start, end):
                    yield Line(layers.BEAM, ((min(max(face, left), right), level), (face, level), (face, stub)))
                yield break_line(layers.LEADER, (start + end) / 2, stub, (end - start) / 2 + 0.6, upright=False)
        for each in below:
            yield Fill(layers.CONCRETE_TINT, (Box(x(each.start), soffit, x(each.end), 0).corners,))
        for each in (*self._supports, *reach.carried):
            if each.kind == "beam" and window.shows(each.start, each.end):
                corners = Box(x(each.start), -window.mm * each.depth, x(each.end), 0).corners
                yield Fill(layers.CONCRETE_TINT, (corners,))
                yield Line(layers.CONCRETE if each in self._supports else layers.HIDDEN, corners, closed=True)
        for edge, is_end in ((left, window.owns(-1)), (right, window.owns(self._cage.length + 1))):
            whole = Line(layers.BEAM, ((edge, 0), (edge, soffit)))
            yield whole if is_end else break_line(layers.LEADER, edge, soffit / 2, 1 - soffit / 2, upright=True)
        self._labeller.reserve(Box(left, soffit, right, 0))

    def _beams_in_line(self) -> Iterator[Primitive]:
        """The start of the next beam, where top bars run on into it."""
        window, length = self._window, self._cage.length
        tips = [tip for piece in self._cage.pieces if piece.face == "top" for tip in (piece.start, piece.end)]
        for edge, tip, out in ((0.0, min(tips, default=0.0), -1), (length, max(tips, default=0.0), 1)):
            if out * (tip - edge) > 0 and window.owns(tip):
                near, far = window.x(edge), window.x(tip) + 2 * out
                yield from (Line(layers.HIDDEN, ((near, y), (far, y))) for y in (0.0, self._soffit))
                yield break_line(layers.LEADER, far, self._soffit / 2, 1 - self._soffit / 2, upright=True)

    def _steel(self) -> Iterator[Primitive]:
        window, cage, mm = self._window, self._cage, self._window.mm
        top, bottom = -mm * cage.cover, self._soffit + mm * cage.cover
        for hoops in self._hoops:
            layer = layers.STIRRUP_IN_PLACE if hoops.spacing else layers.STIRRUP
            yield from (Line(layer, ((mm * at, bottom), (mm * at, top))) for at in hoops.places)
        for piece in cage.pieces:
            if not window.shows(piece.start, piece.end):
                continue
            left, right = window.x(piece.start), window.x(piece.end)
            if piece.face is None:
                levels = (top + (bottom - top) * (row + 1) / (piece.count + 1) for row in range(piece.count))
                yield from (Line(layers.BAR_IN_PLACE, ((left, y), (right, y))) for y in levels)
                continue
            side = 1 if piece.face == "top" else -1
            y = -mm * piece.offset if side > 0 else self._soffit + mm * piece.offset
            line = centre_line(piece, mm * piece.start, mm * piece.end, y, mm, side)
            inside = [point for point in line if left <= point[0] <= right]
            first, last = [(left, y)] * (left > mm * piece.start), [(right, y)] * (right < mm * piece.end)
            yield Line(layers.BAR_IN_PLACE, (*first, *inside, *last))

    def _support_names(self) -> Iterator[Primitive]:
        """A line for each beam that shares the drawing."""
        for index, support in enumerate(self._reach.supports):
            if self._window.shows(support.start, support.end):
                names = [reach.supports[index].name for reach in self._alike.values()]
                names = names[:1] if len(set(names)) == 1 else names
                lines = [shortened(name, _NAME_WIDTH, NORMAL, True)[0] for name in names]
                label = lettered(lines, NORMAL if len(lines) == 1 else SMALL, align="centre", bold=True)
                top = min(self._soffit - _ZONE_DROP, -self._window.mm * support.depth) - 1.2
                yield from self._labeller.place(label, [(self._window.x(support.middle), top - label.box.height / 2)])

    def _zones(self) -> Iterator[Primitive]:
        y, mm = self._soffit - _ZONE_DROP, self._window.mm
        for zone in sorted(self._hoops, key=lambda zone: zone.end - zone.start):
            if not zone.spacing:
                continue
            start, end, middle = mm * zone.start, mm * zone.end, mm * zone.middle
            yield from measure(cm(zone.end - zone.start), start, end, y, self._labeller)
            yield from (Line(layers.DIMENSION, ((x, self._soffit - 0.6), (x, y - 1))) for x in (start, end))
            parts = [*self._sets(zone), f"c/{cm(zone.spacing)}"]
            parts[1:-1] = [f"+ {part}" for part in parts[1:-1]]
            label = lettered([" ".join(parts)], layer=layers.BAR_LABEL)
            if label.box.width > end - start - 4:
                label = lettered(parts, layer=layers.BAR_LABEL, align="centre")
            level = y - 0.6 - label.box.height / 2
            centres = [(middle + slide, level) for slide in (0, 1, -1, 2, -2, 3, -3)]
            yield from self._labeller.place(label, centres, (middle, y))

    def _sets(self, hoops: Hoops) -> list[str]:
        per_set = Counter(self._marks.number(stirrup.shape) for stirrup in self._cage.stirrups(hoops))
        return [f"{count * hoops.count} N{mark}" for mark, count in per_set.items()]

    def _carried_names(self) -> Iterator[Primitive]:
        named: dict[tuple[str, float], dict[str, None]] = {}
        for reach in self._alike.values():
            for each in reach.carried:
                named.setdefault((each.kind, round(each.middle, 2)), {})[each.name] = None
        for (_, at), names in named.items():
            if self._window.owns(at):
                lines = wrapped(", ".join(names), _NAME_WIDTH, SMALL, True)
                yield from self._above(lettered(lines, align="centre", bold=True), at)

    def _hangers(self) -> Iterator[Primitive]:
        tr = self._tr
        for hoops in self._hoops:
            if not hoops.spacing:
                bars, length = " + ".join(self._sets(hoops)), cm(round(hoops.end - hoops.start, 2))
                text = tr("+{bars} in {length}", bars=bars, length=length)
                yield from self._above(lettered([text], layer=layers.BAR_LABEL), hoops.middle)

    def _cuts(self, cuts: Sequence[tuple[str, float]]) -> Iterator[Primitive]:
        for letter, at in cuts:
            x = self._window.x(at)
            yield Line(layers.HIDDEN, ((x, self._soffit), (x, 0)))
            yield Line(layers.PILLAR, ((x, 0.4), (x, 1.8)))
            yield from self._above(lettered([letter], NORMAL), at, lift=2.0)

    def _remarks(self) -> Iterator[Primitive]:
        tr, window = self._tr, self._window
        for at, rise in self._reach.cambers:
            if window.owns(at):
                yield from self._above(lettered([tr("cf={rise}", rise=cm(rise))], layer=layers.CAMBER, bold=True), at)
        for at, angle in self._reach.turns:
            if window.owns(at):
                left, right = tr("turns {angle:g}° left", angle=angle), tr("turns {angle:g}° right", angle=-angle)
                yield Line(layers.AXIS, ((window.x(at), self._soffit - 1), (window.x(at), 1)))
                yield from self._above(lettered([left if angle > 0 else right]), at)

    def _above(self, label: Figure, at: float, lift: float = 0.5) -> list[Primitive]:
        """Over a place on the beam, as low as there is room."""
        x, y = self._window.x(at), lift + label.box.height / 2
        return self._labeller.place(label, [(x, y + 0.4 * step) for step in range(36)], (x, 0))

    def _spans(self, y: float) -> list[Primitive]:
        """Support widths and clear spans, broken where the beam turns."""
        window, length = self._window, self._cage.length
        places = [face for each in self._supports for face in (each.start, each.end)]
        places += [at for at, _ in self._reach.turns if window.owns(at) and not _within(at, self._supports)]
        places += [end for end in (0.0, length) if window.owns(end)]
        places = sorted(set(places))
        places = [places[0], *(second for first, second in pairwise(places) if second - first > 0.005)]
        return chain([(window.mm * place, y) for place in places], window.scale, self._labeller)


def _within(at: float, neighbours: Sequence[Neighbour]) -> bool:
    return any(each.start <= at <= each.end for each in neighbours)


def _guides(datums: Sequence[Point], level: float, texts: Sequence[Box]) -> Iterator[Line]:
    """From the faces that bars are measured from, out to the furthest bar, broken round any text."""
    furthest = {round(x, 3): y for x, y in sorted(datums, key=lambda datum: abs(datum[1]))}
    for x, y in furthest.items():
        low, high = sorted((level, y))
        crossed = sorted((box.bottom, box.top) for box in texts if box.left - 0.2 < x < box.right + 0.2)
        for bottom, top in (*crossed, (high, high)):
            if min(bottom, high) - low > TEXT_REACH / 2:
                yield Line(layers.BEYOND, ((x, low), (x, min(bottom, high))))
            low = max(low, top)
