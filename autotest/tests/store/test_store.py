"""The store gives the same rows from memory and from its temporary file."""

import collections
import os
import random
import resource
import subprocess
import sys

import pytest

from encoder import Dataset, exchange, openssl
from encoder.showcase import showcase
from support import configured, open_chart, row_of

SECRET = "A name that only a permit gives"


@pytest.fixture
def folder(tmp_path):
    for number in range(5):
        showcase(f"101AA00N{number}")[0].write(tmp_path / "set")
    return tmp_path / "set"


def spilt(path, **options):
    with configured(OGR_S101_CACHE_SIZE="0", OGR_S101_SHARE="NO"):
        return open_chart(path, **options)


def temporary_files(folder):
    """The content of the files without a name that this process has in a folder."""
    links = (f"/proc/self/fd/{number}" for number in os.listdir("/proc/self/fd"))
    found = [link for link in links if os.path.realpath(link).startswith(f"{folder}/")]
    return [open(link, "rb").read() for link in found]


@pytest.mark.parametrize("threads", ["1", "4"])
@pytest.mark.parametrize(
    "options", [{}, {"PROFILE": "SHAPEFILE", "ASSOCIATIONS": "YES", "RETURN_PRIMITIVES": "YES"}]
)
def test_by_layer_and_interleaved_from_disk(folder, threads, options):
    expected = open_chart(folder, **options).content()
    with configured(GDAL_NUM_THREADS=threads):
        chart = spilt(folder, **options)
    assert chart.content() == expected
    for _ in range(2):
        chart.dataset.ResetReading()
        found = collections.defaultdict(list)
        while (step := chart.dataset.GetNextFeature())[0]:
            found[step[1].GetName()].append(row_of(step[0]))
        assert len(found.pop("Cells")) == 5 and found == expected


def test_no_cell_is_read_again(folder):
    expected, chart = open_chart(folder).content(), spilt(folder)
    for path in folder.iterdir():
        path.unlink()
    assert chart.content() == expected


@pytest.mark.parametrize("shuffled", [False, True])
def test_a_layer_of_many_blocks(tmp_path, shuffled):
    cell = Dataset()
    wrecks = [cell.feature("Wreck", cell.point(n / 100, 1), valueOfSounding=n) for n in range(4000)]
    if shuffled:
        random.Random(1).shuffle(cell.records)
    layer = spilt(cell.write(tmp_path))["Wreck_Point"]
    order = [feature.GetFID() for feature in layer]
    for number in range(0, 4000, 97):
        assert layer.GetFeature(wrecks[number].id)["valueOfSounding"] == number
        layer.SetNextByIndex(number)
        assert layer.GetNextFeature().GetFID() == order[number]
    layer.SetSpatialFilterRect(29.995, 0, 30.025, 2)
    assert sorted(feature["valueOfSounding"] for feature in layer) == [3000, 3001, 3002]


def test_the_temporary_file_has_no_name_and_goes_with_the_dataset(folder, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    with configured(CPL_TMPDIR=str(scratch)):
        chart = spilt(folder)
    assert list(scratch.iterdir()) == [] and len(temporary_files(scratch)) == 1
    del chart
    assert temporary_files(scratch) == []


@pytest.mark.parametrize("encrypted", [False, True])
def test_what_was_encrypted_does_not_reach_the_disk(tmp_path, encrypted):
    cell = Dataset()
    cell.feature("LandArea", cell.point(1, 1), featureName={"name": SECRET})
    path = cell.write(tmp_path / "set")
    if encrypted:
        path.write_bytes(openssl.encrypt(path.read_bytes()))
    (permit := tmp_path / "PERMIT.XML").write_text(
        exchange.permit(cell.name, openssl.ENCRYPTED_CELL_KEY, "2099-01-01")
    )
    (scratch := tmp_path / "scratch").mkdir()
    with configured(CPL_TMPDIR=str(scratch), OGR_S101_HW_ID=openssl.HARDWARE_ID):
        chart = spilt(path, PERMIT=permit)
    assert chart.only("LandArea")["featureName"] == [{"name": SECRET}]
    (content,) = temporary_files(scratch)
    assert content and (SECRET.encode() in content) != encrypted


def test_a_temporary_folder_that_is_not_there(folder, tmp_path):
    with configured(CPL_TMPDIR=str(tmp_path / "absent")):
        chart = spilt(folder)
    assert chart.warnings == [] and chart.content() == open_chart(folder).content()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the size of files")
def test_a_disk_that_fills(folder):
    def listing(**arguments):
        command = ["ogrinfo", "-ro", "-al", "--config", "OGR_S101_CACHE_SIZE", "0", folder]
        return subprocess.run(command, capture_output=True, check=True, **arguments).stdout

    cramped = listing(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)))
    assert b"OGRFeature(" in cramped and cramped == listing()


def test_features_that_repeat_their_records_without_end(tmp_path):
    cell = Dataset()
    line = cell.curve([(0, 0), (1, 1), (0, 0)])
    for _ in range(20):
        line = cell.composite(line, line)
    for _ in range(12):
        cell.feature("Coastline", line)
    spilt(cell.write(tmp_path)).fails("limit of 128 MiB")
