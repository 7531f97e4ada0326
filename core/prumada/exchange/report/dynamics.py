"""The chapters on periods, dynamic wind and comfort, and on outriggers."""

import numpy as np

from prumada.analysis.dynamics.findings import COMFORT_SCOPE, beyond_the_model, comfort_omissions
from prumada.analysis.dynamics.modes import DIRECTION_NAMES
from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.outriggers.figures import AXES, DerivedFigures, derive_figures
from prumada.analysis.outriggers.model import COUNTS, at_best_levels, efficiency_by_level, solve_outriggers
from prumada.analysis.outriggers.study import Variant, compare_variants, has_outriggers_or_belts
from prumada.detailing.drawing.figures import flow
from prumada.detailing.drawing.lettering import fixed
from prumada.detailing.foundation_loads import case_title
from prumada.exchange.report.charts import Series, profile_chart
from prumada.exchange.report.checks import write_checks
from prumada.exchange.report.document import WIDTH_MM, Document
from prumada.language import Language
from prumada.loads.directions import Direction
from prumada.loads.dynamic_wind import ORIGIN_NAMES, DynamicLoad
from prumada.pipeline import Results
from prumada.standards.nbr6118.actions import LIVE_PSI


def dynamics(document: Document, results: Results, tr: Language) -> None:
    if results.project.roof:
        return  # a shed takes static pressures only, and a finding says if its period is too long for that
    linear, modes = results.analysis.linear, results.analysis.modes
    document.chapter(tr("Natural periods and response to wind"), room_mm=65)
    document.text(
        tr(
            "At full stiffness and first order. The mass, {mass} t, is the permanent load plus {psi:g} of the "
            "live load, and moves only in plan.",
            mass=fixed(modes.masses.total, 0),
            psi=LIVE_PSI[results.project.occupancy].quasi_permanent,
        )
    )
    rows = [
        (str(index + 1), tr(DIRECTION_NAMES[direction]), fixed(period, 3), fixed(1 / period, 3), *map(_share, shares))
        for index, (period, direction, shares) in enumerate(
            zip(modes.periods, modes.directions, modes.shares, strict=True)
        )
    ]
    header = tr("Mode"), tr("Motion"), "T (s)", "f (Hz)", tr("Mass, x"), tr("Mass, y"), tr("Inertia, twist")
    document.table(header, "llrrrrr", rows)
    for finding in results.analysis.findings:
        if finding.code == "static-wind-only":
            document.text(tr(finding.message), "unchecked", bold=True)
    winds = linear.horizontal.winds.items()
    if loads := {case: load.dynamic for case, load in winds if load.dynamic and load.direction.sign > 0}:
        _dynamic_wind(document, linear, loads, tr)
    for comfort in linear.comfort:
        document.heading(tr("Comfort under {case}", case=case_title(comfort.case)), room_mm=55)
        write_checks(document, comfort.checks, tr)
        document.text(tr("On Chang's scale, under the ten-year wind: {band}.", band=comfort.perception))
    if linear.comfort:
        document.text(tr(COMFORT_SCOPE))
    for omission in comfort_omissions(linear):
        document.text(tr(omission), "unchecked" if loads else "pass")


def _dynamic_wind(document: Document, linear: LinearAnalysis, loads: dict[str, DynamicLoad], tr: Language) -> None:
    first, levels = next(iter(loads.values())), linear.structure.project.levels()[1:]
    document.heading(tr("Dynamic wind, by the simplified model (NBR 6123, section 9)"), room_mm=60)
    model = first.model
    steps = [
        f"Vp = 0.69·V0·S1·S3 = {first.speed:.2f} m/s;  b = {model.b:g};  p = {model.p:g};  "
        f"γ = {model.mode_exponent:g};  h = {model.height:g} m"
        + f";  ζ = {first.damping:g}"
        * (first.origin != "typed")
    ]
    document.steps("q(z) = 0.613·Vp²·b²·[(z/10)^2p + (h/10)^p·(z/h)^γ·ξ·(1 + 2γ)/(1 + γ + p)]", steps)
    document.text(tr("The forces applied give each storey the greater of its dynamic and static shears."))
    for message in beyond_the_model(linear):
        document.text(tr(message), "unchecked", bold=True)
    rows, charts = [], []
    for case, load in loads.items():
        name = tr(case_title(case))
        forces = load.mean_forces, load.fluctuating_forces, load.static_forces, load.design_forces
        rows.append((name, fixed(load.amplification, 3), *(fixed(each.sum(), 0) for each in forces)))
        series = [
            Series(tr("Mean"), load.mean_pressures.tolist()),
            Series(tr("Mean + fluctuating"), (load.mean_pressures + load.fluctuating_pressures).tolist()),
            Series(tr("Static"), load.static_pressures.tolist()),
        ]
        charts.append(profile_chart(f"{name}: q (kN/m²)", tr("Level (m)"), levels, series))
    parts = tr("Mean"), tr("Fluctuating"), tr("Static"), tr("Applied")
    document.table((tr("Base shear"), "ξ", *(f"{part} (kN)" for part in parts)), "lrrrrr", rows)
    document.text(tr("ξ: {origin}.", origin=ORIGIN_NAMES[first.origin]), bold=True)
    for start in range(0, len(charts), 2):
        document.picture(flow(charts[start : start + 2], 10, WIDTH_MM))


