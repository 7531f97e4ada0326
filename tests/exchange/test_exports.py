"""DXF, XLSX and IFC, read back."""

import math
import sys
from io import BytesIO, StringIO

import ezdxf
import numpy as np
import openpyxl
import pypdfium2
import pytest
from msgspec.structs import replace

import builders
from detailing.sample_buildings import boards_of, box, mixed, one_of_each_kind, results_of
from prumada.cli import main
from prumada.exchange.dxf_export import boards_dxf
from prumada.exchange.ifc import structure_ifc
from prumada.exchange.xlsx import workbook_xlsx
from prumada.language import ENGLISH
from prumada.model.edits import with_board_choices
from prumada.model.project_file import save_project


def read_dxf(boards):
    return ezdxf.read(StringIO(boards_dxf(boards).decode()))


def test_the_dxf_passes_the_audit_and_keeps_text_and_layers():
    boards = one_of_each_kind(boards_of(mixed(25), "A3"))
    document = read_dxf(boards)
    audit = document.audit()
    assert not audit.errors
    assert not audit.fixes
    written = {text.plain_text() for text in document.modelspace().query("TEXT")}
    assert {"Edifício <São João> & Cia", "P5 <a&b>"} <= written
    used = {entity.dxf.layer for entity in document.modelspace()}
    assert {"frame", "axis", "beam", "bar", "stirrup"} <= used <= {layer.dxf.name for layer in document.layers}
    assert len(document.layouts) == 1 + len(boards)


def test_the_dxf_is_at_true_scale():
    board = next(board for board in boards_of(box()) if board.title.startswith("Pillar locations"))
    outlines = read_dxf([board]).modelspace().query("LWPOLYLINE[layer=='pillar']")
    corners = np.array([point for each in outlines for point in each.get_points("xy")])
    # Over the outer faces of 20 × 30 pillars, 5 m and 4 m apart, at 1:50.
    assert np.ptp(corners, axis=0) == pytest.approx([5200 / 50, 4300 / 50], abs=1e-3)


def test_the_workbook_keeps_names_as_text_and_values_as_numbers():
    project = box()
    names = "=P1", "<r>P2 & <b></r>", "P3", "P4"
    pillars = tuple(replace(pillar, name=name) for pillar, name in zip(project.pillars, names, strict=True))
    project = replace(project, pillars=pillars)
    book = openpyxl.load_workbook(BytesIO(workbook_xlsx(results_of(project), boards_of(project), ENGLISH)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=P1")} == {"s"}
    assert set(names) <= {cell.value for cell in cells}

    amounts = {row[:2]: row[2:] for row in book["Quantities"].values}
    concrete, formwork, steel, rate = amounts["Whole building", "Pillars"]
    assert (concrete, formwork, rate) == pytest.approx((4 * 0.06 * 6, 4 * 1.0 * 6, steel / 1.44))
    assert sum(row[-1] for row in book["Bar schedule"].values if "P" in row[1]) == pytest.approx(steel)
    # Two floors of 20 m² under 1.5 kN/m², shared by four pillars.
    loads = list(book["Foundation loads"].values)
    live = next(index for index, row in enumerate(loads) if row[0] == "Live load, characteristic")
    assert loads[live + 2][:2] == ("=P1", pytest.approx(15, abs=0.1))


def volumes_of(project):
    """Of the solids as IfcOpenShell builds them, with the bounds of each."""
    ifcopenshell = pytest.importorskip("ifcopenshell")
    from ifcopenshell import geom, validate
    from ifcopenshell.util import element, shape

    model = ifcopenshell.file.from_string(structure_ifc(results_of(project), project.name).decode())
    log = validate.json_logger()
    validate.validate(model, log)
    assert log.statements == []
    assert model.by_type("IfcProject")[0].Name == project.name
    settings, found = geom.settings(), {}
    settings.set("use-world-coords", True)
    for member in model.by_type("IfcBuildingElement"):
        solid = geom.create_shape(settings, member)
        (stated,) = element.get_psets(member, qtos_only=True).values()
        assert shape.get_volume(solid.geometry) == pytest.approx(stated["NetVolume"], rel=0.02)
        heights = shape.get_vertices(solid.geometry)[:, 2]
        found[element.get_container(member).Name, member.Name] = stated["NetVolume"], heights.min(), heights.max()
    return found


def test_the_ifc_is_valid_and_has_the_right_volumes():
    found = volumes_of(box())
    assert len(found) == 2 * (4 + 4 + 1)
    assert found["S2", "P1"] == pytest.approx((0.2 * 0.3 * 3, 3, 6))
    assert found["S1", "V1"] == pytest.approx((4.8 * 0.2 * 0.5, 2.5, 3))
    assert found["S2", "L1"] == pytest.approx((4.8 * 3.8 * 0.1, 5.9, 6), rel=1e-3)


def test_the_ifc_has_circles_polygons_and_openings():
    found = volumes_of(mixed(25))
    assert found["Térreo", "P3"][0] == pytest.approx(math.pi * 0.2**2 * 3, rel=1e-3)
    assert found["Térreo", "P1"][0] == pytest.approx((0.6 * 0.2 + 0.4 * 0.2) * 3)
    assert found["Térreo", "L3"][0] == pytest.approx((4.8 * 4.3 - 1.5) * 0.12, rel=0.01)


def run(tmp_path, *options):
    project = with_board_choices(builders.building([builders.pillar("P1", 0, 0)]), paper="A2", language="en")
    save_project(project, tmp_path / "in.prumada")
    return main(["run", str(tmp_path / "in.prumada"), "--out", str(tmp_path / "out"), *options])


def test_run_honours_the_saved_choices_and_writes_the_exports(tmp_path):
    assert run(tmp_path, "--dxf", "--xlsx") == 0
    assert {"boards.dxf", "schedules.xlsx"} <= {path.name for path in (tmp_path / "out").iterdir()}
    page = pypdfium2.PdfDocument((tmp_path / "out/boards.pdf").read_bytes())[0]
    assert page.get_size() == pytest.approx((594 * 72 / 25.4, 420 * 72 / 25.4), abs=0.01)
    assert "Drawing list" in page.get_textpage().get_text_range()


def test_without_ifcopenshell_the_run_says_how_to_get_it(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    assert run(tmp_path, "--ifc") == 2
    assert "pip install ifcopenshell" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
