"""A tilt-up panel's design in words and tables."""

import math

from prumada.design.panels.result import Bracing, DesignedPanel, DesignedStrip, Lifting, StripFigures
from prumada_desktop.i18n import tr
from prumada_desktop.inspector.check_text import (
    FigureRow,
    figure_row,
    verdict_html,
)
from prumada_desktop.tables import Cell, Table, force_cell, number
from prumada_desktop.units import force_decimals, force_figure, force_text, force_unit


def panel_verdict(design: DesignedPanel) -> str:
    sizes = design.width, design.height, design.panel.thickness
    facts = [
        tr("type {name}", name=design.type_name),
        " × ".join(f"{round(100 * size, 1):g}" for size in sizes) + " cm",
        f"{force_figure(design.weight)} {force_unit().symbol}",
        tr("{mass:.0f} kg of steel", mass=design.steel_kg),
    ]
    return verdict_html(design, facts, (design.reason, design.cure), name=design.panel.name)


def strip_name(index: int, strip: DesignedStrip) -> str:
    start, end = 100 * strip.start, 100 * strip.end
    return tr("Strip {number}: from {start:.0f} to {end:.0f} cm", number=index + 1, start=start, end=end)


def strip_rows(strip: DesignedStrip, faces: int) -> list[FigureRow]:
    rows = [
        figure_row(tr("Width"), 100 * (strip.end - strip.start), "cm"),
        figure_row(tr("Width that it carries"), 100 * (strip.tributary[1] - strip.tributary[0]), "cm"),
        (tr("Vertical bars"), Cell(f"{faces} × {strip.count} ø{strip.diameter_mm:g}", numeric=True), "mm"),
        figure_row("d", 100 * strip.d, "cm"),
    ]
    if ties := strip.ties:
        rows.append((tr("Ties"), Cell(f"ø{ties.diameter_mm:g} c/{round(100 * ties.spacing, 1):g}", numeric=True), ""))
    return rows + _strength_rows(strip.figures) if strip.figures else rows


def _strength_rows(figures: StripFigures) -> list[FigureRow]:
    return [
        figure_row(tr("Height of the governing section"), figures.height, "m"),
        figure_row(tr("Span"), figures.span, "m"),
        _force("Pu", figures.axial, "kN"),
        _force(tr("Mua, first order"), figures.first_order_moment, "kN·m"),
        _force(tr("Mu, by the magnifier"), figures.direct_moment, "kN·m"),
        _force(tr("Mu, by iteration"), figures.iterated_moment, "kN·m"),
        _force("φMn", figures.resisting_moment, "kN·m"),
        _force("Mcr", figures.cracking_moment, "kN·m"),
        figure_row("Icr", 1e8 * figures.cracked_inertia, "cm⁴"),
        figure_row(tr("Δs, in service"), 1000 * figures.deflection, "mm"),
        figure_row(tr("Limit of Δs"), 1000 * figures.deflection_limit, "mm"),
    ]


def stage_rows(design: DesignedPanel) -> list[FigureRow]:
    """On the slings, then on the braces."""
    x, z = design.centre_of_gravity
    rows = [
        _force(tr("Weight"), design.weight, "kN"),
        figure_row(tr("Centre of gravity, from the start"), x, "m"),
        figure_row(tr("Centre of gravity, from the foot"), z, "m"),
    ]
    rows += _lifting_rows(design.lifting) if design.lifting else []
    return rows + _bracing_rows(design.bracing) if design.bracing else rows


def _lifting_rows(lifting: Lifting) -> list[FigureRow]:
    return [
        figure_row(tr("Lifting inserts"), len(lifting.inserts), ""),
        _force(tr("Greatest force on an insert"), lifting.insert_force, "kN"),
        figure_row(tr("Worst angle from flat"), math.degrees(lifting.angle), "°"),
        figure_row(tr("Stress along the height"), lifting.stress_along_mpa, "MPa"),
        figure_row(tr("Stress across the width"), lifting.stress_across_mpa, "MPa"),
        figure_row(tr("Allowed stress"), lifting.allowed_stress_mpa, "MPa"),
    ]


def _bracing_rows(bracing: Bracing) -> list[FigureRow]:
    return [
        figure_row(tr("Temporary braces"), bracing.count, ""),
        figure_row(tr("Height of the braces"), bracing.height, "m"),
        figure_row(tr("Length of a brace"), bracing.length, "m"),
        _force(tr("Wind on the braced panel"), bracing.pressure, "kN/m²"),
        _force(tr("Force along a brace"), bracing.brace_force, "kN"),
        _force(tr("Force across the foot"), bracing.foot_force, "kN"),
        _force(tr("Moment in the braced panel"), bracing.moment, "kN·m"),
    ]


def show_connections(table: Table, design: DesignedPanel) -> None:
    forces = tr("Down"), tr("Up"), tr("Out of plane"), tr("In plane")
    rows: list[list[Cell | str]] = [
        [tr(each.place), number(each.height, 2), *map(force_cell, (each.down, each.up, each.across, each.along))]
        for each in design.connections
    ]
    table.show_rows(["", "z (m)", *(force_text(f"{name} (kN)") for name in forces)], rows)


def connections_note(design: DesignedPanel) -> str:
    note = tr(
        "Connections are not designed. They must carry these ultimate forces, which are for the whole panel and "
        "do not act together."
    )
    if design.needed_tie_down <= 0:
        return note
    tension = f"{force_figure(design.needed_tie_down)} {force_unit().symbol}"
    return note + " " + tr("Against overturning, each bottom corner needs an anchor for {tension}.", tension=tension)


def _force(name: str, value: float, unit: str) -> FigureRow:
    return name, number(value * force_unit().scale, force_decimals() + 1), force_text(unit)
