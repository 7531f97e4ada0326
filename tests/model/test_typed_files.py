"""Projects and calculations as people type and save them: the same result, or the place and the cause."""

import json
import unicodedata

import pytest

from input_samples import PROJECT_KINDS, calc_cases, changed, project_content, slots, written
from prumada import calculate
from prumada.findings import InputError
from prumada.model.drawing_checks import drawing_findings, require_analysable
from prumada.model.json_input import read_json_object
from prumada.model.project_file import load_project

CASES = {kind: cases[0] for kind, cases in calc_cases().items()}
SAMPLES = [*PROJECT_KINDS, *CASES]
SIZES = {
    "section": "outline",
    "pillar": "le_mx",
    "beam": "h",
    "punching": "d",
    "wind": "width",
    "outrigger": "span",
    "composite-beam": "topping",
    "steel-member": "length",
    "panel": "thickness",
}


def sample(kind):
    return project_content(kind) if kind in PROJECT_KINDS else json.loads(json.dumps(CASES[kind]))


def opened(folder, kind, content):
    path = written(folder, content)
    return load_project(path) if kind in PROJECT_KINDS else calculate(read_json_object(path))


def refusal(folder, kind, content):
    with pytest.raises(InputError) as caught:
        opened(folder, kind, content)
    return str(caught.value)


def scaled(value, factor):
    return [scaled(each, factor) for each in value] if isinstance(value, list) else value * factor


@pytest.mark.parametrize("kind", SAMPLES)
def test_the_way_of_saving_makes_no_difference(tmp_path, kind):
    text = json.dumps(sample(kind), indent=1, ensure_ascii=False)
    clean = opened(tmp_path, kind, text)
    (folder := tmp_path / "Obras (cópia 2)").mkdir()
    for encoding, line_end in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")):
        assert opened(folder, kind, text.replace("\n", line_end).encode(encoding)) == clean
    assert opened(folder, kind, unicodedata.normalize("NFD", text)) == clean


@pytest.mark.parametrize("kind", SAMPLES)
def test_every_misspelt_key_is_named_with_the_nearest(tmp_path, kind):
    content, seen = sample(kind), {"format", "version", "kind", "shape"}
    for parent, key in slots(content):
        if isinstance(key, str) and key not in seen:
            seen.add(key)
            parent[key.upper()] = parent.pop(key)
            assert f"“{key.upper()}” is unknown; the nearest is “{key}”" in refusal(tmp_path, kind, content)
            parent[key] = parent.pop(key.upper())
    assert len(seen) > 4


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_spoilt_number_is_named_with_its_place(tmp_path, kind):
    content = sample(kind)
    parent, key = next(slot for slot in slots(content) if isinstance(slot[0][slot[1]], float))
    parent[key] = "HERE"
    place = f"[{key}]:" if isinstance(key, int) else f"{key}:"
    for typed, cause in (
        ("NaN", f"{place} nan is not a finite number"),
        ("1e999", f"{place} inf is not a finite number"),
        ('"2,5"', "a text with a decimal comma; write 2.5 without quotes"),
        ("2,5", "decimal comma"),
    ):
        assert cause in refusal(tmp_path, kind, json.dumps(content).replace('"HERE"', typed))


