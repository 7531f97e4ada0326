"""What a slab's calculation starts from, in words."""

import math
from collections.abc import Iterator

from prumada.design.pillars.worked import Step
from prumada.design.slabs.result import SlabDesign
from prumada.language import Message, msg
from prumada.standards.nbr6118.materials import FYD, design_strength


def basis_of(design: SlabDesign) -> Step:
    return Step("7.4.7, 12.3, 14.7", msg("Slab and materials"), tuple(_lines(design)))


def _lines(design: SlabDesign) -> Iterator[str | Message]:
    slab, fck_mpa = design.slab, design.panel.concrete.fck_mpa
    yield f"h = {100 * slab.thickness:g} cm;  c = {100 * design.cover:g} cm"
    yield f"g = {slab.finishes:g} kN/m²;  q = {slab.live:g} kN/m²"
    yield f"fcd = {fck_mpa:g}/1.4 = {design_strength(fck_mpa) / 1000:.2f} MPa;  fyd = 500/1.15 = {FYD / 1000:.1f} MPa"
    angle = math.degrees(math.atan2(design.axes[1, 0], design.axes[0, 0]))
    yield msg(
        "The x bars lie at {angle:.1f}° to the plan's x, and the y bars square to them.", angle=round(angle, 1) + 0.0
    )
    yield msg("Moments are Wood-Armer's, the worst of all combinations and storeys, up to the faces of the supports.")
    if design.is_cantilever:
        yield msg("The slab is a cantilever.")
    elif design.panel.is_flat:
        yield msg("The slab rests directly on pillars.")
    elif design.demands and design.demands.is_one_way:
        yield msg("The slab spans one way.")
    if widths := [strip.width for strip in design.averaging]:
        yield msg("Peaks are averaged across strips {low:.2f} to {high:.2f} m wide.", low=min(widths), high=max(widths))
