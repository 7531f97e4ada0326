"""Combinations of the load cases (NBR 6118, 11.8, and NBR 8800, 4.8)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import msg
from prumada.loads.directions import Direction
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES, RELIEF_CASE, ROOF_CASE, STEEL_CASE
from prumada.model.project import Occupancy, OwnCombination
from prumada.standards.nbr6118.actions import GAMMA_G, GAMMA_G_FAVOURABLE, GAMMA_Q, LIVE_PSI, WIND_PSI
from prumada.standards.nbr8800 import actions as steel

Kind = Literal["ultimate", "quasi-permanent", "frequent", "rare"]


@dataclass(frozen=True)
class Combination:
    name: str
    kind: Kind
    factors: Mapping[str, float]


@dataclass(frozen=True)
class HorizontalAction:
    """The cases that act in one direction. Any of the three may be absent."""

    direction: Direction
    wind: str | None
    torsion: str | None
    plumb: str | None


@dataclass(frozen=True)
class _Action:
    symbol: str
    cases: Mapping[str, float]


_PERMANENT = _Action("G", dict.fromkeys(PERMANENT_CASES, 1.0))
_LIVE = _Action("Q", {LIVE_CASE: 1.0})


def ultimate_combinations(
    occupancy: Occupancy, horizontal: Sequence[HorizontalAction], patterns: Sequence[str]
) -> list[Combination]:
    """Normal combinations (table 11.3): each variable action leads in turn, or is absent.

    Out-of-plumb that acts without wind is there in full whatever leads.
    """
    lesser_live = GAMMA_Q * LIVE_PSI[occupancy].combination
    lives = _lives(patterns)
    recipes = [[(GAMMA_G, _PERMANENT)]]
    for permanent in ((GAMMA_G, _PERMANENT), (GAMMA_G_FAVOURABLE, _PERMANENT)):
        recipes += [[permanent, (GAMMA_Q, live)] for live in lives]
        for action in horizontal:
            lesser = GAMMA_Q * WIND_PSI.combination if action.wind else GAMMA_Q
            for variant in _variants(action):
                recipes.append([permanent, (GAMMA_Q, _LIVE), (lesser, variant)])
                if action.wind:
                    recipes.append([permanent, (lesser_live, _LIVE), (GAMMA_Q, variant)])
                recipes.append([permanent, (GAMMA_Q, variant)])
                if permanent[0] == GAMMA_G:
                    recipes += [[permanent, (GAMMA_Q, live), (lesser, variant)] for live in lives[1:]]
    return [_combine("ultimate", recipe) for recipe in recipes]


def notional_case(direction: Direction) -> str:
    return f"notional{direction.name}"


def steel_combinations(
    occupancy: Occupancy,
    horizontal: Sequence[HorizontalAction],
    patterns: Sequence[str],
    *,
    notional_with_wind: bool,
    has_roof: bool = False,
) -> list[Combination]:
    """The normal combinations of NBR 8800 (4.8). Notional loads act alone, and with the wind if asked.

    They take the largest factor of the gravity loads that they stand for.
    """
    # The self-weight includes the steel's, whose factor is lower.
    heavy = [
        (
            steel.GAMMA_STEEL_WEIGHT,
            _Action("Ga", {STEEL_CASE: 1 - steel.GAMMA_FLOOR_WEIGHT / steel.GAMMA_STEEL_WEIGHT}),
        ),
        (steel.GAMMA_FLOOR_WEIGHT, _Action("Gc", {"self_weight": 1.0})),
        (steel.GAMMA_BUILDING_ELEMENTS, _Action("Gd", {"dead": 1.0})),
    ]
    light = [(steel.GAMMA_FAVOURABLE, _PERMANENT)]
    full, on_floors, on_roof = (steel.GAMMA_LIVE * psi for psi in (1, LIVE_PSI[occupancy].combination, steel.ROOF_PSI))

    def live(floors: float, roof: float, action: _Action = _LIVE) -> list[tuple[float, _Action]]:
        """The live load includes the roof's, which makes up the difference."""
        return [(floors, action), *[(roof, _Action("Qr", {ROOF_CASE: 1 - floors / roof}))] * has_roof]

    leading = [live(full, on_roof), *[live(on_floors, full)] * has_roof]
    patterned = [live(full, on_roof, each) for each in _lives(patterns)[1:]]
    recipes = [[*heavy], [*light, *leading[0]]]
    for action in horizontal:
        direction = action.direction
        notional = [(steel.GAMMA_LIVE, _Action(f"N{direction.name}", {notional_case(direction): 1.0}))]
        recipes += [
            [*heavy, *each, *notional]
            for each in (*leading, *patterned)
            if action.wind in (None, f"wind{direction.name}")
        ]
        added = notional if notional_with_wind else []
        for variant in _variants(action) if action.wind else ():
            wind, lesser = (steel.GAMMA_WIND, variant), (steel.GAMMA_WIND * WIND_PSI.combination, variant)
            recipes += [[*heavy, *each, lesser, *added] for each in leading]
            recipes.append([*heavy, *live(on_floors, on_roof), wind, *added])
            recipes += [[*heavy, wind, *added], [*light, wind, *added]]
    return [_combine("ultimate", recipe) for recipe in recipes]


