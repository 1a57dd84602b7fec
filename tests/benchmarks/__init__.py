"""Measurements of speed and memory. Run `python -m tests.benchmarks --help`; nothing here is a test."""
