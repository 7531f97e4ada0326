"""What a pillar or a column stands on."""

from typing import Literal

from prumada.model.record import Record

FoundationKind = Literal["fixed", "pinned", "springs"]


class Foundation(Record, frozen=True):
    """Springs act on the pillar's local axes, in kN/m and kN·m/rad; one that is not given is rigid."""

    kind: FoundationKind = "fixed"
    kx: float | None = None
    ky: float | None = None
    kz: float | None = None
    krx: float | None = None
    kry: float | None = None
