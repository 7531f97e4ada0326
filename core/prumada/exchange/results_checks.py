"""Checks as plain data."""

import math
from typing import Any

from prumada.checks import Check


def finite(value: float | None) -> float | None:
    """JSON has no infinity."""
    return float(value) if value is not None and math.isfinite(value) else None


def check_data(check: Check) -> dict[str, Any]:
    return {
        "clause": check.clause,
        "title": str(check.title),
        "demand": finite(check.demand),
        "capacity": finite(check.capacity),
        "unit": check.unit,
        "utilisation": finite(check.utilisation),
        "passes": bool(check.passes),
        "steps": [str(step) for step in check.steps],
    }
