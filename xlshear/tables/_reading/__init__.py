"""From a file to its cells: encodings, formats, numbers and units. `design`, `eval` and `pushover` share it."""
