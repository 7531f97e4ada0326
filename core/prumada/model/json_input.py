"""JSON that people may have typed: every fault is reported with its place and cause."""

import json
import math
import re
import unicodedata
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from prumada.files import decode_text, read_bytes
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.json_faults import Location, explained, wrong_value
from prumada.model.names import excerpt
from prumada.model.ranges import require_at_most

MAX_JSON_VALUES = 6_000_000

T = TypeVar("T")

_MAX_DEPTH = 32
_REPEATED = object()
_TEXT_OR_NUMBER_LIST = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|\[([-+\d\s.,eE]+)\]')
_COMMA_NUMBER = re.compile(r"-?\d+,\d+")
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_json_object(path: Path) -> dict[str, Any]:
    text = decode_text(read_bytes(path)).replace("\r\n", "\n").replace("\r", "\n")
    # Parsed, a value takes some thirty times the room of its shortest text.
    require_at_most(path.name, msg("the values in the file"), sum(map(text.count, ",[{")), MAX_JSON_VALUES)
    try:
        content = json.loads(text, object_pairs_hook=_marking_repeats)
        if not isinstance(content, dict):
            raise _not_json(path, msg("it does not hold a JSON object"))
        if (position := _decimal_comma_in_list(text)) is not None:
            raise _not_json(path, _decimal_comma(text, position))
        return cleaned(content)
    except json.JSONDecodeError as error:
        raise _not_json(path, _syntax_cause(text, error)) from error
    except (RecursionError, ValueError) as error:
        raise _not_json(path, msg("it is nested too deeply or holds an enormous number")) from error


def cleaned(content: dict[str, Any]) -> dict[str, Any]:
    """A copy with finite numbers only, and with accents in one form, so that equal names match. Raises InputError."""

    def clean(value: Any, location: Location) -> Any:
        if isinstance(value, str):
            if _SURROGATE.search(value):
                raise wrong_value(content, location, msg("the text holds a broken Unicode escape"))
            return unicodedata.normalize("NFC", value)
        if isinstance(value, float) and not math.isfinite(value):
            raise wrong_value(content, location, msg("{value} is not a finite number", value=value))
        if value is _REPEATED:
            raise wrong_value(content, location[:-1], msg("the key “{key}” is given twice", key=location[-1]))
        if len(location) > _MAX_DEPTH or (isinstance(value, int) and value.bit_length() > 1000):
            cause = msg("it cannot be read: it is nested too deeply or holds an enormous number")
            raise wrong_value(content, location[:4], cause)
        if isinstance(value, dict):
            return {clean(key, location): clean(item, (*location, key)) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [clean(item, (*location, index)) for index, item in enumerate(value)]
        return value

    return dict(clean(content, ()))


def convert(content: dict[str, Any], kind: type[T]) -> T:
    try:
        return msgspec.convert(content, kind)
    except msgspec.ValidationError as error:
        raise explained(error, content, kind) from error


def _marking_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        content[key] = _REPEATED if key in content else value
    return content


def _decimal_comma_in_list(text: str) -> int | None:
    """[2,8, 3,1] is valid JSON for four numbers. The spaces after only some commas show that two were meant."""
    for found in _TEXT_OR_NUMBER_LIST.finditer(text):
        if found[1] and _COMMA_NUMBER.search(found[1]):
            items = re.split(r",\s+", found[1].strip())
            with_comma = [item for item in items if "," in item]
            if len(items) > 1 and all(map(_COMMA_NUMBER.fullmatch, with_comma)):
                return text.index(with_comma[0], found.start())
    return None


def _not_json(path: Path, cause: Message) -> InputError:
    return InputError("not-json", path.name, msg("{name} cannot be read: {cause}.", name=path.name, cause=cause))


def _syntax_cause(text: str, error: json.JSONDecodeError) -> Message:
    if not text.strip():
        return msg("it is empty")
    before, after = text[: error.pos], text[error.pos : error.pos + 3]
    if re.search(r"\d,\^\d|\d,\d+\^;", f"{before[-30:]}^{after}"):
        return _decimal_comma(text, error.pos)
    cause = msg(
        "line {line}, column {column} is not valid JSON, near “{near}”",
        line=error.lineno,
        column=error.colno,
        near=_near(text, error.pos),
    )
    if after.startswith(("//", "/*", "#", "```")):
        hint = msg("JSON has no comments or code fences")
    elif re.match(r",\s*[\]}]", text[len(before.rstrip().removesuffix(",")) :]):
        hint = msg("remove the comma after the last item")
    elif after.startswith(("“", "”", "‘", "'")):
        hint = msg("use straight double quotes")
    elif after.startswith("\xa0"):
        hint = msg("replace the no-break space with a plain one")
    elif not text[error.pos :].strip() or error.msg.startswith("Unterminated"):
        hint = msg("the file is cut short")
    else:
        return cause
    return msg("{cause}: {hint}", cause=cause, hint=hint)


def _decimal_comma(text: str, position: int) -> Message:
    line = text.count("\n", 0, position) + 1
    return msg("line {line} has a decimal comma near “{near}”; use a point", line=line, near=_near(text, position))


def _near(text: str, position: int) -> str:
    nearby = " ".join(text[max(0, position - 28) : position + 12].split())
    return excerpt("".join(filter(str.isprintable, nearby)))
