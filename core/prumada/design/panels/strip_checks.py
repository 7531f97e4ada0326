"""One design strip with given steel, by the slender-wall method (ACI 318-14, 11.8)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.arrays import FloatArray
from prumada.design.panels.proofs import MORE_STEEL, THICKEN, WIDEN, Proof, worst_place
from prumada.design.panels.result import StripFigures
from prumada.design.panels.strip_loads import StripLoads
from prumada.language import Message, msg
from prumada.standards.aci318 import slender_walls as clauses
from prumada.standards.aci318 import walls
from prumada.standards.aci318.slender_walls import WallSection

STABILITY = msg("Stability of the strip")
AXIAL_STRESS = msg("Axial stress at mid-height")
NEUTRAL_AXIS = msg("Neutral axis, c/d")
CRACKING = msg("Resistance above the cracking moment")
BENDING = msg("Bending out of the plane")
DEFLECTION = msg("Service deflection")

_LEAST_MARGIN = 1e-3  # to buckling, which keeps the moments of an unstable strip finite


@dataclass(frozen=True)
class StripState:
    """Arrays are (heavy and light, stations, combinations). `label` says which strip it is."""

    section: WallSection
    loads: StripLoads
    label: str

    @cached_property
    def axial(self) -> FloatArray:
        """Beside openings, with the overturning couple taken either way."""
        couple = self.loads.apart * np.abs(self.loads.couple)
        return np.stack([self.loads.axial[0] + couple, self.loads.axial[1] - couple])

    @cached_property
    def buckling(self) -> FloatArray:
        """By span, in place of the stations."""
        beam = self.loads.beam
        return self.section.buckling_share(self.axial[:, beam.middles], beam.lengths[:, None])

    @cached_property
    def magnifier(self) -> FloatArray:
        """That of each span, and towards an inner prop the greater of the two that meet there.

        Above the last prop it is at least the overhang's own.
        """
        beam, by_span = self.loads.beam, 1 / np.maximum(1 - self.buckling, _LEAST_MARGIN)
        own, along = by_span[:, beam.span], 2 * (beam.heights - beam.props[beam.span]) / beam.lengths[beam.span] - 1
        beside = by_span[:, np.clip(beam.span + np.sign(along).astype(int), 0, len(beam.middles) - 1)]
        factors, root = own + np.abs(along)[:, None] * np.maximum(beside - own, 0), beam.ends[-1, 1] + 1
        # The last span restrains the overhang the less, the nearer it is to buckling.
        overhang, back_span = float(beam.heights[-1] - beam.props[-1]), by_span[:, -1] * beam.lengths[-1]
        toppling = self.section.toppling_share(self.axial[:, root], overhang, back_span)
        factors[:, root:] = np.maximum(factors[:, root:], 1 / np.maximum(1 - toppling, _LEAST_MARGIN)[:, None])
        return np.asarray(factors)

    @cached_property
    def extras(self) -> FloatArray:
        """The props' displacements act on the stiffest span's Ec·Icr."""
        inertia = self.section.cracked_inertia(self.axial[0, self.loads.beam.middles]).max(axis=0)
        return np.concatenate([self.loads.extras, [self.section.materials.modulus * inertia * self.loads.moved]])

    @cached_property
    def first_order(self) -> FloatArray:
        """Sizes, by moment and shear in place of heavy and light."""
        wind, extras = self.loads.wind, self.extras
        return np.asarray(np.abs(wind + extras.sum(axis=0) / 2) + np.abs(extras).sum(axis=0) / 2)

    @cached_property
    def moments(self) -> FloatArray:
        return np.asarray(self.magnifier * self.first_order[0])

    @cached_property
    def resistance(self) -> FloatArray:
        """φMn. Bending in the plane presses one half of the strip and relieves the other, which costs a little."""
        loads, nominal = self.loads, self.section.nominal_moment
        shift = 4 * loads.bending / self.section.width + (1 - loads.apart) * np.abs(loads.couple)
        return clauses.PHI_BENDING * (nominal(self.axial + shift) + nominal(self.axial - shift)) / 2

    @cached_property
    def governing(self) -> tuple[int, ...]:
        return worst_place(self.moments, self.resistance)

    @property
    def is_stable(self) -> bool:
        return bool(self.buckling.max() <= 1 - _LEAST_MARGIN)

    def where(self, station: int, combination: int) -> tuple[str, str]:
        return self.loads.names[combination], f"{self.label}; z = {self.loads.beam.heights[station]:.2f} m"

    def stability(self) -> Proof:
        load, span, combination = place = worst_place(self.buckling, 1.0)
        station, length = self.loads.beam.middles[span], self.loads.beam.lengths[span]
        axial = self.axial[load, station, combination]
        steps = (
            *self.where(station, combination),
            f"5·Pu·l²/(0.75·48·Ec·Icr); Pu = {axial:.1f} kN; l = {length:.2f} m; "
            f"Ec = {self.section.materials.modulus / 1000:.0f} MPa; "
            f"Icr = {1e8 * self.section.cracked_inertia(axial):.0f} cm⁴",
        )
        share = float(self.buckling[place])
        return Proof("ACI 318 11.8.3.1", STABILITY, share, 1 - _LEAST_MARGIN, "", steps, cure=MORE_STEEL, limit=True)

    def bending(self) -> Proof:
        _, station, combination = place = self.governing
        section, axial = self.section, self.axial[place]
        steps = (
            *self.where(station, combination),
            f"Mu = δ·Mua = {self.magnifier[place]:.3f}·{self.first_order[0, station, combination]:.2f}",
            f"Ase = As + Pu·h/(2·d·fy) = {1e4 * section.effective_steel(axial):.2f} cm²; "
            f"As = {1e4 * section.steel:.2f} cm²; Pu = {axial:.1f} kN",
            f"φMn = 0.9·Ase·fy·(d − a/2); d = {100 * section.d:.2f} cm; b = {100 * section.width:.0f} cm",
        )
        moment, resistance = float(self.moments[place]), float(self.resistance[place])
        return Proof("ACI 318 11.8.3.1", BENDING, moment, resistance, "kN·m", steps, cure=MORE_STEEL)

    def limits(self) -> Iterator[Proof]:
        """Those of the method that depend on the steel."""
        beam, section = self.loads.beam, self.section
        stations = np.array([*beam.middles, *beam.ends[:, 1], self.governing[1]])
        depths = section.neutral_axis(self.axial[0, stations]) / section.d
        index, combination = place = worst_place(depths, 1.0)
        steps, most = self.where(stations[index], combination), clauses.TENSION_CONTROLLED
        yield Proof(
            "ACI 318 11.8.1.1(b)", NEUTRAL_AXIS, float(depths[place]), most, "", steps, True, cure=WIDEN, limit=True
        )

        resistance = clauses.PHI_BENDING * section.nominal_moment(self.loads.axial[1, beam.middles])
        span, combination = place = worst_place(-resistance, 1.0)
        steps, cracking = self.where(beam.middles[span], combination), section.cracking_moment
        yield Proof(
            "ACI 318 11.8.1.1(c)",
            CRACKING,
            cracking,
            float(resistance[place]),
            "kN·m",
            steps,
            True,
            cure=MORE_STEEL,
            limit=True,
        )

    def axial_stress(self) -> Proof:
        middles, section = self.loads.beam.middles, self.section
        span, combination = place = worst_place(self.loads.axial[0, middles], 1.0)
        axial, area = float(self.loads.axial[0, middles][place]), section.width * section.thickness
        most = clauses.MOST_AXIAL_STRESS * section.materials.fck_mpa
        steps = *self.where(middles[span], combination), f"Pu/Ag = {axial:.1f}/{area:.4f} ≤ 0.06·f'c"
        return Proof(
            "ACI 318 11.8.1.1(d)", AXIAL_STRESS, axial / area / 1000, most, "MPa", steps, cure=WIDEN, limit=True
        )

    def shear(self) -> Proof:
        """It grows with the moments, which is safe."""
        section, shears = self.section, self.magnifier * self.first_order[1]
        stress = self.axial / (section.width * section.thickness)
        capacity = walls.concrete_shear(section.materials, section.width * section.d, stress)
        place = worst_place(shears, capacity)
        steps = *self.where(*place[1:]), "φVc = 0.75·0.166·√f'c·b·d"
        title = msg("Shear out of the plane")
        return Proof("ACI 318 22.5.5.1", title, float(shears[place]), float(capacity[place]), "kN", steps, cure=WIDEN)

    def in_plane_bending(self, layers: int, title: Message) -> Proof:
        section = self.section
        capacity = walls.in_plane_moment(
            section.materials,
            length=section.width,
            thickness=section.thickness,
            steel=layers * section.steel,
            axial=self.axial,
        )
        _, station, combination = place = worst_place(self.loads.bending, capacity)
        steps = *self.where(station, combination), f"φMn = φ·(As·fy + Nu)·(lw − c)/2; Nu = {self.axial[place]:.1f} kN"
        moment = float(self.loads.bending[station, combination])
        return Proof("ACI 318 11.5.2", title, moment, float(capacity[place]), "kN·m", steps, cure=WIDEN)

    def tension(self, layers: int) -> Proof:
        """What overturning and uplift leave in the strip."""
        pulls = np.maximum(np.abs(self.loads.couple) - self.loads.axial[1], 0)
        place, section = worst_place(pulls, 1.0), self.section
        capacity, steps = (
            clauses.PHI_BENDING * layers * section.steel * section.materials.fy,
            (*self.where(*place), "φPnt = 0.9·As·fy"),
        )
        return Proof(
            "ACI 318 22.4.3", msg("Tension in the strip"), float(pulls[place]), capacity, "kN", steps, cure=WIDEN
        )

    def deflection(self) -> Proof:
        """Under service loads. Each span is taken as a simple one, under the greatest moment of its middle half."""
        beam = self.loads.beam
        central = np.abs(beam.heights - beam.heights[beam.middles, None]) <= beam.lengths[:, None] / 4 + 1e-9
        moments, axial = (central[..., None] * self.first_order[0]).max(axis=1), self.loads.axial[:, beam.middles]
        found = self.section.service_deflection(moments, axial, beam.lengths[:, None])
        limits = clauses.DEFLECTION_LIMIT * beam.lengths
        _, span, combination = place = worst_place(found, limits[:, None])
        steps = (
            *self.where(beam.middles[span], combination),
            f"Msa = {moments[span, combination]:.2f} kN·m; Ps = {axial[place]:.1f} kN; "
            f"Mcr = {self.section.cracking_moment:.2f} kN·m",
            f"l/150 = {1000 * beam.lengths[span]:.0f}/150",
        )
        # A strip that never settles is shown as moving by its whole span.
        sag = 1000 * min(float(found[place]), float(beam.lengths[span]))
        return Proof("ACI 318 11.8.4.1", DEFLECTION, sag, 1000 * float(limits[span]), "mm", steps, cure=THICKEN)

    def reactions(self) -> FloatArray:
        """(props, combinations): sizes, at first order. The panel's bow adds nothing to those of a single span."""
        ends = self.loads.beam.ends
        effects = np.concatenate([self.loads.wind[None, 1], self.extras[:, 1]])
        jumps = effects[:, [*ends[:, 0], ends[-1, 1] + 1]]
        jumps[:, 1:] -= effects[:, ends[:, 1]]
        return np.asarray(np.abs(jumps[0] + jumps[1:].sum(axis=0) / 2) + np.abs(jumps[1:]).sum(axis=0) / 2)

    def figures(self, deflection: Proof) -> StripFigures:
        load, station, combination = place = self.governing
        beam, section = self.loads.beam, self.section
        wind, extras = self.loads.wind[0, :, combination], self.extras[:, 0, :, combination]
        way = 1 if wind[station] + extras[:, station].sum() / 2 >= 0 else -1
        diagram = wind + extras[way * extras[:, station] > 0].sum(axis=0)
        # Towards an inner prop the factor is partly the neighbouring span's.
        span = int(np.abs(1 / (1 - self.buckling[load, :, combination]) - self.magnifier[place]).argmin())
        axial, length = self.axial[load, beam.middles[span], combination], float(beam.lengths[span])
        first_order = float(self.first_order[0, station, combination])
        return StripFigures(
            combination=self.loads.names[combination],
            height=float(beam.heights[station]),
            span=length,
            axial=float(axial),
            first_order_moment=first_order,
            direct_moment=float(self.moments[place]),
            iterated_moment=section.iterated_moment(first_order, float(axial), length),
            resisting_moment=float(self.resistance[place]),
            cracking_moment=section.cracking_moment,
            cracked_inertia=float(section.cracked_inertia(axial)),
            service_combination=str(deflection.steps[0]),
            deflection=deflection.demand / 1000,
            deflection_limit=deflection.capacity / 1000,
            heights=beam.heights,
            first_order_moments=diagram,
            moments=diagram * self.magnifier[load, :, combination],
        )
