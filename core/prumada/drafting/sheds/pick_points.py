"""Proposes the rows of a panel's lifting points."""

import math
from functools import cache, lru_cache

import numpy as np
from msgspec.structs import replace

from prumada.arrays import FloatArray
from prumada.design.panels.lifting import design_lifting
from prumada.design.panels.shape import PanelShape
from prumada.model.project import Project
from prumada.model.shed_geometry import panel_width
from prumada.model.tilt_up import Panel, PanelOpening

_COUNTS = (1, 2, 3, 4, 6, 8)
_GRID = 0.05


def suggested_rows(project: Project, panel: Panel) -> tuple[float, ...]:
    """The fewest rows found to pass; failing that, those that stress the panel least."""
    # Only its shape matters, so the panels of a wall share one search.
    path = (0.0, 0.0), (round(panel_width(panel), 4), 0.0)
    holes = tuple(PanelOpening(each.x, each.sill, each.width, each.height) for each in panel.openings)
    alike = replace(panel, name="", path=path, openings=holes, pick_rows=(), tie_down=0.0)
    return _search(Project(concrete=project.concrete, tilt_up=project.tilt_up), PanelShape.of(project, alike))


@lru_cache(maxsize=128)
def _search(project: Project, shape: PanelShape) -> tuple[float, ...]:
    @cache
    def utilisation(rows: tuple[float, ...]) -> float:
        if rows[0] < 0.3 or (np.diff(rows) < 0.3).any():
            return math.inf
        return max((proof.utilisation for proof in design_lifting(project, shape, rows).proofs), default=math.inf)

    tried = []
    for count in _COUNTS:
        lows = (0.0,) if count == 1 else (0.15, 0.25, 0.35, 0.45)
        starts = [np.linspace(high, low, count)[::-1] * shape.height for high in (0.7, 0.8, 0.88, 0.94) for low in lows]
        rows = min(map(_on_grid, starts), key=utilisation)
        # Downhill, moving one row, all of them, or all about either end.
        moves = np.vstack([np.eye(count), np.ones(count), np.linspace(0, 1, count), np.linspace(1, 0, count)])
        step = 0.04 * shape.height
        while step >= _GRID:
            near = (_on_grid(np.array(rows) + way * step * move) for move in moves for way in (-1, 1))
            best = min((rows, *near), key=utilisation)
            if utilisation(best) > 0.995 * utilisation(rows) or best == rows:
                step /= 2
            rows = best
        if utilisation(rows) <= 1:
            return rows
        tried.append(rows)
    least = min(map(utilisation, tried))
    return next((rows for rows in tried if utilisation(rows) <= 1.02 * least < math.inf), ())


def _on_grid(rows: FloatArray) -> tuple[float, ...]:
    return tuple(round(round(row / _GRID) * _GRID, 2) for row in rows.tolist())
