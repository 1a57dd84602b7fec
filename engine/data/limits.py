"""Sizes beyond which input is refused. All lie well above real use."""

MAX_YEARS = 1_000
MAX_AGES = 100
MAX_LENGTH_BINS = 300
MAX_FLEETS = 50
MAX_INDICES = 50
MAX_STOCKS = 50
MAX_YEAR = 9_999
MAX_FILE_BYTES = 200 * 1024**2
