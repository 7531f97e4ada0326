"""A strip as a prismatic beam, continuous over its props, under unit actions. Loads push inwards."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from prumada.arrays import FloatArray, IntArray

_DIVISIONS = 12  # between levels and the middles of spans; even, for Simpson's rule
_PARAPET_DIVISIONS = 4


@dataclass(frozen=True)
class Beam:
    """Every level has two stations, just below and just above it. Effects are (moment and shear, stations, actions).

    A positive moment stretches the inner face. A unit couple at a level adds one to the moment just below it.
    """

    heights: FloatArray
    storey: IntArray  # of each station; the parapet is one more
    props: FloatArray
    of_wind: FloatArray  # per kN/m on the body, and on the parapet
    of_couples: FloatArray  # by level
    of_pushes: FloatArray  # by level
    of_moves: FloatArray  # by prop, per unit of EI
    span: IntArray  # of each station; the parapet goes with the last
    middles: IntArray  # the station in the middle of each span
    ends: IntArray  # (spans, bottom and top) stations

    @property
    def lengths(self) -> FloatArray:
        return np.diff(self.props)


@lru_cache(maxsize=32)
def beam_of(levels: tuple[float, ...], props: tuple[int, ...], height: float) -> Beam:
    """By the force method: the reactions of the inner props are the redundants of one long span."""
    held, top = np.array([levels[index] for index in props]), levels[-1]
    centres = (held[1:] + held[:-1]) / 2
    breaks = sorted([*levels, *(each for each in centres if np.abs(each - np.array(levels)).min() > 1e-6)])
    runs = [np.linspace(low, high, _DIVISIONS + 1) for low, high in pairwise(breaks)]
    simpson = np.array([1, *[4, 2] * (_DIVISIONS // 2 - 1), 4, 1]) / 3
    weights = np.concatenate([*(simpson * (run[1] - run[0]) for run in runs), np.zeros(_PARAPET_DIVISIONS + 1)])
    runs.append(np.linspace(top, height, _PARAPET_DIVISIONS + 1))
    z, storey = (
        np.concatenate(runs)[:, None],
        np.repeat(np.searchsorted(levels, breaks, side="right") - 1, list(map(len, runs))),
    )
    below, body, overhang = storey[:, None] < np.arange(len(levels)), storey[:, None] < len(levels) - 1, height - top

    at, one = np.array(levels), np.ones_like(z)
    pushes = body * np.where(below, [z * (1 - at / top), one * (1 - at / top)], [at * (1 - z / top), -one * at / top])
    couples = body * np.array([z / top - ~below, np.ones(below.shape) / top])
    on_body = body * np.array([z * (top - z) / 2, top / 2 - z])
    on_parapet = np.where(body, -(overhang**2) / 2 * np.array([z, one]) / top, [-((height - z) ** 2) / 2, height - z])

    inner = pushes[..., list(props[1:-1])]
    work = inner[0].T * weights
    of_gaps = inner @ np.linalg.inv(work @ inner[0])
    wind = np.concatenate([on_body, on_parapet], axis=2)
    gaps = np.eye(len(held))[1:-1]
    gaps[:, 0], gaps[:, -1] = held[1:-1] / top - 1, -held[1:-1] / top

    span = np.minimum(np.searchsorted(props, storey, side="right") - 1, len(held) - 2)
    middles = np.abs(z - centres).argmin(axis=0)
    ends = np.searchsorted(storey, np.array(list(pairwise(props)))) - np.array([0, 1], dtype=np.intp)
    wind, couples, pushes = (each - of_gaps @ work @ each[0] for each in (wind, couples, pushes))
    return Beam(z[:, 0], storey, held, wind, couples, pushes, of_gaps @ gaps, span, middles, ends)
