"""What the sizing hands back."""

from collections.abc import Iterator
from dataclasses import dataclass

from prumada.checks import Status
from prumada.language import Message, msg
from prumada.model.board_choices import MemberKind
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.sizing.parts import Part, Size, size_label
from prumada.sizing.sizes import Sizes
from prumada.sizing.standings import Standings
from prumada.sizing.stiffness import excesses_of

OF_STIFFNESS = ("drift", "steel-drift", "second-order-refused")
_COMFORT = msg("Members are not sized for comfort in the wind.")
_BEYOND_SIZE = msg("No change of size cures this.")


@dataclass(frozen=True, slots=True)
class Change:
    """`place` names a beam's or slab's plan, or a pillar's storeys, the lowest of which is `storey`.

    Of steel, `name` is the group's if there is one, and the sizes are the names of profiles.
    """

    kind: MemberKind
    name: str
    place: str
    storey: int
    before: Size | str
    after: Size | str
    why: Message
    releases_bars: bool

    def __str__(self) -> str:
        return f"{self.name} ({self.place}): {size_label(self.before)} → {size_label(self.after)}. {self.why}"


@dataclass(frozen=True, slots=True)
class Remaining:
    """A member that still fails or is unchecked or, without `kind`, the building. `limit` is what stopped it."""

    kind: MemberKind | None
    name: str
    place: str
    storey: int
    status: Status
    reason: Message
    limit: Message

    def __str__(self) -> str:
        return f"{self.name} ({self.place}): {self.reason} {self.limit}"


@dataclass(frozen=True)
class Sizing:
    """`results` come from a whole run on the structural part of `project`. `rounds` counts such runs."""

    project: Project
    results: Results
    changes: tuple[Change, ...]
    remaining: tuple[Remaining, ...]
    rounds: int
    added_volume: float
    added_steel_kg: float = 0.0

    @property
    def passes(self) -> bool:
        return self.results.status == "pass"


def changes_of(sizes: Sizes) -> tuple[Change, ...]:
    return tuple(
        Change(
            part.kind,
            part.name,
            _place(sizes.original, part),
            part.storeys[0],
            before,
            sizes.now[part],
            sizes.why(part),
            part in sizes.released,
        )
        for part, before in sizes.given.items()
        if sizes.now[part] != before or part in sizes.released
    )


def remaining_of(
    sizes: Sizes, standings: Standings, halted: Message | None, steel_halted: Message | None
) -> tuple[Remaining, ...]:
    """`halted` is why the rounds ended while concrete could still grow, and `steel_halted` the same of steel."""
    analysis = standings.results.analysis
    stiffness = halted or steel_halted or msg("No member that may change can stiffen it further within the limits.")
    errors = [each for each in analysis.findings if each.severity == "error"]
    limits = dict.fromkeys(OF_STIFFNESS, stiffness) | {"comfort": _COMFORT}
    remaining = [
        Remaining(None, "", "", 0, "fail", each.message, limits.get(each.code, _BEYOND_SIZE)) for each in errors
    ]
    if not any(each.code in OF_STIFFNESS for each in errors):
        # The standard is met, but perhaps not the γz that was asked for.
        excesses = excesses_of(analysis.linear, sizes.limits.gamma_z)
        remaining += [Remaining(None, "", "", 0, "pass", each.why, stiffness) for each in excesses]
    for part, each in standings.troubles.items():
        limit = sizes.obstacle(part) or halted or sizes.stops.get(part) or _BEYOND_SIZE
        place = _place(sizes.original, part)
        remaining.append(Remaining(part.kind, part.name, place, each.storey, each.status, each.reason, limit))
    return tuple(remaining)


def unsized_remaining(results: Results) -> Iterator[Remaining]:
    """The decks, once for each plan, and the panels that do not pass."""
    project, seen = results.project, set()
    for deck in results.steel.decks:
        plan = project.storeys[deck.storey].plan
        if deck.reason and (plan, deck.deck.name) not in seen:
            seen.add((plan, deck.deck.name))
            limit = msg("Decks are not sized. {cure}", cure=deck.cure or "")
            yield Remaining("deck", deck.deck.name, plan, deck.storey, deck.status, deck.reason, limit)
    whole_height = storeys_label(project, tuple(range(len(project.storeys))))
    for panel in results.panels:
        if panel.reason:
            limit = msg("Panels are not sized. {cure}", cure=panel.cure or "")
            yield Remaining("panel", panel.panel.name, whole_height, 0, panel.status, panel.reason, limit)


def _place(project: Project, part: Part) -> str:
    return storeys_label(project, part.storeys) if part.kind == "pillar" else project.storeys[part.storeys[0]].plan


def storeys_label(project: Project, storeys: tuple[int, ...]) -> str:
    first, last = (project.storeys[storeys[end]] for end in (0, -1))
    return first.name if first is last else f"{first.name} … {last.name}"
