"""A steel section or a deck, drawn to scale and dimensioned in mm."""

import math

import numpy as np
import shapely

from prumada.analysis.frame.members import SteelMember
from prumada.arrays import FloatArray
from prumada.design.steel.result import Studs
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import axes_arrows, chain
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive
from prumada.model.geometry import as_ring
from prumada.model.record import Point
from prumada.model.steel import Deck
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import steel_outlines

_STEEL = Layer("steel", 0.13, "#12357a")
_STUD = Layer("stud", 0.13, "#a85a00")
_PAPER_MM = 75.0, 32.0  # what the section may fill, which sets how large its lettering looks
_RIBS_SHOWN = 4
_STUDS_APART = 4  # diameters


class _Sketch:
    """Takes metres, for a figure of that width and height."""

    def __init__(self, width: float, height: float) -> None:
        self.mm = min(_PAPER_MM[0] / width, _PAPER_MM[1] / height)
        self._labeller = Labeller()
        self.drawn: list[Primitive] = []

    def fill(self, layer: Layer, points: FloatArray, edge: Layer | None = None) -> None:
        ring = as_ring(self.mm * points)
        self.drawn += [Fill(layer, (ring,)), Line(edge or layer, ring, closed=True)]

    def box(self, layer: Layer, middle: float, width: float, bottom: float, top: float) -> None:
        self.fill(layer, shapely.get_coordinates(shapely.box(middle - width / 2, bottom, middle + width / 2, top)))

    def measure(self, offset: float, *points: Point) -> None:
        # A chain writes centimetres, so ten times the scale makes it write millimetres.
        self.drawn += chain(as_ring(self.mm * np.array(points)), 10_000 / self.mm, self._labeller, offset)

    def slab(self, deck: Deck, width: float, bottom: float, *, ribs_cut: bool) -> None:
        """The ribs' own width is not in the model, so they are drawn half as wide as their spacing."""
        ribs, top, half, pitch = bottom + deck.rib_height, bottom + deck.thickness, width / 2, deck.rib_spacing
        whole = shapely.box(-half, bottom, half, top)
        parts = [shapely.box(-half, ribs, half, top)]
        if ribs_cut and deck.rib_height:
            rib = np.array([(-0.2 * pitch, bottom), (0.2 * pitch, bottom), (0.3 * pitch, ribs), (-0.3 * pitch, ribs)])
            count = math.ceil(half / pitch)
            parts += [shapely.Polygon(rib + np.array([step * pitch, 0])) for step in range(-count, count + 1)]
        elif deck.rib_height:
            self.fill(layers.CONCRETE_TINT, shapely.get_coordinates(whole), layers.BEYOND)
        cut = shapely.union_all(parts).intersection(whole)
        self.fill(layers.CONCRETE_TINT, shapely.get_coordinates(cut), layers.CONCRETE)


def member_drawing(member: SteelMember, composite: CompositeSection | None, studs: Studs | None) -> list[Primitive]:
    outlines = steel_outlines(member.profile)
    (left, bottom), (right, top) = np.concatenate(outlines).min(axis=0), np.concatenate(outlines).max(axis=0)
    width = max(right - left, composite.width if composite else 0)
    sketch = _Sketch(width, composite.height if composite else top - bottom)
    if composite and member.flange:
        deck, edge = member.flange.deck, composite.width / 2
        sketch.slab(deck, composite.width, top, ribs_cut=not member.flange.ribs_across)
        sketch.measure(3, (-edge, top + deck.thickness), (edge, top + deck.thickness))
        sketch.measure(3, (-edge, top), (-edge, top + deck.rib_height))
        sketch.measure(-5, (edge, top + deck.rib_height), (edge, top + deck.thickness))
    if studs:
        diameter, head = studs.diameter_mm / 1000, top + studs.length_mm / 1000
        for middle in (_STUDS_APART * diameter * (np.arange(studs.abreast) - (studs.abreast - 1) / 2)).tolist():
            sketch.box(_STUD, middle, diameter, top, head)
            sketch.box(_STUD, middle, 1.65 * diameter, head - diameter / 2, head)
    for outline in outlines:
        sketch.fill(_STEEL, outline)
    sketch.measure(4, (left, bottom), (left, top))
    sketch.measure(-4, (left, bottom), (right, bottom))
    arrows = axes_arrows(("x", "y"), length=4).centred_at(sketch.mm * right + 8, sketch.mm * bottom + 3)
    return [*sketch.drawn, *arrows.primitives]


def deck_drawing(deck: Deck) -> list[Primitive]:
    """Across the ribs."""
    width = _RIBS_SHOWN * deck.rib_spacing
    sketch = _Sketch(width, deck.thickness)
    sketch.slab(deck, width, 0, ribs_cut=deck.kind == "steel-deck")
    if deck.rib_height:
        sketch.measure(3, (-width / 2, 0), (-width / 2, deck.rib_height))
    sketch.measure(-5, (width / 2, deck.rib_height), (width / 2, deck.thickness))
    if deck.kind == "steel-deck":
        sketch.measure(-4, (0, 0), (deck.rib_spacing, 0))
    return sketch.drawn
