"""The calculation report (memorial de cálculo). It shows the results and recomputes nothing."""

from prumada.exchange.report import (
    actions,
    basis,
    dynamics,
    floors,
    panels,
    pillars,
    shed_basis,
    stability,
    steel_basis,
    steel_members,
    totals,
)
from prumada.exchange.report.chosen import worked_members
from prumada.exchange.report.document import Document
from prumada.language import PORTUGUESE, Language, msg
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.progress import Progress, silent, within

_CHAPTERS = (
    basis.opening,
    basis.findings,
    basis.criteria,
    basis.materials,
    shed_basis.criteria,
    steel_basis.criteria,
    actions.gravity,
    actions.wind,
    actions.out_of_plumb,
    actions.combinations,
    steel_basis.combinations,
    stability.stability,
    steel_basis.sway,
    dynamics.dynamics,
    dynamics.outriggers,
    totals.foundation_loads,
    totals.quantities,
    panels.summary,
    panels.erection,
    pillars.summary,
    floors.summary,
    steel_members.summary,
    steel_members.connections,
    steel_members.lists,
)
_CALCULATIONS = panels.calculations, pillars.calculations, floors.calculations, steel_members.calculations


def report_pdf(
    results: Results, language: Language = PORTUGUESE, progress: Progress = silent, project: Project | None = None
) -> bytes:
    """`project` gives the name, the title block and the members chosen, where they are newer than the results."""
    tr, project = language, project or results.project
    document = Document(tr("Calculation report"), project.name)
    basis.credits_of(document, project.title_block, tr)
    for done, chapter in enumerate(_CHAPTERS):
        progress(0.2 * done / len(_CHAPTERS), msg("Writing the report"))
        chapter(document, results, tr)
    chosen = set(worked_members(results, project.boards))
    for calculations in _CALCULATIONS:
        progress(0.2, msg("Writing the report"))
        calculations(document, results, chosen, tr)
    return document.pdf(within(progress, 0.3, 1))
