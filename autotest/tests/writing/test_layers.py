"""Cells from the layers that a script makes."""

import pytest
from osgeo import gdal

from support import SAMPLE, messages, open_chart
from written import NAME, PRIMITIVES, box, create, critical, figure_of, open_water, translate

WRECK = dict(valueOfSounding=4.5, waterLevelEffect=3, surroundingDepth=5.0)
BUOY = dict(buoyShape=2, categoryOfLateralMark=1, colour=[3])
LIGHT = dict(colour=[3], rhythmOfLight={"lightCharacteristic": 1})
HERE = "POINT (0.5 0.5)"


@pytest.fixture
def make(tmp_path):
    """Writes open water with some more rows."""
    return lambda *rows, **options: create(
        tmp_path / f"{NAME}.000", [*open_water(), *rows], **options
    )


def test_a_sound_cell_is_written_without_a_word(make):
    written = make(("Wreck", HERE, WRECK), STRICT="YES")
    assert written.warnings == [] and written.open(VALIDATE="YES").rows("Validation") == []
    assert written.open().only("Wreck_Point")["valueOfSounding"] == 4.5


def test_the_header(make):
    chart = make(TITLE="Île", EDITION_NUMBER=7, ISSUE_DATE="2026-03-04").open()
    expected = {
        "DATASET_IDENTIFIER": f"{NAME}.000",
        "DATASET_TITLE": "Île",
        "DATASET_EDITION": "7",
        "DATASET_REFERENCE_DATE": "20260304",
        "PRODUCT_IDENTIFIER": "INT.IHO.S-101.2.0",
        "PRODUCT_EDITION": "2.0",
        "ENCODING_SPECIFICATION": "S-100 Part 10a",
        "APPLICATION_PROFILE": "1",
    }
    assert {key: chart.metadata[key] for key in expected} == expected


@pytest.mark.parametrize(
    "options, words",
    [
        ({"ISSUE_DATE": "20260230"}, "YYYYMMDD"),
        ({"EDITION_NUMBER": "0"}, "from 1"),
        ({"TITEL": "a"}, "no creation option"),
        ({"CANCEL": "YES"}, "needs BASE"),
        ({"SIGNING_KEY": "a"}, "go together"),
        ({"BASE": "absent.000"}, "cannot be used"),
    ],
)
def test_bad_options(make, options, words):
    make(**options).is_refused(words)


def test_shared_edges_are_one_curve_and_no_vertex_moves(tmp_path):
    coverage, depths, *rest = open_water()
    shore = "LINESTRING (0.5 0,0.6000001 0.5,0.5 1)"
    land = "POLYGON ((0 0,0.5 0,0.6000001 0.5,0.5 1,0 1,0 0))"
    sea = "POLYGON ((0.5 0,0.6000001 0.5,0.5 1,1 1,1 0,0.5 0),(0.7 0.4,0.7 0.6,0.8 0.5,0.7 0.4))"
    isle = "POLYGON ((0.8 0.5,0.7 0.4,0.7 0.6,0.8 0.5))"
    rows = [("LandArea", land, {}), ("LandArea", isle, {}), ("Coastline", shore, {})]
    path = tmp_path / f"{NAME}.000"
    chart = create(path, [coverage, ("DepthArea", sea, depths[2]), *rows, *rest]).open(**PRIMITIVES)
    assert critical(path) == set()
    for layer, shapes in (("LandArea", [land, isle]), ("DepthArea", [sea]), ("Coastline", [shore])):
        assert list(map(figure_of, chart.column(layer, "wkt"))) == list(map(figure_of, shapes))
    curves = chart.column("Primitive_Curve", "wkt")
    assert [sum(x in curve for curve in curves) for x in ("0.6000001", "0.7 0.6")] == [1, 1]


def test_another_coordinate_system_is_transformed_and_depths_are_not(tmp_path):
    rows = [*open_water(0, 0, 200000, 200000)]
    rows.append(("Sounding", "MULTIPOINT Z (111319.4908 111325.1429 7.5,10 10 -1.2)", {}))
    chart = create(tmp_path / f"{NAME}.000", rows, epsg=3857).open()
    sounding = chart.only("Sounding")
    assert sounding["wkt"] == "MULTIPOINT Z ((1 1 7.5),(0.0000898 0.0000898 -1.2))"
    assert sounding["depthDatum"] == "Lowest Astronomical Tide"


@pytest.mark.parametrize(
    "system, is_told", [("+proj=longlat +ellps=intl", True), ("EPSG:4258", False)]
)
def test_a_datum_with_no_known_shift_is_told(tmp_path, system, is_told):
    written = translate(tmp_path / f"{NAME}.000", SAMPLE, "-a_srs", system)
    assert written.errors == [] and bool(written.said("no shift")) == is_told


def test_a_finer_depth_is_rounded_to_the_shallower(make):
    written = make(("Sounding", "MULTIPOINT Z (0.1 0.1 5.19,0.2 0.2 -0.11,0.3 0.3 5.3)", {}))
    assert written.said("rounded to the shallower")
    assert [z for ((_, _, z),) in figure_of(written.open().only("Sounding")["wkt"])] == [51, -2, 53]


def test_a_depth_may_be_a_field(make):
    chart = make(("Sounding", HERE, {"depth": 6.5})).open()
    assert chart.only("Sounding")["wkt"] == "MULTIPOINT Z ((0.5 0.5 6.5))"


def test_new_identifiers_do_not_collide(make):
    first = make(("Wreck", HERE, WRECK)).open().only("Wreck_Point")["foid"]
    rows = [("Wreck", HERE, WRECK | {"foid": foid}) for foid in (None, None, first, first)]
    written = make(*rows)
    foids = written.open().column("Wreck_Point", "foid")
    assert len(set(foids)) == 4 and foids[2] == first and written.said("new identifier")
    assert make(AGENCY=540).open().only("DepthArea")["foid"].startswith("540:")


