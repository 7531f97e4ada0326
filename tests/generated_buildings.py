"""Whole buildings of every kind from a seed. Odd seeds are drawn carelessly."""

import random

import numpy as np
from msgspec.structs import replace

from analysis.generated_plans import SLIPS, generated_building
from builders import box, pillar, transformed
from prumada.model.foundation import Foundation
from prumada.model.project import (
    Concrete,
    DynamicWind,
    LineLoad,
    Plan,
    PointLoad,
    Rectangle,
    SectionChange,
    Storey,
    Wind,
)
from prumada.model.steel import Composite, Deck, SteelBar, SteelBeam
from prumada.model.tilt_up import PanelOpening, RoofFraming
from shed_builders import small_shed
from steel_builders import deck_floor, grid_columns, spot, steel_building


def any_building(seed):
    """Three in five are concrete, one steel or hybrid, and one a shed. Drawing a shed may raise InputError."""
    chance, careless = random.Random(seed), seed % 2 == 1
    return (_concrete, _concrete, _concrete, _steel, _shed)[seed // 2 % 5](chance, seed, careless)


def _concrete(chance, seed, careless):
    project = generated_building(seed, careless)
    storeys = tuple(Storey(f"S{n + 1}", chance.uniform(2.6, 4.2), "Typical") for n in range(chance.randint(1, 4)))

    def varied(old):
        changes = (SectionChange(storeys[-1].name, Rectangle(0.2, 0.35), (chance.choice((0, 0.05)), 0)),)
        options = {"changes": changes}, {"foundation": Foundation("pinned")}, {"last": "S1"}, {}, {}, {}, {}, {}
        return replace(old, **chance.choice(options))

    return replace(
        project,
        storeys=storeys,
        pillars=tuple(map(varied, project.pillars)),
        concrete=Concrete(chance.choice((25, 30, 40, 60)), chance.choice(("I", "II")), chance.choice(("2026", "2014"))),
        wind=chance.choice((None, project.wind, project.wind, Wind(45, "II", angles_deg=(45,)))),
    )


def _steel(chance, seed, careless):
    xs, ys = (
        np.cumsum([0, *(chance.choice((4.0, 5.5, 6.0, 7.3)) for _ in range(n))]).tolist()
        for n in (2, chance.randint(1, 2))
    )
    storeys, composite = chance.randint(1, 5), chance.choice((None, Composite(), Composite(0.6, True)))
    plan = deck_floor(xs, ys, 3, composite=composite, kind=chance.choice(("steel-deck", "steel-deck", "precast")))
    beams = [
        replace(each, start_fixed=chance.random() < 0.1, wall_load=chance.choice((0, 0, 6)))
        for each in plan.steel_beams
    ]
    decks = [replace(plan.decks[0], openings=chance.choice(((), (box(1, 0, 3, ys[1] / 3),))))]
    loads = PointLoad("C1", (2.2, ys[-1] - 0.7), 8, 5), LineLoad("C2", ((xs[1], 0.5), (xs[2], ys[1])), 2)
    ends = []
    for level in range(storeys):
        ends += [(spot(x, y, level), spot(xs[1] / 2, y, level + 1)) for y in (0, ys[-1]) for x in xs[:2]]
        ends += [(spot(x, ys[side], level), spot(x, ys[1 - side], level + 1)) for x in xs[::2] for side in (0, 1)]
    profiles = "W 150 x 22.5", "2L 101.6 x 9.52", "L 127 x 9.52", "PS 200 x 150 x 8 x 6.3"
    bars = [
        SteelBar(f"B{n}", *pair, chance.choice(profiles))
        for n, pair in enumerate(ends)
        if chance.random() > 0.1 * careless
    ]
    if careless:
        slipped, index = chance.choice(SLIPS), chance.randrange(len(beams))
        (x, y), end = beams[index].path
        beams[index] = replace(beams[index], path=((x + slipped, y), end))
    columns = grid_columns(xs, ys, chance.choice(("W 250 x 73", "W 200 x 35.9")), angle_deg=chance.choice((0, 90)))
    walls = [pillar("P1", *columns.pop(-2).at, 0.3, 1.6)] if chance.random() < 0.5 else []
    wind = Wind(35, "III", dynamic=chance.choice((None, DynamicWind())))
    plan = replace(plan, steel_beams=tuple(beams), decks=tuple(decks), loads=loads)
    project = steel_building(columns, plan, bars, walls, storeys=storeys, wind=wind)
    return transformed(project, chance.choice((0, chance.uniform(0, 360))), (chance.uniform(-20, 20), 3.3))


def _shed(chance, seed, careless):
    span = round(chance.uniform(8, 14), 2)
    length, height = round(span * chance.uniform(1.1, 1.8), 2), chance.choice((5.0, 6.5, 9.0))
    door = PanelOpening(chance.choice((0.6, 0.1)) if careless else 0.6, 0, 1.2, 2.2, "door")
    openings = {"PA2": (door,), f"PA{chance.randint(3, 10)}": (PanelOpening(0.7, 1.0, 1.0, 1.2, state="open"),)}
    framing = RoofFraming(chance.choice(("pratt", "howe", "warren")), chance.uniform(3, 6), 2.0, chance.randint(0, 2))
    roof = {"framing": framing, "slope": chance.choice((0.05, 0.1, 0.4)), "eave": chance.choice((0.4, 1.0))}
    plans = ()
    if chance.random() < 0.4:
        beams = (SteelBeam("VM1", ((2.2, 0.09), (2.2, span - 0.09)), "W 530 x 66"),)
        deck = Deck("D1", box(0.09, 0.09, 2.2, span - 0.09), allowed_span=3, allowed_load=5)
        plans = Plan("Mezzanine", steel_beams=beams, decks=(deck,)), Plan("Roof")
    project = small_shed(length, span, height, openings, plans, roof)
    if careless:
        lost = chance.randrange(len(project.bars))
        project = replace(project, bars=project.bars[:lost] + project.bars[lost + 1 :])
    return transformed(project, chance.choice((0, chance.uniform(0, 360))), (chance.uniform(-20, 20), 3.3))
