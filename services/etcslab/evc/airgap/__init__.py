"""The air gap and acceptance: from telegrams and radio messages to accepted items (026 §3.16, §4.8)."""
