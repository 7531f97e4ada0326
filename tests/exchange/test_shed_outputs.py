"""A tilt-up shed in the report, `results.json`, the workbook and the IFC."""

import json
import math
from io import BytesIO

import numpy as np
import openpyxl
import pytest
from pypdfium2 import PdfDocument

from detailing.sample_buildings import boards_of, results_of
from detailing.shed_samples import shed
from exchange.test_steel_outputs import report_words
from prumada.exchange.ifc import structure_ifc
from prumada.exchange.report import totals
from prumada.exchange.report.document import Document
from prumada.exchange.results_file import results_data
from prumada.exchange.xlsx import workbook_xlsx
from prumada.language import ENGLISH
from prumada.model.board_choices import Member
from prumada.model.edits import with_board_choices
from prumada.progress import silent

HOLES = {"PA2": 1.3 * 2.2, "PA3": 1.2 * 1.2}


def volumes():
    return {each.name: 0.18 * (6.5 * math.dist(*each.path) - HOLES.get(each.name, 0)) for each in shed().panels}


def test_the_report_describes_a_shed_and_works_through_the_chosen_panel():
    written = report_words(shed(), with_board_choices(shed(), worked=(Member("panel", "PA3"),)))
    for expected in (
        "Tilt-up panels: criteria and materials",
        "Pressures by zones",
        "The live load includes 27.0 kN on the roof.",
        "Summary of the panels",
        "Temporary braces, characteristic",
        "Roof reactions",
        "“_suction” marks the wind with internal suction",
        "local wind suctions are not checked",
    ):
        assert expected in written
    for absent in ("F = Ca", "γz", "Natural periods", "Outriggers", "eccentricity. ψ0", "Summary of the pillars"):
        assert absent not in written
    worked = written.split("Panel calculations")[1]
    assert "PA3 (" in worked
    assert "Mu, by iteration" in worked
    assert "PA2 (" not in worked


def test_the_report_gives_only_the_totals_of_horizontal_cases_that_would_fill_pages(monkeypatch):
    def chapter():
        document = Document("", "")
        totals.foundation_loads(document, results_of(shed()), ENGLISH)
        return " ".join(page.get_textpage().get_text_range() for page in PdfDocument(document.pdf(silent)))

    # Permanent, live and three ultimate tables; then eight winds and four notional loads.
    assert chapter().count("PA14") == 5 + 12
    monkeypatch.setattr(totals, "_MOST_HORIZONTAL_ROWS", 100)
    assert chapter().count("PA14") == 5
    assert chapter().count("with internal suction, characteristic") == 4


def test_results_have_the_panels_and_the_zones():
    data = json.loads(json.dumps(results_data(results_of(shed())), allow_nan=False))
    assert {each["name"]: each["volume"] for each in data["panels"]} == pytest.approx(volumes())
    assert data["quantities"]["panel"]["concrete_m3"] == pytest.approx(sum(volumes().values()))
    assert all(each["checks"] and each["strips"][0]["figures"]["axial"] for each in data["panels"])
    assert len(data["shed_wind"]) == 8
    front = {"surface": "wall", "corners": [[0, 0], [12, 0]], "external": 0.7}
    assert front in data["shed_wind"]["wind+y"]["zones"]


def test_the_workbook_weighs_the_same_steel_in_every_sheet():
    book = openpyxl.load_workbook(BytesIO(workbook_xlsx(results_of(shed()), boards_of(shed()), ENGLISH)))
    bars = list(book["Bar schedule"].values)[1:]
    steel_kg = sum(7850e-8 * math.pi / 4 * size**2 * count * cut for *_, size, count, cut, _, _ in bars)
    total = next(row for row in book["Panels"].values if row[0] == "All")
    concrete = sum(volumes().values())
    assert total[3:7] == pytest.approx((14, concrete, 25 * concrete, steel_kg))
    assert next(row for row in book["Quantities"].values if row[1] == "Panels")[4] == pytest.approx(steel_kg)


def test_the_ifc_has_each_panel_in_its_place_less_its_openings():
    ifcopenshell = pytest.importorskip("ifcopenshell")
    from ifcopenshell import geom
    from ifcopenshell.util import shape

    project, settings = shed(115.0), geom.settings()
    settings.set("use-world-coords", True)
    model = ifcopenshell.file.from_string(structure_ifc(results_of(project), "Shed").decode())
    solids = {wall.Name: geom.create_shape(settings, wall) for wall in model.by_type("IfcWall")}
    assert {name: shape.get_volume(each.geometry) for name, each in solids.items()} == pytest.approx(volumes(), 1e-5)
    start, end = np.array(project.panels[2].path)
    width, points = math.dist(start, end), shape.get_vertices(solids["PA3"].geometry)
    along = (end - start) / width
    local = np.column_stack([(points[:, :2] - start) @ np.array([along, along[::-1] * [-1, 1]]).T, points[:, 2]])
    for axis, expected in enumerate(([0, 0.8, 2.0, width], [-0.09, 0.09], [0, 3, 4.2, 6.5])):
        assert np.unique(local[:, axis].round(4)) == pytest.approx(expected, abs=1e-4)
