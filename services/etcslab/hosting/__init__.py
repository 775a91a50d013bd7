"""Finds the services by name, and runs one in a process."""
