"""The main window and the panels around its pages."""
