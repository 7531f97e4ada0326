"""A steel member's or a deck's design in words and tables."""

import numpy as np

from prumada.design.steel.result import DesignedSteel
from prumada.model.profiles import IShape
from prumada.model.steel import Deck
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import steel_properties
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import FigureRow, figure_row, verdict_html
from prumada_desktop.inspector.steel.member_list import Entry
from prumada_desktop.tables import Cell, Table, force_cell
from prumada_desktop.units import force_text, force_unit
from prumada_desktop.wording import FORCE_NAMES


def entry_verdict(entry: Entry) -> str:
    design, facts = entry.design, [entry.profile]
    if isinstance(design, DesignedSteel):
        facts.append(f"{design.member.length:.2f} m, {design.mass_kg:.0f} kg")
        if studs := design.studs:
            text = tr(
                "{count} studs ø{diameter:g} × {length:g} mm",
                count=studs.count,
                diameter=studs.diameter_mm,
                length=studs.length_mm,
            )
            facts.append(text)
    return verdict_html(design, facts, (design.reason, design.cure), name=", ".join(entry.cells[:2]))


def member_rows(design: DesignedSteel, composite: CompositeSection | None) -> list[FigureRow]:
    shape = design.member.profile
    own = steel_properties(shape)
    rows = []
    if composite:
        rows += [figure_row(tr("Effective width"), 1000 * composite.width, "mm")]
        rows += [figure_row("Itr", 1e8 * composite.transformed_inertia, "cm⁴")]
    if design.studs:
        rows += [figure_row(tr("Studs in the span"), design.studs.count)]
        rows += [figure_row(tr("Degree of interaction"), design.studs.interaction)]
        rows += [figure_row(tr("Transverse steel"), design.studs.transverse_cm2_per_m, "cm²/m")]
    plates = {"tf": shape.tf, "tw": shape.tw} if isinstance(shape, IShape) else {"t": shape.thickness}
    rows += [figure_row(name, 1000 * value, "mm") for name, value in plates.items()]
    rows += [figure_row(tr("Mass"), own.mass_kg_per_m, "kg/m"), figure_row("A", 1e4 * own.area, "cm²")]
    for axis, inertia, elastic, plastic in (
        ("x", own.inertia_x, own.elastic_x, own.plastic_x),
        ("y", own.inertia_y, own.elastic_y, own.plastic_y),
    ):
        rows += [figure_row(f"I{axis}", 1e8 * inertia, "cm⁴"), figure_row(f"W{axis}", 1e6 * elastic, "cm³")]
        rows += [
            figure_row(f"Z{axis}", 1e6 * plastic, "cm³"),
            figure_row(f"r{axis}", 100 * (inertia / own.area) ** 0.5, "cm"),
        ]
    if not isinstance(shape, IShape):
        rows.append(figure_row("r,min", 100 * (own.least_inertia / own.area) ** 0.5, "cm"))
    return [*rows, figure_row("J", 1e8 * own.torsion, "cm⁴"), figure_row("Cw", 1e12 * own.warping, "cm⁶")]


def deck_rows(deck: Deck) -> list[FigureRow]:
    loads = {
        tr("Self-weight"): deck.weight,
        tr("Finishes"): deck.finishes,
        tr("Live load"): deck.live,
        tr("Allowed load"): deck.allowed_load,
    }
    scale, unit = force_unit().scale, force_text("kN/m²")
    return [
        figure_row(tr("Thickness"), 1000 * deck.thickness, "mm"),
        *(figure_row(name, value and value * scale, unit) for name, value in loads.items()),
        figure_row(tr("Allowed span"), deck.allowed_span, "m"),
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
