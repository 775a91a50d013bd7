"""Modes, levels and procedures (026 §4.6, §4.10 and chapter 5), and the dialogue with the driver."""
