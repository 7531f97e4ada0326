"""The detail of each distinct arrangement of steel at a pillar."""

from collections.abc import Iterator, Sequence

import numpy as np

from prumada.checks import worst_status
from prumada.detailing.drawing.figures import Figure, column, flow
from prumada.detailing.drawing.lettering import lettered
from prumada.detailing.drawing.stamps import STAMPS, stamp
from prumada.detailing.sheets.packing import CAPTION_WIDTH, Detail, Packer, titled
from prumada.detailing.slabs.connections import Arrangement
from prumada.detailing.slabs.plan import SlabFloor
from prumada.detailing.slabs.punching_drawing import (
    collapse_groups,
    collapse_piece,
    connection_plan,
    connection_section,
    upright_piece,
)
from prumada.detailing.slabs.steel import FloorMarks
from prumada.language import Language
from prumada.model.board_choices import Member

_PLAN_SCALES = (20, 25, 50, 100)
_SECTION_SCALE = 20
_BAR_SCALE = 50
_WIDTH = 165.0
_LARGEST_PLAN = 110.0  # at 1:20
_GAP = 5.0


class PunchingDetail:
    """`storeys` names those of the floor."""

    def __init__(
        self, plan: SlabFloor, storeys: str, tag: str, alike: Sequence[Arrangement], marks: FloorMarks, tr: Language
    ) -> None:
        floor, name = plan.design, alike[0].punching.pillar
        self._lifts = name in (*dict(plan.outlines.below), *plan.outlines.columns), name in dict(plan.outlines.above)
        self._floor, self._storeys, self._tag, self._tr = floor, storeys, tag, tr
        self._alike, self._shown = alike, alike[0]
        self._slabs = [floor.slabs[index] for index in sorted({i for each in alike for i in each.punching.slabs})]
        member, self._copies = f"{tag}: {storeys}", len(alike) * len(floor.group.storeys)
        shown = self._shown
        shapes = [shown.upright] * len(shown.places) if shown.upright else []
        self._upright = marks.callouts(member, self._copies, shapes) if shapes else ()
        self._collapse = [
            (marks.callouts(member, self._copies, [shape] * len(bars))[0], bars)
            for shape, bars in collapse_groups(shown)
        ]
        self._bars = (*self._upright, *(callout for callout, _ in self._collapse))
        self._marks = {each.shape: each.mark for each in self._bars}

    def details(self, packer: Packer) -> Iterator[Detail]:
        """In one piece if it fits; otherwise the plan apart from the section and the pieces."""
        left, bottom, right, top = self._shown.window.bounds
        scales = _PLAN_SCALES[1000 * max(right - left, top - bottom) / _PLAN_SCALES[0] > _LARGEST_PLAN :]
        for scale in (each for each in scales if each <= _PLAN_SCALES[1]):
            plan = self._plan(scale)
            for width in (_WIDTH, 2 * _WIDTH):
                beside = column(self._section_and_piece(), _GAP, centred=True)
                body = flow([plan, beside, *self._collapse_pieces()], _GAP, min(width, packer.width))
                if packer.fits(detail := self._finished(body, (scale, _SECTION_SCALE), with_bars=True)):
                    yield detail
                    return
        plans = (self._finished(self._plan(scale), (scale,), with_bars=False) for scale in scales)
        yield packer.first_fitting(plans, self._tag)
        rest = flow([*self._section_and_piece(), *self._collapse_pieces()], _GAP, packer.width)
        yield self._finished(rest, (_SECTION_SCALE,), with_bars=True)

    def _plan(self, scale: int) -> Figure:
        tr = self._tr
        caption = lettered([tr("Plan, 1:{scale}", scale=scale)])
        return column([connection_plan(self._shown, self._marks, scale), caption], 1, centred=True)

    def _section_and_piece(self) -> list[Figure]:
        tr = self._tr
        caption = lettered([tr("Section from the face, 1:{scale}", scale=_SECTION_SCALE)])
        section = connection_section(self._shown, self._marks, _SECTION_SCALE, self._lifts)
        return [column([section, caption], 1, centred=True), *(upright_piece(each, self._tr) for each in self._upright)]

    def _collapse_pieces(self) -> list[Figure]:
        return [collapse_piece(self._shown, callout, bars, _BAR_SCALE, self._tr) for callout, bars in self._collapse]

    def _finished(self, body: Figure, scales: tuple[int, ...], *, with_bars: bool) -> Detail:
        tr, width = self._tr, max(body.box.width, CAPTION_WIDTH)
        pillars = ", ".join(dict.fromkeys(each.punching.pillar for each in self._alike))
        lines = [self._storeys, *self._layers()]
        if self._collapse:
            lines.append(tr("The bars against progressive collapse pass inside the pillar's bars, on the bottom mesh."))
        if len(self._alike) > 1:
            lines.append(
                tr("Drawn at {pillar}. Turn or mirror it to suit the others.", pillar=self._shown.punching.pillar)
            )
        if self._copies > 1:
            lines.append(tr("Counts are for one place; the schedule counts all {count}.", count=self._copies))
        status = worst_status(slab.status for slab in self._slabs)
        names = ", ".join(slab.design.slab.name for slab in self._slabs if slab.status == status)
        stamps = [] if status == "pass" else [stamp(f"{tr(STAMPS[status])}: {names}", status, width)]
        title = tr("Punching {tag}: {pillars}", tag=self._tag, pillars=pillars)
        members = tuple(Member("slab", slab.design.slab.name, self._floor.group.plan.name) for slab in self._slabs)
        subject = tr("{storeys} (punching)", storeys=self._storeys)
        bars = self._bars if with_bars else ()
        return Detail(titled(body, title, lines, stamps, width), (subject,), status, scales, bars, members)

    def _layers(self) -> list[str]:
        if not (steel := self._shown.steel):
            return []
        tr = self._tr
        steps = [np.hypot(*np.diff(layer, axis=0).T) for layer in steel.layers if len(layer) > 1]
        return [
            tr(
                "From the face outwards, layers of {counts} pieces, about {steps} cm apart along each.",
                counts=" + ".join(str(len(layer)) for layer in steel.layers),
                steps=" / ".join(f"{100 * np.median(each):.0f}" for each in steps),
            )
        ]
