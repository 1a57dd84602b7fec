"""Input files of ASAP 3, the Age Structured Assessment Program of NOAA's toolbox."""
