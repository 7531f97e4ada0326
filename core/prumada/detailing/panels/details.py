"""The details of the panels' boards: each type, and the lists that count them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from prumada.design.panels.result import DesignedPanel
from prumada.detailing.drawing.stamps import STAMPS, stamp, status_of
from prumada.detailing.names import mark_runs
from prumada.detailing.panels.bars import panel_bars
from prumada.detailing.panels.drawing import panel_facts, panel_figure, panel_types
from prumada.detailing.panels.lists import panel_lists
from prumada.detailing.sheets.packing import CAPTION_WIDTH, Detail, Packer, titled
from prumada.detailing.sheets.sheet import SCALES
from prumada.language import Language, msg
from prumada.model.board_choices import Member
from prumada.progress import Progress


def type_details(panels: Sequence[DesignedPanel], packer: Packer, tr: Language, progress: Progress) -> list[Detail]:
    types, first, details = panel_types(panels), packer.elevation_scale or 50, list[Detail]()
    for name, own in types.items():
        progress(len(details) / len(types), msg("Drawing the panels"))
        scales = first, *(each for each in SCALES if each > first)
        details.append(packer.first_fitting(map(partial(_type_detail, own, tr), scales), name))
    return details


def panel_tables(panels: Sequence[DesignedPanel], packer: Packer, tr: Language) -> list[Detail]:
    parts = (part for listing in panel_lists(panels, tr) for part in packer.split(listing.table()))
    return [Detail(part, (tr("schedules"),), status_of(panels)) for part in parts]


def _type_detail(own: Sequence[DesignedPanel], tr: Language, scale: int) -> Detail:
    # Like panels may stand by different floors, and the drawing has the bearing levels of them all.
    props = tuple(sorted({height for each in own for height in each.props}))
    one = replace(own[0], props=props, connections=tuple(joint for each in own for joint in each.connections))
    figure = panel_figure(one, tr, scale)
    width, stamps = max(figure.box.width, CAPTION_WIDTH), []
    for status in ("fail", "unchecked"):
        if names := [each.panel.name for each in own if each.status == status]:
            stamps.append(stamp(f"{tr(STAMPS[status])}: {mark_runs(names)}", status, width))
    title = f"{one.type_name} (×{len(own)}): {mark_runs(each.panel.name for each in own)}"
    lines = [tr("Scale 1:{scale}", scale=scale), panel_facts(one, tr)]
    lines += dict.fromkeys(tr(note) for each in own for note in each.notes)
    lines += [f"{each.panel.name}: {tr(each.reason)}" for each in own if each.status != "pass" and each.reason][:1]
    members = tuple(Member("panel", each.panel.name) for each in own)
    figure = titled(figure, title, lines, stamps, width)
    return Detail(figure, (one.type_name,), status_of(own), (scale,), panel_bars(one, len(own)).callouts, members)
