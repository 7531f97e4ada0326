"""The boards of slabs: legibility, schedules, and every designed piece of steel."""

import math
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from detailing.sample_buildings import box, flat, long, results_of
from detailing.test_boards import assert_legible, texts
from prumada.design.slabs.bars import Hook, SlabBar
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Fill, Line
from prumada.detailing.quantities import quantities, totals
from prumada.detailing.slabs.bands import bands_of, shape_of
from prumada.language import ENGLISH, PORTUGUESE
from prumada.model.own_slab_steel import OwnSlabBars, OwnSlabSteel

CALLOUT = re.compile(r"(\d+) (N\d+) ø([\d.]+)(?: c/[\d.]+)? C=(\d+|var)")
LENGTHS = re.compile(r"(N\d+), cut lengths across the band: ([\d×, ]+)")
COPIES = re.compile(r"the schedule counts all (\d+)")
OTHERS = frozenset({"locations", "formwork", "pillars", "beams"})


def box_with(*bars):
    """A 12 cm slab between 20 cm beams whose axes are 5 × 4 m apart, under 2.5 cm of cover."""
    project = box((3.0,))
    plan = project.plans[0]
    slab = replace(plan.slabs[0], thickness=0.12, own_steel=OwnSlabSteel(bars))
    return replace(project, plans=(replace(plan, slabs=(slab,)),))


FLAT = flat(30)
GIVEN = box_with(
    OwnSlabBars("bottom", 0, 8, 0.15),
    OwnSlabBars("top", 0, 10, 0.125, (1.0, 1.0, 3.5, 2.5)),
    OwnSlabBars("top", 1, 8, 0.2, (3.8, -1.0, 4.6, 1.2)),
)


@cache
def slab_boards(project, paper, language=ENGLISH):
    """Without the drawing list."""
    boards = make_boards(results_of(project), BoardOptions(paper, language=language, skipped=OTHERS))
    return [board for board in boards if any(detail.members for detail in board.details)]


def details_of(project):
    return [detail for board in slab_boards(project, "A1") for detail in board.details]


def counted_on(detail):
    """(mark, diameter, cut length) and how many, as a fixer would count them from what is written."""
    written = texts(detail.figure.primitives)
    prose = " ".join(written)
    copies = int(match[1]) if (match := COPIES.search(prose)) else 1
    listed, counts = dict(LENGTHS.findall(prose)), Counter()
    for count, mark, size, cut in (match.groups() for match in map(CALLOUT.fullmatch, written) if match):
        items = listed[mark].replace(",", " ").split() if cut == "var" else [f"{count}×{cut}"]
        pieces = [(int(many or 1), length) for many, _, length in (item.rpartition("×") for item in items)]
        assert sum(many for many, _ in pieces) == int(count)
        for many, length in pieces:
            counts[mark, size, length] += copies * many
    return counts


def scheduled_on(board):
    cells, listed = texts(board.primitives, layers.SCHEDULE), Counter()
    for row in (index for index, cell in enumerate(cells) if cell in ("CA-50", "CA-60")):
        mark, size, quantity, each, total = cells[row + 1 : row + 6]
        assert int(total) == int(quantity) * int(each)
        assert int(each) <= 1200
        listed[mark, size, each] += int(quantity)
    return listed


def designed_bars(floor):
    for design in (slab.design for slab in floor.slabs):
        yield from (bar for bars in design.bar_sets if bars.owner == design.slab.name for bar in bars.bars)
        yield from (bar for edge in design.edge_bars for bar in edge.bars * 2)


@pytest.mark.parametrize("paper", ["A1", long("A3")])
def test_boards_are_legible_and_schedule_what_they_draw(paper):
    boards = slab_boards(FLAT, paper)
    for board in boards:
        assert_legible(board)
        assert scheduled_on(board) == sum(map(counted_on, board.details), Counter())
    written = [text for board in boards for text in texts(board.primitives)]
    assert any(text.endswith("C=var") for text in written)
    assert any(text.startswith("lap ") for text in written)
    assert "1 top + 1 bottom" in written


def test_stirrups_are_legible_in_portuguese():
    boards = slab_boards(flat(0, "stirrups"), "A1", PORTUGUESE)
    assert any(bar.shape.turns_deg == (135, 135) for board in boards for each in board.details for bar in each.bars)
    for board in boards:
        assert_legible(board)


@pytest.mark.parametrize("paper", ["A1", long("A3")])
def test_the_schedules_weigh_what_the_quantities_say(paper):
    listed = sum(map(scheduled_on, slab_boards(FLAT, paper)), Counter())
    volume = sum(
        count * int(cut) / 100 * math.pi * (float(size) / 2000) ** 2 for (_, size, cut), count in listed.items()
    )
    assert 7850 * volume == pytest.approx(totals(quantities(results_of(FLAT)))["slab"].steel_kg)


