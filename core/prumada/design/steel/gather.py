"""From the analysis to what is asked of each steel member."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from prumada.analysis.building import Analysis
from prumada.analysis.frame.diagrams import MX, MY, VY, MemberDiagram, bowing, member_diagram
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.frame.members import SteelMember
from prumada.analysis.steel import SteelAnalysis
from prumada.arrays import FloatArray
from prumada.design.steel.demands import (
    MINOR,
    SAGGING,
    BarSag,
    BeamLoads,
    Demand,
    Forces,
    Piece,
    Slab,
    Span,
    critical_sections,
    gradient_of,
    peaks_of,
)
from prumada.design.steel.restraints import Restraints, Stretch, X, Y
from prumada.design.steel.strength import Lengths
from prumada.language import Message, msg
from prumada.loads.combinations import factor_matrix
from prumada.loads.gravity import CONSTRUCTION_CASE, LIVE_CASE, PERMANENT_CASES, STEEL_CASE
from prumada.model.steel import SteelBar, SteelBeam
from prumada.sections.steel import steel_properties
from prumada.standards.nbr6118.actions import LIVE_PSI
from prumada.standards.nbr8800 import basis, service
from prumada.standards.nbr8800.bending import equivalent_moment
from prumada.standards.nbr8800.composite import concrete_modulus

# The first-order columns, which follow the ultimate ones. After these come the rare combinations and the winds.
_GRAVITY, _WET, _WORKERS, _RARE = slice(0, 3), 3, 4, 5
_WET_NAME = f"{basis.GAMMA_WET_STEEL}Ga + {basis.GAMMA_WET_FLOOR}Gc + {basis.GAMMA_WET_LIVE}Qc"
_QUARTERS = np.linspace(0, 1, 5)


class Gatherer:
    def __init__(self, analysis: Analysis, steel: SteelAnalysis) -> None:
        linear = analysis.linear
        self._project, self._steel, self._frame = analysis.project, steel, linear.structure.frame
        self._names = tuple(each.name for each in steel.combinations)
        wet = {
            "self_weight": basis.GAMMA_WET_FLOOR,
            STEEL_CASE: basis.GAMMA_WET_STEEL - basis.GAMMA_WET_FLOOR,
            CONSTRUCTION_CASE: basis.GAMMA_WET_LIVE,
        }
        columns = [*({case: 1.0} for case in (*PERMANENT_CASES, LIVE_CASE)), wet, {CONSTRUCTION_CASE: 1.0}]
        rare = factor_matrix([each for each in analysis.service if each.kind == "rare"], linear.cases)
        own, winds = (
            np.array([[column.get(case, 0.0) for column in listed] for case in linear.cases])
            for listed in (columns, [{case: 1.0} for case in linear.horizontal.winds])
        )
        self._rare, factors = slice(_RARE, _RARE + rare.shape[1]), np.hstack([own, rare, winds])
        first_order = linear.full.combined(factors)
        # One diagram serves both: it reads only the frame's end actions.
        actions = np.concatenate([steel.ultimate.frame_actions, first_order.frame_actions], axis=-1)
        self._response, self._factors = replace(first_order, frame_actions=actions), np.hstack([steel.factors, factors])
        self._moved = first_order.node_displacements[:, :3] if self._frame.members else np.empty((0, 3, 0))
        self._ends = section_forces(steel.ultimate.frame_actions)
        lifted = np.einsum("sa,seac->se", self._frame.bars.axes[:, :, 2], first_order.frame_actions[:, :, :3, _GRAVITY])
        self._restraints = Restraints(linear.structure, lifted.ravel() < 1e-6)

    def columns(self) -> Iterator[Demand]:
        columns = self._steel.columns
        for index, (along_x, along_y) in self._restraints.of_columns(columns).items():
            member, forces = columns[index], self._steel.column_forces[index]
            cb = np.ones(len(self._names))
            if along_x.pieces == 1 and not along_x.is_cantilever:
                cb = gradient_of(_QUARTERS, forces[0, MX] + np.outer(_QUARTERS, forces[1, MX] - forces[0, MX]), False)
            cm = equivalent_moment(*forces[:, MX]), equivalent_moment(*forces[:, MY])
            piece = Piece((member.length, member.length), _lengths(along_x, along_y), peaks_of(forces), cb, cm)
            yield Demand(member, index, _extremes(forces), Forces(self._names, (piece,), is_strut=True))

    def of_frame(self, index: int) -> Demand:
        member, own, count = self._frame.members[index], self._frame.network.segments_of(index), len(self._names)
        diagram = member_diagram(self._response, self._steel.linear.bar_loads, self._factors, index)
        starts = np.searchsorted(diagram.segment, np.arange(own.start, own.stop + 1)).tolist()
        stations = {segment: slice(*starts[at : at + 2]) for at, segment in enumerate(range(own.start, own.stop))}
        ultimate, first_order = diagram.forces[..., :count], diagram.forces[..., count:]
        forces = Forces(self._names, self._pieces(diagram, stations, ultimate, member.flange is not None))
        ends = _extremes(np.array([self._ends[own.start, 0], self._ends[own.stop - 1, 1]]))
        if isinstance(member.drawn, SteelBar):
            return Demand(member, index, ends, forces, bar_sags=self._bar_sags(member, diagram, stations, first_order))

        drawn, flange, slab = member.drawn, member.flange, self._slab(member, index)
        assert isinstance(drawn, SteelBeam)
        is_floor, wet = flange is not None or np.abs(first_order[:, MX, _WORKERS]).max() > 1e-2, None
        if is_floor and not (slab and slab.propped):
            sheeted = flange is not None and flange.ribs_across and flange.deck.kind == "steel-deck"
            wet = Forces((_WET_NAME,), self._pieces(diagram, stations, first_order[..., [_WET]], sheeted))
        envelope, psi = ultimate[:, MX].max(axis=1), LIVE_PSI[self._project.occupancy]
        shears = first_order[:, VY, _GRAVITY].sum(axis=1)
        beam = BeamLoads(
            spans=tuple(span for span, _ in self._spans(diagram, stations, first_order, Y, _GRAVITY)),
            moments=first_order[:, MX, _GRAVITY].copy(),
            ultimate=envelope,
            critical=critical_sections(diagram.distances, envelope, shears) if slab else (),
            lasting_share=psi.quasi_permanent,
            frequent_share=psi.frequent,
            camber=drawn.camber,
            has_wall=drawn.wall_load > 0,
            is_floor=bool(is_floor),
        )
        notes = (_why_bare(member),) if drawn.composite and not slab else ()
        return Demand(member, index, ends, forces, wet, beam, slab, notes=notes)

    def _runs(self, stations: dict[int, slice], direction: int) -> Iterator[tuple[Stretch, list[int], slice]]:
        """A member's segments and stations, stretch by stretch."""
        for stretch, run in groupby(stations, key=self._restraints.stretches[direction].__getitem__):
            segments = list(run)
            yield stretch, segments, slice(stations[segments[0]].start, stations[segments[-1]].stop)

    def _pieces(
        self, diagram: MemberDiagram, stations: dict[int, slice], forces: FloatArray, top_held: bool
    ) -> tuple[Piece, ...]:
        pieces = []
        for stretch, segments, run in self._runs(stations, X):
            moments, cb = forces[run, MX], np.ones(forces.shape[-1])
            if (
                stretch.pieces == len(segments)
                and not stretch.is_cantilever
                and (not top_held or moments.min() < -1e-6)
            ):
                cb = gradient_of(diagram.distances[run], moments, top_held)
            whole = peaks_of(forces[run])
            for segment in segments:
                peaks, along_y = whole, self._restraints.stretches[Y][segment]
                if len(segments) > 1:
                    # The stretch buckles as one, so its greatest moments meet each of its axial forces.
                    peaks = peaks_of(forces[stations[segment]])
                    peaks[SAGGING : MINOR + 1] = whole[SAGGING : MINOR + 1]
                alone = len(stations) == stretch.pieces == along_y.pieces == 1
                lengths = _lengths(stretch, along_y, top_held, alone and not stretch.is_cantilever)
                between = float(self._frame.network.lengths[segment])
                pieces.append(Piece((between, between), lengths, peaks, cb))
        return tuple(pieces)

    def _spans(
        self, diagram: MemberDiagram, stations: dict[int, slice], forces: FloatArray, direction: int, columns: slice
    ) -> Iterator[tuple[Span, Stretch]]:
        """Sags are measured from the line between the supports, or from the level of a cantilever's root."""
        network, bars = self._frame.network, self._frame.bars
        for stretch, segments, run in self._runs(stations, direction):
            distances = diagram.distances[run]
            share = (distances - distances[0]) / (distances[-1] - distances[0])
            sags, arch = -bowing(distances, forces[run, MX if direction == Y else MY, columns]), 4 * share * (1 - share)
            if stretch.is_cantilever or stretch.pieces > len(segments):
                nodes = [int(network.nodes[segments[0], 0]), int(network.nodes[segments[-1], 1])]
                offsets = self._offsets(nodes, stretch.ends, stretch.is_cantilever)[..., columns]
                first, last = -bars.bending[segments[0], direction] * (bars.axes[segments[0], direction] @ offsets)
                sags = sags + first + share[:, None] * (last - first)
                arch = (share if nodes[0] == stretch.ends[0] else 1 - share) ** 2 * stretch.is_cantilever
            yield Span(stretch.effective, sags, arch), stretch

    def _offsets(self, nodes: Sequence[int], ends: tuple[int, int], from_root: bool) -> FloatArray:
        """(nodes, 3, columns)."""
        points, (first, last) = self._frame.network.points, self._moved[list(ends)]
        chord = points[ends[1]] - points[ends[0]]
        share = (points[list(nodes)] - points[ends[0]]) @ chord / max(chord @ chord, 1e-12) * (not from_root)
        offsets: FloatArray = self._moved[list(nodes)] - first - share[:, None, None] * (last - first)
        return offsets

    def _bar_sags(
        self, member: SteelMember, diagram: MemberDiagram, stations: dict[int, slice], forces: FloatArray
    ) -> tuple[BarSag, ...]:
        """Of a purlin, of a bar that carries others in bending, and of the truss that a chord belongs to."""
        assert isinstance(member.drawn, SteelBar)
        role, network, segment = member.drawn.role, self._frame.network, next(iter(stations))
        rare, winds, found = self._rare, slice(self._rare.stop, None), []
        if role == "purlin":
            for span, _ in self._spans(diagram, stations, forces, Y, slice(None)):
                down, up = float(span.sags[:, rare].max()), -float(span.sags[:, winds].min(initial=0))
                found.append(BarSag(msg("Deflection"), span.length, service.PURLIN_DOWN, down, "inertia_x"))
                found.append(BarSag(msg("Deflection under uplift"), span.length, service.PURLIN_UP, up, "inertia_x"))
            for span, _ in self._spans(diagram, stations, forces, X, rare):
                sag = float(np.abs(span.sags).max())
                found.append(BarSag(msg("Sideways deflection"), span.length, service.PURLIN_DOWN, sag, "inertia_y"))
        elif any(self._restraints.stretches[Y][each].pieces > 1 for each in stations):
            for span, _ in self._spans(diagram, stations, forces, Y, rare):
                sag = float(np.abs(span.sags).max())
                found.append(BarSag(msg("Deflection"), span.length, service.ROOF_BEAM, sag, "inertia_x"))
        ends = self._restraints.line_ends[segment]
        if role == "chord" and (length := float(np.hypot(*np.diff(network.points[list(ends), :2], axis=0)[0]))) > 0.1:
            offsets = self._offsets(network.nodes[list(stations)].ravel().tolist(), ends, False)
            rigidity = 1000 * self._project.steel.modulus_mpa * steel_properties(member.profile).area
            sag = rigidity * float(np.abs(offsets[:, 2, rare]).max())
            found.append(BarSag(msg("Deflection of the truss"), length, service.ROOF_BEAM, sag, "area"))
        return tuple(found)

    def _slab(self, member: SteelMember, index: int) -> Slab | None:
        drawn, flange = member.drawn, member.flange
        if not (index in self._frame.composites and flange and isinstance(drawn, SteelBeam) and drawn.composite):
            return None
        fck, asked = self._project.floor_fck_mpa(member.storey), drawn.composite
        modulus, span = concrete_modulus(fck), round(member.length, 6)
        return Slab(flange.deck, flange.width, flange.ribs_across, fck, modulus, asked.interaction, asked.propped, span)


def _lengths(along_x: Stretch, along_y: Stretch, top_held: bool = False, one_leg: bool = False) -> Lengths:
    sideways = along_x.effective
    return Lengths(along_y.effective, sideways, sideways, sideways, top_held, one_leg)


def _extremes(forces: FloatArray) -> FloatArray:
    """(2 ends, least and greatest, 6) from (2, 6, combinations)."""
    return np.stack([forces.min(axis=-1), forces.max(axis=-1)], axis=1)


def _why_bare(member: SteelMember) -> Message:
    if any(member.fixed):
        cause = msg("only simple spans are designed as composite")
    elif member.flange is None:
        cause = msg("no deck covers it from end to end")
    elif member.flange.deck.kind != "steel-deck":
        cause = msg("its floor is precast")
    else:
        cause = msg("a bar ends within its span, or the deck leaves it no flange")
    return msg("Checked as bare steel, without studs: {cause}.", cause=cause)
