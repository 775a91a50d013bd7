"""Euroradio over TCP: the sockets under the RBC's layers, and its name server."""
