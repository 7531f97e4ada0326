"""The project: one frozen, hashable value. Units are kN and m unless a name says otherwise."""

from itertools import accumulate
from typing import Literal, TypeAlias

from prumada.model.board_choices import BoardChoices
from prumada.model.foundation import Foundation
from prumada.model.own_beam_steel import OwnBeamSteel
from prumada.model.own_slab_steel import OwnSlabSteel
from prumada.model.record import Bar, Point, Record, Ring
from prumada.model.steel import Column, Deck, Steel, SteelBar, SteelBeam
from prumada.model.tilt_up import Panel, Roof, TiltUp
from prumada.model.underlay import Underlay

Edition = Literal["2026", "2014"]
Exposure = Literal["I", "II", "III", "IV"]
Occupancy = Literal["residential", "office", "storage"]
TerrainCategory = Literal["I", "II", "III", "IV", "V"]
SecondOrder = Literal["corrected-p-delta", "p-delta", "gamma-z", "none"]
Turbulence = Literal["low", "high"]
PunchingSteel = Literal["studs", "stirrups"]
DeflectionMethod = Literal["nbr", "ceb"]
LocalMethod = Literal["auto", "curvature", "kappa", "diagram", "general"]
Held = Literal["centre", "left", "right", "bottom", "top", "bottom-left", "bottom-right", "top-left", "top-right"]


class Rectangle(Record, frozen=True, tag_field="shape", tag="rectangle"):
    """`b` lies along local x and `h` along local y."""

    b: float
    h: float


class Circle(Record, frozen=True, tag_field="shape", tag="circle"):
    diameter: float


class Polygon(Record, frozen=True, tag_field="shape", tag="polygon"):
    outline: Ring


Section: TypeAlias = Rectangle | Circle | Polygon


class Concrete(Record, frozen=True):
    """A cover that is not given is the exposure class's."""

    fck_mpa: float = 30.0
    exposure: Exposure = "II"
    edition: Edition = "2026"
    pillar_cover: float | None = None
    beam_cover: float | None = None
    slab_cover: float | None = None


class Hill(Record, frozen=True):
    """A building on the crest of a hill or slope, `rise` above its foot."""

    rise: float
    slope_deg: float


class DynamicWind(Record, frozen=True):
    """The simplified model of NBR 6123. `amplification` is ξ along x and y; without it, ξ comes from the spectrum."""

    mode_exponent: float = 1.2
    damping: float = 0.01
    amplification: tuple[float, float] | None = None


class Wind(Record, frozen=True):
    """`drag` is Ca for wind along x and along y; without it, the charts are read.

    Wind blows both ways along x, y and each of `angles_deg`. With a `hill`, S1 is the larger of its value
    and `s1`.
    """

    v0: float
    category: TerrainCategory
    s1: float = 1.0
    s3: float = 1.0
    drag: tuple[float, float] | None = None
    eccentricity: float = 0.075
    turbulence: Turbulence = "low"
    hill: Hill | None = None
    angles_deg: tuple[float, ...] = ()
    dynamic: DynamicWind | None = None


class AnalysisOptions(Record, frozen=True):
    second_order: SecondOrder = "corrected-p-delta"
    rigid_ends: bool = True
    shear_deformation: bool = True
    beam_torsion: float = 0.15
    gravity_axial_stiffness: float = 3.0
    modulus_factor: float = 1.1
    mesh_size: float = 0.5
    live_reduction: bool = False
    rigid_chords: bool = False


class OwnCombination(Record, frozen=True):
    """An ultimate combination added to those of the standard: pairs of load case and factor."""

    name: str
    factors: tuple[tuple[str, float], ...]


class DesignOptions(Record, frozen=True):
    """A pillar joins a like one's group if that costs it at most `grouping` more steel.

    Without `strut_angle_deg`, beams' shear follows model I. `loading_age_months` is when the props come out.
    """

    pillar_method: LocalMethod = "auto"
    pillar_bars_mm: tuple[float, ...] = (10.0, 12.5, 16.0, 20.0, 25.0)
    creep: float = 2.5
    grouping: float = 0.05
    beam_bars_mm: tuple[float, ...] = (8.0, 10.0, 12.5, 16.0, 20.0, 25.0)
    strut_angle_deg: float | None = None
    slab_bars_mm: tuple[float, ...] = (6.3, 8.0, 10.0, 12.5, 16.0, 20.0)
    punching_steel: PunchingSteel = "studs"
    deflection_method: DeflectionMethod = "nbr"
    loading_age_months: float = 1.0
    shrinkage: float = 0.0004


class TitleBlock(Record, frozen=True):
    """`logo` is a PNG in base 64."""

    client: str = ""
    engineer: str = ""
    revision: str = ""
    logo: str = ""


class Storey(Record, frozen=True):
    """The plan lies at the storey's top. Its pillars, and its beams and slabs, may have a concrete of their own."""

    name: str
    height: float
    plan: str
    pillar_fck_mpa: float | None = None
    floor_fck_mpa: float | None = None


class SectionChange(Record, frozen=True):
    """From `storey` up, a pillar has this section, its centroid shifted from the pillar's on plan axes."""

    storey: str
    section: Section
    shift: Point = (0.0, 0.0)


class OwnBars(Record, frozen=True):
    """Bars that the engineer chose for one lift. They are checked, never changed."""

    storey: str
    bars: tuple[Bar, ...]


