"""The observations and biology of a fishery."""
