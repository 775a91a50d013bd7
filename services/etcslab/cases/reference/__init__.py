"""What a case can write, told to its author: by `etcslab describe`, and by the JSON Schemas."""
