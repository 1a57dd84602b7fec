"""Writes a run as a `.ctl` and a `.dat`, under the labels that SPRFMO's R packages expect."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from engine.base.problems import refuse_blocking
from engine.base.text import exact, tr
from engine.data.dataset import Dataset, Source
from engine.formats.jjm.expressible import expressible, one_token
from engine.formats.jjm.program_comment import program_comments
from engine.formats.jjm.read_ctl import CHECK_VALUE
from engine.formats.jjm.read_dat import SIMULATED_MARK
from engine.formats.writing import refuse_in_the_way, write_files
from engine.models.jjm.settings import Form, JjmSettings, Prior, Selectivity, Step, Walk
from engine.project import Run

# A label and its rows.
Field = tuple[str, Iterable[Iterable[Any]]]
Fields = Iterator[Field]


def write_jjm(run: Run, path: Path, overwrite: bool = False) -> list[str]:
    """The `.dat` goes beside the `.ctl`, under the same name. Returns what could not be expressed."""
    switched = [] if run.model.key == "jjm" else [tr("These files hold only JJM, so its default settings are written.")]
    run = run.with_model("jjm")
    refuse_blocking(run.problems)
    run, notes = expressible(run)
    data_path = data_path_beside(path)
    warning = f"{SIMULATED_MARK}\n" if run.dataset.simulated else ""
    control = _text(_control_fields(run, data_path.name)) + program_comments(run.settings)
    data = (warning + _text(_data_fields(run.dataset))).encode()
    if not overwrite:
        refuse_in_the_way(data_path, data, partial(_is_an_earlier_export, path, data_path))
    write_files({data_path: data, path: control.encode()})
    return switched + notes


def data_path_beside(control_path: Path) -> Path:
    return control_path.with_name(f"{one_token(control_path.stem)}.dat")


def _is_an_earlier_export(control_path: Path, data_path: Path) -> bool:
    """Whether we wrote both, and no other control file has come to use that .dat."""

    def names_it(path: Path) -> bool:
        words = re.sub(rb"#[^\r\n]*", b"", path.read_bytes()).split(maxsplit=1)
        return bool(words) and PureWindowsPath(words[0].decode(errors="replace")).name.lower() == data_path.name.lower()

    folder = control_path.absolute().parent
    users = [
        path
        for place in (folder, folder.parent / "config")
        for path in place.glob("*.[cC][tT][lL]")
        if path.is_file() and names_it(path)
    ]
    return users == [control_path.absolute()] and b"# jmgui: program" in control_path.read_bytes()


def _text(fields: Fields) -> str:
    lines = []
    for label, rows in fields:
        body = [" ".join(value if isinstance(value, str) else exact(value) for value in row) for row in rows]
        if any(body):
            lines += [f"#{label}", *filter(None, body)]
    return "\n".join(lines) + "\n"


def _names(parts: Sequence[Any]) -> list[list[str]]:
    return [["%".join(part.name for part in parts)]]


def _data_fields(dataset: Dataset) -> Fields:
    fleets, indices = dataset.fleets, dataset.indices
    yield "years", [[dataset.first_year], [dataset.last_year]]
    yield "ages", [[dataset.first_age], [dataset.last_age]]
    yield "nbins", [[dataset.length_bins.size]]
    yield "lengthbin", [dataset.length_bins]
    yield "Fnum", [[len(fleets)]]
    yield "Fnames", _names(fleets)
    yield "Fcaton", [fleet.catch for fleet in fleets]
    yield "Fcatonerr", [fleet.catch_cv for fleet in fleets]
    labels = "FnumyearsA FnumyearsL Fageyears Flengthyears Fagesample Flengthsample Fagecomp Flengthcomp"
    yield from zip(labels.split(), _compositions(dataset, fleets), strict=True)
    yield "Fwtatage", [row for fleet in fleets for row in fleet.weight]
    observed = [~np.isnan(index.values) for index in indices]
    yield "Inum", [[len(indices)]]
    yield "Inames", _names(indices) if indices else [["none"]]
    yield "Inumyears", [[seen.sum()] for seen in observed]
    yield "Iyears", [dataset.years[seen] for seen in observed]
    yield "Imonths", [[index.month] for index in indices]
    yield "Index", [index.values[seen] for index, seen in zip(indices, observed, strict=True)]
    yield "Indexerr", [index.errors[seen] for index, seen in zip(indices, observed, strict=True)]
    labels = "Inumageyears Inumlengthyears Iyearsage Iyearslength Iagesample Ilengthsample Ipropage Iproplength"
    yield from zip(labels.split(), _compositions(dataset, indices), strict=True)
    yield "Iwtatage", [row for index in indices for row in index.weight]
    yield "Pspwn", [[dataset.spawning_month]]
    yield "Pageerr", dataset.ageing_error


def _compositions(dataset: Dataset, sources: Sequence[Source]) -> Iterator[list[Any]]:
    kinds = [source.ages for source in sources], [source.lengths for source in sources]
    yield from ([[sample.sampled.sum()] for sample in kind] for kind in kinds)
    yield from ([dataset.years[sample.sampled] for sample in kind] for kind in kinds)
    yield from ([sample.sample_size[sample.sampled] for sample in kind] for kind in kinds)
    yield from ([row for sample in kind for row in sample.values[sample.sampled]] for kind in kinds)


def _control_fields(run: Run, data_file: str) -> Fields:
    settings: JjmSettings = run.settings
    stocks, indices = [stock.name for stock in settings.stocks], settings.indices
    codes = {
        s.name: (kind, n) for kind, group in enumerate((settings.fleets, indices), 1) for n, s in enumerate(group, 1)
    }
    yield "dataFile", [[data_file]]
    yield "modelName", [[one_token(run.name)]]
    yield "nStocks", [[len(stocks)]]
    yield "nameStock", _names(settings.stocks)
    yield (
        "SelMatrix",
        zip(*((stocks.index(s.stock) + 1, *codes[s.borrows or s.name]) for s in settings.sources), strict=True),
    )
    yield "nregbyStock", [[len(stock.regimes) for stock in settings.stocks]]
    yield "SrType", [[settings.curve.code]]
    yield "AgeError", [[settings.use_ageing_error]]
    yield "Retro", [[settings.peeled_years]]
    yield from _regime_fields(settings, run.dataset.first_age)
    labels = "Phase_Random_walk_M Nyrs_Random_walk_M RW_M_yrs RW_M_sigmas"
    yield from _walk_fields(labels, [stock.mortality_walk for stock in settings.stocks])
    yield "qMatrix", _priors(index.catchability for index in indices)
    yield "qpowMatrix", _priors(index.power for index in indices)
    yield from _walk_fields(
        "RW_q_phases RW_nyrs_q RW_q_yrs RW_q_sigmas", [index.catchability_walk for index in indices]
    )
    yield "q_agemin", [[index.youngest_age for index in indices]]
    yield "q_agemax", [[index.oldest_age for index in indices]]
    yield "junk", [[0]]
    yield "n_proj_yrs", [[settings.projection_years]]
    for source in settings.sources:
        kind, number = codes[source.name]
        # With a phase above 0, jjms applies a borrower's penalties to what it borrows.
        selectivity = (
            replace(source.selectivity, estimated=source.smooths_lender) if source.borrows else source.selectivity
        )
        yield from _selectivity_fields(f"{'FI'[kind - 1]}{number}", selectivity, run.dataset.first_age)
    yield "Pwtatage", [stock.weight[0] for stock in run.dataset.stocks]
    yield "Pmatatage", [stock.maturity[0] for stock in run.dataset.stocks]
    yield "test", [[CHECK_VALUE]]


def _regime_fields(settings: JjmSettings, first_age: int) -> Fields:
    regimes = [regime for stock in settings.stocks for regime in stock.regimes]
    # The files count the sets by the highest one in use.
    recruitment, growth, mortality = (
        getattr(settings, field)[: max(getattr(regime, field) for regime in regimes) + 1]
        for field in ("recruitment", "growth", "mortality")
    )
    yield "RecMatrix", [[regime.recruitment + 1 for regime in regimes]]
    yield "Steepness", _priors(each.steepness for each in recruitment)
    yield "SigmaR", _priors(each.sigma for each in recruitment)
    yield "phase_Rzero", [[_phase(regime.r0_estimated, regime.r0_phase) for regime in regimes]]
    yield "Nyrs_sr", [[len(regime.curve_years) for regime in regimes]]
    yield from ((f"Nyrs_sr_{number}", [regime.curve_years]) for number, regime in enumerate(regimes, 1))
    yield "RegShift", [[regime.first_year for regime in stock.regimes[1:]] for stock in settings.stocks]
    yield "GrowMatrix", [[regime.growth + 1 for regime in regimes]]
    for label, field in {
        "Linf": "asymptotic_length",
        "K": "rate",
        "Lo_len": "first_length",
        "Sigma_len": "length_cv",
    }.items():
        yield label, _priors(getattr(each, field) for each in growth)
    yield "NMatrix", [[regime.mortality + 1 for regime in regimes]]
    yield "N_Mort", _priors(each.rate for each in mortality)
    yield "npars_mage", [[len(each.age_steps) for each in mortality]]
    yield "ages_M_changes", [[step.age - first_age + 1 for each in mortality for step in each.age_steps]]
    yield "Mage_in", [[step.value for each in mortality for step in each.age_steps]]
    yield "phase_Mage", [[_phase(each.age_steps_estimated, each.age_steps_phase) for each in mortality]]


def _walk_fields(labels: str, walks: list[Walk]) -> Fields:
    phase, count, years, sigmas = labels.split()
    yield phase, [[_phase(walk.estimated, walk.phase) for walk in walks]]
    yield count, [[len(walk.steps) for walk in walks]]
    yield from _step_fields(years, sigmas, [step for walk in walks for step in walk.steps])


def _step_fields(years: str, sigmas: str, steps: Sequence[Step]) -> Fields:
    yield years, [[step.year for step in steps]]
    yield sigmas, [[step.sigma for step in steps]]


def _selectivity_fields(prefix: str, given: Selectivity, first_age: int) -> Fields:
    ages, phase = given.flat_from_age - first_age + 1, _phase(given.estimated, given.phase)
    info, values = {
        Form.FREE: ((1, ages, phase, given.curvature_sigma, given.descent_sigma), given.by_age),
        Form.LOGISTIC: ((2, phase), (given.slope, given.a50)),
        Form.DOUBLE_LOGISTIC: ((3, ages, phase), (given.p1, given.p2, given.p3)),
    }[given.form]
    yield f"{prefix}_info", [[*info, len(given.changes)]]
    yield from _step_fields(f"{prefix}_selchangeYear", f"{prefix}_selchange", given.changes)
    yield f"{prefix}_selbyage", [values]


def _priors(priors: Iterable[Prior]) -> Iterable[Iterable[float]]:
    return zip(*((prior.value, prior.cv, _phase(prior.estimated, prior.phase)) for prior in priors), strict=True)


def _phase(estimated: bool, phase: int) -> int:
    return (abs(phase) or 1) if estimated else -abs(phase)
