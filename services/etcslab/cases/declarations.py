"""What a lab file changes in the cases: the delays that it declares, and the definitions that it replaces."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from etcslab.cases.changes import DeclaredDelay, Replacement
from etcslab.cases.library import library_for
from etcslab.cases.model import CaseFile, DelayModel
from labcore.files.mistakes import Mistake, suggest
from labcore.files.nodes import place_of
from labcore.labfile.lab import Lab


def declared_in(lab: Lab, identity: str, table: dict[str, DelayModel]) -> Iterator[DeclaredDelay]:
    own = next((each for name, each in lab.delays.items() if name.lower() == identity.lower()), {})
    listed = {name.lower(): value_us for name, value_us in own.items()}
    for name, delay in table.items():
        value_us = listed.get(name.lower())
        by_default = value_us is None
        # A reference device has its own values, which a supplier's default must not cut short.
        if by_default and lab.device(delay.of).equipment == "real":
            value_us = delay.reference if lab.default_delay == "reference" else lab.default_delay
        if value_us is not None:
            yield DeclaredDelay(identity, name, delay.of, delay.title, value_us, delay.reference, by_default)


def declared_delays(lab: Lab, cases: Sequence[CaseFile]) -> list[DeclaredDelay]:
    """The delays that the lab file declares for the functional identities of these cases."""
    found = {
        (each.identity, each.name): each
        for case in (cases if lab.delays or lab.default_delay is not None else ())
        for identity in [case.functional_identity]
        for each in declared_in(lab, identity, library_for(lab, case).delays[identity])
    }
    return list(found.values())


def undeclared_delays(lab: Lab, cases: Sequence[CaseFile], sides: Collection[str]) -> list[DeclaredDelay]:
    """The other delays that the devices on these sides have, with the reference's values."""
    tables: dict[str, dict[str, DelayModel]] = {}
    for case in cases:
        if (identity := case.functional_identity) not in tables:
            tables[identity] = library_for(lab, case).delays[identity]
        tables[identity] = tables[identity] | case.delays
    return [
        DeclaredDelay(identity, name, delay.of, delay.title, delay.reference, delay.reference)
        for identity, table in tables.items()
        for declared in [{each.name for each in declared_in(lab, identity, table)}]
        for name, delay in table.items()
        if name not in declared and delay.of in sides
    ]


def replacements(lab: Lab, cases: Sequence[CaseFile]) -> list[Replacement]:
    found = (
        each for case in (cases if lab.procedures else ()) for each in library_for(lab, case).replacements
    )
    return list(dict.fromkeys(found))


def check_delays(lab: Lab, cases: Sequence[CaseFile]) -> None:
    """Refuses an unknown delay. A misspelt one must not leave the reference's value in force unnoticed."""
    tables: dict[str, set[str]] = {}
    for case in [None, *cases] if lab.delays else [None]:
        for identity, table in library_for(lab, case).delays.items():
            tables.setdefault(identity.lower(), set()).update(table)
    node = lab.raw("delays")
    for identity, declared in (node or {}).items():
        place, known = place_of(node, identity, lab.where()), tables.get(str(identity).lower())
        # Another identity may be that of a user's case that is not in this run.
        if known is None and str(identity).startswith(("074", "076")):
            raise Mistake(place, f"there is no identity {identity} with delays{suggest(identity, tables)}")
        for name in declared if declared and known is not None else ():
            if name.lower() not in map(str.lower, known or ()):
                hint = suggest(name, sorted(known or ()))
                raise Mistake(place_of(declared, name, place), f"{identity} has no delay {name}{hint}")
