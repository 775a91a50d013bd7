"""Supervision of speed, distance, movement and radio contact (026 §3.13, §3.14). It changes no mode."""
