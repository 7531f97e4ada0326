"""Unbraced lengths, read from the structure."""

import pytest
from msgspec.structs import replace

from builders import box
from prumada.model.project import Plan, PointLoad
from prumada.model.steel import Deck, SteelBar, SteelBeam
from steel_builders import braced_block, deck_floor, grid_columns, spot, steel_building
from steel_frames import check, designed, lengths, mast, roof

XS = YS = (0.0, 6.0)


def plain(found):
    return [(round(each.x, 2), round(each.y, 2)) for each in found]


def two_storeys(lower, bars=()):
    """Only the upper floor has a deck."""
    project = steel_building(grid_columns(XS, YS), deck_floor(XS, YS), bars, storeys=2)
    storeys = (replace(project.storeys[0], plan=lower.name), project.storeys[1])
    return replace(project, plans=(lower, *project.plans), storeys=storeys)


def strut(fixed=False):
    return Plan("Strut", steel_beams=(SteelBeam("E", ((0.0, 0.0), (6.0, 0.0)), "W 250 x 32.7", 0, fixed, fixed),))


def test_a_free_top_is_a_cantilever():
    assert plain(lengths(mast(100.0))["PM1"]) == [(6, 6)]
    assert plain(lengths(mast(10.0, storeys=2))["PM1"]) == [(12, 12)] * 2


def test_a_column_passes_an_empty_level_unbraced():
    assert plain(lengths(two_storeys(Plan("Void")))["PM1"]) == [(6, 6)] * 2


def test_a_strut_holds_a_column_only_along_itself_and_only_if_it_is_held():
    assert plain(lengths(two_storeys(strut()))["PM1"]) == [(6, 6)] * 2
    diagonal = SteelBar("B", spot(6.0, 0.0, 0), spot(0.0, 0.0, 1), "W 150 x 22.5")
    braced = lengths(two_storeys(strut(), [diagonal]))
    assert plain(braced["PM1"]) == plain(braced["PM2"]) == [(6, 3)] * 2
    assert plain(braced["PM3"]) == [(6, 6)] * 2
    assert plain(lengths(two_storeys(strut(fixed=True)))["PM1"]) == [(6, 3)] * 2


def test_a_deck_holds_top_flanges_and_joists_hold_girders():
    found = lengths(braced_block(1))
    assert plain(found["PM1"]) == [(3, 3)]
    # The braces prop this beam, but nothing holds its bottom flange there.
    assert [(each.x, each.twist, each.top_held) for each in found["VM1"]] == [(3, 6, True)] * 2
    assert [(each.x, each.twist) for each in found["VM3"]] == [(6, 6)]
    assert [(each.x, each.lateral) for each in found["VM8"]] == [(6, 3)] * 2


def test_a_joist_between_two_bare_girders_holds_neither():
    floor = replace(deck_floor(XS, YS), decks=())
    assert plain(lengths(steel_building(grid_columns(XS, YS), floor))["VM4"]) == [(6, 6)] * 2
    diagonal = SteelBar("B", spot(0.0, 0.0, 1), spot(6.0, 3.0, 1), "L 101.6 x 6.35")
    assert plain(lengths(steel_building(grid_columns(XS, YS), floor, [diagonal]))["VM4"]) == [(6, 3)] * 2


def test_bars_that_only_cross_do_not_hold_each_other():
    ends = [(spot(0.0, 0.0, 0), spot(4.0, 0.0, 1)), (spot(4.0, 0.0, 0), spot(0.0, 0.0, 1))]
    bars = [SteelBar(f"B{n}", a, b, "2L 76.2 x 6.35") for n, (a, b) in enumerate(ends)]
    assert plain(lengths(steel_building(grid_columns((0.0, 4.0), (0.0,)), bars=bars))["B0"]) == [(5, 5)]


