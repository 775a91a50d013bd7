"""The system versions that the kernel supports (026 §3.17)."""

SUPPORTED_VERSIONS = {1: 0b001_0001, 2: 0b010_0001}
"""The M_VERSION that is operated for each X."""
HIGHEST_VERSION = max(SUPPORTED_VERSIONS)
