"""Results as plain data: the content of `results.json`."""

from typing import Any

import numpy as np

from prumada.analysis.floors.response import FloorResponse
from prumada.design.floors import DesignedBeam, DesignedSlab
from prumada.design.pillars.demands import Place
from prumada.design.pillars.member import resisting_outline
from prumada.design.pillars.stacks import DesignedLift, PillarDesign
from prumada.design.pillars.verification import LiftDesign
from prumada.design.punching.connection import ShearSteel
from prumada.detailing.quantities import Quantity, quantities, totals
from prumada.exchange.results_checks import check_data, finite
from prumada.exchange.results_dynamics import dynamics_data
from prumada.exchange.results_shed import shed_data
from prumada.exchange.results_steel import steel_data
from prumada.loads.gravity import LIVE_CASE
from prumada.model.board_choices import MemberKind
from prumada.pipeline import Results


def results_data(results: Results) -> dict[str, Any]:
    analysis = results.analysis
    return {
        "status": results.status,
        "second_order": analysis.method,
        "cases": _cases(results),
        "combinations": {each.name: dict(each.factors) for each in analysis.combinations},
        "service_combinations": [
            {"name": each.name, "kind": each.kind, "factors": dict(each.factors)} for each in analysis.service
        ],
        "stability": {
            each.case: {
                "gamma_z": finite(each.gamma_z),
                "alpha": finite(each.alpha),
                "alpha_limit": each.alpha_limit,
                "sways": each.sways,
                "checks": [check_data(check) for check in each.drift_checks],
            }
            for each in analysis.linear.stability
        },
        "pillars": [_lift(results, pillar, each) for pillar in results.pillars for each in pillar.lifts],
        "beams": [
            _floor_member(storey.name, beam.design.beam.name, beam, max(beam.deflection.cambers, default=0.0))
            for index, storey in enumerate(results.project.storeys)
            for beam in results.floor_of(index).beams
        ],
        "slabs": _slabs(results),
        "punching": [
            {
                "pillar": each.pillar,
                "storeys": [results.project.storeys[index].name for index in floor.group.storeys],
                "position": str(each.position),
                "reinforcement": shear_steel_data(each.result.steel),
                "checks": [check_data(check) for check in each.checks],
            }
            for floor in results.floors
            for each in floor.punching
        ],
        "quantities": {kind: _quantity(kind, total) for kind, total in totals(quantities(results)).items()},
        **steel_data(results),
        **shed_data(results),
        "dynamics": dynamics_data(results),
        "findings": [
            {
                "severity": each.severity,
                "code": each.code,
                "element": each.element,
                "storey": each.storey,
                "message": str(each.message),
            }
            for each in results.findings
        ],
        "timings": dict(results.timings),
    }


def shear_steel_data(steel: ShearSteel | None) -> dict[str, Any] | None:
    if steel is None:
        return None
    return {
        "kind": steel.kind,
        "diameter_mm": steel.diameter_mm,
        "first": steel.first,
        "spacing": steel.spacing,
        "layers": [layer.round(4).tolist() for layer in steel.layers],
    }


def lift_data(design: LiftDesign) -> dict[str, Any]:
    """What a pillar reports, in a building or on its own."""
    steel, proof = design.steel, design.proof
    demands = proof.local_demands()[design.points.place != Place.STRIP] if proof else np.empty((0, 3))
    slenderness_mx, slenderness_my = design.member.slenderness.tolist()
    return {
        "status": design.status,
        "utilisation": design.utilisation,
        "reason": design.reason and str(design.reason),
        "method": design.points.effects.method,
        "slenderness_mx": slenderness_mx,
        "slenderness_my": slenderness_my,
        "outline": [list(point) for point in resisting_outline(design.member.section)],
        "bars": [list(bar) for bar in steel.cage.bars] if steel else [],
        "steel_area_cm2": 1e4 * steel.cage.steel_area if steel else 0.0,
        "stirrup": steel
        and {
            "diameter_mm": steel.cage.stirrup_mm,
            "spacing": steel.stirrup_spacing,
            "ties": np.array(steel.cage.ties).tolist(),
        },
        "lap": steel and steel.lap,
        "demands": demands[np.isfinite(demands).all(axis=1)].tolist(),
        "checks": [check_data(check) for check in design.checks],
    }


def _quantity(kind: MemberKind, total: Quantity) -> dict[str, float | None]:
    if kind == "deck":
        return {"deck_m2": total.deck_m2}
    if total.profiles_kg:
        return {"profiles_kg": total.profiles_kg}
    amounts = {"concrete_m3": total.concrete_m3, "formwork_m2": total.formwork_m2, "steel_kg": total.steel_kg}
    return {**amounts, "steel_kg_per_m3": total.steel_kg_per_m3}


def _lift(results: Results, pillar: PillarDesign, designed: DesignedLift) -> dict[str, Any]:
    member = designed.design.member
    forces = member.forces[:, [0, 4, 5]].transpose(2, 0, 1).tolist()
    return {
        "name": pillar.name,
        "storey": results.project.storeys[designed.lift.storey].name,
        "group": list(pillar.group),
        **lift_data(designed.design),
        "end_forces": dict(zip(member.combinations, forces, strict=True)),
    }


def _floor_member(storey: str, name: str, designed: DesignedBeam | DesignedSlab, camber: float) -> dict[str, Any]:
    return {
        "name": name,
        "storey": storey,
        "status": designed.status,
        "utilisation": designed.utilisation,
        "reason": designed.reason and str(designed.reason),
        "cure": designed.cure and str(designed.cure),
        "steel_kg": designed.design.steel_mass,
        "camber": camber,
        "checks": [check_data(check) for check in designed.checks],
    }


def _cases(results: Results) -> dict[str, Any]:
    linear = results.analysis.linear
    names = [linear.structure.lifts[index].pillar for index in linear.structure.supports]
    sway = linear.full.sway()
    cases = {}
    for index, case in enumerate(linear.cases):
        cases[case] = {
            "applied": linear.applied[:3, index].tolist(),
            "reactions": dict(zip(names, linear.full.reactions[..., index].tolist(), strict=True)),
            "sway": sway[..., index].tolist(),
        }
        if wind := linear.horizontal.winds.get(case):
            cases[case]["storey_forces"] = wind.storey_forces.tolist()
    return cases


def _slabs(results: Results) -> list[dict[str, Any]]:
    linear, project = results.analysis.linear, results.project
    live = linear.full.column(linear.cases.index(LIVE_CASE))
    slabs = []
    for index, storey in enumerate(project.storeys):
        for slab, field in zip(results.floor_of(index).slabs, FloorResponse(live, index).slabs, strict=True):
            live_case = {
                "deflection": float(field.deflections.max(initial=0)),
                "moments": field.moments[:, :2, 0].max(axis=0, initial=0).tolist(),
            }
            slabs.append(
                _floor_member(storey.name, slab.design.slab.name, slab, slab.camber) | {"live_case": live_case}
            )
    return slabs
