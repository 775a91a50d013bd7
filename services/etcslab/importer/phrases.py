"""Accounts for every word of a passage by the phrase table."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from etcslab.importer.patterns import PassageWords, words_in
from etcslab.importer.reading.source import Segment
from etcslab.importer.tables import Phrase, Tables

MAX_WORDS = 1000

_NEVER_A_LABEL = {"no", "not", "non", "none", "never", "without", "only", "if", "unless", "or", "optional"}


class FoundPhrase(NamedTuple):
    phrase: Phrase
    slots: dict[str, Any]
    segment: Segment


@dataclass
class ParsedPassage:
    said: list[FoundPhrase] = field(default_factory=list)
    """The phrases, in the order of the text."""
    packets: set[int] = field(default_factory=set)
    others: list[str] = field(default_factory=list)
    """The words that no phrase holds."""

    def unknown(self, tables: Tables, labels: Iterable[str] = ()) -> str:
        """Why it is not understood, if it is not. `labels` describe the messages that it is about."""
        repeated = {word for label in labels for word in words_in(label) if word.isalpha()} - _NEVER_A_LABEL
        unknown = [word for word in self.others if word.lower() not in tables.words | repeated]
        listed = " ".join(unknown[:30]) + " ..." * (len(unknown) > 30)
        return f"no phrase accounts for: {listed}" if unknown else ""


def filled(node: Any, slots: Mapping[str, Any]) -> Any:
    """A copy of a phrase's meaning with the values of its slots."""
    if isinstance(node, dict):
        return {_in_text(key, slots): filled(value, slots) for key, value in node.items()}
    if isinstance(node, list):
        return [filled(item, slots) for item in node]
    return slots[node] if isinstance(node, str) and node in slots else _in_text(node, slots)


def _in_text(node: Any, slots: Mapping[str, Any]) -> Any:
    for slot, value in slots.items() if isinstance(node, str) else ():
        node = node.replace(slot, str(value))
    return node


def read_phrases(
    segments: Sequence[Segment], tables: Tables, meanings: set[str], messages: Mapping[str, str]
) -> ParsedPassage:
    """Finds the phrases that have one of these `meanings`. Remarks may overlap them, and hide none."""
    wording = PassageWords(segments, messages)
    if not wording.words:
        return ParsedPassage()
    if len(wording.words) > MAX_WORDS:
        return ParsedPassage(others=[f"(more than the limit of {MAX_WORDS} words)"])
    reading, said = ParsedPassage(), {}
    taken: set[int] = set()
    remarked: set[int] = set()
    interleaved = any(segment.line is not None for segment in segments)
    for leaps, (form, phrase) in itertools.product((False, True)[: 1 + interleaved], tables.phrases):
        wording.leaps = leaps
        kinds = phrase.meanings
        if not kinds <= meanings:
            continue
        for found in wording.find(form, taken if kinds else ()):
            (taken if kinds else remarked).update(found.words)
            reading.packets |= {value for slot, value in found.slots.items() if slot.startswith("<packet")}
            if kinds:
                said[found.words[0]] = FoundPhrase(
                    phrase, found.slots, segments[wording.words[found.words[0]].segment]
                )
    covered = taken | remarked
    reading.said = [said[index] for index in sorted(said)]
    reading.others = [word.text for index, word in enumerate(wording.words) if index not in covered]
    return reading
