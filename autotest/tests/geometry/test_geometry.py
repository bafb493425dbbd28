"""Layers by geometry, coordinates, and the forms that the encoding takes."""

import random

import pytest
from osgeo import gdal, ogr

from encoder import Dataset, Kind
from encoder.showcase import showcase
from support import configured, open_chart


def test_layers_and_their_types(show):
    chart = open_chart(show)
    assert {layer.GetName(): layer.GetGeomType() for layer in chart.layers} == {
        "Coastline": ogr.wkbMultiLineString,
        "DataCoverage": ogr.wkbMultiPolygon,
        "DepthArea": ogr.wkbMultiPolygon,
        "LandArea_Point": ogr.wkbPoint,
        "LandArea_Polygon": ogr.wkbMultiPolygon,
        "LandArea_NoGeom": ogr.wkbNone,
        "LateralBuoy": ogr.wkbPoint,
        "LightAllAround": ogr.wkbPoint,
        "Sounding": ogr.wkbMultiPoint25D,
        "NauticalInformation": ogr.wkbNone,
        "SpatialQuality": ogr.wkbNone,
    }
    crs = chart["Sounding"].GetSpatialRef()
    assert (crs.GetAuthorityCode(None), crs.GetDataAxisToSRSAxisMapping()) == ("4326", [2, 1])


def test_a_type_by_name_has_all_its_features(show):
    chart = open_chart(show)
    assert sorted(chart.column("LandArea", "recordId")) == [7, 8, 10]
    assert "LandArea" not in chart.names


def test_assembly(show):
    chart = open_chart(show)
    assert (
        chart.only("DepthArea")["wkt"]
        == "MULTIPOLYGON (((0 0,0 4,4 4,4 0,0 0),(1 3,2 3,2.0 3.5,1 3)))"
    )
    assert chart.only("Coastline")["wkt"] == "MULTILINESTRING ((0 0,0 4,4 4),(4 4,4 0,0 0))"
    assert [(row["wkt"], row["depthDatum"]) for row in chart.rows("Sounding")] == [
        ("MULTIPOINT Z ((1 1 5.5),(2 1 -0.3),(3 1 12))", "Lowest Astronomical Tide"),
        ("MULTIPOINT Z ((3 3 7))", "Mean Sea Level"),
    ]


def test_reversed_nested_composites_and_split_fields(cell, read):
    a, b, c = (cell.curve([(i, 0), (i + 0.5, 1), (i + 1, 0)]) for i in range(3))
    inner = cell.composite(-b).components(-a)
    cell.feature("Coastline", -cell.composite(-inner, c))
    assert (
        read(cell).only("Coastline")["wkt"]
        == "MULTILINESTRING ((3 0,2.5 1.0,2 0,1.5 1.0,1 0,0.5 1.0,0 0))"
    )


def test_hole_before_exterior_and_several_surfaces(cell, read):
    hole = cell.curve([(1, 1), (2, 1), (2, 2), (1, 1)])
    outer = cell.curve([(0, 0), (0, 4), (4, 4), (4, 0), (0, 0)])
    holed = cell.add(Kind.SURFACE).rings(hole, usage=2).rings(outer, usage=1)
    cell.feature("DepthArea", holed).uses(cell.box(5, 0, 6, 1))
    assert ogr.CreateGeometryFromWkt(read(cell).only("DepthArea")["wkt"]).GetArea() == 16 - 0.5 + 1


def test_curve_of_several_segments(cell, read):
    curve = cell.add(Kind.CURVE).segment([(0, 0), (1, 1)]).segment([(1, 1)]).coordinates([(2, 0)])
    cell.feature("Coastline", curve)
    assert read(cell).only("Coastline")["wkt"] == "MULTILINESTRING ((0 0,1 1,2 0))"


def test_several_points_make_a_multipoint_layer(cell, read):
    cell.feature("LateralBuoy", cell.point(1, 1), cell.point(2, 2))
    cell.feature("LateralBuoy", cell.point(3, 3))
    chart = read(cell)
    assert chart["LateralBuoy"].GetGeomType() == ogr.wkbMultiPoint
    assert chart.column("LateralBuoy", "wkt") == ["MULTIPOINT ((1 1),(2 2))", "MULTIPOINT ((3 3))"]


def test_soundings_of_two_datums_name_both(read):
    cell = Dataset(datums=("A", "B"))
    cell.feature("Sounding", cell.multipoint([(1, 1, 1)]), cell.multipoint([(2, 2, 2)], datum=3))
    assert read(cell).only("Sounding")["depthDatum"] == "A; B"
    assert read(cell, SPLIT_MULTIPOINT="YES").column("Sounding", "depthDatum") == ["A", "B"]


def test_primitive_that_is_not_allowed_gets_a_suffix(cell, read):
    cell.feature("DepthArea", cell.box(0, 0, 1, 1))
    cell.feature("DepthArea")
    cell.feature("DepthArea", cell.point(1, 1))
    assert read(cell, STRICT="YES").counts() == {"DepthArea": 2, "DepthArea_Point": 1}


@pytest.mark.parametrize(
    "settings",
    [
        {"depth_factor": 100},
        {"factor": 1000},
        {"origin": (-10, 20, 3)},
        {"counts": [2**32 - 1] * 7},
        {"counts": [0, 1, 0, 1, 0, 0, 2]},
        {"ordered": False},
    ],
)
def test_each_file_has_its_own_numbers(read, settings):
    cell = Dataset(**settings)
    cell.feature("Sounding", cell.multipoint([(-61.125, 32.5, 10.3)]))
    cell.feature("Coastline", cell.curve([(-179.999, -90), (180, 90)]))
    chart = read(cell, STRICT="YES")
    assert chart.only("Sounding")["wkt"] == "MULTIPOINT Z ((-61.125 32.5 10.3))"
    assert chart.only("Coastline")["wkt"] == "MULTILINESTRING ((-179.999 -90,180 90))"


