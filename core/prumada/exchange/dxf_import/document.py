"""From the bytes of a file to an ezdxf document, or to the reason why there is none."""

import codecs
import io
import logging
import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.lldxf.types import DXFTag, tag_type
from ezdxf.tools.codepage import toencoding

from prumada.exchange.dxf_import.limits import MAX_OBJECTS
from prumada.exchange.dxf_import.skipped import SkipLog
from prumada.files import decode_text, read_bytes
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.names import plain_name
from prumada.progress import CancelledError, Progress

# Without a handler, logging prints ezdxf's remarks about every imperfect file on standard error.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())

_BINARY_MARK = b"AutoCAD Binary DXF\r\n\x1a\x00"
_DWG_MARK = re.compile(rb"AC[12][0-9.]{2,4}")
_SECTION = re.compile(rb"^[ \t]*0[ \t]*\n\s*SECTION[ \t]*$", re.MULTILINE)
_END = re.compile(rb"\n[ \t]*(EOF\b|ENDSEC\s*\Z)")
_OBJECT = re.compile(rb"\n[ \t]*0[ \t]*\n[A-Z3]")
_BINARY_OBJECT = re.compile(rb"\0[A-Z3][A-Z_]{2,30}(?=\0)")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_VERSION = re.compile(rb"\$ACADVER\s+1\s+(AC\d{4})")
_FIRST_UTF8_VERSION = b"AC1021"
# A long text is split into chunks, so a space at the end of one is not padding.
_TEXT_CHUNK_CODE = 3
_TAGS_PER_REPORT = 5000
_BYTES_PER_BINARY_TAG = 9


def open_document(path: Path, log: SkipLog, progress: Progress) -> Drawing:
    activity = msg("Reading {name}", name=path.name)
    progress(0.0, activity)
    content = read_bytes(path)
    binary = content.startswith(_BINARY_MARK)
    if not binary:
        _reject_other_formats(path.name, content)
        content = _as_utf8(content)
    _require_whole_dxf(path.name, content, binary=binary)
    _require_few_objects(path.name, content, binary=binary)

    def report(position: int) -> None:
        progress(min(position / len(content), 1.0), activity)

    try:
        if binary:
            return Drawing.load(_binary_tags(content, report))
        return _load_text(content, log, report)
    except CancelledError:
        raise
    except Exception as error:  # On a damaged file ezdxf raises almost any built-in error.
        message = msg(
            "{name} is damaged ({cause}). Open it in a CAD program and save it again as DXF.",
            name=path.name,
            cause=readable_name(str(error))[:200] or type(error).__name__,
        )
        raise InputError("damaged-dxf", path.name, message) from error


def readable(text: str) -> str:
    """One line of valid Unicode, with the format's `\\U+` and `\\M+` escapes resolved."""
    if "\\" in text:
        text = re.sub(r"\\U\+[0-9a-fA-F]{4}", lambda code: decode_dxf_unicode(code[0].upper()), text)
        text = decode_mif_to_unicode(text)
    # The round trip joins surrogate pairs and replaces undecodable bytes, which JSON cannot hold.
    text = text.encode("utf-16", errors="surrogatepass").decode("utf-16", errors="replace")
    return re.sub(r"[\x00-\x1f]", " ", unicodedata.normalize("NFC", text)).strip()


def readable_name(text: str) -> str:
    """Of a layer, a block or a file, which the window shows in its lists and tips."""
    return plain_name(readable(text))


def _reject_other_formats(name: str, content: bytes) -> None:
    if not content.strip():
        raise InputError("empty-file", name, msg("{name} is empty.", name=name))
    if _DWG_MARK.match(content):
        message = msg("{name} is a DWG drawing. Open it in a CAD program and save it as DXF.", name=name)
        raise InputError("dwg-file", name, message)


