"""Which member a finding is about."""

from prumada.findings import Finding
from prumada.model.edits import Element, Ref, ref_of
from prumada.model.project import Project


def place_of(project: Project, finding: Finding) -> tuple[int, Ref] | None:
    """A storey that has the member: the one named, or else one of the plan named, or else the lowest."""
    storeys, named_plan = project.storeys, dict(finding.message.values).get("plan")
    order = sorted(
        range(len(storeys)), key=lambda at: (storeys[at].name != finding.storey, storeys[at].plan != named_plan)
    )
    for storey in order:
        plan = project.plan_of(storey)
        stacks = (each for each in project.stacks if each.name == finding.element)
        elements: tuple[Element, ...] = (*plan.spans, *plan.floors, *plan.loads, *project.bars, *project.panels)
        for stack in stacks:
            spanned = project.storeys_of(stack)
            return min(max(storey, spanned.start - 1), spanned.stop - 1), ref_of(stack)
        for element in elements:
            if element.name == finding.element:
                return storey, ref_of(element)
    return None
