from dataclasses import fields

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ertms.stm.connections import Party
from etcslab.observation.signals import Signals
from etcslab.test_adaptor.language import Datagram, decode, encode
from etcslab.test_adaptor.train import Commands, datagrams_of, inputs_in, motion_of, odometry_of, status_of
from labcore.events.train import Cab, Direction, Motion, TrainCommands, TrainInputs
from labcore.hosting.adapter import UnableError

FLAGS = dict.fromkeys(("sleeping", "passive_shunting", "non_leading", "traction"), st.booleans())


def carried(datagram):
    return decode(encode(datagram))


@given(st.builds(TrainInputs, cab=st.sampled_from(Cab), direction=st.sampled_from(Direction), **FLAGS))
def test_the_train_inputs_arrive(inputs):
    assert TrainInputs(**inputs_in(carried(status_of(inputs)))) == inputs


@given(
    st.lists(
        st.builds(TrainCommands, **{each.name: st.booleans() for each in fields(TrainCommands)}), min_size=1
    )
)
def test_the_commands_arrive(series):
    commands, told = Commands(), []
    for each in series:
        told += [event for datagram in datagrams_of(each) for event in commands.see(carried(datagram))]
        assert told[-1] == each


def test_a_command_that_the_adaptor_does_not_tell_is_not_taken_for_released():
    commands, signals = Commands(), Signals(Party.ONBOARD)

    def state_after(service, emergency):
        values = {"M_SERVICEBRAKE_CM": service, "M_EMERGENCYBRAKE_CM": emergency}
        for event in commands.see(Datagram("TIU-2-O-1", values)):
            signals.see(event, None)
        return [
            signals.state.get(key)
            for key in ("service_brake", "emergency_brake", "brake", "pantograph_lowered")
        ]

    assert state_after("release", "apply") == [False, True, True, None]
    assert state_after("release", "failed") == [False, None, None, None]
    assert state_after("not_available", "release") == [None, False, None, None]
    assert state_after("release", "release") == [False, False, False, None]


@pytest.mark.parametrize(
    ("motion", "seen"),
    [
        (Motion(0, 0, 2000, 1000), Motion(10**6, 2500, 3000, 1000)),
        (Motion(0, 0, -2000, 1000), Motion(10**6, -1500, -1000, 1000)),
        (Motion(10**6, 70, 0, -500), Motion(10**6, 70, 0, -500)),
        (Motion(0, 0, 500, -1000), Motion(10**6, 120, 0, 0)),
    ],
)
def test_odometry_keeps_every_sign(motion, seen):
    assert motion_of(carried(odometry_of(motion, 10**6)), 10**6) == seen


def test_an_acceleration_that_odo_1_cannot_hold_is_refused():
    with pytest.raises(UnableError, match="5000 mm/s²"):
        odometry_of(Motion(0, 0, 1, 5000), 0)
