"""What the outside interfaces show: decoded messages, and the state of the bench."""
