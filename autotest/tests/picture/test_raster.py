"""The picture as an ordinary GDAL raster."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from osgeo import gdal

from encoder.portrayal import drawn
from pictures import Picture, colours_in, paint, sea, share_that_differs
from support import BUILD, SAMPLE, VERSION, messages, open_chart, run

LAND = paint("LANDA")
ON_LAND = 61.52, -32.465


def test_gdalinfo():
    result = run("gdalinfo", "-json", SAMPLE)
    info = json.loads(result.stdout)
    assert result.stderr == "" and len(info["files"]) == 3 and info["driverShortName"] == "S101"
    assert [band["colorInterpretation"] for band in info["bands"]] == [
        "Red",
        "Green",
        "Blue",
        "Alpha",
    ]
    items = info["metadata"][""]
    assert (items["STATUS"], items["UPDATE_NUMBER"], items["PLUGIN_VERSION"]) == (
        "VALID",
        "2",
        VERSION,
    )
    sizes = [info["size"], *(overview["size"] for overview in info["bands"][0]["overviews"])]
    assert (
        all(a == [2 * b[0], 2 * b[1]] for a, b in zip(sizes, sizes[1:])) and max(sizes[-1]) <= 257
    )


@pytest.mark.parametrize("name, options", [("chart.png", []), ("chart.tif", ["-of", "COG"])])
def test_gdal_translate(tmp_path, name, options):
    assert run("gdal_translate", *options, SAMPLE, tmp_path / name).stderr == ""
    source, copy = Picture(SAMPLE), Picture(tmp_path / name)
    assert copy.at(*ON_LAND) == LAND and (copy.read() == source.read()).all()
    if options:
        assert (copy.read(overview=0) == source.read(overview=0)).all()


def test_gdalwarp(tmp_path):
    assert run("gdalwarp", "-t_srs", "EPSG:32741", SAMPLE, tmp_path / "utm.tif").stderr == ""
    warped = Picture(tmp_path / "utm.tif")
    assert warped.code == 32741 and warped.at(*ON_LAND) == LAND


def test_vectors_or_both_are_opened_as_before():
    for flags in gdal.OF_VECTOR, gdal.OF_VECTOR | gdal.OF_RASTER, 0:
        dataset = gdal.OpenEx(str(SAMPLE), flags)
        assert dataset.RasterCount == 0 and dataset.GetLayerCount() > 20
    assert gdal.OpenEx(str(SAMPLE), open_options=["ZOOM=12"]).RasterCount == 4


def test_the_drawing_libraries_are_loaded_on_first_use():
    script = """if True:
        import sys
        from osgeo import gdal
        def loaded(): return "s101_drawing" in open("/proc/self/maps").read()
        vectors, picture = gdal.OpenEx(sys.argv[1]), gdal.Open(sys.argv[1])
        print(loaded(), bool(picture.ReadRaster(0, 0, 9, 9)), loaded())
    """
    assert run(sys.executable, "-c", script, SAMPLE).stdout.split() == ["False", "True", "True"]
    needed = run("readelf", "-d", BUILD / "ogr_S101Plugin.so").stdout
    assert not any(name in needed for name in ("cairo", "pango", "rsvg", "microhttpd"))


def test_without_the_module_or_a_font_the_error_says_so(tmp_path):
    def said(**variables):
        command = f"gdal_translate -q {SAMPLE} {tmp_path}/x.png 2>&1 && echo drawn || true"
        return run("sh", "-c", command, env=os.environ | variables).stdout

    (tmp_path / "ogr_S101Plugin.so").write_bytes((BUILD / "ogr_S101Plugin.so").read_bytes())
    assert "Install the plugin again" in said(GDAL_DRIVER_PATH=str(tmp_path))
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    assert "fonts-open-sans" in said(FONTCONFIG_FILE=str(tmp_path / "fonts.conf"))


@pytest.mark.parametrize(
    "options, words",
    [
        ({"ZOOM": 25}, "0 to 24"),
        ({"ZOOM": 12, "SCALE": 20000}, "Give one of them"),
        ({"SCALE": 0}, "denominator"),
        ({"DPI": 0}, "24 to 1200"),
        ({"DPI": "many"}, "24 to 1200"),
        ({"SRS": "EPSG:4326"}, "no projected system"),
        ({"SRS": "nowhere"}, "not known"),
        ({"MODE": "All"}, "DisplayBase"),
        ({"TEXT": "YES"}, "THINNED"),
        ({"DATE": 20260230}, "YYYYMMDD"),
        ({"BLOCKSIZE": 100000}, "16 to 4096"),
        ({"VIEWING_GROUPS": "90000"}, "'90000'"),
        ({"PORTRAYAL": "/nowhere"}, "no such folder"),
        ({"PORTRAYAL_PARAMETERS": "SafetyContour=-5"}, "negative"),
        ({"PORTRAYAL_PARAMETERS": "Tide=1"}, "no parameter 'Tide'"),
        ({"BBOX": "0,0,1,1"}, "BBOX"),
    ],
)
def test_bad_options(options, words):
    Picture(SAMPLE, **options).fails(words)


def test_the_options_for_reading_work(tmp_path):
    before, after = Picture(SAMPLE, UPDATES="IGNORE"), Picture(SAMPLE)
    assert before.metadata["UPDATE_NUMBER"] == "0" and (before.read() != after.read()).any()
    cell = sea()
    cell.next_update().next_update().write(tmp_path)
    path = cell.write(tmp_path)
    assert Picture(path).warnings == open_chart(path).warnings != []
    assert Picture(path).metadata["STATUS"] == "OUTDATED"
    Picture(path, STRICT="YES").fails("STRICT")


def test_an_update_that_arrives_is_seen_by_the_next_open(tmp_path):
    cell = sea()
    path = cell.write(tmp_path)
    first = Picture(path)
    assert first.around().colours == {paint("DEPDW")}
    update = cell.next_update()
    update.feature("Wreck", update.point(0, 0))
    update.write(tmp_path)
    assert paint("DEPVS") in Picture(path).around().colours


@pytest.mark.parametrize(
    "command",
    [
        ["gdal_translate"],
        ["gdal_translate", "-of", "COG"],
        ["gdal_translate", "-of", "PNG", "-outsize", "90%", "90%"],
        ["gdalwarp", "-t_srs", "EPSG:4326", "-co", "SPARSE_OK=YES", "-co", "TILED=YES"],
    ],
)
def test_too_many_pixels_are_refused(tmp_path, command):
    words = " ".join(map(str, [*command, "-oo", "ZOOM=20", SAMPLE, tmp_path / "huge.tif"]))
    said = run("sh", "-c", f"! {words}").stderr
    assert all(word in said for word in ("limit is 500000000", "ZOOM", "MAX_PIXELS"))


def test_the_limit_is_on_the_request_and_not_on_the_chart(tmp_path):
    run("gdal_translate", "-oo", "ZOOM=22", "-outsize", 700, 0, SAMPLE, tmp_path / "small.png")
    assert Picture(tmp_path / "small.png").at(*ON_LAND) == LAND
    picture = Picture(SAMPLE, MAX_PIXELS=100)
    assert picture.read(0, 0, 11, 10) is None and picture.read(0, 0, 10, 10) is not None
    assert Picture(SAMPLE, MAX_PIXELS=0).read(0, 0, 11, 10) is not None


def test_a_picture_that_gdal_cannot_address(plain):
    plain(sea(box=(-100, 0, 70, 1)), ZOOM=24).fails("lower ZOOM")


def test_it_cannot_be_written():
    with messages():
        assert gdal.Open(str(SAMPLE), gdal.GA_Update) is None


def busy_cell():
    cell = sea()
    arc = "ArcByRadius:0,0,20,30,300;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;"
    for step in range(-4, 5):
        x, y = step * 0.0041, step * 0.0033
        drawn(cell, "LineInstruction:DASHED", cell.curve([(-0.02, y), (x, x), (0.02, -y)]))
        drawn(cell, "AreaFillReference:DOTTED", cell.box(x, -y, x + 0.003, 0.004 - y))
        drawn(cell, arc + "LineInstruction:DASHED", cell.point(x, y))
        for row in range(30):
            text = f"FontColor:RED;DrawingPriority:{row % 7};TextInstruction:Label {row} of {step}"
            cell.feature(
                "Landmark", cell.point(x + row % 3 / 900, row / 2400), information={"text": text}
            )
    return cell


def test_no_seams_whichever_block_is_read_first(draw):
    whole = draw(busy_cell(), BLOCKSIZE=2048).read()
    small = draw(busy_cell(), BLOCKSIZE=64)
    for row in reversed(range(0, small.size[1], 64)):
        for column in reversed(range(0, small.size[0], 64)):
            small.read(column, row, 1, 1)
    assert len(colours_in(whole)) > 50 and share_that_differs(small.read(), whole) < 0.0002


def test_a_view_equals_its_blocks():
    picture = Picture(SAMPLE, BLOCKSIZE=256)
    view = picture.dataset.ReadAsArray(3, 5, 1400, 933, band_list=[3, 1, 4, 2], interleave="pixel")
    assert share_that_differs(view[..., [1, 3, 0, 2]], picture.read(3, 5, 1400, 933)) < 0.001


def test_datasets_on_threads_draw_the_same():
    def read(palette):
        return Picture(SAMPLE, SCALE=45000, PALETTE=palette, BLOCKSIZE=128).read()

    with ThreadPoolExecutor(4) as pool:
        pictures = list(pool.map(read, ["DAY", "NIGHT"] * 3))
    assert all(numpy.array_equal(own, pictures[i % 2]) for i, own in enumerate(pictures))


def test_both_sides_of_a_fork_can_draw():
    script = """if True:
        import os, signal, sys
        from osgeo import gdal
        def drawn(dpi):
            options = ["SCALE=60000", f"DPI={dpi}"]
            chart = gdal.OpenEx(sys.argv[1], gdal.OF_RASTER, open_options=options)
            return chart.GetRasterBand(1).Checksum()
        drawn(96)
        child = os.fork()
        signal.alarm(120)
        os.write(1, b"%d " % drawn(120))
        os._exit(child and os.wait()[1])
    """
    first, second = run(sys.executable, "-c", script, SAMPLE).stdout.split()
    assert first == second