@pytest.mark.parametrize("rise", [0.0, 0.001])
def test_a_strut_drawn_as_two_bars_has_the_length_of_both(rise):
    stops = spot(0.0, 0.0, 1), spot(3.0, 0.0, 1, rise), spot(6.0, 0.0, 1)
    bars = [SteelBar(f"B{n}", *stops[n : n + 2], "W 150 x 22.5", "chord", n == 1, n == 0) for n in range(2)]
    found = lengths(steel_building(grid_columns(XS, (0.0,)), bars=bars))
    assert plain(found["B0"]) == plain(found["B1"]) == [(6, 6)]


def test_rafters_buckle_sideways_across_their_ridge():
    stops = spot(0.0, 0.0, 1), spot(4.0, 0.0, 1, 3.0), spot(8.0, 0.0, 1)
    bars = [SteelBar(f"B{n}", *stops[n : n + 2], "W 150 x 22.5", "chord", True, True) for n in range(2)]
    assert plain(lengths(steel_building(grid_columns((0.0, 8.0), (0.0,)), bars=bars))["B0"]) == [(5, 10)]


def test_purlins_hold_a_top_chord_only_in_a_braced_roof():
    braced, loose = lengths(roof()), lengths(roof(braced=False))
    assert plain(braced["top1"]) == [(2, 2)] * 6
    assert plain(loose["top1"]) == [(2, 12)] * 6
    assert plain(braced["web1-0"]) == plain(braced["web1-2"]) == [(2.24, 2.24)]
    assert braced["web1-2"][0].one_leg
    assert plain(braced["purlin4"]) == [(5, 5)]
    assert plain(braced["PM1"]) == [(10, 10)]


def test_a_bottom_chord_is_free_sideways_from_support_to_support_until_knees_hold_it():
    assert plain(lengths(roof())["bottom1"]) == [(2, 12.47)] * 4
    assert plain(lengths(roof(knees=True))["bottom1"]) == [(2, 6.24)] * 4


def test_a_cantilever_with_an_edge_beam_on_its_tip_is_still_a_cantilever():
    beams = [SteelBeam(f"C{y:g}", ((0.0, y), (2.0, y)), "W 310 x 38.7", start_fixed=True) for y in (0.0, 3.0)]
    beams.append(SteelBeam("E", ((2.0, 0.0), (2.0, 3.0)), "W 200 x 15"))
    plan = Plan("Canopy", steel_beams=tuple(beams), loads=(PointLoad("F", (2.0, 1.5), live=4.0),))
    project = steel_building(grid_columns((0.0,), (0.0, 3.0)), plan)
    assert plain(lengths(project)["C0"]) == [(4, 4)]
    assert check(designed(project)["C0"], "Deflection").capacity == pytest.approx(4000 / 350)
    beams.append(SteelBeam("F", ((0.0, 0.0), (0.0, 3.0)), "W 200 x 15"))
    decked = replace(plan, steel_beams=tuple(beams), decks=(Deck("D", box(0.0, 0.0, 2.0, 3.0), 90.0),))
    assert plain(lengths(replace(project, plans=(decked,)))["C0"]) == [(4, 2)]


def test_a_roof_turned_on_plan_rounded_to_millimetres_and_drawn_backwards_has_the_same_lengths():
    def turned(at):
        return round(0.8387 * at[0] - 0.5446 * at[1], 3), round(0.5446 * at[0] + 0.8387 * at[1], 3)

    def drawn_again(bar):
        end, start = (replace(each, at=turned(each.at)) for each in (bar.start, bar.end))
        upright = start.at == end.at
        fixed = {"start_fixed": bar.end_fixed, "end_fixed": bar.start_fixed}
        return replace(bar, start=start, end=end, roll_deg=33.0 * upright, **fixed)

    project = roof(knees=True)
    columns = tuple(replace(each, at=turned(each.at), angle_deg=33.0) for each in project.columns)
    other = lengths(replace(project, columns=columns, bars=tuple(map(drawn_again, project.bars))))
    for name, found in lengths(project).items():
        assert plain(other[name])[::-1] == [pytest.approx(each, abs=0.011) for each in plain(found)], name
