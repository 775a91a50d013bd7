"""Euroradio: the safety layer (SUBSET-037 v3.2.0) and the adaptation layer over TCP (SUBSET-098 v3.0.0)."""
