"""What the pillars put on their foundations, as tables that the boards, the report and the workbook share."""

from collections.abc import Sequence

import numpy as np

from prumada.analysis.building import Analysis
from prumada.arrays import FloatArray
from prumada.detailing.drawing.listing import Item, Listing
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.language import Language, Message, msg
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES
from prumada.loads.shed_wind import SUCTION
from prumada.model.project import Project

SIGN_CONVENTION = msg(
    "Loads act on the foundation at the pillar's centroid, at level 0.00, in kN and kN·m. N is positive "
    "downwards; Hx and Hy follow the plan's X and Y; Mx, My and Mz turn about X, Y and Z (up) by the "
    "right-hand rule."
)
BASIS = msg(
    "Characteristic loads are of first order, with no reduction of the live load. Ultimate extremes cover "
    "all the combinations, with the global second order of the analysis; they do not act together."
)
STEEL_BASIS = msg(
    "The permanent load includes the steel, and a base includes the bars that end on it. A negative N is uplift. "
    "The report defines the combinations of NBR 8800 and their notional loads. The forces at the least and at the "
    "greatest N do act together. Design each foundation for every ultimate table; base plates and anchors are not "
    "designed."
)
PANEL_BASIS = msg(
    "A panel's loads act at the middle of its foot, and include the wind on it. It is fixed in its own plane and "
    "pinned out of it. The live load includes the roof's. Each wind has two cases: with the greatest internal "
    "pressure, and with internal suction."
)
COMBINATION_SYMBOLS = msg(
    "In the name of a combination, G is permanent load (Ga steel, Gc other self-weight, Gd finishes and walls), "
    "Q live load, Qr the roof's, W wind and N the notional load; “_suction” marks the wind with internal "
    "suction."
)
_FORCES = [(name, 1) for name in ("N", "Hx", "Hy", "Mx", "My", "Mz")]


def load_notes(project: Project) -> list[Message]:
    return [
        SIGN_CONVENTION,
        BASIS,
        *([STEEL_BASIS] if project.has_steel else []),
        *([PANEL_BASIS, COMBINATION_SYMBOLS] if project.panels else []),
    ]


def support_heading(project: Project, tr: Language) -> str:
    """What stands on the foundations."""
    if not project.panels:
        return tr("Pillar")
    return tr("Pillar or panel") if project.stacks else tr("Panel")


def case_title(case: str) -> Message:
    if case.startswith("wind_torsion_"):
        return msg("Eccentricity of the wind along {axis} (±)", axis=case.removeprefix("wind_torsion_").upper())
    if case.startswith("wind") and case.endswith(SUCTION):
        return msg("{case} with internal suction", case=case_title(case.removesuffix(SUCTION)))
    if case.startswith("wind"):
        return msg("Wind {direction}", direction=case.removeprefix("wind").upper())
    if case.startswith("notional"):
        return msg("Notional load {direction}", direction=case.removeprefix("notional").upper())
    return msg("Out-of-plumb {direction}", direction=case.removeprefix("plumb").upper())


def load_tables(analysis: Analysis, tr: Language) -> list[Listing]:
    return [*gravity_tables(analysis, tr), *horizontal_tables(analysis, tr), *ultimate_tables(analysis, tr)]


def gravity_tables(analysis: Analysis, tr: Language) -> list[Listing]:
    cases = (msg("Permanent load"), PERMANENT_CASES), (msg("Live load"), (LIVE_CASE,))
    return [_characteristic(analysis, title, listed, tr) for title, listed in cases]


def horizontal_tables(analysis: Analysis, tr: Language) -> list[Listing]:
    """One per case. Out-of-plumb belongs to NBR 6118, so it is left out where nothing is cast."""
    horizontal, concrete = analysis.linear.horizontal, has_concrete(analysis.project)
    cases = [case for case in horizontal.forces if concrete or case not in horizontal.leans]
    return [_characteristic(analysis, case_title(case), (case,), tr) for case in cases]


def ultimate_tables(analysis: Analysis, tr: Language) -> list[Listing]:
    """The extremes of each material's combinations; for steel, also the forces that act with the extremes of N."""
    names, support, tables = _supports(analysis), (support_heading(analysis.project, tr), None), []
    headings = tr("Nd max"), tr("Nd min"), "|Hxd|", "|Hyd|", "|Mxd|", "|Myd|", "|Mzd|"
    columns, extremes = (support, *((heading, 1) for heading in headings)), tr("Ultimate extremes")
    if has_concrete(analysis.project):
        ultimate = _on_foundations(analysis.ultimate.reactions)
        tables.append(
            Listing(extremes + ", NBR 6118" * bool(analysis.steel), columns, _items(names, _extremes(ultimate)))
        )
    if steel := analysis.steel:
        ultimate = _on_foundations(steel.ultimate.reactions)
        tables.append(Listing(f"{extremes}, NBR 8800", columns, _items(names, _extremes(ultimate))))
        for heading, picks in (
            (tr("At the least N, NBR 8800"), ultimate[:, 0].argmin(axis=1)),
            (tr("At the greatest N, NBR 8800"), ultimate[:, 0].argmax(axis=1)),
        ):
            together = [
                Item((name, steel.combinations[index].name, *own[:, index].tolist()))
                for name, own, index in zip(names, ultimate, picks.tolist(), strict=True)
            ]
            tables.append(Listing(heading, (support, (tr("Combination"), None), *_FORCES), together))
    return tables


def _characteristic(analysis: Analysis, title: Message, cases: Sequence[str], tr: Language) -> Listing:
    """The sum of some cases, ending in the total of the forces."""
    linear = analysis.linear
    values = _on_foundations(linear.full.reactions)[..., [linear.cases.index(case) for case in cases]].sum(axis=-1)
    total = Item((tr("Total"), *values[:, :3].sum(axis=0).tolist(), None, None, None), is_total=True)
    columns = (support_heading(analysis.project, tr), None), *_FORCES
    return Listing(tr("{case}, characteristic", case=title), columns, [*_items(_supports(analysis), values), total])


def _supports(analysis: Analysis) -> list[str]:
    structure = analysis.linear.structure
    return [structure.lifts[index].pillar for index in structure.supports]


def _items(names: Sequence[str], values: FloatArray) -> list[Item]:
    return [Item((name, *row)) for name, row in zip(names, values.tolist(), strict=True)]


def _extremes(ultimate: FloatArray) -> FloatArray:
    n = ultimate[:, 0]
    return np.column_stack([n.max(axis=1), n.min(axis=1), np.abs(ultimate[:, 1:]).max(axis=2)])


def _on_foundations(reactions: FloatArray) -> FloatArray:
    """(supports, 6, cases): N, Hx, Hy, Mx, My and Mz."""
    loads: FloatArray = reactions[:, [2, 0, 1, 3, 4, 5]] * np.array([1, -1, -1, -1, -1, -1])[:, None]
    return loads
