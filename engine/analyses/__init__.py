"""What is done with fits: comparison and simulation."""
