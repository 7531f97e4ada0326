"""Concrete, formwork and steel, by storey and kind of member. No volume is counted twice.

A pillar runs through the floor, a beam lies between pillars at its full depth, and a slab lies between both.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.beams.bars import beam_steel_kg
from prumada.detailing.panels.bars import panel_steel_kg
from prumada.detailing.pillars.bars import steel_of, stirrup_pieces
from prumada.detailing.plans.floor_outlines import FloorOutlines, distinct_floors
from prumada.detailing.slabs.steel import slab_steel_kg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import JOIN_TOLERANCE, beam_shape, slab_shape
from prumada.model.project import Beam, Slab
from prumada.model.shed_geometry import panel_face
from prumada.pipeline import Results
from prumada.sections.properties import properties_of


@dataclass(frozen=True, slots=True)
class Quantity:
    """`steel_kg` is reinforcement, and `profiles_kg` structural steel."""

    concrete_m3: float = 0.0
    formwork_m2: float = 0.0
    steel_kg: float = 0.0
    profiles_kg: float = 0.0
    deck_m2: float = 0.0

    def __add__(self, other: "Quantity") -> "Quantity":
        return Quantity(
            self.concrete_m3 + other.concrete_m3,
            self.formwork_m2 + other.formwork_m2,
            self.steel_kg + other.steel_kg,
            self.profiles_kg + other.profiles_kg,
            self.deck_m2 + other.deck_m2,
        )

    @property
    def steel_kg_per_m3(self) -> float | None:
        return self.steel_kg / self.concrete_m3 if self.concrete_m3 else None


Quantities = dict[tuple[int, MemberKind], Quantity]


def quantities(results: Results) -> Quantities:
    """Steel is without waste."""
    found: Quantities = {}
    for pillar in results.pillars:
        for designed, steel in zip(pillar.lifts, steel_of(results, pillar), strict=True):
            lift = designed.lift
            mass = sum(each.shape.mass_kg for each in steel.uprights)
            mass += len(steel.levels) * sum(piece.mass_kg for piece, _ in stirrup_pieces(designed, steel))
            volume = properties_of(lift.footprint.section).area * lift.height
            own = Quantity(volume, lift.footprint.shape.length * lift.height, mass)
            found[lift.storey, "pillar"] = found.get((lift.storey, "pillar"), Quantity()) + own
    for outlines, storeys in distinct_floors(results.project).items():
        beams, slabs = _beams(outlines), _slabs(outlines)
        for storey in storeys:
            floor = results.floor_of(storey)
            if floor.beams:
                found[storey, "beam"] = beams + Quantity(steel_kg=beam_steel_kg(floor))
            if floor.slabs:
                found[storey, "slab"] = slabs + Quantity(steel_kg=slab_steel_kg(floor))
    for each in results.panels:
        # Cast flat, so only its edges are formed. It counts in the storey that it stands in.
        edges = panel_face(each.panel, 0, each.height).length * each.panel.thickness
        found[0, "panel"] = found.get((0, "panel"), Quantity()) + Quantity(each.volume, edges, panel_steel_kg(each))
    for piece in results.steel.members:
        key = piece.member.storey, piece.member.kind
        found[key] = found.get(key, Quantity()) + Quantity(profiles_kg=piece.mass_kg)
    for deck in results.steel.decks:
        area = Quantity(deck_m2=slab_shape(deck.deck).area)
        found[deck.storey, "deck"] = found.get((deck.storey, "deck"), Quantity()) + area
    return dict(sorted(found.items(), key=lambda item: item[0][0]))


def totals(found: Quantities) -> dict[MemberKind, Quantity]:
    kinds = dict.fromkeys(kind for _, kind in found)
    return {kind: sum((each for (_, own), each in found.items() if own == kind), Quantity()) for kind in kinds}


def beam_bodies(outlines: FloorOutlines) -> Iterator[tuple[Beam, BaseGeometry]]:
    """On the plan. Where beams cross, the deeper one takes the volume."""
    taken = outlines.pillars
    for beam in sorted(outlines.plan.beams, key=lambda beam: -beam.section.h):
        body = beam_shape(beam).difference(taken)
        yield beam, body
        taken = shapely.union(taken, body)


def slab_bodies(outlines: FloorOutlines) -> list[tuple[Slab, BaseGeometry]]:
    taken = shapely.union(outlines.pillars, outlines.beams)
    return [(slab, slab_shape(slab).difference(taken)) for slab in outlines.plan.slabs]


def _beams(outlines: FloorOutlines) -> Quantity:
    """A side is formed up to the slab beside it."""
    total = Quantity()
    slabs = [(slab_shape(slab), slab.thickness) for slab in outlines.plan.slabs]
    for beam, body in beam_bodies(outlines):
        sides = shapely.intersection(outlines.beam_faces, body.buffer(JOIN_TOLERANCE / 100))
        covered = sum(sides.intersection(shape).length * min(thickness, beam.section.h) for shape, thickness in slabs)
        total += Quantity(body.area * beam.section.h, body.area + sides.length * beam.section.h - covered)
    return total


def _slabs(outlines: FloorOutlines) -> Quantity:
    total, taken = Quantity(), shapely.union(outlines.pillars, outlines.beams)
    edges = shapely.difference(shapely.boundary(outlines.slabs), taken.buffer(JOIN_TOLERANCE / 100))
    for slab, body in slab_bodies(outlines):
        rim = edges.intersection(body.buffer(JOIN_TOLERANCE / 100)).length
        total += Quantity(body.area * slab.thickness, body.area + rim * slab.thickness)
    return total
