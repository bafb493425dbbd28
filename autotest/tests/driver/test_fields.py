"""Attributes, associations, domains and metadata."""

import sys

import pytest
from osgeo import ogr

from encoder import INSERT, Dataset, Kind
from encoder import feature_catalogue as fc
from encoder.showcase import NAMES, RHYTHM, showcase, showcase_catalogue
from make_sample import sample
from support import ROOT, SAMPLE, configured, fields_of, open_chart, run


def test_types_and_order_of_fields(show):
    fields = fields_of(open_chart(show)["LightAllAround"])
    assert list(fields)[:4] == ["cell", "recordId", "recordVersion", "foid"]
    assert list(fields)[-4:] == [
        "associations",
        "referencedBy",
        "structureFoid",
        "lightDescription",
    ]
    expected = {
        "recordId": (ogr.OFTInteger64, ogr.OFSTNone),
        "height": (ogr.OFTReal, ogr.OFSTNone),
        "scaleMinimum": (ogr.OFTInteger, ogr.OFSTNone),
        "majorLight": (ogr.OFTInteger, ogr.OFSTBoolean),
        "interoperabilityIdentifier": (ogr.OFTString, ogr.OFSTNone),
        "colour": (ogr.OFTString, ogr.OFSTJSON),
        "rhythmOfLight": (ogr.OFTString, ogr.OFSTJSON),
    }
    assert {
        name: (fields[name].GetType(), fields[name].GetSubType()) for name in expected
    } == expected


def test_json_text_is_as_documented(show):
    chart = open_chart(show)
    assert chart["LateralBuoy"].GetNextFeature()["colour"] == "[3,1]"
    text = chart["LightAllAround"].GetNextFeature()["rhythmOfLight"]
    assert text == '{"lightCharacteristic":2,"signalGroup":["(1)"],"signalPeriod":2.5}'


def test_unknown_is_null_and_absent_is_unset(cell, read):
    cell.feature(
        "LightAllAround", height=None, colour=[None, 1], rhythmOfLight={"signalPeriod": None}
    )
    assert read(cell).only("LightAllAround") == {
        "cell": "101AA00TEST",
        "recordId": 1,
        "recordVersion": 1,
        "foid": "1810:1:1",
        "height": None,
        "colour": [None, 1],
        "rhythmOfLight": {"signalPeriod": None},
    }


def test_associations(show):
    chart = open_chart(show)
    assert chart.only("LateralBuoy")["associations"] == [
        {
            "association": "AdditionalInformation",
            "role": "theInformation",
            "type": "NauticalInformation",
            "recordId": 2,
            "attributes": {"text": "why"},
        },
        {
            "association": "StructureEquipment",
            "role": "theEquipment",
            "type": "LightAllAround",
            "recordId": 1,
            "foid": "1810:1:1",
        },
    ]
    assert chart.only("DepthArea")["associations"] == [
        {
            "association": "SpatialAssociation",
            "role": "defines",
            "type": "SpatialQuality",
            "recordId": 1,
            "onGeometry": True,
        }
    ]
    assert "foid" not in fields_of(chart["SpatialQuality"])


def test_domains_and_readable_names(show):
    chart = open_chart(show)
    buoy, area = chart["LateralBuoy"], chart["DepthArea"]
    domain = chart.dataset.GetFieldDomain(fields_of(buoy)["buoyShape"].GetDomainName())
    assert domain.GetEnumeration()["2"] == "Can"
    assert "buoyShape" in chart.dataset.GetFieldDomainNames()
    alias = fields_of(area)["depthRangeMinimumValue"].GetAlternativeName()
    assert alias == "Depth Range Minimum Value (metre)"
    assert area.GetMetadata() == {
        "TYPE": "DepthArea",
        "DESCRIPTION": "Depth Area",
        "S57_ACRONYM": "DEPARE",
    }


def test_metadata_follows_updates(read):
    metadata = read(*showcase()).metadata
    del metadata["ISO8211_READER"], metadata["PLUGIN_VERSION"]
    assert metadata == {
        "DATASET_IDENTIFIER": "101AA00SHOW.000",
        "DATASET_TITLE": "Test cell",
        "DATASET_EDITION": "1.1",
        "DATASET_REFERENCE_DATE": "20260202",
        "DATASET_LANGUAGE": "EN",
        "PRODUCT_IDENTIFIER": "INT.IHO.S-101.2.0",
        "PRODUCT_EDITION": "2.0",
        "ENCODING_SPECIFICATION": "S-100 Part 10a",
        "ENCODING_SPECIFICATION_EDITION": "5.2",
        "APPLICATION_PROFILE": "1",
        "CATALOGUE_VERSION": "2.0.0",
        "HEADER_DEPTH_DATUM": "Lowest Astronomical Tide",
        "UPDATE_NUMBER": "1",
        "STATUS": "VALID",
    }


