"""The public charts, against figures that come from elsewhere."""

import collections
import re
import sqlite3
from xml.etree import ElementTree

import pytest
from osgeo import gdal, ogr

from support import (
    attributes_of,
    corpus_table,
    fields_of,
    in_corpus,
    leaves,
    open_chart,
    row_of,
    run,
)

EXPECTED = collections.defaultdict(dict)
for line in corpus_table("expected.tsv"):
    EXPECTED[line["cell"], int(line["updates"])][line["type"]] = line
CELLS = in_corpus("cells/*/*.000")


def totals_of(chart):
    totals = collections.defaultdict(collections.Counter)
    for layer in chart.layers:
        if "foid" not in fields_of(layer):
            continue
        total = totals[re.sub("_(Point|Line|Polygon|NoGeom)$", "", layer.GetName())]
        for feature in layer:
            total["features"] += 1
            total["values"] += len(list(leaves(attributes_of(row_of(feature)))))
            shape = feature.GetGeometryRef()
            if shape is None:
                continue
            if shape.GetDimension() == 0:
                total["points"] += max(shape.GetGeometryCount(), 1)
            else:
                total["length"] += shape.Length() if shape.GetDimension() == 1 else 0
                total["area"] += shape.GetArea() if shape.GetDimension() == 2 else 0
    return totals


def assert_totals(chart, expected):
    totals = totals_of(chart)
    assert set(totals) == set(expected)
    for name, row in expected.items():
        for count in ("features", "values", "points"):
            assert totals[name][count] == int(row[count]), (name, count)
        for measure in ("length", "area"):
            assert totals[name][measure] == pytest.approx(float(row[measure]), rel=1e-7), name


@pytest.mark.parametrize("name, updates", list(EXPECTED) or [("", 0)])
def test_expected_totals(corpus, name, updates):
    chart = open_chart(corpus / name, UPDATES=updates, STRICT="YES")
    assert_totals(chart, EXPECTED[name, updates])


@pytest.mark.parametrize("name", CELLS)
def test_geopackage_loses_nothing(corpus, name, tmp_path):
    output = tmp_path / "out.gpkg"
    assert run("ogr2ogr", output, corpus / name).stderr == ""
    source, copy = open_chart(corpus / name), open_chart(output)
    assert_totals(copy, EXPECTED[name, 0])
    for layer in source.layers:
        for field, definition in fields_of(layer).items():
            domain = definition.GetDomainName()
            assert fields_of(copy[layer.GetName()])[field].GetDomainName() == domain
            assert not domain or copy.dataset.GetFieldDomain(domain).GetEnumeration()


@pytest.mark.parametrize("name", CELLS)
def test_plain_shapefile_has_every_feature(corpus, name, tmp_path):
    run("ogr2ogr", "-f", "ESRI Shapefile", tmp_path / "out", corpus / name)
    assert open_chart(tmp_path / "out").counts() == open_chart(corpus / name).counts()


def test_json_in_geopackage_can_be_queried(corpus, tmp_path):
    dump = ElementTree.parse(corpus / "producer-dumps/10100AA_X01SW.xml")
    periods = dump.findall(".//*[@type='rhythmOfLight']/*[@type='signalPeriod']/../..")
    expected = sorted(
        float(record.find(".//*[@type='signalPeriod']").get("value"))
        for record in periods
        if record.find("Identifier").get("featureType") == "LightAllAround"
    )
    run(
        "ogr2ogr",
        tmp_path / "out.gpkg",
        corpus / "updates/five-ed1.1/10100AA_X01SW.000",
        "-oo",
        "UPDATES=IGNORE",
    )
    query = """SELECT json_extract(rhythmOfLight, '$.signalPeriod') AS period
               FROM LightAllAround WHERE period IS NOT NULL ORDER BY period"""
    found = [row[0] for row in sqlite3.connect(tmp_path / "out.gpkg").execute(query)]
    assert expected and found == expected


