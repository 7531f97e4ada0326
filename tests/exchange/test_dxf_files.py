"""Every way of saving a drawing reads alike, and a bad file gets a clear answer."""

import io
import json
import subprocess
import sys
from functools import cache

import ezdxf
import msgspec
import pytest
from ezdxf import recover
from hypothesis import given
from hypothesis import strategies as st

from input_samples import seeded
from prumada.exchange.dxf_import import import_dxf
from prumada.findings import InputError
from prumada.model.underlay import Underlay, unpack_segments, validate_underlays
from prumada.progress import CancelledError


def drawing(version="R2010", name="Área de serviço"):
    doc = ezdxf.new(version)
    doc.layers.add(name)
    doc.modelspace().add_line((0, 0), (12.5, 0), {"layer": name})
    doc.modelspace().add_text(name, dxfattribs={"layer": name})
    return doc


def as_text(doc):
    stream = io.StringIO()
    doc.write(stream)
    return stream.getvalue()


def as_binary(doc):
    stream = io.BytesIO()
    doc.write(stream, fmt="bin")
    return stream.getvalue()


def read(folder, content):
    (folder / "plan.dxf").write_bytes(content.encode() if isinstance(content, str) else content)
    return import_dxf(folder / "plan.dxf")


def assert_is_the_drawing(result, name="Área de serviço"):
    (layer,) = result.underlay.layers
    assert (layer.name, layer.labels[0].text) == (name, name)
    assert unpack_segments(layer.lines).tolist() == [[[0, 0], [12.5, 0]]]


def kinds(result):
    return [entry.kind for entry in result.skipped]


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"])
def test_every_version_reads_alike(tmp_path, version, form):
    drawing(version).saveas(tmp_path / "térreo.dxf", fmt=form)
    result = import_dxf(tmp_path / "térreo.dxf")
    assert_is_the_drawing(result)
    assert (result.underlay.name, result.skipped) == ("térreo.dxf", ())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("version", ["R2000", "R2010"])
def test_accents_survive_an_encoding_that_the_header_denies(tmp_path, version, encoding):
    assert_is_the_drawing(read(tmp_path, as_text(drawing(version)).encode(encoding)))


def test_the_declared_code_page_is_used_before_2007(tmp_path):
    doc = drawing("R2000", "Стены")
    doc.encoding = "cp1251"
    assert_is_the_drawing(read(tmp_path, as_text(doc).encode("cp1251")), "Стены")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ç", r"\U+00e7"),
        ("Á", r"\U+00C1"),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "  \n"),
        ("ç", "c\u0327"),
        ("12.5", "12,5"),
        ("  0\nEOF\n", ""),
    ],
)
def test_other_spellings_read_alike(tmp_path, old, new):
    assert_is_the_drawing(read(tmp_path, as_text(drawing()).replace(old, new)))


@pytest.mark.parametrize("form", ["text", "binary"])
@pytest.mark.parametrize(("name", "code_page"), [("承重墙", "gbk"), ("Стены", "cp1251")])
def test_text_in_a_code_page_that_the_header_denies_gets_a_warning(tmp_path, form, name, code_page):
    doc = drawing("R2000", "NAME_HERE")
    content = as_text(doc).encode() if form == "text" else as_binary(doc)
    result = read(tmp_path, content.replace(b"NAME_HERE", name.encode(code_page)))
    assert [(entry.kind, entry.count) for entry in result.skipped] == [("garbled-text", 2)]


def test_portuguese_gets_no_warning_though_its_bytes_are_valid_gbk(tmp_path):
    name = "FUNDAÇÃO e Elevações ····"
    assert name.encode("cp1252").decode("gbk")
    assert kinds(read(tmp_path, as_text(drawing("R2000", name)).encode("cp1252"))) == []


def test_undecodable_text_can_still_be_saved(tmp_path):
    content = as_text(drawing(name="a@b")).encode().replace(b"a@b", b"a\x81\\U+D800b")
    underlay = read(tmp_path, content).underlay
    assert msgspec.json.decode(msgspec.json.encode(underlay), type=Underlay).layers[0].name == "a\ufffd\ufffdb"


