"""A tilt-up shed: wall panels, and the gable roof whose steel props them."""

from typing import Literal

from prumada.model.record import Point, Record, Ring

OpeningKind = Literal["door", "window"]
OpeningState = Literal["either", "open", "shut"]
PanelModulus = Literal["aci", "nbr"]
TrussKind = Literal["pratt", "howe", "warren"]


class TiltUp(Record, frozen=True):
    """Criteria of the panels, whose concrete is the building's.

    Loads bear `bearing_offset` beyond a panel's face. `bond_factor` is on its weight as it leaves the casting slab.
    Temporary braces hold it at `brace_share` of its height.
    """

    cover: float = 0.025
    modulus: PanelModulus = "aci"
    bars_mm: tuple[float, ...] = (10.0, 12.5, 16.0, 20.0)
    bearing_offset: float = 0.1
    lifting_fck_mpa: float = 20.0
    bond_factor: float = 1.2
    brace_share: float = 0.67
    brace_angle_deg: float = 55.0


class PanelOpening(Record, frozen=True):
    """`x` runs from the start of the panel's path to the opening's near side. `state` is how the wind may find it."""

    x: float
    sill: float
    width: float
    height: float
    kind: OpeningKind = "window"
    state: OpeningState = "either"


class Panel(Record, frozen=True):
    """It stands on the foundations along `path`, its mid-plane, and rises `parapet` above the top storey.

    `pick_rows` are the heights of its lifting points, each row with `picks_across` of them. `tie_down` is the design
    tension that the anchor at each bottom corner can take.
    """

    name: str
    path: Ring
    thickness: float
    parapet: float = 0.0
    openings: tuple[PanelOpening, ...] = ()
    layers: Literal[1, 2] = 2
    pick_rows: tuple[float, ...] = ()
    picks_across: int = 2
    tie_down: float = 0.0


class RoofFraming(Record, frozen=True):
    """What the roof's steel was last generated from. The bars themselves are what counts.

    Every `tie_every`-th node of the bottom chords is tied along the shed. `edge_width` is the depth of the horizontal
    truss along the side walls.
    """

    truss: TrussKind = "pratt"
    spacing: float = 5.0
    purlin_spacing: float = 2.5
    sag_rods: int = 1
    tie_every: int = 2
    edge_width: float = 5.0


class Roof(Record, frozen=True):
    """Sheeting on the bars whose role is purlin. `ridge` and `span` run between the walls' mid-planes.

    At the side walls it lies `eave` above the top storey. `slope` is rise over run, `sheeting` and `live` are in
    kN/m², and `permeability` is the share of its area that leaks.
    """

    ridge: tuple[Point, Point]
    span: float
    eave: float = 1.0
    slope: float = 0.1
    sheeting: float = 0.132
    live: float = 0.25
    permeability: float = 0.003
    framing: RoofFraming = RoofFraming()
