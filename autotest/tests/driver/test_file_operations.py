"""No file is deleted or replaced but the one that the user named."""

import subprocess

import pytest
from osgeo import gdal

from deliveries import NAME, chain, encoded, exchange_set, put, write
from support import SAMPLE, messages, open_chart

BASE = f"S-101/DATASET_FILES/{NAME}.000"


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture
def files():
    return exchange_set(*chain(10, 7, 4), support={"NOTE.TXT": b"Note"})


@pytest.mark.parametrize("named", [BASE, BASE[:-1] + "1", "CATALOG.XML"])
@pytest.mark.parametrize("more", [[], ["-overwrite"]])
def test_an_output_written_over_a_file_of_a_delivery(tmp_path, files, named, more):
    output = put(tmp_path, files) / named
    subprocess.run(["ogr2ogr", "-f", "GPKG", *more, output, SAMPLE], capture_output=True)
    left = contents(tmp_path)
    assert {name for name in files if left.get(name) != files[name]} <= {named}


def test_delete(tmp_path, files):
    driver = gdal.GetDriverByName("S101")
    with messages() as heard:
        assert driver.Delete(str(put(tmp_path, files))) != 0
    assert "only a single file" in heard[0][1] and contents(tmp_path) == files
    assert driver.Delete(str(tmp_path / BASE)) == 0
    assert set(files) - set(contents(tmp_path)) == {BASE}


def test_the_file_list_is_still_the_whole_delivery(tmp_path, files):
    listed = open_chart(put(tmp_path, files)).dataset.GetFileList()
    assert sorted(listed) == sorted(str(tmp_path / name) for name in files)


@pytest.mark.parametrize("operation", ["CopyFiles", "Rename"])
def test_a_copy_replaces_no_update_of_another_cell(tmp_path, operation):
    files = contents(put(write(tmp_path, *chain(10, 4)), encoded(chain(5, 3, name="OTHER")[1])))
    with messages() as heard:
        act = getattr(gdal.GetDriverByName("S101"), operation)
        assert act(str(tmp_path / "OTHER.000"), str(tmp_path / f"{NAME}.000")) != 0
    assert "OTHER.001" in heard[0][1] and contents(tmp_path) == files
