"""Which verdict a member shows on a storey's plan."""

from prumada.model.edits import Ref
from prumada.pipeline import Results, Verdict


def verdicts_on_plan(results: Results | None, storey: int) -> dict[Ref, Verdict]:
    """A bar or a panel is one piece with one verdict, whichever storey it is listed under."""
    verdicts = results.verdicts if results else ()
    return {
        Ref(each.kind, each.name): each for each in verdicts if each.storey == storey or each.kind in ("bar", "panel")
    }
