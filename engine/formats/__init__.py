"""Readers and writers. None needs a window, and each refuses bad input with an `InputError`."""
