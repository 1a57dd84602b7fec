"""What the commands do to files, and when files do not let them."""

import os
import shutil
import subprocess
import sys

import pytest

import engine
from engine.compiled.kernel_cache import cache_folder
from tests.engine.formats.test_writing import contents
from tests.support import DATA, EXAMPLE, ROOT, small_result


def in_a_process(*words, **options):
    options = {"stdout": subprocess.PIPE} | options
    command = [sys.executable, "-m", "jmgui", *map(str, words)]
    return subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, encoding="utf-8", check=False, **options)


@pytest.mark.parametrize(
    "words",
    [
        "convert small.dat small.ctl",
        "convert small.ctl small.ctl",
        "convert a.jmproj a.jmproj --run small",
        "convert a.jmproj small.ctl --set Seine.totals.cv_multiplier=2",
        "report a.xlsx --out a.xlsx",
        "example ifop .",
    ],
)
def test_no_command_replaces_what_it_read_or_was_not_told_of(jmgui, words, tmp_path, monkeypatch):
    (folder := tmp_path / "work").mkdir()
    monkeypatch.chdir(folder)
    shutil.copy(DATA / "small.dat", folder)
    (folder / "small.ctl").write_text((DATA / "small.ctl").read_text("utf-8").partition("# jmgui")[0], "utf-8")
    for name in ("a.jmproj", "a.xlsx", "ifop.jmproj"):
        engine.save(engine.load("small.ctl"), name)
    before = contents(folder)

    assert jmgui(*words.split())[0] == 2
    assert contents(folder) == before
    assert jmgui(*words.split(), "--replace")[0] == 0


@pytest.mark.skipif(os.name != "posix", reason="it limits the size of files as POSIX does")
@pytest.mark.parametrize("name", ["a.xlsx", "a.jmproj", "a.ctl"])
def test_a_full_disk_gets_one_message_and_leaves_nothing(name, tmp_path):
    import resource

    (folder := tmp_path / "out").mkdir()
    done = in_a_process(
        "convert", EXAMPLE, folder / name,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000)),
        env=os.environ | {"TMPDIR": str(folder), "PYTHONDONTWRITEBYTECODE": "1"},
    )  # fmt: skip
    assert (done.returncode, len(done.stderr.splitlines()), contents(folder)) == (2, 1, {})
    assert "cannot be written" in done.stderr


@pytest.mark.parametrize("words", [["example"], ["settings", EXAMPLE], ["--help"]])
def test_a_closed_pipe_gets_one_message(words):
    reading, writing = os.pipe()
    os.close(reading)
    done = in_a_process(*words, stdout=writing, env={k: v for k, v in os.environ.items() if k != "PYTHONUNBUFFERED"})
    os.close(writing)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert done.stderr.startswith("The output cannot be written")


def test_a_damaged_kernel_is_compiled_again(tmp_path):
    assert small_result().converged
    copy = shutil.copytree(cache_folder(), tmp_path / "kernels" / cache_folder().name)
    damaged = {}
    for path in copy.glob("*differences.slopes*"):
        content = bytearray(path.read_bytes())
        content[1000:5096] = bytes(4096)
        path.write_bytes(damaged.setdefault(path, content))

    done = in_a_process("fit", DATA / "small.ctl", env=os.environ | {"JMGUI_CACHE_DIR": str(tmp_path)})
    assert (done.returncode, "Objective 245.601" in done.stdout) == (0, True)
    assert any(path.read_bytes() != content for path, content in damaged.items())
