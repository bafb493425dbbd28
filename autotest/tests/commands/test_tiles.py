"""s101-map tiles."""

import contextlib
import re
import signal
import sqlite3
import subprocess
import time

import pytest
from osgeo import gdal

from encoder import Dataset
from pictures import Picture, colours_in, paint, sea
from support import SAMPLE
from web_map import PROGRAM, pixels_of, s101_map, tile_at


def tiles_in(path):
    """By zoom, column and row from the top."""
    if path.is_dir():
        return {
            tuple(map(int, p.with_suffix("").parts[-3:])): p.read_bytes()
            for p in path.rglob("*.png")
        }
    is_flipped = path.suffix != ".gpkg"
    table = "tiles" if is_flipped else "chart"
    query = f"SELECT zoom_level, tile_column, tile_row, tile_data FROM {table}"
    with contextlib.closing(sqlite3.connect(path)) as database:
        return {
            (z, x, 2**z - 1 - y if is_flipped else y): png
            for z, x, y, png in database.execute(query)
        }


def make(chart, output, *options):
    result = s101_map("tiles", chart, output, *options)
    assert result.returncode == 0, result.stderr
    return result


def tiles_over(box, zoom):
    (_, left, bottom), (_, right, top) = tile_at(*box[:2], zoom), tile_at(*box[2:], zoom)
    return {(zoom, x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)}


def test_the_three_formats_hold_the_same_tiles(tmp_path):
    names = ["chart.mbtiles", "chart.gpkg", "site"]
    results = [make(SAMPLE, tmp_path / name) for name in names]
    first, *others = (tiles_in(tmp_path / name) for name in names)
    assert others == [first, first] and sorted(path.name for path in tmp_path.iterdir()) == sorted(
        names
    )
    for result in results:
        assert result.stdout.startswith(f"{len(first)} tiles\n") and "100 - done" in result.stdout
        assert result.stderr == ""
    for name in names[:2]:
        picture = Picture(tmp_path / name)
        assert picture.at(61.52, -32.465) == paint("LANDA") and picture.warnings == []
        assert "VALID" in (picture.metadata.get("STATUS"), picture.metadata.get("status"))
    assert (tmp_path / "site/index.html").exists()


def test_each_place_goes_as_deep_as_its_cell_deserves(tmp_path):
    """At the equator, zoom 12 is 1:144,000 and zoom 15 is 1:18,000."""
    coast, harbour = (0.01, 0.01, 0.6, 0.4), (0.1, 0.1, 0.13, 0.12)
    sea("101AA00COAST", coast, 20, 180000).write(tmp_path / "cells")
    sea("101AA00PORT", harbour, 1, 22000, minimumDisplayScale=90000).write(tmp_path / "cells")
    make(tmp_path / "cells", output := tmp_path / "chart.mbtiles")
    expected = [tiles_over(coast if zoom <= 12 else harbour, zoom) for zoom in range(9, 16)]
    tiles = tiles_in(output)
    assert set(tiles) == set().union(*expected)
    shallow = [
        paint("DEPVS") in colours_in(pixels_of(tiles[tile_at(0.11, 0.11, zoom)]))
        for zoom in (12, 13)
    ]
    assert shallow == [False, True]
    make(tmp_path / "cells", output, "--overwrite", "--min-zoom", 11, "--max-zoom", 13)
    assert set(tiles_in(output)) == set().union(*expected[2:5])


def test_a_thin_coverage_has_its_tiles_and_its_box_has_no_more(tmp_path):
    cell = Dataset()
    river = cell.surface(
        cell.curve([(0.01, 0.011), (0.2, 0.201), (0.2001, 0.201), (0.0101, 0.011), (0.01, 0.011)])
    )
    cell.feature("DataCoverage", river, optimumDisplayScale=45000)
    cell.feature("DepthArea", river)
    make(cell.write(tmp_path), tmp_path / "site", "--min-zoom", 14)
    along = {tile_at(0.01005 + step / 1e4, 0.011 + step / 1e4, 14) for step in range(1900)}
    assert set(tiles_in(tmp_path / "site")) == along


def test_across_180_degrees(tmp_path):
    result = make(
        sea(box=(179.99, 0.01, -179.99, 0.02), scale=90000).write(tmp_path), tmp_path / "site"
    )
    tiles = tiles_in(tmp_path / "site")
    for longitude in 179.995, -179.995:
        assert paint("DEPDW") in colours_in(pixels_of(tiles[tile_at(longitude, 0.015, 13)]))
    assert len(tiles) < 10 and "antimeridian" in result.stderr


