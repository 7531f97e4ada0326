"""Published and independently computed cases, each credited in its `source`, through `prumada calc`."""

import json
import runpy
from pathlib import Path

import pytest

from prumada.exchange.calc import calculate

CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted(Path(__file__).parent.glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("case", CASES)
def test_reference_case(case):
    found = calculate(case["input"])
    for key, expected in case["expected"].items():
        if isinstance(expected, bool):
            assert found[key] is expected, key
        elif isinstance(expected, list) and None in expected:  # only some of the values were published
            published = [
                (ours, theirs) for ours, theirs in zip(found[key], expected, strict=True) if theirs is not None
            ]
            ours, theirs = zip(*published, strict=True)
            assert ours == pytest.approx(theirs, rel=case["tolerance"]), key
        else:
            assert found[key] == pytest.approx(expected, rel=case["tolerance"]), key
    for key, bound in case.get("at_most", {}).items():
        assert found[key] <= bound, key
    json.dumps(found, allow_nan=False)


def test_the_validation_page_is_current():
    tool = runpy.run_path(str(Path(__file__).parents[2] / "packaging/write_validation.py"))
    assert tool["PAGE"].read_text(encoding="utf-8") == tool["page"](), "run packaging/write_validation.py"
