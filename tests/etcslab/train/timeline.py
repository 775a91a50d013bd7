"""Runs one emulator in virtual time."""

from labcore.emulation.emulator import SECOND_US, Setup


class Timeline:
    def __init__(self, service, **setup):
        self.emulator = service.create(Setup(bare_radio=True, **setup))
        self.now_us = 0
        self.sent = []
        self.wake_ups = 0

    def _keep(self, outputs):
        self.sent += [(self.now_us, output) for output in outputs]
        deadline_us = self.emulator.deadline_us
        assert deadline_us is None or deadline_us > self.now_us
        return outputs

    def give(self, event):
        assert isinstance(event, tuple(self.emulator.listens))
        return self._keep(self.emulator.handle(self.now_us, event))

    def run_to(self, end_us):
        outputs = []
        while (deadline_us := self.emulator.deadline_us) is not None and deadline_us <= end_us:
            self.now_us = deadline_us
            self.wake_ups += 1
            outputs += self._keep(self.emulator.tick(deadline_us))
        self.now_us = end_us
        return outputs

    def wait(self, seconds):
        return self.run_to(self.now_us + round(seconds * SECOND_US))
