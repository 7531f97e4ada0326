"""The guards on every number that a person gives, and on how many there are of anything."""

from functools import reduce

from prumada.findings import InputError
from prumada.language import Message, msg

_LARGEST_FORCE = 1e7
# By the unit asked for: those that people give instead, and the size of each in it. A kgf counts as 10 N.
_MISTAKEN_UNITS: dict[str, dict[str, float]] = {
    "m": {"cm": 0.01, "mm": 0.001},
    "mm": {"cm": 10, "m": 1000},
    "cm²": {"mm²": 0.01, "m²": 1e4},
    "MPa": {"kgf/cm²": 0.1, "kPa": 1e-3, "Pa": 1e-6, "GPa": 1000, "kN/cm²": 10},
    "kN/m": {"kgf/m": 0.01},
    "kN/m²": {"kgf/m²": 0.01, "N/m²": 0.001},
    "m/s": {"km/h": 1 / 3.6},
}


def require_range(element: str, key: str, value: float, low: float, high: float, unit: str = "") -> None:
    if low <= value <= high:
        return
    message = msg(
        "{element}: {key} is {value:g}, but must be from {low:g} to {high}.",
        element=element,
        key=key,
        value=value,
        low=low,
        high=f"{high:g} {unit}".strip(),
    )
    raise InputError("out-of-range", element, with_likely_unit(message, value, low, high, unit))


def require_force(element: str, key: str, value: float) -> None:
    """A force or a moment of either sign."""
    require_range(element, key, value, -_LARGEST_FORCE, _LARGEST_FORCE)


def with_likely_unit(message: Message, value: float, low: float, high: float, unit: str) -> Message:
    """Adds each unit in which `value` would lie within the range."""
    is_share = not unit and low >= 0 and high <= 1 and value >= 2 * high
    mistaken = {"%": 0.01} if is_share else _MISTAKEN_UNITS.get(unit, {})
    readings = [
        msg("{other} (write {converted:.4g})", other=other, converted=value * size)
        for other, size in mistaken.items()
        if low <= value * size <= high
    ]
    if not readings:
        return message
    either = reduce(lambda first, second: msg("{first} or {second}", first=first, second=second), readings)
    return msg("{message} It looks like {units}.", message=message, units=either)


def require_at_most(element: str, what: Message | str, count: float, limit: int) -> None:
    if count > limit:
        message = msg(
            "{element}: {what} come to {count:.0f}, more than the limit of {limit}.",
            element=element,
            what=what,
            count=count,
            limit=limit,
        )
        raise InputError("over-limit", element, message)
