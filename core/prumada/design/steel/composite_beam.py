"""A simple span that acts with its slab: strength, studs and stresses (NBR 8800, annex L)."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from prumada.checks import Check
from prumada.design.steel.demands import BeamLoads, Slab
from prumada.design.steel.result import Studs
from prumada.design.steel.strength import web_slenderness
from prumada.design.steel.studs import Connection, connection_for, flow_per_force, full_force, stud_length
from prumada.language import Message, msg
from prumada.model.profiles import IShape
from prumada.model.steel import Steel
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import actions
from prumada.standards.nbr8800 import composite as clauses
from prumada.standards.nbr8800.basis import Metal, Resistance, annex
from prumada.standards.nbr8800.bending import COMPACT_WEB


class Elastic(NamedTuple):
    """At one modular ratio and one degree of interaction."""

    inertia: float
    bottom_modulus: float
    slab_modulus: float  # a moment over it is the stress in the concrete
    slab_arm: float  # from the middle of the topping to the neutral axis


@lru_cache(maxsize=8192)
def elastic_section(shape: IShape, slab: Slab, modular_ratio: float, degree: float) -> Elastic:
    section = CompositeSection(shape, slab.width, slab.deck.rib_height, slab.deck.topping, modular_ratio)
    top, arm = modular_ratio * section.transformed_inertia / section.neutral_depth, section.neutral_depth
    return Elastic(section.effective_inertia(degree), section.effective_modulus(degree), top, arm - section.topping / 2)


@lru_cache(maxsize=8192)
def plastic_moment(shape: IShape, slab: Slab, metal: Metal, studs_force: float) -> Resistance:
    """L.2.3.1.1.1, as moments about the steel's centroid. The fillets stay where the web is."""
    area, concrete = steel_properties(shape).area, min(studs_force, full_force(shape, slab, metal))
    block = concrete / (clauses.block_stress(slab.fck_mpa, metal.edition) * slab.width)
    pushed = max(area - concrete / metal.fyd, 0) / 2
    in_flange = min(pushed, shape.bf * shape.tf)
    flange_depth, web = in_flange / shape.bf, shape.d - 2 * shape.tf
    web_depth = (pushed - in_flange) * web / (area - 2 * shape.bf * shape.tf)
    first_moment = in_flange * (shape.d - flange_depth) / 2 + (pushed - in_flange) * (web - web_depth) / 2
    arm, of_steel = shape.d / 2 + slab.deck.thickness - block / 2, 2 * first_moment * metal.fyd
    value = concrete * arm + of_steel
    steps = (
        f"b = {slab.width:.2f} m; tc = {100 * slab.deck.topping:g} cm; hF = {100 * slab.deck.rib_height:g} cm",
        f"Ccd = min(ΣQRd; Fhd) = {concrete:.1f} kN; a = {100 * block:.2f} cm",
        f"Cad = (Aa·fyd − Ccd)/2 = {pushed * metal.fyd:.1f} kN; yp = {100 * (flange_depth + web_depth):.2f} cm",
        f"MRd = Ccd·(d/2 + hF + tc − a/2) + 2·Cad·(d/2 − yc) = {concrete:.1f}·{arm:.4f} + {of_steel:.1f}"
        f" = {value:.1f} kN·m",
    )
    return Resistance(value, steps)


