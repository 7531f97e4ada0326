"""The steel of a gable roof over a rectangle of panels, as ordinary bars."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from prumada.analysis.floors.mesh import main_axes
from prumada.findings import InputError
from prumada.language import ENGLISH, Language, Message, msg
from prumada.loads.shed_wind import require_enclosed
from prumada.model.edits import Ref, free_names, tidy
from prumada.model.limits import MAX_BARS
from prumada.model.profiles import profile_named
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame
from prumada.model.shed_validation import validate_roof
from prumada.model.steel import Role, Spot, Steel, SteelBar
from prumada.model.tilt_up import Roof
from prumada.sections.steel import steel_properties

_END_GAP = 1.0  # the least room between an end wall and its truss, for the struts that prop the wall
_FROM_A_JOINT = 0.2  # a truss bears at least this far from a panel's edge
_IN_LINE = 0.3
_STORM = 4.0  # kN/m²
_CHORDS = ("W 150 x 22.5", "W 200 x 35.9", "W 200 x 52", "W 250 x 73", "W 310 x 97", "W 310 x 158")


class Group(NamedTuple):
    """`profile` is a first guess, for sizing to replace."""

    name: Message
    role: Role
    profile: str


TOP_CHORDS = Group(msg("Top chords"), "chord", _CHORDS[0])
BOTTOM_CHORDS = Group(msg("Bottom chords"), "chord", _CHORDS[0])
POSTS = Group(msg("Truss posts"), "post", "2L 63.5 x 4.76")
OUTER_DIAGONALS = Group(msg("Outer truss diagonals"), "web", "2L 101.6 x 6.35")
INNER_DIAGONALS = Group(msg("Inner truss diagonals"), "web", "2L 76.2 x 6.35")
PURLINS = Group(msg("Purlins"), "purlin", "W 150 x 22.5")
SAG_RODS = Group(msg("Sag rods"), "sag-rod", "2L 50.8 x 3.18")
RIDGE_RODS = Group(msg("Diagonal sag rods"), "sag-rod", "2L 76.2 x 4.76")
ROOF_BRACES = Group(msg("Roof braces"), "brace", "2L 101.6 x 6.35")
TIES = Group(msg("Bottom-chord ties"), "brace", "2L 101.6 x 6.35")
EDGE_CHORDS = Group(msg("Edge truss chords"), "chord", _CHORDS[0])
EDGE_DIAGONALS = Group(msg("Edge truss diagonals"), "brace", "W 150 x 22.5")
END_STRUTS = Group(msg("End wall struts"), "brace", "2L 76.2 x 6.35")

_Place = tuple[float, float, float]  # u, v, and the rise above the top storey


class _Bar(NamedTuple):
    group: Group
    start: _Place
    end: _Place
    roll_deg: float = 0.0


def roof_over(project: Project, like: Roof | None = None) -> Roof:
    """A roof that fits the panels, with its ridge along the longer side and all else as `like`."""
    paths = np.array([panel.path for panel in project.panels], dtype=float).reshape(-1, 2, 2)
    if len(paths) < 4:
        raise _refusal(msg("draw panels round the four sides first"))
    axes = main_axes(paths[:, 1] - paths[:, 0])
    local = (paths - paths[0, 0]) @ axes
    facing = np.abs(local[:, 1] - local[:, 0]).argmin(axis=1)
    if len(set(facing.tolist())) < 2:
        raise _refusal(msg("draw panels round the four sides first"))
    low, high = np.array([[pick(local[facing == axis, 0, axis]) for axis in (0, 1)] for pick in (np.min, np.max)])
    along = int(np.argmax(high - low))
    run = np.eye(2)[along] * (high - low) / 2
    start, end = sorted(tidy(((low + high) / 2 + way * run) @ axes.T + paths[0, 0]) for way in (-1, 1))
    span = round(float((high - low)[1 - along]), 6)
    return replace(like, ridge=(start, end), span=span) if like else Roof((start, end), span)


def with_roof(project: Project, roof: Roof, tr: Language = ENGLISH) -> Project:
    """With new bars in place of all those at or above the top storey. A group that was there keeps its profile."""
    validate_roof(roof)
    top, project = project.storeys[-1].name, replace(project, roof=roof)
    require_enclosed(project)
    kept = [bar for bar in project.bars if any(end.storey != top or end.rise < 0 for end in (bar.start, bar.end))]
    profiles = dict.fromkeys((tr(TOP_CHORDS.name), tr(BOTTOM_CHORDS.name), tr(EDGE_CHORDS.name)), _first_chord(roof))
    profiles |= {bar.group: bar.profile for bar in project.bars}
    shed, names = ShedFrame.of(project, roof), free_names("bar", [Ref("bar", bar.name) for bar in kept])

    def spot(place: _Place) -> Spot:
        return Spot(tidy(shed.on_plan(np.array(place[:2]))), top, round(place[2], 6))

    framed = list(islice(_Framer(project, shed).bars(), MAX_BARS + 1))
    if len(framed) > MAX_BARS:
        raise _refusal(msg("it would have over {count} bars. Space the trusses or the purlins wider", count=MAX_BARS))
    bars = [
        SteelBar(next(names), spot(start), spot(end), profile, group.role, roll_deg=roll, group=name)
        for group, start, end, roll in framed
        for name in [tr(group.name)]
        for profile in [profiles.get(name, group.profile)]
    ]
    return replace(project, bars=(*kept, *bars))


def _first_chord(roof: Roof) -> str:
    """Stout enough for the first analysis not to buckle, under a storm's uplift."""
    depth, framing = roof.eave + roof.slope * roof.span / 2, roof.framing
    force = _STORM * framing.spacing * roof.span**2 / (8 * depth)
    inertia = force * (framing.tie_every * framing.purlin_spacing / math.pi) ** 2 / (1000 * Steel().modulus_mpa)
    return next((name for name in _CHORDS if steel_properties(profile_named(name)).inertia_y >= inertia), _CHORDS[-1])


