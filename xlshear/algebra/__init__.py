"""The arithmetic that equations are written in: it runs on numbers, arrays and symbols."""
