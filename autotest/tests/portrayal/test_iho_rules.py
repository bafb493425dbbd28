"""The IHO's own catalogues, from the folder that S101_PORTRAYAL names."""

import gzip
from collections import Counter

import pytest

from encoder import Dataset, s57
from support import iho_catalogues, in_corpus, open_chart

LAYERS = {
    "ColorFill": "Area",
    "AreaFillReference": "Area",
    "LineInstruction": "Line",
    "LineInstructionUnsuppressed": "Line",
    "PointInstruction": "Point",
    "TextInstruction": "Text",
}


@pytest.fixture(scope="module")
def catalogues():
    return iho_catalogues()


@pytest.fixture(scope="module", params=in_corpus("portrayal/instructions/*.tsv.gz"))
def reference(request, corpus, catalogues):
    """A portrayed cell, and the (recordId, type, instructions) that it should have."""
    path = corpus / request.param
    edition, name = path.name.removesuffix(".tsv.gz").split("_", 1)
    lines = gzip.decompress(path.read_bytes()).decode().split("\n")[:-1]
    rows = [(int(id), *rest) for id, *rest in (line.split("\t", 2) for line in lines)]
    return open_chart(corpus / "cells" / edition / f"{name}.000", PORTRAYAL=catalogues), rows


def test_the_instructions_are_those_of_the_reference(reference):
    chart, expected = reference
    rows = chart.rows("Portrayal_Instructions")
    assert [(row["recordId"], row["featureType"], row["instructions"]) for row in rows] == expected


def unescaped(text):
    return text.replace("&s", ";").replace("&c", ":").replace("&m", ",").replace("&a", "&")


def test_each_drawing_command_has_its_row(reference):
    chart, emitted = reference
    expected = Counter()
    for id, _, instructions in emitted:
        for command, _, rest in (one.partition(":") for one in instructions.split(";")):
            if command in LAYERS:
                name = unescaped(rest) if command == "TextInstruction" else rest.split(",")[0]
                expected[LAYERS[command], id, name] += 1
    found = Counter(
        (kind, row["recordId"], row.get("text", row.get("symbol") or row.get("colour")))
        for kind in set(LAYERS.values())
        for row in chart.rows(f"Portrayal_{kind}")
    )
    assert found == expected


@pytest.mark.parametrize(
    "edition, version", [("1.0", "1.0.2"), ("1.1", "1.1.2"), ("1.2", "1.2.3"), ("2.0", "2.0.0")]
)
def test_each_edition_draws_public_cells(corpus, catalogues, edition, version):
    cells = sorted(corpus.glob(f"cells/ed{edition}/*.000"), key=lambda path: path.stat().st_size)
    chart = open_chart(cells[0], PORTRAYAL=catalogues)
    assert chart.warnings == []
    assert set(chart.column("Portrayal_Area", "catalogue")) == {version}


def slope(edition):
    """Strips of sea from 0, 5, 10 and 20 m, and a rock of 7 m in the deepest."""
    cell, depths = Dataset(product=edition), [0, 5, 10, 20, 50]
    contours = [cell.curve([(x, 0), (x, 1)]) for x in range(5)]
    for x in range(4):
        north, south = cell.curve([(x, 1), (x + 1, 1)]), cell.curve([(x + 1, 0), (x, 0)])
        surface = cell.surface(cell.composite(contours[x], north, -contours[x + 1], south))
        span = dict(depthRangeMinimumValue=depths[x], depthRangeMaximumValue=depths[x + 1])
        cell.feature("DepthArea", surface, **span)
    for x in (1, 2, 3):
        cell.feature("DepthContour", contours[x], valueOfDepthContour=depths[x])
    rock = dict(valueOfSounding=7, waterLevelEffect=3, surroundingDepth=20)
    cell.feature("UnderwaterAwashRock", cell.point(3.5, 0.5), **rock)
    return cell


@pytest.mark.parametrize("edition", ["1.0.2", "1.1", "1.2", "2.0"])
@pytest.mark.parametrize("safety, x", [(5, 1), (8, 2), (20, 3)])
def test_the_safety_contour_moves_line_shades_and_dangers(read, catalogues, edition, safety, x):
    given = f"SafetyContour={safety}"
    chart = read(slope(edition), PORTRAYAL=catalogues, PORTRAYAL_PARAMETERS=given)
    assert chart.warnings == []
    bold = [row.get("wkt") for row in chart.rows("Portrayal_Line") if row["colour"] == "DEPSC"]
    contour = {f"MULTILINESTRING (({x} 0,{x} 1))", f"MULTILINESTRING (({x} 1,{x} 0))"}
    assert bold and set(bold) <= contour
    shades = [colour for colour in chart.column("Portrayal_Area", "colour") if colour]
    assert shades == ["DEPVS"] * x + ["DEPDW"] * (4 - x)
    dangers = [row for row in chart.rows("Portrayal_Point") if row["symbol"] == "ISODGR01"]
    assert [row["displayMode"] for row in dangers] == (["DisplayBase"] if safety > 7 else [])


@pytest.mark.parametrize("edition", ["1.0.2", "1.1", "1.2", "2.0"])
def test_a_type_that_no_catalogue_knows_costs_only_its_own_symbol(read, catalogues, edition):
    cell = slope(edition)
    odd = cell.feature("Teleporter", cell.point(0.5, 0.5))
    chart = read(cell, PORTRAYAL=catalogues)
    marked = [row for row in chart.rows("Portrayal_Point") if row["symbol"] == "QUESMRK1"]
    assert [row["recordId"] for row in marked] == [odd.id]
    assert any(f"Teleporter {odd.id}" in text for text in chart.warnings)


def test_the_wrecks_that_the_rules_fail_on_are_named(corpus, catalogues):
    name = "10100AA164US4FL2A"
    chart = open_chart(corpus / f"cells/ed2.0/{name}.000", PORTRAYAL=catalogues)
    with gzip.open(corpus / f"portrayal/instructions/ed2.0_{name}.tsv.gz", "rt") as lines:
        failed = [line.split("\t")[0] for line in lines if "ViewingGroup:21010" in line]
    chart.warns("19 features", *failed)


@pytest.mark.parametrize("under, mode", [(None, "DisplayBase"), ("UNSARE", "StandardDisplay")])
def test_a_wreck_in_an_overlay_is_an_isolated_danger(tmp_path, catalogues, under, mode):
    cell = s57.Cell()
    if under:
        cell.feature(under, cell.box(0, 0, 2, 2))
    cell.feature("WRECKS", cell.point(1, 1), VALSOU=1, WATLEV=3)
    chart = open_chart(cell.write(tmp_path), S57="CONVERT", PORTRAYAL=catalogues)
    assert chart.only("Wreck_Point")["surroundingDepth"] == 0
    rows = chart.rows("Portrayal_Point")
    assert [row["displayMode"] for row in rows if row["symbol"] == "ISODGR01"] == [mode]
