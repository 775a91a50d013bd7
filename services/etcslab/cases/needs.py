"""What a case `needs` of the device: sets it on a reference, and rules out equipment that lacks it."""

from __future__ import annotations

import dataclasses
import json
from typing import Any

from ertms.stm.connections import MULTICAST_NID_STM, Party
from etcslab.cases.library import mapping
from etcslab.cases.messages import split
from etcslab.cases.plan import Plan
from etcslab.cases.scope import Scope
from etcslab.cases.states import by_nid_stm
from etcslab.cases.verdicts import Verdict
from labcore.emulation.liberties import options_of, train_with
from labcore.files.mistakes import Mistake, Place, located
from labcore.files.models import choose, fold, listed
from labcore.files.nodes import Map
from labcore.labfile.bundled_trains import BUNDLED_TRAINS
from labcore.labfile.dmi import UNIFIED, bundled_name
from labcore.labfile.lab import Lab, option_value
from labcore.labfile.options import OnboardOptions

_IDENTITY = "nid_stm"
_CONFIGURATIONS = "dmi_configurations"
_TRAIN = "train"
TRAIN_OPTIONS = ("service_brake_command", "traction_cut_off_interface")
"""The parts of the train's description that steps can ask for, like options."""


def _as_written(value: Any) -> str:
    """The value as a lab file spells it."""
    return json.dumps(value, default=dataclasses.asdict, ensure_ascii=False).replace('"', "")


def _is_range(node: Any) -> bool:
    return isinstance(node, dict) and bool(node) and set(node) <= {"min", "max"}


def _nearest(has: int | None, node: Any, place: Place) -> int:
    if not (_is_range(node) and all(type(each) is int for each in node.values())):
        raise Mistake(place, "this needs whole numbers under `min`, `max` or both")
    value = next(iter(node.values())) if has is None else has
    value = max(value, node.get("min", value))
    return int(min(value, node.get("max", value)))


def _with_identity(plan: Plan, needs: Map, scope: Scope, lab: Lab) -> Scope:
    """Gives X the nearest NID_STM that the case can use. A real STM has only its own."""
    has, place = scope.parameters["X"], needs.places[_IDENTITY]
    node = needs.pop(_IDENTITY)
    nid_stm = _nearest(has, node, place)
    if not 0 <= nid_stm < MULTICAST_NID_STM:
        raise Mistake(place, f"{nid_stm} is no NID_STM")
    if nid_stm != has and (not lab.stm.takes(_IDENTITY) or nid_stm in lab.stm_identities.values()):
        wanted = " and ".join(f"{key} {value}" for key, value in node.items())
        reason = f"it needs an STM whose NID_STM has {wanted}, and X in the lab file is {has}"
        plan.ruled_out = plan.ruled_out or (Verdict.NOT_APPLICABLE, reason)
    scope.context.globals["X"] = nid_stm
    return scope.with_parameters({"X": nid_stm, "stm": nid_stm})


def _needed(plan: Plan, name: str, node: Any, place: Place) -> tuple[str, Any, Any]:
    """The option, the value that the device has, and the nearest value that serves."""
    options: Any = getattr(plan, plan.side)
    has = getattr(options, name, None)
    if _is_range(node) and not isinstance(has, tuple | dict):
        return name, has, option_value(options, name, _nearest(has, node, place), place)[1]
    partial = isinstance(node, dict) and node and set(node) <= {"includes", "excludes"}
    if not (partial and isinstance(has, tuple | dict)):
        key, value = option_value(options, name, node, place)
        return key, has, has if isinstance(has, tuple) and set(value) == set(has) else value
    included, excluded = (
        [each for each, _ in listed(node.get(key, []), place)] for key in ("includes", "excludes")
    )
    if isinstance(has, dict):
        _, entries = option_value(options, name, node.get("includes", {}), place)
        return name, has, {key: has[key] for key in has if key not in excluded} | entries
    (_, wanted), (_, unwanted) = (option_value(options, name, each, place) for each in (included, excluded))
    return name, has, tuple(each for each in dict.fromkeys((*has, *wanted)) if each not in unwanted)


