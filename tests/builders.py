"""Small helpers that build projects in code."""

import math
from itertools import pairwise

from msgspec.structs import replace

from prumada.model.project import (
    AnalysisOptions,
    AreaLoad,
    Beam,
    Pillar,
    Plan,
    PointLoad,
    Polygon,
    Project,
    Rectangle,
    Slab,
    Storey,
)

# Ecs of the default C30, by hand from NBR 6118, 8.2.8.
MODULUS = 0.875 * 5600e3 * math.sqrt(30)
# Members run to the pillars' centres and only bend, as in the textbooks' closed forms.
TEXTBOOK = {"rigid_ends": False, "shear_deformation": False, "gravity_axial_stiffness": 1}
L_SECTION = Polygon(((-0.2, -0.2), (0.4, -0.2), (0.4, 0.0), (0.0, 0.0), (0.0, 0.4), (-0.2, 0.4)))


def box(x0, y0, x1, y1):
    return ((x0, y0), (x1, y0), (x1, y1), (x0, y1))


def pillar(name, x, y, b=0.3, h=0.3, **fields):
    return Pillar(name, (x, y), Rectangle(b, h), **fields)


def beam(name, *path, b=0.2, h=0.5, **fields):
    return Beam(name, tuple(path), Rectangle(b, h), **fields)


def building(pillars, *plans, storeys=None, height=3.0, wind=None, **options):
    """Storeys S1, S2… take the plans in turn, and the last plan repeats. `options` are the analysis's."""
    plans = plans or (Plan("Bare"),)
    names = [plans[min(index, len(plans) - 1)].name for index in range(storeys or len(plans))]
    return Project(
        name="Test",
        wind=wind,
        analysis=AnalysisOptions(**options),
        storeys=tuple(Storey(f"S{index + 1}", height, name) for index, name in enumerate(names)),
        pillars=tuple(pillars),
        plans=tuple(dict.fromkeys(plans)),
    )


def grid_pillars(xs, ys, b=0.3, h=0.3, **fields):
    """P1, P2… along x, row by row."""
    points = [(x, y) for y in ys for x in xs]
    return [pillar(f"P{index + 1}", x, y, b, h, **fields) for index, (x, y) in enumerate(points)]


def grid_beams(xs, ys, **fields):
    """VX1, VX2… run along x, and VY1, VY2… along y."""
    along_x = [beam(f"VX{index + 1}", (xs[0], y), (xs[-1], y), **fields) for index, y in enumerate(ys)]
    along_y = [beam(f"VY{index + 1}", (x, ys[0]), (x, ys[-1]), **fields) for index, x in enumerate(xs)]
    return (*along_x, *along_y)


def grid_slabs(xs, ys, thickness=0.12, **fields):
    """L1, L2…, one per bay."""
    bays = [box(x0, y0, x1, y1) for y0, y1 in pairwise(ys) for x0, x1 in pairwise(xs)]
    return tuple(Slab(f"L{index + 1}", bay, thickness, **fields) for index, bay in enumerate(bays))


def grid_building(xs=(0, 5), ys=(0, 4), storeys=1, side=0.3, live=1.5, loads=(), **options):
    """Square pillars at every crossing, beams on every line and a slab in every bay."""
    plan = Plan("Typical", grid_beams(xs, ys), grid_slabs(xs, ys, live=live), tuple(loads))
    return building(grid_pillars(xs, ys, side, side), plan, storeys=storeys, **options)


def with_options(project, **options):
    return replace(project, analysis=replace(project.analysis, **options))


def with_plans(project, **fields):
    """The same change to every plan."""
    return replace(project, plans=tuple(replace(plan, **fields) for plan in project.plans))


def with_reversed_beams(project):
    def reverse(old):
        return replace(old, path=old.path[::-1], start_fixity=old.end_fixity, end_fixity=old.start_fixity)

    plans = tuple(replace(plan, beams=tuple(map(reverse, plan.beams))) for plan in project.plans)
    return replace(project, plans=plans)


def transformed(project, angle_deg=0.0, shift=(0.0, 0.0), mirror=False):
    """Mirrored in the x axis if asked, then turned about the origin, then shifted."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    flip = -1 if mirror else 1

    def vector(x, y):
        return (cos * x - sin * flip * y, sin * x + cos * flip * y)

    def point(x, y):
        return (vector(x, y)[0] + shift[0], vector(x, y)[1] + shift[1])

    def ring(points):
        return tuple(point(*each) for each in points)

    def section(old):
        return Polygon(tuple((x, flip * y) for x, y in old.outline)) if isinstance(old, Polygon) else old

    def move_pillar(old):
        changes = (replace(c, section=section(c.section), shift=vector(*c.shift)) for c in old.changes)
        angle = flip * old.angle_deg + angle_deg
        return replace(old, at=point(*old.at), angle_deg=angle, section=section(old.section), changes=tuple(changes))

    def move_load(old):
        if isinstance(old, PointLoad):
            moment = vector(flip * old.moment[0], flip * old.moment[1])
            return replace(old, at=point(*old.at), horizontal=vector(*old.horizontal), moment=moment)
        if isinstance(old, AreaLoad):
            return replace(old, outline=ring(old.outline))
        return replace(old, path=ring(old.path))

    def move_plan(old):
        beams = (replace(each, path=ring(each.path)) for each in old.beams)
        slabs = (replace(s, outline=ring(s.outline), openings=tuple(map(ring, s.openings))) for s in old.slabs)
        decks = (
            replace(turn(deck), outline=ring(deck.outline), openings=tuple(map(ring, deck.openings)))
            for deck in old.decks
        )
        steel_beams = tuple(replace(each, path=ring(each.path)) for each in old.steel_beams)
        old = replace(old, steel_beams=steel_beams, decks=tuple(decks))
        return replace(old, beams=tuple(beams), slabs=tuple(slabs), loads=tuple(map(move_load, old.loads)))

    def turn(old):
        return replace(old, angle_deg=flip * old.angle_deg + angle_deg)

    def move_bar(old):
        return replace(
            old, start=replace(old.start, at=point(*old.start.at)), end=replace(old.end, at=point(*old.end.at))
        )

    return replace(
        project,
        pillars=tuple(map(move_pillar, project.pillars)),
        plans=tuple(map(move_plan, project.plans)),
        columns=tuple(replace(turn(column), at=point(*column.at)) for column in project.columns),
        bars=tuple(map(move_bar, project.bars)),
        panels=tuple(replace(panel, path=ring(panel.path)) for panel in project.panels),
        roof=project.roof and replace(project.roof, ridge=ring(project.roof.ridge)),
    )
