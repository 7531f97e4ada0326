"""The sizes being worked on: what each part has grown to and why, and what holds it back."""

from copy import copy
from typing import Self

from prumada.language import Message, msg
from prumada.model.board_choices import MemberKind
from prumada.model.project import Project, Rectangle, Section
from prumada.sizing.ladders import SLACK, area_of, pillar_ladders
from prumada.sizing.limits import Chosen, Limits
from prumada.sizing.parts import Part, Size, bulk_of, extents_of, resized, resized_pillar, sizes_of, with_own_bars
from prumada.sizing.room import drawn_framing, in_the_way


class Sizes:
    """The project is always made afresh from `original`, so a size can be taken back without a trace."""

    def __init__(self, original: Project, limits: Limits) -> None:
        self.original, self.limits = original, limits
        self.given = sizes_of(original)
        self.now = dict(self.given)
        self.extents = extents_of(original)
        self._steps: dict[Part, tuple[tuple[Size, Message], ...]] = {}
        self.stops: dict[Part, Message] = {}
        self.released: set[Part] = set()
        self.slabs_stiffen = True  # whether they may be thickened against sway
        self.own_bars = with_own_bars(original)
        self.framing = drawn_framing(original)
        self._parts = {(part.kind, part.name, storey): part for part in self.given for storey in part.storeys}
        self._drawn = {pillar.name: pillar for pillar in original.pillars}
        self._placed = dict(self._drawn)

    def copy(self) -> Self:
        other = copy(self)
        other.now, other._steps, other.stops = dict(self.now), dict(self._steps), dict(self.stops)
        other.released, other._placed = set(self.released), dict(self._placed)
        return other

    def on(self, original: Project) -> Self:
        """The same sizes, in a project that differs only in its steel."""
        other = self.copy()
        other.original = original
        return other

    @property
    def project(self) -> Project:
        return resized(self.original, self.now, self.released)

    @property
    def volume(self) -> float:
        """Gross: where members cross, each counts."""
        return sum(extent * bulk_of(self.now[part]) for part, extent in self.extents.items())

    def part(self, kind: MemberKind, name: str, storey: int) -> Part:
        return self._parts[kind, name, storey]

    def pillar_at(self, name: str, storey: int) -> Part | None:
        """That meets a storey's plan, from below or else from above."""
        return self._parts.get(("pillar", name, storey)) or self._parts.get(("pillar", name, storey + 1))

    def section(self, part: Part) -> Section:
        size = self.now[part]
        assert not isinstance(size, float)
        return size

    def rectangle(self, part: Part) -> Rectangle:
        size = self.now[part]
        assert isinstance(size, Rectangle)
        return size

    def thickness(self, part: Part) -> float:
        size = self.now[part]
        assert isinstance(size, float)
        return size

    def obstacle(self, part: Part) -> Message | None:
        """Why a part may not change at all."""
        plan = "" if part.kind == "pillar" else self.original.storeys[part.storeys[0]].plan
        if self.limits.only is not None and Chosen(part.kind, part.name, plan) not in self.limits.only:
            return msg("It is not among the members chosen to change.")
        if part in self.own_bars and not self.limits.release_bars:
            return msg("It has your own bars, so it was left as it is.")
        return None

    def may_change(self, part: Part) -> bool:
        """Notes the obstacle, if there is one."""
        if obstacle := self.obstacle(part):
            self.stops[part] = obstacle
        return obstacle is None

    def release(self, part: Part, why: Message) -> bool:
        """Give up a part's own bars; False if it has none left."""
        if part not in self.own_bars - self.released:
            return False
        self.released.add(part)
        self._note(part, why)
        return True

    def put(self, part: Part, size: Size) -> None:
        self.now[part] = size
        if part.kind == "pillar":
            self._placed[part.name] = resized_pillar(self.original, self._drawn[part.name], self.now)

    def grow(self, part: Part, size: Size, why: Message) -> None:
        """Bars chosen for one section do not fit another, so they go."""
        if size != self.now[part]:
            self.put(part, size)
            self._note(part, why)
            self.release(part, why)
            self._follow(part)

    def why(self, part: Part) -> Message:
        """What first took a part to its present size, or past it."""
        steps, bulk = self._steps[part], bulk_of(self.now[part])
        return next((why for size, why in steps if bulk_of(size) >= bulk - SLACK), steps[-1][1])

    def settle(self) -> None:
        """Restore the rules between parts, after sizes were taken back."""
        for part in self.now:
            if self.now[part] != self.given[part]:
                self._follow(part)

    def deepest(self, part: Part, seen: frozenset[Part] = frozenset()) -> tuple[float, Message]:
        """How deep a beam may become, and what stops it there."""
        limit, framing, depth = self.limits.beam_depth, self.framing[part], self.rectangle(part).h
        bounds = [
            (limit, msg("The greatest beam depth is {size:g} cm.", size=round(100 * limit, 1))),
            (framing.deepest, msg("Any deeper, its shortest span would be a deep beam (22.4).")),
        ]
        for carrier in sorted(framing.carriers - seen):
            bound = self.rectangle(carrier).h if self.obstacle(carrier) else self.deepest(carrier, seen | {part})[0]
            bounds.append((bound, msg("It may be no deeper than {name}, which carries it.", name=carrier.name)))
        bound, reason = min(bounds, key=lambda each: each[0])
        return max(bound, depth), reason

    def deepen_carriers(self, part: Part) -> None:
        depth = self.rectangle(part).h
        for carrier in sorted(self.framing[part].carriers):
            section = self.rectangle(carrier)
            if section.h >= depth - SLACK:
                continue
            bound, reason = self.deepest(carrier)
            if obstacle := self.obstacle(carrier) or (reason if bound < depth - SLACK else None):
                self.stops[part] = msg("{name} cannot be deepened. {reason}", name=carrier.name, reason=obstacle)
            else:
                why = msg("It carries {name}, and may not be shallower.", name=part.name)
                self.grow(carrier, Rectangle(section.b, depth), why)

    def blocker(self, part: Part, section: Section) -> str | None:
        """What keeps a pillar from taking a section."""
        new = resized_pillar(self.original, self._drawn[part.name], {part: section})
        others = [pillar for name, pillar in self._placed.items() if name != part.name]
        return in_the_way(self.original, self.now, others, part, new)

    def ladders(self, part: Part, start: Section | None = None) -> tuple[list[list[Section]], str | None]:
        """A pillar's, as far as it has room, and what took that room."""
        ladders, blocker = [], None
        for ladder in pillar_ladders(start or self.section(part), self.limits):
            while ladder and (found := self.blocker(part, ladder[-1])):
                blocker, ladder = found, ladder[:-1]
            ladders += [ladder] * bool(ladder)
        return ladders, blocker

    def _note(self, part: Part, why: Message) -> None:
        self._steps[part] = (*self._steps.get(part, ()), (self.now[part], why))

    def _follow(self, part: Part) -> None:
        if part.kind == "beam":
            self.deepen_carriers(part)
        elif part.kind == "pillar" and (below := self._parts.get(("pillar", part.name, part.storeys[0] - 1))):
            self._underpin(below, part)

    def _underpin(self, below: Part, above: Part) -> None:
        """A section stays no smaller than the one above it, in each way that it was drawn so."""
        lower, upper = self.section(below), self.section(above)
        drawn = self.given[below], self.given[above]
        wanted = lower
        if isinstance(lower, Rectangle) and isinstance(upper, Rectangle):
            assert isinstance(drawn[0], Rectangle) and isinstance(drawn[1], Rectangle)
            b = max(lower.b, upper.b) if drawn[0].b >= drawn[1].b else lower.b
            wanted = Rectangle(b, max(lower.h, upper.h) if drawn[0].h >= drawn[1].h else lower.h)
        elif type(lower) is type(upper) and area_of(upper) > area_of(lower):
            ladders = pillar_ladders(lower, self.limits)
            wanted = next((each[0] for each in ladders if area_of(each[0]) >= area_of(upper) - SLACK), lower)
        if wanted != lower and not self.obstacle(below) and not self.blocker(below, wanted):
            self.grow(below, wanted, msg("The section above it has grown."))
