"""A workbook in our own layout."""
