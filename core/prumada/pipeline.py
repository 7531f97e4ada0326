"""From a project to its results: analysis, then design."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from prumada.analysis.building import Analysis, analyse
from prumada.analysis.structure import FloorCache
from prumada.checks import Status, worst_status
from prumada.design.floors import DesignedBeam, DesignedSlab, FloorDesign, design_floors
from prumada.design.panels.building import design_panels
from prumada.design.panels.result import DesignedPanel
from prumada.design.pillars.stacks import PillarDesign, design_pillars
from prumada.design.standing import Standing
from prumada.design.steel.building import design_steel
from prumada.design.steel.result import SteelDesign
from prumada.findings import Finding
from prumada.language import Message, msg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import section_label
from prumada.model.project import Project
from prumada.progress import Progress, silent, within


@dataclass(frozen=True, slots=True)
class Verdict:
    """The standing of one member in one storey."""

    kind: MemberKind
    name: str
    storey: int
    status: Status
    utilisation: float | None
    reason: Message | None


@dataclass(frozen=True)
class Results:
    """A project with all that was worked out from it."""

    analysis: Analysis
    pillars: tuple[PillarDesign, ...]
    floors: tuple[FloorDesign, ...]
    timings: Mapping[str, float]
    steel: SteelDesign = field(default_factory=SteelDesign)
    panels: tuple[DesignedPanel, ...] = ()

    @property
    def project(self) -> Project:
        return self.analysis.project

    def floor_of(self, storey: int) -> FloorDesign:
        return next(floor for floor in self.floors if storey in floor.group.storeys)

    @property
    def status(self) -> Status:
        """Passing only if every member was checked and passes, and no finding is an error."""
        if any(finding.severity == "error" for finding in self.findings):
            return "fail"
        return worst_status(verdict.status for verdict in self.verdicts)

    @cached_property
    def verdicts(self) -> tuple[Verdict, ...]:
        verdicts = [
            Verdict("pillar", pillar.name, each.lift.storey, design.status, design.utilisation, design.reason)
            for pillar in self.pillars
            for each in pillar.lifts
            for design in [each.design]
        ]
        for storey in range(len(self.project.storeys)):
            verdicts += [
                Verdict(kind, name, storey, each.status, each.utilisation, each.reason)
                for kind, name, each in _members_of(self.floor_of(storey))
            ]
        verdicts += [
            Verdict(kind, name, storey, each.status, each.utilisation, each.reason)
            for kind, name, storey, each in self._steel_members()
        ]
        verdicts += [
            Verdict("panel", each.panel.name, 0, each.status, each.utilisation, each.reason) for each in self.panels
        ]
        return tuple(verdicts)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Errors first."""
        findings = [*self.analysis.findings, *self._pillar_findings(), *self._floor_findings(), *self._steel_findings()]
        findings += self._panel_findings()
        return tuple(sorted(findings, key=lambda finding: ("error", "warning", "info").index(finding.severity)))

    def _pillar_findings(self) -> Iterator[Finding]:
        for pillar in self.pillars:
            for each in pillar.lifts:
                design, storey = each.design, self.project.storeys[each.lift.storey].name
                if design.status == "pass" or design.reason is self.analysis.objection:
                    continue
                values = {"name": pillar.name, "storey": storey, "reason": design.reason}
                if design.status == "unchecked":
                    message = msg("Pillar {name} in storey {storey} is not checked. {reason}", **values)
                    yield Finding("warning", "pillar-unchecked", pillar.name, message, storey)
                    continue
                message = msg("Pillar {name} fails in storey {storey}. {reason}", **values)
                if each.larger_section:
                    section = section_label(each.larger_section)
                    message = msg(
                        "{failure} A section of {section} holds these forces.",
                        failure=message,
                        section=section,
                    )
                yield Finding("error", "pillar-fails", pillar.name, message, storey)

    def _floor_findings(self) -> Iterator[Finding]:
        """Once per floor, at the lowest storey that shares it."""
        for floor in self.floors:
            names = [self.project.storeys[index].name for index in floor.group.storeys]
            for kind, name, each in _members_of(floor):
                if each.status != "pass" and each.reason is not self.analysis.objection:
                    yield _finding(kind, name, each, names, names[0])

    def _steel_members(self) -> Iterator[tuple[MemberKind, str, int, Standing]]:
        for each in self.steel.members:
            yield each.member.kind, each.member.name, each.member.storey, each
        for deck in self.steel.decks:
            yield "deck", deck.deck.name, deck.storey, deck

    def _steel_findings(self) -> Iterator[Finding]:
        """Once per drawn member and status, at the storey where it is worst."""
        found: dict[tuple[MemberKind, str, str, Status], dict[str, Standing]] = {}
        for kind, name, index, each in self._steel_members():
            if each.status != "pass":
                storey = self.project.storeys[index]
                plan = storey.plan if kind in ("steel_beam", "deck") else ""
                found.setdefault((kind, name, plan, each.status), {})[storey.name] = each
        for (kind, name, _, _), by_storey in found.items():
            worst, each = max(by_storey.items(), key=lambda item: item[1].utilisation or 0)
            yield _finding(kind, name, each, list(by_storey), worst)

    def _panel_findings(self) -> Iterator[Finding]:
        storey = self.project.storeys[0].name
        for each in self.panels:
            name = each.panel.name
            values = {"name": name, "reason": each.reason, "cure": each.cure or ""}
            if each.status == "fail":
                yield Finding(
                    "error", "panel-fails", name, msg("Panel {name} fails. {reason} {cure}", **values), storey
                )
            elif each.status == "unchecked":
                message = msg("Panel {name} is not checked. {reason} {cure}", **values)
                yield Finding("warning", "panel-unchecked", name, message, storey)
        if self.panels:
            message = msg(
                "The panels' connections, lifting inserts and temporary braces are not designed. "
                "The report lists the forces that they must carry."
            )
            yield Finding("info", "panel-connections-not-designed", "panels", message)


