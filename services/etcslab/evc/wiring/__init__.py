"""Builds the parts, and says which of them hear each effect. Only this layer knows all of the parts."""