class Pillar(Record, frozen=True):
    """`at` is the centroid. `held` is the part of the section that stays put when it is resized or turned."""

    name: str
    at: Point
    section: Section
    angle_deg: float = 0.0
    first: str | None = None
    last: str | None = None
    held: Held = "centre"
    foundation: Foundation = Foundation()
    changes: tuple[SectionChange, ...] = ()
    method: LocalMethod | None = None
    own_bars: tuple[OwnBars, ...] = ()


class Beam(Record, frozen=True):
    """`path` follows the axis; `wall_load` is in kN/m. Fixity runs from 0 (hinged) to 1 (rigid)."""

    name: str
    path: Ring
    section: Rectangle
    wall_load: float = 0.0
    start_fixity: float = 1.0
    end_fixity: float = 1.0
    own_steel: OwnBeamSteel | None = None


class Slab(Record, frozen=True):
    """`outline` follows beam axes or free edges; `finishes` and `live` are in kN/m².

    Peaks of moment over pillars are averaged across `strip_width`; without it, across a width found per pillar.
    """

    name: str
    outline: Ring
    thickness: float
    openings: tuple[Ring, ...] = ()
    finishes: float = 1.0
    live: float = 1.5
    reducible: bool = True
    strip_width: float | None = None
    own_steel: OwnSlabSteel | None = None


class PointLoad(Record, frozen=True, tag_field="kind", tag="point"):
    """`dead` and `live` act downwards, in kN. `horizontal` and `moment` are permanent, on plan axes."""

    name: str
    at: Point
    dead: float = 0.0
    live: float = 0.0
    horizontal: Point = (0.0, 0.0)
    moment: Point = (0.0, 0.0)


class LineLoad(Record, frozen=True, tag_field="kind", tag="line"):
    """Downwards, in kN/m."""

    name: str
    path: Ring
    dead: float = 0.0
    live: float = 0.0


class AreaLoad(Record, frozen=True, tag_field="kind", tag="area"):
    """Downwards, in kN/m², on the slabs within its outline."""

    name: str
    outline: Ring
    dead: float = 0.0
    live: float = 0.0


Load: TypeAlias = PointLoad | LineLoad | AreaLoad


class Axis(Record, frozen=True):
    """A line to draw by, on every storey. It is no part of the structure."""

    name: str
    path: Ring


class Plan(Record, frozen=True):
    name: str
    beams: tuple[Beam, ...] = ()
    slabs: tuple[Slab, ...] = ()
    loads: tuple[Load, ...] = ()
    underlay: str | None = None
    steel_beams: tuple[SteelBeam, ...] = ()
    decks: tuple[Deck, ...] = ()

    @property
    def floors(self) -> tuple[Slab | Deck, ...]:
        return (*self.slabs, *self.decks)

    @property
    def spans(self) -> tuple[Beam | SteelBeam, ...]:
        return (*self.beams, *self.steel_beams)


class Project(Record, frozen=True):
    """Storeys are listed bottom up. Without `wind`, only out-of-plumb acts sideways."""

    name: str = ""
    occupancy: Occupancy = "residential"
    concrete: Concrete = Concrete()
    steel: Steel = Steel()
    tilt_up: TiltUp = TiltUp()
    wind: Wind | None = None
    analysis: AnalysisOptions = AnalysisOptions()
    combinations: tuple[OwnCombination, ...] = ()
    design: DesignOptions = DesignOptions()
    title_block: TitleBlock = TitleBlock()
    storeys: tuple[Storey, ...] = ()
    pillars: tuple[Pillar, ...] = ()
    columns: tuple[Column, ...] = ()
    panels: tuple[Panel, ...] = ()
    plans: tuple[Plan, ...] = ()
    roof: Roof | None = None
    bars: tuple[SteelBar, ...] = ()
    axes: tuple[Axis, ...] = ()
    underlays: tuple[Underlay, ...] = ()
    boards: BoardChoices = BoardChoices()

    def plan_of(self, storey: int) -> Plan:
        return next(plan for plan in self.plans if plan.name == self.storeys[storey].plan)

    def underlay_of(self, plan: Plan) -> Underlay | None:
        return next((underlay for underlay in self.underlays if underlay.name == plan.underlay), None)

    def pillar_fck_mpa(self, storey: int) -> float:
        return self.storeys[storey].pillar_fck_mpa or self.concrete.fck_mpa

    def floor_fck_mpa(self, storey: int) -> float:
        return self.storeys[storey].floor_fck_mpa or self.concrete.fck_mpa

    @property
    def stacks(self) -> tuple[Pillar | Column, ...]:
        return (*self.pillars, *self.columns)

    @property
    def has_steel(self) -> bool:
        used = {storey.plan for storey in self.storeys}
        return bool(self.columns or self.bars or any(plan.steel_beams for plan in self.plans if plan.name in used))

    def levels(self) -> tuple[float, ...]:
        """Elevations of the foundations (zero) and of the top of each storey."""
        return tuple(accumulate((storey.height for storey in self.storeys), initial=0.0))

    def storeys_of(self, pillar: Pillar | Column) -> range:
        """Indices of the storeys in which a pillar has a lift."""
        names = [storey.name for storey in self.storeys]
        first = 0 if pillar.first is None else names.index(pillar.first)
        last = len(names) - 1 if pillar.last is None else names.index(pillar.last)
        return range(first, last + 1)
