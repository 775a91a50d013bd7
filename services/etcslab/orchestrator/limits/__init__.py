"""Where a correct on-board meets its supervision limits, by the declared train and what the lab has sent."""