def service_combinations(occupancy: Occupancy, winds: Iterable[str]) -> list[Combination]:
    """Table 11.4. Out-of-plumb is left out (11.3.3.4.1), and so is the wind's eccentricity."""
    psi, permanent = LIVE_PSI[occupancy], (1.0, _PERMANENT)
    actions = [_Action("W" + case.removeprefix("wind"), {case: 1.0}) for case in winds]
    recipes: dict[Kind, list[list[tuple[float, _Action]]]] = {
        "quasi-permanent": [[permanent, (psi.quasi_permanent, _LIVE)]],
        "frequent": [[permanent, (psi.frequent, _LIVE)]],
        "rare": [[permanent, (1.0, _LIVE)]],
    }
    for wind in actions:
        recipes["frequent"].append([permanent, (psi.quasi_permanent, _LIVE), (WIND_PSI.frequent, wind)])
        recipes["rare"].append([permanent, (1.0, _LIVE), (WIND_PSI.frequent, wind)])
        recipes["rare"].append([permanent, (psi.frequent, _LIVE), (1.0, wind)])
    return [_combine(kind, recipe) for kind, listed in recipes.items() for recipe in listed]


def own_combinations(listed: Sequence[OwnCombination], cases: Sequence[str], taken: Sequence[str]) -> list[Combination]:
    known = [case for case in cases if case != RELIEF_CASE]
    for own in listed:
        if own.name in taken:
            message = msg("Combination “{name}” has the name of one that the standard asks for.", name=own.name)
            raise InputError("duplicate-name", own.name, message)
        for case, _ in own.factors:
            if case not in known:
                message = msg(
                    "Combination “{name}” uses the case “{case}”, which is not one of: {known}.",
                    name=own.name,
                    case=case,
                    known=", ".join(known),
                )
                raise InputError("unknown-name", own.name, message)
    return [Combination(own.name, "ultimate", dict(own.factors)) for own in listed]


def factor_matrix(combinations: Sequence[Combination], cases: Sequence[str]) -> FloatArray:
    """(cases, combinations)."""
    return np.array([[combination.factors.get(case, 0.0) for combination in combinations] for case in cases])


def _lives(patterns: Sequence[str]) -> list[_Action]:
    return [_LIVE, *(_Action("Q" + name.removeprefix(LIVE_CASE), {name: 1.0}) for name in patterns)]


def _variants(action: HorizontalAction) -> list[_Action]:
    """The action with its eccentricity to either side."""
    cases = {case: 1.0 for case in (action.wind, action.plumb) if case}
    letters = "W" * bool(action.wind) + "D" * bool(action.plumb)
    symbol = letters + (action.wind.removeprefix("wind") if action.wind else action.direction.name)
    if not (action.wind and action.torsion):
        return [_Action(symbol, cases)]
    return [_Action(f"{symbol}(e{side})", {**cases, action.torsion: sign}) for side, sign in (("+", 1), ("-", -1))]


def _combine(kind: Kind, recipe: Sequence[tuple[float, _Action]]) -> Combination:
    name = " + ".join(f"{round(factor, 3)}{action.symbol}" for factor, action in recipe)
    factors = {case: round(factor * share, 6) for factor, action in recipe for case, share in action.cases.items()}
    return Combination(name, kind, factors)
