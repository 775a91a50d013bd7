"""Every Python name that the docs and examples of release 0.1.0 list still works as they show it."""

import dataclasses
import inspect
from pkgutil import resolve_name

import pytest

# A name maps to the arguments with which it is called: "name=" may be left out, and those after "*" are
# given by keyword. None is for a name that the docs do not call.
CLIENT = {  # docs/server.md, examples/test_with_pytest.py
    "Client": "address, keys=, *, insecure=, timeout_s=",
    "Client.__enter__": "",
    "Client.__exit__": None,
    "Client.status": "",
    "Client.cases": "upload=",
    "Client.upload": "files",
    "Client.start": "cases=, *, upload=, side=, real_time=, fault=, seed=, shard=, lease=",
    "Client.run": "run_id",
    "Client.runs": "",
    "Client.cancel": "run_id",
    "Client.watch": "run_id, after=",
    "Client.read": "run_id, name",
    "Client.download": "run_id, folder",
    "Client.inject": "run_id, kind, data, *, nid_stm=, connection=, lease=",
    "Client.lease": "holder, term_s=",
    "ServerError": "code, words",
    "Verdict.PASS": None,
    "Verdict.INCONCLUSIVE": None,
    "Verdict.FAIL": None,
    "Verdict.ERROR": None,
    "Verdict.NOT_APPLICABLE": None,
}
INTERFACE_DRIVER = {  # docs/hardware.md
    "Driver": "interface, settings",
    "Driver.open": "listener",
    "Driver.give": "event",
    "Driver.confirm": "",
    "Driver.close": "",
    "Listener.report": "event, at_ns=",
    "Listener.fail": "error",
    "Settings.of": "driver, settings",
    "DriverError": None,
    "UnableError": None,
}
EVENTS = {  # docs/tcp-protocols.md
    "Event": None,
    "power.StmPower": "nid_stm, on",
    "power.NationalInput": "nid_stm, condition, speed_kmh=, distance_m=",
    "power.NationalCondition": None,
    "display.Action": None,
    "display.DriverAction": "action, value=, level=, nid_ntc=, nid_stm=, data=",
    "display.Display": (
        "mode=, level=, nid_ntc=, announced_level=, announced_ntc=, speed_kmh=, permitted_speed_kmh=, "
        "target_speed_kmh=, status=, acknowledgement=, window=, train_data_valid=, override=, "
        "radio_connected=, offers=, objects=, brake_indication="
    ),
    "trackside.BaliseTelegram": "shaped",
    "trackside.Antenna": "nid_antenna",
    "trackside.BtmAlarm": "active",
    "trackside.LoopTelegram": "shaped, code",
    "trackside.RadioConnect": "origin",
    "trackside.RadioData": "origin, data",
    "trackside.RadioDisconnect": "origin",
    "train.TrainInputs": "*, isolated_stms=, service_brake=, emergency_brake=",
    "link.LinkOpen": "nid_stm, connection, safety_level=, address=",
    "link.LinkData": "origin, nid_stm, connection, data",
    "link.LinkClose": "origin, nid_stm, connection, final, reason=, lost=",
}
PROFIBUS_DRIVER = {  # docs/profibus-drivers.md
    "Driver": "settings",
    "Driver.__enter__": "",
    "Driver.__exit__": None,
    "Driver.max_addresses": None,
    "Driver.open": "addresses, bus=",
    "Driver.activate": "address, sap",
    "Driver.send": "telegram",
    "Driver.send_sda": "telegram",
    "Driver.send_sdn": "telegram",
    "Driver.receive": "timeout_s",
    "Driver.status": "",
    "Driver.close": "",
    "Received": "at_ns, telegram",
    "Confirmed": "at_ns, telegram",
    "Failed": "at_ns, telegram, failure, detail=",
    "Indication": None,
    "Failure.NO_ANSWER.local": None,
    "Failure.SAP_NOT_ACTIVE": None,
    "Failure.NO_RESOURCE": None,
    "Failure.ACCESS_BLOCKED": None,
    "Failure.USER_ERROR": None,
    "Failure.NOT_IN_RING": None,
    "Failure.BOARD_REFUSED": None,
    "Status": "description, baud_rate, stations, warnings=",
    "Settings.of": "driver, settings",
    "DriverError": None,
}
INBOX = {  # docs/profibus-drivers.md
    "Inbox": "",
    "Inbox.check_unused": "",
    "Inbox.start": "read",
    "Inbox.put": "indication",
    "Inbox.fail": "cause",
    "Inbox.check": "",
    "Inbox.get": "timeout_s",
    "Inbox.close": "",
}
DISCOVERY = {  # docs/profibus-drivers.md
    "make_driver": "name, settings",
    "driver_names": "",
}
FDL = {  # docs/profibus-drivers.md
    "Telegram": "source, destination, sap, data",
    "BusParameters": (
        "baud_rate, min_station_delay_bits, max_station_delay_bits, slot_time_bits, quiet_time_bits, "
        "setup_time_bits, target_rotation_bits, gap_factor, highest_station_address, max_retry_limit"
    ),
    "MULTICAST": None,
    "STM_BUS": None,
}
STATION = {  # docs/safety-layers.md
    "StmStation": "address, random, *, timing=, level=",
    "StmStation.open": None,
    "StmStation.tick": "now_us",
    "StmStation.deadline": None,
    "OnboardStation": "now_us, random, *, address=, timing=",
    "OnboardStation.tick": "now_us",
    "OnboardStation.deadline": None,
    "describe": "telegram",
    "Telegram": None,
    "Synchronised": "",
    "Isolated": "cause",
    "Opened": "peer, sap, level",
    "Closed": "peer, sap, final, reason",
    "Received": "peer, sap, data, time_stamp_ms",
    "Discarded": "peer, sap, cause",
    "Refused": "peer, sap, cause",
    "Timing": "",
    "VIRTUAL_TIME": None,
    "REAL_TIME": None,
}
CAPTURE = {  # docs/captures.md
    "write_pcapng": "file, records, *, start_us=, baseline=, system_version=",
    "lua_dissector": "",
    "RawMessage": "kind, data, edition=, comment=",
    "Kind.STM": None,
    "Kind.BALISE": None,
    "Kind.LOOP": None,
    "Kind.RADIO": None,
    "Kind.JURIDICAL": None,
}
GATEWAY = {  # docs/build-protocol.md
    "Gateway": "",
    "Gateway.name": None,
    "Gateway.reusable": None,
    "Gateway.cycle_us": None,
    "Gateway.now_us": None,
    "Gateway.start": "setup",
    "Gateway.take": "kind, fields",
    "Gateway.cycle": "",
    "Gateway.next_cycle_us": "",
    "Gateway.send": None,
    "Gateway.refuse": "reason",
    "Gateway.serve": "port=",
}
MODULES = {
    "ertms.fdl": FDL,
    "ertms.safe_link": {},
    "ertms.safe_time": {},
    "ertms.station": STATION,
    "labcore.events": EVENTS,
    "etcslab.capture": CAPTURE,
    "etcslab.client": CLIENT,
    "etcslab.gateway": GATEWAY,
    "etcslab.profibus_adapter.discovery": DISCOVERY,
    "etcslab.profibus_adapter.driver": PROFIBUS_DRIVER,
    "etcslab.profibus_adapter.inbox": INBOX,
    "etcslab.test_adaptor.driver": INTERFACE_DRIVER,
}

