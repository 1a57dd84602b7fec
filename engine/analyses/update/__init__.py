"""The yearly update: one change of data for many runs, the bridge from last year, and sensitivities."""
