"""The strength of a steel member under every combination. Only the governing one gets its steps written."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prumada.arrays import BoolArray, FloatArray
from prumada.checks import Check
from prumada.design.steel import strength
from prumada.design.steel.demands import (
    COMPRESSION,
    HOGGING,
    MINOR,
    SAGGING,
    SHEAR_X,
    SHEAR_Y,
    TENSION,
    TORQUE,
    Forces,
    Piece,
)
from prumada.language import Message, msg
from prumada.model.profiles import Angle, Profile
from prumada.model.steel import Steel
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import axial, bending
from prumada.standards.nbr8800.actions import REDUCED_STIFFNESS
from prumada.standards.nbr8800.basis import GAMMA_RUPTURE, Metal, Resistance, annex, clause

_TRACE = 1e-3  # of a resistance: a smaller force is round-off, and gets no check of its own
_AXIAL = 0.02  # from this share of its resistance, a member counts as a strut or a tie
_TWISTED = 0.05  # of the shear strength: beyond it, warping stresses would matter too
_COMBINED = TORQUE  # the row of the ratios that holds the interaction


class _Usage(NamedTuple):
    ratios: FloatArray  # (8, combinations)
    b1: tuple[FloatArray, FloatArray] | None


class Ultimate:
    """With `composite`, that is the sagging resistance, and its own check is made elsewhere."""

    def __init__(self, profile: Profile, steel: Steel, forces: Forces, composite: float | None = None) -> None:
        self._profile, self._steel, self._forces, self._composite = profile, steel, forces, composite
        self._metal, self._section = Metal.of(steel), steel_properties(profile)
        self._is_single = strength.is_single_angle(profile)
        self._slender_web = strength.has_slender_web(profile, self._metal)
        self._usage = [self._use(piece) for piece in forces.pieces]
        self._ratios = np.concatenate([each.ratios for each in self._usage], axis=1)
        self._worst: list[float] = self._ratios.max(axis=1).tolist()
        self._places: list[int] = self._ratios.argmax(axis=1).tolist()

    @property
    def utilisation(self) -> float:
        return max(self._worst)

    @property
    def omission(self) -> tuple[Message, Message] | None:
        """What lies outside the clauses, and what to do about it."""
        profile, metal, pieces = self._profile, self._metal, self._forces.pieces
        if self._slender_web and any(piece.peaks[SAGGING : HOGGING + 1].max() > 1e-3 for piece in pieces):
            reason = msg(
                "Its web is slender (h/tw above {limit:.0f}), and bending to {clause} is not covered.",
                limit=bending.SLENDER_WEB * metal.root,
                clause=annex("slender-web", metal.edition, "2"),
            )
            return reason, msg("Choose a thicker web.")
        torque = max(float(piece.peaks[TORQUE].max()) for piece in pieces)
        if (stress := strength.twisting_stress(profile, torque)) > _TWISTED * 0.6 * metal.fyd:
            reason = msg(
                "It carries a torque of {torque:.2f} kN·m ({stress:.0f} MPa), and torsion is not checked.",
                torque=torque,
                stress=stress / 1000,
            )
            return reason, msg("Pin the members that twist it, or balance them with a span behind.")
        return None

    def checks(self) -> list[Check]:
        profile, metal, worst, found = self._profile, self._metal, self._worst, []
        if worst[COMPRESSION] > _TRACE or self._forces.is_strut:
            resistance = strength.compression(profile, metal, self._at(COMPRESSION)[0].lengths)
            found.append(self._check("5.3.2", msg("Compression"), COMPRESSION, resistance, "kN"))
        if worst[TENSION] > _TRACE:
            yields = axial.gross_yield(self._section.area, metal)
            breaks = axial.net_rupture(self._section.area, self._steel.net_share, metal)
            found.append(self._check("5.2.2", msg("Tension: yield of the gross section"), TENSION, yields, "kN"))
            found.append(self._check("5.2.2", msg("Tension: rupture of the net section"), TENSION, breaks, "kN"))
        found += self._bending_checks()
        for row, title in ((SHEAR_Y, msg("Shear along y")), (SHEAR_X, msg("Shear along x"))):
            if worst[row] > _TRACE or (row == SHEAR_Y and not found):
                found.append(self._check("5.4.3", title, row, strength.shear(profile, metal, row == SHEAR_Y), "kN"))
        return [*found, *self._interaction_check()]

    def slenderness_checks(self, is_bar: bool) -> list[Check]:
        compressed = self._forces.is_strut or self._worst[COMPRESSION] > _AXIAL
        if not (compressed or is_bar or self._worst[TENSION] > _AXIAL):
            return []
        checks = []
        for piece, usage in zip(self._forces.pieces, self._usage, strict=True):
            pushed = self._forces.is_strut or bool(usage.ratios[COMPRESSION].max() > _AXIAL)
            ratio = strength.slenderness(self._profile, piece.lengths, pushed)
            if pushed:
                number, title = "5.3.7" if self._metal.edition == "2024" else "5.3.4", msg("Slenderness in compression")
            else:
                number, title = "5.2.8", msg("Slenderness in tension")
            limit = axial.MOST_SLENDER_STRUT if pushed else axial.MOST_SLENDER_TIE
            checks.append(Check(clause(number), title, ratio.value, limit, "", ratio.steps, rule=True))
        return [max(checks, key=lambda check: check.utilisation)]

    def notes(self) -> Iterator[Message]:
        profile, compressed = self._profile, self._worst[COMPRESSION] > _AXIAL
        if self._worst[TENSION] > _AXIAL:
            yield msg("Its connections must keep Ae/Ag at {share:g} or more.", share=self._steel.net_share)
        if self._is_single and compressed:
            yield msg("Join both ends by the same leg, with welds or at least two bolts in line.")
        if isinstance(profile, Angle) and profile.double:
            least = min(strength.slenderness(profile, piece.lengths, True).value for piece in self._forces.pieces)
            spacing = int(100 * strength.stitch_spacing(profile, least, compressed))
            yield msg("Stitch the two angles every {spacing} cm or less, and twice at least.", spacing=spacing)

    def _use(self, piece: Piece) -> _Usage:
        profile, metal, section, lengths, peaks = self._profile, self._metal, self._section, piece.lengths, piece.peaks
        tie = section.area * min(metal.fyd, self._steel.net_share * metal.fu / GAMMA_RUPTURE)
        resistances = [
            strength.compression(profile, metal, lengths).value,
            tie,
            1.0,  # sagging and hogging turn on Cb, and are divided below
            1.0,
            strength.minor_moment(profile, metal, lengths.lateral).value,
            strength.shear(profile, metal, False).value,
            strength.shear(profile, metal, True).value,
            1.0,
        ]
        ratios = peaks / np.array(resistances)[:, None]
        if self._slender_web:
            ratios[SAGGING : HOGGING + 1] = 0
        elif lengths.top_held:
            ratios[SAGGING] /= self._composite or strength.major_moment(profile, metal, 0.0, 1.0).value
            if peaks[HOGGING].max() > 1e-6:
                ratios[HOGGING] /= strength.major_moments(profile, metal, lengths.lateral, piece.cb)
        else:
            ratios[SAGGING : HOGGING + 1] /= strength.major_moments(profile, metal, lengths.lateral, piece.cb)
        b1 = self._amplifications(piece, ratios[COMPRESSION])
        if b1:
            ratios[SAGGING : HOGGING + 1] *= b1[0]
            ratios[MINOR] *= b1[1]
        pushed, bent = np.maximum(ratios[COMPRESSION], ratios[TENSION]), np.maximum(ratios[SAGGING], ratios[HOGGING])
        bent += ratios[MINOR]
        ratios[_COMBINED] = np.where(self._adds_linearly(ratios), pushed + bent, bending.interaction(pushed, bent))
        return _Usage(ratios, b1)

    def _amplifications(self, piece: Piece, compression_ratios: FloatArray) -> tuple[FloatArray, FloatArray] | None:
        """B1 about x and y. The analysis has the sway of every node, so only the bow between two of them is left."""
        section, lengths, modulus = self._section, piece.lengths, REDUCED_STIFFNESS * self._metal.modulus
        if piece.peaks[COMPRESSION].max() <= 1e-6:
            return None
        # Where compression alone fails, B1 would only hide that behind a huge number.
        load = piece.peaks[COMPRESSION] * (compression_ratios <= 1)
        inertias = section.inertia_x, section.inertia_y
        if self._is_single and not lengths.one_leg:
            inertias = section.least_inertia, section.least_inertia
        about_x = load / axial.euler_load(modulus * inertias[0], piece.bow[0])
        about_y = load / axial.euler_load(modulus * inertias[1], piece.bow[1]) * (not lengths.top_held)
        return bending.amplification(piece.cm[0], about_x), bending.amplification(piece.cm[1], about_y)

    def _adds_linearly(self, ratios: FloatArray) -> BoolArray:
        """Tension in a composite beam takes steel from its couple with the slab, one for one."""
        is_pulled: BoolArray = ratios[TENSION] > ratios[COMPRESSION]
        return self._is_single | (is_pulled & (self._composite is not None))

    def _at(self, row: int) -> tuple[Piece, _Usage, int]:
        piece, combination = divmod(self._places[row], len(self._forces.names))
        return self._forces.pieces[piece], self._usage[piece], combination

    def _check(self, number: str, title: Message, row: int, resistance: Resistance, unit: str) -> Check:
        piece, usage, combination = self._at(row)
        demand = float(piece.peaks[row, combination])
        steps = (self._forces.names[combination], *resistance.steps)
        if usage.b1 and SAGGING <= row <= MINOR and (b1 := float(usage.b1[row == MINOR][combination])) > 1:
            steps += (f"MSd = B1·M = {b1:.3f}·{demand:.2f} = {b1 * demand:.2f} kN·m",)
            demand *= b1
        return Check(clause(number), title, demand, resistance.value, unit, steps)

    def _bending_checks(self) -> Iterator[Check]:
        profile, metal, worst = self._profile, self._metal, self._worst
        if self._forces.pieces[0].lengths.top_held:
            rows = {SAGGING: msg("Sagging moment")} if self._composite is None else {}
            rows[HOGGING] = msg("Hogging moment")
        else:
            rows = {max(SAGGING, HOGGING, key=worst.__getitem__): msg("Bending about x")}
        for row, title in rows.items():
            if worst[row] > _TRACE:
                piece, _, combination = self._at(row)
                length = 0.0 if piece.lengths.top_held and row == SAGGING else piece.lengths.lateral
                cb = round(float(piece.cb[combination]), 5) if length else 1.0
                yield self._check("5.4.2", title, row, strength.major_moment(profile, metal, length, cb), "kN·m")
        if worst[MINOR] > _TRACE:
            resistance = strength.minor_moment(profile, metal, self._at(MINOR)[0].lengths.lateral)
            yield self._check("5.4.2", msg("Bending about y"), MINOR, resistance, "kN·m")

    def _interaction_check(self) -> Iterator[Check]:
        _, usage, combination = self._at(_COMBINED)
        ratios = usage.ratios[:, combination].tolist()
        n, mx, my = max(ratios[COMPRESSION], ratios[TENSION]), max(ratios[SAGGING], ratios[HOGGING]), ratios[MINOR]
        total = ratios[_COMBINED]
        if sorted((n, mx, my))[1] < _TRACE and not max(n, mx, my) <= 1 < total:
            return
        if self._adds_linearly(usage.ratios)[combination]:
            formula = f"NSd/NRd + Mx,Sd/Mx,Rd + My,Sd/My,Rd = {n:.3f} + {mx:.3f} + {my:.3f}"
        elif n >= 0.2:
            formula = f"NSd/NRd + 8/9·(Mx,Sd/Mx,Rd + My,Sd/My,Rd) = {n:.3f} + 8/9·({mx:.3f} + {my:.3f})"
        else:
            formula = f"NSd/(2·NRd) + Mx,Sd/Mx,Rd + My,Sd/My,Rd = {n:.3f}/2 + {mx:.3f} + {my:.3f}"
        steps: tuple[str | Message, ...] = (self._forces.names[combination], f"{formula} = {total:.3f}")
        if usage.b1:
            steps += (f"B1x = {usage.b1[0][combination]:.3f}; B1y = {usage.b1[1][combination]:.3f}",)
        yield Check(clause("5.5.1.2"), msg("Axial force with bending"), total, 1.0, "", steps)
