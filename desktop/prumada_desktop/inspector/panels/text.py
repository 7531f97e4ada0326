"""A tilt-up panel's design in words and tables."""

import math
from html import escape

from prumada.checks import STATUS_NAMES, figure
from prumada.design.panels.result import Bracing, DesignedPanel, DesignedStrip, Lifting, StripFigures
from prumada.language import Message
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, force_cell, number, utilisation_text
from prumada_desktop.units import force_decimals, force_figure, force_text, force_unit

Row = tuple[str, Cell, str]


def size_text(design: DesignedPanel) -> str:
    return " × ".join(f"{round(100 * size, 1):g}" for size in (design.width, design.height, design.panel.thickness))


def verdict_html(design: DesignedPanel) -> str:
    parts = [
        tr("type {name}", name=design.type_name),
        tr("utilisation {value}", value=utilisation_text(design.utilisation)),
        f"{size_text(design)} cm",
        f"{force_figure(design.weight)} {force_unit().symbol}",
        tr("{mass:.0f} kg of steel", mass=design.steel_kg),
    ]
    status = f'<b style="color: {theme.STATUS[design.status]}">{tr(STATUS_NAMES[design.status]).upper()}</b>'
    heading = " &nbsp;·&nbsp; ".join([f"<b>{escape(design.panel.name)}</b>", status, *map(escape, parts)])
    advice = " ".join(tr(message) for message in (design.reason, design.cure) if message)
    return f"{heading}<br>{escape(advice)}" if advice else heading


def notes_html(notes: tuple[Message, ...]) -> str:
    return "".join(f'<p style="margin: 2px 0">• {escape(tr(note))}</p>' for note in notes)


def strip_name(index: int, strip: DesignedStrip) -> str:
    start, end = 100 * strip.start, 100 * strip.end
    return tr("Strip {number}: from {start:.0f} to {end:.0f} cm", number=index + 1, start=start, end=end)


def strip_rows(strip: DesignedStrip, faces: int) -> list[Row]:
    rows = [
        _row(tr("Width"), 100 * (strip.end - strip.start), "cm"),
        _row(tr("Width that it carries"), 100 * (strip.tributary[1] - strip.tributary[0]), "cm"),
        (tr("Vertical bars"), Cell(f"{faces} × {strip.count} ø{strip.diameter_mm:g}", numeric=True), "mm"),
        _row("d", 100 * strip.d, "cm"),
    ]
    if ties := strip.ties:
        rows.append((tr("Ties"), Cell(f"ø{ties.diameter_mm:g} c/{round(100 * ties.spacing, 1):g}", numeric=True), ""))
    return rows + _figure_rows(strip.figures) if strip.figures else rows


def _figure_rows(figures: StripFigures) -> list[Row]:
    return [
        _row(tr("Height of the governing section"), figures.height, "m"),
        _row(tr("Span"), figures.span, "m"),
        _force("Pu", figures.axial, "kN"),
        _force(tr("Mua, first order"), figures.first_order_moment, "kN·m"),
        _force(tr("Mu, by the magnifier"), figures.direct_moment, "kN·m"),
        _force(tr("Mu, by iteration"), figures.iterated_moment, "kN·m"),
        _force("φMn", figures.resisting_moment, "kN·m"),
        _force("Mcr", figures.cracking_moment, "kN·m"),
        _row("Icr", 1e8 * figures.cracked_inertia, "cm⁴"),
        _row(tr("Δs, in service"), 1000 * figures.deflection, "mm"),
        _row(tr("Limit of Δs"), 1000 * figures.deflection_limit, "mm"),
    ]


def stage_rows(design: DesignedPanel) -> list[Row]:
    """On the slings, then on the braces."""
    x, z = design.centre_of_gravity
    rows = [
        _force(tr("Weight"), design.weight, "kN"),
        _row(tr("Centre of gravity, from the start"), x, "m"),
        _row(tr("Centre of gravity, from the foot"), z, "m"),
    ]
    rows += _lifting_rows(design.lifting) if design.lifting else []
    return rows + _bracing_rows(design.bracing) if design.bracing else rows


def _lifting_rows(lifting: Lifting) -> list[Row]:
    return [
        _row(tr("Lifting inserts"), len(lifting.inserts), ""),
        _force(tr("Greatest force on an insert"), lifting.insert_force, "kN"),
        _row(tr("Worst angle from flat"), math.degrees(lifting.angle), "°"),
        _row(tr("Stress along the height"), lifting.stress_along_mpa, "MPa"),
        _row(tr("Stress across the width"), lifting.stress_across_mpa, "MPa"),
        _row(tr("Allowed stress"), lifting.allowed_stress_mpa, "MPa"),
    ]


def _bracing_rows(bracing: Bracing) -> list[Row]:
    return [
        _row(tr("Temporary braces"), bracing.count, ""),
        _row(tr("Height of the braces"), bracing.height, "m"),
        _row(tr("Length of a brace"), bracing.length, "m"),
        _force(tr("Wind on the braced panel"), bracing.pressure, "kN/m²"),
        _force(tr("Force along a brace"), bracing.brace_force, "kN"),
        _force(tr("Force across the foot"), bracing.foot_force, "kN"),
        _force(tr("Moment in the braced panel"), bracing.moment, "kN·m"),
    ]


def show_rows(table: Table, rows: list[Row]) -> None:
    table.horizontalHeader().hide()
    table.show_rows(["", "", ""], rows)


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


def _force(name: str, value: float, unit: str) -> Row:
    return name, number(value * force_unit().scale, force_decimals() + 1), force_text(unit)


def _row(name: str, value: float, unit: str) -> Row:
    return name, Cell(figure(value), numeric=True), unit
