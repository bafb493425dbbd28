"""The options that fit the layers to a query or a format."""

import json

import pytest
from osgeo import ogr

from catalogue_facts import catalogue
from deliveries import chain, exchange_set, put, write
from encoder import Dataset
from support import SAMPLE, fields_of, open_chart, run


@pytest.mark.parametrize("product", ["1.1.0", "2.0.0"])
def test_all_types(read, product):
    (cell := Dataset(product=product)).feature("Wreck", cell.point(1, 1))
    chart = read(cell, ALL_TYPES="YES")
    types = {code for code, item in catalogue(product).items() if item.kind != "attribute"}
    assert {layer.GetMetadataItem("TYPE") for layer in chart.layers} == types
    assert {name: count for name, count in chart.counts().items() if count} == {"Wreck_Point": 1}
    assert chart["Sounding"].GetGeomType() == ogr.wkbMultiPoint25D
    assert chart.rows("Obstruction") == chart.rows("OBSTRN") == chart.rows("Wreck_Polygon") == []


@pytest.mark.parametrize(
    "options", [{}, {"SPLIT_MULTIPOINT": "YES"}, {"LAYERS": "BY_TYPE"}], ids=str
)
def test_an_empty_layer_is_as_a_full_one(cell, read, options):
    def shape(layer):
        fields = {name: (f.GetType(), f.GetDomainName()) for name, f in fields_of(layer).items()}
        return layer.GetGeomType(), fields

    cell.feature("Pile", cell.point(1, 1))
    empty, full = read(cell, ALL_TYPES="YES", **options), open_chart(SAMPLE, **options)
    assert empty.names == open_chart(SAMPLE, ALL_TYPES="YES", **options).names
    for name in full.names:
        assert shape(empty[name]) == shape(full[name]), name


def test_all_types_of_no_cell():
    assert open_chart(SAMPLE, BBOX="0,0,1,1", ALL_TYPES="YES").rows("LateralBuoy") == []


def test_no_domains():
    chart = open_chart(SAMPLE, DOMAINS="NO")
    assert not chart.dataset.GetFieldDomainNames()
    assert not any(f.GetDomainName() for layer in chart.layers for f in fields_of(layer).values())
    assert chart.content() == open_chart(SAMPLE, DOMAINS="TRUE").content()


def test_fids_that_count_rows(tmp_path):
    write(tmp_path, *chain(1, name="A"), *chain(2, name="B"))
    layer = open_chart(tmp_path, FIDS="ROWS")["Wreck_Point"]
    assert [feature.GetFID() for feature in layer] == [1, 2]
    assert layer.GetFeature(2)["cell"] == "B" and not layer.GetMetadataItem(ogr.OLMD_FID64)


def test_no_tables(show):
    chart, whole = open_chart(show.parent, TABLES="NO"), open_chart(show.parent)
    tables = [layer.GetName() for layer in whole.layers if layer.GetGeomType() == ogr.wkbNone]
    assert "SupportFiles" in tables and chart.names == [n for n in whole.names if n not in tables]
    assert [chart.rows(name) for name in tables] == [whole.rows(name) for name in tables]


def test_max_fields(cell, read):
    limits = [{"sectorLimitOne": {"sectorBearing": bearing}} for bearing in range(40)]
    sectors = {"lightSector": [{"colour": [3], "sectorLimit": limit} for limit in limits]}
    names = {"name": "North"}
    cell.feature(
        "LightSectored", cell.point(1, 1), sectorCharacteristics=sectors, featureName=names
    )
    assert len(fields_of(read(cell, PROFILE="SHAPEFILE")["LightSectored"])) > 255
    chart = read(cell, PROFILE="SHAPEFILE", MAX_FIELDS=255)
    fields, row = fields_of(chart["LightSectored"]), chart.only("LightSectored")
    parts = [row[n] for n, f in fields.items() if f.GetAlternativeName().startswith("sectorChar")]
    assert len(fields) <= 255 and row["OBJNAM_1"] == "North"
    assert json.loads("".join(parts)) == [sectors] and max(map(len, parts)) <= 254


@pytest.mark.parametrize("most", range(30, 60, 3))
def test_max_fields_is_met_where_it_can_be(most):
    chart = open_chart(SAMPLE, FLATTEN="YES", MAX_FIELDS=most)
    plain, flat = open_chart(SAMPLE), open_chart(SAMPLE, FLATTEN="YES")
    for name in chart.names:
        width, least, full = (len(fields_of(own[name])) for own in (chart, plain, flat))
        assert width <= max(most, least) and (width == full or full >= most), name


def test_a_text_that_no_shapefile_holds(tmp_path):
    put(tmp_path, exchange_set(*chain(1), support={"A.TXT": b"x" * 60000, "B.TXT": b"y" * 60000}))
    open_chart(tmp_path, PROFILE="SHAPEFILE").warns("SupportFiles", "2 such cases", "GeoPackage")


def test_relationships_have_the_links_of_associations(show):
    put(show.parent, {SAMPLE.name: SAMPLE.read_bytes()})
    chart, found = open_chart(show.parent, RELATIONSHIPS="YES", ASSOCIATIONS="YES"), []
    for name in chart.dataset.GetRelationshipNames():
        relationship = chart.dataset.GetRelationship(name)
        assert relationship.GetLeftTableFields() == ["recordKey"]
        left, right = (
            {row["recordKey"]: (row["cell"], row["recordId"]) for row in chart.rows(table)}
            for table in (relationship.GetLeftTableName(), relationship.GetRightTableName())
        )
        for row in chart.rows(relationship.GetMappingTableName()):
            found.append((*left[row["base_id"]], row["role"], *right[row["related_id"]]))
    keys = "cell", "recordId", "role", "cell", "targetRecordId"
    assert sorted(found) == sorted(tuple(map(row.get, keys)) for row in chart.rows("Associations"))
    assert len({link[0] for link in found}) == 2


def test_a_type_under_two_names(tmp_path):
    old, new = Dataset("OLD", product="1.1.0"), Dataset("NEW")
    old.feature("BuoyLateral", old.point(1, 1)), old.feature("BuoyLateral", old.point(2, 2))
    old.feature("BuoyCardinal", old.point(1, 1)), new.feature("LateralBuoy", new.point(1, 1))
    write(tmp_path, old, new)
    chart = open_chart(tmp_path, STRICT="YES")
    chart.warns("2 features", ": LateralBuoy as BuoyLateral.", "EDITION=2.0")
    assert chart.metadata["STATUS"] == "VALID"
    chart = open_chart(tmp_path, EDITION="2.0")
    assert chart.counts()["LateralBuoy"] == 3 and chart.warnings == []
    assert run("ogrinfo", "-ro", tmp_path, "-oo", "CELLS=OLD").stderr == ""
