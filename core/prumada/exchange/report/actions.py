"""The chapters on actions: gravity, wind, out-of-plumb and their combinations."""

from collections.abc import Sequence

from prumada.detailing.drawing.lettering import cm, fixed
from prumada.detailing.foundation_loads import case_title
from prumada.detailing.names import gathered
from prumada.detailing.plans.floor_outlines import has_concrete, plans_in_use
from prumada.detailing.steel.roof import sheeting_text
from prumada.exchange.report.document import Document
from prumada.exchange.report.shed_basis import wind_by_zones
from prumada.language import Language, Message, msg
from prumada.loads.combinations import Combination, Kind
from prumada.loads.gravity import CONSTRUCTION_CASE, LIVE_CASE, PERMANENT_CASES, ROOF_CASE, STEEL_CASE
from prumada.loads.wind import WindLoad
from prumada.model.project import AreaLoad, LineLoad, Plan, PointLoad
from prumada.model.shed_geometry import ShedFrame
from prumada.pipeline import Results
from prumada.standards.nbr6118.actions import LIVE_PSI, WIND_PSI

_LOAD_UNITS = {PointLoad: "kN", LineLoad: "kN/m", AreaLoad: "kN/m²"}
_KIND_NAMES: dict[Kind, Message] = {
    "ultimate": msg("ultimate"),
    "quasi-permanent": msg("quasi-permanent"),
    "frequent": msg("frequent"),
    "rare": msg("rare"),
}


def gravity(document: Document, results: Results, tr: Language) -> None:
    project, linear = results.project, results.analysis.linear
    document.chapter(tr("Vertical loads"))
    titles = tr("Self-weight"), tr("Finishes, walls and other permanent loads"), tr("Live load")
    totals = [
        (title, fixed(-float(linear.applied[2, linear.cases.index(case)])))
        for title, case in zip(titles, (*PERMANENT_CASES, LIVE_CASE), strict=True)
    ]
    document.table((tr("Load case"), tr("Characteristic total (kN)")), "lr", totals)
    if STEEL_CASE in linear.cases:
        weight = fixed(-float(linear.applied[2, linear.cases.index(STEEL_CASE)]))
        document.text(tr("The self-weight includes {weight} kN of structural steel.", weight=weight))
    if project.roof:
        share = fixed(-float(linear.applied[2, linear.cases.index(ROOF_CASE)]))
        document.text(tr("The live load includes {load} kN on the roof.", load=share))
        document.text(sheeting_text(ShedFrame.of(project, project.roof), tr))
    if CONSTRUCTION_CASE in linear.cases and (results.steel.decks or not project.roof):
        wet = tr(
            "A construction load of {load:g} kN/m² on the decks acts only on steel beams, before the concrete hardens.",
            load=project.steel.construction_live,
        )
        document.text(wet)
    for plan in plans_in_use(project):
        if rows := _plan_loads(plan, tr):
            document.heading(tr("Plan {name}", name=plan.name))
            document.table((tr("Members"), tr("Permanent load"), tr("Live load"), tr("Unit")), "lrrl", rows)


def _plan_loads(plan: Plan, tr: Language) -> list[tuple[str, ...]]:
    slabs = gathered(plan.slabs, lambda slab: (slab.thickness, slab.finishes, slab.live))
    walls = gathered((beam for beam in plan.spans if beam.wall_load), lambda beam: beam.wall_load)
    rows: list[tuple[str, ...]] = [
        (
            f"{', '.join(slab.name for slab in alike)} (h = {cm(thickness)} cm)",
            fixed(finishes, 2),
            fixed(live, 2),
            "kN/m²",
        )
        for (thickness, finishes, live), alike in slabs.items()
    ]
    for deck in plan.decks:
        name = tr("{name}, on top of its own {weight:.2f} kN/m²", name=deck.name, weight=deck.weight)
        rows.append((name, fixed(deck.finishes, 2), fixed(deck.live, 2), "kN/m²"))
    for line_load, beams in walls.items():
        names = ", ".join(beam.name for beam in beams)
        rows.append((tr("Walls on {beams}", beams=names), fixed(line_load, 2), "", "kN/m"))
    for load in plan.loads:
        name = load.name
        if isinstance(load, PointLoad) and any(load.horizontal + load.moment):
            name += " (Hx = {:g}, Hy = {:g} kN; Mx = {:g}, My = {:g} kN·m)".format(*load.horizontal, *load.moment)
        rows.append((name, fixed(load.dead, 2), fixed(load.live, 2), _LOAD_UNITS[type(load)]))
    return rows


