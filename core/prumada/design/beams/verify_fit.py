"""Checks that the bars fit in the concrete and can be cut, bent and lapped as they are given."""

from collections.abc import Iterator

import numpy as np

from prumada.checks import Check
from prumada.design.beams.demands import TOUCH, Demands
from prumada.design.beams.placing import FaceSteel, layer_width, skin_bars, skin_seat
from prumada.design.beams.verify_bars import FACE_NAMES, Faces, place
from prumada.language import msg
from prumada.model.own_beam_steel import Face, ReachSteel
from prumada.standards.nbr6118 import anchorage
from prumada.standards.nbr6118 import beams as clauses
from prumada.standards.nbr6118.durability import class_check, cover_check


def fit_checks(demands: Demands, steel: ReachSteel, faces: Faces) -> Iterator[Check]:
    reach, criteria = demands.reach, demands.reach.criteria
    yield Check("13.2.2", msg("Least width"), 100 * clauses.LEAST_WIDTH, 100 * reach.width, "cm", rule=True)
    yield class_check(criteria.exposure, criteria.fck_mpa)
    yield cover_check("beam", criteria.exposure, criteria.cover)
    for face, own in faces.items():
        yield from _layer_checks(demands, steel, face, own)
    stack = sum(own.innermost + own.thickest_mm / 2000 for own in faces.values()) + clauses.vertical_gap(0)
    yield Check("18.3.2.2", msg("Depth for the layers"), 100 * np.max(stack), 100 * reach.height, "cm", rule=True)

    seated = [
        (bars, seat, reach.room_for(face))
        for face, own in faces.items()
        for bars, seat in zip(own.bars, own.seats, strict=True)
    ]
    if skin := steel.skin:
        seated.append((skin_bars(skin), skin_seat(reach, skin.diameter_mm, steel.stirrup_mm), (reach.start, reach.end)))
    for bars, seat, (low, high) in seated:
        name = (f"{bars.count} ø{bars.diameter_mm:g}:  {bars.start:.2f} – {bars.end:.2f} m",)
        left = [bars.start - low, high - bars.end]
        left += [seat.longest_leg + criteria.cover - hook.leg for hook in (bars.start_hook, bars.end_hook) if hook]
        cover = 100 * max(min(left) + TOUCH, 0)
        yield Check("7.4.7", msg("Cover at the ends of the bars"), 100 * criteria.cover, cover, "cm", name, rule=True)
        yield Check(
            "7.4.7.5",
            msg("Bar no thicker than its cover"),
            bars.diameter_mm,
            1000 * criteria.cover + steel.stirrup_mm,
            "mm",
            name,
            rule=True,
        )
        longest = max(piece.length for piece in bars.pieces())
        yield Check("9.5", msg("Stock length"), longest, anchorage.STOCK_LENGTH, "m", name, rule=True)
        for start, end in bars.laps:
            shortest = anchorage.tension_lap(seat.basic, bars.diameter_mm, stress_ratio=0)
            steps = *name, f"lb = {100 * seat.basic:.0f} cm;  α0t = 2"
            yield Check(
                "9.5.2.2", msg("Shortest lap"), 100 * shortest, 100 * (end - start + TOUCH), "cm", steps, rule=True
            )


def _layer_checks(demands: Demands, steel: ReachSteel, face: Face, own: FaceSteel) -> Iterator[Check]:
    reach, name = demands.reach, FACE_NAMES[face]
    inner = reach.width - 2 * (reach.criteria.cover + steel.stirrup_mm / 1000)
    table = np.array([(b.layer, b.count, b.diameter_mm / 1000, b.start, b.end) for b in own.bars]).reshape(-1, 5)
    for layer in np.unique(table[:, 0]):
        _, counts, sizes, starts, ends = table[table[:, 0] == layer].T
        # A layer is at its fullest just after some bar of it starts, be that inside a support.
        beside = (starts[:, None] <= starts + TOUCH) & (ends[:, None] > starts + TOUCH)
        widths = layer_width(face, counts @ beside, (counts * sizes) @ beside, (sizes[:, None] * beside).max(axis=0))
        at = int(widths.argmax())
        step = msg(
            "Layer {layer:g} has {count:g} bars at {at:.2f} m.", layer=layer, count=(counts @ beside)[at], at=starts[at]
        )
        title = msg("Width for a layer, {bars}", bars=name)
        yield Check("18.3.2.2", title, 100 * widths[at], 100 * max(inner, 0), "cm", (step,), rule=True)

    spread = own.centroid - own.outermost
    at, limit = int(spread.argmax()), clauses.CENTROID_SHARE * reach.height
    title = msg("Centroid of the layers, {bars}", bars=name)
    yield Check("17.2.4.1", title, 100 * spread[at], 100 * limit, "cm", (place(demands, at),), rule=True)

    corners = (table[:, 1] * (table[:, 0] == 1) * (table[:, 2] >= steel.stirrup_mm / 1000 - 1e-9)) @ own.present
    legs = np.full(len(demands.x), 2)
    for zone in steel.stirrups:
        inside = demands.between(zone.start, zone.end)
        legs[inside] = np.maximum(legs[inside], zone.legs)
    at = int((legs - corners).argmax())
    title = msg("A bar in each corner of the stirrups, {bars}", bars=name)
    yield Check("18.3.3.2", title, legs[at], corners[at], "", (place(demands, at),), rule=True)
