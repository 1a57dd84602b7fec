"""Diagnostics. Each changes the inputs, refits, and yields its findings so far as the fits come in."""
