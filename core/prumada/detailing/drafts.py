"""What goes on each board, in the order of the set: drawing list, locations, panels, formwork, bars and steel."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, groupby

from prumada.checks import Status, worst_status
from prumada.detailing import notes
from prumada.detailing.bars.schedule import Callout, schedule_figures
from prumada.detailing.beams.details import beam_details
from prumada.detailing.beams.notes import beam_notes
from prumada.detailing.board_options import BOARD_NAMES, BoardOptions, board_kinds, board_name, members_of
from prumada.detailing.drawing.figures import Figure, column
from prumada.detailing.drawing.stamps import fails_as_a_whole
from prumada.detailing.drawing_list import Entry, Omissions, list_details
from prumada.detailing.panels.details import panel_tables, type_details
from prumada.detailing.panels.form import panel_legend
from prumada.detailing.panels.layout import layout_details
from prumada.detailing.panels.notes import PANEL_FORCE_RULES, layout_notes, type_notes
from prumada.detailing.pillars.details import pillar_details
from prumada.detailing.pillars.notes import pillar_notes
from prumada.detailing.plans.building_section import building_section
from prumada.detailing.plans.floor_outlines import has_concrete
from prumada.detailing.plans.formwork import formwork_details, formwork_legend
from prumada.detailing.plans.grid import Grid, grid_of
from prumada.detailing.plans.location import location_details
from prumada.detailing.sheets.packing import Detail, Furniture, Layout, Packer
from prumada.detailing.sheets.paper import on_paper, papers_for
from prumada.detailing.sheets.sheet import SHEETS
from prumada.detailing.slabs.details import slab_details
from prumada.detailing.slabs.notes import slab_notes
from prumada.detailing.steel.details import steel_drawings, steel_tables
from prumada.detailing.steel.notes import drawing_notes, list_notes
from prumada.detailing.steel.symbols import steel_legend
from prumada.language import Language, Message, msg
from prumada.model.board_choices import BoardKind, Member, MemberKind, Paper
from prumada.model.project import Project
from prumada.pipeline import Results
from prumada.progress import Progress, silent, within


@dataclass(frozen=True, slots=True)
class _Source:
    """Draws the reinforcement of one kind of member. Its boards carry `notes` and a schedule."""

    kind: BoardKind
    member: MemberKind
    details: Callable[[Results, Packer, Language, Progress], list[Detail]]
    notes: Callable[[Project], list[Message]]


# In the order of the set. A detail is dropped when all of its `members` are left out.
_SOURCES: tuple[_Source, ...] = (
    _Source("pillars", "pillar", pillar_details, pillar_notes),
    _Source("beams", "beam", beam_details, beam_notes),
    _Source("slabs", "slab", slab_details, slab_notes),
)


@dataclass(frozen=True, slots=True)
class Draft:
    """A board before its details are moved and its title block is filled in."""

    title: str
    status: Status
    paper: Paper
    layout: Layout


def draft_boards(results: Results, options: BoardOptions, progress: Progress = silent) -> tuple[Draft, ...]:
    kinds = [kind for kind in board_kinds(members_of(results.project)) if kind not in options.skipped]
    drafts = [*_plans(results, options, kinds, within(progress, 0, 0.3))]
    sources = [source for source in _SOURCES if source.kind in kinds]
    last = 0.6 if "steel" in kinds else 0.95
    for done, source in enumerate(sources):
        span = (0.3 + (last - 0.3) * step / len(sources) for step in (done, done + 1))
        drafts += _reinforcement(source, results, options, within(progress, *span))
    if "steel" in kinds:
        drafts += _steelwork(results, options, within(progress, last, 0.94))
    progress(0.95, msg("Listing the drawings"))
    return (*_drawing_list(results, drafts, options), *drafts)


def _plans(results: Results, options: BoardOptions, kinds: Sequence[BoardKind], progress: Progress) -> Iterator[Draft]:
    tr, project, scale = options.language, results.project, options.plan_scale
    grid = grid_of(project)
    if "locations" in kinds:
        progress(0, msg("Drawing the pillar locations"))
        furniture = _always(notes.notes_figure(notes.location_notes(project), tr))
        details = location_details(results, grid, scale, _packer(options, furniture), tr)
        yield from _arranged(results, options, details, furniture, "", within(progress, 0.2, 0.25))
    if "panels" in kinds:
        yield from _panels(results, options, grid, within(progress, 0.25, 0.25 if "formwork" in kinds else 1))
    if "formwork" in kinds:
        legend = formwork_legend(notes.WIDTH, tr)
        furniture = _always(column([legend, notes.notes_figure(notes.formwork_notes(project), tr)], 3))
        packer = _packer(options, furniture)
        details = formwork_details(results, grid, scale, packer, tr, within(progress, 0.25, 0.9))
        details.append(building_section(results, grid, packer, tr))
        yield from _arranged(results, options, details, furniture, tr("Formwork"), within(progress, 0.9, 1))


def _reinforcement(source: _Source, results: Results, options: BoardOptions, progress: Progress) -> Iterator[Draft]:
    tr = options.language
    furniture = _with_schedule(notes.notes_figure(source.notes(results.project), tr), tr)

    # A pillar leaves its group, so that the schedule counts only those that stay.
    kept = tuple(each for each in results.pillars if Member("pillar", each.name) not in options.left_out)
    chosen = replace(results, pillars=kept) if source.member == "pillar" else results
    drawn = source.details(chosen, _packer(options, furniture), tr, within(progress, 0, 0.7))
    details = [each for each in drawn if not (each.members and options.left_out.issuperset(each.members))]
    done = 0
    for floor, run in groupby(details, key=lambda detail: detail.floor):
        own, heading = list(run), tr(BOARD_NAMES[source.kind]) + f" – {floor}" * bool(floor)
        span = [0.3 * step / len(details) + 0.7 for step in (done, done + len(own))]
        yield from _arranged(results, options, own, furniture, heading, within(progress, *span))
        done += len(own)


def _panels(results: Results, options: BoardOptions, grid: Grid, progress: Progress) -> Iterator[Draft]:
    """A panel that is left out stays on the layout, and leaves its type and the lists."""
    tr, project, heading = options.language, results.project, options.language(BOARD_NAMES["panels"])
    kept = [each for each in results.panels if Member("panel", each.panel.name) not in options.left_out]
    furniture = _always(notes.notes_figure([*layout_notes(project), PANEL_FORCE_RULES], tr))
    packer = _packer(options, furniture)
    details = layout_details(results, grid, packer, tr) + panel_tables(kept, packer, tr)
    yield from _arranged(results, options, details, furniture, heading, within(progress, 0.2, 0.3))
    own_notes = column([panel_legend(notes.WIDTH, tr), notes.notes_figure(type_notes(project), tr)], 3)
    furniture = _with_schedule(own_notes, tr)
    details = type_details(kept, _packer(options, furniture), tr, within(progress, 0.3, 0.9))
    yield from _arranged(results, options, details, furniture, heading, within(progress, 0.9, 1))


def _steelwork(results: Results, options: BoardOptions, progress: Progress) -> Iterator[Draft]:
    tr, project, grid = options.language, results.project, grid_of(results.project)
    heading, legend = tr(BOARD_NAMES["steel"]), steel_legend(notes.WIDTH, tr)
    furniture = _always(column([legend, notes.notes_figure(drawing_notes(project), tr)], 3))
    packer = _packer(options, furniture)
    details = steel_drawings(results, grid, options.left_out, packer, tr, within(progress, 0, 0.7))
    if not has_concrete(project):
        details.append(building_section(results, grid, packer, tr))
    yield from _arranged(results, options, details, furniture, heading, within(progress, 0.7, 0.9))
    furniture = _always(notes.notes_figure(list_notes(project), tr))
    details = steel_tables(results, options.left_out, _packer(options, furniture), tr)
    yield from _arranged(results, options, details, furniture, heading, within(progress, 0.9, 1))


def _arranged(
    results: Results,
    options: BoardOptions,
    details: Sequence[Detail],
    furniture: Furniture,
    heading: str,
    progress: Progress,
) -> Iterator[Draft]:
    unsound, done = fails_as_a_whole(results), 0
    for paper, layout in on_paper(details, options.paper, furniture):
        done += len(layout.details)
        progress(done / len(details), msg("Arranging the boards"))
        subjects = ", ".join(dict.fromkeys(name for detail in layout.details for name in detail.subjects))
        status = "fail" if unsound else worst_status(detail.status for detail in layout.details)
        yield Draft(f"{heading}: {subjects}" if heading else subjects, status, paper, layout)


def _packer(options: BoardOptions, furniture: Furniture) -> Packer:
    return Packer(SHEETS[papers_for(options.paper)[-1]], furniture, options.elevation_scale, options.plan_scale)


def _always(figure: Figure) -> Furniture:
    return lambda _: [figure]


def _with_schedule(own_notes: Figure, tr: Language) -> Furniture:
    return lambda details: [own_notes, *schedule_figures(_bars_of(details), tr)]


def _bars_of(details: Sequence[Detail]) -> list[Callout]:
    return [callout for detail in details for callout in detail.bars]


def _drawing_list(results: Results, drafts: Sequence[Draft], options: BoardOptions) -> list[Draft]:
    """The list names its own boards too, so it is laid out until it has as many as it counts."""
    tr = options.language
    furniture = _always(notes.notes_figure(notes.general_notes(results.project), tr))
    details = [detail for draft in drafts for detail in draft.layout.details]
    bars, omissions = _bars_of(details), _omissions(results.project, details, options)
    title, others = tr("Drawing list"), [Entry(draft.title, draft.status, draft.paper) for draft in drafts]
    layouts: list[Layout] = []
    for paper in papers_for(options.paper):
        packer = Packer(SHEETS[paper], furniture)
        for own in count(1):
            entries = [Entry(title, results.status, paper)] * own + others
            layouts = list(packer.pack(list_details(results, entries, omissions, bars, packer, tr)))
            if len(layouts) <= own:
                layouts += [Layout((), layouts[-1].furniture)] * (own - len(layouts))
                break
        if len(layouts) == 1:
            break
    return [Draft(title, results.status, paper, layout) for layout in layouts]


def _omissions(project: Project, details: Sequence[Detail], options: BoardOptions) -> Omissions:
    """A member that shares its drawing with one that was chosen is on the boards after all."""
    absent = options.left_out.difference(member for detail in details for member in detail.members)
    return Omissions(
        [board_name(kind, members_of(project)) for kind in BOARD_NAMES if kind in options.skipped],
        [member for member in members_of(project) if member in absent],
    )
