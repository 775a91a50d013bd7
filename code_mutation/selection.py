"""The executions that reach a mutant, the most promising first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from code_mutation.coverage import at_import
from code_mutation.mutants import Mutant
from code_mutation.recordings import Recording
from ertms.stm.connections import BUS_PARTIES, Party


class Selection:
    def __init__(self, recordings: Sequence[Recording], sources: Mapping[str, str]) -> None:
        self._recordings = recordings
        self._at_import = {side: at_import(sources, side) for side in BUS_PARTIES}

    def _reaches(self, recording: Recording, mutant: Mutant) -> bool:
        imported = self._at_import[recording.task.side].get(mutant.file)
        if imported is None:
            return False
        # Any module may read a constant or a table, without running a line of the file that holds it.
        if not mutant.in_function or not imported.isdisjoint(mutant.lines):
            return True
        return not recording.lines.get(mutant.file, set()).isdisjoint(mutant.lines)

    def of(self, mutant: Mutant) -> list[Recording]:
        reaching = [each for each in self._recordings if self._reaches(each, mutant)]
        runs = Counter(line for each in reaching for line in each.lines_in_steps.get(mutant.file, ()))

        def promise(recording: Recording) -> tuple[bool, float, int]:
            # A case whose own steps run the file's rare lines is likely to be about that file.
            lines = recording.lines_in_steps.get(mutant.file, set())
            rarity = sum(1 / runs[line] for line in sorted(lines))
            return lines.isdisjoint(mutant.lines), -rarity, recording.end_us

        variants: Counter[tuple[str, Party]] = Counter()

        def turn(recording: Recording) -> int:
            variants[recording.task.case, recording.task.side] += 1
            return variants[recording.task.case, recording.task.side]

        return sorted(sorted(reaching, key=promise), key=turn)
