"""Whole boards: legibility, schedules, stamps and fitting the paper."""

import cmath
import math
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from detailing.sample_buildings import boards_of, box, long, mixed, results_of
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.font import text_width
from prumada.detailing.drawing.labels import spread
from prumada.detailing.drawing.primitives import Arc, Fill, Line, Text
from prumada.language import ENGLISH, PORTUGUESE
from prumada.model.project import Beam, Pillar, Plan, Rectangle, TitleBlock, Wind
from prumada.model.project_file import load_project
from prumada.progress import CancelledError
from prumada_data import EXAMPLES

SHARED = sorted((Path(__file__).parents[3] / "shared" / "buildings").glob("*.prumada"))
CALLOUT = re.compile(r"(?:(\d+)×)?(\d+) (N\d+) ø([\d.]+)(?: c/[\d.]+)? C=(\d+)")
VARYING = re.compile(r"\d+ (N\d+) ø([\d.]+) c/[\d.]+ C=var")
LENGTHS = re.compile(r"(N\d+), [a-z ]+: ([\d×, ]+)")
PANEL_TYPE = re.compile(r"\S+ \(×(\d+)\): ")
PAPERS = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297), "A4": (210, 297)}


def texts(primitives, layer=None):
    return [each.text for each in primitives if isinstance(each, Text) and layer in (None, each.layer)]


def outline(primitive):
    match primitive:
        case Text(_, text, (x, y), height, align, angle_deg, bold):
            width, turn = text_width(text, height, bold), cmath.rect(1, math.radians(angle_deg))
            start = -width * {"left": 0, "centre": 0.5, "right": 1}[align]
            corners = ((0, -0.28), (1, -0.28), (1, 1.2), (0, 1.2))
            turned = [turn * complex(start + i * width, j * height) for i, j in corners]
            return [(x + each.real, y + each.imag) for each in turned]
        case Line(_, points):
            return points
        case Fill(_, rings):
            return rings[0]
        case Arc(_, (x, y), radius):
            return (x - radius, y - radius), (x + radius, y + radius)


def assert_legible(board):
    written = [each for each in board.primitives if isinstance(each, Text)]
    assert min(each.height for each in written) >= 2
    shapes = shapely.polygons([outline(each) for each in written])
    pairs = shapely.STRtree(shapes).query(shapes, predicate="intersects").T
    assert not [(board.title, written[a].text, written[b].text) for a, b in pairs if a < b]
    drawn = [point for each in board.primitives if each.layer != layers.FOLD for point in outline(each)]
    assert shapely.box(20, 10, board.width_mm - 10, board.height_mm - 10).covers(shapely.LineString(np.array(drawn)))
    title_block = shapely.box(board.width_mm - 190, 10, board.width_mm - 10, 54)
    rooms = [title_block, *(shapely.box(*detail.figure.box) for detail in board.details)]
    assert shapely.union_all(rooms).area == pytest.approx(sum(room.area for room in rooms))


def drawn_bars(board):
    """(mark, diameter, cut length) and how many, as a fixer would count them from the callouts."""
    counts = Counter()
    for detail in board.details:
        words, under = texts(detail.figure.primitives), f"{detail.floor} (×"
        floors = next((int(text[len(under) : -1]) for text in words if text.startswith(under)), 1)
        is_slab = any(member.kind == "slab" for member in detail.members)
        copies = detail.bars[0].copies if is_slab and detail.bars else len(detail.subjects) * floors
        if any(member.kind == "panel" for member in detail.members):
            copies = int(PANEL_TYPE.match(words[0])[1])
        for match in filter(None, map(CALLOUT.fullmatch, words)):
            repeats, count, *bar = match.groups()
            counts[tuple(bar)] += int(repeats or 1) * int(count) * copies
        lengths = dict(LENGTHS.findall(" ".join(words)))
        for mark, size in (match.groups() for match in map(VARYING.fullmatch, words) if match):
            for count, cut in re.findall(r"(?:(\d+)×)?(\d+)", lengths[mark]):
                counts[mark, size, cut] += int(count or 1) * copies
    return counts


