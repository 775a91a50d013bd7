"""Case files, from their text to a plan for each execution."""
