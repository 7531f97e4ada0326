"""Guards on names, and on other text that boards and the window show."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from prumada.findings import InputError
from prumada.language import msg

MAX_TEXT_LENGTH = 500

_CONTROL = re.compile(r"[\x00-\x1f]")
# Qt shows a text that looks like HTML as HTML, and opens the files that such tags name.
_LOADING_TAG = re.compile(r"<\s*(?:img|link|style|[a-z][^>]*=)", re.IGNORECASE)
# No language in Latin letters has four accents in a row, but Chinese or Cyrillic read as Latin has little else.
_ACCENT_RUN = re.compile("[\xa1-\u017f]{4,}")
_FEWEST_DISTINCT = 3  # so that a rule of dots or degree signs is not taken for one
# An undecodable byte, or a letter of UTF-8 that was read as Windows-1252 and saved again.
_BROKEN_LETTER = re.compile("\ufffd|Ã[¡-¯³-µº]")


def require_plain_text(key: str, text: str) -> None:
    if len(text) > MAX_TEXT_LENGTH:
        cause = msg("is longer than {limit} characters", limit=MAX_TEXT_LENGTH)
    elif _CONTROL.search(text):
        cause = msg("holds a line break, a tab or another control character")
    elif _LOADING_TAG.search(text):
        cause = msg("holds an HTML tag")
    else:
        return
    raise InputError("bad-text", key, msg("{key}: “{text}” {cause}.", key=key, text=excerpt(text), cause=cause))


def plain_name(text: str) -> str:
    """A name from another program, changed as little as `require_plain_text` needs."""
    name = _CONTROL.sub(" ", text[:MAX_TEXT_LENGTH])
    return name.replace("<", "‹") if _LOADING_TAG.search(name) else name


def excerpt(text: str) -> str:
    """Enough of a faulty text to find it by, and harmless wherever a message is shown."""
    return plain_name(text if len(text) <= 40 else text[:40] + "…")


def is_garbled(text: str) -> bool:
    """Whether it seems to have been read in the wrong code page."""
    runs = _ACCENT_RUN.findall(text)
    return any(len(set(run)) >= _FEWEST_DISTINCT for run in runs) or bool(_BROKEN_LETTER.search(text))


def require_unique(key: str, names: Iterable[str]) -> None:
    """Names that differ only in their spaces, or in how an accent is encoded, look alike and count as one."""
    counts: Counter[str] = Counter()
    for name in names:
        require_plain_text(key, name)
        counts[" ".join(unicodedata.normalize("NFC", name).split())] += 1
    for name, count in counts.items():
        if not name:
            raise InputError("blank-name", key, msg("{key}: a name is blank.", key=key))
        if count > 1:
            message = msg("{key}: the name “{name}” is used more than once.", key=key, name=name)
            raise InputError("duplicate-name", name, message)


def require_known(element: str, key: str, name: str | None, known: Sequence[str]) -> None:
    if name is not None and name not in known:
        message = msg(
            "{element}: {key} is “{name}”, which is not one of: {known}.",
            element=element,
            key=key,
            name=excerpt(name),
            known=", ".join(known) or "—",
        )
        raise InputError("unknown-name", element, message)
