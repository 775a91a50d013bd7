"""`etcslab curves`: the braking curves of one train towards one target, as a table, JSON or a picture."""
