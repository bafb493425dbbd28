"""The options that shape layers and fields."""

import collections
import itertools
import json
import re

import pytest
from osgeo import gdal, ogr

from encoder.showcase import showcase
from support import SAMPLE, attributes_of, fields_of, in_corpus, open_chart, run


def test_layers_by_type(show):
    chart = open_chart(show, LAYERS="BY_TYPE")
    assert chart.counts()["LandArea"] == 3 and not any("_" in name for name in chart.names)
    assert [chart[name].GetGeomType() for name in ("LandArea", "DepthArea")] == [
        ogr.wkbUnknown,
        ogr.wkbMultiPolygon,
    ]


def test_split_soundings(show):
    chart = open_chart(show, SPLIT_MULTIPOINT="YES")
    assert chart["Sounding"].GetGeomType() == ogr.wkbPoint25D
    assert chart["Sounding"].GetFeatureCount(force=0) == 4
    assert [(row["recordId"], row["depth"], row["wkt"]) for row in chart.rows("Sounding")] == [
        (3, 5.5, "POINT Z (1 1 5.5)"),
        (3, -0.3, "POINT Z (2 1 -0.3)"),
        (3, 12, "POINT Z (3 1 12)"),
        (4, 7, "POINT Z (3 3 7)"),
    ]


def test_labels(cell, read):
    cell.feature(
        "LightAllAround",
        colour=[3, 1, 99],
        rhythmOfLight={"lightCharacteristic": 2},
        signalGeneration=1,
    )
    assert attributes_of(read(cell, ENUMS="LABELS").only("LightAllAround")) == {
        "colour": ["Red", "White", "99"],
        "rhythmOfLight": {"lightCharacteristic": "Flashing"},
        "signalGeneration": "Automatically",
    }


def test_native_lists(cell, read):
    cell.feature("LateralBuoy", colour=[3, 1], status=[None], featureName=[{"name": "A"}])
    chart = read(cell, LISTS="NATIVE", STRICT="YES")
    assert fields_of(chart["LateralBuoy"])["colour"].GetType() == ogr.OFTIntegerList
    assert attributes_of(chart.only("LateralBuoy")) == {
        "colour": [3, 1],
        "status": None,
        "featureName": [{"name": "A"}],
    }
    assert read(cell, LISTS="NATIVE", ENUMS="LABELS").only("LateralBuoy")["colour"] == [
        "Red",
        "White",
    ]
    cell.feature("LateralBuoy", colour=[None, 2])
    assert read(cell, LISTS="NATIVE").warns("native list").rows("LateralBuoy")[1]["unparsed"] == {
        "colour[0]": ""
    }


def test_flatten(show):
    chart = open_chart(show, FLATTEN="YES")
    assert attributes_of(chart.only("LateralBuoy")) == {
        "buoyShape": 2,
        "colour_1": 3,
        "colour_2": 1,
        "featureName_1_language": "eng",
        "featureName_1_name": "North",
        "featureName_2_language": "fra",
        "featureName_2_name": "Nord é",
    }
    assert chart.only("LightAllAround")["rhythmOfLight_signalGroup_1"] == "(1)"
    assert all(
        f.GetSubType() != ogr.OFSTJSON for layer in chart.layers for f in fields_of(layer).values()
    )


def test_short_names(show):
    fields = fields_of(open_chart(show, NAMES="SHORT")["DepthArea"])
    assert fields["DRVAL1"].GetAlternativeName() == "depthRangeMinimumValue"
    fields = fields_of(open_chart(show, PROFILE="SHAPEFILE")["LateralBuoy"])
    assert [
        fields[name].GetAlternativeName() for name in ("OBJNAM_2", "COLOUR_1", "DATSTA", "PERSTA_1")
    ] == [
        "featureName_2_name",
        "colour_1",
        "fixedDateRange_dateStart",
        "periodicDateRange_1_dateStart",
    ]


def test_associations_table_and_relationships(show):
    chart = open_chart(show, ASSOCIATIONS="YES")
    rows = chart.rows("Associations")
    assert [(r["type"], r["targetType"], r["onGeometry"]) for r in rows] == [
        ("LateralBuoy", "NauticalInformation", False),
        ("LateralBuoy", "LightAllAround", False),
        ("DepthArea", "SpatialQuality", True),
        ("DataCoverage", "SpatialQuality", True),
        ("Coastline", "SpatialQuality", True),
    ]
    assert rows[0]["attributes"] == {"text": "why"}
    assert len(chart.dataset.GetRelationshipNames()) == 5

    link = chart.dataset.GetRelationship("LateralBuoy_to_LightAllAround")
    assert (link.GetCardinality(), link.GetMappingTableName()) == (
        gdal.GRC_MANY_TO_MANY,
        "Associations",
    )
    ends = [
        (link.GetLeftTableName(), link.GetLeftTableFields(), link.GetLeftMappingTableFields()),
        (link.GetRightTableName(), link.GetRightTableFields(), link.GetRightMappingTableFields()),
    ]
    for table, keys, mapping in ends:
        assert [chart.only(table)[key] for key in keys] == [rows[1][key] for key in mapping]


