"""Reads a file or a stream to its end, and unpacks gzip, bzip2 and xz, within the size limit."""

from __future__ import annotations

import io
import os
import stat

from la_pregunta import limits
from la_pregunta.deadline import Deadline
from la_pregunta.errors import FileError, LimitError, printable
from la_pregunta.formats.detection import is_binary_aiger
from la_pregunta.native.memory import ascii_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


_CHUNK = 1 << 22
_LARGE = 1 << 18
_DOCUMENTS = (b"PK", b"%PDF", b"GIF")
_TRUSTED = 1 << 27  # bytes of an archive's content


def read_path(path: str, deadline: Deadline) -> bytes:
    try:
        with open(path, "rb", buffering=0) as stream:
            return read_descriptor(stream.fileno(), deadline)
    except (FileError, LimitError):
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise FileError(f"cannot read {printable(path)}: {cause}") from None


def read_large_text(path: str, deadline: Deadline) -> str | None:
    """The text of a large ASCII file, without a copy as bytes. None leaves it to `read_path`."""
    try:
        status = os.stat(path)
        if not (stat.S_ISREG(status.st_mode) and _LARGE <= status.st_size <= limits.MAX_TEXT_BYTES):
            return None
        with open(path, "rb") as stream:

            def read(size: int) -> bytes:
                deadline.check()
                return stream.read(size)

            opening = stream.read(4096)
            if (
                opening.startswith((*_DOCUMENTS, b"BZh"))
                or b"\0" in opening
                or is_binary_aiger(opening)
            ):
                return None
            stream.seek(0)
            text = ascii_text(status.st_size, read)
            return None if stream.read(1) else text
    except (OSError, ValueError):
        return None


def read_descriptor(descriptor: int, deadline: Deadline) -> bytes:
    status = os.fstat(descriptor)
    is_file = stat.S_ISREG(status.st_mode)
    if is_file:
        _require_within_limit(status.st_size)

    def next_chunk() -> bytes:
        # A pipe that stays silent must not outlast the time limit.
        while not is_file and os.name == "posix" and deadline.remaining < float("inf"):
            from select import select

            if select([descriptor], [], [], min(deadline.remaining, 60))[0]:
                break
            deadline.check()
        return os.read(descriptor, 16 * _CHUNK if is_file and status.st_size > _CHUNK else _CHUNK)

    return _collect(next_chunk, deadline)


def unpack(data: bytes, deadline: Deadline) -> bytes:
    """Returns the content of an archive, or other data as it is."""
    if data.startswith(b"\x1f\x8b"):
        kind, module = "gzip", "gzip"
    elif data.startswith(b"BZh") and data[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        kind, module = "bzip2", "bz2"
    elif data.startswith(b"\xfd7zXZ\x00"):
        kind, module = "xz", "lzma"
    else:
        _refuse_other_packing(data)
        return data
    try:
        with __import__(module).open(io.BytesIO(data)) as archive:
            chunks = []
            while archive.tell() < _TRUSTED:
                chunks.append(archive.read(_CHUNK))
                if len(chunks[-1]) < _CHUNK:
                    _require_within_limit(archive.tell())
                    return b"".join(chunks)
                deadline.check()
            # The rest is measured before it is kept, so that an endless archive costs no memory.
            chunks.clear()
            while archive.read(_CHUNK):
                deadline.check()
                _require_within_limit(archive.tell())
            archive.seek(0)
            return _collect(lambda: archive.read(_CHUNK), deadline)
    except Exception as error:
        if isinstance(error, OSError | EOFError) or type(error).__module__ in ("zlib", "_lzma"):
            raise FileError(f"the {kind} archive is damaged or cut short: {error}") from None
        raise


def _refuse_other_packing(data: bytes) -> None:
    if data.startswith(_DOCUMENTS) or b"\0" in data[:4096]:
        from la_pregunta.formats.foreign import refuse_document

        refuse_document(data)
    if data.startswith((b"PK\x03\x04", b"\x28\xb5\x2f\xfd")):
        raise FileError("zip and zstd archives are not read; unpack it, or use gzip, bzip2 or xz")


def _collect(next_chunk: Callable[[], bytes], deadline: Deadline) -> bytes:
    chunks: list[bytes] = []
    size = 0
    while chunk := next_chunk():
        if chunks:
            deadline.check()
        size += len(chunk)
        _require_within_limit(size)
        chunks.append(chunk)
    return b"".join(chunks)


def _require_within_limit(size: int) -> None:
    if size > limits.MAX_TEXT_BYTES:
        raise LimitError("the input, unpacked, is larger than the limit of 1 GiB")