@pytest.mark.parametrize(
    "code, text, value",
    [("majorLight", text, True) for text in ("1", "true", "TRUE", "01")]
    + [("majorLight", text, False) for text in ("0", "false")]
    + [
        ("height", "7,4", 7.4),
        ("height", "+50", 50),
        ("height", "0,125", 0.125),
        ("height", "-.5", -0.5),
        ("scaleMinimum", " 089999", 89999),
        ("scaleMinimum", "12.0", 12),
    ],
)
def test_spellings_with_a_clear_meaning(cell, read, code, text, value):
    cell.feature("LightAllAround").attributes({code: text})
    assert read(cell, STRICT="YES").only("LightAllAround")[code] == value


@pytest.mark.parametrize(
    "code, text",
    [
        ("height", "1,000"),
        ("height", "nan"),
        ("height", "1e999"),
        ("height", "12m"),
        ("majorLight", "2"),
        ("scaleMinimum", "1.5"),
        ("scaleMinimum", "9999999999"),
    ],
)
def test_misfits_go_to_unparsed(cell, read, code, text):
    cell.feature("LightAllAround").attributes({code: text})
    cell.feature("LandArea")
    chart = read(cell).warns("feature 1", text, code, "unparsed")
    row = chart.only("LightAllAround")
    assert (row[code], row["unparsed"]) == (None, {code: text})
    assert "unparsed" not in fields_of(chart["LandArea"])


def test_nested_misfits_and_surplus_values(cell, read):
    cell.feature(
        "LightAllAround", colour=[1, "red"], height=[5, 6], rhythmOfLight={"signalPeriod": "x"}
    )
    row = read(cell).warns("3 such cases").only("LightAllAround")
    assert (row["colour"], row["height"]) == ([1, None], 5)
    assert row["unparsed"] == {
        "colour[1]": "red",
        "height[1]": "6",
        "rhythmOfLight.signalPeriod": "x",
    }


@pytest.mark.parametrize("date", ["1939----", "1939", "193904", "----0412"])
def test_dates_stay_text(cell, read, date):
    cell.feature("Wreck", reportedDate=date)
    assert read(cell).only("Wreck")["reportedDate"] == date


@pytest.mark.parametrize("indices, colours", [((1, 1, 1), [3, 1, 2]), ((2, 3, 1), [2, 3, 1])])
def test_order_of_repeats(cell, read, indices, colours):
    rows = [("colour", index, 0, INSERT, value) for index, value in zip(indices, "312")]
    cell.feature("LateralBuoy").attributes(rows)
    assert read(cell, STRICT="YES").only("LateralBuoy")["colour"] == colours


def test_child_before_parent_and_several_fields(cell, read):
    light = cell.feature("LightAllAround", rhythmOfLight=RHYTHM)
    light.attributes([("name", 1, 2, INSERT, "A"), ("featureName", 1, 0, INSERT, "")])
    row = read(cell, STRICT="YES").only("LightAllAround")
    assert (row["featureName"], row["rhythmOfLight"]) == ([{"name": "A"}], RHYTHM)


def test_simple_attribute_made_a_parent(cell, read):
    dates = {"dateEnd": {"uncertaintyFixed": 0.5}}
    cell.feature("Wreck", fixedDateRange=dates, valueOfSounding={"name": "A"})
    row = read(cell).warns("within a simple attribute").only("Wreck")
    assert (row["fixedDateRange"], row["unparsed"]) == (dates, {"valueOfSounding.name": "A"})


def test_what_the_catalogue_lacks_is_kept(cell, read):
    cell.feature(
        "LateralBuoy", buoyShape=99, odd="7", odder={"a": ["1", "2"]}, many=["x", "y"], elevation=4
    )
    cell.feature("Kraken", cell.point(1, 1), colour=[3])
    chart = read(cell, STRICT="YES")
    row = chart.only("LateralBuoy")
    assert [row[key] for key in ("buoyShape", "odd", "odder", "many", "elevation")] == [
        99,
        "7",
        {"a": ["1", "2"]},
        ["x", "y"],
        4.0,
    ]
    assert chart.only("Kraken_Point")["colour"] == 3


