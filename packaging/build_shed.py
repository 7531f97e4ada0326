"""Writes the tilt-up shed of Oliveira (2016, UFRGS) as an example project."""

from itertools import pairwise

from msgspec.structs import replace

from prumada.drafting.sheds.pick_points import suggested_rows
from prumada.drafting.sheds.roof import roof_over, with_roof
from prumada.drafting.sheds.walls import panels_along
from prumada.language import PORTUGUESE
from prumada.model.edits import free_names, tidy
from prumada.model.project import Plan, Project, Storey, Wind
from prumada.model.project_file import save_project
from prumada.model.steel import Column, Composite, Deck, SteelBeam
from prumada.model.tilt_up import Panel, PanelOpening, RoofFraming, TiltUp
from prumada_data import EXAMPLES

# Between the walls' mid-planes.
LENGTH, SPAN = 48.71, 41.98
THICKNESS, JOINT = 0.25, 0.01
SIDE_PANEL, END_PANEL = 2.54, 2.63
OFFICE_DEPTH = 9.0
WINDOW_AREA = 1.68
# The purlins are the published ones. Sizing chose the rest.
PROFILES = {
    "Terças": "W 150 x 22.5",
    "Banzos inferiores": "W 200 x 46.1",
    "Banzos superiores": "W 150 x 29.8",
    "Montantes": "2L 76.2 x 4.76",
    "Diagonais externas": "2L 101.6 x 9.52",
    "Diagonais internas": "2L 88.9 x 6.35",
    "Correntes": "2L 63.5 x 4.76",
    "Correntes diagonais": "2L 76.2 x 6.35",
    "Contraventos da cobertura": "2L 101.6 x 6.35",
    "Travas do banzo inferior": "2L 101.6 x 7.94",
    "Banzos da treliça de borda": "W 150 x 29.8",
    "Diagonais da treliça de borda": "W 200 x 35.9",
    "Escoras dos oitões": "2L 76.2 x 4.76",
}


def joined(panels: list[Panel], first: int, count: int, opening: PanelOpening, **changes: object) -> None:
    """Cast several panels as one, with an opening in its middle."""
    path = panels[first].path[0], panels[first + count - 1].path[1]
    width = max(abs(a - b) for a, b in zip(*path, strict=True))
    opening = replace(opening, x=round((width - opening.width) / 2, 3))
    panels[first : first + count] = [replace(panels[first], path=path, openings=(opening,), **changes)]


def walls(strip: float) -> tuple[Panel, ...]:
    """`strip` is the concrete on either side of the windows."""
    solid, names = Panel("", (), THICKNESS, parapet=1.0, tie_down=200.0), free_names("panel")
    width = round(SIDE_PANEL - 2 * strip, 3)
    windows = tuple(PanelOpening(strip, sill, width, round(WINDOW_AREA / width, 3)) for sill in (1.0, 6.2, 11.0))
    inside, outside = THICKNESS / 2 + JOINT, THICKNESS / 2
    front = panels_along((inside, 0), (LENGTH - inside, 0), SIDE_PANEL, JOINT, solid, names)
    joined(front, 8, 3, PanelOpening(0, 0, 5.0, 5.0, "door"), thickness=0.35, picks_across=4)
    back = panels_along(
        (inside, SPAN), (LENGTH - inside, SPAN), SIDE_PANEL, JOINT, replace(solid, openings=windows), names
    )
    ends = [panels_along((x, -outside), (x, SPAN + outside), END_PANEL, JOINT, solid, names) for x in (0, LENGTH)]
    for end in ends:
        for first in (10, 4):
            joined(end, first, 2, PanelOpening(0, 0, 1.3, 2.2, "door"))
    panels, names = (*front, *back, *ends[0], *ends[1]), free_names("panel")
    return tuple(replace(panel, name=next(names)) for panel in panels)


def offices() -> tuple[Plan, tuple[Column, ...]]:
    """A joist from each window panel to a row of columns: 17.3 kN/m dead and 22.5 live on the panels."""
    xs = [round(THICKNESS / 2 + JOINT + SIDE_PANEL / 2 + index * (SIDE_PANEL + JOINT), 3) for index in range(19)]
    face = SPAN - THICKNESS / 2
    front = round(face - OFFICE_DEPTH, 3)
    stops = (THICKNESS / 2, *xs[2:-1:2], LENGTH - THICKNESS / 2)
    spans = [((x, front), (x, face), "W 460 x 60", "Vigas do mezanino") for x in xs]
    spans += [((a, front), (b, front), "W 410 x 38.8", "Vigas principais") for a, b in pairwise(stops)]
    beams = tuple(
        SteelBeam(f"VM{number}", (tidy(a), tidy(b)), profile, composite=Composite(0.5), group=group)
        for number, (a, b, profile, group) in enumerate(spans, start=1)
    )
    outline = tuple(map(tidy, ((stops[0], front), (stops[-1], front), (stops[-1], face), (stops[0], face))))
    deck = Deck("D1", outline, weight=2.79, finishes=0.82, live=5.0, allowed_span=2.6, allowed_load=7.0)
    columns = tuple(
        Column(f"PM{number}", (x, front), "W 200 x 46.1", last="Escritório 2", group="Pilares do mezanino")
        for number, x in enumerate(stops[1:-1], start=1)
    )
    return Plan("Escritórios", steel_beams=beams, decks=(deck,)), columns


def shed(strip: float = 0.8) -> Project:
    plan, columns = offices()
    project = Project(
        name="Galpão Jequitibá",
        occupancy="office",
        tilt_up=TiltUp(bars_mm=(12.5, 16.0, 20.0), lifting_fck_mpa=25.0),
        wind=Wind(45, "II"),
        storeys=(
            Storey("Escritório 1", 5.2, plan.name),
            Storey("Escritório 2", 4.8, plan.name),
            Storey("Cobertura", 5.0, "Cobertura"),
        ),
        columns=columns,
        panels=walls(strip),
        plans=(plan, Plan("Cobertura")),
    )
    panels = tuple(replace(panel, pick_rows=suggested_rows(project, panel)) for panel in project.panels)
    project = replace(project, panels=panels)
    framing = RoofFraming(spacing=5.1, purlin_spacing=3.0, edge_width=6.0)
    project = with_roof(project, replace(roof_over(project), eave=2.0, slope=0.08, framing=framing), PORTUGUESE)
    return replace(project, bars=tuple(replace(bar, profile=PROFILES[bar.group]) for bar in project.bars))


if __name__ == "__main__":
    save_project(shed(), EXAMPLES / "galpao-jequitiba.prumada")
