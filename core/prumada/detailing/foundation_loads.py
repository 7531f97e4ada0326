"""What the pillars put on their foundations, as tables of text that the boards and the report share."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.building import Analysis
from prumada.arrays import FloatArray
from prumada.detailing.drawing.lettering import fixed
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
_FORCES = "N", "Hx", "Hy", "Mx", "My", "Mz"


@dataclass(frozen=True, slots=True)
class LoadTable:
    """The first `texts` columns hold names, and the rest numbers."""

    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    texts: int = 1

    @property
    def aligns(self) -> str:
        return "l" * self.texts + "r" * (len(self.header) - self.texts)


def load_notes(project: Project) -> list[Message]:
    return [
        SIGN_CONVENTION,
        BASIS,
        *([STEEL_BASIS] if project.has_steel else []),
        *([PANEL_BASIS] if project.panels else []),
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


def load_tables(analysis: Analysis, tr: Language) -> list[LoadTable]:
    """Permanent, live, each horizontal case, and the ultimate extremes of each material's combinations."""
    linear = analysis.linear
    names = [linear.structure.lifts[index].pillar for index in linear.structure.supports]
    cases = [(msg("Permanent load"), PERMANENT_CASES), (msg("Live load"), (LIVE_CASE,))]
    concrete, support = has_concrete(analysis.project), support_heading(analysis.project, tr)
    sideways = [case for case in linear.horizontal.forces if concrete or case not in linear.horizontal.leans]
    characteristic = [*cases, *((case_title(case), (case,)) for case in sideways)]

    def rows(values: FloatArray) -> list[tuple[str, ...]]:
        return [(name, *map(fixed, row)) for name, row in zip(names, values.tolist(), strict=True)]

    tables = []
    loads = _on_foundations(linear.full.reactions)
    for title, listed in characteristic:
        values = loads[..., [linear.cases.index(case) for case in listed]].sum(axis=-1)
        total = tr("Total"), *map(fixed, values[:, :3].sum(axis=0).tolist()), "", "", ""
        header = support, *_FORCES
        tables.append(LoadTable(tr("{case}, characteristic", case=title), header, [*rows(values), total]))
    columns = support, tr("Nd max"), tr("Nd min"), "|Hxd|", "|Hyd|", "|Mxd|", "|Myd|", "|Mzd|"
    extremes, steel = tr("Ultimate extremes"), analysis.steel
    if concrete:
        ultimate = _on_foundations(analysis.ultimate.reactions)
        tables.append(LoadTable(extremes + ", NBR 6118" * bool(steel), columns, rows(_extremes(ultimate))))
    if steel:
        ultimate = _on_foundations(steel.ultimate.reactions)
        tables.append(LoadTable(f"{extremes}, NBR 8800", columns, rows(_extremes(ultimate))))
        for heading, pick in (
            (tr("At the least N, NBR 8800"), np.argmin),
            (tr("At the greatest N, NBR 8800"), np.argmax),
        ):
            together = [
                (name, steel.combinations[index].name, *map(fixed, own[:, index].tolist()))
                for name, own in zip(names, ultimate, strict=True)
                for index in [int(pick(own[0]))]
            ]
            tables.append(LoadTable(heading, (support, tr("Combination"), *_FORCES), together, texts=2))
    return tables


def _extremes(ultimate: FloatArray) -> FloatArray:
    n = ultimate[:, 0]
    return np.column_stack([n.max(axis=1), n.min(axis=1), np.abs(ultimate[:, 1:]).max(axis=2)])


def _on_foundations(reactions: FloatArray) -> FloatArray:
    """(supports, 6, cases): N, Hx, Hy, Mx, My and Mz."""
    loads: FloatArray = reactions[:, [2, 0, 1, 3, 4, 5]] * np.array([1, -1, -1, -1, -1, -1])[:, None]
    return loads
