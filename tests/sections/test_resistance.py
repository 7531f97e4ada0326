"""Section resistance against structuralcodes, a slow fibre integration, and faults met in other programs."""

import math

import numpy as np
import pytest

from oracles.slow_section import SlowSection
from pillar_cases import axial_range, corner_bars, random_section
from prumada.model.project import Rectangle
from prumada.sections import resistance
from prumada.sections.deformation import SectionLaws, balance
from prumada.sections.kernel import ReinforcedSection
from prumada.sections.properties import properties_of
from prumada.sections.resistance import resist, resist_one, resistance_contour
from prumada.standards.nbr6118.materials import deformation_law, stress_law

OUTLINE = ((-0.1, -0.2), (0.1, -0.2), (0.1, 0.2), (-0.1, 0.2))
S = ReinforcedSection(OUTLINE, corner_bars(0.06, 0.16, 16), stress_law(25, "2026"))


def ours(outline, bars, fck, edition):
    return ReinforcedSection(outline, bars, stress_law(fck, edition))


def moment(section, *demand):
    return resist_one(section, np.array([demand], dtype=float)).moment[0]


def giving_up(batch, n, direction, start, steps):
    return np.full(len(n), np.nan), start


def errors_against_structuralcodes(seeds):
    """It lacks the pivot at 3h/7, so these loads keep the neutral axis within the section."""
    from oracles.structuralcodes_section import rival_moment, rival_section

    for seed in seeds:
        case, rng = random_section(seed), np.random.default_rng([seed, 1])
        angle, n = rng.uniform(0, 2 * math.pi), rng.uniform(-0.03, 0.6) * axial_range(*case)[1]
        n = max(n, 0.1 * axial_range(*case)[0])
        while SlowSection(*case).at_failure(n, angle)[1] > 1:
            n *= 0.8
        # Its exact integrator takes only the square parabola; above C50 it needs a fine mesh.
        rival = rival_section(*case, "marin") if case[2] <= 50 else rival_section(*case, "fiber", mesh_size=1e-4)
        mx, my = rival_moment(rival, n, angle, tol=20)
        yield moment(ours(*case), n, mx, my) / math.hypot(mx, my) - 1


@pytest.mark.parametrize("count", [14, pytest.param(200, marks=pytest.mark.long)])
def test_sections_agree_with_structuralcodes(count):
    pytest.importorskip("structuralcodes")
    normal, high = ([seed for seed in range(450) if (random_section(seed)[2] > 50) == above] for above in (0, 1))
    errors = list(errors_against_structuralcodes([*high[: math.ceil(0.075 * count)], *normal][:count]))
    assert len(errors) == count
    assert np.abs(errors).max() < 0.003


def errors_against_fibres(seeds):
    """From tension to the wholly compressed sections that structuralcodes cannot judge."""
    for seed in seeds:
        case, rng = random_section(seed), np.random.default_rng([seed, 2])
        tension, compression = axial_range(*case)
        n = rng.choice([tension * rng.uniform(0, 0.98), compression * rng.uniform(0.7, 0.995)], p=[0.3, 0.7])
        slow = SlowSection(*case)
        point = slow.at_failure(n, rng.uniform(0, 2 * math.pi))[0]
        # Halfway to another point of the contour lies inside it, even when it does not enclose the origin.
        inside = (point + slow.at_failure(n, rng.uniform(0, 2 * math.pi))[0]) / 2
        found, expected = moment(ours(*case), n, *inside), slow.reach(n, *inside)
        if found or slow.holds(n, *inside):
            yield found / expected - 1


def test_tension_and_whole_compression_agree_with_fibres():
    errors = list(errors_against_fibres(range(24)))
    assert len(errors) > 20
    assert np.abs(errors).max() < 0.003


@pytest.mark.parametrize(("n", "mx"), [(0, 58.1), (500, 113.6), (1400, 24.9), (1500, 9.9)])
def test_the_interaction_diagram_has_no_gap(n, mx):
    assert moment(S, n, 1, 0) == pytest.approx(mx, abs=0.05)


