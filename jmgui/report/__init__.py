"""The report: its contents, and a writer for each format."""
