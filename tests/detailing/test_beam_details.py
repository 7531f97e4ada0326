"""The boards of beams: what they draw, what they count, and that they can be read."""

import math
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
from msgspec.structs import replace

from detailing.sample_buildings import box, long, results_of
from detailing.test_boards import CALLOUT, assert_legible, assert_scheduled, texts
from prumada.detailing.bars.shapes import kg_per_metre
from prumada.detailing.beams.bars import cage_of
from prumada.detailing.beams.section import bars_in, cuts_of
from prumada.detailing.beams.setting import FloorSetting
from prumada.detailing.beams.window import Window
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Line
from prumada.detailing.quantities import quantities, totals
from prumada.language import ENGLISH, PORTUGUESE
from prumada.model.own_beam_steel import BeamBars, Hanger, Hook, OwnBeamSteel, ReachSteel, SkinBars, StirrupZone
from prumada.model.project import Beam, Pillar, Plan, Rectangle

OTHER_BOARDS = frozenset({"locations", "formwork", "pillars", "slabs"})
GIVEN = ReachSteel(
    0,
    5,
    (
        BeamBars("top", 1, 2, 10, -0.07, 5.07, Hook(0.3, wide=True), Hook(0.12)),
        BeamBars("bottom", 1, 2, 12.5, -0.07, 5.07, Hook(0.15), Hook(0.15), laps=((1.0, 1.9),)),
        BeamBars("bottom", 2, 2, 12.5, 1.2, 3.704),
    ),
    (StirrupZone(0.1, 1.1, 5, 0.1), StirrupZone(1.1, 4.9, 5, 0.2)),
    (Hanger(2.5, 3, 5),),
    SkinBars(2, 6.3, -0.07, 5.07),
)


def awkward():
    """Laps, skin, cantilevers, a corner, a kink, inner stirrups, a beam with no steel and one inside a pillar."""
    places = [(x, 0) for x in range(0, 31, 6)] + [(0, 5), (6, 5), (12, 5), (12, 9), (18, 5), (24, 6), (30, 6)]
    pillars = tuple(Pillar(f"P{n + 1}", at, Rectangle(0.4, 0.4)) for n, at in enumerate(places))
    beams = (
        Beam("V1", ((-2, 0), (31.5, 0)), Rectangle(0.2, 0.7), 30),
        Beam("V2", ((0, 5), (12, 5), (12, 9)), Rectangle(0.2, 0.5), 10),
        Beam("V3", ((18, 5), (21, 6), (30, 6)), Rectangle(0.25, 0.5), 10),
        Beam("V4", ((0, 0), (0, 5)), Rectangle(0.8, 0.35), 40),
        Beam("V5", ((6, 0), (6, 5)), Rectangle(0.2, 0.4), own_steel=OwnBeamSteel((ReachSteel(0, 5),))),
        Beam("V6", ((9, 0), (9, 5)), Rectangle(0.15, 0.4), 15),
        Beam("V7", ((18, 0), (18, 5)), Rectangle(0.05, 0.3)),
        Beam("V8", ((30, 0), (30, 6)), Rectangle(0.2, 0.35), 16),
        Beam("V9", ((12, 9), (12.15, 9)), Rectangle(0.2, 0.4)),
    )
    return replace(box((3.0,)), pillars=pillars, plans=(Plan("floor", beams),))


