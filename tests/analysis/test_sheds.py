"""A shed's roof and panels against statics."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from builders import box, transformed
from prumada.analysis.building import analyse
from prumada.analysis.frame.diagrams import MX, N, member_diagram
from prumada.findings import InputError, PrumadaError
from prumada.model.project import Plan
from prumada.model.project_file import load_project, save_project
from prumada.model.steel import Deck, SteelBeam
from prumada.model.tilt_up import PanelOpening, RoofFraming
from prumada.model.validation import validate
from shed_builders import small_shed

FIVE_DEGREES = math.tan(math.radians(5))


@pytest.fixture(scope="module")
def shed():
    """Trusses at 5 m, purlins at 2 m, and the eave level with the panels' tops."""
    return analyse(small_shed(roof={"eave": 0.5, "slope": FIVE_DEGREES}))


def column(analysis, case):
    return analysis.linear.full.column(analysis.linear.cases.index(case))


def forces_of(analysis, case, group, middle):
    """Of the bar of a group whose middle is nearest to a point of the plan."""
    linear = analysis.linear
    members = linear.structure.frame.members
    own = [index for index, member in enumerate(members) if member.drawn.group == group]
    index = min(own, key=lambda index: math.dist(members[index].ends.mean(axis=0)[:2], middle))
    factors = np.eye(len(linear.cases))[:, [linear.cases.index(case)]]
    return member_diagram(column(analysis, case), linear.bar_loads, factors, index).forces[..., 0]


def test_the_roof_s_loads_reach_the_foundations(shed):
    assert column(shed, "live").reactions[:, 2].sum() == pytest.approx(0.25 * 18 * 12)
    assert column(shed, "dead").reactions[:, 2].sum() == pytest.approx(0.132 * 18 * 12 / math.cos(math.radians(5)))


def test_the_wind_s_resultant_is_that_of_its_zones(shed):
    q = 0.613e-3 * (35 * 0.94 * ((6.5 + 6 * FIVE_DEGREES) / 10) ** 0.1) ** 2
    walls = (0.7 + 0.5) * 6.5 * (17.8 - 5 * 0.01)
    roof = (-0.9 + 0.6) * 6 * FIVE_DEGREES * 18
    uplift = (0.9 + 0.6 + 2 * 0.2) * 6 * 18
    assert -column(shed, "wind+y").reactions[:, :3, 0].sum(axis=0)[1:] == pytest.approx(
        [q * (walls + roof), q * uplift]
    )


def test_a_purlin_under_uplift_is_a_simple_span():
    analysis = analyse(small_shed(roof={"framing": RoofFraming(sag_rods=0), "slope": FIVE_DEGREES}))
    q = analysis.linear.horizontal.shed["wind+y"].pressure
    load = q * (0.9 + 0.2) * 2 / math.cos(math.radians(5))
    assert forces_of(analysis, "wind+y", "Purlins", (9, 2))[:, MX].min() == pytest.approx(-load * 5**2 / 8, rel=0.005)


def test_a_truss_s_chord_carries_its_moment_over_its_depth():
    analysis = analyse(small_shed(length=38, roof={"eave": 1.5, "framing": RoofFraming(sag_rods=0, edge_width=2)}))
    moment = 0.25 * 5 * (6 * 4 - 4**2 / 2)  # at the node before the ridge, where a Pratt truss's last chord is cut
    tension = -forces_of(analysis, "live", "Bottom chords", (16.5, 6))[:, N].min()
    assert tension == pytest.approx(moment / (1.5 + 0.4), rel=0.03)


def test_a_panel_rests_on_its_foot_and_on_the_roof(shed):
    response, wind = column(shed, "wind+y"), shed.linear.horizontal.shed["wind+y"]
    load = wind.pressure * (0.7 - 0.2) * (17.8 - 0.05) / 6
    assert response.reactions[2, [1, 3], 0] == pytest.approx([-load * (6.5 - 6.5**2 / 2 / 6), 0], rel=1e-3, abs=1e-6)


def test_uplift_is_combined_with_the_favourable_dead_load(shed):
    factors = {each.name: each.factors for each in shed.steel.combinations}
    assert factors["1.0G + 1.4W+y"] == {"self_weight": 1.0, "dead": 1.0, "wind+y": 1.4}
    led_by_roof = factors["1.25Ga + 1.4Gc + 1.5Gd + 1.2Q + 1.5Qr + 0.84W+y_suction"]
    assert led_by_roof["live"] + led_by_roof["roof_live"] == pytest.approx(1.5)


