"""From the analysis to what is asked of each steel member."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from prumada.analysis.building import Analysis
from prumada.analysis.frame.diagrams import MX, MY, VY, MemberDiagram, member_diagram
from prumada.analysis.frame.elements import section_forces
from prumada.analysis.frame.members import SteelMember
from prumada.analysis.steel import SteelAnalysis
from prumada.arrays import FloatArray
from prumada.design.steel.column_lengths import ColumnLengths
from prumada.design.steel.demands import (
    MINOR,
    SAGGING,
    BeamLoads,
    Demand,
    Forces,
    Piece,
    Slab,
    critical_sections,
    gradient_of,
    peaks_of,
)
from prumada.design.steel.lines import X, Y
from prumada.design.steel.restraints import Restraints, Stretch
from prumada.design.steel.sags import MemberSags, runs
from prumada.design.steel.strength import Lengths
from prumada.language import Message, msg
from prumada.loads.combinations import factor_matrix
from prumada.loads.gravity import CONSTRUCTION_CASE, LIVE_CASE, PERMANENT_CASES, STEEL_CASE
from prumada.model.steel import SteelBar, SteelBeam
from prumada.standards.nbr6118.actions import LIVE_PSI
from prumada.standards.nbr8800 import basis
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
            for listed in (columns, [{case: 1.0} for case in linear.horizontal.wind_directions])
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
        for index, (along_x, along_y) in (
            ColumnLengths(self._steel.linear.structure, self._restraints).of(columns).items()
        ):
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
        sags = MemberSags(self._frame, self._restraints, self._moved, diagram.distances, stations, first_order)
        if isinstance(member.drawn, SteelBar):
            bar_sags = sags.of_bar(member, self._rare, 1000 * self._project.steel.modulus_mpa)
            return Demand(member, index, ends, forces, bar_sags=bar_sags)

        drawn, flange, slab = member.drawn, member.flange, self._slab(member, index)
        assert isinstance(drawn, SteelBeam)
        is_floor, wet = flange is not None or np.abs(first_order[:, MX, _WORKERS]).max() > 1e-2, None
        if is_floor and not (slab and slab.propped):
            sheeted = flange is not None and flange.ribs_across and flange.deck.kind == "steel-deck"
            wet = Forces((_WET_NAME,), self._pieces(diagram, stations, first_order[..., [_WET]], sheeted))
        envelope, psi = ultimate[:, MX].max(axis=1), LIVE_PSI[self._project.occupancy]
        shears = first_order[:, VY, _GRAVITY].sum(axis=1)
        beam = BeamLoads(
            spans=sags.of_beam(_GRAVITY),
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

    def _pieces(
        self, diagram: MemberDiagram, stations: dict[int, slice], forces: FloatArray, top_held: bool
    ) -> tuple[Piece, ...]:
        pieces = []
        for stretch, segments, run in runs(stations, self._restraints.stretches[X]):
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
