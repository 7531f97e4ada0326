"""The chapters on tilt-up panels: a line for each, lifting, bracing and connections, and worked checks."""

from collections.abc import Collection, Sequence

from prumada.design.panels.result import DesignedPanel, DesignedStrip, StripFigures
from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.foundation_loads import COMBINATION_SYMBOLS
from prumada.detailing.panels.drawing import panel_facts, panel_figure
from prumada.detailing.panels.lists import bracing_list, connection_list, lifting_list, panel_schedule
from prumada.detailing.panels.notes import PANEL_FORCE_RULES, PANELS_NOT_DESIGNED
from prumada.detailing.panels.roof_reactions import REACTION_RULES, roof_reactions
from prumada.detailing.sheets.sheet import SCALES
from prumada.exchange.report.checks import governing, number, percent, write_checks, write_standing
from prumada.exchange.report.document import WIDTH_MM, Document
from prumada.language import Language
from prumada.model.board_choices import Member
from prumada.pipeline import Results

_TALLEST_FIGURE = 200.0


def summary(document: Document, results: Results, tr: Language) -> None:
    if not (panels := results.panels):
        return
    document.chapter(tr("Summary of the panels"), room_mm=70)
    document.listing(panel_schedule(panels, tr))
    document.heading(tr("Panels"))
    rows = [
        (
            each.panel.name,
            each.type_name,
            " + ".join(map(_bars, each.strips)) or "—",
            governing(each.checks, tr),
            percent(each.utilisation),
            tr(STAMPS[each.status]),
        )
        for each in panels
    ]
    header = tr("Panel"), tr("Type"), tr("Bars per layer"), tr("Governing check"), tr("Utilisation"), tr("Status")
    document.table(header, "llllrl", rows, {row: each.status for row, each in enumerate(panels)})


def erection(document: Document, results: Results, tr: Language) -> None:
    if not results.panels:
        return
    document.chapter(tr("Lifting, bracing and connections of the panels"), room_mm=70)
    document.text(tr(PANELS_NOT_DESIGNED), "unchecked", bold=True)
    document.text(tr(PANEL_FORCE_RULES))
    for listed in (lifting_list, bracing_list, connection_list):
        document.listing(listed(results.panels, tr))
    document.listing(roof_reactions(results.analysis.linear, tr))
    document.text(tr(REACTION_RULES))


def calculations(document: Document, results: Results, chosen: Collection[Member], tr: Language) -> None:
    if listed := [each for each in results.panels if Member("panel", each.panel.name) in chosen]:
        document.chapter(tr("Panel calculations"), room_mm=240)
        document.text(tr(COMBINATION_SYMBOLS))
    for index, each in enumerate(listed):
        document.heading(f"{each.panel.name} ({each.type_name})", room_mm=230 if index else 32)
        write_standing(document, each, tr)
        _drawing(document, each, tr)
        for note in each.notes:
            document.text(tr(note))
        if strips := [(strip, strip.figures) for strip in each.strips if strip.figures]:
            _strips(document, strips, tr)
        if each.checks:
            write_checks(document, each.checks, tr)


def _bars(strip: DesignedStrip) -> str:
    return f"{strip.count} ø{strip.diameter_mm:g}"


def _drawing(document: Document, designed: DesignedPanel, tr: Language) -> None:
    document.text(panel_facts(designed, tr))
    for scale in (each for each in SCALES if 50 <= each <= 250 and 1000 * designed.height / each < _TALLEST_FIGURE):
        figure = panel_figure(designed, tr, scale)
        if figure.box.width <= WIDTH_MM and figure.box.height <= _TALLEST_FIGURE:
            document.text(tr("Scale 1:{scale}", scale=scale))
            document.picture(figure)
            return


def _strips(document: Document, strips: Sequence[tuple[DesignedStrip, StripFigures]], tr: Language) -> None:
    """A column for each, at the section where its bending governs."""
    columns = [
        {
            tr("Strip (cm)"): f"{cm(strip.start)} … {cm(strip.end)}",
            tr("Width carried (cm)"): cm(strip.tributary[1] - strip.tributary[0]),
            tr("Bars per layer"): f"{_bars(strip)};  d = {cm(strip.d)} cm",
            tr("Combination"): figures.combination,
            tr("Level; span (m)"): f"{fixed(figures.height, 2)};  {fixed(figures.span, 2)}",
            "Pu (kN)": number(figures.axial, 1),
            "Mua (kN·m)": number(figures.first_order_moment, 1),
            tr("Mu, direct (kN·m)"): number(figures.direct_moment, 1),
            tr("Mu, by iteration (kN·m)"): number(figures.iterated_moment, 1),
            "φMn (kN·m)": number(figures.resisting_moment, 1),
            "Mcr (kN·m)": number(figures.cracking_moment, 1),
            "Icr (cm⁴)": number(1e8 * figures.cracked_inertia, 0),
            tr("Δs; its limit (mm)"): _deflections(figures),
        }
        for strip, figures in strips
    ]
    header, *rows = ((name, *(column[name] for column in columns)) for name in columns[0])
    document.table(header, "l" * len(header), rows)


def _deflections(figures: StripFigures) -> str:
    return f"{number(1000 * figures.deflection, 1)};  {fixed(1000 * figures.deflection_limit)}"
