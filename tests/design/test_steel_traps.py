"""Structures that look better held, or stiffer, than they are."""

import math
from itertools import pairwise

import pytest
from msgspec.structs import replace

from builders import pillar
from prumada.analysis.building import analyse
from prumada.design.steel.building import demands_of
from prumada.design.steel.demands import TENSION
from prumada.design.steel.member import design_member
from prumada.exchange.calc_steel import calculate_steel_member
from prumada.model.profiles import profile_named
from prumada.model.project import Plan, PointLoad
from prumada.model.steel import Column, Composite, SteelBar, SteelBeam
from prumada.progress import silent
from prumada.sections.steel import UNIT_WEIGHT, steel_properties
from steel_builders import deck_floor, grid_columns, spot, steel_building
from steel_frames import check, designed, joists, lengths, roof

E = 200e6
XS = YS = (0.0, 6.0)


def section(name):
    return steel_properties(profile_named(name))


def plain(found):
    return [(round(each.x, 2), round(each.y, 2)) for each in found]


def on_blocks(points, plan=None, bars=(), **options):
    """On pillars so stout that they stand for rigid supports. Each is 2 m square, and centred on its point."""
    pillars = [pillar(f"P{n}", x, y, 2.0, 2.0) for n, (x, y) in enumerate(points)]
    return steel_building((), plan, bars, pillars, shear_deformation=False, **options)


def overhung(reach, backwards=False, **fields):
    """The roof's purlins run on past its second truss."""

    def longer(bar):
        ends = bar.start, replace(bar.end, at=(bar.end.at[0], 5.0 + reach))
        return replace(bar, start=ends[backwards], end=ends[not backwards], **fields)

    project = roof()
    inner = [f"purlin{x}" for x in (2, 4, 6, 8, 10)]
    return replace(project, bars=tuple(longer(bar) if bar.name in inner else bar for bar in project.bars))


@pytest.mark.parametrize(("levels", "unbraced"), [((0, 1, 2), 3), ((0, 2), 6)])
def test_a_deck_that_the_braces_pass_by_does_not_hold_the_columns(levels, unbraced):
    along_x = [(spot(0.0, y, a), spot(6.0, y, b)) for y in YS for a, b in pairwise(levels)]
    along_y = [(spot(x, 0.0, a), spot(x, 6.0, a + 1)) for x in XS for a in (0, 1)]
    bars = [SteelBar(f"B{n}", *ends, "W 250 x 73") for n, ends in enumerate(along_x + along_y)]
    found = lengths(steel_building(grid_columns(XS, YS), deck_floor(XS, YS), bars, storeys=2))
    assert plain(found["PM1"]) == plain(found["PM4"]) == [(3, unbraced)] * 2


@pytest.mark.parametrize("backwards", [False, True])
def test_a_cantilever_under_a_suspended_span_sags_at_its_tip(backwards):
    path = ((0.0, 0.0), (3.5, 0.0))[:: -1 if backwards else 1]
    beams = (
        SteelBeam("C", path, "W 310 x 28.3", start_fixed=not backwards, end_fixed=backwards),
        SteelBeam("S", ((3.5, 0.0), (8.5, 0.0)), "W 310 x 38.7"),
    )
    plan = Plan("Gerber", steel_beams=beams, loads=(PointLoad("F", (5.5, 0.0), live=70.0),))
    found = designed(on_blocks([(0.0, 0.0), (8.5, 0.0)], plan))
    tip = check(found["C"], "Deflection from live load and creep")
    expected = 1000 * 35 * 2.5**3 / (3 * E * section("W 310 x 28.3").inertia_x)
    assert (tip.demand, tip.capacity) == pytest.approx((expected, 5000 / 350), rel=0.01)
    assert not tip.passes
    assert check(found["S"], "Deflection").capacity == pytest.approx(4000 / 350)


def planted(stops, supports, at):
    """Fixed-ended beams between the stops carry a column, which carries 5 kN."""
    beams = (SteelBeam(f"V{a:g}", ((a, 0.0), (b, 0.0)), "W 310 x 97", 0, True, True) for a, b in pairwise(stops))
    lower, upper = Plan("Transfer", steel_beams=tuple(beams)), Plan("Top", loads=(PointLoad("F", (at, 0.0), live=5),))
    project = on_blocks([(x, 0.0) for x in supports], lower, storeys=2, height=1.0)
    return replace(
        project,
        plans=(lower, upper),
        storeys=(project.storeys[0], replace(project.storeys[1], plan="Top")),
        columns=(Column("PM1", (at, 0.0), "W 150 x 22.5", first="S2"),),
    )


