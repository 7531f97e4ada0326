"""Checks a slab with the bars that it has, whoever chose them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.design.slabs.bars import BarSet
from prumada.design.slabs.demands import BOTTOM, USUAL_OFFSET, Demands
from prumada.design.slabs.panels import Panel
from prumada.design.slabs.sections import SlabSection, Steel, SteelTally, depth_of
from prumada.design.slabs.shear import shear_check
from prumada.design.slabs.strips import Interpolator
from prumada.language import Message, msg
from prumada.standards.nbr6118 import slabs as clauses
from prumada.standards.nbr6118.bending import MAXIMUM_STEEL_RATIO, minimum_ratio
from prumada.standards.nbr6118.durability import class_check, cover_check
from prumada.standards.nbr6118.materials import AGGREGATE_SIZE, FYD

LAYER_NAMES = ((msg("bottom x"), msg("bottom y")), (msg("top x"), msg("top y")))
_CM2 = 1e4

_Place = tuple[int, int, int]  # station, face and direction


@dataclass(frozen=True, slots=True)
class Verified:
    """A check, with what would cure it if it fails."""

    check: Check
    cure: Message


def steel_in(panel: Panel, sets: Sequence[BarSet], points: FloatArray, probes: FloatArray | None = None) -> Steel:
    """(points, 2 faces, 2 directions)."""
    tally = SteelTally(points, panel.probes(points) if probes is None else probes, panel.cover + USUAL_OFFSET)
    tally.add(sets)
    return tally.all_layers()


def verify(panel: Panel, field: Interpolator, demands: Demands, sets: Sequence[BarSet]) -> list[Verified]:
    proof = _Proof(panel, demands, sets)
    found = [*proof.bending(), proof.ductility(), *proof.cracking(), *proof.fallback()]
    if shear := shear_check(panel, field, lambda points: steel_in(panel, sets, points), proof.half_reaches_support):
        found.append(Verified(shear, msg("Thicken the slab, or use a stronger concrete.")))
    return [*found, *proof.minimum_steel(), *proof.bar_rules(), *slab_rules(panel)]


def slab_rules(panel: Panel) -> Iterator[Verified]:
    concrete = panel.concrete
    least = 100 * clauses.minimum_thickness(
        is_flat=panel.is_flat, overhangs=not panel.overhang.is_empty, is_roof=panel.floor.is_roof
    )
    check = Check("13.2.4.1", msg("Minimum thickness"), least, 100 * panel.thickness, "cm", rule=True)
    yield Verified(check, msg("Make the slab at least {thickness:g} cm thick.", thickness=least))
    check = class_check(concrete.exposure, concrete.fck_mpa)
    yield Verified(check, msg("Use concrete of class C{fck:g} or above.", fck=check.demand))
    yield Verified(
        cover_check("slab", concrete.exposure, panel.floor.cover), msg("Use the cover of the exposure class.")
    )


class _Proof:
    def __init__(self, panel: Panel, demands: Demands, sets: Sequence[BarSet]) -> None:
        self.panel, self.demands, self.sets = panel, demands, sets
        self.section = SlabSection(panel.concrete)
        self.steel = steel_in(panel, sets, demands.points, demands.probes)
        self.depth = depth_of(self.steel, panel.thickness)
        self.resistance = self.section.resistance(self.steel.area, self.depth)
        self.thicken = msg("Thicken the slab, or shorten its span.")
        self.add_steel = msg("Add bars there, or go back to automatic bars.") if panel.slab.own_steel else self.thicken

    @property
    def half_reaches_support(self) -> bool:
        """Whether the bottom meshes hold half the steel that the spans need."""
        needed = self.section.required(self.demands.ultimate, self.depth)[:, BOTTOM] * ~self.demands.in_strip
        meshes = np.zeros(2)
        for bars in self.sets:
            meshes[bars.direction] += bars.area * (bars.is_mesh and bars.face == "bottom")
        return bool((meshes >= needed.max(axis=0) / 2).all())

    def bending(self) -> Iterator[Verified]:
        moments = self.demands.ultimate
        ratios = _ratios(moments, self.resistance)
        for face, direction in np.argwhere(moments.max(axis=0) > 0).tolist():
            place = int(ratios[:, face, direction].argmax()), face, direction
            steps: list[str | Message] = [self._where(place)]
            if self.demands.in_strip[place[0], direction]:
                steps.append(msg("The moment is the mean across a strip."))
            factor = self.demands.factor[place[0]]
            wood_armer = f"γn·m* = {factor:.2f} × {moments[place] / factor:.2f}" if factor > 1 else "m* (Wood-Armer)"
            steps += [f"mSd = {wood_armer} = {moments[place]:.2f} kN·m/m", *self._resistance_steps(place, moments)]
            title = msg("Bending, {layer}", layer=LAYER_NAMES[face][direction])
            check = Check("17.2.2", title, float(moments[place]), float(self.resistance[place]), "kN·m/m", tuple(steps))
            is_ductile = moments[place] <= self.section.resistance(np.array(1.0), self.depth[place])
            yield Verified(check, self.add_steel if is_ductile else self._relieve(place))

    def ductility(self) -> Verified:
        axes = self.section.neutral_axis(self.demands.ultimate, self.depth)
        place = _worst(axes / self.depth)
        ratio = float(axes[place] / self.depth[place])
        steps = (
            self._where(place),
            f"mSd = {self.demands.ultimate[place]:.2f} kN·m/m",
            f"x/d = {100 * axes[place]:.2f}/{100 * self.depth[place]:.2f} = {ratio:.3f}",
        )
        check = Check("14.6.4.3", msg("Ductility, x/d"), ratio, self.section.block.ductility, "", steps, rule=True)
        return Verified(check, self._relieve(place))

    def cracking(self) -> Iterator[Verified]:
        """Where there are no bars at all, it is bending that fails."""
        widths, stress, ratio = self.section.cracking(self.demands.frequent, self.steel, self.panel.thickness)
        if not self.steel.area.any():
            return
        place = _worst(widths)
        steps = (
            self._where(place),
            msg("Frequent combination: m = {moment:.2f} kN·m/m.", moment=float(self.demands.frequent[place])),
            f"As = {_CM2 * self.steel.area[place]:.2f} cm²/m;  ø = {self.steel.diameter_mm[place]:g} mm;  αe = 15;  "
            f"σs = {stress[place] / 1000:.1f} MPa;  ρr = {100 * ratio[place]:.2f}%;  "
            f"fct,m = {self.section.tensile_strength / 1000:.2f} MPa",
            f"wk = ø/(12.5·η1)·σs/Es·min(3·σs/fct,m; 4/ρr + 45) = {widths[place]:.3f} mm",
        )
        check = Check("17.3.3.2", msg("Crack width"), float(widths[place]), self.section.crack_limit_mm, "mm", steps)
        yield Verified(check, self.add_steel)

    def fallback(self) -> Iterator[Verified]:
        moments = self.demands.fallback
        if moments.any():
            place = _worst(_ratios(moments, self.resistance))
            steps = (
                self._where(place),
                msg("Frequent combination: m = {moment:.2f} kN·m/m.", moment=float(moments[place])),
                *self._resistance_steps(place, moments),
            )
            title = msg("Bottom bars of the cantilever")
            check = Check("20.6", title, float(moments[place]), float(self.resistance[place]), "kN·m/m", steps)
            yield Verified(check, self.add_steel)

    def minimum_steel(self) -> Iterator[Verified]:
        least, area, thickness = self.demands.minimum, self.steel.area, self.panel.thickness
        ratios, ratio = _ratios(least, area), minimum_ratio(self.panel.concrete.fck_mpa)
        for face, title in enumerate((msg("Minimum bottom steel"), msg("Minimum top steel"))):
            if least[:, face].any():
                station, direction = np.unravel_index(ratios[:, face].argmax(), (len(ratios), 2))
                place = int(station), face, int(direction)
                steps = (
                    self._where(place),
                    f"ρmin·h = {100 * ratio:.3f}% × {100 * thickness:g} cm = {_CM2 * ratio * thickness:.2f} cm²/m",
                    msg(
                        "Two-way sagging and edges without continuity need 0.67 of that; "
                        "secondary bars, 20% of the main ones and 0.9 cm²/m."
                    ),
                )
                check = Check("19.3.3.2", title, _CM2 * least[place], _CM2 * area[place], "cm²/m", steps, rule=True)
                yield Verified(check, self.add_steel)

    def bar_rules(self) -> Iterator[Verified]:
        if not self.sets:
            return
        thickness, steel = self.panel.thickness, self.steel
        largest, limit = max(bars.diameter_mm for bars in self.sets), clauses.greatest_diameter_mm(thickness)
        check = Check("20.1", msg("Bar diameter, at most h/8"), largest, limit, "mm", rule=True)
        yield Verified(check, msg("Use thinner bars, or thicken the slab."))
        title = msg("Bar diameter, at most the cover")
        check = Check("7.4.7.5", title, largest, round(1000 * self.panel.cover, 6), "mm", rule=True)
        yield Verified(check, msg("Use thinner bars, or a thicker cover."))

        is_needed = (self.demands.minimum > 0) & (steel.count > 0)
        widest = float((100 / steel.count[is_needed]).max(initial=0))
        limit = 100 * clauses.greatest_spacing(thickness)
        check = Check("20.1", msg("Bar spacing, at most 2h and 20 cm"), widest, limit, "cm", rule=True)
        yield Verified(check, msg("Bring the bars closer together."))

        gaps = (1 - steel.blocked) / np.maximum(steel.count, 1)
        least = np.maximum(steel.diameter_mm / 1000, 1.2 * AGGREGATE_SIZE)
        place = _worst(_ratios(least, np.maximum(gaps, 0)))
        title, steps = msg("Clear gap between slab bars"), (self._where(place),)
        gap = 100 * max(float(gaps[place]), 0)
        yield Verified(Check("18.3.2.2", title, 100 * least[place], gap, "cm", steps, rule=True), self.thicken)

        greatest = float(100 * steel.area.sum(axis=1).max() / thickness)
        title = msg("Greatest steel ratio of the slab")
        yield Verified(Check("17.3.5.2.4", title, greatest, 100 * MAXIMUM_STEEL_RATIO, "%", rule=True), self.thicken)

        inner = np.where(steel.area > 0, steel.offset + steel.diameter_mm / 2000, self.panel.cover).max(axis=2)
        filled, title = float(100 * inner.sum(axis=1).max()), msg("Covers and layers within the thickness")
        yield Verified(Check("7.4.7", title, filled, 100 * thickness, "cm", rule=True), self.thicken)

    def _relieve(self, place: _Place) -> Message:
        if self.demands.in_strip[place[0], place[2]]:
            return msg("Thicken the slab, add a beam there, or review the width of the averaging strip.")
        return self.thicken

    def _where(self, place: _Place) -> Message:
        x, y = self.demands.points[place[0]].tolist()
        return msg("At ({x:.2f}, {y:.2f}), {layer}.", x=x, y=y, layer=LAYER_NAMES[place[1]][place[2]])

    def _resistance_steps(self, place: _Place, moments: FloatArray) -> list[str | Message]:
        block, area, depth = self.section.block, self.steel.area[place], self.depth[place]
        axis = min(area * FYD / (block.stress * block.depth_factor), block.ductility * depth)
        required = float(self.section.required(moments[place], depth))
        return [
            f"d = {100 * self.panel.thickness:g} − {100 * self.steel.offset[place]:.2f} = {100 * depth:.2f} cm",
            msg(
                "Steel required {required:.2f} cm²/m; provided and anchored {provided:.2f} cm²/m.",
                required=_CM2 * required,
                provided=float(_CM2 * area),
            ),
            f"x = min(As·fyd/(λ·σcd); {block.ductility:g}·d) = {100 * axis:.2f} cm;  "
            f"λ = {block.depth_factor:g};  σcd = {block.stress / 1000:.2f} MPa",
            f"mRd = σcd·λx·(d − λx/2) = {self.resistance[place]:.2f} kN·m/m",
        ]


def _ratios(demand: FloatArray, capacity: FloatArray) -> FloatArray:
    return demand / np.maximum(capacity, 1e-12)


def _worst(values: FloatArray) -> _Place:
    station, face, direction = np.unravel_index(values.argmax(), values.shape)
    return int(station), int(face), int(direction)
