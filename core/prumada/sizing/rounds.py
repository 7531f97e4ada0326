"""Rounds of analysis, design and growth, and then the taking back of what proved needless."""

from collections import defaultdict
from dataclasses import dataclass

from prumada.analysis.structure import FloorCache
from prumada.findings import PrumadaError, UnstableStructureError
from prumada.language import Message, msg
from prumada.model.drawing_checks import require_analysable
from prumada.model.edits import structural_part
from prumada.model.project import Project, Rectangle
from prumada.pipeline import process
from prumada.progress import Progress, silent, within
from prumada.sizing import beams, pillars, slabs
from prumada.sizing.limits import Limits
from prumada.sizing.outcome import OF_STIFFNESS, Sizing, changes_of, remaining_of, unsized_remaining
from prumada.sizing.parts import Part, Size, bulk_of, resized
from prumada.sizing.room import designed_framing
from prumada.sizing.sizes import Sizes
from prumada.sizing.standings import Standings
from prumada.sizing.steel.outcome import added_steel_kg, steel_changes, steel_remaining
from prumada.sizing.steel.rounds import SteelSizer
from prumada.sizing.stiffness import stiffened

_MOST_ROUNDS = 12
_ROUNDS_AFTER_TRIMMING = 3
# A stiffer member draws more, so a trial section is given more than the forces found: more at each new failure.
_MARGIN, _MARGIN_STEP = 1.03, 0.05
_TRIMMING_MARGIN = 1.08
_FRUITLESS = 3  # growths in a row that leave a member no better
# Trimming costs a run, so it must save this share of the concrete, or that much of one member.
_WORTH_TRIMMING, _OVERSIZED = 0.02, 0.2
_MOST_TURNS = 4
_STEEL_GROWTH, _EARLY_STEEL_GROWTH = 5.0, 1.3  # times what strength needs, against drift
_PACE = 0.7  # of the progress bar that is left after each round: their number is not known
_TURN_PACE, _STEEL_SHARE = 0.25, 2 / 3  # the same of each turn, and the part of it that is the steel's


@dataclass(frozen=True)
class _State:
    sizes: Sizes
    standings: Standings
    halted: Message | None = None


def size_members(project: Project, limits: Limits = Limits(), progress: Progress = silent) -> Sizing:  # noqa: B008
    """Raises InputError, or UnstableStructureError if no size within the limits makes the structure stand."""
    limits.validate()
    require_analysable(project)
    sizes, run = Sizes(structural_part(project), limits), _Run(progress)
    volume = sizes.volume
    for part in sizes.given:
        if part.kind == "pillar":
            pillars.raise_to_minimum(sizes, part)
        elif part.kind == "beam":
            beams.raise_to_minimum(sizes, part)
    steel = SteelSizer(sizes.original, limits)
    state = run.with_steel(sizes, steel) if steel.groups else run.trimmed(run.grown(sizes, _MOST_ROUNDS))
    sizes, results = state.sizes, state.standings.results
    remaining = (
        *remaining_of(sizes, state.standings, state.halted, steel.halted),
        *steel_remaining(steel, results),
        *unsized_remaining(results),
    )
    return Sizing(
        project=steel.applied(resized(project, sizes.now, sizes.released)),
        results=results,
        changes=(*changes_of(sizes), *steel_changes(steel, project)),
        remaining=tuple(sorted(remaining, key=lambda each: each.status != "fail")),
        rounds=run.rounds,
        added_volume=sizes.volume - volume,
        added_steel_kg=added_steel_kg(steel, results),
    )


