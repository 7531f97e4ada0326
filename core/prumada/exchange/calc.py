"""One member or load on its own, from a small JSON object: what `prumada calc` runs."""

from collections.abc import Callable, Mapping
from typing import Any

from prumada.exchange.calc_beam import calculate_beam
from prumada.exchange.calc_outrigger import calculate_outrigger
from prumada.exchange.calc_panel import calculate_internal_pressure, calculate_panel
from prumada.exchange.calc_pillar import calculate_pillar, calculate_section
from prumada.exchange.calc_punching import calculate_punching
from prumada.exchange.calc_steel import calculate_composite_beam, calculate_steel_member
from prumada.exchange.calc_wind import calculate_comfort, calculate_wind
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.json_input import cleaned

_CALCULATIONS: dict[str, Callable[[dict[str, Any]], dict[str, Any]]] = {
    "section": calculate_section,
    "pillar": calculate_pillar,
    "beam": calculate_beam,
    "punching": calculate_punching,
    "wind": calculate_wind,
    "comfort": calculate_comfort,
    "outrigger": calculate_outrigger,
    "composite-beam": calculate_composite_beam,
    "steel-member": calculate_steel_member,
    "panel": calculate_panel,
    "internal-pressure": calculate_internal_pressure,
}


def calculate(content: dict[str, Any]) -> dict[str, Any]:
    """Check the member or the load that `content` describes. Raises InputError."""
    if not isinstance(content, Mapping):
        raise InputError("wrong-value", "", msg("A calculation must be one JSON object, with a “kind”."))
    fields = cleaned(dict(content))
    kind = fields.pop("kind", None)
    if not isinstance(kind, str) or kind not in _CALCULATIONS:
        message = msg("The key “kind” must be one of: {known}.", known=", ".join(_CALCULATIONS))
        raise InputError("unknown-kind", "kind", message)
    return _CALCULATIONS[kind](fields)
