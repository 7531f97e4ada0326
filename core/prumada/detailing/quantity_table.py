"""The quantities as rows that the window, the report and the workbook share."""

from itertools import compress
from typing import NamedTuple

from prumada.detailing.drawing.stamps import KIND_NAMES
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.detailing.quantities import Quantity, quantities, totals
from prumada.language import Language, msg
from prumada.pipeline import Results

_CAST_RULES = msg(
    "A pillar runs through the floor, a beam lies between pillars at its full depth, and a slab lies between "
    "both. Steel is without waste, and includes the members left out of the boards."
)
_PANEL_RULES = msg(
    "A panel counts whole in the lowest storey, less its openings. It is cast flat, so its formwork is its edges."
)
_PROFILE_RULES = msg(
    "Steel is reinforcement; profiles go by the lengths of their axes, without connections. The concrete and mesh "
    "of a deck are not counted: take them from its area and the maker's table."
)


class QuantityRow(NamedTuple):
    """`values` follow the columns of `quantity_columns`."""

    storey: str
    members: str
    values: tuple[float | None, ...]
    is_total: bool


def quantity_rules(results: Results, tr: Language) -> str:
    applies = has_concrete(results.project), results.panels, any(_shown(results)[-2:])
    return " ".join(map(tr, compress((_CAST_RULES, _PANEL_RULES, _PROFILE_RULES), applies)))


def quantity_columns(results: Results, tr: Language) -> dict[str, int]:
    """The headings of the values that the building has, with their decimals."""
    cast = (tr("Concrete (m³)"), 2), (tr("Formwork (m²)"), 1), (tr("Steel (kg)"), 0), ("kg/m³", 0)
    return dict(compress((*cast, (tr("Profiles (kg)"), 0), (tr("Decks (m²)"), 1)), _shown(results)))


def quantity_header(results: Results, tr: Language) -> tuple[str, ...]:
    return tr("Storey"), tr("Members"), *quantity_columns(results, tr)


def _shown(results: Results) -> tuple[bool, ...]:
    return (
        *[has_concrete(results.project) or bool(results.panels)] * 4,
        bool(results.steel.members),
        bool(results.steel.decks),
    )


def quantity_rows(results: Results, tr: Language) -> list[QuantityRow]:
    """The whole building, then each storey, bottom up."""

    shown = _shown(results)

    def row(storey: str, members: str, each: Quantity, is_total: bool) -> QuantityRow:
        cast = each.concrete_m3, each.formwork_m2, each.steel_kg, each.steel_kg_per_m3
        values = *(cast if any(cast) else [None] * 4), each.profiles_kg or None, each.deck_m2 or None
        return QuantityRow(storey, members, tuple(compress(values, shown)), is_total)

    found = quantities(results)
    places = [(tr("Whole building"), totals(found))]
    for index, storey in enumerate(results.project.storeys):
        places.append((storey.name, {kind: each for (own, kind), each in found.items() if own == index}))
    rows = []
    for place, by_kind in places:
        rows += [row(place, tr(name), by_kind[kind], False) for kind, name in KIND_NAMES.items() if kind in by_kind]
        rows.append(row(place, tr("Total"), sum(by_kind.values(), Quantity()), True))
    return rows