def test_associations_by_identifier(make):
    link = {"association": "AdditionalInformation", "role": "theInformation", "recordId": 9}
    chart = make(
        ("LateralBuoy", HERE, BUOY | {"foid": "1:2:3", "associations": [link]}),
        ("LightAllAround", HERE, LIGHT | {"structureFoid": "1:2:3"}),
        NOTE,
    ).open()
    assert chart.only("LightAllAround")["structureFoid"] == "1:2:3"
    assert chart.only("LateralBuoy")["associations"] == [link | {"type": "NauticalInformation"}]


def test_a_null_is_unknown_where_the_attribute_is_mandatory(make):
    buoy = make(("LateralBuoy", HERE, BUOY | {"buoyShape": None, "verticalLength": None}))
    row = buoy.open().only("LateralBuoy")
    assert row["buoyShape"] is None and "verticalLength" not in row


LINK = {"association": "StructureEquipment", "role": "theEquipment", "foid": "9:9:9"}
ON_GEOMETRY = {"association": "SpatialAssociation", "role": "defines", "onGeometry": True}
ON_GEOMETRY |= {"type": "NauticalInformation", "recordId": 9}
NOTE = (
    "NauticalInformation",
    None,
    {"recordId": 9, "information": [{"language": "eng", "text": "Moved"}]},
)


@pytest.mark.parametrize(
    "row, words",
    [
        (("Wrack", HERE, {}), ("layer 'Wrack'", "left out")),
        (("Wreck", HERE, WRECK | {"owner": "Port"}), ("field 'owner'", "left out")),
        (("Wreck", HERE, WRECK | {"valueOfSounding": "deep"}), ("valueOfSounding", "deep")),
        (("Wreck", HERE, WRECK | {"waterLevelEffect": 99}), ("waterLevelEffect", "99")),
        (("Wreck", HERE, WRECK | {"featureName": [{"nom": "a"}]}), ("nom",)),
        (("LateralBuoy", HERE, BUOY | {"associations": [LINK]}), ("9:9:9", "left out")),
        (("LateralBuoy", HERE, {"buoyShape": 2}), ("attribute-mandatory", "categoryOfLateralMark")),
        (("LateralBuoy", box(0.1, 0.1, 0.2, 0.2), BUOY), ("primitive-not-permitted",)),
        (("Wreck", HERE, WRECK | {"associations": [ON_GEOMETRY]}), ("only a spatial quality",)),
        (("Wreck", "POINT (2 2)", WRECK), ("outside-coverage",)),
        (("LandArea", box(0.1, 0.1, 0.2, 0.2), {}), ("skin-overlap",)),
        (("Fairway", "POLYGON ((0.1 0.1,0.2 0.2,0.2 0.1,0.1 0.3,0.1 0.1))", {}), ("self-inter",)),
    ],
)
def test_a_fault_is_a_warning_and_strict_refuses_it(make, row, words):
    make(row, NOTE, STRICT="YES").is_refused("STRICT=YES")
    written = make(row, NOTE)
    assert written.said(*words), written.warnings
    assert written.open().metadata["STATUS"] == "VALID"


def test_a_height_is_not_dropped_in_silence(make):
    assert make(("Wreck", "POINT Z (0.5 0.5 3)", WRECK)).said("the Z of a feature is left out")


@pytest.mark.parametrize(
    "row, words",
    [
        (("Wreck", HERE, {"featureName": '[{"name": "a"'}), "field 'featureName'"),
        (("Wreck", HERE, {"featureName": "[" * 100000}), "field 'featureName'"),
        (("Wreck", HERE, {"featureName": [{"name": "a\0"}]}), "field 'featureName'"),
        (("Wreck", HERE, {"associations": "[1]"}), "field 'associations'"),
        (("Wreck", HERE, {"foid": "12"}), "agency:number:subdivision"),
        (("Wreck", "POINT (0.5 91)", {}), "off the globe"),
        (("Wreck", "GEOMETRYCOLLECTION (POINT (0 0),LINESTRING (0 0,1 1))", {}), "only points"),
        (("Sounding", HERE, {}), "no depths"),
        (("Sounding", "POINT Z (0.5 0.5 3)", {"depth": 4.0}), "Make them agree"),
    ],
)
def test_what_cannot_be_read_names_its_layer_and_feature(make, row, words):
    make(row).is_refused(f"layer '{row[0]}', feature 1", words)


@pytest.mark.parametrize("name", ["harbour.000", "101AA00FARTOOLONGANAME.000", f"{NAME}.enc"])
def test_a_name_against_the_rule_is_told(tmp_path, name):
    create(tmp_path / name, open_water(), STRICT="YES").is_refused("STRICT=YES")
    assert create(tmp_path / name, open_water()).said("such as 101AA00HARBOUR")


def test_a_size_past_the_limit_is_told(make):
    long = {"information": [{"text": "a" * 300, "language": "eng"}] * 100}
    assert make(*[("Wreck", HERE, WRECK | long)] * 330).said("10 MB", "Split it")


def test_several_cells_need_a_set(show, tmp_path):
    (show.parent / SAMPLE.name).write_bytes(SAMPLE.read_bytes())
    translate(tmp_path / f"{NAME}.000", show.parent).is_refused("2 cells", "EXCHANGE_SET=YES")


def test_memory_files_can_be_written():
    with messages():
        gdal.VectorTranslate(f"/vsimem/{NAME}.000", str(SAMPLE), format="S101")
    assert open_chart(f"/vsimem/{NAME}.000").counts() == open_chart(SAMPLE).counts()
    gdal.Unlink(f"/vsimem/{NAME}.000")
