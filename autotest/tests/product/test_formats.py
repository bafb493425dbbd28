"""The recipes of docs/formats.md, on charts that put them to the test."""

import csv
import re
import sys
import zipfile

import pytest

from encoder import Dataset
from support import ROOT, open_chart, run

PAGE = (ROOT / "docs/formats.md").read_text()


def command(output, source):
    """The page's ogr2ogr command that writes this file, for another chart."""
    (line,) = re.findall(rf"^ogr2ogr .*{output} .*$", PAGE, re.M)
    return ["bash", "-c", re.sub(r"data/sample\S*", str(source), line)]


@pytest.mark.parametrize(
    "name", ["a.mbtiles", pytest.param("a.pmtiles", marks=pytest.mark.integration)]
)
def test_tiles_follow_the_scales(tmp_path, request, name):
    variables = request.getfixturevalue("conda") if name.endswith("pmtiles") else None
    for cell, size, scales in [("COARSE", 0.1, (700000, 90000)), ("FINE", 0.02, (90000, 22000))]:
        cell = Dataset(cell)
        values = dict(zip(("minimumDisplayScale", "optimumDisplayScale"), scales))
        cell.feature("DataCoverage", cell.box(0, 0, size, size), **values)
        cell.feature("DepthArea", cell.box(0, 0, size, size))
        cell.feature("Wreck", cell.point(0.01, 0.01))
        cell.feature("Pile", cell.point(size * 0.9, size * 0.9), scaleMinimum=179999)
        cell.write(tmp_path / "set")
    (script := tmp_path / "tiles.py").write_text(re.search(r"```python\n(.*?)```", PAGE, re.S)[1])
    # At the equator, level 10 is 1:545,979, 12 is 1:136,495, 13 is 1:68,247 and 15 is 1:17,062.
    python = "python" if variables else sys.executable
    assert (
        "10 to 15" in run(python, script, tmp_path / "set", tmp_path / name, env=variables).stdout
    )

    def points(zoom, kinds=("Wreck", "Pile")):
        level = tmp_path / name, "-oo", f"ZOOM_LEVEL={zoom}"
        table = run("ogr2ogr", "-f", "CSV", "/vsistdout/", *level, env=variables).stdout
        rows = csv.DictReader(table.splitlines())
        return {(r["cell"], r["featureType"]) for r in rows if r["featureType"] in kinds}

    assert points(10) == points(11) == {("COARSE", "Wreck")}
    assert points(12) == {("COARSE", "Wreck"), ("COARSE", "Pile")}
    assert points(13) == {("FINE", "Wreck"), ("FINE", "Pile"), ("COARSE", "Pile")}
    # The coarse cell is made for 1:90,000, so far from the fine one it ends at level 13.
    assert points(14) == points(15) == {("FINE", "Wreck"), ("FINE", "Pile")}


def test_a_spreadsheet_has_no_formula(cell, tmp_path):
    names = ["=1+1", "+49 40", "-A1", "@SUM(A1)"]
    for name in names:
        cell.feature("LateralBuoy", cell.point(1, 1), featureName={"name": name})
    cell.feature("Wreck", cell.point(1, 1))
    run(*command("chart.xlsx", cell.write(tmp_path)), cwd=tmp_path)
    assert open_chart(tmp_path / "chart.xlsx").column("BOYLAT", "featureName_1_name") == names
    with zipfile.ZipFile(tmp_path / "chart.xlsx") as book:
        assert b"=1+1" in book.read("xl/sharedStrings.xml")
        assert not any(b"<f>" in book.read(part) for part in book.namelist())


def test_cells_added_one_by_one(tmp_path):
    first, second = Dataset("A", product="1.1.0"), Dataset("B")
    first.feature("LateralBuoy", first.point(1, 1), colour=[3])
    second.feature("LateralBuoy", second.point(2, 2), colour=[3, 1, 3], novelty="x" * 300)
    second.feature("Sounding", second.multipoint([(1, 1, 3), (1, 2, 4)]), scaleMinimum="many")
    paths = [first.write(tmp_path / "set"), second.write(tmp_path / "set")]
    second.next_update().next_update().write(tmp_path / "set")
    for path in paths:
        run(*command("all.gpkg", path), cwd=tmp_path)
    stored = open_chart(tmp_path / "all.gpkg")
    assert stored.column("Cells", "status") == ["VALID", "OUTDATED"]
    assert "STATUS" not in stored.metadata
    known = [{k: v for k, v in row.items() if v is not None} for row in stored.rows("Features")]
    assert known == open_chart(tmp_path / "set", LAYERS="SINGLE").rows("Features")
