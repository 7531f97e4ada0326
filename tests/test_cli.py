import json
import subprocess
import sys

import pypdfium2
import pytest

import builders
import prumada
from prumada.cli import main
from prumada.model.project import Plan, Wind
from prumada.model.project_file import save_project
from prumada_data import EXAMPLES

SECTION = {
    "kind": "section",
    "fck_mpa": 25,
    "outline": [[-0.1, -0.2], [0.1, -0.2], [0.1, 0.2], [-0.1, 0.2]],
    "bars": [[x, y, 16] for x in (-0.06, 0.06) for y in (-0.16, 0.16)],
    "n": 0,
}


def run(tmp_path, project, *options):
    save_project(project, tmp_path / "in.prumada")
    return main(["run", str(tmp_path / "in.prumada"), "--out", str(tmp_path / "out"), *options])


def test_run_writes_results_boards_and_report(tmp_path):
    run(tmp_path, builders.grid_building(storeys=2, wind=Wind(35, "IV")), "--language", "en", "--paper", "A3")
    results = json.loads((tmp_path / "out/results.json").read_bytes())
    assert results["cases"]["live"]["applied"] == pytest.approx([0, 0, -60])
    assert results["cases"]["live"]["reactions"]["P1"][2] == pytest.approx(15)
    assert len(results["cases"]["wind+x"]["storey_forces"]) == len(results["cases"]["wind+x"]["sway"]) == 2
    assert results["combinations"]["1.4G + 1.4Q"] == {"self_weight": 1.4, "dead": 1.4, "live": 1.4}
    assert list(results["stability"]) == ["wind+x", "wind-x", "wind+y", "wind-y"]
    assert [len(results[key]) for key in ("pillars", "beams", "slabs")] == [8, 8, 2]
    assert results["pillars"][0]["end_forces"].keys() == results["combinations"].keys()
    assert results["timings"].keys() == {"analysis", "design", "drawings"}
    for name, words in (("boards.pdf", "Drawing list"), ("report.pdf", "Test")):
        document = pypdfium2.PdfDocument(tmp_path / "out" / name)
        assert words in document[0].get_textpage().get_text_range()
        document.close()


def test_the_exit_status_tells_pass_from_failure_from_bad_input(tmp_path, capsys):
    assert run(tmp_path, builders.building([builders.pillar("P1", 0, 0)]), "--no-drawings") == 0
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["results.json"]
    assert run(tmp_path, builders.building([builders.pillar("P1", 0, 0, b=0.12)]), "--no-drawings") == 1
    adrift = builders.building([builders.pillar("P1", 0, 0)], Plan("Roof", (builders.beam("V7", (2, 0), (4, 0)),)))
    capsys.readouterr()
    assert run(tmp_path, adrift) == 2
    assert capsys.readouterr().err.startswith("prumada: V7 of plan Roof has no support")
    assert main(["run", str(tmp_path / "absent.prumada"), "--out", str(tmp_path)]) == 2


@pytest.mark.parametrize(
    ("change", "status"), [({"mx": 50}, 0), ({"mx": 60}, 1), ({"Mx": 50}, 2), ({"kind": "arch"}, 2)]
)
def test_calc(tmp_path, capsys, change, status):
    (tmp_path / "case.json").write_text(json.dumps(SECTION | change))
    assert main(["calc", str(tmp_path / "case.json")]) == status
    printed = capsys.readouterr()
    if status < 2:
        assert json.loads(printed.out)["resisting_moment"] == pytest.approx(58.07, rel=0.003)
    else:
        assert next(iter(change)) in printed.err


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (ZeroDivisionError(), 3, "unexpected error"),
        (MemoryError(), 3, "MemoryError"),
        (KeyboardInterrupt(), 130, "interr"),
    ],
)
def test_an_accident_is_one_line_and_never_looks_like_a_verdict(tmp_path, monkeypatch, capsys, error, status, words):
    def fail(*_):
        raise error

    monkeypatch.setattr("prumada.pipeline.process", fail)
    assert run(tmp_path, builders.grid_building()) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line
    assert not (tmp_path / "out").exists()


def test_dxf(capsys):
    assert main(["dxf", str(EXAMPLES / "edificio-aurora.dxf")]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert summary["metres_per_unit"] == 0.01
    assert "PAREDES" in [layer["name"] for layer in summary["layers"]]


def test_the_python_api(tmp_path):
    assert prumada.calculate(SECTION | {"mx": 50})["passes"]
    save_project(builders.building([builders.pillar("P1", 0, 0)]), tmp_path / "in.prumada")
    results = prumada.run(tmp_path / "in.prumada", tmp_path, drawings=False)
    assert results["cases"]["self_weight"]["applied"][2] == pytest.approx(-25 * 0.09 * 3)
    with pytest.raises(prumada.InputError):
        prumada.calculate({})


def test_the_library_never_loads_qt():
    code = "import sys, prumada.cli, prumada.exchange.run_folder, prumada.exchange.dxf_import; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "prumada.pipeline" in loaded
    assert not [name for name in loaded if name.startswith(("PySide", "pyqtgraph"))]
