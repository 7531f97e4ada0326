"""The forces that connections must carry. The connections themselves are not designed."""

from collections.abc import Sequence

import numpy as np

from prumada.analysis.frame.diagrams import MX, MY, VX, VY, N, T
from prumada.arrays import FloatArray
from prumada.design.steel.result import DesignedSteel
from prumada.detailing.drawing.listing import Item, Listing, rounded_force
from prumada.detailing.names import gathered, mark_runs, storey_spans
from prumada.detailing.steel.members import member_of, profile_label, use_of
from prumada.language import Language, msg
from prumada.model.project import Project
from prumada.pipeline import Results

NOT_DESIGNED = msg("Connections, splices, base plates and welds are not designed.")
FORCE_RULES = msg(
    "Connection forces are the greatest design values over the combinations of NBR 8800, rounded up, and do not "
    "act together. Nc is compression and Nt tension; Vy and Mx act in the plane of the web. The least forces that "
    "the standard asks of a connection are not included."
)

_FORCES = [(name, 0) for name in ("Nc", "Nt", "Vy", "Vx", "Mx", "My", "T")]
_LONGEST_MARKS = 240  # letters; a table is split only between rows


def connection_forces(results: Results, members: Sequence[DesignedSteel], tr: Language) -> Listing:
    """A row per group, profile and kind of end. Members without a group go by their use and plan."""
    project = results.project

    def likeness(end: tuple[DesignedSteel, int]) -> tuple[str, str, str]:
        designed, index = end
        member, plan = designed.member, member_of(project, designed).plan
        title = (member.drawn.group or tr(use_of(designed))) + f" ({plan})" * bool(plan)
        return title, member.profile.name, _end_name(designed, index, tr)

    items = []
    for (title, profile, end_name), ends in gathered(((each, i) for each in members for i in (0, 1)), likeness).items():
        marks = mark_runs(each.member.name for each, _ in ends)
        if len(marks) > _LONGEST_MARKS:
            marks = tr("{count} members", count=len({each.member.name for each, _ in ends}))
        forces = _greatest([each.end_forces[index] for each, index in ends])
        if ends[0][0].member.kind == "column":
            marks += f" ({storey_spans(results, sorted({each.member.storey for each, _ in ends}), tr)})"
        items.append(Item((f"{title}: {marks}", profile_label(profile), end_name, *forces)))
    texts = [(heading, None) for heading in (tr("Members"), tr("Profile"), tr("Connection"))]
    return Listing(tr("Connection forces") + " (kN, kN·m)", (*texts, *_FORCES), items)


def forces_by_end(project: Project, members: Sequence[DesignedSteel], tr: Language) -> Listing:
    """A row for each end of each member in each storey."""
    items = []
    for each in members:
        member = each.member
        place = member.name, project.storeys[member.storey].name, member.drawn.group, profile_label(member.profile.name)
        for index, end in enumerate(member.ends.round(3).tolist()):
            items.append(Item((*place, _end_name(each, index, tr), *end, *_greatest([each.end_forces[index]]))))
    texts = [(each, None) for each in (tr("Name"), tr("Storey"), tr("Group"), tr("Profile"), tr("Connection"))]
    point = [(f"{axis} (m)", 3) for axis in "XYZ"]
    return Listing(tr("Forces at each end") + " (kN, kN·m)", (*texts, *point, *_FORCES), items)


def _end_name(designed: DesignedSteel, end: int, tr: Language) -> str:
    if designed.member.kind == "column":
        return tr("Splice or base")
    return tr("Rigid") if designed.member.fixed[end] else tr("Pinned")


def _greatest(ends: Sequence[FloatArray]) -> list[float | str]:
    """From each end's (least and greatest, 6)."""
    forces = np.concatenate(ends)
    values = forces[:, N].max(), -forces[:, N].min(), *np.abs(forces[:, [VY, VX, MX, MY, T]]).max(axis=0)
    return [rounded_force([value]) for value in values]
