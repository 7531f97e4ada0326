"""Verifies a reach with the steel that it is given, whoever chose it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.beams import verify_bars, verify_web
from prumada.design.beams.demands import Demands
from prumada.design.beams.member import Reach
from prumada.design.beams.placing import FaceSteel, bending_resistance, corner_of
from prumada.design.beams.verify_fit import fit_checks
from prumada.design.beams.web import Web
from prumada.design.standing import worst_of_each
from prumada.language import Message, msg
from prumada.model.own_beam_steel import FACES, Face, ReachSteel
from prumada.standards.nbr6118 import beams as clauses
from prumada.standards.nbr6118.materials import design_strength
from prumada.standards.nbr6118.shear import concrete_resistance

_BEAM_COLUMN_RATIO = 0.1  # of Ac·fcd


@dataclass(frozen=True, eq=False)
class ReachDesign:
    """The resistances are those of the steel as cut, at the sections `demands.x`."""

    demands: Demands
    steel: ReachSteel
    checks: tuple[Check, ...]
    caveats: tuple[Message, ...]
    moment_resistance: dict[Face, FloatArray]
    shear_resistance: FloatArray
    torsion_resistance: FloatArray

    @property
    def reach(self) -> Reach:
        return self.demands.reach

    @property
    def holds(self) -> bool:
        return all(check.passes for check in self.checks)


def verify(demands: Demands, steel: ReachSteel) -> ReachDesign:
    reach = demands.reach
    faces = {face: FaceSteel(reach, steel.bars, face, steel.stirrup_mm, demands.x) for face in FACES}
    corner = corner_of(reach, steel.bars, steel.stirrup_mm)
    web, stirrups = Web.around(demands, faces, corner), verify_web.Stirrups.of(demands, steel)
    reserved, resisted = demands.reserved(corner), {}
    checks: list[Check] = []
    for face in FACES:
        resisted[face], axis = bending_resistance(demands, face, faces, reserved)
        checks += verify_bars.bending_checks(demands, face, faces, reserved, resisted[face], axis)
    checks += verify_web.shear_checks(web, stirrups)
    checks += verify_web.torsion_checks(web, stirrups, steel)
    checks += verify_web.hanger_checks(demands, steel)
    checks += verify_bars.support_checks(demands, faces["bottom"])
    for face in FACES:
        checks += verify_bars.crack_check(demands, face, faces[face])
    checks += verify_bars.amount_checks(demands, faces, corner)
    checks += verify_web.skin_checks(web, steel)
    checks += fit_checks(demands, steel, faces)
    return ReachDesign(
        demands=demands,
        steel=steel,
        checks=tuple(
            replace(each, demand=float(each.demand), capacity=float(each.capacity)) for each in worst_of_each(checks)
        ),
        caveats=(*reach.caveats, *_caveats(demands)),
        moment_resistance=resisted,
        shear_resistance=np.minimum(verify_web.shear_resistance(web, stirrups), web.shear.strut),
        torsion_resistance=verify_web.torsion_resistance(web, stirrups),
    )


def _caveats(demands: Demands) -> Iterator[Message]:
    """Where the theory of beams does not hold, or something acts that is not designed for."""
    reach, criteria = demands.reach, demands.reach.criteria
    plain = concrete_resistance(
        fck_mpa=criteria.fck_mpa, edition=criteria.edition, width=reach.width, depth=reach.outer_depth
    )
    for span in reach.spans:
        length, inside = reach.effective_length(span), demands.between(span.start, span.end)
        if span.is_cantilever:
            if length < reach.height and demands.shear[inside].max(initial=0) > plain / 2:
                yield msg("The cantilever at {at:.2f} m is a corbel (22.5), which is not designed.", at=span.start)
        elif clauses.is_deep(span=length, height=reach.height, continuous=len(reach.spans) > 1):
            yield msg(
                "The span from {start:.2f} to {end:.2f} m is a deep beam (22.4), which is not designed.",
                start=span.start,
                end=span.end,
            )
        braces = [span.start, *sorted(load.at for load in reach.hung if span.start < load.at < span.end), span.end]
        unbraced = np.diff(braces).max() * (2 if span.is_cantilever else 1)
        if round(unbraced, 6) > clauses.UNBRACED_WIDTHS * reach.width and 2 * demands.bare[inside].sum() > inside.sum():
            yield msg("With no slab, it is over 50 widths long: lateral buckling (15.10) is not checked.")
    if demands.compression.max() > _BEAM_COLUMN_RATIO * reach.width * reach.height * design_strength(criteria.fck_mpa):
        yield msg(
            "It takes {force:.0f} kN of compression, over 0.1·Ac·fcd: its second-order effects are not checked.",
            force=float(demands.compression.max()),
        )
    if (lateral := float(reach.envelope.lateral_shear.max())) > plain / 4:
        yield msg("It takes {force:.0f} kN of shear in plan, which is not checked.", force=lateral)
