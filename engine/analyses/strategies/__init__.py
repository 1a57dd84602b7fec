"""Harvest strategies tested in closed loop. `evaluation` is the way in, and `application` serves the years after."""
