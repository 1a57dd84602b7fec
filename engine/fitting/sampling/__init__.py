"""Draws from the density exp(-objective), knowing nothing of fish."""
