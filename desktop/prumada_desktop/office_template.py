"""The office's criteria, from which every new project starts. They are kept as a project file with nothing drawn."""

from pathlib import Path

from msgspec.structs import replace

from prumada.model.project import Plan, Project, Storey
from prumada.model.project_file import load_project, save_project
from prumada_desktop.i18n import settings


def template_path() -> Path:
    return Path(settings().fileName()).with_name("office-template.prumada")


def save_template(project: Project) -> None:
    """Raises InputError."""
    empty = Project(storeys=(Storey("1", 3.0, "1"),), plans=(Plan("1"),))
    save_project(_with_criteria(empty, project), template_path(), backup=True)


def with_template(project: Project) -> Project:
    """Raises InputError if there is a template and it cannot be read."""
    return _with_criteria(project, load_project(template_path())) if template_path().exists() else project


def _with_criteria(project: Project, source: Project) -> Project:
    """Whatever names a storey, a member or a client stays behind."""
    return replace(
        project,
        concrete=source.concrete,
        steel=source.steel,
        tilt_up=source.tilt_up,
        analysis=source.analysis,
        design=source.design,
        title_block=replace(project.title_block, engineer=source.title_block.engineer, logo=source.title_block.logo),
        boards=replace(source.boards, left_out=(), worked=None, moves=()),
    )
