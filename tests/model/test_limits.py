"""A small file that asks for enormous work is refused, in a process that has no memory for that work."""

import base64
import io
import json
import struct
import subprocess
import sys
import zlib

import ezdxf
import pytest
from ezdxf.xclip import XClip
from PIL import Image

from input_samples import changed, project_content, written

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")

CAPPED_READER = """
import json, pathlib, resource, sys, time
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from prumada import PrumadaError
from prumada.exchange.dxf_import import import_dxf
from prumada.model.drawing_checks import require_analysable
from prumada.model.project_file import load_project
for path in map(pathlib.Path, sys.argv[1:]):
    start = time.process_time()
    try:
        answer = str(import_dxf(path).summary() if path.suffix == ".dxf" else require_analysable(load_project(path)))
    except (PrumadaError, MemoryError) as error:
        answer = f"{type(error).__name__}: {error}"
    print(json.dumps([path.name, answer, time.process_time() - start]), flush=True)
"""


def dxf(inserted, levels=0, copies=1, grid=None, clipped=False):
    doc = ezdxf.new()
    doc.blocks.new("b0").add_line((0, 0), (1, 1))
    doc.blocks.new("loop").add_blockref("loop", (1, 1))
    for level in range(levels):
        block = doc.blocks.new(f"b{level + 1}")
        for copy in range(copies):
            block.add_blockref(f"b{level}", (copy, 0))
    insert = doc.modelspace().add_blockref(inserted, (0, 0))
    if grid:
        insert.grid((grid, grid), (1, 1))
    if clipped:
        XClip(insert).set_block_clipping_path([(0, 0), (0.5, 0.5)])
    doc.write(text := io.StringIO())
    return text.getvalue()


def project(kind="concrete", storeys=None, **places):
    content = project_content(kind)
    if storeys:
        content["storeys"] = many(storeys, "S", height=3, plan=content["plans"][0]["name"])
    for place, value in places.items():
        content = changed(content, place.replace("__", "."), value)
    return content


def many(count, prefix, **fields):
    """A field that is a function is given the index."""
    return [
        {
            "name": f"{prefix}{index + 1}",
            **{key: each(index) if callable(each) else each for key, each in fields.items()},
        }
        for index in range(count)
    ]


def zeros(megabytes):
    return base64.b64encode(zlib.compress(bytes(megabytes * 10**6), 1)).decode()


def huge_logo():
    Image.new("1", (1, 1)).save(output := io.BytesIO(), "PNG")
    png = bytearray(output.getvalue())
    png[16:24] = struct.pack(">II", 60_000, 60_000)
    png[29:33] = struct.pack(">I", zlib.crc32(png[12:29]))
    return base64.b64encode(png).decode()


def on_grid(index):
    return [5 * (index % 60), 5 * (index // 60)]


def crossing(index):
    return [[0, index / 10], [400, index / 10]] if index % 2 else [[index / 10, 0], [index / 10, 400]]


SQUARE = {"shape": "rectangle", "b": 0.3, "h": 0.3}
FIELD = [[0, 0], [240, 0], [240, 240], [0, 240]]
TOO_MUCH = {
    "loop.dxf": (lambda: dxf("loop"), "Block loop contains itself"),
    "nested.dxf": (lambda: dxf("b30", levels=30, copies=10), "expands to more than the limit of 2000000"),
    "deep.dxf": (lambda: dxf("b200", levels=200), "more than 64 levels deep"),
    "array.dxf": (lambda: dxf("b0", grid=32_000), "expands to more than the limit of 2000000"),
    "clipped-array.dxf": (lambda: dxf("b0", grid=1000, clipped=True), "expands to more than the limit of 2000000"),
    "objects.dxf": (lambda: "0\nSECTION\n2\nENTITIES\n" + "0\nPOINT\n" * 2_100_000 + "0\nEOF\n", "2000000 objects"),
    "line-ends.dxf": (lambda: "0" + "\r" * 1_000_000 + "0", "not a DXF"),
    "values": (lambda: '{"a": [' + "[]," * 4_000_000 + "0]}", "the values in the file"),
    "layer": (lambda: project(underlays__0__layers__0__lines=zeros(80)), "is damaged"),
    "layers": (lambda: project(underlays__0__layers=many(100, "L", lines=zeros(16))), "limit of 4000000"),
    "logo": (lambda: project(title_block__logo=huge_logo()), "600 pixels a side"),
    "storeys": (lambda: project(storeys=201), "the storeys come to 201"),
    "pillars": (lambda: project(pillars=many(3001, "P", at=on_grid, section=SQUARE)), "limit of 3000"),
    "tower": (lambda: project(storeys=200, pillars=many(2000, "P", at=on_grid, section=SQUARE)), "the squares"),
    "heap": (lambda: project(pillars=many(3000, "P", at=[0, 0], section=SQUARE)), "lie on one another"),
    "crossings": (lambda: project(plans__0__beams=many(3000, "V", path=crossing, section=SQUARE)), "members cross"),
    "members": (lambda: project(storeys=200, plans__0__loads=many(1001, "C", kind="point", at=[1, 1])), "of 200000"),
    "mesh": (lambda: project(analysis__mesh_size=0.05, plans__0__slabs__0__outline=FIELD), "1000000 mesh nodes"),
    "meshes": (lambda: project(storeys=200, plans__0__slabs__0__outline=FIELD), "5000000 mesh nodes"),
    "outline": (lambda: project(plans__0__slabs__0__outline=FIELD * 501), "the points of “outline”"),
    "angles": (lambda: project(wind__angles_deg=[index / 100 for index in range(18_000)]), "limit of 36"),
    "combinations": (lambda: project(combinations=many(501, "C", factors=[])), "limit of 500"),
    "deck": (lambda: project("steel", plans__0__decks__0__outline=[[0, 0], [9e4, 0], [0, 9e4]]), "to 500 m"),
    "roof": (lambda: project("shed", roof__ridge=[[0, 3], [9e4, 3]]), "to 500 m"),
    "panels": (lambda: project("shed", storeys=200, bars=[]), "PA1: height is 600.5"),
}


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    paths = [written(folder, make(), name) for name, (make, _) in TOO_MUCH.items()]
    run = subprocess.run([sys.executable, "-c", CAPPED_READER, *paths], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    rows = list(map(json.loads, run.stdout.splitlines()))
    print(*(f"{name}: {seconds:.2f} s" for name, _, seconds in rows), sep="\n")
    return {name: answer for name, answer, _ in rows}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_past_a_limit_the_file_is_refused_within_a_gigabyte(answers, name):
    assert answers[name].startswith("InputError")
    assert TOO_MUCH[name][1] in answers[name]
