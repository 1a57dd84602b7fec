"""All the draws of a posterior, a file to a chain, laid out as CmdStan's are so that ArviZ and R read them."""

import io
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from engine.base.text import tr
from engine.formats.csv_text import table_files
from engine.formats.writing import refuse_in_the_way, write_files
from engine.results.posterior import SCREENED_SERIES, Posterior
from engine.results.posterior_tables import series_table
from engine.results.result import Result
from engine.results.tables import TextTable, labelled

if TYPE_CHECKING:
    from engine.fitting.sampling.chains import Draws

_MARK = b"# jmgui posterior"
_SAMPLER = ("lp__", "accept_stat__", "treedepth__", "n_leapfrog__", "divergent__", "energy__")


def columns_table(posterior: Posterior, result: Result) -> TextTable:
    """What each column of the draws is. A parameter that is searched as a log is written as one."""
    logarithmic = {(group.kind, group.owner): group.logarithmic for group in result.parameters}
    counts, rows = Counter[str](), []
    for name in posterior.parameters:
        variable = "log_" * logarithmic[name.kind, name.owner] + name.kind
        counts[variable] += 1
        rows.append([f"{variable}.{counts[variable]}", variable, name.owner, name.label])
    rows += [
        [f"{series}.{number}.{position}", series, stock.name, str(year)]
        for series in SCREENED_SERIES
        for number, stock in enumerate(result.stocks, 1)
        for position, year in enumerate(result.years.tolist(), 1)
    ]
    figures = np.column_stack([posterior.rhat, posterior.ess_bulk, posterior.ess_tail]).tolist()
    titles = {"column": tr("Column"), "variable": tr("Quantity"), "owner": tr("Of"), "label": tr("Label")}
    titles |= {"rhat": tr("R-hat"), "ess_bulk": tr("Bulk ESS"), "ess_tail": tr("Tail ESS")}
    return TextTable.tidy(titles, [[*row, *own] for row, own in zip(rows, figures, strict=True)])


def write_draws(posterior: Posterior, result: Result, draws: "Draws", folder: Path, overwrite: bool = False) -> None:
    """With a key to the columns and a summary, whole or not at all. Any further chains of an earlier call go."""
    chains = _chain_files(posterior, result, draws, folder)
    for path, content in chains.items() if not overwrite else ():
        refuse_in_the_way(path, content, partial(_is_chain_file, path))
    earlier = [path for path in folder.glob("chain-*.csv") if path not in chains and _is_chain_file(path)]
    tables = {
        "columns": columns_table(posterior, result),
        "posterior": labelled(series_table(posterior, result), result),
    }
    contents, outdated = table_files(tables, folder, overwrite)
    write_files(contents | chains, [*outdated, *earlier])


def _chain_files(posterior: Posterior, result: Result, draws: "Draws", folder: Path) -> dict[Path, bytes]:
    rows = columns_table(posterior, result).rows
    # Stan's readers need a variable's columns together, and its first index to run fastest.
    variables = list(dict.fromkeys(row[1] for row in rows))
    order = sorted(
        range(len(rows)),
        key=lambda at: (variables.index(rows[at][1]), *map(int, rows[at][0].split(".")[:0:-1])),
    )
    files = {}
    for number, (values, outcomes) in enumerate(zip(draws.values, draws.outcomes, strict=True), 1):
        about = {
            "screen": "passed" if posterior.passed else "FAILED",
            "simulated_data": int(result.simulated),
            "id": number,
            "seed": posterior.seed,
            "num_samples": draws.length,
            "save_warmup": 0,
            "thin": 1,
        }
        sampler = [
            -outcomes["potential"],
            *(outcomes[own] for own in ("acceptance", "depth", "steps", "divergent", "energy")),
        ]
        content = io.BytesIO()
        content.write(_MARK + "".join(f"\n# {key} = {value}" for key, value in about.items()).encode())
        content.write(("\n" + ",".join([*_SAMPLER, *(rows[at][0] for at in order)]) + "\n").encode())
        np.savetxt(content, np.column_stack([*sampler, values[:, order]]), "%.7g", ",")
        files[folder / f"chain-{number}.csv"] = content.getvalue()
    return files


def _is_chain_file(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(_MARK)) == _MARK
    except OSError:
        return False