@pytest.mark.parametrize(
    "encoded, text",
    [
        (b"Ile d'Ou\xe9ssant", "Ile d'Ouéssant"),
        (b"a\x00b", "a\ufffdb"),
        (b"\xc3\xa9\xed\xa0\x80", "é\xed\xa0€"),
    ],
)
def test_text_is_always_utf8(cell, read, encoded, text):
    cell.feature("LandArea", featureName=[{"name": encoded}])
    assert read(cell).warns("UTF-8").only("LandArea")["featureName"] == [{"name": text}]


@pytest.mark.parametrize(
    "product, version",
    [
        ("1.0", "1.0.2"),
        ("1.0.0", "1.0.2"),
        ("1.1.0", "1.1.0"),
        ("1.2", "1.2.0"),
        ("1.4.1", "1.4.1"),
        ("1.5.0", "1.5.0"),
        ("1.9", "1.5.0"),
        ("2.0.0", "2.0.0"),
        ("2.5", "2.1.0"),
        ("3.0", "2.1.0"),
    ],
)
def test_nearest_catalogue(read, product, version):
    cell = Dataset(product=product)
    cell.feature("LandArea")
    assert read(cell, STRICT="YES").metadata["CATALOGUE_VERSION"] == version


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_own_catalogue(show, tmp_path, encoding):
    path = tmp_path / "fc.xml"
    path.write_text(showcase_catalogue(), encoding=encoding)
    with configured(GDAL_S101_FEATURE_CATALOG=str(path)):
        chart = open_chart(show, ENUMS="LABELS")
    row = chart.only("LateralBuoy")
    assert chart.metadata["CATALOGUE_VERSION"] == "2.7.0"
    assert (row["colour"], row["buoyShape"]) == (["Blood", "Snow"], 2.0)
    assert row["featureName"][0] == {"language": "eng", "name": [NAMES[0]["name"]]}
    assert row["associations"][0]["attributes"] == {"text": ["why"]}


@pytest.mark.parametrize("encoding, label", [("GBK", "红色"), ("windows-1252", "“Red”")])
def test_declared_encoding_of_a_catalogue(show, tmp_path, encoding, label):
    text = showcase_catalogue().replace("UTF-8", encoding).replace("Blood", label)
    (tmp_path / "fc.xml").write_text(text, encoding=encoding)
    chart = open_chart(show, ENUMS="LABELS", FEATURE_CATALOG=tmp_path / "fc.xml")
    assert chart.only("LateralBuoy")["colour"][0] == label


@pytest.mark.parametrize(
    "content, words",
    [
        (None, "no such file"),
        (" ", "empty"),
        ('<?xml version="1.0" encoding="ogham"?><a>\0</a>', "OGHAM"),
        ("<a>", "well-formed"),
        ("<a/>", "not an S-100 feature catalogue"),
        (fc.catalogue("1"), "no feature type"),
        ("<a>" * 300 + "</a>" * 300, "nested deeper"),
    ],
)
def test_unusable_catalogue(show, tmp_path, content, words):
    if content:
        (tmp_path / "fc.xml").write_text(content)
    open_chart(show, FEATURE_CATALOG=tmp_path / "fc.xml").fails("fc.xml", words)


def test_draft_encoding_of_2013(read):
    cell = Dataset(draft=True, product="1.0", depth_factor=100)
    theme, note = cell.feature(7), cell.information(3, {4: "text"})
    wreck = cell.feature(159, cell.point(1, 2, 3.25)).attributes({5: {6: ["a", "b"]}})
    wreck.associate(note, 8, 9).associate(theme, 1, 2).add("THAS", Kind.FEATURE, theme.id, 1)
    chart = read(cell).warns("2013 draft", "named by their numbers")
    row = chart.only("Feature159_Point")
    assert (row["wkt"], row["attribute5"]) == ("POINT Z (1 2 3.25)", {"attribute6": ["a", "b"]})
    assert [(a["association"], a["type"]) for a in row["associations"]] == [
        ("InformationAssociation8", "Information3"),
        ("FeatureAssociation1", "Feature7"),
        ("ThemeAssociation", "Feature7"),
    ]


def test_built_in_tables_are_what_the_script_makes(corpus, tmp_path):
    folder = ROOT / "data/catalogues"
    run(sys.executable, folder / "make_tables.py", corpus / "catalogues", tmp_path)
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {
        p.name: p.read_bytes() for p in folder.glob("*.tsv")
    }


def test_sample_is_what_the_script_makes():
    assert {d.file_name: d.encode() for d in sample()} == {
        p.name: p.read_bytes() for p in SAMPLE.parent.iterdir()
    }