class _Run:
    def __init__(self, progress: Progress) -> None:
        self.rounds = 0
        self._progress, self._cache = progress, FloorCache()
        self._floors: dict[Part, Size] = {}  # what stiffness or a neighbour needs, and trimming leaves
        self._tries: dict[Part, list[tuple[Size, float]]] = defaultdict(list)
        self._abandoned: set[Part] = set()

    def with_steel(self, sizes: Sizes, steel: SteelSizer) -> _State:
        """Steel and concrete take turns, since each moves the other's forces. The concrete's run gives the verdict."""
        whole, state = self._progress, None
        for turn in range(_MOST_TURNS):
            # While the concrete has not had its turn against drift, steel is added only if little is needed.
            growth = _STEEL_GROWTH if turn or not sizes.now else _EARLY_STEEL_GROWTH
            before, of_turn = dict(sizes.now), within(whole, 1 - _TURN_PACE**turn, 1 - _TURN_PACE ** (turn + 1))
            self._progress = within(of_turn, _STEEL_SHARE, 1)
            try:
                steel.settle(sizes.project, growth, within(of_turn, 0, _STEEL_SHARE))
            except PrumadaError as error:
                if turn or not sizes.now or error.finding.code != "buckling":
                    raise _with_limits(error) from error
                sizes = stiffened(sizes.on(steel.applied(sizes.original)), self._cache, within(self._progress, 0, 0))
                self._floors |= sizes.now
                continue
            sizes = sizes.on(steel.applied(sizes.original))
            if state and state.standings.results.project == sizes.project:
                break
            state = self.trimmed(self.grown(sizes, _MOST_ROUNDS))
            sizes = state.sizes
            drifts = any(each.code in OF_STIFFNESS for each in state.standings.results.analysis.findings)
            if sizes.now == before and not (drifts and growth < _STEEL_GROWTH):
                break
        assert state
        return state

    def grown(self, sizes: Sizes, rounds: int) -> _State:
        state = None
        for left in reversed(range(rounds)):
            try:
                state = self._designed(sizes)
            except PrumadaError as error:
                if state is None:
                    raise _with_limits(error) from error
                halted = msg("With larger members it could not be analysed. {reason}", reason=error.finding.message)
                return _State(state.sizes, state.standings, halted)
            sizes = state.sizes.copy()
            self._cure(sizes, state.standings)
            state.sizes.stops = sizes.stops
            if (sizes.now, sizes.released) == (state.sizes.now, state.sizes.released):
                return state
            if not left:
                return _State(state.sizes, state.standings, msg("The rounds ran out. Apply, and size again."))
        raise ValueError(rounds)

    def trimmed(self, state: _State) -> _State:
        """Early rounds size for forces that later ones relieve. The trimmed building is kept only if no worse."""
        if state.halted or not state.sizes.now:
            return state
        sizes, standings = state.sizes.copy(), state.standings
        for part, given in sizes.given.items():
            floor = self._floors.get(part, given)
            if sizes.now[part] != floor and part not in standings.troubles:
                sizes.put(part, self._spare(sizes, standings, part, floor) or sizes.now[part])
        sizes.settle()
        shrunk = min(bulk_of(size) / bulk_of(state.sizes.now[part]) for part, size in sizes.now.items())
        if sizes.volume > (1 - _WORTH_TRIMMING) * state.sizes.volume and shrunk > 1 - _OVERSIZED:
            return state
        self._tries.clear()
        try:
            other = self.grown(sizes, _ROUNDS_AFTER_TRIMMING)
        except PrumadaError:
            return state
        no_worse = all(new <= old for new, old in zip(other.standings.badness, standings.badness, strict=True))
        return other if no_worse and not other.halted and other.sizes.volume < state.sizes.volume else state

    def _report(self, start: float, end: float) -> Progress:
        number = self.rounds
        span = within(within(self._progress, 1 - _PACE ** (number - 1), 1 - _PACE**number), start, end)
        return lambda done, what: span(done, msg("Round {number}: {activity}", number=number, activity=what))

    def _tick(self) -> None:
        self._report(1, 1)(1, msg("Trying sections"))

    def _designed(self, sizes: Sizes) -> _State:
        self.rounds += 1
        before = sizes.now
        sizes = stiffened(sizes, self._cache, self._report(0, 0))
        self._floors |= {part: size for part, size in sizes.now.items() if size != before[part]}
        results = process(sizes.project, self._report(0, 1), self._cache)
        sizes.framing = designed_framing(results)
        return _State(sizes, Standings(sizes, results))

    def _cure(self, sizes: Sizes, standings: Standings) -> None:
        sizes.stops, before = {}, dict(sizes.now)
        relieved = {name for floor in standings.results.floors for name in slabs.relieve_punching(sizes, floor)}
        # Pillars go last, and from the top, since beams and the sections above may enlarge them.
        for part in sorted(standings.troubles, key=lambda part: (part.kind == "pillar", -part.storeys[0])):
            if standings.troubles[part].beyond_size:
                sizes.stops[part] = msg("Choose concrete and covers that suit the exposure, and size again.")
            elif sizes.may_change(part) and self._is_worth_growing(sizes, standings, part, before[part]):
                self._cure_part(sizes, standings, part, relieved)
        for part in standings.troubles:
            if part.kind == "beam":
                sizes.deepen_carriers(part)
        for part, size in sizes.now.items():
            if part.kind != "slab" and size != before[part] and part not in standings.troubles:
                self._floors[part] = size

    def _cure_part(self, sizes: Sizes, standings: Standings, part: Part, relieved: set[str]) -> None:
        margin = _MARGIN + _MARGIN_STEP * (len(self._tries[part]) - 1)
        objection = standings.results.analysis.objection
        if part.kind == "pillar":
            lifts = [each for each in standings.lifts[part] if each.design.reason not in (None, objection)]
            pillars.cure_pillar(sizes, part, lifts, margin, self._tick)
        elif part.kind == "beam":
            designs = [each for each in standings.beams[part] if each.status != "pass"]
            beams.cure_beam(sizes, part, designs, margin, self._tick)
        elif failing := [each for each in standings.slabs[part] if each.status == "fail"]:
            thickness = sizes.now[part]
            slabs.cure_slab(sizes, part, failing, relieved, margin, self._tick)
            if len(self._tries[part]) > 1 or (sizes.now[part] == thickness and part not in sizes.own_bars):
                slabs.stiffen_supports(sizes, part, standings.results.floor_of(part.storeys[0]))

    def _is_worth_growing(self, sizes: Sizes, standings: Standings, part: Part, size: Size) -> bool:
        """A member that draws as much as it gains goes back to where that began."""
        tries = self._tries[part]
        if not tries or tries[-1][0] != size:
            tries.append((size, standings.troubles[part].utilisation))
        if part not in self._abandoned and len(tries) > _FRUITLESS:
            (start, first), *later = tries[-_FRUITLESS - 1 :]
            if min(utilisation for _, utilisation in later) >= first:
                self._abandoned.add(part)
                sizes.put(part, start)
                sizes.settle()
        if part in self._abandoned:
            sizes.stops[part] = msg("Larger sizes were tried, and did no better.")
        return part not in self._abandoned

    def _spare(self, sizes: Sizes, standings: Standings, part: Part, floor: Size) -> Size | None:
        if isinstance(floor, float):
            return slabs.spare_thickness(sizes, part, floor, standings.slabs[part], _TRIMMING_MARGIN, self._tick)
        if part.kind == "beam" and isinstance(floor, Rectangle):
            return beams.spare_section(sizes, part, floor, standings.beams[part], _TRIMMING_MARGIN, self._tick)
        return pillars.spare_section(sizes, part, floor, standings.lifts[part], _TRIMMING_MARGIN, self._tick)


def _with_limits(error: PrumadaError) -> PrumadaError:
    finding = error.finding
    if finding.code != "buckling":
        return type(error)(finding.code, finding.element, finding.message, finding.storey)
    message = msg("No sizes within the limits keep the structure standing. {reason}", reason=finding.message)
    return UnstableStructureError(finding.code, finding.element, message, finding.storey)
