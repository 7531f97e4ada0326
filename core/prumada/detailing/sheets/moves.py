"""Details that the engineer moved: they stay inside the frame and clear of everything else."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from prumada.detailing.drawing.figures import Box
from prumada.detailing.sheets.packing import Detail
from prumada.model.board_choices import MovedDetail

_CLEARANCE = 1.0
_ROUND_OFF = 0.02  # places are saved to a hundredth of a millimetre


@dataclass(frozen=True, slots=True)
class Room:
    """Where the details of a board may lie: in `area`, and off the title block, notes and schedules."""

    area: Box
    fixed: tuple[Box, ...]

    def kept_inside(self, box: Box) -> Box:
        area = self.area
        dx = max(area.left - box.left, min(area.right - box.right, 0))
        return box.moved(dx, max(area.bottom - box.bottom, min(area.top - box.top, 0)))

    def admits(self, box: Box, others: Sequence[Box]) -> bool:
        near = box.grown(_CLEARANCE)
        return self.area.grown(_ROUND_OFF).holds(box) and not any(map(near.overlaps, (*self.fixed, *others)))


def with_moves(details: Sequence[Detail], moves: Sequence[MovedDetail], room: Room) -> tuple[Detail, ...] | None:
    """None if the moves no longer suit the details, which may have grown since."""
    placed = list(details)
    if any(move.index >= len(placed) for move in moves):
        return None
    for move in moves:
        placed[move.index] = replace(placed[move.index], figure=placed[move.index].figure.hung_at(*move.at_mm))
    boxes = [detail.figure.box for detail in placed]
    suits = all(room.admits(boxes[each.index], boxes[: each.index] + boxes[each.index + 1 :]) for each in moves)
    return tuple(placed) if suits else None
