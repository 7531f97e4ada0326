"""The keys of `results.json` are public. Some come from the names of fields, so a rename must not pass unseen."""

import json
import re
from dataclasses import replace
from pathlib import Path

from detailing.sample_buildings import flat, results_of
from detailing.shed_samples import shed
from detailing.steel_samples import varied
from prumada.design.panels.result import Ties
from prumada.exchange.results_file import results_data
from prumada.model.project import DynamicWind, Wind
from tall_builders import outrigger_frame

MANUAL = Path(__file__).parents[2] / "docs" / "commands.md"
BY_NAME = {"cases", "reactions", "combinations", "factors", "stability", "end_forces", "quantities", "drift"}
BY_NAME |= {"profiles", "shed_wind", "dynamic_wind", "comfort", "outriggers"}


def keys_in(value, parent=""):
    if isinstance(value, list):
        for item in value:
            yield from keys_in(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            if parent in BY_NAME:
                yield from keys_in(item, "factors" if parent == "combinations" else "")
            else:
                yield from (key, *keys_in(item, key))


def with_ties(results):
    panel = results.panels[0]
    strip = replace(panel.strips[0], ties=Ties(6.3, 0.2, 30, 0.5, 0.13))
    return replace(results, panels=(replace(panel, strips=(strip,)),))


def test_the_manual_names_every_key_and_no_other():
    tower = outrigger_frame(storeys=3, levels=(2,), wind=Wind(35, "III", dynamic=DynamicWind()))
    samples = *map(results_of, (flat(30), varied(), tower)), with_ties(results_of(shed()))
    written = {key for each in samples for key in keys_in(json.loads(json.dumps(results_data(each), allow_nan=False)))}
    section = MANUAL.read_text(encoding="utf-8").split("\n## `results.json`")[1].split("\n## ")[0]
    assert written | {"drawings"} == set(re.findall(r"`(\w+)`", section))
