"""Builds and checks the self-contained app. See docs/install.md."""
