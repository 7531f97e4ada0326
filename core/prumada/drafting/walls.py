"""A line on the plan, divided into tilt-up panels."""

import math
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from prumada.model.edits import tidy
from prumada.model.record import Point
from prumada.model.tilt_up import Panel


def panels_along(
    start: Point, end: Point, widest: float, joint: float, like: Panel, names: Iterator[str]
) -> list[Panel]:
    """The fewest equal panels no wider than `widest`, with a `joint` between each two."""
    length = math.dist(start, end)
    count = max(math.ceil((length + joint) / (widest + joint) - 1e-6), 1)
    pitch, along = (length + joint) / count, np.subtract(end, start) / length
    spans = [(index * pitch, (index + 1) * pitch - joint) for index in range(count)]
    return [replace(like, name=next(names), path=tuple(tidy(start + along * x) for x in span)) for span in spans]