def _require_whole_dxf(name: str, content: bytes, *, binary: bool) -> None:
    if not binary and not _SECTION.search(content):
        raise InputError("not-dxf", name, msg("{name} is not a DXF drawing.", name=name))
    if not (b"\0EOF\0" in content if binary else _END.search(content)):
        message = msg("{name} is cut short: its end is missing. Copy or export it again.", name=name)
        raise InputError("truncated-dxf", name, message)


def _require_few_objects(name: str, content: bytes, *, binary: bool) -> None:
    """Counted in the bytes, since ezdxf takes about a kilobyte for each."""
    starts = (_BINARY_OBJECT if binary else _OBJECT).finditer(content)
    if next(islice(starts, MAX_OBJECTS, None), None):
        message = msg(
            "{name} has more than the limit of {limit} objects. Export only the floor you need.",
            name=name,
            limit=MAX_OBJECTS,
        )
        raise InputError("drawing-too-large", name, message)


def _as_utf8(content: bytes) -> bytes:
    """The text in UTF-8 with Unix line ends, whatever the file was saved in or claims to be."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in content[:2]:
        content = decode_text(content).encode()
    content = content.removeprefix(codecs.BOM_UTF8).lstrip()
    for line_end in (b"\r\r\n", b"\r\n", b"\r"):
        content = content.replace(line_end, b"\n")
    if _is_utf8(content):
        return content
    declared, version = _CODE_PAGE.search(content), _VERSION.search(content)
    code_page = toencoding(declared[1].decode()) if declared else "cp1252"
    if version is None or version[1] < _FIRST_UTF8_VERSION:
        return content.decode(code_page, errors="replace").encode()
    # One bad string in a UTF-8 file must not garble all the others.
    return b"\n".join(
        line if _is_utf8(line) else line.decode(code_page, errors="replace").encode() for line in content.split(b"\n")
    )


def _is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def _load_text(content: bytes, log: SkipLog, report: Callable[[int], None]) -> Drawing:
    """The strict reader goes first, because the recovering one drops entities that it finds suspect."""
    try:
        document = Drawing.load(_text_tags(content, report))
        document.modelspace()
    except CancelledError:
        raise
    except Exception:
        # Escapes survive whichever encoding the recovering reader takes from the header.
        escaped = re.sub("[\x80-\uffff]", lambda letter: f"\\U+{ord(letter[0]):04X}", content.decode())
        document, _ = recover.read(_WatchedBytes(escaped.encode(), report))
        reason = msg("The file is damaged and was repaired: compare the result with the original drawing.")
        log.add("repaired", reason)
    return document


def _text_tags(content: bytes, report: Callable[[int], None]) -> Iterator[DXFTag]:
    source = io.BytesIO(content)
    for count, tag in enumerate(ascii_tags_loader(io.TextIOWrapper(source, encoding="utf-8"))):
        if count % _TAGS_PER_REPORT == 0:
            report(source.tell())
        # Some exporters write numbers with the decimal comma of the user's locale.
        if "," in tag.value and tag_type(tag.code) is float:
            tag = DXFTag(tag.code, tag.value.replace(",", "."))
        if tag.value.endswith((" ", "\t")) and tag.code != _TEXT_CHUNK_CODE:
            tag = DXFTag(tag.code, tag.value.rstrip())
        yield tag


def _binary_tags(content: bytes, report: Callable[[int], None]) -> Iterator[DXFTag]:
    for count, tag in enumerate(binary_tags_loader(content, errors="replace")):
        if count % _TAGS_PER_REPORT == 0:
            report(count * _BYTES_PER_BINARY_TAG)
        yield tag


class _WatchedBytes(io.BytesIO):
    """Reports while the recovering reader, which takes no callback, works through the lines."""

    def __init__(self, content: bytes, report: Callable[[int], None]) -> None:
        super().__init__(content)
        self._report = report
        self._lines_read = 0

    def readline(self, size: int | None = -1, /) -> bytes:
        self._lines_read += 1
        if self._lines_read % _TAGS_PER_REPORT == 0:
            self._report(self.tell())
        return super().readline(size)
