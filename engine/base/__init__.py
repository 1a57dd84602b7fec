"""What all the engine stands on. It imports nothing else of ours."""
