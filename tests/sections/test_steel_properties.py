import pytest

from prumada.model.profiles import profile_named
from prumada.sections.steel import steel_properties

INCH = 0.0254


@pytest.mark.parametrize(
    ("name", "published"),
    [
        # Gerdau's table as a public program transcribes it, in cm: A, Ix, Wx, Zx, Iy, Wy, Zy, It, Cw.
        ("W 150 x 37.1", (47.8, 2244, 277.0, 313.5, 707, 91.8, 140.4, 20.6, 39930)),
        ("W 410 x 38.8", (50.3, 12777, 640.5, 736.8, 404, 57.7, 90.9, 11.7, 153190)),
        ("W 460 x 52", (66.6, 21370, 949.8, 1095.9, 634, 83.5, 131.7, 21.8, 304837)),
        ("HP 310 x 79", (100.0, 16316, 1091.3, 1210.1, 5258, 343.7, 525.4, 46.7, 1089258)),
        ("W 610 x 101", (130.3, 77003, 2554.0, 2922.7, 2951, 258.8, 405.0, 81.7, 2544966)),
    ],
)
def test_rolled_profiles_match_the_makers_table(name, published):
    s = steel_properties(profile_named(name))
    found = (1e4 * s.area, 1e8 * s.inertia_x, 1e6 * s.elastic_x, 1e6 * s.plastic_x, 1e8 * s.inertia_y)
    found += (1e6 * s.elastic_y, 1e6 * s.plastic_y, 1e8 * s.torsion, 1e12 * s.warping)
    assert found == pytest.approx(published, rel=0.01)


def test_an_angle_matches_the_aisc_table():
    """L4×4×1/4, in inches, from public copies of the table, which counts the fillet and the rounded toes."""
    s = steel_properties(profile_named("L 101.6 x 6.35"))
    radii = [(inertia / s.area) ** 0.5 / INCH for inertia in (s.inertia_x, s.least_inertia)]
    found = [s.area / INCH**2, s.inertia_x / INCH**4, s.elastic_x / INCH**3, *radii]
    assert found == pytest.approx([1.93, 3.00, 1.03, 1.25, 0.783], rel=0.02)


def test_a_double_angle_is_two_angles_by_the_parallel_axis_theorem():
    one, two = (steel_properties(profile_named(name)) for name in ("L 100 x 10", "2L 100 x 10 x 12"))
    heel = (100 * 10 * 5 + 90 * 10 * 55) / 1900 / 1000
    assert two.inertia_x == pytest.approx(2 * one.inertia_x)
    assert two.inertia_y == pytest.approx(2 * (one.inertia_y + 19e-4 * (heel + 0.006) ** 2))
    assert two.shear_centre == pytest.approx(heel - 0.005)