def wind(document: Document, results: Results, tr: Language) -> None:
    document.chapter(tr("Wind"))
    if not (data := results.project.wind):
        document.text(tr("The project has no wind."), "unchecked")
        return
    if zoned := results.analysis.linear.horizontal.shed:
        wind_by_zones(document, data, zoned, tr)
        return
    document.text(
        tr(
            "Static method of NBR 6123: V0 = {v0:g} m/s, terrain category {category}, S3 = {s3:g}, "
            "eccentricity ±{eccentricity:g}% of the face. q = 0.613·(V0·S1·S2·S3)² and F = Ca·q·Ae.",
            v0=data.v0,
            category=data.category,
            s3=data.s3,
            eccentricity=100 * data.eccentricity,
        )
    )
    loads = results.analysis.linear.horizontal.winds.values()
    if any(load.dynamic for load in loads):
        applied = tr(
            "The wind is dynamic: q and F below are the static method's, for comparison. The last column is what "
            "the structure is designed for; the chapter on the response to wind derives it."
        )
        document.text(applied, bold=True)
    for load in loads:
        if load.direction.sign > 0:
            _wind_table(document, results, load, tr)


def _wind_table(document: Document, results: Results, load: WindLoad, tr: Language) -> None:
    project, profile, forces = results.project, load.profile, load.storey_forces.tolist()
    columns = [load.dynamic.static_forces.tolist(), forces] if load.dynamic else [forces]
    axis = load.direction.axis_name.upper()
    document.heading(tr("Both ways along {axis}, class {size}", axis=axis, size=profile.size_class))
    rows = []
    for storey, z in enumerate(project.levels()[1:]):
        faces = [face for face in load.faces if face.level == storey + 1 and face.block.storey == storey]
        widths = " + ".join(dict.fromkeys(fixed(face.block.size(load.direction.across), 2) for face in faces))
        drags = "; ".join(dict.fromkeys(fixed(face.drag, 2) for face in faces))
        factors = fixed(profile.s1(z), 2), fixed(profile.s2(z), 3), fixed(profile.pressure(z), 3)
        rows.append(
            (
                project.storeys[storey].name,
                fixed(z, 2),
                *factors,
                widths,
                drags,
                *(fixed(each[storey], 2) for each in columns),
            )
        )
    header = tr("Storey"), "z (m)", "S1", "S2", "q (kN/m²)", tr("Width (m)"), "Ca", "F (kN)"
    applied = [tr("Applied") + " (kN)"] if load.dynamic else []
    total = tr("Total"), *[""] * 6, *(fixed(sum(each), 2) for each in columns)
    document.table((*header, *applied), "l" + "r" * (len(total) - 1), [*rows[::-1], total])


def out_of_plumb(document: Document, results: Results, tr: Language) -> None:
    if not has_concrete(results.project):
        return
    horizontal = results.analysis.linear.horizontal
    document.chapter(tr("Out-of-plumb"))
    document.text(
        tr(
            "NBR 6118, 11.3.3.4.1: of wind and out-of-plumb, one whose base moment is under 30% of the "
            "other's is left out; otherwise they act together."
        )
    )
    rows = []
    for action in horizontal.actions:
        acting = " + ".join(tr(case_title(case)) for case in (action.wind, action.plumb) if case)
        lean = f"1/{1 / horizontal.leans[action.plumb]:.0f}" if action.plumb else "—"
        rows.append((action.direction.name.upper(), acting, lean))
    document.table((tr("Direction"), tr("What acts"), "θa"), "llr", rows)


def combinations(document: Document, results: Results, tr: Language) -> None:
    analysis = results.analysis
    document.chapter(tr("Combinations"))
    live, gusts = ("; ".join(f"{psi:g}" for psi in each) for each in (LIVE_PSI[results.project.occupancy], WIND_PSI))
    if results.project.roof:
        symbols = tr(
            "G is permanent load, Q live load, W wind and D out-of-plumb; “_suction” is the wind with internal "
            "suction. Where Qr is given, the roof's live load takes its factor in place of Q's. "
            "ψ0, ψ1 and ψ2 are {live} for live load and {wind} for wind.",
            live=live,
            wind=gusts,
        )
    else:
        symbols = tr(
            "G is permanent load, Q live load, W wind and D out-of-plumb; (e+) and (e-) are the two sides "
            "of the wind's eccentricity. ψ0, ψ1 and ψ2 are {live} for live load and {wind} for wind.",
            live=live,
            wind=gusts,
        )
    document.text(symbols)
    if has_concrete(results.project):
        document.heading(tr("Ultimate limit state") + ", NBR 6118" * bool(analysis.steel))
        combination_table(document, results, analysis.combinations, tr)
    document.heading(tr("Service limit states"))
    service = [(tr(_KIND_NAMES[each.kind]), each.name) for each in analysis.service]
    document.table((tr("Kind"), tr("Combination")), "ll", service)


def combination_table(document: Document, results: Results, listed: Sequence[Combination], tr: Language) -> None:
    """Numbered, in two columns. The engineer's own are written out."""
    own = {each.name for each in results.project.combinations}
    names = [
        each.name
        + (": " + " + ".join(f"{factor:g}·{case}" for case, factor in each.factors.items())) * (each.name in own)
        for each in listed
    ]
    numbered = [(str(number), name) for number, name in enumerate(names, start=1)]
    half = (len(numbered) + 1) // 2
    pairs = zip(numbered[:half], [*numbered[half:], ("", "")], strict=False)
    document.table(("#", tr("Combination")) * 2, "llll", [(*left, *right) for left, right in pairs])
