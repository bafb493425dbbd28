"""A chart that is written reads back as it was."""

import json

import pytest

from encoder import s57
from encoder.showcase import showcase
from pictures import Picture, share_that_differs
from support import SAMPLE, iho_catalogues, in_corpus, open_chart, run
from written import NAME, PRIMITIVES, assert_same, copy_of, critical, essence, translate

S57_CELLS = ["s57/alone/US5WA22M.000", "s57/GB5X01NW.000", *in_corpus("s57/twins/[AG]*.000")]


def without_primitives(rows):
    return [row for row in rows if not row.startswith('["Primitive_')]


def check_round_trips(path, folder):
    plain, whole = open_chart(path), open_chart(path, **PRIMITIVES)
    loosely, exactly, faults = essence(plain), essence(whole, exact=True), critical(path)
    assert loosely
    for way, source in (("direct", whole), ("copied", copy_of(whole, folder / "whole.gpkg"))):
        (folder / way).mkdir()
        written = translate(folder / way / f"{NAME}.000", source)
        found = essence(written.open(**PRIMITIVES), exact=True)
        assert_same(without_primitives(found), without_primitives(exactly))
        assert set(found) <= set(exactly)  # those that nothing uses are gone
        assert critical(written.path) <= faults
    assert written.path.read_bytes() == (folder / "direct" / f"{NAME}.000").read_bytes()

    for source in (plain, copy_of(plain, folder / "plain.gpkg")):
        written = translate(folder / f"{NAME}.000", source)
        assert_same(essence(written.open()), loosely)
        assert len(written.said("topology is built anew", "masks")) == 1
        assert critical(written.path) <= faults


def test_the_sample(tmp_path):
    check_round_trips(SAMPLE, tmp_path)


@pytest.mark.parametrize("name", in_corpus("cells/ed2.0/*.000"))
def test_round_trips_on_the_corpus(corpus, name, tmp_path):
    check_round_trips(corpus / name, tmp_path)


def test_masks_qualities_and_unknown_values_are_kept(show, tmp_path):
    chart = translate(tmp_path / f"{NAME}.000", open_chart(show, **PRIMITIVES)).open(**PRIMITIVES)
    assert [mask["recordId"] for mask in chart.only("DepthArea")["masks"]] == [2]
    qualities = [row.get("associations") for row in chart.rows("Primitive_Curve")]
    assert [[link["type"] for link in links or []] for links in qualities] == [
        ["SpatialQuality"],
        [],
        [],
    ]
    light = chart.only("LightAllAround")
    assert light["height"] is None and "valueOfNominalRange" not in light
    assert chart.column("Sounding", "depthDatum") == ["Lowest Astronomical Tide", "Mean Sea Level"]
    buoy = chart.only("LateralBuoy")
    assert [name["name"] for name in buoy["featureName"]] == ["North", "Nord é"]
    assert [link.get("attributes") for link in buoy["associations"]] == [{"text": "why"}, None]


def test_the_updates_of_the_source_are_in_the_cell(tmp_path):
    base, update = showcase()
    update.write(tmp_path / "in")
    source = open_chart(base.write(tmp_path / "in"))
    chart = translate(tmp_path / f"{NAME}.000", source).open()
    assert chart.only("Wreck_Point")["valueOfSounding"] == 3.2
    assert chart.metadata["DATASET_REFERENCE_DATE"] == "20260202"
    assert chart.metadata["UPDATE_NUMBER"] == "0"


@pytest.mark.parametrize(
    "options",
    ["ENUMS=LABELS", "LISTS=NATIVE", "LAYERS=BY_TYPE", "SPLIT_MULTIPOINT=YES", "ASSOCIATIONS=YES"]
    + ["CHANGES=YES", "VALIDATE=YES", "ALL_TYPES=YES", "RELATIONSHIPS=YES", "FIDS=ROWS"],
)
def test_other_forms_of_the_source_give_the_same_cell(options, tmp_path):
    path = tmp_path / f"{NAME}.000"
    expected = translate(path, SAMPLE).path.read_bytes()
    written = translate(path, open_chart(SAMPLE, **dict([options.split("=")])))
    assert written.errors == [] and path.read_bytes() == expected


def test_the_fields_that_ogr2ogr_adds_are_no_attributes(tmp_path):
    run("ogr2ogr", "-f", "CSV", tmp_path / "csv", SAMPLE, "-lco", "GEOMETRY=AS_WKT")
    run("ogr2ogr", "-resolveDomains", tmp_path / "resolved.gpkg", SAMPLE)
    for source in ("csv", "resolved.gpkg"):
        chart = translate(tmp_path / f"{NAME}.000", tmp_path / source, STRICT="YES").open()
        assert_same(essence(chart), essence(open_chart(SAMPLE)))


