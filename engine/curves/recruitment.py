"""Stock-recruitment curves in terms of steepness."""

import math

from engine.compiled.decorators import stage
from engine.curves.recruit_curve import BEVERTON_HOLT, MEAN, RICKER


@stage
def log_relative_recruits(curve: int, depletion: float, steepness: float) -> tuple[float, float, float]:
    """ln(R/R0) at SSB/B0 = `depletion`, with its derivatives by ln depletion and by ln steepness."""
    h = steepness
    if curve == MEAN:
        return 0.0, 0.0, 0.0
    if curve == BEVERTON_HOLT:
        denominator = 1 - h + (5 * h - 1) * depletion
        return math.log(4 * h * depletion / denominator), (1 - h) / denominator, (1 - depletion) / denominator
    if curve == RICKER:
        rate, d_rate = math.log(4 * h / (1 - h)), 1 / (1 - h)
    else:
        rate, d_rate = 1.25 * math.log(5 * h), 1.25
    return math.log(depletion) + rate * (1 - depletion), 1 - rate * depletion, d_rate * (1 - depletion)
