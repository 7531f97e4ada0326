"""The unit comes from the geometry, and the view from the main cluster."""

import json
from pathlib import Path

import ezdxf
import numpy as np
import pytest

from prumada.exchange.dxf_import import UNITS, import_dxf, main_bounds
from prumada.model.underlay import Underlay, UnderlayLayer, pack_segments

REAL_PLANS = Path(__file__).parents[3] / "shared" / "dxf"
INDEX = json.loads((REAL_PLANS / "index.json").read_text("utf-8")) if REAL_PLANS.is_dir() else []
INCHES, MILLIMETRES, CENTIMETRES, METRES = 1, 4, 5, 6


def rectangle(left, bottom, right, top):
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)], dtype=float)


def house(metres_per_unit, insunits, *, doors=True):
    """12.15 m × 8.15 m outside: six rooms between 15 cm walls."""
    doc = ezdxf.new(units=insunits)
    plan = doc.modelspace()
    plan.add_lwpolyline(rectangle(0, 0, 12.15, 8.15) / metres_per_unit, close=True)
    for x in (0.15, 4.15, 8.15):
        for y in (0.15, 4.15):
            plan.add_lwpolyline(rectangle(x, y, x + 3.85, y + 3.85) / metres_per_unit, close=True)
            if doors:
                hinge, tip = np.array([(x + 1, y), (x + 1, y + 0.8)]) / metres_per_unit
                plan.add_line(hinge, tip)
                plan.add_arc(hinge, 0.8 / metres_per_unit, 0, 90)
    return doc


def read(doc, folder):
    doc.saveas(folder / "plan.dxf")
    return import_dxf(folder / "plan.dxf")


@pytest.mark.parametrize("doors", [True, False])
@pytest.mark.parametrize("metres_per_unit", [metres for _, metres in UNITS])
def test_the_geometry_overrules_a_wrong_header(tmp_path, metres_per_unit, doors):
    wrong = METRES if metres_per_unit == 0.001 else MILLIMETRES
    summary = read(house(metres_per_unit, wrong, doors=doors), tmp_path).summary()
    assert summary["metres_per_unit"] == metres_per_unit
    assert summary["size_m"] == pytest.approx([12.15, 8.15])
    assert "walls are about 15 cm" in summary["why"]
    assert ("doors are about 80 cm" in summary["why"]) == doors
    assert "header" in summary["why"]


def test_plaster_lines_and_rounded_furniture_do_not_pass_for_walls_and_doors(tmp_path):
    doc = house(0.001, CENTIMETRES)
    plan = doc.modelspace()
    for outline in list(plan.query("LWPOLYLINE")):
        corners = np.array(outline.get_points("xy"))
        plan.add_lwpolyline(rectangle(*corners.min(axis=0) + 20, *corners.max(axis=0) - 20), close=True)
    for x in range(1000, 11_000, 250):
        plan.add_arc((x, 2000), 80, 0, 90)
    assert read(doc, tmp_path).underlay.metres_per_unit == 0.001


def test_inches_are_converted_once(tmp_path):
    doc = house(0.0254, INCHES)
    doc.header["$MEASUREMENT"] = 0
    summary = read(doc, tmp_path).summary()
    assert summary["size_m"] == pytest.approx([12.15, 8.15])
    assert "uncertain" not in summary["why"]


@pytest.mark.parametrize(("insunits", "metres_per_unit"), [(CENTIMETRES, 0.01), (MILLIMETRES, 0.001)])
def test_the_header_breaks_a_tie_and_the_doubt_is_stated(tmp_path, insunits, metres_per_unit):
    doc = ezdxf.new(units=insunits)
    doc.modelspace().add_lwpolyline(rectangle(0, 0, 9000, 9000), close=True)
    result = read(doc, tmp_path)
    assert result.underlay.metres_per_unit == metres_per_unit
    assert "uncertain" in str(result.unit_reason)


@pytest.mark.parametrize("metres_per_unit", [0.05, 0.1, 50.0])
def test_a_paper_scale_is_recognised_but_doubted(tmp_path, metres_per_unit):
    summary = read(house(metres_per_unit, MILLIMETRES), tmp_path).summary()
    assert summary["metres_per_unit"] == metres_per_unit
    assert "uncertain" in summary["why"]


