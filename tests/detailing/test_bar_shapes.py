"""Hooks and cut lengths against hand calculations to NBR 6118, 9.4.2.3 and 9.4.6.1."""

import math

import numpy as np
import pytest
import shapely

from prumada.detailing.bars.shapes import (
    BarShape,
    bar_pin,
    closed_stirrup,
    cross_tie,
    grade_of,
    kg_per_metre,
    ring_stirrup,
    square_hook,
    stirrup_hook,
    trace,
    within_stock,
)


def rectangle(b, h):
    return ((0, 0), (b, 0), (b, h), (0, h))


@pytest.mark.parametrize(
    ("size", "leg"),
    [
        (10, 0.12),  # half the pin 25 + 10 + 80 = 115 mm
        (16, 0.19),  # 40 + 16 + 128 = 184 mm
        (20, 0.26),  # the pin is now 8ø: 80 + 20 + 160 = 260 mm
    ],
)
def test_square_hook_leaves_eight_diameters_after_the_bend(size, leg):
    assert square_hook(size) == leg


@pytest.mark.parametrize(
    ("size", "leg"),
    [
        (5, 0.07),  # 7.5 + 5 + 50 = 62.5 mm
        (10, 0.08),  # 15 + 10 + 50 = 75 mm
        (12.5, 0.11),  # the pin is now 5ø: 31.25 + 12.5 + 62.5 = 106.25 mm
    ],
)
def test_stirrup_hook_leaves_five_diameters_and_five_centimetres(size, leg):
    assert stirrup_hook(size) == leg


def test_cut_length_of_a_hooked_bar():
    # ø20 on a 160 mm pin: straights of 2970 − 100 and 260 − 100, and a quarter circle of radius 90.
    shape = BarShape(20, (2.97, 0.26), (-90,), bar_pin(20))
    assert 1000 * shape.length == pytest.approx(2870 + 160 + 90 * math.pi / 2)
    assert shape.cut_cm == 318


def test_cut_length_of_a_closed_stirrup():
    # ø5 on a 15 mm pin: outer radius 12.5, centre line 10; three bends of 90° and two of 135°.
    shape = closed_stirrup(rectangle(0.14, 0.24), 5).shape
    straights = 2 * (140 - 25) + 2 * (240 - 25) + 2 * (70 - 12.5)
    assert 1000 * shape.length == pytest.approx(straights + 10 * 3 * math.pi)
    assert shape.cut_cm == 87


def test_cut_length_of_a_cross_tie():
    # Round ø16 bars 114 mm apart, it spans 114 + 16 + 2·5 = 140 mm.
    shape = cross_tie((0, 0), (0.114, 0), 16, 5).shape
    assert shape.legs == (0.07, 0.14, 0.07)
    assert 1000 * shape.length == pytest.approx(115 + 2 * 57.5 + 10 * 1.5 * math.pi)


def test_cut_length_of_a_ring():
    # 1¼ turns of radius 167.5 mm, and two hooks of 57.5 mm straight and 135° of radius 10.
    expected = 167.5 * 2.5 * math.pi + 2 * (57.5 + 10 * 0.75 * math.pi)
    assert 1000 * ring_stirrup(0.34, 5, 0, 90).shape.length == pytest.approx(expected, abs=5)


@pytest.mark.parametrize(
    "outer",
    [
        rectangle(0.14, 0.54),
        ((0, 0), (0.5, 0), (0.1, 0.4)),
        tuple((0.3 * math.cos(n * math.pi / 3), 0.3 * math.sin(n * math.pi / 3)) for n in range(6)),
    ],
)
def test_a_stirrup_is_as_long_as_drawn_and_follows_its_outline(outer):
    stirrup = closed_stirrup(outer, 8)
    line, hoop = shapely.LineString(stirrup.centre_line), shapely.Polygon(outer)
    assert line.length == pytest.approx(stirrup.shape.length, abs=0.001)
    assert hoop.buffer(-0.004 + 0.001).contains(line)
    for side in zip(outer, np.roll(outer, -1, axis=0), strict=True):
        assert line.distance(shapely.Point(np.mean(side, axis=0))) == pytest.approx(0.004, abs=0.001)


def test_a_trace_starts_where_it_is_laid():
    line = trace(BarShape(10, (0.12, 1.0), (-90,), 0.05), 1, (2, 3), 90)
    # The bend takes 25 + 10 mm of each leg, and the centre line lies 5 mm inside the outer sizes.
    assert line.points[-1] == pytest.approx([2, 3.965])
    assert line.points[0] == pytest.approx([2.115, 2.97])


@pytest.mark.parametrize(
    ("shape", "count"),
    [
        (BarShape(16, (12.0,)), 1),
        (BarShape(16, (14.0,)), 2),
        (BarShape(16, (23.5, 0.19), (-90,), 0.08), 3),
        (closed_stirrup(rectangle(7.0, 0.14), 8).shape, 2),
    ],
)
def test_long_bars_are_cut_to_stock_and_lapped(shape, count):
    pieces = within_stock(shape, 1.1)
    assert len(pieces) == count
    assert max(piece.cut_cm for piece in pieces) <= 1200
    assert sum(piece.length for piece in pieces) == pytest.approx(shape.length + 1.1 * (count - 1))


def test_grades_and_masses_are_the_mills():
    assert [grade_of(size) for size in (5, 6.3, 25)] == ["CA-60", "CA-50", "CA-50"]
    assert [round(kg_per_metre(size), 3) for size in (5, 10, 12.5, 20)] == [0.154, 0.617, 0.963, 2.466]
