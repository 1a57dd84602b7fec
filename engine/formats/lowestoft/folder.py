"""A folder of Lowestoft files as a run with one fleet."""

from dataclasses import replace
from pathlib import Path, PureWindowsPath

import numpy as np

from engine.base.arrays import Floats, missing
from engine.base.problems import InputError, mismatch
from engine.base.text import listed, tr
from engine.data.blank import (
    STOCK_NAME,
    USUAL_CATCH_CV,
    USUAL_INDEX_CV,
    USUAL_SAMPLE_SIZE,
    blank_dataset,
    blank_index,
    shape_of,
)
from engine.data.dataset import Composition, Dataset, Index, Measure, Stock, Units, unused_name
from engine.formats.files import read_text
from engine.formats.lowestoft.identify import Content, identify
from engine.formats.lowestoft.parse import Block, Survey, TableFile, TuningFile, parse_file
from engine.project import Project, default_run

_LARGEST_FILE_BYTES = 5 * 1024**2
_MOST_FILES = 500
_NEEDED = (Content.CATCH_NUMBERS, Content.CATCH_WEIGHT, Content.MORTALITY, Content.MATURITY)


def read_lowestoft(folder: Path) -> Project:
    parsed = {path: parse_file(path) for path in _candidates(folder)}
    tables = [file for file in parsed.values() if isinstance(file, TableFile)]
    found = identify(tables, _listed_order([path for path, file in parsed.items() if file is None], tables))
    used: list[TableFile | TuningFile] = [
        *found.values(),
        *(file for file in parsed.values() if isinstance(file, TuningFile)),
    ]
    # A file with a damaged heading looks like any other that is not Lowestoft's, so the user is told of them all.
    unread = [path.name for path, file in parsed.items() if not any(file is own for own in used)]
    passed_over = [tr("These files were not used: {names}.", names=listed(unread, 20))] * bool(unread)
    for content in _NEEDED:
        if content not in found:
            lacking = tr("no Lowestoft file of {content}", content=content.title)
            raise InputError(
                " ".join([mismatch(str(folder), lacking, tr("one, with a title that says so")), *passed_over])
            )
    read_as = "; ".join(f"{found[content].block.name}: {content.title}" for content in Content if content in found)
    notes = [tr("The files were read as follows. {list}.", list=read_as), *passed_over]
    notes += [note for file in used for note in file.notes]
    dataset = _dataset(
        folder.absolute().name or "Lowestoft", {content: file.block for content, file in found.items()}, notes
    )
    for survey in (survey for file in parsed.values() if isinstance(file, TuningFile) for survey in file.surveys):
        dataset = replace(dataset, indices=(*dataset.indices, _index(dataset, survey, notes)))
    notes.append(tr(
        "Lowestoft files hold no units or errors. Assumed: thousands, kg and t; the last age a plus group; catch CV "
        "{catch}; index CV {index}; sample size {size:g}.",
        catch=USUAL_CATCH_CV, index=USUAL_INDEX_CV, size=USUAL_SAMPLE_SIZE,
    ))  # fmt: skip
    return Project((default_run(dataset),), tuple(notes))


def _candidates(folder: Path) -> list[Path]:
    try:
        files = [path for path in sorted(folder.iterdir()) if path.is_file() and not path.name.startswith(".")]
        return [path for path in files if path.stat().st_size <= _LARGEST_FILE_BYTES][:_MOST_FILES]
    except OSError as error:
        raise InputError(tr("{path} cannot be read: {reason}.", path=folder, reason=error.strerror)) from None


def _listed_order(others: list[Path], tables: list[TableFile]) -> list[str]:
    names = {file.block.name.casefold() for file in tables}
    for path in others:
        try:
            lines = [
                PureWindowsPath(line.strip()).name.casefold()
                for line in read_text(path).split("\n")[2:30]
                if line.strip()
            ]
        except InputError:
            continue
        if len(names.intersection(lines[1:6])) >= 4:
            return lines
    return []


