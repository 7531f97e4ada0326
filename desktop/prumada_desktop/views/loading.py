"""Choosing what the structure is shown under: a case, a combination, an envelope or a mode of vibration."""

from typing import Literal, NamedTuple, cast

import numpy as np

from prumada.analysis.building import Analysis
from prumada.analysis.response import Response
from prumada.arrays import FloatArray
from prumada.loads.combinations import Combination, factor_matrix
from prumada.model.project import Project
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.wording import case_name


class Loading(NamedTuple):
    """An "ultimate" combination is one of NBR 6118, and a "steel" one of NBR 8800. A mode is named by its index."""

    kind: Literal["envelope", "steel-envelope", "case", "service", "ultimate", "steel", "mode"]
    name: str = ""

    @property
    def on_steel(self) -> "Loading":
        """The envelope puts each member under the combinations of its own standard."""
        return Loading("steel-envelope") if self.kind == "envelope" else self

    @property
    def is_of_steel(self) -> bool:
        return self.kind in ("steel", "steel-envelope")

    def response(self, analysis: Analysis) -> Response:
        """Every ultimate combination for an envelope; one column otherwise."""
        if self.kind == "case":
            return analysis.linear.full.column(analysis.linear.cases.index(self.name))
        if self.kind == "service":
            return analysis.first_order(self._combinations(analysis))
        if self.kind == "mode":
            return analysis.modes.shapes.column(int(self.name))
        source = analysis.steel if analysis.steel and self.is_of_steel else analysis
        if not self.name:
            return source.ultimate
        return source.ultimate.column([each.name for each in source.combinations].index(self.name))

    def factors(self, analysis: Analysis) -> FloatArray:
        """(cases, columns of the response): the share of each case's loads between the nodes."""
        cases = analysis.linear.cases
        if self.kind in ("case", "mode"):
            return np.array([[float(self == ("case", case))] for case in cases])
        return factor_matrix(self._combinations(analysis), cases)

    def _combinations(self, analysis: Analysis) -> tuple[Combination, ...]:
        source = analysis.steel if analysis.steel and self.is_of_steel else analysis
        listed = analysis.service if self.kind == "service" else source.combinations
        return tuple(each for each in listed if each.name == self.name)[:1] if self.name else listed


class LoadingChoice(Selector):
    """`first` leads the list, and is fallen back on when the chosen one is gone."""

    def __init__(self, first: dict[Loading | None, str]) -> None:
        super().__init__(first)
        self._first = first

    @property
    def loading(self) -> Loading | None:
        return cast(Loading | None, self.value)

    def offer_loadings(self, analysis: Analysis, *, concrete: bool = True, modes: bool = False) -> None:
        """The combinations of NBR 6118 are left out where there is no `concrete`, in the view or in the building."""
        options = self._first | (_modes(analysis) if modes else {})
        kinds = {"quasi-permanent": tr("Quasi-permanent"), "frequent": tr("Frequent"), "rare": tr("Rare")}
        in_shed = bool(analysis.linear.horizontal.shed)
        options |= {Loading("case", case): case_name(case, in_shed) for case in analysis.linear.cases}
        options |= {Loading("service", each.name): f"{kinds[each.kind]}: {each.name}" for each in analysis.service}
        self.offer(options | _ultimate(analysis, concrete))


def with_envelope() -> LoadingChoice:
    return LoadingChoice({Loading("envelope"): tr("Envelope of the ultimate combinations")})


def standards_note(analysis: Analysis, loading: Loading) -> str:
    if not (analysis.steel and loading.kind == "envelope"):
        return ""
    if not _has_concrete(analysis.project):
        return tr("The combinations are those of NBR 8800.")
    if analysis.project.panels:
        return tr("Panels and steel are under the combinations of NBR 8800, and other concrete under NBR 6118's.")
    return tr("Concrete is under the combinations of NBR 6118, and steel under those of NBR 8800.")


def _has_concrete(project: Project) -> bool:
    return bool(project.pillars) or any(plan.beams or plan.slabs for plan in project.plans)


def _ultimate(analysis: Analysis, concrete: bool) -> dict[Loading | None, str]:
    project, steel, label = analysis.project, analysis.steel, tr("Ultimate")
    if not steel:
        return {Loading("ultimate", each.name): f"{label}: {each.name}" for each in analysis.combinations}
    options: dict[Loading | None, str] = {}
    if concrete and _has_concrete(project):
        options = {Loading("ultimate", each.name): f"{label}, NBR 6118: {each.name}" for each in analysis.combinations}
    return options | {Loading("steel", each.name): f"{label}, NBR 8800: {each.name}" for each in steel.combinations}


def _modes(analysis: Analysis) -> dict[Loading | None, str]:
    return {
        Loading("mode", str(index)): tr("Mode {number}: {period:.3f} s", number=index + 1, period=float(period))
        for index, period in enumerate(analysis.modes.periods)
    }
