"""The chapters on beams and slabs: a line for each, punching, and the checks of those chosen."""

from collections.abc import Collection, Iterator, Sequence

from prumada.checks import Status, overall_utilisation
from prumada.design.floors import DesignedBeam, DesignedSlab, FloorDesign
from prumada.design.punching.floor import Punching
from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.drawing.stamps import STAMPS
from prumada.detailing.names import storey_spans
from prumada.exchange.report.checks import governing, percent, write_checks, write_standing
from prumada.exchange.report.document import Document
from prumada.language import Language
from prumada.model.board_choices import Member
from prumada.model.geometry import section_label
from prumada.pipeline import Results

_Listed = tuple[Member, str, float, DesignedBeam | DesignedSlab]  # with its size and its camber


def summary(document: Document, results: Results, tr: Language) -> None:
    floors = [floor for floor in results.floors if floor.beams or floor.slabs]
    if not floors:
        return
    document.chapter(tr("Summary of the beams and slabs"), room_mm=100)
    document.text(tr("Like floors share their steel, designed for the worst of them. Masses are for one floor."))
    document.text(tr("These masses go by the bars' outer sizes; the quantities and the boards go by cut lengths."))
    for floor in floors:
        storeys = storey_spans(results, floor.group.storeys, tr)
        for title, listed in ((tr("Beams"), list(_beams(floor))), (tr("Slabs"), list(_slabs(floor)))):
            if listed:
                document.heading(f"{title}: {storeys}")
                _members(document, listed, tr)
        if floor.punching:
            document.heading(f"{tr('Punching')}: {storeys}")
            _punching(document, floor.punching, "unchecked" if results.analysis.objection else "pass", tr)


def calculations(document: Document, results: Results, chosen: Collection[Member], tr: Language) -> None:
    listed = [
        (floor, member, size, designed)
        for floor in results.floors
        for member, size, _, designed in (*_beams(floor), *_slabs(floor))
        if member in chosen
    ]
    if listed:
        document.chapter(tr("Beam and slab calculations"), room_mm=100)
    for floor, member, size, designed in listed:
        document.heading(f"{member.name} {size}: {storey_spans(results, floor.group.storeys, tr)}", room_mm=70)
        write_standing(document, designed, tr)
        write_checks(document, designed.checks, tr)


def _beams(floor: FloorDesign) -> Iterator[_Listed]:
    plan = floor.group.plan
    for beam, designed in zip(plan.beams, floor.beams, strict=True):
        camber = max(designed.deflection.cambers, default=0.0)
        yield Member("beam", beam.name, plan.name), section_label(beam.section), camber, designed


def _slabs(floor: FloorDesign) -> Iterator[_Listed]:
    plan = floor.group.plan
    for slab, designed in zip(plan.slabs, floor.slabs, strict=True):
        yield Member("slab", slab.name, plan.name), f"h={cm(slab.thickness)}", designed.camber, designed


def _members(document: Document, listed: Sequence[_Listed], tr: Language) -> None:
    rows = [
        (
            member.name,
            size,
            fixed(designed.design.steel_mass),
            cm(camber) if camber else "—",
            governing(designed.checks, tr),
            percent(designed.utilisation),
            tr(STAMPS[designed.status]),
        )
        for member, size, camber, designed in listed
    ]
    header = tr("Name"), tr("Section"), tr("Steel (kg)"), tr("Camber (cm)"), tr("Governing check")
    statuses = {row: designed.status for row, (*_, designed) in enumerate(listed)}
    document.table((*header, tr("Utilisation"), tr("Status")), "llrrlrl", rows, statuses)


def _punching(document: Document, connections: Sequence[Punching], best: Status, tr: Language) -> None:
    """`best` is the status of one whose checks all hold: no pass, if the forces are in doubt."""
    rows, statuses = [], dict[int, Status]()
    for row, each in enumerate(connections):
        statuses[row] = best if all(check.passes for check in each.checks) else "fail"
        shear_steel = "—"
        if steel := each.result.steel:
            count = sum(map(len, steel.layers))
            shear_steel = tr(
                "{count} ø{size:g} in {layers} layers", count=count, size=steel.diameter_mm, layers=len(steel.layers)
            )
        standing = percent(overall_utilisation(each.checks)), tr(STAMPS[statuses[row]])
        rows.append((each.pillar, tr(each.position), shear_steel, governing(each.checks, tr), *standing))
    header = tr("Pillar"), tr("Position"), tr("Reinforcement"), tr("Governing check"), tr("Utilisation"), tr("Status")
    document.table(header, "llllrl", rows, statuses)
