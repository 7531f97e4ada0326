"""The panel of Oliveira (2016), under loads given by hand."""

import numpy as np
from msgspec.structs import replace

from prumada.design.panels.actions import Actions
from prumada.design.panels.case import PanelCase
from prumada.design.panels.design import design_type
from prumada.design.panels.shape import PanelShape
from prumada.model.project import Project, Storey, Wind
from prumada.model.tilt_up import Panel, PanelOpening, TiltUp

STOREYS = Storey("1", 5.2, "P"), Storey("2", 4.8, "P"), Storey("3", 5.0, "P")
PUBLISHED = Project(storeys=STOREYS, wind=Wind(45, "II"), tilt_up=TiltUp(modulus="nbr", lifting_fck_mpa=30))
SOLID = Panel("PA", ((0, 0), (2.54, 0)), 0.25, parapet=1.0)


def windowed(strip):
    width = 2.54 - 2 * strip
    return replace(SOLID, openings=tuple(PanelOpening(strip, sill, width, 1.68 / width) for sill in (1.0, 6.2, 11.0)))


def actions(factors, *, floors=False, truss=(54.56, 26.71), at=1.27, shear=0.0, parapet=0.0):
    """`factors` are on the dead load, the floors' live load, the roof's, and the published pressure or suction."""
    dead, live, roof, wind = np.array(factors, dtype=float).T
    pressure, none = wind * np.where(wind > 0, 1.679, 1.421), np.zeros((4, len(dead)))
    even = np.outer([0, floors, floors, 0], 2.54 * (17.3 * dead + 22.5 * live))
    load = truss[0] * dead + truss[1] * roof
    return Actions(
        names=tuple(map(str, factors)),
        own_weight=dead,
        pressures=lambda start, end: np.array([pressure, parapet * pressure]),
        props=(0, 1, 2, 3) if floors else (0, 3),
        point_xs=np.array([at]),
        point_levels=np.array([3]),
        point_loads=np.array([[load], [load]]),
        even_loads=np.array([even, even]),
        moments=none,
        pushes=none,
        moves=none,
        shears=shear + none[1:],
        overturning=shear * np.array([[15, 9.8], [9.8, 5], [5, 0]])[..., None] + load * (at - 1.27),
    )


# The publication's factors: 1.3 on every dead load.
ULTIMATE = [(1.3, 1.05, 1.2, 1.4), (1.3, 1.05, 1.2, -1.4), (1.3, 1.5, 1.2, 0.84), (1.3, 1.5, 1.2, -0.84)]
SERVICE = [(1, 0.5, 0.5, 0.7), (1, 0.5, 0.5, -0.7)]


def case(panel=SOLID, ultimate=ULTIMATE, project=PUBLISHED, **options):
    return PanelCase(project, PanelShape.of(project, panel), actions(ultimate, **options), actions(SERVICE, **options))


def designed(*arguments, **options):
    return design_type("T1", [case(*arguments, **options)])[0]


def check(panel, title):
    return next(each for each in panel.checks if each.title.template == title)
