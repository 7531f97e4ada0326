"""Opening a file neither runs code from it nor reads the files that it names."""

import io
import json
import subprocess
import sys

import ezdxf
import openpyxl
import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from msgspec.structs import replace
from PIL import Image

import builders
from input_samples import changed, content_of, project_content, written
from prumada.exchange.dxf_import import import_dxf
from prumada.findings import InputError
from prumada.model.project import TitleBlock
from prumada.model.project_file import load_project
from prumada.model.underlay import validate_underlays

# An audit hook cannot be removed, so it gets a process of its own. The last line shows that it does see a read.
AUDITED = """
import contextlib, io, json, sys
events = []
def record(event, arguments):
    if event.split(".")[0] in ("open", "os", "subprocess", "socket", "urllib", "compile", "import", "pickle", "ctypes"):
        if "bait" in repr(arguments[:2]).lower() or event.startswith(("socket.", "urllib.")):
            events.append([event, repr(arguments[0])[-200:]])
sys.addaudithook(record)
from prumada.cli import main
with contextlib.redirect_stdout(io.StringIO()):
    status = main(sys.argv[1:])
with open("bait.png", "rb"):
    print(json.dumps([status, events]))
"""
ONLY_THE_CONTROL = [["open", "'bait.png'"]]


@pytest.fixture
def folder(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "bait.png")
    for suffix in ("dxf", "pdf", "ttf", "shx", "shp", "lff", "py"):
        (tmp_path / f"bait.{suffix}").write_text("raise SystemExit(9)")
    return tmp_path


def audited(folder, *arguments):
    run = subprocess.run([sys.executable, "-c", AUDITED, *arguments], cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def drawing_that_names_files(folder):
    doc = ezdxf.new()
    plan = doc.modelspace()
    plan.add_line((0, 0), (9, 0), {"layer": "MARKUP"})
    doc.add_xref_def(str(folder / "bait.dxf"), "other")
    plan.add_blockref("other", (0, 0))
    plan.add_image(doc.add_image_def("bait.png", (4, 4)), (0, 0), (1, 1))
    plan.add_underlay(doc.add_underlay_def("bait.pdf", "pdf", "1"), (0, 0))
    doc.styles.add_shx("bait.shx")
    for index, font in enumerate(
        ["bait.ttf", str(folder / "bait.ttf"), "bait.shx", str(folder / "bait.shp"), "bait.lff"]
    ):
        style = doc.styles.add(f"S{index}", font=f"FONT{index}.ttf").dxf.name
        doc.dimstyles.new(style, {"dimtxsty": style})
        plan.add_text("__import__('bait')", dxfattribs={"style": style})
        plan.add_mtext("{\\Fbait.shx;Sala}", {"style": style})
        plan.add_linear_dim((0, 2), (0, 0), (7, 0), dimstyle=style)  # left for the reader to draw, and so to measure
        leader = plan.add_multileader_mtext()
        leader.set_content("Viga", style=style)
        leader.add_leader_line(ConnectionSide.left, [Vec2(0, 0)])
        leader.build(Vec2(3, 3))
        leader.multileader.dxf.has_text_frame = 1
        doc.styles.get(style).dxf.font = font
    doc.write(text := io.StringIO())
    return written(folder, text.getvalue().replace("MARKUP", '<img src="bait.png">'), "plan.dxf")


def test_a_drawing_opens_none_of_its_references_images_underlays_or_fonts(folder):
    result = import_dxf(drawing_that_names_files(folder))
    assert {entry.kind for entry in result.skipped} == {"xref", "IMAGE", "PDFUNDERLAY"}
    assert '‹img src="bait.png">' in [layer.name for layer in result.underlay.layers]
    validate_underlays([result.underlay])
    assert audited(folder, "dxf", "plan.dxf") == [0, ONLY_THE_CONTROL]


def test_names_in_a_project_stay_text_in_every_output(folder):
    names = ["../bait.png", "=1+bait()", "<b>bait</i>&x;", "{0.bait}%s"]
    project = builders.grid_building(xs=(0, 3), ys=(0, 3), mesh_size=1.0)
    project = replace(
        project,
        name=str(folder / "bait.png"),
        title_block=TitleBlock("__import__('bait')", "external:bait.pdf", "@bait"),
        pillars=tuple(replace(pillar, name=name) for pillar, name in zip(project.pillars, names, strict=True)),
    )
    written(folder, content_of(project), "a.prumada")
    status, events = audited(folder, "run", "a.prumada", "--out", "out", "--xlsx", "--dxf")
    assert status in (0, 1)
    assert events == ONLY_THE_CONTROL
    cells = [cell for sheet in openpyxl.load_workbook(folder / "out/schedules.xlsx") for row in sheet for cell in row]
    assert set(names) <= {cell.value for cell in cells}
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)


@pytest.mark.parametrize("tag", ['<img src="bait.png">', "< IMG", '<td background="bait.png">', "<style>"])
@pytest.mark.parametrize(
    "place", ["name", "title_block.client", "pillars.0.name", "plans.0.beams.0.name", "underlays.0.layers.0.name"]
)
def test_a_tag_that_would_make_qt_open_a_file_is_refused_and_not_repeated(tmp_path, place, tag):
    with pytest.raises(InputError, match="holds an HTML tag") as caught:
        load_project(written(tmp_path, changed(project_content("concrete"), place, tag)))
    assert "<" not in str(caught.value)


def test_a_logo_is_never_taken_for_a_path(folder):
    content = changed(project_content("concrete"), "title_block.logo", str(folder / "bait.png"))
    with pytest.raises(InputError, match="logo must be a PNG in base 64"):
        load_project(written(folder, content))
