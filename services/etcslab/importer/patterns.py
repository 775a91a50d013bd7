"""The patterns of the phrase table, and how they are found among the words of a document."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from ertms.modes import Level, Mode
from etcslab.importer.reading.source import Column, Segment
from labcore.files.mistakes import suggest

MAX_FORMS = 256
MAX_PATTERN_WORDS = 60
MAX_GAP_WORDS = 40
GAP = "..."
SLOTS = ("message", "packet", "mark", "number", "word", "modes", "levels")

WORD = re.compile(
    r"[0-9]+(?:[.,][0-9]+)+|[^\W_]+|[^\w\s.,:;()\[\]|/'\"\u2018-\u201f\u2013\u2014\u2022\u2026-]"
)
"""Punctuation is no word. Any other sign is one, so that it is never passed over."""
_PIECE = re.compile(r"\[([^\[\]]*)\]|([^\s\[\]]+)|(\S)")
_LEVELS = {level.name.lower(): level.name for level in Level} | {"lntc": "NTC", "2": "L2", "3": "L3"}
_MODES = {mode.name: mode.name for mode in Mode}

Form: TypeAlias = tuple[str, ...]
"""One way to say a phrase: words in lower case, slots in angle brackets, and gaps."""


@lru_cache(maxsize=4096)
def words_in(text: str) -> Form:
    return tuple(word.lower() for word in WORD.findall(text))


def _choices(piece: str) -> list[Form]:
    if piece == GAP:
        return [(GAP,)]
    if slot := re.fullmatch(r"<([a-z]+)[0-9]?>", piece):
        if slot[1] not in SLOTS:
            raise ValueError(f"{piece} is no slot{suggest(slot[1], SLOTS)}")
        return [(piece,)]
    return [words_in(each) for each in piece.split("|")]


def _joined(choices: Sequence[Sequence[Form]]) -> list[Form]:
    products = list(itertools.islice(itertools.product(*choices), MAX_FORMS + 1))
    if len(products) > MAX_FORMS:
        raise ValueError(f"its options give more than the limit of {MAX_FORMS} forms")
    return [tuple(itertools.chain(*each)) for each in products]


def forms_of(pattern: str) -> list[Form]:
    """Raises ValueError."""
    choices = []
    for optional, piece, stray in _PIECE.findall(pattern):
        if stray:
            raise ValueError(f"a `{stray}` has no partner; brackets are not nested")
        choices.append(_choices(piece) if piece else [*_joined(list(map(_choices, optional.split()))), ()])
    forms = _joined(choices)
    if any(not form or GAP in (form[0], form[-1]) for form in forms):
        raise ValueError("a phrase begins and ends with a word or a slot")
    if any(len(form) > MAX_PATTERN_WORDS for form in forms):
        raise ValueError(f"a phrase has at most {MAX_PATTERN_WORDS} words; shorten it with {GAP}")
    return forms


class Word(NamedTuple):
    text: str
    segment: int


class Found(NamedTuple):
    words: tuple[int, ...]
    slots: dict[str, Any]


class PassageWords:
    """The words of a passage. `messages` has the name of each message by the word for it."""

    def __init__(self, segments: Sequence[Segment], messages: Mapping[str, str]) -> None:
        self.segments = segments
        self.words = [
            Word(text, index)
            for index, segment in enumerate(segments)
            for text in WORD.findall(re.sub(r"(?<=[a-z])(?=T[0-9])", " ", segment.text))
        ]
        self._lower = [word.text.lower() for word in self.words]
        self.leaps = False
        """Whether a phrase may go on in the next line, past the words of other columns."""
        self._messages = messages
        self._lines: dict[int | None, list[int]] = defaultdict(list)
        for index, word in enumerate(self.words):
            self._lines[segments[word.segment].line].append(index)

    def _beside(self, index: int) -> list[int]:
        """The next word of the same segment, if there is one."""
        same = index + 1 < len(self.words) and self.words[index + 1].segment == self.words[index].segment
        return [index + 1] * same

    def _following(self, index: int) -> list[int]:
        segment, beside = self.segments[self.words[index].segment], self._beside(index)
        below = [] if segment.line is None else self._lines.get(segment.line + 1, [])
        if not self.leaps:
            return beside or [each for each in below[:1] if each == index + 1]
        # Where the column is known, the words beside are its own, and none can be passed over.
        return beside if beside and segment.column is not Column.UNKNOWN else beside + below

    def _names(self, index: int, names: Mapping[str, str], texts: Sequence[str]) -> Found | None:
        """A list such as `SR, OS or LS`, or `L2/3`."""
        taken: list[int] = []
        while texts[index] in names and (taken or not texts[index].isdigit()):
            taken += range(taken[-1] + 1 if taken else index, index + 1)
            if not self._beside(index):
                break
            index += 2 if self._lower[index + 1] == "or" and self._beside(index + 1) else 1
        values = [names[texts[each]] for each in taken if texts[each] in names]
        return Found(tuple(taken), {"": values if len(values) > 1 else values[0]}) if taken else None

    def _slot(self, kind: str, index: int) -> Found | None:
        text = self.words[index].text
        value: Any = None
        if kind == "modes":
            return self._names(index, _MODES, [word.text for word in self.words])
        if kind == "levels":
            return self._names(index, _LEVELS, self._lower)
        if kind == "message":
            value = self._messages.get(text.lower())
        elif kind in ("packet", "number"):
            value = int(text) if re.fullmatch(r"[0-9]{1,12}", text) else None
        elif kind == "word" or re.fullmatch(r"T[0-9]{1,2}", text):
            value = text
        return None if value is None else Found((index,), {"": value})

    def _heads(self, element: str, index: int) -> Iterator[Found]:
        if element == GAP:
            taken = [index]
            while len(taken) <= MAX_GAP_WORDS:
                yield Found(tuple(taken), {})
                if not self._beside(taken[-1]):
                    return
                taken.append(taken[-1] + 1)
        elif len(element) > 1 and element.startswith("<"):
            if found := self._slot(element.strip("<>0123456789"), index):
                yield Found(found.words, {element: found.slots[""]})
        elif element == self._lower[index]:
            yield Found((index,), {})

    def _match(
        self, form: Form, index: int, taken: Collection[int], failed: set[tuple[int, int]]
    ) -> Found | None:
        if (len(form), index) in failed:
            return None
        for head in self._heads(form[0], index):
            if any(each in taken for each in head.words):
                break
            if len(form) == 1:
                return head
            # A gap stays in its line, or it would swallow the words of other columns.
            onward = self._beside if GAP in form[:2] else self._following
            for following in onward(head.words[-1]):
                if rest := self._match(form[1:], following, taken, failed):
                    return Found(head.words + rest.words, head.slots | rest.slots)
        failed.add((len(form), index))
        return None

    def find(self, form: Form, taken: Collection[int]) -> Iterator[Found]:
        """Yields each occurrence of the form that uses no word in `taken`, which may grow meanwhile."""
        failed: set[tuple[int, int]] = set()
        for index, text in enumerate(self._lower):
            if (text == form[0] or form[0][0] == "<") and (found := self._match(form, index, taken, failed)):
                yield found
