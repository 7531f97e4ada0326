"""The fields of a project's criteria, and of its title block."""

from prumada.drafting.usual_criteria import IMPORTANCE_FACTORS
from prumada.model.project import DynamicWind, Hill, Wind
from prumada.standards.nbr6118.materials import MINIMUM_FCK_MPA, PILLAR_COVER
from prumada_desktop.forms.editors import (
    CM,
    DEGREES,
    PERCENT,
    PLAIN,
    Choice,
    Flag,
    Number,
    Preset,
    Presets,
    Unit,
    number_list,
    text_line,
)
from prumada_desktop.forms.form import Field
from prumada_desktop.forms.member_fields import CONCRETE_CLASSES, Fields
from prumada_desktop.i18n import tr

USUAL_WIND = Wind(v0=35, category="IV")


def concrete_classes() -> Choice:
    return Choice(CONCRETE_CLASSES)


def editions() -> Choice:
    return Choice({"2026": "NBR 6118:2026", "2014": "NBR 6118:2014"})


def local_methods() -> Choice:
    from prumada.design.pillars.local_effects import METHOD_NAMES

    return Choice({method: tr(name) for method, name in METHOD_NAMES.items()})


def title_block_fields() -> Fields:
    return [
        Field(tr("Client"), "title_block.client", text_line()),
        Field(tr("Engineer"), "title_block.engineer", text_line()),
        Field(tr("Revision"), "title_block.revision", text_line()),
    ]


def building_fields() -> Fields:
    uses = {
        "residential": tr("Homes"),
        "office": tr("Offices, shops, public"),
        "storage": tr("Stores, garages, libraries"),
    }
    surroundings = tr("rural"), tr("urban"), tr("marine or industrial"), tr("tidal splash")
    exposures = {
        exposure: tr(
            "{name}, {where}: {cover:g} cm of cover, C{fck} or more",
            name=exposure,
            where=where,
            cover=100 * cover,
            fck=MINIMUM_FCK_MPA[exposure],
        )
        for (exposure, cover), where in zip(PILLAR_COVER.items(), surroundings, strict=True)
    }
    return [
        Field(tr("Name"), "name", text_line()),
        Field(tr("Occupancy"), "occupancy", Choice(uses)),
        Field(tr("Concrete class"), "concrete.fck_mpa", concrete_classes()),
        Field(tr("Exposure class"), "concrete.exposure", Choice(exposures)),
        Field(tr("Standard"), "concrete.edition", editions()),
    ]


def wind_fields() -> Fields:
    categories = {
        "I": tr("I: open water"),
        "II": tr("II: open, level country"),
        "III": tr("III: farms, low and sparse buildings"),
        "IV": tr("IV: suburbs, towns, woods"),
        "V": tr("V: centres of large cities"),
    }
    turbulence = {"low": tr("Low"), "high": tr("High (NBR 6123, 6.1.3)")}
    return [
        Field("", "wind", Flag(tr("Apply wind to NBR 6123"), USUAL_WIND, None)),
        Field(
            tr("Basic speed V0"),
            "wind.v0",
            Number(Unit("m/s")),
            tr("From the map of NBR 6123: 30 to 50 m/s."),
        ),
        Field(tr("Terrain"), "wind.category", Choice(categories)),
        Field(
            tr("S1, topography"),
            "wind.s1",
            Number(PLAIN),
            tr("1.0 on level ground, 0.9 in a sheltered valley."),
        ),
        Field("", "wind.hill", Flag(tr("On the crest of a hill or slope"), Hill(30, 15), None)),
        Field(tr("Its height"), "wind.hill.rise", Number()),
        Field(tr("Its slope"), "wind.hill.slope_deg", Number(DEGREES)),
        Field(tr("S3, importance"), "wind.s3", Number(PLAIN, presets=_importance)),
        Field(
            tr("Turbulence"),
            "wind.turbulence",
            Choice(turbulence),
            when=lambda project: not project.wind.drag,
        ),
        Field(
            "",
            "wind.drag",
            Flag(tr("Type the drag coefficients instead of reading the charts"), (1.3, 1.3), None),
        ),
        Field(tr("Ca, wind along x"), "wind.drag.0", Number(PLAIN)),
        Field(tr("Ca, wind along y"), "wind.drag.1", Number(PLAIN)),
        Field(
            tr("Eccentricity"),
            "wind.eccentricity",
            Number(PERCENT),
            tr("Of the face's width: 7.5%, or 15% among tall neighbours."),
        ),
        Field(
            tr("Further directions"),
            "wind.angles_deg",
            number_list("°"),
            tr("From x, anticlockwise, as in 45; 135."),
        ),
        Field("", "wind.dynamic", Flag(tr("Dynamic response, by the simplified model"), DynamicWind(), None)),
        Field(tr("Mode exponent γ"), "wind.dynamic.mode_exponent", Number(PLAIN), tr("The first mode is (z/h)^γ.")),
        Field(tr("Damping ζ"), "wind.dynamic.damping", Number(PERCENT), tr("Of the critical damping.")),
        Field(
            "",
            "wind.dynamic.amplification",
            Flag(tr("Type ξ instead of computing it from the wind spectrum"), (1.0, 1.0), None),
        ),
        Field(tr("ξ, wind along x"), "wind.dynamic.amplification.0", Number(PLAIN)),
        Field(tr("ξ, wind along y"), "wind.dynamic.amplification.1", Number(PLAIN)),
    ]


