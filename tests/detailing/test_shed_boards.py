"""The boards of a tilt-up shed: roof plans, wind zones, panels and foundation loads."""

import math
import re
from dataclasses import replace

import pytest

from detailing.sample_buildings import boards_of, long, results_of
from detailing.shed_samples import shed
from detailing.test_boards import CALLOUT, assert_legible, assert_scheduled, drawn_bars, texts
from prumada.design.panels.result import BarSet, Ties
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Arc, Line, Text
from prumada.detailing.drawing.tables import Row, Table
from prumada.detailing.foundation_loads import load_tables
from prumada.detailing.notes import location_notes, notes_figure
from prumada.detailing.panels.drawing import panel_figure
from prumada.detailing.panels.roof_reactions import roof_reactions
from prumada.detailing.plans.wind_zones import wind_zones_figure
from prumada.detailing.sheets.packing import Detail, Packer
from prumada.detailing.sheets.sheet import SHEETS
from prumada.language import ENGLISH, PORTUGUESE
from prumada.model.board_choices import Member


def words_of(boards):
    return [text for board in boards for text in texts(board.primitives)]


@pytest.mark.parametrize(
    ("angle_deg", "paper", "language"), [(0.0, "A1", ENGLISH), (0.0, "A4", PORTUGUESE), long(115.0, "A3", PORTUGUESE)]
)
def test_boards_are_legible_label_every_member_and_schedule_what_they_draw(angle_deg, paper, language):
    project = shed(angle_deg)
    boards = boards_of(project, paper, language)
    for board in boards:
        assert_legible(board)
        assert_scheduled(board)
    assert any(map(drawn_bars, boards))
    drawn = [each for board in boards for each in board.details if each.scales]
    tables = [each for board in boards for each in board.details if any("=" in name for name in each.subjects)]
    named = set(re.findall(r"\w+", " ".join(text for each in drawn + tables for text in texts(each.figure.primitives))))
    assert {each.name for each in (*project.bars, *project.panels)} <= named


@pytest.mark.parametrize("angle_deg", [long(0.0), 115.0])
def test_the_roof_has_two_plans_one_truss_and_its_sides(angle_deg):
    boards = make_boards(results_of(shed(angle_deg)), BoardOptions(language=ENGLISH))
    words = words_of(boards)
    assert {"Roof plan", "Plan at the bottom chords", "Panel layout", "Wind zones", "Panel locations"} <= set(words)
    assert words.count("i=10%") == 2
    assert sum(text.startswith("Façade ") for text in words) == 4
    assert sorted(text[-4:] for text in words if text.startswith("Elevation ")) == ["(×2)", "(×3)"]
    assert not [board.title for board in boards if re.search("Formwork|Pillar|bars in plan", board.title)]


def test_wind_zones_show_the_tables_of_the_standard():
    """a/b = 4/3 and h/b = 7/9, across the ridge: NBR 6123, tables 4 and 5, with θ = 5.7°."""
    winds = results_of(shed()).analysis.linear.horizontal.shed
    figure = wind_zones_figure({case: winds[case] for case in ("wind+y", "wind+y_suction")}, ENGLISH)
    placed = {(each.text, each.at) for each in figure.primitives if isinstance(each, Text)}
    upwards = [text for text, _ in sorted(placed, key=lambda each: each[1][1]) if re.fullmatch(r"[+-]0\.\d\d", text)]
    assert (upwards[0], upwards[-1]) == ("+0.70", "-0.50")
    assert (sorted(upwards[1:4]), sorted(upwards[4:7])) == (["-0.90", "-0.90", "-0.93"], ["-0.50", "-0.50", "-0.60"])
    assert texts(figure.primitives, layers.DIMENSION) == ["1200", "450", "450"]
    assert any(text.endswith("open in PA2, PA3") for text, _ in placed)


