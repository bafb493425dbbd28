"""A file is written whole or not at all, and ogr2ogr's exit status says which."""

import itertools
import shutil
import signal
import subprocess
import sys

import pytest

from manual_trial import files_in
from support import SAMPLE, open_chart, run
from written import NAME

OUTPUTS = {
    f"{NAME}.000": [],
    "set": ["-dsco", "EXCHANGE_SET=YES"],
    "set.zip": ["-dsco", "EXCHANGE_SET=YES"],
}


def ogr2ogr(*arguments, before=()):
    command = [*before, "ogr2ogr", "-f", "S101", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("name", OUTPUTS)
def test_the_same_input_gives_the_same_bytes(tmp_path, name):
    for folder in "ab":
        (tmp_path / folder).mkdir()
        assert ogr2ogr(tmp_path / folder / name, SAMPLE, *OUTPUTS[name]).returncode == 0
    assert files_in(tmp_path / "a") == files_in(tmp_path / "b") != {}


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_file_that_does_not_fit_leaves_nothing(tmp_path, name):
    result = ogr2ogr(tmp_path / name, SAMPLE, *OUTPUTS[name], before=["prlimit", "--fsize=4000"])
    assert result.returncode == 1 and "cannot be written" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "arguments, before",
    [
        (["-sql", "SELECT '[' AS featureName FROM Wreck_Point", "-nln", "Wreck"], []),
        (["-dsco", "STRICT=YES", "Wreck_Point"], []),
        (["-dsco", "ISSUE_DATE=soon"], []),
        (["-dsco", "TITLE=" + "a" * 20000], ["prlimit", f"--fsize={SAMPLE.stat().st_size}"]),
    ],
)
def test_a_failure_leaves_the_delivery_as_it_was(tmp_path, arguments, before):
    shutil.copytree(SAMPLE.parent, tmp_path, dirs_exist_ok=True)
    assert ogr2ogr(tmp_path / SAMPLE.name, SAMPLE, *arguments, before=before).returncode == 1
    assert files_in(tmp_path) == files_in(SAMPLE.parent)


def test_updates_beside_a_new_base_stay_and_are_told_of(tmp_path):
    shutil.copytree(SAMPLE.parent, tmp_path, dirs_exist_ok=True)
    result = ogr2ogr(tmp_path / SAMPLE.name, SAMPLE)
    assert result.returncode == 0 and "updates of that name lie beside it" in result.stderr
    changed = files_in(tmp_path).items() ^ files_in(SAMPLE.parent).items()
    assert {name for name, _ in changed} == {SAMPLE.name}


def test_a_script_that_is_killed_leaves_nothing(tmp_path):
    script = """if True:
        import os, sys
        from osgeo import gdal
        unclosed = gdal.VectorTranslate(sys.argv[1], sys.argv[2], format="S101")
        os.kill(os.getpid(), 9)
    """
    result = subprocess.run([sys.executable, "-c", script, tmp_path / f"{NAME}.000", SAMPLE])
    assert result.returncode == -signal.SIGKILL and list(tmp_path.iterdir()) == []


@pytest.mark.integration
@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.parametrize("fault", ["fsync:signal=KILL", "fsync:error=ENOSPC", "rename:signal=KILL"])
def test_a_fault_at_each_step_of_the_writing(tmp_path, name, fault):
    if subprocess.run(["strace", "-o", "/dev/null", "true"]).returncode != 0:
        pytest.skip("this system does not let one process trace another")
    call = fault.split(":")[0]
    for step in itertools.count(1):
        (folder := tmp_path / str(step)).mkdir()
        inject = ["strace", "-fo", "/dev/null", "-e", call, "-e", f"inject={fault}:when={step}"]
        if ogr2ogr(folder / name, SAMPLE, *OUTPUTS[name], before=inject).returncode == 0:
            break
        assert not (folder / name).exists()
        assert "KILL" in fault or list(folder.iterdir()) == []
    assert step > 1 and open_chart(folder / name).metadata["STATUS"] == "VALID"


def test_a_chart_is_not_edited_in_place(tmp_path):
    run("ogr2ogr", "-f", "S101", path := tmp_path / f"{NAME}.000", SAMPLE)
    before = path.read_bytes()
    for mode in ("-append", "-update"):
        assert ogr2ogr(mode, path, SAMPLE, "Wreck_Point").returncode == 1
        assert path.read_bytes() == before
