"""All the checks of one panel with the steel of its type."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from prumada.design.panels.bands import lintel_bending, support_refusal
from prumada.design.panels.bars import PanelSteel, Placer
from prumada.design.panels.bracing import uplift_proof
from prumada.design.panels.case import PanelCase
from prumada.design.panels.choosing import (
    choose_steel,
    horizontal_proofs,
    least_vertical_ratio,
    strip_proofs,
    vertical_proofs,
)
from prumada.design.panels.in_plane import connections, overturning
from prumada.design.panels.lifting import LiftingDesign, design_lifting
from prumada.design.panels.proofs import MORE_STEEL, THICKEN, TWO_LAYERS, Proof, standing
from prumada.design.panels.result import BarSet, DesignedPanel, DesignedStrip
from prumada.design.panels.shape import PanelShape, materials_of
from prumada.design.standing import Standing
from prumada.language import Message, msg
from prumada.model.project import Project
from prumada.standards.aci318 import slender_walls as clauses
from prumada.standards.aci318.walls import THICKEST_WITH_ONE_LAYER
from prumada.standards.nbr6118.durability import cover_check

_NO_ROWS = msg("It has no lifting points, so its lifting is not checked."), msg("Give it rows of lifting points.")


def design_type(name: str, cases: Sequence[PanelCase]) -> list[DesignedPanel]:
    """Panels alike in shape and lifting."""
    project, shape, steel = cases[0].project, cases[0].shape, choose_steel(cases)
    lifting, bars = _lifting(project, shape), Placer(project, shape).all_bars(steel)
    return [_verify(name, case, steel, bars, lifting) for case in cases]


def unloaded_panel(name: str, project: Project, shape: PanelShape, omission: tuple[Message, Message]) -> DesignedPanel:
    """One whose forces in the building are unknown. It gets no steel."""
    lifting = _lifting(project, shape)
    found = standing([*lifting.proofs, *_size_proofs(project, shape)], lifting.refusal, omission)
    return _record(name, project, shape, found, (0.0, shape.levels[-1]), lifting)


def _verify(
    name: str, case: PanelCase, steel: PanelSteel, bars: tuple[BarSet, ...], lifting: LiftingDesign
) -> DesignedPanel:
    project, shape, beam = case.project, case.shape, case.loads[0].beam
    placer, ratio = Placer(project, shape), least_vertical_ratio(case, steel.horizontal)
    proofs: list[Proof] = []
    strips, reactions = [], []
    for index, (strip, own) in enumerate(zip(shape.strips, steel.strips, strict=True)):
        state = case.state(index, own)
        proofs += [*strip_proofs(case, index, ratio, own), state.axial_stress()]
        if state.is_stable:
            proofs.append(state.shear())
        figures = state.figures(case.deflection(index, state)) if state.is_stable else None
        ties = placer.ties(strip, own)
        strips.append(
            DesignedStrip(strip.start, strip.end, strip.tributary, own.count, own.diameter_mm, own.d, ties, figures)
        )
        reactions.append(state.reactions())
    rocking, tie_down = overturning(case)
    proofs += [*horizontal_proofs(case, steel.horizontal), rocking, *lintel_bending(case, steel.trimmers)]
    proofs += vertical_proofs(case, steel.trimmers, steel.vertical)
    proofs += [*lifting.proofs, uplift_proof(shape, case.bracing), *_size_proofs(project, shape)]
    proofs += _proportions(shape, float(beam.lengths.max()))
    found = standing(proofs, support_refusal(case) or lifting.refusal, None if shape.panel.pick_rows else _NO_ROWS)
    return replace(
        _record(name, project, shape, found, tuple(beam.props.tolist()), lifting),
        strips=tuple(strips),
        bars=bars,
        bracing=case.bracing,
        connections=connections(case, np.sum(reactions, axis=0), tie_down),
        needed_tie_down=tie_down,
        notes=tuple(_notes(case, placer.anchorage(steel.trimmers), bars)),
    )


def _record(
    name: str, project: Project, shape: PanelShape, found: Standing, props: tuple[float, ...], lifting: LiftingDesign
) -> DesignedPanel:
    return DesignedPanel(
        found.checks,
        found.status,
        found.reason,
        found.cure,
        panel=shape.panel,
        type_name=name,
        width=shape.width,
        height=shape.height,
        cover=project.tilt_up.cover,
        volume=shape.volume,
        weight=shape.weight,
        centre_of_gravity=shape.centre_of_gravity,
        props=props,
        lifting=lifting.lifting,
    )


def _lifting(project: Project, shape: PanelShape) -> LiftingDesign:
    return design_lifting(project, shape, shape.panel.pick_rows) if shape.panel.pick_rows else LiftingDesign(None)


def _size_proofs(project: Project, shape: PanelShape) -> Iterator[Proof]:
    h = 100 * shape.thickness
    yield Proof(
        "ACI 551.2R", msg("Least thickness"), 100 * clauses.THINNEST, h, "cm", rule=True, cure=THICKEN, limit=True
    )
    if shape.panel.layers == 1:
        title = msg("Thickness with one layer of bars")
        yield Proof("ACI 318 11.7.2.3", title, h, 100 * THICKEST_WITH_ONE_LAYER, "cm", rule=True, cure=TWO_LAYERS)
    cover = cover_check("pillar", project.concrete.exposure, project.tilt_up.cover)
    title, cure = msg("Cover of panels"), msg("Raise the cover in the panels' criteria.")
    yield Proof("NBR 6118 7.4.7.2", title, cover.demand, cover.capacity, cover.unit, rule=True, cure=cure)


def _proportions(shape: PanelShape, span: float) -> Iterator[Proof]:
    h, cure = shape.thickness, msg("Thicken the panel, or prop it at another level.")
    if shape.panel.layers == 1:
        cure = MORE_STEEL
    most, steps = clauses.MOST_SLENDERNESS[shape.panel.layers], (f"l/h = {span:.2f}/{h:g}",)
    yield Proof("ACI 551.2R", msg("Slenderness, l/h"), span / h, most, "", steps, True, cure=cure, limit=True)
    # A parapet is a cantilever, as slender as a span twice as long.
    if 2 * shape.panel.parapet > span:
        title, cure = msg("Height of the parapet"), msg("Lower the parapet.")
        yield Proof("ACI 318 11.8.2.1", title, shape.panel.parapet, span / 2, "m", rule=True, cure=cure, limit=True)


def _notes(case: PanelCase, anchorage: float, bars: Sequence[BarSet]) -> Iterator[Message]:
    shape, project = case.shape, case.project
    yield msg(
        "Loads bear {eccentricity:g} cm from its mid-plane, on the inner side. Ec is {modulus:.0f} MPa.",
        eccentricity=round(100 * (shape.thickness / 2 + project.tilt_up.bearing_offset), 1),
        modulus=case.materials.modulus / 1000,
    )
    if case.ultimate.touches:
        yield msg("It touches another panel or a pillar. The analysis joins them rigidly at each level: build them so.")
    if len(case.ultimate.props) > 2:
        yield msg(
            "The floors prop it, and it is continuous over them. It stays braced until they and the roof are fixed."
        )
    if (
        len(shape.holes)
        and min(shape.holes[:, 0, 0].min(), shape.width - shape.holes[:, 0, 1].max())
        < anchorage + project.tilt_up.cover
    ):
        yield msg(
            "Bars round the openings need {length:.0f} cm past the corners: hook those that an edge cuts short.",
            length=100 * anchorage,
        )
    if any(each.laps for each in bars):
        yield msg("Stagger the laps: lay every other lapped bar end for end.")
    if shape.panel.pick_rows:
        yield msg(
            "Lift it at {strength:g} MPa or more, with every sling running over sheaves, "
            "and at 60° or steeper while it lies flat.",
            strength=materials_of(project, early=True).fck_mpa,
        )
