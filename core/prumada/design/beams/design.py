"""A beam's design: its steel chosen or given, the verdict on it, and what would cure a failure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check, Status, overall_utilisation
from prumada.design.beams.choose import choose_steel
from prumada.design.beams.demands import Demands, flange_at
from prumada.design.beams.forces import BeamForces
from prumada.design.beams.from_analysis import Reaches
from prumada.design.beams.member import Reach, Span, Support
from prumada.design.beams.placing import FaceSteel
from prumada.design.beams.quantities import steel_mass
from prumada.design.beams.verification import ReachDesign, verify
from prumada.design.cracked_sections import ServiceSection
from prumada.design.standing import worst_of_each
from prumada.language import Message, msg
from prumada.model.own_beam_steel import FACES, BeamBars, Hanger, OwnBeamSteel, ReachSteel, SkinBars, StirrupZone
from prumada.model.project import Beam
from prumada.progress import Progress, silent
from prumada.standards.nbr6118.beams import LEAST_WIDTH
from prumada.standards.nbr6118.bending import MAXIMUM_STEEL_RATIO
from prumada.standards.nbr6118.durability import cover_check
from prumada.standards.nbr6118.materials import FYD, MINIMUM_FCK_MPA

_SAME_PLACE = 0.005
_SIZE_STEP = 0.05
_DEEPER_STEPS = 12
_WIDER = (0.0, 0.05, 0.1, 0.2)


@dataclass(frozen=True, eq=False)
class BeamDesign:
    """Distances run along the drawn axis. A straight beam has one reach; one wholly inside a pillar has none."""

    beam: Beam
    reaches: tuple[ReachDesign, ...]
    checks: tuple[Check, ...]
    status: Status
    utilisation: float | None
    reason: Message | None
    cure: Message | None

    @property
    def supports(self) -> tuple[Support, ...]:
        return tuple(support for each in self.reaches for support in each.reach.supports)

    @property
    def spans(self) -> tuple[Span, ...]:
        return tuple(span for each in self.reaches for span in each.reach.spans)

    @property
    def steel(self) -> OwnBeamSteel:
        """All of it, reach by reach, in the form that `Beam.own_steel` takes."""
        return OwnBeamSteel(tuple(each.steel for each in self.reaches))

    @property
    def bars(self) -> tuple[BeamBars, ...]:
        return tuple(bars for each in self.reaches for bars in each.steel.bars)

    @property
    def stirrups(self) -> tuple[StirrupZone, ...]:
        return tuple(zone for each in self.reaches for zone in each.steel.stirrups)

    @property
    def hangers(self) -> tuple[Hanger, ...]:
        return tuple(hanger for each in self.reaches for hanger in each.steel.hangers)

    @property
    def skin(self) -> tuple[SkinBars, ...]:
        return tuple(each.steel.skin for each in self.reaches if each.steel.skin)

    @property
    def steel_mass(self) -> float:
        """In kg, for one floor."""
        return sum(steel_mass(each.reach, each.steel) for each in self.reaches)

    def service_section(self, distances: FloatArray, hogging: bool) -> ServiceSection:
        """Within a support, the section at its nearer face."""
        width, height = self.beam.section.b, self.beam.section.h
        # A trace of steel keeps the cracked section defined where there are no bars.
        table = np.tile([[1e-8], [0.9 * height], [0.0], [0.1 * height], [0.0], [0.0]], distances.size)
        flat = distances.ravel()
        owner = np.searchsorted([each.reach.drawn[1] for each in self.reaches[:-1]], flat)
        for index, each in enumerate(self.reaches):
            if not (own := owner == index).any():
                continue
            sections = each.demands.x[each.demands.bends]
            x = sections[np.searchsorted((sections[1:] + sections[:-1]) / 2, flat[own])]
            faces = [FaceSteel(each.reach, each.steel.bars, face, each.steel.stirrup_mm, x) for face in FACES]
            pulled, pushed = faces[::-1] if hogging else faces
            table[:4, own] = np.maximum(pulled.area, 1e-8), height - pulled.centroid, pushed.area, pushed.centroid
            if not hogging:
                table[4:, own] = flange_at(each.reach, x)
        return ServiceSection(width, height, *table.reshape(6, *distances.shape))


def design_beams(forces: BeamForces, progress: Progress = silent) -> tuple[BeamDesign, ...]:
    """In the order of the plan's beams, once the forces of every storey have been added."""
    beams, objection = forces.group.plan.beams, forces.group.analysis.objection
    if not beams:
        return ()
    fraction, activity = 0.0, msg("Finding the torsion that equilibrium needs")

    def tick() -> None:
        progress(fraction, activity)

    reaches, designs = Reaches(forces, tick), []
    for index, beam in enumerate(beams):
        fraction, activity = (index + 1) / (len(beams) + 1), msg("Designing beam {name}", name=beam.name)
        tick()
        designs.append(design_beam(beam, reaches.of_beam(index), objection, tick))
    return tuple(designs)


