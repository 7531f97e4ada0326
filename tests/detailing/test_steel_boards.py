"""The steel boards, and what steel does to the others."""

import re
from dataclasses import replace as with_fields

import pytest
import shapely
from msgspec.structs import replace

from builders import grid_beams, grid_building, grid_slabs
from detailing.sample_buildings import boards_of, box, results_of
from detailing.steel_samples import WELDED, precast, trussed, turned, varied
from detailing.test_boards import assert_legible, texts
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Arc, Fill
from prumada.detailing.foundation_loads import load_tables
from prumada.detailing.names import mark_runs
from prumada.detailing.steel.connections import connection_forces
from prumada.language import ENGLISH, PORTUGUESE
from prumada.model.board_choices import Member
from prumada.model.project import Plan, Wind
from prumada.model.steel import SteelBar
from steel_builders import braced_block, grid_columns, spot, steel_building


def details(boards, title):
    """Those whose first line starts with a title."""
    return [each for board in boards for each in board.details if texts(each.figure.primitives)[0].startswith(title)]


def words(boards, title):
    return [text for detail in details(boards, title) for text in texts(detail.figure.primitives)]


def row(boards, title, first, length):
    cells = words(boards, title)
    return cells[cells.index(first) + 1 :][:length]


def marks_drawn(boards):
    written = words(boards, "Elevation") + words(boards, "Bars in plan") + words(boards, "Marks in like planes")
    return {mark for text in written if not text.startswith("FAILS") for mark in re.findall(r"\bB\d+", text)}


def braced_concrete():
    bars = (SteelBar("B1", spot(0, 0, 0), spot(5, 0, 1), "W 150 x 22.5"),)
    return replace(grid_building(mesh_size=1.0), bars=bars)


@pytest.mark.parametrize(
    ("project", "paper"),
    [
        (varied(), "auto"),
        (varied(), "A4"),
        (turned(varied(), 25), "A3"),
        (braced_block(storeys=8, wind=Wind(50, "I")), "A4"),
        (trussed(), "A4"),
        (braced_concrete(), "A3"),
    ],
)
def test_boards_are_legible_and_every_bar_is_on_them(project, paper):
    boards = boards_of(project, paper, PORTUGUESE if paper == "auto" else ENGLISH)
    for board in boards:
        assert_legible(board)
    assert marks_drawn(boards_of(project, paper)) == {bar.name for bar in project.bars}


def test_concrete_floors_on_steel_columns_show_them():
    xs, ys = (0.0, 4.0), (0.0, 3.0)
    plan = Plan("Floor", grid_beams(xs, ys), grid_slabs(xs, ys))
    boards = boards_of(steel_building(grid_columns(xs, ys), plan, mesh_size=1.0))
    for title in ("Formwork", "Beams", "Slabs"):
        assert "PM4" in texts(next(board for board in boards if board.title.startswith(title)).primitives)
    assert not [board for board in boards if board.title.startswith("Pillars")]
    for board in boards:
        assert_legible(board)


def test_each_building_gets_only_the_boards_and_rows_of_its_members():
    def kinds(project):
        return {re.match(r"\w+", board.title)[0] for board in boards_of(project)} - {"Drawing", "Pillar"}

    assert kinds(braced_block()) == {"Steelwork"}
    assert kinds(varied()) == {"Formwork", "Pillars", "Steelwork"}
    assert kinds(precast()) == {"Formwork", "Pillars", "Beams"}
    assert "Precast floor h=15 (7.5+7.5)" in words(boards_of(precast()), "Formwork")
    assert not {"Steel columns", "Decks"} & set(texts(boards_of(box())[0].primitives))
    assert not {"Pillars", "Slabs"} & set(texts(boards_of(braced_block())[0].primitives))


def test_the_framing_plan_shows_ends_cambers_props_and_failures():
    (plan,) = details(boards_of(varied()), "Framing plan: S1 to S3 (×3)")
    drawn = plan.figure.primitives
    # Nine beams, with one rigid end among them.
    assert sum(isinstance(each, Arc) and each.layer == layers.HINGE for each in drawn) == 17
    assert sum(isinstance(each, Fill) and each.layer == layers.STEEL_BEAM for each in drawn) == 1
    assert any(re.fullmatch(r"VM3; \d+ ø19; cf=15; propped", text) for text in texts(drawn))
    assert {"VM4", "W 150×13"} <= set(texts(drawn, layers.FAILS))
    assert plan.status == "fail"
    # Two flanges of 300×16 and a web of 268×9.5 mm, at 1:50.
    columns = [
        shapely.Polygon(each.rings[0]) for each in drawn if isinstance(each, Fill) and each.layer == layers.STEEL_CUT
    ]
    assert [each.area for each in columns] == pytest.approx([(2 * 300 * 16 + 268 * 9.5) / 50**2] * 5)


def test_a_shared_plan_and_its_list_take_the_worst_storey():
    results = results_of(braced_block())

    def worsened(each):
        if (each.member.name, each.member.storey) != ("VM3", 1):
            return each
        return with_fields(each, status="fail", studs=with_fields(each.studs, count=333))

    steel = with_fields(results.steel, members=tuple(map(worsened, results.steel.members)))
    boards = make_boards(with_fields(results, steel=steel), BoardOptions(language=ENGLISH))
    (plan,) = details(boards, "Framing plan")
    assert "VM3; 333 ø19" in texts(plan.figure.primitives, layers.FAILS)
    called_out = [int(count) for count in re.findall(r"; (\d+) ø19", " ".join(words(boards, "Framing plan")))]
    assert int(words(boards, "Shear studs")[-1]) == 3 * sum(called_out)


