"""The typed values that pass between the kernel's parts. Nothing here has state."""
