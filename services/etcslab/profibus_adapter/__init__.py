"""PROFIBUS boards, and the service that joins one to the lab."""

from etcslab.profibus_adapter.service import SERVICE, check, count_stations

__all__ = ["SERVICE", "check", "count_stations"]
