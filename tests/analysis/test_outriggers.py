"""The simplified outrigger model, its figures from a building, and the building without its outriggers."""

import json
import math

import pytest
from msgspec.structs import replace
from pypdfium2 import PdfDocument

from builders import MODULUS, TEXTBOOK, grid_building
from prumada.analysis.building import analyse
from prumada.analysis.outriggers.figures import AXES, derive_figures
from prumada.analysis.outriggers.model import OutriggerModel, at_best_levels, efficiency_by_level, solve_outriggers
from prumada.analysis.outriggers.study import as_drawn, compare_variants
from prumada.exchange.calc import calculate
from prumada.exchange.report.document import Document
from prumada.exchange.report.dynamics import dynamics, outriggers
from prumada.exchange.results_dynamics import dynamics_data
from prumada.findings import InputError
from prumada.language import ENGLISH
from prumada.model.profiles import profile_named
from prumada.model.project import DynamicWind, Wind
from prumada.pipeline import Results
from prumada.progress import CancelledError, silent
from prumada.sections.steel import steel_properties
from tall_builders import ARM, CHORD, POST, outrigger_frame, pinned_block

RIGID = OutriggerModel(100, 10, 1e8, 1e7, 20, 1e18)
X, Y = AXES


@pytest.fixture(scope="module")
def frame():
    return analyse(outrigger_frame(**TEXTBOOK)).linear


def test_a_rigid_outrigger_at_the_top():
    found = solve_outriggers(replace(RIGID, levels=(100,)))
    assert (found.sway_efficiency, found.moment_efficiency) == pytest.approx((2 / 3, 1 / 3))


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("outrigger_ei", [1e18, 1e7, 1e6])
def test_no_outrigger_gains_by_leaving_its_best_level(count, outrigger_ei):
    best = at_best_levels(replace(RIGID, outrigger_ei=outrigger_ei), count)
    for moved in range(count):
        tried = efficiency_by_level(best, moved, range(101))[:, 0]
        assert tried.max() <= solve_outriggers(best).sway_efficiency + 1e-7


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({}, "Give either"),
        ({"levels": [50], "count": 1}, "Give either"),
        ({"levels": [120]}, "levels is 120"),
        ({"levels": [50, 50]}, "same level"),
        ({"count": 5}, "count is 5"),
        ({"count": 1, "core_ei": 0}, "core_ei is 0"),
    ],
)
def test_bad_figures_are_named(change, words):
    figures = {"height": 100, "load": 10, "core_ei": 1e8, "column_ea": 1e7, "span": 20, "outrigger_ei": 1e8}
    with pytest.raises(InputError, match=words):
        calculate({"kind": "outrigger"} | figures | change)


def test_figures_come_from_the_members(frame):
    figures = derive_figures(frame, X)
    model, modulus = figures.model, 1000 * frame.structure.project.steel.modulus_mpa
    arm, chord, post = (modulus * steel_properties(profile_named(name)).area for name in (ARM, CHORD, POST))
    assert figures.is_drawn
    assert (model.height, model.span, model.levels) == (30, 16, (16.5,))
    assert (model.core_ei, model.column_ea) == pytest.approx((MODULUS * 0.6 * 27 / 12, post))
    # A diagonal and the beam over it, by virtual work; S1 = 2·flexibility/d².
    # With no floor, the wind on a column reaches the wall through the beams at the diagonal's two levels.
    length, tip_force = math.hypot(6.5, 3), as_drawn(frame).axes[X].moments[0] / 16
    below, relief = frame.horizontal.winds["wind+x"].storey_forces[4:6] / 2 / tip_force
    flexibility = (length / 3) ** 2 * length / arm + ((6.5 / 3 - relief) ** 2 + below**2) * 6.5 / chord
    assert model.outrigger_ei == pytest.approx(16**3 / (24 * flexibility), rel=0.005)
    assert not derive_figures(frame, Y).is_drawn


def test_the_building_agrees_with_statics_and_with_the_simplified_model(frame):
    drawn, bare = (variant.axes[X] for variant in compare_variants(frame))
    forces = frame.horizontal.winds["wind+x"].storey_forces
    heights = frame.structure.project.levels()[1:]
    assert bare.core_moment == pytest.approx(forces @ heights, rel=0.005)
    assert drawn.core_moment + sum(drawn.moments) == pytest.approx(forces @ heights, rel=0.005)
    sway = sum(force * z**2 * (90 - z) for force, z in zip(forces, heights, strict=True)) / (6 * MODULUS * 1.35)
    assert bare.top_sway == pytest.approx(sway, rel=0.005)
    simplified = solve_outriggers(derive_figures(frame, X).model)
    assert drawn.top_sway == pytest.approx(simplified.top_sway, rel=0.1)
    assert drawn.moments == pytest.approx(simplified.moments, rel=0.1)
    assert drawn.period < bare.period


def test_a_variant_that_is_a_mechanism_is_reported():
    drawn, without = compare_variants(analyse(pinned_block()).linear)
    assert drawn.axes[X].core_moment is None
    assert "mechanism" in str(without.failure)


def test_the_comparison_can_be_cancelled(frame):
    def cancel(fraction, activity):
        raise CancelledError

    with pytest.raises(CancelledError):
        compare_variants(frame, cancel)


def chapters(project):
    results, document = Results(analyse(project), (), (), {}), Document("Report", "Test")
    dynamics(document, results, ENGLISH)
    outriggers(document, results, ENGLISH)
    text = " ".join(page.get_textpage().get_text_range() for page in PdfDocument(document.pdf(silent)))
    return " ".join(text.split()), json.loads(json.dumps(dynamics_data(results), allow_nan=False))


def test_report_and_results_label_a_spectral_amplification():
    text, data = chapters(outrigger_frame(wind=Wind(35, "III", dynamic=DynamicWind())))
    assert "ξ: computed from the wind spectrum, not read from the charts" in text
    assert "Without outriggers" in text
    assert data["dynamic_wind"]["wind+x"]["amplification_origin"] == "spectrum"
    assert list(data["outriggers"]) == ["wind+x"]


def test_report_and_results_say_what_was_not_checked():
    text, data = chapters(grid_building())
    assert "Comfort was not checked" in text
    assert "Outriggers" not in text
    assert data["comfort_not_checked"] == ["Comfort was not checked: it needs the dynamic wind."]
    assert "mechanism" in chapters(pinned_block())[0]
