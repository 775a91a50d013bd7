"""The record of a run, its store and traces, and all that is made from them."""