def _refusal(cause: Message) -> InputError:
    return InputError("roof-does-not-fit", "roof", msg("The roof cannot be generated: {cause}.", cause=cause))


class _Framer:
    def __init__(self, project: Project, shed: ShedFrame) -> None:
        self._shed, self._framing = shed, shed.roof.framing
        self._walls: dict[tuple[int, int], list[tuple[float, float]]] = {}
        for panel in project.panels:
            if side := shed.side_of(panel):
                low, high = sorted(shed.local(np.array(panel.path, dtype=float))[:, 1 - side[0]].tolist())
                self._walls.setdefault(side, []).append((low, high))
        half = float(shed.halves[1])
        self._middle = max(math.ceil(half / self._framing.purlin_spacing - 0.01), 2)
        self._nodes: list[float] = np.linspace(-half, half, 2 * self._middle + 1).tolist()
        self._trusses = self._place_trusses()
        self._bays = list(pairwise(self._trusses))

    def bars(self) -> Iterator[_Bar]:
        for u in self._trusses:
            yield from self._truss(u)
        yield from self._purlins()
        for bay, (near, far) in enumerate(self._bays):
            is_end = bay in (0, len(self._bays) - 1)
            if bay > (len(self._bays) - 1) / 2:
                near, far = far, near  # so that the two halves of the shed mirror each other
            yield from self._sag_rods(near, far)
            yield from self._bottom_bracing(near, far, is_end)
            yield from self._roof_bracing(near, far) if is_end else ()
        for way in (-1, 1):
            yield from self._along_side_wall(way)
            yield from self._along_end_wall(way)

    def _top(self, u: float, node: int) -> _Place:
        return u, self._nodes[node], float(self._shed.surface(self._nodes[node])) - self._shed.level

    def _bottom(self, u: float, node: int) -> _Place:
        return u, self._nodes[node], 0.0

    def _halves(self) -> Iterator[list[int]]:
        """The nodes from each wall up to the ridge."""
        yield list(range(self._middle + 1))
        yield list(range(2 * self._middle, self._middle - 1, -1))

    def _place_trusses(self) -> list[float]:
        """Evenly about the middle, each moved as little as it takes to clear the joints of both walls."""
        spacing = self._framing.spacing
        count = math.floor(2 * (self._shed.halves[0] - _END_GAP) / spacing + 1e-5) + 1
        if count < 2:
            raise _refusal(msg("two trusses do not fit at this spacing"))
        seats = [
            (max(one[0], other[0]) + _FROM_A_JOINT, min(one[1], other[1]) - _FROM_A_JOINT)
            for one in self._walls[1, -1]
            for other in self._walls[1, 1]
        ]
        places = []
        for wanted in ((np.arange(count) - (count - 1) / 2) * spacing).tolist():
            options = [min(max(wanted, low), high) for low, high in seats if low <= high]
            place = min(options, key=lambda each: round(abs(each - wanted), 6), default=math.inf)
            if abs(place - wanted) > spacing / 4:
                x, y = self._shed.on_plan(np.array([wanted, 0]))
                raise _refusal(msg("the truss through ({x:.2f}, {y:.2f}) has no panel to bear on", x=x, y=y))
            places.append(place)
        return places

    def _truss(self, u: float) -> Iterator[_Bar]:
        yield _Bar(BOTTOM_CHORDS, self._bottom(u, 0), self._bottom(u, -1))
        yield from (_Bar(POSTS, self._bottom(u, node), self._top(u, node)) for node in range(len(self._nodes)))
        for half in self._halves():
            yield _Bar(TOP_CHORDS, self._top(u, half[0]), self._top(u, half[-1]))
            for step, (outer, inner) in enumerate(pairwise(half)):
                falls = {"pratt": True, "howe": False, "warren": step % 2 == 1}[self._framing.truss]
                high, low = (outer, inner) if falls else (inner, outer)
                group = OUTER_DIAGONALS if 3 * step < self._middle else INNER_DIAGONALS
                yield _Bar(group, self._top(u, high), self._bottom(u, low))

    def _purlins(self) -> Iterator[_Bar]:
        """Simple spans; those of the end bays run on over the last truss to the wall."""
        end, pitch = float(self._shed.halves[0]), math.degrees(math.atan(self._shed.roof.slope))
        for node in range(len(self._nodes)):
            roll = round(pitch * float(np.sign(self._middle - node)), 4)
            for near, far in pairwise((-end, *self._trusses[1:-1], end)):
                yield _Bar(PURLINS, self._top(near, node), self._top(far, node), roll)

    def _sag_rods(self, near: float, far: float) -> Iterator[_Bar]:
        """Up each slope. Below the ridge, diagonals take their pull to the trusses."""
        lines = np.linspace(near, far, self._framing.sag_rods + 2)[1:-1].tolist()
        for half in self._halves() if lines else ():
            for u in lines:
                yield from (_Bar(SAG_RODS, self._top(u, low), self._top(u, high)) for low, high in pairwise(half))
            for u, truss in ((lines[0], near), (lines[-1], far)):
                yield _Bar(RIDGE_RODS, self._top(u, half[-2]), self._top(truss, half[-1]))

    def _roof_bracing(self, near: float, far: float) -> Iterator[_Bar]:
        """Between the top chords, and down to the walls."""
        for half in self._halves():
            yield _Bar(ROOF_BRACES, self._top(near, half[0]), self._bottom(far, half[0]))
            for step, (outer, inner) in enumerate(pairwise(half)):
                first, second = (near, far) if step % 2 == 0 else (far, near)
                yield _Bar(ROOF_BRACES, self._top(first, outer), self._top(second, inner))

    def _bottom_bracing(self, near: float, far: float, is_end: bool) -> Iterator[_Bar]:
        """One bay of the horizontal truss: along the side walls or, at the ends, right across."""
        step = self._nodes[1] - self._nodes[0]
        edge = min(max(round(self._framing.edge_width / step), 1), self._middle)
        inner = 1 if is_end else edge
        tied: dict[int, Group] = {}
        for way, half in zip((-1, 1), self._halves(), strict=True):
            props = [u for u in self._props(way) if min(near, far) < u < max(near, far)]
            yield from self._fan(props, way, near, far, half[inner])
            if is_end:
                for count, (low, high) in enumerate(pairwise(half[1:])):
                    first, second = (near, far) if count % 2 == 0 else (far, near)
                    yield _Bar(EDGE_DIAGONALS, self._bottom(first, low), self._bottom(second, high))
            ties = half[1:] if is_end else half[: inner - 1 : -self._framing.tie_every]
            tied |= dict.fromkeys(ties, TIES) | {half[edge]: EDGE_CHORDS}
        for node, group in tied.items():
            yield _Bar(group, self._bottom(near, node), self._bottom(far, node))

    def _fan(self, props: Sequence[float], way: int, near: float, far: float, node: int) -> Iterator[_Bar]:
        """Triangles between the panels of one bay and two nodes of the bottom chords."""
        wall = way * float(self._shed.halves[1])
        pivot = min(props, key=lambda u: abs(2 * u - near - far), default=near)
        yield _Bar(EDGE_DIAGONALS, (pivot, wall, 0.0), self._bottom(far, node))
        for u in props:
            truss = far if (u - pivot) * (far - near) > 0 else near
            yield _Bar(EDGE_DIAGONALS, (u, wall, 0.0), self._bottom(truss, node))

    def _props(self, way: int) -> list[float]:
        """The middles of the panels of a side wall on which no truss bears."""
        spans = self._walls[1, way]
        return sorted((low + high) / 2 for low, high in spans if not any(low <= u <= high for u in self._trusses))

    def _along_side_wall(self, way: int) -> Iterator[_Bar]:
        wall, props = way * float(self._shed.halves[1]), self._props(way)
        for near, far in pairwise(sorted((*props, *self._trusses))):
            yield _Bar(EDGE_CHORDS, (near, wall, 0.0), (far, wall, 0.0))
        for u in props:
            if not self._trusses[0] < u < self._trusses[-1]:
                truss = self._trusses[0 if u < 0 else -1]
                yield _Bar(END_STRUTS, (u, wall, 0.0), self._bottom(truss, 1 if way < 0 else -2))

    def _along_end_wall(self, way: int) -> Iterator[_Bar]:
        """A strut for each panel. Only those by the ridge have two, so the truss's chord can stretch past the wall."""
        wall, truss = way * float(self._shed.halves[0]), self._trusses[0 if way < 0 else -1]
        middles, inner = sorted((low + high) / 2 for low, high in self._walls[0, way]), np.array(self._nodes[1:-1])
        yield from (_Bar(EDGE_CHORDS, (wall, a, 0.0), (wall, b, 0.0)) for a, b in pairwise(middles))
        central = min(map(abs, middles)) + 1e-3
        for v in middles:
            nodes = {int(np.abs(inner - v).argmin())}
            if abs(v) <= central:
                below, above = np.searchsorted(inner, (v - _IN_LINE, v + _IN_LINE)).tolist()
                nodes = {max(below - 1, 0), min(above, len(inner) - 1)}
            yield from (_Bar(END_STRUTS, (wall, v, 0.0), self._bottom(truss, node + 1)) for node in sorted(nodes))
