"""Panels made to fool the design, and their bars as they are cut."""

import math
from dataclasses import replace as changed

import numpy as np
import pytest
from msgspec.structs import replace

from panel_cases import PUBLISHED, SOLID, ULTIMATE, case
from prumada.design.panels.bands import Trimmers, lintel_bending, mesh_proofs
from prumada.design.panels.bars import Placer
from prumada.design.panels.case import Mesh, StripSteel
from prumada.design.panels.choosing import strip_proofs, strip_steel
from prumada.design.panels.result import BarSet
from prumada.design.panels.shape import PanelShape
from prumada.model.tilt_up import PanelOpening, TiltUp

GATE = replace(SOLID, path=((0, 0), (8, 0)), thickness=0.35, parapet=0, openings=(PanelOpening(2, 9, 4, 5.4),))


def titled(proofs, title):
    return next(each for each in proofs if each.title.template == title)


def test_a_lintels_depth_is_to_the_middle_of_its_rows_of_bars():
    (proof,) = lintel_bending(case(GATE, at=4.0), Trimmers(6, 20))
    force, d = 6 * math.pi * 0.01**2 * 500e3, 0.6 - (0.075 + 0.145 + 0.215) / 3
    assert proof.capacity == pytest.approx(0.9 * force * (d - force / (2 * 0.85 * 30e3 * 0.35)))


def test_uplift_on_a_lintel_is_not_carried_by_the_bars_under_it():
    lifted = case(GATE, [(1, 0, 0, 1)], at=4.0, truss=(-150, 0))
    lifted = changed(lifted, ultimate=changed(lifted.ultimate, overturning=np.zeros((3, 2, 1))))
    assert all(each.passes for each in lintel_bending(lifted, Trimmers(4, 20)))
    proof = titled(mesh_proofs(lifted, Mesh(12.5, 0.25)), "Lintels: bending by uplift and by the piers")
    assert proof.demand == pytest.approx(150 * 4.35 / 4 - 25 * 0.35 * 0.6 * 4.35**2 / 8)
    assert not proof.passes


def test_a_tall_parapet_is_magnified_by_its_own_weight():
    state = case(replace(SOLID, parapet=5.0), ULTIMATE[:1], floors=True, truss=(0, 0)).state(0, StripSteel(8, 10, 0.2))
    beam, weight = state.loads.beam, 1.3 * 6.25 * 2.54 * 5
    stiffness, of_span = 0.75 * 30672.46e3 * state.section.cracked_inertia(weight), state.magnifier[0, beam.middles[-1]]
    column, bar = 7.84 * stiffness / 5**2, 3 * stiffness / (5 * of_span) / 2.5
    at_root = state.magnifier[0, beam.ends[-1, 1] + 1]
    assert at_root == pytest.approx(1 / (1 - weight / column - weight / bar))
    assert at_root > of_span


def test_young_concrete_limits_the_steel_that_counts_on_the_braces():
    only = case(project=replace(PUBLISHED, tilt_up=TiltUp(lifting_fck_mpa=10)))
    proof = titled(only.steel_proofs(0, only.state(0, StripSteel(20, 16, 0.2))), "Bending on the temporary braces")
    block = 0.85 * 0.375 * 0.2
    assert proof.capacity < 1.01 * 0.9 * 0.85 * 10e3 * 2.54 * block * (0.2 - block / 2)


@pytest.mark.parametrize(("cover", "gap"), [(0.025, 3.8), (0.04, 0.8)])
def test_two_layers_must_fit_in_the_thickness(cover, gap):
    thin = case(replace(SOLID, thickness=0.14), project=replace(PUBLISHED, tilt_up=TiltUp(cover=cover)), floors=True)
    steel = strip_steel(thin, thin.shape.strips[0], Mesh(10, 0.4), 8, 16)
    proof = titled(strip_proofs(thin, 0, 0.0025, steel), "Room between the two layers")
    assert (proof.capacity, proof.passes) == (pytest.approx(gap), gap >= 2.5)


@pytest.mark.parametrize(("width", "count"), [(2.54, 20), (6.0, 50), (19.0, 171)])
def test_closed_ties_can_be_cut_from_stock_and_hold_every_bar(width, count):
    shape = PanelShape.of(PUBLISHED, replace(SOLID, path=((0, 0), (width, 0))))
    placer, steel = Placer(PUBLISHED, shape), StripSteel(count, 16, 0.2, tied=True)
    ties, pitch = placer.ties(shape.strips[0], steel), placer.spacing(shape.strips[0], steel)
    assert ties.length < 12
    assert ties.overall_width == pytest.approx(width - 0.05)
    assert (np.diff(ties.starts) < ties.width).all()
    assert np.array(ties.starts) / pitch == pytest.approx(np.round(np.array(ties.starts) / pitch))


@pytest.mark.parametrize(
    ("length", "laps", "pieces"), [(11, 0, [11]), (12.1, 1, [10.1, 3]), (16, 1, [12, 5]), (30, 2, [12, 12, 8])]
)
def test_long_bars_are_stock_lengths_and_an_odd_piece(length, laps, pieces):
    bars = BarSet("strip", 16, 2, (((0, 0), (0, length)),), laps=laps, lap=1.0)
    assert bars.piece_lengths == pytest.approx(pieces)