def test_a_column_that_stands_on_a_beam_is_no_support_of_it():
    rigidity, title = E * section("W 310 x 97").inertia_x, "Deflection from live load and creep"
    girder = planted((0.0, 4.0, 8.0), (0.0, 8.0), 4.0)
    assert plain(lengths(girder)["V0"]) == [(6, 6)]
    sag = check(designed(girder)["V0"], title)
    assert (sag.demand, sag.capacity) == pytest.approx((5000 * 6**3 / (192 * rigidity), 6000 / 350), rel=0.01)
    sag = check(designed(planted((0.0, 3.0), (0.0,), 3.0))["V0"], title)
    assert (sag.demand, sag.capacity) == pytest.approx((5000 * 2**3 / (3 * rigidity), 4000 / 350), rel=0.01)


def test_a_hanger_holds_up_the_beams_at_its_foot_but_not_those_at_its_head():
    project = planted((0.0, 4.0, 8.0), (0.0, 8.0), 4.0)
    girder, top = project.plans
    hung = tuple(
        replace(each, name=f"H{n}", start_fixed=False, end_fixed=False) for n, each in enumerate(girder.steel_beams)
    )
    plans = replace(girder, steel_beams=hung), replace(top, steel_beams=girder.steel_beams)
    found = lengths(replace(project, plans=plans))
    assert (plain(found["V0"]), plain(found["H0"])) == ([(6, 6)], [(3, 3)])


def test_a_trussed_beam_sags_between_its_columns():
    """A king post, by the unit load on a pinned truss, in parallel with the beam's own bending."""
    tie, post, top = "2L 50.8 x 4.76", "W 150 x 13", "W 150 x 22.5"
    low, ends = spot(5.0, 0.0, 1, -0.4), (spot(0.0, 0.0, 1), spot(10.0, 0.0, 1))
    bars = [SteelBar(f"T{n}", end, low, tie, "web") for n, end in enumerate(ends)]
    bars.append(SteelBar("K", spot(5.0, 0.0, 1), low, post, "post", start_fixed=True))
    beam = SteelBeam("V", ((0.0, 0.0), (10.0, 0.0)), top)
    plan = Plan("Trussed", steel_beams=(beam,), loads=(PointLoad("F", (5.0, 0.0), live=2.0),))
    project = steel_building(grid_columns((0.0, 10.0), (0.0,), "W 150 x 22.5"), plan, bars, height=6.0)
    slope = math.hypot(5, 0.4)
    truss = (2 * (slope / 0.8) ** 2 * slope / section(tie).area + (5 / 0.8) ** 2 * 10 / section(top).area) / E
    stiffness = 1 / truss + 48 * E * section(top).inertia_x / 10**3
    sag = check(designed(project)["V"], "Deflection from live load and creep")
    assert (sag.demand, sag.capacity) == pytest.approx((2000 / stiffness, 10_000 / 350), rel=0.01)


def test_a_bracket_sags_at_the_tip_that_its_strut_holds_up():
    top, strut = "W 200 x 46.1", "W 150 x 22.5"
    upper = Plan(
        "Bracket",
        steel_beams=(SteelBeam("V", ((1.0, 0.0), (5.0, 0.0)), top, start_fixed=True),),
        loads=(PointLoad("F", (5.0, 0.0), live=20.0),),
    )
    bars = [SteelBar("B", spot(1.0, 0.0, 1), spot(5.0, 0.0, 2), strut, "chord", True)]
    project = on_blocks([(0.0, 0.0)], bars=bars, storeys=2, height=1.0)
    storeys = (project.storeys[0], replace(project.storeys[1], plan=upper.name))
    found = designed(replace(project, plans=(*project.plans, upper), storeys=storeys))
    truss = (4**2 * 4 / section(top).area + 17**1.5 / section(strut).area) / E
    bent = 3 * E * (section(top).inertia_x / 4**3 + section(strut).inertia_x / 17**1.5 * 17 / 16)
    sag = check(found["V"], "Deflection from live load and creep")
    assert (sag.demand, sag.capacity) == pytest.approx((20_000 / (1 / truss + bent), 8000 / 350), rel=0.02)
    whole = check(found["B"], "Deflection of the truss")
    assert whole.capacity == pytest.approx(8000 / 250)
    assert whole.demand > sag.demand