def frames(angle_deg=0.0, steel=None, storeys=1):
    """Two like beams, 20×50 and 5 m between the axes of 20×20 pillars, tied by two of 4 m."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    at = [(x * cos - y * sin, x * sin + y * cos) for x, y in ((0, 0), (5, 0), (0, 4), (5, 4))]
    pillars = tuple(Pillar(f"P{n + 1}", each, Rectangle(0.2, 0.2), angle_deg) for n, each in enumerate(at))
    own = OwnBeamSteel((steel,)) if steel else None
    beams = tuple(
        Beam(f"V{n + 1}", (at[first], at[last]), Rectangle(0.2, 0.5), 20, own_steel=own if n < 2 else None)
        for n, (first, last) in enumerate(((0, 1), (2, 3), (0, 2), (1, 3)))
    )
    return replace(box((3.0,) * storeys), pillars=pillars, plans=(Plan("floor", beams),))


@cache
def beam_boards(project, paper, language):
    return make_boards(results_of(project), BoardOptions(paper, language=language, skipped=OTHER_BOARDS))[1:]


def details_of(project, name, paper="A1"):
    return [each for board in beam_boards(project, paper, ENGLISH) for each in board.details if name in each.subjects]


def words_of(project, name, paper="A1"):
    return [text for detail in details_of(project, name, paper) for text in texts(detail.figure.primitives)]


def scheduled(details):
    counts = Counter()
    for bar in (bar for detail in details for bar in detail.bars):
        counts[bar.member, bar.mark, bar.shape.diameter_mm, bar.shape.cut_cm] += bar.quantity
    return counts


def all_details(project, paper="A1"):
    return [detail for board in beam_boards(project, paper, ENGLISH) for detail in board.details]


@pytest.mark.parametrize(("paper", "language"), [("A1", ENGLISH), long("A3", PORTUGUESE), ("A4", ENGLISH)])
def test_boards_are_legible_and_schedule_what_they_draw(paper, language):
    for board in beam_boards(awkward(), paper, language):
        assert_legible(board)
        assert_scheduled(board)


def test_given_steel_is_called_out_as_worked_by_hand():
    # A square bend saves 2·(r + ø) − π/2·(r + ø/2): 4.43 cm for ø10 on 15ø, 2.29 for ø10 on 5ø,
    # 2.86 for ø12.5 and 1.44 for ø6.3.
    words = words_of(frames(steel=GIVEN), "V1")
    assert sorted(filter(CALLOUT.fullmatch, words)) == [
        "2 N1 ø10 C=550",  # 30 + 514 + 12 − 4.43 − 2.29
        "2 N2 ø12.5 C=210",  # 15 + 197 − 2.86
        "2 N3 ø12.5 C=420",  # 407 + 15 − 2.86
        "2 N4 ø12.5 C=251",  # 250.4, rounded up
        "2×2 N5 ø6.3 C=528",  # 8 + 514 + 8 − 2 × 1.44
        "32 N6 ø5 C=127",  # 10 + 19 + 3 stirrups of 14 × 44
    ]
    expected = {"30*", "(*pin 15 cm)", "(layer 2)", "(skin)", "lap 90", "110", "10 N6 c/10", "19 N6 c/20", "380", "480"}
    assert expected | {"+3 N6 in 50", "P1", "P2", "P3", "P4"} <= set(words)


def test_bars_are_drawn_to_scale():
    (detail,) = details_of(frames(steel=GIVEN), "V1")
    bars = [
        np.array(each.points)
        for each in detail.figure.primitives
        if isinstance(each, Line) and each.layer == layers.BAR
    ]
    lengths_cm = sorted(5 * np.hypot(*np.diff(points, axis=0).T).sum() for points in bars)
    assert lengths_cm == pytest.approx([209.1, 251, 419.1, 527.1, 549.3], abs=0.2)


def test_like_beams_and_floors_are_drawn_once_and_all_counted():
    details = details_of(frames(steel=GIVEN, storeys=4), "V1")
    assert all(detail.subjects == ("V1", "V2") for detail in details)
    assert len(details) < 4
    assert sum(count for (_, mark, *_), count in scheduled(details).items() if mark == 1) == 2 * 2 * 4
    assert any(re.fullmatch(r"S\d to S\d \(×\d\)", text) for text in words_of(frames(steel=GIVEN, storeys=4), "V1"))


@pytest.mark.parametrize("project", [awkward(), frames(steel=GIVEN, storeys=4)], ids=["awkward", "repeated"])
def test_the_schedules_weigh_what_the_quantities_do(project):
    counts = scheduled(all_details(project))
    mass = sum(count * cut / 100 * kg_per_metre(size) for (_, _, size, cut), count in counts.items())
    assert mass == pytest.approx(totals(quantities(results_of(project)))["beam"].steel_kg)


def test_every_designed_bar_is_cut_no_shorter_than_it_was_verified():
    for beam in results_of(awkward()).floors[0].beams:
        for each in beam.design.reaches:
            cage, origin = cage_of(each.reach, each.steel), each.reach.start
            designed = [piece for bars in each.steel.bars for piece in bars.pieces()]
            for bars, piece in zip(designed, [piece for piece in cage.pieces if piece.face], strict=True):
                assert (piece.count, piece.diameter_mm, piece.layer) == (bars.count, bars.diameter_mm, bars.layer)
                assert piece.hooks == (bars.start_hook, bars.end_hook)
                assert -0.001 < bars.start - origin - piece.start < 0.051
                assert -0.001 < piece.end - (bars.end - origin) < 0.051
                assert 0.029 < piece.start < piece.end < cage.length - 0.029
                assert piece.shape.cut_cm <= 1200
            called_out = {bar.shape for detail in details_of(awkward(), beam.design.beam.name) for bar in detail.bars}
            assert called_out >= {shape for shape, _ in cage.shapes()}


def test_stirrups_keep_their_cover_and_hold_the_bars():
    floor = results_of(awkward()).floors[0]
    reaches = [reach for beam in floor.beams for reach in FloorSetting(floor).reaches(beam) if reach.cage.width > 0.1]
    assert any(hoops.legs > 2 for reach in reaches for hoops in reach.cage.hoops)
    for reach in reaches:
        cage = reach.cage
        middle, room = np.array([0, cage.height / 2]), np.array([cage.width, cage.height]) / 2 - 0.03 + 6e-4
        for hoops in cage.hoops:
            assert 0 < hoops.places[0] <= hoops.places[-1] < cage.length
            for stirrup in cage.stirrups(hoops):
                assert (np.abs(stirrup.centre_line - middle) + hoops.diameter_mm / 2000 <= room).all()
        for arrangement, places in cuts_of(reach, Window(50, 0, cage.length)).items():
            for x, y, size in (bar for _, bars in bars_in(cage, arrangement, places[0]) for bar in bars):
                assert (np.abs([x, y] - middle) + (size / 2 + cage.stirrup_mm) / 1000 <= room).all()


@pytest.mark.parametrize("angle_deg", [37, long(90)])
def test_the_schedule_does_not_depend_on_the_direction_of_a_beam(angle_deg):
    assert scheduled(all_details(frames(angle_deg))) == scheduled(all_details(frames()))


def test_a_long_beam_is_split_at_supports_and_each_bar_is_counted_once():
    whole, parts = details_of(awkward(), "V1"), details_of(awkward(), "V1", "A4")
    assert len(whole) == 1 < len(parts)
    assert scheduled(parts) == scheduled(whole)
    assert any(text.endswith("(in another part)") for text in words_of(awkward(), "V1", "A4"))


def test_neighbours_turns_and_standing_are_written():
    assert {"V6", "P1", "P6", "180", "130"} <= set(words_of(awkward(), "V1"))
    assert {"V1", "V2"} <= set(words_of(awkward(), "V6"))
    assert {"V2 (20×50) – reach 2 of 2", "turns 90° left"} <= set(words_of(awkward(), "V2"))
    assert "turns 18.4° right" in words_of(awkward(), "V3")
    assert "FAILS" in words_of(awkward(), "V5")
    assert not scheduled(details_of(awkward(), "V5"))
    assert "NOT CHECKED" in words_of(awkward(), "V9")
    assert not {"FAILS", "NOT CHECKED"} & set(words_of(frames(), "V3"))


def test_top_bars_that_run_on_into_the_next_beam_keep_their_length():
    pillars = tuple(Pillar(f"P{n + 1}", (5.0 * n, 0), Rectangle(0.2, 0.3)) for n in range(3))
    steel = replace(GIVEN, bars=(BeamBars("top", 1, 2, 10, -0.07, 6.2),))
    beams = (
        Beam("V1", ((0, 0), (5, 0)), Rectangle(0.2, 0.5), 20, own_steel=OwnBeamSteel((steel,))),
        Beam("V2", ((5, 0), (10, 0)), Rectangle(0.2, 0.5), 20),
    )
    project = replace(box((3.0,)), pillars=pillars, plans=(Plan("floor", beams),))
    assert {"2 N1 ø10 C=630", "133"} <= set(words_of(project, "V1"))  # 627, rounded up; from the face at 490
    assert_legible(beam_boards(project, "A1", ENGLISH)[0])


def test_a_camber_is_written_over_its_span():
    cambered = [beam for beam in results_of(awkward()).floors[0].beams if any(beam.deflection.cambers)]
    assert cambered
    for beam in cambered:
        written = [text for text in words_of(awkward(), beam.design.beam.name) if text.startswith("cf=")]
        assert [float(text[3:]) / 100 for text in written] == pytest.approx([*filter(None, beam.deflection.cambers)])
