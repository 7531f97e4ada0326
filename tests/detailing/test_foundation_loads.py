"""The sizes and signs of the loads given to the foundation designer."""

import pytest

from detailing.sample_buildings import CORNERS, box, results_of
from prumada.detailing.foundation_loads import load_tables
from prumada.language import ENGLISH
from prumada.model.project import Wind


def table(title):
    tables = load_tables(results_of(box(wind=Wind(30, "II"))).analysis, ENGLISH)
    rows = next(each for each in tables if each.title.startswith(title)).items
    return [row.cells[1:] for row in rows[:4]]


def test_live_load_presses_down():
    # Two floors of 5 × 4 m at 1.5 kN/m², shared by four like pillars.
    assert [row[0] for row in table("Live load")] == pytest.approx([15] * 4, abs=0.1)


def test_wind_pushes_and_overturns_the_foundations_its_own_way():
    forces = results_of(box(wind=Wind(30, "II"))).analysis.linear.horizontal.winds["wind+x"].storey_forces
    rows = table("Wind +X")
    assert sum(row[1] for row in rows) == pytest.approx(forces.sum(), abs=0.2)
    # By the right-hand rule, a force along +X above the ground turns about +Y, and so does N at positive x.
    moment = sum(row[4] + row[0] * x for row, (x, _) in zip(rows, CORNERS, strict=True))
    assert moment == pytest.approx(forces @ [3, 6], abs=0.7)


def test_ultimate_extremes_bound_the_gravity_combinations():
    for ultimate, permanent, live in zip(table("Ultimate"), table("Permanent"), table("Live"), strict=True):
        assert ultimate[0] > 1.4 * (permanent[0] + live[0])
        assert ultimate[1] < permanent[0]
