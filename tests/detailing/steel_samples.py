"""Steel and hybrid buildings for the tests of the boards, the report and the exports."""

import math
from itertools import pairwise

from msgspec.structs import replace

from builders import box, building, grid_beams, grid_pillars
from prumada.model.project import Plan, Wind
from prumada.model.steel import Composite, Deck, ProfileChange, SteelBar
from steel_builders import braced_block, grid_columns, spot, steel_building

WELDED = "PS 300 x 300 x 16 x 9.5"


def varied():
    """A wall, welded columns that change, a fixed, a propped and a failing beam, an opening and a double angle."""
    project = braced_block(wall=True)
    plan, changes = project.plans[0], (ProfileChange("S3", "W 200 x 46.1"),)
    edits = {
        "VM2": {"start_fixed": True},
        "VM3": {"camber": 0.015, "composite": Composite(propped=True)},
        "VM4": {"profile": "W 150 x 13", "composite": None, "group": ""},
    }
    beams = tuple(replace(beam, **edits.get(beam.name, {})) for beam in plan.steel_beams)
    decks = (replace(plan.decks[0], openings=(box(9.0, 3.0, 11.0, 6.0),)),)
    return replace(
        project,
        plans=(replace(plan, steel_beams=beams, decks=decks),),
        columns=tuple(replace(each, profile=WELDED, changes=changes) for each in project.columns),
        bars=(*project.bars[:-1], replace(project.bars[-1], profile="2L 127 x 12.7")),
    )


def precast():
    """Precast floors on concrete beams, with no steel."""
    xs, ys = (0.0, 5.0), (0.0, 4.0)
    deck = Deck("D1", box(0, 0, 5, 4), 90.0, "precast", allowed_span=4.5, allowed_load=5.0)
    plan = Plan("Floor", grid_beams(xs, ys), decks=(deck,))
    return building(grid_pillars(xs, ys), plan, storeys=2, wind=Wind(30, "III"), mesh_size=1.0)


def trussed():
    """Four like trusses of 8 m above the top of the columns, tied by purlins."""
    ys, xs, rises = (0.0, 5.0, 10.0, 15.0), (0.0, 2.0, 4.0, 6.0, 8.0), (0.0, 0.6, 1.2, 0.6, 0.0)
    pieces = []
    for y in ys:
        top = [spot(x, y, 1, rise) for x, rise in zip(xs, rises, strict=True)]
        pieces += [(top[0], top[4], "chord"), (top[0], top[2], "chord"), (top[2], top[4], "chord")]
        pieces += [(spot(4.0, y, 1), top[index], "post" if index == 2 else "web") for index in (1, 2, 3)]
    for a, b in pairwise(ys):
        pieces += [(spot(x, a, 1, rise), spot(x, b, 1, rise), "purlin") for x, rise in zip(xs, rises, strict=True)]
    bars = [
        SteelBar(f"B{index + 1}", a, b, "W 150 x 13", role, start_fixed=True, end_fixed=True)
        for index, (a, b, role) in enumerate(pieces)
    ]
    return steel_building(grid_columns((0.0, 8.0), ys), bars=bars, storeys=1, height=5.0)


def turned(project, angle_deg):
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))

    def ring(points):
        return tuple((x * cos - y * sin, x * sin + y * cos) for x, y in points)

    def placed(each):
        return replace(each, at=ring([each.at])[0])

    def plan(old):
        beams = tuple(replace(each, path=ring(each.path)) for each in old.steel_beams)
        decks = tuple(
            replace(
                each,
                outline=ring(each.outline),
                openings=tuple(map(ring, each.openings)),
                angle_deg=each.angle_deg + angle_deg,
            )
            for each in old.decks
        )
        return replace(old, steel_beams=beams, decks=decks)

    return replace(
        project,
        pillars=tuple(replace(placed(each), angle_deg=angle_deg) for each in project.pillars),
        columns=tuple(replace(placed(each), angle_deg=angle_deg) for each in project.columns),
        bars=tuple(replace(each, start=placed(each.start), end=placed(each.end)) for each in project.bars),
        plans=tuple(map(plan, project.plans)),
    )
