"""The lab file: the bench, the device's options, and how equipment is attached."""