@pytest.mark.parametrize(
    ("metres_per_unit", "texts"),
    [(0.075, ["3,85", "12,15", "8,15"]), (0.025, ["385", "1215", "815"]), (1 / 27.3, ["3.85 m", "12.15 m", "8.15 m"])],
)
def test_the_texts_of_dimensions_give_any_scale(tmp_path, metres_per_unit, texts):
    doc = house(metres_per_unit, MILLIMETRES)
    spans = [((0.15, 0), (4, 0)), ((0, 8.15), (12.15, 8.15)), ((0, 0), (0, 8.15))]
    for span, text in zip(np.array(spans) / metres_per_unit, texts, strict=True):
        style = {"dimtxt": 0.2 / metres_per_unit}
        doc.modelspace().add_aligned_dim(*span, 0.6 / metres_per_unit, text=text, override=style).render()
    result = read(doc, tmp_path)
    assert result.underlay.metres_per_unit == pytest.approx(metres_per_unit, rel=1e-6)
    assert "texts give this scale" in str(result.unit_reason)


def test_the_names_of_layers_are_not_trusted(tmp_path):
    doc = house(0.01, MILLIMETRES)
    for entity in doc.modelspace():
        entity.dxf.layer = "ELETRODUTO"
    for y in (200, 202):
        doc.modelspace().add_line((100, y), (400, y), {"layer": "PAREDES"})
    assert "Read in centimetres: walls are about 15 cm" in str(read(doc, tmp_path).unit_reason)


def test_a_far_plan_keeps_its_precision_and_ignores_strays(tmp_path):
    doc = house(1, METRES)
    for entity in doc.modelspace():
        entity.translate(654_321.123, 7_456_789.456, 0)
    doc.modelspace().add_circle((0, 0), 1)
    doc.modelspace().add_line((0, 0), (654_322, 7_456_790))
    underlay = read(doc, tmp_path).underlay
    assert underlay.metres_per_unit == 1
    corners = underlay.to_plan(np.reshape(main_bounds(underlay), (2, 2)))
    assert corners.ravel() == pytest.approx([0, 0, 12.15, 8.15], abs=1e-6)


def outline_layer(name, *corners, visible=True):
    ring = rectangle(*corners)
    return UnderlayLayer(name, visible=visible, lines=pack_segments(np.stack([ring, np.roll(ring, 1, 0)], 1)))


@pytest.mark.parametrize(("visible", "bounds"), [(True, (0, 0, 10, 8)), (False, (0, 0, 21, 8))])
def test_hidden_layers_count_only_when_nothing_is_visible(visible, bounds):
    layers = (
        outline_layer("a", 0, 0, 10, 8, visible=visible),
        outline_layer("b", 11, 0, 21, 8, visible=False),
    )
    assert main_bounds(Underlay("plan", 1, layers=layers)) == bounds


def test_of_two_plans_far_apart_one_is_chosen():
    layers = (outline_layer("a", 0, 0, 10, 8), outline_layer("b", 5000, 0, 5010, 8))
    assert main_bounds(Underlay("plan", 1, layers=layers)) in [(0, 0, 10, 8), (5000, 0, 5010, 8)]


def test_an_underlay_without_geometry_has_bounds_of_one_metre():
    assert main_bounds(Underlay("plan", 0.01, origin=(5, 5))) == (5, 5, 105, 105)


@pytest.mark.long
@pytest.mark.skipif(not INDEX, reason="the architects' plans are not part of the repository")
@pytest.mark.parametrize("entry", INDEX, ids=[entry["file"] for entry in INDEX])
def test_real_plans_come_out_in_their_true_unit(entry):
    summary = import_dxf(REAL_PLANS / entry["file"]).summary()
    assert summary["metres_per_unit"] == entry["metres_per_unit"]
    assert "uncertain" not in summary["why"]
    assert set(entry["wall_layers"]) <= {layer["name"] for layer in summary["layers"]}
    # The view holds the building, and its lot and notes at most.
    ratios = np.divide(summary["size_m"], entry["building_size"])
    assert ratios.min() > 0.99
    assert ratios.max() < 2.5
