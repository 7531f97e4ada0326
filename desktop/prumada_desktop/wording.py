"""How things of the analysis are named to people."""

from prumada.loads.gravity import CONSTRUCTION_CASE, LIVE_CASE, PATTERNS, RELIEF_CASE, ROOF_CASE, STEEL_CASE
from prumada.loads.shed_wind import SUCTION
from prumada_desktop.i18n import tr

FORCE_NAMES = "N (kN)", "Vx (kN)", "Vy (kN)", "T (kN·m)", "Mx (kN·m)", "My (kN·m)"


def case_name(case: str, in_shed: bool = False) -> str:
    """A shed has two winds in each direction, which differ in their internal coefficient."""
    if case.startswith("wind") and (in_shed or case.endswith(SUCTION)):
        direction = case.removeprefix("wind").removesuffix(SUCTION)
        if case.endswith(SUCTION):
            return tr("Wind {direction}, least Ci", direction=direction)
        return tr("Wind {direction}, greatest Ci", direction=direction)
    fixed = {
        "self_weight": tr("Self-weight"),
        "dead": tr("Other permanent"),
        LIVE_CASE: tr("Live load"),
        RELIEF_CASE: tr("Live-load reduction"),
        STEEL_CASE: tr("Steel's part of the self-weight"),
        ROOF_CASE: tr("Roof's part of the live load"),
        CONSTRUCTION_CASE: tr("Construction load"),
    }
    if case in PATTERNS:
        return tr("Live load, pattern {number}", number=list(PATTERNS).index(case) + 1)
    for prefix, name in (
        ("wind_torsion_", tr("Wind torsion")),
        ("wind", tr("Wind")),
        ("plumb", tr("Out-of-plumb")),
        ("notional", tr("Notional load")),
    ):
        if case.startswith(prefix):
            return f"{name} {case.removeprefix(prefix)}"
    return fixed.get(case, case)
