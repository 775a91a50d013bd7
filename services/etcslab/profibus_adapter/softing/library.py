"""The four functions of the PAPI library that the driver calls."""

import ctypes
import os
import sys
import threading
import time
from ctypes import POINTER, byref, c_int8, c_int16, c_uint8, c_uint16, c_uint32, c_void_p
from typing import NamedTuple

from etcslab.profibus_adapter.driver import DriverError
from etcslab.profibus_adapter.softing import codes
from etcslab.profibus_adapter.softing.blocks import REQUEST, Service, service_of

_RECEIVED = 1
_BLOCK_BYTES = 1024
_WRITE_TIMEOUT_MS = 1000

# PAPI keeps its board in global variables, and would quietly give a second user the first one's board.
_in_use: set[int] = set()
_in_use_lock = threading.Lock()


class _Descriptor(ctypes.Structure):
    _fields_ = (
        ("reference", c_uint16),
        ("layer", c_uint8),
        ("service", c_uint8),
        ("primitive", c_uint8),
        ("invoke_id", c_int8),
        ("result", c_int16),
    )


_SIGNATURES = {
    "profi_init": (c_uint8, c_uint32, c_uint32),
    "profi_end": (),
    "profi_snd_req_res": (POINTER(_Descriptor), c_void_p, c_uint8),
    "profi_rcv_con_ind": (POINTER(_Descriptor), c_void_p, POINTER(c_uint16)),
}


class Message(NamedTuple):
    """A confirmation or an indication. `service` is None for one that the driver has no use for."""

    at_ns: int
    service: Service | None
    primitive: int
    invoke_id: int
    positive: bool
    block: bytes


def _load(path: str) -> ctypes.CDLL:
    try:
        if sys.platform == "win32":
            library = ctypes.WinDLL(path, use_errno=True)
        else:
            library = ctypes.CDLL(path, use_errno=True)
    except (OSError, ValueError) as error:
        raise DriverError(
            f"cannot load the PAPI library: {error}; install Softing's PROFIBUS software, and set `library` "
            "to its shared library"
        ) from None
    for name, arguments in _SIGNATURES.items():
        if not hasattr(library, name):
            raise DriverError(f"{path} has no function {name}; set `library` to Softing's PAPI library")
        function = getattr(library, name)
        function.argtypes, function.restype = arguments, c_int16
    return library


class Papi:
    """An open board. It is for one thread at a time."""

    def __init__(self, path: str, board: int, patience_us: int) -> None:
        self._board = board
        self._patience_ns = 1000 * patience_us
        self._put_off_ns: dict[str, int] = {}
        """For each kind of call, since when it has had only temporary results."""
        self._library = _load(path)
        self._block = ctypes.create_string_buffer(_BLOCK_BYTES)
        with _in_use_lock:
            if self._library._handle in _in_use:
                raise DriverError(
                    f"{path} already drives a board in this process; give each board a copy of that file"
                )
            ctypes.set_errno(0)
            if code := self._library.profi_init(board, 0, _WRITE_TIMEOUT_MS):
                raise self._error("does not open", code)
            _in_use.add(self._library._handle)

    def request(self, service: Service, block: bytes, invoke_id: int = 0) -> bool:
        """Tells whether the board took it. If not, ask again."""
        descriptor = _Descriptor(0, *service.value, REQUEST, invoke_id, 0)
        # A copy, because the library writes into some blocks.
        data = ctypes.create_string_buffer(block, _BLOCK_BYTES)
        ctypes.set_errno(0)
        code = self._library.profi_snd_req_res(byref(descriptor), data, 0)
        if not self._may_pass(service.name, code) and code:
            raise self._error(f"does not take {service.name}", code)
        return not code

    def _may_pass(self, call: str, code: int) -> bool:
        if code not in codes.TEMPORARY or code == ctypes.get_errno():
            self._put_off_ns.pop(call, None)
            return False
        now_ns = time.monotonic_ns()
        return now_ns - self._put_off_ns.setdefault(call, now_ns) <= self._patience_ns

    def poll(self) -> Message | None:
        descriptor, length = _Descriptor(), c_uint16(_BLOCK_BYTES)
        ctypes.set_errno(0)
        code = self._library.profi_rcv_con_ind(byref(descriptor), self._block, byref(length))
        at_ns = time.monotonic_ns()
        if self._may_pass("poll", code) or not code:
            return None
        # On Linux the same value is also EPERM, and the descriptor then stays empty.
        if code != _RECEIVED or descriptor.primitive == REQUEST:
            raise self._error("is lost", code)
        service = service_of(descriptor.layer, descriptor.service)
        block = self._block.raw[: length.value]
        return Message(
            at_ns, service, descriptor.primitive, descriptor.invoke_id, not descriptor.result, block
        )

    def close(self) -> None:
        with _in_use_lock:
            self._library.profi_end()
            _in_use.discard(self._library._handle)

    def _error(self, what: str, code: int) -> DriverError:
        # The Linux library returns errno in the same range as its own codes.
        from_system = code == ctypes.get_errno()
        cause = codes.system_error(os.strerror(code)) if from_system else codes.interface_error(code)
        return DriverError(f"Softing board {self._board} {what}: {cause}")
