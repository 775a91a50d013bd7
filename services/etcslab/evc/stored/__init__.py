"""Stored data and position: what the kernel knows of the train and the track (026 §3.6 to §3.12, §3.18)."""
