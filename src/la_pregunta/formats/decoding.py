"""The one place where bytes become text, and where pasted text becomes plain."""

from __future__ import annotations

from la_pregunta import limits
from la_pregunta.errors import FileError, LimitError

_MARKED = (
    (b"\xff\xfe\x00\x00", "utf-32"),
    (b"\x00\x00\xfe\xff", "utf-32"),
    (b"\xff\xfe", "utf-16"),
    (b"\xfe\xff", "utf-16"),
    (b"\xef\xbb\xbf", "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """Decodes UTF-8, -16 or -32 where the bytes show it, and otherwise Windows-1252."""
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if encoding is None and b"\x00" in data[:4096]:
        even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
        if (
            len(data) % 2
            or 2 * min(even, odd) > max(even, odd)
            or 16 * (even + odd) < len(data[:4096])
        ):
            raise FileError("the input is not text: it holds NUL bytes")
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise FileError(f"the {error.encoding} text is damaged or cut short") from None
    return _decode_mixed(data)


def _decode_mixed(data: bytes) -> str:
    """Decodes each line by itself, so that one old comment does not garble the UTF-8 around it."""
    windows = {
        code: bytes([code]).decode("cp1252", errors="ignore") or chr(code)
        for code in range(0x80, 0xA0)
    }
    lines = []
    for line in data.splitlines(keepends=True):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError as error:
            if error.reason == "unexpected end of data" and not line[: error.start].isascii():
                raise FileError("the UTF-8 text is cut short in a character") from None
            lines.append(line.decode("latin-1").translate(windows))
    return "".join(lines)


def tidy(text: str) -> str:
    """Makes line ends plain, and outside quoted names also spaces, dashes, quotes and brackets."""
    if len(text) > limits.MAX_TEXT_BYTES:
        raise LimitError("the input is larger than the limit of 1 GiB")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\x1a" in text[-8:]:
        text = text.rstrip("\x1a\n")
    if text.isascii():
        return text
    from la_pregunta.formats.pasted import make_plain

    return make_plain(text)
