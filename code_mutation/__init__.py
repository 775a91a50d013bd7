"""Measures the catalogue against mechanical changes to the code of the reference devices."""
