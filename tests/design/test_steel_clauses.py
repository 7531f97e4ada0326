"""Single members. The AISC figures apply because NBR 8800 has the same formulas, with 1.10 in place of φ."""

import json
import math
from pathlib import Path

import pytest

from prumada.exchange.calc_steel import calculate_composite_beam, calculate_steel_member
from prumada.findings import InputError
from prumada.model.profiles import profile_named
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import bending
from prumada.standards.nbr8800.basis import Metal

INCH, KIP, KSI = 0.0254, 4.44822, 6.89476
E, FY = 200e6, 345e3
ROOT = math.sqrt(E / FY)
OFFICE_BEAM = json.loads((Path(__file__).parents[1] / "reference/steel.json").read_text("utf-8"))[5]["input"]


def member(profile, length, **fields):
    return calculate_steel_member({"profile": profile, "length": length, **fields})


def composite(**fields):
    given = {key: value for key, value in (OFFICE_BEAM | fields).items() if key != "kind" and value is not None}
    return calculate_composite_beam(given)


def titled(found, start):
    return next(check for check in found["checks"] if check["title"].startswith(start))


def section(name):
    return steel_properties(profile_named(name))


def chi(squash, critical):
    return 0.658 ** (squash / critical) if squash / critical <= 2.25 else 0.877 * critical / squash


def test_tension_is_the_lesser_of_yield_and_rupture():
    assert member("L 100 x 10", 2, n=-100)["tension_resistance"] == pytest.approx(0.75 * 19 * 45 / 1.35)
    assert member("L 100 x 10", 2, n=-100, net_share=1)["tension_resistance"] == pytest.approx(19 * 34.5 / 1.1)
    assert member("L 100 x 10", 2, n=-480)["reason"].startswith("Tension: rupture")


def test_an_i_twists_when_only_its_sway_is_held():
    s = section("W 250 x 73")
    twisting = (math.pi**2 * E * s.warping / 64 + 77e6 * s.torsion) * s.area / (s.inertia_x + s.inertia_y)
    found = member("W 250 x 73", 1, lz=8)["compression_resistance"]
    assert found == pytest.approx(chi(s.area * FY, twisting) * s.area * FY / 1.1)


def test_an_angle_loaded_through_one_leg_has_its_equivalent_length():
    """L4×4×1/4: a stub with slender legs by an independent program for AISC E5, and a long one by hand."""
    assert 1.1 * member("L 101.6 x 6.35", 0.6)["compression_resistance"] == pytest.approx(233.52, rel=0.02)
    critical = math.pi**2 * E * 1.93 * INCH**2 / (32 + 1.25 * 3.0 / (1.25 * INCH)) ** 2
    assert 1.1 * member("L 101.6 x 6.35", 3.0)["compression_resistance"] == pytest.approx(0.877 * critical, rel=0.02)


def test_a_continuous_angle_buckles_about_its_least_axis():
    critical = math.pi**2 * E * section("L 100 x 10").least_inertia / 3.5**2
    assert member("L 100 x 10", 3.5, one_leg=False)["compression_resistance"] == pytest.approx(0.877 * critical / 1.1)


def test_a_double_angle_buckles_at_the_lower_root_of_its_coupled_modes():
    s, length = section("2L 100 x 10"), 6.0
    found = 1.1 * member("2L 100 x 10", length, lx=1)["compression_resistance"] / 0.877
    polar = (s.inertia_x + s.inertia_y) / s.area + s.shear_centre**2
    flexural = math.pi**2 * E * s.inertia_y / length**2
    twisting = (math.pi**2 * E * s.warping / length**2 + 77e6 * s.torsion) / polar
    assert found < flexural
    assert (flexural - found) * (twisting - found) * polar == pytest.approx((found * s.shear_centre) ** 2)


def test_a_slender_web_loses_area_in_2024_and_lowers_q_in_2008():
    """A stub, whose χ is 1: a web of 600 × 6 between compact flanges."""
    flanges, ratio = 2 * 200 * 20, ROOT / 100
    widths = {
        "2024": 600 * 1.31 * 1.49 * ratio * (1 - 0.18 * 1.31 * 1.49 * ratio),
        "2008": 1.92 * 6 * ROOT * (1 - 0.34 * ratio),
    }
    for edition, width in widths.items():
        found = member("PS 640 x 200 x 20 x 6", 0.05, edition=edition)["compression_resistance"]
        assert found == pytest.approx((flanges + 6 * width) * 0.345 / 1.1, rel=1e-3)