def _dataset(name: str, blocks: dict[Content, Block], notes: list[str]) -> Dataset:
    numbers = blocks[Content.CATCH_NUMBERS]
    dataset = blank_dataset(
        name, (numbers.years[0], numbers.years[-1]), (numbers.ages[0], numbers.ages[-1]), fleets=["Catch"]
    )
    if Content.STOCK_WEIGHT not in blocks:
        notes.append(tr("There is no file of weight in the stock, so weight in the catch stands in."))
    weight = _on_grid(blocks[Content.CATCH_WEIGHT], dataset)
    stock_weight = _on_grid(blocks.get(Content.STOCK_WEIGHT, blocks[Content.CATCH_WEIGHT]), dataset)
    stock = Stock(
        STOCK_NAME,
        stock_weight,
        _on_grid(blocks[Content.MATURITY], dataset),
        _on_grid(blocks[Content.MORTALITY], dataset),
    )
    weight = np.where(np.isnan(weight) & ~(numbers.values > 0), stock_weight, weight)
    if np.isnan(numbers.values).any():
        notes.append(tr("Some catch numbers are missing; each year's catch is the sum over the ages that are there."))
    catch = np.where(np.isnan(numbers.values).all(axis=1), np.nan, np.nansum(numbers.values * weight, axis=1))
    fleet = replace(dataset.fleets[0], catch=catch, weight=weight, ages=_composition(numbers.values))
    before = [
        float(np.nanmean(blocks[c].values))
        for c in (Content.M_BEFORE_SPAWNING, Content.F_BEFORE_SPAWNING)
        if c in blocks
    ] or [0.0]
    if np.ptp(before) > 1e-9:
        notes.append(tr("The shares of F and M before spawning differ; that of M sets the spawning month."))
    return replace(
        dataset, stocks=(stock,), fleets=(fleet,), spawning_month=1 + 12 * before[0], units=Units("t", "thousands")
    )


def _index(dataset: Dataset, survey: Survey, notes: list[str]) -> Index:
    block = survey.block
    index = blank_index(unused_name(block.name, dataset.names), shape_of(dataset))
    index = replace(index, month=1 + 12 * survey.time, weight=dataset.stocks[0].weight)
    if outside := [year for year in block.years if not dataset.first_year <= year <= dataset.last_year]:
        notes.append(
            tr(
                "{name}: years with no catch data are left out ({years}).",
                name=index.name,
                years=", ".join(map(str, outside)),
            )
        )
    if block.first_age < 0:
        values = _on_grid(replace(block, first_age=dataset.first_age), dataset)[:, 0]
    else:
        beyond = block.values[:, max(dataset.last_age - block.first_age, 0) :]
        if beyond.shape[1] > 1 and block.first_age <= dataset.last_age:
            plus = np.where(np.isnan(beyond).all(axis=1), np.nan, np.nansum(beyond, axis=1))
            block = replace(block, values=np.column_stack([block.values[:, : -beyond.shape[1]], plus]))
        at_age = _on_grid(block, dataset)
        index, values = replace(index, ages=_composition(at_age), measure=Measure.NUMBERS), np.nansum(at_age, axis=1)
    values = np.where(values > 0, values, np.nan)
    return replace(index, values=values, errors=USUAL_INDEX_CV * values)


def _composition(numbers: Floats) -> Composition:
    sampled = np.asarray((numbers > 0).any(axis=1))
    return Composition(np.where(sampled[:, None], numbers, np.nan), np.where(sampled, USUAL_SAMPLE_SIZE, np.nan))


def _on_grid(block: Block, dataset: Dataset) -> Floats:
    grid = missing(len(dataset.years), len(dataset.ages))
    rows, columns = np.isin(dataset.years, block.years), np.isin(dataset.ages, block.ages)
    grid[np.ix_(rows, columns)] = block.values[
        np.ix_(np.isin(block.years, dataset.years), np.isin(block.ages, dataset.ages))
    ]
    return grid
