"""The fields of the limits that sizing keeps to."""

from prumada.model.board_choices import MemberKind
from prumada.model.ranges import require_range
from prumada.sizing import Chosen, Limits
from prumada.sizing.limits import RANGES
from prumada_desktop.forms.editors import CM, PLAIN, Choice, Flag, Number
from prumada_desktop.forms.form import Field
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.verdicts import OF_THE_BUILDING

_SIZED: tuple[MemberKind, ...] = ("pillar", "beam", "slab", "column", "steel_beam", "bar")


def limit_fields(session: Session) -> list[Field | str]:
    widths = {"keep": tr("Keep them"), "last": tr("Widen as a last resort"), "free": tr("Widen freely")}
    members: dict[frozenset[Chosen] | None, str] = {None: tr("All members")}
    if selection := _selection(session):
        members[selection] = tr("The selection ({count})", count=len(selection))
    return [
        tr("Greatest sizes"),
        Field(
            tr("Pillar width"),
            "pillar_width",
            Number(CM),
            tr("Its shorter side, or its diameter; the flange of a steel column."),
        ),
        Field(tr("Pillar length"), "pillar_length", Number(CM), tr("Its longer side; the depth of a steel column.")),
        Field(tr("Beam width"), "beam_width", Number(CM)),
        Field(tr("Beam depth"), "beam_depth", Number(CM), tr("Of concrete and of steel beams.")),
        Field(tr("Slab thickness"), "slab_thickness", Number(CM)),
        tr("Increments"),
        Field(tr("Pillars and beams"), "step", Number(CM)),
        Field(tr("Slabs"), "slab_step", Number(CM)),
        tr("Stability"),
        Field(tr("Greatest γz"), "gamma_z", Number(PLAIN), tr("From four storeys. Drift is always checked.")),
        tr("What may change"),
        Field(tr("Members"), "only", Choice(members)),
        Field(
            tr("Widths"),
            "widths",
            Choice(widths),
            tr("Kept, pillars and beams stay inside the walls. A width below the standard's least always rises."),
        ),
        Field(
            "",
            "release_bars",
            Flag(tr("Also members with my own bars")),
            tr("Those that fail or must grow go back to automatic bars. Each is marked among the changes."),
        ),
    ]


def require_sensible(limits: Limits, fields: list[Field | str]) -> None:
    """As `Limits.validate`, but in the form's words and units."""
    for field in fields:
        if isinstance(field, Field) and field.path in RANGES:
            unit = PLAIN if field.path == "gamma_z" else CM
            value, low, high = (unit.scale * each for each in (getattr(limits, field.path), *RANGES[field.path]))
            require_range(tr("Limits"), field.label, value, low, high, unit.symbol)


def _selection(session: Session) -> frozenset[Chosen]:
    return frozenset(
        Chosen(kind, name, "" if kind in OF_THE_BUILDING else session.plan.name)
        for selected, name in session.selection
        for kind in _SIZED
        if kind == selected
    )
