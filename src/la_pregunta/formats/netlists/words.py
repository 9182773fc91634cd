"""Splits lines into words. A comment begins with #, and a final backslash continues a line."""

from __future__ import annotations

from cython import bint, cast, int as i32, p_const_char, p_const_uchar


class Words:
    """A cursor over the words of a file. With `has_signs`, each of ( ) , = is a word too."""

    start: i32
    end: i32

    def __init__(self, source: bytes, has_signs: bint) -> None:
        self.source, self.length = source, len(source)
        self.text = cast(p_const_uchar, source)
        self.has_signs = has_signs

    def next_line(self) -> bint:
        """Moves to the first word of a line, once `next_word` has found no more in the last."""
        while not self.next_word():
            if self.end == self.length:
                return False
            self.end += 1
        return True

    def next_word(self) -> bint:
        text, position = self.text, self.end
        while position < self.length and text[position] != ord("\n"):
            is_continued = self.continues_line(position)
            if is_continued or text[position] == ord("#"):
                while position < self.length and text[position] != ord("\n"):
                    position += 1
                position += is_continued and position < self.length
            elif text[position] <= ord(" "):
                position += 1
            else:
                break
        self.start = position
        if self.is_sign(text[position]):
            position += 1
        else:
            while text[position] > ord(" ") and text[position] != ord("#"):
                if self.is_sign(text[position]) or self.continues_line(position):
                    break
                position += 1
        self.end = position
        return self.end > self.start

    def continues_line(self, position: i32) -> bint:
        if self.text[position] != ord("\\"):
            return False
        position += 1
        while self.text[position] in b" \t\r":
            position += 1
        return self.text[position] == ord("\n") or position == self.length

    def is_sign(self, letter: i32) -> bint:
        return self.has_signs and letter in b"(),="

    def says(self, word: p_const_char) -> bint:
        """Tells whether the present word is this lower-case one, in any letter case."""
        for place in range(self.end - self.start):
            letter: i32 = self.text[self.start + place]
            if (letter | 32 if ord("A") <= letter <= ord("Z") else letter) != word[place]:
                return False
        return not word[self.end - self.start]

    def word(self) -> str:
        return self.source[self.start : min(self.end, self.start + 60)].decode(errors="replace")
