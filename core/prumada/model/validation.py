"""What every project satisfies, whether it was read from a file or edited in the window.

A valid project may still be unfinished or unstable: the analysis reports that.
"""

from prumada.findings import InputError
from prumada.language import msg
from prumada.model.guards import (
    bad_shape,
    extent,
    require_coordinates,
    require_floor_shape,
    require_path,
    require_simple_ring,
    require_stack,
)
from prumada.model.limits import require_few_enough, require_sparse_enough
from prumada.model.logo import read_logo
from prumada.model.names import require_known, require_plain_text, require_unique
from prumada.model.project import (
    Beam,
    Circle,
    LineLoad,
    Load,
    Pillar,
    Plan,
    PointLoad,
    Project,
    Rectangle,
    Section,
    Slab,
    Wind,
)
from prumada.model.ranges import require_at_most, require_range
from prumada.model.record import Bar
from prumada.model.shed_validation import validate_shed
from prumada.model.steel_validation import validate_steel
from prumada.model.underlay import validate_underlays

MAX_SECTION_CORNERS = 200
MAX_SECTION_BARS = 2_000
MAX_BAR_SIZES = 20
MAX_WIND_ANGLES = 36


def validate(project: Project) -> None:
    """Raise InputError on the first thing that is wrong."""
    require_few_enough(project)
    _validate_criteria(project)
    if not project.storeys:
        raise InputError("no-storeys", "storeys", msg("storeys: a project needs at least one storey."))
    require_unique("storeys", (storey.name for storey in project.storeys))
    require_unique("pillars", [*(pillar.name for pillar in project.stacks), *(panel.name for panel in project.panels)])
    require_unique("plans", (plan.name for plan in project.plans))
    require_unique("underlays", (underlay.name for underlay in project.underlays))
    for storey in project.storeys:
        require_range(storey.name, "height", storey.height, 0.3, 30, "m")
        for key in ("pillar_fck_mpa", "floor_fck_mpa"):
            if (fck_mpa := getattr(storey, key)) is not None:
                validate_fck(storey.name, fck_mpa, key)
        require_known(storey.name, "plan", storey.plan, [plan.name for plan in project.plans])
    for pillar in project.pillars:
        _validate_pillar(project, pillar)
    for plan in project.plans:
        _validate_plan(project, plan)
    validate_steel(project)
    validate_shed(project)
    require_unique("axes", (axis.name for axis in project.axes))
    for axis in project.axes:
        require_path(axis.name, axis.path)
    validate_underlays(project.underlays)
    project.boards.validate()
    _validate_title_block(project)
    require_sparse_enough(project)


def validate_fck(element: str, fck_mpa: float, key: str = "fck_mpa") -> None:
    require_range(element, key, fck_mpa, 20, 90, "MPa")  # NBR 6118, 8.2.1


def validate_section(element: str, section: Section) -> None:
    if isinstance(section, Rectangle):
        require_range(element, "section.b", section.b, 0.05, 12, "m")
        require_range(element, "section.h", section.h, 0.05, 12, "m")
    elif isinstance(section, Circle):
        require_range(element, "section.diameter", section.diameter, 0.05, 12, "m")
    else:
        require_at_most(element, msg("the corners of the section"), len(section.outline), MAX_SECTION_CORNERS)
        require_simple_ring(element, "outline", section.outline)
        require_range(element, "outline", extent(section.outline), 0.05, 19, "m")


def validate_bar_sizes(element: str, key: str, sizes_mm: tuple[float, ...]) -> None:
    if not sizes_mm:
        raise bad_shape(element, key, msg("is empty"))
    require_range(element, f"len({key})", len(sizes_mm), 1, MAX_BAR_SIZES)
    for size in sizes_mm:
        require_range(element, key, size, 4, 40, "mm")


def validate_bars(element: str, bars: tuple[Bar, ...]) -> None:
    if not bars:
        raise bad_shape(element, "bars", msg("is empty"))
    require_range(element, "len(bars)", len(bars), 1, MAX_SECTION_BARS)
    for x, y, diameter in bars:
        require_range(element, "bars", diameter, 4, 40, "mm")
        require_range(element, "bars", x, -100, 100, "m")
        require_range(element, "bars", y, -100, 100, "m")


def validate_wind(wind: Wind) -> None:
    require_range("wind", "v0", wind.v0, 10, 70, "m/s")
    require_range("wind", "s1", wind.s1, 0.9, 2.5)
    require_range("wind", "s3", wind.s3, 0.5, 1.5)
    require_range("wind", "eccentricity", wind.eccentricity, 0, 0.5)
    for coefficient in wind.drag or ():
        require_range("wind", "drag", coefficient, 0.3, 3)
    require_at_most("wind", msg("the further angles"), len(wind.angles_deg), MAX_WIND_ANGLES)
    for angle in wind.angles_deg:
        require_range("wind", "angles_deg", angle, -360, 360)
    if wind.dynamic:
        require_range("wind", "dynamic.mode_exponent", wind.dynamic.mode_exponent, 0.5, 3)
        require_range("wind", "dynamic.damping", wind.dynamic.damping, 0.002, 0.1)
        for coefficient in wind.dynamic.amplification or ():
            require_range("wind", "dynamic.amplification", coefficient, 0.1, 5)
    if wind.hill:
        require_range("wind", "hill.rise", wind.hill.rise, 1, 3000, "m")
        require_range("wind", "hill.slope_deg", wind.hill.slope_deg, 0, 90)