def test_slender_legs_lower_q_in_2008():
    q = 1.340 - 0.76 * 16 / ROOT
    s = section("L 96 x 6")
    critical = math.pi**2 * E * s.inertia_x / (72 * math.sqrt(s.inertia_x / s.area) + 0.75) ** 2
    found = member("L 96 x 6", 1.0, edition="2008")["compression_resistance"]
    assert found == pytest.approx(chi(q * s.area * FY, critical) * q * s.area * FY / 1.1)


@pytest.mark.parametrize("edition", ["2024", "2008"])
def test_a_long_beam_buckles_at_timoshenkos_moment(edition):
    s, length = section("W 410 x 38.8"), 9.0
    critical = (
        math.pi / length * math.sqrt(E * s.inertia_y * (77e6 * s.torsion + math.pi**2 * E * s.warping / length**2))
    )
    found = member("W 410 x 38.8", length, cb=1.3, edition=edition)["resisting_mx"]
    assert found == pytest.approx(1.3 * critical / 1.1, rel=1e-3)


def test_a_semi_compact_flange_lowers_both_moments():
    s, slenderness = section("W 150 x 22.5"), 152 / 2 / 6.6
    share = (slenderness - 0.38 * ROOT) / (0.83 * ROOT / 0.7**0.5 - 0.38 * ROOT)
    found = member("W 150 x 22.5", 1.0)
    assert found["resisting_mx"] == pytest.approx(FY * (s.plastic_x - share * (s.plastic_x - 0.7 * s.elastic_x)) / 1.1)
    assert found["resisting_my"] == pytest.approx(FY * s.elastic_y * (1.5 - share * 0.8) / 1.1)


def test_a_semi_compact_web_lies_between_yield_and_plasticity():
    s, share = section("PS 920 x 300 x 20 x 8"), (110 / ROOT - 3.76) / (5.70 - 3.76)
    found = member("PS 920 x 300 x 20 x 8", 1.0)["resisting_mx"]
    assert found == pytest.approx(FY * (s.plastic_x - share * (s.plastic_x - s.elastic_x)) / 1.1)


def test_a_slender_web_in_bending_is_not_passed():
    found = member("PS 1200 x 300 x 20 x 6.3", 1.0, mx=10)
    assert (found["status"], found["resisting_mx"]) == ("unchecked", None)
    assert "slender" in found["reason"]
    assert composite(profile="PS 1200 x 300 x 20 x 6.3")["status"] == "unchecked"


@pytest.mark.parametrize(("edition", "kv"), [("2024", 5.34), ("2008", 5.0)])
def test_a_thin_web_buckles_in_shear(edition, kv):
    found = member("PS 920 x 300 x 20 x 8", 1.0, edition=edition)["resisting_vy"]
    assert found == pytest.approx(1.24 * 1.21 * kv * (ROOT / 110) ** 2 * 0.6 * 0.92 * 0.008 * FY / 1.1)


def test_an_angle_buckles_sideways_as_in_aisc_example_f11a():
    metal = Metal(36e3 * KSI, 58e3 * KSI, 29e6 * KSI, "2024")
    critical = 1.14 * bending.single_angle_critical(4 * INCH, INCH / 4, 72 * INCH, metal)
    assert critical / (KIP * INCH) == pytest.approx(107, rel=0.005)


@pytest.mark.parametrize(("n", "formula"), [(900, lambda n, m: n + 8 / 9 * m), (100, lambda n, m: n / 2 + m)])
def test_moments_grow_by_b1_and_join_the_axial_force(n, formula):
    s, found = section("W 250 x 73"), member("W 250 x 73", 5.0, n=n, mx=60, my=20)
    b1x, b1y = (1 / (1 - n * 25 / (math.pi**2 * 0.8 * E * inertia)) for inertia in (s.inertia_x, s.inertia_y))
    bent = b1x * 60 / found["resisting_mx"] + b1y * 20 / found["resisting_my"]
    assert titled(found, "Axial force with")["demand"] == pytest.approx(
        formula(n / found["compression_resistance"], bent)
    )


def test_a_strut_may_be_less_slender_than_a_tie():
    """L/r = 560/2.22 = 252."""
    assert member("W 150 x 13", 5.6, n=-10)["passes"]
    assert member("W 150 x 13", 5.6, n=10)["reason"].startswith("Slenderness in compression")
    assert member("W 150 x 13", 7.0, n=-10)["reason"].startswith("Slenderness in tension")


