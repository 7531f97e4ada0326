"""The fields of tilt-up panels, their openings, the roof and the tilt-up criteria."""

from PySide6.QtWidgets import QLabel

from prumada.model.tilt_up import OpeningKind, OpeningState
from prumada_desktop.forms.editors import (
    CM,
    DEGREES,
    METRES,
    MPA,
    PERCENT,
    Choice,
    Number,
    Unit,
    number_list,
    point_list,
)
from prumada_desktop.forms.form import Field
from prumada_desktop.forms.member_fields import Fields
from prumada_desktop.i18n import tr
from prumada_desktop.units import force_field


def panel_shape_fields() -> Fields:
    return [
        Field(tr("Thickness"), "thickness", Number(CM)),
        Field(tr("Parapet"), "parapet", Number(), tr("How far the panel rises above the top storey.")),
        Field(tr("Layers of bars"), "layers", Choice({1: tr("One, in the middle"), 2: tr("One on each face")})),
    ]


def lifting_fields() -> Fields:
    return [
        Field(tr("Pick rows"), "pick_rows", number_list("m"), tr("The heights of the lifting points, from the base.")),
        Field(tr("Points in a row"), "picks_across", _count(1, 4)),
    ]


def panel_fields(single: bool) -> Fields:
    tip = tr("The design tension that the anchor at each bottom corner can take.")
    fields = [
        *panel_shape_fields(),
        *lifting_fields(),
        Field(tr("Tie-down"), "tie_down", Number(force_field("kN")), tip),
    ]
    return [*fields, Field(tr("Mid-plane"), "path", point_list(METRES))] if single else fields


def opening_kinds() -> dict[OpeningKind, str]:
    return {"door": tr("Door"), "window": tr("Window")}


def opening_fields() -> Fields:
    states: dict[OpeningState, str] = {
        "either": tr("May be open or shut"),
        "open": tr("Always open"),
        "shut": tr("Always shut"),
    }
    return [
        Field(tr("Kind"), "kind", Choice(opening_kinds())),
        Field(tr("In a storm"), "state", Choice(states), tr("It decides the wind's pressure inside the shed.")),
        Field(tr("From the left edge"), "x", Number()),
        Field(tr("Sill"), "sill", Number(), tr("Above the panel's base.")),
        Field(tr("Width"), "width", Number()),
        Field(tr("Height"), "height", Number()),
    ]


def roof_fields() -> Fields:
    trusses = {"pratt": "Pratt", "howe": "Howe", "warren": "Warren"}
    purlin_tip = tr("At most. Each purlin lies on a node of the trusses.")
    tie_tip = tr("Ties along the shed keep the bottom chords from buckling under uplift.")
    edge_tip = tr("The width of the truss that props the side walls, to the nearest node.")
    return [
        tr("Trusses"),
        Field(tr("Pitch"), "slope", Number(PERCENT), tr("Rise over run.")),
        Field(tr("Depth at the walls"), "eave", Number()),
        Field(tr("Truss type"), "framing.truss", Choice(trusses)),
        Field(tr("Truss spacing"), "framing.spacing", Number()),
        tr("Purlins and bracing"),
        Field(tr("Purlin spacing"), "framing.purlin_spacing", Number(), purlin_tip),
        Field(tr("Sag rods in a bay"), "framing.sag_rods", _count(0, 3)),
        Field(tr("Bottom chords tied every"), "framing.tie_every", _count(1, 8, tr("nodes")), tie_tip),
        Field(tr("Horizontal truss"), "framing.edge_width", Number(), edge_tip),
        tr("Loads"),
        Field(tr("Sheeting"), "sheeting", Number(force_field("kN/m²"))),
        Field(tr("Live load"), "live", Number(force_field("kN/m²"))),
        Field(tr("Permeability"), "permeability", Number(PERCENT), tr("The share of the roof's area that leaks air.")),
    ]


def tilt_up_criteria_fields() -> Fields:
    moduli = {"aci": "ACI 318", "nbr": "NBR 6118"}
    bond_tip = tr("On the panel's weight, as it comes off the casting slab.")
    return [
        Field(tr("Cover"), "tilt_up.cover", Number(CM)),
        Field(tr("Concrete's modulus from"), "tilt_up.modulus", Choice(moduli)),
        Field(tr("Bars allowed"), "tilt_up.bars_mm", number_list("mm")),
        Field(tr("Loads bear beyond the face by"), "tilt_up.bearing_offset", Number(CM)),
        tr("Lifting and temporary braces"),
        Field(tr("Concrete strength at lifting"), "tilt_up.lifting_fck_mpa", Number(MPA)),
        Field(tr("Bond factor"), "tilt_up.bond_factor", Number(Unit("×")), bond_tip),
        Field(tr("Braces meet the panel at"), "tilt_up.brace_share", Number(PERCENT), tr("Of its height.")),
        Field(tr("Braces' angle to the floor"), "tilt_up.brace_angle_deg", Number(DEGREES)),
    ]


def _count(least: int, most: int, unit: str = "") -> Choice:
    choice = Choice({count: str(count) for count in range(least, most + 1)})
    if unit:
        choice.row.addWidget(QLabel(unit))
        choice.row.setStretch(0, 1)
    return choice
