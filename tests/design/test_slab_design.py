"""Slabs against closed forms and hand calculations. C30, exposure II (cover 2.5 cm), CA-50."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from builders import beam, box, building, grid_building, grid_pillars, pillar, transformed, with_options, with_plans
from prumada.analysis.building import analyse
from prumada.design.floor_group import floor_groups
from prumada.design.slabs import SlabForces, design_slabs
from prumada.design.slabs.moments import wood_armer
from prumada.findings import InputError
from prumada.model.own_slab_steel import OwnSlabBars, OwnSlabSteel
from prumada.model.project import Circle, Concrete, Pillar, Plan, PointLoad, Slab

FYD = 500e3 / 1.15
BLOCK = 0.85 * 30e3 / 1.4
FCTM = 300 * 30 ** (2 / 3)


def designed(project):
    (group, *_) = floor_groups(analyse(project))
    forces = SlabForces(group)
    for storey in group.forces():
        forces.add(storey)
    return design_slabs(forces)


def check(design, title):
    return next(each for each in design.checks if str(each.title) == title)


def failures(design):
    return {str(each.title) for each in design.checks if not each.passes}


def with_slabs(project, **fields):
    return with_plans(project, slabs=tuple(replace(slab, **fields) for slab in project.plans[0].slabs))


def meshes(diameter_mm, spacing):
    """As given on the bottom in x, and ø6.3 c/15 in the other three layers."""
    others = [OwnSlabBars(face, direction, 6.3, 0.15) for face, direction in (("bottom", 1), ("top", 0), ("top", 1))]
    return OwnSlabSteel((OwnSlabBars("bottom", 0, diameter_mm, spacing), *others))


def one_way(live=3.0, **fields):
    """4 m between two deep beams without torsional stiffness, and 20 m long. g = 0.12 × 25 + 1 = 4 kN/m²."""
    beams = tuple(beam(f"V{x}", (x, -3), (x, 23), h=3.0) for x in (0, 4))
    slab = Slab("L1", box(0, 0, 4, 20), 0.12, finishes=1.0, live=live, **fields)
    plan = Plan("Floor", beams, (slab,))
    return building(grid_pillars((0, 4), (-3, 23), 1.0, 4.0), plan, height=4.0, beam_torsion=0.001)


def balcony(thickness=0.12, **fields):
    """1.5 m from the face of a wall, along its whole 6 m."""
    slab = Slab("L1", box(0, 0, 1.6, 6), thickness, finishes=1.0, live=2.5, **fields)
    return building([pillar("P1", 0, 3, 0.2, 6.0)], Plan("Floor", (), (slab,)))


def flat_slab(**options):
    lines = (0, 6, 12, 18)
    slab = Slab("L1", box(-0.2, -0.2, 18.2, 12.2), 0.22, finishes=1.5, live=2.0)
    return building(grid_pillars(lines, lines[:3], 0.4, 0.4), Plan("Floor", (), (slab,)), **options)


def middle(design, values, point):
    return values[np.linalg.norm(design.demands.points - point, axis=1).argmin()]


@pytest.mark.parametrize(
    ("moments", "bottom", "top"),
    [
        ((10, 6, 2), (12, 8), (0, 0)),
        ((0, 0, -5), (5, 5), (5, 5)),
        # my + |mxy| < 0, so the bottom has 10 + 16/8 in x alone; the top has 8 + 16/10 in y alone.
        ((10, -8, 4), (12, 0), (0, 9.6)),
        ((-7, -3, 1), (0, 0), (8, 4)),
    ],
)
def test_wood_armer_by_hand(moments, bottom, top):
    found = wood_armer(*(np.array([float(value)]) for value in moments))[..., 0]
    assert found == pytest.approx(np.array([bottom, top]), abs=1e-9)


def test_wood_armer_covers_the_moment_on_every_section():
    mx, my, mxy = np.random.default_rng(1).normal(size=(3, 500))
    angles = np.linspace(0, np.pi, 90)[:, None]
    cos, sin = np.cos(angles), np.sin(angles)
    normal = mx * cos**2 + my * sin**2 + 2 * mxy * sin * cos
    for (along_x, along_y), sign in zip(wood_armer(mx, my, mxy), (1, -1), strict=True):
        assert (along_x * cos**2 + along_y * sin**2 >= sign * normal - 1e-9).all()


def test_one_way_slab_by_hand():
    (design,) = designed(one_way())
    # m = 1.4 × 7 × 4²/8 = 19.6 kN·m/m. With ø10, d = 9 cm, λx = 1.288 cm and As = 5.40 cm²/m.
    assert middle(design, design.demands.ultimate, (2, 10))[0, 0] == pytest.approx(19.6, rel=0.02)
    area, depth = (values[0, 0, 0] for values in design.steel_at(np.array([[2.0, 10.0]])))
    needed = BLOCK * (depth - math.sqrt(depth**2 - 2 * 19.6 / BLOCK)) / FYD
    assert needed <= area <= 1.25 * needed
    assert design.status == "pass"
    assert not design.is_cantilever
    assert check(design, "Minimum thickness").demand == pytest.approx(7)


def test_resistance_shear_and_crack_width_by_hand():
    (design,) = designed(one_way(own_steel=meshes(10.0, 0.125)))
    area, depth = math.pi * 0.005**2 / 0.125, 0.09
    assert check(design, "Bending, bottom x").capacity == pytest.approx(area * FYD * (depth - area * FYD / BLOCK / 2))

    # VSd at d from the face is 9.8 × (2 − 0.1 − 0.09); a free end of the slab draws a little more.
    shear = check(design, "Shear without stirrups")
    assert 9.8 * 1.81 <= shear.demand <= 1.15 * 9.8 * 1.81
    # The faintest hogging at the support makes the lighter top mesh the tension steel: the safer of the two.
    stress = 0.25 * 0.7 * FCTM / 1.4
    top_area, top_depth = math.pi * 0.00315**2 / 0.15, 0.12 - 0.025 - 1.5 * 0.0063
    least = stress * (1.6 - top_depth) * (1.2 + 40 * top_area / top_depth) * top_depth
    most = stress * (1.6 - depth) * (1.2 + 40 * area / depth) * depth
    assert least - 1e-6 <= shear.capacity <= most + 1e-6

    # Frequent: (4 + 0.4 × 3) × 2 = 10.4 kN·m/m, and up to 1/(1 − ν²) more at the free ends.
    ratio = 15 * area
    axis = math.sqrt(ratio**2 + 2 * ratio * depth) - ratio
    sigma = 10.4 / (area * (depth - axis / 3))
    common = 10 / (12.5 * 2.25) * sigma / 210e6
    width = common * min(3 * sigma / FCTM, 4 / (area / (0.03 + 0.075)) + 45)
    assert width <= check(design, "Crack width").demand <= 1.1 * width


def test_cantilever_by_hand():
    (design,) = designed(balcony())
    # γn = 1.95 − 0.05 × 12 = 1.35; m = 1.35 × 1.4 × 6.5 × 1.5²/2 = 13.82 kN·m/m.
    assert design.is_cantilever
    assert design.status == "pass"
    assert middle(design, design.demands.ultimate, (0.1, 3))[1, 0] == pytest.approx(13.82, rel=0.03)
    area, depth = (values[0, :, 0] for values in design.steel_at(np.array([[0.1, 3.0]])))
    assert area[1] * FYD * (depth[1] - area[1] * FYD / BLOCK / 2) >= 13.82
    # 20.6: the bottom bars carry the permanent 4 × 1.5²/2.
    assert area[0] * FYD * (depth[0] - area[0] * FYD / BLOCK / 2) >= 4.5
    assert check(design, "Minimum thickness").demand == pytest.approx(10)


def test_shear_of_a_cantilever_by_hand():
    own = OwnSlabSteel(
        (
            OwnSlabBars("top", 0, 10.0, 0.1),
            *(each for each in meshes(8.0, 0.15).bars if each.face == "bottom"),
            OwnSlabBars("top", 1, 6.3, 0.15),
        )
    )
    shear = check(designed(balcony(own_steel=own))[0], "Shear without stirrups")
    # τRd = 362 kPa, k = 1.51, ρ1 = 7.854/900: VRd1 = 362 × 1.51 × 1.549 × 0.09 = 76.2 kN/m.
    assert shear.capacity == pytest.approx(76.2, rel=0.005)
    assert shear.demand >= 1.35 * 1.4 * 6.5 * (1.5 - 0.09)


def test_only_the_2026_edition_asks_for_bottom_bars_in_a_cantilever():
    for edition, is_asked in (("2026", True), ("2014", False)):
        (design,) = designed(replace(balcony(), concrete=Concrete(edition=edition)))
        assert any(each.clause == "20.6" for each in design.checks) == is_asked


@pytest.mark.parametrize(
    ("project", "title"),
    [
        (one_way(own_steel=meshes(6.3, 0.15)), "Bending, bottom x"),
        (one_way(own_steel=meshes(6.3, 0.15)), "Crack width"),
        (one_way(own_steel=meshes(16.0, 0.15)), "Bar diameter, at most h/8"),
        (one_way(own_steel=meshes(12.5, 0.22)), "Bar spacing, at most 2h and 20 cm"),
        (one_way(own_steel=OwnSlabSteel()), "Minimum bottom steel"),
        (one_way(live=15.0), "Ductility, x/d"),
        (one_way(live=40.0), "Shear without stirrups"),
        (balcony(0.09), "Minimum thickness"),
        (replace(balcony(), concrete=Concrete(20.0)), "Concrete class for exposure II"),
    ],
)
def test_a_fault_fails_and_says_what_would_cure_it(project, title):
    (design,) = designed(with_options(project, mesh_size=1.0))
    assert title in failures(design)
    assert design.status == "fail"
    assert None not in (design.reason, design.cure)


def test_own_top_bars_cut_too_short_fail():
    def reaching(length):
        own = (each for each in meshes(8.0, 0.15).bars if (each.face, each.direction) != ("top", 0))
        return OwnSlabSteel((*own, OwnSlabBars("top", 0, 10.0, 0.15, (-0.5, 0, length, 6))))

    assert designed(balcony(own_steel=reaching(1.7)))[0].status == "pass"
    assert "Bending, top x" in failures(designed(balcony(own_steel=reaching(0.8)))[0])


def test_automatic_bars_pass_unchanged_as_the_engineers_own():
    project = grid_building((0, 5, 10), (0, 5), live=4.0)
    before = designed(project)
    slabs = project.plans[0].slabs
    after = designed(with_plans(project, slabs=(replace(slabs[0], own_steel=before[0].as_own_steel()), slabs[1])))
    assert [each.status for each in after] == ["pass", "pass"]
    assert {after[0].own_bars(bars) for bars in after[0].bar_sets} >= set(after[0].slab.own_steel.bars)
    # Top bars that cross into the neighbour work there too, and are weighed once.
    assert any(bars.owner == "L1" for bars in after[1].zones)
    distinct = {bars for each in after for bars in each.bar_sets}
    assert sum(each.steel_mass for each in after) == pytest.approx(sum(bars.mass for bars in distinct))


@pytest.mark.parametrize("bars", [("top", 2, 8.0, 0.1), ("top", 0, 8.0, 0.0), ("top", 0, 8.0, 0.1, (1, 1, 0, 2))])
def test_senseless_own_bars_are_refused(bars):
    with pytest.raises(InputError):
        OwnSlabSteel((OwnSlabBars(*bars),)).validate("L1")


def test_a_flat_slab_bay_resists_the_static_moment():
    (design,) = designed(flat_slab())
    assert design.status == "pass"
    assert check(design, "Minimum thickness").demand == pytest.approx(16)
    across = np.linspace(-0.2, 12.2, 249)

    def total(x, face):
        area, depth = (values[:, face, 0] for values in design.steel_at(np.column_stack([np.full(249, x), across])))
        return np.trapezoid(area * FYD * (depth - area * FYD / BLOCK / 2), across)

    def demanded(x, face):
        on_cut = np.flatnonzero(np.abs(design.demands.points[:, 0] - x) < 1e-3)
        on_cut = on_cut[design.demands.points[on_cut, 1].argsort()]
        return np.trapezoid(design.demands.ultimate[on_cut, face, 0], design.demands.points[on_cut, 1])

    static = 1.4 * (0.22 * 25 + 1.5 + 2) * 12.4 * 5.6**2 / 8
    assert (total(6.2, 1) + total(11.8, 1)) / 2 + total(9, 0) >= static
    # So do the averaged moments themselves, on the grid lines nearest the faces and midspan.
    assert (demanded(6.3, 1) + demanded(11.8, 1)) / 2 + demanded(9.05, 0) >= static * (5.5 / 5.6) ** 2


@pytest.mark.parametrize(
    "project",
    [pytest.param(flat_slab(), marks=pytest.mark.long), grid_building((0, 5, 11), (0, 5), live=3.0)],
    ids=["flat", "beams"],
)
def test_steel_hardly_changes_with_the_mesh_or_the_plans_angle(project):
    variants = project, with_options(project, mesh_size=0.3), transformed(project, 31, (40, -25))
    results = [designed(each) for each in variants]
    assert {design.status for designs in results for design in designs} == {"pass"}
    masses = [sum(design.steel_mass for design in designs) for designs in results]
    assert masses == pytest.approx([masses[0]] * 3, rel=0.08)
    assert 40 < masses[0] / sum(each.panel.shape.area * each.slab.thickness for each in results[0]) < 200


def test_strips_follow_the_width_asked_but_cannot_spread_over_the_bay():
    def widths(asked):
        (design,) = designed(with_slabs(flat_slab(mesh_size=1.0), strip_width=asked))
        return {round(strip.width, 6) for strip in design.averaging}

    assert widths(None) == {1.5}  # 0.4 + 5h
    assert widths(1.0) == {1.0}
    assert widths(10.0) == {3.04}  # 0.4 + 12h


_ROUND = tuple((3 + math.cos(step * math.pi / 8), 3 + math.sin(step * math.pi / 8)) for step in range(16))
_CORNERS = grid_pillars((0, 6), (0, 6))
_ODD = {
    "round opening": [Slab("L1", box(0, 0, 6, 6), 0.2, (_ROUND,))],
    "opening at the edge": [Slab("L1", box(0, 0, 6, 6), 0.2, (box(2, 0, 3, 1),))],
    "triangles": [Slab("L1", ((0, 0), (6, 0), (6, 6)), 0.26), Slab("L2", ((0, 0), (6, 6), (0, 6)), 0.3)],
    "spike": [Slab("L1", ((0, 0), (6, 0), (6, 2.8), (8, 3), (6, 3.2), (6, 6), (0, 6)), 0.2)],
    "sliver": [Slab("L1", box(0, 0, 6, 6), 0.2), Slab("L2", box(6, 0, 6.08, 6), 0.2)],
    "within a pillar": [Slab("L1", box(0, 0, 6, 6), 0.2), Slab("L2", box(-0.1, -0.1, 0, 0), 0.2)],
    "thinner than its covers": [Slab("L1", box(0, 0, 6, 6), 0.03)],
}


@pytest.mark.parametrize("name", _ODD)
def test_odd_geometry_gives_a_verdict(name):
    pillars = [*_CORNERS[:3], Pillar("P4", (6, 6), Circle(0.4))]
    plan = Plan("Floor", (), tuple(_ODD[name]), (PointLoad("C1", (4.5, 1.5), 10.0),))
    designs = designed(building(pillars, plan))
    for design in designs:
        assert (design.status == "pass") == (design.reason is None)
        assert math.isfinite(design.steel_mass)
    assert designs[0].status == ("fail" if name == "thinner than its covers" else "pass")
    if name == "within a pillar":
        assert designs[1].status == "unchecked"
    if "opening" in name:
        assert any(edge.at_opening for edge in designs[0].edge_bars)
