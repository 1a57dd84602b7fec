"""The open project, its undo history, and the copies from which it is recovered."""