def test_like_planes_are_drawn_once_and_a_turned_building_has_the_same():
    for project in (braced_block(), turned(braced_block(), 25)):
        titles = [texts(each.figure.primitives)[0] for each in details(boards_of(project), "Elevation")]
        assert titles == ["Elevation 1 = 2 (×2)", "Elevation A = C (×2)"]
    # A wall, and a double angle, make all four differ.
    assert len(details(boards_of(varied()), "Elevation")) == 4


def test_trusses_get_an_elevation_and_purlins_a_plan():
    boards = boards_of(trussed())
    assert {"Elevation 1 = 2 = 3 = 4 (×4)", "+6.20"} <= set(words(boards, "Elevation"))
    purlins = {bar.name for bar in trussed().bars if bar.role == "purlin"}
    assert {text for text in words(boards, "Bars in plan") if re.fullmatch(r"B\d+", text)} == purlins


def test_the_steel_list_and_the_schedule_weigh_the_members():
    boards, kg_per_m = boards_of(varied()), 7850e-6 * (2 * 300 * 16 + 268 * 9.5)
    label = WELDED.replace(" x ", "×")
    # Five columns, welded in two storeys of 3 m.
    listed = row(boards, "Steel list by profile", label, 4)
    assert list(map(float, listed)) == pytest.approx([kg_per_m, 10, 30, 30 * kg_per_m], abs=0.5)
    assert row(boards, "Column schedule", "S1 to S2", 3) == [label, "5", "6.00"]
    # Twelve braces across 3 × 3 m, and six across 6 × 3 m.
    count, length = row(boards, "Steel list by kind", "Braces", 2)
    assert (int(count), float(length)) == pytest.approx((18, 12 * 18**0.5 + 6 * 45**0.5), abs=0.005)
    assert float(words(boards, "Decks")[-1]) == 3 * (12 * 6 - 2 * 3)
    assert "Web: plate 268×9.5" in words(boards, label)


def test_what_is_left_out_is_neither_labelled_nor_counted():
    left_out = frozenset({Member("bar", "B1"), Member("steel_beam", "VM3", "Floor"), Member("deck", "D1", "Floor")})
    boards = make_boards(results_of(braced_block()), BoardOptions(language=ENGLISH, left_out=left_out))
    assert marks_drawn(boards) == {f"B{number}" for number in range(2, 19)}
    assert not [text for text in words(boards, "Framing plan") if text.startswith(("VM3", "D1"))]
    assert row(boards, "Steel list by kind", "Total", 1) == [str(18 + 8 * 3 + 17)]
    assert {"B1", "VM3", "D1"} <= set(words(boards, "Left out of this set"))
    skipped = make_boards(results_of(braced_block()), BoardOptions(language=ENGLISH, skipped=frozenset({"steel"})))
    assert not [board for board in skipped if board.title.startswith("Steelwork")]


def test_a_joist_hands_half_its_design_load_to_each_connection():
    results = results_of(braced_block())
    joists = [each for each in results.steel.members if each.member.name == "VM3"]
    (item,) = connection_forces(results, joists, ENGLISH).items
    # 6 m of a 3 m strip, with the factors of NBR 8800 on steel, deck, finishes and live load.
    shear = 3 * (1.25 * 0.329 * 0.981 + 3 * (1.4 * 2.79 + 1.5 * 1.0 + 1.5 * 1.5))
    assert item.cells[2] == "Pinned"
    assert shear <= item.cells[5] < shear + 1.1
    assert item.cells[7] == 0


def foundation_rows(project, title):
    table = next(each for each in load_tables(results_of(project).analysis, ENGLISH) if each.title.startswith(title))
    return [item.cells for item in table.items]


def test_the_foundations_carry_the_steel_once():
    # Catalogue masses: 54 m of columns, 108 m of joists, 54 m of girders, and the braces.
    steel_kg = 54 * 73 + 108 * 32.9 + 54 * 60 + (12 * 18**0.5 + 6 * 45**0.5) * 22.5
    permanent = float(foundation_rows(braced_block(), "Permanent")[-1][1])
    assert permanent == pytest.approx(3 * 72 * (2.79 + 1.0) + 9.81e-3 * steel_kg, rel=0.003)
    assert float(foundation_rows(braced_block(), "Live")[-1][1]) == pytest.approx(3 * 72 * 1.5, abs=0.1)


def test_uplift_comes_with_its_combination_and_the_forces_that_act_with_it():
    project = braced_block(storeys=8, wind=Wind(50, "I"))
    name, combination, n, *_ = min(foundation_rows(project, "At the least N"), key=lambda row: float(row[2]))
    assert float(n) < 0
    assert combination.startswith("1.0G + 1.4W")

    def characteristic(title):
        return next(float(row[1]) for row in foundation_rows(project, title) if row[0] == name)

    way = combination.split("W")[1][:2].upper()
    torsion = abs(characteristic(f"Eccentricity of the wind along {way[1]}"))
    first_order = characteristic("Permanent") + 1.4 * (characteristic(f"Wind {way}") - torsion)
    assert float(n) == pytest.approx(first_order, rel=0.05)


def test_marks_are_written_as_runs():
    assert mark_runs(["B10", "B2", "B9", "B11", "B1", "B2", "X", "V07"]) == "B1, B2, B9–B11, V07, X"
