"""The studies that need no data of the user's."""

from engine.analyses.studies.ifop import ifop_study
from engine.analyses.studies.length_sra import length_sra_study

PRESETS = {"ifop": ifop_study, "length-sra": length_sra_study}
