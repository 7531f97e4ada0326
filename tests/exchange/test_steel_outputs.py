"""Steel in the report, `results.json`, the workbook and the IFC."""

import json
from io import BytesIO

import numpy as np
import openpyxl
import pypdfium2
import pytest

from detailing.sample_buildings import boards_of, box, results_of
from detailing.steel_samples import precast, varied
from prumada.exchange.ifc import structure_ifc
from prumada.exchange.report import report_pdf
from prumada.exchange.results_file import results_data
from prumada.exchange.xlsx import workbook_xlsx
from prumada.language import ENGLISH
from prumada.model.board_choices import Member
from prumada.model.edits import with_board_choices
from prumada.model.project import DynamicWind, Wind
from steel_builders import braced_block


def report_words(project, choices=None):
    pdf = report_pdf(results_of(project), ENGLISH, project=choices)
    return " ".join(
        word for page in pypdfium2.PdfDocument(pdf) for word in page.get_textpage().get_text_range().split()
    )


def test_the_report_of_a_steel_building_has_its_chapters_and_none_on_concrete_members():
    written = report_words(braced_block())
    for expected in (
        "1.25Ga + 1.4Gc + 1.5Gd + 1.5Q + 1.5N+x",
        "Sensitivity and drift",
        "Natural periods",
        "Connections, splices, base plates and welds are not designed.",
        "Steel list by profile",
    ):
        assert expected in written
    for absent in ("Summary of the pillars", "Bar sizes for", "1.4G + 1.4Q", "The wind is dynamic"):
        assert absent not in written


def test_the_report_works_through_the_worst_of_each_group_or_those_chosen():
    def worked(choices):
        return report_words(varied(), choices).split("Steel and deck calculations")[1]

    assert "VM4 W 150×13" in worked(None)
    chosen = worked(with_board_choices(varied(), worked=(Member("bar", "B18"),)))
    assert "B18 2L 127×12.7: S3" in chosen
    assert "VM4" not in chosen


def test_dynamic_wind_is_not_passed_off_as_static():
    written = report_words(braced_block(wind=Wind(35, "III", dynamic=DynamicWind(amplification=(2.0, 2.0)))))
    assert "The wind is dynamic" in written
    assert "dynamic response to wind" not in written


def test_results_list_every_member_and_lose_no_failure():
    results = results_of(varied())
    data = json.loads(json.dumps(results_data(results), allow_nan=False))
    members = data["steel"]["members"]
    assert len(members) == 5 * 3 + 9 * 3 + 18
    assert [deck["area"] for deck in data["decks"]] == pytest.approx([66] * 3)
    for member, designed in zip(members, results.steel.members, strict=True):
        assert sum(not check["passes"] for check in member["checks"]) == sum(
            not each.passes for each in designed.checks
        )
        assert np.shape(member["end_forces"]) == (2, 2, 6)
    assert {each["status"] for each in members if each["name"] == "VM4"} == {"fail"}
    assert data["steel"]["combinations"]["1.0G + 1.5Q"] == {"self_weight": 1, "dead": 1, "live": 1.5}
    weighed = sum(each.get("profiles_kg", 0) for each in data["quantities"].values())
    assert 9.80665e-3 * weighed == pytest.approx(-data["cases"]["steel_weight"]["applied"][2], rel=0.01)
    assert not {"steel", "decks"} & set(results_data(results_of(box())))


def test_the_workbook_lists_the_steel_and_each_end():
    project = braced_block()
    book = openpyxl.load_workbook(BytesIO(workbook_xlsx(results_of(project), boards_of(project), ENGLISH)))
    assert "Bar schedule" not in book.sheetnames
    _, mass, count, length, total = next(row for row in book["Steel list"].values if row[0] == "W 250×73")[:5]
    assert (mass, count, length, total) == pytest.approx((73, 18, 54, 54 * 73), rel=0.01)
    ends = [row for row in book["Forces at each end"].values if row[0] == "B1"]
    assert [row[5:8] for row in ends] == [(0, 0, 0), (3, 0, 3)]
    assert any(isinstance(row[2], float | int) for row in book["Foundation loads"].values if "1.4W" in str(row[1]))


def test_the_ifc_is_valid_and_places_true_profiles():
    library = pytest.importorskip("ifcopenshell")
    from ifcopenshell import geom, validate
    from ifcopenshell.util import shape

    model = library.file.from_string(structure_ifc(results_of(varied()), "Block").decode())
    log = validate.json_logger()
    validate.validate(model, log)
    assert not log.statements
    counts = [len(model.by_type(kind)) for kind in ("IfcColumn", "IfcBeam", "IfcMember", "IfcSlab")]
    assert counts == [6 * 3, 9 * 3, 18, 3]
    settings = geom.settings()
    settings.set("use-world-coords", True)

    def solid(name):
        built = geom.create_shape(settings, next(each for each in model.by_type("IfcElement") if each.Name == name))
        points = shape.get_vertices(built.geometry)
        return shape.get_volume(built.geometry), points.min(axis=0), points.max(axis=0)

    assert solid("PM1")[0] == pytest.approx(3e-6 * (2 * 300 * 16 + 268 * 9.5))
    # W 360 x 32.9 is 349 mm deep and 127 wide, and lies under a deck of 15 cm.
    _, low, high = solid("VM3")
    assert [*low, *high] == pytest.approx([0, 3 - 0.0635, 2.85 - 0.349, 6, 3 + 0.0635, 2.85], abs=1e-3)
    volume, low, high = solid("B18")
    assert volume == pytest.approx(45**0.5 * 2e-6 * 12.7 * (2 * 127 - 12.7))
    assert (low + high) / 2 == pytest.approx([12, 3, 7.5], abs=0.05)


def test_precast_floors_on_concrete_reach_the_report_and_the_quantities():
    assert "Precast floor h=15" in report_words(precast())
    assert results_data(results_of(precast()))["quantities"]["deck"] == {"deck_m2": 2 * 20}
