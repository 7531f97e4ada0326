import math

import pytest
import shapely
from msgspec.structs import replace

from builders import (
    MODULUS,
    beam,
    box,
    building,
    grid_beams,
    grid_building,
    grid_pillars,
    grid_slabs,
    pillar,
)
from prumada.analysis.structure import FloorCache
from prumada.findings import InputError, UnstableStructureError
from prumada.model.edits import structural_part, with_own_bars
from prumada.model.geometry import footprint_in
from prumada.model.project import (
    Circle,
    Concrete,
    Pillar,
    Plan,
    PointLoad,
    Polygon,
    Rectangle,
    SectionChange,
    Slab,
    Wind,
)
from prumada.model.steel import Column
from prumada.pipeline import process
from prumada.progress import CancelledError, silent
from prumada.sizing import Chosen, Limits, size_members
from prumada.sizing.sizes import Sizes
from prumada.sizing.stiffness import stiffened

THIN_L = Polygon(((-0.1, -0.1), (0.2, -0.1), (0.2, 0.02), (0.02, 0.02), (0.02, 0.2), (-0.1, 0.2)))
CORNER_BARS = tuple((x, y, 10.0) for x in (-0.06, 0.06) for y in (-0.06, 0.06))


def portal(wall_load=40.0, h=0.3, span=5.0):
    """One hinged beam between two pillars."""
    hinged = beam("V1", (0, 0), (span, 0), h=h, wall_load=wall_load, start_fixity=0, end_fixity=0)
    return building([pillar("P1", 0, 0, 0.4), pillar("P2", span, 0, 0.4)], Plan("Floor", (hinged,)))


def loaded_corner(corner, load, storeys=1):
    """A bay of beams, with `corner` at the origin under a load on every floor."""
    plan = Plan("Floor", grid_beams((0, 4), (0, 4)), loads=(PointLoad("C1", (0, 0), load),))
    return building([corner, *grid_pillars((0, 4), (0, 4), 0.4, 0.4)[1:]], plan, storeys=storeys)


def after(sizing):
    return {change.name: change.after for change in sizing.changes}


def test_a_building_that_passes_is_left_alone():
    project = portal(wall_load=5, h=0.5)
    sizing = size_members(project)
    assert (sizing.project, sizing.changes, sizing.remaining, sizing.rounds) == (project, (), (), 1)
    assert sizing.passes


def test_sizes_rise_to_the_minimums_of_the_standard_even_where_widths_are_kept():
    xs = ys = (0, 2)
    plan = Plan("Floor", grid_beams(xs, ys, b=0.1, h=0.3), grid_slabs(xs, ys, 0.05))
    sizing = size_members(building(grid_pillars(xs, ys, 0.12, 0.2), plan), Limits(widths="keep"))
    assert sizing.passes
    sizes = after(sizing)
    # 360 cm² at 14 cm takes 25.8 cm; a beam needs 12 cm, and a roof 7 cm.
    assert (sizes["P1"], sizes["VX1"]) == (Rectangle(0.14, 0.3), Rectangle(0.12, 0.3))
    assert 0.07 <= sizes["L1"] <= 0.08


def test_a_beam_gets_about_the_least_depth_that_passes():
    sizing = size_members(portal())
    (change,) = sizing.changes
    assert (change.name, change.place, change.before, change.after.b) == ("V1", "Floor", Rectangle(0.2, 0.3), 0.2)
    assert sizing.results.project == structural_part(sizing.project)
    assert process(sizing.project).status == "pass"
    assert process(portal(h=change.after.h - 0.1)).status == "fail"


def test_the_limit_that_stops_a_member_is_named():
    sizing = size_members(portal(), Limits(beam_depth=0.35, widths="keep"))
    assert not sizing.passes
    assert after(sizing) == {"V1": Rectangle(0.2, 0.35)}
    (left,) = sizing.remaining
    assert (left.name, left.status) == ("V1", "fail")
    assert str(left.limit) == "The greatest beam depth is 35 cm. It must keep its width."


def test_a_beam_widens_only_once_it_cannot_deepen():
    sizing = size_members(portal(330, 0.4, span=2.5), Limits(beam_depth=0.45, beam_width=0.5))
    assert sizing.passes
    assert after(sizing)["V1"].b > 0.2
    assert after(sizing)["V1"].h == 0.45


