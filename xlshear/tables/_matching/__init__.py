"""From a grid of cells to a dataset: finding the table, and matching its columns to fields."""
