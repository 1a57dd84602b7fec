"""Minimisation and standard errors, for any model with a compiled objective and gradient."""
