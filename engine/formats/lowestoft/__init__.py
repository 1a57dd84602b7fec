"""Lowestoft (ICES VPA) files."""
