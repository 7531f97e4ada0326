"""Whatever passes is re-verified by the slow oracles. PRUMADA_SEEDS=first:last runs other seeds."""

import os

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from builders import building, grid_beams, grid_pillars, grid_slabs
from oracles import slow_detailing
from oracles.slow_pillar import SlowLift
from pillar_cases import random_pillar
from prumada.design.pillars.single import design_lift, smallest_section
from prumada.exchange.calc_pillar import pillar_member
from prumada.model.geometry import section_outline
from prumada.model.project import Circle, Concrete, DesignOptions, Plan, Rectangle, SectionChange, Wind
from prumada.pipeline import process

SEEDS = range(*map(int, os.environ.get("PRUMADA_SEEDS", "0:18").split(":")))
MARGIN = 1.001  # the oracle's own error


def least_side(section):
    """By the widest disc that reaches everywhere in a branched shape; by the narrowest turn in others."""
    if isinstance(section, Circle):
        return section.diameter
    shape = shapely.Polygon(section_outline(section))
    sides = np.diff(shape.exterior.coords, axis=0)
    normals = sides[:, ::-1] * [1, -1] / np.hypot(*sides.T)[:, None]
    if np.abs((sides * np.roll(sides, 1, axis=0)).sum(axis=1)).max() > 1e-9:
        return np.ptp(np.array(shape.exterior.coords) @ normals.T, axis=0).min()
    for width in np.arange(0.1, 2, 0.01).round(2):
        opened = shape.buffer(-width / 2 - 0.002, join_style="mitre").buffer(width / 2 + 0.002, join_style="mitre")
        if opened.area < shape.area - 1e-5:
            return width
    raise AssertionError


def slow_lift(design, **options):
    """Only the problem and the answer are taken from the design."""
    member, section = design.member, design.member.section
    outline = section_outline(section)
    if isinstance(section, Circle):
        outline = shapely.Point(0, 0).buffer(section.diameter / 2 * 1.00036, quad_segs=24).exterior.coords[-1:0:-1]
    return SlowLift(
        outline,
        design.steel.cage.bars,
        member.criteria.fck_mpa,
        member.criteria.edition,
        least_side(section),
        tuple(member.effective_lengths),
        member.forces[:, [0, 4, 5]].transpose(2, 0, 1),
        design.points.effects.method,
        **options,
    )


def assert_detailed(design, slow):
    member, steel, cage = design.member, design.steel, design.steel.cage
    is_round = isinstance(member.section, Circle)
    assert slow.slenderness.max() <= {"kappa": 90, "curvature": 90, "diagram": 140, "general": 200}[slow.method]
    slow_detailing.assert_bars(slow, member.criteria.cover, cage.stirrup_mm, is_round)
    levels = steel.stirrup_levels(member.height)
    slow_detailing.assert_stirrups_and_lap(slow, cage.stirrup_mm, levels, steel.lap, member.height)
    if not is_round:
        slow_detailing.assert_held(cage.bars, cage.hoops, cage.ties, cage.stirrup_mm)
    if isinstance(member.section, Rectangle):
        shears = member.forces[0, 1:3].T
        slow_detailing.assert_rectangle_shear(slow, shears, cage.stirrup_mm, steel.stirrup_spacing, cage.ties)


def assert_strong(design, slow):
    for demand in dict.fromkeys(slow.demands()):
        assert slow.section.holds(*demand, MARGIN), demand
    if isinstance(design.member.section, Rectangle):
        for strip, n, moment in slow.strips():
            assert strip.holds(n, moment, 0, MARGIN)


@pytest.mark.parametrize("seed", [*SEEDS[:7], *(pytest.param(seed, marks=pytest.mark.long) for seed in SEEDS[7:])])
def test_a_lift_passes_on_merit_or_says_why_not(seed):
    given = random_pillar(seed)
    design = design_lift(pillar_member(given))
    if design.status != "pass":
        assert str(design.reason)
        if given.method != "auto" or not (larger := smallest_section(design.member)):
            return
        design = design_lift(pillar_member(replace(given, section=larger)))
        assert design.status == "pass"
    slow = slow_lift(design, cantilever=given.cantilever)
    assert_detailed(design, slow)
    assert_strong(design, slow)
    assert design_lift(design.member, design.steel.cage.bars).status == "pass"


def random_building(seed):
    rng = np.random.default_rng(seed)
    xs, ys = (0, 6, 12), (0, rng.uniform(5, 7))
    thinner = (SectionChange("S3", Rectangle(0.2, 0.3), (0.0, float(rng.choice([0, 0.05, 0.1])))),)
    project = building(
        grid_pillars(xs, ys, 0.25, 0.5, changes=thinner),
        Plan("Typical", grid_beams(xs, ys), grid_slabs(xs, ys, live=float(rng.uniform(2, 6)))),
        storeys=4,
        wind=Wind(float(rng.uniform(30, 45)), "III"),
    )
    concrete = Concrete(float(rng.choice([25, 35, 60])), "II", str(rng.choice(["2014", "2026"])))
    return replace(project, concrete=concrete, design=DesignOptions(grouping=float(rng.choice([0.05, 0.5]))))


@pytest.mark.parametrize("seed", SEEDS[::24])
def test_stacks_and_groups_pass_on_merit(seed):
    pillars = {pillar.name: pillar for pillar in process(random_building(seed)).pillars}
    assert any(len(pillar.group) > 1 for pillar in pillars.values())
    for pillar in pillars.values():
        for level, each in enumerate(pillar.lifts):
            design, leader = each.design, pillars[pillar.group[0]].lifts[level].design
            if design.status != "pass":
                continue
            assert design.steel is leader.steel
            assert design.proof.cage.bars == design.steel.cage.bars
            slow = slow_lift(design)
            assert_detailed(design, slow)
            if level:
                assert_spliced(pillar.lifts[level - 1].design.steel, design, pillar.junctions[level - 1])
            # The oracle is too slow for every combination: it takes the governing one and the heaviest.
            governing = design.points.case[design.proof.governing]
            slow.forces = slow.forces[list({governing, slow.forces[:, 0, 0].argmax()})]
            if pillar.name == pillar.group[-1]:
                assert_strong(design, slow)


def assert_spliced(below, design, junction):
    bars, partners = np.array(design.steel.cage.bars), design.steel.splice.partners
    used = [partner for partner in partners if partner is not None]
    assert len(used) == len(set(used))
    beside = []
    for bar, partner in zip(bars, partners, strict=True):
        other = bar if partner is None else np.array(below.cage.bars[partner])
        beside.append(other[2])
        assert other[2] >= bar[2]
        if partner is not None:
            offset = np.hypot(*(bar[:2] + junction.shift - other[:2])) - (bar[2] + other[2]) / 2000
            assert offset <= junction.depth / 6 + 1e-9
        nearest = np.sort(np.hypot(*(bars[:, :2] - bar[:2]).T))[1]
        assert nearest - (bar[2] + other[2]) / 1000 >= max(0.0228, other[2] / 1000) - 1e-5
    section = design.member.section
    assert np.pi / 4e6 * (bars[:, 2] @ bars[:, 2] + np.dot(beside, beside)) <= 0.08 * section.b * section.h
    assert design.steel.lap >= 25 * max(beside) / 1000
