"""Writes the 50-storey hybrid tower of Lopes (2003, UFPE) as an example project."""

from collections.abc import Iterator
from itertools import count, pairwise

from prumada.model.project import (
    AnalysisOptions,
    Concrete,
    DesignOptions,
    DynamicWind,
    Pillar,
    Plan,
    Project,
    Rectangle,
    Storey,
    Wind,
)
from prumada.model.project_file import save_project
from prumada.model.record import Point
from prumada.model.steel import Column, Composite, Deck, ProfileChange, Role, Spot, Steel, SteelBar, SteelBeam
from prumada_data import EXAMPLES

STOREYS = 50
XS, YS = (0.0, 9.0, 18.0, 27.0, 36.0), (0.0, 8.0, 14.0, 22.0)
STIFF_LEVELS = (17, 34)  # the middles of the outriggers and belts, at 51 and 102 m
FACADE_LOAD = 5.27

# The published welded shapes by their plates: CS 650 of 525 to 437 kg/m, CS 600×456, CVS 700×217, CVS 350×87,
# VS 450×51, VS 500×61 and VS 600×95.
COLUMNS = [
    f"PS 650 x 650 x {plates}" for plates in ("37.5 x 31.5", "37.5 x 25", "37.5 x 22.4", "37.5 x 19", "31.5 x 25")
]
BARS: dict[Role, str] = {
    "outrigger": "PS 600 x 600 x 37.5 x 25",
    "belt": "PS 700 x 450 x 19 x 16",
    "brace": "PS 350 x 250 x 16 x 9.5",
}
EDGE_BEAM, FLOOR_BEAM, GIRDER = "PS 450 x 200 x 9.5 x 6.3", "PS 500 x 250 x 9.5 x 6.3", "PS 600 x 300 x 12.5 x 8"


def storey(level: int) -> str:
    return f"{level}º"


def spot(at: Point, level: int) -> Spot:
    return Spot(at, storey(level) if level else None)


def floor(name: str) -> Plan:
    rows = [
        round(a + (b - a) * step / parts, 4)
        for (a, b), parts in zip(pairwise(YS), (3, 2, 3), strict=True)
        for step in range(parts)
    ]
    spans: list[tuple[Point, Point, str, str]] = []
    for y in (*rows, YS[-1])[::-1]:
        profile, group = (EDGE_BEAM, "Fachada longa") if y in (YS[0], YS[-1]) else (FLOOR_BEAM, "Secundárias")
        spans += [((a, y), (b, y), profile, group) for a, b in pairwise(XS)]
    for x in XS:
        bays = list(pairwise(YS)) if x in (XS[0], XS[-1]) else [(YS[0], YS[1]), (YS[2], YS[3])]
        spans += [((x, a), (x, b), GIRDER, "Fachada curta" if len(bays) == 3 else "Principais") for a, b in bays]
    beams = tuple(
        SteelBeam(
            f"VM{number}",
            (a, b),
            profile,
            FACADE_LOAD * group.startswith("Fachada"),
            composite=Composite(),
            group=group,
        )
        for number, (a, b, profile, group) in enumerate(spans, start=1)
    )
    outline = (XS[0], YS[0]), (XS[-1], YS[0]), (XS[-1], YS[-1]), (XS[0], YS[-1])
    deck = Deck("D1", outline, 90.0, weight=2.79, finishes=2.0, live=2.0, allowed_span=3.0, allowed_load=6.0)
    return Plan(name, steel_beams=beams, decks=(deck,))


def diagonals() -> Iterator[tuple[Spot, Spot, Role]]:
    """Those of an outrigger start at the wall."""
    for level in STIFF_LEVELS:
        for x in XS[1:-1]:
            for wall, facade in ((YS[1], YS[0]), (YS[2], YS[3])):
                for way in (1, -1):
                    yield spot((x, wall), level - way), spot((x, facade), level + way), "outrigger"
    long_bays = [((a, y), (b, y)) for y in (YS[0], YS[-1]) for a, b in pairwise(XS)]
    short_bays = [((x, a), (x, b)) for x in (XS[0], XS[-1]) for a, b in pairwise(YS)]
    braced = [*(bay for bay in long_bays if {bay[0][0], bay[1][0]} & {XS[0], XS[-1]}), *short_bays[1::3]]
    for level in range(1, STOREYS + 1):
        is_belt = level in STIFF_LEVELS or level - 1 in STIFF_LEVELS
        # The lowest V is turned over, since the ground has no beam for its point.
        wide, narrow = (level, level - 1) if level > 1 else (0, 1)
        for a, b in long_bays + short_bays if is_belt else braced:
            point = spot(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), narrow)
            yield from ((spot(end, wide), point, "belt" if is_belt else "brace") for end in (a, b))


def tower() -> Project:
    places = [(x, y) for y in YS[::-1] for x in XS if x in (XS[0], XS[-1]) or y in (YS[0], YS[-1])]
    changes = tuple(ProfileChange(storey(10 * ten + 1), profile) for ten, profile in enumerate(COLUMNS) if ten)
    groups = {"outrigger": "Outriggers", "belt": "Cinturões", "brace": "Contraventamentos"}
    return Project(
        name="Torre Carnaúba",
        occupancy="office",
        concrete=Concrete(50, "II"),
        steel=Steel(modulus_mpa=205_000),
        wind=Wind(30, "II", drag=(1.2, 1.45), dynamic=DynamicWind(amplification=(1.04, 0.945))),
        analysis=AnalysisOptions(gravity_axial_stiffness=1),
        design=DesignOptions(pillar_bars_mm=(16.0, 20.0, 25.0, 32.0)),
        storeys=tuple(Storey(storey(level), 3.0, "Tipo") for level in range(1, STOREYS + 1)),
        pillars=tuple(Pillar(f"P{n}", (x, 11.0), Rectangle(0.6, 6.0)) for n, x in enumerate(XS[1:-1], start=1)),
        columns=tuple(
            Column(f"PM{n}", at, COLUMNS[0], changes=changes, group="Pilares") for n, at in enumerate(places, start=1)
        ),
        plans=(floor("Tipo"),),
        bars=tuple(
            SteelBar(f"B{number}", start, end, BARS[role], role, start_fixed=role == "outrigger", group=groups[role])
            for number, (start, end, role) in zip(count(1), diagonals())
        ),
    )


if __name__ == "__main__":
    save_project(tower(), EXAMPLES / "torre-carnauba.prumada")
