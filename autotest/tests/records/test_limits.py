"""Each stated limit refuses quickly and clearly, under a cap on memory and processor time."""

import resource
import subprocess
import zipfile

import pytest

from encoder import INSERT, MODIFY, Dataset
from encoder import feature_catalogue as fc

pytestmark = pytest.mark.capped
MEBIBYTE = 2**20


def said(path, *options, memory=400):
    """What ogrinfo says as it reads everything. Printing a huge field would pass the cap."""

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (memory * MEBIBYTE,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    command = ["ogrinfo", "-ro", "-al", "-geom=SUMMARY", "-fields=NO", f"S101:{path}"]
    command += [word for option in options for word in ("-oo", option)]
    result = subprocess.run(
        command, preexec_fn=cap, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )
    assert result.returncode in (0, 1) and "not enough memory" not in result.stderr, result.stderr
    return result.stderr


def test_file_size(show):
    with open(show, "ab") as file:
        file.truncate(257 * MEBIBYTE)
    assert "limit of 256 MiB" in said(show)


@pytest.mark.parametrize("name", ["bomb.zip", "101AA00X.000"])
def test_zip_expansion(show, tmp_path, name):
    with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(show.name, show.read_bytes() + bytes(129 * MEBIBYTE))
    assert "limit of 128 MiB" in said(tmp_path / name)


def test_attribute_depth(cell, tmp_path):
    cell.feature("Wreck").attributes([("a", 1, parent, INSERT, "") for parent in range(60000)])
    assert "limit of 32" in said(cell.write(tmp_path))


def doubled(cell, times):
    line = cell.curve([(0, 0), (1, 1), (0, 0)])
    for _ in range(times):
        line = cell.composite(line, line)
    return line


def test_composite_curves_that_double(cell, tmp_path):
    cell.feature("Coastline", doubled(cell, 60))
    assert "limit of 5000000 vertices" in said(cell.write(tmp_path), "VALIDATE=YES")


def test_vertices_of_a_whole_cell(cell, tmp_path):
    line = doubled(cell, 20)
    for _ in range(5000):
        cell.feature("Coastline", line)
    assert "limit of 200000000 vertices" in said(cell.write(tmp_path))


@pytest.mark.parametrize("outermost_first", [False, True])
def test_composite_curves_nested_deeply(cell, tmp_path, outermost_first):
    line = cell.curve([(0, 0), (1, 1)])
    for _ in range(20000):
        line = cell.composite(line)
    cell.feature("Coastline", line)
    if outermost_first:
        cell.records.reverse()
    assert "limit of 64" in said(cell.write(tmp_path))


def test_associations_through_geometry(cell, tmp_path):
    quality, point = cell.information("SpatialQuality"), cell.point(1, 1)
    for _ in range(200):
        point.associate(quality, "SpatialAssociation", "defines", {"a": [1] * 99})
    for _ in range(20000):
        cell.feature("Wreck", point)
    assert "limit of 10000000 associations" in said(cell.write(tmp_path))


def test_columns(cell, tmp_path):
    cell.feature("Wreck").attributes({f"a{number}": "x" for number in range(20000)})
    assert "limit of 1500 columns" in said(cell.write(tmp_path))
    cell = Dataset()
    cell.feature("LateralBuoy", colour=[1] * 20000)
    assert "limit of 1500 columns" in said(cell.write(tmp_path), "PROFILE=SHAPEFILE")


def test_types(cell, tmp_path):
    for number in range(2001):
        cell.feature(f"T{number}")
    assert "limit of 2000 types" in said(cell.write(tmp_path))


def test_a_catalogue_that_nests_an_attribute_in_itself(show, tmp_path):
    members = {name: (0, 1) for name in "abcdefgh"}
    items = [fc.complex_attribute(name, members) for name in members]
    (tmp_path / "fc.xml").write_text(
        fc.catalogue("9", fc.feature_type("LateralBuoy", "point", members, "LateralBuoy"), *items)
    )
    assert "ERROR" not in said(show, f"FEATURE_CATALOG={tmp_path}/fc.xml", "FLATTEN=YES")


def test_growth_by_updates(cell, tmp_path):
    curve = cell.curve([(number / 10000, 0) for number in range(60000)])
    cell.feature("Coastline", curve)
    update = cell.next_update()
    for _ in range(5000):
        update.modify(curve).segment([(1, 1)], (MODIFY, 2, 1))
    update.write(tmp_path)
    assert "limit of 128 MiB in memory" in said(cell.write(tmp_path), memory=600)


def test_folder_depth_and_link_loops(show, tmp_path):
    (show.parent / "loop").symlink_to(tmp_path)
    assert said(tmp_path) == ""
    tmp_path.joinpath(*["d"] * 30).mkdir(parents=True)
    assert "limit of 24 folders" in said(tmp_path)