def test_every_designed_piece_is_scheduled():
    designed = Counter()
    for floor in results_of(FLAT).floors:
        sizes = [bar.diameter_mm for bar in designed_bars(floor)]
        for each in floor.punching:
            sizes += [bar.diameter_mm for bar in each.collapse_bars]
            if steel := each.result.steel:
                sizes += [steel.diameter_mm] * sum(map(len, steel.layers))
        designed.update(sizes * len(floor.group.storeys))
    listed = sum(map(scheduled_on, slab_boards(FLAT, "A1")), Counter())
    assert Counter(float(size) for _, size, _ in listed.elements()) == designed


def test_each_designed_bar_lies_within_a_drawn_one_with_the_same_hooks():
    floor = results_of(FLAT).floors[0]
    drawn = [pair for band in bands_of(floor) for pair in zip(band.bars, band.shapes, strict=False)]
    tree = shapely.STRtree([shapely.LineString([bar.start, bar.end]).buffer(1e-4) for bar, _ in drawn])
    for bar in designed_bars(floor):
        covering = [drawn[index] for index in tree.query(shapely.LineString([bar.start, bar.end]), "within")]
        assert any(
            (own.diameter_mm, own.hooks) == (bar.diameter_mm, bar.hooks) and sum(shape.legs) > bar.length - 1e-4
            for own, shape in covering
        )


def test_no_bar_against_collapse_is_shorter_than_designed():
    for floor in results_of(FLAT).floors:
        designed = sorted(bar.length for each in floor.punching for bar in each.collapse_bars)
        storeys = len(floor.group.storeys)
        name = FLAT.storeys[floor.group.storeys[0]].name
        drawn = sorted(
            max(bar.shape.legs)
            for detail in details_of(FLAT)
            for bar in detail.bars
            if bar.member.startswith("PU") and f": {name}" in bar.member and max(bar.shape.legs) > 0.18
            for _ in range(bar.quantity // storeys)
        )
        assert len(drawn) == len(designed) > 0
        assert (np.array(drawn) > np.array(designed) - 1e-4).all()


def test_a_cut_length_is_the_legs_less_the_bends():
    # A 90° bend of ø10 on a 5 cm pin saves 2·3.5 − 3·π/2 = 2.29 cm: 400 + 15 + 15 + 40 − 3·2.29 = 463.1.
    shape = shape_of(SlabBar((0, 0), (4, 0), 10, (Hook(0.15), Hook(0.15, 0.4))))
    assert (shape.legs, shape.cut_cm) == ((0.15, 4, 0.15, 0.4), 464)
    for bar in (bar for detail in details_of(FLAT) for bar in detail.bars):
        size = bar.shape.diameter_mm / 10
        radius = (2.5 if size < 2 else 4) * size
        saved = 2 * (radius + size) - math.pi / 2 * (radius + size / 2)
        assert -0.1 <= bar.shape.cut_cm - (100 * sum(bar.shape.legs) - saved * len(bar.shape.turns_deg)) < 1


def test_a_leg_too_short_for_its_bends_is_lengthened():
    # Two bends of ø10 take a pin and two diameters: 7 cm.
    assert shape_of(SlabBar((0, 0), (1, 0), 10, (Hook(0.05, 0.2), Hook()))).legs == (0.2, 0.07, 1)


def test_a_zone_is_counted_drawn_to_scale_and_set_out():
    top = details_of(GIVEN)[-1].figure.primitives
    # 150 cm at 12.5 is 12 bars. They start 90 cm from one beam's face, and so does their band from another's.
    assert any(re.fullmatch(r"12 N\d ø10 c/12.5 C=250", text) for text in texts(top))
    sizes = texts(top, layers.DIMENSION)
    assert sizes.count("90") == 2
    assert "150" in sizes
    bars = [shapely.LineString(each.points) for each in top if isinstance(each, Line) and each.layer == layers.BAR]
    assert max(bar.length for bar in bars) == pytest.approx(2500 / 50)
    # From 7.5 cm past the beam's axis to 120. The leg is 12 − 2·2.5, which with 17.5 in the beam lacks 2 cm of
    # lb = 27, so it has the least return, 10. A bend saves 1.83: 128 + 7 + 10 − 3.66 = 141.3.
    assert any(re.fullmatch(r"4 N\d ø8 c/20 C=142", text) for text in texts(top))
    assert {"128", "7", "10"} <= set(texts(top, layers.BAR_LABEL))


def test_a_punching_plan_shows_each_stud_and_its_pillars_are_tagged():
    details = details_of(FLAT)
    tags = set(texts(details[0].figure.primitives))
    studded = 0
    for detail in (each for each in details if each.subjects[0].endswith("(punching)")):
        primitives = detail.figure.primitives
        studs = sum(bar.count for bar in detail.bars if bar.shape.legs == (0.13,))
        dots = [each for each in primitives if isinstance(each, Fill) and each.layer == layers.STIRRUP]
        assert sum(len(each.rings[0]) > 4 for each in dots) == studs
        assert re.match(r"Punching (PU\d+): P", texts(primitives)[0])[1] in tags
        studded += bool(studs)
    assert studded


def test_a_slab_with_no_steel_is_drawn_and_stamped():
    (detail,) = details_of(box_with())
    assert (detail.status, detail.bars) == ("fail", ())
    assert "FAILS: Slabs" in texts(detail.figure.primitives, layers.FAILS)
