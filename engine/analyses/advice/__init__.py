"""From a fit to advice: reference points, projections, risk and control rules."""
