"""What is kept with a run besides its fit: diagnostics, the uncertainty for projections, and choices for advice."""

from dataclasses import dataclass, field
from enum import Enum

from engine.base.arrays import Floats, FrozenArrays
from engine.base.text import tr
from engine.results.result import Result


class Check(Enum):
    RETROSPECTIVE = "retrospective"
    HINDCAST = "hindcast"
    PROFILE = "profile"
    JITTER = "jitter"
    LEAVE_OUT = "leave-out"
    RESIDUALS = "residuals"
    FRANCIS = "francis"

    @property
    def title(self) -> str:
        return {
            Check.RETROSPECTIVE: tr("Retrospective"),
            Check.HINDCAST: tr("Hindcast skill"),
            Check.PROFILE: tr("Likelihood profile"),
            Check.JITTER: tr("Jitter"),
            Check.LEAVE_OUT: tr("Leaving out data"),
            Check.RESIDUALS: tr("Residuals"),
            Check.FRANCIS: tr("Francis weights"),
        }[self]


@dataclass(frozen=True, eq=False)
class Curve(FrozenArrays):
    """One that `is_base` shows the run itself, or its observations."""

    name: str
    x: Floats
    y: Floats
    is_base: bool = False
    as_points: bool = False


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]


@dataclass(frozen=True)
class Finding:
    subject: str
    value: float
    threshold: str
    passed: bool
    meaning: str


@dataclass(frozen=True, eq=False)
class Diagnostic:
    """`done` of `total` fits. `better` is a lower optimum; `weights` are by "source/ages" or "source/lengths"."""

    check: Check
    plots: tuple[Plot, ...]
    findings: tuple[Finding, ...]
    done: int = 1
    total: int = 1
    better: Result | None = None
    weights: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Review:
    """Holds for the `inputs` and the `objective` of one fit.

    `covariances` are of each stock's last state, with the selectivity averaged over `selectivity_years`.
    """

    inputs: str = ""
    objective: float = 0.0
    diagnostics: tuple[Diagnostic, ...] = ()
    covariances: tuple[Floats, ...] | None = None
    selectivity_years: int = 0


@dataclass(frozen=True)
class BiomassRule:
    lower_share: float = 0.8
    most_change: float = 0.15


@dataclass(frozen=True)
class IndexRule:
    """The defaults are those proposed for jack mackerel, in kt. No `reference_years` means all of them."""

    left_out: tuple[str, ...] = ()
    reference_years: tuple[int, ...] = ()
    years_averaged: int = 3
    floor_index: float = 0.1
    floor_catch: float = 270.0
    ceiling_index: float = 2.125
    ceiling_catch: float = 2000.0
    most_cut: float = 0.15
    most_rise: float = 0.15
    lag: int = 0  # the years at the end whose indices are not used


@dataclass(frozen=True)
class AdviceOptions:
    """`regime`, `catch` and `last_limit` are those of the `stock`. None means the last regime, or last year's catch."""

    stock: int = 0
    years: int = 10
    multiples: tuple[float, ...] = (0.0, 0.75, 1.0, 1.25)
    catch: float | None = None
    regime: int | None = None
    spr: float = 0.4
    bmsy_run: str | None = None
    last_limit: float | None = None
    biomass_rule: BiomassRule = BiomassRule()
    index_rule: IndexRule = IndexRule()
    # Projections take each fleet's mean selectivity over this many years before the last; with 0, the last year's.
    selectivity_years: int = 0
