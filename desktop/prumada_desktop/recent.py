"""The projects last opened or saved."""

import os
from pathlib import Path

from prumada_desktop.i18n import settings

_MOST_RECENT = 8


def recent_files() -> list[Path]:
    stored = settings().value("recent", [])
    names = stored if isinstance(stored, list) else [stored] if stored else []
    # Unlike Path.is_file, this does not raise in a folder that the user may no longer enter.
    return [Path(str(name)) for name in names if os.path.isfile(str(name))]


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_files()])
    settings().setValue("recent", [str(each) for each in paths][:_MOST_RECENT])
