"""Writes docs/validation.md from the reference cases, by running each of them."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from prumada import calculate

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/validation.md"
TITLES = {
    "section": "Concrete sections",
    "pillar": "Pillars",
    "beam": "Beams",
    "punching": "Punching",
    "wind": "Wind",
    "steel": "Steel members",
    "tall": "Outriggers and composite beams",
    "panel": "Tilt-up panels",
}
OPENING = """# Validation

Each case in `tests/reference`, run through `prumada calc`, beside the figure of its source. Units are kN and m unless a
name says otherwise. `python packaging/write_validation.py` writes this page, and a test keeps it current.

Whole buildings are compared with OpenSeesPy under [analysis](analysis.md#verification), and with their publications
under [the tower](tower.md) and [the shed](sheds.md#the-example).
"""


def page() -> str:
    lines = [OPENING]
    for path in sorted((ROOT / "tests/reference").glob("*.json"), key=lambda each: list(TITLES).index(each.stem)):
        lines += [
            f"## {TITLES[path.stem]}",
            "",
            "| Case and source | Result | Expected | Prumada | Difference | Allowed |",
        ]
        lines.append("|---|---|--:|--:|--:|--:|")
        for case in json.loads(path.read_text(encoding="utf-8")):
            heading = f"**{case['name']}**. {case['source']}"
            for row in _rows(case):
                lines.append(f"| {heading} | {' | '.join(row)} |")
                heading = ""
        lines.append("")
    return "\n".join(lines)


def _rows(case: dict[str, Any]) -> Iterator[tuple[str, ...]]:
    found, allowed = calculate(case["input"]), f"{100 * case['tolerance']:g}%"
    for key, expected in case["expected"].items():
        if isinstance(expected, list):
            pairs = enumerate(zip(expected, found[key], strict=True))
            yield from ((f"`{key}[{i}]`", *_compared(a, b), allowed) for i, (a, b) in pairs if a is not None)
        elif isinstance(expected, bool):
            yield f"`{key}`", json.dumps(expected), json.dumps(found[key]), "", ""
        else:
            yield f"`{key}`", *_compared(expected, found[key]), allowed
    for key, bound in case.get("at_most", {}).items():
        yield f"`{key}`", f"at most {bound:g}", _figure(found[key]), "", ""


def _compared(expected: float, found: float) -> tuple[str, str, str]:
    difference = f"{round(100 * (found / expected - 1), 1) + 0.0:+.1f}%" if expected else ""
    return f"{expected:g}", _figure(found), difference


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
