"""An architect's drawing, kept inside the project as packed line segments."""

import math
import zlib
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.names import require_plain_text
from prumada.model.ranges import require_at_most, require_range
from prumada.model.record import Point, Record, Ring

MAX_SEGMENTS = 2_000_000
MAX_SEGMENTS_IN_ALL = 4_000_000
SEGMENTS_PER_LABEL = 10  # towards those limits, since a label is a Python object
MAX_LAYERS = 5_000
METRES_PER_UNIT_RANGE = 1e-6, 1e4
_FARTHEST = 1e15
_SEGMENT_BYTES = 32


class Label(Record, frozen=True):
    """One line of text, placed by the left end of its baseline, in drawing units."""

    text: str
    at: Point
    height: float
    angle_deg: float = 0.0


class UnderlayLayer(Record, frozen=True):
    """`lines` are straight edges to snap to; `curves` are chords and annotation, only to look at."""

    name: str
    colour: str = "#808080"
    visible: bool = True
    lines: bytes = b""
    curves: bytes = b""
    labels: tuple[Label, ...] = ()


class Underlay(Record, frozen=True):
    """Geometry stays in drawing units. `origin` is the drawing's point that lies at the plan's (0, 0).

    The drawing is turned anticlockwise about it by `rotation_deg`. The layers are already cut to `crop`, four corners
    in drawing units that are kept for reloading. Underlays cut from one drawing share its fingerprint, `source`.
    """

    name: str
    metres_per_unit: float
    origin: Point = (0.0, 0.0)
    layers: tuple[UnderlayLayer, ...] = ()
    rotation_deg: float = 0.0
    crop: Ring | None = None
    source: str = ""

    @property
    def axes(self) -> FloatArray:
        """Rows: where the drawing's x and y point on the plan. Rounding keeps quarter turns exact."""
        angle = math.radians(self.rotation_deg)
        cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)
        return np.array([(cos, sin), (-sin, cos)])

    def to_plan(self, points: FloatArray) -> FloatArray:
        """Drawing units to plan metres, for any array whose last axis is (x, y)."""
        metres = np.asarray((points - np.array(self.origin)) * self.metres_per_unit)
        return (metres.reshape(-1, 2) @ self.axes).reshape(metres.shape) if self.rotation_deg else metres

    def to_drawing(self, point: Point) -> Point:
        x, y = (self.axes @ point / self.metres_per_unit + self.origin).tolist()
        return x, y


def validate_underlays(underlays: Sequence[Underlay]) -> None:
    """Raises InputError. Layers are inflated one at a time, and no further than the limit."""
    size = 0
    for underlay in underlays:
        _validate_placement(underlay)
        require_at_most(underlay.name, msg("the layers"), len(underlay.layers), MAX_LAYERS)
        for layer in underlay.layers:
            require_plain_text(f"{underlay.name}: layers", layer.name)
            require_plain_text(f"{underlay.name}: colour", layer.colour)
            try:
                size += _segments_in(layer.lines) + _segments_in(layer.curves) + SEGMENTS_PER_LABEL * len(layer.labels)
            except ValueError as error:
                message = msg(
                    "Underlay {name}: the geometry of layer “{layer}” is damaged.", name=underlay.name, layer=layer.name
                )
                raise InputError("damaged-underlay", underlay.name, message) from error
            require_at_most(underlay.name, msg("the segments of the underlays"), size, MAX_SEGMENTS_IN_ALL)


@lru_cache(maxsize=MAX_LAYERS)
def _segments_in(packed: bytes) -> int:
    """Cached, since every edit validates the project."""
    return len(unpack_segments(packed))


def _validate_placement(underlay: Underlay) -> None:
    name = underlay.name
    require_range(name, "metres_per_unit", underlay.metres_per_unit, *METRES_PER_UNIT_RANGE)
    require_range(name, "rotation_deg", underlay.rotation_deg, -360, 360)
    for key, points in (("origin", (underlay.origin,)), ("crop", underlay.crop or ())):
        for value in (value for point in points for value in point):
            require_range(name, key, value, -_FARTHEST, _FARTHEST)
    if underlay.crop is not None and not _is_box(underlay.crop):
        message = msg("Underlay {name}: “crop” must be the four corners of a box, anticlockwise.", name=name)
        raise InputError("bad-crop", name, message)


def _is_box(corners: Ring) -> bool:
    if len(corners) != 4:
        return False
    sides = np.roll(corners, -1, axis=0) - np.array(corners)
    following = np.roll(sides, -1, axis=0)
    return bool((sides[:, 0] * following[:, 1] > sides[:, 1] * following[:, 0]).all())


def pack_segments(segments: FloatArray) -> bytes:
    """(segments, 2, 2) as zlib-compressed little-endian doubles."""
    return zlib.compress(segments.astype("<f8").tobytes()) if len(segments) else b""


def unpack_segments(packed: bytes) -> FloatArray:
    """The inverse of `pack_segments`. Raises ValueError on damaged or oversized data."""
    if not packed:
        return np.empty((0, 2, 2))
    inflater = zlib.decompressobj()
    try:
        raw = inflater.decompress(packed, MAX_SEGMENTS * _SEGMENT_BYTES)
    except zlib.error as error:
        raise ValueError("damaged segments") from error
    if not inflater.eof or len(raw) % _SEGMENT_BYTES:
        raise ValueError("damaged segments")
    segments = np.frombuffer(raw, "<f8").reshape(-1, 2, 2)
    if not -_FARTHEST <= segments.min(initial=0) <= segments.max(initial=0) <= _FARTHEST:
        raise ValueError("damaged segments")
    return segments
