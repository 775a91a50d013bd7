"""The train: it moves as it is ordered, answers the on-board's brakes, and sets the on-board's inputs."""

from etcslab.train.vehicle import Train
from labcore.emulation.emulator import Role, Service

SERVICE = Service("train", {Role.REFERENCE: lambda setup: Train(setup.train)})
