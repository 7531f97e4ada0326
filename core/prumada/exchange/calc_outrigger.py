"""`prumada calc` for a core with outriggers, at given levels or at the best ones."""

from typing import Any

from msgspec.structs import replace

from prumada.analysis.outriggers.model import COUNTS, OutriggerModel, at_best_levels, validate_outriggers
from prumada.exchange.results_dynamics import outrigger_data
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.json_input import convert
from prumada.model.ranges import require_range


class OutriggerInput(OutriggerModel, frozen=True):
    count: int | None = None


def calculate_outrigger(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, OutriggerInput)
    if bool(given.levels) == (given.count is not None):
        message = msg("Give either “levels”, or the “count” of outriggers whose best levels are wanted.")
        raise InputError("levels-or-count", "levels", message)
    validate_outriggers(replace(given, levels=given.levels or (given.height,)))
    if given.count is None:
        return outrigger_data(given)
    require_range("outrigger", "count", given.count, COUNTS[0], COUNTS[-1])
    return outrigger_data(at_best_levels(given, given.count))
