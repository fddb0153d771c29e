"""Writing workbooks and charts."""