def test_the_parts_make_up_the_whole(tmp_path):
    make(SAMPLE, tmp_path / "whole.mbtiles")
    parts = [tmp_path / f"{number}.mbtiles" for number in (1, 2, 3)]
    for part in parts:
        assert make(SAMPLE, part, "--part", f"{part.stem}/3", "--quiet").stdout == ""
    shares = [item for part in parts for item in tiles_in(part).items()]
    assert sorted(shares) == sorted(tiles_in(tmp_path / "whole.mbtiles").items())


def test_threads_draw_the_same(tmp_path):
    for threads in 1, 4:
        make(SAMPLE, tmp_path / f"{threads}.mbtiles", "--config", "GDAL_NUM_THREADS", threads)
    assert tiles_in(tmp_path / "1.mbtiles") == tiles_in(tmp_path / "4.mbtiles")


def interrupt(chart, output, number):
    """Once it has saved some of its tiles."""
    command = [PROGRAM, "tiles", chart, output, "--overwrite", "--config", "GDAL_NUM_THREADS", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        printed = b""
        while b"...10" not in printed:
            assert (more := process.stdout.read1()), process.stderr.read()
            printed += more
        # It saves once a second, so it is held for that long, and let go for a few more tiles.
        process.send_signal(signal.SIGSTOP)
        time.sleep(1.1)
        process.send_signal(signal.SIGCONT)
        while b"...20" not in printed:
            printed += process.stdout.read1()
        process.send_signal(number)
        process.communicate()
    assert process.returncode == (130 if number == signal.SIGINT else -number)


WIDE = (0.001, 0.001, 0.19, 0.19)


@pytest.mark.parametrize(
    "name, number", [("chart.mbtiles", signal.SIGKILL), ("site", signal.SIGINT)]
)
def test_it_goes_on_after_an_interruption(tmp_path, name, number):
    chart, output = sea(box=WIDE).write(tmp_path / "cells"), tmp_path / name
    interrupt(chart, output, number)
    assert not output.exists()
    done = int(re.search(r"Going on from the (\d+)", make(chart, output).stdout)[1])
    tiles = tiles_in(output)
    assert 0 < done < len(tiles) and set(tiles) == set().union(
        *(tiles_over(WIDE, z) for z in range(10, 16))
    )
    assert {path.name for path in tmp_path.iterdir()} == {"cells", name}


@pytest.mark.parametrize("change", ["update", "option"])
def test_it_starts_again_if_anything_has_changed_and_keeps_the_old_output_meanwhile(
    tmp_path, change
):
    cell, output = sea(box=WIDE), tmp_path / "chart.gpkg"
    output.write_text("old")
    interrupt(chart := cell.write(tmp_path / "cells"), output, signal.SIGINT)
    assert output.read_text() == "old"
    if change == "update":
        cell.next_update().write(chart.parent)
    options = ["-oo", "PALETTE=NIGHT"] * (change == "option")
    assert "starts again" in make(chart, output, "--overwrite", *options).stdout


def test_warnings_are_said_and_kept(tmp_path):
    cell = sea(scale=90000)
    cell.next_update().next_update().write(tmp_path)
    chart = cell.write(tmp_path)
    assert "update 1" in make(chart, output := tmp_path / "chart.mbtiles").stderr
    assert gdal.Open(str(output)).GetMetadataItem("status") == "OUTDATED"
    assert "update 1" in sqlite3.connect(output).execute("SELECT text FROM warnings").fetchone()[0]
    result = s101_map("tiles", chart, tmp_path / "strict.mbtiles", "-oo", "STRICT=YES")
    assert result.returncode == 1 and not list(tmp_path.glob("strict*"))


def test_nothing_else_is_overwritten(tmp_path):
    (tmp_path / "mine").mkdir()
    for name in "chart.mbtiles", "mine/letter.txt", "other.gpkg.partial":
        (tmp_path / name).write_text("mine")
    for name, options, words in [
        ("chart.mbtiles", [], "--overwrite"),
        ("mine", ["--overwrite"], "holds something else"),
        ("other.gpkg", [], "other.gpkg.partial"),
        ("chart.pmtiles", [], "unknown kind"),
        ("absent/chart.mbtiles", [], "absent/chart.mbtiles"),
        ("new.mbtiles", ["--part", "3/2"], "K/N"),
        ("new.mbtiles", ["--min-zoom", "9", "--max-zoom", "8"], "from 9 to 24"),
    ]:
        result = s101_map("tiles", SAMPLE, tmp_path / name, *options)
        assert result.returncode != 0 and words in result.stderr, name
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["mine"] * 3


def test_a_dry_run_and_the_limit(tmp_path):
    assert re.match(r"\d+ tiles\n  zoom 12", make(SAMPLE, tmp_path / "site", "--dry-run").stdout)
    chart = sea(box=(-80, -60, 80, 60), scale=1000).write(tmp_path)
    result = s101_map("tiles", chart, tmp_path / "site")
    assert "--max-zoom" in result.stderr and list(tmp_path.iterdir()) == [chart]
