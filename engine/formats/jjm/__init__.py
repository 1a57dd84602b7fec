"""The control and data files of `jjms`."""
