"""What the clauses share: resistance factors, the steel in kN and m, and where each edition puts a rule."""

import math
from typing import Literal, NamedTuple

from prumada.language import Message
from prumada.model.steel import Steel, SteelEdition

GAMMA_YIELD = 1.10  # γa1, table 3
GAMMA_RUPTURE = 1.35  # γa2

# Table 1, during construction.
GAMMA_WET_STEEL, GAMMA_WET_FLOOR, GAMMA_WET_LIVE = 1.15, 1.25, 1.30

Annex = Literal["deflection", "slender-web", "vibration", "composite", "deck"]
_ANNEXES: dict[Annex, dict[SteelEdition, str]] = {
    "deflection": {"2024": "B", "2008": "C"},
    "slender-web": {"2024": "E", "2008": "H"},
    "vibration": {"2024": "I", "2008": "L"},
    "composite": {"2024": "L", "2008": "O"},
    "deck": {"2024": "N", "2008": "Q"},
}


class Resistance(NamedTuple):
    """A design value, and its formulas with the numbers put in."""

    value: float
    steps: tuple[str | Message, ...]


class Metal(NamedTuple):
    """In kN/m²."""

    fy: float
    fu: float
    modulus: float
    edition: SteelEdition

    @classmethod
    def of(cls, steel: Steel) -> "Metal":
        return cls(1000 * steel.fy_mpa, 1000 * steel.fu_mpa, 1000 * steel.modulus_mpa, steel.edition)

    @property
    def fyd(self) -> float:
        return self.fy / GAMMA_YIELD

    @property
    def root(self) -> float:
        """√(E/fy), the unit of every slenderness limit."""
        return math.sqrt(self.modulus / self.fy)


def clause(number: str) -> str:
    return f"NBR 8800 {number}"


def annex(topic: Annex, edition: SteelEdition, number: str) -> str:
    return clause(f"{_ANNEXES[topic][edition]}.{number}")


def flange_restraint(web_slenderness: float) -> float:
    """kc of a welded I. Table 4."""
    return min(max(4 / math.sqrt(web_slenderness), 0.35), 0.76)
