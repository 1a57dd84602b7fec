"""SPRFMO's Joint Jack Mackerel model: a statistical catch-at-age model."""
