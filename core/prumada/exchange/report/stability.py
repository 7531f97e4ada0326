"""The chapter on global stability: γz, α and drift."""

from prumada.detailing.drawing.figures import flow
from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.foundation_loads import case_title
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.exchange.report.charts import Series, profile_chart
from prumada.exchange.report.checks import check_status, number, step_text
from prumada.exchange.report.document import WIDTH_MM, Document
from prumada.language import Language
from prumada.pipeline import Results
from prumada.standards.nbr6118.stability import STOREY_DRIFT, TOTAL_DRIFT


def stability(document: Document, results: Results, tr: Language) -> None:
    analysis = results.analysis
    listed = analysis.linear.stability
    if not (has_concrete(results.project) or analysis.objection or any(each.drift_checks for each in listed)):
        return  # γz and α belong to NBR 6118; the steel has its own chapter
    document.chapter(tr("Global stability"))
    if analysis.objection:
        document.text(tr(analysis.objection), "fail", bold=True)
    document.heading("γz = 1 / (1 − ΔMtot,d / M1,tot,d)  (NBR 6118, 15.5.3)")
    rows: list[tuple[str, ...]] = [
        (
            tr(case_title(each.case)),
            fixed(each.overturning_moment),
            fixed(each.added_moment),
            number(each.gamma_z, 3),
            tr(each.gamma_z_verdict),
        )
        for each in listed
    ]
    document.table((tr("Load case"), "M1,tot,d (kN·m)", "ΔMtot,d (kN·m)", "γz", tr("Structure")), "lrrrl", rows)
    document.heading("α = Htot·√(Nk / Ecs·Ic)  (NBR 6118, 15.5.2)")
    rows = [
        (tr(case_title(each.case)), number(each.alpha, 3), fixed(each.alpha_limit, 2), tr(each.alpha_verdict))
        for each in listed
    ]
    document.table((tr("Load case"), "α", "α1", tr("Structure")), "lrrl", rows)
    if any(each.drift_checks for each in listed):
        _drift(document, results, tr)


def _drift(document: Document, results: Results, tr: Language) -> None:
    project, listed = results.project, results.analysis.linear.stability
    document.heading(tr("Displacements under the frequent wind (NBR 6118, table 13.3)"), room_mm=100)
    # The opposite direction mirrors each of these.
    shown = [(tr(case_title(each.case)), each) for each in listed if each.direction.sign > 0]
    levels, height = project.levels(), tr("Level (m)")
    sway = [Series(name, [0, *(1000 * each.sway).tolist()]) for name, each in shown]
    sway.append(Series("H/1700", [1000 * TOTAL_DRIFT * levels[-1]] * len(levels), is_limit=True))
    drift = [Series(name, (1000 * each.drift).tolist()) for name, each in shown]
    drift.append(Series("Hi/850", [1000 * STOREY_DRIFT * each.height for each in project.storeys], is_limit=True))
    charts = [
        profile_chart(tr("Sway (mm)"), height, levels, sway),
        profile_chart(tr("Drift between storeys (mm)"), height, levels[1:], drift),
    ]
    document.picture(flow(charts, 10, WIDTH_MM))
    checks = [(tr(case_title(each.case)), check) for each in listed for check in each.drift_checks]
    rows = [
        (
            case,
            tr(check.title),
            f"{number(check.demand, 2)} {check.unit}",
            " ".join([*(step_text(step, tr) + " =" for step in check.steps), number(check.capacity, 2), check.unit]),
            tr(STAMPS[check_status(check)]),
        )
        for case, check in checks
    ]
    header = tr("Load case"), tr("Check"), tr("Value"), tr("Limit"), tr("Status")
    document.table(header, "llrrl", rows, {row: check_status(check) for row, (_, check) in enumerate(checks)})
