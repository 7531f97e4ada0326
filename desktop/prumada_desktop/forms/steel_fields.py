"""The fields of steel members, decks and the steel criteria."""

from collections.abc import Sequence

from prumada.drafting.usual_criteria import STEEL_GRADES_MPA
from prumada.model.project import Project
from prumada.model.steel import Column, Composite, Role
from prumada_desktop.forms import member_fields
from prumada_desktop.forms.editors import (
    CM,
    DEGREES,
    METRES,
    MM,
    MPA,
    PERCENT,
    Choice,
    Flag,
    Number,
    Preset,
    Unit,
    point_list,
    text_line,
)
from prumada_desktop.forms.form import Field
from prumada_desktop.forms.member_fields import Fields
from prumada_desktop.forms.profile_editor import ProfileEditor
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.units import force_field


def role_names() -> dict[Role, str]:
    return {
        "brace": tr("Brace"),
        "outrigger": tr("Outrigger"),
        "belt": tr("Belt"),
        "chord": tr("Chord"),
        "web": tr("Web member"),
        "post": tr("Post"),
        "purlin": tr("Purlin"),
        "sag-rod": tr("Sag rod"),
    }


def column_shape_fields() -> Fields:
    angle = Field(tr("Angle"), "angle_deg", Number(DEGREES), tr("At 0°, the web lies along y."))
    return [Field("", "profile", ProfileEditor()), angle, _group()]


def column_fields(project: Project, columns: Sequence[Column]) -> Fields:
    """Changes of profile show if all the columns have theirs at the same storeys."""
    fields = column_shape_fields()
    if any(column.changes for column in columns):
        fields.insert(0, tr("In the lowest storeys"))
    if len(columns) == 1:
        fields += [Field("x", "at.0", Number()), Field("y", "at.1", Number())]
    fields += [*member_fields.pillar_span_fields(project), *member_fields.foundation_fields()]
    if len({tuple(change.storey for change in column.changes) for column in columns}) > 1:
        return [*fields, tr("Their profiles change at different storeys.")]
    for index, change in enumerate(columns[0].changes):
        fields += [tr("From {storey} up", storey=change.storey), Field("", f"changes.{index}.profile", ProfileEditor())]
    return fields


def steel_beam_fields(session: Session, single: bool = False) -> Fields:
    tip = tr("Only a pinned span under steel deck acts with it.")
    fields: Fields = [
        Field("", "profile", ProfileEditor()),
        *_end_fields(),
        Field("", "composite", Flag(tr("Composite with the deck"), Composite(), None), tip),
        Field(tr("Interaction"), "composite.interaction", Number(PERCENT), tr("100% is full interaction.")),
        Field("", "composite.propped", Flag(tr("Propped while the concrete cures"))),
        Field(tr("Camber"), "camber", Number(MM)),
        member_fields.wall_load_field(session),
        _group(),
    ]
    return [*fields, Field(tr("Axis"), "path", point_list(METRES))] if single else fields


def deck_fields() -> Fields:
    kinds = {"steel-deck": tr("Steel deck"), "precast": tr("Precast")}
    tip = tr("From the maker's table, on top of the floor's own weight. Without both, the floor is not checked.")
    return [
        Field(tr("Kind"), "kind", Choice(kinds)),
        Field(tr("Rib height"), "rib_height", Number(CM)),
        Field(tr("Rib spacing"), "rib_spacing", Number(CM)),
        Field(tr("Topping"), "topping", Number(CM), tr("The concrete above the ribs.")),
        Field(tr("Self-weight"), "weight", Number(force_field("kN/m²"))),
        *member_fields.floor_load_fields(),
        Field(tr("Allowed span"), "allowed_span", Number(blank=tr("not checked")), tip),
        Field(tr("Allowed load"), "allowed_load", Number(force_field("kN/m²"), blank=tr("not checked")), tip),
    ]


def span_direction_field(path: str = "angle_deg", blank: str | None = None) -> Field:
    return Field(tr("Span direction"), path, Number(DEGREES, blank), tr("From x, anticlockwise. R turns it."))


def bar_fields() -> Fields:
    return [
        Field("", "profile", ProfileEditor(angles=True)),
        Field(tr("Role"), "role", Choice(role_names())),
        *_end_fields(),
        Field(tr("Roll"), "roll_deg", Number(DEGREES), tr("About its own axis. At 0°, the web is upright.")),
        _group(),
    ]


def bar_place_fields(project: Project) -> Fields:
    storeys = {storey.name: storey.name for storey in project.storeys}
    fields: Fields = []
    for end, title in (("start", tr("Starts at")), ("end", tr("Ends at"))):
        fields += [
            title,
            Field("x", f"{end}.at.0", Number()),
            Field("y", f"{end}.at.1", Number()),
            Field(tr("Level"), f"{end}.storey", Choice({None: tr("Foundations"), **storeys})),
            Field(tr("Above it"), f"{end}.rise", Number()),
        ]
    return fields


def steel_criteria_fields() -> Fields:
    presets = {
        f"{name}\t{fy:g} / {fu:g} MPa": Preset({"steel.fy_mpa": fy, "steel.fu_mpa": fu})
        for name, (fy, fu) in STEEL_GRADES_MPA.items()
    }
    winds = {"rare": tr("Characteristic wind"), "frequent": tr("Frequent wind")}
    net_tip = tr("Ae/Ag in tension. The connections must achieve it.")
    return [
        Field(tr("Standard"), "steel.edition", Choice({"2024": "NBR 8800:2024", "2008": "NBR 8800:2008"})),
        Field(tr("Yield strength fy"), "steel.fy_mpa", Number(MPA, presets=lambda: presets)),
        Field(tr("Tensile strength fu"), "steel.fu_mpa", Number(MPA)),
        Field(tr("Modulus E"), "steel.modulus_mpa", Number(MPA)),
        Field(tr("Effective net area"), "steel.net_share", Number(PERCENT), net_tip),
        Field(tr("Drift checked under"), "steel.drift_wind", Choice(winds)),
        tr("Composite floors"),
        Field(tr("Stud diameter"), "steel.stud_diameter_mm", Number(Unit("mm"))),
        Field(tr("Studs' tensile strength"), "steel.stud_fu_mpa", Number(MPA)),
        Field(tr("Construction live load"), "steel.construction_live", Number(force_field("kN/m²"))),
        Field(tr("Least floor frequency"), "steel.least_floor_frequency_hz", Number(Unit("Hz"))),
    ]


def _end_fields() -> Fields:
    kinds = {False: tr("Pinned"), True: tr("Fixed")}
    return [
        Field(tr("At its start"), "start_fixed", Choice(kinds)),
        Field(tr("At its end"), "end_fixed", Choice(kinds)),
    ]


def _group() -> Field:
    return Field(tr("Group"), "group", text_line(), tr("Members of a group get one profile when they are sized."))