@pytest.mark.parametrize(
    "folder, number, status, words",
    [
        ("five-ed1.1", 5, "VALID", None),
        ("five-ed2.0", 5, "VALID", None),
        ("coordinate-edit", 1, "VALID", None),
        ("bad-sequence", 3, "OUTDATED", [".004", "deletes it", "does not exist", "1 after it"]),
        ("other-edition", 0, "VALID", None),  # the update is older than the base
        ("reissue-renumbered", 3, "OUTDATED", [".004", "does not exist"]),
    ],
)
def test_table_of_updates(corpus, folder, number, status, words):
    base = corpus / "updates" / folder / "10100AA_X01SW.000"
    chart = open_chart(base)
    assert (chart.metadata["UPDATE_NUMBER"], chart.metadata["STATUS"]) == (str(number), status)
    if words:
        chart.warns(*words)
        assert chart.content() == open_chart(base, UPDATES=number).content()
    else:
        assert chart.warnings == []


def test_cancelled_cell(corpus):
    chart = open_chart(corpus / "updates/cancelled/10100AA_X0000.000").warns("cancelled")
    assert chart.metadata["STATUS"] == "CANCELLED" and chart.names == []


def test_edited_curve_keeps_its_nodes(corpus):
    chart = open_chart(
        corpus / "updates/coordinate-edit/10100AA_X01SW.000", RETURN_PRIMITIVES="YES"
    )
    curve = chart["Primitive_Curve"].GetFeature(624)
    vertices = curve.GetGeometryRef().GetPoints()
    nodes = [
        chart["Primitive_Point"].GetFeature(node["recordId"])
        for node in row_of(curve)["spatialAssociations"]
    ]
    assert len(vertices) == 193 - 191 + 202
    assert vertices[0] == nodes[0].GetGeometryRef().GetPoint_2D()
    assert vertices[-1] == nodes[-1].GetGeometryRef().GetPoint_2D()


def test_damaged_cell(corpus):
    open_chart(corpus / "damaged/10100AA_X02SE.000").fails("10100AA_X02SE.000", "byte 12000")


def test_s57_keeps_its_driver(corpus):
    path = str(corpus / "s57/GB5X01NW.000")
    assert gdal.IdentifyDriver(path).ShortName == "S57"
    assert ogr.Open(path).GetLayerByName("DEPARE").GetFeatureCount() > 0
    assert open_chart("S101:" + path).dataset.GetLayerByName("DepthArea").GetFeatureCount() > 0


@pytest.mark.parametrize(
    "name, version",
    [
        ("ed1.0/101AA00DS0003", "1.0.2"),
        ("ed1.1/10100AA_X01SE", "1.1.0"),
        ("ed1.2/101US005VA17M", "1.2.0"),
        ("ed1.4/101AA000DS032", "1.4.1"),
        ("ed2.0/10100AA_X01NW", "2.0.0"),
        ("ed2.0/10100AASPLIT01", "2.1.0"),
    ],
)
def test_catalogue_goes_by_edition(corpus, name, version):
    assert open_chart(corpus / f"cells/{name}.000").metadata["CATALOGUE_VERSION"] == version


@pytest.mark.parametrize(
    "name, version", [("ed1.1/101FR00369660", "1.1.0"), ("ed2.0/10100AA_X01NW", "2.0.0")]
)
def test_xml_catalogue_equals_built_in(corpus, name, version):
    path, xml = corpus / f"cells/{name}.000", corpus / f"catalogues/S-101_FC_{version}.xml"
    built_in, given = (
        open_chart(path, ENUMS="LABELS", **more) for more in ({}, {"FEATURE_CATALOG": xml})
    )
    assert given.content() == built_in.content()


def test_catalogue_of_a_later_edition(corpus):
    chart = open_chart(
        corpus / "cells/ed2.0/10100AASPLIT01.000",
        FEATURE_CATALOG=corpus / "catalogues/test-only_FC_2.5.0.xml",
    )
    assert chart.metadata["CATALOGUE_VERSION"] == "2.5.0"
    assert_totals(chart, EXPECTED["cells/ed2.0/10100AASPLIT01.000", 0])
