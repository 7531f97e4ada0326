"""Small buildings for the tests of the boards and the report, each processed once."""

import math
from functools import cache
from itertools import groupby

import pytest

from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.language import ENGLISH
from prumada.model.project import (
    AnalysisOptions,
    Beam,
    Circle,
    DesignOptions,
    OwnBars,
    Pillar,
    Plan,
    Polygon,
    Project,
    Rectangle,
    SectionChange,
    Slab,
    Storey,
    TitleBlock,
    Wind,
)
from prumada.pipeline import process

COARSE = AnalysisOptions(mesh_size=1.0)
BEAM = Rectangle(0.2, 0.5)
ELL = Polygon(((0, 0), (0.6, 0), (0.6, 0.2), (0.2, 0.2), (0.2, 0.6), (0, 0.6)))
TEE = Polygon(((0, 0), (0.7, 0), (0.7, 0.2), (0.45, 0.2), (0.45, 0.5), (0.25, 0.5), (0.25, 0.2), (0, 0.2)))
CORNERS = ((0, 0), (5, 0), (5, 4), (0, 4))


def corner_bars(b, h, size):
    """Against a ø5 stirrup under 3 cm of cover."""
    x, y = b / 2 - 0.035 - size / 2000, h / 2 - 0.035 - size / 2000
    return ((-x, -y, size), (x, -y, size), (x, y, size), (-x, y, size))


def box(heights=(3.0, 3.0), wind=None, **first_pillar):
    """One 5 × 4 m bay on four 20×30 pillars with 4 ø12.5."""
    storeys = tuple(Storey(f"S{n + 1}", height, "floor") for n, height in enumerate(heights))
    own = tuple(OwnBars(storey.name, corner_bars(0.2, 0.3, 12.5)) for storey in storeys)
    usual = {"section": Rectangle(0.2, 0.3), "own_bars": own}
    pillars = tuple(Pillar(f"P{n + 1}", at, **(usual if n else usual | first_pillar)) for n, at in enumerate(CORNERS))
    beams = tuple(Beam(f"V{n + 1}", (CORNERS[n], CORNERS[(n + 1) % 4]), BEAM) for n in range(4))
    plan = Plan("floor", beams, (Slab("L1", CORNERS, 0.1),))
    return Project("Box", wind=wind, analysis=COARSE, storeys=storeys, pillars=pillars, plans=(plan,))


def mixed(angle_deg=0.0):
    """Every shape of section, a step, a pillar on a beam, one that fails, hinges and an opening."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))

    def at(x, y):
        return x * cos - y * sin, x * sin + y * cos

    def path(*points):
        return tuple(at(*point) for point in points)

    change = SectionChange("1º andar", Rectangle(0.2, 0.4), at(0, 0.04))
    pillars = (
        Pillar("P1", at(0.12, 0.12), ELL, angle_deg),
        Pillar("P2", at(5, 0), Rectangle(0.2, 0.6), angle_deg, changes=(change,)),
        Pillar("P3", at(10, 0), Circle(0.4), angle_deg),
        Pillar("P4", at(0, 4.5), Rectangle(0.2, 0.9), angle_deg),
        Pillar("P5 <a&b>", at(5.05, 4.5), TEE, angle_deg),
        Pillar("P6", at(10, 4.5), Rectangle(0.1, 0.1), angle_deg, last="1º andar"),
        Pillar("P7", at(7.5, 4.5), Rectangle(0.2, 0.3), angle_deg + 90, first="1º andar"),
    )
    beams = (
        Beam("V1", path((0, 0), (10, 0)), BEAM, 5),
        Beam("V2", path((0, 4.5), (10, 4.5)), Rectangle(0.2, 0.6), 5),
        Beam("V3", path((0, 0), (0, 4.5)), BEAM, 5),
        Beam("V4", path((5, 0), (5, 4.5)), BEAM, start_fixity=0.5),
        Beam("V5", path((10, 0), (10, 4.5)), BEAM),
        Beam("V6", path((2.5, 0), (2.5, 4.5)), Rectangle(0.14, 0.4), start_fixity=0, end_fixity=0),
    )
    opening = path((8, 1), (9, 1), (9, 2.5), (8, 2.5))
    slabs = (
        Slab("L1", path((0, 0), (2.5, 0), (2.5, 4.5), (0, 4.5)), 0.1),
        Slab("L2", path((2.5, 0), (5, 0), (5, 4.5), (2.5, 4.5)), 0.1),
        Slab("L3", path((5, 0), (10, 0), (10, 4.5), (5, 4.5)), 0.12, (opening,)),
        Slab("L4", path((1, -1.2), (4, -1.2), (4, 0), (1, 0)), 0.12),
    )
    return Project(
        "Edifício <São João> & Cia",
        wind=Wind(35, "III"),
        analysis=COARSE,
        design=DesignOptions(pillar_bars_mm=(12.5, 16)),
        title_block=TitleBlock("Construtora Ipê", "Eng.ª Conceição Araújo, CREA 12345", "R02"),
        storeys=tuple(Storey(name, 3.0, "floor") for name in ("Térreo", "1º andar", "Cobertura")),
        pillars=pillars,
        plans=(Plan("floor", beams, slabs),),
    )


def flat(angle_deg=0.0, steel="studs"):
    """Two like floors of flat slab, 13 m long, with overhangs, a slanting edge, a notch and an opening."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))

    def path(*points):
        return tuple((x * cos - y * sin, x * sin + y * cos) for x, y in points)

    places = path(*((x, y) for y in (0, 5.5) for x in (0, 6, 12)))
    pillars = tuple(Pillar(f"P{n}", at, Rectangle(0.4, 0.4), angle_deg) for n, at in enumerate(places, start=1))
    outline = path((-0.5, -0.5), (12.5, -0.5), (12.5, 7), (10, 7), (10, 6), (3, 6), (-0.5, 7.2))
    slab = Slab("L1", outline, 0.18, (path((8.5, 2), (9.5, 2), (9.5, 3), (8.5, 3)),))
    return Project(
        "Flat",
        analysis=COARSE,
        design=DesignOptions(punching_steel=steel),
        storeys=(Storey("S1", 3.0, "floor"), Storey("S2", 3.0, "floor")),
        pillars=pillars,
        plans=(Plan("floor", (), (slab,)),),
    )


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


results_of = cache(process)


def boards_of(project, paper="A1", language=ENGLISH):
    return _boards(project, paper, language)  # one key in the cache, however it is called


@cache
def _boards(project, paper, language):
    return make_boards(results_of(project), BoardOptions(paper, language=language))


def one_of_each_kind(boards):
    return [next(alike) for _, alike in groupby(boards, lambda board: board.title.split()[0])]
