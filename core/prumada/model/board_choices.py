"""What the engineer chose to print, and how. No result depends on it."""

from typing import Literal

from prumada.model.ranges import require_range
from prumada.model.record import Point, Record

Paper = Literal["A0", "A1", "A2", "A3", "A4"]
PaperChoice = Literal["auto", "A0", "A1", "A2", "A3", "A4"]
BoardKind = Literal["locations", "formwork", "pillars", "beams", "slabs", "steel", "panels"]
MemberKind = Literal["pillar", "beam", "slab", "column", "steel_beam", "bar", "deck", "panel"]
LanguageChoice = Literal["pt", "en"]

_LARGEST_PAPER_MM = 1189


class Member(Record, frozen=True):
    """What lies on a floor is named within its `plan`; a pillar, a column or a bar has none."""

    kind: MemberKind
    name: str
    plan: str = ""


class MovedDetail(Record, frozen=True):
    """The detail at an `index` of a board, with its top left corner `at_mm` from the sheet's bottom left."""

    board: str
    index: int
    at_mm: Point


class BoardChoices(Record, frozen=True):
    """`worked` are the members whose steps the report gives; without it, the report picks the most demanded."""

    paper: PaperChoice = "auto"
    plan_scale: int = 50
    elevation_scale: int | None = None
    language: LanguageChoice = "pt"
    skipped: tuple[BoardKind, ...] = ()
    left_out: tuple[Member, ...] = ()
    worked: tuple[Member, ...] | None = None
    moves: tuple[MovedDetail, ...] = ()

    def validate(self) -> None:
        require_range("boards", "plan_scale", self.plan_scale, 20, 200)
        if self.elevation_scale is not None:
            require_range("boards", "elevation_scale", self.elevation_scale, 20, 100)
        for move in self.moves:
            require_range("boards", "moves.index", move.index, 0, 10_000)
            for value in move.at_mm:
                require_range("boards", "moves.at_mm", value, 0, _LARGEST_PAPER_MM, "mm")
