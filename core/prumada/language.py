"""Messages stay untranslated until they are shown, so a board and the window may differ in language."""

import json
import re
from dataclasses import dataclass
from functools import cache

from prumada_data import LOCALE


@dataclass(frozen=True, slots=True)
class Message:
    """An English `str.format` template with its values, which may be messages too."""

    template: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return ENGLISH(self)


def msg(template: str, /, **values: object) -> Message:
    """Mark a template for the catalogue and bind its values."""
    return Message(template, tuple(values.items()))


@dataclass(frozen=True, slots=True)
class Language:
    """Renders messages. Bind one to the name `tr`, which is what the catalogue test looks for."""

    code: str

    def __call__(self, message: Message | str, /, **values: object) -> str:
        if isinstance(message, Message):
            values = dict(message.values)
            message = message.template
        rendered = {key: self(value) if isinstance(value, Message) else value for key, value in values.items()}
        return _catalogue(self.code).get(message, message).format(**rendered)


ENGLISH = Language("en")
PORTUGUESE = Language("pt_BR")


@cache
def _catalogue(code: str) -> dict[str, str]:
    if code == ENGLISH.code:
        return {}
    # Babel, which writes the file, takes several times as long to read it. Its strings are escaped as JSON's are.
    text = (LOCALE / f"{code}.po").read_text(encoding="utf-8").replace('"\n"', "")
    pairs = re.findall(r'^msgid (".+")\nmsgstr (".+")$', text, re.MULTILINE)
    return dict(json.loads("[" + ",".join(f"[{source},{translation}]" for source, translation in pairs) + "]"))
