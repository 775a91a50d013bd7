"""The world around an on-board that is driven by hand."""
