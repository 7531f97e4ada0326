"""The chapters on what the steel is designed for: criteria and materials, combinations, second order and drift."""

import numpy as np

from prumada.analysis.steel import SENSITIVITY_NAMES
from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.foundation_loads import case_title
from prumada.exchange.report.actions import combination_table
from prumada.exchange.report.checks import check_status, number, step_text
from prumada.exchange.report.document import Document
from prumada.language import Language, Message, msg
from prumada.loads.combinations import notional_case
from prumada.model.steel import DriftWind
from prumada.pipeline import Results
from prumada.sections.steel import DENSITY, SHEAR_MODULUS_RATIO
from prumada.standards.nbr8800 import actions as clauses

_DRIFT_WINDS: dict[DriftWind, Message] = {"rare": msg("rare"), "frequent": msg("frequent")}


def criteria(document: Document, results: Results, tr: Language) -> None:
    if not results.analysis.steel:
        return
    steel = results.project.steel
    document.chapter(tr("Structural steel: criteria and materials"), room_mm=70)
    document.text(
        tr(
            "Steel members follow NBR 8800:{edition}, with its own combinations. They are bars in the same space "
            "frame as the rest. A deck spans one way onto its beams, and is a diaphragm.",
            edition=steel.edition,
        )
    )
    moduli = f"E = {steel.modulus_mpa:.0f} MPa;  G = {SHEAR_MODULUS_RATIO * steel.modulus_mpa:.0f} MPa"
    rows = [
        (tr("Structural steel"), f"fy = {steel.fy_mpa:g} MPa;  fu = {steel.fu_mpa:g} MPa;  {DENSITY:g} kg/m³"),
        (tr("Moduli"), moduli),
        (tr("Effective net area in tension, Ae/Ag"), f"{steel.net_share:g}"),
        (
            tr("Global second order"),
            tr("P-delta, with the steel at {factor:g}·EA and {factor:g}·EI", factor=clauses.REDUCED_STIFFNESS),
        ),
        (tr("Wind for the limits on drift"), tr(_DRIFT_WINDS[steel.drift_wind])),
    ]
    if any(each.studs for each in results.steel.members):
        rows.append((tr("Shear studs"), f"ø{steel.stud_diameter_mm:g} mm;  fu = {steel.stud_fu_mpa:g} MPa"))
    if results.steel.decks:
        rows.append((tr("Least frequency of a floor"), f"{steel.least_floor_frequency_hz:g} Hz"))
    document.table((), "ll", rows)


def combinations(document: Document, results: Results, tr: Language) -> None:
    if not (steel := results.analysis.steel):
        return
    document.chapter(tr("Combinations for the steel (NBR 8800)"))
    document.text(
        tr(
            "Ga is the weight of the steel, Gc the rest of the self-weight, Gd finishes and walls, and G all three. "
            "N is the notional load: {share:g}% of the permanent and live load of each floor, acting sideways. It "
            "stands for out-of-plumb, and joins the wind only in a large-displacement structure.",
            share=100 * clauses.NOTIONAL_SHARE,
        )
    )
    linear, totals = steel.linear, []
    for action in linear.horizontal.wind_actions:
        case = notional_case(action.direction)
        totals.append((tr(case_title(case)), fixed(float(np.hypot(*linear.applied[:2, linear.cases.index(case)])), 2)))
    document.table((tr("Load case"), tr("Characteristic total (kN)")), "lr", totals)
    document.heading(tr("Ultimate limit state") + ", NBR 8800")
    combination_table(document, results, steel.combinations, tr)


def sway(document: Document, results: Results, tr: Language) -> None:
    if not (steel := results.analysis.steel):
        return
    document.chapter(tr("Sensitivity and drift (NBR 8800)"), room_mm=60)
    document.text(
        tr(
            "At reduced stiffness, second order multiplies the sway of a storey by at most {ratio:.3f}. "
            "The class of the structure is: {sensitivity}.",
            ratio=steel.sway_ratio,
            sensitivity=SENSITIVITY_NAMES[steel.sensitivity],
        )
    )
    for finding in steel.findings:
        if finding.code == "large-displacement":
            document.text(tr(finding.message), "unchecked", bold=True)
    checks = [(case, check) for case, own in steel.drift_checks.items() for check in own]
    if not checks:
        return
    rows = [
        (
            tr(case_title(case)),
            tr(check.title),
            *(f"{number(value, 2)} {check.unit}" for value in (check.demand, check.capacity)),
            "; ".join(step for step in check.steps if isinstance(step, str)),
            tr(STAMPS[check_status(check)]),
        )
        for case, check in checks
    ]
    sources = "; ".join(dict.fromkeys(check.clause for _, check in checks))
    header = tr("Load case"), tr("Check"), tr("Value"), tr("Limit"), sources, tr("Status")
    document.table(header, "llrrll", rows, {row: check_status(check) for row, (_, check) in enumerate(checks)})
    for step in dict.fromkeys(step for _, check in checks for step in check.steps if not isinstance(step, str)):
        document.text(tr("Drift of a storey") + f": {step_text(step, tr)}")