def outriggers(document: Document, results: Results, tr: Language) -> None:
    """Nothing, in a building with neither outriggers nor belts."""
    if not has_outriggers_or_belts(results.project):
        return
    linear = results.analysis.linear
    variants = compare_variants(linear)
    document.chapter(tr("Outriggers and belts"), room_mm=75)
    document.text(
        tr(
            "A study, not a check: first order, full stiffness, and the same characteristic forces on every "
            "variant. Moments are summed over all the walls, and over all the outriggers of a level."
        )
    )
    for variant in variants:
        if variant.failure:
            document.text(f"{tr(variant.name)}: {tr(variant.failure)}", "unchecked")
    for axis in AXES:
        figures = derive_figures(linear, axis)
        document.heading(tr(case_title(figures.case)), room_mm=50)
        _comparison(document, variants, axis, figures, tr)
        if figures.is_drawn:
            _simplified(document, figures, tr)
            _outrigger_charts(document, linear, variants, axis, figures, tr)


def _comparison(
    document: Document, variants: tuple[Variant, ...], axis: Direction, figures: DerivedFigures, tr: Language
) -> None:
    levels = variants[0].axes[axis].levels

    def row(name: str, sway: float, base: float | None, moments: tuple[float, ...], period: float | None) -> list[str]:
        cells = [fixed(1000 * sway, 1), "—" if base is None else fixed(base, 0)]
        cells += [fixed(moment, 0) for moment in moments] or ["—"] * len(levels)
        return [name, *cells, "—" if period is None else fixed(period, 2)]

    rows = [
        row(tr(variant.name), each.top_sway, each.core_moment, each.moments, each.period)
        for variant in variants
        if (each := variant.axes.get(axis))
    ]
    if figures.is_drawn:
        found = solve_outriggers(figures.model)
        rows.append(row(tr("Simplified model"), found.top_sway, found.base_moment, found.moments, None))
        rows.append(row(tr("Simplified, core alone"), found.free_sway, found.free_moment, (), None))
    at_levels = (tr("M at {level:g} m (kN·m)", level=level) for level in levels)
    header = "", tr("Top sway (mm)"), tr("Walls' base M (kN·m)"), *at_levels, "T (s)"
    document.table(header, "l" + "r" * (len(header) - 1), rows)


def _simplified(document: Document, figures: DerivedFigures, tr: Language) -> None:
    model = figures.model
    document.heading(tr("Simplified model of Stafford Smith and Coull"), room_mm=62)
    document.steps(
        "Σj [S·(H − max(xi, xj)) + S1·δij]·Mj = w·(H³ − xi³)/(6·EI);  S = 1/EI + 2/(d²·EA);  S1 = d/(12·EIo)",
        [
            f"H = {model.height:g} m;  w = {model.load:.2f} kN/m;  d = {model.span:.2f} m",
            f"EI = {model.core_ei:.4g} kN·m²;  EA = {model.column_ea:.4g} kN;  EIo = {model.outrigger_ei:.4g} kN·m²",
            f"k = {model.composite_share:.3f};  ω = {model.flexibility:.3f}",
            *map(tr, figures.notes),
        ],
    )
    options = {tr("As drawn"): model}
    options |= {tr("Best for {count}", count=count): at_best_levels(model, count) for count in COUNTS}
    rows = [
        (
            name,
            "; ".join(fixed(level, 1) for level in found.levels),
            fixed(1000 * found.top_sway, 1),
            _share(found.sway_efficiency),
            _share(found.moment_efficiency),
        )
        for name, found in zip(options, map(solve_outriggers, options.values()), strict=True)
    ]
    header = "", tr("Levels (m)"), tr("Top sway (mm)"), tr("Sway efficiency"), tr("Moment efficiency")
    document.table(header, "llrrr", rows)


def _outrigger_charts(
    document: Document,
    linear: LinearAnalysis,
    variants: tuple[Variant, ...],
    axis: Direction,
    figures: DerivedFigures,
    tr: Language,
) -> None:
    levels, model = linear.structure.project.levels(), figures.model
    sways = [
        Series(tr(variant.name), [0, *(1000 * np.abs(each.sway)).tolist()])
        for variant in variants
        if (each := variant.axes.get(axis))
    ]
    moved = [
        Series(
            tr("Moving the one at {level:g} m", level=round(level, 1)),
            (100 * efficiency_by_level(model, index, levels)[:, 0]).tolist(),
        )
        for index, level in enumerate(model.levels)
    ]
    charts = [
        profile_chart(tr("Sway (mm)"), tr("Level (m)"), levels, sways),
        profile_chart(tr("Sway efficiency") + " (%)", tr("Level (m)"), levels, moved),
    ]
    document.picture(flow(charts, 10, WIDTH_MM))


def _share(value: float) -> str:
    return f"{fixed(100 * value, 1)}%"
