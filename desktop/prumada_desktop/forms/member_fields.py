"""The fields of each kind of element, shared by the drawing tools and the properties panel."""

from typing import get_args

from prumada.design.pillars.local_effects import METHOD_NAMES
from prumada.drafting.usual_loads import FINISHES, USES, WALLS
from prumada.model.project import Held, Pillar, Project
from prumada_desktop.forms.editors import (
    CM,
    DEGREES,
    METRES,
    PERCENT,
    Choice,
    Flag,
    Number,
    Preset,
    Presets,
    point_list,
)
from prumada_desktop.forms.form import Field
from prumada_desktop.forms.section_editor import SectionEditor
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.units import force_field

CONCRETE_CLASSES = {float(fck): f"C{fck}" for fck in (20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)}

Fields = list[Field | str]


def held_names() -> dict[Held, str]:
    names = (
        tr("Centre"),
        tr("Left face"),
        tr("Right face"),
        tr("Bottom face"),
        tr("Top face"),
        tr("Bottom left corner"),
        tr("Bottom right corner"),
        tr("Top left corner"),
        tr("Top right corner"),
    )
    return dict(zip(get_args(Held), names, strict=True))


def pillar_shape_fields() -> Fields:
    return [
        Field("", "section", SectionEditor()),
        Field(tr("Angle"), "angle_deg", Number(DEGREES)),
        Field(
            tr("Held by"),
            "held",
            Choice(held_names()),
            tr("This part stays put when the pillar is resized or turned."),
        ),
    ]


def pillar_span_fields(project: Project) -> Fields:
    storeys = {storey.name: storey.name for storey in project.storeys}
    return [
        Field(tr("First storey"), "first", Choice({None: tr("From the foundations"), **storeys})),
        Field(tr("Last storey"), "last", Choice({None: tr("To the top"), **storeys})),
    ]


def foundation_fields() -> Fields:
    kinds = {"fixed": tr("Fixed"), "pinned": tr("Pinned"), "springs": tr("Springs")}
    fields: Fields = [Field(tr("Foundation"), "foundation.kind", Choice(kinds))]
    for key in ("kx", "ky", "kz", "krx", "kry"):
        editor = Number(force_field("kN·m/rad" if "r" in key else "kN/m"), blank=tr("rigid"))
        tip = tr("On the pillar's own axes.")
        fields.append(Field(key, f"foundation.{key}", editor, tip, lambda pillar: pillar.foundation.kind == "springs"))
    return fields


def pillar_fields(project: Project, single: Pillar | None) -> Fields:
    fields = pillar_shape_fields()
    if single:
        fields += [Field("x", "at.0", Number()), Field("y", "at.1", Number())]
    methods = {None: tr("As the project")} | {method: tr(name) for method, name in METHOD_NAMES.items()}
    fields += [
        *pillar_span_fields(project),
        Field(tr("Second order"), "method", Choice(methods), tr("The method for local second order.")),
        *foundation_fields(),
    ]
    for index, change in enumerate(single.changes if single else ()):
        fields += [
            tr("From {storey} up", storey=change.storey),
            Field("", f"changes.{index}.section", SectionEditor()),
            Field(tr("Shift x"), f"changes.{index}.shift.0", Number(CM)),
            Field(tr("Shift y"), f"changes.{index}.shift.1", Number(CM)),
        ]
    return fields


def beam_size_fields(session: Session) -> Fields:
    return [
        Field(tr("Width"), "section.b", Number(CM)),
        Field(tr("Depth"), "section.h", Number(CM)),
        wall_load_field(session),
    ]


def wall_load_field(session: Session) -> Field:
    editor = Number(force_field("kN/m"), presets=lambda: _walls(session, "wall_load", 0.4))
    return Field(tr("Wall load"), "wall_load", editor)


def beam_fields(session: Session, single: bool) -> Fields:
    tip = tr("100% is rigid and 0% is a hinge.")
    fields = beam_size_fields(session)
    for label, path in ((tr("Start fixity"), "start_fixity"), (tr("End fixity"), "end_fixity")):
        fields.append(Field(label, path, Number(PERCENT), tip))
    return [*fields, Field(tr("Axis"), "path", point_list(METRES))] if single else fields


def slab_fields() -> Fields:
    return [Field(tr("Thickness"), "thickness", Number(CM)), *floor_load_fields()]


def floor_load_fields() -> Fields:
    return [
        Field(tr("Finishes"), "finishes", Number(force_field("kN/m²"), presets=lambda: _finishes("finishes"))),
        Field(tr("Live load"), "live", Number(force_field("kN/m²"), presets=lambda: _uses(with_reduction=True))),
        Field(
            "",
            "reducible",
            Flag(tr("Live load may be reduced")),
            tr("Used only if the project reduces live load."),
        ),
    ]


def point_load_fields() -> Fields:
    tip = tr("Permanent, on the plan's axes.")
    return [
        Field(tr("Permanent"), "dead", Number(force_field("kN"))),
        Field(tr("Live load"), "live", Number(force_field("kN"))),
        Field("Fx", "horizontal.0", Number(force_field("kN")), tip),
        Field("Fy", "horizontal.1", Number(force_field("kN")), tip),
        Field("Mx", "moment.0", Number(force_field("kN·m")), tip),
        Field("My", "moment.1", Number(force_field("kN·m")), tip),
    ]


def line_load_fields(session: Session) -> Fields:
    return [
        Field(tr("Permanent"), "dead", Number(force_field("kN/m"), presets=lambda: _walls(session, "dead", 0.1))),
        Field(tr("Live load"), "live", Number(force_field("kN/m"))),
    ]


def area_load_fields() -> Fields:
    return [
        Field(tr("Permanent"), "dead", Number(force_field("kN/m²"), presets=lambda: _finishes("dead"))),
        Field(tr("Live load"), "live", Number(force_field("kN/m²"), presets=lambda: _uses(with_reduction=False))),
    ]


def _uses(with_reduction: bool) -> Presets:
    return {
        tr(group): {
            f"{tr(use.name)}\t{_amount(use.live, 'kN/m²')}": Preset(
                {"live": use.live, "reducible": use.reducible} if with_reduction else {"live": use.live}
            )
            for use in uses
        }
        for group, uses in USES.items()
    }


def _finishes(path: str) -> Presets:
    return {f"{tr(name)}\t{_amount(weight, 'kN/m²')}": Preset({path: weight}) for name, weight in FINISHES.items()}


def _walls(session: Session, path: str, overhead: float) -> Presets:
    """Walls stand on this floor and rise through the storey above, less the beam or slab over them."""
    storeys = session.project.storeys
    height = storeys[min(session.storey + 1, len(storeys) - 1)].height - overhead
    return {
        tr(kind): {
            tr("{block:g} cm, {render} cm of render", block=block, render=render)
            + f"\t{_amount(weight, 'kN/m²')} × {height:.2f} m = {_amount(round(weight * height, 2), 'kN/m')}": Preset(
                {path: round(weight * height, 2)}
            )
            for block, weights in blocks.items()
            for render, weight in enumerate(weights)
        }
        for kind, blocks in WALLS.items()
    }


def _amount(value: float, symbol: str) -> str:
    unit = force_field(symbol)
    return f"{value * unit.scale:g} {unit.symbol}"
