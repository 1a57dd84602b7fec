"""JJM's objective as a chain of compiled stages, each with its adjoint."""
