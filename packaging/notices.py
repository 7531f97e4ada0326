"""Gathers the licences that the stand-alone app must carry into one text."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

from prumada_data import FONTS

_TEXTS = Path(__file__).parent / "licences"
_BUILD_TOOLS = {"prumada", "pip", "setuptools", "altgraph", "macholib", "pefile"}
_LICENCE_NAME = re.compile(r"(licen[cs]e|copying|notice).*(?<!\.py)(?<!\.pyc)$", re.IGNORECASE)


def write_notices(path: Path, binaries: Iterable[str]) -> Path:
    """For what is installed in this environment, and for the system's libraries among `binaries`."""
    sections = [(text.stem, _read(text)) for text in sorted(_TEXTS.iterdir(), key=lambda text: text.stem != "About")]
    sections += [(f"Python {sys.version.split()[0]}", _python_licence()), ("DejaVu", _read(FONTS / "LICENSE.txt"))]
    sections += [
        (f"{each.name} {each.version}", _package_licence(each))
        for each in sorted(distributions(), key=lambda each: each.name.lower())
        if each.name.lower() not in _BUILD_TOOLS
    ]
    sections += _system_licences(binaries)
    rule = "=" * 79
    path.write_text("".join(f"{rule}\n{title}\n{rule}\n\n{text}\n\n" for title, text in sections), encoding="utf-8")
    return path


def _package_licence(package: Distribution) -> str:
    declared = [
        value
        for key in ("License-Expression", "License", "Classifier", "Home-page", "Project-URL")
        for value in package.metadata.get_all(key, [])
        if key != "Classifier" or value.startswith("License")
    ]
    files = [file for file in package.files or () if _LICENCE_NAME.match(file.name) or "licenses" in file.parts]
    return "\n".join([*declared, *(f"\n--- {file}\n{_read(Path(str(file.locate())))}" for file in files)])


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder) / "LICENSE.txt").exists():
            return _read(path)
    raise SystemExit(f"This Python has no LICENSE.txt under {sys.base_prefix}, and the app must carry it.")


def _system_licences(binaries: Iterable[str]) -> Iterator[tuple[str, str]]:
    if sys.platform != "linux":
        return
    if not shutil.which("dpkg-query"):
        print("Without dpkg, the licences of the system's libraries are left out: add them by hand.", file=sys.stderr)
        return
    # dpkg may know a library by /lib or by /usr/lib.
    libraries = [path.removeprefix("/usr") for path in binaries if path.startswith(("/lib", "/usr/lib"))]
    paths = [prefix + library for library in libraries for prefix in ("", "/usr")]
    owners = subprocess.run(["dpkg-query", "--search", *paths], capture_output=True, text=True).stdout
    for package in sorted({line.split(":")[0] for line in owners.splitlines()}):
        if (path := Path("/usr/share/doc", package, "copyright")).exists():
            yield package, _read(path)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
