"""A run that reuses floors gives the answer of a fresh one."""

import numpy as np
import pytest
from msgspec.structs import replace

from builders import building, grid_beams, grid_pillars, grid_slabs, with_options
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.structure import FloorCache
from prumada.model.foundation import Foundation
from prumada.model.project import Concrete, Plan, PointLoad, Rectangle, SectionChange, Wind
from prumada.progress import CancelledError

XS, YS = (0, 5), (0, 4)
PLANS = [Plan(name, grid_beams(XS, YS), grid_slabs(XS, YS)) for name in ("Lower", "Upper")]
PROJECT = building(grid_pillars(XS, YS), *PLANS, storeys=3, wind=Wind(35, "II"), mesh_size=2)


def with_lower(**fields):
    return replace(PROJECT, plans=(replace(PLANS[0], **fields), PLANS[1]))


def with_first_pillar(**fields):
    return replace(PROJECT, pillars=(replace(PROJECT.pillars[0], **fields), *PROJECT.pillars[1:]))


# Each edit, and the storeys whose floors it leaves alone.
EDITS = {
    "beam": (with_lower(beams=grid_beams(XS, YS, h=0.7)), [1, 2]),
    "load": (with_lower(loads=(PointLoad("F", (2, 2), dead=9),)), [1, 2]),
    "patterns": (with_lower(slabs=grid_slabs(XS, YS, live=8)), []),
    "pillar": (with_first_pillar(at=(0.05, 0)), []),
    "top lift": (with_first_pillar(changes=(SectionChange("S3", Rectangle(0.2, 0.2)),)), [0]),
    "foundation": (with_first_pillar(foundation=Foundation("pinned")), [0, 1, 2]),
    "concrete": (replace(PROJECT, concrete=Concrete(fck_mpa=45)), []),
    "wind": (replace(PROJECT, wind=Wind(45, "I")), [0, 1, 2]),
    "torsion": (with_options(PROJECT, beam_torsion=1), []),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_redoes_only_its_floors_and_matches_a_fresh_run(edit):
    (project, untouched), cache = EDITS[edit], FloorCache()
    before, after, fresh = analyse(PROJECT, cache=cache), analyse(project, cache=cache), analyse(project)
    floors = zip(before.linear.structure.floors, after.linear.structure.floors, strict=True)
    assert [storey for storey, (old, new) in enumerate(floors) if old is new] == untouched
    np.testing.assert_allclose(after.pillar_forces, fresh.pillar_forces, atol=1e-9)
    np.testing.assert_allclose(*(FloorResponse(each.ultimate, 1).bar_forces for each in (after, fresh)), atol=1e-9)


def test_a_cancelled_run_leaves_the_cache_sound():
    def cancel_midway(fraction, _activity):
        if fraction > 0:
            raise CancelledError

    cache = FloorCache()
    with pytest.raises(CancelledError):
        analyse(PROJECT, cancel_midway, cache)
    np.testing.assert_allclose(analyse(PROJECT, cache=cache).pillar_forces, analyse(PROJECT).pillar_forces, atol=1e-9)
