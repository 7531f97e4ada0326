"""Small valid inputs of every kind, as JSON content, and ways to spoil them."""

import copy
import json
import os
from functools import cache
from pathlib import Path

import msgspec
import numpy as np
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from msgspec.structs import replace

import builders
from prumada.model.project import AreaLoad, Axis, LineLoad, OwnCombination, PointLoad, SectionChange, Wind
from prumada.model.tilt_up import PanelOpening
from prumada.model.underlay import Label, Underlay, UnderlayLayer, pack_segments
from shed_builders import small_shed
from steel_builders import braced_block

PROJECT_KINDS = ("concrete", "steel", "shed")


def seeded(examples):
    """The same examples on every run. FUZZ_SCALE=50 runs fifty times as many."""
    examples *= int(os.environ.get("FUZZ_SCALE", "1"))
    return settings(
        derandomize=True, database=None, deadline=None, max_examples=examples, suppress_health_check=list(HealthCheck)
    )


def content_of(project):
    return {"format": "prumada", "version": 1, **json.loads(msgspec.json.encode(project))}


@cache
def _project_text(kind):
    if kind == "steel":
        project = braced_block(1)
    elif kind == "shed":
        project = small_shed(9, 6, openings={"PA1": (PanelOpening(1.0, 1.0, 1.0, 1.2),)})
        project = replace(project, bars=project.bars[:4])
    else:
        loads = (
            PointLoad("C1", (1, 1), 5),
            LineLoad("C2", ((1, 2), (3, 2)), 2),
            AreaLoad("C3", builders.box(1, 1, 2, 2)),
        )
        project = builders.grid_building(storeys=2, loads=loads, wind=Wind(35, "III", angles_deg=(45,)))
        layer = UnderlayLayer("Paredes", lines=pack_segments(np.eye(2)[None]), labels=(Label("Sala", (1, 1), 0.2),))
        first = replace(project.pillars[0], changes=(SectionChange("S2", builders.L_SECTION),))
        project = replace(
            project,
            pillars=(first, *project.pillars[1:]),
            axes=(Axis("E1", ((0, 0), (5, 0))),),
            combinations=(OwnCombination("Própria", (("dead", 1.2),)),),
            underlays=(Underlay("planta.dxf", 1.0, layers=(layer,)),),
        )
    return json.dumps(content_of(replace(project, name="Edifício São João")))


def project_content(kind):
    return json.loads(_project_text(kind))


def calc_cases():
    """The input of every reference case, by kind."""
    cases = {}
    for path in sorted((Path(__file__).parent / "reference").glob("*.json")):
        for case in json.loads(path.read_text(encoding="utf-8")):
            cases.setdefault(case["input"]["kind"], []).append(case["input"])
    return cases


def changed(content, place, value):
    """A copy with `value` at a place such as "pillars.0.at"."""
    content = parent = copy.deepcopy(content)
    *steps, last = (int(step) if step.isdigit() else step for step in place.split("."))
    for step in steps:
        parent = parent[step]
    parent[last] = value
    return content


def written(folder, content, name="meu prédio.prumada"):
    text = json.dumps(content, ensure_ascii=False) if isinstance(content, dict) else content
    (folder / name).write_bytes(text.encode() if isinstance(text, str) else text)
    return folder / name


def slots(value):
    """Every (container, key or index) within."""
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    return [slot for key in keys for slot in ((value, key), *slots(value[key]))]


_NUMBERS = [0, -1, 1, 2, 0.5, 1e-9, 1e-300, 1e6, 1e300, 10**30, float("nan"), float("inf")]
_OTHERS = [None, True, "", "1,5", "S1", "P1", "circle", "{0}", "` - at `$.a", [], {}, [[]], [0, 0], [[0, 0], [0, 0]]]
_FACTORS = [-1, 0.001, 0.01, 0.1, 0.5, 0.9, 1.1, 2, 10, 100, 1000]


def spoilt(content):
    return st.randoms(use_true_random=True).map(lambda random: spoil(content, random))


def spoil(content, random):
    """With up to three values scaled, replaced, dropped, repeated or put under a misspelt key."""
    content = copy.deepcopy(content)
    for _ in range(random.randint(1, 3)):
        parent, key = random.choice(slots(content))
        value, how = parent[key], random.random()
        if type(value) in (int, float) and how < 0.8:
            parent[key] = value * random.choice(_FACTORS) if how < 0.6 else random.choice(_NUMBERS)
        elif how < 0.85:
            parent[key] = copy.deepcopy(random.choice(_NUMBERS + _OTHERS))
        elif how < 0.93:
            del parent[key]
        elif isinstance(parent, list):
            parent.append(copy.deepcopy(value))
        else:
            parent[key[1:]] = parent.pop(key)
    return content
