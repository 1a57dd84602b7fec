"""Simulation studies: data drawn from an operating model, and fitted by estimators that do not know the truth."""