def _dmi_configurations(has: dict[int, Any], node: Any, place: Place, lab: Lab) -> dict[int, Any]:
    """The nearest that serve: each STM that is named has one of its own, and `others` rules the rest."""
    others, named = split(mapping(node, place, _CONFIGURATIONS), ("others",))
    stms, stored = by_nid_stm(named, place), dict(has)
    for nid_stm, wanted in stms.items():
        choices = [
            option_value(OnboardOptions(), _CONFIGURATIONS, {nid_stm: each}, at)[1][nid_stm]
            for each, at in listed(wanted, stms.places[nid_stm])
        ]
        if not choices:
            raise Mistake(stms.places[nid_stm], "the list is empty")
        if has.get(nid_stm, UNIFIED) not in choices:
            stored[nid_stm] = choices[0]
    if not others:
        return stored
    if fold(others["others"]) == "none":
        return {nid_stm: each for nid_stm, each in stored.items() if nid_stm in stms or each == UNIFIED}
    played = [nid_stm for name, nid_stm in lab.all_stm_identities.items() if name not in ("X", "N")]
    free = (each for each in (*played, *range(MULTICAST_NID_STM)) if each not in stored and each not in stms)
    for each, at in listed(others["others"], place):
        with located(at):
            if (name := bundled_name(each)) not in stored.values():
                stored[next(free)] = name
    return stored


def _rule_out_unwanted(plan: Plan, name: str, node: Any, place: Place) -> None:
    if "not" in node:
        key, has, unwanted = _needed(plan, name, node["not"], place)
        if has == unwanted:
            reason = (
                f"it needs the {plan.side} option {key} to be other than the lab file's {_as_written(has)}"
            )
            plan.ruled_out = plan.ruled_out or (Verdict.NOT_APPLICABLE, reason)


def _set_options(plan: Plan, needs: Map, lab: Lab) -> None:
    for name, node in needs.items():
        # What a liberty declares is as fixed as the options of real equipment.
        fixed = not lab.device(plan.side).takes(name) or name in options_of(plan.liberties)
        if isinstance(node, dict) and "reference" in node and set(node) <= {"reference", "not"}:
            if fixed:
                _rule_out_unwanted(plan, name, node, needs.places[name])
                continue
            node = node["reference"]
        if name == _CONFIGURATIONS and plan.side is Party.ONBOARD:
            key, has = name, plan.onboard.dmi_configurations
            value = _dmi_configurations(has, node, needs.places[name], lab)
        else:
            key, has, value = _needed(plan, name, node, needs.places[name])
        if has != value and fixed:
            wanted, declared = _as_written(value), _as_written(has)
            reason = f"it needs the {plan.side} option {key} to be {wanted}, and the lab file says {declared}"
            plan.ruled_out = plan.ruled_out or (Verdict.NOT_APPLICABLE, reason)
        setattr(plan, plan.side, dataclasses.replace(getattr(plan, plan.side), **{key: value}))


def _fit_train(plan: Plan, needs: Map, lab: Lab) -> None:
    """Fits the reference on-board to a bundled train, unless the lab file declares one."""
    place = needs.places[_TRAIN]
    node = needs.pop(_TRAIN)
    if not (isinstance(node, dict) and list(node) == ["reference"]):
        raise Mistake(place, "a case can choose only the train of the reference, as in {reference: gamma}")
    with located(place):
        train = choose(node["reference"], BUNDLED_TRAINS, "bundled train")
    if lab.train is None and lab.onboard.equipment != "real":
        plan.train = train_with(plan.liberties, train)


def apply_needs(plan: Plan, needs: Map, scope: Scope, lab: Lab) -> Scope:
    """Sets the plan's options. Gives the scope with the identity that X then has."""
    if plan.side is Party.STM and _IDENTITY in needs:
        scope = _with_identity(plan, needs, scope, lab)
    if _TRAIN in needs:
        _fit_train(plan, needs, lab)
    _set_options(plan, needs, lab)
    plan.nid_stm = scope.parameters["X"]
    return scope
