"""Small steel structures whose forces and unbraced lengths are known by hand."""

from itertools import pairwise

from builders import box
from prumada.analysis.building import analyse
from prumada.design.steel.building import demands_of, design_steel
from prumada.model.project import Plan, PointLoad
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.progress import silent
from steel_builders import grid_columns, spot, steel_building


def designed(project):
    """By name; of a column, its lowest lift."""
    return {each.member.name: each for each in reversed(design_steel(analyse(project), silent).members)}


def lengths(project):
    """By name: the unbraced lengths of each lift or segment."""
    found = {}
    for demand in demands_of(analyse(project), silent):
        found.setdefault(demand.member.name, []).extend(piece.lengths for piece in demand.forces.pieces)
    return found


def check(member, title):
    (found,) = (each for each in member.checks if str(each.title) == title)
    return found


def mast(load, profile="W 250 x 73", height=3.0, **options):
    plan = Plan("Top", loads=(PointLoad("F", (0.0, 0.0), dead=load),))
    return steel_building([Column("PM1", (0.0, 0.0), profile)], plan, height=height, **options)


def lone_beam(span=6.0, profile="W 410 x 38.8", loads=(), column="W 310 x 117", **fields):
    beam = SteelBeam("V", ((0.0, 0.0), (span, 0.0)), profile, **fields)
    return steel_building(grid_columns((0.0, span), (0.0,), column), Plan("Beam", steel_beams=(beam,), loads=loads))


def joists(span=9.0, gap=2.8, profile="W 460 x 52", loads=(), beam=None, **deck):
    """V1, V2 and V3 stand on their own columns, under a deck that spans across them."""
    ys = (0.0, gap, 2 * gap)
    beams = tuple(SteelBeam(f"V{n}", ((0.0, y), (span, y)), profile, **beam or {}) for n, y in enumerate(ys, 1))
    deck = {"outline": box(0.0, 0.0, span, 2 * gap), "allowed_span": 3.2, "allowed_load": 5.5} | deck
    plan = Plan("Floor", steel_beams=beams, decks=(Deck("D1", angle_deg=90.0, **deck),), loads=loads)
    return steel_building(grid_columns((0.0, span), ys, group="Columns"), plan)


def roof(braced=True, knees=False, chord="2L 101.6 x 6.35", purlin="W 150 x 13"):
    """Two Pratt trusses of 12 m in panels of 2 m, 5 m apart. Their top chords stand on the columns.

    With `knees`, a purlin holds the middle of each bottom chord.
    """
    bars = []

    def add(name, start, end, profile, role, **fields):
        ends = (spot(x, y, 1, rise) for x, y, rise in (start, end))
        bars.append(SteelBar(name, *ends, profile, role, group=role if role != "chord" else name[:-1], **fields))

    xs = [2.0 * step for step in range(7)]
    for n, y in enumerate((0.0, 5.0), 1):
        add(f"top{n}", (0.0, y, 0.0), (12.0, y, 0.0), chord, "chord", start_fixed=True, end_fixed=True)
        add(f"bottom{n}", (2.0, y, -1.0), (10.0, y, -1.0), chord, "chord", start_fixed=True, end_fixed=True)
        for x in xs[1:-1]:
            add(f"post{n}-{x:g}", (x, y, 0.0), (x, y, -1.0), "L 50.8 x 4.76", "post", start_fixed=True)
        for a, b in pairwise(xs):
            high, low = (a, b) if b <= 6 else (b, a)
            add(f"web{n}-{a:g}", (high, y, 0.0), (low, y, -1.0), "L 50.8 x 4.76", "web")
        if knees:
            add(f"knee{n}", (6.0, y, -1.0), (6.0, abs(y - 1), 0.0), "L 50.8 x 4.76", "brace")
    for x in xs:
        add(f"purlin{x:g}", (x, 0.0, 0.0), (x, 5.0, 0.0), purlin, "purlin")
    for a, b in pairwise(xs) if braced else ():
        add(f"plan{a:g}", (a, 0.0, 0.0), (b, 5.0, 0.0), "L 101.6 x 6.35", "brace")
    return steel_building(grid_columns((0.0, 12.0), (0.0, 5.0), group="Columns"), bars=bars, height=5.0)
