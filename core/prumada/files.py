"""Reading text as people save it, and writing without ever leaving half a file."""

import codecs
import errno
import os
import re
import stat
import time
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from prumada.findings import InputError
from prumada.language import Message, msg

MAX_FILE_MB = 200
_DRAFT_PATTERN = ".prumada-????????-????????.tmp"
_ABANDONED_AFTER_SECONDS = 3600


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_MB * 2**20 + 1)
    except OSError as error:
        message = msg("Cannot read {path}: {cause}.", path=str(path), cause=error.strerror)
        raise InputError("unreadable-file", path.name, message) from error
    if len(content) > MAX_FILE_MB * 2**20:
        message = msg("{name} is larger than the limit of {limit} MB.", name=path.name, limit=MAX_FILE_MB)
        raise InputError("file-too-large", path.name, message)
    return content


def decode_text(content: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are not UTF-8 are read as Windows-1252."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", errors="replace")
    text = content.decode("utf-8-sig", errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def write_bytes(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole. Raises InputError."""
    write_files({path: content})


def write_files(contents: Mapping[Path, bytes], like: Path | None = None) -> None:
    """Replace the files once every one is known to be writable and has a whole draft on the disk.

    The first is tried first and replaced last, so if it is new they all are. A link is followed. Each file keeps its
    permissions, or takes those of `like`. Raises InputError.
    """
    targets = {path: Path(os.path.realpath(path)) for path in contents}
    drafts = {path: each.with_name(f"{_draft_prefix(each)}{os.urandom(4).hex()}.tmp") for path, each in targets.items()}
    for path, target in targets.items():
        with _explaining_failure(path):
            target.parent.mkdir(parents=True, exist_ok=True)
            _require_writable(target)
        _remove_abandoned_drafts(target)
    try:
        for path, content in contents.items():
            with _explaining_failure(path):
                _write_draft(drafts[path], content, like or targets[path])
        for path, draft in reversed(drafts.items()):
            with _explaining_failure(path):
                draft.replace(targets[path])
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
    for folder in {target.parent for target in targets.values()}:
        _sync_folder(folder)


def _require_writable(target: Path) -> None:
    """Renaming over a file ignores its own protection, so that is tried first."""
    if not target.exists():
        return
    if not target.is_file():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    if _is_read_only(target):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    os.close(os.open(target, os.O_WRONLY))


def _is_read_only(path: Path) -> bool:
    return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def _write_draft(draft: Path, content: bytes, like: Path) -> None:
    with draft.open("xb") as file:
        _copy_permissions(like, draft)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _copy_permissions(source: Path, draft: Path) -> None:
    """As far as the user may, and the disk has any."""
    with suppress(OSError):
        old = source.stat()
        if hasattr(os, "chown"):
            for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
                with suppress(OSError):
                    os.chown(draft, owner, group)
        draft.chmod(stat.S_IMODE(old.st_mode))


def _sync_folder(folder: Path) -> None:
    """So that the renaming outlasts a power cut. Windows and some network disks do not offer this."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _draft_prefix(target: Path) -> str:
    """A checksum stands for the name, which may already be as long as names can be. A backup goes by its file's."""
    return f".prumada-{zlib.crc32(os.fsencode(target.name.removesuffix('.bak'))):08x}-"


def _remove_abandoned_drafts(target: Path) -> None:
    """A recent draft of another file may belong to a save that is still under way."""
    with suppress(OSError):
        for draft in target.parent.glob(_DRAFT_PATTERN):
            with suppress(OSError):
                age = time.time() - draft.stat().st_mtime
                if draft.name.startswith(_draft_prefix(target)) or age > _ABANDONED_AFTER_SECONDS:
                    draft.unlink()


@contextmanager
def _explaining_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = msg("Cannot write {path}: {cause}.", path=str(path), cause=_cause_and_cure(error, path))
        raise InputError("unwritable-file", path.name, message) from error


def _cause_and_cure(error: OSError, path: Path) -> Message:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return msg("the disk is full. Free some space, or save on another disk")
    if error.errno == errno.EFBIG:
        return msg("the file is larger than this disk allows. Save on another disk")
    if error.errno == errno.EISDIR:
        return msg("a folder or a device has that name. Choose another name")
    if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.ETXTBSY):
        return msg("{cause}. Try another name or folder", cause=error.strerror or repr(error))
    with suppress(OSError):
        target = Path(os.path.realpath(path))
        if target.exists() and error.errno != errno.EROFS:
            if _is_read_only(target):
                return msg("the file is read-only. Save under another name, or allow writing to it")
            # Windows denies access to a file that is held open, just as it does to a protected one.
            if str(target) in (str(error.filename), str(error.filename2)):
                return msg("it seems to be open in another program. Close it there, or save under another name")
    return msg("the folder is read-only, or you may not write in it. Save in another folder")
