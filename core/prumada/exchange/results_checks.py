"""Checks as plain data."""

import math
from typing import Any

from prumada.checks import Check
from prumada.design.standing import Standing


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


def brief_check(check: Check) -> dict[str, Any]:
    numbers = {"demand": check.demand, "capacity": check.capacity, "utilisation": check.utilisation}
    return {
        "clause": check.clause,
        "title": str(check.title),
        **{name: finite(float(f"{value:.5g}")) for name, value in numbers.items()},
        "unit": check.unit,
        "passes": bool(check.passes),
    }


def standing_data(designed: Standing, checks: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "status": designed.status,
        "utilisation": designed.utilisation,
        "reason": designed.reason and str(designed.reason),
        "cure": designed.cure and str(designed.cure),
        "checks": checks,
    }
