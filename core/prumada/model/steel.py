"""Steel members and the one-way floors that bear on them. Profiles are named as `profiles` reads them.

Members that share a `group` get one profile when they are sized.
"""

from typing import Literal

from prumada.model.foundation import Foundation
from prumada.model.record import Point, Record, Ring

SteelEdition = Literal["2024", "2008"]
DriftWind = Literal["rare", "frequent"]
DeckKind = Literal["steel-deck", "precast"]
Role = Literal["brace", "outrigger", "belt", "chord", "web", "post", "purlin", "sag-rod"]


class Steel(Record, frozen=True):
    """`net_share` is Ae/Ag at the connections, which must then achieve it. `construction_live` is in kN/m²."""

    fy_mpa: float = 345.0
    fu_mpa: float = 450.0
    modulus_mpa: float = 200_000.0
    edition: SteelEdition = "2024"
    net_share: float = 0.75
    stud_diameter_mm: float = 19.0
    stud_fu_mpa: float = 415.0
    construction_live: float = 1.0
    least_floor_frequency_hz: float = 4.0
    drift_wind: DriftWind = "rare"


class ProfileChange(Record, frozen=True):
    """From `storey` up, a column has this profile."""

    storey: str
    profile: str


class Column(Record, frozen=True):
    """Continuous from `first` to `last`. Its web lies along local y."""

    name: str
    at: Point
    profile: str
    angle_deg: float = 0.0
    first: str | None = None
    last: str | None = None
    foundation: Foundation = Foundation()
    changes: tuple[ProfileChange, ...] = ()
    group: str = ""


class Composite(Record, frozen=True):
    """Studs are provided for at least this degree of `interaction`; 1 is full."""

    interaction: float = 1.0
    propped: bool = False


class SteelBeam(Record, frozen=True):
    """One straight span with its web upright, between pillars, columns or other steel beams."""

    name: str
    path: Ring
    profile: str
    wall_load: float = 0.0
    start_fixed: bool = False
    end_fixed: bool = False
    composite: Composite | None = None
    camber: float = 0.0
    group: str = ""


class Deck(Record, frozen=True):
    """A floor that spans one way, along `angle_deg`, and is a diaphragm. Loads are in kN/m².

    `topping` is the concrete above the ribs. The maker's table gives `allowed_load` on top of the floor's own
    `weight` for spans up to `allowed_span`; without the two, the floor is not checked.
    """

    name: str
    outline: Ring
    angle_deg: float = 0.0
    kind: DeckKind = "steel-deck"
    openings: tuple[Ring, ...] = ()
    rib_height: float = 0.075
    rib_spacing: float = 0.274
    topping: float = 0.075
    weight: float = 2.79
    finishes: float = 1.0
    live: float = 1.5
    reducible: bool = True
    allowed_span: float | None = None
    allowed_load: float | None = None

    @property
    def thickness(self) -> float:
        return self.rib_height + self.topping


class Spot(Record, frozen=True):
    """A point in space: `rise` above the top of `storey`, or above the foundations without one."""

    at: Point
    storey: str | None = None
    rise: float = 0.0


class SteelBar(Record, frozen=True):
    """A straight member between any two spots. It is continuous where others end on it.

    Local y points up, or along the plan's y in an upright bar, until turned by `roll_deg`.
    """

    name: str
    start: Spot
    end: Spot
    profile: str
    role: Role = "brace"
    start_fixed: bool = False
    end_fixed: bool = False
    roll_deg: float = 0.0
    group: str = ""
