"""What each column of a found table is taken to be."""

from dataclasses import dataclass
from enum import Enum

from engine.base.text import tr


class Role(Enum):
    IGNORED = "ignored"
    YEAR = "year"
    NAME = "name"
    BIN = "bin"
    PERIOD = "period"
    CATCH = "catch"
    CHECK_CATCH = "check_catch"
    CATCH_CV = "catch_cv"
    CATCH_AGES = "catch_ages"
    INDEX = "index"
    INDEX_AGES = "index_ages"
    INDEX_ERROR = "index_error"
    INDEX_CV = "index_cv"
    AGES = "ages"
    LENGTHS = "lengths"
    INDEX_LENGTHS = "index_lengths"
    SAMPLE_SIZE = "sample_size"
    WEIGHT = "weight"
    MATURITY = "maturity"
    MORTALITY = "natural_mortality"
    F_SHARE = "f_share"
    M_SHARE = "m_share"

    @property
    def title(self) -> str:
        return {
            Role.IGNORED: tr("Leave out"),
            Role.YEAR: tr("Year"),
            Role.NAME: tr("Name of the series"),
            Role.BIN: tr("Age or length of the row"),
            Role.PERIOD: tr("Month or quarter of the row"),
            Role.CATCH: tr("Catch"),
            Role.CHECK_CATCH: tr("Catch where ages are missing"),
            Role.CATCH_CV: tr("Catch CV"),
            Role.CATCH_AGES: tr("Catch numbers at age"),
            Role.INDEX: tr("Index"),
            Role.INDEX_AGES: tr("Index at age"),
            Role.INDEX_ERROR: tr("Index standard error"),
            Role.INDEX_CV: tr("Index CV"),
            Role.AGES: tr("Age composition"),
            Role.LENGTHS: tr("Length composition"),
            Role.INDEX_LENGTHS: tr("Index at length"),
            Role.SAMPLE_SIZE: tr("Sample size"),
            Role.WEIGHT: tr("Weight at age"),
            Role.MATURITY: tr("Maturity"),
            Role.MORTALITY: tr("Natural mortality"),
            Role.F_SHARE: tr("Share of F before spawning"),
            Role.M_SHARE: tr("Share of M before spawning"),
        }[self]

    @property
    def is_key(self) -> bool:
        """Says which row is which."""
        return self in (Role.YEAR, Role.NAME, Role.BIN, Role.PERIOD)

    @property
    def holds_values(self) -> bool:
        return self is not Role.IGNORED and not self.is_key

    @property
    def is_ages(self) -> bool:
        return self in (Role.CATCH_AGES, Role.INDEX_AGES, Role.AGES)

    @property
    def is_lengths(self) -> bool:
        return self in (Role.LENGTHS, Role.INDEX_LENGTHS)

    @property
    def is_composition(self) -> bool:
        return self.is_ages or self.is_lengths

    @property
    def is_catch(self) -> bool:
        return self in (Role.CATCH, Role.CHECK_CATCH)

    @property
    def is_of_fleet(self) -> bool:
        return self.is_catch or self in (Role.CATCH_CV, Role.CATCH_AGES)

    @property
    def is_of_index(self) -> bool:
        return self in (Role.INDEX, Role.INDEX_AGES, Role.INDEX_LENGTHS, Role.INDEX_ERROR, Role.INDEX_CV)

    @property
    def is_of_stock(self) -> bool:
        return self in (Role.MATURITY, Role.MORTALITY, Role.F_SHARE, Role.M_SHARE)

    @property
    def is_biology(self) -> bool:
        """Needs no years, and then holds for all."""
        return self.is_of_stock or self is Role.WEIGHT

    @property
    def has_bins(self) -> bool:
        return self.is_composition or self.is_biology

    @property
    def adds_up(self) -> bool:
        return self.is_catch or self.is_composition or self is Role.INDEX


@dataclass(frozen=True)
class Column:
    """Column `at` of the table; in long form, only its rows with those `labels`. Alike columns are added up.

    An index's `unit` is its measure. `reason` says why it has its role, which may be `doubtful`.
    """

    at: int
    heading: str
    role: Role = Role.IGNORED
    owner: str = ""
    bin: float | None = None
    open_ended: bool = False
    labels: tuple[str, ...] = ()
    unit: str = ""
    month: float | None = None
    factor: float = 1.0
    reason: str = ""
    doubtful: bool = False


@dataclass(frozen=True)
class Mapping:
    """`first_year` numbers the rows of a table that has no years. A correction is a cell's row, column and text."""

    columns: tuple[Column, ...]
    first_year: int | None = None
    decimal: str | None = None
    add_rows: bool = False
    corrections: tuple[tuple[int, int, str], ...] = ()

    def keys(self, role: Role) -> list[int]:
        return [column.at for column in self.columns if column.role is role]


@dataclass(frozen=True)
class Memory:
    """How the user once had a table read, for the next with that `signature`."""

    signature: str
    mapping: Mapping
