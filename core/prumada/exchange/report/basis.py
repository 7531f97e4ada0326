"""The opening chapters: the verdict and its limits, findings, criteria and materials."""

from prumada.analysis.building import SECOND_ORDER_NAMES
from prumada.analysis.stiffness import reduced
from prumada.design.deflection.cracking import DEFLECTION_METHODS
from prumada.design.pillars.local_effects import METHOD_NAMES
from prumada.detailing.drawing.lettering import cm, level_text
from prumada.detailing.drawing.stamps import KIND_NAMES, STAMPS
from prumada.detailing.drawing_list import SEVERITY_NAMES, SEVERITY_STATUS, standing_header, standing_rows
from prumada.detailing.names import member_list
from prumada.detailing.notes import REVIEW, concrete_notes
from prumada.detailing.panels.notes import PANELS_NOT_DESIGNED
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.exchange.report.document import Document
from prumada.language import Language, Message, msg
from prumada.model.board_choices import MemberKind
from prumada.model.foundation import FoundationKind
from prumada.model.project import Project, TitleBlock
from prumada.pipeline import Results
from prumada.standards.nbr6118 import materials as clauses
from prumada.standards.nbr6118.durability import COVER_KINDS, COVER_NAMES, cover_of

_SUPPORTS: dict[FoundationKind, Message] = {
    "fixed": msg("fixed base"),
    "pinned": msg("pinned base"),
    "springs": msg("base on springs"),
}
_STEEL_OUTSIDE = msg(
    "Of the steel, these are not designed or checked: connections, splices, base plates, welds, stiffeners under "
    "concentrated forces, fatigue, corrosion, and stability during erection."
)
_SHED_OUTSIDE = (
    msg(
        "Outside this calculation: foundations and soil, the floor slab, stairs, fire, earthquakes, temperature and "
        "shrinkage, dynamic response to wind, and construction stages other than the panels' lifting and bracing."
    ),
    msg("The roof's sheets, the cladding above the panels, their fixings and local wind suctions are not checked."),
    PANELS_NOT_DESIGNED,
)
_DECKS_OUTSIDE = msg(
    "A deck is only compared with the span and load typed from its maker's table. Its reinforcement, and its "
    "strength as a diaphragm, are not checked."
)


def credits_of(document: Document, fields: TitleBlock, tr: Language) -> None:
    named = (
        (tr("Client"), fields.client),
        (tr("Engineer in charge"), fields.engineer),
        (tr("Revision"), fields.revision),
    )
    if given := [row for row in named if row[1]]:
        document.table((), "ll", given)


def opening(document: Document, results: Results, tr: Language) -> None:
    document.chapter(tr("Result and scope"))
    document.text(tr("The structure as a whole: {status}", status=STAMPS[results.status]), results.status, bold=True)
    document.text(tr(REVIEW), bold=True)
    document.heading(tr("Members, counted per storey"))
    document.table(standing_header(tr), "lrrr", standing_rows(results, tr))
    document.heading(tr("What was not checked"))
    reasons: dict[tuple[MemberKind, str], dict[str, None]] = {}
    for verdict in results.verdicts:
        if verdict.status == "unchecked":
            reasons.setdefault((verdict.kind, tr(verdict.reason) if verdict.reason else ""), {})[verdict.name] = None
    for (kind, reason), names in reasons.items():
        document.text(f"{tr(KIND_NAMES[kind])} {member_list(kind, names)}: {reason}", "unchecked")
    outside = tr(
        "Outside this calculation: foundations and soil, the starters' anchorage in them, stairs, fire, "
        "earthquakes, temperature and shrinkage, dynamic response to wind, and construction stages."
    )
    if any(load.dynamic for load in results.analysis.linear.horizontal.winds.values()):
        outside = tr(
            "Outside this calculation: foundations and soil, the starters' anchorage in them, stairs, fire, "
            "earthquakes, temperature and shrinkage, vibration across the wind, and construction stages."
        )
    shed = _SHED_OUTSIDE if results.project.panels else ()
    for words in map(tr, shed) if shed else [outside]:
        document.text(words, "unchecked")
    if results.project.has_steel:
        document.text(tr(_STEEL_OUTSIDE), "unchecked")
    if results.steel.decks:
        document.text(tr(_DECKS_OUTSIDE), "unchecked")


def findings(document: Document, results: Results, tr: Language) -> None:
    document.chapter(tr("Findings"))
    if not results.findings:
        document.text(tr("There are no findings."))
        return
    rows = [(tr(SEVERITY_NAMES[each.severity]), tr(each.message)) for each in results.findings]
    statuses = {row: SEVERITY_STATUS[each.severity] for row, each in enumerate(results.findings)}
    document.table((tr("Kind"), tr("Description")), "ll", rows, statuses)


