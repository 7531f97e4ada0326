"""Whatever is drawn ends in boards or in a named finding, and nothing passes unchecked.

PRUMADA_SEEDS=0:100 with --long runs more buildings than the usual twenty.
"""

import json
import os

import pypdfium2
import pytest

from generated_buildings import any_building
from prumada.exchange.run_folder import write_run
from prumada.findings import PrumadaError
from prumada.pipeline import process

QUICK = (1, 6, 9)
SEEDS = [
    seed if seed in QUICK else pytest.param(seed, marks=pytest.mark.long)
    for seed in range(*map(int, os.environ.get("PRUMADA_SEEDS", "0:20").split(":")))
]


def drawn_members(project):
    """Each kind and name, once for every storey that it stands in."""
    members = [("panel", panel.name) for panel in project.panels] + [("bar", bar.name) for bar in project.bars]
    for kind, stacks in (("pillar", project.pillars), ("column", project.columns)):
        members += [(kind, stack.name) for stack in stacks for _ in project.storeys_of(stack)]
    for plan in map(project.plan_of, range(len(project.storeys))):
        kinds = {"beam": plan.beams, "slab": plan.slabs, "steel_beam": plan.steel_beams, "deck": plan.decks}
        members += [(kind, each.name) for kind, listed in kinds.items() for each in listed]
    return sorted(members)


def outcome(seed):
    """The results, or the finding that stopped them."""
    try:
        return process(any_building(seed)), None
    except PrumadaError as error:
        return None, error.finding


@pytest.mark.parametrize("seed", SEEDS)
def test_a_generated_building(seed, tmp_path, record_property):
    results, refusal = outcome(seed)
    record_property("outcome", refusal.code if refusal else results.status)
    if refusal:
        assert refusal.element
        assert refusal.element in str(refusal.message)
        return

    assert sorted((each.kind, each.name) for each in results.verdicts) == drawn_members(results.project)
    named = {finding.element for finding in results.findings}
    for verdict in results.verdicts:
        if verdict.status == "pass":
            assert 0 <= verdict.utilisation <= 1 + 1e-9, verdict
        else:
            assert verdict.reason, verdict
            assert verdict.name in named or results.analysis.objection, verdict
            assert results.status != "pass"

    write_run(results, tmp_path, drawings=True)
    assert json.loads((tmp_path / "results.json").read_bytes())["status"] == results.status
    with pypdfium2.PdfDocument(tmp_path / "boards.pdf") as boards:
        assert len(boards) >= 3
        assert ("NÃO LIBERADO" in boards[0].get_textpage().get_text_range()) == (results.status != "pass")
