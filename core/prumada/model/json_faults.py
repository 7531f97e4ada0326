"""Turns msgspec's refusal of a value into a message with its place, its cause and what would be accepted."""

import json
import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeAlias

import msgspec
from msgspec import inspect

from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.names import excerpt

Location: TypeAlias = tuple[str | int, ...]

_QUOTED_NUMBER = re.compile(r"\s*([-+]?\d{1,15})(?:([.,])(\d{1,20}))?\s*")
_type_info = cache(inspect.type_info)


def explained(error: msgspec.ValidationError, content: dict[str, Any], kind: type) -> InputError:
    found = re.fullmatch(r"(.*) - at `\$((?:\.\w+|\[\d+\])*)`", str(error), re.DOTALL)
    cause, path = found.groups() if found else (str(error), "")
    location = tuple(key or int(index) for key, index in re.findall(r"\.(\w+)|\[(\d+)\]", path))
    value: Any = content
    accepted = [_type_info(kind)]
    try:
        for step in location:
            accepted, value = _accepted_within(accepted, value, step), value[step]
    except (LookupError, TypeError):  # An unknown key may itself read like a location.
        return wrong_value(content, (), _wrong_form(cause))
    return wrong_value(content, location, _cause(cause, value, accepted))


def wrong_value(content: dict[str, Any], location: Location, cause: Message) -> InputError:
    """Name the member as well as its position in the list, since people search for names."""
    if not location:
        return InputError("wrong-value", "", msg("At the top of the file, {cause}.", cause=cause))
    value: Any = content
    name = ""
    for step in location:
        value = value[step]
        if isinstance(value, dict) and isinstance(value.get("name"), str):
            name = excerpt(value["name"])
    place = "".join(f".{excerpt(step)}" if isinstance(step, str) else f"[{step}]" for step in location).lstrip(".")
    message = msg("{place}: {cause}.", place=f"{place} ({name})" if name else place, cause=cause)
    return InputError("wrong-value", name or place, message)


def _accepted_within(accepted: Sequence[inspect.Type], value: Any, step: str | int) -> list[inspect.Type]:
    """The types that one key or item of `value` may have."""
    inner: list[inspect.Type] = []
    for each in accepted:
        if isinstance(each, inspect.StructType) and step == each.tag_field:
            inner.append(inspect.LiteralType((str(each.tag),)))
        elif isinstance(each, inspect.VarTupleType):
            inner.append(each.item_type)
        elif isinstance(each, inspect.TupleType) and isinstance(step, int):
            inner.append(each.item_types[step])
    inner += [field.type for record in _records(accepted, value) for field in record.fields if field.name == step]
    return [one for each in inner for one in (each.types if isinstance(each, inspect.UnionType) else (each,))]


def _records(accepted: Sequence[inspect.Type], value: Any) -> list[inspect.StructType]:
    """Of several shapes or kinds, the one that `value` names."""
    records = [each for each in accepted if isinstance(each, inspect.StructType) and isinstance(value, dict)]
    return [each for each in records if each.tag_field and value.get(each.tag_field) == each.tag] or records


def _cause(cause: str, value: Any, accepted: Sequence[inspect.Type]) -> Message:
    records = _records(accepted, value)
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", cause, re.DOTALL):
        keys = [key for each in records for key in (each.tag_field, *(field.name for field in each.fields)) if key]
        return _unknown_key(found[1], keys)
    if found := re.fullmatch(r"Object missing required field `(.*)`", cause):
        missing = msg("the key “{key}” is missing", key=found[1])
        if tags := [each.tag for each in records if each.tag_field == found[1]]:
            return msg("{missing}; give one of: {allowed}", missing=missing, allowed=_listed(tags))
        return missing
    if allowed := [one for each in accepted if isinstance(each, inspect.LiteralType) for one in each.values]:
        return msg("{value} is not one of the allowed values: {allowed}", value=_shown(value), allowed=_listed(allowed))
    if (found := re.match(r"Expected `array` of length (\d+)", cause)) and isinstance(value, list):
        return _wrong_length(value, int(found[1]))
    if found := re.fullmatch(r"Expected `(.*)`, got `.*`", cause):
        wrong = msg("expected {expected}, but found {found}", expected=found[1], found=_shown(value))
        return _with_bare_number(wrong, value) if found[1].startswith(("float", "int")) else wrong
    return _wrong_form(cause)


def _unknown_key(key: str, known: Sequence[str]) -> Message:
    plain = key.strip().lower()[:100]
    # People leave the unit off a key more often than they misspell it.
    alike = sorted(each for each in known if each == plain or each.startswith(f"{plain}_"))
    nearest = alike or get_close_matches(plain, known, 1)
    if nearest:
        return msg("the key “{key}” is unknown; the nearest is “{nearest}”", key=excerpt(key), nearest=nearest[0])
    return msg("the key “{key}” is unknown; the keys here are: {known}", key=excerpt(key), known=", ".join(known))


def _wrong_length(items: list[Any], length: int) -> Message:
    wrong = msg("expected {length} items, but found {count}", length=length, count=len(items))
    if length < len(items) <= 2 * length and sum(isinstance(item, int) for item in items) >= 2:
        return msg("{wrong}; a decimal comma splits a number in two, so use a point", wrong=wrong)
    return wrong


def _with_bare_number(wrong: Message, value: object) -> Message:
    if not isinstance(value, str) or not (found := _QUOTED_NUMBER.fullmatch(value)):
        return wrong
    number = ".".join(filter(None, (found[1], found[3])))
    if found[2] == ",":
        return msg("{wrong}, a text with a decimal comma; write {number} without quotes", wrong=wrong, number=number)
    return msg("{wrong}, a text; write {number} without quotes", wrong=wrong, number=number)


def _wrong_form(detail: str) -> Message:
    return msg("the value has the wrong form ({detail})", detail=excerpt(detail))


def _shown(value: object) -> str:
    return excerpt(repr(value) if isinstance(value, str) else json.dumps(value, default=repr, skipkeys=True))


def _listed(values: Sequence[object]) -> str:
    return ", ".join(map(json.dumps, values))
