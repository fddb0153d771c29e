"""The xlwings functions, under their sheet names."""