class CompositeBeam:
    """Without a `connection`, it gets the studs that its degree of interaction asks for."""

    def __init__(
        self, shape: IShape, slab: Slab, steel: Steel, loads: BeamLoads, connection: Connection | None = None
    ) -> None:
        self.shape, self.slab, self._steel, self._loads, self._metal = shape, slab, steel, loads, Metal.of(steel)
        self.full = full_force(shape, slab, self._metal)
        self.is_compact = web_slenderness(shape) <= COMPACT_WEB * self._metal.root
        self._moment = max(loads.critical[0][1], 0.0)
        self._connect(connection or connection_for(shape, slab, steel, slab.interaction, 0.0))
        if connection is None and self.degree < self.least_degree:
            self._connect(connection_for(shape, slab, steel, slab.interaction, self.least_degree))

    def _connect(self, connection: Connection) -> None:
        self.connection, self.degree = connection, min(connection.force / self.full, 1.0)
        self.short, self.long = self._sections(self.degree)
        self._bending = [self._plastic_check()] if self.is_compact else self._elastic_checks()
        usage = max(check.utilisation for check in self._bending)
        self.least_degree = clauses.least_interaction(self.slab.span, usage, self.slab.propped, self._metal)
        # What the greatest moment could grow to.
        self.resistance = (
            self._moment / usage if usage > 0 else steel_properties(self.shape).elastic_x * self._metal.fyd
        )

    @property
    def studs(self) -> Studs:
        slab, count = self.slab, 2 * self.connection.count_per_half
        transverse = 1e4 * clauses.transverse_steel(self._flow, slab.deck.topping, slab.fck_mpa)
        length_mm = round(1000 * stud_length(slab, self._steel), 6)
        return Studs(count, self._steel.stud_diameter_mm, length_mm, self.degree, self.connection.abreast, transverse)

    @property
    def shrinkage_sag(self) -> float:
        slab = self.slab
        force = clauses.SHRINKAGE * slab.modulus / clauses.CREEP_RATIO * slab.width * slab.deck.topping
        return force * max(self.long.slab_arm, 0) * slab.span**2 / (8 * self._metal.modulus * self.long.inertia)

    def checks(self) -> list[Check]:
        return [*self.strength_checks(), *_size_rules(self.slab, self._steel)]

    def strength_checks(self) -> list[Check]:
        connection, slab = self.connection, self.slab
        numbers = f"{connection.count_per_half}·{connection.stud.value:.1f}/{self.full:.1f}"
        steps = (
            *connection.stud.steps,
            f"η = ΣQRd/Fhd = {numbers} → {self.degree:.3f}; ηmin = {self.least_degree:.3f}",
        )
        title = msg("Least degree of interaction")
        least = Check(self._clause("2.3.1.1.2"), title, self.least_degree, self.degree, "", steps, rule=True)
        limit = clauses.greatest_shear_flow(slab.deck.topping, slab.fck_mpa, self._metal.edition)
        steps = (
            f"HSd = Ccd·2·b1/(b·L) = {self.degree * self.full:.1f}·{flow_per_force(slab):.4f} = {self._flow:.1f} kN/m",
            f"HRd = 0.2·ηc·fcd·tc = {limit:.1f} kN/m",
        )
        title = msg("Longitudinal shear in the slab")
        flow = Check(self._clause("1.3.4"), title, self._flow, limit, "kN/m", steps, rule=True)
        return [*self._bending, least, flow, *self._service_stress()]

    def notes(self) -> Iterator[Message]:
        studs, slab = self.studs, self.slab
        if self.degree < slab.interaction - 1e-9:
            yield msg(
                "The studs that fit the ribs and the slab give a degree of interaction of {degree:.2f}, not the "
                "{asked:g} asked for. It was checked with {degree:.2f}.",
                degree=self.degree,
                asked=slab.interaction,
            )
        yield msg(
            "Spread the {count} studs evenly, at most {abreast} side by side, in the middle of the ribs.",
            count=studs.count,
            abreast=studs.abreast,
        )
        yield msg("The slab needs {area:.2f} cm²/m of CA-50 across the beam.", area=studs.transverse_cm2_per_m)
        if slab.propped:
            yield msg("Keep it propped until the concrete reaches 75% of fck.")

    @property
    def _flow(self) -> float:
        return self.degree * self.full * flow_per_force(self.slab)

    def _clause(self, number: str) -> str:
        return annex("composite", self._metal.edition, number)

    def _sections(self, degree: float) -> tuple[Elastic, Elastic]:
        ratio = self._metal.modulus / self.slab.modulus
        short, long = (elastic_section(self.shape, self.slab, n * ratio, degree) for n in (1, clauses.CREEP_RATIO))
        return short, long

    def _force_within(self, distance: float) -> float:
        return self.connection.force * min(2 * distance / self.slab.span, 1)

    def _plastic_check(self) -> Check:
        found = [
            (moment, plastic_moment(self.shape, self.slab, self._metal, self._force_within(distance)), distance)
            for distance, moment in self._loads.critical
        ]
        moment, resistance, distance = max(found, key=lambda each: each[0] / each[1].value)
        steps = (msg("At {distance:.2f} m from the nearer support.", distance=distance), *resistance.steps)
        title = msg("Moment of the composite section")
        return Check(self._clause("2.3.1.1"), title, max(moment, 0), resistance.value, "kN·m", steps)

    def _elastic_checks(self) -> list[Check]:
        """A semi-compact web only reaches first yield. L.2.3.1.2 and L.2.3.2 c."""
        distance = min(
            (at for at, moment in self._loads.critical if moment >= 0.8 * self._moment), default=self.slab.span / 2
        )
        short, long = self._sections(min(self._force_within(distance) / self.full, 1))
        station = int(self._loads.ultimate.argmax())
        weight, dead, _ = self._loads.moments[station] * [
            actions.GAMMA_FLOOR_WEIGHT,
            actions.GAMMA_BUILDING_ELEMENTS,
            0,
        ]
        weight = min(weight, max(self._moment - dead, 0))  # the steel's own share has a lower factor
        live = max(self._moment - weight - dead, 0)
        stress, step = self._bottom_stress(weight, dead, live, short, long)
        # Creep relieves the concrete, so its stress is that of the first day.
        later = self._moment - weight * (not self.slab.propped)
        top, limit = later / short.slab_modulus, clauses.elastic_slab_limit(self.slab.fck_mpa, self._metal.edition)
        slab_step = f"σcd = MSd/(αE·Wtr,s) = {later:.1f} kN·m/{1e6 * short.slab_modulus:.0f} cm³ = {top / 1e3:.1f} MPa"
        clause = self._clause("2.3.1.2")
        return [
            Check(clause, msg("Stress in the bottom flange"), stress / 1e3, self._metal.fyd / 1e3, "MPa", (step,)),
            Check(clause, msg("Stress in the slab"), float(top) / 1e3, limit / 1e3, "MPa", (slab_step,)),
        ]

    def _service_stress(self) -> Iterator[Check]:
        """The deflections hold only while the steel is elastic. L.1.2.3 and L.2.3.2 b."""
        if self.is_compact:
            moments = self._loads.moments
            weight, dead, live = moments[int(np.argmax(moments.sum(axis=1)))].tolist()
            stress, step = self._bottom_stress(weight, dead, live, self.short, self.long)
            title = msg("Stress in service, both stages added")
            yield Check(self._clause("2.3.2"), title, stress / 1e3, self._metal.fy / 1e3, "MPa", (step,))

    def _bottom_stress(
        self, weight: float, dead: float, live: float, short: Elastic, long: Elastic
    ) -> tuple[float, str]:
        first = long.bottom_modulus if self.slab.propped else steel_properties(self.shape).elastic_x
        terms = (weight, first), (dead, long.bottom_modulus), (live, short.bottom_modulus)
        stress = float(sum(moment / modulus for moment, modulus in terms))
        numbers = " + ".join(f"{moment:.1f} kN·m/{1e6 * modulus:.0f} cm³" for moment, modulus in terms)
        return stress, f"σ = ΣM/W = {numbers} = {stress / 1e3:.1f} MPa"


