"""The project file: a zip of `project.json` and one `.npy` for each distinct array. It holds data only."""

import io
import json
import math
import zipfile
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from engine.base.arrays import Floats
from engine.base.problems import InputError, at_line, mismatch
from engine.base.records import array_digest, from_plain, to_plain
from engine.base.text import shortened, tr
from engine.base.version import VERSION
from engine.data.dataset import Dataset
from engine.formats.files import check_unpacked_size, read_bytes, replacing
from engine.models.registry import MODELS
from engine.project import Project, Run
from engine.results.consistency import check_shapes
from engine.results.result import Result
from engine.results.review import AdviceOptions, Review

FORMAT, FORMAT_VERSION = "jmgui project", 2
_INDEX = "project.json"
# Up to this size an array is cheaper as text, where Python's repr keeps every bit.
_LARGEST_INLINE = 200


@dataclass(frozen=True)
class _StoredRun:
    id: str
    name: str
    note: str
    parent: str | None
    dataset: int
    model: str
    settings: dict[str, Any]
    result: Result | None
    review: Review = Review()
    advice: AdviceOptions = AdviceOptions()


@dataclass(frozen=True)
class _Stored:
    format: str
    format_version: int
    written_by: str
    datasets: list[Dataset]
    runs: list[_StoredRun]


def write_project(project: Project, path: Path) -> None:
    arrays: dict[str, Floats] = {}

    def store(array: Floats) -> object:
        if array.ndim == 1 and array.size <= _LARGEST_INLINE and np.isfinite(array).all():
            return array.tolist()
        name = f"arrays/{array_digest(array)}.npy"
        arrays[name] = array
        return name

    datasets = {run.dataset.fingerprint: run.dataset for run in project.runs}
    runs = [
        _StoredRun(
            r.id,
            r.name,
            r.note,
            r.parent,
            list(datasets).index(r.dataset.fingerprint),
            r.model.key,
            to_plain(r.settings, store),
            r.result,
            r.review,
            r.advice,
        )
        for r in project.runs
    ]
    index = json.dumps(to_plain(_Stored(FORMAT, FORMAT_VERSION, VERSION, list(datasets.values()), runs), store))
    with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
        _add(archive, _INDEX, index.encode())
        for name, array in arrays.items():
            content = io.BytesIO()
            np.save(content, np.ascontiguousarray(array, dtype="<f8"), allow_pickle=False)
            _add(archive, name, content.getvalue())


def read_project(path: Path) -> Project:
    content = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_unpacked_size(path, archive)
            plain = json.loads(archive.read(_INDEX))
            _check_format(plain, path)
            member = cache(lambda name: _read_array(archive, name))
            return _project(
                from_plain(
                    plain, _Stored, lambda item: member(item) if isinstance(item, str) else np.array(item, dtype=float)
                )
            )
    except json.JSONDecodeError as error:
        reason = at_line(_INDEX, error.lineno, error.msg)
    except UnicodeDecodeError:
        reason = tr("{file} is not UTF-8 text", file=_INDEX)
    except zipfile.BadZipFile as error:
        reason = tr("it is cut short, altered or not a project ({detail})", detail=error)
    except (
        msgspec.MsgspecError,
        LookupError,
        ValueError,
        TypeError,
        OSError,
        EOFError,
        RuntimeError,
        OverflowError,
        zlib.error,
    ) as error:
        if isinstance(error, InputError) and str(error).startswith(path.name):
            raise
        reason = shortened(str(error.args[0] if error.args else error), 300)
    raise InputError(
        tr(
            "{file} is damaged: {reason}. Open a backup, or import its data again.",
            file=path.name,
            reason=reason.rstrip("."),
        )
    )


def _add(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    # A bare ZipInfo has a fixed date, so the same project gives the same bytes.
    archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=1)


def _check_format(plain: Any, path: Path) -> None:
    if not isinstance(plain, dict) or plain.get("format") != FORMAT:
        raise InputError(mismatch(path.name, tr("another kind of file"), tr("a jmgui project")))
    if (version := plain.get("format_version")) not in range(1, FORMAT_VERSION + 1):
        found = tr("format version {version}", version=shortened(json.dumps(version)))
        raise InputError(
            mismatch(path.name, found, tr("version {version}; a newer jmgui may open it", version=FORMAT_VERSION))
        )


def _read_array(archive: zipfile.ZipFile, name: str) -> Floats:
    """Checks the header against the content, which `np.load` would trust."""
    content = io.BytesIO(archive.read(name))
    np.lib.format.read_magic(content)
    shape, by_column, kind = np.lib.format.read_array_header_1_0(content)
    values = content.read()
    if kind != np.dtype("<f8") or by_column or len(values) != 8 * math.prod(shape):
        raise ValueError(tr("{name} is not an array of numbers", name=name))
    return np.frombuffer(values, "<f8").reshape(shape)


def _project(stored: _Stored) -> Project:
    runs: list[Run] = []
    for run in stored.runs:
        if run.model not in MODELS:
            raise ValueError(tr("run “{name}” uses the unknown model “{model}”", name=run.name, model=run.model))
        if run.id in (earlier := [other.id for other in runs]) or run.parent not in (None, *earlier):
            raise ValueError(tr("run “{name}” is repeated or its parent is missing", name=run.name))
        if not 0 <= run.dataset < len(stored.datasets):
            raise ValueError(tr("the data of run “{name}” are missing", name=run.name))
        if run.result:
            check_shapes(run.result)
        settings: object = from_plain(run.settings, MODELS[run.model].settings_type)
        runs.append(
            Run(
                run.name,
                stored.datasets[run.dataset],
                settings,
                run.result,
                run.note,
                run.parent,
                run.id,
                run.review,
                run.advice,
            )
        )
    if not runs:
        raise ValueError(tr("it has no runs"))
    return Project(tuple(runs))
