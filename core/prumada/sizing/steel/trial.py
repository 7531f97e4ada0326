"""One analysis with one set of profiles, and what else would hold under its forces."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from prumada.analysis.building import Analysis
from prumada.design.steel.building import demands_of
from prumada.design.steel.demands import COMPRESSION, HOGGING, SAGGING, TENSION, Demand
from prumada.design.steel.member import holds
from prumada.design.steel.service import vibrating_sag
from prumada.model.profiles import Profile
from prumada.progress import Progress
from prumada.sections.steel import steel_properties
from prumada.sizing.steel.groups import Group, slot_of
from prumada.standards.nbr8800.basis import Metal
from prumada.standards.nbr8800.service import sag_at_frequency


class Trial:
    def __init__(self, analysis: Analysis, groups: Sequence[Group], progress: Progress) -> None:
        self.analysis, self._steel = analysis, analysis.project.steel
        owner = {slot: group for group in groups for slot in group.given}
        self.demands: dict[Group, list[Demand]] = defaultdict(list)
        for demand in demands_of(analysis, progress):
            self.demands[owner[slot_of(analysis.project, demand.member)]].append(demand)
        self.lengths = {group: sum(each.member.length for each in own) for group, own in self.demands.items()}

    @cached_property
    def failing(self) -> set[Group]:
        return {
            group
            for group, own in self.demands.items()
            if not all(holds(demand, self._steel, demand.member.profile) for demand in own)
        }

    def first_to_fail(self, group: Group, profile: Profile) -> Demand | None:
        return next((each for each in self.demands[group] if not holds(each, self._steel, profile)), None)

    def holding(
        self, group: Group, profiles: Iterable[Profile], *, allowance: float = 1.0, together: bool = False
    ) -> Iterator[Profile]:
        """Those that every member of a group could take. `together`, other groups are changing too."""
        demands = [self._with_its_share(each) for each in self.demands[group]] if together else [*self.demands[group]]
        pieces = [(piece.peaks, demand.slab) for demand in demands for piece in demand.forces.pieces]
        strength = allowance * Metal.of(self._steel).fyd
        area = max(float(peaks[COMPRESSION : TENSION + 1].max()) for peaks, _ in pieces) / strength
        modulus = max(0 if slab else float(peaks[SAGGING : HOGGING + 1].max()) for peaks, slab in pieces) / strength
        for profile in profiles:
            if steel_properties(profile).area < area or steel_properties(profile).plastic_x < modulus:
                continue
            for index, demand in enumerate(demands):
                if not holds(demand, self._steel, profile, allowance):
                    # What refused this profile will most likely refuse the next.
                    demands.insert(0, demands.pop(index))
                    break
            else:
                yield profile

    def _with_its_share(self, demand: Demand) -> Demand:
        """Beams that vibrate together divide the sag allowed as they divide the present one."""
        if not (demand.beside and demand.beam):
            return demand
        own = vibrating_sag(demand.member.profile, self._steel, demand.beam, demand.slab)
        allowed = sag_at_frequency(self._steel.least_floor_frequency_hz)
        return replace(demand, beside=allowed * demand.beside / (own + demand.beside))
