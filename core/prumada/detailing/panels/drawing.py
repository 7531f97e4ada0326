"""One type of panel, for its board, the report and the inspector."""

from collections.abc import Iterable

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.bars.drawing import drawn_out_stirrup
from prumada.detailing.drawing.figures import Figure, column, flow, together
from prumada.detailing.drawing.lettering import NORMAL, cm, fixed, paragraph
from prumada.detailing.names import gathered, mark_order
from prumada.detailing.panels.bars import panel_bars
from prumada.detailing.panels.form import form_elevation
from prumada.detailing.panels.reinforcement import steel_elevation, steel_section
from prumada.language import Language

_GAP = 8.0
_SECTION_SCALES = 20, 25, 50, 75, 100


def panel_types(panels: Iterable[DesignedPanel]) -> dict[str, list[DesignedPanel]]:
    found = gathered(panels, lambda each: each.type_name)
    return {name: found[name] for name in sorted(found, key=mark_order)}


def panel_figure(designed: DesignedPanel, tr: Language, scale: int = 50) -> Figure:
    """Its concrete and its steel side by side, over a section and the ties drawn out. In mm on paper."""
    form = form_elevation(designed, scale, tr)
    if not designed.bars:
        return form
    bars = panel_bars(designed)
    steel = steel_elevation(designed, bars, scale, tr)
    views = together([form, steel.moved(form.box.right + _GAP - steel.box.left, 0)])
    closer = next((each for each in _SECTION_SCALES if 1000 * designed.width / each < views.box.width - 10), scale)
    title = paragraph(tr("Section A, 1:{scale}", scale=closer), height=NORMAL, bold=True)
    below = [column([title, steel_section(designed, bars, closer)], 2)]
    # The elevation counts the ties, so here each shape has only its mark.
    ties = {
        callout.mark: (callout, piece.heading_deg)
        for strip in bars.tied
        for callout, piece in zip(strip.callouts, strip.pieces, strict=False)
    }
    below += [drawn_out_stirrup(each, closer, heading, f"N{mark}") for mark, (each, heading) in ties.items()]
    return column([views, flow(below, _GAP, views.box.width)], 4)


def panel_facts(designed: DesignedPanel, tr: Language) -> str:
    x, z = designed.centre_of_gravity
    return tr(
        "Thickness {thickness} cm; cover {cover} cm; {volume} m³; weight {weight} kN; centre of gravity {x} cm from "
        "the left and {z} cm from the foot.",
        thickness=cm(designed.panel.thickness),
        cover=cm(designed.cover),
        volume=fixed(designed.volume, 2),
        weight=fixed(designed.weight),
        x=round(100 * x),
        z=round(100 * z),
    )