def test_entities_that_share_a_handle_are_kept_though_the_recovering_reader_drops_them(tmp_path):
    doc = drawing()
    line, text = doc.modelspace()
    content = as_text(doc).replace(f"TEXT\n  5\n{text.dxf.handle}\n", f"TEXT\n  5\n{line.dxf.handle}\n")
    assert len(recover.read(io.BytesIO(content.encode()))[0].modelspace()) == 1
    result = read(tmp_path, content)
    assert_is_the_drawing(result)
    assert kinds(result) == []


def test_a_damaged_structure_is_repaired_and_reported(tmp_path):
    result = read(tmp_path, as_text(drawing()).replace("  0\nENDSEC\n", "", 2))
    assert_is_the_drawing(result)
    assert kinds(result) == ["repaired"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"AC1032\0\0\0\0\0", "is a DWG"),
        (lambda: b"%PDF-1.7\n\xe2\xe3", "not a DXF"),
        (lambda: as_text(drawing())[:-2000], "cut short"),
        (lambda: as_binary(drawing())[:-2000], "cut short"),
        (lambda: as_text(ezdxf.new()), "no lines or curves"),
        (lambda: as_text(drawing()).replace("12.5", "nan"), "not finite"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=rf"plan\.dxf.*{cause}"):
        read(tmp_path, content())


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="Cannot read"):
        import_dxf(tmp_path / "absent.dxf")


@pytest.mark.parametrize("value", ["nan", "inf", "-1e300"])
def test_a_line_to_nowhere_is_left_out(tmp_path, value):
    doc = drawing()
    doc.modelspace().add_line((0, 0), (77.25, 0))
    result = read(tmp_path, as_text(doc).replace("77.25", value))
    assert_is_the_drawing(result)
    assert kinds(result) == ["bad-coordinates"]


def test_a_block_that_contains_itself_is_drawn_once(tmp_path):
    doc = ezdxf.new()
    block = doc.blocks.new("loop")
    block.add_line((0, 0), (1, 0))
    block.add_blockref("LOOP", (1, 1))
    doc.modelspace().add_blockref("loop", (0, 0))
    doc.modelspace().add_blockref("absent", (0, 0))
    result = read(tmp_path, as_text(doc))
    assert result.summary()["layers"][0]["segments"] == 1
    assert kinds(result) == ["circular-block", "missing-block"]


@pytest.mark.parametrize(("levels", "copies", "kind"), [(30, 10, "oversized-block"), (400, 1, "deep-block")])
def test_runaway_nesting_is_left_out(tmp_path, levels, copies, kind):
    doc = drawing()
    doc.blocks.new("b0").add_line((0, 0), (1, 1))
    for level in range(levels):
        block = doc.blocks.new(f"b{level + 1}")
        for copy in range(copies):
            block.add_blockref(f"b{level}", (copy, 0))
    doc.modelspace().add_blockref(f"b{levels}", (0, 0))
    result = read(tmp_path, as_text(doc))
    assert_is_the_drawing(result)
    assert kinds(result) == [kind]


def tiled(side, arrays=1):
    doc = ezdxf.new()
    doc.blocks.new("tile").add_line((0, 0), (1, 0))
    for _ in range(arrays):
        doc.modelspace().add_blockref("tile", (0, 0)).grid(size=(side, side), spacing=(1, 1))
    return as_text(doc)


@pytest.mark.parametrize(("side", "arrays", "cause"), [(30_000, 1, "Block tile"), (1000, 3, "3000000 segments")])
def test_too_many_segments_are_refused_before_they_are_made(tmp_path, side, arrays, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, tiled(side, arrays))


def test_reading_stops_as_soon_as_the_entities_pass_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("prumada.exchange.dxf_import.blocks.MAX_SEGMENTS", 5)
    doc = ezdxf.new()
    for y in range(50):
        doc.modelspace().add_line((0, y), (1, y))
    with pytest.raises(InputError, match="at least 6 segments"):
        read(tmp_path, as_text(doc))


def test_a_spline_through_very_many_points_is_drawn_through_them(tmp_path):
    doc = ezdxf.new()
    doc.modelspace().add_spline([(x, x % 2) for x in range(600)])
    (layer,) = read(tmp_path, as_text(doc)).underlay.layers
    assert unpack_segments(layer.curves).tolist() == [[[x, x % 2], [x + 1, 1 - x % 2]] for x in range(599)]