@pytest.mark.parametrize(
    ("kind", "place", "typed", "expected"),
    [
        ("wind", "heights", "[2,8, 3,1]", "line 1 has a decimal comma"),
        ("wind", "heights", "[3, 2,8, 3.5]", "line 1 has a decimal comma"),
        ("wind", "heights", "[2,8; 3,1]", "line 1 has a decimal comma"),
        ("wind", "heights", "[3, 3, ]", "remove the comma"),
        ("wind", "category", "“IV”", "straight double quotes"),
        ("wind", "category", "4", 'category: 4 is not one of the allowed values: "I", "II", "III", "IV", "V"'),
        ("wind", "v0", "126", "km/h (write 35)"),
        ("wind", "v0", '35, "v0": 40', "the key “v0” is given twice"),
        ("beam", "fck", "30", "the nearest is “fck_mpa”"),
        ("beam", "edition", "2014", '"2014", "2026"'),
        ("pillar", "section", '{"b": 0.2, "h": 0.4}', '“shape” is missing; give one of: "rectangle", "circle"'),
        ("pillar", "section", '{"shape": "circle", "diametro": 0.4}', "the nearest is “diameter”"),
        ("beam", "d", "0.5", "d is 0.5, but must be from 0.251 to 0.485 m"),
        ("section", "bars", "[[0.06, 16, 16]]", "cm (write 0.16)"),
        ("punching", "steel_ratio", "0.8", "% (write 0.008)"),
        ("panel", "steel_area_cm2", "0.003", "m² (write 30)"),
        ("steel-member", "fy_mpa", "2500", "kgf/cm² (write 250)"),
        ("steel-member", "profile", '{"d": 400, "bf": 200, "tf": 9.5, "tw": 6.3}', "mm (write 0.4)"),
        ("comfort", "sway", "31.9", "mm (write 0.0319)"),
        ("concrete", "pillars.1.at", "[1,5,2,0]", "pillars[1].at (P2): expected 2 items, but found 4; a decimal comma"),
        ("concrete", "design.pillar_bars_mm", "[10, 12,5, 16]", "decimal comma"),
        ("concrete", "design.pillar_bars_mm", "[0.0125]", "m (write 12.5)"),
        ("concrete", "pillars.1.name", '"P1 "', "the name “P1” is used more than once"),
        ("concrete", "pillars.1.name", '"P\\n2"', "pillars: “P 2” holds a line break"),
        ("concrete", "pillars.1.held", '"left", "held": "top"', "pillars[1] (P2): the key “held” is given twice"),
        ("concrete", "plans.0.loads.1.kind", '"linear"', '"point", "line", "area"'),
        ("concrete", "concrete.fck_mpa", "30000", "kPa (write 30)"),
        ("concrete", "plans.0.slabs.0.thickness", "12", "L1 (Typical): thickness is 12"),
        ("concrete", "plans.0.slabs.0.live", "150", "kgf/m² (write 1.5)"),
        ("concrete", "plans.0.beams.0.path", "[[0, 0], [650, 0]]", "cm (write 6.5)"),
        ("steel", "steel.modulus_mpa", "200", "GPa"),
        ("steel", "plans.0.decks.0.topping", "75", "mm (write 0.075)"),
        ("steel", "bars.1.name", '"B1"', "bars: the name “B1” is used more than once"),
        ("steel", "bars.0.role", '"tie"', "bars[0].role (B1): 'tie' is not one of the allowed values: \"belt\""),
        ("shed", "panels.1.name", '"PA1"', "the name “PA1” is used more than once"),
        ("shed", "panels.0.thickness", "18", "cm (write 0.18)"),
        ("shed", "panels.0.openings.0.sill", "110", "cm (write 1.1)"),
        ("shed", "roof.span", "2400", "cm (write 24)"),
        ("shed", "roof.framing.truss", '"Pratt"', '"howe", "pratt", "warren"'),
    ],
)
def test_a_fault_is_named_with_its_cure(tmp_path, kind, place, typed, expected):
    assert expected in refusal(
        tmp_path, kind, json.dumps(changed(sample(kind), place, "HERE")).replace('"HERE"', typed)
    )


@pytest.mark.parametrize("typed", ["[3,3,3]", "[3,3,3,\n 3,3,3]", "[3.5,3.5, 3]", "[3, 3]", "[ 3,3 ]"])
def test_a_list_that_is_only_compact_is_read(tmp_path, typed):
    path = written(tmp_path, f'{{"name": "[1,5, 2,0]", "heights": {typed}}}')
    assert read_json_object(path)["heights"] == json.loads(typed)


@pytest.mark.parametrize(("kind", "key"), SIZES.items())
def test_a_size_in_millimetres_is_recognised(tmp_path, kind, key):
    message = refusal(tmp_path, kind, changed(sample(kind), key, scaled(sample(kind)[key], 1000)))
    assert f"{key} is" in message
    assert "mm (write" in message


@pytest.mark.parametrize("kind", [kind for kind, case in CASES.items() if "fck_mpa" in case])
def test_a_strength_in_kgf_is_recognised(tmp_path, kind):
    assert "kgf/cm² (write 30)" in refusal(tmp_path, kind, changed(sample(kind), "fck_mpa", 300))


def test_a_pillar_with_bars_in_centimetres_fails_and_says_so():
    answer = calculate({**CASES["pillar"], "bars": [[x, y, 16] for x in (6, -6) for y in (16, -16)]})
    assert not answer["passes"]
    assert "cm (write 0.16)" in answer["reason"]


def test_a_small_plan_in_centimetres_is_not_analysed(tmp_path):
    content = changed(project_content("concrete"), "plans.0.loads", [])
    for parent, key in slots([content["pillars"], content["plans"]]):
        if key in ("at", "path") or (key == "outline" and "thickness" in parent):
            parent[key] = scaled(parent[key], 100)
    project = opened(tmp_path, "concrete", content)
    with pytest.raises(InputError, match=r"about 400 m apart.*cm \(write 4\)"):
        require_analysable(project)


@pytest.mark.parametrize(
    ("place", "value", "expected"),
    [
        ("plans.0.slabs.0.finishes", 100, "kgf/m² (write 1)"),
        ("plans.0.beams.0.wall_load", 520, "kgf/m (write 5.2)"),
        ("name", "承重墙".encode("gbk").decode("cp1252"), "looks garbled"),
    ],
)
def test_what_is_possible_but_unlikely_gets_a_warning(tmp_path, place, value, expected):
    content = project_content("concrete")
    usual = drawing_findings(opened(tmp_path, "concrete", content))
    (warning,) = set(drawing_findings(opened(tmp_path, "concrete", changed(content, place, value)))) - set(usual)
    assert expected in str(warning.message)


@pytest.mark.parametrize("case", [[], None, {"kind": "wind", 1: 2}, {"kind": "comfort", "period": 1, "sway": 1j}])
def test_the_python_function_refuses_what_no_file_could_hold(case):
    with pytest.raises(InputError):
        calculate(case)
