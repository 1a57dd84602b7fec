"""What surrounds a project: preferences, language, theme and the bundled files."""
