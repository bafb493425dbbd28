"""Parameters and options are taken as they were plainly meant, or refused."""

import json

import pytest
from osgeo import gdal

from encoder import Dataset
from encoder.portrayal import INDEX, PALETTES, SVG, Catalogue
from support import SAMPLE, Chart, configured, messages, open_chart


@pytest.fixture
def catalogue(tmp_path):
    return Catalogue("return nil").write(tmp_path / "catalogue")


def opened(path, *options):
    with messages() as heard:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR, open_options=options)
    return Chart(dataset, heard)


def used(chart):
    return dict(pair.split("=") for pair in chart.metadata["PORTRAYAL_PARAMETERS"].split(","))


@pytest.mark.parametrize(
    "given",
    [
        ["NationalLanguage=swe;SafetyContour=10"],
        ["NationalLanguage=SWE, SafetyContour=10.0"],
        ["NationalLanguage=sv", "SafetyContour=10"],
    ],
)
def test_what_was_plainly_meant(catalogue, given):
    options = (f"PORTRAYAL_PARAMETERS={text}" for text in given)
    values = used(opened(SAMPLE, f"PORTRAYAL={catalogue}", *options))
    assert (values["NationalLanguage"], values["SafetyContour"]) == ("swe", "10")
    assert values["DeepContour"] == "30"


def test_parameters_need_a_portrayal():
    open_chart(SAMPLE, PORTRAYAL_PARAMETERS="SafetyContour=10").fails("Give PORTRAYAL")
    with configured(OGR_S101_PORTRAYAL_PARAMETERS="SafetyContour=10"):
        assert open_chart(SAMPLE).warnings == []


def test_options_that_are_given_twice(tmp_path):
    for name in "ABC":
        cell = Dataset(name)
        cell.feature("Wreck", cell.point(1, 1))
        cell.write(tmp_path)
    assert opened(tmp_path, "CELLS=A", "CELLS=C").column("Wreck", "cell") == ["A", "C"]
    assert opened(tmp_path, "QUILT=NO", "QUILT=NO").dataset is not None
    opened(tmp_path, "UPDATES=1", "UPDATES=2").fails("UPDATES", "twice")


@pytest.mark.parametrize("depth, is_refused", [(40, False), (41, True)])
def test_the_constraints_of_a_catalogue(tmp_path, depth, is_refused):
    rule = (
        "<validate><xpath>//DeepContour &lt;= 40</xpath>"
        "<errorMessage><text>Too deep</text></errorMessage></validate>"
    )
    start = '<parameter id="DeepContour">'
    changes = {INDEX: Catalogue().index().replace(start, start + rule)}
    path = Catalogue("return nil", changes=changes).write(tmp_path)
    chart = open_chart(SAMPLE, PORTRAYAL=path, PORTRAYAL_PARAMETERS=f"DeepContour={depth}")
    assert ["Too deep" in text for text in chart.errors] == [True] * is_refused


def test_the_description_of_a_catalogue(tmp_path):
    path = Catalogue(changes={"Symbols/FLAG.svg": None}).write(tmp_path)
    chart = open_chart(f"S101:PORTRAYAL:{path}", PALETTE="DUSK")
    (described,) = json.loads(chart.dataset.GetMetadata_List("json:PORTRAYAL")[0])
    assert (described["version"], described["colours"]) == ("2.0.0", PALETTES["Dusk"])
    assert described["planes"] == {"OverRadar": 1, "UnderRadar": -1}
    assert described["modes"][0] == {"name": "DisplayBase", "viewingGroups": ["base"]}
    assert described["symbols"]["DOT"] == {"svg": SVG} and "fault" in described["symbols"]["FLAG"]
    assert described["areaFills"]["DOTTED"] == {"symbol": "DOT", "vectors": [[4, 0], [0, 4]]}
    (dashed,) = described["lineStyles"]["DASHED"]["strokes"]
    assert (dashed["interval"], dashed["dashes"]) == (8, [[1, 2], [4, 3]])
    assert dashed["ornaments"] == [{"symbol": "DOT", "position": 3.5, "scale": 1}]
    assert [pen["width"] for pen in described["lineStyles"]["CASED"]["strokes"]] == [1.5, 0.75]
