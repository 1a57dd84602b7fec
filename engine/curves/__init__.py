"""Curves and likelihoods that any model can use, each with its adjoint."""