def _importance() -> Presets:
    return {f"{tr(name)}\t{s3:.2f}": Preset({"wind.s3": s3}) for name, s3 in IMPORTANCE_FACTORS.items()}


def analysis_fields() -> Fields:
    from prumada.analysis.building import SECOND_ORDER_NAMES

    methods = {method: tr(name) for method, name in SECOND_ORDER_NAMES.items()}
    return [
        Field(tr("Global second order"), "analysis.second_order", Choice(methods)),
        Field("", "analysis.rigid_ends", Flag(tr("Rigid ends where beams meet pillars"))),
        Field("", "analysis.shear_deformation", Flag(tr("Shear deformation"))),
        Field("", "analysis.rigid_chords", Flag(tr("Floors hold steel chords rigidly (leaves them unchecked)"))),
        Field("", "analysis.live_reduction", Flag(tr("Reduce live load on pillars (NBR 6120, 6.12)"))),
        Field(tr("Beams' torsional stiffness"), "analysis.beam_torsion", Number(PERCENT)),
        Field(
            tr("Pillars' axial stiffness under gravity"),
            "analysis.gravity_axial_stiffness",
            Number(Unit("×")),
            tr("Raised, because construction levels out the shortening of pillars."),
        ),
        Field(tr("Modulus at reduced stiffness"), "analysis.modulus_factor", Number(Unit("× Ecs"))),
        Field(tr("Mesh size"), "analysis.mesh_size", Number(CM)),
    ]


def design_fields() -> Fields:
    from prumada.design.deflection.cracking import DEFLECTION_METHODS

    def cover(kind: str) -> Field:
        return Field(tr("Cover"), f"concrete.{kind}_cover", Number(CM, blank=tr("as the exposure class")))

    return [
        tr("Pillars"),
        cover("pillar"),
        Field(tr("Local second order"), "design.pillar_method", local_methods()),
        Field(tr("Bars allowed"), "design.pillar_bars_mm", number_list("mm")),
        Field(tr("Extra steel allowed to group pillars"), "design.grouping", Number(PERCENT)),
        tr("Beams"),
        cover("beam"),
        Field(tr("Bars allowed"), "design.beam_bars_mm", number_list("mm")),
        Field(tr("Strut angle, for model II"), "design.strut_angle_deg", Number(DEGREES, blank=tr("model I"))),
        tr("Slabs"),
        cover("slab"),
        Field(tr("Bars allowed"), "design.slab_bars_mm", number_list("mm")),
        Field(
            tr("Punching steel"), "design.punching_steel", Choice({"studs": tr("Studs"), "stirrups": tr("Stirrups")})
        ),
        tr("Deflection"),
        Field(
            tr("Method"),
            "design.deflection_method",
            Choice({key: tr(name) for key, name in DEFLECTION_METHODS.items()}),
        ),
        Field(tr("Age at loading"), "design.loading_age_months", Number(Unit(tr("months")))),
        Field(
            tr("Creep coefficient φ"), "design.creep", Number(PLAIN), tr("For the CEB method, and for slender pillars.")
        ),
        Field(tr("Shrinkage"), "design.shrinkage", Number(Unit("‰", 1000)), tr("For the CEB method.")),
    ]
