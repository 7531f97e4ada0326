"""A panel's actions shared among its design strips: all of a strip's forces that do not depend on its steel."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.actions import Actions
from prumada.design.panels.beam import Beam, beam_of
from prumada.design.panels.shape import PanelShape, Strip
from prumada.standards.aci318.slender_walls import SPREAD, WIDEST_JAMB
from prumada.standards.nbr6118.materials import POISSON, UNIT_WEIGHT

_SAMPLES = 9  # across a strip, where concentrated loads are added up


@dataclass(frozen=True)
class StripLoads:
    """Arrays end with (stations, combinations).

    `extras` are the effects that count only where they add to the wind's: those of eccentric loads, and of what
    reaches the panel between its props.
    """

    names: tuple[str, ...]
    beam: Beam
    axial: FloatArray  # (greatest and least, …)
    wind: FloatArray  # (moment and shear, …)
    extras: FloatArray  # (actions, moment and shear, …)
    moved: FloatArray  # (moment and shear, …) from the props' displacements, per unit of EI
    couple: FloatArray  # its axial share of the panel's overturning, with its sign
    bending: FloatArray  # in its plane
    shear: FloatArray  # in its plane
    apart: FloatArray | float = 1.0  # how far it acts on its own: one beside openings, and nothing a width from them


def strip_loads(shape: PanelShape, actions: Actions, bearing_offset: float) -> list[StripLoads]:
    beam = beam_of(shape.levels, actions.props, shape.height)
    couples, bendings, shears = _in_plane(shape, actions, beam)
    above = beam.storey[:, None] < np.arange(len(shape.levels))
    sills, heads = shape.holes[:, 1].T
    away = np.maximum(sills - beam.heights[:, None], beam.heights[:, None] - heads).min(axis=1, initial=np.inf)
    apart = np.clip(1 - away / shape.width, 0, 1)[:, None]
    loaded, span_below = [], np.maximum(np.searchsorted(actions.props, np.arange(len(shape.levels))) - 1, 0)
    for index, strip in enumerate(shape.strips):
        share = strip.carried / shape.width
        # (spans, with and without wind, samples, levels, combinations)
        bearing = _concentrated(shape, actions, beam, strip) + share * actions.even_loads[:, None]
        carried = np.concatenate([above[beam.span == span] @ each for span, each in enumerate(bearing)], axis=-2)
        own = UNIT_WEIGHT * shape.thickness * shape.area(strip.tributary, (beam.heights, shape.height))
        axial = np.stack([carried.max(axis=(0, 1)), carried.min(axis=(0, 1))]) + np.outer(own, actions.own_weight)

        extras = []
        for level in range(1, len(shape.levels)):
            eccentric = -(shape.thickness / 2 + bearing_offset) * bearing[span_below[level], :, :, level]
            applied = np.vstack([*eccentric, share * actions.moments[level]])
            extremes = np.maximum(applied.max(axis=0), 0), np.minimum(applied.min(axis=0), 0)
            extras += [beam.of_couples[..., [level]] * each for each in extremes]
            if level not in actions.props:
                extras.append(beam.of_pushes[..., [level]] * share * actions.pushes[level])
        wind = beam.of_wind @ (strip.carried * actions.pressures(*strip.tributary))
        moved = beam.of_moves @ actions.moves[list(actions.props)]
        in_plane = couples[index], bendings[index], shears[index]
        loaded.append(StripLoads(actions.names, beam, axial, wind, np.array(extras), moved, *in_plane, apart))
    return loaded


def _concentrated(shape: PanelShape, actions: Actions, beam: Beam, strip: Strip) -> FloatArray:
    """What the whole strip would carry if all of it were loaded as each sample across it is (11.8.2.2).

    A load reaches the piers by the lever rule, and spreads in each from a point down to the middle of the span.
    """
    start, end = strip.pier
    knots, ours = [], []
    for low, high in shape.piers:
        inset = min(high - low, WIDEST_JAMB * shape.thickness) / 2
        knots += [low + inset, high - inset + 1e-9]
        ours += [float(low == start)] * 2
    shares, xs = np.interp(actions.point_xs, knots, ours), np.clip(actions.point_xs, start, end)

    heights = np.array(shape.levels)[actions.point_levels]
    depths = np.array(
        [np.maximum(heights - (low + high) / 2, np.abs(heights - low) / 2) for low, high in pairwise(beam.props)]
    )
    reach = SPREAD * np.maximum(depths, shape.thickness)[:, None]
    lows, highs = np.maximum(xs - reach, start), np.minimum(xs + reach, end)
    samples = np.append(np.linspace(strip.start, strip.end, _SAMPLES), np.clip(xs, strip.start, strip.end))[:, None]
    reached = (lows - 1e-9 <= samples) & (samples <= highs + 1e-9)
    # A strip also answers for any sliver of its pier that is no strip.
    width = min(strip.tributary[1], end) - max(strip.tributary[0], start)
    weights = reached * shares * width / (highs - lows)
    at_level = actions.point_levels == np.arange(len(shape.levels))[:, None]
    return np.asarray((weights[:, None, :, None] * at_level) @ actions.point_loads[:, None])


def _in_plane(shape: PanelShape, actions: Actions, beam: Beam) -> tuple[FloatArray, FloatArray, FloatArray]:
    """(strips, stations, combinations): the axial couple, the strips' own bending, and their shear."""
    levels, lifts = np.array(shape.levels), len(shape.levels) - 1
    lift, body = np.minimum(beam.storey, lifts - 1), (beam.storey < lifts)[:, None]
    rise = ((beam.heights - levels[lift]) / np.diff(levels)[lift])[:, None]
    moment = body * ((1 - rise) * actions.overturning[lift, 0] + rise * actions.overturning[lift, 1])
    shear = np.where(body, np.abs(actions.shears[lift]), 0.0)
    if len(shape.strips) == 1:
        return np.zeros((1, *moment.shape)), np.abs(moment)[None], shear[None]

    # The lever rule has already shared the concentrated loads by where they bear.
    widths, middles = np.array([(strip.width, strip.middle) for strip in shape.strips]).T
    arms = np.clip(actions.point_xs, middles[0], middles[-1]) - shape.width / 2
    moment -= ((beam.storey[:, None] < actions.point_levels) * arms) @ actions.point_loads[0]
    offsets = middles - np.average(middles, weights=widths)
    couples = (widths * offsets / (widths @ offsets**2))[:, None, None] * moment

    # Beside an opening a pier bends in double curvature, and takes shear by its stiffness.
    step = np.diff(beam.heights).max()
    sills, heads = shape.holes[:, 1].T
    beside = (sills - step < beam.heights[:, None]) & (beam.heights[:, None] < heads + step)
    clear = (beside * (heads - sills)).max(axis=1)
    stiffness = 1 / (2.4 * (1 + POISSON) / widths[:, None] + clear**2 / widths[:, None] ** 3)
    shears = np.asarray((stiffness / stiffness.sum(axis=0))[..., None] * shear, dtype=float)
    return couples, shears * clear[:, None] / 2, shears
