"""The arguments of a procedure or a named message."""

from __future__ import annotations

from typing import Any

from etcslab.cases.library import mapping
from etcslab.cases.quantities import UNITS
from etcslab.cases.readers import without_unit
from etcslab.cases.scope import Scope
from labcore.files.mistakes import Findings, Mistake, Place, located, suggest


def _units(node: Any, parameters: dict[str, Any], place: Place) -> dict[Any, str]:
    """The unit of each parameter that has one, under the parameter's own spelling."""
    declared, units = mapping(node, place, "units"), {}
    for name, unit in declared.items():
        at = declared.places[name]
        if str(name).lower() not in parameters:
            raise Mistake(at, f"{name} is no parameter, so it has no unit{suggest(name, parameters)}")
        if str(unit).lower() not in UNITS:
            raise Mistake(at, f"{name}: {unit} is no unit{suggest(unit, UNITS)}")
        units[parameters[str(name).lower()]] = unit
    return units


def arguments_of(
    what: str, parameters: Any, units: Any, given: Any, place: Place, scope: Scope
) -> dict[str, Any]:
    """Those given and the defaults. Where a parameter has a unit, a quantity becomes a number of that."""
    defaults, given = mapping(parameters, place, "parameters"), mapping(given, place, "with")
    names = {str(name).lower(): name for name in defaults}
    units = _units(units, names, place) if units else {}
    arguments: dict[str, Any] = {}
    findings = Findings()

    def take(name: str, value: Any, at: Place) -> None:
        if name in units:
            with findings, located(at, f"{name}: "):
                value = without_unit(scope, units[name], value)
        arguments[name] = value

    for name, value in given.items():
        if str(name).lower() not in names:
            raise Mistake(given.places[name], f"{what} has no parameter {name}{suggest(name, defaults)}")
        take(names[str(name).lower()], value, given.places[name])
    for name, default in defaults.items():
        if name not in arguments:
            if default is None:
                raise Mistake(place, f"{what} needs `with: {{{name}: ...}}`")
            at = defaults.places[name]
            take(name, scope.with_parameters(arguments).fill(default, at), at)
    findings.raise_any()
    return arguments
