"""Where pillars meet a level. Each joint is one rigid body, shared by the lifts below and above it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from prumada.graphs import touching_groups
from prumada.model.geometry import JOIN_TOLERANCE, Footprint
from prumada.model.record import Point


@dataclass(frozen=True)
class Joint:
    """Only geometry, so that floors which repeat compare equal."""

    footprints: tuple[Footprint, ...]

    @property
    def at(self) -> Point:
        return self.footprints[0].at

    @property
    def is_steel(self) -> bool:
        return all(footprint.is_steel for footprint in self.footprints)

    @cached_property
    def shape(self) -> shapely.Geometry:
        if len(self.footprints) == 1:
            return self.footprints[0].shape
        return shapely.union_all([footprint.shape for footprint in self.footprints])


def joints_of(footprints: Sequence[Footprint]) -> tuple[tuple[Joint, ...], list[int]]:
    """The joints of a level, and the joint of each footprint there. Outlines that touch are one joint."""
    distinct = list(dict.fromkeys(footprints))
    groups = touching_groups([footprint.shape for footprint in distinct], 2 * JOIN_TOLERANCE)
    label = dict(zip(distinct, groups.tolist(), strict=True))
    members: dict[int, list[Footprint]] = {}
    for footprint, joint in label.items():
        members.setdefault(joint, []).append(footprint)
    joints = tuple(Joint(tuple(members[joint])) for joint in range(len(members)))
    return joints, [label[footprint] for footprint in footprints]