CLIENT_RESULTS = {  # docs/server.md
    "Status": "software, bench, real_sides, services, runs, holder",
    "Case": "id, title, sides",
    "Run": "id, state, reason, ahead, planned, done, verdict, warnings",
    "Execution": "number, name, case, side, variant, verdict, reason, remarks, trace",
}
ABSTRACT_METHODS = {
    "etcslab.profibus_adapter.driver": "__init__, open, activate, send_sda, send_sdn, receive, status, close",
    "etcslab.test_adaptor.driver": "__init__, open, give, confirm, close",
}


def takes(function, arguments):
    """Whether it can be called with all these arguments, in their order, and without the optional ones."""
    positional, _, keywords = (part.replace(",", " ").split() for part in arguments.partition("*"))
    signature = inspect.signature(function)
    if "self" in signature.parameters:
        positional.insert(0, "self")
    by_position = {each.rstrip("="): each for each in positional}
    by_keyword = {each.rstrip("="): each for each in keywords}
    try:
        signature.bind(**{name: None for name, each in (by_position | by_keyword).items() if name == each})
        bound = signature.bind(*by_position.values(), **by_keyword)
    except TypeError:
        return False
    return bound.arguments == by_position | by_keyword


@pytest.mark.parametrize("module", MODULES)
def test_each_documented_name_imports_and_takes_its_arguments(module):
    resolve_name(f"{module}:")
    for name, arguments in MODULES[module].items():
        found = resolve_name(f"{module}:{name}")
        assert arguments is None or takes(found, arguments), f"{module}.{name}({arguments})"


@pytest.mark.parametrize("name", CLIENT_RESULTS)
def test_a_result_of_the_client_keeps_its_fields(name):
    fields = {field.name for field in dataclasses.fields(resolve_name(f"etcslab.client:{name}"))}
    assert fields >= set(CLIENT_RESULTS[name].split(", "))


@pytest.mark.parametrize("module", ABSTRACT_METHODS)
def test_a_released_driver_need_implement_nothing_more(module):
    assert resolve_name(f"{module}:Driver").__abstractmethods__ <= set(ABSTRACT_METHODS[module].split(", "))


@pytest.mark.parametrize(
    "changed",
    [
        lambda renamed, b=0, *, c=0: None,
        lambda b, a=0, *, c=0: None,
        lambda a, b, *, c=0: None,
        lambda a, *, b=0, c=0: None,
        lambda a, b=0: None,
        lambda a, b=0, *, c=0, new: None,
    ],
)
def test_a_change_that_would_break_a_caller_is_noticed(changed):
    assert takes(lambda a, b=0, new=0, *, c=0: None, "a, b=, *, c=")
    assert not takes(changed, "a, b=, *, c=")
