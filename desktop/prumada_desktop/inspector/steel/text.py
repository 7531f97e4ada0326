"""A steel member's or a deck's design in words and tables."""

from html import escape

import numpy as np

from prumada.checks import STATUS_NAMES, figure
from prumada.design.steel.result import DesignedSteel
from prumada.model.profiles import IShape
from prumada.model.steel import Deck
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import steel_properties
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.steel.member_list import Entry
from prumada_desktop.tables import Cell, Table, force_cell, utilisation_text
from prumada_desktop.units import force_text, force_unit
from prumada_desktop.wording import FORCE_NAMES

Row = tuple[str, Cell, str]


def verdict_html(entry: Entry) -> str:
    design, (name, storey, profile, _, _) = entry.design, entry.cells
    parts = [profile, tr("utilisation {value}", value=utilisation_text(design.utilisation))]
    if isinstance(design, DesignedSteel):
        parts.append(f"{design.member.length:.2f} m, {design.mass_kg:.0f} kg")
        if studs := design.studs:
            text = tr(
                "{count} studs ø{diameter:g} × {length:g} mm",
                count=studs.count,
                diameter=studs.diameter_mm,
                length=studs.length_mm,
            )
            parts.append(text)
    status = f'<b style="color: {theme.STATUS[design.status]}">{tr(STATUS_NAMES[design.status]).upper()}</b>'
    heading = " &nbsp;·&nbsp; ".join([f"<b>{escape(name)}, {escape(storey)}</b>", status, *map(escape, parts)])
    advice = " ".join(tr(message) for message in (design.reason, design.cure) if message)
    return f"{heading}<br>{escape(advice)}" if advice else heading


def notes_html(entry: Entry) -> str:
    notes = entry.design.notes if isinstance(entry.design, DesignedSteel) else ()
    return "".join(f'<p style="margin: 2px 0">• {escape(tr(note))}</p>' for note in notes)


def member_rows(design: DesignedSteel, composite: CompositeSection | None) -> list[Row]:
    shape = design.member.profile
    own = steel_properties(shape)
    rows = []
    if composite:
        rows += [_row(tr("Effective width"), 1000 * composite.width, "mm")]
        rows += [_row("Itr", 1e8 * composite.transformed_inertia, "cm⁴")]
    if design.studs:
        rows += [_row(tr("Studs in the span"), design.studs.count, "")]
        rows += [_row(tr("Degree of interaction"), design.studs.interaction, "")]
        rows += [_row(tr("Transverse steel"), design.studs.transverse_cm2_per_m, "cm²/m")]
    plates = {"tf": shape.tf, "tw": shape.tw} if isinstance(shape, IShape) else {"t": shape.thickness}
    rows += [_row(name, 1000 * value, "mm") for name, value in plates.items()]
    rows += [_row(tr("Mass"), own.mass_kg_per_m, "kg/m"), _row("A", 1e4 * own.area, "cm²")]
    for axis, inertia, elastic, plastic in (
        ("x", own.inertia_x, own.elastic_x, own.plastic_x),
        ("y", own.inertia_y, own.elastic_y, own.plastic_y),
    ):
        rows += [_row(f"I{axis}", 1e8 * inertia, "cm⁴"), _row(f"W{axis}", 1e6 * elastic, "cm³")]
        rows += [_row(f"Z{axis}", 1e6 * plastic, "cm³"), _row(f"r{axis}", 100 * (inertia / own.area) ** 0.5, "cm")]
    if not isinstance(shape, IShape):
        rows.append(_row("r,min", 100 * (own.least_inertia / own.area) ** 0.5, "cm"))
    return [*rows, _row("J", 1e8 * own.torsion, "cm⁴"), _row("Cw", 1e12 * own.warping, "cm⁶")]


def deck_rows(deck: Deck) -> list[Row]:
    loads = {
        tr("Self-weight"): deck.weight,
        tr("Finishes"): deck.finishes,
        tr("Live load"): deck.live,
        tr("Allowed load"): deck.allowed_load,
    }
    scale, unit = force_unit().scale, force_text("kN/m²")
    return [
        _row(tr("Thickness"), 1000 * deck.thickness, "mm"),
        *(_row(name, value and value * scale, unit) for name, value in loads.items()),
        _row(tr("Allowed span"), deck.allowed_span, "m"),
    ]


def show_end_forces(table: Table, design: DesignedSteel) -> None:
    ends = (tr("Base"), tr("Top")) if design.member.kind == "column" else (tr("At the start"), tr("At the end"))
    rows: list[list[Cell | str]] = [
        [end, tr("fixed") if fixed else tr("pinned"), bound, *map(force_cell, forces)]
        for end, fixed, bounds in zip(ends, design.member.fixed, np.asarray(design.end_forces).tolist(), strict=True)
        for bound, forces in zip((tr("Lowest"), tr("Highest")), bounds, strict=True)
    ]
    table.show_rows(["", "", "", *map(force_text, FORCE_NAMES)], rows)
    # A column's own ends are continuous; how its base is held is the foundation's choice.
    table.setColumnHidden(1, design.member.kind == "column")


def _row(name: str, value: float | None, unit: str) -> Row:
    return name, Cell("—" if value is None else figure(value), numeric=True), unit
