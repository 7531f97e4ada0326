"""Small steel and hybrid buildings for tests."""

from itertools import pairwise

from msgspec.structs import replace

from builders import box, building, pillar
from prumada.model.project import Plan, Wind
from prumada.model.steel import Column, Composite, Deck, Spot, SteelBar, SteelBeam


def spot(x, y, level, rise=0.0):
    return Spot((x, y), f"S{level}" if level else None, rise)


def steel_building(columns, plan=None, bars=(), pillars=(), **options):
    return replace(building(pillars, plan or Plan("Bare"), **options), columns=tuple(columns), bars=tuple(bars))


def grid_columns(xs, ys, profile="W 250 x 73", **fields):
    """PM1, PM2… along x, row by row."""
    points = [(x, y) for y in ys for x in xs]
    return [Column(f"PM{index + 1}", at, profile, **fields) for index, at in enumerate(points)]


def deck_floor(xs, ys, parts=2, girder="W 460 x 60", joist="W 360 x 32.9", composite=Composite(), **deck):  # noqa: B008
    """Joists along x cut each bay in `parts`, girders run along y, and one deck spans along y over all."""
    rows = [a + (b - a) * step / parts for a, b in pairwise(ys) for step in range(parts)] + [ys[-1]]
    spans = [((a, y), (b, y), joist, "Joists") for y in rows for a, b in pairwise(xs)]
    spans += [((x, a), (x, b), girder, "Girders") for x in xs for a, b in pairwise(ys)]
    beams = tuple(
        SteelBeam(f"VM{index + 1}", (a, b), profile, composite=composite, group=group)
        for index, (a, b, profile, group) in enumerate(spans)
    )
    deck = {"allowed_span": 3.2, "allowed_load": 6.0} | deck
    return Plan("Floor", steel_beams=beams, decks=(Deck("D1", box(xs[0], ys[0], xs[-1], ys[-1]), 90.0, **deck),))


def braced_block(storeys=3, wall=False, **options):
    """Two bays of 6 m by one, with inverted V braces on the long sides and diagonals on the ends, under wind.

    With a `wall`, concrete replaces the middle column of the far side.
    """
    xs, ys = (0.0, 6.0, 12.0), (0.0, 6.0)
    ends = [(spot(x, y, level), spot(3.0, y, level + 1)) for level in range(storeys) for y in ys for x in xs[:2]]
    ends += [(spot(x, 0.0, level), spot(x, 6.0, level + 1)) for level in range(storeys) for x in xs[::2]]
    bars = [SteelBar(f"B{index + 1}", a, b, "W 150 x 22.5", group="Braces") for index, (a, b) in enumerate(ends)]
    columns = [each for each in grid_columns(xs, ys, group="Columns") if not (wall and each.at == (6.0, 6.0))]
    pillars = [pillar("P1", 6.0, 6.0, 0.3, 1.0)] if wall else []
    options = {"storeys": storeys, "wind": Wind(35, "III")} | options
    return steel_building(columns, deck_floor(xs, ys), bars, pillars, **options)
