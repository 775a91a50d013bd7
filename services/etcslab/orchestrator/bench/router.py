"""The transport to services in processes of their own: ZeroMQ for traffic, gRPC for control."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Collection, Mapping
from typing import Any, NoReturn

import zmq

from etcslab.orchestrator.bench.base import LabError, Listeners, UnfitError
from etcslab.orchestrator.bench.network import Cause, ControlError, Network
from etcslab.orchestrator.bench.peer import Peer
from etcslab.orchestrator.bench.processes import Processes
from etcslab.orchestrator.bench.sockets import WATCH_MS, listen_locally, open_gate
from labcore.emulation.emulator import Setup
from labcore.emulation.grant import Reply
from labcore.events import Event
from labcore.events.serialization import pack_events, unpack_events
from labcore.files.addresses import LOOPBACK, Endpoint, service_endpoint
from labcore.files.mistakes import Mistake
from labcore.files.quantities import seconds
from labcore.hosting.clock import ClockOffset
from labcore.network.curve import quick_send
from labcore.network.envelope import GRANT, OUTPUT, STEP, EnvelopeError, Kind, VersionError

_START_S = 60.0
_WIDE_ROUNDS = 50
"""After so many rounds in a row that wake several services, they are better off on several cores."""
_CLOCK_READINGS = 8
_ECHO_NS = 1_000_000_000
_CLOSE_ECHO_NS = WATCH_MS * 1_000_000
_MORE_FOLLOWS, _MORE_TO_READ = int(zmq.SNDMORE), int(zmq.RCVMORE)

_log = logging.getLogger(__name__)


class Router:
    """Keeps its services between executions, and replaces any that has gone wrong."""

    def __init__(self, network: Network | None = None) -> None:
        self._network = network = network or Network()
        self._gate, self.address = open_gate(network)
        self._local = listen_locally(self._gate)
        self._own_host = LOOPBACK if self.address.is_wildcard else self.address.host
        self.socket = self._gate.socket
        self._write, self._read = quick_send(self.socket), self.socket.recv
        poller = zmq.Poller()
        poller.register(self.socket, zmq.POLLIN)
        self.poll = poller.poll
        """Whether anything comes within so many milliseconds."""
        self.remote = network.remote
        self._watcher = network.watcher
        self._processes = Processes(self._child_arguments)
        self._by_identity: dict[bytes, Peer] = {}
        self._peers: dict[str, Peer] = {}
        self._awaited: set[str] = set()
        self._other_releases: dict[str, str] = {}
        """Why a service was not let in. It asks only once."""
        self._execution = 0
        self._begun = False
        self._wide_rounds = 0
        self._attentive_ns = 0
        """An echo from before then lay unread while this process did other work."""
        self._limit_us: int | None = None
        self.active: list[str] = []
        self.interrupt: Callable[[], None] = lambda: None
        """Is called during every wait, and may end it by a BaseException."""

    def _child_arguments(self, name: str) -> list[str]:
        network, address = self._network, self.address._replace(host=self._own_host)
        ways = ["--connect", str(address), *(("--local", self._local) if self._local else ())]
        return [*ways, *network.security.arguments, *network.arguments.get(name, ())]

    def launch(self, names: Collection[str]) -> None:
        """Starts those that are not running, without waiting for them."""
        for name in names:
            if name not in self._peers and name not in self._awaited:
                self._awaited.add(name)
                if name not in self.remote:
                    self._processes.start(name)

    def launch_ahead(self, names: Collection[str]) -> None:
        """Starts the services while this process has yet to load and read its cases."""
        self.launch(names)
        self._processes.make_way()

    def join(self, names: Collection[str]) -> None:
        """Begins an execution: waits until each service is ready, and drains what is left of the last one."""
        self._processes.spread()
        self._join(names)

    def _join(self, names: Collection[str]) -> None:
        self._leave_execution(names)
        self.launch(names)
        since = time.monotonic()
        while self.remote and self.poll(0):
            self.receive()
        while self._awaited.intersection(names):
            self.receive()
            self._check_arrival(self._awaited.intersection(names), time.monotonic() - since)
        self._begun = True
        self.watch()
        self._pongs(self.active)

    def _leave_execution(self, active: Collection[str]) -> None:
        self._execution += 1
        self.active, self._begun, self._limit_us = sorted(active), False, None
        self._attentive_ns = time.monotonic_ns()

    def rest(self, names: Collection[str]) -> None:
        """Ends the execution, so that no emulator runs on in real time. `tend` keeps these services."""
        self._processes.spread()
        self._leave_execution(names)
        for name in list(self._peers):
            self.release(name)

    def tend(self) -> None:
        """A short wait between executions, in which services join. Raises LabError for one that is lost."""
        self.launch(self.active)
        self.receive()
        self.watch()

    def limit_hold_ups(self, limit_us: int) -> None:
        """Limits how long a link may stand still.

        In real time, that would make the device seem late, or silence the lab.
        """
        self._limit_us = limit_us

    def _check_arrival(self, missing: Collection[str], waited_s: float) -> None:
        for name in sorted(missing):
            if name not in self.remote and waited_s > _START_S:
                self._fail(name, Cause.ABSENT, f"was not ready within {_START_S:.0f} s")
            if name in self.remote and waited_s > (wait_s := self._network.wait_s):
                command = f"etcslab serve {name} --connect {self.address}"
                words = f"did not join within {wait_s:g} s; start `{command}`"
                self._fail(name, Cause.ABSENT, self._other_releases.get(name, words))

    def measure_clock(self, name: str) -> ClockOffset:
        """The best of several readings, of which the shortest round trip bounds the error."""
        readings = []
        for _ in range(_CLOCK_READINGS):
            sent_ns = time.monotonic_ns()
            theirs_ns = self._pongs([name])[name][0]
            readings.append((sent_ns, theirs_ns, time.monotonic_ns()))
            if name not in self.remote and sent_ns <= theirs_ns <= readings[-1][2]:
                # A process of this machine reads the same clock, however uneven the round trip was.
                return ClockOffset(theirs_ns, theirs_ns, theirs_ns, drifts=False)
        best = min(readings, key=lambda reading: reading[2] - reading[0])
        return ClockOffset(*best, drifts=name in self.remote)

    def start(self, setups: Mapping[str, Setup]) -> Listeners:
        self._processes.leave_the_core()
        if not self._peers.keys() >= setups.keys():
            # Services that are starting have work for every core.
            self._processes.spread()
        self._join(setups)
        self._processes.share_a_core()
        return {name: self.configure(name, setup, None) for name, setup in setups.items()}

    def _configure(self, name: str, setup: Setup, origin_ns: int | None) -> list[type[Event]]:
        control = self._peers[name].control
        assert control
        listens = control.configure(setup, self._execution, origin_ns)
        self._attentive_ns = time.monotonic_ns()
        return listens

    def configure(self, name: str, setup: Setup, origin_ns: int | None) -> list[type[Event]]:
        """Gives what it listens to. `origin_ns` is on the service's own clock."""
        try:
            return self._configure(name, setup, origin_ns)
        except ControlError as error:
            self._fail(name, error.cause, str(error))

    def release(self, name: str) -> None:
        """Has an adapter let go of its equipment, if it still can."""
        try:
            if name in self._peers:
                self._configure(name, Setup(), None)
        except (ControlError, UnfitError):
            self._forget(name)

    def _send(self, name: str, kind: int, *body: Any) -> None:
        peer = self._peers[name]
        try:
            self._write(peer.identity, _MORE_FOLLOWS)
            self._write(peer.sequencer.seal(kind, *body))
        except zmq.ZMQError:
            self._fail(name, Cause.LOST, self._processes.ending(name) or "has lost its connection")

    def post(self, name: str, now_us: int, events: list[Event], at_edge: bool = False) -> None:
        self._send(name, STEP, self._execution, now_us, pack_events(events), at_edge)

    def ping(self, names: Collection[str]) -> Collection[str]:
        for name in names:
            self._send(name, Kind.PING)
            self._peers[name].pings += 1
        return names

    def watch(self) -> None:
        self.interrupt()
        for name in self.active:
            if ending := self._processes.ending(name):
                self._fail(name, Cause.LOST, ending)
            if peer := self._peers.get(name):
                self._sound(peer)

    def _sound(self, peer: Peer) -> None:
        now_ns, remote = time.monotonic_ns(), peer.name in self.remote
        age_ns = now_ns - peer.echo_ns
        if peer.waited_ns is None:
            if age_ns >= (_CLOSE_ECHO_NS if remote and self._limit_us else _ECHO_NS):
                peer.echo_ns, peer.waited_ns = now_ns, 0
                self._send(peer.name, Kind.ECHO)
            elif remote and not self._limit_us:
                self._send(peer.name, Kind.NUDGE)
        # An echo that this process has yet to read says nothing against the link.
        elif age_ns - peer.waited_ns >= _CLOSE_ECHO_NS // 2 and not self.poll(0):
            peer.waited_ns = age_ns
            self.check_patience(peer.echo_ns / 1e9, [peer.name])
            self._send(peer.name, Kind.NUDGE)

    def _echoed(self, peer: Peer, theirs_ns: int, blocked_ns: int) -> None:
        now_ns, busy_ns = time.monotonic_ns(), blocked_ns - peer.blocked_ns
        held_us = ((peer.waited_ns or 0) - busy_ns) // 1000
        peer.waited_ns, peer.blocked_ns = None, blocked_ns
        if peer.echo_ns < self._attentive_ns:
            return
        self._watcher.measured(peer.name, now_ns - peer.echo_ns, theirs_ns - (peer.echo_ns + now_ns) // 2)
        if self._limit_us and peer.name in self.remote and held_us > self._limit_us:
            self._fail(peer.name, Cause.LATE, f"was out of reach for {seconds(held_us)}, in real time")

    def receive(self) -> tuple[str, int, list[Any]] | None:
        """The next envelope of this execution, if one comes within WATCH_MS."""
        try:
            identity = self._read()
        except zmq.Again:
            self.watch()
            return None
        peer = self._by_identity.get(identity)
        if peer is None:
            self._greet(Peer(identity), self.socket.recv_multipart(copy=False)[0])
            return None
        frame = self._read()
        # Asking is slow, and a service that this process has started sends no further frames.
        while peer.name in self.remote and self.socket.get(_MORE_TO_READ):
            self._read()
        try:
            kind, body = peer.sequencer.open(frame)
        except EnvelopeError as error:
            self._fail(peer.name, Cause.SEQUENCE, f"broke the sequence: {error}")
        if kind == OUTPUT:
            return (peer.name, kind, body) if body[0] == self._execution else None
        if kind == Kind.ECHO:
            self._echoed(peer, *body)
        elif kind == Kind.PONG:
            # An execution that was broken off may have left its pings unanswered.
            peer.pings -= 1
            return None if peer.pings else (peer.name, kind, body)
        elif body[0] == self._execution:
            if kind == Kind.FAILED:
                self._fail(peer.name, Cause.FAILED, f"failed: {body[1]}")
            return peer.name, kind, body
        return None

    def _greet(self, peer: Peer, frame: zmq.Frame) -> None:
        """Takes a service's HELLO.

        Anything may connect to the port, so what is no service of this lab is ignored.
        """
        # gRPC is slow to load, and the services need not wait for that to be started.
        from etcslab.orchestrator.bench.control import ControlPort

        try:
            kind, body = peer.sequencer.open(frame.bytes)
        except VersionError as error:
            self._refuse_version(error, frame)
            return
        except EnvelopeError:
            return
        if kind != Kind.HELLO or [type(each) for each in body] != [str] * 3:
            return
        name, *written = body
        if name not in self._awaited and name not in self.remote:
            _log.warning("%.40r asked to join, and is not among the remote services", name)
        elif self._gate.vouches_for(name, frame) and self._tell(peer, Kind.NUDGE):
            origin = str(frame.get("Peer-Address")) if name in self.remote else self._own_host
            origin = origin.removeprefix("::ffff:")
            try:
                told = list(map(service_endpoint, written))
                control, metrics = (each._replace(host=origin) if each.is_wildcard else each for each in told)
                peer.control = ControlPort(control, self._network)
            except (ValueError, Mistake) as error:
                words = f"has a control port that cannot be used: {getattr(error, 'message', error)}"
                self._tell(peer, Kind.DISMISS)
                if name in self.active:
                    self._fail(name, Cause.FAILED, words)
                self._watcher.broke(name, Cause.FAILED, words)
            else:
                self._admit(peer, name, metrics)

    def _refuse_version(self, error: VersionError, frame: zmq.Frame) -> None:
        name = error.service
        if not (name in self._awaited or name in self.remote) or not self._gate.vouches_for(name, frame):
            return
        words = f"is of another release of etcslab ({error}); install the orchestrator's release there"
        self._other_releases[name] = words
        # The newcomer must not end the execution of a service that has joined under that name.
        if name in self.active and name not in self._peers:
            self._fail(name, Cause.FAILED, words)
        _log.warning("service %s %s", name, words)

    def _tell(self, peer: Peer, kind: Kind) -> bool:
        """Sends an envelope with no content. Gives False if the peer has gone."""
        try:
            self.socket.send_multipart([peer.identity, peer.sequencer.seal(kind)], zmq.NOBLOCK)
        except zmq.ZMQError:
            return False
        return True

    def _admit(self, peer: Peer, name: str, metrics: Endpoint) -> None:
        replaces = name in self._peers
        if replaces:
            # Two copies would otherwise take the name from each other for ever.
            self._tell(self._peers[name], Kind.REPLACED)
            self._forget(name)
        self._awaited.discard(name)
        self._other_releases.pop(name, None)
        peer.name = name
        self._peers[name] = self._by_identity[peer.identity] = peer
        self._watcher.joined(name, metrics)
        if replaces and self._begun and name in self.active:
            words = "joined anew in mid-run; it was restarted, or is running twice"
            self._watcher.broke(name, Cause.RESTARTED, words)
            raise LabError(f"service {name} {words}")

    def _pongs(self, names: Collection[str]) -> dict[str, list[Any]]:
        self.ping(names)
        bodies: dict[str, list[Any]] = {}
        since = time.monotonic()
        while len(bodies) < len(names):
            envelope = self.receive()
            if envelope and envelope[1] == Kind.PONG and envelope[0] in names:
                bodies[envelope[0]] = envelope[2]
            else:
                self.check_patience(since, [name for name in names if name not in bodies])
        return bodies

    def check_patience(self, since: float, silent: Collection[str]) -> None:
        if silent and time.monotonic() - since > (answer_s := self._network.answer_s):
            self._fail(min(silent), Cause.SILENT, f"has not answered for {answer_s:g} s")

    def check_pong(self, name: str, body: list[Any]) -> None:
        if body[1] != self._execution:
            self._fail(name, Cause.RESTARTED, "was configured anew in mid-run")

    def step(self, now_us: int, batches: Mapping[str, list[Event]], until_us: int) -> dict[str, Reply]:
        self._wide_rounds = self._wide_rounds + 1 if len(batches) > 1 else 0
        if self._wide_rounds == _WIDE_ROUNDS:
            self._processes.spread()
        for name, events in batches.items():
            self._send(name, GRANT, self._execution, now_us, pack_events(events), until_us)
        replies: dict[str, Reply] = {}
        since = 0.0
        while len(replies) < len(batches):
            envelope = self.receive()
            if envelope and envelope[1] == OUTPUT and envelope[0] in batches:
                name, _, (_, reached_us, packed, deadline_us) = envelope
                if not now_us <= reached_us <= until_us:
                    self._fail(name, Cause.FAILED, f"answered at {reached_us} µs, outside its grant")
                replies[name] = reached_us, unpack_events(packed), deadline_us
            else:
                since = since or time.monotonic()
                self.check_patience(since, batches.keys() - replies.keys())
        return replies

    def barrier(self) -> None:
        for name, body in self._pongs(self.active).items():
            self.check_pong(name, body)
        self._processes.leave_the_core()

    def _forget(self, name: str) -> None:
        self._processes.stop(name)
        self._awaited.discard(name)
        if peer := self._peers.pop(name, None):
            del self._by_identity[peer.identity]
            self._watcher.left(name)
            if name in self.remote:
                self._tell(peer, Kind.DISMISS)
            if peer.control:
                peer.control.close()

    def _fail(self, name: str, cause: Cause, words: str) -> NoReturn:
        dead = [other for other in self._peers if other != name and self._processes.ending(other)]
        for each in (name, *dead):
            self._forget(each)
        if dead:
            words += f"; {' and '.join(dead)} ended too"
        self._watcher.broke(name, cause, words)
        raise LabError(f"service {name} {words}")

    def close(self) -> None:
        self._processes.close()
        for name in list(self._peers):
            self._forget(name)
        self._gate.close()