def _validate_title_block(project: Project) -> None:
    require_plain_text("name", project.name)
    for key in ("client", "engineer", "revision"):
        require_plain_text(f"title_block.{key}", getattr(project.title_block, key))
    if project.title_block.logo:
        read_logo(project.title_block.logo)


def _validate_criteria(project: Project) -> None:
    validate_fck("concrete", project.concrete.fck_mpa)
    for key in ("pillar_cover", "beam_cover", "slab_cover"):
        if (cover := getattr(project.concrete, key)) is not None:
            require_range("concrete", key, cover, 0.01, 0.075, "m")
    if project.wind:
        validate_wind(project.wind)
    require_unique("combinations", (combination.name for combination in project.combinations))
    for combination in project.combinations:
        require_unique(combination.name, (case for case, _ in combination.factors))
        for case, factor in combination.factors:
            require_range(combination.name, case, factor, -10, 10)
    validate_bar_sizes("design", "pillar_bars_mm", project.design.pillar_bars_mm)
    validate_bar_sizes("design", "beam_bars_mm", project.design.beam_bars_mm)
    validate_bar_sizes("design", "slab_bars_mm", project.design.slab_bars_mm)
    if project.design.strut_angle_deg is not None:
        require_range("design", "strut_angle_deg", project.design.strut_angle_deg, 30, 45)
    require_range("design", "loading_age_months", project.design.loading_age_months, 0.1, 12)
    require_range("design", "shrinkage", project.design.shrinkage, 0, 0.002)
    require_range("design", "creep", project.design.creep, 0, 6)
    require_range("design", "grouping", project.design.grouping, 0, 1)
    options = project.analysis
    require_range("analysis", "beam_torsion", options.beam_torsion, 0, 1)
    require_range("analysis", "gravity_axial_stiffness", options.gravity_axial_stiffness, 1, 1e4)
    require_range("analysis", "modulus_factor", options.modulus_factor, 0.5, 1.3)
    require_range("analysis", "mesh_size", options.mesh_size, 0.05, 2, "m")


def _validate_pillar(project: Project, pillar: Pillar) -> None:
    validate_section(pillar.name, pillar.section)
    require_stack(project, pillar)
    names = [storey.name for storey in project.storeys]
    for change in pillar.changes:
        validate_section(pillar.name, change.section)
        for shift in change.shift:
            require_range(pillar.name, "changes.shift", shift, -10, 10, "m")
    require_unique(f"{pillar.name}: own_bars", (own.storey for own in pillar.own_bars))
    for own in pillar.own_bars:
        require_known(pillar.name, "own_bars.storey", own.storey, names)
        validate_bars(pillar.name, own.bars)


def _validate_plan(project: Project, plan: Plan) -> None:
    require_unique(f"{plan.name}: beams", (beam.name for beam in plan.spans))
    require_unique(f"{plan.name}: slabs", (slab.name for slab in plan.floors))
    require_known(plan.name, "underlay", plan.underlay, [underlay.name for underlay in project.underlays])
    for beam in plan.beams:
        _validate_beam(f"{beam.name} ({plan.name})", beam)
    for slab in plan.slabs:
        _validate_slab(f"{slab.name} ({plan.name})", slab)
    require_unique(f"{plan.name}: loads", (load.name for load in plan.loads))
    for load in plan.loads:
        _validate_load(f"{load.name} ({plan.name})", load)


def _validate_load(element: str, load: Load) -> None:
    if isinstance(load, PointLoad):
        require_coordinates(element, "at", (load.at,))
        for key, pair in (("horizontal", load.horizontal), ("moment", load.moment)):
            for value in pair:
                require_range(element, key, value, -1e5, 1e5)
        limit, unit = 1e5, "kN"
    elif isinstance(load, LineLoad):
        require_path(element, load.path)
        limit, unit = 1000, "kN/m"
    else:
        require_simple_ring(element, "outline", load.outline)
        limit, unit = 200, "kN/m²"
    require_range(element, "dead", load.dead, 0, limit, unit)
    require_range(element, "live", load.live, 0, limit, unit)


def _validate_beam(element: str, beam: Beam) -> None:
    validate_section(element, beam.section)
    require_range(element, "wall_load", beam.wall_load, 0, 1000, "kN/m")
    require_range(element, "start_fixity", beam.start_fixity, 0, 1)
    require_range(element, "end_fixity", beam.end_fixity, 0, 1)
    require_path(element, beam.path)
    if beam.own_steel:
        beam.own_steel.validate(element)


def _validate_slab(element: str, slab: Slab) -> None:
    require_range(element, "thickness", slab.thickness, 0.03, 3, "m")
    require_range(element, "finishes", slab.finishes, 0, 100, "kN/m²")
    require_range(element, "live", slab.live, 0, 100, "kN/m²")
    if slab.strip_width is not None:
        require_range(element, "strip_width", slab.strip_width, 0.1, 10, "m")
    if slab.own_steel:
        slab.own_steel.validate(element)
    require_floor_shape(element, slab.outline, slab.openings)
