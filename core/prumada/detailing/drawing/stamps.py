"""How a drawing says that what it shows fails, or was not checked."""

from collections.abc import Iterable

from prumada.checks import Status, worst_status
from prumada.design.standing import Standing
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Figure, together
from prumada.detailing.drawing.lettering import NORMAL, lettered, shortened
from prumada.detailing.drawing.primitives import Layer, Line
from prumada.detailing.names import member_list
from prumada.language import Language, Message, msg
from prumada.model.board_choices import MemberKind
from prumada.pipeline import Results, Verdict

STAMPS: dict[Status, Message] = {"pass": msg("PASSES"), "fail": msg("FAILS"), "unchecked": msg("NOT CHECKED")}
STATUS_LAYERS: dict[Status, Layer] = {
    "pass": layers.TEXT,
    "fail": layers.FAILS,
    "unchecked": layers.UNCHECKED,
}
KIND_NAMES: dict[MemberKind, Message] = {
    "pillar": msg("Pillars"),
    "beam": msg("Beams"),
    "slab": msg("Slabs"),
    "column": msg("Steel columns"),
    "steel_beam": msg("Steel beams"),
    "bar": msg("Steel bars"),
    "deck": msg("Decks"),
    "panel": msg("Panels"),
}


def stamp(text: str, status: Status, width: float) -> Figure:
    layer = STATUS_LAYERS[status]
    words = lettered(shortened(text, width - 3, NORMAL, True, lines=4), NORMAL, layer=layer, bold=True)
    return together([words, Figure.of([Line(layer, words.box.grown(1.2).corners, closed=True)])])


def verdict_stamps(verdicts: Iterable[Verdict], width: float, tr: Language) -> list[Figure]:
    """One per kind of member and standing. It names the members unless all of the kind share it."""
    statuses = member_statuses(verdicts)
    stamps = []
    for status in ("fail", "unchecked"):
        for kind, title in KIND_NAMES.items():
            everyone = [name for each, name in statuses if each == kind]
            if names := [name for name in everyone if statuses[kind, name] == status]:
                members = tr(title) if names == everyone else f"{tr(title)} {member_list(kind, names)}"
                stamps.append(stamp(f"{tr(STAMPS[status])}: {members}", status, width))
    return stamps


def member_statuses(verdicts: Iterable[Verdict]) -> dict[tuple[MemberKind, str], Status]:
    """Each member's worst over the storeys."""
    statuses: dict[tuple[MemberKind, str], Status] = {}
    for verdict in verdicts:
        key = verdict.kind, verdict.name
        statuses[key] = worst_status([statuses.get(key, "pass"), verdict.status])
    return statuses


def fails_as_a_whole(results: Results) -> bool:
    """Whether an error, such as drift, belongs to the structure rather than to a failing member."""
    failing = {verdict.name for verdict in results.verdicts if verdict.status == "fail"}
    return any(each.severity == "error" and each.element not in failing for each in results.findings)


def status_of(members: Iterable[Standing]) -> Status:
    return worst_status(each.status for each in members)
