"""Everything that a user chooses for TISVPA."""

from dataclasses import dataclass
from enum import Enum

from engine.data.usage import LengthUse
from engine.models.shared.mortality import NaturalMortality


class Version(Enum):
    CATCH_CONTROLLED = "catch-controlled"
    EFFORT_CONTROLLED = "effort-controlled"
    MIXED = "mixed"


class Constraint(Enum):
    SEPARABILISATION = "unbiased-separabilisation"
    LOG_CATCH = "unbiased-log-catch"


class Loss(Enum):
    SS = "SS"
    MDN = "MDN"
    AMD = "AMD"


class Filling(Enum):
    """Where a fleet's catch gets its ages from in a year with no sample. Each falls back on the other."""

    OTHER_FLEETS = "other-fleets"
    NEAREST_YEAR = "nearest-year"


@dataclass(frozen=True)
class VpaFleet:
    name: str
    lengths: LengthUse = LengthUse()


@dataclass(frozen=True)
class VpaIndex:
    name: str
    used: bool = True
    weight: float = 1.0


@dataclass(frozen=True)
class TisvpaSettings:
    first_year: int
    last_year: int
    fleets: tuple[VpaFleet, ...]
    indices: tuple[VpaIndex, ...]
    mortality: NaturalMortality
    window_from: int
    window_to: int
    split_year: int
    has_cohort_factors: bool = True
    has_split: bool = False
    has_plus_group: bool = True
    version: Version = Version.CATCH_CONTROLLED
    mix: float = 0.5
    constraint: Constraint = Constraint.SEPARABILISATION
    loss: Loss = Loss.SS
    shrinkage: float = 1.0
    catch_weight: float = 1.0
    fixes_terminal_f: bool = False
    terminal_f: float = 1.0
    filling: Filling = Filling.OTHER_FLEETS
    bootstrap_draws: int = 40
    seed: int = 1

    @property
    def catch_share(self) -> float:
        """w: how far the catches, rather than separability, are believed."""
        return {Version.CATCH_CONTROLLED: 1.0, Version.EFFORT_CONTROLLED: 0.0, Version.MIXED: float(self.mix)}[
            self.version
        ]
