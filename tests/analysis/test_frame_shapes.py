"""The deformed shapes that are drawn agree with the textbook's."""

import numpy as np
import pytest

import builders
from prumada.analysis.building import analyse
from prumada.analysis.frame.shapes import frame_shapes
from prumada.model.project import Plan, PointLoad
from prumada.model.steel import SteelBeam
from steel_builders import grid_columns, steel_building

SHARES = np.linspace(0, 1, 9)
X = 6 * SHARES
RIGIDITY = 200e6 * (0.2 * 0.4**3 - 0.192 * 0.38**3) / 12


def sag(loads=(), column="PS 400 x 400 x 20 x 20", **beam):
    plan = Plan("Roof", loads=loads, steel_beams=(SteelBeam("VM1", ((0, 0), (6, 0)), "PS 400 x 200 x 10 x 8", **beam),))
    columns = grid_columns((0, 6), (0,), column, angle_deg=90)
    linear = analyse(steel_building(columns, plan, **builders.TEXTBOOK)).linear
    case = linear.cases.index("dead")
    shape = frame_shapes(linear.full.column(case), linear.bar_loads, np.eye(len(linear.cases))[case], SHARES)[0, :, 2]
    return shape[0] + SHARES * (shape[-1] - shape[0]) - shape


def test_a_simple_span_under_a_uniform_load():
    assert sag(wall_load=10) == pytest.approx(10 * X * (6**3 - 2 * 6 * X**2 + X**3) / (24 * RIGIDITY), abs=1e-9)


def test_a_simple_span_under_a_load_off_its_middle():
    def left_of_load(x, beyond):
        return 50 * beyond * x * (6**2 - beyond**2 - x**2) / (6 * 6 * RIGIDITY)

    expected = np.where(X <= 2, left_of_load(X, 4), left_of_load(6 - X, 2))
    assert sag((PointLoad("C1", (2, 0), 50),)) == pytest.approx(expected, abs=1e-9)


def test_a_span_clamped_by_very_stiff_columns():
    found = sag(column="PS 3000 x 1500 x 150 x 150", wall_load=10, start_fixed=True, end_fixed=True)
    assert found == pytest.approx(10 * X**2 * (6 - X) ** 2 / (24 * RIGIDITY), rel=0.01, abs=1e-9)
