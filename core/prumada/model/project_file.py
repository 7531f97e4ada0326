"""The `.prumada` file: indented UTF-8 JSON in a stable order."""

import hashlib
import json
import os
from itertools import count
from pathlib import Path

import msgspec

from prumada.files import MAX_FILE_MB, decode_text, read_bytes, write_files
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.json_input import convert, read_json_object
from prumada.model.project import Project
from prumada.model.validation import validate

FORMAT = "prumada"
VERSION = 1
BACKUP_SUFFIX = ".bak"
_LINE_WIDTH = 200


def load_project(path: str | os.PathLike[str]) -> Project:
    """Read and validate a project file. Raises InputError."""
    path = Path(path)
    content = read_json_object(path)
    if content.pop("format", None) != FORMAT:
        message = msg("{name} is not a Prumada project: its key “format” must be “prumada”.", name=path.name)
        raise InputError("not-a-project", "format", message)
    version = content.pop("version", None)
    if type(version) is not int or version < 1:
        raise InputError("wrong-value", "version", msg("The key “version” must be a whole number, from 1 up."))
    if version > VERSION:
        message = msg(
            "{name} has version {found}, but this Prumada reads version {known}. A newer file needs a newer Prumada.",
            name=path.name,
            found=version,
            known=VERSION,
        )
        raise InputError("unknown-version", "version", message)
    project = convert(content, Project)
    validate(project)
    return project


def save_project(project: Project, path: str | os.PathLike[str], *, backup: bool = False) -> str:
    """Write a project with its underlays, and return its fingerprint. Raises InputError, leaving any old file whole."""
    path, content = Path(path), _encode(project)
    old = _content_of(path)
    if newer := _newer_version(old):
        message = msg(
            "{name} has version {found}, from a newer Prumada, and is not replaced. Save under another name.",
            name=path.name,
            found=newer,
        )
        raise InputError("unknown-version", "version", message)
    if backup and old and old != content:
        write_files({path: content, _backup_path(path): old}, like=path)
    else:
        write_files({path: content})
    return _digest(content)


def fingerprint(path: Path) -> str | None:
    """It changes with the file's content, which its date does not always do. None if there is no such file."""
    content = _content_of(path)
    return None if content is None else _digest(content)


def format_json(value: object, indent: int = 0) -> str:
    """JSON with whatever is short kept on one line, so that a diff shows one member per line."""
    flat = json.dumps(value, ensure_ascii=False, allow_nan=False)
    if len(flat) <= _LINE_WIDTH or not isinstance(value, dict | list | tuple):
        return flat
    margin = " " * (indent + 1)
    if isinstance(value, dict):
        brackets = "{}"
        items = [f"{format_json(key)}: {format_json(item, indent + 1)}" for key, item in value.items()]
    else:
        brackets = "[]"
        items = [format_json(item, indent + 1) for item in value]
    body = ",\n".join(margin + item for item in items)
    return f"{brackets[0]}\n{body}\n{' ' * indent}{brackets[1]}"


def _encode(project: Project) -> bytes:
    """Only what `load_project` would take back."""
    validate(project)
    text = format_json({"format": FORMAT, "version": VERSION, **msgspec.to_builtins(project)}) + "\n"
    content = text.encode(errors="replace")  # a drawing's file name need not be valid Unicode
    if len(content) > MAX_FILE_MB * 2**20:
        message = msg(
            "The project is over the limit of {limit} MB, and could not be opened again. Crop or remove a drawing.",
            limit=MAX_FILE_MB,
        )
        raise InputError("file-too-large", "underlays", message)
    return content


def _content_of(path: Path) -> bytes | None:
    return read_bytes(path) if os.path.isfile(path) else None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _newer_version(content: bytes | None) -> int | None:
    try:
        found = json.loads(decode_text(content or b""))
    except (ValueError, RecursionError):
        return None
    version = found.get("version") if isinstance(found, dict) and found.get("format") == FORMAT else None
    return version if isinstance(version, int) and version > VERSION else None


def _backup_path(path: Path) -> Path:
    """Not even a backup is replaced if a newer Prumada wrote it."""
    numbered = (
        path.with_name(f"{path.name}{f'.{number}' if number > 1 else ''}{BACKUP_SUFFIX}") for number in count(1)
    )
    return next(each for each in numbered if not _newer_version(_content_of(each)))
