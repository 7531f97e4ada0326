"""The choices that decide what is drawn, and the members that they choose among."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from prumada.detailing.plans.floor_outlines import plans_in_use
from prumada.language import ENGLISH, PORTUGUESE, Language, Message, msg
from prumada.model.board_choices import BoardChoices, BoardKind, LanguageChoice, Member, MemberKind, PaperChoice
from prumada.model.project import Project

LANGUAGES: dict[LanguageChoice, Language] = {"pt": PORTUGUESE, "en": ENGLISH}
_CONCRETE_BOARDS: dict[MemberKind, BoardKind] = {"pillar": "pillars", "beam": "beams", "slab": "slabs"}


BOARD_NAMES: dict[BoardKind, Message] = {
    "locations": msg("Pillar locations"),
    "panels": msg("Panels"),
    "formwork": msg("Formwork"),
    "pillars": msg("Pillars"),
    "beams": msg("Beams"),
    "slabs": msg("Slabs"),
    "steel": msg("Steelwork"),
}


@dataclass(frozen=True, slots=True)
class BoardOptions:
    """Unlike the title block and moved details, a change in these means drawing again."""

    paper: PaperChoice = "auto"
    plan_scale: int = 50
    language: Language = PORTUGUESE
    elevation_scale: int | None = None
    skipped: frozenset[BoardKind] = frozenset()
    left_out: frozenset[Member] = frozenset()

    @classmethod
    def of(cls, choices: BoardChoices) -> "BoardOptions":
        language, skipped, left_out = LANGUAGES[choices.language], choices.skipped, choices.left_out
        return cls(
            choices.paper,
            choices.plan_scale,
            language,
            choices.elevation_scale,
            frozenset(skipped),
            frozenset(left_out),
        )


def members_of(project: Project) -> list[Member]:
    """Concrete, then steel: the pillars or columns, then what lies on each plan in use, bottom up, then the bars.

    Panels come first.
    """
    plans = plans_in_use(project)
    return [
        *(Member("panel", panel.name) for panel in project.panels),
        *(Member("pillar", pillar.name) for pillar in project.pillars),
        *(Member("beam", beam.name, plan.name) for plan in plans for beam in plan.beams),
        *(Member("slab", slab.name, plan.name) for plan in plans for slab in plan.slabs),
        *(Member("column", column.name) for column in project.columns),
        *(Member("steel_beam", beam.name, plan.name) for plan in plans for beam in plan.steel_beams),
        *(Member("deck", deck.name, plan.name) for plan in plans for deck in plan.decks),
        *(Member("bar", bar.name) for bar in project.bars),
    ]


def board_kinds(members: Iterable[Member]) -> list[BoardKind]:
    """Those that have something to show of these members, in the order of the set."""
    kinds = {member.kind for member in members}
    concrete = [board for kind, board in _CONCRETE_BOARDS.items() if kind in kinds]
    formwork: list[BoardKind] = ["formwork"] if concrete else []
    steel: list[BoardKind] = ["steel"] if kinds & {"column", "steel_beam", "bar"} else []
    panels: list[BoardKind] = ["panels"] if "panel" in kinds else []
    return ["locations", *panels, *formwork, *concrete, *steel]


def can_be_left_out(member: Member, kinds: Collection[BoardKind]) -> bool:
    """A deck in a building without steel is only on the formwork, which shows everything."""
    return member.kind != "deck" or "steel" in kinds


def board_name(kind: BoardKind, members: Iterable[Member]) -> Message:
    return locations_name({member.kind for member in members}) if kind == "locations" else BOARD_NAMES[kind]


def locations_name(kinds: Collection[MemberKind]) -> Message:
    """For a building with these kinds of member."""
    if "panel" not in kinds:
        return msg("Pillar locations")
    return msg("Pillar and panel locations") if "pillar" in kinds or "column" in kinds else msg("Panel locations")