@lru_cache(maxsize=256)
def _size_rules(slab: Slab, steel: Steel) -> tuple[Check, ...]:
    deck, length = slab.deck, stud_length(slab, steel)
    rules = [
        (
            "4.1",
            msg("Stud and its cover within the slab"),
            length + clauses.STUD_COVER,
            deck.thickness,
            f"hcs = max(4·dcs; hF + 40) = {1000 * length:g} mm; hcs + 10 ≤ hF + tc",
        )
    ]
    if deck.rib_height:
        rules += [
            ("2.6.1", msg("Height of the ribs"), deck.rib_height, clauses.HIGHEST_RIB, "hF ≤ 75 mm"),
            ("2.6.1", msg("Least concrete above the ribs"), clauses.THINNEST_TOPPING, deck.topping, "tc ≥ 50 mm"),
            (
                "2.6.1",
                msg("Diameter of the studs"),
                steel.stud_diameter_mm / 1000,
                clauses.THICKEST_STUD,
                "dcs ≤ 19 mm",
            ),
        ]
    if deck.rib_height and slab.ribs_across:
        widest = clauses.widest_stud_spacing(deck.thickness)
        rules.append(("4.3.3", msg("Spacing of the ribs"), deck.rib_spacing, widest, "s ≤ min(8·(hF + tc); 915 mm)"))
    return tuple(
        Check(annex("composite", steel.edition, number), title, 1000 * size, 1000 * limit, "mm", (step,), rule=True)
        for number, title, size, limit, step in rules
    )
