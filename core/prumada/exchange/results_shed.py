"""The part of `results.json` on a shed: its panels, and its wind by zones."""

from dataclasses import fields
from typing import Any

import numpy as np

from prumada.design.panels.result import DesignedPanel, DesignedStrip
from prumada.detailing.panels.bars import panel_steel_kg
from prumada.exchange.report.chosen import worked_members
from prumada.exchange.results_checks import brief_check, check_data, finite, standing_data
from prumada.loads.shed_wind import ShedWind
from prumada.model.board_choices import Member
from prumada.pipeline import Results


def shed_data(results: Results) -> dict[str, Any]:
    """Nothing for another building. Only the panels that the report works through have their steps."""
    if not results.project.panels:
        return {}
    worked = set(worked_members(results, results.project.boards))
    return {
        "shed_wind": {case: _wind(each) for case, each in results.analysis.linear.horizontal.shed.items()},
        "panels": [_panel(each, Member("panel", each.panel.name) in worked) for each in results.panels],
    }


def _wind(wind: ShedWind) -> dict[str, Any]:
    return {
        "pressure": wind.pressure,
        "size_class": wind.profile.size_class,
        "internal": wind.internal,
        "opened": list(wind.opened),
        "zones": [
            {
                "surface": "wall" if zone.side else "roof",
                "corners": wind.shed.on_plan(np.array([zone.low, zone.high])).round(4).tolist(),
                "external": zone.coefficient,
            }
            for zone in wind.zones
        ],
    }


def _panel(designed: DesignedPanel, with_steps: bool) -> dict[str, Any]:
    lifting = designed.lifting
    return {
        "name": designed.panel.name,
        "type": designed.type_name,
        "width": designed.width,
        "height": designed.height,
        "thickness": designed.panel.thickness,
        "volume": designed.volume,
        "weight": designed.weight,
        "centre_of_gravity": list(designed.centre_of_gravity),
        "props": list(designed.props),
        "steel_kg": panel_steel_kg(designed),
        "strips": [_strip(each) for each in designed.strips],
        "bars": [
            _numbers(each) | {"pieces": each.pieces, "piece_lengths": [round(piece, 4) for piece in each.piece_lengths]}
            for each in designed.bars
        ],
        "lifting": lifting and _numbers(lifting) | {"inserts": [list(each) for each in lifting.inserts]},
        "bracing": designed.bracing and _numbers(designed.bracing),
        "connections": [{"place": str(each.place)} | _numbers(each) for each in designed.connections],
        "needed_tie_down": finite(designed.needed_tie_down),
        "notes": [str(note) for note in designed.notes],
        **standing_data(designed, [(check_data if with_steps else brief_check)(check) for check in designed.checks]),
    }


def _strip(strip: DesignedStrip) -> dict[str, Any]:
    parts = {
        "ties": strip.ties and _numbers(strip.ties) | {"starts": list(strip.ties.starts)},
        "figures": strip.figures and _numbers(strip.figures),
    }
    return _numbers(strip) | {"tributary": list(strip.tributary)} | parts


def _numbers(record: Any) -> dict[str, Any]:
    """The single numbers and names of a record, without its diagrams and parts."""
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {
        name: finite(value) if isinstance(value, float) else value
        for name, value in values.items()
        if isinstance(value, str | int | float)
    }
