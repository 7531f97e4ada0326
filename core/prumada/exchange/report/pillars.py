"""The chapters on pillars: a line for each, and the steps of those chosen."""

from collections.abc import Collection

import numpy as np

from prumada.checks import Status
from prumada.design.pillars.local_effects import METHOD_NAMES
from prumada.design.pillars.stacks import DesignedLift, PillarDesign
from prumada.design.pillars.worked import worked_steps
from prumada.detailing.drawing.dimensions import axes_arrows
from prumada.detailing.drawing.figures import Figure, flow
from prumada.detailing.drawing.lettering import cm, fixed, paragraph
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.pillars.section import section_drawing
from prumada.detailing.sheets.sheet import SCALES
from prumada.exchange.report.checks import percent, step_text, write_checks
from prumada.exchange.report.chosen import severity
from prumada.exchange.report.document import Document
from prumada.language import Language
from prumada.model.board_choices import Member
from prumada.model.geometry import section_label, section_outline
from prumada.pipeline import Results

_SECTION_SIZE = 70.0


def summary(document: Document, results: Results, tr: Language) -> None:
    if not results.pillars:
        return
    document.chapter(tr("Summary of the pillars"))
    document.heading(tr("Pillars, at the governing lift of each"))
    rows, statuses = [], dict[int, Status]()
    for row, pillar in enumerate(results.pillars):
        worst = max(pillar.lifts, key=_severity)
        design, statuses[row] = worst.design, pillar.status
        rows.append(
            (
                pillar.name,
                results.project.storeys[worst.lift.storey].name,
                section_label(worst.lift.footprint.section),
                design.steel.cage.label if design.steel else "—",
                fixed(design.member.greatest_n),
                fixed(float(design.member.slenderness.max()), 0),
                percent(design.utilisation),
                tr(STAMPS[pillar.status]),
            )
        )
    header = (
        tr("Pillar"),
        tr("Storey"),
        tr("Section"),
        tr("Bars"),
        "Nd (kN)",
        "λ",
        tr("Utilisation"),
        tr("Status"),
    )
    document.table(header, "llllrrrl", rows, statuses)


def calculations(document: Document, results: Results, chosen: Collection[Member], tr: Language) -> None:
    pillars = [pillar for pillar in results.pillars if Member("pillar", pillar.name) in chosen]
    if not pillars:
        return
    document.chapter(tr("Pillar calculations"), room_mm=150)
    document.text(tr("The pillars of a group share their steel. Each pillar here is shown by its most demanded lift."))
    document.text(tr("Detailing rules are written like the other checks: the first value must not exceed the second."))
    for pillar in pillars:
        _lift(document, results, pillar, max(pillar.lifts, key=_severity), tr)


def _severity(designed: DesignedLift) -> tuple[int, float]:
    return severity(designed.design.status, designed.design.utilisation)


def _lift(document: Document, results: Results, pillar: PillarDesign, designed: DesignedLift, tr: Language) -> None:
    design, member = designed.design, designed.design.member
    storey = results.project.storeys[designed.lift.storey].name
    document.heading(" = ".join(pillar.group), room_mm=120)
    verdict = tr("{name} in storey {storey}: {status}", name=pillar.name, storey=storey, status=STAMPS[design.status])
    document.text(verdict, design.status, bold=True)
    if design.reason:
        document.text(tr(design.reason), design.status)
    rows = [
        (tr("Section"), f"{section_label(member.section)}; {tr(designed.position)}"),
        (
            tr("Effective lengths for Mx and My"),
            "; ".join(f"{each:.2f} m" for each in member.effective_lengths),
        ),
        (tr("Slenderness λ for Mx and My"), "; ".join(f"{each:.1f}" for each in member.slenderness)),
        (tr("Local second order"), tr(METHOD_NAMES[design.points.effects.method])),
        (tr("Greatest Nd, with γn"), f"{member.greatest_n:.1f} kN;  γn = {member.load_factor:.2f}"),
    ]
    if steel := design.steel:
        cage = steel.cage
        rows.append((tr("Bars"), f"{cage.label};  As = {1e4 * cage.steel_area:.2f} cm²"))
        rows.append((tr("Stirrups"), f"ø{cage.stirrup_mm:g} c/{cm(steel.stirrup_spacing)}"))
        size = 1000 * float(np.ptp(np.array(section_outline(cage.section)), axis=0).max())
        scale = next(each for each in SCALES[1:] if size / each <= _SECTION_SIZE)
        section = Figure.of(section_drawing(cage, scale))
        document.picture(flow([section, axes_arrows(("x", "y")), paragraph(tr("Scale 1:{scale}", scale=scale))], 6))
    document.table((), "ll", rows)
    combination = int(design.proof.points.case[design.proof.governing]) if design.proof else 0
    for step in worked_steps(design, combination, designed.position):
        document.steps(f"{tr(step.title)} ({step.clause})", [step_text(line, tr) for line in step.lines])
    write_checks(document, design.checks, tr)
