"""Proposes the rows of a panel's lifting points."""

import math
from functools import cache

import numpy as np

from prumada.design.panels.lifting import design_lifting
from prumada.design.panels.shape import PanelShape
from prumada.model.project import Project
from prumada.model.tilt_up import Panel

_COUNTS = (1, 2, 3, 4, 6, 8)
_GRID = 0.05


def suggested_rows(project: Project, panel: Panel) -> tuple[float, ...]:
    """The fewest evenly spaced rows found to pass; failing that, those that stress the panel least."""
    shape = PanelShape.of(project, panel)

    @cache
    def utilisation(rows: tuple[float, ...]) -> float:
        if rows[0] < 0.3 or (np.diff(rows) < 0.3).any():
            return math.inf
        return max((proof.utilisation for proof in design_lifting(project, shape, rows).proofs), default=math.inf)

    tried = []
    for count in _COUNTS:

        def rows_of(ends: tuple[float, float], count: int = count) -> tuple[float, ...]:
            return tuple(round(round(row / _GRID) * _GRID, 2) for row in np.linspace(*ends, count).tolist())[::-1]

        # From a coarse grid of the highest and the lowest row, then downhill.
        lows = (0.0,) if count == 1 else (0.2, 0.3, 0.4, 0.5)
        starts = [(high * shape.height, low * shape.height) for high in (0.7, 0.8, 0.88, 0.94) for low in lows]
        ends, step = min(starts, key=lambda each: utilisation(rows_of(each))), 0.04 * shape.height
        while step >= _GRID:
            near = [(ends[0] + up * step, ends[1] + down * step) for up in (0, -1, 1) for down in (0, -1, 1)]
            best = min(near, key=lambda each: utilisation(rows_of(each)))
            ends, step = best, step / 2 if best == ends else step
        if utilisation(rows_of(ends)) <= 1:
            return rows_of(ends)
        tried.append(rows_of(ends))
    least = min(map(utilisation, tried))
    return next((rows for rows in tried if utilisation(rows) <= 1.02 * least < math.inf), ())
