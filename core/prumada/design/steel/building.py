"""Every steel member and deck of a building."""

import numpy as np

from prumada.analysis.building import Analysis
from prumada.design.steel.result import DesignedDeck, DesignedSteel, SteelDesign
from prumada.language import msg
from prumada.progress import Progress


def design_steel(analysis: Analysis, progress: Progress) -> SteelDesign:
    project, reason = analysis.project, msg("not checked")
    members = [
        *(analysis.steel.columns.items() if analysis.steel else ()),
        *enumerate(analysis.linear.structure.frame.members),
    ]
    return SteelDesign(
        tuple(
            DesignedSteel((), "unchecked", reason, None, each, index, np.zeros((2, 2, 6))) for index, each in members
        ),
        tuple(
            DesignedDeck((), "unchecked", reason, None, deck, storey)
            for storey in range(len(project.storeys))
            for deck in project.plan_of(storey).decks
        ),
    )
