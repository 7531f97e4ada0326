"""What the engineer allows the sizing to do."""

from typing import Literal, NamedTuple

from prumada.model.board_choices import MemberKind
from prumada.model.ranges import require_range
from prumada.model.record import Record

# Of pillars and beams: never wider, wider only where no longer or deeper section will do, or whatever is least.
Widths = Literal["keep", "last", "free"]

RANGES = {
    **dict.fromkeys(("pillar_width", "pillar_length", "beam_width", "beam_depth"), (0.05, 12.0)),
    "slab_thickness": (0.03, 3.0),
    "step": (0.01, 0.5),
    "slab_step": (0.005, 0.1),
    "gamma_z": (1.01, 2.0),
}


class Chosen(NamedTuple):
    """A pillar, a column or a bar; or a beam, a steel beam or a slab of `plan`."""

    kind: MemberKind
    name: str
    plan: str = ""


class Limits(Record, frozen=True):
    """A pillar's width is its shorter side. A size already beyond its limit stays as it is.

    Without `only`, every member may change. Without `release_bars`, none that has the engineer's own bars does.
    """

    pillar_width: float = 0.5
    pillar_length: float = 1.0
    beam_width: float = 0.3
    beam_depth: float = 0.8
    slab_thickness: float = 0.25
    step: float = 0.05
    slab_step: float = 0.01
    gamma_z: float = 1.3
    widths: Widths = "last"
    release_bars: bool = False
    only: frozenset[Chosen] | None = None

    def validate(self) -> None:
        for key, (low, high) in RANGES.items():
            require_range("limits", key, getattr(self, key), low, high)
