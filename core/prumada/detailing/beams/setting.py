"""What a beam's elevation shows besides its steel: supports, pillars above, crossing beams, kinks and cambers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import shapely

from prumada.design.beams.member import Reach
from prumada.design.beams.stations import Axis
from prumada.design.floors import DesignedBeam, FloorDesign
from prumada.detailing.beams.bars import BeamCage, along, cage_of
from prumada.model.geometry import beam_shape
from prumada.model.steel_geometry import every_lift

_TOUCH = 0.002
_PAST_THE_ENDS = 2.0  # m of a pillar above that are shown beyond the beam


@dataclass(frozen=True, slots=True)
class Neighbour:
    """A pillar or beam where the axis passes through it. Its name does not make two beams different."""

    kind: Literal["pillar", "beam"]
    start: float
    end: float
    depth: float
    name: str = field(compare=False)

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def meets(self, other: "Neighbour") -> bool:
        return self.start < other.end + _TOUCH and other.start < self.end + _TOUCH


@dataclass(frozen=True, slots=True)
class SetReach:
    """A cage in its setting. `carried` lie away from the supports, and `standing` are all the pillars above.

    `turns` are places with an angle in degrees, positive to the left; `cambers` are places with a rise.
    """

    cage: BeamCage
    supports: tuple[Neighbour, ...]
    carried: tuple[Neighbour, ...]
    standing: tuple[Neighbour, ...]
    turns: tuple[tuple[float, float], ...]
    cambers: tuple[tuple[float, float], ...]


class FloorSetting:
    def __init__(self, floor: FloorDesign) -> None:
        group = floor.group
        above = [lift for lift in every_lift(group.project) if lift.storey == group.storeys[0] + 1]
        self._beams, self._pillars = group.plan.beams, [lift.pillar for lift in above]
        self._beam_bodies = shapely.STRtree([beam_shape(beam) for beam in self._beams])
        self._pillar_bodies = shapely.STRtree([lift.footprint.shape for lift in above])
        self._depths = {beam.name: beam.section.h for beam in self._beams}

    def reaches(self, beam: DesignedBeam) -> Iterator[SetReach]:
        design, rises = beam.design, iter(beam.deflection.cambers)
        path = np.array(design.beam.path)
        path = path[np.concatenate([[True], np.hypot(*np.diff(path, axis=0).T) > 1e-9])]
        runs = np.diff(path, axis=0)
        distances = np.concatenate([[0], np.cumsum(np.hypot(*runs.T))])
        angles = (np.degrees(np.diff(np.arctan2(runs[:, 1], runs[:, 0]))) + 180) % 360 - 180
        for each in design.reaches:
            reach = each.reach
            own = (distances > reach.drawn[0] - 1e-6) & (distances < reach.drawn[1] + 1e-6)
            axis = Axis(0, path[own], distances[own], np.zeros(0, dtype=np.intp))
            supports = tuple(
                Neighbour(s.kind, along(reach, s.start), along(reach, s.end), self._depth(s.kind, s.name), s.name)
                for s in reach.supports
            )
            standing = [
                Neighbour("pillar", start, end, 0.0, self._pillars[index])
                for index, start, end in _chords(self._pillar_bodies, axis, reach)
            ]
            crossing = [
                Neighbour("beam", start, end, other.section.h, other.name)
                for index, start, end in _chords(self._beam_bodies, axis, reach)
                if (other := self._beams[index]).name != design.beam.name and start < along(reach, reach.end) - _TOUCH
                if end > _TOUCH
            ]
            carried = [one for one in (*standing, *crossing) if not any(map(one.meets, supports))]
            turns = [
                (along(reach, at), round(angle, 1))
                for at, angle, is_own in zip(distances[1:-1].tolist(), angles.tolist(), own[1:-1], strict=True)
                if is_own and abs(angle) >= 0.5
            ]
            cambers = [(at, round(rise, 4)) for at, rise in zip(_camber_places(reach), rises, strict=False) if rise]
            cage = cage_of(reach, each.steel)
            yield SetReach(cage, supports, tuple(carried), tuple(standing), tuple(turns), tuple(cambers))

    def _depth(self, kind: str, name: str) -> float:
        return self._depths[name] if kind == "beam" else 0.0


def _chords(bodies: shapely.STRtree, axis: Axis, reach: Reach) -> list[tuple[int, float, float]]:
    """Each body that the reach touches, with where the axis enters and leaves it, from left to right."""
    touching = bodies.query(axis.between(reach.start, reach.end), predicate="dwithin", distance=_TOUCH)
    origin = reach.start - _PAST_THE_ENDS
    line = axis.between(origin, reach.end + _PAST_THE_ENDS)
    # A beam that ends on the axis only touches it, so the axis is given a little width.
    strip = line.buffer(_TOUCH, cap_style="flat", join_style="mitre")
    chords = []
    for index, common in zip(touching.tolist(), shapely.intersection(bodies.geometries[touching], strip), strict=True):
        for part in shapely.get_parts(common):
            places = origin + shapely.line_locate_point(line, shapely.points(shapely.get_coordinates(part)))
            if places.size and np.ptp(places) > 0.02:
                chords.append((index, along(reach, float(places.min())), along(reach, float(places.max()))))
    return sorted(chords, key=lambda chord: (chord[1:], chord[0]))


def _camber_places(reach: Reach) -> Iterator[float]:
    """The middle of a span, and the tip of a cantilever."""
    for span in reach.spans:
        if span.is_cantilever:
            is_first = math.isclose(span.end, reach.supports[0].axis)
            yield along(reach, span.start if is_first else span.end)
        else:
            yield along(reach, (span.start + span.end) / 2)
