"""Whatever is read gives a result or a PrumadaError."""

import json
import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from input_samples import PROJECT_KINDS, calc_cases, project_content, seeded, spoilt, written
from prumada import calculate
from prumada.drafting.typed_input import METRES_PER, typed_angle, typed_point
from prumada.findings import InputError, PrumadaError
from prumada.language import PORTUGUESE
from prumada.model.drawing_checks import drawing_findings, require_analysable
from prumada.model.project_file import load_project, save_project

CASES = calc_cases()


def outcome(function, *arguments):
    """The result, or None after a refusal that can be shown in either language."""
    try:
        return function(*arguments)
    except PrumadaError as error:
        message = error.finding.message
    assert 0 < len(PORTUGUESE(message)) < 1000
    return None


def assert_opens_or_is_refused(folder, content):
    project = outcome(load_project, written(folder, content))
    if project is None:
        return
    save_project(project, folder / "saved.prumada")
    assert load_project(folder / "saved.prumada") == project
    with suppress(InputError):
        require_analysable(project)
        drawing_findings(project)


@pytest.mark.parametrize("kind", PROJECT_KINDS)
@seeded(30)
@given(data=st.data())
def test_a_spoilt_project(tmp_path_factory, kind, data):
    assert_opens_or_is_refused(tmp_path_factory.getbasetemp(), data.draw(spoilt(project_content(kind))))


@seeded(40)
@given(
    st.sampled_from(PROJECT_KINDS),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 3), st.binary(max_size=3)), min_size=1, max_size=3),
)
def test_a_project_with_damaged_bytes(tmp_path_factory, kind, encoding, damage):
    content = bytearray(json.dumps(project_content(kind), ensure_ascii=False).encode(encoding))
    for share, length, patch in damage:
        start = int(share * len(content))
        content[start : start + length] = patch
    assert_opens_or_is_refused(tmp_path_factory.getbasetemp(), bytes(content))


@seeded(40)
@given(st.binary(max_size=40) | st.text('{}[]",:\\u d80019.e-\n', max_size=30))
def test_any_bytes(tmp_path_factory, content):
    with pytest.raises(InputError):
        load_project(written(tmp_path_factory.getbasetemp(), content))


@pytest.mark.parametrize("kind", CASES)
@seeded(20)
@given(data=st.data())
def test_a_spoilt_calculation(kind, data):
    case = data.draw(st.sampled_from(CASES[kind]).flatmap(spoilt))
    if answer := outcome(calculate, case):
        assert json.loads(json.dumps(answer, allow_nan=False)).keys() == answer.keys()


POINTS = st.none() | st.tuples(st.floats(-1e7, 1e7), st.floats(-1e7, 1e7))
PIECES = st.sampled_from([*"@<;,.-+ °−", "m", "cm", "mm", "0", "3", "1,5", "2.5", "9" * 12, "e9", "nan", "٣", "{0}"])


@seeded(100)
@given(
    st.lists(PIECES, max_size=7).map("".join) | st.text(max_size=12), st.sampled_from(list(METRES_PER)), POINTS, POINTS
)
def test_anything_typed(text, unit, anchor, towards):
    assert math.isfinite(typed_angle(text) or 0)
    if point := outcome(typed_point, text, unit, anchor, towards):
        assert [math.isfinite(value) for value in point] == [True, True]
