"""The envelopes of a floor's beams, gathered storey by storey."""

import numpy as np

from prumada.analysis.floors.diagrams import AXIAL, MOMENT, SHEAR, TORSION
from prumada.analysis.floors.freedoms import IN_PLANE
from prumada.analysis.floors.response import FloorResponse
from prumada.arrays import FloatArray
from prumada.design.beams.member import Criteria
from prumada.design.beams.stations import Stations
from prumada.design.floor_group import FloorGroup, StoreyForces
from prumada.design.joint_shares import SupportShear
from prumada.standards.nbr6118.beams import shift_ratio

_TRACED = ("sagging", "hogging", "shear")


class BeamForces:
    """`peaks` holds the greatest of each force at every station, named as in `Envelope`."""

    def __init__(self, group: FloorGroup) -> None:
        self.group = group
        self.criteria = Criteria.of(group.project)
        self.stations = stations = Stations(group)
        self.peaks: dict[str, FloatArray] = {}
        self.sources = np.zeros((len(_TRACED), len(stations.bar)), dtype=np.intp)
        self.source_names: list[str] = []
        # Per storey, (stations, combinations) under gravity alone.
        self.gravity_moments: list[FloatArray] = []
        # Per meeting: the upward force on its reach under permanent loads, summed over the storeys,
        # and the most that the other reaches there ever hang on it.
        self.lift = np.zeros(len(stations.meetings))
        self.hung = np.zeros(len(stations.meetings))

        self._near_pillars = SupportShear(group)
        gravity = set(group.analysis.linear.gravity.names)
        self._gravity = [
            index for index, each in enumerate(group.analysis.combinations) if set(each.factors) <= gravity
        ]
        ends = [(index, *end) for index, meeting in enumerate(stations.meetings) for end in meeting.ends]
        self._meeting_ends = np.array(ends, dtype=np.intp).reshape(-1, 3).T
        self._sites = np.unique([meeting.site for meeting in stations.meetings], return_inverse=True)[1]
        heights = np.array([beam.section.h for beam in group.plan.beams])[group.layout.bar_beam[stations.bar]]
        self._levers = 0.9 * np.maximum(heights - self.criteria.cover - 0.02, heights / 4)[:, None]

    def add(self, forces: StoreyForces) -> None:
        if not self.stations.axes:
            return
        ultimate, bar = forces.ultimate, self.stations.bar
        moment, shear = self._moment_and_shear(ultimate)
        least, share = self._near_pillars.of(forces)[bar], self.stations.share[:, None]
        axial = ultimate.bar_forces[bar, 0, AXIAL]
        size = np.maximum(np.abs(shear), least[:, 0] * (1 - share) + least[:, 1] * share)
        # 18.3.2.4 b
        tie = shift_ratio(self.criteria.strut_angle_deg) * size + np.maximum(-axial, 0)
        if self.criteria.edition == "2026":
            tie += np.maximum(moment, 0) / self._levers
        frequent, _ = self._moment_and_shear(forces.frequent)
        lateral_moment, lateral_shear = self._lateral(ultimate)
        found = {
            "sagging": moment,
            "hogging": -moment,
            "shear": size,
            "torque": np.abs(ultimate.bar_forces[bar, 0, TORSION]),
            "tension": -axial,
            "compression": axial,
            "lateral_moment": lateral_moment,
            "lateral_shear": lateral_shear,
            "tie": tie,
            "frequent_sagging": frequent,
            "frequent_hogging": -frequent,
            "frequent_tension": -forces.frequent.bar_forces[bar, 0, AXIAL],
        }
        for name, values in found.items():
            before, peak = self.peaks.get(name, np.zeros(len(bar))), values.max(axis=1)
            if name in _TRACED:
                worse = peak > before
                self.sources[_TRACED.index(name), worse] = len(self.source_names) + values[worse].argmax(axis=1)
            self.peaks[name] = np.maximum(before, peak)
        storey = self.group.project.storeys[forces.storey].name
        self.source_names += [f"{storey}: {each.name}" for each in self.group.analysis.combinations]
        self.gravity_moments.append(moment[:, self._gravity])
        self._add_meetings(ultimate)

    def _moment_and_shear(self, response: FloorResponse) -> tuple[FloatArray, FloatArray]:
        """(stations, cases) each."""
        stations, forces = self.stations, response.bar_forces
        bar, share = stations.bar, stations.share[:, None]
        shear, moment = (forces[bar, 0, kind] * (1 - share) + forces[bar, 1, kind] * share for kind in (SHEAR, MOMENT))
        moment += response.bar_loads[bar] * (stations.layout.bar_lengths[bar, None] ** 2 * share * (1 - share) / 2)
        return moment + shear * stations.beyond[:, None], shear

    def _lateral(self, response: FloorResponse) -> tuple[FloatArray, FloatArray]:
        """Moment and shear in plan. The whole displacement is taken at full stiffness, which overstates them."""
        layout, bars, stations = self.stations.layout, response.floor.bars.in_plane, self.stations
        if not bars.lengthwise.any():
            return np.zeros((len(stations.bar), 1)), np.zeros((len(stations.bar), 1))
        ends = response.displacements[:, IN_PLANE][layout.bar_nodes].reshape(len(layout.bar_nodes), 6, -1)
        first, second = (bars.flexure @ bars.deformations[:, :2] @ ends)[stations.bar].swapaxes(0, 1)
        share = stations.share[:, None]
        moment = second * share - first * (1 - share)
        return np.abs(moment), np.abs(first + second) / layout.bar_lengths[stations.bar, None]

    def _add_meetings(self, response: FloorResponse) -> None:
        meeting, bar, end = self._meeting_ends
        if not len(meeting):
            return
        lifts, totals = np.zeros((2, len(self.lift), response.bar_forces.shape[-1]))
        np.add.at(lifts, meeting, response.bar_forces[bar, end, SHEAR] * (1 - 2 * end)[:, None])
        np.add.at(totals, self._sites, lifts)
        self.lift += lifts[:, 0]
        self.hung = np.maximum(self.hung, (totals[self._sites] - lifts).max(axis=1))