def test_loads_beyond_the_axial_limits_are_refused():
    assert S.axial_limits == pytest.approx((-349.7, 1552.1), abs=0.05)
    found = resist_one(S, np.array([[1552.2, 0, 0], [-349.8, 0, 0], [1552, 0, 0], [-349.6, 0, 0]]))
    assert (found.utilisation <= 1).tolist() == [False, False, True, True]
    assert found.moment[:2].tolist() == [0, 0]
    assert len(resistance_contour(S, 1600)) == 0


def test_the_neutral_axis_angle_is_not_the_load_angle():
    assert moment(S, 500, 93.1, 15.0) == pytest.approx(math.hypot(93.1, 15.0), rel=0.001)
    assert moment(S, 500, 1, 1) / math.sqrt(2) == pytest.approx(38.7, abs=0.05)


def test_the_limiting_load_of_an_asymmetric_section_needs_its_moment():
    bars = tuple((0, y, math.sqrt(4 * area / math.pi)) for y, area in ((0.16, 1000), (-0.16, 200)))
    section = ReinforcedSection(OUTLINE, bars, S.law)
    assert section.axial_limits[1] == pytest.approx(1718.3, abs=0.05)
    found = resist_one(section, np.array([[1718, 0, 0], [1718, 20, 0], [1718, -53.8, 0], [1718, 53.8, 0]]))
    assert (found.utilisation <= 1).tolist() == [False, False, False, True]


def test_one_calculation_does_not_change_the_next():
    before = moment(S, 500, 1, 1)
    balance(SectionLaws.of([S], np.zeros(1, dtype=np.intp)), np.array([[500.0, 60, 10]]))
    resistance_contour(S, 500)
    assert moment(S, 500, 1, 1) == before
    assert S.concrete_area == pytest.approx(0.08)
    assert properties_of(Rectangle(0.2, 0.4)).inertia_x == pytest.approx(1.0667e-3, rel=1e-4)


def test_the_contour_is_the_boundary_of_what_is_resisted():
    slow = SlowSection(OUTLINE, S.bars, 25)
    for point in resistance_contour(S, 700, points=7):
        assert slow.reach(700, *point) == pytest.approx(math.hypot(*point), rel=0.001)


def test_a_mixed_batch_and_the_fallback_give_the_same_as_single_checks(monkeypatch):
    sections = [ours(*random_section(seed)) for seed in range(12)]
    demands = np.array([(0.4 * each.axial_limits[1], 3, -2) for each in sections])
    single = [moment(section, *demand) for section, demand in zip(sections, demands, strict=True)]
    assert resist(sections, np.arange(12), demands).moment == pytest.approx(single, rel=1e-5)
    monkeypatch.setattr(resistance, "_newton", giving_up)
    assert resist(sections, np.arange(12), demands).moment == pytest.approx(single, rel=1e-5)


def test_an_unconverged_solver_never_passes(monkeypatch):
    monkeypatch.setattr(resistance, "_newton", giving_up)
    monkeypatch.setattr("prumada.sections.roots._STEPS", 2)
    assert resist_one(S, np.array([[500.0, 1, 1]])).utilisation[0] > 1


@pytest.mark.parametrize("demand", [(math.nan, 1, 1), (500, math.nan, 1), (500, math.inf, 0)])
def test_forces_that_are_not_numbers_never_pass(demand):
    assert resist_one(S, np.array([demand])).utilisation[0] > 1


def test_balanced_planes_carry_their_forces_or_are_refused():
    case = random_section(1)
    section = ReinforcedSection(*case[:2], deformation_law(stress_law(*case[2:])))
    n = 0.3 * section.axial_limits[1]
    forces = np.array([[n, 0.1 * n, -0.05 * n], [n, 5 * n, 0]])
    (strain, kx, ky), refused = balance(SectionLaws.of([section], np.zeros(2, dtype=np.intp)), forces)
    carried = SlowSection(*case).forces(strain, math.hypot(kx, ky), math.atan2(kx, ky), gain=1.1 / 0.85)
    assert carried == pytest.approx(forces[0], rel=0.001)
    assert np.isnan(refused).all()
