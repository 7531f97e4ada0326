"""Small towers with outriggers, for tests."""

from msgspec.structs import replace

from builders import pillar
from prumada.model.foundation import Foundation
from prumada.model.project import Plan, Wind
from prumada.model.steel import Column, SteelBar, SteelBeam
from steel_builders import braced_block, spot, steel_building

ARM, CHORD, POST = "W 250 x 73", "W 310 x 97", "W 460 x 52"  # columns too weak along x to take force off the chords


def outrigger_frame(storeys=10, levels=(6,), wind=Wind(35, "III", drag=(1.2, 1.2), eccentricity=0), **options):  # noqa: B008
    """A wall 3 m long between two columns 16 m apart along x, with a diagonal each way below each of `levels`."""
    columns = [Column(name, (x, 0.0), POST) for name, x in (("PM1", -8.0), ("PM2", 8.0))]
    beams = tuple(SteelBeam(f"VM{n}", ((1.5 * side, 0.0), (8.0 * side, 0.0)), CHORD) for n, side in ((1, -1), (2, 1)))
    bars = [
        SteelBar(f"B{level}{name}", spot(1.5 * side, 0.0, level - 1), spot(8.0 * side, 0.0, level), ARM, "outrigger")
        for level in levels
        for name, side in (("a", -1), ("b", 1))
    ]
    wall, plan = pillar("P1", 0.0, 0.0, 3.0, 0.6), Plan("Floor", steel_beams=beams)
    return steel_building(columns, plan, bars, [wall], storeys=storeys, wind=wind, **options)


def pinned_block():
    """It stands only by its belts."""
    block = braced_block(storeys=2)
    columns = tuple(replace(column, foundation=Foundation("pinned")) for column in block.columns)
    return replace(block, columns=columns, bars=tuple(replace(bar, role="belt") for bar in block.bars))
