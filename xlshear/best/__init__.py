"""The project's own estimate: a blend of published mechanisms, fitted to the shipped databases."""
