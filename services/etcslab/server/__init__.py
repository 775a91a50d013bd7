"""The orchestrator as a long-running server: one bench, a queue, the gRPC API and the web console."""
