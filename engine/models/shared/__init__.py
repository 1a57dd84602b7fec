"""What several models do alike."""
