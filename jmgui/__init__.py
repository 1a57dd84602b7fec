"""The application. Its public surface is the command line; scripts use `engine`."""