def _finding(kind: MemberKind, name: str, each: Standing, storeys: Sequence[str], shown: str) -> Finding:
    run = storeys[0] if len(storeys) == 1 else f"{storeys[0]} … {storeys[-1]}"
    values = {"name": name, "storeys": run, "reason": each.reason, "cure": each.cure or ""}
    code = kind.replace("_", "-")
    if each.status == "fail":
        return Finding(
            "error", f"{code}-fails", name, msg("{name} fails in {storeys}. {reason} {cure}", **values), shown
        )
    message = msg("{name} is not checked in {storeys}. {reason} {cure}", **values)
    return Finding("warning", f"{code}-unchecked", name, message, shown)


def _members_of(floor: FloorDesign) -> Iterator[tuple[MemberKind, str, DesignedBeam | DesignedSlab]]:
    for beam in floor.beams:
        yield "beam", beam.design.beam.name, beam
    for slab in floor.slabs:
        yield "slab", slab.design.slab.name, slab


def process(
    project: Project,
    progress: Progress = silent,
    cache: FloorCache | None = None,
    on_analysed: Callable[[Analysis], None] | None = None,
) -> Results:
    """Raises InputError or UnstableStructureError, and lets CancelledError from `progress` through.

    `on_analysed` gets the forces as soon as they are ready, before the slower design.
    """
    started = time.perf_counter()
    analysis = analyse(project, within(progress, 0, 0.15), cache)
    analysed = time.perf_counter()
    if on_analysed:
        on_analysed(analysis)
    pillars = design_pillars(analysis, within(progress, 0.15, 0.45))
    halfway = 0.6 if analysis.steel or project.panels else 1
    floors = design_floors(analysis, within(progress, 0.45, halfway))
    last = 0.85 if project.panels else 1
    steel = design_steel(analysis, within(progress, halfway, last))
    panels = design_panels(analysis, within(progress, last, 1))
    timings = {"analysis": analysed - started, "design": time.perf_counter() - analysed}
    return Results(analysis, pillars, floors, timings, steel, panels)
