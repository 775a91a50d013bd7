"""How the lab's processes reach each other: ZeroMQ, gRPC and HTTP."""