def test_foundation_loads_name_panels_and_count_the_roof_once():
    analysis = results_of(shed()).analysis
    tables = {each.title: each for each in load_tables(analysis, ENGLISH)}
    live = tables["Live load, characteristic"]
    assert (live.header[0], len(live.items)) == ("Panel", 14 + 1)
    assert live.items[-1].cells[1] == pytest.approx(0.25 * 12 * 9, abs=0.06)
    assert sum(title.startswith("Wind") for title in tables) == 8
    assert "Wind -X with internal suction, characteristic" in tables
    rows = roof_reactions(analysis.linear, ENGLISH).items
    on_panels = [(len(re.findall("PA", names)) + names.count("–"), live) for (names, _, live, *_), *_ in rows]
    assert sum(count * live for count, live in on_panels) == pytest.approx(0.25 * 12 * 9, abs=0.05 * 14)


def test_a_long_table_is_split_to_fit_over_the_notes_of_its_board():
    notes = notes_figure(location_notes(shed()), PORTUGUESE)
    packer = Packer(SHEETS["A4"], lambda _: [notes])
    parts = packer.split(Table("Loads", ("Panel", "N"), "lr", [Row(("PA1", "1.0"))] * 100))
    assert all(packer.fits(Detail(part, (), "pass")) for part in parts)
    assert sum(texts(part.primitives).count("PA1") for part in parts) == 100


def test_a_long_bar_is_drawn_and_called_out_in_lapped_pieces_with_its_ties():
    solid = results_of(shed()).panels[0]
    bars = BarSet("strip", 16, 2, tuple(((x, 0.025), (x, 15.975)) for x in (0.1, 0.3, 0.5)), 0.2, laps=1, lap=0.85)
    strip = replace(solid.strips[0], start=0.0, end=0.6, count=3, ties=Ties(6.3, 0.2, 80, 0.5, 0.13, cross_ties=1))
    figure = panel_figure(replace(solid, height=16.0, bars=(bars,), strips=(strip,)), ENGLISH)
    words = texts(figure.primitives)
    assert {"2×3 N1 ø16 c/20 C=1200", "2×3 N2 ø16 c/20 C=480"} <= set(words)  # 1595 + 85 in all
    assert {"3 bars of 2 pieces, lapped 85", "85"} <= set(words)
    assert [match[2] for match in map(CALLOUT.fullmatch, words) if match and match[4] == "6.3"] == ["80", "80"]
    lines = [each.points for each in figure.primitives if isinstance(each, Line) and each.layer == layers.BAR_IN_PLACE]
    assert [math.dist(*each) for each in lines] == pytest.approx([240, 96, 96, 240, 240, 96])  # staggered, at 1:50


def test_a_type_shows_its_opening_weight_and_pick_points():
    details = [detail for board in boards_of(shed()) for detail in board.details]
    detail = next(each for each in details if Member("panel", "PA2") in each.members)
    width, words = math.dist(*shed().panels[1].path), texts(detail.figure.primitives)
    assert {"70", "130", "220", "430", "650", "468"} <= set(words)  # the picks are at 0.72 × 650
    assert f"weight {25 * 0.18 * (6.5 * width - 1.3 * 2.2):.1f} kN" in " ".join(words)
    assert sum(isinstance(each, Arc) and each.layer == layers.INSERT for each in detail.figure.primitives) == 2


def test_panels_left_out_leave_the_schedules_and_are_listed():
    results = results_of(shed())
    solid = results.panels[0]
    alike = sum(each.type_name == solid.type_name for each in results.panels)
    left_out = frozenset({Member("panel", "PA1"), Member("panel", "PA2")})
    boards = make_boards(results, BoardOptions(language=ENGLISH, left_out=left_out))
    copies = {bar.member: bar.copies for board in boards for detail in board.details for bar in detail.bars}
    assert (sum(copies.values()), copies.get(solid.type_name, 0)) == (12, alike - 1)
    assert "PA1, PA2" in texts(boards[0].primitives)
    boards = make_boards(results, BoardOptions(language=ENGLISH, skipped=frozenset({"panels", "steel"})))
    assert not [board for board in boards if board.title.startswith("Panels")]
    assert texts(boards[0].primitives).count("All of these boards") == 2
