"""Files of format 1 open whole, for ever. The fixtures are never edited or saved again: a new key gets a new one."""

import base64
import hashlib
import json
from pathlib import Path

import msgspec
import pytest
from msgspec import inspect, structs

import prumada
from prumada.model.project import Project
from prumada.model.project_file import load_project
from prumada.model.schema import project_schema
from prumada.model.underlay import unpack_segments
from prumada_data import EXAMPLES

ROOT = Path(__file__).parents[2]
FIXTURES = sorted((ROOT / "tests/fixtures/format-1").glob("*.prumada"))
CHECKSUMS = {
    "concrete": "871543bbedfcc1c2",
    "flat-slab": "10b78c7b89996832",
    "hybrid-steel": "0651794082cd74ee",
    "shed": "02464f9dd9785cdc",
}
each_fixture = pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)


def content_of(path):
    return json.loads(path.read_bytes())


def assert_holds(loaded, written, place):
    """The loaded value may have keys that the format has gained since."""
    if isinstance(written, dict):
        config = loaded.__struct_config__
        for key, value in written.items():
            assert_holds(config.tag if key == config.tag_field else getattr(loaded, key), value, f"{place}.{key}")
    elif isinstance(written, list):
        for index, (item, value) in enumerate(zip(loaded, written, strict=True)):
            assert_holds(item, value, f"{place}[{index}]")
    else:
        assert loaded == (base64.b64decode(written) if isinstance(loaded, bytes) else written), place


def keys_in(kind):
    if isinstance(kind, inspect.StructType):
        for field in kind.fields:
            yield f"{kind.cls.__name__}.{field.name}"
            yield from keys_in(field.type)
    for name in ("types", "item_types"):
        for each in getattr(kind, name, ()):
            yield from keys_in(each)
    if hasattr(kind, "item_type"):
        yield from keys_in(kind.item_type)


def keys_set_in(value):
    if isinstance(value, msgspec.Struct):
        for field in structs.fields(value):
            default = field.default if field.default_factory is msgspec.NODEFAULT else field.default_factory()
            if getattr(value, field.name) != default:
                yield f"{type(value).__name__}.{field.name}"
            yield from keys_set_in(getattr(value, field.name))
    elif isinstance(value, tuple):
        for item in value:
            yield from keys_set_in(item)


def test_the_fixtures_are_frozen():
    texts = {path.stem: path.read_text(encoding="utf-8") for path in FIXTURES}  # whatever line ends git gave them
    assert {name: hashlib.sha256(text.encode()).hexdigest()[:16] for name, text in texts.items()} == CHECKSUMS


@each_fixture
def test_every_value_in_the_file_is_in_the_project(path):
    written = content_of(path)
    assert (written.pop("format"), written.pop("version")) == ("prumada", 1)
    assert_holds(load_project(path), written, path.stem)


def test_packed_geometry_keeps_its_meaning():
    (underlay,) = load_project(ROOT / "tests/fixtures/format-1/concrete.prumada").underlays
    corners = [[100, 200], [600, 200], [600, 600], [100, 600]]
    assert unpack_segments(underlay.layers[0].lines).tolist() == [[corners[i], corners[(i + 1) % 4]] for i in range(4)]


def test_together_they_give_every_key_a_value_other_than_its_default():
    used = {key for path in FIXTURES for key in keys_set_in(load_project(path))}
    assert used == set(keys_in(inspect.type_info(Project)))


@pytest.mark.parametrize("drawings", [False, pytest.param(True, marks=pytest.mark.long)])
@each_fixture
def test_each_runs_with_all_its_members(path, drawings, tmp_path):
    written, results = content_of(path), prumada.run(path, tmp_path, drawings=drawings)
    members = [each for key in ("pillars", "beams", "slabs", "decks", "panels") for each in results.get(key, ())]
    members += results.get("steel", {}).get("members", ())
    drawn = [each for key in ("pillars", "columns", "panels", "bars") for each in written[key]]
    drawn += [
        each for plan in written["plans"] for key in ("beams", "slabs", "steel_beams", "decks") for each in plan[key]
    ]
    assert {each["name"] for each in members} == {each["name"] for each in drawn}


def test_the_published_schema_is_current():
    assert content_of(ROOT / "docs/project.schema.json") == json.loads(json.dumps(project_schema())), (
        "run: python -m prumada.model.schema > docs/project.schema.json"
    )


@pytest.fixture(scope="module")
def validator():
    jsonschema = pytest.importorskip("jsonschema")
    return jsonschema.Draft202012Validator(content_of(ROOT / "docs/project.schema.json"))


@pytest.mark.parametrize("path", [*FIXTURES, *sorted(EXAMPLES.glob("*.prumada"))], ids=lambda path: path.stem)
def test_the_schema_takes_every_fixture_and_example(validator, path):
    validator.validate(content_of(path))


@pytest.mark.parametrize(
    "change", [{"version": 2}, {"storys": []}, {"occupancy": "hotel"}, {"storeys": [{"name": "1", "height": "3"}]}]
)
def test_the_schema_refuses_what_the_reader_does(validator, change):
    assert not validator.is_valid(content_of(FIXTURES[0]) | change)
