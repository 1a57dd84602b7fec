"""From data and settings to the tables that the kernels read."""
