"""The profiles that sizing may choose, lightest first within each family."""

from functools import cache
from itertools import product

from prumada.model.profiles import Angle, IShape, Profile, profile_named, rolled_profiles
from prumada.sections.steel import steel_properties

# In mm.
_PLATES = (4.75, 6.3, 8, 9.5, 12.5, 16, 19, 22.4, 25, 31.5, 37.5, 44.5, 50, 63)
_DEPTHS = (*range(200, 701, 50), *range(800, 1501, 100))
_WIDTHS = (120, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600, 650, 700, 800)
_ANGLES = {  # the inch series, by leg
    25.4: (3.18, 4.76),
    31.75: (3.18, 4.76),
    38.1: (3.18, 4.76, 6.35),
    44.45: (3.18, 4.76, 6.35),
    50.8: (3.18, 4.76, 6.35, 7.94, 9.52),
    63.5: (4.76, 6.35, 7.94, 9.52),
    76.2: (4.76, 6.35, 7.94, 9.52, 12.7),
    88.9: (6.35, 7.94, 9.52),
    101.6: (6.35, 7.94, 9.52, 11.11, 12.7),
    127: (7.94, 9.52, 12.7, 15.88),
    152.4: (9.52, 12.7, 15.88, 19.05),
    203.2: (15.88, 19.05),
}


def family_of(profile: Profile) -> tuple[Profile, ...]:
    """Rolled I, welded I, single angles, or double angles with the same gap."""
    if isinstance(profile, Angle):
        return _angles(profile.double, round(1000 * profile.gap, 3))
    return _rolled() if profile.rolled else _welded()


def by_weight(profile: Profile) -> tuple[float, float]:
    """Of two as heavy, the stiffer comes first."""
    section = steel_properties(profile)
    return round(section.area, 9), -section.inertia_x


@cache
def _rolled() -> tuple[IShape, ...]:
    return tuple(sorted(rolled_profiles().values(), key=by_weight))


@cache
def _welded() -> tuple[Profile, ...]:
    """In the proportions of the VS, CVS and CS series, and no web that is slender in any steel allowed."""
    names = (
        f"PS {d} x {bf} x {tf} x {tw}"
        for d, bf, tf, tw in product(_DEPTHS, _WIDTHS, _PLATES, _PLATES)
        if d / 4 <= bf <= d and 10 <= bf / tf <= 30 and tf / 2.1 <= tw < tf and 15 <= (d - 2 * tf) / tw <= 117
    )
    return tuple(sorted(map(profile_named, names), key=by_weight))


@cache
def _angles(double: bool, gap_mm: float) -> tuple[Profile, ...]:
    series, gap = "2L" if double else "L", f" x {gap_mm:g}" if double and gap_mm != 8 else ""
    names = (f"{series} {leg:g} x {t:g}{gap}" for leg, thicknesses in _ANGLES.items() for t in thicknesses)
    return tuple(sorted(map(profile_named, names), key=by_weight))