def test_only_the_chosen_members_change():
    sizing = size_members(portal(), Limits(only=frozenset({Chosen("pillar", "P1")})))
    assert sizing.changes == ()
    assert "not among the members chosen" in str(sizing.remaining[0].limit)


def test_a_carrier_becomes_as_deep_as_the_beam_that_it_carries():
    beams = (*grid_beams((0, 4), (0, 4), h=0.4), beam("V9", (2, 0), (2, 4), h=0.5, wall_load=3))
    sizing = size_members(building(grid_pillars((0, 4), (0, 4)), Plan("Floor", beams)))
    assert after(sizing) == {"VX1": Rectangle(0.2, 0.5), "VX2": Rectangle(0.2, 0.5)}
    assert sizing.passes


def short_span_beside_a_long_one():
    """The short span is 0.9 m clear, and 0.3·h more at each end: three depths at h = 37.5 cm."""
    pillars = [pillar(f"P{index}", x, 0) for index, x in enumerate((0, 5, 6.2))]
    return building(pillars, Plan("Floor", (beam("V1", (0, 0), (6.2, 0), h=0.3, wall_load=60),)))


def pillar_beside_a_short_beam():
    """1 m less half of each pillar, and 12 cm more at each end, must reach two depths: P1 may be 58 cm long."""
    short = beam("V1", (0, 0), (0, 1), h=0.4, start_fixity=0, end_fixity=0)
    plan = Plan("Floor", (short,), loads=(PointLoad("C1", (0, 0), 3400),))
    return building([pillar("P1", 0, 0, 0.25, 0.3), pillar("P2", 0, 1)], plan, height=1.5)


def test_neither_a_beam_nor_a_pillar_has_room_to_make_a_deep_beam():
    sizes = Sizes(short_span_beside_a_long_one(), Limits())
    assert 0.35 <= sizes.deepest(sizes.part("beam", "V1", 0))[0] <= 0.375
    sizes = Sizes(pillar_beside_a_short_beam(), Limits())
    assert [sizes.blocker(sizes.part("pillar", "P1", 0), Rectangle(0.25, h)) for h in (0.55, 0.6)] == [None, "V1"]


@pytest.mark.long
def test_a_beam_is_not_deepened_into_a_deep_beam():
    assert 0.35 <= after(size_members(short_span_beside_a_long_one()))["V1"].h <= 0.375


@pytest.mark.long
def test_a_pillar_does_not_lengthen_until_a_short_beam_beside_it_is_a_deep_beam():
    sizing = size_members(pillar_beside_a_short_beam())
    assert sizing.passes
    assert after(sizing)["P1"].h <= 0.58


def test_a_pillar_has_no_room_to_grow_into_a_steel_column():
    project = replace(portal(), columns=(Column("PM1", (0, 0.45), "W 200 x 35.9"),))
    sizes = Sizes(project, Limits())
    assert [sizes.blocker(sizes.part("pillar", "P1", 0), Rectangle(0.4, h)) for h in (0.6, 0.8)] == [None, "PM1"]


def test_the_held_corner_stays_in_every_storey_and_the_lower_section_stays_the_larger():
    above = SectionChange("S2", Rectangle(0.2, 0.2), (0, -0.05))
    corner = pillar("P1", 0, 0.05, 0.2, 0.3, held="bottom-left", changes=(above,))
    sizing = size_members(loaded_corner(corner, 800, storeys=2))
    assert sizing.passes
    lower, upper = (footprint_in(sizing.project, sizing.project.pillars[0], storey).shape for storey in (0, 1))
    assert lower.bounds[:2] == pytest.approx((-0.1, -0.1))
    assert upper.bounds[:2] == pytest.approx((-0.1, -0.1))
    assert lower.buffer(1e-6).contains(upper)
    # Nd = 1.4 × 1600 kN, on 0.85·fcd and 4% of steel at 420 MPa.
    assert lower.area > max(2240 / (18_214 + 16_800), upper.area)
    assert [change.place for change in sizing.changes if change.name == "P1"] == ["S1", "S2"]


@pytest.mark.parametrize(("section", "load"), [(Circle(0.2), 900), (THIN_L, 10)])
def test_round_and_polygonal_pillars_grow_and_still_meet_their_beams(section, load):
    sizing = size_members(loaded_corner(Pillar("P1", (0, 0), section), load))
    assert type(after(sizing)["P1"]) is type(section)
    assert all(each.status == "pass" for each in sizing.results.verdicts if each.name == "P1")
    assert footprint_in(sizing.project, sizing.project.pillars[0], 0).shape.intersects(shapely.Point(0, 0))


