"""The search against trying every layout in turn."""

import math
import os
from itertools import product

import numpy as np
import pytest

from oracles.slow_pillar import SlowLift
from pillar_cases import lift
from prumada.design.pillars.single import smallest_section
from prumada.model.project import Rectangle

SEEDS = range(*map(int, os.environ.get("PRUMADA_SEEDS", "0:3").split(":")))
NEEDS_ITS_TIES = [14, 31]  # the lightest layout holds only if its cross-ties let it keep a ø5 stirrup
# The lightest stirrup that 18.4.3 allows.
STIRRUPS = {10: 5, 12.5: 5, 16: 5, 20: 5, 25: 6.3}


def every_layout(b, h, least_area):
    """Lightest first: equal bars, evenly spaced along each side, with room to lap."""
    layouts = []
    for (size, stirrup), along_b, along_h in product(STIRRUPS.items(), range(2, 12), range(2, 24)):
        x, y = (side / 2 - 0.03 - (stirrup + size / 2) / 1000 for side in (b, h))
        gaps = 2 * x / (along_b - 1), 2 * y / (along_h - 1)
        area = (2 * along_b + 2 * along_h - 4) * math.pi * (size / 2000) ** 2
        fits = min(gaps) - size / 500 >= max(0.0228, size / 1000) and max(gaps) <= min(2 * b, 0.4)
        if fits and size / 1000 <= b / 8 and least_area <= area <= 0.04 * b * h:
            grid = product(np.linspace(-x, x, along_b), np.linspace(-y, y, along_h))
            layouts.append((area, [(*at, size) for at in grid if abs(at[0]) == x or abs(at[1]) == y]))
    return sorted(layouts, key=lambda layout: layout[0])


@pytest.mark.parametrize("seed", [*SEEDS, pytest.param(NEEDS_ITS_TIES[0], marks=pytest.mark.long), *NEEDS_ITS_TIES[1:]])
def test_steel_is_within_two_percent_of_an_exhaustive_search(seed):
    rng = np.random.default_rng(seed)
    b, h, fck = (
        float(rng.choice([0.2, 0.25, 0.3])),
        float(rng.choice([0.3, 0.4, 0.5, 0.6])),
        int(rng.choice([25, 35, 60])),
    )
    n = float(rng.uniform(0.3, 0.85) * b * h * min(fck, 45) * 1000 / 1.4)
    top = rng.uniform(0, 0.17, 2) * [h, b] * n
    bottom, method = top * rng.uniform(0.5, 1), str(rng.choice(["kappa", "curvature"]))
    design = lift(section=Rectangle(b, h), fck_mpa=fck, n=n, top=tuple(top), bottom=tuple(bottom), method=method)

    outline = [(-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)]
    forces = np.array([[[n, *bottom], [n, *top]]])
    for area, bars in every_layout(b, h, max(0.004 * b * h, 0.15 * n * 1.15 / 500e3)):
        slow = SlowLift(outline, bars, fck, "2026", b, (3, 3), forces, method)
        quadrant = [each for each in slow.demands(envelope_points=72) if min(each) > -1e-9]
        demands = sorted(quadrant, key=lambda each: -math.hypot(each[1] / h, each[2] / b))
        if slow.section.reach(*demands[0]) >= math.hypot(*demands[0][1:]) and all(
            slow.section.holds(*each) for each in demands
        ):
            assert design.status == "pass"
            assert area * (1 - 1e-9) <= design.steel.cage.steel_area <= 1.02 * area
            return
    assert design.status == "fail"


def test_the_suggested_section_is_the_smallest_that_holds():
    design = lift(n=2600)
    larger = smallest_section(design.member)
    assert design.status == "fail"
    assert lift(n=2600, section=larger).status == "pass"
    for b, h in product(np.arange(0.2, 0.7, 0.05).round(2), np.arange(0.4, 1.2, 0.05).round(2)):
        if b * h < larger.b * larger.h - 1e-9:
            assert lift(n=2600, section=Rectangle(float(b), float(h))).status == "fail"
