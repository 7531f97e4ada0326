"""Seeded sections and pillars for the tests and the benchmark."""

import math

import numpy as np
import shapely
from msgspec.structs import replace

from oracles.slow_section import FYD, concrete_law
from prumada.design.pillars.single import design_lift
from prumada.exchange.calc_pillar import PillarInput, pillar_member
from prumada.model.project import Circle, Polygon, Rectangle

SHAPES = ("rectangle", "L", "T", "U", "odd", "circle")
STUB = PillarInput(fck_mpa=30, section=Rectangle(0.2, 0.4), n=1000, le_mx=3, le_my=3)


def member(**fields):
    """By default 20 × 40 cm of C30, 3 m long, under 1000 kN."""
    return pillar_member(replace(STUB, **fields))


def lift(bars=None, **fields):
    return design_lift(member(**fields), bars and tuple(bars))


def corner_bars(x, y, diameter_mm):
    return tuple((i * x, j * y, diameter_mm) for i in (-1, 1) for j in (-1, 1))


def check_of(design, title):
    (check,) = [check for check in design.checks if str(check.title) == title]
    return check


def failures(design):
    return [str(check.title) for check in design.checks if not check.passes]


def random_outline(rng, shape):
    """Anticlockwise, about its centroid."""
    t, s = rng.choice([0.15, 0.19, 0.2, 0.25, 0.3], 2)
    b, h = (rng.integers(3, 16, 2) * 0.05 + 2 * max(t, s)).round(2)
    if shape == "rectangle":
        points = (
            [(0, 0), (t, 0), (t, h - t), (0, h - t)] if rng.random() < 0.7 else [(0, 0), (b, 0), (b, t + s), (0, t + s)]
        )
    elif shape == "L":
        points = [(0, 0), (b, 0), (b, t), (s, t), (s, h), (0, h)]
    elif shape == "T":
        x = (b - s) / 2
        points = [(0, 0), (b, 0), (b, t), (x + s, t), (x + s, h), (x, h), (x, t), (0, t)]
    elif shape == "U":
        points = [(0, 0), (b, 0), (b, h), (b - s, h), (b - s, t), (s, t), (s, h), (0, h)]
    else:
        count = 24 if shape == "circle" else rng.integers(3, 9)
        wobble = 0 if shape == "circle" else 1
        angles = (np.arange(count) + wobble * rng.uniform(-0.2, 0.2, count)) * 2 * math.pi / count
        radii = 0.55 * b * (1 - wobble * rng.uniform(0, 0.5, count))
        points = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    return tuple(map(tuple, (np.array(points) - shapely.Polygon(points).centroid.coords[0]).tolist()))


def random_section(seed):
    """Outline, bars, fck and edition. Two in three have bars of mixed sizes at uneven places."""
    rng = np.random.default_rng(seed)
    outline = random_outline(rng, SHAPES[seed % len(SHAPES)])
    core = shapely.Polygon(outline).buffer(-0.045, join_style="mitre")
    path = max(shapely.get_parts(core), key=lambda part: part.area).exterior
    count, even = rng.integers(4, 17), rng.random() < 1 / 3
    places = np.arange(count) / count if even else rng.random(count)
    sizes = rng.choice([10, 12.5, 16, 20, 25], 1 if even else count) * np.ones(count)
    points = shapely.get_coordinates(shapely.line_interpolate_point(path, places, normalized=True))
    bars = tuple(map(tuple, np.column_stack([points, sizes]).tolist()))
    return outline, bars, int(rng.integers(4, 19) * 5), str(rng.choice(["2014", "2026"]))


def axial_range(outline, bars, fck, edition):
    peak, ec2, _, _ = concrete_law(fck, edition)
    steel = sum(math.pi * (size / 2000) ** 2 for _, _, size in bars)
    return -FYD * steel, peak * shapely.Polygon(outline).area + min(FYD, 210e6 * ec2) * steel


def random_pillar(seed):
    """From stocky to very slender, and from tension to more than it can hold."""
    rng = np.random.default_rng(seed)
    shape = SHAPES[seed % len(SHAPES)]
    outline = random_outline(rng, shape)
    if shape in "LTU" and rng.random() < 0.25:
        outline = tuple(
            shapely.affinity.rotate(shapely.Polygon(outline), rng.uniform(0, 360), (0, 0)).exterior.coords[:-1]
        )
    sizes, area = np.ptp(outline, axis=0).round(2).tolist(), shapely.Polygon(outline).area
    section = Rectangle(*sizes) if shape == "rectangle" else Polygon(outline)
    if shape == "circle":
        section = Circle(round(rng.uniform(0.22, 0.7), 2))
        sizes, area = [section.diameter] * 2, math.pi * section.diameter**2 / 4
    fck = int(rng.integers(4, 19) * 5)
    slenderness = rng.choice([25, 45, 70, 110, 160], p=[0.25, 0.3, 0.25, 0.13, 0.07]) * rng.uniform(0.85, 1.15)
    length = np.clip(slenderness * min(sizes) / 4, 2.4, 40)
    squash = area * fck * 1000 / 1.4 * min(1, (45 / slenderness) ** 1.5)
    n = squash * rng.uniform(0.05, 1.0) if rng.random() < 0.85 else -area * rng.uniform(500, 8000)
    top, bottom = (squash * rng.normal(0, 0.04, (2, 2)) * sizes[::-1] * (rng.random(2) < 0.8)).tolist()
    return PillarInput(
        fck_mpa=fck,
        section=section,
        n=float(n),
        le_mx=float(length * rng.choice([1, 1, 1.3])),
        le_my=float(length),
        cover=float(rng.choice([0.025, 0.03, 0.04])),
        top=tuple(top),
        bottom=tuple(bottom),
        edition=str(rng.choice(["2014", "2026"])),
        method=str(rng.choice(["auto", "curvature", "diagram", "general"], p=[0.75, 0.1, 0.1, 0.05])),
        cantilever=bool(rng.random() < 0.15),
    )