def test_a_pillar_does_not_grow_into_its_neighbour():
    project = loaded_corner(pillar("P1", 0, 0, 0.2, 0.25), 2500)
    project = replace(project, pillars=(*project.pillars, pillar("P9", 0, -0.32)))
    sizing = size_members(project, Limits(widths="keep"))
    assert after(sizing)["P1"] == Rectangle(0.2, 0.3)
    assert any("P9 leaves it no room" in str(each.limit) for each in sizing.remaining)


def test_own_bars_are_kept_unless_released_and_then_the_change_says_so():
    project = with_own_bars(loaded_corner(pillar("P1", 0, 0, 0.2, 0.2), 1200), "P1", 0, CORNER_BARS)
    kept = size_members(project)
    assert kept.project == project
    assert "your own bars" in str(kept.remaining[0].limit)
    released = size_members(project, Limits(release_bars=True))
    assert released.passes
    assert released.project.pillars[0].own_bars == ()
    assert [(change.name, change.releases_bars) for change in released.changes] == [("P1", True)]


def flagpole():
    return building([pillar("P1", 0, 0, 0.15, 0.6)], Plan("Top", loads=(PointLoad("C1", (0, 0), 2000),)), height=2)


def test_buckling_is_cured_in_the_weak_direction():
    with pytest.raises(UnstableStructureError):
        process(flagpole())
    sizing = size_members(flagpole())
    section = after(sizing)["P1"]
    assert sizing.passes
    assert math.pi**2 * MODULUS * section.h * section.b**3 / 12 / 4**2 > 1.4 * 2000
    assert 0.15 < section.b <= 0.35


def test_a_structure_that_buckles_at_the_limits_says_so():
    with pytest.raises(UnstableStructureError, match="No sizes within the limits"):
        size_members(flagpole(), Limits(pillar_width=0.15, pillar_length=0.6))


def tower(v0=35):
    xs, ys = (0, 4), (0, 4)
    plan = Plan("Floor", grid_beams(xs, ys, h=0.3), grid_slabs(xs, ys))
    return building(grid_pillars(xs, ys, 0.2, 0.25), plan, storeys=5, wind=Wind(v0, "II"), mesh_size=1)


def test_slabs_are_not_thickened_for_a_drift_that_is_out_of_reach():
    sizes = Sizes(tower(50), Limits(only=frozenset({Chosen("slab", "L1", "Floor")})))
    assert stiffened(sizes, FloorCache(), silent).project == tower(50)


def test_drift_and_gamma_z_are_brought_within_their_limits_and_no_further():
    sizing = size_members(tower())
    assert sizing.passes
    stability = sizing.results.analysis.linear.stability
    assert 0.7 * 15 / 1700 < max(each.sway.max() for each in stability) <= 15 / 1700
    assert max(each.gamma_z for each in stability) <= 1.3


def test_a_flat_slab_is_thickened_until_it_neither_punches_nor_sags():
    slab = Slab("L1", box(-0.5, -0.5, 5.5, 5.5), 0.12, live=5)
    sizing = size_members(building(grid_pillars((0, 5), (0, 5)), Plan("Floor", slabs=(slab,)), mesh_size=1))
    assert sizing.passes
    assert 0.16 <= after(sizing)["L1"] <= 0.22


def test_concrete_too_poor_for_the_exposure_makes_nothing_grow():
    sizing = size_members(replace(portal(5, 0.5), concrete=Concrete(20, "III")))
    assert (sizing.changes, sizing.passes) == ((), False)
    assert all("suit the exposure" in str(each.limit) for each in sizing.remaining if each.kind)


def test_progress_only_advances_and_can_cancel():
    fractions = []
    size_members(portal(h=0.45), progress=lambda fraction, _: fractions.append(round(fraction, 9)))
    assert fractions == sorted(fractions)

    def cancel(fraction, _):
        if fraction > 0.3:
            raise CancelledError

    with pytest.raises(CancelledError):
        size_members(portal(h=0.45), progress=cancel)


def test_a_step_of_nothing_is_refused():
    with pytest.raises(InputError, match="step"):
        size_members(grid_building(), Limits(step=0))
