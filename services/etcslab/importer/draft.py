"""A case while it is being imported: what is settled, what is open, and what its document has wrong."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from etcslab.importer.phrases import ParsedPassage, filled
from etcslab.importer.reading.source import Passage, SourceCase
from etcslab.importer.tables import Tables
from labcore.files.quantities import seconds


class UnsettledError(Exception):
    """A step or a condition stays open. The argument says why."""


class Finding(NamedTuple):
    about: str
    reason: str
    passage: Passage


def literal(text: str) -> str:
    """Escapes the document's text, since a case file would read `$` as a parameter."""
    return text.replace("$", "$$")


@dataclass
class Draft:
    source: SourceCase
    tables: Tables
    open_items: list[Finding] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    choices: list[str] = field(default_factory=list)
    """The values that the tables supplied where the document leaves one open or gives another."""
    needs: list[dict[str, Any]] = field(default_factory=list)
    parameters: dict[str, Any] = field(default_factory=dict)
    settled_steps: int = 0

    def leave_open(self, about: str, passage: Passage, reason: str) -> None:
        if (finding := Finding(about, reason, passage)) not in self.open_items:
            self.open_items.append(finding)

    def report(self, about: str, passage: Passage, error: str) -> None:
        if all((about, error) != each[:2] for each in self.errors):
            self.errors.append(Finding(about, error, passage))

    def take_needs(self, reading: ParsedPassage) -> None:
        self.needs += [filled(phrase.needs, slots) for phrase, slots, _ in reading.said]

    def all_needs(self) -> dict[str, Any]:
        """The case's `needs`.

        A `depending_on` stands for the whole mapping, so it would hide any other need.
        """
        given = [each for each in (*self.needs, self.tables.entries("needs")) if each]
        merged = {option: value for each in given for option, value in each.items()}
        for each in given:
            hides = "depending_on" in merged and each != merged
            if hides or any(merged[option] != value for option, value in each.items()):
                self.leave_open("needs", self.source.heading, f"{each} and {merged} cannot be joined")
        return merged

    def limit(self, passage: Passage) -> str:
        """The time limit of an output for which the document gives none."""
        if "limit" not in self.parameters:
            limit_us = self.tables.last("limit")
            self.parameters["limit"] = seconds(limit_us) if limit_us else "open"
            if limit_us:
                self.choices.append(f"An output with no time limit in the source has {seconds(limit_us)}.")
            else:
                self.leave_open("limit", passage, "the document gives no time limit; give `limit` in a table")
        return "$limit"
