"""Panels in a whole shed: what the analysis hands them, and how they stand."""

import numpy as np
import pytest
from msgspec.structs import replace

from prumada.analysis.building import analyse
from prumada.design.panels.actions import ActionReader
from prumada.design.panels.building import design_panels
from prumada.design.panels.case import PanelCase
from prumada.design.panels.shape import PanelShape
from prumada.model.project import OwnCombination, Plan
from prumada.model.steel import Deck, SteelBeam
from prumada.model.tilt_up import PanelOpening
from prumada.pipeline import process
from prumada.progress import silent
from shed_builders import small_shed


def edited(project, **changes):
    return replace(project, panels=tuple(replace(each, **changes.get(each.name, {})) for each in project.panels))


@pytest.fixture(scope="module")
def results():
    project = small_shed(openings={"PA2": (PanelOpening(1.0, 0, 1.0, 2.1, "door"),)})
    reverse = project.panels[4].path[::-1]
    project = edited(
        project, PA1={"pick_rows": ()}, PA2={"pick_rows": (3.0, 5.6)}, PA4={"pick_rows": (2.0,)}, PA5={"path": reverse}
    )
    own = OwnCombination("mine", (("self_weight", 1.45), ("dead", 1.0)))
    return process(replace(project, combinations=(own,)))


def test_each_panel_has_a_verdict_and_findings(results):
    verdicts = {each.name: each.status for each in results.verdicts if each.kind == "panel"}
    assert len(verdicts) == len(results.project.panels)
    assert {name: status for name, status in verdicts.items() if status != "pass"} == {
        "PA1": "unchecked",
        "PA4": "fail",
    }
    found = {(each.code, each.element) for each in results.findings}
    assert found >= {("panel-unchecked", "PA1"), ("panel-fails", "PA4"), ("panel-connections-not-designed", "panels")}


def test_panels_alike_share_their_type_and_steel(results):
    by_name = {each.panel.name: each for each in results.panels}
    assert len({each.type_name for each in results.panels}) == 5
    assert (by_name["PA3"].type_name, by_name["PA3"].bars) == (by_name["PA6"].type_name, by_name["PA6"].bars)


def test_the_panels_receive_the_whole_roof_and_weigh_by_their_own_factor(results):
    steel, project = results.analysis.steel, results.project
    every = [ActionReader.ultimate(steel).of(PanelShape.of(project, panel)) for panel in project.panels]
    weights = sum(each.weight for each in results.panels)
    factors = np.array([each.factors["self_weight"] for each in steel.combinations])
    bearing = sum(each.bearing[0].sum(axis=0) for each in every)
    assert bearing + weights * factors == pytest.approx(steel.ultimate.reactions[:, 2].sum(axis=0))
    assert dict(zip(factors.tolist(), every[0].own_weight.tolist(), strict=True)) == {1.0: 1.0, 1.4: 1.3, 1.45: 1.45}
    for panel, each in zip(project.panels, every, strict=True):
        assert each.even_loads == pytest.approx(0, abs=0.01)
        # The bars are pinned on the mid-plane, so the parapet's wind is all that bent the top.
        assert each.moments == pytest.approx(0, abs=0.02), panel.name
        arms = each.point_xs - PanelShape.of(project, panel).width / 2
        assert each.overturning[-1, 1] == pytest.approx(arms @ each.point_loads[0], abs=0.05)


def test_half_the_roofs_live_load_acts_in_service(results):
    steel, project = results.analysis.steel, results.project
    reader, linear = ActionReader.service(steel), steel.linear
    calm = sum(reader.of(PanelShape.of(project, panel)).bearing[1].sum(axis=0) for panel in project.panels)
    totals = dict(zip(linear.cases, linear.full.reactions[:, 2].sum(axis=0), strict=True))
    permanent = totals["self_weight"] + totals["dead"] - sum(each.weight for each in results.panels)
    assert totals["roof_live"] > 50
    assert calm == pytest.approx(permanent + 0.5 * totals["roof_live"], rel=0.01)


def test_without_wind_panels_are_unchecked():
    found = design_panels(analyse(small_shed(12, 9, wind=None)), silent)
    assert {(each.status, each.bars) for each in found} == {("unchecked", ())}
    assert "wind" in str(found[0].reason)


def test_a_mezzanine_props_and_loads_only_the_panels_that_it_reaches():
    ys = (1.45, 4.5, 7.5, 10.55)
    beams = [SteelBeam(f"V{n}", ((0.09, y), (4, y)), "W 310 x 38.7") for n, y in enumerate(ys)]
    beams += [SteelBeam("VA", ((4, 0.09), (4, 11.91)), "W 610 x 101")]
    deck = Deck("D1", ((0.09, 1.45), (4, 1.45), (4, 10.55), (0.09, 10.55)), weight=2.5, finishes=1, live=3)
    project = small_shed(height=7.0, plans=(Plan("M", steel_beams=tuple(beams), decks=(deck,)), Plan("R")))
    analysis = analyse(project)
    found = {each.panel.name: each for each in design_panels(analysis, silent)}
    assert found["PA18"].props == (0, 3.5, 7)
    assert found["PA8"].props == (0, 7)
    assert [str(each.place) for each in found["PA8"].connections][:2] == ["Roof", "Foot"]

    shape = PanelShape.of(project, found["PA18"].panel)
    service = ActionReader.service(analysis.steel).of(shape)
    joist = (3.05 / 2 + 1.5) * (2.5 + 1 + 0.5 * 3) * 3.91 / 2 + 0.387 * 3.91 / 2
    assert service.bearing[1, 1] == pytest.approx(joist, rel=0.03)
    # Its end is pinned at the inner face, which stretches the outer one below.
    assert service.moments[1] == pytest.approx(-0.09 * service.bearing[0, 1], rel=0.02)
    loads = PanelCase(project, shape, service, service).loads[0]
    assert loads.extras[:2, 0, loads.beam.ends[0, 1]].sum(axis=0).max() <= -0.19 * joist / 2 * 0.97
