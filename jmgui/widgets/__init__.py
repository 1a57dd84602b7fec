"""Controls and dialogs that several pages use."""
