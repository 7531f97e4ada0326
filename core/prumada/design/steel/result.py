"""What the design of steel members and decks gives."""

from dataclasses import dataclass

from prumada.analysis.frame.members import SteelMember
from prumada.arrays import FloatArray
from prumada.design.standing import Standing
from prumada.language import Message
from prumada.model.steel import Deck
from prumada.sections.steel import steel_properties


@dataclass(frozen=True, slots=True)
class Studs:
    """`count` is for the whole span, spread evenly."""

    count: int
    diameter_mm: float
    length_mm: float
    interaction: float  # the degree that they achieve
    abreast: int = 1  # the most that stand side by side
    transverse_cm2_per_m: float = 0.0  # the steel that the slab needs across the beam


@dataclass(frozen=True)
class DesignedSteel(Standing):
    """One lift of a column, a beam in one storey, or a bar. `notes` say what was assumed of it.

    `end_forces` is what its connections must carry: (start and end, least and greatest, 6) over the ultimate
    combinations, as n, vx, vy, t, mx, my with compression positive.
    """

    member: SteelMember
    index: int  # of its lift for a column, else among the frame's members
    end_forces: FloatArray
    studs: Studs | None = None
    notes: tuple[Message, ...] = ()

    @property
    def mass_kg(self) -> float:
        return steel_properties(self.member.profile).mass_kg_per_m * self.member.length


@dataclass(frozen=True)
class DesignedDeck(Standing):
    deck: Deck
    storey: int


@dataclass(frozen=True)
class SteelDesign:
    """Columns first, then the frame's members in their order. Decks are listed in every storey."""

    members: tuple[DesignedSteel, ...] = ()
    decks: tuple[DesignedDeck, ...] = ()
