"""Zones and internal pressures against the tables of NBR 6123, worked by hand."""

from itertools import product

import numpy as np
import pytest
from msgspec.structs import replace

from prumada.analysis.building import analyse
from prumada.findings import InputError
from prumada.loads.shed_wind import shed_winds
from prumada.model.shed_geometry import ShedFrame
from prumada.model.tilt_up import PanelOpening
from prumada.standards.nbr6123.sheds import external_coefficients, internal_coefficient
from shed_builders import small_shed

DOOR = PanelOpening(0.5, 0, 2, 3, "door")
WINDOW = PanelOpening(1, 1, 1, 1)


def winds_of(project):
    return shed_winds(project, project.wind, ShedFrame.of(project, project.roof))


def test_a_long_low_shed_along_its_ridge():
    found = external_coefficients(a=60, b=20, h=6, pitch_deg=10, along=True)
    assert (found.front, found.back) == (0.7, -0.3)
    assert found.sides == ((12, -0.8), (30, -0.4), (60, -0.2))
    assert found.roof == ((12, -0.8), (30, -0.6), (60, -0.2))


def test_a_tall_shed_across_its_ridge_between_two_rows_of_each_table():
    found = external_coefficients(a=35, b=20, h=12, pitch_deg=25, along=False)
    assert (found.front, found.back) == pytest.approx((0.7, -0.55))
    assert found.sides == ((10, -0.9), (20, -0.5))
    assert np.array(found.roof) == pytest.approx(np.array([[10, -0.45], [20, -0.5]]))


def test_two_openings_balance_by_the_squares_of_their_areas():
    assert internal_coefficient([(2, 0.7), (1, -0.5)]) == pytest.approx((4 * 0.7 - 0.5) / 5)


def test_the_extremes_are_those_of_every_way_to_open_and_shut():
    # With the wind towards +y, PA2 is windward, PA7 in the ends' first zone, PA10 in their second, and PA13 leeward.
    project = small_shed(
        openings={"PA2": (WINDOW,), "PA7": (DOOR,), "PA10": (WINDOW,), "PA13": (DOOR,)}, roof={"eave": 0.5}
    )
    slope = np.degrees(np.arctan(0.1))
    roof = [(0.003 * 18 * 6, np.interp(slope, (5, 10), (-0.9, -1.1))), (0.003 * 18 * 6, -0.6)]
    openings = [(1, 0.7), (6, -0.9), (1, -0.5), (6, -0.5)]
    ways = [
        [each for each, is_open in zip(openings, states, strict=True) if is_open]
        for states in product((0, 1), repeat=4)
    ]
    found = [internal_coefficient(roof + way) for way in ways]
    winds = winds_of(project)
    assert (winds["wind+y"].internal, winds["wind+y"].opened) == (pytest.approx(max(found)), ("PA2",))
    assert (winds["wind+y_suction"].internal, winds["wind+y_suction"].opened) == (pytest.approx(min(found)), ("PA7",))


def test_a_door_that_stays_shut_leaves_the_coefficients_of_a_closed_building():
    project = small_shed(openings={"PA2": (replace(DOOR, state="shut"),)}, roof={"permeability": 0})
    assert [winds_of(project)[case].internal for case in ("wind+y", "wind+y_suction")] == [0.2, -0.3]


def test_a_parapet_above_the_roof_has_the_roof_s_suction_behind_it():
    project = small_shed(roof={"eave": 0.2, "slope": np.tan(np.radians(5))})
    wind = winds_of(project)["wind+y"]
    assert np.array(wind.on_panel(project.panels[2])) / wind.pressure == pytest.approx([0.7 - 0.2, 0.7 + 0.9])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda: small_shed(length=50), "a/b is 4.17"),
        (lambda: small_shed(height=18), "h/b is 1.58"),
        (lambda: small_shed(roof={"slope": 2.0}), "63.43"),
        (lambda: replace(small_shed(), panels=small_shed().panels[2:]), "not a closed building"),
        (lambda: replace(small_shed(), roof=None), "needs both"),
    ],
)
def test_a_shed_outside_the_tables_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        analyse(change())
