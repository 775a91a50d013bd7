"""Lets one test hold a behaviour and prove the faults that break it."""

import pytest


def broken_by(*faults):
    """The test takes a fault. It must pass without one, and an assertion must fail under each of these."""

    def decorate(test):
        @pytest.mark.parametrize("fault", ["", *(f"evc.{name}" for name in faults)])
        def run(fault):
            if not fault:
                test(fault)
                return
            with pytest.raises(AssertionError):
                test(fault)

        return run

    return decorate
