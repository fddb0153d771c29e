"""The wall schedule as sheets: its inputs, and its results by each of three routes."""