def assert_scheduled(board):
    cells, listed = texts(board.primitives, layers.SCHEDULE), Counter()
    for row in (index for index, cell in enumerate(cells) if cell in ("CA-50", "CA-60")):
        grade, mark, size, quantity, each, total = cells[row : row + 6]
        assert grade == ("CA-60" if size == "5" else "CA-50")
        assert int(total) == int(quantity) * int(each)
        assert int(each) <= 1200
        listed[mark, size, each] += int(quantity)
    assert listed == drawn_bars(board)


def pillar_board():
    return next(board for board in boards_of(box()) if board.title.startswith("Pillars"))


def swaying():
    """Six like storeys that drift too much."""
    return box((3.0,) * 6, wind=Wind(50, "I"))


def long_frame():
    """60 m long, so that no standard scale puts it on A4."""
    pillars = tuple(Pillar(f"P{n}", (6.0 * (n // 2), 5.0 * (n % 2)), Rectangle(0.3, 0.3)) for n in range(22))
    paths = [((0, y), (60, y)) for y in (0, 5)] + [((x, 0), (x, 5)) for x in range(0, 61, 6)]
    beams = tuple(Beam(f"V{n}", path, Rectangle(0.2, 0.5)) for n, path in enumerate(paths))
    return replace(box((3.0,)), pillars=pillars, plans=(Plan("floor", beams),))


@pytest.mark.parametrize("paper", ["A3", *map(long, ("A0", "A1", "A2", "A4"))])
def test_boards_are_legible_and_schedule_what_they_draw(paper):
    boards = boards_of(mixed(25), paper)
    assert [board.number for board in boards] == list(range(1, len(boards) + 1))
    assert any(drawn_bars(board) for board in boards)
    for board in boards:
        assert (board.width_mm, board.height_mm) == PAPERS[paper]
        assert f"{board.number}/{len(boards)}" in texts(board.primitives)
        assert_legible(board)
        assert_scheduled(board)


@pytest.mark.long
def test_portuguese_boards_are_legible():
    for board in boards_of(mixed(25), "A4", PORTUGUESE):
        assert_legible(board)


@pytest.mark.long
@pytest.mark.parametrize("path", [*sorted(EXAMPLES.glob("*.prumada")), *SHARED], ids=lambda path: path.stem)
def test_the_examples_and_the_shared_buildings_are_legible(path):
    for board in boards_of(load_project(path), "auto", PORTUGUESE):
        assert_legible(board)
        assert_scheduled(board)


def test_long_names_stay_in_their_fields():
    words = "Condomínio Residencial das Palmeiras Imperiais " * 6
    project = replace(box(), name=words, title_block=TitleBlock(words, words, words))
    for board in make_boards(results_of(box()), BoardOptions("A4", language=PORTUGUESE), project=project):
        assert_legible(board)


@pytest.mark.long
def test_the_steel_is_the_same_on_any_paper():
    def metres(paper):
        bars = sum(map(drawn_bars, boards_of(mixed(25), paper)), Counter())
        return sum(int(cut) * count for (_, _, cut), count in bars.items())

    assert metres("A4") == metres("A3") == metres("A0")


def test_the_summary_weighs_the_bars_drawn():
    board = pillar_board()
    bars = drawn_bars(board)
    # Four pillars of four bars: a starter, a bar that laps and a bar that ends in a hook.
    assert sum(count for (_, size, _), count in bars.items() if size == "12.5") == 4 * 4 * 3
    length = sum(int(cut) * count for (_, size, cut), count in bars.items() if size == "12.5") / 100
    cells = texts(board.primitives, layers.TABLE)
    row = [float(cell) for cell in cells[cells.index("12.5") + 1 :][:3]]
    assert row == pytest.approx([length, 0.963 * length, 1.1 * 0.963 * length], rel=2e-3)


def test_a_plan_too_large_is_split_and_loses_no_pillar():
    options = BoardOptions("A4", language=ENGLISH, skipped=frozenset({"pillars", "beams"}))
    boards = make_boards(results_of(long_frame()), options)
    plans = [board for board in boards if any(", part " in text for text in texts(board.primitives))]
    formwork = {text for board in plans if "Formwork" in board.title for text in texts(board.primitives)}
    assert {f"P{n}" for n in range(22)} <= formwork
    for board in boards:
        assert_legible(board)


def test_like_floors_are_drawn_once():
    formwork = [board for board in boards_of(swaying()) if board.title.startswith("Formwork")]
    written = [text for board in formwork for text in texts(board.primitives)]
    assert written.count("L1") == 2
    assert "Formwork: S1 to S5 (×5)" in written


def formwork_dimensions(project):
    board = next(board for board in boards_of(project, "A3") if board.title.startswith("Formwork"))
    return set(texts(board.details[0].figure.primitives, layers.DIMENSION))


def test_a_turned_plan_is_drawn_square():
    # Between V3 (20 wide) and V6 (14 wide) 250 apart; between V1 and V2; the opening; the overall length.
    assert {"233", "430", "100", "150", "1000"} <= formwork_dimensions(mixed(25))


@pytest.mark.long
def test_turning_a_plan_changes_no_dimension():
    assert formwork_dimensions(mixed(25)) == formwork_dimensions(mixed())


def test_beam_faces_stop_at_pillars_and_at_each_other():
    board = next(board for board in boards_of(mixed(25), "A3") if board.title.startswith("Formwork"))
    plan = board.details[0].figure.primitives
    faces = [shapely.LineString(each.points) for each in plan if each.layer == layers.BEAM]
    pillars = shapely.union_all(
        [shapely.Polygon(each.rings[0]) for each in plan if each.layer == layers.PILLAR_CONTINUES]
    )
    assert not pillars.buffer(-0.1).intersects(faces).any()
    assert not shapely.STRtree(faces).query(faces, predicate="crosses").size
    assert sum(each.layer == layers.HINGE for each in plan) == 3


def test_what_fails_or_is_unchecked_is_stamped():
    boards = boards_of(mixed(25), "A3")
    detail = next(detail for board in boards for detail in board.details if detail.subjects == ("P6",))
    assert "FAILS" in texts(detail.figure.primitives, layers.FAILS)
    formwork = next(board for board in boards if board.title.startswith("Formwork"))
    assert any(text.startswith("FAILS: Pillars") and "P6" in text for text in texts(formwork.primitives))
    listed = texts(boards[0].primitives)
    for board in boards:
        word = {"pass": "PASSES", "fail": "FAILS", "unchecked": "NOT CHECKED"}[board.status]
        assert any(listed[row : row + 3] == [str(board.number), board.title, word] for row in range(len(listed)))
        assert any(text.startswith("NOT FOR CONSTRUCTION") for text in texts(board.primitives))


def test_excessive_drift_fails_every_board():
    project = swaying()
    assert "drift" in {finding.code for finding in results_of(project).findings}
    for board in boards_of(project):
        assert board.status == "fail"
        assert "the structure as a whole fails" in " ".join(texts(board.primitives))


def test_pillar_boards_disclaim_the_foundations():
    assert "Foundations are not designed. The starters' anchorage" in " ".join(texts(pillar_board().primitives))


def test_progress_rises_and_can_cancel():
    fractions = []
    make_boards(results_of(box()), BoardOptions(language=ENGLISH), lambda done, _: fractions.append(done))
    assert fractions == sorted(fractions)
    assert math.isclose(fractions[-1], 1)

    def cancel(done, _):
        if done > 0.3:
            raise CancelledError

    with pytest.raises(CancelledError):
        make_boards(results_of(box()), progress=cancel)


def test_crowded_items_spread_about_where_they_belong():
    assert spread([0, 10, 10, 30], [4, 4, 4, 4]) == [0, 8, 12, 30]
