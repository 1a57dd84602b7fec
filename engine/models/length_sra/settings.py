"""Everything that a user chooses for Length-SRA."""

from dataclasses import dataclass
from enum import Enum

from engine.data.usage import GrowthCurve, SeriesUse
from engine.models.shared.mortality import NaturalMortality


class Variant(Enum):
    """P is the draft's estimator with its errata corrected. D is the program behind the draft's results."""

    CORRECTED = "P"
    AS_PUBLISHED = "D"


@dataclass(frozen=True)
class LogRange:
    lower: float
    upper: float


@dataclass(frozen=True)
class SraIndex:
    name: str
    vulnerability: tuple[float, ...]
    totals: SeriesUse = SeriesUse()
    has_q_prior: bool = False
    q_median: float = 1.0
    q_log_sd: float = 0.5


@dataclass(frozen=True)
class SraSettings:
    """Unless `raise_to_catch`, the length compositions are themselves the catch in numbers."""

    first_year: int
    last_year: int
    indices: tuple[SraIndex, ...]
    mortality: NaturalMortality
    growth: GrowthCurve
    log_r0: LogRange
    log_r_init: LogRange
    log_kappa: LogRange = LogRange(0.1, 5.0)
    variant: Variant = Variant.CORRECTED
    raise_to_catch: bool = True
    length_cv: float = 0.1
    sigma_r: float = 0.6
    kappa_median: float = 10.0
    kappa_log_sd: float = 0.9
    initial_rate: float = 0.0
    roughness_divisor: float = 1.0
    starts: int = 5
