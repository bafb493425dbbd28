"""LAYERS=SINGLE, and S-57 acronyms as the names of layers."""

import pytest

from encoder import Dataset
from support import OWN_FIELDS, fields_of, open_chart, run


@pytest.fixture
def folder(tmp_path):
    for name in ("101AA00A", "101AA00B"):
        cell = Dataset(name)
        note = cell.information("NauticalInformation").attributes({"information": {"text": "Foul"}})
        cell.feature("DepthArea", cell.box(0, 0, 2, 2), depthRangeMinimumValue=5)
        cell.feature("LandArea", cell.point(1, 1)).associate(note, "AdditionalInformation", "r")
        cell.feature("LandArea", cell.box(2, 0, 3, 1))
        cell.feature("LightAllAround", cell.point(1, 1), colour=[3], valueOfNominalRange=4)
        cell.feature("LightFogDetector", cell.point(1, 2))
        cell.feature("Sounding", cell.multipoint([(1, 1, 3), (1, 2, 4)]))
        cell.write(tmp_path / "set")
    return tmp_path / "set"


def test_one_layer(folder):
    chart = open_chart(folder, LAYERS="SINGLE")
    assert chart.counts() == {"Features": 12}
    rows = [row for row in chart.rows("Features") if row["cell"] == "101AA00B"]
    assert [(row["featureType"], row["attributes"]) for row in rows] == [
        ("DepthArea", {"depthRangeMinimumValue": 5}),
        ("LandArea", {}),
        ("LandArea", {}),
        ("LightAllAround", {"colour": [3], "valueOfNominalRange": 4}),
        ("LightFogDetector", {}),
        ("Sounding", {}),
    ]
    (note,) = rows[1]["informationRecords"]
    assert note["attributes"] == {"information": [{"text": "Foul"}]}
    assert len(chart.rows("Cells")) == len(chart.rows("NauticalInformation")) == 2
    assert open_chart(folder, LAYERS="SINGLE", SPLIT_MULTIPOINT="YES").counts() == {"Features": 14}


def test_its_fields_never_depend_on_the_data(folder, cell, read):
    cell.feature("Wreck", valueOfSounding="deep")
    odd = read(cell, LAYERS="SINGLE")
    assert odd.only("Features")["unparsed"] == {"valueOfSounding": "deep"}
    assert list(fields_of(odd["Features"])) == list(
        fields_of(open_chart(folder, LAYERS="SINGLE")["Features"])
    )


def test_one_layer_has_all_of_a_public_set(corpus):
    path = corpus / "exchange-sets/PowerUp"
    own = OWN_FIELDS | {"wkt", "unparsed", "catalogueVersion"}
    expected = {
        (row["cell"], row["recordId"]): (
            row.get("wkt"),
            {k: v for k, v in row.items() if k not in own},
        )
        for rows in open_chart(path, LAYERS="BY_TYPE").content().values()
        for row in rows
        if "foid" in row
    }
    rows = open_chart(path, LAYERS="SINGLE").rows("Features")
    assert {(r["cell"], r["recordId"]): (r.get("wkt"), r["attributes"]) for r in rows} == expected


@pytest.mark.parametrize("layers", ["BY_GEOMETRY", "BY_TYPE", "SINGLE"])
def test_acronyms(folder, layers):
    chart = open_chart(folder, LAYERS=layers)
    assert chart.rows("DEPARE") == chart.rows("depare") == open_chart(folder).rows("DepthArea")
    assert chart.rows("LNDARE") == open_chart(folder).rows("LandArea")
    assert chart.column("LIGHTS", "featureType") == ["LightAllAround", "LightFogDetector"] * 2
    assert chart.column("LIGHTS", "valueOfNominalRange") == [4, None] * 2
    assert chart.dataset.GetLayerByName("WRECKS") is None and "DEPARE" not in chart.names


def test_an_acronym_of_several_types_when_a_cell_has_one(cell, read):
    cell.feature("LightAllAround", cell.point(1, 1))
    assert read(cell).only("LIGHTS")["featureType"] == "LightAllAround"


@pytest.mark.parametrize("dialect", ["OGRSQL", "SQLITE"])
def test_old_commands(folder, tmp_path, dialect):
    run("ogr2ogr", tmp_path / "out.gpkg", folder, "DEPARE", "LIGHTS")
    assert open_chart(tmp_path / "out.gpkg").counts() == {"DEPARE": 2, "LIGHTS": 4}
    dataset = open_chart(folder, NAMES="SHORT").dataset
    result = dataset.ExecuteSQL("SELECT DRVAL1 FROM DEPARE WHERE DRVAL1 < 6", dialect=dialect)
    assert [row["DRVAL1"] for row in result] == [5, 5]
    dataset.ReleaseResultSet(result)


def test_acronyms_that_the_catalogue_omits(cell, read):
    cell.feature("Dolphin", cell.point(1, 1))
    cell.feature("MooringBuoy", cell.point(1, 2))
    line = cell.feature("SeparationZoneOrLine", cell.curve([(0, 0), (1, 1)]))
    zone = cell.feature("SeparationZoneOrLine", cell.box(0, 0, 1, 1))
    chart = read(cell)
    assert chart.column("MORFAC", "featureType") == ["Dolphin", "MooringBuoy"]
    assert [chart.only(name)["recordId"] for name in ("TSELNE", "TSEZNE")] == [line.id, zone.id]
