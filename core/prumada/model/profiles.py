"""Steel profiles by name: rolled W and HP from the catalogue, welded I by their plates, and equal-leg angles."""

import csv
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TypeAlias

from prumada.findings import InputError
from prumada.language import msg
from prumada.model.names import excerpt
from prumada.model.ranges import require_range
from prumada_data import CATALOGUES

_NAME = re.compile(r"(W|HP|PS|2L|L)(\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?)+)")
_USUAL_GAP_MM = 8.0


@dataclass(frozen=True, slots=True)
class IShape:
    """The web lies along local y. `fillet` is the radius between web and flange; a welded shape has none."""

    name: str
    d: float
    bf: float
    tf: float
    tw: float
    fillet: float = 0.0

    @property
    def rolled(self) -> bool:
        return self.fillet > 0

    @property
    def width(self) -> float:
        return self.bf

    @property
    def depth(self) -> float:
        return self.d


@dataclass(frozen=True, slots=True)
class Angle:
    """One angle, or two back to back, `gap` apart and symmetric about local y."""

    name: str
    leg: float
    thickness: float
    double: bool = False
    gap: float = 0.0

    @property
    def width(self) -> float:
        return 2 * self.leg + self.gap if self.double else self.leg

    @property
    def depth(self) -> float:
        return self.leg


Profile: TypeAlias = IShape | Angle


@cache
def rolled_profiles() -> dict[str, IShape]:
    """Gerdau's W and HP of 2016, by name."""
    shapes = {}
    with (CATALOGUES / "rolled_profiles.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            d, bf, tf, tw, flat = (float(row[f"{key}_mm"]) / 1000 for key in ("d", "bf", "tf", "tw", "flat_web"))
            shapes[row["name"]] = IShape(row["name"], d, bf, tf, tw, (d - flat) / 2 - tf)
    return shapes


@lru_cache(maxsize=4096)
def profile_named(name: str, element: str = "profile") -> Profile:
    """Sizes are in mm: "W 410 x 38.8", "PS d x bf x tf x tw", "L leg x t", "2L leg x t" or "2L leg x t x gap".

    Case, spaces, "×" and a decimal comma make no difference. Raises InputError, naming `element`.
    """
    found = _NAME.fullmatch("".join(name.upper().replace("×", "X").replace(",", ".").split()))
    series, sizes = (found[1], [float(size) for size in found[2].split("X")]) if found else ("", [])
    tidy = f"{series} " + " x ".join(f"{size:g}" for size in sizes)
    if tidy in rolled_profiles():
        return rolled_profiles()[tidy]
    if series == "PS" and len(sizes) == 4:
        return _welded(element, tidy, *sizes)
    if (series, len(sizes)) in (("L", 2), ("2L", 2), ("2L", 3)):
        return _angle(element, tidy, series == "2L", *sizes)
    message = msg(
        "{element}: the profile “{name}” is unknown. Give a rolled one such as {nearest}, a welded one as "
        "PS d x bf x tf x tw, or an angle as L or 2L leg x thickness, in mm.",
        element=element,
        name=excerpt(name),
        nearest=_nearest_rolled(*(sizes or (310, 38.7))[:2]),
    )
    raise InputError("unknown-profile", element, message)


def welded_name(d: float, bf: float, tf: float, tw: float) -> str:
    return "PS " + " x ".join(f"{round(1000 * size, 3):g}" for size in (d, bf, tf, tw))


def _nearest_rolled(depth_mm: float, mass_kg_per_m: float) -> str:
    def gaps(name: str) -> tuple[float, float]:
        _, depth, _, mass = name.split()
        return abs(float(depth) - depth_mm), abs(float(mass) - mass_kg_per_m)

    return min(rolled_profiles(), key=gaps)


def _welded(element: str, name: str, d: float, bf: float, tf: float, tw: float) -> IShape:
    require_range(element, "profile.d", d, 100, 3000, "mm")
    require_range(element, "profile.bf", bf, 50, 1500, "mm")
    require_range(element, "profile.tf", tf, 3, min(150, d / 4), "mm")
    require_range(element, "profile.tw", tw, 3, min(150, bf / 2), "mm")
    return IShape(name, d / 1000, bf / 1000, tf / 1000, tw / 1000)


def _angle(element: str, name: str, double: bool, leg: float, thickness: float, gap: float = _USUAL_GAP_MM) -> Angle:
    require_range(element, "profile.leg", leg, 15, 300, "mm")
    require_range(element, "profile.thickness", thickness, 2, leg / 4, "mm")
    require_range(element, "profile.gap", gap, 0, 50, "mm")
    return Angle(name, leg / 1000, thickness / 1000, double, double * gap / 1000)