def test_finer_coordinates_are_rounded_aloud(read):
    cell = Dataset(factor=10**8)
    cell.feature("LateralBuoy", cell.point(1.00000004, 2))
    assert read(cell).warns("rounded").only("LateralBuoy")["wkt"] == "POINT (1 2)"


def test_record_over_99999_bytes(cell, read):
    points = [(i / 1000, i % 2) for i in range(20000)]
    cell.feature("Coastline", cell.curve(points))
    assert b"00000 D" in cell.encode()
    feature = read(cell, STRICT="YES")["Coastline"].GetNextFeature()
    assert feature.GetGeometryRef().GetGeometryRef(0).GetPoints() == points


DSID = "RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\\\*DSTC"
FASC = "RRNM!RRID!NFAC!NARC!APUI\\\\*NATC!ATIX!PAIX!ATIN!ATVL"


@pytest.mark.parametrize(
    "tag, description",
    [
        ("DSID", (DSID, "(b11,b14,7A,A(8),3A,(b11))")),
        ("DSID", (DSID, "(b11,b14,7A,A(8),3A,{b11})")),
        ("FASC", (FASC, "(b11,b14,2b12,b11,{3b12,b11,A})")),
        ("C2IT", ("*YCOO!XCOO", "(2b24)")),
        ("C2IL", ("*YCOO!XCOO", "(2(b24))")),
        ("THAS", ("X", "(b48)")),
        ("COCC", None),
    ],
)
def test_other_spellings_of_a_layout(read, tag, description):
    expected = read(*showcase()).content()
    files = showcase()
    for dataset in files:
        dataset.descriptions = {tag: description}
    assert read(*files, STRICT="YES").content() == expected


@pytest.mark.parametrize(
    "tag, description",
    [
        ("C2IL", ("*XCOO!YCOO", "(2b24)")),
        ("C2IL", ("*YCOO!XCOO", "(2b48)")),
        ("C3IL", ("*VCID!YCOO!XCOO!ZCOO", "(b11,3b24)")),
        ("FOID", ("AGEN!FIDN", "(b12,b14)")),
        ("ATTR", ("*NATC!ATIX!PAIX!ATIN!ATVL", "(999999(999999(999999b12)))")),
    ],
)
def test_another_layout_is_never_misread(read, tag, description):
    cell = showcase()[0]
    cell.descriptions = {tag: description}
    read(cell).fails(cell.file_name, tag, "misread")


@pytest.mark.parametrize("description", [("*LATI!XCOO", "(2b24)"), None])
def test_doubtful_layout_is_a_warning(read, description):
    cell = showcase()[0]
    cell.descriptions = {"C2IL": description}
    assert len(read(cell).warns("C2IL", "as prescribed").rows("Coastline")) == 1


READERS = gdal.GetDriverByName("S101").GetMetadataItem("ISO8211_READERS").split()


def test_choice_of_iso8211_reader(show, monkeypatch):
    monkeypatch.delenv("OGR_S101_ISO8211_READER", raising=False)
    assert open_chart(show).metadata["ISO8211_READER"] == READERS[0]
    for reader in READERS:
        with configured(OGR_S101_ISO8211_READER=reader):
            assert open_chart(show).metadata["ISO8211_READER"] == reader
    with configured(OGR_S101_ISO8211_READER="OTHER"):
        open_chart(show).fails("OGR_S101_ISO8211_READER", "OWN")


@pytest.mark.skipif("GDAL" not in READERS, reason="built without GDAL's ISO 8211 reader")
def test_both_readers_agree_on_the_corpus(corpus):
    used = []
    for path in sorted(corpus.glob("**/101*.000")):
        results = []
        for reader in READERS:
            with configured(OGR_S101_ISO8211_READER=reader):
                chart = open_chart(path, RETURN_PRIMITIVES="YES")
            results.append((chart.warnings, chart.errors, chart.dataset and chart.content()))
            used.append(chart.dataset and chart.metadata.get("ISO8211_READER"))
        assert results[0] == results[1], path
    print(f"GDAL's reader read {used.count('GDAL')} of {len(used) // 2} cells")
    assert used.count("GDAL") > len(used) / 4


def test_coordinates_are_the_nearest_doubles(cell, read):
    chance = random.Random(1)
    units = [(18 * 10**8, -9 * 10**8), (1, -1), (0, 0)]
    units += [
        (chance.randint(-18 * 10**8, 18 * 10**8), chance.randint(0, 10**8))
        for _ in range(5000)
    ]
    line = [(x / 10**7, y / 10**7) for x, y in units]
    cell.feature("Coastline", cell.curve(line))
    chart = read(cell)
    feature = chart["Coastline"].GetNextFeature()
    assert feature.GetGeometryRef().GetGeometryRef(0).GetPoints() == line


@pytest.mark.parametrize(
    "qualities, expected",
    [([1, 1, 1], [1]), ([0, 2, 0], [2]), ([2, 1, 2], [2, 1]), ([1, 1, 2], [1, 2])],
)
def test_each_quality_of_its_curves_is_given_once(cell, read, qualities, expected):
    records = [cell.information("SpatialQuality") for _ in range(2)]
    curves = [cell.curve([(i, 0), (i + 1, 0)]) for i in range(3)]
    for curve, number in zip(curves, qualities):
        if number:
            curve.associate(records[number - 1], "SpatialAssociation", "defines")
    cell.feature("Coastline", cell.composite(curves[0], cell.composite(*curves[1:])))
    associations = read(cell).only("Coastline")["associations"]
    assert [association["recordId"] for association in associations] == expected
