"""A TISVPA-type separable VPA, after Vasilyev. It is a reconstruction, not the original program."""