def test_a_ridge_purlin_that_holds_nothing_does_not_shorten_the_rafters():
    bars, ys = [], (0.0, 4.0, 8.0)
    for y in ys:
        # Only the end frames are fixed at their eaves.
        stops = spot(0.0, y, 1), spot(4.0, y, 1, 3.0), spot(8.0, y, 1)
        bars += [SteelBar(f"R{y:g}-{n}", stops[n], stops[1], "W 150 x 22.5", "chord", y != 4, True) for n in (0, 2)]
    bars.append(SteelBar("ridge", spot(4.0, 0.0, 1, 3.0), spot(4.0, 8.0, 1, 3.0), "W 150 x 13", "purlin"))
    found = lengths(steel_building(grid_columns((0.0, 8.0), ys), bars=bars))
    assert all(plain(found[bar.name]) == [(5, 10)] for bar in bars[:-1])


@pytest.mark.parametrize(("backwards", "roll_deg"), [(False, 0.0), (True, 0.0), (False, 180.0)])
def test_a_purlin_that_overhangs_the_end_truss(backwards, roll_deg):
    project = overhung(3.0, backwards, roll_deg=roll_deg)
    assert sorted(plain(lengths(project)["purlin4"])) == [(5, 5), (6, 6)]
    own = section("W 150 x 13")
    tip = UNIT_WEIGHT * own.area * 3 * (4 * 3**2 * 5 - 5**3 + 3 * 3**3) / (24 * E * own.inertia_x)
    # The end truss carries more and sags more, which tilts the overhang.
    linear = analyse(project).linear
    rises = linear.full.node_displacements[:, 2, linear.cases.index("self_weight")]
    near, far = (rises[(linear.structure.frame.network.points == (4, y, 5)).all(axis=1)].item() for y in (0, 5))
    sag = check(designed(project)["purlin4"], "Deflection")
    assert (sag.demand, sag.capacity) == pytest.approx((1000 * (tip + (near - far) * 3 / 5), 6000 / 180), rel=0.03)


def test_a_short_overhang_that_the_span_behind_lifts_does_not_govern():
    assert check(designed(overhung(0.3))["purlin4"], "Deflection").capacity == pytest.approx(5000 / 180)


def test_a_trim_on_the_tips_of_purlins_holds_none_of_them():
    project = overhung(3.0)
    # This purlin is soft for its weight, so the trim lifts its tip.
    bars = [replace(bar, profile="2L 50.8 x 12") if bar.name == "purlin6" else bar for bar in project.bars]
    bars.append(SteelBar("trim", spot(2.0, 8.0, 1), spot(10.0, 8.0, 1), "L 63.5 x 4.76"))
    found = lengths(replace(project, bars=tuple(bars)))
    assert all(plain(found[f"purlin{x}"])[1] == (6, 6) for x in (2, 4, 6, 8, 10))


def test_a_single_angle_sags_about_its_principal_axes():
    """The commentary to AISC 360-16, F10.2, gives 1.56 times the sag that the inertia along a leg would."""
    own = section("L 101.6 x 6.35")
    along_a_leg = 5000 * UNIT_WEIGHT * own.area * 5**4 / (384 * E * own.inertia_x)
    found = check(designed(roof(purlin="L 101.6 x 6.35"))["purlin4"], "Deflection")
    assert found.demand == pytest.approx(1.56 * along_a_leg, rel=0.02)


def test_a_continuous_angle_bows_about_its_least_axis():
    found = calculate_steel_member({"profile": "L 100 x 10", "length": 3, "one_leg": False, "n": 60, "mx": 1})
    b1 = 1 / (1 - 60 * 3**2 / (math.pi**2 * 0.8 * E * section("L 100 x 10").least_inertia))
    assert next(each["demand"] for each in found["checks"] if each["title"] == "Bending about x") == pytest.approx(b1)


def test_a_thin_angle_twists_even_when_joined_by_one_leg():
    """Its legs buckle at about G·(t/b)², and no member passes its elastic buckling load."""
    found = calculate_steel_member({"profile": "L 100 x 3", "length": 1.0})["compression_resistance"]
    assert found < 0.877 / 1.1 * 77e6 * (3 / 98.5) ** 2 * section("L 100 x 3").area


def test_tension_takes_its_whole_share_from_a_composite_beam():
    """With the steel all yielding, a tension T leaves the slab Aa·fyd − T for the couple."""
    project = joists(profile="W 360 x 32.9", span=8.0, beam={"composite": Composite(propped=True)})
    demand = next(each for each in demands_of(analyse(project), silent) if each.member.name == "V2")
    (piece,) = demand.forces.pieces
    piece.peaks[TENSION] = 0.25 * 0.75 * section("W 360 x 32.9").area * 450e3 / 1.35
    found = design_member(demand, project.steel)
    alone = check(found, "Moment of the composite section").utilisation
    assert check(found, "Axial force with bending").demand == pytest.approx(0.25 + alone, abs=2e-3)