def criteria(document: Document, results: Results, tr: Language) -> None:
    project = results.project
    document.chapter(tr("Criteria"))
    if has_concrete(project):
        _concrete_criteria(document, results, tr)
    else:
        document.text(
            tr(
                "Standards: NBR 8800:{edition} (steel), NBR 6120 (loads) and NBR 6123 (wind). Members are bars in "
                "a space frame. Units are kN and m unless stated.",
                edition=project.steel.edition,
            )
        )
        options, answer = project.analysis, {True: tr("Yes"), False: tr("No")}
        rows = [
            (tr("Deformation by shear"), answer[options.shear_deformation]),
            (tr("Live-load reduction for pillars"), answer[options.live_reduction]),
            (tr("Supports"), _supports(project, tr)),
            (tr("Largest relative error in equilibrium"), f"{results.analysis.linear.imbalance:.0e}"),
        ]
        document.table((), "ll", rows)
    document.heading(tr("Storeys"))
    storeys = [
        (storey.name, storey.plan, f"{storey.height:.2f}", level_text(level))
        for storey, level in zip(project.storeys, project.levels()[1:], strict=True)
    ]
    document.table((tr("Storey"), tr("Plan"), tr("Height (m)"), tr("Level (m)")), "llrr", storeys[::-1])


def _supports(project: Project, tr: Language) -> str:
    kinds = [_SUPPORTS[kind] for kind in dict.fromkeys(each.foundation.kind for each in project.stacks)]
    return ", ".join(map(tr, kinds + [msg("panels pinned out of their plane")] * bool(project.panels)))


def _concrete_criteria(document: Document, results: Results, tr: Language) -> None:
    project, analysis = results.project, results.analysis
    options, stiffness = project.analysis, reduced(project.analysis.modulus_factor)
    answer = {True: tr("Yes"), False: tr("No")}
    document.text(
        tr(
            "Standards: NBR 6118:{edition} (concrete), NBR 6120 (loads) and NBR 6123 (wind). Pillars and "
            "beams are bars in a space frame, solved together with the slabs as plate elements. Each "
            "connected slab is a rigid diaphragm. Units are kN and m unless stated.",
            edition=project.concrete.edition,
        )
    )
    factors = f"{analysis.linear.pillar_stiffness:g}; {stiffness.beam:g}; {stiffness.slab:g}"
    rows = [
        (tr("Global second order"), tr(SECOND_ORDER_NAMES[analysis.method])),
        (tr("Reduced EI of pillars, beams and slabs"), factors),
        (tr("Factor on Ecs at reduced stiffness"), f"{stiffness.modulus:g}"),
        (tr("Torsional stiffness kept in beams"), f"{100 * options.beam_torsion:g}%"),
        (tr("Factor on the pillars' EA under gravity"), f"{options.gravity_axial_stiffness:g}"),
        (tr("Rigid ends at joints"), answer[options.rigid_ends]),
        (tr("Deformation by shear"), answer[options.shear_deformation]),
        (tr("Live-load reduction for pillars"), answer[options.live_reduction]),
        (tr("Size of the slabs' mesh"), f"{cm(options.mesh_size)} cm"),
        (tr("Supports"), _supports(project, tr)),
        (tr("Local second order"), tr(METHOD_NAMES[project.design.pillar_method])),
        (tr("Bar sizes for pillars"), ", ".join(f"ø{size:g}" for size in project.design.pillar_bars_mm)),
        (tr("Bar sizes for beams"), ", ".join(f"ø{size:g}" for size in project.design.beam_bars_mm)),
        (tr("Bar sizes for slabs"), ", ".join(f"ø{size:g}" for size in project.design.slab_bars_mm)),
        (tr("Angle of the struts in beams"), f"{project.design.strut_angle_deg or 45:g}°"),
        (tr("Method for deflections"), tr(DEFLECTION_METHODS[project.design.deflection_method])),
        (tr("Age when the props come out (months)"), f"{project.design.loading_age_months:g}"),
        (tr("Creep coefficient φ"), f"{project.design.creep:g}"),
        (tr("Largest relative error in equilibrium"), f"{analysis.linear.imbalance:.0e}"),
    ]
    document.table((), "ll", rows)


def materials(document: Document, results: Results, tr: Language) -> None:
    project, concrete = results.project, results.project.concrete
    if not (has_concrete(project) or results.steel.decks):
        return
    storeys = range(len(project.storeys))
    document.chapter(tr("Materials"))
    rows = []
    for fck in sorted({of(storey) for storey in storeys for of in (project.pillar_fck_mpa, project.floor_fck_mpa)}):
        strength = f"fck = {fck:g} MPa;  γc = {clauses.GAMMA_C:g};  fcd = {clauses.design_strength(fck) / 1000:.2f} MPa"
        initial, secant = clauses.initial_modulus(fck) / 1000, clauses.secant_modulus(fck) / 1000
        rows.append((tr("Concrete"), strength))
        rows.append((tr("Moduli (granite or gneiss)"), f"Eci = {initial:.0f} MPa;  Ecs = {secant:.0f} MPa"))
    reinforced = [
        (tr("Unit weight"), f"{clauses.UNIT_WEIGHT:g} kN/m³"),
        (
            tr("Steel"),
            f"CA-50;  γs = {clauses.GAMMA_S:g};  fyd = {clauses.FYD / 1000:.1f} MPa;  "
            f"Es = {clauses.STEEL_MODULUS / 1e6:g} GPa;  ø5: CA-60",
        ),
        (tr("Exposure class"), concrete.exposure),
        *((tr(COVER_NAMES[kind]), f"{cm(cover_of(concrete, kind))} cm") for kind in COVER_KINDS),
    ]
    document.table((), "ll", rows + reinforced * has_concrete(project))
    if len(notes := concrete_notes(project)) > 1:
        for note in notes:
            document.text(tr(note))
