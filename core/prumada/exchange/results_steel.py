"""The part of `results.json` on steel members and decks."""

from dataclasses import asdict
from functools import partial
from typing import Any

from prumada.analysis.steel import SteelAnalysis
from prumada.checks import Check
from prumada.design.standing import Standing
from prumada.design.steel.result import DesignedSteel
from prumada.detailing.names import gathered
from prumada.detailing.steel.members import member_of
from prumada.exchange.report.chosen import worked_members, worked_steel, worst_of
from prumada.exchange.results_checks import brief_check, check_data, finite, standing_data
from prumada.model.geometry import slab_shape
from prumada.pipeline import Results


def steel_data(results: Results) -> dict[str, Any]:
    """Nothing for a building with neither.

    A tower has tens of thousands of checks. So only the members that the report works through have their steps, and
    a beam has all its checks only in its worst storey.
    """
    project, steel, data = results.project, results.steel, dict[str, Any]()
    worked = {id(each) for each in worked_steel(results, set(worked_members(results, project.boards)))}
    beams = gathered((each for each in steel.members if each.member.kind == "steel_beam"), partial(member_of, project))
    repeats = {id(each) for own in beams.values() for worst in [worst_of(own)] for each in own if each is not worst}

    def checks(designed: Standing) -> list[dict[str, Any]]:
        if id(designed) in worked:
            return [check_data(check) for check in designed.checks]
        return [brief_check(check) for check in (_telling(designed) if id(designed) in repeats else designed.checks)]

    if results.analysis.steel:
        data["steel"] = _analysis(results.analysis.steel) | {
            "profiles": {
                name: {
                    "count": len(own),
                    "length": sum(each.member.length for each in own),
                    "mass_kg": sum(each.mass_kg for each in own),
                }
                for name, own in gathered(steel.members, lambda each: each.member.profile.name).items()
            },
            "members": [
                _member(each, project.storeys[each.member.storey].name) | standing_data(each, checks(each))
                for each in steel.members
            ],
        }
    if steel.decks:
        data["decks"] = [
            {
                "name": each.deck.name,
                "kind": each.deck.kind,
                "storey": project.storeys[each.storey].name,
                "area": slab_shape(each.deck).area,
                **standing_data(each, checks(each)),
            }
            for each in steel.decks
        ]
    return data


def _analysis(steel: SteelAnalysis) -> dict[str, Any]:
    return {
        "edition": steel.linear.structure.project.steel.edition,
        "combinations": {each.name: dict(each.factors) for each in steel.combinations},
        "sway_ratio": finite(steel.sway_ratio),
        "sensitivity": steel.sensitivity,
        "drift": {case: [check_data(check) for check in checks] for case, checks in steel.drift_checks.items()},
    }


def _member(designed: DesignedSteel, storey: str) -> dict[str, Any]:
    member, forces = designed.member, (designed.end_forces.round(2) + 0.0).tolist()
    return {
        "name": member.name,
        "kind": member.kind,
        "storey": storey,
        "group": member.drawn.group,
        "profile": member.profile.name,
        "length": round(member.length, 4),
        "studs": designed.studs and asdict(designed.studs),
        "end_forces": [[list(map(finite, bound)) for bound in end] for end in forces],
    }


def _telling(designed: Standing) -> list[Check]:
    """The governing check, and any that fail."""
    highest = max((each for each in designed.checks if not each.rule), key=lambda each: each.utilisation, default=None)
    return [check for check in designed.checks if check is highest or not check.passes]
