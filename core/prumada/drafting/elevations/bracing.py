"""Bars drawn on an elevation: one by one, or as the bracing of bays, outriggers and belts."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from msgspec.structs import replace

from prumada.drafting.elevations.elevation import Elevation, Seen
from prumada.drafting.refusal import not_drawn
from prumada.language import msg
from prumada.model import edits
from prumada.model.edits import Ref, ref_of
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.record import Point
from prumada.model.steel import SteelBar
from prumada.model.steel_geometry import bar_ends

Pattern = Literal["x", "v", "inverted-v", "rising", "falling"]
Extent = Literal["bay", "outrigger", "belt"]
Stroke: TypeAlias = tuple[Point, Point]

_NARROWEST_BAY = 0.3


class Bracing(NamedTuple):
    """Panels `storeys` high, one above the other as far as storey `last`; without it, only one.

    An outrigger takes every bay between concrete and a column or another pillar, and a belt every bay.
    """

    pattern: Pattern
    extent: Extent = "bay"
    storeys: int = 1
    last: int | None = None


class _Bay(NamedTuple):
    left: Seen
    right: Seen

    @property
    def sides(self) -> tuple[float, float]:
        return self.left.face(1), self.right.face(-1)

    @property
    def core(self) -> int:
        """The side that is the more like a core: −1, 1, or 0 if they are alike."""
        left, right = ((each.ref.kind == "pillar") + each.is_wall for each in self)
        return (right > left) - (right < left)


def bracing_strokes(elevation: Elevation, at: Point, bracing: Bracing) -> list[Stroke]:
    """From the storey of a point up. An outrigger's bars start at the wall. Raises InputError."""
    storeys, first = elevation.project.storeys, elevation.storey_at(at[1])
    require_range("bracing", "storeys", bracing.storeys, 1, len(storeys))
    if first is None:
        raise not_drawn(msg("Click within a storey, between two pillars or columns."))
    if bracing.last is not None and bracing.last < first:
        raise not_drawn(
            msg("Click in the lowest storey to brace, at or below {last}.", last=storeys[bracing.last].name)
        )
    last = first + bracing.storeys - 1 if bracing.last is None else bracing.last
    if last >= len(storeys) or (last - first + 1) % bracing.storeys:
        message = msg(
            "Panels {count} storeys high do not fit from {first} to {last}.",
            count=bracing.storeys,
            first=storeys[first].name,
            last=storeys[min(last, len(storeys) - 1)].name,
        )
        raise not_drawn(message)
    return [
        stroke
        for bottom in range(first, last + 1, bracing.storeys)
        for bay in _chosen_bays(elevation, bottom, at[0], bracing.extent)
        for stroke in _panel(elevation, bay, bottom + bracing.storeys - 1, bracing)
    ]


def add_bars(elevation: Elevation, template: SteelBar, strokes: Iterable[Stroke]) -> Project:
    """Raises InputError."""
    return _with_new(elevation.project, [elevation.placed(template, *stroke) for stroke in strokes])


def moved_bars(elevation: Elevation, refs: Collection[Ref], move: Callable[[Point], Point]) -> Project:
    """Those seen on the elevation, with each end moved within it. Raises InputError."""
    return edits.update(elevation.project, 0, {ref_of(bar): bar for bar in _carried(elevation, refs, move)})


def copied_bars(elevation: Elevation, refs: Collection[Ref], moves: Iterable[Callable[[Point], Point]]) -> Project:
    """Raises InputError."""
    return _with_new(elevation.project, [bar for move in moves for bar in _carried(elevation, refs, move)])


def _carried(elevation: Elevation, refs: Collection[Ref], move: Callable[[Point], Point]) -> list[SteelBar]:
    bars, chosen = {bar.name: bar for bar in elevation.project.bars}, set(refs)
    if not (seen := [each for each in elevation.bars if each.ref in chosen]):
        raise not_drawn(msg("Only bars are moved on an elevation. Move other members on the plan."))
    return [elevation.placed(bars[each.ref.name], move(each.start), move(each.end)) for each in seen]


def _with_new(project: Project, bars: list[SteelBar]) -> Project:
    """One that would lie on its like is left out."""
    places = [frozenset(map(tuple, ends)) for ends in bar_ends(project, (*project.bars, *bars)).round(3).tolist()]
    there = set(places[: len(project.bars)])
    new = {place: bar for place, bar in zip(places[len(project.bars) :], bars, strict=True) if place not in there}
    if not new:
        raise not_drawn(msg("Those bars are there already."))
    names = edits.free_names("bar", map(ref_of, project.bars))
    return replace(project, bars=(*project.bars, *(replace(bar, name=next(names)) for bar in new.values())))


def _bays(elevation: Elevation, storey: int) -> list[_Bay]:
    uprights = sorted((each for each in elevation.uprights if each.storey == storey), key=lambda each: each.start)
    bays = (_Bay(*pair) for pair in pairwise(uprights))
    return [bay for bay in bays if bay.sides[1] - bay.sides[0] > _NARROWEST_BAY]


def _chosen_bays(elevation: Elevation, storey: int, along: float, extent: Extent) -> list[_Bay]:
    bays, name = _bays(elevation, storey), elevation.project.storeys[storey].name
    if extent == "outrigger":
        if not (bays := [bay for bay in bays if bay.core]):
            raise not_drawn(msg("In storey {storey}, this line has no wall with a column beside it.", storey=name))
    elif extent == "bay":
        bays = [bay for bay in bays if bay.sides[0] <= along < bay.sides[1]]
    if not bays:
        raise not_drawn(msg("In storey {storey}, no bay between two pillars or columns is there.", storey=name))
    return bays


def _panel(elevation: Elevation, bay: _Bay, top_storey: int, bracing: Bracing) -> Iterator[Stroke]:
    upper = _chosen_bays(elevation, top_storey, sum(bay.sides) / 2, "bay")[0]
    bottom, top = elevation.levels[bay.left.storey], elevation.levels[top_storey + 1]
    way = -1 if bracing.extent == "outrigger" and bay.core > 0 else 1
    low, high = [(side, bottom) for side in bay.sides][::way], [(side, top) for side in upper.sides][::way]
    if bracing.pattern in ("x", "rising"):
        yield low[0], high[1]
    if bracing.pattern in ("x", "falling"):
        yield high[0], low[1]
    if bracing.pattern in ("v", "inverted-v"):
        feet, across = (high, low) if bracing.pattern == "v" else (low, high)
        point = (across[0][0] + across[1][0]) / 2, across[0][1]
        if not elevation.carries(point):
            if point[1] == 0:
                raise not_drawn(msg("A V cannot point at the ground. Use an inverted V or an X in the lowest storey."))
            message = msg(
                "The point of a V needs a steel beam, and there is none between {left} and {right} at {level:+.2f}.",
                left=bay.left.ref.name,
                right=bay.right.ref.name,
                level=point[1],
            )
            raise not_drawn(message)
        yield from ((foot, point) for foot in feet)