@pytest.mark.parametrize("options", ["FLATTEN=YES", "LAYERS=SINGLE", "PROFILE=SHAPEFILE"])
def test_forms_that_cannot_be_written_are_refused(options, tmp_path):
    source = open_chart(SAMPLE, **dict([options.split("=")]))
    translate(tmp_path / f"{NAME}.000", source).is_refused("Open the chart without")


def test_edition_1_is_converted(cell, tmp_path):
    cell.product = "1.1"
    cell.feature("BuoyLateral", cell.point(1, 2), colour=[3], buoyShape=2)
    path = cell.write(tmp_path / "in")
    for source in (open_chart(path), open_chart(path, EDITION="2.0")):
        chart = translate(tmp_path / f"{NAME}.000", source).open()
        assert chart.metadata["PRODUCT_IDENTIFIER"] == "INT.IHO.S-101.2.0"
        assert chart.only("LateralBuoy")["colour"] == [3]


@pytest.mark.parametrize("name", in_corpus("cells/ed1.[014]/*.000") + in_corpus("cells/*/*ORFCD*0"))
def test_edition_1_on_the_corpus(corpus, name, tmp_path):
    source = open_chart(corpus / name, EDITION="2.0")
    written = translate(tmp_path / f"{NAME}.000", source)
    assert_same(features_in(written.open()), features_in(source))


def features_in(chart):
    """A conversion may leave information records with nothing to say, which are not written."""
    rows = essence(chart, without={"associations", "recordId", "foid"})
    return [row for row in rows if json.loads(row)[1]["wkt"]]


def test_s57_is_converted(tmp_path):
    cell = s57.Cell()
    cell.feature("M_COVR", area := cell.box(0, 0, 1, 1), CATCOV=1)
    cell.feature("DEPARE", area, DRVAL1=5, DRVAL2=10)
    cell.feature("WRECKS", cell.point(0.5, 0.5), VALSOU=4.5, WATLEV=3)
    path, output = cell.write(tmp_path), tmp_path / f"{NAME}.000"
    translate(output, path).is_refused("S57=CONVERT")
    chart = translate(output, open_chart(path, S57="CONVERT")).open()
    assert chart.only("Wreck_Point")["valueOfSounding"] == 4.5


@pytest.mark.parametrize("x, is_told", [(0.5, False), (1.5, True)])
def test_a_surrounding_depth_that_only_stands_in_is_told(tmp_path, x, is_told):
    cell = s57.Cell()
    cell.feature("DEPARE", cell.box(0, 0, 1, 1), DRVAL1=0, DRVAL2=2)
    cell.feature("WRECKS", cell.point(x, 0.5), VALSOU=1, WATLEV=3)
    written = translate(tmp_path / f"{NAME}.000", open_chart(cell.write(tmp_path), S57="CONVERT"))
    assert bool(written.said("surroundingDepth is 0")) == is_told


@pytest.mark.parametrize("name", S57_CELLS)
def test_s57_looks_the_same_on_the_corpus(corpus, name, tmp_path):
    source = open_chart(corpus / name, S57="CONVERT", **PRIMITIVES)
    written = translate(tmp_path / f"{NAME}.000", source)
    assert_same(features_in(written.open()), features_in(open_chart(f"S101:{corpus / name}")))

    one, other = (
        open_chart(path, PORTRAYAL=iho_catalogues())
        for path in (written.path, f"S101:{corpus / name}")
    )
    unlike = {record for record, _ in instructions(one) ^ instructions(other)}
    hazards = open_chart(written.path, LAYERS="SINGLE").rows("Features")
    told = [row for row in hazards if row.get("attributes", {}).get("surroundingDepth") == 0]
    assert unlike <= {row["recordId"] for row in told if written.said("surroundingDepth is 0")}

    # The source's picture has a question mark for each feature that has no type.
    one, other = (
        Picture(path).dataset.ReadAsArray(buf_xsize=1000, buf_ysize=1000, interleave="pixel")
        for path in (written.path, f"S101:{corpus / name}")
    )
    marks = [wkt for wkt in source.column("Unconverted", "wkt") if wkt and "POINT" in wkt]
    assert share_that_differs(one, other) <= 60e-6 * len(marks)


def instructions(chart):
    rows = chart.rows("Portrayal_Instructions")
    return {(row["recordId"], row["instructions"]) for row in rows}
