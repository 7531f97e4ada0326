"""What is asked of a member, in a form that does not depend on its profile: sizing tries others against it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prumada.analysis.frame.diagrams import MX, MY, VX, VY, N, T
from prumada.analysis.frame.members import SteelMember
from prumada.arrays import FloatArray
from prumada.design.steel.strength import Lengths
from prumada.language import Message
from prumada.model.steel import Deck
from prumada.standards.nbr8800.bending import moment_gradient

COMPRESSION, TENSION, SAGGING, HOGGING, MINOR, SHEAR_X, SHEAR_Y, TORQUE = range(8)
# With one flange held, Cb is taken on the moments that compress the other. This keeps it below 5.4.2.4.
_GREATEST_CB_UNDER_DECK = 2.0


class Piece(NamedTuple):
    """A segment or a lift, which bows about x and about y over the lengths in `bow`. Arrays run over combinations."""

    bow: tuple[float, float]
    lengths: Lengths
    peaks: FloatArray  # (8, combinations), none negative
    cb: FloatArray
    cm: tuple[FloatArray | float, FloatArray | float] = (1.0, 1.0)


@dataclass(frozen=True)
class Forces:
    """One stage of a member's life. With `is_strut`, its slenderness is limited however little it carries."""

    names: Sequence[str | Message]
    pieces: tuple[Piece, ...]
    is_strut: bool = False


class Span(NamedTuple):
    """`sags` (stations, columns) is EI times the deflection. A cantilever's `length` is doubled."""

    length: float
    sags: FloatArray
    arch: FloatArray  # (stations,): the shape of a camber, 1 at its peak


@dataclass(frozen=True)
class Slab:
    """The flange of a composite beam, and the moments that they carry together."""

    deck: Deck
    width: float
    ribs_across: bool
    fck_mpa: float
    modulus: float
    interaction: float
    propped: bool
    span: float


@dataclass(frozen=True)
class BeamLoads:
    """The three columns of `spans` and `moments` are self-weight, dead load and live load."""

    spans: tuple[Span, ...]
    moments: FloatArray  # (stations, 3)
    ultimate: FloatArray  # (stations,): the greatest sagging moment
    critical: tuple[tuple[float, float], ...]  # at its peak and under point loads: the way to a support, and MSd
    lasting_share: float
    frequent_share: float
    camber: float = 0.0
    has_wall: bool = False
    is_floor: bool = False


class BarSag(NamedTuple):
    """`sag` times the stiffness named by `through`: the second moment about x or y, or the area."""

    title: Message
    length: float
    ratio: int
    sag: float
    through: str


@dataclass(frozen=True)
class Demand:
    """`beside` is how far the beams that vibrate with this one sag."""

    member: SteelMember
    index: int
    end_forces: FloatArray
    forces: Forces
    wet: Forces | None = None
    beam: BeamLoads | None = None
    slab: Slab | None = None
    bar_sags: tuple[BarSag, ...] = ()
    beside: float = 0.0
    notes: tuple[Message, ...] = ()


def peaks_of(forces: FloatArray) -> FloatArray:
    """(8, combinations) from (stations, 6, combinations)."""
    high, low = np.maximum(forces.max(axis=0), 0), np.maximum(-forces.min(axis=0), 0)
    size = np.maximum(high, low)
    return np.array([high[N], low[N], high[MX], low[MX], size[MY], size[VX], size[VY], size[T]])


def gradient_of(distances: FloatArray, moments: FloatArray, top_held: bool) -> FloatArray:
    """Cb for each column of the (stations, columns) moments between two restraints."""
    places = distances[0] + (distances[-1] - distances[0]) * np.array([0.25, 0.5, 0.75])
    after = np.searchsorted(distances, places)
    share = ((places - distances[after - 1]) / (distances[after] - distances[after - 1]))[:, None]
    quarters = moments[after - 1] * (1 - share) + moments[after] * share
    if top_held:
        return np.minimum(moment_gradient(-moments.min(axis=0), np.maximum(-quarters, 0)), _GREATEST_CB_UNDER_DECK)
    return moment_gradient(np.abs(moments).max(axis=0), np.abs(quarters))


def critical_sections(
    distances: FloatArray, moments: FloatArray, shears: FloatArray
) -> tuple[tuple[float, float], ...]:
    """Where the studs up to the nearer support must suffice: the peak, and each point load. L.4.3.1."""
    drops = np.abs(np.diff(shears))
    loaded = np.flatnonzero(drops > 0.05 * np.ptp(shears) + 1.5 * np.ptp(shears) * np.diff(distances) / distances[-1])
    stations = {int(moments.argmax()), *loaded.tolist(), *(loaded + 1).tolist()}
    found = {(round(min(distances[at], distances[-1] - distances[at]), 4), float(moments[at])) for at in stations}
    return tuple(sorted(found, key=lambda each: -each[1]))
