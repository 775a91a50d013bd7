"""A supplier's software build in virtual time: its process, its connection and docs/build-protocol.md."""
