"""Concrete class and cover against the exposure class (7.4)."""

from collections.abc import Iterator
from typing import Literal

from prumada.checks import Check
from prumada.findings import Finding
from prumada.language import msg
from prumada.model.project import Concrete, Exposure, Project
from prumada.standards.nbr6118.materials import AGGREGATE_SIZE, MINIMUM_FCK_MPA, PILLAR_COVER
from prumada.standards.nbr6118.slabs import SLAB_COVER

CoverKind = Literal["pillar", "beam", "slab"]
COVER_KINDS: tuple[CoverKind, ...] = ("pillar", "beam", "slab")

_COVER_ALLOWANCE = 0.005  # for strict control on site, 7.4.7.4
COVER_NAMES = {"pillar": msg("Cover of pillars"), "beam": msg("Cover of beams"), "slab": msg("Cover of slabs")}


def nominal_cover(kind: CoverKind, exposure: Exposure) -> float:
    """Table 7.2."""
    return (SLAB_COVER if kind == "slab" else PILLAR_COVER)[exposure]


def cover_of(concrete: Concrete, kind: CoverKind) -> float:
    chosen: float | None = getattr(concrete, f"{kind}_cover")
    return chosen or nominal_cover(kind, concrete.exposure)


def cover_check(kind: CoverKind, exposure: Exposure, cover: float) -> Check:
    least = max(nominal_cover(kind, exposure) - _COVER_ALLOWANCE, AGGREGATE_SIZE / 1.2)  # 7.4.7.6
    return Check("7.4.7.2", COVER_NAMES[kind], round(100 * least, 6), round(100 * cover, 6), "cm", rule=True)


def class_check(exposure: Exposure, fck_mpa: float) -> Check:
    title = msg("Concrete class for exposure {exposure}", exposure=exposure)
    return Check("7.4.2", title, MINIMUM_FCK_MPA[exposure], fck_mpa, "MPa", rule=True)


def durability_findings(project: Project) -> Iterator[Finding]:
    exposure = project.concrete.exposure
    storeys = range(len(project.storeys))
    poorest = min(min(project.pillar_fck_mpa(each), project.floor_fck_mpa(each)) for each in storeys)
    if poorest < (least := MINIMUM_FCK_MPA[exposure]):
        message = msg("Exposure class {exposure} needs concrete C{fck:g} or above.", exposure=exposure, fck=least)
        yield Finding("error", "concrete-too-poor", "concrete", message)
    for kind in COVER_KINDS:
        cover, nominal = cover_of(project.concrete, kind), nominal_cover(kind, exposure)
        if cover < nominal:
            message = msg(
                "{name}: {cover:g} cm, where exposure class {exposure} asks for {nominal:g} cm. "
                "Up to 5 mm less is allowed only with strict control on site (7.4.7.4).",
                name=COVER_NAMES[kind],
                cover=100 * cover,
                exposure=exposure,
                nominal=100 * nominal,
            )
            allowed = cover_check(kind, exposure, cover).passes
            yield Finding("warning" if allowed else "error", "cover-too-thin", f"{kind}_cover", message)