def design_beam(
    beam: Beam, reaches: Sequence[Reach], objection: Message | None = None, tick: Callable[[], None] = lambda: None
) -> BeamDesign:
    reaches = [reach for reach in reaches if reach.stretches]
    if not reaches:
        reason = msg("It has no length clear of its supports, so there is nothing to design as a beam.")
        return BeamDesign(beam, (), (), "unchecked", None, reason, None)
    demands = [Demands(reach) for reach in reaches]
    if beam.own_steel is None:
        designs = tuple(_automatic(each, tick) for each in demands)
    else:
        given = [
            *beam.own_steel.reaches,
            *(ReachSteel(*reach.drawn) for reach in reaches[len(beam.own_steel.reaches) :]),
        ]
        designs = tuple(verify(each, steel) for each, steel in zip(demands, given, strict=False))
    stale = _stale_steel(beam.own_steel, reaches) if beam.own_steel else []
    checks = tuple(worst_of_each([*stale, *(check for design in designs for check in design.checks)]))
    utilisation = overall_utilisation(checks)

    if failed := [check for check in checks if not check.passes]:
        reason = max(failed, key=lambda check: (not check.rule, check.utilisation)).shortfall
        if stale:
            reason = msg("The beam's axis has changed since its own steel was given.")
        return BeamDesign(beam, designs, checks, "fail", utilisation, reason, _cure(beam, designs, tick))
    caveat = objection or next((caveat for design in designs for caveat in design.caveats), None)
    return BeamDesign(beam, designs, checks, "unchecked" if caveat else "pass", utilisation, caveat, None)


def _automatic(demands: Demands, tick: Callable[[], None]) -> ReachDesign:
    """A cage that ends in its own supports is simpler to fix, so it is tried first."""
    design = verify(demands, choose_steel(demands, tick=tick))
    if design.holds or not any(demands.reach.run_on):
        return design
    return verify(demands, choose_steel(demands, run_on=True, tick=tick))


def _stale_steel(own: OwnBeamSteel, reaches: Sequence[Reach]) -> list[Check]:
    given = [place for steel in own.reaches for place in (steel.start, steel.end)]
    drawn = [place for reach in reaches for place in reach.drawn]
    moved = float(np.abs(np.subtract(given, drawn)).max()) if len(given) == len(drawn) else drawn[-1]
    if moved <= _SAME_PLACE:
        return []
    return [Check("18.3", msg("Change of the axis under own steel"), 100 * moved, 100 * _SAME_PLACE, "cm", rule=True)]


def _might_hold(demands: Demands) -> bool:
    """False where no choice of bars could save the section: its struts crush, or 4% of steel is too little."""
    reach, depth = demands.reach, demands.reach.outer_depth
    strongest = MAXIMUM_STEEL_RATIO * reach.width * reach.height * FYD * depth
    crushes = (demands.shear > demands.web(np.full(len(demands.x), depth)).strut).any()
    return not crushes and all(moment.max() <= strongest for moment in demands.moment.values())


def _cure(beam: Beam, designs: Sequence[ReachDesign], tick: Callable[[], None]) -> Message:
    """Every section that is suggested has been designed and verified, under the forces that the present one draws."""
    reaches, section = [design.reach for design in designs], beam.section
    criteria = reaches[0].criteria
    if criteria.fck_mpa < (least := MINIMUM_FCK_MPA[criteria.exposure]):
        return msg("Exposure class {exposure} needs concrete C{fck:g} or above.", exposure=criteria.exposure, fck=least)
    if not cover_check("beam", criteria.exposure, criteria.cover).passes:
        return msg("Use the cover of the exposure class.")

    @cache
    def demands_in(width: float, height: float) -> list[Demands]:
        return [Demands(replace(reach, width=width, height=height)) for reach in reaches]

    @cache
    def tried(width: float, height: float) -> list[ReachDesign]:
        tick()
        return [_automatic(each, tick) for each in demands_in(width, height)]

    def holds(width: float, height: float) -> bool:
        return all(map(_might_hold, demands_in(width, height))) and all(each.holds for each in tried(width, height))

    if beam.own_steel and holds(section.b, section.h):
        return msg("The automatic steel holds in this section.")
    widths, deepest = [max(section.b, LEAST_WIDTH) + wider for wider in _WIDER], section.h + _DEEPER_STEPS * _SIZE_STEP
    for width in widths:
        if not holds(width, deepest):
            if holds(widths[-1], deepest):
                continue
            break
        failing, holding = -1 if width > section.b else 0, _DEEPER_STEPS
        while holding - failing > 1:
            middle = (failing + holding) // 2
            failing, holding = (failing, middle) if holds(width, section.h + middle * _SIZE_STEP) else (middle, holding)
        height = section.h + holding * _SIZE_STEP
        # A depth that turns a span into a deep beam is no cure.
        if all(len(new.caveats) <= len(old.caveats) for new, old in zip(tried(width, height), designs, strict=True)):
            return msg("A section of {section} cm holds these forces.", section=f"{100 * width:.4g}×{100 * height:.4g}")
    return msg("No section up to 20 cm wider and 60 cm deeper was found to hold. Widen the supports or add one.")
