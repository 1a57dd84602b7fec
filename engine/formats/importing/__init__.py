"""Importing other people's files: weighing what their tables are, the plan that the user reviews, and its result."""