def with_mezzanine():
    """A deck 3 m deep along the far wall, from end wall to end wall."""
    beams = [SteelBeam("VM1", ((0.09, 8), (17.91, 8)), "W 610 x 174")]
    beams += [SteelBeam(f"VM{n + 2}", ((1.6 + 2.96 * n, 8), (1.6 + 2.96 * n, 11.91)), "W 250 x 22.3") for n in range(6)]
    deck = Deck("D1", box(0.09, 8, 17.91, 11.91), live=3)
    return small_shed(height=7, plans=(Plan("Mezzanine", steel_beams=tuple(beams), decks=(deck,)), Plan("Roof")))


def test_a_mezzanine_bears_on_the_face_of_a_panel_and_props_it():
    analysis = analyse(with_mezzanine())
    lifts = analysis.linear.structure.lifts
    lower = next(index for index, lift in enumerate(lifts) if lift.pillar == "PA13")
    (_, top), (bottom, _) = column(analysis, "live").lift_forces[[lower, lower + 1], ..., 0]
    assert top[N] - bottom[N] == pytest.approx(3 * 2.96 * 3.91 / 2, rel=1e-3)
    assert abs(top[MX]) == pytest.approx((top[N] - bottom[N]) * 0.09, rel=1e-3)
    assert column(analysis, "wind-y").lift_forces[lower + 1, 0, MX, 0] == pytest.approx(0, abs=1e-6)


def test_a_turned_shed_has_the_same_forces(shed):
    turned = analyse(transformed(shed.project, 30, (500.0, -200.0)))
    for ours, theirs in (("wind+x", "wind+30"), ("wind-y_suction", "wind-120_suction"), ("live", "live")):
        expected = column(shed, ours).lift_forces
        assert column(turned, theirs).lift_forces == pytest.approx(expected, abs=1e-4 * np.abs(expected).max())


@pytest.mark.parametrize("truss", ["pratt", "howe", "warren"])
@pytest.mark.parametrize(("length", "spacing", "rods", "ties"), [(12, 9, 0, 1), (13, 5, 2, 3), (31, 4.3, 3, 9)])
def test_every_generated_roof_stands_and_props_every_panel(truss, length, spacing, rods, ties):
    project = small_shed(length, roof={"framing": RoofFraming(truss, spacing, 1.7, rods, ties, 3)})
    structure = analyse(project).linear.structure
    assert set(structure.frame.network.joint.tolist()) - {-1} == set(structure.lift_joints[:, 1].tolist())


def test_a_panel_that_nothing_props_is_named():
    project = small_shed()
    x = project.panels[1].path
    kept = [
        bar
        for bar in project.bars
        if not any(x[0][0] < end.at[0] < x[1][0] and end.at[1] == 0 and not end.rise for end in (bar.start, bar.end))
    ]
    with pytest.raises(PrumadaError, match="PA2 swings"):
        analyse(replace(project, bars=tuple(kept)))


def test_a_roof_without_its_purlins_is_refused():
    project = small_shed()
    with pytest.raises(PrumadaError, match="lack two purlins"):
        analyse(replace(project, bars=tuple(bar for bar in project.bars if bar.role not in ("purlin", "sag-rod"))))


@pytest.mark.parametrize(
    ("openings", "code", "words"),
    [
        ((PanelOpening(2, 0, 2, 2),), "opening-outside", "outside"),
        ((PanelOpening(1, 5, 1, 2),), "opening-outside", "6.5 m"),
        ((PanelOpening(0.2, 1, 1, 1),), "strip-too-narrow", "20 cm"),
        ((PanelOpening(1, 5, 1, 0.9),), "strip-too-narrow", "below the roof"),
        ((PanelOpening(1, 1, 1, 1), PanelOpening(1.5, 1.5, 1, 1)), "overlap", "meets opening 1"),
    ],
)
def test_a_bad_opening_is_refused(openings, code, words):
    with pytest.raises(InputError, match=words) as raised:
        validate(small_shed(openings={"PA3": openings}))
    assert (raised.value.finding.code, raised.value.finding.element) == (code, "PA3")


def test_a_shed_is_saved_whole(tmp_path):
    save_project(with_mezzanine(), tmp_path / "shed.prumada")
    assert load_project(tmp_path / "shed.prumada") == with_mezzanine()