def test_the_published_office_beam_check_by_check():
    """Carvalho's worked example, as in reference/steel.json."""
    found = composite()
    assert titled(found, "Sagging moment, on the bare steel")["demand"] == pytest.approx(136.6, rel=0.005)
    assert titled(found, "Stress in service")["demand"] == pytest.approx(181.1, rel=0.005)
    assert titled(found, "Deflection from live load")["demand"] == pytest.approx(12.4, rel=0.005)
    # Its 7.18 mm include the slab's own sag: the beam's part is 4.013 of 4.180.
    assert found["frequency_hz"] == pytest.approx(18 / math.sqrt(7.18 * 4.013 / 4.180), rel=0.005)
    assert composite(edition="2008")["least_interaction"] == pytest.approx(0.519, abs=0.001)


def test_full_interaction_puts_all_the_steel_in_tension():
    force = section("W 460 x 52").area * FY / 1.1
    block = force / (0.85 * 30e3 / 1.4 * 2.25)
    found = composite(studs={"per_half_span": 40})
    assert found["resisting_moment"] == pytest.approx(force * (0.225 + 0.14 - block / 2))


def test_a_narrow_slab_leaves_the_neutral_axis_in_the_web():
    """The plates' plastic moment, less the band of web that balances the slab."""
    force, fyd = 0.85 * 30e3 / 1.4 * 0.4 * 0.065, FY / 1.1
    plastic = (0.2 * 0.01 * 0.39 + 0.008 * 0.38**2 / 4) * fyd
    found = composite(profile="PS 400 x 200 x 10 x 8", width=0.4)["resisting_moment"]
    assert found == pytest.approx(plastic - force**2 / (4 * 0.008 * fyd) + force * (0.2 + 0.075 + 0.0325))


def test_a_semi_compact_composite_beam_adds_the_stresses_of_its_stages():
    name = "PS 1000 x 400 x 12.5 x 8"
    s, found = section(name), composite(profile=name, dead=0, live=0, studs=None)
    moment = (1.25 * s.area * 76.98 + 1.4 * 7.43) * 81 / 8
    assert titled(found, "Stress in the bottom flange")["demand"] == pytest.approx(
        moment / s.elastic_x / 1000, rel=0.002
    )
    propped = composite(profile=name, dead=0, live=0, studs=None, propped=True)
    assert titled(propped, "Stress in the bottom flange")["demand"] < 0.9 * moment / s.elastic_x / 1000


@pytest.mark.parametrize(
    ("fields", "title"),
    [
        ({"studs": {"per_half_span": 7}, "propped": True, "live": 1}, "Least degree of interaction"),
        ({"studs": {"per_half_span": 30}, "width": 1.1, "fck_mpa": 25}, "Longitudinal shear"),
        ({"topping": 0.045}, "Least concrete above the ribs"),
        ({"deck": 0.09}, "Height of the ribs"),
        ({"ribs_across": False}, "Bending about x, on the bare steel"),
    ],
)
def test_each_rule_of_a_composite_beam_can_fail(fields, title):
    assert composite(**fields)["reason"].startswith(title)


def test_studs_are_counted_for_the_degree_asked():
    """70.6 kN each, one to a rib, towards 2,089 kN; then two to a rib at 60.0 kN."""
    assert composite(studs=None, interaction=0.5)["studs_per_half_span"] == 15
    assert composite(studs=None, interaction=0.8)["studs_per_half_span"] == 28
    assert composite(studs=None, interaction=0.2)["studs_per_half_span"] == 9  # the least degree, 0.28
    assert composite(studs=None)["interaction"] == pytest.approx(32 * 60.0 / 2089, rel=0.005)  # all that fit


@pytest.mark.parametrize(
    ("run", "named"),
    [
        (lambda: member("W 410 x 39", 3), "unknown"),
        (lambda: member("W 410 x 38.8", 0), "length"),
        (lambda: member("W 410 x 38.8", 3, cb=4), "cb"),
        (lambda: member({"d": 500, "bf": 0.2, "tf": 0.01, "tw": 0.006}, 3), "profile.d"),
        (lambda: composite(profile="L 100 x 10"), "I shape"),
        (lambda: composite(width=3), "width"),
        (lambda: composite(studs={"per_half_span": 0}), "per_half_span"),
    ],
)
def test_bad_input_is_named(run, named):
    with pytest.raises(InputError) as raised:
        run()
    assert named in str(raised.value.finding.message)
