"""The lightest steel that holds on every panel of a type."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from prumada.design.panels.bands import Trimmers, lintel_bending, lintel_shear, mesh_proofs
from prumada.design.panels.bars import PanelSteel, Placer
from prumada.design.panels.case import Mesh, PanelCase, StripSteel
from prumada.design.panels.in_plane import shear_proof
from prumada.design.panels.proofs import TWO_LAYERS, Proof
from prumada.design.panels.shape import Strip
from prumada.design.standing import severity
from prumada.language import msg
from prumada.standards.aci318 import walls
from prumada.standards.nbr6118.materials import bar_area

Option = TypeVar("Option")

_TRIMMERS = (Trimmers(2, 16), Trimmers(2, 20), Trimmers(4, 16), Trimmers(4, 20), Trimmers(6, 20))
_CLOSEST_MESH_CM = 8
_CURE = msg("Allow other bar sizes, or change the thickness.")


def choose_steel(cases: Sequence[PanelCase]) -> PanelSteel:
    """The horizontal bars come first, since they set the depth of the vertical ones."""
    first = cases[0]
    meshes = mesh_options(first)
    horizontal = _lightest(meshes, [partial(horizontal_proofs, case) for case in cases])
    ratio = max(least_vertical_ratio(case, horizontal) for case in cases)

    alike: dict[tuple[float, float], list[int]] = defaultdict(list)
    for index, strip in enumerate(first.shape.strips):
        alike[round(strip.width, 3), round(strip.carried, 3)].append(index)
    chosen: dict[int, StripSteel] = {}
    for indices in alike.values():
        trials = [partial(strip_proofs, case, index, ratio) for case in cases for index in indices]
        options = strip_options(first, first.shape.strips[indices[0]], horizontal)
        chosen |= dict.fromkeys(indices, _lightest(options, trials))

    trimmers = _lightest(_TRIMMERS, [partial(lintel_bending, case) for case in cases])
    vertical = _lightest(meshes, [partial(vertical_proofs, case, trimmers) for case in cases])
    return PanelSteel(tuple(chosen[index] for index in sorted(chosen)), horizontal, vertical, trimmers)


def mesh_options(case: PanelCase) -> list[Mesh]:
    """Lightest first, at whole centimetres."""
    spacings = range(math.floor(100 * walls.widest_spacing(case.shape.thickness) + 1e-6), _CLOSEST_MESH_CM - 1, -1)
    meshes = [Mesh(size, spacing / 100) for size in case.project.tilt_up.bars_mm for spacing in spacings]
    return sorted(meshes, key=lambda mesh: mesh.area_per_m)


def strip_steel(case: PanelCase, strip: Strip, horizontal: Mesh, count: int, diameter_mm: float) -> StripSteel:
    h, layers = case.shape.thickness, case.shape.panel.layers
    tied = layers == 2 and layers * count * bar_area(diameter_mm) > walls.UNTIED_RATIO * strip.width * h
    outside = max(horizontal.diameter_mm, walls.TIE_MM * tied)
    d = h - case.project.tilt_up.cover - (outside + diameter_mm / 2) / 1000 if layers == 2 else h / 2
    return StripSteel(count, diameter_mm, max(d, h / 2), tied)


def strip_options(case: PanelCase, strip: Strip, horizontal: Mesh) -> list[StripSteel]:
    """All that fit, lightest first with their laps and ties."""
    placer = Placer(case.project, case.shape)
    options = [
        strip_steel(case, strip, horizontal, count, size)
        for size in case.project.tilt_up.bars_mm
        for count in range(2, max(math.floor(strip.width / walls.closest_spacing(size)) + 2, 3))
    ]
    return sorted(options, key=lambda steel: placer.strip_mass_kg(strip, steel))


def horizontal_proofs(case: PanelCase, mesh: Mesh) -> Iterator[Proof]:
    widest = min(walls.widest_spacing(case.shape.thickness), _shortest_sheared(case) / 5)
    yield _ratio(case, mesh.area_per_m, walls.LEAST_RATIO, vertical=False)
    yield Proof(
        "ACI 318 11.7.3",
        msg("Spacing of the horizontal bars"),
        100 * mesh.spacing,
        100 * widest,
        "cm",
        rule=True,
        cure=_CURE,
    )
    yield from (shear_proof(case, index, mesh) for index in range(len(case.loads)))
    yield from mesh_proofs(case, mesh)


def vertical_proofs(case: PanelCase, trimmers: Trimmers, mesh: Mesh) -> Iterator[Proof]:
    if len(case.loads) > 1:
        yield _ratio(case, mesh.area_per_m, walls.LEAST_RATIO, vertical=True)
    yield from lintel_shear(case, trimmers, mesh)


def least_vertical_ratio(case: PanelCase, horizontal: Mesh) -> float:
    if math.isinf(_shortest_sheared(case)):
        return walls.LEAST_RATIO
    ratio = case.shape.panel.layers * horizontal.area_per_m / case.shape.thickness
    return walls.least_vertical_ratio(height=case.shape.levels[-1], length=case.shape.width, horizontal_ratio=ratio)


def strip_proofs(case: PanelCase, index: int, least_ratio: float, steel: StripSteel) -> Iterator[Proof]:
    strip, h = case.shape.strips[index], case.shape.thickness
    spacing = 100 * Placer(case.project, case.shape).spacing(strip, steel)
    widest, closest = (
        min(walls.widest_spacing(h), _shortest_sheared(case) / 3),
        walls.closest_spacing(steel.diameter_mm),
    )
    yield _ratio(case, steel.area / strip.width, least_ratio, vertical=True)
    yield Proof(
        "ACI 318 11.7.2", msg("Spacing of the vertical bars"), spacing, 100 * widest, "cm", rule=True, cure=_CURE
    )
    yield Proof(
        "ACI 318 25.2.1", msg("Room between the vertical bars"), 100 * closest, spacing, "cm", rule=True, cure=_CURE
    )
    if case.shape.panel.layers == 1:
        title, ratio = msg("Vertical steel without ties"), 100 * steel.area / (strip.width * h)
        yield Proof("ACI 318 11.7.4.1", title, ratio, 100 * walls.UNTIED_RATIO, "%", rule=True, cure=TWO_LAYERS)
    else:
        title, gap = msg("Room between the two layers"), max(2 * steel.d - h - steel.diameter_mm / 1000, 0)
        yield Proof("ACI 318 25.2.2", title, 100 * walls.LAYER_GAP, 100 * gap, "cm", rule=True, cure=_CURE)
    yield from case.steel_proofs(index, case.state(index, steel))


def _shortest_sheared(case: PanelCase) -> float:
    """The narrowest strip that needs steel for the shear in its plane; infinite if none does."""
    return min((case.shape.strips[index].width for index in case.sheared), default=math.inf)


def _ratio(case: PanelCase, area_per_m: float, least: float, *, vertical: bool) -> Proof:
    title = msg("Least vertical steel") if vertical else msg("Least horizontal steel")
    ratio = case.shape.panel.layers * area_per_m / case.shape.thickness
    return Proof("ACI 318 11.6.2", title, 100 * least, 100 * ratio, "%", rule=True, cure=_CURE)


def _lightest(options: Sequence[Option], given: Iterable[Callable[[Option], Iterable[Proof]]]) -> Option:
    """The first option that passes every trial. If none does, the one that comes nearest within the rules."""
    trials = list(given)

    def first_beyond(option: Option, bound: float) -> bool:
        for index, trial in enumerate(trials):
            if any(_excess(proof) > bound for proof in trial(option)):
                trials.insert(0, trials.pop(index))  # it is the likeliest to stop the next option too
                return True
        return False

    for option in options:
        if not first_beyond(option, 0):
            return option
    best, least = options[0], math.inf
    for option in options:
        if not first_beyond(option, 0.99 * least):
            best, least = option, max(_excess(proof) for trial in trials for proof in trial(option))
    return best


def _excess(proof: Proof) -> float:
    """Breaking a rule counts as far worse than falling short of strength, so that a failure shows what is short."""
    return 0.0 if proof.passes else (severity(proof) - 1) + 1000 * proof.rule
