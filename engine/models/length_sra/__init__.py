"""Length-SRA: stock reduction analysis conditioned on catch at length, after Wor and others (2017)."""
