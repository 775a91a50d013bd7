"""The orchestrator as a long-running server: one bench, a queue, and the gRPC API."""