@pytest.mark.long
def test_a_large_drawing_is_kept_whole(tmp_path):
    summary = read(tmp_path, tiled(150)).summary()
    assert summary["layers"] == [{"name": "0", "visible": True, "segments": 22_500}]


@cache
def varied_drawing():
    doc = drawing()
    block = doc.blocks.new("door")
    block.add_arc((0, 0), 0.8, 0, 90)
    block.add_mtext("P1\\P80", {"char_height": 0.1, "width": 1})
    plan = doc.modelspace()
    plan.add_blockref("door", (2, 0), {"xscale": -1, "rotation": 30}).grid((2, 2), (3, 3))
    plan.add_lwpolyline([(0, 0, 0.5), (4, 0, 0), (4, 3, 0)], format="xyb", close=True)
    plan.add_open_spline([(0, 0), (1, 2), (3, 1), (4, 4)])
    plan.add_ellipse((1, 1), (2, 0), 0.5, 0, 2)
    plan.add_hatch().paths.add_edge_path().add_arc((0, 0), 1, 0, 270)
    plan.add_linear_dim((0, 2), (0, 0), (7, 0)).render()
    plan.add_spline([(0, 0), (1, 2), (3, 1), (4, 4)])
    plan.add_mline([(0, 0), (2, 0), (2, 2)])
    plan.add_polymesh((2, 2))
    plan.add_leader([(0, 0), (1, 1), (2, 1)])
    plan.add_aligned_dim((0, 0), (3, 4), 1)
    return as_text(doc), as_binary(doc)


def test_progress_rises_and_can_cancel_at_any_report(tmp_path):
    (tmp_path / "plan.dxf").write_text(varied_drawing()[0], "utf-8")
    fractions = []
    import_dxf(tmp_path / "plan.dxf", lambda fraction, _: fractions.append(fraction))
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == pytest.approx((0, 1))
    for stop in set(fractions):

        def cancel(fraction, _, stop=stop):
            if fraction == stop:
                raise CancelledError

        with pytest.raises(CancelledError):
            import_dxf(tmp_path / "plan.dxf", cancel)


def test_a_flawed_file_prints_nothing(tmp_path):
    # ezdxf logs a warning on a repeated handle. Only a fresh process is free of pytest's log handlers.
    line = "0\nLINE\n5\nA1\n8\n0\n10\n0\n20\n0\n11\n5\n21\n0\n"
    (tmp_path / "plan.dxf").write_text(f"0\nSECTION\n2\nENTITIES\n{line}{line}0\nENDSEC\n0\nEOF\n")
    script = "import pathlib, prumada.exchange.dxf_import as dxf; dxf.import_dxf(pathlib.Path('plan.dxf'))"
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, "", "")


def assert_result_or_input_error(folder, content):
    try:
        result = read(folder, content)
    except InputError as error:
        message = str(error)
    else:
        json.dumps(result.summary(), allow_nan=False)
        validate_underlays([result.underlay])
        assert msgspec.json.decode(msgspec.json.encode(result.underlay), type=Underlay) == result.underlay
        return
    assert "plan.dxf" in message


DAMAGE = st.sampled_from([None, "", "0", "-1", "nan", "inf", "1e308", "1e-300", "99999999", "door", "ENDSEC"])


@seeded(30)
@given(st.randoms(use_true_random=True), st.lists(DAMAGE, min_size=1, max_size=6))
def test_damaged_text_gives_a_result_or_an_input_error(tmp_path_factory, random, damage):
    lines = varied_drawing()[0].split("\n")
    values = range(lines.index("BLOCKS"), lines.index("OBJECTS"), 2)
    for value in damage:
        index = random.choice(values)
        lines[index : index + 1] = [] if value is None else [value]
    assert_result_or_input_error(tmp_path_factory.getbasetemp(), "\n".join(lines))


@seeded(20)
@given(st.booleans(), st.lists(st.tuples(st.floats(0, 0.999), st.integers(0, 255)), min_size=1, max_size=4))
def test_damaged_bytes_give_a_result_or_an_input_error(tmp_path_factory, binary, damage):
    content = bytearray(varied_drawing()[1] if binary else varied_drawing()[0].encode())
    for position, value in damage:
        content[int(position * len(content))] = value
    assert_result_or_input_error(tmp_path_factory.getbasetemp(), bytes(content))