def test_primitives(show):
    chart = open_chart(show, RETURN_PRIMITIVES="YES")
    assert {name: n for name, n in chart.counts().items() if name.startswith("Primitive")} == {
        "Primitive_Point": 5,
        "Primitive_MultiPoint": 2,
        "Primitive_Curve": 3,
        "Primitive_CompositeCurve": 2,
        "Primitive_Surface": 3,
    }
    area = chart.only("DepthArea")
    assert area["spatialAssociations"] == [{"type": "Surface", "recordId": 1}]
    assert area["masks"] == [{"type": "Curve", "recordId": 2, "indicator": 1}]
    assert chart.rows("Primitive_Surface")[0]["spatialAssociations"] == [
        {"type": "CompositeCurve", "recordId": 2, "orientation": "forward", "usage": "exterior"},
        {"type": "Curve", "recordId": 3, "orientation": "forward", "usage": "interior"},
    ]


def test_every_combination_of_options(show):
    options = {
        "LAYERS": "BY_TYPE",
        "SPLIT_MULTIPOINT": "YES",
        "ENUMS": "LABELS",
        "LISTS": "NATIVE",
        "FLATTEN": "YES",
        "NAMES": "SHORT",
        "PROFILE": "SHAPEFILE",
        "ASSOCIATIONS": "YES",
        "RETURN_PRIMITIVES": "YES",
    }
    for mask in itertools.product([False, True], repeat=len(options)):
        chosen = dict(itertools.compress(options.items(), mask))
        chart = open_chart(show, STRICT="YES", **chosen)
        text = str(chart.only("LateralBuoy"))
        assert "Nord é" in text and ("Red" in text) == ("ENUMS" in chosen), chosen
        assert len(chart.rows("Sounding")) == (
            4 if {"PROFILE", "SPLIT_MULTIPOINT"} & set(chosen) else 2
        )


def flattened(value, name=""):
    """The known values of a row, by the names that FLATTEN documents."""
    if isinstance(value, (dict, list)):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from flattened(inner, f"{name}_{key}" if name else key)
    elif value is not None:
        yield name, value


def assert_shapefiles_lose_nothing(path, output):
    result = run(
        "ogr2ogr",
        "-f",
        "ESRI Shapefile",
        output,
        path,
        "-oo",
        "PROFILE=SHAPEFILE",
        "-lco",
        "ENCODING=UTF-8",
    )
    assert result.stderr == ""
    source, shapes = open_chart(path, SPLIT_MULTIPOINT="YES"), open_chart(output)
    shaped = open_chart(path, PROFILE="SHAPEFILE")
    for layer in shaped.layers:
        full_names = {name: field.GetAlternativeName() for name, field in fields_of(layer).items()}
        for wanted, row in zip(
            source.rows(layer.GetName()), shapes.rows(layer.GetName()), strict=True
        ):
            assert ("wkt" in row) == ("wkt" in wanted)
            if row.pop("wkt", "").startswith("POINT"):
                assert row.get("depth") == wanted.get("depth")
            found = collections.defaultdict(str)
            for name, value in row.items():
                if value is not None:
                    full, parts = re.subn(r"_part\d+$", "", full_names[name])
                    found[full] = found[full] + value if parts else value
            assert json.loads(found.pop("associations", "[]")) == wanted.pop("associations", [])
            references = wanted.pop("referencedBy", [])
            if "referencedBy" in full_names.values():
                assert json.loads(found.pop("referencedBy", "[]")) == references
            else:
                assert (
                    max(map(len, filter(None, source.column(layer.GetName(), "referencedBy")))) > 20
                )
            wanted.pop("wkt", None)
            # A Shapefile cannot hold spaces at the ends of a value.
            expected = {k: v.strip(" ") if isinstance(v, str) else v for k, v in flattened(wanted)}
            assert found == {key: value for key, value in expected.items() if value != ""}


@pytest.mark.parametrize("name", in_corpus("cells/*/*.000"))
def test_shapefile_profile_on_the_corpus(corpus, name, tmp_path):
    assert_shapefiles_lose_nothing(corpus / name, tmp_path / "out")


def test_shapefile_profile_with_long_text(tmp_path):
    cell = showcase()[0]
    texts = ["é" * 400, "ab " * 400 + "z", "x" * 254, "x" * 255, "€€ " * 300 + "€"]
    cell.feature("LandArea", cell.point(1, 1), information=[{"text": text} for text in texts])
    assert_shapefiles_lose_nothing(cell.write(tmp_path), tmp_path / "out")


def test_shapefile_profile_with_every_extra_layer(tmp_path):
    extras = {name: "YES" for name in ("CHANGES", "VALIDATE", "ASSOCIATIONS", "RETURN_PRIMITIVES")}
    extras["PROFILE"] = "SHAPEFILE"
    options = [word for name, value in extras.items() for word in ("-oo", f"{name}={value}")]
    result = run(
        "ogr2ogr",
        "-f",
        "ESRI Shapefile",
        tmp_path / "out",
        SAMPLE.parent,
        "-lco",
        "ENCODING=UTF-8",
        *options,
    )
    assert result.stderr == ""
    assert open_chart(tmp_path / "out").counts() == open_chart(SAMPLE.parent, **extras).counts()
