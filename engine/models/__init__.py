"""The assessment models, one folder each."""
